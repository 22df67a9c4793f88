//! `family`: a table of the members of a family, or a formula for one field.

use apery::{ErrorKind, Family, Field, Formula, Method, Value};
use rayon::prelude::*;

use super::prelude::*;
use crate::format::export;
use crate::format::formula::{Cases, polynomials};
use crate::format::syntax::JSON;
use crate::rows::{Row, Rows, Subject};

pub(super) static COMMAND: Command = Command {
    name: "family",
    topic: Topic::Many,
    about: "A table for a family of semigroups in n, or a conjectured formula",
    examples: "Examples:\n  apery family '2^n-1, 2^n+1' --n 2..9 --fields genus\n  apery family 'n^2, (n+1)^2, (n+2)^2' --formula frobenius_number",
    parameters: &[
        Parameter::new("family", Kind::Text, "FAMILY", "A semigroup in which n appears, such as `'n, n+1, n+3'`")
            .positional(),
        Parameter::new("n", Kind::Span, "A..B", "The values of n for a table"),
        Parameter { help: "The fields of the table [default: frobenius_number,genus,type]", ..FIELDS },
        Parameter::new("formula", Kind::Text, "FIELD", "Fit a quasi-polynomial in n to this field, and test it")
            .not_with(&["n", "fields"]),
        Parameter { help: "For frobenius_number, the largest integer with at most P factorizations", ..FACTORIZATIONS },
    ],
    formats: Rows::FORMATS,
    ask: Ask::Alone(ask),
};

/// The members that are computed side by side before their rows are written.
const BLOCK: i64 = 64;

fn ask(question: &Question) -> Result<Box<dyn Answer>> {
    let (family, question): (Family, _) =
        (question.arguments.text("family").unwrap_or_default().parse()?, question.clone());
    let factorizations = question.factorizations();
    let check_fields = |fields: &[Field]| match fields.iter().find(|field| field.name() != "frobenius_number") {
        Some(other) if factorizations.is_some() => Err(refusal(format!(
            "{} is for frobenius_number alone, and not for {other}",
            question.dialect.option("factorizations")
        ))),
        _ => Ok(()),
    };
    if let Some(field) = question.parsed::<Field>("formula")? {
        check_fields(&[field])?;
        if question.scrutiny.is_recorded() {
            let options = ["method", "explain", "verify"].map(|name| question.dialect.option(name)).join(", ");
            return Err(refusal(format!(
                "a formula is fitted to many members by many algorithms; {options} are for a table"
            )));
        }
        let formula = match factorizations {
            Some(p) => family.p_frobenius_formula(p, &question.budget)?,
            None => family.formula(field, &question.budget)?,
        };
        let budget = question.budget.with_method(Method::Auto);
        let is_truth =
            formula.checked().iter().find_map(|n| family.member(n, &budget).and_then(|s| s.field(field)).ok());
        let is_truth = matches!(is_truth, Some(Value::Bool(_)));
        return Ok(Box::new(Conjecture { is_truth, family, field, factorizations, formula }));
    }
    let [n, formula] = ["n", "formula"].map(|name| question.dialect.option(name));
    let range = question.span("n")?.ok_or_else(|| refusal(format!("expected {n} for a table, or {formula}")))?;
    // Text that gives no member at all is malformed.
    let mut first =
        (0..BLOCK).map(|k| question.scrutiny.read(&question.budget, |budget| family.member(range.start() + k, budget)));
    if let Some(Err(error)) = first.next().filter(|member| member.is_err() && first.all(|member| member.is_err())) {
        return Err(error);
    }
    let defaults = ["frobenius_number", "genus", "type"].map(String::from);
    let defaults = if factorizations.is_some() { &defaults[..1] } else { &defaults };
    let fields = question.fields()?.map_or_else(|| named(defaults), Ok)?;
    check_fields(&fields)?;
    let value = move |s: &Semigroup, field: Field| match factorizations {
        Some(p) => s.numerical()?.p_frobenius_number(p).map(Value::Integer),
        None => s.field(field),
    };
    let columns = ["n", "generators"].into_iter().chain(fields.iter().map(|field| field.name())).collect();
    let asked = question.clone();
    let subject = Subject::Family(family.to_string());
    let row = move |n: Int| -> Result<Row> {
        let values = question.scrutiny.read(&question.budget, |budget| family.member(&n, budget)).and_then(|s| {
            [Ok(Value::List(s.generators()))]
                .into_iter()
                .chain(fields.iter().map(|&field| value(&s, field)))
                .collect::<Result<Vec<_>>>()
        });
        match values {
            Ok(values) => Ok(([Value::Integer(n)].into_iter().chain(values).collect(), None)),
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => {
                Ok((vec![Value::Integer(n)], Some(question.dialect.explain(&error))))
            }
            Err(error) => Err(error),
        }
    };
    let produce = Box::new(move |visit: &mut dyn FnMut(Row) -> std::ops::ControlFlow<()>| {
        for start in std::iter::successors(Some(range.start().clone()), |start| Some(start + BLOCK))
            .take_while(|start| start <= range.end())
        {
            let block: Vec<Int> = (0..BLOCK).map(|k| &start + k).filter(|n| n <= range.end()).collect();
            for row in block.into_par_iter().map(&row).collect::<Vec<_>>() {
                if visit(row?).is_break() {
                    return Ok(());
                }
            }
        }
        Ok(())
    });
    Rows { subject, key: "rows", columns, produce }.answer(&asked)
}

struct Conjecture {
    family: Family,
    field: Field,
    factorizations: Option<u64>,
    formula: Formula,
    is_truth: bool,
}

impl Conjecture {
    fn caveat(&self) -> String {
        let (checked, largest) =
            (self.formula.checked(), self.formula.checked().last().map(Int::to_string).unwrap_or_default());
        let largest = if largest.len() > 12 { format!("a number of {} digits", largest.len()) } else { largest };
        let (first, last) = (self.formula.start(), self.formula.tested_to());
        format!(
            "This is a conjecture, not a theorem: it was tested on every n from {first} to {last}, and on {} up to {largest}.",
            counted(checked.iter().filter(|n| *n > last).count(), "further value")
        )
    }
}

impl Answer for Conjecture {
    fn record(&self) -> Result<Record<'_>> {
        let mut record =
            vec![("family", Data::Text(self.family.to_string())), ("field", Data::Text(self.field.name().into()))];
        record.extend(self.factorizations.map(|p| ("factorizations", Data::number(p))));
        record.extend([
            ("period", Data::number(self.formula.period())),
            ("from", Data::number(self.formula.start())),
            ("tested_to", Data::number(self.formula.tested_to())),
            ("polynomials", polynomials(&self.formula)),
            ("checked", Data::list(self.formula.checked(), Data::number)),
            ("note", Data::Text(self.caveat())),
        ]);
        Ok(record)
    }

    fn write(&self, format: Format, out: &mut Out) -> io::Result<()> {
        let record = self.record().map_err(io::Error::other)?;
        let cases = Cases { formula: &self.formula, is_truth: self.is_truth, note: &self.caveat() };
        let label = match self.factorizations {
            Some(p) => format!("{p}-{}", text::label(self.field)),
            None => text::label(self.field),
        };
        match format {
            Format::Text => cases.text(&format!("{label} of {}", self.family), out),
            Format::Latex => cases.latex(&format!("{} (conjectured)", latex::words(&label)), out),
            Format::Json => JSON.line(out, record),
            Format::Csv | Format::Tsv => table::csv(out, format, Table::Keys, record),
            Format::Gap => export::gap_record(out, record),
            Format::Singular => export::singular(out, record, None),
            Format::Macaulay2 => export::macaulay2(out, record, None),
            unlisted => unlisted.lacking(),
        }
    }
}
