//! An interval of integers, either of whose bounds may be missing.

use crate::Int;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Interval {
    pub(crate) low: Option<Int>,
    pub(crate) high: Option<Int>,
}

impl Interval {
    pub(crate) fn at_least(low: Int) -> Self {
        Interval { low: Some(low), high: None }
    }

    pub(crate) fn at_most(high: Int) -> Self {
        Interval { low: None, high: Some(high) }
    }

    pub(crate) fn between(low: Int, high: Int) -> Self {
        Interval { low: Some(low), high: Some(high) }
    }

    pub(crate) fn only(value: Int) -> Self {
        Self::between(value.clone(), value)
    }

    pub(crate) fn is_one_value(&self) -> bool {
        self.low.is_some() && self.low == self.high
    }

    pub(crate) fn contains(&self, value: &Int) -> bool {
        self.low.as_ref().is_none_or(|low| low <= value) && self.high.as_ref().is_none_or(|high| value <= high)
    }

    pub(crate) fn intersect(&mut self, other: Interval) {
        self.low = self.low.take().into_iter().chain(other.low).max();
        self.high = self.high.take().into_iter().chain(other.high).min();
    }

    /// The integers x for which `factor`·x is in it. The factor is not 0.
    pub(crate) fn over(&self, factor: &Int) -> Interval {
        let size = factor.abs();
        let low = self.low.as_ref().map(|low| low.div_ceil(&size));
        let high = self.high.as_ref().map(|high| high.div_floor(&size));
        if factor.is_positive() {
            Interval { low, high }
        } else {
            Interval { low: high.map(|x| -x), high: low.map(|x| -x) }
        }
    }

    /// Each bound b with its sign σ, so that σ·(x − b) ≥ 0. That value is the *slack* of the bound.
    pub(crate) fn sides(&self) -> impl Iterator<Item = (i64, &Int)> {
        self.low.iter().map(|low| (1, low)).chain(self.high.iter().map(|high| (-1, high)))
    }

    /// Its bound, if it has just one.
    pub(crate) fn only_side(&self) -> Option<(i64, &Int)> {
        self.sides().next().filter(|_| self.low.is_none() || self.high.is_none())
    }
}
