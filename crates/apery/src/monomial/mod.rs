//! Exponent vectors in machine lanes, and an index that answers questions of divisibility.

mod divisor_index;
mod forest;
mod index;
mod lane;
mod rows;
mod thresholds;

pub(crate) use index::{Index, Scratch};
pub(crate) use lane::Lane;
pub(crate) use rows::{BLOCK, Block, Minimal, Rows, coprime, divides, zip_blocks, zip_into};
pub(crate) use thresholds::{Chunk, Places, Thresholds};
