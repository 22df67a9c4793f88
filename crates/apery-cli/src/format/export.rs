//! Answers as input for GAP, Singular and Macaulay2.
//!
//! Each defines the answer's JSON keys. An answer that is an ideal also defines a ring `R` and the ideal `I`.

use std::io::{self, Write};

use apery::{Element, Int, Semigroup};

use super::algebra::{Style::Plain, variables};
use super::syntax::{GAP, MACAULAY2, SINGULAR, joined};
use super::unsupported;
use crate::answer::Answer;
use crate::data::{Data, Record};

struct Ideal<'a> {
    variables: Vec<String>,
    /// The term order, where the generators are a Gröbner basis for it.
    order: Option<Vec<Vec<Int>>>,
    /// The degree of each variable, where there is no x.
    degrees: Option<Vec<Element>>,
    largest_exponent: Int,
    generators: Box<dyn Iterator<Item = String> + 'a>,
}

impl<'a> Ideal<'a> {
    fn of(semigroup: &Semigroup, answer: &'a Answer) -> Option<Self> {
        let degrees: Vec<Element> = semigroup.generators().iter().collect();
        let (y, names) = (variables('y', degrees.len()), variables('y', degrees.len()));
        let (variables, order, largest, generators): (_, _, _, Box<dyn Iterator<Item = String>>) = match answer {
            Answer::Groebner(basis) => {
                let binomials = basis.iter().map(|binomial| Plain.binomial(basis.variables(), &binomial));
                (
                    basis.variables().to_vec(),
                    Some(basis.order_matrix()),
                    basis.vectors().entries().iter().map(|e| e.abs()).max(),
                    Box::new(binomials),
                )
            }
            Answer::Presentation(found) => {
                let largest = found
                    .relations
                    .iter()
                    .flat_map(|relation| relation.lead.iter().chain(&relation.trail))
                    .max()
                    .cloned();
                (
                    y,
                    None,
                    largest,
                    Box::new(found.relations.iter().map(move |relation| Plain.binomial(&names, relation))),
                )
            }
            Answer::Staircase(stairs) => {
                // The variables that the Apéry set is taken for are outside the staircase too.
                let mut outside: Vec<String> = stairs
                    .wrt
                    .iter()
                    .filter_map(|a| Some(names[degrees.iter().position(|d| *d == a)?].clone()))
                    .collect();
                outside.sort();
                (
                    y,
                    None,
                    stairs.corners.entries().iter().max(),
                    Box::new(stairs.corners.iter().map(move |corner| Plain.monomial(&names, &corner)).chain(outside)),
                )
            }
            _ => return None,
        };
        let degrees = (variables.len() == degrees.len()).then_some(degrees);
        Some(Ideal { variables, order, degrees, largest_exponent: largest.unwrap_or_default(), generators })
    }

    /// These systems keep exponents and weights in 31 bits, and do not always notice an overflow.
    fn check_fits(&self, system: &str) -> io::Result<()> {
        let weights =
            self.order.iter().flatten().flatten().chain(self.degrees.iter().flatten().flat_map(Element::coordinates));
        if weights.chain([&self.largest_exponent]).any(|n| n.abs() >= 1 << 30) {
            return Err(unsupported(format!(
                "{system} cannot hold exponents or weights of 2^30 and more; use --format json, gap or 4ti2"
            )));
        }
        Ok(())
    }

    fn write_generators(self, out: &mut impl Write, zero: &str) -> io::Result<()> {
        let mut generators = self.generators.peekable();
        let zero = generators.peek().is_none().then(|| zero.to_owned());
        joined(out, ",", generators.chain(zero), |out, generator| write!(out, "\n  {generator}"))
    }
}

fn numbers(row: &[Int]) -> String {
    row.iter().map(Int::to_string).collect::<Vec<_>>().join(", ")
}

/// The keys that the ideal does not already give.
fn keys<'a>(semigroup: &Semigroup, answer: &'a Answer) -> Record<'a> {
    answer.record(semigroup).into_iter().filter(|(key, _)| *key != "basis").collect()
}

pub fn gap<W: Write>(out: &mut W, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
    // GAP has only cofinite numerical semigroups, and affine ones without negative coordinates.
    let constructor = match semigroup {
        Semigroup::Numerical(s) => {
            s.apery_size(s.multiplicity()).is_ok_and(|size| size == s.multiplicity()).then_some("NumericalSemigroup(")
        }
        Semigroup::Affine(s) => {
            (!s.generators().iter().flatten().any(Int::is_negative)).then_some("AffineSemigroup(\"generators\", ")
        }
    };
    write!(out, "answer := ")?;
    GAP.write(out, &Data::Record(answer.record(semigroup)))?;
    writeln!(out, ";;")?;
    if let Some(constructor) = constructor {
        writeln!(out, "LoadPackage(\"numericalsgps\");;\nS := {constructor}answer.generators);;")?;
    }
    let Some(ideal) = Ideal::of(semigroup, answer) else { return Ok(()) };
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

pub fn singular<W: Write>(out: &mut W, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
    let ideal = Ideal::of(semigroup, answer);
    ideal.iter().try_for_each(|ideal| ideal.check_fits("Singular"))?;
    // Names such as `size` and `type` are taken in Singular, and it keeps an old value of another type.
    for (key, data) in keys(semigroup, answer) {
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

pub fn macaulay2<W: Write>(out: &mut W, semigroup: &Semigroup, answer: &Answer) -> io::Result<()> {
    let ideal = Ideal::of(semigroup, answer);
    ideal.iter().try_for_each(|ideal| ideal.check_fits("Macaulay2"))?;
    write!(out, "answer = ")?;
    MACAULAY2.write(out, &Data::Record(keys(semigroup, answer))).and_then(|()| writeln!(out, ";"))?;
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
