//! Minimal free resolutions with their maps (§7 of the paper).

mod answer;
mod coefficients;
mod degrees;
mod frame;
mod leads;
mod lifting;
mod matrix;
mod numbering;
mod packing;
mod schreyer;
mod units;

pub use answer::{FreeResolution, Term};
pub(super) use schreyer::Schreyer;
