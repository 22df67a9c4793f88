//! The rays, the facets and the faces of a pointed cone that is given by generators or by a system.
//!
//! Double description gives the one kind from the other, with their incidences. Of those that were given, the ones that
//! are needed are those whose sets of incidences are maximal.

use super::entry::combinations;
use super::faces;
use super::hull::{Generators, Goal};
use super::sets::{Sets, is_subset, size};
use super::solutions::System;
use super::span::Span;
use crate::base::int::dot;
use crate::base::{sorting, work};
use crate::lattice::{independent, kernel, primitive, transposed};
use crate::{Budget, Int, Result, Vectors};

pub(crate) struct Shape {
    span: Span,
    /// Primitive, in no order.
    rays: Vectors,
    /// By their values on the basis of the span.
    facets: Vectors,
    /// For each facet its rays, or else for each ray its facets; whichever was given is in the rows.
    incidences: Sets,
    is_given_by_rays: bool,
}

/// The places of the distinct maximal ones among the sets with fewer than `all` members.
pub(super) fn maximal(sets: &Sets, all: usize, budget: &Budget) -> Result<Vec<usize>> {
    let mut by_size: Vec<(usize, usize)> = sets.iter().map(size).zip(0..).filter(|(size, _)| *size < all).collect();
    sorting::sort(&mut by_size);
    let mut kept: Vec<usize> = Vec::new();
    for (_, place) in by_size.into_iter().rev() {
        budget.spend(work::times(kept.len(), 4))?;
        if !kept.iter().any(|&larger| is_subset(sets.at(place), sets.at(larger))) {
            kept.push(place);
        }
    }
    Ok(kept)
}

impl Shape {
    /// For generators that are not 0, in the order in which they are to be placed.
    pub(crate) fn of_generators(generators: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let width = generators[0].len();
        let chosen = independent(generators, 0..generators.len(), budget)?;
        let spanning: Vec<Vec<Int>> = chosen.into_iter().map(|place| generators[place].clone()).collect();
        let equations = if spanning.len() == width { Vec::new() } else { kernel(&spanning, width, budget)? };
        let span = Span::new(&equations, width, budget)?;
        let coordinates = span.coordinates(&Vectors::from_rows(width, generators.iter().cloned()));
        let hull = Generators::new(coordinates.to_vec()).hull(Goal::Facets, budget)?;
        let of_generators = hull.zeros.transposed(generators.len());
        // On a half-line, the one facet holds no generator.
        let extreme = maximal(&of_generators, hull.facets.len(), budget)?;
        let rays = Vectors::from_rows(width, extreme.iter().map(|&place| primitive(&generators[place])));
        Ok(Shape {
            span,
            rays,
            facets: hull.facets,
            incidences: of_generators.select(&extreme),
            is_given_by_rays: true,
        })
    }

    /// For a system whose cone holds no line.
    pub(crate) fn of_system(system: &System, budget: &Budget) -> Result<Self> {
        let width = system.width;
        let equations = system.congruences.iter().filter(|(_, modulus)| modulus.is_zero());
        let mut equations: Vec<Vec<Int>> = equations.map(|(form, _)| form.clone()).collect();
        let basis = kernel(&equations, width, budget)?;
        let inequalities = Vectors::from_rows(width, system.in_order(budget)?);
        let (mut rays, mut of_inequalities) = (Vectors::empty(width), Sets::below(0));
        if !basis.is_empty() {
            let hull = Generators::new(combinations(&inequalities, &transposed(&basis)).to_vec())
                .hull(Goal::Facets, budget)?;
            rays = combinations(&hull.facets, &basis);
            of_inequalities = hull.zeros.transposed(inequalities.len());
        }
        let is_equation = |place: &usize| size(of_inequalities.at(*place)) == rays.len();
        equations.extend((0..of_inequalities.len()).filter(is_equation).map(|place| inequalities.at(place)));
        let span = Span::new(&equations, width, budget)?;
        let mut needed = maximal(&of_inequalities, rays.len(), budget)?;
        let on_span = |place: usize| Vec::from_iter(span.basis.iter().map(|b| dot(b, &inequalities.at(place))));
        // On a half-line the facet holds no ray, and nor does an inequality that was never needed, which may be 0 on it.
        if span.basis.len() == 1 {
            needed = Vec::from_iter((0..inequalities.len()).find(|&place| !on_span(place)[0].is_zero()));
        }
        let facets =
            Vectors::from_rows(span.basis.len().max(1), needed.iter().map(|&place| primitive(&on_span(place))));
        Ok(Shape { span, rays, facets, incidences: of_inequalities.select(&needed), is_given_by_rays: false })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.span.basis.len()
    }

    pub(crate) fn rays(&self, budget: &Budget) -> Result<Vectors> {
        self.rays.clone().sorted(budget)
    }

    pub(crate) fn facets(&self, budget: &Budget) -> Result<Vectors> {
        if self.dimension() == 0 {
            return Ok(Vectors::empty(self.rays.width()));
        }
        self.span.extended(&self.facets, budget)?.sorted(budget)
    }

    pub(crate) fn equations(&self) -> Vectors {
        self.span.equations()
    }

    pub(crate) fn f_vector(&self, budget: &Budget) -> Result<Vec<Int>> {
        if !self.is_given_by_rays {
            return faces::f_vector(&self.incidences, self.rays.len(), self.dimension(), budget);
        }
        let mut of_the_dual = faces::f_vector(&self.incidences, self.facets.len(), self.dimension(), budget)?;
        of_the_dual.reverse();
        Ok(of_the_dual)
    }
}
