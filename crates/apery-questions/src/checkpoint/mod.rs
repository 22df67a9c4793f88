//! The file that lets a long census go on where it stopped. `docs/census.md` gives its format.

mod contents;
mod file;
mod rows;

use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use apery::{Census, CensusTable, Field, Result};

use crate::{Listener, Question, refusal};
use contents::{Contents, Layout};
use file::LockedFile;

const EVERY: Duration = Duration::from_millis(500);
/// A large table waits this many times as long as its last save took.
const WORK_FOR_A_SAVE: u32 = 20;

/// An open checkpoint, which no other run can take until this is dropped.
pub struct Checkpoint {
    file: LockedFile,
    contents: Contents,
    listener: Arc<dyn Listener>,
}

impl Checkpoint {
    /// The checkpoint of `question` at `path`, which is written at once if it is new. Its parts are the census's own,
    /// or so many `shards`.
    pub fn open(path: &Path, question: &Question, census: &Census, shards: Option<usize>) -> Result<Self> {
        let layout = Layout::new(question, census, shards)?;
        let new = Contents::new(layout.clone());
        let (file, stored) = LockedFile::open(path, &new.written(), &*question.listener)?;
        let is_new = stored.is_empty();
        let contents = if is_new { Ok(new) } else { Contents::read(&stored, layout, &question.budget) };
        let contents = contents.map_err(|reason| {
            refusal(format!("{} {reason}; it is left as it is, so name another file", path.display()))
        })?;
        let mut checkpoint = Checkpoint { file, contents, listener: question.listener.clone() };
        if is_new {
            checkpoint.save().map_err(|error| refusal(format!("cannot write {}: {error}", path.display())))?;
        }
        Ok(checkpoint)
    }

    pub fn is_done(&self) -> &[bool] {
        &self.contents.is_done
    }

    /// What its table is by.
    pub fn fields(&self) -> &[Field] {
        self.contents.fields()
    }

    /// The sum over the parts that are done.
    pub fn table(&self) -> &CensusTable {
        &self.contents.table
    }

    pub fn add(&mut self, part: usize, table: &CensusTable) {
        self.contents.table.merge(table);
        self.contents.is_done[part] = true;
    }

    /// The same for rows as the file has them.
    pub fn add_rows(&mut self, part: usize, rows: &[Vec<String>]) -> Result<()> {
        let table = rows::read(rows, self.fields().len()).ok_or_else(|| refusal("these are no rows of this table"))?;
        self.add(part, &table);
        Ok(())
    }

    pub fn save(&mut self) -> io::Result<()> {
        let text = self.contents.written();
        self.listener.uninterrupted(&mut || self.file.replace(&text))
    }
}

/// A checkpoint that is saved as the parts come.
struct Kept {
    checkpoint: Checkpoint,
    next_save: Instant,
    has_news: bool,
    has_failed: bool,
}

impl Kept {
    /// If this fails, the count goes on with a warning.
    fn save(&mut self, path: &Path) {
        let start = Instant::now();
        let failure = self.checkpoint.save().err();
        if let Some(error) = failure.as_ref().filter(|_| !self.has_failed) {
            self.checkpoint.listener.warn(&format!(
                "cannot update {}: {error}; the count goes on, and the file keeps its earlier state",
                path.display()
            ));
        }
        self.has_failed = failure.is_some();
        self.has_news = failure.is_some();
        self.next_save = Instant::now() + EVERY.max(start.elapsed() * WORK_FOR_A_SAVE);
    }
}

/// The table by the fields of the question, or else by genus or by nothing, kept in the file at `path` as they come.
pub(crate) fn table(census: &Census, path: &Path, question: &Question) -> Result<CensusTable> {
    let checkpoint = Checkpoint::open(path, question, census, None)?;
    let is_done = checkpoint.is_done().to_vec();
    let fields = checkpoint.fields().to_vec();
    let kept = Mutex::new(Kept { checkpoint, next_save: Instant::now() + EVERY, has_news: false, has_failed: false });
    let keep = |part: usize, table: &CensusTable| {
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.checkpoint.add(part, table);
        kept.has_news = true;
        if Instant::now() >= kept.next_save {
            kept.save(path);
        }
    };
    let outcome = census.tabulate(&fields, &is_done, Some(&keep));
    let mut kept = kept.into_inner().unwrap_or_else(PoisonError::into_inner);
    if kept.has_news {
        kept.save(path);
    }
    outcome.map(|_| kept.checkpoint.contents.table)
}
