//! `resolution`: a minimal free resolution with its maps.

use apery::{FreeResolution, Order, Term, Vectors};

use super::prelude::*;
use crate::format::matrices::{Map, maps};
use crate::format::unsupported;

pub(super) static COMMAND: Command = Command {
    name: "resolution",
    topic: Topic::Rings,
    about: "A minimal free resolution of the semigroup ring, with its maps",
    examples: "Examples:\n  apery resolution 3 7 11\n  apery resolution 7 8 9 13 --characteristic 2 -o complex.m2",
    parameters: &[CHARACTERISTIC],
    formats: Format::OF_FINDINGS,
    ask: Ask::About(ask),
};

/// Text shows a matrix with at most so many rows and columns, in so many characters.
const SHOWN_SIDE: usize = 24;
const SHOWN_WIDTH: usize = 160;
/// TeX runs out of room for a matrix with many more rows or columns.
const TYPESET_SIDE: u64 = 150;

struct Resolution {
    characteristic: u64,
    found: FreeResolution,
    /// A positive weight for each variable, under which the maps are homogeneous.
    grading: Vec<Int>,
}

fn ask(s: &Semigroup, question: &Question) -> Result<Box<dyn Answer>> {
    let characteristic = question.characteristic();
    let found = s.resolution(characteristic)?;
    let grading = match s {
        Semigroup::Numerical(s) => s.generators().to_vec(),
        // The resolution was lifted from this basis, whose order first compares such weights.
        Semigroup::Affine(s) => s.toric_basis(&Order::apery())?.order_matrix().swap_remove(0),
    };
    about(s, Resolution { characteristic, found, grading })
}

/// The lines of a matrix that is small enough to show as one.
fn laid_out(map: &Map) -> Option<Vec<String>> {
    if map.rows.max(map.columns) > SHOWN_SIDE {
        return None;
    }
    let cells = map.dense(Plain);
    let widths = Vec::from_iter((0..map.columns).map(|c| cells.iter().map(|row| row[c].len()).max().unwrap_or(0)));
    if widths.iter().map(|width| width + 2).sum::<usize>() > SHOWN_WIDTH {
        return None;
    }
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
        format!("| {} |", Vec::from_iter(padded).join("  "))
    };
    Some(cells.iter().map(line).collect())
}

impl Resolution {
    /// The free modules from F_0 on, with `power` for a rank above 1.
    fn modules(&self, power: impl Fn(u64) -> String) -> Vec<String> {
        self.found.totals.iter().map(|&rank| if rank == 1 { "A".into() } else { power(rank) }).collect()
    }

    fn exponents(&self, term: &Term) -> Vec<Int> {
        self.found.monomials.get(term.monomial).unwrap_or_default()
    }
}

impl Finding for Resolution {
    fn record(&self) -> Record<'_> {
        vec![
            ("characteristic", Data::number(self.characteristic)),
            ("totals", Data::words(&self.found.totals)),
            ("degrees", Data::list(&self.found.degrees, Data::elements)),
            ("maps", Data::list(&self.found.maps, |terms| Data::Terms(terms, &self.found.monomials))),
        ]
    }

    fn text(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        let modules = self.modules(|rank| format!("A^{rank}"));
        let field = if self.characteristic == 0 { "Q".into() } else { format!("F_{}", self.characteristic) };
        let ring = match self.found.monomials.width() {
            count @ ..4 => variables('y', count).join(", "),
            count => format!("y1, …, y{count}"),
        };
        writeln!(out, "0 ← k[S] ← {} ← 0, for k = {field} and A = k[{ring}]", modules.join(" ← "))?;
        for map in maps(&self.found) {
            write!(out, "\nd{}: {} ← {}, in degrees ", map.index, modules[map.index - 1], modules[map.index])?;
            out.set(&self.found.degrees[map.index], true, ASIDE)?;
            if let Some(lines) = laid_out(&map) {
                out.lines(lines.into_iter())?;
            } else if out.whole || map.terms.len() <= MAIN {
                for (place, column) in map.by_column().enumerate() {
                    writeln!(out, "  e{} ↦ {}", place + 1, map.combination(column, |row| format!("e{row}")))?;
                }
            } else {
                writeln!(out, "  {} terms{}", map.terms.len(), out.hint())?;
            }
        }
        Ok(())
    }

    fn latex(&self, _: &Semigroup, out: &mut Out) -> io::Result<()> {
        if let Some(rank) = self.found.totals.iter().find(|rank| **rank > TYPESET_SIDE) {
            let instead = out.other_format("json, macaulay2 or singular");
            return Err(unsupported(format!("a matrix with {rank} columns is too large for LaTeX; {instead}")));
        }
        write!(out, "\\[\n  0 \\leftarrow k[S] \\leftarrow A")?;
        for (index, module) in self.modules(|rank| format!("A^{{{rank}}}")).iter().enumerate().skip(1) {
            write!(out, " \\xleftarrow{{d_{{{index}}}}} {module}")?;
        }
        writeln!(out, " \\leftarrow 0\n\\]")?;
        for map in maps(&self.found) {
            // A `pmatrix` stops at ten columns.
            writeln!(out, "\\[\n  d_{{{}}} = \\left(\\begin{{array}}{{*{{{}}}{{c}}}}", map.index, map.columns)?;
            joined(out, " \\\\\n", map.dense(Latex), |out, row| write!(out, "    {}", row.join(" & ")))?;
            writeln!(out, "\n  \\end{{array}}\\right)\n\\]")?;
        }
        Ok(())
    }

    fn table(&self, _: &Semigroup) -> Table<'_> {
        let mut columns = ["index", "row", "column", "coefficient"].map(String::from).to_vec();
        columns.extend(table::numbered("y", self.found.monomials.width()));
        let row = |mut place: usize| {
            let mut map = 0;
            while place >= self.found.maps[map].len() {
                place -= self.found.maps[map].len();
                map += 1;
            }
            let term = &self.found.maps[map][place];
            let own = vec![(map + 1).into(), term.row.into(), term.column.into(), term.coefficient.clone()];
            [own, self.exponents(term)].concat()
        };
        Table::new(columns, (0..self.found.maps.iter().map(Vec::len).sum()).map(row))
    }

    fn ideal(&self, s: &Semigroup) -> Option<Ideal<'_>> {
        let relation = |binomial: &[Term]| {
            let [lead, trail] = [0, 1].map(|side| self.exponents(&binomial[side]));
            lead.into_iter().zip(trail).map(|(own, other)| own - other)
        };
        let first = maps(&self.found).take(1).flat_map(|map| map.by_column());
        let relations = Vectors::from_rows(self.found.monomials.width(), first.map(relation));
        let ideal = Ideal::in_y(s, Cow::Owned(relations));
        Some(Ideal {
            characteristic: self.characteristic,
            resolution: Some(&self.found),
            grading: Some(&self.grading),
            ..ideal
        })
    }
}
