//! The Hilbert series Σ t^s, as a numerator over ∏(1 − t^(a_i)).
//!
//! The numerator is the Euler characteristic of any free resolution of the initial ideal. For many small
//! generators it is cheaper to multiply out: it is Σ t^w over the Apéry set of a_j, times the other 1 − t^(a_i).

use crate::engine::Engine;
use crate::ring::Ring;
use crate::{Budget, Element, Elements, Int, Result};

/// The sum of t^s over the elements s, as a fraction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct HilbertSeries {
    /// The numerator's nonzero terms, as degree and coefficient, sorted by degree.
    pub numerator: Vec<(Element, Int)>,
    /// The generators a; the denominator is the product of the 1 − t^a.
    pub denominator: Elements,
}

impl Ring {
    pub(crate) fn hilbert_series(&self, budget: &Budget) -> Result<HilbertSeries> {
        let dense = self.engine().map_or(Ok(None), |engine| multiplied_out(engine, budget))?;
        let terms = match dense {
            Some(coefficients) => {
                let gcd = Int::gcd_of(self.toric.degrees());
                coefficients
                    .into_iter()
                    .enumerate()
                    .filter(|(_, c)| !c.is_zero())
                    .map(|(n, c)| (vec![&gcd * Int::from(n)], c))
                    .collect()
            }
            None => self.numerator(self.toric.generators(), budget)?,
        };
        let numerator = terms.into_iter().map(|(degree, coefficient)| (self.element(degree), coefficient)).collect();
        Ok(HilbertSeries { numerator, denominator: self.elements(self.toric.generators().to_vec()) })
    }

    /// The numerator for the grading by `degrees`, sorted.
    pub(super) fn numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Vec<(Vec<Int>, Int)>> {
        let terms = self
            .initial_resolution(degrees, budget)?
            .1
            .into_iter()
            .map(|(degree, shifts)| (degree, Int::from(shifts.euler_characteristic())));
        Ok(terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect())
    }
}

/// All coefficients of the numerator, if there are fewer of them than a resolution is likely to have summands.
fn multiplied_out(engine: &Engine, budget: &Budget) -> Result<Option<Vec<Int>>> {
    let (generators, count) = (engine.generators(), engine.generators().len());
    let affordable = |length: Int| {
        length.to_usize().filter(|&n| {
            (n as f64) < 2.5f64.powi(count.min(100) as i32) && budget.has_room(n.saturating_mul(96 + count / 4))
        })
    };
    let sum: Int = generators.iter().sum();
    let Some(length) = affordable(sum.clone())
        .map_or(Ok(None), |_| engine.largest(budget).map(|largest| affordable(largest + sum)))?
    else {
        return Ok(None);
    };
    let mut coefficients = vec![Int::ZERO; length];
    let place = |n: &Int| n.to_usize().expect("below the length");
    engine.list(true, budget)?.iter().for_each(|w| coefficients[place(&w)] = Int::ONE);
    let mut ticker = budget.ticker();
    for shift in (0..count).filter(|&i| i != engine.wrt()).map(|i| place(&generators[i])) {
        for n in (shift..length).rev() {
            ticker.tick()?;
            let (lower, upper) = coefficients.split_at_mut(n);
            upper[0] -= &lower[n - shift];
        }
    }
    Ok(Some(coefficients))
}
