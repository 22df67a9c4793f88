//! Where the answer goes. A file changes only on success, and a signal leaves no half-written one.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use apery_questions::replacement::{Destination, Draft, Guard, Unguarded};

use super::signals;
use crate::failure::{Failure, Outcome};

pub struct Sink {
    pub out: BufWriter<Box<dyn Write + Send>>,
    pub is_terminal: bool,
    draft: Option<Draft>,
}

impl Sink {
    fn new(out: impl Write + Send + 'static, draft: Option<Draft>) -> Self {
        Sink { out: BufWriter::with_capacity(1 << 16, Box::new(out)), is_terminal: false, draft }
    }

    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        signals::prepare();
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Sink { is_terminal: io::stdout().is_terminal(), ..Sink::new(io::stdout(), None) });
        };
        Self::at(path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => {
                Failure::input(format!("cannot write {}: its folder does not exist", path.display()))
            }
            kind => Failure::from(io::Error::from(kind)).about(&path.display().to_string()),
        })
    }

    fn at(path: &Path) -> io::Result<Self> {
        Ok(match Destination::open(path, &Process)? {
            Destination::Stream(file) => Sink::new(file, None),
            Destination::Draft(draft) => Sink::new(draft.file().try_clone()?, Some(draft)),
        })
    }

    pub fn finish(&mut self) -> Outcome<()> {
        self.out.flush()?;
        Ok(self.draft.take().map_or(Ok(()), |draft| draft.finish(&Process))?)
    }
}

struct Process;

impl Guard for Process {
    fn create(&self, path: &Path) -> io::Result<File> {
        signals::uninterrupted(|| Unguarded.create(path).inspect(|_| signals::remove_at_exit(path)))
    }

    fn uninterrupted(&self, job: &mut dyn FnMut() -> io::Result<()>) -> io::Result<()> {
        signals::uninterrupted(job)
    }

    fn descriptor(&self, path: &Path) -> io::Result<Option<File>> {
        descriptor(path)
    }
}

/// The open file that `path` names, if it is an entry of a process's folder of descriptors.
#[cfg(unix)]
#[allow(unsafe_code)]
fn descriptor(path: &Path) -> io::Result<Option<File>> {
    let number = path.file_name().and_then(|name| name.to_str()?.parse::<i32>().ok());
    let (Some(number), Some(Ok(folder))) = (number, path.parent().map(std::fs::canonicalize)) else { return Ok(None) };
    if !folder.ends_with("fd") || !(folder.starts_with("/proc") || folder.starts_with("/dev")) {
        return Ok(None);
    }
    if folder.starts_with("/proc") && !folder.starts_with(format!("/proc/{}", std::process::id())) {
        return File::options().append(true).open(path).map(Some);
    }
    std::fs::symlink_metadata(path)?;
    // A duplicate shares the position with whoever opened it, which opening the path again would not.
    // SAFETY: the descriptor was just seen to be open, and nothing in this process closes what it inherited.
    Ok(Some(unsafe { std::os::fd::BorrowedFd::borrow_raw(number) }.try_clone_to_owned()?.into()))
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> io::Result<Option<File>> {
    Ok(None)
}
