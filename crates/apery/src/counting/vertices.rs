//! The vertices of a polyhedron, by reverse search (Avis and Fukuda, *A pivoting algorithm for convex hulls and vertex
//! enumeration of arrangements and polyhedra*).
//!
//! Constraint i is loosened by ε^i, which adds no lattice point and makes each vertex simple. The simplex method with the
//! least-index rule leads from each vertex to the first one. Its steps are a tree, which is walked from the root.

use std::cmp::Ordering;

use super::dictionary::{Dictionary, Minor};
use crate::base::int::unit_vector;
use crate::base::work::Work;
use crate::lattice::combined;
use crate::{Budget, Int, Result};

/// The rows of its dictionary are the constraints, the coordinates of the lattice, a form of the caller's, and the cost.
pub(super) struct Vertex<E> {
    pub(super) dictionary: Dictionary<E>,
    /// The constraint of each column.
    pub(super) tight: Vec<usize>,
    pub(super) constraints: usize,
}

/// A column that has no constraint yet.
const FREE: usize = usize::MAX;

impl<E: Minor> Vertex<E> {
    /// Where the first independent ones of some affine `forms` are 0, whether or not the others are ≥ 0 there. They must
    /// span. `None` if an entry does not fit.
    pub(super) fn of_first(forms: &[Vec<Int>], further: &[Vec<Int>], budget: &Budget) -> Result<Option<Self>> {
        Self::with_tight(forms, 0..forms.len(), further, budget)
    }

    /// The root of the search, where the last of the `forms` are 0 and the others ≥ 0.
    pub(super) fn root(forms: &[Vec<Int>], own: Vec<Int>, budget: &Budget) -> Result<Option<Self>> {
        let dimension = own.len() - 1;
        let first = forms.len() - dimension;
        let mut further: Vec<Vec<Int>> = (0..dimension).map(|c| unit_vector(c, dimension + 1)).collect();
        further.push(own);
        further.push(combined(&vec![Int::ONE; dimension], &forms[first..]));
        Self::with_tight(forms, first..forms.len(), &further, budget)
    }

    fn with_tight(
        forms: &[Vec<Int>],
        candidates: std::ops::Range<usize>,
        further: &[Vec<Int>],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Some(dictionary) = Dictionary::new(&[forms, further].concat(), E::from(1)) else { return Ok(None) };
        let mut vertex = Vertex { tight: vec![FREE; dictionary.dimension], dictionary, constraints: forms.len() };
        for row in candidates {
            let takes_it = |&column: &usize| vertex.tight[column] == FREE && vertex.sign(row, column).is_ne();
            if let Some(column) = (0..vertex.tight.len()).find(takes_it) {
                budget.spend(vertex.dictionary.work())?;
                let Some(next) = vertex.pivoted(row, column) else { return Ok(None) };
                vertex = next;
            }
        }
        assert!(!vertex.tight.contains(&FREE), "the forms span");
        Ok(Some(vertex))
    }

    pub(super) fn sign(&self, row: usize, column: usize) -> Ordering {
        self.dictionary.at(row, column).sign()
    }

    /// The rows of the coordinates.
    pub(super) fn coordinates(&self) -> std::ops::Range<usize> {
        self.constraints..self.constraints + self.tight.len()
    }

    /// The row of the caller's form.
    pub(super) fn own_row(&self) -> usize {
        self.coordinates().end
    }

    pub(super) fn pivoted(&self, row: usize, column: usize) -> Option<Self> {
        let dictionary = self.dictionary.pivoted(column, &self.dictionary.row(row))?;
        let mut tight = self.tight.clone();
        tight[column] = row;
        Some(Vertex { dictionary, tight, constraints: self.constraints })
    }

    /// Visits its children in the tree, and returns the work. `None` if an entry does not fit.
    pub(super) fn children(&self, mut visit: impl FnMut(Self)) -> Option<Work> {
        let cost = self.own_row() + 1;
        let at = |row: usize, column: usize| self.dictionary.at(row, column);
        for column in (0..self.tight.len()).filter(|&column| self.sign(cost, column).is_gt()) {
            let Some(row) = self.blocking(column) else { continue };
            let lowers_the_cost = |other: usize| {
                E::compare_products(at(cost, other), at(row, column), at(cost, column), at(row, other)).is_gt()
            };
            if !(0..self.tight.len()).any(|other| self.tight[other] < row && lowers_the_cost(other)) {
                visit(self.pivoted(row, column)?);
            }
        }
        Some(2 * self.dictionary.work())
    }

    /// The constraint at which the edge of this column ends, if it does.
    fn blocking(&self, column: usize) -> Option<usize> {
        let values = &self.dictionary.constants()[..self.constraints];
        let slopes = &self.dictionary.column(column)[..self.constraints];
        let mut first = None;
        E::steepest(values, slopes, |row| {
            if first.is_none_or(|earlier| self.blocks_before(row, earlier, column)) {
                first = Some(row);
            }
        });
        first
    }

    /// Whether the edge meets the constraint `row` before an `earlier` one.
    fn blocks_before(&self, row: usize, earlier: usize, column: usize) -> bool {
        let at = |row: usize, column: usize| self.dictionary.at(row, column);
        // Compares the ratios of the entries in another column to the negative slopes.
        let order = |other: usize| {
            E::compare_products(at(earlier, other), at(row, column), at(row, other), at(earlier, column))
        };
        if let unequal @ (Ordering::Less | Ordering::Greater) = order(self.tight.len()) {
            return unequal.is_lt();
        }
        // The largest ε that differs decides. A tight constraint has the slack −ε, and else it is that of `earlier`.
        let differing = (0..self.tight.len()).filter(|&other| self.tight[other] < earlier && order(other).is_ne());
        differing.min_by_key(|&other| self.tight[other]).is_none_or(|other| order(other).is_gt())
    }
}

impl Vertex<i32> {
    pub(super) fn widened(&self) -> Vertex<Int> {
        Vertex { dictionary: self.dictionary.widened(), tight: self.tight.clone(), constraints: self.constraints }
    }
}

/// The places of affine `forms` in an order that suits [`Vertex::root`], or `None` if they are nowhere all ≥ 0.
///
/// This is the dual simplex method with no objective, which Bland's rule brings to an end.
pub(super) fn feasible_order(forms: &[Vec<Int>], budget: &Budget) -> Result<Option<Vec<usize>>> {
    let mut vertex = Vertex::<Int>::of_first(forms, &[], budget)?.expect("big integers do not overflow");
    while let Some(row) = vertex.dictionary.constants().iter().position(Int::is_negative) {
        budget.spend(vertex.dictionary.work())?;
        let rising = (0..vertex.tight.len()).filter(|&column| vertex.sign(row, column).is_gt());
        let Some(column) = rising.min_by_key(|&column| vertex.tight[column]) else { return Ok(None) };
        vertex = vertex.pivoted(row, column).expect("big integers do not overflow");
    }
    Ok(Some(tight_last(forms.len(), &vertex.tight)))
}

pub(super) fn tight_last(count: usize, tight: &[usize]) -> Vec<usize> {
    (0..count).filter(|row| !tight.contains(row)).chain(tight.iter().copied()).collect()
}
