//! Term orders, as they compare two monomials of the same degree.

use std::cmp::Ordering;

use crate::Int;
use crate::base::int::{dot, unit_vector};
use crate::lattice::independent_at_any_cost;

/// One comparison; the first that tells two monomials apart decides.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// The monomial with more of this variable is greater, as in lex.
    More(usize),
    /// The monomial with less of this variable is greater, as in revlex.
    Less(usize),
    /// The heavier monomial is greater.
    Weight(Vec<Int>),
}

/// The two sides of a binomial always have the same degree, so a grading need not be among the keys.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TermOrder(pub(crate) Vec<Key>);

impl TermOrder {
    /// Lex with the first variable greatest.
    pub(crate) fn lex(variables: usize) -> Self {
        TermOrder((0..variables).map(Key::More).collect())
    }

    /// Revlex with the variable `least` least, and the earlier of the others less than the later.
    pub(crate) fn revlex_from(least: usize, variables: usize) -> Self {
        TermOrder([least].into_iter().chain((0..variables).filter(|&i| i != least)).map(Key::Less).collect())
    }

    pub(crate) fn compare(&self, left: &[Int], right: &[Int]) -> Ordering {
        let by = |key: &Key| match key {
            Key::More(i) => left[*i].cmp(&right[*i]),
            Key::Less(i) => right[*i].cmp(&left[*i]),
            Key::Weight(weights) => dot(weights, left).cmp(&dot(weights, right)),
        };
        self.0.iter().map(by).find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// The same order with `key` compared at `position`.
    pub(crate) fn with(mut self, position: usize, key: Key) -> Self {
        self.0.insert(position, key);
        self
    }

    /// The variables that are compared by revlex before any other key, least first.
    pub(crate) fn least_variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().map_while(|key| if let Key::Less(i) = key { Some(*i) } else { None })
    }

    /// A square matrix for this order on all monomials. Revlex on a variable needs `degrees` to be compared first.
    pub(crate) fn matrix(&self, degrees: &[Int]) -> Vec<Vec<Int>> {
        let mut rows: Vec<Vec<Int>> = Vec::new();
        for key in &self.0 {
            if matches!(key, Key::Less(i) if rows.iter().all(|row| row[*i].is_zero())) {
                rows.push(degrees.to_vec());
            }
            rows.push(match key {
                Key::More(i) => unit_vector(*i, degrees.len()),
                Key::Less(i) => unit_vector(*i, degrees.len()).into_iter().map(|e| -e).collect(),
                Key::Weight(weights) => weights.clone(),
            });
        }
        independent_at_any_cost(&rows).into_iter().map(|row| rows[row].clone()).collect()
    }

    /// The same comparisons, after `count` variables that are compared first by lex.
    pub(crate) fn after_block(&self, count: usize) -> Self {
        let shifted = self.0.iter().map(|key| match key {
            Key::More(i) => Key::More(i + count),
            Key::Less(i) => Key::Less(i + count),
            Key::Weight(weights) => Key::Weight([&vec![Int::ZERO; count], &weights[..]].concat()),
        });
        TermOrder((0..count).map(Key::More).chain(shifted).collect())
    }

    /// Whether it is seen to put any monomial with one of the first `count` variables above all without.
    pub(crate) fn eliminates(&self, count: usize) -> bool {
        (0..count).all(|variable| self.0[..count].contains(&Key::More(variable)))
    }

    /// The order that this one gives on the variables after the first `count`.
    pub(crate) fn without_block(&self, count: usize) -> Self {
        let shifted = self.0.iter().filter_map(|key| match key {
            Key::More(i) => i.checked_sub(count).map(Key::More),
            Key::Less(i) => i.checked_sub(count).map(Key::Less),
            Key::Weight(weights) => Some(Key::Weight(weights[count..].to_vec())),
        });
        TermOrder(shifted.collect())
    }
}
