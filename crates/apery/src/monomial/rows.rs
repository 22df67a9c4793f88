//! Vectors padded to whole blocks, so that each operation on a block is one vector instruction.

use std::ops::{Index, IndexMut};

use super::Lane;
use crate::Int;
use crate::base::bytes::Bytes;

pub(crate) const BLOCK: usize = 16;
pub(crate) type Block<T> = [T; BLOCK];

/// A list of vectors of one length.
#[derive(Clone)]
pub(crate) struct Rows<T> {
    blocks: Vec<Block<T>>,
    stride: usize,
    len: usize,
}

impl<T: Lane> Rows<T> {
    pub(crate) fn new(width: usize) -> Self {
        Rows { blocks: Vec::new(), stride: width.div_ceil(BLOCK).max(1), len: 0 }
    }

    /// An empty list for vectors of the same length.
    pub(crate) fn like(&self) -> Self {
        Self::new(self.stride * BLOCK)
    }

    pub(crate) fn select(&self, places: &[usize]) -> Self {
        let mut selected = self.like();
        selected.blocks.reserve(places.len() * self.stride);
        places.iter().for_each(|&place| selected.blocks.extend_from_slice(&self[place]));
        Rows { len: places.len(), ..selected }
    }

    pub(crate) fn zero_row(&self) -> Vec<Block<T>> {
        vec![[T::ZERO; BLOCK]; self.stride]
    }

    /// The row with these entries, if they are all safe in this lane.
    pub(crate) fn row_of(&self, entries: &[Int]) -> Option<Vec<Block<T>>> {
        let mut row = self.zero_row();
        for (lane, entry) in row.as_flattened_mut().iter_mut().zip(entries) {
            *lane = T::from_int(entry)?;
        }
        Some(row)
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn row_bytes(&self) -> Bytes {
        Bytes::of::<Block<T>>() * self.stride
    }

    #[inline(always)]
    pub(crate) fn iter(&self) -> std::slice::ChunksExact<'_, Block<T>> {
        self.blocks.chunks_exact(self.stride)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, row: &[Block<T>]) {
        for block in row {
            self.blocks.push(block.clone());
        }
        self.len += 1;
    }

    /// The place of the first that divides `multiple`. An iterator would not be compiled for the caller's instructions.
    #[inline(always)]
    #[expect(clippy::manual_find)]
    pub(crate) fn divisor(&self, multiple: &[Block<T>]) -> Option<usize> {
        for place in 0..self.len {
            if divides(&self[place], multiple) {
                return Some(place);
            }
        }
        None
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.blocks.clear();
        self.len = 0;
    }

    #[inline(always)]
    fn swap_remove(&mut self, index: usize) {
        for block in (0..self.stride).rev() {
            self.blocks.swap_remove(index * self.stride + block);
        }
        self.len -= 1;
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [Block<T>];

    #[inline(always)]
    fn index(&self, index: usize) -> &[Block<T>] {
        &self.blocks[index * self.stride..][..self.stride]
    }
}

impl<T> IndexMut<usize> for Rows<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut [Block<T>] {
        &mut self.blocks[index * self.stride..][..self.stride]
    }
}

/// Whether `test` holds in every coordinate. Machine lanes test a whole block at once.
#[inline(always)]
fn everywhere<T: Lane>(left: &[Block<T>], right: &[Block<T>], test: impl Fn(&T, &T) -> bool) -> bool {
    for (a, b) in left.iter().zip(right) {
        let mut holds = true;
        for i in 0..BLOCK {
            holds &= test(&a[i], &b[i]);
            if size_of::<T>() > 8 && !holds {
                break;
            }
        }
        if !holds {
            return false;
        }
    }
    true
}

#[inline(always)]
pub(crate) fn divides<T: Lane>(divisor: &[Block<T>], multiple: &[Block<T>]) -> bool {
    everywhere(divisor, multiple, |a, b| a <= b)
}

#[inline(always)]
pub(crate) fn coprime<T: Lane>(left: &[Block<T>], right: &[Block<T>]) -> bool {
    everywhere(left, right, |a, b| (*a == T::ZERO) | (*b == T::ZERO))
}

/// Sets `out` to `combine` of the two rows, coordinate by coordinate.
#[inline(always)]
pub(crate) fn zip_into<T: Lane>(
    out: &mut [Block<T>],
    left: &[Block<T>],
    right: &[Block<T>],
    combine: impl Fn(&T, &T) -> T,
) {
    for ((out, a), b) in out.iter_mut().zip(left).zip(right) {
        *out = zip_blocks(a, b, &combine);
    }
}

/// Through a local block, which the compiler knows to overlap neither operand.
#[inline(always)]
pub(crate) fn zip_blocks<T: Lane>(left: &Block<T>, right: &Block<T>, combine: impl Fn(&T, &T) -> T) -> Block<T> {
    let mut block = [T::ZERO; BLOCK];
    for i in 0..BLOCK {
        block[i] = combine(&left[i], &right[i]);
    }
    block
}

/// The minimal ones among the monomials offered so far, each with the label it came with.
pub(crate) struct Minimal<T> {
    pub(crate) rows: Rows<T>,
    pub(crate) labels: Vec<usize>,
}

impl<T: Lane> Minimal<T> {
    pub(crate) fn like(rows: &Rows<T>) -> Self {
        Minimal { rows: rows.like(), labels: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.rows.clear();
        self.labels.clear();
    }

    /// Keeps `monomial`, and returns true, unless a kept one divides it.
    #[inline(always)]
    pub(crate) fn offer(&mut self, monomial: &[Block<T>], label: usize) -> bool {
        for kept in (0..self.rows.len()).rev() {
            if divides(&self.rows[kept], monomial) {
                return false;
            }
        }
        for i in (0..self.rows.len()).rev() {
            if divides(monomial, &self.rows[i]) {
                self.rows.swap_remove(i);
                self.labels.swap_remove(i);
            }
        }
        self.rows.push(monomial);
        self.labels.push(label);
        true
    }
}
