//! The volume of a graded cone, or its lattice points by degree, from a regular triangulation.
//!
//! Give each generator a_j a height h_j. The simplices are the vertices of {y : a_j·y + h_j ≥ 0}, so one pivot leads from each to
//! the next, with its determinant and its inverse. A simplex leaves out the facets beyond which a fixed inner vector lies. Then
//! each point of the cone is in one of them (Köppe and Verdoolaege, *Computing parametric rational generating functions with a
//! primal Barvinok algorithm*), and each has the series (Σ t^degree over its parallelepiped) / ∏ (1 − t^(degree of a vertex)).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::degrees::{BOUND, Points};
use super::dictionary::Minor;
use super::series::divide_by_binomial;
use super::vertices::{Vertex, tight_last};
use crate::base::bytes::Bytes;
use crate::base::search_tree::{SearchTree, Visitor};
use crate::base::work::{self, Work};
use crate::lattice::{combined, independent};
use crate::{Budget, Error, Int, Result};

/// A pivot takes every generator, so a cone with more than this is first cut into pyramids.
const MOST_GENERATORS: usize = if cfg!(test) { 7 } else { 256 };
/// Heights are below this. Few ratios then tie, and the minors still fit in half words.
const HEIGHTS: i32 = if cfg!(test) { 3 } else { 1 << 9 };
/// A task lists at most so many points.
const MOST_POINTS: u32 = if cfg!(test) { 150 } else { 1 << 19 };

/// Cuts the cone of some generators into cones of fewer. All are given by their places. It is told how many
/// such cuts have led to that cone.
type Pyramids<'a> = &'a (dyn Fn(&[u32], usize, &Budget) -> Result<Vec<Vec<u32>>> + Sync);

#[derive(Clone, Copy)]
pub(crate) enum Measure<'a> {
    /// The sum of the determinants.
    Volume,
    /// For these degrees of the generators, the points of so many degrees.
    Points(&'a [Int], usize),
}

/// It goes on where its last turn has ended.
pub(crate) struct Triangulation<'a>(SearchTree<Simplices<'a>>);

struct Simplices<'a> {
    generators: &'a [Vec<Int>],
    /// Empty if only the volume is wanted.
    degrees: Vec<u32>,
    terms: usize,
    /// As an affine form. The unit vectors, times ε, ε², …, move it off every hyperplane.
    inner: Vec<Int>,
    pyramids: Pyramids<'a>,
}

/// The generator of each constraint.
type Places = Arc<[u32]>;

enum Task {
    Pyramid(Vec<u32>, usize),
    Small(Vertex<i32>, Places),
    Large(Vertex<Int>, Places),
    Points(Points),
}

#[derive(Default)]
struct Tally {
    volume: Int,
    /// For the sorted degrees of the vertices, how many points of each degree the parallelepipeds have.
    numerators: FxHashMap<Vec<u32>, Vec<u64>>,
    /// Their entries in all.
    entries: usize,
    sorted: Vec<u32>,
}

impl<'a> Triangulation<'a> {
    /// `generators` span the space.
    pub(crate) fn new(
        generators: &'a [Vec<Int>],
        measure: Measure,
        pyramids: Pyramids<'a>,
        budget: &Budget,
    ) -> Result<Self> {
        let dimension = generators[0].len();
        let (degrees, terms) = match measure {
            Measure::Volume => (&[][..], 0),
            Measure::Points(degrees, terms) => (degrees, terms),
        };
        let small = |degree: &Int| (degree * Int::from(dimension) < i64::from(BOUND)).then(|| degree.residue(BOUND));
        let degrees = degrees.iter().map(small).collect::<Option<_>>();
        let degrees = degrees.ok_or_else(|| Error::refusal("the degrees of the rays are too large"))?;
        let spanning = independent(generators, 0..generators.len(), budget)?;
        let spanning: Vec<Vec<Int>> = spanning.into_iter().map(|place| generators[place].clone()).collect();
        let mut inner = combined(&vec![Int::ONE; dimension], &spanning);
        inner.push(Int::ZERO);
        let root = Task::Pyramid((0..generators.len() as u32).collect(), 0);
        Ok(Triangulation(SearchTree::new(Simplices { generators, degrees, terms, inner, pyramids }, root)))
    }

    pub(crate) fn volume(&mut self, budget: &Budget) -> Result<Int> {
        Ok(self.0.finish("simplices", budget)?.volume.clone())
    }

    pub(crate) fn terms(&mut self, budget: &Budget) -> Result<Vec<Int>> {
        let mut terms = vec![Int::ZERO; self.0.visitor.terms];
        for (degrees, counts) in &self.0.finish("simplices", budget)?.numerators {
            let mut own: Vec<Int> = counts.iter().map(Int::from).collect();
            own.resize(terms.len(), Int::ZERO);
            for &degree in degrees {
                divide_by_binomial(&mut own, degree as usize, budget)?;
            }
            terms.iter_mut().zip(own).for_each(|(term, own)| *term += own);
        }
        Ok(terms)
    }
}

impl Simplices<'_> {
    /// The first simplex of a pyramid, or `None` if an entry does not fit.
    fn root<E: Minor>(&self, places: &[u32], budget: &Budget) -> Result<Option<(Vertex<E>, Places)>> {
        let with_height = |place: u32, height: i32| [&self.generators[place as usize][..], &[height.into()]].concat();
        let dimension = self.inner.len() - 1;
        let mut order = Vec::from_iter(0..places.len());
        if places.len() > dimension {
            let forms: Vec<Vec<Int>> = places.iter().map(|&place| with_height(place, 0)).collect();
            let Some(first) = Vertex::<E>::of_first(&forms, &[], budget)? else { return Ok(None) };
            order = tight_last(places.len(), &first.tight);
        }
        let places: Places = order.into_iter().map(|place| places[place]).collect();
        let mut random = fastrand::Rng::with_seed(places.len() as u64);
        let mut height = |row: usize| if row + dimension < places.len() { random.i32(1..HEIGHTS) } else { 0 };
        let forms: Vec<Vec<Int>> = (0..places.len()).map(|row| with_height(places[row], height(row))).collect();
        Ok(Vertex::root(&forms, self.inner.clone(), budget)?.map(|root| (root, places)))
    }

    /// The entries for a simplex with these degrees. The last is for the degrees that are not wanted.
    fn counts<'t>(&self, degrees: impl Iterator<Item = u32>, tally: &'t mut Tally) -> &'t mut [u64] {
        tally.sorted.clear();
        tally.sorted.extend(degrees);
        tally.sorted.sort_unstable();
        if !tally.numerators.contains_key(&tally.sorted) {
            let length = self.terms.min(tally.sorted.iter().sum::<u32>() as usize) + 1;
            tally.entries = tally.entries.saturating_add(length + tally.sorted.len() + 10);
            tally.numerators.insert(tally.sorted.clone(), vec![0; length]);
        }
        tally.numerators.get_mut(&tally.sorted).expect("it is there")
    }

    fn measure<E: Minor>(
        &self,
        simplex: &Vertex<E>,
        places: &[u32],
        children: &mut Vec<Task>,
        tally: &mut Tally,
    ) -> Result<()> {
        let determinant = simplex.dictionary.index.to_int();
        if self.degrees.is_empty() {
            tally.volume += determinant;
            return Ok(());
        }
        if determinant >= i64::from(BOUND) {
            return Err(Error::refusal(format!("a simplex has {} points to list", determinant.brief())));
        }
        let degrees = simplex.tight.iter().map(|&row| self.degrees[places[row] as usize]);
        let is_open = |column: usize| {
            let mut signs =
                [simplex.own_row()].into_iter().chain(simplex.coordinates()).map(|row| simplex.sign(row, column));
            signs.find(|sign| sign.is_ne()).is_some_and(|sign| sign.is_lt())
        };
        if determinant == 1 {
            let degree: u32 =
                degrees.clone().enumerate().filter(|(column, _)| is_open(*column)).map(|(_, own)| own).sum();
            self.counts(degrees, tally)[self.terms.min(degree as usize)] += 1;
            return Ok(());
        }
        let order = determinant.residue(BOUND);
        let lambda = |row| (0..simplex.tight.len()).map(|j| simplex.dictionary.at(row, j).residue(order)).collect();
        children.push(Task::Points(Points::new(order, degrees.collect(), is_open, simplex.coordinates().map(lambda))));
        Ok(())
    }
}

impl Visitor for Simplices<'_> {
    type Task = Task;
    type Tally = Tally;

    fn empty(&self) -> Tally {
        Tally::default()
    }

    fn visit(&self, task: Task, children: &mut Vec<Task>, tally: &mut Tally, budget: &Budget) -> Result<Work> {
        let dimension = self.inner.len() - 1;
        match task {
            Task::Pyramid(places, depth) => {
                let counted = budget.clone().with_work(Work::MAX);
                if places.len() > MOST_GENERATORS.max(dimension) {
                    let parts = (self.pyramids)(&places, depth, &counted)?;
                    children.extend(parts.into_iter().map(|part| Task::Pyramid(part, depth + 1)));
                } else if let Some((root, places)) = self.root(&places, &counted)? {
                    children.push(Task::Small(root, places));
                } else {
                    let (root, places) = self.root(&places, &counted)?.expect("big integers do not overflow");
                    children.push(Task::Large(root, places));
                }
                Ok(counted.spent() + work::times(places.len() * dimension, 30))
            }
            Task::Small(simplex, places) => {
                let before = children.len();
                let Some(work) = simplex.children(|child| children.push(Task::Small(child, places.clone()))) else {
                    children.truncate(before);
                    children.push(Task::Large(simplex.widened(), places));
                    return Ok(simplex.dictionary.work());
                };
                self.measure(&simplex, &places, children, tally).map(|()| work)
            }
            Task::Large(simplex, places) => {
                let work = simplex.children(|child| children.push(Task::Large(child, places.clone())));
                self.measure(&simplex, &places, children, tally).map(|()| work.expect("big integers do not overflow"))
            }
            Task::Points(mut points) => {
                while points.len() > MOST_POINTS {
                    children.push(Task::Points(points.split_off()));
                }
                let entries = tally.entries;
                points.tally(self.counts(points.degrees.iter().copied(), tally));
                Ok(points.work() + work::times(tally.entries - entries, 4))
            }
        }
    }

    fn merge(&self, whole: &mut Tally, part: Tally) {
        whole.volume += part.volume;
        for (degrees, counts) in part.numerators {
            self.counts(degrees.into_iter(), whole).iter_mut().zip(counts).for_each(|(whole, own)| *whole += own);
        }
    }

    fn bytes(&self, tasks: usize, tally: &Tally) -> Bytes {
        let width = self.inner.len();
        let dictionary = Bytes::of::<i32>() * 2 * width * (self.generators.len().min(MOST_GENERATORS) + width);
        dictionary * tasks + Bytes::of::<u64>() * 2 * tally.entries
    }
}
