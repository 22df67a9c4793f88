//! The definitions, by brute force.

use std::collections::BTreeSet;

pub fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A numerical semigroup, as a list of which numbers are in it.
pub struct Sieve {
    members: Vec<bool>,
    pub frobenius: i64,
}

impl Sieve {
    pub fn new(generators: &[i64]) -> Self {
        let (mut members, multiplicity) = (vec![true], *generators.iter().min().unwrap() as usize);
        while members.iter().rev().take_while(|&&member| member).take(multiplicity).count() < multiplicity {
            let n = members.len();
            members.push(generators.iter().any(|&a| a as usize <= n && members[n - a as usize]));
        }
        Sieve { frobenius: members.iter().rposition(|member| !member).map_or(-1, |n| n as i64), members }
    }

    pub fn has(&self, n: i64) -> bool {
        n > self.frobenius || (n >= 0 && self.members[n as usize])
    }

    pub fn gaps(&self) -> Vec<i64> {
        (0..=self.frobenius).filter(|&n| !self.has(n)).collect()
    }

    /// The positive elements up to `end`.
    pub fn elements(&self, end: i64) -> Vec<i64> {
        (1..=end).filter(|&n| self.has(n)).collect()
    }

    pub fn apery_set(&self, wrt: i64) -> Vec<i64> {
        (0..=self.frobenius + wrt).filter(|&n| self.has(n) && !self.has(n - wrt)).collect()
    }

    pub fn minimal_generators(&self) -> Vec<i64> {
        let elements = self.elements(self.members.len() as i64);
        elements.iter().copied().filter(|&n| !elements.iter().any(|&s| s < n && self.has(n - s))).collect()
    }

    pub fn pseudo_frobenius(&self) -> Vec<i64> {
        let generators = self.minimal_generators();
        (-1..=self.frobenius).filter(|&x| !self.has(x) && generators.iter().all(|a| self.has(x + a))).collect()
    }
}

/// All u ≥ 0 with Σ u_i·generators_i = target, in lexicographic order; every generator has a positive first coordinate.
pub fn factorizations(generators: &[Vec<i64>], target: &[i64]) -> Vec<Vec<i64>> {
    let Some((first, others)) = generators.split_first() else {
        return vec![vec![]; usize::from(target.iter().all(|&x| x == 0))];
    };
    let least = if others.is_empty() { target[0].max(0) / first[0] } else { 0 };
    let with = |e: i64| {
        let rest: Vec<i64> = target.iter().zip(first).map(|(t, a)| t - e * a).collect();
        factorizations(others, &rest).into_iter().map(move |tail| [vec![e], tail].concat())
    };
    (least..=target[0].div_euclid(first[0])).flat_map(with).collect()
}

pub fn columns(numbers: &[i64]) -> Vec<Vec<i64>> {
    numbers.iter().map(|&a| vec![a]).collect()
}

/// The elements whose first coordinate is at most `bound`; every generator has a positive one.
pub fn elements_up_to(generators: &[Vec<i64>], bound: i64) -> BTreeSet<Vec<i64>> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![vec![0; generators[0].len()]]);
    while let Some(element) = pending.pop() {
        if element[0] <= bound && found.insert(element.clone()) {
            pending.extend(generators.iter().map(|a| element.iter().zip(a).map(|(x, y)| x + y).collect::<Vec<_>>()));
        }
    }
    found
}

pub fn minus(left: &[i64], right: &[i64]) -> Vec<i64> {
    left.iter().zip(right).map(|(a, b)| a - b).collect()
}

/// The faces of the divisor complex, as bit masks.
pub fn faces(generators: &[Vec<i64>], element: &[i64], has: impl Fn(&[i64]) -> bool) -> Vec<u32> {
    let rest = |face: u32| {
        (0..generators.len())
            .filter(|i| face >> i & 1 == 1)
            .fold(element.to_vec(), |rest, i| minus(&rest, &generators[i]))
    };
    (0..1 << generators.len()).filter(|&face| has(&rest(face))).collect()
}

/// No small complex has torsion at this prime.
pub const LIKE_ZERO: i64 = 1_000_003;

/// By Gaussian elimination on the whole matrix.
pub fn rank_modulo(mut matrix: Vec<Vec<i64>>, p: i64) -> usize {
    let mut rank = 0;
    for column in 0..matrix.first().map_or(0, Vec::len) {
        if let Some(place) = matrix.iter().position(|row| row[column] % p != 0) {
            let pivot = matrix.swap_remove(place);
            for row in matrix.iter_mut().filter(|row| row[column] != 0) {
                *row = row.iter().zip(&pivot).map(|(x, y)| (x * pivot[column] - y * row[column]) % p).collect();
            }
            rank += 1;
        }
    }
    rank
}

/// The ranks of reduced homology modulo `p`, from dimension −1 on.
pub fn reduced_homology(faces: &[u32], vertices: usize, p: i64) -> Vec<u64> {
    let of_size =
        |size: usize| faces.iter().copied().filter(|face| face.count_ones() as usize == size).collect::<Vec<_>>();
    let boundary_rank = |size: usize| {
        let entry = |face: u32, side: u32| match (face ^ side).count_ones() {
            1 => 1 - 2 * i64::from((face & ((face ^ side) - 1)).count_ones() % 2),
            _ => 0,
        };
        let sides = size.checked_sub(1).map_or(Vec::new(), of_size);
        let matrix = of_size(size).iter().map(|&face| sides.iter().map(|&side| entry(face, side)).collect()).collect();
        rank_modulo(matrix, p) as u64
    };
    (0..vertices).map(|size| of_size(size).len() as u64 - boundary_rank(size) - boundary_rank(size + 1)).collect()
}
