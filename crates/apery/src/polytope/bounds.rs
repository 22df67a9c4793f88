//! A polytope, as two bounds for each unknown and for each of some linear forms.

use std::sync::Arc;

use crate::Int;

/// Its *coordinates* are the unknowns, and then the values of the forms. An equation is a form whose bounds are equal.
#[derive(Clone)]
pub(crate) struct Polytope {
    pub(super) forms: Arc<[Vec<Int>]>,
    pub(super) low: Vec<Int>,
    pub(super) high: Vec<Int>,
}

impl Polytope {
    pub(crate) fn unknowns(&self) -> usize {
        self.low.len() - self.forms.len()
    }

    /// A lower bound for a coordinate.
    pub(crate) fn low(&self, coordinate: usize) -> &Int {
        &self.low[coordinate]
    }

    /// Whether the bounds of some coordinate cross.
    pub(super) fn is_plainly_empty(&self) -> bool {
        self.low.iter().zip(&self.high).any(|(low, high)| low > high)
    }

    pub(super) fn make_empty(&mut self) {
        self.high[0] = &self.low[0] - 1;
    }

    pub(super) fn is_fixed(&self, coordinate: usize) -> bool {
        self.low[coordinate] == self.high[coordinate]
    }

    pub(super) fn extent(&self, coordinate: usize) -> Int {
        &self.high[coordinate] - &self.low[coordinate]
    }

    /// Whether every coefficient is 0, 1 or −1.
    pub(crate) fn is_combinatorial(&self) -> bool {
        let constraints = self.forms.iter().enumerate().filter(|(row, _)| self.is_fixed(self.unknowns() + row));
        let mut equations = constraints.map(|(_, form)| form).peekable();
        let is_small = |form: &Vec<Int>| form.iter().all(|a| a.bits() <= 1);
        if equations.peek().is_some() { equations.all(is_small) } else { self.forms.iter().all(is_small) }
    }
}
