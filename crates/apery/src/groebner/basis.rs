//! A finished Gröbner basis, and normal forms by it.

use std::sync::OnceLock;

use super::reduction::{Binomials, Divider, Stop};
use crate::base::budget::Reservation;
use crate::monomial::{Index, Lane, Rows};
use crate::{Budget, Int, Result, Vectors};

/// The basis in one lane type, once it is needed, if it fits.
type InLane<T> = OnceLock<Option<Binomials<T>>>;

pub(crate) struct Basis {
    vectors: Vectors,
    /// The coordinates that are no variables, and so in no lead.
    carried: Vec<usize>,
    narrow: InLane<i32>,
    words: InLane<i64>,
    big: InLane<Int>,
    _memory: Reservation,
}

impl Basis {
    pub(crate) fn new(vectors: Vectors, budget: &Budget) -> Result<Self> {
        // A copy in lanes, with its leads, takes about as much again.
        let _memory = budget.reserve(vectors.bytes() * 2, "the Gröbner basis")?;
        Ok(Basis {
            vectors,
            carried: Vec::new(),
            narrow: OnceLock::new(),
            words: OnceLock::new(),
            big: OnceLock::new(),
            _memory,
        })
    }

    /// The same basis, in which a coordinate of degree 0 is only carried along.
    pub(super) fn in_variables(self, degrees: &[Int]) -> Self {
        Basis { carried: (0..degrees.len()).filter(|&i| degrees[i].is_zero()).collect(), ..self }
    }

    pub(crate) fn vectors(&self) -> &Vectors {
        &self.vectors
    }

    /// Replaces a monomial by its normal form, working in the narrowest lane that holds it.
    pub(crate) fn reduce(&self, exponents: &mut [Int], budget: &Budget) -> Result<()> {
        if !self.reduce_in(&self.narrow, exponents, budget)? && !self.reduce_in(&self.words, exponents, budget)? {
            self.reduce_in(&self.big, exponents, budget)?;
        }
        Ok(())
    }

    /// Returns false, with `exponents` as they were, if the lane is too narrow.
    fn reduce_in<T: Lane>(&self, lane: &InLane<T>, exponents: &mut [Int], budget: &Budget) -> Result<bool> {
        let Some(mut row) = Rows::<T>::new(exponents.len()).row_of(exponents) else { return Ok(false) };
        let Some(binomials) = lane.get_or_init(|| self.in_lane()) else { return Ok(false) };
        let mut divider = Divider::new(binomials, budget);
        match divider.exhaust(binomials, &mut row) {
            Err(Stop::Failed(error)) => Err(error),
            Err(Stop::Overflow) => Ok(false),
            Ok(()) => {
                exponents.iter_mut().zip(row.as_flattened()).for_each(|(e, lane)| *e = lane.to_int());
                Ok(true)
            }
        }
    }

    fn in_lane<T: Lane>(&self) -> Option<Binomials<T>> {
        let mut vectors = Rows::<T>::new(self.vectors.width());
        let mut leads = vectors.like();
        for vector in self.vectors.iter() {
            let mut row = vectors.row_of(&vector)?;
            vectors.push(&row);
            row.as_flattened_mut().iter_mut().for_each(|e| *e = e.larger(&T::ZERO));
            self.carried.iter().for_each(|&i| row.as_flattened_mut()[i] = T::ZERO);
            leads.push(&row);
        }
        Some(Binomials { vectors, leads: Index::new(leads) })
    }
}
