//! The directions of a polyhedron without lines, and its lattice points that are no other plus a direction.
//!
//! With one more coordinate for the right-hand sides, those points are the part of a Hilbert basis at level 1.
//!
//! They are also the points at which, for each direction h, some slack is less than that of h. Choosing that slack for
//! one h after another cuts the polyhedron into boxes, which are bounded once all directions have been dealt with. That
//! costs nothing more for large right-hand sides.

use crate::base::int::unit_vector;
use crate::base::work;
use crate::cone::System;
use crate::planner::polytopes::{MinimalSolutions, Points};
use crate::polytope::{Interval, Key, Polyhedron, Search};
use crate::{Budget, Int, Result, Vectors};

/// A box with fewer points is searched, and its points are tested against the directions that are left.
const FEW_POINTS: usize = 1024;

/// The conditions of `polyhedron`, on its unknowns and a level that multiplies the bounds.
fn homogenized(polyhedron: &Polyhedron) -> System {
    let width = polyhedron.unknowns() + 1;
    let mut system = System { width, inequalities: vec![unit_vector(width - 1, width)], ..System::default() };
    for (coordinate, interval) in polyhedron.intervals.iter().enumerate() {
        let slack = |(sign, bound): (i64, &Int)| {
            polyhedron.form(coordinate).iter().chain([&-bound]).map(|a| a * sign).collect::<Vec<Int>>()
        };
        if interval.is_one_value() {
            system.congruences.extend(interval.sides().next().map(|side| (slack(side), Int::ZERO)));
        } else {
            system.inequalities.extend(interval.sides().map(slack));
        }
    }
    system
}

/// The Hilbert basis of the homogeneous system, sorted.
pub(super) fn directions(polyhedron: &Polyhedron, budget: &Budget) -> Result<Vectors> {
    let width = polyhedron.unknowns();
    let mut system = homogenized(&polyhedron.homogeneous());
    system.width = width;
    system.inequalities.remove(0);
    system.inequalities.iter_mut().for_each(|form| form.truncate(width));
    system.congruences.iter_mut().for_each(|(form, _)| form.truncate(width));
    system.hilbert_basis(budget)
}

/// In no particular order.
pub(super) fn solutions(polyhedron: &Polyhedron, directions: &Vectors, budget: &Budget) -> Result<Vectors> {
    let width = polyhedron.unknowns();
    if polyhedron.intervals.iter().flat_map(Interval::sides).all(|(_, bound)| bound.is_zero()) {
        return Ok(Vectors::from_rows(width, [vec![Int::ZERO; width]]));
    }
    let mut boxes = None;
    MinimalSolutions::choose().run(budget, |algorithm, budget| match algorithm {
        MinimalSolutions::Conformal => Ok(homogenized(polyhedron).at_level_one(budget)?.truncated(width)),
        MinimalSolutions::Boxes => boxes.get_or_insert_with(|| Boxes::new(polyhedron, directions)).finish(budget),
    })
}

/// For each slack that a direction raises: its coordinate, and the values there from which the direction cannot be taken
/// away, and those from which it can.
type Cut = Vec<(usize, Interval, Interval)>;

struct Boxes {
    /// The directions of smaller support come first, since they give fewer boxes.
    cuts: Vec<Cut>,
    /// The boxes that are left, each with the number of cuts that have made it.
    pending: Vec<(Vec<Interval>, usize)>,
    polyhedron: Polyhedron,
    found: Vectors,
}

fn are_disjoint(first: &Interval, second: &Interval) -> bool {
    let is_below =
        |a: &Interval, b: &Interval| a.high.as_ref().zip(b.low.as_ref()).is_some_and(|(high, low)| high < low);
    is_below(first, second) || is_below(second, first)
}

impl Boxes {
    fn new(polyhedron: &Polyhedron, directions: &Vectors) -> Self {
        let cut = |direction: Vec<Int>| {
            let steps = polyhedron.coordinates(&direction).into_iter().enumerate().filter(|(_, step)| !step.is_zero());
            let part = |(coordinate, step): (usize, Int)| {
                let (sign, bound) = polyhedron.intervals[coordinate].only_side()?;
                let edge = bound + step;
                Some(match sign {
                    1 => (coordinate, Interval::at_most(&edge - 1), Interval::at_least(edge)),
                    _ => (coordinate, Interval::at_least(&edge + 1), Interval::at_most(edge)),
                })
            };
            steps.filter_map(part).collect::<Cut>()
        };
        let mut cuts: Vec<Cut> = directions.iter().map(cut).collect();
        crate::base::sorting::sort_by_key(&mut cuts, Vec::len);
        let pending = vec![(polyhedron.intervals.clone(), 0)];
        Boxes { cuts, pending, polyhedron: polyhedron.clone(), found: Vectors::empty(polyhedron.unknowns()) }
    }

    /// After an error it goes on where it was.
    fn finish(&mut self, budget: &Budget) -> Result<Vectors> {
        let mut memory = budget.reserve(0, "the list of solutions")?;
        while let Some((intervals, done)) = self.pending.last().cloned() {
            budget.report("solutions found", self.found.len(), None)?;
            budget.spend(work::times(self.cuts.len() - done, 2 * work::of_product(0)))?;
            let is_needless = |cut: &Cut| cut.iter().any(|(c, _, beyond)| are_disjoint(&intervals[*c], beyond));
            let open: Vec<usize> = (done..self.cuts.len()).filter(|&place| !is_needless(&self.cuts[place])).collect();
            self.polyhedron.intervals = intervals;
            let points = self.search(&open, budget)?;
            self.pending.pop();
            match points {
                Some(points) => self.found.append(points),
                None => self.split(open[0]),
            }
            memory.resize(self.found.bytes() * 4)?;
        }
        Ok(self.found.clone())
    }

    /// The minimal points of the present box, unless it is better cut by the first of the `open` cuts.
    fn search(&self, open: &[usize], budget: &Budget) -> Result<Option<Vectors>> {
        let Some(polytope) = self.polyhedron.polytope(budget)? else { return Ok(None) };
        let keys = Key::lexicographic(self.polyhedron.intervals.len());
        let most = if open.is_empty() { None } else { Some(FEW_POINTS) };
        let mut search = Search::new(polytope);
        let plan = Points::choose(search.polytope().is_combinatorial());
        let points = plan.run(budget, |algorithm, budget| search.list(algorithm, &keys, most, budget))?;
        if Some(points.len()) == most {
            return Ok(None);
        }
        budget.spend(work::times(points.len() * open.len(), 2 * work::of_product(0)))?;
        let is_minimal = |point: &Vec<Int>| {
            open.iter().all(|&place| self.cuts[place].iter().any(|(c, within, _)| within.contains(&point[*c])))
        };
        let minimal = Vectors::from_rows(keys.len(), points.iter().filter(is_minimal));
        Ok(Some(minimal.truncated(self.polyhedron.unknowns())))
    }

    /// Adds a box for each slack of a cut: the points at which it is the first that is too small.
    fn split(&mut self, place: usize) {
        let mut rest = self.polyhedron.intervals.clone();
        for (coordinate, within, beyond) in &self.cuts[place] {
            if !are_disjoint(&rest[*coordinate], within) {
                let mut part = rest.clone();
                part[*coordinate].intersect(within.clone());
                self.pending.push((part, place + 1));
            }
            rest[*coordinate].intersect(beyond.clone());
        }
    }
}
