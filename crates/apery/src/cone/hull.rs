//! The facets of a cone by double description; read the other way, the rays of a system of inequalities.
//!
//! The generators come one at a time. The facets that a new one sees give way to one for each ridge between such a facet
//! and one that it does not see. The cone grows by the *pyramids* of the generator over the facets that it sees.

use super::adjacency::adjacent_pairs;
use super::entry::{Entry, flattened};
use super::sets::{Sets, insert, members};
use crate::base::bytes::Bytes;
use crate::base::{parallel, work};
use crate::{Budget, Error, Int, Result, Vectors};

/// A job for another thread makes so many facets.
const FACETS_IN_A_JOB: usize = 2048;
/// Memory is booked, and progress reported, only past so many facets.
const MANY_FACETS: usize = 256;

/// Vectors that span the whole space.
pub(super) struct Generators {
    pub(super) vectors: Vec<Vec<Int>>,
    pub(super) words: Option<Vec<i64>>,
}

/// Some generators, by their places.
pub(super) type Places = Vec<u32>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Facets,
    Pyramids,
    Both,
    /// Also those of height 1, so that they cover the cone.
    AllPyramids,
}

pub(super) struct Hull {
    /// Primitive linear forms, whose halfspaces cut out the cone.
    pub(super) facets: Vectors,
    /// For each, the generators on it; but for those that lie in the cone of the ones before them.
    pub(super) zeros: Sets,
    /// A first simplex, and the pyramids of height above 1. The lattice points of a pyramid of height 1 are sums of its apex
    /// and points of its base. So those of these cones, with the generators, generate all (Bruns, Ichim and Söger, *The
    /// power of pyramid decomposition in Normaliz*).
    pub(super) pyramids: Vec<Places>,
}

impl Generators {
    pub(super) fn new(vectors: Vec<Vec<Int>>) -> Self {
        Generators { words: flattened(&vectors), vectors }
    }

    pub(super) fn width(&self) -> usize {
        self.vectors[0].len()
    }

    /// The hull of all. The cone may hold lines, unless its pyramids are wanted.
    pub(super) fn hull(&self, goal: Goal, budget: &Budget) -> Result<Hull> {
        self.hull_of(&Vec::from_iter(0..self.vectors.len() as u32), goal, budget)
    }

    /// The hull of some, which span the space.
    pub(super) fn hull_of(&self, places: &[u32], goal: Goal, budget: &Budget) -> Result<Hull> {
        let width = self.width();
        if let Some(words) = &self.words {
            let generator = |place: usize| &words[places[place] as usize * width..][..width];
            if let Some(hull) = Builder::new(width, places, goal, budget).run(generator)? {
                return Ok(hull);
            }
        }
        let hull = Builder::new(width, places, goal, budget).run(|place| &self.vectors[places[place] as usize][..])?;
        Ok(hull.expect("big integers do not overflow"))
    }
}

struct Builder<'a, E> {
    width: usize,
    places: &'a [u32],
    goal: Goal,
    /// One facet after another.
    forms: Vec<E>,
    zeros: Sets,
    pyramids: Vec<Places>,
    budget: &'a Budget,
}

impl<'a, E: Entry> Builder<'a, E> {
    fn new(width: usize, places: &'a [u32], goal: Goal, budget: &'a Budget) -> Self {
        Builder {
            width,
            places,
            goal,
            forms: Vec::new(),
            zeros: Sets::below(places.len()),
            pyramids: Vec::new(),
            budget,
        }
    }

    /// `None` if an entry overflows.
    fn run<'b>(mut self, generator: impl Fn(usize) -> &'b [E]) -> Result<Option<Hull>> {
        let Some(first) = self.first_simplex(&generator)? else { return Ok(None) };
        let later: Vec<usize> = (0..self.places.len()).filter(|place| first.binary_search(place).is_err()).collect();
        if self.goal != Goal::Facets {
            self.pyramids.push(first.iter().map(|&place| self.places[place]).collect());
        }
        let wants_facets = matches!(self.goal, Goal::Facets | Goal::Both);
        let mut memory = None;
        for (done, &place) in later.iter().enumerate() {
            let is_last = done + 1 == later.len();
            if self.add(place, generator(place), is_last && !wants_facets)?.is_none() {
                return Ok(None);
            }
            if self.zeros.len() > MANY_FACETS {
                let memory = match &mut memory {
                    Some(memory) => memory,
                    none => none.insert(self.budget.reserve(0, "the list of facets or rays")?),
                };
                memory.resize(self.bytes())?;
            }
            if self.zeros.len() > MANY_FACETS && wants_facets {
                self.budget.report("generators or inequalities of the cone placed", done, Some(later.len()))?;
            }
        }
        let facets = Vectors::from_entries(self.width, E::into_list(self.forms));
        Ok(Some(Hull { facets, zeros: self.zeros, pyramids: self.pyramids }))
    }

    /// The next step may need as much again for its new lists, and for its trees.
    fn bytes(&self) -> Bytes {
        let entry = Bytes::of::<E>() * self.forms.last().map_or(1, |entry| entry.work().isqrt() as usize / 4 + 1);
        let pyramid = Bytes(48) + Bytes::of::<u32>() * self.pyramids.last().map_or(0, Vec::len);
        entry * 3 * self.forms.len() + self.zeros.bytes() * 5 + pyramid * self.pyramids.len()
    }

    /// The first generators that span the space, with the facets of their simplex. Until it is whole, the forms after its
    /// facets vanish on all of it.
    fn first_simplex<'b>(&mut self, generator: &impl Fn(usize) -> &'b [E]) -> Result<Option<Vec<usize>>> {
        let width = self.width;
        self.budget.reserve(Bytes::of::<E>() * 2 * width * width, "the list of facets or rays")?;
        self.forms = (0..width * width).map(|place| E::from(i64::from(place % (width + 1) == 0))).collect();
        let mut chosen = Vec::new();
        let mut values = Vec::with_capacity(width);
        let mut combined = Vec::with_capacity(width);
        let mut ticker = self.budget.ticker();
        for place in 0..self.places.len() {
            let rank = chosen.len();
            if rank == width {
                break;
            }
            ticker.advance(work::times(3 * width * width, self.forms[0].work()))?;
            values.clear();
            for form in self.forms.chunks_exact(width) {
                let Some(value) = E::dot(form, generator(place)) else { return Ok(None) };
                values.push(value);
            }
            let candidates = (rank..width).filter(|&row| values[row].signum() != 0);
            let Some(pivot) = candidates.min_by_key(|&row| values[row].abs()) else { continue };
            values.swap(rank, pivot);
            (0..width).for_each(|c| self.forms.swap(rank * width + c, pivot * width + c));
            if values[rank].signum() < 0 {
                values[rank] = values[rank].negated();
                self.forms[rank * width..][..width].iter_mut().for_each(|entry| *entry = entry.negated());
            }
            for row in (0..width).filter(|&row| row != rank && values[row].signum() != 0) {
                combined.clear();
                if E::eliminate(&mut combined, &values[rank], self.form(row), &values[row], self.form(rank)).is_none() {
                    return Ok(None);
                }
                self.forms[row * width..][..width].swap_with_slice(&mut combined);
            }
            chosen.push(place);
        }
        assert_eq!(chosen.len(), width, "the generators span the space");
        for &apex in &chosen {
            let zeros = self.zeros.push(std::iter::repeat_n(0, self.zeros.words));
            chosen.iter().filter(|&&place| place != apex).for_each(|&place| insert(zeros, place));
        }
        Ok(Some(chosen))
    }

    fn form(&self, facet: usize) -> &[E] {
        &self.forms[facet * self.width..][..self.width]
    }

    /// Adds the generator at `place`, or if that `is_the_end` only its pyramids.
    fn add(&mut self, place: usize, generator: &[E], is_the_end: bool) -> Result<Option<()>> {
        let work = self.forms.last().map_or(1, E::work);
        self.budget.spend(work::times(self.forms.len() + 100, 2 * work))?;
        let values: Option<Vec<E>> = self.forms.chunks_exact(self.width).map(|form| E::dot(form, generator)).collect();
        let Some(values) = values else { return Ok(None) };
        if u32::try_from(values.len()).is_err() {
            return Err(Error::limit("the cone has over 2^32 facets or rays"));
        }
        let with_sign =
            |sign: i64| (0..values.len() as u32).filter(|&facet| values[facet as usize].signum() == sign).collect();
        let (seen, unseen): (Vec<u32>, Vec<u32>) = (with_sign(-1), with_sign(1));
        if self.goal != Goal::Facets {
            let is_wanted = |facet: &&u32| self.goal == Goal::AllPyramids || values[**facet as usize] != E::from(-1);
            for &facet in seen.iter().filter(is_wanted) {
                let base = members(self.zeros.at(facet as usize));
                self.pyramids.push([place].into_iter().chain(base).map(|place| self.places[place]).collect());
            }
        }
        if seen.is_empty() || is_the_end {
            return Ok(Some(()));
        }
        let sides = if seen.len() <= unseen.len() { [seen, unseen] } else { [unseen, seen] };
        let ridges = adjacent_pairs(&self.zeros, sides, self.width.saturating_sub(2), None, self.budget)?;
        self.budget.reserve(Bytes::of::<E>() * 2 * self.width * ridges.len(), "the list of facets or rays")?;
        let new_forms = |ridges: &[[u32; 2]]| {
            self.budget.spend(work::times(ridges.len() * self.width, 10 * work))?;
            let mut forms = Vec::with_capacity(ridges.len() * self.width);
            let made = ridges.iter().try_for_each(|ridge| {
                let [mut below, mut above] = ridge.map(|facet| facet as usize);
                if values[below].signum() > 0 {
                    (below, above) = (above, below);
                }
                E::eliminate(&mut forms, &values[above], self.form(below), &values[below], self.form(above))
            });
            Ok(made.map(|()| forms))
        };
        let pieces = match ridges.len() < 2 * FACETS_IN_A_JOB {
            true => vec![new_forms(&ridges)?],
            false => parallel::in_pieces(ridges.len(), FACETS_IN_A_JOB, |range| new_forms(&ridges[range]))?,
        };
        let Some(pieces) = pieces.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let mut zeros = self.zeros.like();
        zeros.bits.reserve((values.len() + ridges.len()) * zeros.words);
        for (facet, value) in values.iter().enumerate().filter(|(_, value)| value.signum() >= 0) {
            let kept = zeros.len();
            let own = zeros.push(self.zeros.at(facet).iter().copied());
            if value.signum() == 0 {
                insert(own, place);
            }
            if kept < facet {
                let (earlier, later) = self.forms.split_at_mut(facet * self.width);
                earlier[kept * self.width..][..self.width].swap_with_slice(&mut later[..self.width]);
            }
        }
        self.forms.truncate(zeros.len() * self.width);
        pieces.into_iter().for_each(|mut forms| self.forms.append(&mut forms));
        for [first, second] in ridges {
            insert(zeros.push_intersection(self.zeros.at(first as usize), self.zeros.at(second as usize)), place);
        }
        self.zeros = zeros;
        Ok(Some(()))
    }
}
