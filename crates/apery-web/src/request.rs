//! What the page asks, with the files that were dropped on it.

use std::io::{self, Cursor, Read};
use std::path::Path;

use apery_questions::{Files, Format};
use serde_json::Value;

use crate::worker;

pub struct Request {
    /// A command as it was typed.
    pub line: String,
    /// Further words of it.
    pub words: Vec<String>,
    /// The words that give the semigroup of the page's first line, if it has one.
    pub subject: Vec<String>,
    /// In place of the command's own.
    pub format: Option<Format>,
    files: Vec<String>,
}

impl Request {
    pub fn read() -> Self {
        let request: Value = serde_json::from_slice(&worker::input(0)).expect("the page sends JSON");
        let strings = |key: &str| {
            let items = request[key].as_array().into_iter().flatten();
            items.filter_map(Value::as_str).map(String::from).collect()
        };
        Request {
            line: request["line"].as_str().unwrap_or_default().into(),
            words: strings("words"),
            subject: strings("subject"),
            format: request["format"].as_str().and_then(Format::named),
            files: strings("files"),
        }
    }

    fn place_of(&self, path: &Path) -> Option<usize> {
        let path = path.strip_prefix(".").unwrap_or(path);
        self.files.iter().position(|name| Path::new(name) == path)
    }
}

impl Files for Request {
    fn is_file(&self, path: &Path) -> bool {
        self.place_of(path).is_some()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let lacking = || io::Error::other("this page reads only the files that were dropped on it or opened in it");
        let place = self.place_of(path).ok_or_else(lacking)?;
        Ok(Box::new(Cursor::new(worker::input(place + 1))))
    }
}
