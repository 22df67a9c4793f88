//! From arguments and files to the library's types.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use apery::{Budget, Error, InputFormat, Reader, Reading, Semigroup};
use apery_questions::Dialect;

use crate::arguments::CommandLine;
use crate::failure::{Failure, Outcome};

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::input(format!("cannot read {}: {error}", name_of(path)))
}

pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

/// What the user called the semigroup. A file goes by its name, without the folders of this machine.
pub fn source_name(line: &CommandLine) -> String {
    let file = line.path("file").and_then(Path::file_name);
    file.map_or_else(|| line.words("words").join(" "), |name| name.to_string_lossy().into())
}

/// The text of a semigroup, which is kept so that a check can read it again.
pub struct Source<'a> {
    line: &'a CommandLine,
    /// With its contents.
    file: Option<(&'a Path, Vec<u8>)>,
}

impl<'a> Source<'a> {
    pub fn open(line: &'a CommandLine) -> Outcome<Self> {
        let is_piped = line.words("words") == ["-"];
        let Some(path) = line.path("file").or(is_piped.then_some(Path::new("-"))) else {
            return Ok(Source { line, file: None });
        };
        let mut contents = Vec::new();
        let mut file = open(path)?.take(Semigroup::MAX_TEXT as u64 + 1);
        file.read_to_end(&mut contents).map_err(|error| unreadable(path, &error))?;
        Ok(Source { line, file: Some((path, contents)) })
    }

    pub fn read(&self, budget: &Budget) -> apery::Result<Reading> {
        let reader = Reader::new().transpose(self.line.has("transpose"));
        let explained = |error: &Error| Dialect::Command.explain(error);
        if let Some((path, contents)) = &self.file {
            let format = self.line.get("input_format").or(InputFormat::of_path(path));
            let of_the_file =
                |error: Error| Error::new(error.kind(), format!("{}: {}", name_of(path), explained(&error)));
            return reader.file(contents, format, budget).map_err(of_the_file);
        }
        let words = self.line.words("words");
        reader.text(&words.join(" "), budget).map_err(|error| match words[..] {
            [word] if Path::new(word).is_file() => {
                Error::new(error.kind(), format!("{}\nTo read the file, write --file {word}", explained(&error)))
            }
            _ => error,
        })
    }
}
