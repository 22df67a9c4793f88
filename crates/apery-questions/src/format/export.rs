//! Answers as input for GAP, Singular and Macaulay2.
//!
//! Each defines the answer's JSON keys. An answer that is an ideal also defines a ring `R` and the ideal `I`, and a
//! resolution the complex `C`.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};

use apery::{Element, FreeResolution, Int, Semigroup, Vectors};

use super::algebra::{Style::Plain, sides, variables};
use super::syntax::{GAP, LONGEST_LIST, MACAULAY2, SINGULAR, joined};
use super::{matrices, unsupported};
use crate::{Data, Out, Record};

pub struct Ideal<'a> {
    pub variables: Vec<String>,
    /// The term order, where the generators are a Gröbner basis for it.
    pub order: Option<Vec<Vec<Int>>>,
    /// The degree of each variable, where there is no x.
    pub degrees: Option<Vec<Element>>,
    /// Each generator as its lead minus its trail.
    pub generators: Cow<'a, Vectors>,
    /// Whether the trails are left out.
    pub is_monomial: bool,
    pub characteristic: u64,
    /// That of the quotient, whose first map has these generators.
    pub resolution: Option<&'a FreeResolution>,
    /// A positive weight for each variable, under which the generators are homogeneous.
    pub grading: Option<&'a [Int]>,
}

impl<'a> Ideal<'a> {
    /// An ideal of binomials in the variables y of `s`, with no term order.
    pub fn in_y(s: &Semigroup, generators: Cow<'a, Vectors>) -> Self {
        let degrees: Vec<Element> = s.generators().iter().collect();
        Ideal { degrees: Some(degrees), ..Self::ungraded(s.generators().len(), generators) }
    }

    /// The same for a semigroup, or else for a lattice, which has no degrees.
    pub fn of_relations(semigroup: Option<&Semigroup>, generators: &'a Vectors) -> Self {
        match semigroup {
            Some(s) => Self::in_y(s, Cow::Borrowed(generators)),
            None => Self::ungraded(generators.width(), Cow::Borrowed(generators)),
        }
    }

    fn ungraded(count: usize, generators: Cow<'a, Vectors>) -> Self {
        Ideal {
            variables: variables('y', count),
            order: None,
            degrees: None,
            generators,
            is_monomial: false,
            characteristic: 0,
            resolution: None,
            grading: None,
        }
    }

    fn largest_exponent(&self) -> Int {
        let exponents = self.resolution.map_or(&*self.generators, |resolution| &resolution.monomials);
        exponents.entries().iter().map(|e| e.abs()).max().unwrap_or_default()
    }

    /// The rows of the order, and each coordinate of the degrees.
    fn weights(&self) -> Vec<Vec<Int>> {
        let degrees = self.degrees.as_deref().unwrap_or_default();
        let coordinate = |c: usize| degrees.iter().map(|a| a.coordinates()[c].clone()).collect();
        let width = degrees.first().map_or(0, |a| a.coordinates().len());
        self.order.iter().flatten().cloned().chain((0..width).map(coordinate)).collect()
    }

    /// These systems keep exponents and weights in 31 bits, and do not always notice an overflow.
    fn check_fits(&self, system: &str, out: &Out) -> io::Result<()> {
        if self.weights().iter().flatten().chain([&self.largest_exponent()]).any(|n| n.abs() >= 1 << 30) {
            let instead = out.other_format("json, gap or 4ti2");
            return Err(unsupported(format!("{system} cannot hold exponents or weights of 2^30 and more; {instead}")));
        }
        Ok(())
    }

    /// Macaulay2 also keeps each weighted degree of a monomial in 31 bits. The degrees' coordinates add up there.
    fn check_degrees_fit(&self, out: &Out) -> io::Result<()> {
        let mut weights = self.weights();
        weights.push(vec![Int::ONE; self.variables.len()]);
        weights.extend(
            self.degrees
                .iter()
                .map(|degrees| degrees.iter().map(|a| a.coordinates().iter().map(Int::abs).sum()).collect()),
        );
        let weight = |row: &[Int], side: &[Int]| {
            row.iter().zip(side).filter(|(_, e)| !e.is_zero()).map(|(w, e)| w.abs() * e).sum::<Int>()
        };
        let is_heavy = |side: &Vec<Int>| weights.iter().any(|row| weight(row, side) >= 1 << 31);
        let shifts = self.resolution.iter().flat_map(|resolution| &resolution.degrees);
        let is_far = |shift: Element| shift.coordinates().iter().map(Int::abs).sum::<Int>() >= 1 << 31;
        if self.generators.iter().any(|vector| sides(&vector).iter().any(is_heavy))
            || shifts.flat_map(|degrees| degrees.iter()).any(is_far)
        {
            let instead = out.other_format("json, gap, singular or 4ti2");
            return Err(unsupported(format!(
                "Macaulay2 cannot hold a monomial whose weighted degree is 2^31 or more; {instead}"
            )));
        }
        Ok(())
    }

    fn generator(&self, vector: &[Int]) -> String {
        let [lead, trail] = sides(vector).map(|side| Plain.monomial(&self.variables, &side));
        if self.is_monomial { lead } else { format!("{lead} - {trail}") }
    }

    fn write_generators(&self, out: &mut Out, zero: &str) -> io::Result<()> {
        let zero = self.generators.is_empty().then(|| zero.to_owned());
        let generators = self.generators.iter().map(|vector| self.generator(&vector));
        joined(out, ",", generators.chain(zero), |out, generator| write!(out, "\n  {generator}"))
    }
}

fn numbers(row: &[Int]) -> String {
    row.iter().map(Int::to_string).collect::<Vec<_>>().join(", ")
}

/// The keys that the ideal or the complex does not already give.
fn keys(record: Record) -> Record {
    record.into_iter().filter(|(key, data)| *key != "maps" && !matches!(data, Data::Binomials(_))).collect()
}

pub fn gap_record(out: &mut Out, record: Record) -> io::Result<()> {
    write!(out, "answer := ")?;
    GAP.write(out, &Data::Record(record))?;
    writeln!(out, ";;")
}

/// GAP has only cofinite numerical semigroups, and affine ones without negative coordinates.
fn gap_constructor(semigroup: &Semigroup) -> Option<&'static str> {
    match semigroup {
        Semigroup::Numerical(s) => {
            // It holds consecutive generators as a range, whose ends must be below 2^60.
            let distinct: BTreeSet<&Int> = s.generators().iter().collect();
            let last = s.multiplicity() + Int::from(distinct.len() - 1);
            let is_long_range = distinct.last() == Some(&&last) && last >= 1 << 60;
            (*s.gcd() == 1 && !is_long_range).then_some("NumericalSemigroup(")
        }
        Semigroup::Affine(s) => {
            (!s.generators().iter().flatten().any(Int::is_negative)).then_some("AffineSemigroup(\"generators\", ")
        }
    }
}

pub fn gap(out: &mut Out, semigroup: Option<&Semigroup>, record: Record, ideal: Option<Ideal>) -> io::Result<()> {
    let has_relative_ideal = record.iter().any(|(key, _)| *key == "ideal_generators");
    gap_record(out, record)?;
    if let Some(constructor) = semigroup.and_then(gap_constructor) {
        writeln!(out, "LoadPackage(\"numericalsgps\");;\nS := {constructor}answer.generators);;")?;
        if has_relative_ideal {
            writeln!(out, "I := answer.ideal_generators + S;;")?;
        }
    } else if semigroup.is_some() {
        writeln!(out, "# NumericalSgps cannot hold this semigroup, so S is not defined.")?;
    }
    let Some(ideal) = ideal else { return Ok(()) };
    let field = if ideal.characteristic == 0 { "Rationals".into() } else { format!("GF({})", ideal.characteristic) };
    writeln!(out, "R := PolynomialRing({field}, [\"{}\"]);;", ideal.variables.join("\", \""))?;
    ideal
        .variables
        .iter()
        .zip(1..)
        .try_for_each(|(name, i): (_, usize)| writeln!(out, "{name} := IndeterminatesOfPolynomialRing(R)[{i}];;"))?;
    write!(out, "I := Ideal(R, [")?;
    ideal.write_generators(out, "Zero(R)")?;
    writeln!(out, "]);;")
}

pub fn singular(out: &mut Out, record: Record, ideal: Option<Ideal>) -> io::Result<()> {
    ideal.iter().try_for_each(|ideal| ideal.check_fits("Singular", out))?;
    if ideal.as_ref().is_some_and(|ideal| ideal.characteristic >= 1 << 31) {
        let instead = out.other_format("json, gap or macaulay2");
        return Err(unsupported(format!("Singular has no prime field of 2^31 elements or more; {instead}")));
    }
    // Names such as `size` and `type` are taken in Singular, and it keeps an old value of another type.
    for (key, data) in keys(record) {
        let kind = match data {
            Data::Integer(_) => "bigint",
            Data::Bool(_) => "int",
            Data::Text(_) | Data::Ratio(..) => "string",
            _ => "list",
        };
        write!(out, "if (defined(answer_{key})) {{ kill answer_{key}; }}\n{kind} answer_{key} = ")?;
        SINGULAR.write(out, &data).and_then(|()| writeln!(out, ";"))?;
    }
    let Some(ideal) = ideal else { return Ok(()) };
    let order = match (&ideal.order, ideal.grading) {
        (Some(rows), _) => format!("M({})", numbers(&rows.concat())),
        (None, Some(weights)) if weights.iter().all(|weight| *weight < 1 << 30) => format!("wp({})", numbers(weights)),
        _ => "dp".into(),
    };
    let bound = (ideal.largest_exponent() * 64).clamp(32767.into(), i32::MAX.into());
    write!(
        out,
        "ring R = {}, ({}), ({order}, L({bound}));\nideal I =",
        ideal.characteristic,
        ideal.variables.join(", ")
    )?;
    ideal.write_generators(out, "0")?;
    writeln!(out, ";")?;
    ideal.resolution.map_or(Ok(()), |resolution| matrices::singular(out, resolution))
}

pub fn macaulay2(out: &mut Out, record: Record, ideal: Option<Ideal>) -> io::Result<()> {
    ideal
        .iter()
        .try_for_each(|ideal| ideal.check_fits("Macaulay2", out).and_then(|()| ideal.check_degrees_fit(out)))?;
    write!(out, "answer = ")?;
    MACAULAY2.write(out, &Data::Record(keys(record))).and_then(|()| writeln!(out, ";"))?;
    let Some(ideal) = ideal else { return Ok(()) };
    let field = if ideal.characteristic == 0 { "QQ".into() } else { format!("ZZ/{}", ideal.characteristic) };
    write!(out, "R = {field}[{}", ideal.variables.join(", "))?;
    if let Some(degrees) = &ideal.degrees {
        write!(
            out,
            ", Degrees => {{{}}}",
            degrees.iter().map(|a| format!("{{{}}}", numbers(a.coordinates()))).collect::<Vec<_>>().join(", ")
        )?;
    }
    if let Some(rows) = &ideal.order {
        write!(
            out,
            ", MonomialOrder => {{{}}}",
            rows.iter().map(|row| format!("Weights => {{{}}}", numbers(row))).collect::<Vec<_>>().join(", ")
        )?;
    }
    if ideal.generators.len() > LONGEST_LIST {
        write!(out, "];\nI = ideal ")?;
        MACAULAY2.list(out, &*ideal.generators, |out, vector| write!(out, "\n  {}", ideal.generator(&vector)))?;
        writeln!(out, ";")?;
    } else {
        write!(out, "];\nI = ideal(")?;
        ideal.write_generators(out, "0_R")?;
        writeln!(out, ");")?;
    }
    ideal.resolution.map_or(Ok(()), |resolution| matrices::macaulay2(out, resolution))
}
