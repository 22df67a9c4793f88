//! The words that may stand among numbers.

use crate::Error;
use crate::base::place::quoted;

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

/// What a list of numbers describes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Generators,
    Gaps,
    /// The elements up to some point from which all integers are elements.
    Elements,
}

/// What a name says of the numbers under it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Named {
    As(Role),
    /// An answer that does not determine the semigroup as its generators would.
    Answer,
    Nothing,
}

/// A name without its case and its word breaks.
pub(super) fn folded(name: &str) -> String {
    name.chars().filter(|c| !"_ -.:\"'“”".contains(*c)).flat_map(char::to_lowercase).collect()
}

/// What the name of a column, a variable or a function of GAP says.
pub(super) fn named(name: &str) -> Named {
    const ANSWERS: [&str; 15] = [
        "apery",
        "aperyset",
        "aperylist",
        "typeset",
        "pseudofrobenius",
        "specialgaps",
        "fundamentalgaps",
        "kunzcoordinates",
        "bettielements",
        "deltaset",
        "lengthset",
        "typesequence",
        "idealgenerators",
        "divisors",
        "hilbertfunction",
    ];
    let name = folded(name).replace('é', "e");
    match name.trim_end_matches("ofnumericalsemigroup").trim_end_matches("ofaffinesemigroup") {
        "generators" | "generator" | "gens" | "minimalgenerators" | "minimalgeneratingsystem" => {
            Named::As(Role::Generators)
        }
        "gaps" => Named::As(Role::Gaps),
        "smallelements" => Named::As(Role::Elements),
        name if ANSWERS.contains(&name) => Named::Answer,
        _ => Named::Nothing,
    }
}

/// Whether a function is certainly a constructor of a semigroup, or a construction; S stands for one.
pub(super) fn gives_a_semigroup(name: &str) -> bool {
    const OTHERS: [&str; 13] = [
        "s",
        "/",
        "sum",
        "gluing",
        "quotient",
        "intersection",
        "duplication",
        "numericalduplication",
        "dilatation",
        "remove",
        "blowup",
        "modular",
        "proportionallymodular",
    ];
    let name = folded(name);
    let is_constructor = name.contains("semigroup") && named(&name) == Named::Nothing && !name.starts_with("frobenius");
    is_constructor || name.ends_with("closure") || name.starts_with("from") || OTHERS.contains(&&name[..])
}

pub(super) fn no_generators(name: &str) -> Error {
    Error::input(format!("{} does not list generators; an answer in JSON can be read back", quoted(name)))
}

/// Whether `word` begins as a number does.
pub(super) fn starts_number(word: &str) -> bool {
    word.trim_start_matches(['+', '-', '−']).starts_with(char::is_numeric)
}

pub(super) const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
pub(super) const BRACKETS: [char; 9] = ['(', '[', '{', '<', '⟨', '\u{2329}', '\u{3008}', '（', '［'];
