//! What a search answers of a semigroup, against the Gröbner basis; and lattices, against their definitions.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use apery::{AffineSemigroup, Budget, ElementField, Int, Lattice, Method, Order, Semigroup};
use proptest::prelude::*;

use crate::{box_points, rows, seeded, semigroup};

const SEARCHES: [Method; 2] = [Method::Propagation, Method::ReducedBasis];

/// The first coordinate is positive, so the cone is pointed.
fn generators() -> impl Strategy<Value = Vec<[i64; 3]>> {
    prop::collection::vec([1..4i64, -2..4, 0..3], 1..8)
}

/// Vectors whose entries add up to 0, so that none is ≥ 0.
fn moves() -> impl Strategy<Value = Vec<Vec<i64>>> {
    let balanced = |entries: [i64; 3]| [&entries[..], &[-entries.iter().sum::<i64>()]].concat();
    prop::collection::vec([-2..3i64, -2..3, -2..3].prop_map(balanced), 1..=3)
}

/// The monomials that `moves` reach from `start`, forwards and backwards.
fn component(start: &[i64], moves: &[Vec<i64>]) -> BTreeSet<Vec<i64>> {
    let mut found = BTreeSet::from([start.to_vec()]);
    let mut pending = vec![start.to_vec()];
    while let Some(point) = pending.pop() {
        for (step, sign) in moves.iter().flat_map(|step| [(step, 1), (step, -1)]) {
            let next: Vec<i64> = point.iter().zip(step).map(|(x, s)| x + s * sign).collect();
            if next.iter().all(|x| *x >= 0) && found.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    found
}

fn side(vector: &[i64], sign: i64) -> Vec<i64> {
    vector.iter().map(|x| (x * sign).max(0)).collect()
}

fn joins(moves: &[Vec<i64>], vector: &[i64]) -> bool {
    component(&side(vector, 1), moves).contains(&side(vector, -1))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_search_of_vectors_answers_as_the_basis_does(generators in generators(), element in [0..14i64, -3..12, 0..9], costs in prop::collection::vec(-5..6i64, 7)) {
        let answers = |method: Method, for_lists: Method, for_costs: Method| {
            let s = AffineSemigroup::new(&generators).unwrap();
            let by = |method: Method| s.clone().with_method(method);
            let element = Vec::from_iter(element.map(Int::from));
            (
                by(method).factorization(&element).unwrap(),
                by(method).minimal_generators().unwrap(),
                by(method).divisor_complex(element.clone()).unwrap(),
                by(for_lists).factorizations(element.clone(), None).unwrap(),
                by(for_lists).factorizations(element.clone(), Some(2)).unwrap(),
                by(for_lists).factorization_count(element.clone()).unwrap(),
                by(for_costs).minimize(element.clone(), &costs[..generators.len()]).unwrap(),
            )
        };
        let expected = answers(Method::Groebner, Method::Listing, Method::CostOrder);
        for method in SEARCHES {
            prop_assert_eq!(&answers(method, method, method), &expected);
        }
    }

    /// It may refuse, but seldom does so deep in the cone.
    #[test]
    fn the_group_relaxation_answers_as_the_basis_does(generators in generators(), times in prop::collection::vec(0..400i64, 7), shift in [-1..2i64, -1..2, 0..2], costs in prop::collection::vec(-5..6i64, 7)) {
        let coordinate = |c: usize| generators.iter().zip(&times).map(|(a, t)| a[c] * t).sum::<i64>() + shift[c];
        let element = Vec::from_iter((0..3).map(|c| Int::from(coordinate(c))));
        let by = |method: Method| AffineSemigroup::new(&generators).unwrap().with_method(method);
        let cheapest = |method: Method| by(method).minimize(element.clone(), &costs[..generators.len()]);
        let relaxed = [by(Method::GroupRelaxation).factorization(&element), cheapest(Method::GroupRelaxation)];
        prop_assume!(relaxed.iter().all(|found| !matches!(found, Err(error) if error.argument() == Some("method"))));
        prop_assert_eq!(relaxed, [by(Method::Groebner).factorization(&element), cheapest(Method::CostOrder)]);
    }

    #[test]
    fn a_search_of_numbers_answers_as_the_table_does(generators in prop::collection::vec(1..90i64, 1..8), element in -3..400i64) {
        let expected = semigroup(&generators, Method::Table).factorization(element).unwrap();
        for method in SEARCHES {
            prop_assert_eq!(&semigroup(&generators, method).factorization(element).unwrap(), &expected);
            prop_assert_eq!(semigroup(&generators, method).contains(element).unwrap(), expected.is_some());
        }
    }

    #[test]
    fn a_window_has_what_the_recurrence_has(generators in prop::collection::vec(5..90i64, 1..6), first in -5..300i64, width in 0..40i64) {
        let names = ["factorization_count", "min_length", "max_length", "length_set", "delta_set", "elasticity", "catenary_degree"];
        let fields: [ElementField; 7] = names.map(|name| name.parse().unwrap());
        let [window, recurrence] = [Method::Window, Method::Recurrence].map(|method| {
            let mut found = Vec::new();
            let range = first.into()..=Int::from((first + width).max(0));
            Semigroup::from(semigroup(&generators, method)).for_each_element(range, &fields, |element, values| {
                found.push((element.clone(), values));
                ControlFlow::Continue(())
            }).unwrap();
            found
        });
        prop_assert_eq!(window, recurrence);
    }

    #[test]
    fn any_matrix_has_the_graver_basis_of_its_definition(columns in prop::collection::vec([-2..3i64, -1..2], 1..5)) {
        let is_relation = |v: &Vec<i64>| (0..2).all(|c| v.iter().zip(&columns).map(|(x, a)| x * a[c]).sum::<i64>() == 0);
        // No entry of a primitive relation of such vectors is above 8.
        let all = Vec::from_iter(box_points(columns.len(), -8..=8).into_iter().filter(|v| is_relation(v) && v.iter().any(|x| *x != 0)));
        let reduces = |w: &Vec<i64>, v: &Vec<i64>| w != v && w.iter().zip(v).all(|(w, v)| w * v >= 0 && w.abs() <= v.abs());
        let mut ascending = all.clone();
        ascending.sort_by_key(|v| v.iter().map(|x| x.abs()).sum::<i64>());
        let mut minimal: Vec<Vec<i64>> = Vec::new();
        for v in ascending {
            if !minimal.iter().any(|w| reduces(w, &v)) {
                minimal.push(v);
            }
        }
        let expected = BTreeSet::from_iter(minimal.into_iter().filter(|v| v.iter().find(|x| **x != 0) > Some(&0)));
        prop_assert_eq!(rows(&Lattice::relations(&columns).unwrap().graver_basis().unwrap()), Vec::from_iter(expected));
    }

    /// The Graver basis joins every fiber, so whatever joins its sides generates the ideal.
    #[test]
    fn the_bases_of_a_lattice_join_its_fibers(spanning in moves()) {
        let lattice = Lattice::new(&spanning).unwrap();
        let graver = rows(&lattice.graver_basis().unwrap());
        prop_assert!(spanning.iter().all(|vector| joins(&graver, vector)));
        let is_primitive = |vector: &Vec<i64>| graver.contains(vector) || graver.contains(&vector.iter().map(|x| -x).collect());
        for method in [Method::SPairs, Method::DivisorComplexes] {
            let markov = rows(&lattice.clone().with_budget(Budget::new().with_method(method)).markov_basis().unwrap());
            prop_assert!(markov.iter().all(is_primitive) && graver.iter().all(|vector| joins(&markov, vector)));
            for place in 0..markov.len() {
                prop_assert!(!joins(&[&markov[..place], &markov[place + 1..]].concat(), &markov[place]));
            }
        }
        let basis = rows(lattice.groebner_basis(&Order::lex()).unwrap().vectors());
        let is_divisible = |monomial: &[i64]| basis.iter().any(|b| b.iter().zip(monomial).all(|(lead, x)| lead <= x));
        prop_assert!(basis.iter().all(|b| is_primitive(b) && side(b, 1) > side(b, -1) && !is_divisible(&side(b, -1))));
        prop_assert!(graver.iter().all(|vector| is_divisible(&side(vector, 1))));
        let support = |vector: &Vec<i64>| BTreeSet::from_iter((0..4).filter(|&c| vector[c] != 0));
        let is_circuit = |v: &&Vec<i64>| !graver.iter().any(|w| support(w).is_subset(&support(v)) && support(w) != support(v));
        prop_assert_eq!(rows(&lattice.circuits().unwrap()), Vec::from_iter(graver.iter().filter(is_circuit).cloned()));
    }
}

#[test]
fn a_lattice_with_a_vector_in_the_orthant_names_it() {
    for (spanning, vector) in [(vec![[2, 4]], "(2, 4)"), (vec![[3, 0], [0, 2]], "(3, 0)"), (vec![[0, 5]], "(0, 5)")] {
        let error = Lattice::new(spanning).unwrap().markov_basis().unwrap_err();
        assert!(error.reason().contains(vector), "{error}");
    }
}
