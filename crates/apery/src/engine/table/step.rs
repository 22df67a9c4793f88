//! Adding a generator, as seen in the table: a rotation of the residues and a rise in level.

use std::ops::Range;

use super::cell::Cell;
use crate::Int;

#[derive(Clone)]
pub(super) struct Step<T> {
    pub(super) modulus: usize,
    /// The generator modulo the modulus.
    pub(super) shift: usize,
    /// The rise in level, without and with a carry from the residues.
    pub(super) rises: [T; 2],
}

impl<T: Cell> Step<T> {
    pub(super) fn new(generator: &Int, modulus: usize) -> Self {
        let (level, shift) = split(generator, modulus);
        Step { modulus, shift, rises: [T::from_level(&level), T::from_level(&(level + 1))] }
    }

    /// The step of twice the generator.
    pub(super) fn doubled(&self) -> Self {
        let (shift, rise) = self.from(self.shift);
        Step { modulus: self.modulus, shift, rises: [self.rises[0].plus(rise), self.rises[1].plus(rise)] }
    }

    /// Where `residue` goes, and the rise on the way.
    #[inline(always)]
    pub(super) fn from(&self, residue: usize) -> (usize, &T) {
        let carry = residue + self.shift >= self.modulus;
        (residue + self.shift - usize::from(carry) * self.modulus, &self.rises[usize::from(carry)])
    }

    /// `residues`, cut where their images wrap around: each nonempty part, where it goes, and the rise.
    #[inline(always)]
    pub(super) fn images(&self, residues: Range<usize>) -> impl Iterator<Item = (Range<usize>, usize, &T)> {
        let wrap = (self.modulus - self.shift).clamp(residues.start, residues.end);
        [residues.start..wrap, wrap..residues.end].into_iter().filter(|part| !part.is_empty()).map(|part| {
            let (target, rise) = self.from(part.start);
            (part, target, rise)
        })
    }
}

/// The level and the residue of a number.
pub(super) fn split(number: &Int, modulus: usize) -> (Int, usize) {
    let modulus = Int::from(modulus);
    (number.div_floor(&modulus), number.modulo(&modulus).to_usize().expect("a residue is below the modulus"))
}
