//! Systems of linear constraints in integers: their solutions, the number of those, and the best.

pub(crate) mod constraint;
mod minimal;
mod model;
mod optimum;
mod solutions;

pub use constraint::Relation;
pub use model::LinearSystem;
pub use optimum::{Objective, Optimum};
pub use solutions::Solutions;
