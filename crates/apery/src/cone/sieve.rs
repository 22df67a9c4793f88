//! The points of a triangulation that have no other below them.
//!
//! A point is held by the values of the facets at it. Then x − y is in the cone exactly if y divides x as a monomial.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rustc_hash::FxHashSet;

use super::parallelepiped::Parallelepiped;
use super::triangulation::{Round, Triangulation};
use super::values::{Values, Wrapping};
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::simd::vectorized_for;
use crate::base::{parallel, sorting, work};
use crate::monomial::{BLOCK, Block, Index, Lane, Rows, Scratch, divides};
use crate::{Budget, Error, Int, Result};

/// The most points of simplicial cones that are tried for a Hilbert basis.
const MOST_CANDIDATES: i64 = 100_000_000_000;
/// How many points of low degree each candidate is tried against at once.
const REDUCERS: usize = 512;
/// With more facets than this, the walk through a small parallelepiped costs more than it saves. So does an index, unless it
/// holds many points.
pub(super) const MANY_FACETS: usize = 192;
const MANY_REDUCERS: usize = 2 * REDUCERS;
/// So many parallelepipeds are kept for one search, and so many bytes of points so that none is tried twice.
const MOST_WAITING: usize = 1 << 14;
const MOST_SEEN: usize = 1 << 27;
/// The points that are left are sifted among themselves whenever they have grown by so many, and fourfold.
const SIFTED_FROM: usize = 1 << 16;
/// So many reducers that have just been of use are tried first.
const RECENT: usize = 6;

/// Points among which one below another is sought.
enum Reducers<T> {
    Indexed(Index<T>),
    Plain(Rows<T>),
}

impl<T: Lane> Reducers<T> {
    fn new(rows: Rows<T>) -> Self {
        if rows.zero_row().len() * BLOCK > MANY_FACETS && rows.len() <= MANY_REDUCERS {
            Reducers::Plain(rows)
        } else {
            Reducers::Indexed(Index::new(rows))
        }
    }

    #[inline(always)]
    fn rows(&self) -> &Rows<T> {
        match self {
            Reducers::Indexed(index) => index.monomials(),
            Reducers::Plain(rows) => rows,
        }
    }

    fn search_work(&self) -> work::Work {
        match self {
            Reducers::Indexed(index) => index.search_work(),
            Reducers::Plain(rows) => work::times(rows.len() + rows.zero_row().len(), 4),
        }
    }
}

/// One thread's search among them.
struct Reducing<'a, T> {
    reducers: &'a Reducers<T>,
    scratch: Option<Scratch<T>>,
    recent: Vec<usize>,
}

impl<'a, T: Lane> Reducing<'a, T> {
    fn new(reducers: &'a Reducers<T>) -> Self {
        Reducing { reducers, scratch: None, recent: Vec::new() }
    }

    #[inline(always)]
    fn is_reducible(&mut self, row: &[Block<T>]) -> bool {
        let rows = self.reducers.rows();
        for &id in &self.recent {
            if divides(&rows[id], row) {
                return true;
            }
        }
        let found = match self.reducers {
            Reducers::Indexed(index) => index.divisor(row, 0, self.scratch.get_or_insert_with(|| index.scratch())),
            Reducers::Plain(_) => rows.divisor(row),
        };
        if let Some(id) = found {
            self.recent.truncate(RECENT - 1);
            self.recent.insert(0, id);
        }
        found.is_some()
    }
}

/// Keeps the points that no reducer is below.
pub(super) struct Sieve<'a, T> {
    facets: &'a Values<T>,
    reducers: Reducers<T>,
    /// Whether one such point is enough.
    stops_at_the_first: bool,
    kept: Rows<T>,
    seen: FxHashSet<Box<[i64]>>,
    memory: Reservation,
    budget: &'a Budget,
}

impl<'a, T: Wrapping> Sieve<'a, T> {
    fn new(facets: &'a Values<T>, reducers: &[Vec<Int>], stops_at_the_first: bool, budget: &'a Budget) -> Result<Self> {
        let mut rows = facets.rows();
        let memory = budget.reserve(rows.row_bytes() * 4 * reducers.len(), "the Hilbert basis")?;
        for point in reducers {
            budget.check()?;
            rows.push(&facets.at(point));
        }
        let kept = if stops_at_the_first { rows.like() } else { rows.clone() };
        Ok(Sieve {
            facets,
            reducers: Reducers::new(rows),
            stops_at_the_first,
            kept,
            seen: FxHashSet::default(),
            memory,
            budget,
        })
    }

    /// The first point of `triangulation`, or of `rays`, that none of `generators` is below.
    pub(super) fn hole(
        facets: &'a Values<T>,
        generators: &[Vec<Int>],
        rays: &[Vec<Int>],
        mut triangulation: Triangulation,
        budget: &'a Budget,
    ) -> Result<Option<Vec<Block<T>>>> {
        let mut sieve = Self::new(facets, generators, true, budget)?;
        sieve.try_points(rays)?;
        let mut searched = 0;
        while sieve.kept.len() == 0 {
            let Some(round) = triangulation.next_round(budget)? else { break };
            sieve.try_listed(&round, rays[0].len())?;
            sieve.try_parallelepipeds(&Vec::from_iter(&round.parallelepipeds))?;
            searched += 1;
            budget.report("rounds of simplices searched", searched, None)?;
        }
        Ok(sieve.kept.iter().next().map(<[_]>::to_vec))
    }

    /// Some points, and the places of the Hilbert basis among them; from the `generators` of the cone and the points of `triangulation`.
    pub(super) fn hilbert_basis(
        facets: &'a Values<T>,
        generators: &[Vec<Int>],
        mut triangulation: Triangulation,
        budget: &'a Budget,
    ) -> Result<(Rows<T>, Vec<usize>)> {
        let mut sieve = Self::new(facets, generators, false, budget)?;
        let mut waiting = Vec::new();
        let mut candidates = Int::ZERO;
        let (mut renewed_at, mut sifted_at) = (generators.len(), 0);
        while let Some(mut round) = triangulation.next_round(budget)? {
            sieve.try_listed(&round, generators[0].len())?;
            candidates += round.parallelepipeds.iter().map(|own| &own.determinant).sum::<Int>();
            if candidates > MOST_CANDIDATES {
                let candidates = candidates.brief();
                return Err(Error::limit(format!(
                    "the Hilbert basis would have {candidates} candidates or more, over the limit of 10^11"
                )));
            }
            waiting.append(&mut round.parallelepipeds);
            if waiting.len() >= MOST_WAITING {
                sieve.try_in_shares(&std::mem::take(&mut waiting))?;
            }
            if sieve.kept.len() > 4 * sifted_at + SIFTED_FROM {
                sieve.kept = sieve.kept.select(&minimal(&sieve.kept, usize::MAX, budget)?);
                sifted_at = sieve.kept.len();
            }
            if sieve.kept.len() > 2 * renewed_at {
                sieve.renew_reducers()?;
                renewed_at = sieve.kept.len();
            }
            budget.report("candidates for the Hilbert basis", sieve.kept.len(), None)?;
        }
        sieve.try_in_shares(&waiting)?;
        let places = minimal(&sieve.kept, usize::MAX, budget)?;
        Ok((sieve.kept, places))
    }

    fn renew_reducers(&mut self) -> Result<()> {
        self.reducers = Reducers::new(self.kept.select(&minimal(&self.kept, REDUCERS, self.budget)?));
        Ok(())
    }

    /// Each share is searched against the lowest points that the earlier ones have left.
    fn try_in_shares(&mut self, parallelepipeds: &[Parallelepiped]) -> Result<()> {
        for share in [0..1, 1..8, 8..64] {
            let own = parallelepipeds.iter().enumerate().filter(|(place, _)| share.contains(&(place % 64)));
            let own: Vec<&Parallelepiped> = own.map(|(_, own)| own).collect();
            if !own.is_empty() {
                self.renew_reducers()?;
                self.try_parallelepipeds(&own)?;
            }
        }
        Ok(())
    }

    fn try_listed(&mut self, round: &Round, width: usize) -> Result<()> {
        self.try_points(&round.cuts)?;
        if (size_of::<i64>() * width + 48) * self.seen.len() > MOST_SEEN.min(self.budget.max_memory() / 8) {
            self.seen.clear();
        }
        self.budget.spend(work::times(round.words.len(), 4))?;
        let is_new = |point: &&[i64]| !self.seen.contains(*point) && self.seen.insert((*point).into());
        let points: Vec<&[i64]> = round.words.chunks_exact(width).filter(is_new).collect();
        let facets = self.facets;
        self.try_each(points.len(), 64, &|place, sifting| {
            let point: Vec<T> = points[place].iter().map(|&x| T::of_word(x)).collect();
            sifting.try_point(facets, &point)
        })
    }

    fn try_points(&mut self, points: &[Vec<Int>]) -> Result<()> {
        let facets = self.facets;
        self.try_each(points.len(), 64, &|place, sifting| {
            sifting.try_point(facets, &Vec::from_iter(points[place].iter().map(T::wrapped)))
        })
    }

    fn try_parallelepipeds(&mut self, parallelepipeds: &[&Parallelepiped]) -> Result<()> {
        let (facets, budget) = (self.facets, self.budget);
        self.try_each(parallelepipeds.len(), 4, &|place, sifting| {
            vectorized_for::<T, _>(
                #[inline(always)]
                || {
                    parallelepipeds[place].visit(
                        facets,
                        #[inline(always)]
                        |row| sifting.sift(row),
                        budget,
                    )
                },
            )
        })
    }

    /// Keeps what `job` leaves for each place below `count`, in their order.
    fn try_each(
        &mut self,
        count: usize,
        grain: usize,
        job: &(dyn Fn(usize, &mut Sifting<T>) -> Result<()> + Sync),
    ) -> Result<()> {
        if count == 0 || (self.stops_at_the_first && self.kept.len() > 0) {
            return Ok(());
        }
        let end = AtomicUsize::new(count);
        let parts = parallel::in_pieces(count, grain, |range| {
            let mut sifting = Sifting {
                reducing: Reducing::new(&self.reducers),
                stops_at_the_first: self.stops_at_the_first,
                left: self.kept.like(),
                row: self.kept.zero_row(),
                memory: self.budget.reserve(0, "the Hilbert basis")?,
                booked: Ok(()),
                budget: self.budget,
            };
            for place in range.take_while(|&place| place < end.load(Relaxed)) {
                job(place, &mut sifting)?;
                sifting.booked.clone()?;
                if self.stops_at_the_first && sifting.left.len() > 0 {
                    end.fetch_min(place, Relaxed);
                }
            }
            Ok((sifting.left, sifting.memory))
        })?;
        for (left, _memory) in parts {
            left.iter().for_each(|row| self.kept.push(row));
        }
        self.memory.resize(self.kept.row_bytes() * 3 * (self.kept.len() + self.reducers.rows().len()))
    }
}

/// One thread's part of a [`Sieve`].
struct Sifting<'a, T> {
    reducing: Reducing<'a, T>,
    stops_at_the_first: bool,
    left: Rows<T>,
    row: Vec<Block<T>>,
    memory: Reservation,
    booked: Result<()>,
    budget: &'a Budget,
}

impl<T: Wrapping> Sifting<'_, T> {
    /// Keeps `row` unless it is reducible, and tells whether to go on.
    #[inline(always)]
    fn sift(&mut self, row: &[Block<T>]) -> bool {
        if self.reducing.is_reducible(row) {
            return true;
        }
        self.left.push(row);
        self.booked = self.memory.resize((self.left.row_bytes() * 4 * self.left.len()).rounded_up(1 << 16));
        self.booked.is_ok() && !self.stops_at_the_first
    }

    fn try_point(&mut self, facets: &Values<T>, point: &[T]) -> Result<()> {
        let mut row = std::mem::take(&mut self.row);
        facets.put(point, &mut row);
        vectorized_for::<T, _>(
            #[inline(always)]
            || self.sift(&row),
        );
        let work = work::times(row.len() * point.len(), size_of::<T>() as work::Work / 2);
        self.row = row;
        self.budget.spend(work + self.reducing.reducers.search_work())
    }
}

/// The places of the first `most` of the minimal rows, by ascending sum. A point that is a sum has a summand of at most half its own.
fn minimal<T: Lane>(rows: &Rows<T>, most: usize, budget: &Budget) -> Result<Vec<usize>> {
    let sum = |row: &[Block<T>]| match size_of::<T>() {
        ..=4 => row.as_flattened().iter().map(|x| x.wide() as i64).sum::<i64>().into(),
        5..=8 => row.as_flattened().iter().map(T::wide).sum::<i128>().into(),
        _ => row.as_flattened().iter().map(T::to_int).sum::<Int>(),
    };
    let _memory = budget.reserve(Bytes(96) * rows.len(), "the Hilbert basis")?;
    budget.spend(work::times(rows.len(), 100))?;
    let mut distinct = FxHashSet::with_capacity_and_hasher(rows.len(), Default::default());
    let firsts = rows.iter().enumerate().filter(|(_, row)| distinct.insert(*row));
    let mut sorted: Vec<(Int, usize)> = firsts.map(|(id, row)| (sum(row), id)).collect();
    drop(distinct);
    sorting::sort_long(&mut sorted, &Ord::cmp, budget)?;
    let (mut kept, mut rest) = (Vec::<&(Int, usize)>::new(), &sorted[..]);
    while let Some((least, _)) = rest.first().filter(|_| kept.len() < most) {
        let batch;
        (batch, rest) = rest.split_at(rest.partition_point(|(sum, _)| sum * 2 < least * 3));
        let largest = &batch[batch.len() - 1].0;
        let summands = kept.iter().take_while(|(sum, _)| sum * 2 <= *largest);
        let summands = Reducers::new(rows.select(&Vec::from_iter(summands.map(|(_, id)| *id))));
        let found = parallel::in_pieces(batch.len(), 256, |range| {
            let mut reducing = Reducing::new(&summands);
            budget.spend(work::times(range.len(), 3 * summands.search_work()))?;
            Ok(vectorized_for::<T, _>(
                #[inline(always)]
                || {
                    let mut found = Vec::new();
                    for entry in &batch[range] {
                        if !reducing.is_reducible(&rows[entry.1]) {
                            found.push(entry);
                        }
                    }
                    found
                },
            ))
        })?;
        kept.extend(found.into_iter().flatten());
    }
    Ok(kept.iter().take(most).map(|(_, id)| *id).collect())
}
