//! Graver bases, and Hilbert bases of the points ≥ 0 of a lattice, one coordinate at a time (Pottier; Hemmecke,
//! *On the positive sum property and the computation of Graver test sets*).
//!
//! Write w ⊑ v if each coordinate of w lies between 0 and that of v. Given the ⊑-minimal vectors on some coordinates,
//! those on one more are sums u + v with equal signs on the old ones and opposite signs in the new. They are taken by
//! ascending norm on the old coordinates. Where w ⊑ u + v, the same holds for every v′ that has all that w needs beyond
//! u, and bitsets strike those out at once.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::base::parallel::in_pieces;
use crate::base::simd::vectorized_for;
use crate::lattice::Echelon;
use crate::monomial::{Chunk, Lane, Places, Thresholds};
use crate::{Budget, Int, Result, Vectors};

/// The largest entry that has a bitset.
const SMALL: i64 = 1 << 11;

/// The vectors of one step. Their first `old` coordinates are lifted, and the next is the new one.
struct Step<T> {
    vectors: Vec<Vec<T>>,
    norms: Vec<Int>,
    old: usize,
    /// Variable 2c is the positive part of coordinate c, and 2c + 1 the negative. `None` once an entry is large.
    thresholds: Option<Thresholds>,
    /// The lifted entries, while they are small.
    small: Vec<i32>,
    all: Places,
}

fn is_between<T: Lane>(w: &T, v: &T) -> bool {
    *w == T::ZERO || if *w > T::ZERO { w <= v } else { w >= v }
}

impl<T: Lane> Step<T> {
    fn push(&mut self, vector: Vec<T>) {
        let (id, lifted) = (self.vectors.len(), vector[..=self.old].iter().map(T::to_int));
        self.norms.push(lifted.clone().take(self.old).map(|x| x.abs()).sum());
        for (c, x) in lifted.enumerate() {
            match (x.to_i64().filter(|x| (-SMALL..=SMALL).contains(x)), &mut self.thresholds) {
                (Some(x), Some(sets)) => {
                    sets.enter(id, 2 * c + usize::from(x < 0), x.unsigned_abs() as usize);
                    self.small.push(x as i32);
                }
                _ => self.thresholds = None,
            }
        }
        self.all.flip(id);
        self.vectors.push(vector);
    }

    #[inline(always)]
    fn row(&self, id: usize) -> &[i32] {
        &self.small[id * (self.old + 1)..][..=self.old]
    }

    /// The first vector ⊑ u + v. `sets` is working space.
    #[inline(always)]
    fn below<'a>(&'a self, [u, v]: [usize; 2], sets: &mut Vec<&'a [Chunk]>) -> Option<usize> {
        let Some(thresholds) = &self.thresholds else {
            let sum: Vec<T> =
                self.vectors[u][..=self.old].iter().zip(&self.vectors[v]).map(|(x, y)| x.minus(&y.negated())).collect();
            return self.vectors.iter().position(|w| w.iter().zip(&sum).all(|(w, s)| is_between(w, s)));
        };
        sets.clear();
        for (c, (x, y)) in self.row(u).iter().zip(self.row(v)).enumerate() {
            for set in [
                thresholds.at_least(2 * c, (x + y).max(0) as usize + 1),
                thresholds.at_least(2 * c + 1, (-x - y).max(0) as usize + 1),
            ] {
                sets.extend((!set.is_empty()).then_some(set));
            }
        }
        'chunks: for (index, &chunk) in self.all.0.iter().enumerate() {
            let mut left = chunk;
            for group in sets.chunks(12) {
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

    /// Appends the pairs of `u` with those of `earlier` that came before it, unless their sums are seen to reduce.
    #[inline(always)]
    fn pairs(&self, u: usize, earlier: &Places, found: &mut Vec<[usize; 2]>) {
        let (own, mut sets) = (&self.vectors[u], Vec::new());
        let Some(thresholds) = &self.thresholds else {
            let opposes =
                |v: usize, c: usize| own[c].cmp(&T::ZERO) as i8 * self.vectors[v][c].cmp(&T::ZERO) as i8 == -1;
            let partners = earlier.iter().filter(|&v| opposes(v, self.old) && !(0..self.old).any(|c| opposes(v, c)));
            return found.extend(partners.map(|v| [u, v]).filter(|&pair| self.below(pair, &mut sets).is_none()));
        };
        let (own, new) = (self.row(u), self.old);
        let having = |c: usize, x: i32| thresholds.at_least(2 * c + usize::from(x < 0), x.unsigned_abs() as usize);
        let sign = own[new].signum();
        let mut open = Places(earlier.0.iter().zip(having(new, -sign)).map(|(a, b)| a.and(*b)).collect());
        for c in (0..new).filter(|&c| own[c] != 0) {
            open.remove_common(&[having(c, -own[c].signum())], 0);
        }
        for index in 0..open.0.len() {
            while let Some(v) = open.take_first(index, self.all.0[index]) {
                let below = self.below([u, v], &mut sets);
                found.extend(below.is_none().then_some([u, v]));
                let entry = |c: usize| below.map_or(own[c] + self.row(v)[c], |w| self.row(w)[c]);
                sets.clear();
                for c in (0..new).filter(|&c| entry(c).abs() > own[c].abs()) {
                    sets.push(having(c, entry(c) - own[c]));
                }
                // In the new coordinate, v′ must take enough off u if w has the other sign, and not too much otherwise.
                let mut spared: &[Chunk] = &[];
                match entry(new) * sign {
                    0 => {}
                    ..0 => sets.push(having(new, entry(new) - own[new])),
                    _ => spared = having(new, entry(new) - own[new] - sign),
                }
                let end = sets.iter().fold(open.0.len(), |end, set| end.min(set.len()));
                for at in index..end {
                    let mut struck = spared.get(at).map_or(open.0[at], |spared| open.0[at].without(*spared));
                    for set in &sets {
                        struck = struck.and(set[at]);
                    }
                    open.0[at] = open.0[at].without(struck);
                }
            }
        }
    }

    /// Adds the minimal vectors that the new coordinate brings. Returns false if the lane is too narrow.
    fn complete(&mut self, is_symmetric: bool, budget: &Budget) -> Result<bool> {
        // For each norm: the vectors that have it, and the pairs whose sums do.
        let mut levels = BTreeMap::<Int, (Vec<usize>, Vec<[usize; 2]>)>::new();
        self.norms
            .iter()
            .enumerate()
            .filter(|(_, norm)| norm.is_positive())
            .for_each(|(id, norm)| levels.entry(norm.clone()).or_default().0.push(id));
        let (mut earlier, mut memory, mut queued) =
            (Places::default(), budget.reserve(0, "the basis of minimal vectors")?, 0);
        while let Some((_, (mut ids, pairs))) = levels.pop_first() {
            let irreducible = in_pieces(pairs.len(), 256, |range| {
                let (mut sets, mut found) = (Vec::new(), Vec::new());
                budget.report("minimal vectors", self.vectors.len(), None)?;
                vectorized_for::<T, _>(
                    #[inline(always)]
                    || {
                        for &pair in &pairs[range] {
                            found.extend(self.below(pair, &mut sets).is_none().then_some(pair))
                        }
                    },
                );
                Ok(found)
            })?;
            let mut seen = FxHashSet::<Vec<Int>>::default();
            for [u, v] in irreducible.into_iter().flatten() {
                let sum: Vec<T> =
                    self.vectors[u].iter().zip(&self.vectors[v]).map(|(x, y)| x.minus(&y.negated())).collect();
                if !sum.iter().all(T::is_safe) {
                    return Ok(false);
                }
                let opposite = is_symmetric.then(|| sum.iter().map(T::negated).collect::<Vec<T>>());
                let key = opposite.iter().fold(&sum, Ord::max)[..=self.old].iter().map(T::to_int).collect();
                if seen.insert(key) {
                    for vector in opposite.into_iter().chain([sum]) {
                        ids.push(self.vectors.len());
                        self.push(vector);
                    }
                }
            }
            // Of a pair and its opposite, one has the later vector positive in the new coordinate.
            let is_paired = |&id: &usize| {
                if is_symmetric { self.vectors[id][self.old] > T::ZERO } else { self.vectors[id][self.old] != T::ZERO }
            };
            ids.iter().for_each(|&id| earlier.flip(id));
            let paired: Vec<usize> = ids.iter().copied().filter(is_paired).collect();
            let found = in_pieces(paired.len(), 8, |range| {
                let (mut found, mut before) = (Vec::new(), earlier.clone());
                let first = paired.get(range.start).copied().unwrap_or(0);
                let mut later = ids[ids.partition_point(|&id| id < first)..].iter().peekable();
                later.clone().for_each(|&id| before.flip(id));
                for &u in &paired[range] {
                    std::iter::from_fn(|| later.next_if(|&&id| id <= u + 1)).for_each(|&id| before.flip(id));
                    budget.check()?;
                    vectorized_for::<T, _>(
                        #[inline(always)]
                        || self.pairs(u, &before, &mut found),
                    );
                }
                Ok(found)
            })?;
            for [u, v] in found.into_iter().flatten() {
                levels.entry(&self.norms[u] + &self.norms[v]).or_default().1.push([u, v]);
                queued += 1;
            }
            queued -= pairs.len();
            let each =
                160 + 2 * size_of_val(&self.vectors[0][..]) + self.thresholds.as_ref().map_or(0, Thresholds::len) / 4;
            memory.resize(self.vectors.len() * each + 32 * queued)?;
        }
        Ok(true)
    }
}

/// The nonzero ⊑-minimal vectors of the lattice with this basis, on its first `counted` coordinates, which determine
/// the others: with `is_symmetric` all of them, and otherwise those ≥ 0.
pub(super) fn minimal_vectors(
    basis: &[Vec<Int>],
    counted: usize,
    is_symmetric: bool,
    budget: &Budget,
) -> Result<Vectors> {
    match in_lane::<i32>(basis.to_vec(), counted, is_symmetric, budget)? {
        Some(vectors) => Ok(vectors),
        None => {
            Ok(in_lane::<Int>(basis.to_vec(), counted, is_symmetric, budget)?.expect("big integers do not overflow"))
        }
    }
}

fn in_lane<T: Lane>(
    mut basis: Vec<Vec<Int>>,
    counted: usize,
    is_symmetric: bool,
    budget: &Budget,
) -> Result<Option<Vectors>> {
    let width = basis[0].len();
    let (mut columns, mut vectors): (Vec<usize>, Vec<Vec<T>>) = ((0..width).collect(), Vec::new());
    for old in 0..counted {
        // While the basis lasts, the coordinate with the least pivot; then the one with the fewest pairs.
        let pairs = |c: usize| {
            [1, -1]
                .map(|sign| vectors.iter().filter(|v| v[c].cmp(&T::ZERO) as i8 == sign).count())
                .iter()
                .product::<usize>()
        };
        let pivot = |c: usize| Some(Int::gcd_of(basis.iter().map(|row| &row[c]))).filter(Int::is_positive);
        let next = (old..counted).min_by_key(|&c| (pivot(c).is_none(), pivot(c), pairs(c))).unwrap_or(old);
        columns.swap(old, next);
        vectors.iter_mut().for_each(|vector| vector.swap(old, next));
        basis.iter_mut().for_each(|row| row.swap(old, next));
        if !basis.is_empty() {
            // What is left of the basis is zero on the old coordinates. Each vector has two lifts that are nearest to 0.
            let entries: Vec<Vec<Int>> = basis.iter().map(|row| vec![row[old].clone()]).collect();
            let echelon = Echelon::new(&entries, budget)?;
            let raising = super::points::combined(
                &echelon.solve(&[Int::gcd_of(entries.iter().flatten())]).expect("the gcd is reached"),
                &basis,
            );
            basis = echelon.kernel().iter().map(|coefficients| super::points::combined(coefficients, &basis)).collect();
            let mut lifted: Vec<Vec<Int>> = [1, -1].map(|sign| raising.iter().map(|x| x * sign).collect()).into();
            for vector in &vectors {
                let own: Vec<Int> = vector.iter().map(T::to_int).collect();
                let (floor, ceiling) = (own[old].div_floor(&raising[old]), own[old].div_ceil(&raising[old]));
                let mut times = vec![floor, ceiling];
                times.dedup();
                lifted.extend(times.iter().map(|times| own.iter().zip(&raising).map(|(x, y)| x - y * times).collect()));
            }
            let narrowed = lifted.iter().map(|vector| vector.iter().map(T::from_int).collect::<Option<Vec<T>>>());
            let Some(narrowed) = narrowed.collect() else { return Ok(None) };
            vectors = narrowed;
        }
        let (norms, small, all) = Default::default();
        let mut step =
            Step { vectors: Vec::new(), norms, old, thresholds: Some(Thresholds::new(2 * old + 2)), small, all };
        // Short vectors come first, as they reduce the most, and each is followed by its opposite.
        let zero = vec![T::ZERO; width];
        vectors.retain(|vector| !is_symmetric || *vector > zero);
        vectors.sort_by_cached_key(|vector| vector[..old].iter().map(|x| x.to_int().abs()).sum::<Int>());
        for vector in vectors {
            let opposite = is_symmetric.then(|| vector.iter().map(T::negated).collect());
            [vector].into_iter().chain(opposite).for_each(|vector| step.push(vector));
        }
        if !step.complete(is_symmetric, budget)? {
            return Ok(None);
        }
        vectors = step.vectors;
        vectors.retain(|vector| is_symmetric || vector[old] >= T::ZERO);
    }
    let places = crate::base::parallel::order_by(width, &|a, b| columns[a].cmp(&columns[b]));
    Ok(Some(Vectors::from_rows(width, vectors.iter().map(|vector| places.iter().map(|&c| vector[c].to_int())))))
}
