//! The Hilbert series in one variable: from the staircase, or for a normal semigroup from its cone.

use crate::cone::{GradedCone, Spanned};
use crate::counting::{Series, Triangulation};
use crate::groebner::{Key, TermOrder};
use crate::lattice::{Inverse, combined, independent};
use crate::planner::homology::Numerator;
use crate::ring::{Kind, Ring};
use crate::{Budget, Error, Int, Integers, Result};

impl Ring {
    /// On a line, it is the multiplicity over the gcd. Otherwise it is a volume, whether or not the semigroup is normal.
    pub(crate) fn degree(&self, budget: &Budget) -> Result<Int> {
        let degrees = self.toric.degrees();
        if let Some(least) = degrees.iter().min()
            && self.toric.rank(budget)? == 1
        {
            return Ok(least / Int::gcd_of(degrees));
        }
        if self.h_vector.get().is_some() || !self.toric.is_standard_graded(budget)? {
            return Ok(self.h_vector(budget)?.iter().sum());
        }
        let ones = vec![Int::ONE; self.variables()];
        let plan = |triangulation: &mut Triangulation| {
            Numerator::of_the_degree(self.variables()).run(budget, |algorithm, budget| match algorithm {
                Numerator::Triangulation => triangulation.volume(budget),
                _ => Ok(self.h_vector_of(self.series_by(algorithm, &ones, budget)?, budget)?.iter().sum()),
            })
        };
        self.graded_cone(&ones, budget)?.volume(plan, budget)
    }

    /// The numerator over (1 − t)^dimension of the series that counts the elements by their longest factorization.
    pub(crate) fn h_vector(&self, budget: &Budget) -> Result<&Integers> {
        self.h_vector.get_or_compute(|| {
            let count = self.variables();
            let ones = vec![Int::ONE; count];
            let series = if self.toric.is_standard_graded(budget)? {
                self.graded_series(&ones, budget)?
            } else if self.toric.rank(budget)? == 1 {
                let longest = TermOrder::revlex_from(self.least_variable(budget)?, count)
                    .with(0, Key::Weight(vec![-Int::ONE; count]));
                let corners = self.corners(self.toric.convert(self.basis(budget)?, &longest, budget)?.vectors());
                in_one_variable(corners.numerator(&vec![vec![Int::ONE]; count], budget)?, &ones)
            } else {
                return Err(Error::input(
                    "the degree and the h-vector need minimal generators that lie in a hyperplane, and these do not",
                ));
            };
            self.h_vector_of(series, budget)
        })
    }

    fn h_vector_of(&self, series: Series, budget: &Budget) -> Result<Integers> {
        let numerator = series.over(vec![Int::ONE; self.toric.rank(budget)?], budget)?.numerator;
        let length = &numerator[numerator.len() - 1].0 + 1;
        Ok(Series { numerator, denominator: Vec::new() }.terms(&length, budget)?.into_iter().collect())
    }

    /// For the `degrees` of the generators under a linear form. Its denominator depends on the algorithm.
    pub(crate) fn graded_series(&self, degrees: &[Int], budget: &Budget) -> Result<Series> {
        let is_known_normal = matches!(&self.kind, Kind::Affine(engines) if engines.hole.get() == Some(&None));
        Numerator::choose(self.variables(), is_known_normal, self.toric.has_basis())
            .run(budget, |algorithm, budget| self.series_by(algorithm, degrees, budget))
    }

    fn series_by(&self, algorithm: Numerator, degrees: &[Int], budget: &Budget) -> Result<Series> {
        let as_vectors: Vec<Vec<Int>> = degrees.iter().map(|degree| vec![degree.clone()]).collect();
        match algorithm {
            Numerator::Resolution => Ok(in_one_variable(self.resolved_numerator(&as_vectors, budget)?, degrees)),
            Numerator::Slices => Ok(in_one_variable(self.sliced_numerator(&as_vectors, budget)?, degrees)),
            Numerator::Triangulation if self.normal(budget)? => self.graded_cone(degrees, budget)?.series(budget),
            Numerator::Triangulation => Err(Error::refusal("the semigroup is not normal")),
        }
    }

    /// Its cone in its group.
    fn graded_cone(&self, degrees: &[Int], budget: &Budget) -> Result<GradedCone> {
        let generators = self.toric.generators();
        let rays = match &self.kind {
            Kind::Numerical(..) => generators[..1].to_vec(),
            Kind::Affine(engines) => engines.spanning(budget)?,
        };
        let cone = Spanned::new(&rays, Some(generators), budget)?;
        let (form, denominator) = self.linear_form(degrees, budget)?;
        let grading = cone.values(&form).iter().map(|value| value / &denominator).collect();
        Ok(GradedCone::new(cone, grading))
    }

    /// A form and a denominator that give the generators these `degrees`. Those of independent generators decide it.
    pub(super) fn linear_form(&self, degrees: &[Int], budget: &Budget) -> Result<(Vec<Int>, Int)> {
        let generators = self.toric.generators();
        let chosen = independent(generators, 0..generators.len(), budget)?;
        let inverse = Inverse::new(&Vec::from_iter(chosen.iter().map(|&i| generators[i].clone())), budget)?;
        let form = combined(&Vec::from_iter(chosen.iter().map(|&i| degrees[i].clone())), &inverse.forms);
        Ok((form, inverse.denominator))
    }
}

fn in_one_variable(terms: Vec<(Vec<Int>, Int)>, degrees: &[Int]) -> Series {
    let numerator = terms.into_iter().map(|(mut degree, coefficient)| (degree.swap_remove(0), coefficient)).collect();
    Series { numerator, denominator: degrees.to_vec() }
}
