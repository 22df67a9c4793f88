//! Where the answer goes. A file changes only on success, and whatever leads to it stays as it is.
//!
//! | The path leads to | It is written |
//! | --- | --- |
//! | an open descriptor, a device or a pipe | straight through |
//! | a file, or nothing yet | beside it, and then renamed over it |
//! | a file with hard links, with an owner that a new file cannot get, or in a closed folder | elsewhere, and then copied into it |

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::signals;
use crate::failure::{Failure, Outcome};

/// As many links as the kernel follows.
const MAX_LINKS: usize = 40;

pub struct Sink {
    pub out: BufWriter<Box<dyn Write + Send>>,
    pub is_terminal: bool,
    ending: Option<Ending>,
}

enum Ending {
    Rename { draft: File, name: TempPath, target: PathBuf },
    Copy { draft: File, target: File },
}

impl Sink {
    fn new(out: impl Write + Send + 'static, ending: Option<Ending>) -> Self {
        Sink { out: BufWriter::with_capacity(1 << 16, Box::new(out)), is_terminal: false, ending }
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
        let mut target = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            if let Some(file) = descriptor(&target)? {
                return Ok(Sink::new(file, None));
            }
            let Ok(next) = fs::read_link(&target) else { break };
            target = target.parent().unwrap_or(&target).join(next);
        }
        let existing = match File::options().write(true).open(&target) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Sink::new(file, None)),
            Ok(file) => Some(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let metadata = existing.as_ref().map(File::metadata).transpose()?;
        let ending = match (draft_beside(&target, metadata.as_ref()), existing) {
            (Ok((draft, name)), _) => Ending::Rename { draft, name, target },
            (Err(_), Some(target)) => Ending::Copy { draft: tempfile::tempfile()?, target },
            (Err(error), None) => return Err(error),
        };
        let (Ending::Rename { draft, .. } | Ending::Copy { draft, .. }) = &ending;
        Ok(Sink::new(draft.try_clone()?, Some(ending)))
    }

    pub fn finish(&mut self) -> Outcome<()> {
        self.out.flush()?;
        match self.ending.take() {
            None => {}
            Some(Ending::Copy { draft, target }) => signals::uninterrupted(|| overwrite(draft, target))?,
            Some(Ending::Rename { draft, name, target }) => {
                draft.sync_all()?;
                // A file that is mounted in its place cannot be renamed over.
                if name.persist(&target).is_err() {
                    signals::uninterrupted(|| overwrite(draft, File::options().write(true).open(target)?))?;
                }
            }
        }
        Ok(())
    }
}

/// A new file that can take the place of `target`, with its owner and permissions.
fn draft_beside(target: &Path, existing: Option<&Metadata>) -> io::Result<(File, TempPath)> {
    let create = |name: &Path| {
        signals::uninterrupted(|| {
            File::options()
                .read(true)
                .write(true)
                .create_new(true)
                .open(name)
                .inspect(|_| signals::remove_at_exit(name))
        })
    };
    let (file, name) =
        tempfile::Builder::new().prefix(".apery-").make_in(target.parent().unwrap_or(target), create)?.into_parts();
    if let Some(existing) = existing {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            if existing.nlink() > 1 {
                return Err(io::ErrorKind::TooManyLinks.into());
            }
            fchown(&file, Some(existing.uid()), Some(existing.gid()))?;
        }
        file.set_permissions(existing.permissions())?;
    }
    Ok((file, name))
}

/// Copies `draft` into `target`. What needs new space goes first, so that a full disk leaves the old contents.
fn overwrite(mut draft: File, mut target: File) -> io::Result<()> {
    let (old, new) = (target.metadata()?.len(), draft.metadata()?.len());
    let mut copy = |start: u64, end: u64, target: &mut File| {
        draft.seek(SeekFrom::Start(start)).and_then(|_| target.seek(SeekFrom::Start(start)))?;
        io::copy(&mut (&draft).take(end - start), target).and_then(|_| target.sync_all())
    };
    copy(old.min(new), new, &mut target).inspect_err(|_| drop(target.set_len(old)))?;
    copy(0, old.min(new), &mut target).and_then(|()| target.set_len(new))
}

/// The open file that `path` names, if it is an entry of a process's folder of descriptors.
#[cfg(unix)]
#[allow(unsafe_code)]
fn descriptor(path: &Path) -> io::Result<Option<File>> {
    let number = path.file_name().and_then(|name| name.to_str()?.parse::<i32>().ok());
    let (Some(number), Some(Ok(folder))) = (number, path.parent().map(fs::canonicalize)) else { return Ok(None) };
    if !folder.ends_with("fd") || !(folder.starts_with("/proc") || folder.starts_with("/dev")) {
        return Ok(None);
    }
    if folder.starts_with("/proc") && !folder.starts_with(format!("/proc/{}", std::process::id())) {
        return File::options().append(true).open(path).map(Some);
    }
    fs::symlink_metadata(path)?;
    // A duplicate shares the position with whoever opened it, which opening the path again would not.
    // SAFETY: the descriptor was just seen to be open, and nothing in this process closes what it inherited.
    Ok(Some(unsafe { std::os::fd::BorrowedFd::borrow_raw(number) }.try_clone_to_owned()?.into()))
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> io::Result<Option<File>> {
    Ok(None)
}
