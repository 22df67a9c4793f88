//! The solutions of a system, and their number.

use super::minimal;
use super::model::LinearSystem;
use crate::base::bytes::Bytes;
use crate::base::cache::Cached;
use crate::base::work::{MILLISECOND, Work};
use crate::engine::Affine;
use crate::lattice::Reduced;
use crate::planner::polytopes::Points;
use crate::polytope::{Interval, Key, Ordered, Polyhedron, Polytope, Quotient, Search, StandardForm};
use crate::ring::Ring;
use crate::{Budget, Error, Int, Remedy, Result, Vectors};

/// A list that was cut short gets its count if that takes no more than this.
const QUICK_COUNT: Work = 100 * MILLISECOND;

/// All solutions of a system. Each is one of `solutions`, plus a sum of `directions`, plus an integer combination of
/// `free`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Solutions {
    /// Those that are no other solution plus a direction, in lexicographic order, up to the limit that was given.
    pub solutions: Vectors,
    /// The Hilbert basis of the homogeneous system, sorted.
    pub directions: Vectors,
    /// A basis of the lines in the homogeneous system. The two other lists are modulo these.
    pub free: Vectors,
    /// The number of solutions. It is `None` for infinitely many, and where the list was cut short and counting would
    /// take long.
    pub count: Option<Int>,
}

/// The unknowns at some lattice point of a bounded polyhedron.
pub(super) fn any_point(polyhedron: &Polyhedron, budget: &Budget) -> Result<Option<Vec<Int>>> {
    let mut search = Search::new(polyhedron.bounded(budget)?);
    Points::choose(search.polytope().is_combinatorial()).run(budget, |algorithm, budget| search.any(algorithm, budget))
}

impl LinearSystem {
    /// Its polyhedron, and that as a polytope if it has no direction and no line.
    fn shape(&self) -> Result<(Polyhedron, Option<Polytope>)> {
        let (polyhedron, budget) = (self.polyhedron()?, &self.budget);
        let is_bounded = polyhedron.is_plainly_bounded(budget)?
            || (polyhedron.modulo_lines(budget)?.lines.is_empty() && polyhedron.inner_direction(budget)?.is_none());
        let polytope = if is_bounded { Some(polyhedron.bounded(budget)?) } else { None };
        Ok((polyhedron, polytope))
    }

    /// Whether the homogeneous system has no solution but 0. Then there are finitely many solutions.
    #[doc = example!("x = y + 1".parse::<LinearSystem>()?.is_bounded()? => false)]
    pub fn is_bounded(&self) -> Result<bool> {
        Ok(self.shape()?.1.is_some())
    }

    /// The solutions: all, or the first `limit`.
    #[doc = example!("x = y + 1".parse::<LinearSystem>()?.solve(None)?.directions.to_vec() => [[1, 1]])]
    ///
    /// # Errors
    /// If there are too many to list.
    pub fn solve(&self, limit: Option<usize>) -> Result<Solutions> {
        let width = self.variables.len();
        let (polyhedron, Some(polytope)) = self.shape()? else { return self.solve_unbounded(limit) };
        let budget = &self.budget;
        let mut solutions = Vectors::empty(width);
        let mut memory = budget.reserve(0, "the list of solutions")?;
        // One more shows whether the list is whole.
        let wanted = limit.map(|limit| limit.saturating_add(1));
        let mut ordered = self.ordered(polytope.clone(), wanted);
        let quick_count = Cached::default();
        let quick_count = || quick_count.get_or_compute(|| quick_count_of(&polyhedron, &polytope, budget));
        while let Some(batch) = ordered.next_planned(budget)? {
            // A list that cannot be held is refused before it fills the memory.
            if solutions.is_empty()
                && !ordered.is_done()
                && let Some(count) = quick_count()?
            {
                let listed = wanted.map_or(count.clone(), |wanted| count.clone().min(wanted.into()));
                budget.reserve_list(&listed, Bytes(8) * width, "the list of solutions", Remedy::CountSolutions)?;
            }
            solutions.append(batch);
            memory.resize(solutions.bytes() * 2).map_err(|error| error.with(Remedy::CountSolutions))?;
        }
        let mut count = Some(solutions.len().into());
        if let Some(limit) = limit.filter(|limit| solutions.len() > *limit) {
            solutions = solutions.select(0..limit);
            count = quick_count()?.clone();
        }
        Ok(Solutions { solutions, directions: Vectors::empty(width), free: Vectors::empty(width), count })
    }

    /// The solutions of a bounded system in lexicographic order, some at a time and in constant memory. The size hint
    /// is 0 once no more are to come.
    #[doc = example!("x + y <= 10^9".parse::<LinearSystem>()?.batches()?.next().unwrap()?.get(1).unwrap() => [0, 1])]
    ///
    /// # Errors
    /// If the system is not [bounded](Self::is_bounded). After an error in a batch, the same batch is tried again.
    pub fn batches(&self) -> Result<impl Iterator<Item = Result<Vectors>> + Send + use<>> {
        let (_, Some(polytope)) = self.shape()? else {
            return Err(Error::input("the system is not bounded, so its solutions come with directions"));
        };
        Ok(Batches { ordered: self.ordered(polytope, None), budget: self.budget.clone() })
    }

    fn ordered(&self, polytope: Polytope, wanted: Option<usize>) -> Ordered {
        Ordered::new(Search::new(polytope), Key::lexicographic(self.variables.len()), wanted)
    }

    /// The number of solutions, or `None` for infinitely many.
    #[doc = example!("x + y <= 10^9".parse::<LinearSystem>()?.count()? => Some(500000001500000001i64.into()))]
    pub fn count(&self) -> Result<Option<Int>> {
        let budget = &self.budget;
        match self.shape()? {
            (polyhedron, Some(polytope)) => count_points(&polyhedron, polytope, budget).map(Some),
            (polyhedron, None) => {
                let point = polyhedron.point_by(|bounded| any_point(bounded, budget), budget)?;
                Ok(point.is_none().then_some(Int::ZERO))
            }
        }
    }

    fn solve_unbounded(&self, limit: Option<usize>) -> Result<Solutions> {
        let budget = &self.budget;
        let quotient = self.polyhedron()?.modulo_lines(budget)?;
        let directions = minimal::directions(&quotient.polyhedron, budget)?;
        let solutions = minimal::solutions(&quotient.polyhedron, &directions, budget)?;
        let count = solutions.is_empty().then_some(Int::ZERO);
        let lines = self.lines_of(&quotient)?;
        let lifted = |points: Vectors| {
            let width = self.variables.len();
            if quotient.lines.is_empty() {
                return points.truncated(width).sorted(budget);
            }
            Vectors::from_rows(width, points.iter().map(|point| self.lifted(&point, &quotient, &lines))).sorted(budget)
        };
        let solutions = lifted(solutions)?;
        let solutions = solutions.select(0..limit.unwrap_or(usize::MAX).min(solutions.len()));
        let oriented = |line: &Vec<Int>| {
            let sign = if line.iter().find(|x| !x.is_zero()).is_some_and(Int::is_negative) { -1 } else { 1 };
            line.iter().map(|x| x * sign).collect::<Vec<Int>>()
        };
        let free = Vectors::from_rows(self.variables.len(), lines.rows().iter().map(oriented)).sorted(budget)?;
        Ok(Solutions { solutions, directions: lifted(directions)?, free, count })
    }

    /// A reduced basis of the lines, in the system's own unknowns.
    pub(super) fn lines_of(&self, quotient: &Quotient) -> Result<Reduced> {
        let width = self.variables.len();
        let lines = quotient.lines.iter().map(|line| line[..width].to_vec()).collect();
        Reduced::new(lines, &vec![Int::ONE; width], &self.budget)
    }

    /// A short vector of the system's own unknowns, in the class of a point of the quotient.
    pub(super) fn lifted(&self, point: &[Int], quotient: &Quotient, lines: &Reduced) -> Vec<Int> {
        let mut vector = quotient.lift(point);
        vector.truncate(self.variables.len());
        lines.shorten(&mut vector);
        vector
    }
}

struct Batches {
    ordered: Ordered,
    budget: Budget,
}

impl Iterator for Batches {
    type Item = Result<Vectors>;

    fn next(&mut self) -> Option<Self::Item> {
        self.ordered.next_planned(&self.budget).transpose()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.ordered.is_done().then_some(0))
    }
}

fn quick_count_of(polyhedron: &Polyhedron, polytope: &Polytope, budget: &Budget) -> Result<Option<Int>> {
    match count_points(polyhedron, polytope.clone(), &budget.for_planning().with_work(QUICK_COUNT)) {
        Err(error) if error.is_exhaustion() => budget.check().map(|()| None),
        count => count.map(Some),
    }
}

/// With a slack for each inequality, the points of a polytope are the factorizations of a vector.
fn count_points(polyhedron: &Polyhedron, polytope: Polytope, budget: &Budget) -> Result<Int> {
    let mut bounded = polyhedron.clone();
    for (unknown, interval) in bounded.intervals[..polyhedron.unknowns()].iter_mut().enumerate() {
        if *interval == Interval::default() {
            interval.low = Some(polytope.low(unknown).clone());
        }
    }
    let StandardForm { columns, target, .. } = StandardForm::new(&bounded, budget)?;
    Ring::affine(Affine::new(columns, budget)?.into()).count_as(&target, Search::new(polytope), budget)
}
