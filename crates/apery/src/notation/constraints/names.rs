//! The names of unknowns.

use std::collections::BTreeMap;

use crate::Int;
use crate::base::sorting;

/// Whether a word is an unknown without a declaration: `x`, `x12`, `x_1_2` or `n_C`.
pub(super) fn is_plain(word: &str) -> bool {
    let mut letters = word.chars();
    let is_letter = letters.next().is_some_and(char::is_alphabetic);
    let mut parts = letters.as_str().split('_');
    let is_number = |part: &str| part.bytes().all(|c| c.is_ascii_digit());
    let is_index = |part: &str| !part.is_empty() && (is_number(part) || part.chars().all(char::is_alphabetic));
    is_letter && parts.next().is_some_and(is_number) && parts.all(is_index)
}

/// What all spellings of a name have in common: `x_1` is `x1`.
pub(super) fn identity(word: &str) -> String {
    match word.split_once('_') {
        Some((stem, index)) if stem.chars().count() == 1 && index.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("{stem}{index}")
        }
        _ => word.into(),
    }
}

/// Orders names so that `x2` comes before `x10`.
fn sort_key(word: &str) -> Vec<(String, Option<Int>)> {
    let word = identity(word);
    let mut key = Vec::new();
    let mut rest = &word[..];
    while !rest.is_empty() {
        let (letters, after) = rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
        let (digits, after) = after.split_at(after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len()));
        key.push((letters.to_owned(), digits.parse().ok()));
        rest = after;
    }
    key
}

/// The unknowns of a system, each in its first spelling.
pub(super) struct Names {
    pub(super) sorted: Vec<String>,
    places: BTreeMap<String, usize>,
}

impl Names {
    pub(super) fn in_order(names: Vec<String>) -> Self {
        let places = names.iter().enumerate().map(|(place, name)| (identity(name), place)).collect();
        Names { sorted: names, places }
    }

    pub(super) fn sorted<'a>(words: impl Iterator<Item = &'a str>) -> Self {
        let mut spellings = BTreeMap::new();
        for word in words {
            spellings.entry(identity(word)).or_insert(word);
        }
        let mut keyed: Vec<_> = spellings.into_values().map(|word| (sort_key(word), word.to_owned())).collect();
        sorting::sort(&mut keyed);
        Self::in_order(keyed.into_iter().map(|(_, word)| word).collect())
    }

    /// A name such as `x_i`, beside `x_1`.
    pub(super) fn with_a_running_index(&self) -> Option<&String> {
        let runs = |(stem, index): (&str, &str)| {
            ["i", "j", "k", "n"].contains(&index) && self.places.contains_key(&format!("{stem}1"))
        };
        self.sorted.iter().find(|name| name.split_once('_').is_some_and(runs))
    }

    pub(super) fn place(&self, word: &str) -> Option<usize> {
        self.places.get(&identity(word)).copied()
    }
}
