//! Simplicial cones whose lattice points generate those of a cone, in rounds.
//!
//! A pyramid gives way to a simplex and smaller pyramids, and a large simplex to smaller ones. What is left to do is a
//! stack, of which each round takes the top on all threads. So the memory follows its depth, and not the number of simplices.

use super::hull::{Generators, Goal, Places};
use super::parallelepiped::{Parallelepiped, Small};
use super::simplicial::{LISTED_UP_TO, Simplicial};
use crate::base::{parallel, work};
use crate::{Budget, Int, Result};

/// The first round is short, since a hole may end the search. The later ones double up to this many tasks.
const LARGEST_ROUND: usize = 1 << 11;
const TASKS_IN_A_JOB: usize = 8;

enum Task {
    Pyramid(Places),
    Simplex(Box<Simplicial>),
}

/// What some tasks give.
#[derive(Default)]
pub(super) struct Round {
    /// The points of the simplices that have few, one after another. Many are repeated.
    pub(super) words: Vec<i64>,
    /// The points at which simplices were cut.
    pub(super) cuts: Vec<Vec<Int>>,
    pub(super) parallelepipeds: Vec<Parallelepiped>,
    tasks: Vec<Task>,
}

pub(super) struct Triangulation<'a> {
    generators: &'a Generators,
    /// Up to this determinant, the points of a simplex go into the words of a round.
    most_in_words: i64,
    pending: Vec<Task>,
    round: usize,
}

impl<'a> Triangulation<'a> {
    pub(super) fn new(generators: &'a Generators, pyramids: &[Places], most_in_words: i64) -> Self {
        let pending = pyramids.iter().rev().cloned().map(Task::Pyramid).collect();
        Triangulation { generators, most_in_words, pending, round: 1 }
    }

    pub(super) fn next_round(&mut self, budget: &Budget) -> Result<Option<Round>> {
        if self.pending.is_empty() {
            return Ok(None);
        }
        let tasks = self.pending.split_off(self.pending.len().saturating_sub(self.round));
        self.round = (2 * self.round).min(LARGEST_ROUND);
        let mut round = Round::default();
        let parts = parallel::in_pieces(tasks.len(), TASKS_IN_A_JOB, |range| {
            let mut part = Round::default();
            tasks[range].iter().try_for_each(|task| self.perform(task, &mut part, budget))?;
            Ok(part)
        })?;
        for mut part in parts {
            round.words.append(&mut part.words);
            round.cuts.append(&mut part.cuts);
            round.parallelepipeds.append(&mut part.parallelepipeds);
            self.pending.append(&mut part.tasks);
        }
        Ok(Some(round))
    }

    fn perform(&self, task: &Task, round: &mut Round, budget: &Budget) -> Result<()> {
        let width = self.generators.width();
        match task {
            Task::Simplex(simplex) => match simplex.cut(budget)? {
                Some((point, parts)) => {
                    round.cuts.push(point);
                    round.tasks.extend(parts.into_iter().map(|part| Task::Simplex(part.into())));
                }
                None => round.parallelepipeds.push(simplex.parallelepiped(budget)?),
            },
            Task::Pyramid(places) if places.len() == width => self.add_simplex(places, round, budget)?,
            Task::Pyramid(places) => {
                for pyramid in self.generators.hull_of(places, Goal::Pyramids, budget)?.pyramids {
                    match pyramid.len() == width {
                        true => self.add_simplex(&pyramid, round, budget)?,
                        false => round.tasks.push(Task::Pyramid(pyramid)),
                    }
                }
            }
        }
        Ok(())
    }

    fn add_simplex(&self, places: &[u32], round: &mut Round, budget: &Budget) -> Result<()> {
        let width = places.len();
        let in_words =
            |words: &'a Vec<i64>| places.iter().map(|&place| &words[place as usize * width..][..width]).collect();
        let small = self.generators.words.as_ref().map(in_words).and_then(Small::new);
        let listed = small.as_ref().map_or(0, |small| small.determinant.min(self.most_in_words)) as usize;
        budget.spend(work::times(width * width * (8 + listed), 1))?;
        match small {
            Some(small) if small.determinant == 1 => {}
            Some(small) if small.determinant <= self.most_in_words => small.add_points(&mut round.words),
            Some(small) if small.determinant <= LISTED_UP_TO => round.parallelepipeds.push(small.widened()),
            _ => {
                let vertices = places.iter().map(|&place| self.generators.vectors[place as usize].clone()).collect();
                let simplex = Simplicial::new(vertices, budget)?;
                if simplex.determinant > 1 {
                    round.tasks.push(Task::Simplex(simplex.into()));
                }
            }
        }
        Ok(())
    }
}
