//! The files beside a `.mat` or `.lat` file, which in 4ti2 belong to its question.

use std::io::Read;
use std::path::{Path, PathBuf};

use apery::{Budget, InputFormat, LinearSystem, Noted, Reader, Result};

use crate::{Ask, Files, Question, refusal};

/// A file that says more than the matrix alone does.
#[derive(Clone)]
struct Companion {
    name: String,
    extension: &'static str,
    /// Or why it cannot be read.
    contents: std::result::Result<Vec<u8>, String>,
}

#[derive(Clone, Default)]
pub struct Project(Vec<Companion>);

/// The files of a system, and those that only other programs of 4ti2 read.
const OF_A_SYSTEM: [&str; 5] = ["sign", "rel", "rhs", "lb", "ub"];
const OF_A_PROGRAM: [&str; 2] = ["cost", "zsol"];

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

pub fn is_a_lattice(path: &Path) -> bool {
    has_extension(path, &["lat"])
}

/// The matrix of the project that `path` names, as 4ti2 names one or by one of its other files; or else `path` itself.
pub fn main_file(path: &Path, files: &dyn Files) -> PathBuf {
    if files.is_file(path) && !has_extension(path, &OF_A_SYSTEM) {
        return path.into();
    }
    let stem = if files.is_file(path) { path.with_extension("") } else { path.into() };
    let with = |extension: &str| {
        let mut name = stem.clone().into_os_string();
        name.push(extension);
        PathBuf::from(name)
    };
    [".mat", ".lat"].map(with).into_iter().find(|own| files.is_file(own)).unwrap_or_else(|| path.into())
}

/// The commands that answer what a program of 4ti2 does, so that signs, relations and bounds would change their answer.
const ABOUT_A_SYSTEM: [&str; 7] =
    ["graver", "presentation", "groebner", "normal-form", "staircase", "member", "factorizations"];
/// Those whose term order a cost would change, unless an option gives one.
const WITH_AN_ORDER: [&str; 3] = ["groebner", "normal-form", "staircase"];
const ORDER_OPTIONS: [&str; 4] = ["wrt", "tie", "order", "order_matrix"];

impl Project {
    pub fn of(path: &Path, files: &dyn Files) -> Self {
        if !has_extension(path, &["mat", "lat"]) {
            return Self::default();
        }
        let companion = |extension: &'static str| {
            let mut spellings =
                [extension.into(), extension.to_uppercase()].into_iter().map(|own| path.with_extension(own));
            let path = spellings.find(|path| files.is_file(path))?;
            let name = path.file_name()?.to_string_lossy().into();
            let mut contents = Vec::new();
            let read = files.open(&path).and_then(|mut file| file.read_to_end(&mut contents));
            Some(Companion { name, extension, contents: read.map(|_| contents).map_err(|error| error.to_string()) })
        };
        Project(OF_A_SYSTEM.into_iter().chain(OF_A_PROGRAM).filter_map(companion).collect())
    }

    /// The system of a file with these `contents`, together with the files beside it.
    pub fn system(
        &self,
        path: &Path,
        contents: &[u8],
        format: Option<InputFormat>,
        budget: &Budget,
    ) -> Result<Noted<LinearSystem>> {
        let format = format.or(InputFormat::of_path(path));
        if format == Some(InputFormat::Relations) && !is_a_lattice(path) {
            return Err(refusal("this kind of 4ti2 file is an answer; give the .mat or .lat file of its project"));
        }
        let mut beside = Vec::new();
        for Companion { name, extension, contents } in &self.0 {
            if OF_A_SYSTEM.contains(extension) {
                let contents = contents.as_ref().map_err(|error| refusal(format!("cannot read {name}: {error}")))?;
                beside.push((*extension, &contents[..]));
            }
        }
        Reader::new().system_file(contents, format, &beside, budget)
    }

    /// Refuses a question that a file would change, and warns of the others that say anything.
    pub fn check(&self, question: &Question) -> Result<()> {
        let command = question.command.name;
        for Companion { name, extension, contents } in &self.0 {
            if matches!(question.command.ask, Ask::OfSystem(_)) {
                if OF_A_PROGRAM.contains(extension) {
                    let option = question.dialect.option("minimize");
                    question.listener.warn(&format!("passed over {name}, as zsolve does; {option} takes costs"));
                }
                continue;
            }
            let text = contents.as_ref().ok().and_then(|contents| std::str::from_utf8(contents).ok());
            let defaults: &[&str] = match (*extension, command) {
                ("sign", "graver") => &["2"],
                ("sign", _) => &["1"],
                ("rel", _) => &["=", "=="],
                ("lb", "graver") | ("ub", _) => &["*"],
                _ => &["0"],
            };
            let is_default = |text: &str| text.split_whitespace().skip(2).all(|entry| defaults.contains(&entry));
            if *extension == "zsol" || text.is_some_and(is_default) {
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
