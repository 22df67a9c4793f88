//! The points of a polytope in lexicographic order, from a search that finds them in any.
//!
//! If a polytope has few points, they are all found and sorted. Otherwise it is cut into slabs along the first key that
//! still varies, and these are taken in turn. A slab is twice as thick as the one before if that was nearly empty, and
//! half as thick if it had to be cut again. So a long list takes constant memory, and the first point, which is the
//! optimum of an integer program, takes a number of searches that follows the digits of the bounds.

use super::found::{Found, Key};
use super::search::Search;
use crate::planner::polytopes::Points;
use crate::{Budget, Int, Result, Vectors};

/// A search leaves bounds that are tight to about so many bits of their distance. A thinner first slab would be empty.
const TIGHT_BITS: usize = 24;
/// So many points are found in about the time that a search takes to start.
const LEAST_BATCH: usize = 64;
/// A batch has at most so many entries.
const MOST_ENTRIES: usize = 1 << 21;

/// A polytope with too many points, and what is left of it.
struct Sweep {
    whole: Search,
    /// The place of its key among all.
    place: usize,
    /// The values of that key that are still to come.
    first: Int,
    last: Int,
    thickness: Int,
}

pub(crate) struct Ordered {
    keys: Vec<Key>,
    /// The most points that are sorted at once.
    batch: usize,
    /// How many points are still wanted, if not all.
    wanted: Option<usize>,
    slab: Option<Search>,
    sweeps: Vec<Sweep>,
    is_combinatorial: bool,
    last_algorithm: Option<Points>,
}

/// The values of `keys` at the first `limit` points, or at all.
pub(crate) fn first_points(
    search: &mut Search,
    algorithm: Points,
    keys: &[Key],
    limit: Option<usize>,
    budget: &Budget,
) -> Result<Vectors> {
    if limit.is_none() {
        return search.list(algorithm, keys, None, budget);
    }
    let mut ordered = Ordered::new(search.clone(), keys.to_vec(), limit);
    let mut list = Vectors::empty(keys.len());
    let mut memory = budget.reserve(0, "the list of solutions")?;
    while let Some(points) = ordered.next(algorithm, budget)? {
        list.append(points);
        memory.resize(list.bytes() * 2)?;
    }
    Ok(list)
}

impl Sweep {
    fn next_slab(&mut self, key: Key) -> Search {
        let last = (&self.first + &self.thickness - 1).min(self.last.clone());
        let first = std::mem::replace(&mut self.first, &last + 1);
        let (low, high) = if key.descends { (-last, -first) } else { (first, last) };
        let mut slab = self.whole.clone();
        slab.polytope.low[key.coordinate] = low;
        slab.polytope.high[key.coordinate] = high;
        slab
    }
}

impl Ordered {
    /// The first `wanted` points, or all. The `keys` must tell any two points apart.
    pub(crate) fn new(search: Search, keys: Vec<Key>, wanted: Option<usize>) -> Self {
        let most = MOST_ENTRIES / keys.len();
        let batch = wanted.map_or(most, |wanted| wanted.min(most)).max(LEAST_BATCH);
        let is_combinatorial = search.polytope.is_combinatorial();
        Ordered { keys, batch, wanted, slab: Some(search), sweeps: Vec::new(), is_combinatorial, last_algorithm: None }
    }

    /// The values of the keys at the next points, if there are any. After an error it goes on where it was.
    pub(crate) fn next(&mut self, algorithm: Points, budget: &Budget) -> Result<Option<Vectors>> {
        while !self.is_done() {
            let slab = match (&mut self.slab, self.sweeps.last_mut()) {
                (Some(slab), _) => slab,
                (none, Some(sweep)) => none.insert(sweep.next_slab(self.keys[sweep.place])),
                (None, None) => unreachable!("it is not done"),
            };
            let mut found = Found::new(&self.keys, Some(self.batch + 1), budget)?;
            slab.run(algorithm, &mut found, budget)?;
            if found.is_full() {
                drop(found);
                self.cut();
                continue;
            }
            let points = found.into_sorted()?;
            self.slab = None;
            if let Some(sweep) = self.sweeps.last_mut().filter(|_| points.len() < self.batch / 4) {
                sweep.thickness *= 2;
            }
            while self.sweeps.pop_if(|sweep| sweep.first > sweep.last).is_some() {}
            if !points.is_empty() {
                return Ok(Some(self.as_many_as_wanted(points)));
            }
        }
        Ok(None)
    }

    /// Whether it is known that no more points will come.
    pub(crate) fn is_done(&self) -> bool {
        self.wanted == Some(0) || (self.slab.is_none() && self.sweeps.is_empty())
    }

    /// The first point, with the value of each key put back at its coordinate; coordinates of no key are 0.
    pub(crate) fn first_point(&mut self, algorithm: Points, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let Some(points) = self.next(algorithm, budget)? else { return Ok(None) };
        let width = self.keys.iter().map(|key| key.coordinate + 1).max().unwrap_or(0);
        let mut point = vec![Int::ZERO; width];
        for (key, value) in self.keys.iter().zip(points.at(0)) {
            point[key.coordinate] = if key.descends { -value } else { value };
        }
        Ok(Some(point))
    }

    /// The values of the keys at the next points, by whichever search the planner picks.
    pub(crate) fn next_planned(&mut self, budget: &Budget) -> Result<Option<Vectors>> {
        if self.is_done() {
            return Ok(None);
        }
        let plan = self.last_algorithm.map_or_else(|| Points::choose(self.is_combinatorial), Points::again);
        plan.run(budget, |algorithm, budget| {
            let points = self.next(algorithm, budget)?;
            self.last_algorithm = Some(algorithm);
            Ok(points)
        })
    }

    fn as_many_as_wanted(&mut self, points: Vectors) -> Vectors {
        let Some(wanted) = &mut self.wanted else { return points };
        let taken = points.len().min(*wanted);
        *wanted -= taken;
        points.select(0..taken)
    }

    /// Starts a sweep of the slab, which has too many points.
    fn cut(&mut self) {
        let whole = self.slab.take().expect("it has just been searched");
        if let Some(outer) = self.sweeps.last_mut() {
            outer.thickness = (&outer.thickness / 2).max(Int::ONE);
        }
        let polytope = &whole.polytope;
        let varies = |key: &Key| !polytope.is_fixed(key.coordinate);
        let place = self.keys.iter().position(varies).expect("the keys tell two points apart");
        let Key { coordinate, descends } = self.keys[place];
        let (low, high) = (polytope.low[coordinate].clone(), polytope.high[coordinate].clone());
        let (first, last) = if descends { (-high, -low) } else { (low, high) };
        let thickness = (&polytope.extent(coordinate) >> TIGHT_BITS).max(Int::ONE);
        self.sweeps.push(Sweep { whole, place, first, last, thickness });
    }
}
