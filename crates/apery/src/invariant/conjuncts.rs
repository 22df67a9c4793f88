//! What a condition demands outright, for a search that need not visit the rest.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::RangeInclusive;

use super::filter::{Expression, Filter};
use super::number::Number;

impl Filter {
    fn conjuncts(&self) -> Vec<&Expression> {
        let (mut pending, mut found) = (vec![&self.root], Vec::new());
        while let Some(expression) = pending.pop() {
            match expression {
                Expression::All(parts) => pending.extend(parts),
                other => found.push(other),
            }
        }
        found
    }

    fn is_field(&self, expression: &Expression, name: &str) -> bool {
        matches!(expression, Expression::Operand(place) if self.operands[*place].field.name() == name && self.operands[*place].summary.is_none())
    }

    /// Whether the truth value of this name must hold.
    pub(crate) fn demands(&self, name: &str) -> bool {
        self.conjuncts().into_iter().any(|conjunct| self.is_field(conjunct, name))
    }

    /// Bounds on the field of this name, from its comparisons with whole numbers.
    pub(crate) fn bounds(&self, name: &str) -> RangeInclusive<i64> {
        let (mut least, mut most) = (i64::MIN, i64::MAX);
        for conjunct in self.conjuncts() {
            let Expression::Comparison(first, links) = conjunct else { continue };
            let lefts = [&**first].into_iter().chain(links.iter().map(|(_, right)| right));
            for (left, (outcomes, right)) in lefts.zip(links) {
                let (bound, [below, above]) = match (left, right) {
                    (field, Expression::Constant(Number::Word(bound))) if self.is_field(field, name) => {
                        (*bound, [Less, Greater])
                    }
                    (Expression::Constant(Number::Word(bound)), field) if self.is_field(field, name) => {
                        (*bound, [Greater, Less])
                    }
                    _ => continue,
                };
                let strictness = i64::from(!outcomes.contains(&Equal));
                most = if outcomes.contains(&above) { most } else { most.min(bound.saturating_sub(strictness)) };
                least = if outcomes.contains(&below) { least } else { least.max(bound.saturating_add(strictness)) };
            }
        }
        least..=most
    }
}
