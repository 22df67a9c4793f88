//! From arguments and files to the library's types.

use std::io::Read;
use std::path::{Path, PathBuf};

use apery::{Budget, Cone, Error, InputFormat, Lattice, LinearSystem, Noted, Reader, Reading, Semigroup};
use apery_questions::project::{self, Project, is_a_lattice};
use apery_questions::{Ask, Dialect, Files};

use crate::arguments::{CommandLine, is_a_constraint};
use crate::failure::{Outcome, name_of, unreadable};

/// What the user called the semigroup. A file goes by its name, without the folders of this machine.
pub fn source_name(line: &CommandLine) -> String {
    let file = line.path("file").and_then(Path::file_name);
    file.map_or_else(|| line.words("words").join(" "), |name| name.to_string_lossy().into())
}

/// The text of a semigroup or a system, which is kept so that a check can read it again.
pub struct Source<'a> {
    line: &'a CommandLine,
    files: &'a dyn Files,
    /// With its contents.
    file: Option<(PathBuf, Vec<u8>)>,
    pub project: Project,
}

impl<'a> Source<'a> {
    pub fn open(line: &'a CommandLine, ask: Ask, files: &'a dyn Files) -> Outcome<Self> {
        let is_piped = line.words("words") == ["-"];
        let Some(path) = line.path("file").or(is_piped.then_some(Path::new("-"))) else {
            return Ok(Source { line, files, file: None, project: Project::default() });
        };
        let path = if matches!(ask, Ask::OfSystem(_)) { project::main_file(path, files) } else { path.into() };
        let mut contents = Vec::new();
        let read = |file: Box<dyn Read>| file.take(Semigroup::MAX_TEXT as u64 + 1).read_to_end(&mut contents);
        files.open(&path).and_then(read).map_err(|error| unreadable(&path, &error))?;
        Ok(Source { line, files, project: Project::of(&path, files), file: Some((path, contents)) })
    }

    /// What `of_file` makes of the file, or else `of_words` of the words. An error names the file.
    fn read<T>(
        &self,
        of_file: impl FnOnce(&Path, &[u8], Option<InputFormat>) -> apery::Result<T>,
        of_words: impl FnOnce(&[&str]) -> apery::Result<T>,
    ) -> apery::Result<T> {
        let explained = |error: &Error| Dialect::Command.explain(error);
        if let Some((path, contents)) = &self.file {
            let format = self.line.get("input_format").or(InputFormat::of_path(path));
            let of_the_file =
                |error: Error| Error::new(error.kind(), format!("{}: {}", name_of(path), explained(&error)));
            return of_file(path, contents, format).map_err(of_the_file);
        }
        let words = self.line.words("words");
        of_words(&words).map_err(|error| match words[..] {
            [word] if self.files.is_file(Path::new(word)) => {
                Error::new(error.kind(), format!("{}\nTo read the file, write --file {word}", explained(&error)))
            }
            _ => error,
        })
    }

    fn reader(&self) -> Reader {
        Reader::new().transpose(self.line.has("transpose"))
    }

    pub fn semigroup(&self, budget: &Budget) -> apery::Result<Reading> {
        let reader = self.reader();
        self.read(
            |_, contents, format| reader.file(contents, format, budget),
            |words| reader.text(&words.join(" "), budget),
        )
    }

    pub fn cone(&self, uses_grading: bool, budget: &Budget) -> apery::Result<Noted<Cone>> {
        let reader = self.reader().uses_grading(uses_grading);
        self.read(
            |_, contents, format| reader.cone_file(contents, format, budget),
            |words| reader.cone(&words.join(" "), budget),
        )
    }

    /// Whether it says that it is a lattice, by its extension or its first word.
    pub fn names_a_lattice(&self) -> bool {
        let starts = |text: &[u8]| {
            let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text).trim_ascii_start();
            text.get(..7).is_some_and(|name| name.eq_ignore_ascii_case(b"lattice"))
        };
        match &self.file {
            Some((path, contents)) => is_a_lattice(path) || starts(contents),
            None => self.line.words("words").first().is_some_and(|word| starts(word.as_bytes())),
        }
    }

    /// The lattice that it spans, or that of the relations of its generators.
    pub fn lattice(&self, budget: &Budget) -> apery::Result<Noted<Lattice>> {
        let reader = self.reader();
        let of_file = |path: &Path, contents: &[u8], format| {
            reader.lattice_file(contents, if is_a_lattice(path) { InputFormat::of_path(path) } else { format }, budget)
        };
        self.read(of_file, |words| reader.lattice(&words.join(" "), budget))
    }

    pub fn system(&self, budget: &Budget) -> apery::Result<Noted<LinearSystem>> {
        let of_words = |words: &[&str]| {
            // Each word may be a constraint of its own, or the shell has cut one at its spaces.
            let between = if words.iter().all(|word| is_a_constraint(word)) { "; " } else { " " };
            Reader::new().system(words.join(between).trim_start(), budget)
        };
        self.read(|path, contents, format| self.project.system(path, contents, format, budget), of_words)
    }
}
