//! Gröbner bases against their definition: in each degree, the least monomial is the standard one.

use std::collections::BTreeMap;

use apery::{AffineSemigroup, Element, Int, Order, Semigroup, Tie};
use proptest::prelude::*;

use crate::naive::{columns, factorizations};
use crate::{METHODS, big, rows, seeded, semigroup, small};

fn unit(index: usize, sign: i64, length: usize) -> Vec<i64> {
    (0..length).map(|i| if i == index { sign } else { 0 }).collect()
}

/// Checks the basis and the normal forms, for the order of `matrix` on variables of these `degrees`.
fn check(
    s: &Semigroup,
    order: &Order,
    matrix: &[Vec<i64>],
    degrees: &[Vec<i64>],
    probes: &[Vec<i64>],
) -> Result<(), TestCaseError> {
    // The search needs a positive first coordinate, so the sum of all comes first.
    let graded = |v: &Vec<i64>| [&[v.iter().sum()], &v[..]].concat();
    let graded_degrees: Vec<Vec<i64>> = degrees.iter().map(graded).collect();
    let degree = |u: &[i64]| {
        (0..degrees[0].len()).map(|c| u.iter().zip(degrees).map(|(e, a)| e * a[c]).sum()).collect::<Vec<i64>>()
    };
    let weights = |matrix: &[Vec<i64>], u: &[i64]| {
        matrix.iter().map(|row| row.iter().zip(u).map(|(w, e)| w * e).sum()).collect::<Vec<i64>>()
    };
    let mut known = BTreeMap::new();
    let mut standard = |b: Vec<i64>| -> Vec<i64> {
        let least =
            || factorizations(&graded_degrees, &graded(&b)).into_iter().min_by_key(|u| weights(matrix, u)).unwrap();
        known.entry(b.clone()).or_insert_with(least).clone()
    };
    let basis = s.groebner_basis(order).unwrap();
    let leads: Vec<Vec<i64>> = basis.iter().map(|binomial| small(&binomial.lead)).collect();
    let divisors = |u: &[i64]| leads.iter().filter(|lead| lead.iter().zip(u).all(|(a, b)| a <= b)).count();
    let own_weights = |u: &[Int]| basis.order_matrix().iter().map(|row| crate::dot(row, u)).collect::<Vec<_>>();
    prop_assert!(leads.is_sorted());
    for (binomial, lead) in basis.iter().zip(&leads) {
        prop_assert_eq!(&small(&binomial.trail), &standard(degree(lead)));
        prop_assert_eq!(divisors(lead), 1);
        prop_assert!(own_weights(&binomial.lead) > own_weights(&binomial.trail));
    }
    for probe in probes {
        let least = standard(probe.clone());
        prop_assert_eq!(&small(&s.normal_form(Element::Vector(big(probe)), order).unwrap().exponents), &least);
        prop_assert!(
            factorizations(&graded_degrees, &graded(probe)).iter().all(|u| (divisors(u) == 0) == (*u == least))
        );
    }
    let block = degrees[0].len();
    if (0..block).all(|i| matrix[i] == unit(i, 1, degrees.len())) {
        let without_x = rows(basis.vectors())
            .into_iter()
            .filter(|v| v[..block].iter().all(|&e| e == 0))
            .map(|v| v[block..].to_vec());
        prop_assert_eq!(rows(s.toric_basis(order).unwrap().vectors()), without_x.collect::<Vec<_>>());
    }
    Ok(())
}

fn check_numerical(generators: &[i64], order: &Order, matrix: &[Vec<i64>]) -> Result<(), TestCaseError> {
    let (degrees, probes) = (columns(&[&[1], generators].concat()), columns(&(0..70).step_by(3).collect::<Vec<_>>()));
    METHODS
        .iter()
        .try_for_each(|&method| check(&semigroup(generators, method).into(), order, matrix, &degrees, &probes))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn apery_orderings(generators in prop::collection::vec(3..22i64, 1..5), shuffle in Just(vec![0, 1, 2, 3]).prop_shuffle(), lex: bool) {
        let places: Vec<usize> = shuffle.into_iter().filter(|&i| i < generators.len()).collect();
        let (wrt, ranking, width) = (places[0], &places[1..], generators.len() + 1);
        let indices = ranking.iter().map(|i| i + 1).collect();
        let order = Order::apery().wrt([generators[wrt]]).tie(if lex { Tie::Lex(indices) } else { Tie::Revlex(indices) });
        let mut matrix = vec![unit(0, 1, width), [&[0], &generators[..]].concat()];
        matrix[1][wrt + 1] = 0;
        matrix.extend((0..ranking.len()).map(|i| if lex { unit(ranking[i] + 1, 1, width) } else { unit(ranking[ranking.len() - 1 - i] + 1, -1, width) }));
        matrix.push(unit(wrt + 1, 1, width));
        check_numerical(&generators, &order, &matrix)?;

        let as_matrix = Order::matrix(matrix.iter().map(|row| big(row)).collect());
        let [auto, table, groebner] = METHODS.map(|method| semigroup(&generators, method));
        prop_assert_eq!(table.groebner_basis(&order).unwrap().vectors().clone(), auto.groebner_basis(&as_matrix).unwrap().vectors().clone());
        prop_assert_eq!(table.staircase(&order).unwrap(), groebner.staircase(&order).unwrap());
        prop_assert_eq!(table.staircase(&order).unwrap(), auto.staircase(&as_matrix).unwrap());
    }

    #[test]
    fn lex_and_any_matrix(generators in prop::collection::vec(3..22i64, 1..4), first in [0..9i64, 0..9, 0..9, 0..9], scale in 0..25usize) {
        let width = generators.len() + 1;
        let lex: Vec<Vec<i64>> = (0..width).map(|i| unit(i, 1, width)).collect();
        check_numerical(&generators, &Order::lex(), &lex)?;
        // Scaling a row changes nothing but the lane that its weights need.
        let matrix = [vec![first[..width].to_vec()], lex.into_iter().rev().collect()].concat();
        let scaled = matrix.iter().map(|row| row.iter().map(|&w| Int::from(w) * Int::from(100).pow(scale)).collect());
        check_numerical(&generators, &Order::matrix(scaled.collect()), &matrix)?;
    }

    #[test]
    fn the_affine_apery_ordering(inner in prop::collection::vec([1..4i64, 1..4], 1..3), sides in [1..4i64, 1..4]) {
        let generators: Vec<Vec<i64>> = inner.iter().map(|a| a.to_vec()).chain([vec![sides[0], 0], vec![0, sides[1]]]).collect();
        let (degrees, width) = ([vec![vec![1, 0], vec![0, 1]], generators.clone()].concat(), generators.len() + 2);
        let matrix: Vec<Vec<i64>> = (0..2).map(|i| unit(i, 1, width)).chain((2..width).rev().map(|i| unit(i, -1, width))).collect();
        let probes: Vec<Vec<i64>> = (0..25).map(|n| vec![n / 5 * 2 - n % 2 + 1, n % 5]).collect();
        check(&AffineSemigroup::new(generators).unwrap().into(), &Order::apery(), &matrix, &degrees, &probes)?;
    }
}
