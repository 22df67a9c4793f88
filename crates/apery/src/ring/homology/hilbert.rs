//! The Hilbert series Σ t^s, as a numerator over ∏(1 − t^(a_i)).
//!
//! The numerator is the Euler characteristic of any free resolution of the initial ideal, and also comes from its
//! slices with no resolution. For many small generators it is cheaper to multiply out: it is Σ t^w over the Apéry set of a_j, times the other 1 − t^(a_i).

use super::chains::Characteristic;
use crate::base::bytes::Bytes;
use crate::base::sorting::order_by;
use crate::engine::Engine;
use crate::groebner::{Key, TermOrder};
use crate::lattice::independent;
use crate::planner::homology::{Numerator, Series};
use crate::ring::Ring;
use crate::staircase::Corners;
use crate::{Budget, Element, Elements, Error, Int, Integers, Remedy, Result, Vectors};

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

    /// Whether the generators lie in a hyperplane, so that all factorizations of an element are equally long.
    pub(crate) fn is_standard_graded(&self, budget: &Budget) -> Result<bool> {
        let (degrees, generators) = (self.toric.degrees(), self.toric.generators());
        let lifted = || generators.iter().map(|a| [a, &[Int::ONE][..]].concat()).collect::<Vec<_>>();
        Ok(degrees.iter().all(|d| *d == degrees[0])
            || independent(&lifted(), 0..degrees.len(), budget)?.len() == self.toric.rank(budget)?)
    }

    /// On a line, it is the multiplicity over the gcd.
    pub(crate) fn degree(&self, budget: &Budget) -> Result<Int> {
        let degrees = self.toric.degrees();
        match degrees.iter().min() {
            Some(least) if self.toric.rank(budget)? == 1 => Ok(least / Int::gcd_of(degrees)),
            _ => Ok(self.h_vector(budget)?.iter().sum()),
        }
    }

    /// The numerator over (1 − t)^dimension of the series that counts the elements by their longest factorization.
    pub(crate) fn h_vector(&self, budget: &Budget) -> Result<&Integers> {
        self.h_vector.get_or_compute(|| {
            let (count, ones) = (self.variables(), vec![vec![Int::ONE]; self.variables()]);
            let terms = if self.is_standard_graded(budget)? {
                self.numerator(&ones, budget)?
            } else if self.toric.rank(budget)? == 1 {
                let longest = TermOrder::revlex_from(self.least_variable(budget)?, count)
                    .with(0, Key::Weight(vec![-Int::ONE; count]));
                self.corners(self.toric.convert(self.basis(budget)?, &longest, budget)?.vectors())
                    .numerator(&ones, budget)?
            } else {
                return Err(Error::input(
                    "the degree and the h-vector need minimal generators that lie in a hyperplane, and these do not",
                ));
            };
            let length = &terms[terms.len() - 1].0[0] + 1;
            let _memory = budget.reserve_list(&length, Bytes(64), "the h-vector", Remedy::MoreMemory)?;
            let place = |degree: &Int| degree.to_usize().expect("below the length");
            let mut series = vec![Int::ZERO; place(&length)];
            terms.into_iter().for_each(|(degree, coefficient)| series[place(&degree[0])] = coefficient);
            // Partial sums divide by 1 − t.
            for _ in 0..self.toric.nullity(budget)? {
                budget.check()?;
                series.pop();
                (1..series.len()).for_each(|n| series[n] = &series[n] + &series[n - 1]);
            }
            Ok(series.into_iter().collect())
        })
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
    pub(super) fn numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Terms> {
        Numerator::choose(self.variables()).run(budget, |algorithm, budget| match algorithm {
            Numerator::Resolution => self.resolved_numerator(degrees, budget),
            Numerator::Slices => self.sliced_numerator(degrees, budget),
        })
    }

    fn sliced_numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Terms> {
        // Slicing first by the variables in most leads leaves the fewest leads (Bigatti).
        let basis = self.basis(budget)?;
        let leads_with = |v: usize| (0..basis.len()).filter(|&i| basis.entry(i, v).is_positive()).count();
        let counts: Vec<usize> = (0..self.variables()).map(leads_with).collect();
        let variables = order_by(counts.len(), &|a, b| counts[b].cmp(&counts[a]));
        let degrees: Vec<Vec<Int>> = variables.iter().map(|&v| degrees[v].clone()).collect();
        Corners::of_basis(basis, &variables).numerator(&degrees, budget)
    }

    fn resolved_numerator(&self, degrees: &[Vec<Int>], budget: &Budget) -> Result<Terms> {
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
