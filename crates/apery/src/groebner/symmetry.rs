//! Permutations of the generators that keep their relations.
//!
//! Such a permutation is one that keeps the orthogonal projection onto the row space of the generators' matrix
//! (Bremner, Dutour Sikirić and Schürmann, *Polyhedral representation conversion up to symmetries*). The projection
//! is taken modulo a prime, so what is found here is only likely, and the caller checks it.

use crate::base::bytes::Bytes;
use crate::base::{sorting, work};
use crate::{Budget, Int, Result};

const PRIME: u64 = (1 << 31) - 1;
/// The search gives up after this many steps.
const STEPS: usize = 3000;
const MOST_GENERATORS: usize = 3000;

/// Permutations, and the generators that they take one generator to.
pub(super) struct Orbit {
    pub(super) permutations: Vec<Vec<usize>>,
    pub(super) members: Vec<bool>,
}

fn mix(color: u64, entry: u32) -> u64 {
    let product = (color.rotate_left(23) ^ u64::from(entry)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 31
}

/// The matrix of the projection, by Gram–Schmidt.
fn projection(generators: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let (count, prime) = (generators.len(), Int::from(PRIME));
    let dot = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(x, y)| x * y % PRIME).sum::<u64>() % PRIME;
    let mut orthogonal: Vec<(Vec<u64>, Vec<u64>)> = Vec::new();
    for c in 0..generators[0].len() {
        budget.check()?;
        let mut row: Vec<u64> = generators.iter().map(|a| a[c].modulo(&prime).to_u64().unwrap_or(0)).collect();
        for (earlier, dual) in &orthogonal {
            let factor = PRIME - dot(&row, dual);
            row.iter_mut().zip(earlier).for_each(|(x, y)| *x = (*x + factor * y) % PRIME);
        }
        let norm = dot(&row, &row);
        if norm != 0 {
            let scale = Int::from(norm).inverse_modulo(&prime).to_u64().expect("a residue is below its modulus");
            let dual = row.iter().map(|x| x * scale % PRIME).collect();
            orthogonal.push((row, dual));
        }
    }
    let row = |i: usize| {
        let mut sums = vec![0; count];
        for (row, dual) in &orthogonal {
            sums.iter_mut().zip(dual).for_each(|(sum, y)| *sum += ((row[i] * y) & PRIME) + ((row[i] * y) >> 31));
        }
        budget.check().map(|()| sums.into_iter().map(|sum| (sum % PRIME) as u32).collect())
    };
    (0..count).map(row).collect()
}

struct Search {
    matrix: Vec<Vec<u32>>,
    steps: usize,
}

impl Search {
    /// A permutation that takes `from` to `to`, and each generator to one whose second color is its own first.
    fn extend(&mut self, colors: &[Vec<u64>; 2], from: usize, to: usize) -> Option<Vec<usize>> {
        self.steps = self.steps.checked_sub(1)?;
        let refined = |side: usize, fixed: usize| -> Vec<u64> {
            let entries = colors[side].iter().zip(&self.matrix[fixed]).enumerate();
            entries.map(|(i, (&color, &entry))| mix(color, if i == fixed { u32::MAX } else { entry })).collect()
        };
        let colors = [refined(0, from), refined(1, to)];
        let total = |side: usize| colors[side].iter().fold(0, |sum: u64, color| sum.wrapping_add(*color));
        if total(0) != total(1) {
            return None;
        }
        let [left, right] = [0, 1].map(|side| {
            let mut sorted: Vec<(u64, usize)> = colors[side].iter().copied().zip(0..).collect();
            sorting::sort(&mut sorted);
            sorted
        });
        let Some(&[(color, next), _]) = left.windows(2).find(|pair| pair[0].0 == pair[1].0) else {
            let mut permutation = vec![0; left.len()];
            left.iter().zip(&right).for_each(|(from, to)| permutation[from.1] = to.1);
            return Some(permutation);
        };
        // Scattered choices make few permutations go a long way.
        let mut images: Vec<usize> = right.iter().filter(|entry| entry.0 == color).map(|entry| entry.1).collect();
        sorting::sort_by_key(&mut images, |&image| mix(self.steps as u64, image as u32));
        images.into_iter().find_map(|image| self.extend(&colors, next, image))
    }
}

impl Orbit {
    pub(super) fn of(first: usize, generators: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let count = generators.len();
        let mut orbit = Orbit { permutations: Vec::new(), members: (0..count).map(|i| i == first).collect() };
        if count > MOST_GENERATORS {
            return Ok(orbit);
        }
        let _memory = budget.reserve(Bytes(4) * count * count, "the symmetries")?;
        budget.spend(work::times(count * count, 4 + generators[0].len() as work::Work))?;
        let mut search = Search { matrix: projection(generators, budget)?, steps: STEPS };
        let diagonal: Vec<u64> = (0..count).map(|i| mix(0, search.matrix[i][i])).collect();
        for target in (0..count).rev().filter(|&i| diagonal[i] == diagonal[first]) {
            budget.check()?;
            if orbit.members[target] {
                continue;
            }
            orbit.permutations.extend(search.extend(&[diagonal.clone(), diagonal.clone()], first, target));
            let mut pending: Vec<usize> = (0..count).filter(|&i| orbit.members[i]).collect();
            while let Some(member) = pending.pop() {
                let images = orbit.permutations.iter().map(|permutation| permutation[member]);
                pending.extend(images.filter(|&image| !std::mem::replace(&mut orbit.members[image], true)));
            }
        }
        Ok(orbit)
    }
}
