//! Each algorithm against a slow, obviously right one, on seeded random inputs.

mod affine;
mod budget;
mod census;
mod cones;
mod constraints;
mod counting;
mod faces;
mod families;
mod forms;
mod groebner;
mod home_systems;
mod homology;
mod kinds;
mod large;
mod naive;
mod notation;
mod numerical;
mod resolutions;
mod searches;
mod sets;
mod systems;
mod tables;
mod toolbox;

use apery::{Int, Integers, Method, NumericalSemigroup, Vectors};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const METHODS: [Method; 3] = [Method::Auto, Method::Table, Method::Groebner];

/// The same cases on every run, unless `PROPTEST_RNG_SEED` or `PROPTEST_CASES` ask for others.
fn seeded(cases: u32) -> ProptestConfig {
    let default = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    let rng_seed = if default.rng_seed == RngSeed::Random { RngSeed::Fixed(2015) } else { default.rng_seed };
    ProptestConfig {
        cases: if std::env::var("PROPTEST_CASES").is_ok() { default.cases } else { cases },
        rng_seed,
        ..default
    }
}

/// Unsorted, perhaps repeated or redundant, and coprime as a whole.
fn coprime(most: usize, below: i64) -> impl Strategy<Value = Vec<i64>> {
    prop::collection::vec(1..below, 1..=most).prop_map(|generators| {
        let gcd = generators.iter().fold(0, |gcd, &a| naive::gcd(gcd, a));
        generators.iter().map(|a| a / gcd).collect()
    })
}

fn semigroup(generators: &[i64], method: Method) -> NumericalSemigroup {
    NumericalSemigroup::new(generators.iter().copied()).unwrap().with_method(method)
}

fn box_points(width: usize, range: std::ops::RangeInclusive<i64>) -> Vec<Vec<i64>> {
    (0..width).fold(vec![Vec::new()], |points, _| {
        points.iter().flat_map(|p| range.clone().map(move |x| [&p[..], &[x]].concat())).collect()
    })
}

fn words(list: &Integers) -> Vec<i64> {
    list.as_i64().unwrap().to_vec()
}

fn small(vector: &[Int]) -> Vec<i64> {
    vector.iter().map(|x| x.to_i64().unwrap()).collect()
}

fn rows(vectors: &Vectors) -> Vec<Vec<i64>> {
    vectors.iter().map(|vector| small(&vector)).collect()
}

fn big(vector: &[i64]) -> Vec<Int> {
    vector.iter().map(|&x| x.into()).collect()
}

fn dot(left: &[Int], right: &[Int]) -> Int {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}
