//! The integer types of a table's cells, and the vector kernels on them.
//!
//! Sums saturate. Since cells only ever take minima of sums, each holds min(true level, MAX): a table that ends
//! without a saturated cell is exact.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

use crate::Int;
use crate::base::parallel;

/// A table of two huge pages or more is mapped, so that it can ask for them.
const MAPPED_FROM: usize = 4 << 20;

/// Cells handled at a time; a whole number of vectors in every machine type.
pub(super) const CHUNK: usize = 64;

pub(super) trait Cell: Clone + Ord + Send + Sync + 'static {
    const UNREACHED: Self;

    /// The level, or `UNREACHED` if it is too large.
    fn from_level(level: &Int) -> Self;
    fn level(&self) -> Int;
    /// The level, or `u64::MAX` if it is larger.
    fn word(&self) -> u64;
    fn plus(&self, other: &Self) -> Self;
    /// The sum of at most 2^16 levels.
    fn total(cells: &[Self]) -> Int;
    /// The cells that these bytes hold, for plain machine types.
    fn view(bytes: &[u8]) -> Option<&[Self]>;
    fn view_mut(bytes: &mut [u8]) -> Option<&mut [Self]>;
}

macro_rules! machine_cell {
    ($($cell:ty: $sum:ty),*) => {$(
        impl Cell for $cell {
            const UNREACHED: Self = Self::MAX;

            fn from_level(level: &Int) -> Self {
                level.to_i128().and_then(|level| level.try_into().ok()).unwrap_or(Self::MAX)
            }
            #[inline(always)]
            fn level(&self) -> Int {
                Int::from(*self)
            }
            #[inline(always)]
            fn word(&self) -> u64 {
                u64::try_from(u128::from(*self)).unwrap_or(u64::MAX)
            }
            #[inline(always)]
            fn plus(&self, other: &Self) -> Self {
                self.saturating_add(*other)
            }
            #[inline(always)]
            fn total(cells: &[Self]) -> Int {
                cells.iter().map(|&cell| <$sum>::from(cell)).sum::<$sum>().into()
            }
            #[inline(always)]
            fn view(bytes: &[u8]) -> Option<&[Self]> {
                Some(bytemuck::cast_slice(bytes))
            }
            fn view_mut(bytes: &mut [u8]) -> Option<&mut [Self]> {
                Some(bytemuck::cast_slice_mut(bytes))
            }
        }
    )*};
}
machine_cell!(u8: u32, u16: u32, u32: u64, u64: u128, u128: Int);

/// A level of any size.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wide {
    Reached(Int),
    Unreached,
}

impl Cell for Wide {
    const UNREACHED: Self = Wide::Unreached;

    fn from_level(level: &Int) -> Self {
        Wide::Reached(level.clone())
    }
    fn level(&self) -> Int {
        match self {
            Wide::Reached(level) => level.clone(),
            Wide::Unreached => unreachable!("a finished table reaches every residue"),
        }
    }
    fn word(&self) -> u64 {
        self.level().to_u64().unwrap_or(u64::MAX)
    }
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Wide::Reached(a), Wide::Reached(b)) => Wide::Reached(a + b),
            _ => Wide::Unreached,
        }
    }
    fn total(cells: &[Self]) -> Int {
        cells.iter().map(Self::level).sum()
    }
    fn view(_: &[u8]) -> Option<&[Self]> {
        None
    }
    fn view_mut(_: &mut [u8]) -> Option<&mut [Self]> {
        None
    }
}

/// The memory of a table. A large one asks for huge pages: faulting in small ones costs more than filling them.
pub(super) enum Cells<T> {
    Heap(Vec<T>),
    Mapped(MmapMut),
}

impl<T: Cell> Cells<T> {
    pub(super) fn unreached(count: usize) -> Self {
        let bytes = count * size_of::<T>();
        if bytes >= MAPPED_FROM
            && let Ok(mut map) = MmapMut::map_anon(bytes)
        {
            #[cfg(target_os = "linux")]
            let _ = map.advise(memmap2::Advice::HugePage);
            if let Some(cells) = T::view_mut(&mut map) {
                let fill = |page: &mut [T]| {
                    page.fill(T::UNREACHED);
                    Ok(())
                };
                let _ = parallel::each(cells.chunks_mut((2 << 20) / size_of::<T>()).collect(), fill);
                return Cells::Mapped(map);
            }
        }
        Cells::Heap(vec![T::UNREACHED; count])
    }
}

impl<T: Cell> Deref for Cells<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Cells::Heap(cells) => cells,
            Cells::Mapped(map) => T::view(map).unwrap_or_default(),
        }
    }
}

impl<T: Cell> DerefMut for Cells<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Cells::Heap(cells) => cells,
            Cells::Mapped(map) => T::view_mut(map).unwrap_or_default(),
        }
    }
}

/// Lowers each target to its source plus `rise`, where that is less, and tells whether any changed.
#[inline(always)]
pub(super) fn relax<T: Cell>(targets: &mut [T], sources: &[T], rise: &T) -> bool {
    #[inline(always)]
    fn run<T: Cell>(targets: &mut [T], sources: &[T], rise: &T) -> bool {
        let mut changed = false;
        for (target, source) in targets.iter_mut().zip(sources) {
            let offer = source.plus(rise);
            changed |= offer < *target;
            *target = if offer < *target { offer } else { target.clone() };
        }
        changed
    }
    let Some(last) = targets.len().checked_sub(CHUNK) else { return run(targets, sources, rise) };
    // Relaxing twice does no harm, so the last chunk overlaps its neighbour and leaves no remainder.
    let mut changed = run(&mut targets[last..][..CHUNK], &sources[last..][..CHUNK], rise);
    for (targets, sources) in targets.as_chunks_mut::<CHUNK>().0.iter_mut().zip(sources.as_chunks::<CHUNK>().0) {
        changed |= run(targets, sources, rise);
    }
    changed
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(200))]

        #[test]
        fn vector_and_portable_kernels_match_the_definition(pairs in prop::collection::vec(any::<(u8, u8)>(), 0..300), rise: u8) {
            let (targets, sources): (Vec<u8>, Vec<u8>) = pairs.iter().copied().unzip();
            let expected: Vec<u8> = pairs.iter().map(|&(t, s)| u32::from(t).min(u32::from(s) + u32::from(rise)) as u8).collect();
            let (mut portable, mut vector) = (targets.clone(), targets.clone());
            prop_assert_eq!(relax(&mut portable, &sources, &rise), expected != targets);
            let changed = crate::base::simd::vectorized(#[inline(always)] || relax(&mut vector, &sources, &rise));
            prop_assert_eq!(changed, expected != targets);
            prop_assert_eq!(&portable, &expected);
            prop_assert_eq!(&vector, &expected);
        }
    }
}
