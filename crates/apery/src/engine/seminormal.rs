//! Whether an affine semigroup holds each point x of its group with 2x and 3x in it.
//!
//! That is so exactly if no hole lies in the group of the generators on the least face that holds it (Hochster and Roberts; Bruns,
//! Li and Römer, *On seminormal monoid rings*). Such a hole is a *witness*.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Affine;
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::work;
use crate::lattice::{Echelon, Inverse};
use crate::planner::affine::Seminormality;
use crate::{Budget, Error, Int, Result};

/// A vector of the cone, with its value under each facet.
#[derive(Clone)]
struct Point {
    coordinates: Vec<Int>,
    heights: Vec<Int>,
}

impl Point {
    fn plus(&self, other: &Point) -> Point {
        let sum = |first: &[Int], second: &[Int]| first.iter().zip(second).map(|(x, y)| x + y).collect();
        Point { coordinates: sum(&self.coordinates, &other.coordinates), heights: sum(&self.heights, &other.heights) }
    }

    fn is_below(&self, other: &Point) -> bool {
        self.heights.iter().zip(&other.heights).all(|(own, theirs)| own <= theirs)
    }

    fn is_on_the_face_of(&self, other: &Point) -> bool {
        self.heights.iter().zip(&other.heights).all(|(own, theirs)| own.is_zero() || !theirs.is_zero())
    }
}

struct Search<'a> {
    semigroup: &'a Affine,
    facets: Vec<Vec<Int>>,
    generators: Vec<Point>,
    /// The group of each face, by the generators on it.
    groups: FxHashMap<Vec<bool>, Echelon>,
    seen: FxHashSet<Vec<Int>>,
    memory: Reservation,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(semigroup: &'a Affine, budget: &'a Budget) -> Result<Self> {
        let mut search = Search {
            semigroup,
            facets: semigroup.shape(budget)?.facets(budget)?.to_vec(),
            generators: Vec::new(),
            groups: FxHashMap::default(),
            seen: FxHashSet::default(),
            memory: budget.reserve(0, "the list of holes")?,
            budget,
        };
        search.generators = semigroup.generators().iter().map(|generator| search.point(generator.clone())).collect();
        Ok(search)
    }

    fn point(&self, coordinates: Vec<Int>) -> Point {
        Point { heights: self.facets.iter().map(|facet| dot(facet, &coordinates)).collect(), coordinates }
    }

    /// Whether `hole`, or a hole that generators carry it to through ever larger faces, is a witness.
    fn reaches_a_witness(&mut self, hole: &Point) -> Result<bool> {
        self.budget.spend(work::times(self.generators.len() * self.facets.len(), 30))?;
        let is_on_face: Vec<bool> = self.generators.iter().map(|a| a.is_on_the_face_of(hole)).collect();
        if !self.groups.contains_key(&is_on_face) {
            let on_face = self.generators.iter().zip(&is_on_face).filter(|(_, is_on)| **is_on);
            let group = Echelon::new(&Vec::from_iter(on_face.map(|(a, _)| a.coordinates.clone())), self.budget)?;
            self.groups.insert(is_on_face.clone(), group);
        }
        if self.groups[&is_on_face].solve(&hole.coordinates).is_some() {
            return Ok(true);
        }
        for generator in (0..is_on_face.len()).filter(|&generator| !is_on_face[generator]) {
            let sum = hole.plus(&self.generators[generator]);
            if self.is_new(&sum)?
                && !self.semigroup.contains(&sum.coordinates, self.budget)?
                && self.reaches_a_witness(&sum)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_new(&mut self, point: &Point) -> Result<bool> {
        let each = Bytes::of::<Int>() * (4 + 3 * point.coordinates.len() + point.heights.len());
        let group = Bytes::of::<Int>() * self.generators.len() * (self.generators.len() + point.coordinates.len());
        self.memory.resize(each * self.seen.len() + group * self.groups.len())?;
        self.budget.report("holes tried", self.seen.len(), None)?;
        Ok(self.seen.insert(point.coordinates.clone()))
    }

    /// A witness is a hole with no generator below it, plus generators. Those that do not enlarge its face can be left out. And
    /// a hole with no generator below it is another one, or 0, plus an element of the Hilbert basis.
    fn finds_a_witness(&mut self) -> Result<bool> {
        let basis = self.semigroup.cone(true, self.budget)?.hilbert_basis(self.budget)?;
        let is_low = |search: &Self, point: &Point| !search.generators.iter().any(|a| a.is_below(point));
        let steps: Vec<Point> = basis.iter().map(|h| self.point(h)).filter(|h| is_low(self, h)).collect();
        let mut pending = vec![self.point(vec![Int::ZERO; basis.width()])];
        while let Some(low) = pending.pop() {
            for step in &steps {
                self.budget.spend(work::times(self.generators.len() + self.facets.len(), 30))?;
                let sum = low.plus(step);
                if is_low(self, &sum) && self.is_new(&sum)? {
                    if self.reaches_a_witness(&sum)? {
                        return Ok(true);
                    }
                    pending.push(sum);
                }
            }
        }
        Ok(false)
    }
}

impl Affine {
    pub(crate) fn is_seminormal(&self, budget: &Budget) -> Result<bool> {
        Seminormality::choose(self.simplicial(budget)?).run(budget, |algorithm, budget| match algorithm {
            Seminormality::Decomposition => self.apery_set_is_in_the_unit_cube(budget),
            Seminormality::Holes => {
                let Some(hole) = self.hole(budget)? else { return Ok(true) };
                let mut search = Search::new(self, budget)?;
                // Nearly any hole is a witness if there is one, which spares the Hilbert basis.
                Ok(!search.reaches_a_witness(&search.point(hole.clone()))? && !search.finds_a_witness()?)
            }
        })
    }

    /// In a simplicial semigroup, an Apéry element with a coordinate above 1 is a witness plus that generator of Λ (Böhm, Eisenbud
    /// and Nitsche), and each witness gives such an element.
    fn apery_set_is_in_the_unit_cube(&self, budget: &Budget) -> Result<bool> {
        if !self.simplicial(budget)? {
            return Err(Error::refusal("it needs a simplicial semigroup"));
        }
        let inverse = Inverse::new(&self.default_lambda(budget)?, budget)?;
        let is_inside = |vector: Vec<Int>| inverse.forms.iter().all(|form| dot(form, &vector) <= inverse.denominator);
        Ok(self.default_staircase(budget)?.extremal(budget)?.iter().all(is_inside))
    }
}
