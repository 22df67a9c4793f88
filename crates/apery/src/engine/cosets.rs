//! The elements of a simplicial semigroup in machine words, by their coset modulo the group of Λ and one more generator a.
//!
//! Within a coset, a point is a fixed one plus j·a + ℓ·Λ, with its *position* j below the order of a modulo Λ, and integer *levels*
//! ℓ. These are the fields of one word, taken modulo 2^64. Only differences within a coset are ever read, and those are small.
//!
//! The cosets are a product of cyclic groups, with a digit for each. A sum looks up what the digits that carry add to its word.

use super::in_lambda::{InLambda, rays};
use crate::base::int::{dot, subtract_multiple, unit_vector};
use crate::base::work;
use crate::lattice::Inverse;
use crate::{Budget, Error, Int, Result};

const MOST_DIGITS: usize = 8;
const MOST_COSETS: i64 = 1 << 30;
const LEAST_LEVEL_BITS: usize = 4;

pub(super) fn too_large() -> Error {
    Error::refusal("the coordinates of an element, in the basis Λ, do not fit in one word of the table")
}

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub(super) word: u64,
    /// Side by side. The top bit of each field is free.
    pub(super) digits: u64,
    pub(super) coset: u32,
    /// A number of the caller's, which a sum keeps.
    pub(super) label: u32,
}

pub(super) struct Cosets {
    pub(super) count: usize,
    /// The order of a, and the word of that multiple as levels. With no a they are 1 and 0.
    pub(super) order: u64,
    pub(super) turn: u64,
    /// The top bit of each field of a word, and the bits of the position. With those top bits added, a difference keeps them all
    /// exactly if no field of it is negative.
    pub(super) guards: u64,
    pub(super) position_mask: u64,
    /// Each point must have coordinates in Λ below this. Two then differ by little enough, even with two turns.
    pub(super) level_room: i64,
    digits: usize,
    /// The top bit of each digit, and what takes a digit that carries up to it.
    tops: u64,
    rooms: u64,
    /// A product with this moves the top bits side by side, to the end of the word.
    gather: u64,
    /// What is added to a point: by generator, and then by the digits that carry.
    steps: Vec<Point>,
}

/// Makes the first `width` columns of `rows` diagonal, by steps on the rows and on those columns. `others` take the column steps.
fn diagonalize(rows: &mut [Vec<Int>], others: &mut [Vec<Int>], width: usize, budget: &Budget) -> Result<()> {
    for k in 0..width {
        loop {
            budget.spend(work::times((rows.len() + others.len()) * width, 50))?;
            let places = (k..rows.len()).flat_map(|i| (k..width).map(move |j| (i, j)));
            let nonzero = places.filter(|&(i, j)| !rows[i][j].is_zero());
            let (i, j) = nonzero.min_by_key(|&(i, j)| rows[i][j].abs()).expect("the rows span the space");
            rows.swap(k, i);
            rows.iter_mut().chain(&mut *others).for_each(|row| row.swap(k, j));
            if rows[k][k].is_negative() {
                rows[k].iter_mut().for_each(|x| *x = -&*x);
            }
            let pivot = rows[k].clone();
            for row in &mut rows[k + 1..] {
                let times = row[k].div_round(&pivot[k]);
                subtract_multiple(row, &times, &pivot);
            }
            for j in k + 1..width {
                let times = pivot[j].div_round(&pivot[k]);
                rows.iter_mut().chain(&mut *others).for_each(|row| row[j] = &row[j] - &row[k] * &times);
            }
            if rows[k + 1..].iter().all(|row| row[k].is_zero()) && rows[k][k + 1..width].iter().all(Int::is_zero) {
                break;
            }
        }
    }
    Ok(())
}

/// The bits of the position in a word, and those of each level.
fn field_bits(order: &Int, dimension: usize) -> (usize, usize) {
    let position_bits = order.bits() + 1;
    (position_bits, (63usize.saturating_sub(position_bits) / dimension).min(32))
}

impl Cosets {
    /// Whether the turns of this generator leave at least half of each field to the levels.
    pub(super) fn has_room_for(given: &InLambda, line: usize) -> bool {
        let level_bits = field_bits(&given.orders[line], given.moduli.len()).1;
        given.turn(line).iter().all(|level| level.bits() + 3 <= level_bits)
    }

    /// a is the generator at `line`, if there is one. The steps are those of `generators`, in their order.
    pub(super) fn new(given: &InLambda, line: Option<usize>, generators: &[usize], budget: &Budget) -> Result<Self> {
        let dimension = given.moduli.len();
        let order = line.map_or(Int::ONE, |line| given.orders[line].clone());
        let (position_bits, level_bits) = field_bits(&order, dimension);
        if level_bits < LEAST_LEVEL_BITS {
            return Err(too_large());
        }
        let a = line.map_or(vec![Int::ZERO; dimension], |line| given.coordinates[line].clone());
        let turn = line.map_or(vec![Int::ZERO; dimension], |line| given.turn(line));

        // Each row has its coordinates in a basis of the group, and then its levels and its position.
        let mut spanning = rays(&given.moduli);
        let Inverse { forms, denominator, .. } = &given.group;
        let in_basis = |vector: &Vec<Int>| Vec::from_iter(forms.iter().map(|form| dot(form, vector) / denominator));
        spanning.push(a);
        let row = |(i, vector): (usize, &Vec<Int>)| [in_basis(vector), unit_vector(i, dimension + 1)].concat();
        let mut rows: Vec<Vec<Int>> = spanning.iter().enumerate().map(row).collect();
        let mut generators: Vec<Vec<Int>> = generators.iter().map(|&i| in_basis(&given.coordinates[i])).collect();
        diagonalize(&mut rows, &mut generators, dimension, budget)?;

        let cycles: Vec<usize> = (0..dimension).filter(|&k| rows[k][k] > 1).collect();
        let digit_bits = 64 / cycles.len().max(1);
        let count: Int = cycles.iter().map(|&k| rows[k][k].clone()).product();
        if cycles.len() > MOST_DIGITS || count > MOST_COSETS || cycles.iter().any(|&k| rows[k][k].bits() >= digit_bits)
        {
            return Err(too_large());
        }
        let low_bits = |number: Int| number.modulo(&(&Int::ONE << 64)).to_u64().expect("it is below 2^64");
        let packed = |levels: &[Int]| {
            low_bits(levels.iter().enumerate().map(|(j, level)| level << (position_bits + j * level_bits)).sum())
        };
        let word_of = |combination: &[Int]| {
            let mut levels = combination[..dimension].to_vec();
            subtract_multiple(&mut levels, &-combination[dimension].div_floor(&order), &turn);
            packed(&levels) | low_bits(combination[dimension].modulo(&order))
        };
        // The digits and the number of the coset, for a digit in each column.
        let placed = |digit: &dyn Fn(usize) -> Int| {
            let digits = cycles.iter().enumerate().map(|(place, &k)| &digit(k) << (place * digit_bits)).sum();
            let coset = cycles.iter().rev().fold(Int::ZERO, |higher, &k| higher * &rows[k][k] + digit(k));
            (low_bits(digits), low_bits(coset) as u32)
        };
        let tops = placed(&|_| &Int::ONE << (digit_bits - 1)).0;
        let guards = packed(&vec![&Int::ONE << (level_bits - 1); dimension]) | 1 << (position_bits - 1);
        let highest_turn =
            turn.iter().max().and_then(|level| i32::try_from(level).ok()).map(i64::from).ok_or_else(too_large)?;
        let mut cosets = Cosets {
            count: count.to_usize().ok_or_else(too_large)?,
            order: low_bits(order.clone()),
            turn: packed(&turn),
            guards,
            position_mask: (1 << position_bits) - 1,
            level_room: (1 << (level_bits - 1)) - 2 * highest_turn,
            digits: cycles.len(),
            tops,
            rooms: tops - placed(&|k| rows[k][k].clone()).0,
            gather: (0..cycles.len()).map(|k| 1 << (64 - cycles.len() + k - (k * digit_bits + digit_bits - 1))).sum(),
            steps: Vec::new(),
        };
        let carry = |&cycle: &usize| {
            let (digits, coset) = placed(&|k| if k == cycle { -&rows[k][k] } else { Int::ZERO });
            Point { word: word_of(&rows[cycle][dimension..]), digits, coset, label: 0 }
        };
        let carries: Vec<Point> = cycles.iter().map(carry).collect();
        for generator in &generators {
            let mut combination = vec![Int::ZERO; dimension + 1];
            for k in 0..dimension {
                subtract_multiple(&mut combination, &-generator[k].div_floor(&rows[k][k]), &rows[k][dimension..]);
            }
            let (digits, coset) = placed(&|k| generator[k].modulo(&rows[k][k]));
            let first = cosets.steps.len();
            cosets.steps.push(Point { word: word_of(&combination), digits, coset, label: 0 });
            for carry in &carries {
                for place in first..cosets.steps.len() {
                    cosets.steps.push(cosets.moved(&cosets.steps[place], carry));
                }
            }
        }
        Ok(cosets)
    }

    #[inline(always)]
    fn moved(&self, point: &Point, step: &Point) -> Point {
        let word = point.word.wrapping_add(step.word);
        let is_around = u64::from(word & self.position_mask >= self.order).wrapping_neg();
        Point {
            word: word.wrapping_add(is_around & self.turn.wrapping_sub(self.order)),
            digits: point.digits.wrapping_add(step.digits),
            coset: point.coset.wrapping_add(step.coset),
            label: point.label,
        }
    }

    #[inline(always)]
    pub(super) fn sum(&self, point: &Point, generator: usize) -> Point {
        let first = generator << self.digits;
        let passed = (point.digits + self.steps[first].digits + self.rooms) & self.tops;
        let carrying = passed.wrapping_mul(self.gather) >> 1 >> (63 - self.digits);
        self.moved(point, &self.steps[first + carrying as usize])
    }
}
