//! Where the files that a question names are read from.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub trait Files: Sync {
    fn is_file(&self, path: &Path) -> bool;
    /// `-` is standard input.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;
}

/// The files of this machine.
pub struct Disk;

impl Files for Disk {
    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        if path == Path::new("-") {
            return Ok(Box::new(io::stdin()));
        }
        Ok(Box::new(File::open(path)?))
    }
}
