//! The lattice points of a ball (Fincke and Pohst).
//!
//! In the Gram–Schmidt vectors b*_k, the squared distance of a point from the centre is Σ (c_k + o_k)²·|b*_k|², where
//! the offset o_k depends only on the later coefficients. So those leave c_k an interval about −o_k.

use super::Region;
use super::point::{Point, WIDTH, inner, padded, plus_multiple};

/// The Gram–Schmidt form of a basis.
pub(crate) struct GramSchmidt {
    pub(crate) orthogonal: Vec<Vec<f64>>,
    /// The squared length of each of those.
    pub(crate) squares: Vec<f64>,
    /// Each basis vector in terms of the earlier orthogonal ones.
    overlaps: Vec<Vec<f64>>,
}

fn subtract_multiple(vector: &mut [f64], times: f64, other: &[f64]) {
    for (x, y) in vector.iter_mut().zip(other) {
        *x -= times * y;
    }
}

impl GramSchmidt {
    pub(crate) fn new(basis: &[Vec<f64>]) -> Self {
        let mut form = GramSchmidt { orthogonal: Vec::new(), squares: Vec::new(), overlaps: Vec::new() };
        for row in basis {
            let overlaps = form.coordinates(row);
            let mut own = row.clone();
            for (earlier, &overlap) in form.orthogonal.iter().zip(&overlaps) {
                subtract_multiple(&mut own, overlap, earlier);
            }
            form.squares.push(inner(&own, &own));
            form.orthogonal.push(own);
            form.overlaps.push(overlaps);
        }
        form
    }

    /// The projection of `vector`, in terms of the orthogonal vectors.
    fn coordinates(&self, vector: &[f64]) -> Vec<f64> {
        self.orthogonal.iter().zip(&self.squares).map(|(own, square)| inner(vector, own) / square).collect()
    }

    /// Vectors d_k with ⟨d_k, b_j⟩ near 1 for j = k, and near 0 for the other basis vectors.
    pub(super) fn dual(&self) -> Vec<Vec<f64>> {
        let scaled = |(own, square): (&Vec<f64>, &f64)| own.iter().map(|x| x / square).collect();
        let mut dual: Vec<Vec<f64>> = self.orthogonal.iter().zip(&self.squares).map(scaled).collect();
        for later in (0..dual.len()).rev() {
            let finished = dual[later].clone();
            for (earlier, &overlap) in dual.iter_mut().zip(&self.overlaps[later]) {
                subtract_multiple(earlier, overlap, &finished);
            }
        }
        dual
    }

    /// Whether each Gram–Schmidt length is within `factor` of their geometric mean.
    pub(crate) fn is_balanced(&self, factor: f64) -> bool {
        let logarithms = || self.squares.iter().map(|square| square.ln() / 2.0);
        let mean = logarithms().sum::<f64>() / self.squares.len() as f64;
        logarithms().all(|logarithm| (logarithm - mean).abs() < factor.ln())
    }
}

pub(crate) struct Ball<'a> {
    squares: &'a [f64],
    squared_radius: f64,
    /// For each level, and one past the last: what the coefficients from there on add to the squared distance.
    distances: Vec<f64>,
    /// For each level, a row of `blocks` points: the offsets that the later coefficients give, and its own overlaps.
    offsets: Vec<Point>,
    overlaps: Vec<Point>,
    blocks: usize,
}

impl<'a> Ball<'a> {
    pub(crate) fn new(basis: &'a GramSchmidt, centre: &[f64], squared_radius: f64) -> Self {
        let rank = basis.squares.len();
        let blocks = rank.div_ceil(WIDTH);
        let in_blocks =
            |row: &[f64]| Vec::from_iter((0..blocks).map(|block| padded(row.get(block * WIDTH..).unwrap_or_default())));
        let from_centre: Vec<f64> = basis.coordinates(centre).iter().map(|x| -x).collect();
        Ball {
            squares: &basis.squares,
            squared_radius,
            distances: vec![0.0; rank + 1],
            offsets: in_blocks(&from_centre).repeat(rank),
            overlaps: basis.overlaps.iter().flat_map(|row| in_blocks(row)).collect(),
            blocks,
        }
    }

    /// The offset o_k of coefficient `level`, given the later ones.
    #[inline(always)]
    pub(crate) fn offset(&self, level: usize) -> f64 {
        self.offsets.as_flattened()[level * self.blocks * WIDTH + level]
    }

    /// What the coefficients from `level` on add to the squared distance.
    #[inline(always)]
    pub(crate) fn squared_distance(&self, level: usize) -> f64 {
        self.distances[level]
    }
}

impl Region for Ball<'_> {
    #[inline(always)]
    fn range(&mut self, level: usize, coefficients: &[f64]) -> (f64, f64) {
        if let Some(&times) = coefficients.get(level + 1) {
            for own in level * self.blocks..(level + 1) * self.blocks {
                let later = own + self.blocks;
                self.offsets[own] = plus_multiple(&self.offsets[later], times, &self.overlaps[later]);
            }
        }
        let room = (self.squared_radius - self.distances[level + 1]).max(0.0);
        let reach = (room / self.squares[level]).sqrt();
        let offset = self.offset(level);
        ((-offset - reach).ceil(), (reach - offset).floor())
    }

    #[inline(always)]
    fn admits(&mut self, level: usize, coefficients: &[f64]) -> bool {
        let step = coefficients[level] + self.offset(level);
        self.distances[level] = self.distances[level + 1] + step * step * self.squares[level];
        true
    }
}
