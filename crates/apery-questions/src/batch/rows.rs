//! What the lines of a batch hold, given its header.

use apery::Semigroup;

use super::records::Records;

#[derive(Default)]
pub struct Rows {
    records: Records,
    has_started: bool,
    /// Where a header names the column of the semigroups: the separator, and that column.
    column: Option<(u8, usize)>,
    /// Whether the header shows that the first column only numbers or names the rows.
    has_index: bool,
    /// The constructor that the header calls for, where the lists are no generators.
    constructor: Option<&'static str>,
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

impl Rows {
    /// Takes a line, and gives the text of each semigroup that is now whole, with the number of its first line.
    pub fn push(&mut self, number: usize, line: String) -> Vec<(usize, String)> {
        let records = self.records.push(number, line);
        self.contents(records)
    }

    /// Those that are left at the end.
    pub fn finish(&mut self) -> Vec<(usize, String)> {
        let records = self.records.finish();
        self.contents(records)
    }

    fn contents(&mut self, records: Vec<(usize, String)>) -> Vec<(usize, String)> {
        records.into_iter().filter_map(|(number, record)| Some((number, self.content(record)?))).collect()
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
            let described = |(name, constructor): (&str, &'static str)| {
                Some((names.iter().position(|other| other.eq_ignore_ascii_case(name))?, constructor))
            };
            let described = [("gaps", "gaps"), ("small_elements", "SmallElements")].into_iter().find_map(described);
            let described =
                described.filter(|_| column.is_none() && names.iter().filter(|name| !name.is_empty()).all(is_name));
            self.constructor = described.map(|(_, constructor)| constructor);
            let column = column.or(described.map(|(column, _)| column));
            let is_numbered = names.len() > 1
                && names[0].is_empty()
                && names[1..].iter().zip(0..).all(|(name, n)| name.parse() == Ok(n));
            let is_header = is_numbered
                || (names.iter().filter(|name| !name.is_empty()).all(is_name) && (column.is_some() || names.len() > 1));
            if is_header {
                self.has_index = ["", "unnamed: 0", "index", "id", "i", "no", "row", "line", "name", "label"]
                    .contains(&&names[0].to_lowercase()[..]);
                self.column = column
                    .filter(|_| names.iter().filter(|name| !name.is_empty()).count() > 1)
                    .map(|column| (separator, column));
                return None;
            }
        }
        let list = match self.column {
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
        };
        // Within a cell, a line end after a digit may end a row of a matrix, as a semicolon does.
        let ends_a_row = |line: &str| line.ends_with('\n') && line.trim_end().ends_with(|c: char| c.is_ascii_digit());
        let marked = |line: &str| if ends_a_row(line) { format!("{};", line.trim_end()) } else { line.into() };
        let list = if list.contains('\n') && !list.contains(['[', '(', '{', '<', '#']) {
            list.split_inclusive('\n').map(marked).collect()
        } else {
            list
        };
        Some(self.constructor.map_or(list.clone(), |constructor| format!("{constructor}({list})")))
    }
}
