//! Counting factorizations for few generators of any size, by Barvinok's algorithm.
//!
//! Factorizations are the lattice points of a polytope. By Brion, their generating function is the sum of those of
//! its vertex cones. The dual of each cone is a signed sum of unimodular cones, whose generating functions are
//! z^p / ∏(1 − z^r). The count is the constant term at z = e^(τc), taken modulo a prime power that exceeds it.

use crate::base::int::{dot, subtract_multiple, unit_vector};
use crate::base::work;
use crate::groebner::Toric;
use crate::lattice::Reduced;
use crate::{Budget, Error, Int, Result};

const PRIME: i64 = (1 << 61) - 1;

/// A simplicial cone, by its facet normals.
#[derive(Clone)]
struct Cone {
    normals: Vec<Vec<Int>>,
    /// `normals[i]·rays[j]` is `index` for i = j, and 0 otherwise.
    rays: Vec<Vec<Int>>,
    index: Int,
    sign: i64,
}

impl Cone {
    fn products(&self, normal: &[Int]) -> Vec<Int> {
        self.rays.iter().map(|ray| dot(normal, ray)).collect()
    }

    /// The cone with `normal` at `place`; `products[place]` is not zero.
    fn with_normal(&self, place: usize, normal: &[Int], products: &[Int]) -> Cone {
        let flip = if products[place].is_negative() { -1 } else { 1 };
        let ray = |(j, ray): (usize, &Vec<Int>)| {
            let entry = |(x, y): (&Int, &Int)| {
                if j == place { x * flip } else { (x * &products[place] - y * &products[j]) / &self.index * flip }
            };
            ray.iter().zip(&self.rays[place]).map(entry).collect()
        };
        let mut normals = self.normals.clone();
        normals[place] = normal.to_vec();
        Cone {
            normals,
            rays: self.rays.iter().enumerate().map(ray).collect(),
            index: products[place].abs(),
            sign: self.sign * flip,
        }
    }

    /// Cones of at most half the index, whose signed sum this is.
    fn split(&self, budget: &Budget) -> Result<Vec<Cone>> {
        let dimension = self.rays.len();
        let row = |i: usize| [self.products(&unit_vector(i, dimension)), unit_vector(i, dimension)].concat();
        let scale = [vec![Int::ONE; dimension], vec![Int::ZERO; dimension]].concat();
        let reduced = Reduced::new((0..dimension).map(row).collect(), &scale, budget)?;
        let candidates = reduced.rows().iter().map(|row| {
            let mut normal = row[dimension..].to_vec();
            row.iter()
                .zip(&self.normals)
                .for_each(|(product, own)| subtract_multiple(&mut normal, &product.div_round(&self.index), own));
            (self.products(&normal).iter().map(Int::abs).max(), normal)
        });
        let (_, mut normal) =
            candidates.filter(|(largest, _)| *largest > Some(Int::ZERO)).min().expect("the index is above 1");
        if !self.products(&normal).iter().any(Int::is_positive) {
            normal.iter_mut().for_each(|x| *x = -&*x);
        }
        let products = self.products(&normal);
        Ok((0..dimension)
            .filter(|&i| !products[i].is_zero())
            .map(|i| self.with_normal(i, &normal, &products))
            .collect())
    }
}

/// The cones at the vertices of {λ : known_i + normals_i·λ ≥ 0}, each with its vertex times its index.
///
/// Constraint i is loosened by ε^i. That adds no lattice point, and leaves every vertex simple.
fn vertex_cones(normals: &[Vec<Int>], known: &[Int], budget: &Budget) -> Result<Vec<(Cone, Vec<Int>)>> {
    let dimension = normals[0].len();
    let identity: Vec<Vec<Int>> = (0..dimension).map(|i| unit_vector(i, dimension)).collect();
    let start = Cone { normals: identity.clone(), rays: identity, index: Int::ONE, sign: 1 };
    let (mut found, mut pending) = (Vec::new(), vec![(start, vec![None; dimension], 0)]);
    while let Some((cone, tight, next)) = pending.pop() {
        budget.spend(work::times(normals.len() * dimension, 4 * work::of_product(0)))?;
        let Some(tight) = tight.iter().copied().collect::<Option<Vec<usize>>>() else {
            for (constraint, normal) in normals.iter().enumerate().skip(next) {
                let products = cone.products(normal);
                if let Some(place) = (0..dimension).find(|&j| tight[j].is_none() && !products[j].is_zero()) {
                    let mut tight = tight.clone();
                    tight[place] = Some(constraint);
                    pending.push((cone.with_normal(place, normal, &products), tight, constraint + 1));
                }
            }
            continue;
        };
        let mut vertex = vec![Int::ZERO; dimension];
        tight.iter().zip(&cone.rays).for_each(|(&i, ray)| subtract_multiple(&mut vertex, &known[i], ray));
        let holds = |i: usize| {
            let slack = &known[i] * &cone.index + dot(&normals[i], &vertex);
            let loosened = tight
                .iter()
                .copied()
                .zip(cone.products(&normals[i]))
                .filter(|(j, product)| *j < i && !product.is_zero())
                .min();
            slack.is_positive() || (slack.is_zero() && loosened.is_none_or(|(_, product)| product.is_negative()))
        };
        if (0..normals.len()).filter(|i| !tight.contains(i)).all(holds) {
            found.push((Cone { sign: 1, ..cone }, vertex));
        }
    }
    Ok(found)
}

/// Power series in τ, modulo a power of the prime, up to the polytope's dimension.
struct Series {
    modulus: Int,
    /// The coefficients of e^τ and of τ / (1 − e^τ).
    exponential: Vec<Int>,
    todd: Vec<Int>,
}

impl Series {
    fn new(dimension: usize, bits: usize) -> Self {
        let mut series = Series {
            modulus: Int::from(PRIME).pow(bits / 60 + 1),
            exponential: vec![Int::ONE],
            todd: vec![Int::from(-1)],
        };
        for n in 1..=dimension + 1 {
            let inverse = Int::from(n).inverse_modulo(&series.modulus);
            series.exponential.push(&series.exponential[n - 1] * inverse % &series.modulus);
        }
        for n in 1..=dimension {
            series
                .todd
                .push(-(0..n).map(|i| &series.todd[i] * &series.exponential[n + 1 - i]).sum::<Int>() % &series.modulus);
        }
        series
    }

    /// The constant term of e^(τ·point) / ∏(1 − e^(τ·ray)), times ∏ ray.
    fn constant_term(&self, point: &Int, rays: &[Int]) -> Int {
        let stretched = |coefficients: &[Int], by: &Int| {
            let powers = std::iter::successors(Some(Int::ONE), |power| Some(power * by % &self.modulus));
            coefficients[..=rays.len()]
                .iter()
                .zip(powers)
                .map(|(c, power)| c * power % &self.modulus)
                .collect::<Vec<Int>>()
        };
        let times = |left: Vec<Int>, right: Vec<Int>| {
            (0..left.len()).map(|n| (0..=n).map(|i| &left[i] * &right[n - i]).sum::<Int>() % &self.modulus).collect()
        };
        rays.iter()
            .map(|ray| stretched(&self.todd, ray))
            .fold(stretched(&self.exponential, point), times)
            .swap_remove(rays.len())
    }
}

/// The number of factorizations of the element that has the factorization `known`.
pub(super) fn count(toric: &Toric, known: &[Int], budget: &Budget) -> Result<Int> {
    let kernel = Reduced::new(toric.echelon(budget)?.kernel().to_vec(), &vec![Int::ONE; known.len()], budget)?;
    let dimension = kernel.rows().len();
    let normals: Vec<Vec<Int>> =
        (0..known.len()).map(|i| kernel.rows().iter().map(|row| row[i].clone()).collect()).collect();
    let too_long = || Error::limit("the count may have more digits than a number can hold");
    let count_bits =
        dimension.checked_mul((dot(known, toric.degrees()) + 1).bits()).and_then(|bits| bits.checked_add(1));
    let series = Series::new(dimension, count_bits.ok_or_else(too_long)?);
    let vertices = vertex_cones(&normals, known, budget)?;
    // The direction c must not be orthogonal to a ray modulo the prime. Almost every one will do.
    for attempt in 0..i64::MAX {
        let base = Int::from(0x1234_5678_9ABC_DEF1_i64) + attempt;
        let direction: Vec<Int> = (0..dimension).map(|i| base.pow(i) % PRIME).collect();
        let (mut numerator, mut denominator, mut cones) = (Int::ZERO, Int::ONE, 0usize);
        for (tangent, vertex) in &vertices {
            let mut pending = vec![tangent.clone()];
            while let Some(cone) = pending.pop() {
                if cone.index != 1 {
                    pending.extend(cone.split(budget)?);
                    continue;
                }
                cones = cones.saturating_add(1);
                budget.report("cones counted", cones, None)?;
                budget
                    .spend(work::times(vertex.len().saturating_pow(3), 2 * work::of_product(series.modulus.bits())))?;
                let steps: Vec<Int> =
                    cone.normals.iter().map(|normal| dot(normal, vertex).div_ceil(&tangent.index)).collect();
                let rays = cone.products(&direction);
                let (term, scale) =
                    (series.constant_term(&dot(&steps, &rays), &rays) * cone.sign, rays.into_iter().product::<Int>());
                numerator = (numerator * &scale + term * &denominator) % &series.modulus;
                denominator = denominator * scale % &series.modulus;
            }
        }
        if &denominator % PRIME != 0 {
            return Ok((numerator * denominator.inverse_modulo(&series.modulus)).modulo(&series.modulus));
        }
    }
    unreachable!("only finitely many directions fail")
}
