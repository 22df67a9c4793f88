//! Choosing between a table and the staircase, for both kinds of semigroup.
//!
//! A numerical table's cost is known in advance: a pass over its cells for each generator. The staircase's is known only
//! for generators without structure, where the corners about triple with each further generator; structure can
//! make it far cheaper (arithmetic sequences) or dearer (consecutive squares). So the staircase gets a trial:
//!
//! | Expected | Plan | Worst case |
//! | --- | --- | --- |
//! | the table does not fit in memory | the staircase | |
//! | the staircase is cheaper | the staircase for as long as the table would take, then the table | 2× the table |
//! | the table is cheaper, but the residues crowd about 0 | the staircase for half that time, then the table | 3/2× the table |
//! | the table is cheaper, but slow | the staircase for a sixteenth of that time, then the table | 17/16× the table |
//! | the table is cheaper, and quick | the table | |
//!
//! For the largest element, and for a few normal forms, a search of the lattice stands in for the staircase.
//!
//! For an affine semigroup neither cost is known in advance, so the two engines race, unless the table is too small
//! to be worth a thread.
//!
//! The constants come from `bench/planner.py`.

use std::str::FromStr;
use std::time::Duration;

use super::holes;
use crate::engine::table::{cell_bytes, crowded_bits, expected_bits};
use crate::{Budget, Error, Int};

/// The engine for Apéry sets. Answers do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever is faster.
    #[default]
    Auto,
    /// A table with one cell for each Apéry element.
    Table,
    /// The corners of a Gröbner staircase.
    Groebner,
}

impl FromStr for Method {
    type Err = Error;

    /// Reads `auto`, `table` or `groebner`.
    fn from_str(name: &str) -> Result<Method, Error> {
        match name {
            "auto" => Ok(Method::Auto),
            "table" => Ok(Method::Table),
            "groebner" => Ok(Method::Groebner),
            _ => Err(Error::input(format!("expected the method auto, table or groebner, got `{name}`"))),
        }
    }
}

/// The kinds of question, which cost the two engines differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Task {
    /// Membership or minimal generators.
    Lookup,
    Largest,
    Sum,
    Maximal,
    /// A visit to each Apéry element.
    List,
    ToricBasis,
    PaperBasis,
}

pub(super) enum Plan {
    Table,
    Staircase,
    /// The staircase, unless it takes longer than this or runs out of memory.
    Trial(Duration),
}

/// A trial of the staircase is not worth its start-up below this many seconds of table.
const QUICK: f64 = 0.01;

/// A table of this many bits is filled in less time than a thread takes to start.
const SMALL_TABLE_BITS: usize = 12;

/// The most Apéry elements for which the affine table is tried, with `inner` generators outside Λ.
///
/// The staircase's corners about triple with each inner generator, and there is a completion for each ray. A corner
/// costs about as much as this many elements of the table.
pub(super) fn affine_table_size(method: Method, inner: usize, rays: usize, has_staircase: bool) -> usize {
    const ELEMENTS_FOR_A_CORNER: usize = 60;
    match method {
        Method::Table => usize::MAX,
        Method::Auto if !has_staircase => ELEMENTS_FOR_A_CORNER * 3usize.pow(inner.min(16) as u32) * rays,
        _ => 0,
    }
}

/// Whether an affine table of so many classes races the staircase, or goes first.
pub(super) fn races(method: Method, classes: usize) -> bool {
    method == Method::Auto && classes > 1 << SMALL_TABLE_BITS
}

/// From this many generators on, a gluing gives its own presentation and factorizations, with no Gröbner basis.
pub(crate) const GLUED_FROM: usize = 14;

/// Whether it pays to look for gluings and small offsets, and then how many steps a table of offsets may take.
pub(super) fn structure_steps(method: Method, count: usize, modulus: &Int) -> Option<usize> {
    // Each further generator about triples the staircase.
    let steps = 3usize.saturating_pow(count.min(40) as u32).saturating_mul(20_000);
    // A step costs many times what a cell of the table of residues does.
    let steps = steps.min(modulus.to_usize().map_or(usize::MAX, |cells| cells.saturating_mul(count) / 32));
    (method == Method::Auto && count >= 4 && modulus.bits() > 20).then_some(steps)
}

/// If the largest element is sought as the deepest hole: the time that the staircase gets first, in case it is small.
pub(super) fn before_holes(method: Method, count: usize, modulus: &Int) -> Option<Duration> {
    let seconds = holes_seconds(count, modulus).filter(|_| method == Method::Auto)?;
    Some(Duration::from_secs_f64(if seconds < 0.5 { 0.0 } else { seconds / 32.0 }))
}

/// How many normal forms are found by a search of the lattice, before they have cost as much as an engine would.
pub(super) fn searches(method: Method, count: usize, modulus: &Int) -> usize {
    let applies = method == Method::Auto && modulus.bits() > 27 && (8..=holes::MOST_GENERATORS).contains(&count);
    if applies { 100 << (count - 8) } else { 0 }
}

/// `built` tells whether the table, and whether the staircase, is at hand.
pub(super) fn numerical(
    method: Method,
    generators: &[Int],
    modulus: &Int,
    task: Task,
    built: (bool, bool),
    budget: &Budget,
) -> Plan {
    match method {
        Method::Table => return Plan::Table,
        Method::Groebner => return Plan::Staircase,
        // One division by a basis at hand is cheaper than any but the smallest table.
        Method::Auto if built == (false, true) && task == Task::Lookup && modulus.bits() > SMALL_TABLE_BITS => {
            return Plan::Staircase;
        }
        Method::Auto => {}
    }
    let Some(cells) = modulus.to_usize().filter(|_| modulus.bits() <= 40) else { return Plan::Staircase };
    let walks = matches!(task, Task::ToricBasis | Task::PaperBasis);
    if !walks && (built.0 || cells <= 1 << SMALL_TABLE_BITS) {
        return Plan::Table;
    }
    let bytes = cells.saturating_mul(cell_bytes(generators, modulus));
    if !built.0 && !budget.has_room(bytes.saturating_add(if walks { 8 * cells } else { 0 })) {
        return Plan::Staircase;
    }
    // With residues that crowd about 0 the towers are too thin, and each generator takes many passes.
    let is_crowded = crowded_bits(generators, modulus) >= expected_bits(generators, modulus);
    let table = table_seconds(generators, modulus, bytes, task) * if is_crowded { 8.0 } else { 1.0 };
    let staircase = staircase_seconds(generators.len(), modulus, task, built.1);
    let trial = |seconds: f64| Duration::try_from_secs_f64(seconds).map_or(Plan::Staircase, Plan::Trial);
    match () {
        () if staircase < table => trial(table.max(4.0 * staircase).min(table + QUICK)),
        () if table > QUICK && is_crowded => trial(table / 2.0),
        () if table > QUICK + 16.0 * reduction_seconds(generators.len()) => trial(table / 16.0),
        () => Plan::Table,
    }
}

fn table_seconds(generators: &[Int], modulus: &Int, bytes: usize, task: Task) -> f64 {
    let (count, cells) = (generators.len() as f64, modulus.log2().exp2());
    // Cells wider than 32 bits have no saturating vector instructions, and a long table does not fit in the cache.
    let per_byte = match bytes {
        _ if bytes as f64 > 4.5 * cells => 2e-10,
        0..0x400_0000 => 5e-11,
        _ => 1.2e-10,
    };
    let pass = bytes as f64 * per_byte;
    // The walk jumps about, so it slows as the table leaves each cache.
    let walk = cells * (cells.sqrt() * 1.2e-10).clamp(3e-8, 4e-7);
    let building = pass * (count + 3.0);
    building
        + match task {
            Task::Lookup | Task::Largest | Task::Sum | Task::List => 0.0,
            Task::Maximal => pass * count + cells * 2e-9,
            Task::ToricBasis => walk,
            Task::PaperBasis => 1.5 * walk + expected_bits(generators, modulus).exp2() * 2e-9,
        }
}

/// The time of LLL, which no structure saves.
fn reduction_seconds(count: usize) -> f64 {
    5e-5 + (count as f64 - 1.0).powi(3) * 1e-6
}

/// Each further generator costs eight times as much, or less where exponents are small.
fn holes_seconds(count: usize, modulus: &Int) -> Option<f64> {
    let share = || (holes::typical_exponent(count - 1, modulus) / 16.0).min(1.0).powf(count as f64 / 5.0);
    let seconds = || reduction_seconds(count) + 8f64.powi(count as i32 - 11) * share() + 4f64.powi(count as i32 - 14);
    (5..=holes::MOST_GENERATORS).contains(&count).then(seconds)
}

fn staircase_seconds(count: usize, modulus: &Int, task: Task, built: bool) -> f64 {
    let (rank, cells) = (count.min(200) as f64 - 1.0, modulus.log2().exp2());
    // A small staircase has less surface than a large one of as many variables.
    let corners = 1.0 / (6.0 * 3.5f64.powf(-rank) + 1.0 / (rank * cells.powf(0.55)));
    let boxes = 1.0 / (1.0 / (1..count.min(100)).map(|i| i as f64 * 1.3).product::<f64>() + 8.0 / cells);
    let basis = if built { 0.0 } else { reduction_seconds(count) + corners * rank * 1.5e-6 };
    match task {
        Task::Lookup | Task::ToricBasis => basis,
        Task::Largest => holes_seconds(count, modulus).unwrap_or(basis + corners * 5e-6 + boxes * 3e-9),
        Task::Sum => basis + boxes * 3e-7,
        Task::Maximal => basis + boxes * 8e-7,
        Task::List => basis + cells * 1e-7,
        Task::PaperBasis => basis * 4.0 * modulus.log2(),
    }
}
