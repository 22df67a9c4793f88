//! Where the answer goes. A file is written beside its target and renamed over it only on success.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use tempfile::TempPath;

use crate::failure::{Failure, Outcome};

/// The half-written file, for exits that run no destructors.
static UNFINISHED: OnceLock<PathBuf> = OnceLock::new();

/// Ends the process at once, from any thread, and leaves no half-written file.
pub(super) fn abandon(status: u8) -> ! {
    if let Some(path) = UNFINISHED.get() {
        let _ = fs::remove_file(path);
    }
    signal_hook::low_level::exit(status.into())
}

pub struct Sink {
    pub out: BufWriter<Box<dyn Write>>,
    pub is_terminal: bool,
    replacement: Option<(File, TempPath, PathBuf)>,
}

impl Sink {
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        let sink = |out: Box<dyn Write>, is_terminal, replacement| Sink {
            out: BufWriter::with_capacity(1 << 16, out),
            is_terminal,
            replacement,
        };
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(sink(Box::new(io::stdout()), io::stdout().is_terminal(), None));
        };
        let open = || {
            let existing = fs::metadata(path).ok();
            if existing.as_ref().is_some_and(|found| !found.is_file()) {
                return Ok(sink(Box::new(File::options().write(true).open(path)?), false, None));
            }
            // A link keeps pointing at the file, and the file keeps its permissions.
            let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
            let create = |name: &Path| File::options().write(true).create_new(true).open(name);
            let (file, name) = tempfile::Builder::new()
                .prefix(".apery-")
                .make_in(target.parent().unwrap_or(&target), create)?
                .into_parts();
            if let Some(found) = existing {
                File::options().write(true).open(&target)?;
                file.set_permissions(found.permissions())?;
            }
            let _ = UNFINISHED.set(name.to_path_buf());
            Ok::<_, io::Error>(sink(Box::new(file.try_clone()?), false, Some((file, name, target))))
        };
        open().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => {
                Failure::input(format!("cannot write {}: its folder does not exist", path.display()))
            }
            kind => Failure::from(io::Error::from(kind)).about(&path.display().to_string()),
        })
    }

    pub fn finish(&mut self) -> Outcome<()> {
        self.out.flush()?;
        if let Some((file, name, target)) = self.replacement.take() {
            file.sync_all()?;
            name.persist(target).map_err(io::Error::from)?;
        }
        Ok(())
    }
}
