//! The lines of a batch file, a bounded chunk at a time.

use std::io::{self, BufRead, BufReader, Read};

use apery::Semigroup;
use apery_questions::batch::Rows;
use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytesBuilder;

const CHUNK_LINES: usize = 4096;
const CHUNK_BYTES: usize = 4 << 20;

pub struct Line {
    pub number: usize,
    pub text: String,
}

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    count: usize,
    after_return: bool,
    rows: Rows,
}

impl Lines {
    pub fn new(source: Box<dyn Read>) -> Self {
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        Lines {
            reader: BufReader::with_capacity(1 << 16, Box::new(decoded)),
            count: 0,
            after_return: false,
            rows: Rows::default(),
        }
    }

    /// The next lines that hold something. It ends early where more input would have to be waited for.
    pub fn chunk(&mut self) -> io::Result<Vec<Line>> {
        let (mut lines, mut bytes) = (Vec::new(), 0);
        let line = |(number, text)| Line { number, text };
        while lines.len() < CHUNK_LINES
            && bytes < CHUNK_BYTES
            && (lines.is_empty() || !matches!(self.reader.buffer(), [] | [b'\n']))
        {
            let Some(raw) = self.raw_line()? else {
                lines.extend(self.rows.finish().into_iter().map(line));
                break;
            };
            self.count += 1;
            bytes += raw.len();
            let text =
                String::from_utf8(raw).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned());
            lines.extend(self.rows.push(self.count, text).into_iter().map(line));
            bytes *= usize::from(!lines.is_empty());
        }
        Ok(lines)
    }

    /// Up to any line end. Of a line over the limit, just enough is kept for the parser to refuse it.
    fn raw_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok(Some(line).filter(|line| !line.is_empty()));
            }
            let start = usize::from(std::mem::take(&mut self.after_return) && buffer[0] == b'\n');
            let end = buffer[start..].iter().position(|byte| b"\r\n".contains(byte)).map(|length| start + length);
            if line.len() <= Semigroup::MAX_TEXT {
                line.extend_from_slice(&buffer[start..end.unwrap_or(buffer.len())]);
            }
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}
