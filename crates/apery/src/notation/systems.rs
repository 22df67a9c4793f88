//! The ways in for systems and lattices.

use std::collections::BTreeMap;
use std::str::FromStr;

use serde_json::value::RawValue;

use super::context::Context;
use super::description::Description;
use super::reader::{Noted, Reader, check_length, describe_file, describe_text, spanning_part};
use super::words::Role;
use super::{InputFormat, constraints, encoding, json, matrices, normaliz, zsolve};
use crate::lattice::transposed;
use crate::{Budget, Elements, Error, Int, Lattice, LinearSystem, Objective, Result};

impl Reader {
    /// Reads linear constraints, such as `3x + 5y = 100, 0 < x <= 3, x = y mod 4, y in Z`.
    #[doc = example!(Reader::new().system("x >= -2", &Budget::new())?.warning.is_some() => true)]
    pub fn system(&self, text: &str, budget: &Budget) -> Result<Noted<LinearSystem>> {
        check_length(text.len())?;
        self.noted(budget, |context| constraints::read(text, context))
    }

    /// Reads a file of such constraints, a Normaliz input or a project of 4ti2. `beside` has the extension and the
    /// contents of each further file of the project: `rhs`, `rel`, `sign`, `lb` and `ub`.
    ///
    /// ```
    /// use apery::{Budget, InputFormat, Reader};
    /// let beside: [(&str, &[u8]); 2] = [("rhs", b"1 1 8"), ("sign", b"1 2 1 1")];
    /// let read = Reader::new().system_file(b"1 2 3 5", Some(InputFormat::FourTiTwo), &beside, &Budget::new())?;
    /// assert_eq!(read.value.to_string(), "3x1 + 5x2 = 8; x1, x2 in N");
    /// # Ok::<(), apery::Error>(())
    /// ```
    pub fn system_file(
        &self,
        contents: &[u8],
        format: Option<InputFormat>,
        beside: &[(&str, &[u8])],
        budget: &Budget,
    ) -> Result<Noted<LinearSystem>> {
        check_length(contents.len())?;
        let text = &encoding::plain_text(contents)?;
        self.noted(budget, |context| match format.unwrap_or_else(|| recognize(text)) {
            InputFormat::Text => constraints::read(text, context),
            InputFormat::Json => constraints::read(&lines_of_answer(text)?, context),
            InputFormat::Normaliz => normaliz::read_system(text, context),
            InputFormat::FourTiTwo => {
                matrices::refuse_marked_answer(contents)?;
                zsolve::read(text, false, beside, context)
            }
            InputFormat::Relations => zsolve::read(text, true, beside, context),
            InputFormat::Csv | InputFormat::FourTiTwoRows => Err(Error::input(
                "a table of numbers is no system; expected constraints, or a file of Normaliz or 4ti2",
            )),
        })
    }

    /// Reads `lattice([[…], …])` as the span of its rows, and any other matrix or list as the relations among the
    /// generators that [`Reader::text`] would find in it.
    #[doc = example!(Reader::new().lattice("[[2], [-3]]", &Budget::new())?.value.is_relations() => true)]
    pub fn lattice(&self, text: &str, budget: &Budget) -> Result<Noted<Lattice>> {
        check_length(text.len())?;
        self.noted(budget, |context| {
            let Some(rows) = spanning_part(text) else {
                return relations(describe_text(text, context)?, budget);
            };
            let Elements::Vectors(rows) = rows.parse()? else {
                return Err(Error::input("expected a list of vectors, as in lattice([[2, 1, -3], [-1, 3, -2]])"));
            };
            span(rows.to_vec(), context)
        })
    }

    /// The same for a file, in which [`InputFormat::Relations`] is a matrix whose rows span the lattice.
    #[doc = example!(Reader::new().lattice_file(b"1 2 2 -2", Some(InputFormat::Relations), &Budget::new())?.value.width() => 2)]
    pub fn lattice_file(
        &self,
        contents: &[u8],
        format: Option<InputFormat>,
        budget: &Budget,
    ) -> Result<Noted<Lattice>> {
        check_length(contents.len())?;
        let text = &encoding::plain_text(contents)?;
        if format != Some(InputFormat::Relations) && spanning_part(text).is_some() {
            return self.lattice(text, budget);
        }
        self.noted(budget, |context| {
            if format != Some(InputFormat::Relations) {
                return relations(describe_file(contents, format, context)?, budget);
            }
            let (rows, width) = matrices::sized_rows(text, context)?;
            LinearSystem::in_integers(width)?;
            span(if rows.is_empty() { vec![vec![Int::ZERO; width]] } else { rows }, context)
        })
    }
}

fn span(rows: Vec<Vec<Int>>, context: &Context) -> Result<Lattice> {
    let rows = if context.transpose { transposed(&rows) } else { rows };
    Ok(Lattice::of(rows, false)?.with_budget(context.budget.clone()))
}

fn relations(description: Description, budget: &Budget) -> Result<Lattice> {
    let generators = match description {
        Description::Numbers(Role::Generators, numbers) => numbers.into_iter().map(|a| vec![a]).collect(),
        Description::Vectors(Role::Generators, vectors) => vectors,
        Description::Graded(inner, _) => return relations(*inner, budget),
        _ => return Err(Error::input("expected a matrix, or lattice([[…], …])")),
    };
    Ok(Lattice::of(generators, true)?.with_budget(budget.clone()))
}

fn recognize(text: &str) -> InputFormat {
    if json::is_object(text) {
        InputFormat::Json
    } else if text.contains("amb_space") || normaliz::has_old_layout(text) {
        InputFormat::Normaliz
    } else if !text.is_empty() && matrices::words(text).all(|word| word.parse::<Int>().is_ok()) {
        InputFormat::FourTiTwo
    } else {
        InputFormat::Text
    }
}

/// The system that an answer in JSON shows.
fn lines_of_answer(text: &str) -> Result<String> {
    let fields = serde_json::from_str::<BTreeMap<String, &RawValue>>(text).ok();
    let lines = fields.and_then(|fields| serde_json::from_str::<Vec<String>>(fields.get("system")?.get()).ok());
    let missing = || Error::input("expected a JSON object with the key `system`, a list of constraints");
    Ok(lines.ok_or_else(missing)?.join("\n"))
}

impl LinearSystem {
    /// Reads a linear expression in its unknowns, or a list with the cost of each.
    #[doc = example!("x + y = 3".parse::<LinearSystem>()?.objective("y - 2(x - 1)")?.to_string() => "-2x + y + 2")]
    ///
    /// # Errors
    /// If the text is not that, with the place.
    pub fn objective(&self, text: &str) -> Result<Objective> {
        constraints::objective(text, self)
    }
}

impl FromStr for LinearSystem {
    type Err = Error;

    /// What [`Reader::system`] reads, without any warning.
    fn from_str(text: &str) -> Result<Self> {
        Ok(Reader::new().system(text, &Budget::new())?.value)
    }
}
