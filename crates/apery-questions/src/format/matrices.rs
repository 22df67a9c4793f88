//! The maps of a free resolution, as matrices of polynomials.

use std::io::{self, Write};

use apery::{FreeResolution, Term};

use super::algebra::{Style, variables};
use super::syntax::{MACAULAY2, joined};
use crate::{Data, Out};

/// The map from F_`index` to the module before.
pub(crate) struct Map<'a> {
    pub(crate) index: usize,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) terms: &'a [Term],
    resolution: &'a FreeResolution,
    names: Vec<String>,
}

pub(crate) fn maps(resolution: &FreeResolution) -> impl Iterator<Item = Map<'_>> {
    resolution.maps.iter().enumerate().map(move |(place, terms)| Map {
        index: place + 1,
        rows: resolution.degrees[place].len(),
        columns: resolution.degrees[place + 1].len(),
        terms,
        resolution,
        names: variables('y', resolution.monomials.width()),
    })
}

fn entries(terms: &[Term]) -> impl Iterator<Item = &[Term]> {
    terms.chunk_by(|a, b| (a.row, a.column) == (b.row, b.column))
}

impl<'a> Map<'a> {
    /// The terms of each column; a minimal resolution has none that is 0.
    pub(crate) fn by_column(&self) -> impl Iterator<Item = &'a [Term]> + use<'a> {
        self.terms.chunk_by(|a, b| a.column == b.column)
    }

    fn polynomial(&self, style: Style, terms: &[Term]) -> String {
        let mut sum = String::new();
        for term in terms {
            let exponents = self.resolution.monomials.get(term.monomial).unwrap_or_default();
            sum += match (sum.is_empty(), term.coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            sum += &style.multiple(&term.coefficient.abs(), style.monomial(&self.names, &exponents));
        }
        sum
    }

    /// Every entry, by row.
    pub(crate) fn dense(&self, style: Style) -> Vec<Vec<String>> {
        let mut cells = vec![vec![String::from("0"); self.columns]; self.rows];
        for entry in entries(self.terms) {
            cells[entry[0].row][entry[0].column] = self.polynomial(style, entry);
        }
        cells
    }

    /// A column as a combination of the basis, which `unit` names by its numbers from 1.
    pub(crate) fn combination(&self, column: &[Term], unit: impl Fn(usize) -> String) -> String {
        let summand = |entry: &[Term]| format!("({})*{}", self.polynomial(Style::Plain, entry), unit(entry[0].row + 1));
        Vec::from_iter(entries(column).map(summand)).join(" + ")
    }
}

/// Defines the complex `C` over the ring `R`.
pub(super) fn macaulay2(out: &mut Out, resolution: &FreeResolution) -> io::Result<()> {
    writeln!(out, "needsPackage \"Complexes\";")?;
    if resolution.maps.is_empty() {
        return writeln!(out, "C = complex R^1;");
    }
    write!(out, "C = (F := apply(")?;
    MACAULAY2.write(out, &Data::list(&resolution.degrees, Data::elements))?;
    write!(out, ", d -> R^(-d)); complex {{")?;
    joined(out, ",", maps(resolution), |out, map| {
        write!(out, "\nmap(F#{}, F#{}, ", map.index - 1, map.index)?;
        MACAULAY2.list(out, Vec::from_iter(entries(map.terms)), |out, entry| {
            write!(out, "\n  ({}, {}) => {}", entry[0].row, entry[0].column, map.polynomial(Style::Plain, entry))
        })?;
        write!(out, ")")
    })?;
    writeln!(out, "}});")
}

/// Defines the list of modules `answer_maps` and the resolution `C`, in the current ring.
pub(super) fn singular(out: &mut Out, resolution: &FreeResolution) -> io::Result<()> {
    writeln!(out, "list answer_maps;")?;
    for map in maps(resolution) {
        writeln!(out, "module answer_map; answer_map[{}] = 0;", map.columns)?;
        for (place, column) in map.by_column().enumerate() {
            writeln!(out, "answer_map[{}] = {};", place + 1, map.combination(column, |row| format!("gen({row})")))?;
        }
        writeln!(out, "attrib(answer_map, \"rank\", {});", map.rows)?;
        writeln!(out, "answer_maps[{}] = answer_map; kill answer_map;", map.index)?;
    }
    let maps = if resolution.maps.is_empty() { "list(module(ideal(0)))" } else { "answer_maps" };
    writeln!(out, "resolution C = {maps};")
}
