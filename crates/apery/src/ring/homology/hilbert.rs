//! The Hilbert series Σ t^s, as a numerator over ∏(1 − t^(a_i)).
//!
//! The numerator is the Euler characteristic of any free resolution of the initial ideal, and also comes from its
//! slices with no resolution. For many small generators it is cheaper to multiply out: it is Σ t^w over the Apéry set of a_j, times the other 1 − t^(a_i).

use super::chains::Characteristic;
use crate::base::bytes::Bytes;
use crate::base::sorting::order_by;
use crate::engine::Engine;
use crate::planner::homology::Series;
use crate::ring::Ring;
use crate::staircase::Corners;
use crate::{Budget, Element, Elements, Error, Int, Remedy, Result, Vectors};

/// The nonzero terms of a polynomial, as degree and coefficient, sorted.
type Terms = Vec<(Vec<Int>, Int)>;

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
    /// The ideal of the leads of `basis`.
    pub(super) fn corners(&self, basis: &Vectors) -> Corners {
        Corners::of_basis(basis, &(0..self.variables()).collect::<Vec<_>>())
    }

    pub(crate) fn hilbert_series(&self, budget: &Budget) -> Result<HilbertSeries> {
        let sum: Option<Int> = self.engine().map(|engine| engine.generators().iter().sum());
        let plan = Series::choose(self.variables(), sum.as_ref(), self.is_glued(budget)?);
        let terms = plan.run(budget, |algorithm, budget| match algorithm {
            Series::Expansion => {
                let engine = self.engine().ok_or_else(|| Error::refusal("the generators are vectors"))?;
                let gcd = Int::gcd_of(self.toric.degrees());
                let terms = multiplied_out(engine, budget)?.into_iter().enumerate().filter(|(_, c)| !c.is_zero());
                Ok(terms.map(|(n, c)| (vec![&gcd * Int::from(n)], c)).collect())
            }
            Series::Gluing => {
                let euler =
                    |ranks: Vec<u64>| ranks.into_iter().rev().fold(Int::ZERO, |later, rank| Int::from(rank) - later);
                let graded = Self::glued_betti(self.gluing(budget)?, Characteristic::ZERO, budget)?;
                let terms = graded.into_iter().map(|(degree, ranks)| (degree, euler(ranks)));
                Ok(terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect())
            }
            Series::Resolution => self.resolved_numerator(self.toric.generators(), budget),
            Series::Slices => self.sliced_numerator(self.toric.generators(), budget),
        })?;
        let numerator = terms.into_iter().map(|(degree, coefficient)| (self.element(degree), coefficient)).collect();
        Ok(HilbertSeries { numerator, denominator: self.elements(self.toric.generators().to_vec()) })
    }

    /// The numerator for the grading by `degrees`, sorted.
    pub(super) fn sliced_numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Terms> {
        // Slicing first by the variables in most leads leaves the fewest leads (Bigatti).
        let basis = self.basis(budget)?;
        let leads_with = |v: usize| (0..basis.len()).filter(|&i| basis.entry(i, v).is_positive()).count();
        let counts: Vec<usize> = (0..self.variables()).map(leads_with).collect();
        let variables = order_by(counts.len(), &|a, b| counts[b].cmp(&counts[a]));
        let degrees: Vec<Vec<Int>> = variables.iter().map(|&v| degrees[v].clone()).collect();
        Corners::of_basis(basis, &variables).numerator(&degrees, budget)
    }

    pub(super) fn resolved_numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Terms> {
        let terms = self
            .initial_resolution(degrees, budget)?
            .1
            .into_iter()
            .map(|(degree, shifts)| (degree, Int::from(shifts.euler_characteristic())));
        Ok(terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect())
    }
}

/// All coefficients of the numerator.
fn multiplied_out(engine: &Engine, budget: &Budget) -> Result<Vec<Int>> {
    let generators = engine.generators();
    let count = generators.len();
    let length = engine.largest(budget)? + generators.iter().sum::<Int>();
    // A coefficient has up to one bit for each generator, and is copied into a term.
    let _memory = budget.reserve_list(&length, Bytes::from(96 + count / 4), "the numerator", Remedy::MoreMemory)?;
    let length = length.to_usize().expect("a list has a machine size");
    budget.foresee(Series::expansion_work(length as u64, count))?;
    let mut coefficients = vec![Int::ZERO; length];
    let place = |n: &Int| n.to_usize().expect("below the length");
    engine.list(true, budget)?.iter().for_each(|w| coefficients[place(&w)] = Int::ONE);
    let mut ticker = budget.ticker_of(Series::expansion_work(1, 1));
    for shift in (0..count).filter(|&i| i != engine.wrt()).map(|i| place(&generators[i])) {
        for n in (shift..length).rev() {
            ticker.tick()?;
            let (lower, upper) = coefficients.split_at_mut(n);
            upper[0] -= &lower[n - shift];
        }
    }
    Ok(coefficients)
}
