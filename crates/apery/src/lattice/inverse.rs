//! Coordinates in a basis of independent vectors, by fraction-free elimination (Bareiss).

use super::row::Row;
use crate::base::int::unit_vector;
use crate::{Budget, Int, Result};

/// A vector v in the span of the basis has the coordinates `forms[i]`·v / `denominator`.
pub(crate) struct Inverse {
    pub(crate) forms: Vec<Vec<Int>>,
    /// Positive. For a square basis it is the absolute value of the determinant.
    pub(crate) denominator: Int,
    /// Linear forms whose common kernel is the span.
    pub(crate) equations: Vec<Vec<Int>>,
}

impl Inverse {
    pub(crate) fn new(basis: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let (rank, width) = (basis.len(), basis[0].len());
        let row = |c: usize| Row::new(basis.iter().map(|a| a[c].clone()).chain(unit_vector(c, width)).collect());
        let mut rows: Vec<Row> = (0..width).map(row).collect();
        let mut denominator = Int::ONE;
        for column in 0..rank {
            let place = (column..width).find(|&i| rows[i].sign(column).is_ne()).expect("the basis is independent");
            rows.swap(column, place);
            let pivot = rows[column].clone();
            let others = rows.iter_mut().enumerate().filter(|(i, _)| *i != column);
            budget.spend(others.map(|(_, row)| row.eliminate(&pivot, column, &denominator)).sum())?;
            denominator = pivot.at(column);
        }
        if denominator.is_negative() {
            rows.iter_mut().for_each(Row::negate);
        }
        let mut forms: Vec<Vec<Int>> = rows.iter().map(|row| row.to_vec().split_off(rank)).collect();
        let equations = forms.split_off(rank);
        Ok(Inverse { forms, denominator: denominator.abs(), equations })
    }
}
