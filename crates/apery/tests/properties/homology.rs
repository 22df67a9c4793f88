//! Betti numbers, complexes, presentations and Hilbert series against the complexes built by definition.

use std::collections::{BTreeMap, BTreeSet};

use apery::{AffineSemigroup, Element, Method, Semigroup};
use proptest::prelude::*;

use crate::affine::pointed;
use crate::naive::{LIKE_ZERO, Sieve, columns, elements_up_to, faces, factorizations, minus, reduced_homology};
use crate::{METHODS, big, coprime, seeded, semigroup, small};

/// Checks all degrees whose first coordinate is at most `bound`.
fn check(s: &Semigroup, generators: &[Vec<i64>], bound: i64) -> Result<(), TestCaseError> {
    let elements = elements_up_to(generators, bound);
    let complex = |b: &[i64]| faces(generators, b, |rest| elements.contains(rest));
    let within = |degree: &Element| Some(small(degree.coordinates())).filter(|b| b[0] <= bound);
    for (characteristic, p) in [(0, LIKE_ZERO), (2, 2)] {
        let ranks = elements.iter().flat_map(|b| {
            reduced_homology(&complex(b), generators.len(), p)
                .into_iter()
                .enumerate()
                .map(move |(i, rank)| (i, b.clone(), rank))
        });
        let graded = s.betti_numbers(characteristic).unwrap().graded;
        let found: Vec<_> = graded.iter().filter_map(|b| Some((b.index, within(&b.degree)?, b.rank))).collect();
        prop_assert_eq!(
            found,
            ranks.filter(|(_, _, rank)| *rank > 0).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>()
        );
    }

    let euler =
        |b: &Vec<i64>| (b.clone(), complex(b).iter().map(|face| 1 - 2 * i64::from(face.count_ones() % 2)).sum::<i64>());
    let numerator = s.hilbert_series().unwrap().numerator;
    let found: BTreeMap<_, _> = numerator.iter().filter_map(|(b, c)| Some((within(b)?, c.to_i64().unwrap()))).collect();
    prop_assert_eq!(found, elements.iter().map(euler).filter(|(_, c)| *c != 0).collect::<BTreeMap<_, _>>());

    let relations = s.presentation().unwrap().relations;
    prop_assert_eq!(relations.len() as u64, s.betti_numbers(0).unwrap().totals.get(1).copied().unwrap_or(0));
    let moves: Vec<Vec<i64>> = relations
        .iter()
        .map(|r| minus(&small(&r.lead), &small(&r.trail)))
        .flat_map(|v| [v.iter().map(|x| -x).collect(), v])
        .collect();
    for b in elements.iter().filter(|b| b[0] <= 100).step_by(elements.len() / 25 + 1) {
        let all = factorizations(generators, b);
        let (mut reached, mut pending) = (BTreeSet::new(), vec![all[0].clone()]);
        while let Some(u) = pending.pop() {
            if u.iter().all(|&e| e >= 0) && reached.insert(u.clone()) {
                pending.extend(moves.iter().map(|v| minus(&u, v)));
            }
        }
        prop_assert_eq!(&reached.into_iter().collect::<Vec<_>>(), &all);
        prop_assert_eq!(crate::rows(&s.factorizations(big(b), None).unwrap().list), all.clone());
        prop_assert_eq!(crate::rows(&s.factorizations(big(b), Some(3)).unwrap().list), &all[..all.len().min(3)]);
        prop_assert_eq!(s.factorization_count(big(b)).unwrap(), all.len() as i64);

        let (all_faces, found) = (complex(b), s.divisor_complex(big(b)).unwrap());
        let facets =
            all_faces.iter().filter(|&&face| all_faces.iter().all(|&other| other == face || face & !other != 0));
        let facets: BTreeSet<Vec<usize>> =
            facets.map(|face| (0..32).filter(|i| face >> i & 1 == 1).map(|i| i + 1).collect()).collect();
        prop_assert_eq!(found.facets, facets.into_iter().collect::<Vec<_>>());
        prop_assert_eq!(found.reduced_homology, reduced_homology(&all_faces, generators.len(), LIKE_ZERO));
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn numerical(generators in prop::collection::vec(5..28i64, 1..7)) {
        for method in METHODS {
            check(&semigroup(&generators, method).into(), &columns(&generators), 220)?;
        }
    }

    #[test]
    fn affine(generators in pointed(6)) {
        check(&AffineSemigroup::new(generators.clone()).unwrap().into(), &generators, 12)?;
    }

    #[test]
    fn the_last_degrees_give_the_pseudo_frobenius_numbers(generators in coprime(9, 200)) {
        let s = Semigroup::from(semigroup(&generators, METHODS[0]));
        let graded = s.betti_numbers(0).unwrap().graded;
        let last = graded.iter().filter(|b| b.index + 1 == generators.len());
        let shifted: Vec<i64> = last.map(|b| small(b.degree.coordinates())[0] - generators.iter().sum::<i64>()).collect();
        prop_assert_eq!(shifted, Sieve::new(&generators).pseudo_frobenius());

        let mut balance: BTreeMap<_, _> = s.hilbert_series().unwrap().numerator.into_iter().collect();
        graded.iter().for_each(|b| *balance.entry(b.degree.clone()).or_default() -= b.rank as i64 * if b.index % 2 == 0 { 1 } else { -1 });
        prop_assert!(balance.values().all(|c| c.is_zero()));
    }
}

/// One divisor complex of this semigroup is the projective plane, with a cone over each facet.
#[test]
fn betti_numbers_can_depend_on_the_characteristic() {
    let plane =
        [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 1, 5], [1, 2, 4], [2, 3, 5], [1, 3, 4], [2, 4, 5], [1, 3, 5]];
    // A generator for each vertex, and one for each facet that completes it to the all-ones vector.
    let vertices = (0..6).map(|v| (0..7).map(|i| i64::from(i == v)).collect::<Vec<_>>());
    let completions = plane.iter().map(|facet| (0..7).map(|i| i64::from(!facet.contains(&i))).collect());
    let s = Semigroup::from(AffineSemigroup::new(vertices.chain(completions)).unwrap());
    let at_ones = |p| {
        s.betti_numbers(p)
            .unwrap()
            .graded
            .into_iter()
            .filter(|b| b.degree == [1; 7].into())
            .map(|b| (b.index, b.rank))
            .collect::<Vec<_>>()
    };
    assert_eq!(at_ones(0), []);
    assert_eq!(at_ones(2), [(2, 1), (3, 1)]);
    assert_eq!(at_ones(3), []);
    assert_eq!([0, 2].map(|p| s.resolution(p).unwrap().totals[2]), [364, 365]);
}

/// Many generators and a small Apéry set take another route. The totals are those of Eagon and Northcott.
#[test]
fn the_rational_normal_curve_has_a_linear_resolution() {
    let curve = apery::AffineSemigroup::new((0..=11).map(|i| [1, i - 4])).unwrap();
    let choose = |k: u64| (0..k).fold(1, |ways, i| ways * (11 - i) / (i + 1));
    let numbers = curve.betti_numbers(0).unwrap();
    assert_eq!(numbers.totals, Vec::from_iter([1].into_iter().chain((1..11).map(|i| i * choose(i + 1)))));
    assert!(numbers.graded[1..].iter().all(|b| b.degree.coordinates()[0] == b.index as i64 + 1));
}

/// Some of these points are kept by all exchanges of coordinates, some by one, and some by none.
#[test]
fn symmetry_changes_no_betti_number() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut compared = 0;
    for round in 0..60 {
        let mut points = vec![[4, 0, 0], [0, 4, 0], [0, 0, 4]];
        for _ in 0..=round % 3 {
            let a = random.i64(0..4);
            let b = random.i64(1..=4 - a);
            let c = 4 - a - b;
            let images = [[a, b, c], [b, a, c], [a, c, b], [b, c, a], [c, a, b], [c, b, a]];
            points.extend(&images[..[6, 2, 1][round % 3]]);
        }
        let sheared = points.iter().map(|[a, b, c]| [a + b, b - 2 * c, *c]);
        let s = apery::AffineSemigroup::new(sheared).unwrap();
        if s.cohen_macaulay().unwrap() {
            let [koszul, lifted] =
                [Method::Koszul, Method::Schreyer].map(|method| s.clone().with_method(method).betti_numbers(0));
            assert_eq!(koszul.unwrap(), lifted.unwrap(), "{points:?}");
            compared += 1;
        }
    }
    assert!(compared > 20, "{compared}");
}

/// With the unit vectors among the generators, each other one has one relation.
#[test]
fn far_generators_cost_only_their_digits() {
    let mut random = fastrand::Rng::with_seed(2015);
    for digits in [3, 6, 9, 15, 18].repeat(6) {
        let far = 10i64.pow(digits);
        let mut generators = vec![[1, 0, 0], [0, 1, 0], [0, 0, 1], [far, 0, 0], [far + 1, 0, 0]];
        generators.push([1, random.choice([0, 1, far + 3]).unwrap(), random.choice([1, far + 5]).unwrap()]);
        random.shuffle(&mut generators);
        let budget = apery::Budget::new().with_max_memory(16 << 20);
        let s = AffineSemigroup::new(generators.clone()).unwrap().with_budget(budget);
        assert_eq!(s.presentation().map(|found| found.relations.len()), Ok(3), "{generators:?}");
    }
}
