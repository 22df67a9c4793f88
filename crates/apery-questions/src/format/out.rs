//! What every writer writes to: one concrete buffer, so that a digit costs no call.

use std::io::{self, Write};
use std::path::Path;

use crate::Dialect;

const BUFFER: usize = 1 << 16;

pub struct Out<'a> {
    buffer: Vec<u8>,
    /// Without one, all stays in the buffer.
    sink: Option<&'a mut dyn Write>,
    /// Whether text shows long lists whole.
    pub whole: bool,
    /// Whose words a hint is in; a page that is read later gets none.
    pub dialect: Option<Dialect>,
    /// Whether someone watches, so that each line of a stream must come at once.
    pub is_watched: bool,
    /// The file that is written, if it is known.
    pub file: Option<&'a Path>,
}

impl<'a> Out<'a> {
    /// The caller must flush it.
    pub fn new(sink: &'a mut dyn Write, whole: bool, dialect: Dialect) -> Self {
        Out { buffer: Vec::new(), sink: Some(sink), whole, dialect: Some(dialect), is_watched: false, file: None }
    }

    /// What `write` writes, which must be short.
    pub fn string(whole: bool, dialect: Option<Dialect>, write: impl FnOnce(&mut Out) -> io::Result<()>) -> String {
        let mut out =
            Out { buffer: Vec::with_capacity(128), sink: None, whole, dialect, is_watched: false, file: None };
        write(&mut out).expect("writing to memory does not fail");
        String::from_utf8(out.buffer).expect("every format is UTF-8")
    }

    /// Ends a line of a stream.
    pub(crate) fn end_line(&mut self) -> io::Result<()> {
        if self.is_watched { self.flush() } else { Ok(()) }
    }

    /// How to ask for another format, after a semicolon.
    pub(crate) fn other_format(&self, names: &str) -> String {
        format!("use {} {names}", self.dialect.map_or("", |dialect| dialect.pick("--format", "the format")))
    }

    #[cold]
    fn drain(&mut self) -> io::Result<()> {
        let Some(sink) = &mut self.sink else { return Ok(()) };
        sink.write_all(&self.buffer).map(|()| self.buffer.clear())
    }
}

impl Write for Out<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= BUFFER { self.drain() } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.drain()?;
        self.sink.as_mut().map_or(Ok(()), |sink| sink.flush())
    }
}
