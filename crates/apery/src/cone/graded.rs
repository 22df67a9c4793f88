//! The lattice points of a cone, counted by their degree. No Hilbert basis is needed.

use super::hull::{Generators, Goal};
use super::points::Spanned;
use super::sets::{Sets, contains, members};
use super::shape::maximal;
use crate::base::cache::Cached;
use crate::base::int::dot;
use crate::base::work;
use crate::counting::{Barvinok, Measure, Series, Triangulation, checked_length, cover_of_poles};
use crate::lattice::{Echelon, Reduced, primitive, transposed};
use crate::planner::homology::Terms;
use crate::planner::polytopes::Points;
use crate::polytope::{Interval, Polyhedron, Search};
use crate::{Budget, Int, Result};

/// A cone of full dimension in the coordinates of its lattice, with a form that is positive on it.
pub(crate) struct GradedCone {
    generators: Generators,
    /// The least positive degree of a lattice point, which is the unit of all degrees here.
    step: Int,
    grading: Vec<Int>,
    /// Of the generators.
    degrees: Vec<Int>,
    inequalities: Option<Vec<Vec<Int>>>,
    /// For each of those, the generators on it.
    zeros: Cached<Sets>,
    facets: Cached<Vec<Vec<Int>>>,
}

/// The points of one degree, as a coset.
struct Slice {
    /// Of degree 1.
    point: Vec<Int>,
    /// Of the vectors of degree 0.
    basis: Vec<Vec<Int>>,
}

impl GradedCone {
    /// `grading` has the degrees of the basis of the lattice.
    pub(crate) fn new(cone: Spanned, grading: Vec<Int>) -> Self {
        let step = Int::gcd_of(&grading);
        let grading = primitive(&grading);
        let degrees = cone.rays.iter().map(|ray| dot(ray, &grading)).collect();
        let Spanned { rays, inequalities, .. } = cone;
        let (zeros, facets) = Default::default();
        GradedCone { generators: Generators::new(rays), step, grading, degrees, inequalities, zeros, facets }
    }

    /// With degree 1 on each of its generators, if an integer form has that.
    pub(crate) fn of_height_one(cone: Spanned, budget: &Budget) -> Result<Option<Self>> {
        let grading = Echelon::new(&transposed(&cone.rays), budget)?.solve(&vec![Int::ONE; cone.rays.len()]);
        Ok(grading.map(|grading| Self::new(cone, grading)))
    }

    /// Without inequalities, the pyramids come from placing the generators in turn. With them, a cone is the join of `depth`
    /// apexes and a face. The face's first generator is the next apex, over each facet of the face that does not hold it.
    fn pyramids(&self, places: &[u32], depth: usize, budget: &Budget) -> Result<Vec<Vec<u32>>> {
        let Some(inequalities) = &self.inequalities else {
            return Ok(self.generators.hull_of(places, Goal::AllPyramids, budget)?.pyramids);
        };
        let zeros = self.zeros.get_or_init(|| {
            let rays = &self.generators.vectors;
            Sets::of(inequalities.len(), rays.len(), |form, ray| dot(&inequalities[form], &rays[ray]).is_zero())
        });
        let face = &places[depth..];
        budget.spend(work::times(zeros.len() * face.len(), 2))?;
        let on_face = Sets::of(zeros.len(), face.len(), |form, ray| contains(zeros.at(form), face[ray] as usize));
        let facets = maximal(&on_face, face.len(), budget)?.into_iter().map(|form| on_face.at(form));
        let joined = |facet| places[..=depth].iter().copied().chain(members(facet).map(|ray| face[ray])).collect();
        Ok(facets.filter(|facet| !contains(facet, 0)).map(joined).collect())
    }

    /// The normalized volume of the hull of its generators and 0, if they have one degree. `plan` is handed a triangulation that
    /// goes on where its last turn has ended.
    pub(crate) fn volume(&self, plan: impl FnOnce(&mut Triangulation) -> Result<Int>, budget: &Budget) -> Result<Int> {
        let pyramids = |places: &[u32], depth: usize, budget: &Budget| self.pyramids(places, depth, budget);
        plan(&mut Triangulation::new(&self.generators.vectors, Measure::Volume, &pyramids, budget)?)
    }

    pub(crate) fn series(&self, budget: &Budget) -> Result<Series> {
        Ok(self.series_in_steps(budget)?.stretched(&self.step))
    }

    /// The numerator has a lower degree than any denominator, since the ring is normal.
    fn series_in_steps(&self, budget: &Budget) -> Result<Series> {
        let denominator = cover_of_poles(&self.degrees, self.grading.len(), budget)?;
        let length = checked_length(&denominator.iter().sum(), "the numerator", budget).map_err(|error| {
            let period = (Int::lcm_of(&self.degrees) * &self.step).brief();
            error.reworded(|reason| format!("the period divides {period}, so {reason}"))
        })?;
        Series::from_terms(self.counted(length, budget)?, denominator, budget)?.reduced(budget)
    }

    /// The number of points of each degree below `count`.
    pub(crate) fn terms(&self, count: usize, budget: &Budget) -> Result<Vec<Int>> {
        let mut terms = vec![Int::ZERO; checked_length(&count.into(), "the list of terms", budget)?];
        let step = self.step.to_usize().unwrap_or(usize::MAX);
        let steps = count.div_ceil(step);
        let is_past_the_numerator = self.degrees.iter().all(|degree| *degree < Int::from(steps))
            && cover_of_poles(&self.degrees, self.grading.len(), budget)?.iter().sum::<Int>() < Int::from(steps);
        let found = match is_past_the_numerator {
            true => self.series_in_steps(budget)?.terms(&steps.into(), budget)?,
            false => self.counted(steps, budget)?,
        };
        terms.iter_mut().step_by(step).zip(found).for_each(|(term, own)| *term = own);
        Ok(terms)
    }

    fn counted(&self, count: usize, budget: &Budget) -> Result<Vec<Int>> {
        let pyramids = |places: &[u32], depth: usize, budget: &Budget| self.pyramids(places, depth, budget);
        let mut triangulation = None;
        // The algorithms that count one degree at a time keep their terms, and Barvinok's its last count too.
        let mut by_cones = vec![Int::ONE; count.min(1)];
        let mut unfinished = None;
        let mut by_search = Vec::new();
        let slice = Cached::default();
        Terms::choose().run(budget, |algorithm, budget| match algorithm {
            Terms::Triangulation => {
                let measure = Measure::Points(&self.degrees, count);
                let triangulation = match &mut triangulation {
                    Some(triangulation) => triangulation,
                    none => none.insert(Triangulation::new(&self.generators.vectors, measure, &pyramids, budget)?),
                };
                triangulation.terms(budget)
            }
            Terms::Barvinok => {
                while by_cones.len() < count {
                    let cones = match &mut unfinished {
                        Some(cones) => cones,
                        none => {
                            let slice = slice.get_or_compute(|| self.slice(budget))?;
                            none.insert(self.cones_of_degree(&by_cones.len().into(), slice, budget)?)
                        }
                    };
                    by_cones.push(cones.count(budget)?);
                    unfinished = None;
                }
                Ok(by_cones.clone())
            }
            Terms::ReducedBasis => {
                while by_search.len() < count {
                    by_search.push(self.searched(by_search.len().into(), budget)?);
                }
                Ok(by_search.clone())
            }
        })
    }

    fn facets(&self, budget: &Budget) -> Result<&Vec<Vec<Int>>> {
        if let Some(inequalities) = &self.inequalities {
            return Ok(inequalities);
        }
        self.facets.get_or_compute(|| Ok(self.generators.hull(Goal::Facets, budget)?.facets.to_vec()))
    }

    fn slice(&self, budget: &Budget) -> Result<Slice> {
        let echelon = Echelon::new(&transposed(std::slice::from_ref(&self.grading)), budget)?;
        let point = echelon.solve(&[Int::ONE]).expect("the grading is primitive");
        let basis = Reduced::new(echelon.kernel().to_vec(), &vec![Int::ONE; point.len()], budget)?.rows().to_vec();
        Ok(Slice { point, basis })
    }

    fn cones_of_degree(&self, degree: &Int, slice: &Slice, budget: &Budget) -> Result<Barvinok> {
        let mut forms = Vec::new();
        let mut most = Vec::new();
        for facet in self.facets(budget)? {
            budget.check()?;
            let slopes = slice.basis.iter().map(|vector| dot(facet, vector));
            forms.push(slopes.chain([dot(facet, &slice.point) * degree]).collect());
            let highest = self.generators.vectors.iter().map(|ray| dot(facet, ray)).max();
            most.push(highest.unwrap_or_default() * degree);
        }
        Barvinok::new(&forms, &most, budget)
    }

    fn searched(&self, degree: Int, budget: &Budget) -> Result<Int> {
        let range = |coordinate: usize| {
            let scaled = || self.generators.vectors.iter().map(|ray| &ray[coordinate] * &degree).zip(&self.degrees);
            let low = scaled().map(|(x, own)| x.div_floor(own)).min().unwrap_or_default();
            Interval::between(low, scaled().map(|(x, own)| x.div_floor(own)).max().unwrap_or_default())
        };
        let mut slice = Polyhedron::new((0..self.grading.len()).map(range).collect());
        for facet in self.facets(budget)? {
            budget.check()?;
            slice.add(facet.clone(), Interval::at_least(Int::ZERO));
        }
        slice.add(self.grading.clone(), Interval::only(degree));
        Search::new(slice.bounded(budget)?).count(Points::ReducedBasis, budget)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Method;
    use crate::cone::System;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(60))]

        /// In these tests the pyramids are small, heights tie, and points are listed in many tasks.
        #[test]
        fn both_kinds_of_pyramid_give_the_terms_of_a_search(rows in prop::collection::vec([(); 5].map(|()| -2..4i64), 2..6)) {
            let budget = Budget::new();
            let mut rows: Vec<Vec<Int>> = rows.iter().map(|row| row.map(Int::from).to_vec()).collect();
            rows.retain(|row| !row.iter().sum::<Int>().is_negative());
            rows.push(vec![Int::ONE; 5]);
            let terms = |method: Method, keeps_inequalities: bool| {
                let mut cone = System::of_inequalities(&rows, &budget).unwrap().spanned(&budget).unwrap();
                cone.inequalities = cone.inequalities.filter(|_| keeps_inequalities);
                let grading = cone.values(&rows[rows.len() - 1]);
                GradedCone::new(cone, grading).terms(9, &budget.clone().with_method(method)).unwrap()
            };
            let expected = terms(Method::ReducedBasis, true);
            prop_assert_eq!(&terms(Method::Triangulation, true), &expected);
            prop_assert_eq!(&terms(Method::Triangulation, false), &expected);
            prop_assert_eq!(&terms(Method::Barvinok, true), &expected);
        }
    }
}
