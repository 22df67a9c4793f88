//! The last line of each file that `install` writes. It tells such a file from all others, and from one that a user has
//! changed since.

use std::fs;
use std::path::Path;

use apery_questions::hash::fnv;

const START: &str = "# Written by `apery install`, which replaces it only if it still has the checksum ";
/// No file that `install` writes is longer.
const MOST_BYTES: u64 = 1 << 17;

pub fn stamped(text: &str) -> String {
    format!("{text}{START}{:016x}\n", fnv(text.bytes()))
}

fn contents(path: &Path) -> Option<String> {
    let is_short = path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MOST_BYTES);
    if is_short { fs::read_to_string(path).ok() } else { None }
}

/// Whether `install` wrote this file, even if it was changed later.
pub fn is_on(path: &Path) -> bool {
    contents(path).is_some_and(|text| text.contains(START))
}

pub fn is_unchanged(path: &Path) -> bool {
    contents(path).is_some_and(|text| text.rfind(START).is_some_and(|place| stamped(&text[..place]) == text))
}
