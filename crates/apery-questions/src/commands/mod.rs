//! The commands. Each file has one: its parameters, how it is answered, and every format of its answer.

/// What nearly every command's file needs.
mod prelude {
    pub(super) use std::borrow::Cow;
    pub(super) use std::io::{self, Write};

    pub(super) use apery::{Element, Int, Result, Semigroup};

    pub(super) use crate::answer::{Finding, Heading, about};
    pub(super) use crate::format::algebra::Style::{Latex, Plain};
    pub(super) use crate::format::algebra::variables;
    pub(super) use crate::format::export::Ideal;
    pub(super) use crate::format::latex;
    pub(super) use crate::format::syntax::joined;
    pub(super) use crate::format::table::{self, Table};
    pub(super) use crate::format::text::{self, ASIDE, MAIN, counted};
    pub(super) use crate::parameters::*;
    pub(super) use crate::{
        Answer, Ask, Command, Data, Format, Kind, Out, Parameter, Question, Record, Relations, Topic, refusal,
    };
}

pub(crate) mod betti;
pub mod census;
mod complex;
pub(crate) mod cone;
mod decompose;
mod draw;
mod element;
mod factorizations;
mod family;
mod fields;
mod frobenius;
mod gaps;
mod graver;
mod groebner;
pub(crate) mod hilbert;
mod ideal;
mod info;
pub(crate) mod member;
mod methods;
mod normal_form;
mod presentation;
mod report;
mod resolution;
pub(crate) mod set;
mod solve;
mod staircase;
mod type_set;

use crate::Command;

/// In the order of the help.
pub static ALL: &[&Command] = &[
    &info::COMMAND,
    &set::COMMAND,
    &frobenius::COMMAND,
    &gaps::COMMAND,
    &member::COMMAND,
    &cone::COMMAND,
    &ideal::COMMAND,
    &decompose::COMMAND,
    &groebner::COMMAND,
    &normal_form::COMMAND,
    &staircase::COMMAND,
    &type_set::COMMAND,
    &presentation::COMMAND,
    &graver::COMMAND,
    &betti::COMMAND,
    &resolution::COMMAND,
    &hilbert::COMMAND,
    &complex::COMMAND,
    &factorizations::COMMAND,
    &element::COMMAND,
    &solve::COMMAND,
    &draw::COMMAND,
    &report::COMMAND,
    &census::COMMAND,
    &family::COMMAND,
    &fields::COMMAND,
    &methods::COMMAND,
];

/// The command of this name, in which an underscore may stand for a dash.
pub fn named(name: &str) -> Option<&'static Command> {
    ALL.iter().copied().find(|command| command.name == name.replace('_', "-"))
}
