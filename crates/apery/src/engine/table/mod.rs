//! The Apéry set as a table: for each residue r modulo m, the *level* q of its least element qm + r.
//!
//! Levels are small, often a byte, so that one vector instruction handles 64 residues. The narrowest type that the
//! levels are expected to fit is tried first, and the next if they do not.

mod cell;
mod paper;
mod read;
mod step;
mod towers;
mod walk;

use cell::{Cell, Cells, Wide};
use step::Step;
pub(crate) use walk::Walk;

use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::base::work;
use crate::planner::costs::TableShape;
use crate::planner::numerical::TABLE_BITS;
use crate::{Budget, Error, Int, Remedy, Result};

/// A pass over the table takes one unit of work for so many bytes.
const BYTES_FOR_A_UNIT_OF_WORK: u64 = 6;
/// Generators are tried for being near multiples of m/q up to this q, and while m/q is at least so large.
const MOST_FRACTION: u64 = 1 << 10;
const RESIDUES_FOR_A_FRACTION: u64 = 1 << 12;
/// With more cells times generators than this, the table is slow enough to report its progress.
const REPORTED_STEPS: usize = 1 << 26;

pub(crate) struct Table {
    modulus: usize,
    levels: Levels,
    /// The generators that are not sums of the modulus and smaller ones, ascending.
    essential: Vec<Int>,
    largest: Int,
    level_sum: Int,
    _memory: Reservation,
}

enum Levels {
    U8(Cells<u8>),
    U16(Cells<u16>),
    U32(Cells<u32>),
    U64(Cells<u64>),
    U128(Cells<u128>),
    Wide(Cells<Wide>),
}

/// Evaluates `$body` with `$cells` as the slice of levels, whatever their type.
macro_rules! with_cells {
    ($table:expr, $cells:ident => $body:expr) => {
        with_cells!($table, $cells => $body, U8 U16 U32 U64 U128 Wide)
    };
    ($table:expr, $cells:ident => $body:expr, $($variant:ident)*) => {
        match &$table.levels {
            $($crate::engine::table::Levels::$variant(cells) => { let $cells = &cells[..]; $body })*
        }
    };
}
use with_cells;

impl Table {
    /// The table of the semigroup that `generators` and `modulus` span; together they are coprime.
    pub(crate) fn new(generators: &[Int], modulus: &Int, budget: &Budget) -> Result<Self> {
        // The sum of two residues must fit in a `usize`.
        let most_bits = TABLE_BITS.min(usize::BITS as usize - 1);
        let too_long = || {
            Error::limit(format!("a table of {} residues is over the limit of 2^{most_bits}", modulus.brief()))
                .with(Remedy::GroebnerMethod)
        };
        let length = modulus.to_usize().filter(|_| modulus.bits() <= most_bits).ok_or_else(too_long)?;
        let mut sorted: Vec<&Int> = generators.iter().collect();
        sorting::sort(&mut sorted);
        let mut width = cell_bytes(expected_bits(generators, modulus), modulus);
        loop {
            let table = match width {
                1 => Self::build(&sorted, length, Levels::U8, Bytes(0), budget),
                2 => Self::build(&sorted, length, Levels::U16, Bytes(0), budget),
                4 => Self::build(&sorted, length, Levels::U32, Bytes(0), budget),
                8 => Self::build(&sorted, length, Levels::U64, Bytes(0), budget),
                16 => Self::build(&sorted, length, Levels::U128, Bytes(0), budget),
                _ => Self::build(&sorted, length, Levels::Wide, sorted[sorted.len() - 1].bytes(), budget),
            };
            match table? {
                Some(table) => return Ok(table),
                None => width *= 2,
            }
        }
    }

    /// The table in cells of type `T`, unless some level is too large for it.
    fn build<T: Cell>(
        sorted: &[&Int],
        modulus: usize,
        wrap: fn(Cells<T>) -> Levels,
        heap_bytes: Bytes,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let each = Bytes::of::<T>() + heap_bytes;
        let memory = budget.reserve(each * modulus, "the table of residues")?;
        let pass = work::times(modulus, each.0) / BYTES_FOR_A_UNIT_OF_WORK;
        budget.foresee(pass.saturating_mul(2))?;
        let mut cells = Cells::<T>::unreached(modulus);
        cells[0] = T::from_level(&Int::ZERO);
        let mut essential = Vec::new();
        for (done, &generator) in sorted.iter().enumerate() {
            // A small table is a step of something else, whose progress matters more.
            if modulus.saturating_mul(sorted.len()) > REPORTED_STEPS {
                budget.report("generators in the table", done, Some(sorted.len()))?;
            }
            budget.check()?;
            let step = Step::<T>::new(generator, modulus);
            if step.rises[0] < cells[step.shift] {
                budget.spend(pass)?;
                towers::close(&mut cells, &step, budget)?;
                essential.push(generator.clone());
            }
        }
        let summary = read::largest_and_level_sum(&cells, budget)?;
        Ok(summary.map(|(largest, level_sum)| Table {
            modulus,
            levels: wrap(cells),
            essential,
            largest,
            level_sum,
            _memory: memory,
        }))
    }

    pub(crate) fn essential(&self) -> &[Int] {
        &self.essential
    }

    pub(crate) fn largest(&self) -> &Int {
        &self.largest
    }

    /// The Apéry element with this residue.
    pub(crate) fn element(&self, residue: usize) -> Int {
        with_cells!(self, cells => cells[residue].level()) * Int::from(self.modulus) + Int::from(residue)
    }

    /// The Apéry element in the class of `number`.
    pub(crate) fn least_congruent(&self, number: &Int) -> Int {
        self.element(step::split(number, self.modulus).1)
    }

    /// Whether level·modulus + residue is in the semigroup.
    #[inline(always)]
    pub(crate) fn reaches(&self, level: u64, residue: usize) -> bool {
        match &self.levels {
            Levels::U8(cells) => cells[residue].word() <= level,
            _ => with_cells!(self, cells => cells[residue].word() <= level),
        }
    }
}

/// What the table for these generators is expected to look like.
pub(super) fn shape(generators: &[Int], modulus: &Int) -> TableShape {
    let largest_bits = expected_bits(generators, modulus);
    let is_crowded = crowded_bits(generators, modulus) >= largest_bits;
    TableShape { cell_bytes: cell_bytes(largest_bits, modulus), largest_bits, is_crowded }
}

/// Roughly log₂ of the largest Apéry element: the degree below which there are a few monomials for each residue.
fn expected_bits(generators: &[Int], modulus: &Int) -> f64 {
    let mut logs: Vec<f64> = generators.iter().filter(|a| *a != modulus).map(Int::log2).collect();
    sorting::sort_by(&mut logs, f64::total_cmp);
    let (mut volume, mut half_sum, mut best) = (modulus.log2(), f64::NEG_INFINITY, f64::INFINITY);
    for (log, count) in logs.into_iter().zip(1..64) {
        if log >= best {
            break;
        }
        volume += log + f64::from(count).log2();
        half_sum = log - 1.0 + ((half_sum - log + 1.0).exp2() + 1.0).log2();
        let reach = (volume + f64::from(count).log2()) / f64::from(count);
        best = best.min((reach + (1.0 - (half_sum - reach).exp2()).max(0.25).log2()).max(log));
    }
    if best.is_finite() { best.max(crowded_bits(generators, modulus)) } else { 0.0 }
}

/// The same, if all generators are near multiples of m/q for some small q. It then takes many of them
/// to reach a number whose q-th multiple has the residue m/2.
fn crowded_bits(generators: &[Int], modulus: &Int) -> f64 {
    let Some(m) = modulus.to_u64().filter(|_| modulus.bits() <= TABLE_BITS) else { return f64::NEG_INFINITY };
    let residues: Vec<(u64, f64)> =
        generators.iter().map(|a| ((a % modulus).to_u64().unwrap_or(0), a.log2().exp2())).collect();
    let mut dearest = 0.0;
    for q in 1..=(m / RESIDUES_FOR_A_FRACTION).clamp(1, MOST_FRACTION) {
        let distances = residues.iter().map(|(residue, a)| (residue * q % m, a)).filter(|(image, _)| *image != 0);
        let mut costs_of_a_unit = distances.map(|(image, a)| a / image.min(m - image) as f64);
        let cheapest = costs_of_a_unit.try_fold(f64::INFINITY, |least, cost| (cost > dearest).then(|| cost.min(least)));
        dearest = cheapest.filter(|cost| cost.is_finite()).unwrap_or(dearest);
    }
    // Where all steps go one way, it is twice that.
    modulus.log2() + dearest.log2()
}

/// The bytes of the narrowest cell that is expected to hold the levels.
fn cell_bytes(largest_bits: f64, modulus: &Int) -> usize {
    let level_bits = largest_bits - modulus.log2();
    ((level_bits / 8.0).ceil().max(1.0) as usize).next_power_of_two()
}
