//! Which files each program reads, and which it refuses.

use crate::notation::zsolve::{self, Project, Sign};
use crate::{Budget, Error, Int, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Program {
    Markov,
    Groebner,
    Minimize,
    Graver,
    Hilbert,
    Zsolve,
    Circuits,
    Rays,
}

impl Program {
    /// The extensions of the files that it takes into account.
    pub fn reads(self) -> &'static [&'static str] {
        match self {
            Program::Markov => &["mat", "lat", "sign", "weights", "zsol"],
            Program::Groebner => &["mat", "lat", "sign", "weights", "zsol", "cost", "mar"],
            Program::Minimize => &["mat", "lat", "sign", "zsol", "cost"],
            Program::Graver => &["mat", "lat", "sign", "lb", "ub"],
            Program::Hilbert => &["mat", "lat", "sign", "rel", "ub"],
            Program::Zsolve => &["mat", "lat", "sign", "rel", "rhs", "lb", "ub"],
            Program::Circuits | Program::Rays => &["mat", "sign", "rel"],
        }
    }

    /// Those of the files that are an error for it.
    fn refuses(self) -> &'static [&'static str] {
        match self {
            Program::Markov | Program::Groebner | Program::Minimize => &["rel", "rhs", "lb", "ub"],
            Program::Graver => &["rel", "rhs"],
            Program::Hilbert => &["rhs", "lb"],
            Program::Zsolve | Program::Circuits | Program::Rays => &[],
        }
    }

    pub fn inputs(self) -> impl Iterator<Item = &'static str> {
        self.reads().iter().chain(self.refuses()).copied()
    }

    pub fn outputs(self) -> &'static [&'static str] {
        match self {
            Program::Markov => &["mar"],
            Program::Groebner => &["gro"],
            Program::Minimize => &["min"],
            Program::Graver => &["gra", "zfree"],
            Program::Hilbert => &["hil", "zfree"],
            Program::Zsolve => &["zinhom", "zhom", "zfree"],
            Program::Circuits => &["cir", "qfree"],
            Program::Rays => &["ray", "qfree"],
        }
    }

    /// Whether it is one of the faces of `zsolve`. They take a matrix or a lattice, but not both.
    pub fn is_of_zsolve(self) -> bool {
        matches!(self, Program::Graver | Program::Hilbert | Program::Zsolve)
    }

    /// The signs that its unknowns may have, with the default first.
    fn signs(self) -> &'static [Sign] {
        use Sign::{Both, Free, Negative, Positive};
        match self {
            Program::Markov | Program::Groebner | Program::Minimize | Program::Rays => &[Positive, Free],
            Program::Graver => &[Both, Free, Positive, Negative],
            Program::Hilbert => &[Positive, Free, Negative],
            Program::Zsolve => &[Free, Positive, Negative, Both],
            Program::Circuits => &[Both, Free, Positive],
        }
    }
}

/// The contents of each input file of a program that exists, by its extension.
pub struct Files(pub Vec<(&'static str, Vec<u8>)>);

impl Files {
    fn get(&self, extension: &str) -> Option<&[u8]> {
        self.0.iter().find(|(own, _)| *own == extension).map(|(_, contents)| &contents[..])
    }

    pub(super) fn unsupported(&self, program: Program) -> Option<String> {
        self.0.iter().find_map(|(extension, contents)| match *extension {
            "weights" | "zsol" if program != Program::Minimize => Some(format!("truncation by a .{extension} file")),
            _ => zsolve::oddity(contents).map(|oddity| format!("a .{extension} file with {oddity}")),
        })
    }

    fn matrix(&self, extension: &str, budget: &Budget) -> Result<Option<(Vec<Vec<Int>>, usize)>> {
        let matrix = self.get(extension).map(|contents| zsolve::matrix(contents, budget)).transpose();
        matrix.map_err(|error| error.reworded(|reason| format!("its .{extension} file: {reason}")))
    }

    /// The rows of a file, if there is one. They must have an entry for each unknown.
    pub(super) fn rows(&self, extension: &str, project: &Project, budget: &Budget) -> Result<Option<Vec<Vec<Int>>>> {
        let Some((rows, width)) = self.matrix(extension, budget)? else { return Ok(None) };
        if width != project.width() {
            let expected = project.width();
            return Err(Error::input(format!("its .{extension} file: expected {expected} columns, got {width}")));
        }
        Ok(Some(rows))
    }

    pub(super) fn project(&self, program: Program, budget: &Budget) -> Result<Project> {
        if let Some(extension) = program.refuses().iter().find(|extension| self.get(extension).is_some()) {
            return Err(Error::input(format!("this program takes no .{extension} file; zsolve does")));
        }
        let (matrix, is_a_lattice) = match (self.matrix("mat", budget)?, self.matrix("lat", budget)?) {
            (Some(_), Some(_)) if program.is_of_zsolve() => {
                return Err(Error::input("it has both a .mat and a .lat file; this program takes one"));
            }
            (_, Some(lattice)) => (lattice, true),
            (Some(matrix), None) => (matrix, false),
            (None, None) if program.reads().contains(&"lat") => {
                return Err(Error::input("it has no .mat or .lat file"));
            }
            (None, None) => return Err(Error::input("it has no .mat file")),
        };
        let beside: Vec<(&str, &[u8])> = self.0.iter().map(|(extension, own)| (*extension, &own[..])).collect();
        let project = Project::new(matrix, is_a_lattice, &beside, program.signs()[0], budget)?;
        if let Some(sign) = project.signs.iter().find(|sign| !program.signs().contains(sign)) {
            let word = if *sign == Sign::Both { "2" } else { "-1" };
            return Err(Error::input(format!("its .sign file: this program takes no sign {word}")));
        }
        if program != Program::Circuits {
            project.check_slacks()?;
        }
        Ok(project)
    }
}
