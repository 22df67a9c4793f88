//! Which leads of a reduced basis the binomials of lower degree join, as the two sides of S-pairs show.
//!
//! The lcm of two leads is divided twice, once starting with each of them. A division stops when its monomial is itself
//! a lead, or is standard. Until then each lead is a proper divisor, so every step is a move of lower degree, and the
//! two ends are joined.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::hash::linear_hash;
use super::leads::Leads;
use super::work::{Side, Work};
use super::{Entry, Outcome, Sparse, Stop};
use crate::base::parallel::in_pieces;
use crate::base::simd::vectorized;
use crate::base::sorting::order_by;
use crate::groebner::Toric;
use crate::monomial::{Index, Minimal, Rows, coprime};
use crate::{Budget, Int};

/// A longer division is left to tests of membership, whose cost follows the digits.
const LONGEST_DIVISION: usize = 5000;
/// [`Leads`] reads a bitset for each factor of a lead. From this length on a dense index is used, which does not.
const LONG_LEAD: i64 = 40;
/// A numerical semigroup with long leads and at most this many generators is left to tests of membership, which are
/// cheap there.
const FEW_GENERATORS: usize = 40;
/// The fewest leads whose pairs pay for a job on another thread.
const LEADS_PER_JOB: usize = 128;

type Pairs = Vec<(usize, usize)>;
/// Finds a lead that divides the working vector.
type FindDivisor<'a> = &'a mut dyn FnMut(&Work) -> Option<usize>;

/// What the two sides of each S-pair in a degree of the basis come to, as places in `rows`. The place after the last is
/// the standard monomial. `heights` are the degrees of the rows in a positive grading.
pub(super) fn joined_by_pairs(toric: &Toric, rows: &[Sparse], heights: &[Int], budget: &Budget) -> Outcome<Pairs> {
    let basis = SortedBasis::new(toric, rows, heights);
    // An lcm is higher than its two leads, so the highest leads are in no pair that matters.
    let highest = &heights[basis.places[rows.len() - 1]];
    let paired = basis.places.partition_point(|&place| heights[place] < *highest);
    let finder = if rows.iter().all(|row| row.length() < LONG_LEAD) {
        Finder::Sparse(Box::new(basis.sparse_leads()?))
    } else if toric.generators()[0].len() > 1 || basis.width > FEW_GENERATORS {
        Finder::Dense(basis.dense_leads())
    } else {
        return Err(Stop::Overflow);
    };
    let degrees = Degrees::new(toric, &basis.leads);
    let pieces = in_pieces(paired, LEADS_PER_JOB, |ids| {
        budget.check()?;
        Ok(match &finder {
            Finder::Sparse(leads) => sparse_joins(&basis, leads, &degrees, ids),
            Finder::Dense(index) => dense_joins(&basis, index, &degrees, ids),
        })
    })?;
    let pieces: Option<Vec<Pairs>> = pieces.into_iter().collect();
    Ok(pieces.ok_or(Stop::Overflow)?.concat())
}

/// What finds the pairs and the divisors, in the form that suits the exponents.
enum Finder {
    Sparse(Box<Leads>),
    Dense(Index<i32>),
}

/// The ends of the pairs that the leads `ids` have with earlier ones; `None` if a division fails.
fn sparse_joins(basis: &SortedBasis, leads: &Leads, degrees: &Degrees, ids: Range<usize>) -> Option<Pairs> {
    let mut scratch = leads.scratch();
    let mut pairs = Vec::new();
    vectorized(
        #[inline(always)]
        || {
            for id in ids {
                leads.pairs(id, &mut scratch, |other, exponents| {
                    if degrees.may_hold_lcm(id, exponents, &basis.leads[other]) {
                        pairs.push((id, other));
                    }
                });
            }
        },
    );
    let mut pending = Vec::new();
    basis.ends(pairs, &mut |work| leads.divisor_of(work, Side::Positive, &mut pending))
}

/// [`sparse_joins`] with a dense index.
fn dense_joins(basis: &SortedBasis, index: &Index<i32>, degrees: &Degrees, ids: Range<usize>) -> Option<Pairs> {
    let leads = index.monomials();
    let mut scratch = index.scratch();
    let mut lcms = Minimal::like(leads);
    let mut pairs = Vec::new();
    vectorized(
        #[inline(always)]
        || {
            for id in ids {
                index.colon(id, &mut scratch, &mut lcms);
                for &other in &lcms.labels {
                    if !coprime(&leads[id], &leads[other])
                        && degrees.may_hold_lcm(id, leads[id].as_flattened(), &basis.leads[other])
                    {
                        pairs.push((id, other));
                    }
                }
            }
        },
    );
    let mut row = leads.zero_row();
    basis.ends(pairs, &mut |work| {
        row.as_flattened_mut()[..basis.width].copy_from_slice(&work.values);
        vectorized(
            #[inline(always)]
            || index.divisor(&row, 0, &mut scratch),
        )
    })
}

/// The degrees of the basis, by a linear hash. A collision only costs the time of one more pair.
struct Degrees {
    of_variable: Vec<u64>,
    of_lead: Vec<u64>,
    all: FxHashSet<u64>,
}

impl Degrees {
    fn new(toric: &Toric, leads: &[Vec<Entry>]) -> Self {
        let of_variable: Vec<u64> = toric.generators().iter().map(|generator| linear_hash(generator)).collect();
        let of_power = |&(variable, exponent): &Entry| of_variable[variable as usize].wrapping_mul(exponent as u64);
        let of_lead: Vec<u64> = leads.iter().map(|lead| lead.iter().map(of_power).fold(0, u64::wrapping_add)).collect();
        let all = of_lead.iter().copied().collect();
        Degrees { of_variable, of_lead, all }
    }

    /// Whether the lcm of `other` and lead `id`, which has these `exponents`, may have the degree of some lead.
    #[inline(always)]
    fn may_hold_lcm(&self, id: usize, exponents: &[i32], other: &[Entry]) -> bool {
        let mut hash = self.of_lead[id];
        for &(variable, exponent) in other {
            let excess = (exponent - exponents[variable as usize]).max(0);
            hash = hash.wrapping_add(self.of_variable[variable as usize].wrapping_mul(excess as u64));
        }
        self.all.contains(&hash)
    }
}

/// The binomials by ascending height.
struct SortedBasis {
    /// For each, its place in the basis as it was given.
    places: Vec<usize>,
    leads: Vec<Vec<Entry>>,
    /// With their negative signs.
    trails: Vec<Vec<Entry>>,
    width: usize,
}

impl SortedBasis {
    fn new(toric: &Toric, rows: &[Sparse], heights: &[Int]) -> Self {
        let places = order_by(rows.len(), &|a, b| heights[a].cmp(&heights[b]));
        let leads = places.iter().map(|&place| rows[place].positive_part().collect()).collect();
        let trails = places.iter().map(|&place| rows[place].negative_part().collect()).collect();
        SortedBasis { places, leads, trails, width: toric.degrees().len() }
    }

    fn sparse_leads(&self) -> Outcome<Leads> {
        let mut leads = Leads::new(self.width);
        for lead in &self.leads {
            leads.push(lead, |_| true)?;
        }
        Ok(leads)
    }

    fn dense_leads(&self) -> Index<i32> {
        let mut rows = Rows::new(self.width);
        for lead in &self.leads {
            let mut row = rows.zero_row();
            for &(variable, exponent) in lead {
                row.as_flattened_mut()[variable as usize] = exponent;
            }
            rows.push(&row);
        }
        Index::new(rows)
    }

    /// Replaces each pair by the ends of its two divisions.
    fn ends(&self, mut pairs: Pairs, divisor: FindDivisor) -> Option<Pairs> {
        let mut work = Work::new(self.width);
        for pair in &mut pairs {
            let (first, second) = *pair;
            pair.0 = self.end(first, second, &mut work, divisor)?;
            pair.1 = self.end(second, first, &mut work, divisor)?;
        }
        Some(pairs)
    }

    /// The place that the lcm of two leads comes to, starting with the first; `None` if the division is too long, or
    /// overflows.
    fn end(&self, first: usize, second: usize, work: &mut Work, divisor: FindDivisor) -> Option<usize> {
        work.add(&self.leads[first]);
        for &(variable, exponent) in &self.leads[second] {
            let excess = (exponent - work.values[variable as usize]).max(0);
            work.add(&[(variable, excess)]);
        }
        let mut id = first;
        for _ in 0..LONGEST_DIVISION {
            work.subtract(&self.leads[id]);
            if work.first().is_none() {
                // The quotient is 1, so the monomial was this lead.
                return Some(self.places[id]);
            }
            work.subtract(&self.trails[id]);
            if work.has_overflowed {
                return None;
            }
            let Some(next) = divisor(work) else {
                work.clear();
                return Some(self.places.len());
            };
            id = next;
        }
        None
    }
}
