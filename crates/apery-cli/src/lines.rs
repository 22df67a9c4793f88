//! The lines of a batch file, a bounded chunk at a time.

use std::io::{self, BufRead, BufReader, Read};

use apery::{Budget, Result, Semigroup};
use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytesBuilder;

const CHUNK_LINES: usize = 4096;
const CHUNK_BYTES: usize = 4 << 20;

pub struct Line {
    pub number: usize,
    pub text: String,
}

impl Line {
    pub fn semigroup(&self, budget: &Budget) -> Result<Semigroup> {
        Semigroup::parse(&self.text, budget)
    }
}

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    count: usize,
    after_return: bool,
    has_started: bool,
    /// Where a header names a column `generators`: the separator, and that column.
    column: Option<(u8, usize)>,
    /// Whether the header shows that the first column only numbers or names the rows.
    has_index: bool,
}

fn cells(line: &str, separator: u8) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(separator)
        .buffer_capacity(256)
        .from_reader(line.as_bytes());
    reader
        .records()
        .flatten()
        .take(1)
        .flat_map(|record| record.iter().map(|cell| cell.trim().to_owned()).collect::<Vec<_>>())
        .collect()
}

impl Lines {
    pub fn new(source: Box<dyn Read>) -> Self {
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        Lines {
            reader: BufReader::with_capacity(1 << 16, Box::new(decoded)),
            count: 0,
            after_return: false,
            has_started: false,
            column: None,
            has_index: false,
        }
    }

    /// The next lines that hold something. It ends early where more input would have to be waited for.
    pub fn chunk(&mut self) -> io::Result<Vec<Line>> {
        let (mut lines, mut bytes) = (Vec::new(), 0);
        while lines.len() < CHUNK_LINES
            && bytes < CHUNK_BYTES
            && (lines.is_empty() || !matches!(self.reader.buffer(), [] | [b'\n']))
        {
            let Some(raw) = self.raw_line()? else { break };
            self.count += 1;
            bytes += raw.len();
            let text =
                String::from_utf8(raw).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned());
            lines.extend(self.content(text).map(|text| Line { number: self.count, text }));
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

    /// The semigroup's text, without a spreadsheet's padding. Blank lines, comments and a header have none.
    fn content(&mut self, line: String) -> Option<String> {
        let is_padding = |c: char| c.is_whitespace() || ",;\u{1A}".contains(c);
        let text = line.trim_matches(is_padding);
        if line.len() > Semigroup::MAX_TEXT {
            return Some(line);
        }
        if text.is_empty() || text.starts_with('#') || text.starts_with("sep=") {
            return None;
        }
        let separator = b"\t;,".iter().copied().find(|separator| line.as_bytes().contains(separator)).unwrap_or(b',');
        if !std::mem::replace(&mut self.has_started, true) {
            let names = cells(&line, separator);
            let is_name = |name: &String| {
                name.starts_with(char::is_alphabetic)
                    && name.split(' ').all(|word| {
                        word.chars().all(|c| c.is_alphanumeric() || c == '_') && !word.starts_with(char::is_numeric)
                    })
            };
            let column = names
                .iter()
                .position(|name| ["generators", "minimal_generators", "semigroup"].contains(&&name.to_lowercase()[..]));
            let is_numbered = names.len() > 1
                && names[0].is_empty()
                && names[1..].iter().zip(0..).all(|(name, n)| name.parse() == Ok(n));
            let is_header = is_numbered
                || (names.iter().filter(|name| !name.is_empty()).all(is_name) && (column.is_some() || names.len() > 1));
            if is_header {
                self.has_index = ["", "index", "id", "i", "no", "row", "line", "name", "label"]
                    .contains(&&names[0].to_lowercase()[..]);
                self.column = column
                    .filter(|_| names.iter().filter(|name| !name.is_empty()).count() > 1)
                    .map(|column| (separator, column));
                return None;
            }
        }
        Some(match self.column {
            Some((separator, column)) => cells(&line, separator).into_iter().nth(column).unwrap_or_default(),
            None if self.has_index => cells(&line, separator)
                .iter()
                .skip(1)
                .filter(|cell| !cell.is_empty())
                .cloned()
                .collect::<Vec<_>>()
                .join("; "),
            None if text.starts_with('"') => cells(text, if text.contains("\";") { b';' } else { b',' }).join("; "),
            None => text.to_owned(),
        })
    }
}
