//! Plain data in the syntax of JSON or of a computer algebra system. They differ only in punctuation.

use std::io::{self, Write};

use apery::{Int, Integers, Term, Vectors};
use rayon::prelude::*;

use crate::data::TERM_KEYS;
use crate::{Data, Out, Record};

type Pair = [&'static str; 2];

pub struct Syntax {
    list: Pair,
    comma: &'static str,
    record: Pair,
    /// What surrounds a key, or `None` if a record is just the list of its values.
    key: Option<Pair>,
    truth: Pair,
    null: &'static str,
    ratio: Pair,
    /// What comes before, between and after the parts of a long list, where its reader cannot take it whole.
    parts: Option<[&'static str; 3]>,
}

/// Macaulay2's parser overflows its stack on a list much longer than this, and Singular's takes quadratic time.
pub const LONGEST_LIST: usize = 2000;

pub const JSON: Syntax = Syntax {
    list: ["[", "]"],
    comma: ",",
    record: ["{", "}"],
    key: Some(["\"", "\":"]),
    truth: ["false", "true"],
    null: "null",
    ratio: ["\"", "\""],
    parts: None,
};
/// Inside one cell of a spreadsheet.
pub const CELL: Syntax = Syntax { comma: ", ", null: "", ratio: ["", ""], ..JSON };
pub const GAP: Syntax = Syntax { record: ["rec(", ")"], key: Some(["", " := "]), null: "fail", ..CELL };
pub const MACAULAY2: Syntax = Syntax {
    list: ["{", "}"],
    record: ["hashTable {", "}"],
    key: Some(["\"", "\" => "]),
    null: "null",
    parts: Some(["flatten {", ",\n", "}"]),
    ..CELL
};
pub const SINGULAR: Syntax = Syntax {
    list: ["list(", ")"],
    record: ["list(", ")"],
    key: None,
    truth: ["0", "1"],
    null: "list()",
    parts: Some(["(", " +\n", ")"]),
    ratio: ["\"", "\""],
    ..CELL
};

#[inline]
pub fn word(out: &mut Out, number: i64) -> io::Result<()> {
    match number {
        0..10 => out.write_all(&[b'0' + number as u8]),
        _ => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
    }
}

#[inline]
pub fn integer(out: &mut Out, number: &Int) -> io::Result<()> {
    match number.to_i64() {
        Some(number) => word(out, number),
        None => write!(out, "{number}"),
    }
}

/// Writes each item, with `between` between them.
#[inline]
pub fn joined<T>(
    out: &mut Out,
    between: &str,
    items: impl IntoIterator<Item = T>,
    mut each: impl FnMut(&mut Out, T) -> io::Result<()>,
) -> io::Result<()> {
    for (index, item) in items.into_iter().enumerate() {
        match between.as_bytes() {
            _ if index == 0 => {}
            &[only] => out.write_all(&[only])?,
            several => out.write_all(several)?,
        }
        each(out, item)?;
    }
    Ok(())
}

/// The numbers that one thread writes at a time.
const PIECE: usize = 1 << 14;

/// Outside a pool rayon would start threads of its own, which do not survive a fork.
pub(crate) fn is_long(count: usize) -> bool {
    count > PIECE && rayon::current_thread_index().is_some()
}

/// [`joined`] for many numbers, whose digits are found on all threads.
pub(crate) fn long_list(out: &mut Out, between: &str, words: &[i64]) -> io::Result<()> {
    let mut buffers = vec![Vec::new(); 32];
    for (round, words) in words.chunks(buffers.len() * PIECE).enumerate() {
        buffers.par_iter_mut().zip(words.par_chunks(PIECE)).for_each(|(buffer, words)| {
            buffer.clear();
            for &number in words {
                between.bytes().for_each(|byte| buffer.push(byte));
                buffer.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
            }
        });
        for (piece, buffer) in buffers[..words.len().div_ceil(PIECE)].iter().enumerate() {
            out.write_all(&buffer[if round + piece == 0 { between.len() } else { 0 }..])?;
        }
    }
    Ok(())
}

impl Syntax {
    /// Writes a record on one line.
    pub fn line(&self, out: &mut Out, record: Record) -> io::Result<()> {
        self.write(out, &Data::Record(record))?;
        writeln!(out)
    }

    #[inline]
    pub(crate) fn list<T>(
        &self,
        out: &mut Out,
        items: impl IntoIterator<Item = T>,
        mut each: impl FnMut(&mut Out, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut items = items.into_iter();
        if let Some([before, between, after]) =
            self.parts.filter(|_| items.size_hint().1.is_some_and(|count| count > LONGEST_LIST))
        {
            let parts = items.size_hint().1.unwrap_or(0).div_ceil(LONGEST_LIST);
            out.write_all(before.as_bytes())?;
            joined(out, between, 0..parts, |out, _| {
                out.write_all(self.list[0].as_bytes())?;
                joined(out, self.comma, items.by_ref().take(LONGEST_LIST), &mut each)?;
                out.write_all(self.list[1].as_bytes())
            })?;
            return out.write_all(after.as_bytes());
        }
        out.write_all(self.list[0].as_bytes())?;
        joined(out, self.comma, items, each)?;
        out.write_all(self.list[1].as_bytes())
    }

    fn record<T>(
        &self,
        out: &mut Out,
        entries: impl IntoIterator<Item = (&'static str, T)>,
        mut each: impl FnMut(&mut Out, T) -> io::Result<()>,
    ) -> io::Result<()> {
        out.write_all(self.record[0].as_bytes())?;
        joined(out, self.comma, entries, |out, (name, value)| {
            self.key
                .iter()
                .flat_map(|key| [key[0], name, key[1]])
                .try_for_each(|part| out.write_all(part.as_bytes()))?;
            each(out, value)
        })?;
        out.write_all(self.record[1].as_bytes())
    }

    /// Part of a list. With a `sign`, each entry times it, and 0 where that is negative.
    fn entries(
        &self,
        out: &mut Out,
        list: &Integers,
        range: std::ops::Range<usize>,
        sign: Option<i64>,
    ) -> io::Result<()> {
        let is_digit = |&n: &i64| (if sign.is_some() { -9 } else { 0 }..10).contains(&n);
        match (list.as_i64(), sign) {
            // Exponents are mostly single digits, which are written a row at a time.
            (Some(words), _)
                if self.comma == ","
                    && range.len() > 8
                    && words[range.clone()].iter().fold(true, |all, n| all & is_digit(n)) =>
            {
                let mut bytes = vec![b','; 2 * range.len() + 1];
                bytes[1..]
                    .chunks_exact_mut(2)
                    .zip(&words[range.clone()])
                    .for_each(|(pair, n)| pair[0] = b'0' + (n * sign.unwrap_or(1)).max(0) as u8);
                (bytes[0], bytes[2 * range.len()]) = (b'[', b']');
                out.write_all(&bytes)
            }
            (Some(words), None) if self.parts.is_none() && is_long(range.len()) => {
                out.write_all(self.list[0].as_bytes())?;
                long_list(out, self.comma, &words[range])?;
                out.write_all(self.list[1].as_bytes())
            }
            (Some(words), None) => self.list(out, &words[range], |out, &n| word(out, n)),
            (Some(words), Some(sign)) if !words[range.clone()].contains(&i64::MIN) => {
                self.list(out, &words[range], |out, &n| word(out, (n * sign).max(0)))
            }
            _ => self.list(out, range.filter_map(|i| list.get(i)), |out, n| {
                integer(out, &sign.map_or(n.clone(), |sign| (n * sign).max(Int::ZERO)))
            }),
        }
    }

    /// There are millions of terms and few monomials, so all but the first three numbers of a term is put in words only once.
    fn terms(&self, out: &mut Out, terms: &[Term], monomials: &Vectors) -> io::Result<()> {
        let before = |place: usize| {
            let key = self.key.map_or(String::new(), |key| [key[0], TERM_KEYS[place], key[1]].concat());
            [if place == 0 { self.record[0] } else { self.comma }, &key].concat()
        };
        let [row, column, coefficient, exponents] = [0, 1, 2, 3].map(before);
        let mut endings = vec![String::new(); monomials.len()];
        self.list(out, terms, |out, term| {
            out.write_all(row.as_bytes())?;
            word(out, term.row as i64)?;
            out.write_all(column.as_bytes())?;
            word(out, term.column as i64)?;
            out.write_all(coefficient.as_bytes())?;
            integer(out, &term.coefficient)?;
            let ending = &mut endings[term.monomial];
            if ending.is_empty() {
                let range = term.monomial * monomials.width()..(term.monomial + 1) * monomials.width();
                let list = Out::string(true, None, |out| self.entries(out, monomials.entries(), range, None));
                *ending = [&exponents, &list, self.record[1]].concat();
            }
            out.write_all(ending.as_bytes())
        })
    }

    pub fn write(&self, out: &mut Out, data: &Data) -> io::Result<()> {
        let row = |index: usize, width: usize| index * width..(index + 1) * width;
        match data {
            Data::Null => out.write_all(self.null.as_bytes()),
            Data::Bool(truth) => out.write_all(self.truth[usize::from(*truth)].as_bytes()),
            Data::Integer(number) => integer(out, number),
            Data::Ratio(p, q) => write!(out, "{}{}{}", self.ratio[0], super::algebra::ratio(p, q), self.ratio[1]),
            Data::Text(text) => serde_json::to_writer(out, text).map_err(io::Error::from),
            Data::Vector(entries) => self.list(out, entries.iter(), integer),
            Data::Integers(list) => self.entries(out, list, 0..list.len(), None),
            Data::Vectors(list) => {
                self.list(out, 0..list.len(), |out, i| self.entries(out, list.entries(), row(i, list.width()), None))
            }
            Data::Binomials(list) => self.list(out, 0..list.len(), |out, i| {
                self.record(out, [("lead", 1), ("trail", -1)], |out, sign| {
                    self.entries(out, list.entries(), row(i, list.width()), Some(sign))
                })
            }),
            Data::Pairs(list) => self.list(out, 0..list.len(), |out, i| {
                self.list(out, [1, -1], |out, sign| self.entries(out, list.entries(), row(i, list.width()), Some(sign)))
            }),
            Data::Terms(terms, monomials) => self.terms(out, terms, monomials),
            Data::List(count, entry) => self.list(out, 0..*count, |out, i| self.write(out, &entry(i))),
            Data::Record(entries) => {
                self.record(out, entries.iter().map(|(name, value)| (*name, value)), |out, value| {
                    self.write(out, value)
                })
            }
        }
    }
}
