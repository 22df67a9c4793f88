//! From lines to records: a quoted cell of CSV may go on over several lines.

use apery::Semigroup;

/// A cell with more lines than this is taken for a stray quotation mark.
const MOST_LINES: usize = 10_000;

#[derive(Default)]
pub(super) struct Records {
    /// The numbered lines of a record whose last cell is still open.
    waiting: Vec<(usize, String)>,
    bytes: usize,
}

#[derive(PartialEq, Eq)]
enum Quotes {
    Closed,
    Open,
    /// A quotation mark that would end a cell is followed by more of it.
    Stray,
}

fn quotes(line: &str, starts_open: bool) -> Quotes {
    let is_separator = |c: char| ",;\t".contains(c);
    let mut is_open = starts_open;
    let mut starts_a_cell = true;
    let mut characters = line.chars().filter(|c| *c != ' ').peekable();
    while let Some(c) = characters.next() {
        if c == '"' && is_open {
            // Within a cell it is written twice.
            if characters.next_if_eq(&'"').is_none() {
                if characters.peek().is_some_and(|next| !is_separator(*next)) {
                    return Quotes::Stray;
                }
                is_open = false;
            }
        } else if c == '"' && starts_a_cell {
            is_open = true;
        } else if c == '#' && !is_open {
            break;
        }
        starts_a_cell = is_separator(c);
    }
    if is_open { Quotes::Open } else { Quotes::Closed }
}

impl Records {
    /// Takes a line, and gives the records that are now whole, each with the number of its first line.
    pub(super) fn push(&mut self, number: usize, line: String) -> Vec<(usize, String)> {
        let state = if line.contains('"') || !self.waiting.is_empty() {
            quotes(&line, !self.waiting.is_empty())
        } else {
            Quotes::Closed
        };
        self.bytes += line.len();
        self.waiting.push((number, line));
        match state {
            Quotes::Open if self.waiting.len() < MOST_LINES && self.bytes <= Semigroup::MAX_TEXT => Vec::new(),
            Quotes::Closed if self.waiting.len() > 1 => {
                let (numbers, lines): (Vec<usize>, Vec<String>) = self.finish().into_iter().unzip();
                vec![(numbers[0], lines.join("\n"))]
            }
            _ => self.finish(),
        }
    }

    /// The lines of a cell that was never closed, each as a record.
    pub(super) fn finish(&mut self) -> Vec<(usize, String)> {
        self.bytes = 0;
        std::mem::take(&mut self.waiting)
    }
}
