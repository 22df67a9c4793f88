//! The solutions of a system as a whole list, and their number.

use apery::{LinearSystem, Solutions, Vectors};

use super::super::prelude::*;
use super::shown;

pub(super) struct List {
    solutions: Vectors,
    directions: Vectors,
    free: Vectors,
    count: Option<Int>,
    /// Whether the list stops short of the count only because text shows no more.
    is_for_text: bool,
    /// Whether a limit may have left out some minimal solutions of an unbounded system.
    is_at_limit: bool,
}

fn count_data(count: &Option<Int>) -> Data<'_> {
    count.as_ref().map_or(Data::Null, Data::number)
}

fn vectors(list: &Vectors) -> impl ExactSizeIterator<Item = Element> {
    list.iter().map(Element::Vector)
}

impl List {
    pub(super) fn of(found: Solutions, limit: Option<usize>) -> Self {
        let Solutions { solutions, directions, free, count, .. } = found;
        let is_at_limit = limit == Some(solutions.len());
        List { solutions, directions, free, count, is_for_text: false, is_at_limit }
    }

    pub(super) fn of_bounded(solutions: Vectors, count: Option<Int>) -> Self {
        let none = Vectors::from_rows(solutions.width(), Vec::<Vec<Int>>::new());
        let is_for_text = count != Some(solutions.len().into());
        List { solutions, directions: none.clone(), free: none, count, is_for_text, is_at_limit: false }
    }

    fn is_bounded(&self) -> bool {
        self.directions.is_empty() && self.free.is_empty()
    }

    fn is_whole(&self) -> bool {
        self.count == Some(self.solutions.len().into())
    }

    fn infinite_text(&self, out: &mut Out) -> io::Result<()> {
        out.lines(vectors(&self.solutions))?;
        if !self.directions.is_empty() {
            writeln!(out, "plus any sum of {}:", counted(self.directions.len(), "direction"))?;
            out.lines(vectors(&self.directions))?;
        }
        if !self.free.is_empty() {
            writeln!(out, "plus any integer combination of {}:", counted(self.free.len(), "free vector"))?;
            out.lines(vectors(&self.free))?;
        }
        Ok(())
    }
}

impl Finding<LinearSystem> for List {
    fn record(&self) -> Record<'_> {
        vec![
            ("solutions", Data::vectors(&self.solutions)),
            ("directions", Data::vectors(&self.directions)),
            ("free", Data::vectors(&self.free)),
            ("count", count_data(&self.count)),
        ]
    }

    fn text(&self, system: &LinearSystem, out: &mut Out) -> io::Result<()> {
        shown::text(system, out)?;
        let (unknowns, listed) = (shown::unknowns(system), self.solutions.len());
        match &self.count {
            Some(count) if count.is_zero() => return writeln!(out, "no solution"),
            Some(count) if self.is_for_text => {
                writeln!(out, "{} {unknowns}:", counted(count, "solution"))?;
                let shown = out.shown(listed, MAIN);
                out.lines(vectors(&self.solutions).take(shown))?;
                let hint = out.hint();
                return writeln!(out, "  … and {} more{hint}", count - Int::from(shown));
            }
            Some(count) if self.is_whole() => writeln!(out, "{} {unknowns}:", counted(count, "solution"))?,
            Some(count) => writeln!(out, "{} {unknowns}; the first {listed}:", counted(count, "solution"))?,
            None if self.is_bounded() => {
                writeln!(out, "more than {} {unknowns}; the first {listed}:", counted(listed, "solution"))?;
            }
            None => {
                let part = if self.is_at_limit { "among them the first" } else { "namely the" };
                writeln!(out, "infinitely many solutions {unknowns}, {part} {}:", counted(listed, "minimal one"))?;
                return self.infinite_text(out);
            }
        }
        out.lines(vectors(&self.solutions))
    }

    fn latex(&self, system: &LinearSystem, out: &mut Out) -> io::Result<()> {
        shown::latex(system, out)?;
        let unknowns = shown::latex_unknowns(system);
        if self.count == Some(Int::ZERO) {
            return writeln!(out, "$\\{{{unknowns}\\}} = \\emptyset$");
        }
        let relation = if self.is_whole() || (!self.is_bounded() && !self.is_at_limit) { "=" } else { "\\supseteq" };
        latex::formula(out, &format!("\\{{{unknowns}\\}} {relation} "), latex::BRACES, vectors(&self.solutions))?;
        for (set, list) in [("N", &self.directions), ("Z", &self.free)] {
            if !list.is_empty() {
                latex::formula(out, &format!("{{}} + \\mathbb{{{set}}}"), latex::BRACES, vectors(list))?;
            }
        }
        writeln!(out)
    }

    fn table(&self, system: &LinearSystem) -> Table<'_> {
        let columns = system.variables().to_vec();
        if self.is_bounded() {
            return Table::new(columns, self.solutions.iter());
        }
        Table::Lists(
            "solution_kind",
            columns,
            vec![("solution", &self.solutions), ("direction", &self.directions), ("free", &self.free)],
        )
    }

    fn ideal(&self, _: &LinearSystem) -> Option<Ideal<'_>> {
        None
    }
}

/// The number of solutions, unless there are infinitely many.
pub(super) struct Counted(pub(super) Option<Int>);

impl Finding<LinearSystem> for Counted {
    fn record(&self) -> Record<'_> {
        vec![("count", count_data(&self.0))]
    }

    fn text(&self, system: &LinearSystem, out: &mut Out) -> io::Result<()> {
        shown::text(system, out)?;
        writeln!(
            out,
            "{}",
            self.0.as_ref().map_or("infinitely many solutions".into(), |count| counted(count, "solution"))
        )
    }

    fn latex(&self, system: &LinearSystem, out: &mut Out) -> io::Result<()> {
        shown::latex(system, out)?;
        let count = self.0.as_ref().map_or("\\infty".into(), Int::to_string);
        writeln!(out, "$\\#\\{{{}\\}} = {count}$", shown::latex_unknowns(system))
    }

    fn table(&self, _: &LinearSystem) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &LinearSystem) -> Option<Ideal<'_>> {
        None
    }
}
