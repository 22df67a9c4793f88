//! What the engines for the Apéry set of a numerical semigroup are expected to cost, in seconds on two cores.
//!
//! The table's cost is known in advance: a pass over its cells for each generator. Those of the staircase and of the
//! search of the lattice are known only for generators without structure. The constants come from `bench/planner.py`.

use crate::Int;

/// The kinds of question, which cost the engines differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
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

impl Task {
    /// Whether the table must be walked as a tree, which takes a label for each residue.
    pub(super) fn walks(self) -> bool {
        matches!(self, Task::ToricBasis | Task::PaperBasis)
    }
}

/// What a table is expected to look like.
#[derive(Clone, Copy)]
pub(crate) struct TableShape {
    pub(crate) cell_bytes: usize,
    /// Roughly log₂ of the largest Apéry element.
    pub(crate) largest_bits: f64,
    /// Whether all generators are near multiples of the modulus, or of a simple fraction of it.
    pub(crate) is_crowded: bool,
}

/// One pass over a byte of the table: while it fits in the cache; past that; and in cells wider than 32 bits, which
/// have no saturating vector instructions.
const CACHED_BYTE: f64 = 5e-11;
const UNCACHED_BYTE: f64 = 1.2e-10;
const WIDE_BYTE: f64 = 2e-10;
const CACHE_BYTES: f64 = (64 << 20) as f64;
/// Filling and reading the table take as long as so many generators.
const FURTHER_PASSES: f64 = 3.0;
/// With residues that crowd the towers are too thin. Each generator then takes at least two passes, and one for so many bits of a level.
const BITS_FOR_A_PASS: f64 = 3.0;
/// A look at one cell, or at one integer below the largest element.
const SCAN: f64 = 2e-9;

pub(super) fn table(count: usize, modulus: &Int, shape: TableShape, task: Task) -> f64 {
    let count = count as f64;
    let cells = modulus.log2().exp2();
    let bytes = cells * shape.cell_bytes as f64;
    let per_byte = if shape.cell_bytes > size_of::<u32>() {
        WIDE_BYTE
    } else if bytes < CACHE_BYTES {
        CACHED_BYTE
    } else {
        UNCACHED_BYTE
    };
    let pass = bytes * per_byte;
    // The walk jumps about, so a step slows from 30 ns to 400 ns as the table leaves each cache.
    let walk = cells * (cells.sqrt() * 1.2e-10).clamp(3e-8, 4e-7);
    let reading = match task {
        Task::Lookup | Task::Largest | Task::Sum | Task::List => 0.0,
        Task::Maximal => pass * count + cells * SCAN,
        Task::ToricBasis => walk,
        Task::PaperBasis => 1.5 * walk + shape.largest_bits.exp2() * SCAN,
    };
    let seconds = pass * (count + FURTHER_PASSES) + reading;
    let passes = ((shape.largest_bits - modulus.log2()) / BITS_FOR_A_PASS).max(2.0);
    if shape.is_crowded { seconds * passes } else { seconds }
}

/// LLL, which no structure saves: 50 µs, and 1 µs for the cube of the rank.
pub(super) fn reduction(count: usize) -> f64 {
    5e-5 + (count as f64 - 1.0).powi(3) * 1e-6
}

/// About the mean exponent in the standard monomials of generators without structure: they fill a simplex of volume
/// m, so in d variables their length is about (d!·m)^(1/d).
pub(crate) fn typical_exponent(variables: usize, modulus: &Int) -> f64 {
    let length_bits = (log_factorial(variables) + modulus.log2()) / variables as f64;
    length_bits.min(60.0).exp2() / variables as f64
}

/// log₂ n!.
pub(crate) fn log_factorial(n: usize) -> f64 {
    (1..=n).map(|i| (i as f64).log2()).sum()
}

/// The search of the lattice for the largest element.
pub(super) fn lattice(count: usize, modulus: &Int) -> f64 {
    // The branch and bound takes a second for 11 generators, and eight times as long for each further one.
    let branching = 8f64.powi(count as i32 - 11);
    // Exponents below 16 tie so often that only a share of that is needed.
    let share = (typical_exponent(count - 1, modulus) / 16.0).min(1.0).powf(count as f64 / 5.0);
    // Listing the short relations takes a second for 14 generators, and four times as long for each further one.
    let enumeration = 4f64.powi(count as i32 - 14);
    reduction(count) + branching * share + enumeration
}

/// Cuts for the largest element, where they end at all: a tenth of a second for 4 generators, and about twice as long
/// for each further one.
pub(super) fn cuts(count: usize, modulus: &Int) -> f64 {
    0.1 * 1.9f64.powi(count as i32 - 4) * long_numbers(modulus)
}

/// How many times longer a reduction takes than for generators of one word.
pub(super) fn long_numbers(modulus: &Int) -> f64 {
    (modulus.bits() as f64 / 64.0).max(1.0).powi(2)
}

/// The completion, for one corner in one variable.
const CORNER_FOUND: f64 = 1.5e-6;
/// The start of the sweep under one corner.
const CORNER_SWEPT: f64 = 5e-6;
/// One box of the sweep: passed over by the bound, summed, and tested for a maximal element.
const BOX_BOUNDED: f64 = 3e-9;
const BOX_SUMMED: f64 = 1e-7;
const BOX_TESTED: f64 = 2e-7;
/// Writing out and sorting one element.
const ELEMENT_LISTED: f64 = 1e-7;

pub(super) fn staircase(count: usize, modulus: &Int, task: Task, is_built: bool) -> f64 {
    // Past these counts the terms below are at their other limit, and would only overflow.
    let rank = count.min(200) as f64 - 1.0;
    let variables = count.min(100) - 1;
    let cells = modulus.log2().exp2();
    // A large staircase has 3.5^rank / 6 corners. A small one has less surface, about rank·m^0.55.
    let corners = softly_least(3.5f64.powf(rank) / 6.0, rank * cells.powf(0.55));
    // A large staircase has 1.3^d·d! boxes. Those of a small one hold about 8 monomials each.
    let boxes = softly_least((1..=variables).map(|i| i as f64 * 1.3).product(), cells / 8.0);
    let basis = if is_built { 0.0 } else { reduction(count) + corners * rank * CORNER_FOUND };
    match task {
        Task::Lookup | Task::ToricBasis => basis,
        Task::Largest => basis + corners * CORNER_SWEPT + boxes * BOX_BOUNDED,
        Task::Sum => basis + boxes * BOX_SUMMED,
        Task::Maximal => basis + boxes * BOX_TESTED,
        Task::List => basis + cells * ELEMENT_LISTED,
        // The basis with x has about four binomials for each corner and each bit of the modulus.
        Task::PaperBasis => basis * 4.0 * modulus.log2(),
    }
}

/// Near the lesser of two numbers, and half of it where they meet.
fn softly_least(a: f64, b: f64) -> f64 {
    1.0 / (1.0 / a + 1.0 / b)
}
