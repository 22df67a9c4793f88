//! A file that one run at a time reads and replaces.
//!
//! The lock is on the file itself, so a link to it meets the same lock. Each new copy is locked before it takes the
//! place of the last.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use apery::Result;

use crate::replacement::{self, Destination, Unguarded};
use crate::{Listener, refusal};

/// A run that was just stopped may still be saving, so a lock is tried so often, with this pause.
const TRIES: usize = 20;
const PAUSE: Duration = Duration::from_millis(50);
/// No checkpoint is longer.
const MOST_BYTES: u64 = 64 << 20;

pub(super) struct LockedFile {
    path: PathBuf,
    locked: File,
}

/// It fails if another run has made the file meanwhile.
fn create_whole(path: &Path, text: &str) -> io::Result<()> {
    let path = std::path::absolute(path)?;
    let folder = path.parent().unwrap_or(&path);
    let mut draft = tempfile::Builder::new().prefix(".apery-").make_in(folder, |name| File::create_new(name))?;
    draft.write_all(text.as_bytes())?;
    draft.persist_noclobber(&path)?;
    Ok(())
}

impl LockedFile {
    /// The file and its contents. One that does not exist is made with the `first` contents, so that no reader finds it
    /// empty; but behind a link it starts empty.
    pub(super) fn open(path: &Path, first: &str, listener: &dyn Listener) -> Result<(Self, Vec<u8>)> {
        if path.symlink_metadata().is_err() {
            // Whatever fails here is met again below, where it is reported.
            let _ = listener.uninterrupted(&mut || create_whole(path, first));
        }
        let failed = |action: &str, error: io::Error| refusal(format!("cannot {action} {}: {error}", path.display()));
        for _ in 0..TRIES {
            let locked = match path.metadata() {
                Ok(metadata) if metadata.is_file() => File::open(path).map_err(|error| failed("read", error))?,
                Ok(_) => {
                    return Err(refusal(format!("{} is no plain file, so it can be no checkpoint", path.display())));
                }
                Err(_) => {
                    let created = File::options().read(true).append(true).create(true).open(path);
                    created.map_err(|error| failed("write", error))?
                }
            };
            match locked.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => {
                    std::thread::sleep(PAUSE);
                    continue;
                }
                Err(TryLockError::Error(error)) => {
                    listener.warn(&format!("cannot lock {}: {error}; start no second run on it", path.display()));
                }
            }
            // Another run may have replaced it before the lock was had.
            if replacement::is_at(&locked, path) {
                let mut contents = Vec::new();
                (&locked).take(MOST_BYTES).read_to_end(&mut contents).map_err(|error| failed("read", error))?;
                return Ok((LockedFile { path: path.into(), locked }, contents));
            }
        }
        Err(refusal(format!("{} is in use by another run; wait for that, or name another file", path.display())))
    }

    /// A kill or a full disk leaves the last contents whole.
    pub(super) fn replace(&mut self, text: &str) -> io::Result<()> {
        let Destination::Draft(draft) = Destination::open(&self.path, &Unguarded)? else {
            return Err(io::ErrorKind::InvalidInput.into());
        };
        let mut copy = draft.file().try_clone()?;
        copy.write_all(text.as_bytes())?;
        // Where locks fail, opening has warned of it.
        let _ = copy.try_lock();
        draft.finish(&Unguarded)?;
        if !replacement::is_at(&self.locked, &self.path) {
            self.locked = copy;
        }
        Ok(())
    }
}
