//! The census against the tree of semigroups, built by removing generators.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use apery::{Census, Field, Filter, Semigroup, Value};

use crate::naive::Sieve;
use crate::{METHODS, semigroup, small, words};

/// The minimal generators of all semigroups, by genus.
pub fn tree(max_genus: usize) -> Vec<Vec<Vec<i64>>> {
    let children = |generators: &Vec<i64>| {
        let sieve = Sieve::new(generators);
        let without = |x: i64| {
            Sieve::new(&sieve.elements(2 * x + 1).into_iter().filter(|&n| n != x).collect::<Vec<_>>())
                .minimal_generators()
        };
        generators.iter().filter(|&&x| x > sieve.frobenius).map(|&x| without(x)).collect::<Vec<_>>()
    };
    std::iter::successors(Some(vec![vec![1]]), |level| Some(level.iter().flat_map(children).collect()))
        .take(max_genus + 1)
        .collect()
}

pub fn listed(census: &Census) -> Vec<Vec<i64>> {
    let mut all = Vec::new();
    let keep = |generators: &[apery::Int]| {
        all.push(small(generators));
        ControlFlow::Continue(())
    };
    census.for_each(keep).unwrap();
    all
}

#[test]
fn lists_and_counts_are_those_of_the_tree() {
    let levels = tree(13);
    for genus in 0..=13 {
        let census = Census::up_to_genus(genus).unwrap();
        assert_eq!(
            words(&census.counts().unwrap()),
            levels[..=genus].iter().map(|level| level.len() as i64).collect::<Vec<_>>()
        );
        let (mut found, mut expected) = (listed(&census), levels[..=genus].concat());
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
    for frobenius in -1..=13 {
        let census = Census::with_frobenius_number(frobenius).unwrap();
        let expected: BTreeSet<Vec<i64>> =
            levels.concat().into_iter().filter(|generators| Sieve::new(generators).frobenius == frobenius).collect();
        assert_eq!(census.count().unwrap(), expected.len() as i64);
        assert_eq!(listed(&census).into_iter().collect::<BTreeSet<_>>(), expected);
    }
}

#[test]
fn every_field_filters_as_it_does_on_the_semigroup() {
    let levels: Vec<Vec<Semigroup>> =
        tree(9).iter().map(|level| level.iter().map(|g| semigroup(g, METHODS[0]).into()).collect()).collect();
    for field in Field::all() {
        let conditions = match levels[3][0].field(field).unwrap() {
            Value::Bool(_) => vec![field.name().to_owned()],
            Value::List(_) => vec![format!("len({}) % 2 = 0", field.name())],
            _ => vec![format!("{} % 3 = 1", field.name()), format!("2 * {} > genus", field.name())],
        };
        for filter in conditions.iter().map(|text| text.parse::<Filter>().unwrap()) {
            let expected: Vec<i64> =
                levels.iter().map(|level| level.iter().filter(|s| filter.matches(s).unwrap()).count() as i64).collect();
            assert_eq!(words(&Census::up_to_genus(9).unwrap().filter(filter).counts().unwrap()), expected, "{field:?}");
        }
    }
}

#[test]
fn shards_add_up_to_the_whole() {
    let whole = Census::up_to_genus(20).unwrap();
    for count in [1, 2, 7] {
        let shards: Vec<Census> = (1..=count).map(|index| whole.clone().shard(index, count).unwrap()).collect();
        let lists: Vec<_> = shards.iter().map(listed).collect();
        assert!(shards.iter().zip(&lists).all(|(shard, list)| shard.count().unwrap() == list.len() as i64));
        assert_eq!(lists.concat().into_iter().collect::<BTreeSet<_>>().len(), 93_142);
        assert_eq!(lists.concat().len(), 93_142);
    }
}

#[test]
fn genus_forty() {
    assert_eq!(Census::up_to_genus(40).unwrap().counts().unwrap().get(40).unwrap(), 774_614_284);
}

#[test]
fn conditions_are_exact_and_checked() {
    let s: Semigroup = "3 7 11".parse().unwrap();
    let outcome =
        |text: &str| text.parse::<Filter>().and_then(|filter| filter.matches(&s)).map_err(|error| error.to_string());
    for truth in [
        "genus = 5 and not (symmetric or type > 2)",
        "1 < type <= 2 < genus",
        "elasticity = 11/3",
        "genus/2 != 2",
        "-2^2 = -4",
        "2^3^2 = 512",
        "genus^40 * 2 > 5^40",
        "max(pseudo_frobenius) - min(pseudo_frobenius) = 4",
        "symmetric = false",
        "-7 % 3 = 2",
        "true or 1/0 = 1",
    ] {
        assert_eq!(outcome(truth), Ok(true), "{truth}");
        assert_eq!(outcome(&format!("not ({truth})")), Ok(false), "{truth}");
    }
    let deep = "(".repeat(100);
    for (text, cause) in [
        ("genus", "expected a condition"),
        ("symmetric + 1 > 0", "expected a number"),
        ("gnus > 1", "did you mean `genus`"),
        ("delta_set = 1", "len("),
        ("1/(type - 2) = 1", "divides by zero"),
        ("(genus > 1", "never closed"),
        ("9^9^9 > 1", "limit"),
        (&deep, "limit"),
        ("genus > 1.5", "expected"),
    ] {
        assert!(outcome(text).unwrap_err().contains(cause), "{text}");
    }
}
