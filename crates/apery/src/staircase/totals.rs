//! What the sweep reads off a finite staircase, read off the diagram of its slices.

use super::Rank;
use super::diagram::{Diagram, Node};
use crate::base::bytes::Bytes;
use crate::{Budget, Int, Result};

/// The number of some monomials, and the sums of their weights and squared weights.
type Moments = [Int; 3];

/// The moments of all products of one monomial from each side.
fn product([n, s, q]: &Moments, [m, t, r]: &Moments) -> Moments {
    [n * m, s * m + n * t, q * m + s * t * 2 + n * r]
}

/// The moments of the powers below `end` of a variable of this weight.
fn powers_below(end: &Int, weight: &Int) -> Moments {
    let pairs = end * (end - 1) / 2;
    [end.clone(), &pairs * weight, pairs * (end * 2 - 1) / 3 * weight * weight]
}

impl Diagram<'_> {
    /// The runs of a variable, all of which end in a finite staircase.
    fn closed_runs<'s>(
        &'s self,
        variable: usize,
        slices: &'s [(Rank, Option<usize>)],
    ) -> impl Iterator<Item = (&'s Int, &'s Int, usize)> {
        self.runs(variable, slices).map(|(low, high, slice)| (low, high.expect("the staircase is finite"), slice))
    }

    pub(super) fn power_sums(&self, weights: &[Int], budget: &Budget) -> Result<Moments> {
        self.evaluate(|node, values: &[Moments]| {
            budget.check()?;
            Ok(match node {
                Node::Product(factors) => {
                    factors.iter().fold([Int::ONE, Int::ZERO, Int::ZERO], |all, &f| product(&all, &values[f]))
                }
                Node::Cut(variable, slices) => {
                    let mut sums = Moments::default();
                    for (low, high, slice) in self.closed_runs(*variable, slices) {
                        let [below, through] = [low, high].map(|end| powers_below(end, &weights[*variable]));
                        let run = product(&std::array::from_fn(|p| &through[p] - &below[p]), &values[slice]);
                        sums.iter_mut().zip(run).for_each(|(sum, part)| *sum += part);
                    }
                    sums
                }
            })
        })
    }

    pub(super) fn heaviest(&self, weights: &[Int]) -> Result<Int> {
        self.evaluate(|node, values: &[Int]| {
            Ok(match node {
                Node::Product(factors) => factors.iter().map(|&factor| &values[factor]).sum(),
                Node::Cut(variable, slices) => {
                    let top = |(_, high, slice): (_, &Int, usize)| (high - 1) * &weights[*variable] + &values[slice];
                    self.closed_runs(*variable, slices).map(top).max().unwrap_or_default()
                }
            })
        })
    }

    /// The maximal standard monomials, each by the ranks just past its exponents; 0 for a variable that is free.
    ///
    /// Such a monomial is at the top of a run, is maximal in that run's slice, and lies in the ideal of the next.
    pub(super) fn maximal(&self, budget: &Budget) -> Result<Vec<Vec<Rank>>> {
        let (width, mut memory, mut count) =
            (self.corners.variables(), budget.reserve(0, "the maximal monomials")?, 0usize);
        let mut book = |more: usize| {
            count = count.saturating_add(more);
            memory.resize(Bytes::from(40 + 4 * width) * count).and_then(|()| budget.check())
        };
        self.evaluate(|node, values: &[Vec<Vec<Rank>>]| match node {
            Node::Product(factors) => {
                book(factors.iter().fold(1, |count, &factor| values[factor].len().saturating_mul(count)))?;
                let joined = |a: &Vec<Rank>, b: &Vec<Rank>| a.iter().zip(b).map(|(x, y)| x + y).collect::<Vec<Rank>>();
                Ok(factors.iter().fold(vec![vec![0; width]], |all, &factor| {
                    all.iter().flat_map(|a| values[factor].iter().map(move |b| joined(a, b))).collect()
                }))
            }
            Node::Cut(variable, slices) => {
                let mut found = Vec::new();
                for pair in slices.windows(2) {
                    let (before, (high, next)) = (found.len(), pair[1]);
                    let tops = pair[0].1.iter().flat_map(|&slice| &values[slice]);
                    found.extend(tops.filter(|top| next.is_none_or(|next| self.holds_below(next, top))).cloned());
                    found[before..].iter_mut().for_each(|top| top[*variable] = high);
                    book(found.len() - before)?;
                }
                Ok(found)
            }
        })
    }
}
