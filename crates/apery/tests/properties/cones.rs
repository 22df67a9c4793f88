//! Hilbert bases, Graver bases and affine gaps, against a search of a box.

use std::collections::BTreeSet;

use apery::{AffineSemigroup, Budget, Int};
use proptest::prelude::*;

use crate::{big, box_points, rows, seeded, small};

fn product(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// Those nonzero `points` that are no sums of two, for points ≥ 0 that are closed under differences within a box.
fn irreducible(points: Vec<Vec<i64>>) -> Vec<Vec<i64>> {
    let set: BTreeSet<Vec<i64>> = points.into_iter().filter(|p| p.iter().any(|x| *x != 0)).collect();
    let mut kept: Vec<Vec<i64>> = Vec::new();
    for p in &set {
        if !kept.iter().any(|a| set.contains(&p.iter().zip(a).map(|(x, y)| x - y).collect::<Vec<_>>())) {
            kept.push(p.clone());
        }
    }
    kept
}

fn generators(s: &AffineSemigroup) -> Vec<Vec<i64>> {
    s.generators().iter().map(|a| small(a)).collect()
}

/// By Cramer's rule and Carathéodory's theorem, for a cone that holds three independent rays.
fn is_in_cone(rays: &[[i64; 3]], point: &[i64]) -> bool {
    let cross = |a: &[i64; 3], b: &[i64; 3]| {
        [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
    };
    let mut forms = rays
        .iter()
        .flat_map(|a| rays.iter().map(move |b| cross(a, b)))
        .filter(|form| rays.iter().all(|ray| product(form, ray) >= 0));
    forms.all(|form| product(&form, point) >= 0)
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_saturation_is_the_cone_in_a_box(rays in prop::collection::vec([0..6i64, 0..6, 1..6], 3..6)) {
        let s = AffineSemigroup::new(&rays).unwrap();
        prop_assume!(s.dimension() == 3);
        let expected = irreducible(box_points(3, 0..=15).into_iter().filter(|p| is_in_cone(&rays, p)).collect());
        prop_assert_eq!(&generators(&s.saturation().unwrap()), &expected);
        let normalization = s.normalization().unwrap();
        let hole = s.hole().unwrap();
        prop_assert_eq!(hole.is_none(), normalization.generators() == s.minimal_generators().unwrap());
        prop_assert!(hole.is_none_or(|hole| normalization.contains(&hole).unwrap() && !s.contains(&hole).unwrap()));
        // A unimodular map into a hyperplane of Z^4, with coordinates past 2^64.
        let huge = Int::from(2).pow(70);
        let moved = |a: &[i64]| vec![Int::from(a[0]), &huge * a[0] + a[1], &huge * &huge * a[1] + a[2], Int::from(a[0] - a[2])];
        let image = AffineSemigroup::new(rays.iter().map(|a| moved(a))).unwrap().saturation().unwrap();
        prop_assert_eq!(BTreeSet::from_iter(image.generators().to_vec()), expected.iter().map(|a| moved(a)).collect());
    }

    /// The cone is cut many times, and the same points solve its inequalities.
    #[test]
    fn large_determinants_give_what_the_inequalities_do(a in 200..3000i64, b in 1..60i64, c in 200..3000i64) {
        let forms = [[a, b, -c], [-b, c, 1]];
        let s = AffineSemigroup::inequalities(&forms.map(|form| big(&form)), &Budget::new()).unwrap();
        let inside = |p: &Vec<i64>| forms.iter().all(|form| product(form, p) >= 0);
        prop_assert!(generators(&s).iter().all(inside));
        let low: Vec<Vec<i64>> = generators(&s).into_iter().filter(|p| p.iter().all(|x| *x <= 14)).collect();
        prop_assert_eq!(low, irreducible(box_points(3, 0..=14).into_iter().filter(inside).collect()));
    }

    #[test]
    fn equations_have_the_minimal_solutions_in_a_box(row in prop::collection::vec(-3..4i64, 2..9), modulus in 0..4i64) {
        let moduli: Vec<Int> = Vec::from_iter((modulus > 0).then(|| modulus.into()));
        let solves = |p: &Vec<i64>| product(&row, p).checked_rem(modulus).unwrap_or(product(&row, p)) == 0;
        let expected = irreducible(box_points(row.len(), 0..=3).into_iter().filter(solves).collect());
        let found = AffineSemigroup::equations(&[big(&row)], &moduli, &Budget::new());
        prop_assert_eq!(found.map(|s| generators(&s)).unwrap_or_default(), expected);
    }

    #[test]
    fn the_graver_basis_is_the_minimal_relations_in_a_box(numbers in prop::collection::vec(1..8i64, 2..5), huge: bool) {
        let relations: Vec<Vec<i64>> = box_points(numbers.len(), -7..=7).into_iter().filter(|p| product(p, &numbers) == 0 && p.iter().any(|x| *x != 0)).collect();
        let is_below = |w: &[i64], v: &[i64]| w != v && w.iter().zip(v).all(|(w, v)| w * v >= 0 && w.abs() <= v.abs());
        let positive = relations.iter().filter(|v| **v > vec![0; numbers.len()]);
        let expected: Vec<Vec<i64>> = positive.filter(|v| !relations.iter().any(|w| is_below(w, v))).cloned().collect();
        let s = AffineSemigroup::new(numbers.iter().map(|&a| [Int::from(a) * Int::from(2).pow(if huge { 80 } else { 0 })])).unwrap();
        prop_assert_eq!(&rows(&s.graver_basis().unwrap()), &expected);
        prop_assert_eq!(rows(&s.circuits().unwrap()), Vec::from_iter(expected.into_iter().filter(|v| v.iter().filter(|x| **x != 0).count() == 2)));
    }

    #[test]
    fn gaps_and_pseudo_frobenius_elements_are_those_of_the_box(points in prop::collection::vec([0..4i64, 0..4], 1..5)) {
        let s = AffineSemigroup::new(points.iter().chain(&[[3, 0], [4, 0], [0, 2], [0, 5], [1, 4], [5, 1]])).unwrap();
        let gaps: Vec<Vec<i64>> = box_points(2, 0..=24).into_iter().filter(|p| !s.contains(p).unwrap()).collect();
        prop_assert_eq!(&rows(&s.gaps().unwrap()), &gaps);
        let is_maximal = |x: &&Vec<i64>| generators(&s).iter().all(|a| !gaps.contains(&vec![x[0] + a[0], x[1] + a[1]]));
        prop_assert_eq!(rows(&s.pseudo_frobenius().unwrap()), Vec::from_iter(gaps.iter().filter(is_maximal).cloned()));
        let rebuilt = AffineSemigroup::from_gaps(&gaps.iter().map(|gap| big(gap)).collect::<Vec<_>>(), &Budget::new());
        prop_assert!(gaps.is_empty() || rebuilt.unwrap().generators() == s.minimal_generators().unwrap());
    }

    #[test]
    fn the_depth_by_decomposition_is_that_of_the_resolution(inner in prop::collection::vec([0..5i64, 0..5, 0..5], 2..5)) {
        let s = AffineSemigroup::new(inner.iter().chain(&[[4, 0, 0], [0, 4, 0], [0, 0, 4]])).unwrap().minimal().unwrap();
        prop_assert_eq!(s.depth().unwrap(), s.generators().len() + 1 - s.betti_numbers(0).unwrap().totals.len());
    }
}

#[test]
fn relations_with_huge_entries_need_no_bitset() {
    let a = Int::from(10).pow(25);
    let s = AffineSemigroup::new([
        [a.clone(), 0.into()],
        [&a + 1, 0.into()],
        [0.into(), 1.into()],
        [0.into(), 5000.into()],
    ])
    .unwrap();
    assert_eq!(s.graver_basis().unwrap().to_vec(), [big(&[0, 0, 5000, -1]), vec![&a + 1, -a, 0.into(), 0.into()]]);
}
