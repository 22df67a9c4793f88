//! Every tree that the census's planner picks, against the plain tree.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use apery::{Census, Int, NumericalSemigroup};
use proptest::prelude::*;

use crate::seeded;

const PLANNED: [&str; 16] = [
    "symmetric",
    "pseudo_symmetric",
    "irreducible",
    "almost_symmetric",
    "arf",
    "saturated",
    "complete_intersection",
    "free",
    "telescopic",
    "multiplicity = 5",
    "3 < multiplicity <= 6",
    "embedding_dimension < 4",
    "type <= 1",
    "genus <= 12",
    "frobenius_number > 13",
    "plane_curve",
];

fn listed(census: &Census) -> Vec<Vec<Int>> {
    let mut all = Vec::new();
    census
        .for_each(|generators| {
            all.push(generators.to_vec());
            ControlFlow::Continue(())
        })
        .unwrap();
    all
}

/// Behind a double negation, the planner sees no conjunct.
fn agrees(census: Census, condition: &str) {
    let [planned, plain] = [condition.into(), format!("not (not ({condition}))")]
        .map(|text: String| census.clone().filter(text.parse().unwrap()));
    assert_eq!(planned.counts(), plain.counts(), "{condition}");
    assert_eq!(listed(&planned), listed(&plain), "{condition}");
}

#[test]
fn each_tree_has_the_counts_and_the_order_of_the_plain_one() {
    for condition in PLANNED {
        agrees(Census::up_to_genus(13).unwrap(), condition);
        (-1..26).for_each(|frobenius| agrees(Census::with_frobenius_number(frobenius).unwrap(), condition));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn so_have_two_conjuncts_in_a_shard(first in 0..16usize, second in 0..16usize, frobenius in 19..28i64, shard in 0..3usize) {
        agrees(Census::with_frobenius_number(frobenius).unwrap().shard(shard, 3).unwrap(), &format!("{} and {}", PLANNED[first], PLANNED[second]));
    }

    #[test]
    fn oversemigroups_are_those_that_hold_the_generators(generators in crate::coprime(3, 8)) {
        let s = NumericalSemigroup::new(&generators).unwrap();
        let genus = s.genus().unwrap().to_i64().unwrap() as usize;
        prop_assume!(genus <= 12);
        let holds = |own: &Vec<Int>| generators.iter().all(|a| NumericalSemigroup::new(own).unwrap().contains(a).unwrap());
        let expected: Vec<Vec<Int>> = listed(&Census::up_to_genus(genus).unwrap()).into_iter().filter(holds).collect();
        prop_assert_eq!(listed(&Census::oversemigroups(&s).unwrap()), expected);
    }
}

/// Past Frobenius number 127 the sets take two words.
#[test]
fn wide_sets_count_as_the_formula_for_multiplicity_three() {
    let counts = Census::up_to_genus(90).unwrap().filter("multiplicity = 3".parse().unwrap()).counts().unwrap();
    assert!((2..=90).all(|genus| counts.get(genus) == Some((genus / 3 + 1).into())));
}

#[test]
fn samples_are_uniform() {
    for census in [Census::up_to_genus(5).unwrap(), Census::up_to_genus(6).unwrap().filter("arf".parse().unwrap())] {
        let (all, mut drawn) = (listed(&census), BTreeMap::<Vec<Int>, usize>::new());
        (0..30 * all.len() as u64)
            .flat_map(|seed| census.sample(4, seed).unwrap())
            .for_each(|found| *drawn.entry(found).or_default() += 1);
        // Each is expected 120 times, with a standard deviation of about 10.
        assert!(drawn.len() == all.len() && all.iter().all(|own| (80..160).contains(&drawn[own])), "{drawn:?}");
        assert_eq!(census.sample(1000, 0).unwrap().len(), all.len());
    }
}

#[test]
fn bounds_prune_each_tree_of_its_own() {
    let bounds = [
        "multiplicity = 6",
        "multiplicity > 8",
        "embedding_dimension < 4",
        "genus < 14",
        "frobenius_number = 21",
        "irreducible",
    ];
    for kind in ["arf", "saturated", "free", "telescopic", "complete_intersection"] {
        for bound in bounds {
            agrees(Census::up_to_genus(16).unwrap(), &format!("{kind} and {bound}"));
        }
        // Without the bound, no tree of this size is ever walked.
        let far = Census::with_frobenius_number(2001)
            .unwrap()
            .filter(format!("multiplicity = 2 and {kind}").parse().unwrap());
        assert_eq!(far.count(), Ok(Int::ONE), "{kind}");
    }
    let huge = NumericalSemigroup::new([100, 101]).unwrap();
    assert_eq!(Census::up_to_genus(5).unwrap().containing(&huge).counts().unwrap(), [1, 1, 2, 4, 7, 12]);
}
