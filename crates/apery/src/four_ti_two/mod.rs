//! What the programs of 4ti2 answer, from the files of a project. The command `apery 4ti2` reads and writes those.
//!
//! This is no stable interface: programs use [`Lattice`](crate::Lattice) and [`LinearSystem`](crate::LinearSystem).
#![allow(missing_docs)]

mod circuits;
mod files;
mod minimal;
mod minimize;
mod moves;

pub use files::{Files, Program};

use crate::notation::zsolve;
use crate::{Budget, Int, Result, Vectors};

pub enum Outcome {
    /// Each list with the extension of its file. The one that callers look for comes last.
    Lists(Vec<(&'static str, Vectors)>),
    /// What the project asks for that only 4ti2 does.
    Unsupported(String),
}

pub fn answer(program: Program, files: &Files, budget: &Budget) -> Result<Outcome> {
    if let Some(feature) = files.unsupported(program) {
        return Ok(Outcome::Unsupported(feature));
    }
    let project = files.project(program, budget)?;
    let lists = match program {
        Program::Markov | Program::Groebner => return moves::answer(program, &project, files, budget),
        Program::Minimize => vec![("min", minimize::optimum(&project, files, budget)?)],
        Program::Graver => minimal::graver(&project, budget)?,
        Program::Hilbert => minimal::hilbert(&project, budget)?,
        Program::Zsolve => minimal::zsolve(&project, budget)?,
        Program::Circuits => circuits::lists(&project, "cir", budget)?,
        Program::Rays => circuits::lists(&project, "ray", budget)?,
    };
    Ok(Outcome::Lists(lists))
}

/// The sum of the absolute values in each row of a matrix.
pub fn norms(contents: &[u8], budget: &Budget) -> Result<Vec<Int>> {
    Ok(zsolve::matrix(contents, budget)?.0.iter().map(|row| row.iter().map(Int::abs).sum()).collect())
}
