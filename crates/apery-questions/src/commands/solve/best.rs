//! The least or the greatest value of an objective.

use apery::{LinearSystem, Objective, Optimum};

use super::super::prelude::*;
use super::shown;
use crate::format::algebra::ratio;

pub(super) struct Best {
    objective: Objective,
    is_least: bool,
    found: Option<Optimum>,
}

impl Best {
    /// `option` is `minimize` or `maximize`.
    pub(super) fn new(system: &LinearSystem, option: &str, question: &Question) -> Result<Self> {
        let text = question.arguments.text(option).unwrap_or_default();
        let objective = system.objective(text).map_err(|error| question.about(option, &error))?;
        let is_least = option == "minimize";
        let found = if is_least { system.minimize(&objective) } else { system.maximize(&objective) }?;
        Ok(Best { objective, is_least, found })
    }
}

impl Finding<LinearSystem> for Best {
    fn record(&self) -> Record<'_> {
        let value = |found: &Optimum| match found.denominator == 1 {
            true => Data::number(&found.value),
            false => Data::Ratio(found.value.clone(), found.denominator.clone()),
        };
        vec![
            ("objective", Data::Text(self.objective.to_string())),
            ("value", self.found.as_ref().map_or(Data::Null, value)),
            ("solution", self.found.as_ref().map_or(Data::Null, |found| Data::Vector(found.solution[..].into()))),
        ]
    }

    fn text(&self, system: &LinearSystem, out: &mut Out) -> io::Result<()> {
        shown::text(system, out)?;
        let Some(Optimum { value, denominator, solution, .. }) = &self.found else {
            return writeln!(out, "no solution");
        };
        let kind = if self.is_least { "least" } else { "greatest" };
        let (value, solution) = (ratio(value, denominator), Element::Vector(solution.clone()));
        writeln!(out, "{} has the {kind} value {value}, at {} = {solution}", self.objective, shown::unknowns(system))
    }

    fn latex(&self, system: &LinearSystem, out: &mut Out) -> io::Result<()> {
        shown::latex(system, out)?;
        let unknowns = shown::latex_unknowns(system);
        let Some(Optimum { value, denominator, solution, .. }) = &self.found else {
            return writeln!(out, "$\\{{{unknowns}\\}} = \\emptyset$");
        };
        let operator = if self.is_least { "min" } else { "max" };
        let objective = shown::latex_line(&self.objective.to_string());
        let (value, solution) = (ratio(value, denominator), Element::Vector(solution.clone()));
        writeln!(out, "$\\{operator}({objective}) = {value}$ at ${unknowns} = {solution}$")
    }

    fn table(&self, _: &LinearSystem) -> Table<'_> {
        Table::Keys
    }

    fn ideal(&self, _: &LinearSystem) -> Option<Ideal<'_>> {
        None
    }
}
