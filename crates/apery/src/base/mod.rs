//! What everything else stands on: integers and lists, errors and limits, the budget, caches, threads and vectors.

#[macro_use]
mod example;

#[cfg(feature = "num-bigint")]
mod bigint;
pub(crate) mod bits;
pub(crate) mod budget;
pub(crate) mod bytes;
pub(crate) mod cache;
pub(crate) mod digits;
pub(crate) mod element;
pub(crate) mod error;
pub(crate) mod host;
pub(crate) mod int;
pub(crate) mod iterators;
pub(crate) mod limits;
pub(crate) mod list;
mod memory;
pub(crate) mod method;
pub(crate) mod parallel;
pub(crate) mod place;
pub(crate) mod remedy;
pub(crate) mod search_tree;
#[cfg(feature = "serde")]
mod serialization;
pub(crate) mod simd;
pub(crate) mod sorting;
#[cfg(test)]
pub(crate) mod testing;
mod threads;
pub(crate) mod trail;
pub(crate) mod union_find;
pub(crate) mod work;
