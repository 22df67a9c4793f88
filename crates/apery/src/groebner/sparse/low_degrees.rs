//! The low degrees of a revlex basis for generators of one degree, with no S-pair.
//!
//! List the monomials of one length in ascending order, as products of a standard monomial and a later variable. The
//! first of each element is standard. A later one that no shorter lead divides is a lead, and the first is its trail.
//! Elements are told apart by a linear hash; two that share one are compared exactly.
//!
//! Here a variable is named by its *rank*, which is its place in the order, from the least on.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::hash::{Shared, linear_hash};
use super::leads::Leads;
use super::work::Side;
use super::{Entry, Outcome, Sparse, Stop, nonzero_coordinates};
use crate::base::bits::ones;
use crate::base::bytes::Bytes;
use crate::base::work::Work;
use crate::{Budget, Int};

/// This many monomials of one length take too little time to matter.
const ALWAYS_LISTED: usize = 40_000;
/// With n variables, n·min(n, this) monomials are listed too. That covers the quadrics, unless n is in the thousands.
const LISTED_PER_VARIABLE: usize = 4000;
/// Each binomial so far allows this many more monomials, for the S-pairs that the listing spares it.
const LISTED_PER_BINOMIAL: usize = 200;
/// A multiple of a lead costs as much to rule out as so many other monomials do to list.
const LISTED_FOR_A_MULTIPLE: usize = 16;
/// The work of listing one monomial, and of checking and entering one binomial.
const CANDIDATE: Work = 25;
const BINOMIAL: Work = 1000;
/// A standard monomial has a link and a hash.
const BYTES_PER_STANDARD: Bytes = Bytes::of::<(Link, u64)>();
/// A candidate has a link and a place in the hash table, and may become a standard monomial.
const BYTES_PER_CANDIDATE: Bytes = Bytes(64);

/// All binomials of the reduced basis up to some length, by ascending length.
#[derive(Default)]
pub(in crate::groebner) struct LowDegrees {
    pub(super) binomials: Vec<Sparse>,
    pub(super) length: usize,
}

impl LowDegrees {
    /// `ranking` lists the variables from the least on; that one is held apart.
    pub(in crate::groebner) fn new(generators: &[Vec<Int>], ranking: &[usize], budget: &Budget) -> Outcome<Self> {
        let partner_bytes = Partners::bytes(ranking.len());
        let mut memory = budget.reserve(partner_bytes, "the Gröbner basis")?;
        let mut listing = Listing::new(generators, ranking);
        let mut binomials = Vec::new();
        // Two leads with a variable in common have an lcm of at most this length. Quadrics are always sought.
        let mut longest_lcm = 2;
        while listing.length < longest_lcm {
            let Some(candidates) = listing.candidates(budget) else { break };
            let standard_bytes = BYTES_PER_STANDARD * listing.standard.len();
            memory.resize(partner_bytes + standard_bytes + BYTES_PER_CANDIDATE * candidates.len())?;
            for entries in listing.advance(candidates, budget)? {
                listing.leads.push(&entries, |_| true)?;
                binomials.push(in_variables(entries, ranking)?);
                longest_lcm = (2 * listing.length - 1).max(2);
            }
        }
        Ok(LowDegrees { binomials, length: listing.length })
    }
}

/// The binomial with these entries by rank.
fn in_variables(mut entries: Vec<Entry>, ranking: &[usize]) -> Outcome<Sparse> {
    for (rank, _) in &mut entries {
        *rank = ranking[*rank as usize] as u32;
    }
    let mut binomial = Sparse { entries, apart: Int::ZERO };
    binomial.set_apart(None, Some(ranking[0]))?;
    Ok(binomial)
}

/// A monomial, as the place of a standard one times a last variable.
#[derive(Clone, Copy)]
struct Link {
    prefix: u32,
    last: u32,
}

/// The place of the monomial 1 among the standard ones.
const ONE: u32 = 0;

/// For each variable, its *partners* as bits: those from it on whose product with it is no lead.
struct Partners {
    bits: Vec<u64>,
    /// The words for each variable.
    words: usize,
}

impl Partners {
    fn bytes(count: usize) -> Bytes {
        Bytes::of::<u64>() * count.div_ceil(64) * count
    }

    /// The partners while there is no lead.
    fn new(count: usize) -> Self {
        let words = count.div_ceil(64);
        let mut bits = vec![0; count * words];
        for rank in 0..count {
            for partner in rank..count {
                bits[rank * words + partner / 64] |= 1 << (partner % 64);
            }
        }
        Partners { bits, words }
    }

    fn word(&self, rank: u32, word: usize) -> u64 {
        self.bits[rank as usize * self.words + word]
    }

    fn remove(&mut self, rank: u32, partner: u32) {
        self.bits[rank as usize * self.words + partner as usize / 64] &= !(1 << (partner % 64));
    }
}

/// The standard monomials and the leads up to some length.
struct Listing {
    /// By rank: the nonzero coordinates of each generator, and its hash.
    generators: Vec<Vec<(usize, Int)>>,
    generator_hashes: Vec<u64>,
    dimension: usize,
    length: usize,
    /// The standard monomials in ascending order, and the hashes of the elements of those that have been extended.
    standard: Vec<Link>,
    hashes: Vec<u64>,
    /// The places of those that have the full length.
    longest: Range<usize>,
    leads: Leads,
    /// How many candidates were proper multiples of leads.
    multiples: usize,
    partners: Partners,
}

impl Listing {
    fn new(generators: &[Vec<Int>], ranking: &[usize]) -> Self {
        Listing {
            generators: ranking.iter().map(|&variable| nonzero_coordinates(&generators[variable])).collect(),
            generator_hashes: ranking.iter().map(|&variable| linear_hash(&generators[variable])).collect(),
            dimension: generators[0].len(),
            length: 0,
            standard: vec![Link { prefix: ONE, last: 0 }],
            hashes: vec![0],
            longest: 0..1,
            leads: Leads::new(ranking.len()),
            multiples: 0,
            partners: Partners::new(ranking.len()),
        }
    }

    fn hash(&self, monomial: Link) -> u64 {
        self.hashes[monomial.prefix as usize].wrapping_add(self.generator_hashes[monomial.last as usize])
    }

    /// The variables of a monomial other than 1, each as often as it divides.
    fn factors(&self, monomial: Link) -> impl Iterator<Item = u32> {
        let prefix = |link: &Link| (link.prefix != ONE).then(|| self.standard[link.prefix as usize]);
        std::iter::successors(Some(monomial), prefix).map(|link| link.last)
    }

    /// One word of the variables that are partners of every factor of the standard monomial at `place`.
    fn extensions(&self, place: usize, word: usize) -> u64 {
        if place == ONE as usize {
            // No quadric is known yet, so these are all the variables.
            return self.partners.word(0, word);
        }
        self.factors(self.standard[place]).fold(u64::MAX, |common, rank| common & self.partners.word(rank, word))
    }

    /// The most monomials of one length that are cheaper to list than to leave to the completion.
    fn most_candidates(&self) -> usize {
        let variables = self.generators.len();
        let for_quadrics = variables.saturating_mul(variables.min(LISTED_PER_VARIABLE));
        let for_pairs = self.leads.len().saturating_mul(LISTED_PER_BINOMIAL);
        let wasted = self.multiples.saturating_mul(LISTED_FOR_A_MULTIPLE);
        ALWAYS_LISTED.max(for_quadrics).saturating_add(for_pairs).saturating_sub(wasted)
    }

    /// The monomials of the next length that may be standard or leads, ascending; `None` if they are too many.
    fn candidates(&self, budget: &Budget) -> Option<Vec<Link>> {
        let most = self.most_candidates();
        let mut candidates = Vec::new();
        for place in self.longest.clone() {
            for word in 0..self.partners.words {
                for bit in ones(self.extensions(place, word)) {
                    candidates.push(Link { prefix: place as u32, last: (64 * word + bit) as u32 });
                }
                // The listing is only a short cut, so it stops while as much memory again is left.
                let bytes = BYTES_PER_CANDIDATE * 2 * candidates.len();
                if candidates.len() > most || !budget.has_room(bytes) {
                    return None;
                }
            }
        }
        Some(candidates)
    }

    /// Goes on to the next length: keeps the `candidates` that are standard, and returns the binomials of the leads.
    fn advance(&mut self, candidates: Vec<Link>, budget: &Budget) -> Outcome<Vec<Vec<Entry>>> {
        self.length += 1;
        for place in self.hashes.len()..self.standard.len() {
            self.hashes.push(self.hash(self.standard[place]));
        }
        // For the hash of each element, the place of its standard monomial.
        let mut places = FxHashMap::<u64, u32>::default();
        let shared = Shared::among(candidates.iter().map(|&monomial| self.hash(monomial)));
        self.standard.reserve(candidates.len());
        let mut scratch = self.leads.scratch();
        let mut degree = vec![Int::ZERO; self.dimension];
        let mut binomials = Vec::new();
        let mut ticker = budget.ticker_of(CANDIDATE);
        for monomial in candidates {
            ticker.tick()?;
            let hash = self.hash(monomial);
            let next = self.standard.len() as u32;
            let first = if shared.may_be(hash) { *places.entry(hash).or_insert(next) } else { next };
            if first == next {
                self.standard.push(monomial);
                continue;
            }
            let trail = self.standard[first as usize];
            for rank in self.factors(monomial) {
                scratch.work.add(&[(rank, 1)]);
            }
            if self.leads.divisor(&mut scratch, Side::Positive).is_some() {
                scratch.work.clear();
                self.multiples += 1;
                continue;
            }
            for rank in self.factors(trail) {
                scratch.work.subtract(&[(rank, 1)]);
            }
            ticker.advance(BINOMIAL)?;
            let mut entries = Vec::with_capacity(2 * self.length);
            scratch.work.take_entries(|rank, exponent| entries.push((rank, exponent)));
            if !self.is_relation(&entries, &mut degree) {
                // Two elements share a hash, so the completion must do without the listing.
                return Err(Stop::Overflow);
            }
            if self.length == 2 {
                self.partners.remove(self.standard[monomial.prefix as usize].last, monomial.last);
            }
            binomials.push(entries);
        }
        self.longest = self.longest.end..self.standard.len();
        Ok(binomials)
    }

    /// Whether this combination of the generators is zero. It is added to `degree`, which must be zero before.
    fn is_relation(&self, entries: &[Entry], degree: &mut [Int]) -> bool {
        for &(rank, exponent) in entries {
            for (coordinate, x) in &self.generators[rank as usize] {
                degree[*coordinate] += x * i64::from(exponent);
            }
        }
        let mut touched = entries.iter().flat_map(|&(rank, _)| &self.generators[rank as usize]);
        touched.all(|(coordinate, _)| degree[*coordinate].is_zero())
    }
}
