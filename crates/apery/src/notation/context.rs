//! What each step of one reading shares: its options, its budget, and what it has to tell the user.

use std::cell::RefCell;

use crate::{Budget, Int};

pub(super) struct Context<'a> {
    pub(super) budget: &'a Budget,
    /// Whether each matrix is to be read the other way.
    pub(super) transpose: bool,
    pub(super) uses_grading: bool,
    /// The value of `n`, in a family.
    pub(super) parameter: Option<Int>,
    notes: RefCell<Vec<String>>,
}

impl<'a> Context<'a> {
    pub(super) fn new(budget: &'a Budget, transpose: bool) -> Self {
        Context { budget, transpose, uses_grading: false, parameter: None, notes: RefCell::default() }
    }

    /// Records that a number was passed over, or that a reading is a guess.
    pub(super) fn note(&self, note: impl Into<String>) {
        const MOST: usize = 6;
        let (note, mut notes) = (note.into(), self.notes.borrow_mut());
        if notes.len() < MOST && !notes.contains(&note) {
            notes.push(note);
        }
    }

    pub(super) fn into_notes(self) -> Vec<String> {
        self.notes.into_inner()
    }
}
