//! Families: the closed formulas of the literature, and fitted ones against tables.

use apery::{Budget, Family, Field, Int, Method, NumericalSemigroup, Value};
use proptest::prelude::*;

use crate::seeded;

fn invariants(s: &NumericalSemigroup) -> (Int, Int, usize) {
    (s.frobenius_number().unwrap(), s.genus().unwrap(), s.r#type().unwrap())
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn a_formula_holds_where_it_was_not_tested(offsets in prop::collection::btree_set(1..9i64, 1..4), slope in 1..3i64, name in prop::sample::select(vec!["frobenius_number", "genus", "type"])) {
        let text = offsets.iter().fold(format!("{slope}n"), |text, r| format!("{text}, {slope}n + {r}"));
        let (family, field, budget): (Family, Field, _) = (text.parse().unwrap(), name.parse().unwrap(), &Budget::new());
        prop_assume!(slope == 1 || offsets.iter().any(|r| r % 2 == 1));
        let formula = family.formula(field, budget).unwrap();
        let untested: Vec<i64> = (5000..5030).filter(|&n| *formula.start() <= n && !formula.checked().contains(&n.into())).collect();
        prop_assert!(!untested.is_empty());
        for n in untested {
            let value = formula.coefficients(n as usize).map(|all| {
                let (p, q) = all.iter().rev().fold((Int::ZERO, Int::ONE), |(p, q), (a, b)| (p * n * b + a * &q, q * b));
                Value::Integer(p / q)
            });
            prop_assert_eq!(value, family.member(n, budget).unwrap().with_method(Method::Table).field(field).ok());
        }
    }

    /// Mersenne semigroups and near misses of them, where the staircase has many variables.
    #[test]
    fn slices_give_what_the_table_does(n in 17..19u32, spoiled in 1..17usize, shift in 0..3i64) {
        let mut generators: Vec<i64> = (0..n).map(|i| (1 << (n + i)) - 1).collect();
        generators[spoiled] += shift * generators[0];
        let s = NumericalSemigroup::new(generators).unwrap();
        prop_assert_eq!(invariants(&s.clone().with_method(Method::Groebner)), invariants(&s.with_method(Method::Table)));
    }

    #[test]
    fn a_gluing_has_the_homology_of_its_basis(p in 1000..1100i64, more in 0..3i64) {
        let generators = [1500 * p, 1501 * p, 1504 * p, 4 * (6001 + 1500 * more) * 53, 7 * (6001 + 1500 * more) * 53];
        let glued = NumericalSemigroup::new(generators).unwrap();
        let plain = glued.clone().with_method(Method::Groebner);
        prop_assert_eq!(glued.betti_numbers(0), plain.betti_numbers(0));
        prop_assert_eq!(glued.hilbert_series(), plain.hilbert_series());
    }
}

#[test]
fn a_pattern_that_changes_late_is_not_taken_for_its_early_one() {
    let formula = "n, n+1, n+100"
        .parse::<Family>()
        .unwrap()
        .formula("frobenius_number".parse().unwrap(), &Budget::new())
        .unwrap();
    assert_eq!((formula.period(), formula.coefficients(0).unwrap()[2].clone()), (100, (1.into(), 100.into())));
    assert!(*formula.start() > 9000 && *formula.start() < 10_000);
}

#[test]
fn failures_that_lie_far_apart_are_found() {
    let formula =
        |text: &str, field: &str| text.parse::<Family>().unwrap().formula(field.parse().unwrap(), &Budget::new());
    // The last n that changes the Frobenius number of two generators is that number.
    for (a, b) in [(5, 1001), (37, 101)] {
        let found = formula(&format!("{a}, n, {b}"), "frobenius_number").unwrap();
        assert_eq!(*found.start(), a * b - a - b + 1);
        assert!(*found.tested_to() >= found.start() * 10);
    }
    // Where n and n + 7919 share their factor, this is a gluing. So its period is over the limit.
    assert!(formula("n, n+1, n+7919", "symmetric").is_err_and(|error| error.reason().contains("period")));
    let glued = formula("n, n+1, n+61", "symmetric").unwrap();
    assert_eq!(
        (glued.period(), glued.expression(0).unwrap(), glued.expression(1).unwrap()),
        (61, "1".into(), "0".into())
    );
    assert!(formula("n, prime(n)", "type").is_err_and(|error| error.reason().contains("primes")));
}

#[test]
fn a_title_sets_no_exponent_of_its_family() {
    let family: Family = "n^2, (n+1)^2".parse().unwrap();
    let picture =
        apery::Picture::family_plot(&family, 2.into()..=9.into(), "genus".parse().unwrap(), &Budget::new()).unwrap();
    assert!(picture.to_svg().contains(">The genus of the family n^2, (n+1)^2</text>"), "{}", picture.to_svg());
}
