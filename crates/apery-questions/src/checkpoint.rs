//! The file that lets a long census go on where it stopped. `docs/census.md` gives its format.
//!
//! It is replaced by renaming a finished copy, so a kill or a full disk leaves the last one whole.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use apery::{Census, Int, Integers, Result};
use serde_json::{Value, json};

use crate::{Question, refusal};

const FORMAT: &str = "apery census checkpoint";
const VERSION: u64 = 1;
const EVERY: Duration = Duration::from_millis(500);

pub struct Checkpoint<'a> {
    path: &'a Path,
    question: Value,
    pub is_done: Vec<bool>,
    pub counts: Vec<Int>,
}

impl<'a> Checkpoint<'a> {
    /// The checkpoint of `question` at `path`, which is written at once if it is new. `work` says what the parts are.
    pub fn open(path: &'a Path, question: &Question, work: &str, parts: usize) -> Result<Self> {
        let word = |name: &str| question.arguments.word(name).map(|word| word as i64);
        let text = |name: &str| {
            question.arguments.text(name).map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
        };
        let question = json!({
            "genus": word("genus"), "frobenius": word("frobenius"), "containing": text("containing"), "where": text("where"),
            "shard": text("shard").unwrap_or("1/1".into()), "work": work, "parts": parts,
        });
        let mut checkpoint = Checkpoint { path, question, is_done: vec![false; parts], counts: Vec::new() };
        let refused =
            |reason: String| refusal(format!("{} {reason}; it is left as it is, so name another file", path.display()));
        let stored: Value = match fs::read(path) {
            Ok(bytes) => serde_json::from_slice(&bytes).unwrap_or_default(),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return checkpoint
                    .save()
                    .map(|()| checkpoint)
                    .map_err(|error| refusal(format!("cannot write {}: {error}", path.display())));
            }
            Err(error) => return Err(refusal(format!("cannot read {}: {error}", path.display()))),
        };
        if stored["format"] != FORMAT {
            return Err(refused("is no checkpoint of a census".into()));
        } else if stored["version"] != VERSION {
            return Err(refused(format!("has version {}, and this apery reads version {VERSION}", stored["version"])));
        } else if stored["question"] != checkpoint.question {
            return Err(refused(format!("belongs to another question, {}", stored["question"])));
        }
        let done = stored["done"]
            .as_str()
            .filter(|done| done.len() == parts && done.bytes().all(|digit| b"01".contains(&digit)));
        let counts = stored["counts"]
            .as_array()
            .and_then(|counts| counts.iter().map(|count| count.as_str()?.parse().ok()).collect());
        let (Some(done), Some(counts)) = (done, counts) else { return Err(refused("is damaged".into())) };
        (checkpoint.is_done, checkpoint.counts) = (done.bytes().map(|digit| digit == b'1').collect(), counts);
        Ok(checkpoint)
    }

    pub fn add(&mut self, part: usize, counts: &[Int]) {
        self.counts.resize(self.counts.len().max(counts.len()), Int::ZERO);
        self.counts.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        self.is_done[part] = true;
    }

    pub fn save(&self) -> io::Result<()> {
        let done: String = self.is_done.iter().map(|&is_done| if is_done { '1' } else { '0' }).collect();
        let counts: Vec<String> = self.counts.iter().map(Int::to_string).collect();
        let contents =
            json!({ "format": FORMAT, "version": VERSION, "question": self.question, "counts": counts, "done": done });
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut copy = tempfile::NamedTempFile::new_in(folder)?;
        writeln!(copy, "{}", &contents.to_string())?;
        copy.as_file().sync_all()?;
        copy.persist(self.path).map(drop).map_err(|failure| failure.error)
    }
}

/// The counts by genus, kept in the file at `path` as they come. If that fails, the count goes on with a warning.
pub(crate) fn counts(census: &Census, path: &Path, question: &Question) -> Result<Integers> {
    let checkpoint = Checkpoint::open(path, question, "subtrees", census.parts()?)?;
    let (is_done, state) = (checkpoint.is_done.clone(), Mutex::new((checkpoint, Instant::now(), false)));
    let save = |checkpoint: &Checkpoint, has_failed: &mut bool| {
        let failure = checkpoint.save().err();
        if let (false, Some(error)) = (std::mem::replace(has_failed, failure.is_some()), failure) {
            question.listener.warn(&format!(
                "cannot update {}: {error}; the count goes on, and the file keeps its earlier state",
                path.display()
            ));
        }
    };
    let outcome = census.count_parts(&is_done, |part, counts| {
        let (checkpoint, saved, has_failed) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        checkpoint.add(part, counts);
        if saved.elapsed() >= EVERY {
            save(checkpoint, has_failed);
            *saved = Instant::now();
        }
    });
    let (checkpoint, _, mut has_failed) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
    save(&checkpoint, &mut has_failed);
    outcome.map(|()| checkpoint.counts.into_iter().collect())
}
