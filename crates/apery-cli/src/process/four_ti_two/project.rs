//! The files of a project on disk. An output file is either the whole answer of the last run, or is not there.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use apery::four_ti_two::{Files, Program};
use apery::{Error, Vectors};
use apery_questions::replacement::{Guard, Unguarded};
use tempfile::TempPath;

use crate::failure::{Failure, Outcome, unreadable};
use crate::process::runtime;

pub struct Project {
    name: OsString,
    program: Program,
}

/// `None` if there is no such file.
fn if_found<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}

impl Project {
    pub fn new(name: &OsStr, program: Program) -> Self {
        Project { name: name.into(), program }
    }

    pub fn file(&self, extension: &str) -> PathBuf {
        let mut name = self.name.clone();
        name.push(format!(".{extension}"));
        name.into()
    }

    /// The library's ways out are options that these programs do not have.
    pub fn failure(&self, error: &Error) -> Failure {
        Failure::input(error.reason()).about(&format!("project {}", self.name.display()))
    }

    pub fn remove_outputs(&self) -> Outcome<()> {
        for path in self.program.outputs().iter().map(|extension| self.file(extension)) {
            if let Err(error) = if_found(fs::remove_file(&path)) {
                return Err(Failure::input(format!("cannot replace {}: {error}", path.display())));
            }
        }
        Ok(())
    }

    pub fn read(&self) -> Outcome<Files> {
        let mut files = Vec::new();
        for extension in self.program.inputs() {
            let mut path = self.file(extension);
            // Old projects keep their matrix under the bare name.
            if extension == "mat" && !self.program.is_of_zsolve() && !path.exists() && Path::new(&self.name).is_file() {
                path = self.name.clone().into();
            }
            if let Some(contents) = if_found(fs::read(&path)).map_err(|error| unreadable(&path, &error))? {
                files.push((extension, contents));
            }
        }
        Ok(Files(files))
    }

    pub fn write(&self, lists: &[(&str, Vectors)]) -> Outcome<()> {
        runtime::uninterrupted(|| {
            let Err(error) = self.write_all(lists) else { return Ok(()) };
            self.remove_outputs()?;
            Err(Failure::input(format!("cannot write the answer to project {}: {error}", self.name.display())))
        })
    }

    fn write_all(&self, lists: &[(&str, Vectors)]) -> io::Result<()> {
        let drafts: Vec<TempPath> = lists.iter().map(|(_, list)| self.draft(list)).collect::<io::Result<_>>()?;
        for (draft, (extension, _)) in drafts.into_iter().zip(lists) {
            draft.persist(self.file(extension))?;
        }
        Ok(())
    }

    fn draft(&self, list: &Vectors) -> io::Result<TempPath> {
        let beside = std::path::absolute(self.file("mat"))?;
        let folder = beside.parent().unwrap_or(&beside);
        let draft = tempfile::Builder::new().prefix(".apery-").make_in(folder, |name| Unguarded.create(name))?;
        let (file, name) = draft.into_parts();
        let mut out = BufWriter::with_capacity(1 << 16, file);
        // 4ti2 writes an optimum as a vector, with its length alone before it.
        if self.program != Program::Minimize {
            write!(out, "{} ", list.len())?;
        }
        writeln!(out, "{}", list.width())?;
        for (place, entry) in list.entries().iter().enumerate() {
            let is_last = (place + 1) % list.width() == 0;
            write!(out, "{entry}{}", if is_last { '\n' } else { ' ' })?;
        }
        out.flush()?;
        Ok(name)
    }
}
