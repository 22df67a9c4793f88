//! Answers as input for GAP, Singular and Macaulay2.
//!
//! Each defines the answer's JSON keys. An answer that is an ideal also defines a ring `R` and the ideal `I`.

use std::io::{self, Write};

use apery::{Element, Int, Semigroup};

use super::algebra::variables;
use super::syntax::{GAP, MACAULAY2, SINGULAR, joined};
use super::unsupported;
use crate::{Data, Out, Record};

pub struct Ideal<'a> {
    pub variables: Vec<String>,
    /// The term order, where the generators are a Gröbner basis for it.
    pub order: Option<Vec<Vec<Int>>>,
    /// The degree of each variable, where there is no x.
    pub degrees: Option<Vec<Element>>,
    pub largest_exponent: Int,
    pub generators: Box<dyn Iterator<Item = String> + 'a>,
}

impl<'a> Ideal<'a> {
    /// An ideal in the variables y of `s`, with no term order.
    pub fn in_y(s: &Semigroup, largest_exponent: Option<Int>, generators: impl Iterator<Item = String> + 'a) -> Self {
        let degrees: Vec<Element> = s.generators().iter().collect();
        Ideal {
            variables: variables('y', degrees.len()),
            order: None,
            degrees: Some(degrees),
            largest_exponent: largest_exponent.unwrap_or_default(),
            generators: Box::new(generators),
        }
    }

    /// These systems keep exponents and weights in 31 bits, and do not always notice an overflow.
    fn check_fits(&self, system: &str, out: &Out) -> io::Result<()> {
        let weights =
            self.order.iter().flatten().flatten().chain(self.degrees.iter().flatten().flat_map(Element::coordinates));
        if weights.chain([&self.largest_exponent]).any(|n| n.abs() >= 1 << 30) {
            return Err(unsupported(format!(
                "{system} cannot hold exponents or weights of 2^30 and more; {}",
                out.other_format("json, gap or 4ti2")
            )));
        }
        Ok(())
    }

    fn write_generators(self, out: &mut Out, zero: &str) -> io::Result<()> {
        let mut generators = self.generators.peekable();
        let zero = generators.peek().is_none().then(|| zero.to_owned());
        joined(out, ",", generators.chain(zero), |out, generator| write!(out, "\n  {generator}"))
    }
}

fn numbers(row: &[Int]) -> String {
    row.iter().map(Int::to_string).collect::<Vec<_>>().join(", ")
}

/// The keys that the ideal does not already give.
fn keys(record: Record) -> Record {
    record.into_iter().filter(|(_, data)| !matches!(data, Data::Binomials(_))).collect()
}

pub fn gap_record(out: &mut Out, record: Record) -> io::Result<()> {
    write!(out, "answer := ")?;
    GAP.write(out, &Data::Record(record))?;
    writeln!(out, ";;")
}

pub fn gap(out: &mut Out, semigroup: &Semigroup, record: Record, ideal: Option<Ideal>) -> io::Result<()> {
    // GAP has only cofinite numerical semigroups, and affine ones without negative coordinates.
    let constructor = match semigroup {
        Semigroup::Numerical(s) => (*s.gcd() == 1).then_some("NumericalSemigroup("),
        Semigroup::Affine(s) => {
            (!s.generators().iter().flatten().any(Int::is_negative)).then_some("AffineSemigroup(\"generators\", ")
        }
    };
    gap_record(out, record)?;
    if let Some(constructor) = constructor {
        writeln!(out, "LoadPackage(\"numericalsgps\");;\nS := {constructor}answer.generators);;")?;
    }
    let Some(ideal) = ideal else { return Ok(()) };
    writeln!(out, "R := PolynomialRing(Rationals, [\"{}\"]);;", ideal.variables.join("\", \""))?;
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
    let order = ideal.order.as_ref().map_or("dp".into(), |rows| format!("M({})", numbers(&rows.concat())));
    let bound = (&ideal.largest_exponent * 64).clamp(32767.into(), i32::MAX.into());
    write!(out, "ring R = 0, ({}), ({order}, L({bound}));\nideal I =", ideal.variables.join(", "))?;
    ideal.write_generators(out, "0")?;
    writeln!(out, ";")
}

pub fn macaulay2(out: &mut Out, record: Record, ideal: Option<Ideal>) -> io::Result<()> {
    ideal.iter().try_for_each(|ideal| ideal.check_fits("Macaulay2", out))?;
    write!(out, "answer = ")?;
    MACAULAY2.write(out, &Data::Record(keys(record))).and_then(|()| writeln!(out, ";"))?;
    let Some(ideal) = ideal else { return Ok(()) };
    write!(out, "R = QQ[{}", ideal.variables.join(", "))?;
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
    write!(out, "];\nI = ideal(")?;
    ideal.write_generators(out, "0_R")?;
    writeln!(out, ");")
}
