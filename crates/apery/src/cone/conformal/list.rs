//! The vectors of one lifting step, with bitsets that find a reducer of a sum, and the pairs worth summing.
//!
//! Where w ⊑ u + v, the same holds for every v′ that has all that w needs beyond u. Bitsets strike those out at once.

use crate::Int;
use crate::base::bytes::Bytes;
use crate::monomial::{Chunk, Lane, Places, Thresholds};
use crate::polytope::Interval;

/// The largest entry that has a bitset. An entry e is entered in e of them, so past this a plain scan is used.
const LARGEST_INDEXED: i64 = 1 << 11;
/// A chunk is tested for emptiness after this many bitsets, since a test costs more than one of them.
const SETS_PER_TEST: usize = 12;
/// What a vector takes besides its entries and its bits: its allocation, its norm and its places in the lists.
const BYTES_PER_VECTOR: usize = 160;

/// Two vectors, by their places.
pub(super) type Pair = [usize; 2];

/// The coordinates before `new` are the old ones. Those after it are carried along, and never compared.
pub(super) struct List<T> {
    pub(super) vectors: Vec<Vec<T>>,
    pub(super) norms: Vec<Int>,
    pub(super) new: usize,
    /// Whether two vectors that are positive in the first coordinate are no pair.
    pub(super) has_levels: bool,
    /// Old coordinates, each with a range outside which no vector is wanted.
    pub(super) limits: Vec<(usize, Interval)>,
    /// Variable 2c is the positive part of coordinate c, and 2c + 1 the negative. `None` once an entry is large.
    thresholds: Option<Thresholds>,
    /// The entries up to `new` of one vector after another, while there are thresholds.
    small: Vec<i32>,
    all: Places,
}

/// Whether `w` lies between 0 and `v`.
fn is_between<T: Lane>(w: &T, v: &T) -> bool {
    *w == T::ZERO || if *w > T::ZERO { w <= v } else { w >= v }
}

fn have_opposite_signs<T: Lane>(x: &T, y: &T) -> bool {
    (*x > T::ZERO && *y < T::ZERO) || (*x < T::ZERO && *y > T::ZERO)
}

/// The vectors whose coordinate `c` has the sign of the nonzero `x`, and at least its size.
#[inline(always)]
fn reaching(thresholds: &Thresholds, c: usize, x: i32) -> &[Chunk] {
    thresholds.at_least(2 * c + usize::from(x < 0), x.unsigned_abs() as usize)
}

impl<T: Lane> List<T> {
    pub(super) fn new(new: usize) -> Self {
        List {
            vectors: Vec::new(),
            norms: Vec::new(),
            new,
            has_levels: false,
            limits: Vec::new(),
            thresholds: Some(Thresholds::new(2 * (new + 1))),
            small: Vec::new(),
            all: Places::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.vectors.len()
    }

    pub(super) fn has_bitsets(&self) -> bool {
        self.thresholds.is_some()
    }

    pub(super) fn bytes(&self) -> Bytes {
        // The entries have a copy in `small`. A bitset may have twice the room that it uses, a quarter byte for a bit.
        let entries = self.vectors.first().map_or(0, |vector| 2 * size_of_val(&vector[..]));
        let bits = self.thresholds.as_ref().map_or(0, Thresholds::len) / 4;
        Bytes::from(BYTES_PER_VECTOR + entries + bits) * self.len()
    }

    pub(super) fn norm(&self, vector: &[T]) -> Int {
        let old = vector[..self.new].iter();
        if size_of::<T>() <= size_of::<i64>() {
            return old.map(|x| x.wide().abs()).sum::<i128>().into();
        }
        old.map(|x| x.to_int().abs()).sum()
    }

    pub(super) fn push(&mut self, vector: Vec<T>) {
        let id = self.len();
        self.norms.push(self.norm(&vector));
        for (c, x) in vector[..=self.new].iter().enumerate() {
            let Some(thresholds) = &mut self.thresholds else { break };
            match x.to_int().to_i64() {
                Some(x) if (-LARGEST_INDEXED..=LARGEST_INDEXED).contains(&x) => {
                    thresholds.enter(id, 2 * c + usize::from(x < 0), x.unsigned_abs() as usize);
                    self.small.push(x as i32);
                }
                _ => self.thresholds = None,
            }
        }
        self.all.flip(id);
        self.vectors.push(vector);
    }

    pub(super) fn is_within_limits(&self, [u, v]: Pair) -> bool {
        let sum = |c: usize| self.vectors[u][c].to_int() + self.vectors[v][c].to_int();
        self.limits.iter().all(|(c, range)| range.contains(&sum(*c)))
    }

    /// The first `length` coordinates of u + v.
    pub(super) fn sum(&self, [u, v]: Pair, length: usize) -> Vec<T> {
        self.vectors[u][..length].iter().zip(&self.vectors[v]).map(|(x, y)| x.minus(&y.negated())).collect()
    }

    #[inline(always)]
    fn row(&self, id: usize) -> &[i32] {
        &self.small[id * (self.new + 1)..][..=self.new]
    }

    /// The first vector ⊑ u + v. `sets` is working space.
    #[inline(always)]
    pub(super) fn reducer<'a>(&'a self, [u, v]: Pair, sets: &mut Vec<&'a [Chunk]>) -> Option<usize> {
        let Some(thresholds) = &self.thresholds else { return self.reducer_by_scan([u, v]) };
        // A vector is no reducer exactly if it passes the positive or the negative part of the sum somewhere.
        sets.clear();
        for (c, (x, y)) in self.row(u).iter().zip(self.row(v)).enumerate() {
            let too_positive = thresholds.at_least(2 * c, (x + y).max(0) as usize + 1);
            let too_negative = thresholds.at_least(2 * c + 1, (-x - y).max(0) as usize + 1);
            for set in [too_positive, too_negative] {
                if !set.is_empty() {
                    sets.push(set);
                }
            }
        }
        'chunks: for (index, &chunk) in self.all.0.iter().enumerate() {
            let mut left = chunk;
            for group in sets.chunks(SETS_PER_TEST) {
                for set in group {
                    left = set.get(index).map_or(left, |set| left.without(*set));
                }
                if left.is_empty() {
                    continue 'chunks;
                }
            }
            return Places::in_chunk(index, left).next();
        }
        None
    }

    #[inline(always)]
    fn reducer_by_scan(&self, pair: Pair) -> Option<usize> {
        let sum = self.sum(pair, self.new + 1);
        self.vectors.iter().position(|w| w.iter().zip(&sum).all(|(w, s)| is_between(w, s)))
    }

    /// Appends the pairs of `u` with those of `earlier` that have its signs on the old coordinates and the opposite sign
    /// in the new one, unless their sums are seen to reduce.
    #[inline(always)]
    pub(super) fn pairs(&self, u: usize, earlier: &Places, found: &mut Vec<Pair>) {
        let Some(thresholds) = &self.thresholds else { return self.pairs_by_scan(u, earlier, found) };
        let own = self.row(u);
        let mut partners = self.partners(thresholds, own, earlier);
        let mut sets = Vec::new();
        for index in 0..partners.0.len() {
            while let Some(v) = partners.take_first(index, self.all.0[index]) {
                let reducer = self.reducer([u, v], &mut sets);
                if reducer.is_none() {
                    found.push([u, v]);
                }
                // With no reducer, the sum itself is w: it is either added or reduced in its turn.
                let w = |c: usize| reducer.map_or(own[c] + self.row(v)[c], |w| self.row(w)[c]);
                let spared = self.conditions(thresholds, own, w, &mut sets);
                strike_out(&mut partners, index, &sets, spared);
            }
        }
    }

    #[inline(always)]
    fn pairs_by_scan(&self, u: usize, earlier: &Places, found: &mut Vec<Pair>) {
        let is_raised = |id: usize| self.has_levels && self.vectors[id][0] > T::ZERO;
        for v in earlier.iter().filter(|&v| !(is_raised(u) && is_raised(v))) {
            let is_opposed = |c: usize| have_opposite_signs(&self.vectors[u][c], &self.vectors[v][c]);
            if is_opposed(self.new) && !(0..self.new).any(is_opposed) && self.reducer_by_scan([u, v]).is_none() {
                found.push([u, v]);
            }
        }
    }

    /// Those of `earlier` whose sign is opposite to that of `u` in the new coordinate, and in no old one.
    #[inline(always)]
    fn partners(&self, thresholds: &Thresholds, u: &[i32], earlier: &Places) -> Places {
        let opposed = reaching(thresholds, self.new, -u[self.new].signum());
        let mut partners = Places(earlier.0.iter().zip(opposed).map(|(a, b)| a.and(*b)).collect());
        for (c, &x) in u[..self.new].iter().enumerate() {
            if x != 0 {
                partners.remove_common(&[reaching(thresholds, c, -x.signum())], 0);
            }
        }
        if self.has_levels && u[0] > 0 {
            partners.remove_common(&[reaching(thresholds, 0, 1)], 0);
        }
        partners
    }

    /// The conditions for w ⊑ u + v′ on a partner v′ of u: it is in all the bitsets that are left in `sets`, and not in
    /// the one that is returned. `w` gives the coordinates of w, which reduces the sum of u and some partner.
    #[inline(always)]
    fn conditions<'a>(
        &self,
        thresholds: &'a Thresholds,
        u: &[i32],
        w: impl Fn(usize) -> i32,
        sets: &mut Vec<&'a [Chunk]>,
    ) -> &'a [Chunk] {
        // On the old coordinates no signs are opposed, so v′ must supply what w has beyond u.
        sets.clear();
        for (c, &x) in u[..self.new].iter().enumerate() {
            if w(c).abs() > x.abs() {
                sets.push(reaching(thresholds, c, w(c) - x));
            }
        }
        // In the new one, v′ must take enough off u if w has the other sign, and not too much if it has the same.
        let sign = u[self.new].signum();
        let difference = w(self.new) - u[self.new];
        match w(self.new) * sign {
            0 => &[],
            ..0 => {
                sets.push(reaching(thresholds, self.new, difference));
                &[]
            }
            1.. => reaching(thresholds, self.new, difference - sign),
        }
    }
}

/// Takes out of `partners`, from chunk `first` on, those that are in all of `sets` and not in `spared`.
#[inline(always)]
fn strike_out(partners: &mut Places, first: usize, sets: &[&[Chunk]], spared: &[Chunk]) {
    let end = sets.iter().fold(partners.0.len(), |end, set| end.min(set.len()));
    for index in first..end {
        let chunk = partners.0[index];
        let mut struck = spared.get(index).map_or(chunk, |spared| chunk.without(*spared));
        for set in sets {
            struck = struck.and(set[index]);
        }
        partners.0[index] = chunk.without(struck);
    }
}
