//! Answers as one table: CSV, or a matrix for 4ti2.

use std::io::{self, Write};

use apery::{Element, Elements, Int, Semigroup, Vectors};

use super::algebra::variables;
use super::syntax::{CELL, integer, joined};
use super::unsupported;
use crate::answer::Answer;
use crate::data::Data;

/// Rows of integers, under the names of their columns.
struct Matrix<'a> {
    columns: Vec<String>,
    rows: Box<dyn ExactSizeIterator<Item = Vec<Int>> + 'a>,
}

impl<'a> Matrix<'a> {
    fn new(columns: Vec<String>, rows: impl ExactSizeIterator<Item = Vec<Int>> + 'a) -> Option<Self> {
        Some(Matrix { columns, rows: Box::new(rows) })
    }

    fn of_vectors(name: &str, vectors: &'a Vectors) -> Option<Self> {
        Self::new(numbered(name, vectors.width()), vectors.iter())
    }

    /// The list that an answer mainly is. A binomial is one row: its lead minus its trail.
    fn of(semigroup: &Semigroup, answer: &'a Answer) -> Option<Self> {
        let generators = semigroup.generators();
        let y = variables('y', generators.len());
        let degree = match &generators {
            Elements::Numbers(_) => vec!["degree".to_owned()],
            Elements::Vectors(vectors) => numbered("degree", vectors.width()),
        };
        let column = |name: &str, list: &'a apery::Integers| Self::new(vec![name.into()], list.iter().map(|n| vec![n]));
        match answer {
            Answer::Set { elements: Some(Elements::Numbers(list)), .. } => column("apery_set", list),
            Answer::Set { elements: Some(Elements::Vectors(list)), .. } => Self::of_vectors("x", list),
            Answer::Gaps(gaps) => column("gaps", gaps),
            Answer::TypeSet(found) => column("type_set", &found.type_set),
            Answer::Groebner(basis) => Self::new(basis.variables().to_vec(), basis.vectors().iter()),
            Answer::NormalForm { monomial, .. } => {
                Self::new(monomial.variables.clone(), [monomial.exponents.clone()].into_iter())
            }
            Answer::Staircase(stairs) => Self::of_vectors("y", &stairs.corners),
            Answer::Factorizations { list: Some(list), .. } => Self::of_vectors("y", list),
            Answer::Presentation(found) => {
                Self::new(y, found.relations.iter().map(|r| r.lead.iter().zip(&r.trail).map(|(a, b)| a - b).collect()))
            }
            Answer::Complex { complex, .. } => {
                let row = move |facet: &Vec<usize>| {
                    (1..=generators.len()).map(|i| u8::from(facet.contains(&i)).into()).collect()
                };
                Self::new(y, complex.facets.iter().map(row))
            }
            Answer::Betti { numbers, .. } => {
                let rows = numbers
                    .graded
                    .iter()
                    .map(|b| [&[b.index.into()], b.degree.coordinates(), &[b.rank.into()]].concat());
                Self::new([vec!["index".into()], degree, vec!["rank".into()]].concat(), rows)
            }
            Answer::Hilbert(series) => {
                let rows =
                    series.numerator.iter().map(|(degree, c)| [degree.coordinates(), std::slice::from_ref(c)].concat());
                Self::new([degree, vec!["coefficient".into()]].concat(), rows)
            }
            _ => None,
        }
    }

    fn write_rows(self, out: &mut impl Write, separator: &str) -> io::Result<()> {
        for row in self.rows {
            joined(out, separator, &row, integer)?;
            out.write_all(b"\n")?;
        }
        Ok(())
    }
}

fn numbered(name: &str, count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("{name}{i}")).collect()
}

/// One row of CSV.
pub fn csv_row(out: &mut impl Write, cells: &[Data]) -> io::Result<()> {
    let (mut writer, mut text) = (csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new()), Vec::new());
    for cell in cells {
        text.clear();
        match cell {
            // A spreadsheet would run text that starts like a formula.
            Data::Text(words) if words.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) => {
                write!(text, "'{words}")?
            }
            Data::Text(words) => text.extend(words.bytes()),
            other => CELL.write(&mut text, other)?,
        }
        writer.write_field(&text)?;
    }
    writer.write_record(None::<&[u8]>)?;
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

pub fn csv(out: &mut impl Write, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
    if let Some(matrix) = Matrix::of(semigroup, answer) {
        writeln!(out, "{}", matrix.columns.join(","))?;
        return matrix.write_rows(out, ",");
    }
    let (keys, cells): (Vec<&str>, Vec<Data>) = answer.record(semigroup).into_iter().unzip();
    writeln!(out, "{}", keys.join(","))?;
    csv_row(out, &cells)
}

pub fn four_ti_two(out: &mut impl Write, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
    let matrix = match answer {
        Answer::Info(_) => {
            let generators: Vec<Element> = semigroup.generators().iter().collect();
            let (columns, dimension) = (variables('y', generators.len()), generators[0].coordinates().len());
            Matrix::new(
                columns,
                (0..dimension).map(move |c| generators.iter().map(|a| a.coordinates()[c].clone()).collect()),
            )
        }
        _ => Matrix::of(semigroup, answer),
    };
    let matrix = matrix
        .ok_or_else(|| unsupported("this answer is no matrix, so it has no 4ti2 format; use --format json".into()))?;
    writeln!(out, "{} {}", matrix.rows.len(), matrix.columns.len())?;
    matrix.write_rows(out, " ")
}
