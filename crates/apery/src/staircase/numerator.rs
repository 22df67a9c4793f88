//! The Hilbert numerator of a monomial quotient, from its slices and with no resolution.
//!
//! The slice from y^a up to y^b adds its own numerator times y^a − y^b, and a product multiplies the numerators.

use super::Corners;
use super::diagram::{Diagram, Node};
use crate::base::bytes::Bytes;
use crate::base::digits::Digits;
use crate::{Budget, Int, Result};

/// The nonzero terms, as degree and coefficient, by ascending degree.
type Polynomial = Vec<(Int, Int)>;

/// Adds `coefficient`·t^`shift`·`addend` to `sum`.
fn add_multiple(sum: &mut Polynomial, shift: &Int, coefficient: &Int, addend: &Polynomial) {
    let mut own = std::mem::replace(sum, Vec::with_capacity(addend.len())).into_iter().peekable();
    for (degree, term) in addend.iter().map(|(degree, c)| (degree + shift, c * coefficient)) {
        sum.extend(std::iter::from_fn(|| own.next_if(|(lower, _)| *lower < degree)));
        let total = own.next_if(|(same, _)| *same == degree).unwrap_or_default().1 + term;
        sum.extend((!total.is_zero()).then_some((degree, total)));
    }
    sum.extend(own);
}

impl Corners {
    /// The nonzero terms of the numerator, sorted by degree; variable i has degree `degrees[i]`.
    pub(crate) fn numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Vec<(Vec<Int>, Int)>> {
        // A degree is packed into one number (Kronecker's substitution).
        let reach = |(exponents, a): (&Vec<Int>, &Vec<Int>)| {
            a.iter().map(Int::abs).max().unwrap_or_default() * &exponents[exponents.len() - 1]
        };
        let digits = Digits::new(self.exponents.iter().zip(degrees).map(reach).sum(), degrees[0].len());
        let packed: Vec<Int> = degrees.iter().map(|a| digits.pack(a)).collect();
        let (diagram, mut memory, mut bytes) =
            (Diagram::new(self, budget)?, budget.reserve(0, "the Hilbert numerator")?, Bytes(0));
        let each = (Bytes::of::<Int>() + digits.coordinate_bytes() + Bytes::from(digits.bits()) / 8) * 2;
        let whole = diagram.evaluate(|node, values: &[Polynomial]| {
            let mut add = |sum: &mut Polynomial, shift: &Int, coefficient: &Int, addend: &Polynomial| {
                memory.resize(bytes + each * 2 * (sum.len() + addend.len()))?;
                add_multiple(sum, shift, coefficient, addend);
                budget.check()
            };
            let mut value = Polynomial::new();
            match node {
                Node::Product(factors) => {
                    value.push((Int::ZERO, Int::ONE));
                    for factor in factors.iter().map(|&factor| &values[factor]) {
                        let so_far = std::mem::take(&mut value);
                        let (short, long) =
                            if factor.len() < so_far.len() { (factor, &so_far) } else { (&so_far, factor) };
                        short.iter().try_for_each(|(shift, coefficient)| add(&mut value, shift, coefficient, long))?;
                    }
                }
                Node::Cut(variable, slices) => {
                    for (low, high, slice) in diagram.runs(*variable, slices) {
                        add(&mut value, &(low * &packed[*variable]), &Int::ONE, &values[slice])?;
                        high.map(|high| add(&mut value, &(high * &packed[*variable]), &-Int::ONE, &values[slice]))
                            .transpose()?;
                    }
                }
            }
            bytes += each * value.len();
            Ok(value)
        })?;
        memory.resize(bytes + digits.coordinate_bytes() * 2 * degrees[0].len() * whole.len())?;
        Ok(whole.into_iter().map(|(degree, coefficient)| (digits.unpack(degree), coefficient)).collect())
    }
}
