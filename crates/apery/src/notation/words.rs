//! The words that may stand among numbers.

/// What says which numbers follow.
pub(super) const LABELS: [&str; 3] = ["gaps", "generators", "gens"];
/// What programs write where a number is missing.
const MISSING: [&str; 10] = ["nan", "na", "n/a", "inf", "-inf", "infinity", "-infinity", "null", "none", "missing"];

pub(super) fn is_missing(cell: &str) -> bool {
    MISSING.contains(&&cell.to_lowercase()[..])
}

/// Whether a cell is a name, and no number with a slip in it.
pub(super) fn is_word(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && !cell.starts_with(['O', 'o', 'l', 'I'])
        || cell.chars().filter(|c| c.is_alphabetic()).count() >= 2
}
