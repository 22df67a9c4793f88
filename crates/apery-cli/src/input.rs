//! From arguments and files to the library's types.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use apery::{Budget, InputFormat, Reader, Semigroup};
use apery_questions::Listener;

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

pub fn semigroup(line: &CommandLine, budget: &Budget, listener: &dyn Listener) -> Outcome<Semigroup> {
    let (words, reader) = (line.words("words"), Reader::new().transpose(line.has("transpose")));
    let reading = match line.path("file").or((words == ["-"]).then_some(Path::new("-"))) {
        Some(path) => {
            let mut contents = Vec::new();
            let mut file = open(path)?.take(Semigroup::MAX_TEXT as u64 + 1);
            file.read_to_end(&mut contents).map_err(|error| unreadable(path, &error))?;
            let format = line.get("input_format").or(InputFormat::of_path(path));
            reader.file(&contents, format, budget).map_err(|error| Failure::from(error).about(&name_of(path)))?
        }
        None => reader.text(&words.join(" "), budget).map_err(|error| match words[..] {
            [word] if Path::new(word).is_file() => {
                Failure::from(error).with_note(&format!("To read the file, write --file {word}"))
            }
            _ => error.into(),
        })?,
    };
    reading.warning.inspect(|warning| listener.warn(warning));
    let semigroup = reading.semigroup.with_method(line.get("method").unwrap_or_default());
    Ok(if line.has("minimal") { semigroup.minimal()? } else { semigroup })
}
