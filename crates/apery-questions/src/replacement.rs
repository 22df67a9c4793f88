//! Writing a file so that it changes only on success, and whatever leads to it stays as it is.
//!
//! | The path leads to | It is written |
//! | --- | --- |
//! | an open descriptor, a device or a pipe | straight through |
//! | a file, or nothing yet | beside it, and then renamed over it |
//! | a file with hard links, with an owner that a new file cannot get, or in a closed folder | elsewhere, and then copied into it |

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// As many links as the kernel follows.
const MAX_LINKS: usize = 40;

/// What only the owner of the process can do.
pub trait Guard {
    /// Makes a new file, which is not to outlive the process.
    fn create(&self, path: &Path) -> io::Result<File> {
        File::options().read(true).write(true).create_new(true).open(path)
    }

    /// Runs `job` to its end, whatever signal comes meanwhile.
    fn uninterrupted(&self, job: &mut dyn FnMut() -> io::Result<()>) -> io::Result<()> {
        job()
    }

    /// The open file that `path` names, if it names one of the process.
    fn descriptor(&self, _path: &Path) -> io::Result<Option<File>> {
        Ok(None)
    }
}

pub struct Unguarded;

impl Guard for Unguarded {}

pub enum Destination {
    Stream(File),
    Draft(Draft),
}

/// The new contents of a file. If it is dropped unfinished, the file stays as it was.
pub struct Draft {
    file: File,
    ending: Ending,
}

enum Ending {
    Rename { name: TempPath, target: PathBuf },
    Copy { target: File },
}

impl Destination {
    pub fn open(path: &Path, guard: &dyn Guard) -> io::Result<Self> {
        let mut target = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            if let Some(file) = guard.descriptor(&target)? {
                return Ok(Destination::Stream(file));
            }
            let Ok(next) = fs::read_link(&target) else { break };
            target = target.parent().unwrap_or(&target).join(next);
        }
        let existing = match File::options().write(true).open(&target) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Destination::Stream(file)),
            Ok(file) => Some(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let metadata = existing.as_ref().map(File::metadata).transpose()?;
        Ok(Destination::Draft(match (draft_beside(&target, metadata.as_ref(), guard), existing) {
            (Ok((file, name)), _) => Draft { file, ending: Ending::Rename { name, target } },
            (Err(_), Some(target)) => Draft { file: tempfile::tempfile()?, ending: Ending::Copy { target } },
            (Err(error), None) => return Err(error),
        }))
    }
}

impl Draft {
    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn finish(self, guard: &dyn Guard) -> io::Result<()> {
        let target = match self.ending {
            Ending::Copy { target } => target,
            Ending::Rename { name, target } => {
                self.file.sync_all()?;
                if name.persist(&target).is_ok() {
                    return Ok(());
                }
                // A file that is mounted in its place cannot be renamed over.
                File::options().write(true).open(target)?
            }
        };
        guard.uninterrupted(&mut || overwrite(&self.file, &target))
    }
}

/// Whether `path` leads to this open file. Where that cannot be told, it is taken to.
pub fn is_at(file: &File, path: &Path) -> bool {
    match (file.metadata(), path.metadata()) {
        (Ok(own), Ok(other)) => is_one_file(&own, &other).unwrap_or(true),
        _ => false,
    }
}

/// Whether two paths lead to one file, which need not exist yet.
pub fn are_one_file(first: &Path, second: &Path) -> bool {
    if let (Ok(first), Ok(second)) = (first.metadata(), second.metadata())
        && let Some(is_one) = is_one_file(&first, &second)
    {
        return is_one;
    }
    let place = |path: &Path| {
        let links = std::iter::successors(std::path::absolute(path).ok(), |path| {
            Some(path.parent()?.join(fs::read_link(path).ok()?))
        });
        let target = links.take(MAX_LINKS).last()?;
        Some(target.parent()?.canonicalize().ok()?.join(target.file_name()?))
    };
    place(first).is_some_and(|own| Some(own) == place(second))
}

#[cfg(unix)]
fn is_one_file(first: &Metadata, second: &Metadata) -> Option<bool> {
    use std::os::unix::fs::MetadataExt;
    Some((first.dev(), first.ino()) == (second.dev(), second.ino()))
}

#[cfg(not(unix))]
fn is_one_file(_: &Metadata, _: &Metadata) -> Option<bool> {
    None
}

/// A new file that can take the place of `target`, with its owner and permissions.
fn draft_beside(target: &Path, existing: Option<&Metadata>, guard: &dyn Guard) -> io::Result<(File, TempPath)> {
    let create = |name: &Path| guard.create(name);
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
fn overwrite(mut draft: &File, mut target: &File) -> io::Result<()> {
    let (old, new) = (target.metadata()?.len(), draft.metadata()?.len());
    let mut copy = |start: u64, end: u64, target: &mut &File| {
        draft.seek(SeekFrom::Start(start)).and_then(|_| target.seek(SeekFrom::Start(start)))?;
        io::copy(&mut draft.take(end - start), target).and_then(|_| target.sync_all())
    };
    copy(old.min(new), new, &mut target).inspect_err(|_| drop(target.set_len(old)))?;
    copy(0, old.min(new), &mut target).and_then(|()| target.set_len(new))
}
