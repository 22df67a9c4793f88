//! The files beside a `.mat` file, which in 4ti2 belong to its question.

use std::path::Path;

use apery::{InputFormat, Result};

use crate::{Question, refusal};

/// A file that says more than the matrix alone does.
#[derive(Clone)]
struct Companion {
    name: String,
    extension: &'static str,
    /// Its entries, without its size; `None` if it cannot be read.
    entries: Option<Vec<String>>,
}

#[derive(Clone, Default)]
pub struct Project(Vec<Companion>);

/// The commands that answer what a program of 4ti2 does, so that signs, relations and bounds would change their answer.
const ABOUT_A_SYSTEM: [&str; 7] =
    ["graver", "presentation", "groebner", "normal-form", "staircase", "member", "factorizations"];
/// Those whose term order a cost would change, unless an option gives one.
const WITH_AN_ORDER: [&str; 3] = ["groebner", "normal-form", "staircase"];
const ORDER_OPTIONS: [&str; 4] = ["wrt", "tie", "order", "order_matrix"];

impl Project {
    pub fn of(path: &Path) -> Self {
        if InputFormat::of_path(path) != Some(InputFormat::FourTiTwo) {
            return Self::default();
        }
        let companion = |extension: &'static str| {
            let path = Some(path.with_extension(extension)).filter(|path| path.is_file())?;
            let entries = |text: String| text.split_whitespace().skip(2).map(str::to_owned).collect();
            let name = path.file_name()?.to_string_lossy().into();
            Some(Companion { name, extension, entries: std::fs::read_to_string(&path).ok().map(entries) })
        };
        Project(["sign", "rel", "rhs", "lb", "ub", "cost"].into_iter().filter_map(companion).collect())
    }

    /// Refuses a question that a file would change, and warns of the others that say anything.
    pub fn check(&self, question: &Question) -> Result<()> {
        let command = question.command.name;
        for Companion { name, extension, entries } in &self.0 {
            let defaults: &[&str] = match (*extension, command) {
                ("sign", "graver") => &["2"],
                ("sign", _) => &["1"],
                ("rel", _) => &["=", "=="],
                ("lb", "graver") | ("ub", _) => &["*"],
                _ => &["0"],
            };
            if entries.as_ref().is_some_and(|entries| entries.iter().all(|entry| defaults.contains(&&entry[..]))) {
                continue;
            }
            let is_given = |option: &&str| question.arguments.has(option);
            let matters = match *extension {
                "cost" => WITH_AN_ORDER.contains(&command) && !ORDER_OPTIONS.iter().any(is_given),
                "rhs" => ABOUT_A_SYSTEM.contains(&command) && !is_given(&"element"),
                _ => ABOUT_A_SYSTEM.contains(&command),
            };
            if matters {
                return Err(refusal(format!(
                    "{name} would change this answer in 4ti2, and is not read; for the matrix alone, copy it to another name"
                )));
            }
            question.listener.warn(&format!("passed over {name}; the answer is about the columns of the matrix alone"));
        }
        Ok(())
    }
}
