//! Coordinates in a basis of independent vectors, by fraction-free elimination (Bareiss).

use crate::base::int::{cross_quotient, unit_vector};
use crate::base::work;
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
        let row = |c: usize| basis.iter().map(|a| a[c].clone()).chain(unit_vector(c, width)).collect::<Vec<Int>>();
        let (mut rows, mut denominator): (Vec<_>, _) = ((0..width).map(row).collect(), Int::ONE);
        for column in 0..rank {
            budget.spend(work::times(width * (rank + width), 3 * work::of_product(denominator.bits())))?;
            let place = (column..width).find(|&i| !rows[i][column].is_zero()).expect("the basis is independent");
            rows.swap(column, place);
            let pivot = rows[column].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != column) {
                let factor = row[column].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(x, y)| *x = cross_quotient(&pivot[column], x, &factor, y, &denominator));
            }
            denominator = pivot[column].clone();
        }
        let sign = if denominator.is_negative() { -1 } else { 1 };
        let mut forms: Vec<Vec<Int>> = rows.iter().map(|row| row[rank..].iter().map(|x| x * sign).collect()).collect();
        let equations = forms.split_off(rank);
        Ok(Inverse { forms, denominator: denominator.abs(), equations })
    }
}
