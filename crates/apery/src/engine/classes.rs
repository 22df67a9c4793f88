//! The antichains of the cosets, each in whole blocks of words that are compared at once.

use prefetch_index::prefetch_index;

use crate::base::bytes::Bytes;

pub(super) const BLOCK: usize = 4;
/// From the place `BLOCK` − n on, it masks the first n entries of a block.
const KEPT: &[u64] = [[u64::MAX; BLOCK], [0; BLOCK]].as_flattened();

/// The blocks of an antichain, and how many entries it has.
#[derive(Clone, Copy)]
struct Extent {
    first: u32,
    capacity: u16,
    len: u16,
}

pub(super) struct Classes {
    extents: Vec<Extent>,
    /// Copies of its last entry fill the last block of an antichain.
    blocks: Vec<[u64; BLOCK]>,
}

impl Classes {
    /// `None` if there are too many.
    pub(super) fn new(count: usize, expected: usize) -> Option<Self> {
        let capacity = u16::try_from(expected.div_ceil(BLOCK)).ok()?;
        let total = u32::try_from(count).ok()?.checked_mul(capacity.into())?;
        let extents = (0..total).step_by(capacity.into()).map(|first| Extent { first, capacity, len: 0 }).collect();
        let mut blocks = Vec::with_capacity(3 * total as usize);
        blocks.resize(total as usize, [0; BLOCK]);
        Some(Classes { extents, blocks })
    }

    pub(super) fn bytes_for(count: usize, expected: usize) -> Bytes {
        (Bytes::of::<Extent>() + Bytes::of::<u64>() * 3 * expected.next_multiple_of(BLOCK)) * count
    }

    pub(super) fn bytes(&self) -> Bytes {
        Bytes::of_slice(&self.extents) + Bytes::of::<[u64; BLOCK]>() * self.blocks.capacity()
    }

    #[inline(always)]
    pub(super) fn entries(&self, class: usize) -> &[u64] {
        &self.blocks(class).as_flattened()[..self.extents[class].len.into()]
    }

    #[inline(always)]
    pub(super) fn blocks(&self, class: usize) -> &[[u64; BLOCK]] {
        let Extent { first, len, .. } = self.extents[class];
        &self.blocks[first as usize..][..usize::from(len).div_ceil(BLOCK)]
    }

    #[inline(always)]
    pub(super) fn prefetch_extent(&self, class: usize) {
        prefetch_index(&self.extents, class);
    }

    /// The table is larger than the cache, so the blocks of a class are fetched ahead, and its extent before them.
    #[inline(always)]
    pub(super) fn prefetch(&self, class: usize) {
        let Extent { first, len, .. } = self.extents[class];
        prefetch_index(&self.blocks, first as usize);
        prefetch_index(&self.blocks, first as usize + usize::from(len) / (2 * BLOCK));
        prefetch_index(&self.blocks, first as usize + usize::from(len) / BLOCK);
    }

    /// `None` if there is no room.
    #[inline(always)]
    pub(super) fn push(&mut self, class: usize, word: u64) -> Option<()> {
        let mut extent = self.extents[class];
        let (block, slot) = (usize::from(extent.len) / BLOCK, usize::from(extent.len) % BLOCK);
        if block == usize::from(extent.capacity) {
            let old = extent.first as usize;
            extent.first = self.blocks.len().try_into().ok()?;
            extent.capacity = extent.capacity.checked_mul(2)?;
            self.blocks.extend_from_within(old..old + block);
            self.blocks.resize(self.blocks.len() + block, [0; BLOCK]);
        }
        extent.len = extent.len.checked_add(1)?;
        self.extents[class] = extent;
        for (entry, kept) in self.blocks[extent.first as usize + block].iter_mut().zip(&KEPT[BLOCK - slot..]) {
            *entry = *entry & kept | word & !kept;
        }
        Some(())
    }
}

/// For each of `words`, its greatest difference with an entry, under `mask`, whose top bit is not set.
#[inline(always)]
pub(super) fn greatest_differences<const N: usize>(entries: &[u64], words: &[u64; N], mask: u64) -> [u64; N] {
    let mut greatest = [0; N];
    for &entry in entries {
        for lane in 0..N {
            greatest[lane] = (words[lane].wrapping_sub(entry) & mask).cast_signed().max(greatest[lane]);
        }
    }
    greatest.map(i64::cast_unsigned)
}

/// Whether the difference of one of two words and an entry has all `guards`.
#[inline(always)]
pub(super) fn keeps_guards(blocks: &[[u64; BLOCK]], [first, second]: [u64; 2], guards: u64) -> bool {
    let mut keeps = [0u64; BLOCK];
    for block in blocks {
        for (keeps, &entry) in keeps.iter_mut().zip(block) {
            let is_kept = |word: u64| entry.wrapping_add(!word) & guards == 0;
            *keeps |= u64::from(is_kept(first) | is_kept(second)).wrapping_neg();
        }
    }
    keeps.into_iter().fold(0, |any, own| any | own) != 0
}
