//! Affine semigroups against plain enumeration, and under changes of coordinates.

use apery::{AffineSemigroup, Element, Int, Method, Order, Semigroup};
use proptest::prelude::*;

use crate::naive::{elements_up_to, minus};
use crate::{big, coprime, dot, rows, seeded, semigroup, small, words};

/// Generators in two or three dimensions. The first coordinate is positive, so the cone is pointed.
pub fn pointed(most: usize) -> impl Strategy<Value = Vec<Vec<i64>>> {
    let vectors = prop::collection::vec([1..4i64, -2..3, -1..2], 1..=most);
    (2..4usize, vectors).prop_map(|(dimension, vectors)| vectors.iter().map(|a| a[..dimension].to_vec()).collect())
}

fn affine(generators: &[Vec<i64>]) -> AffineSemigroup {
    AffineSemigroup::new(generators.to_vec()).unwrap()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn matches_plain_enumeration(generators in pointed(6), probes in prop::collection::vec([-1..9i64, -8..9, -4..5], 20)) {
        let s = affine(&generators).with_method(Method::Groebner);
        let lambda = s.default_lambda().unwrap();
        prop_assert_eq!(s.clone().with_method(Method::Table).apery_set(&lambda), s.apery_set(&lambda));
        let found = rows(&s.apery_set(&lambda).unwrap());
        prop_assert_eq!(s.apery_size(&lambda).unwrap(), found.len() as i64);
        // An Apéry set is closed under division, so a missing element would show within one generator of the found.
        let bound = found.iter().map(|w| w[0]).max().unwrap() + 9;
        prop_assume!(bound < 60);
        let elements = elements_up_to(&generators, bound);
        let is_apery = |w: &&Vec<i64>| lambda.iter().all(|a| !elements.contains(&minus(w, &small(a))));
        prop_assert_eq!(found, elements.iter().filter(is_apery).cloned().collect::<Vec<_>>());

        let is_atom = |a: &&Vec<i64>| a[0] > 0 && generators.iter().all(|b| b == *a || !elements.contains(&minus(a, b)));
        prop_assert_eq!(s.minimal_generators().unwrap(), elements.iter().filter(is_atom).map(|a| big(a)).collect::<Vec<_>>());
        for probe in probes.iter().map(|probe| &probe[..generators[0].len()]) {
            let sum = s.factorization(probe.to_vec()).unwrap().filter(|u| !u.iter().any(Int::is_negative)).map(|u| {
                (0..probe.len()).map(|c| dot(&u, &generators.iter().map(|a| a[c].into()).collect::<Vec<_>>())).collect::<Vec<_>>()
            });
            prop_assert_eq!(sum, elements.contains(probe).then(|| big(probe)));
        }
    }

    #[test]
    fn a_unimodular_map_changes_only_the_coordinates(generators in pointed(6), shears in prop::collection::vec((0..3usize, -9..9i64, 0..90usize), 1..5)) {
        let map = |a: &Vec<Int>| shears.iter().fold(a.clone(), |mut a, &(i, factor, bits)| {
            let (i, j) = (i % a.len(), (i + 1) % a.len());
            a[i] = &a[j] * factor * Int::from(2).pow(bits) - &a[i];
            a
        });
        let mapped = |vectors: Vec<Vec<Int>>| vectors.iter().map(map).collect::<std::collections::BTreeSet<_>>().into_iter().collect::<Vec<_>>();
        let s = affine(&generators);
        let t = AffineSemigroup::new(s.generators().iter().map(map).chain([vec![Int::ZERO; generators[0].len()]])).unwrap();
        prop_assert_eq!(t.extreme_rays().unwrap(), mapped(s.extreme_rays().unwrap().to_vec()));
        prop_assert_eq!(t.apery_set(&t.default_lambda().unwrap()).unwrap().to_vec(), mapped(s.apery_set(&s.default_lambda().unwrap()).unwrap().to_vec()));
        let invariants = |s: &AffineSemigroup| (rows(s.toric_basis(&Order::apery()).unwrap().vectors()), s.dimension(), s.depth().unwrap(), s.gorenstein().unwrap());
        prop_assert_eq!(invariants(&s), invariants(&t));
    }

    #[test]
    fn the_table_and_the_staircase_agree(dimension in 1..5usize, inner in prop::collection::vec([0..9i64, 0..9, 0..5, 0..3], 1..7), sides in [1..12i64, 1..12, 1..6, 1..4]) {
        let rays = (0..4).map(|i| std::array::from_fn(|j| if i == j { sides[i] } else { 0 }));
        let sheared = inner.into_iter().chain(rays).map(|a| (0..dimension).map(|i| a[i] + 2 * a[0]).collect::<Vec<_>>());
        let s = affine(&sheared.collect::<Vec<_>>());
        let lambda = s.default_lambda().unwrap();
        let [table, staircase] = [Method::Table, Method::Groebner].map(|method| s.clone().with_method(method));
        prop_assert_eq!(table.apery_size(&lambda), staircase.apery_size(&lambda));
        prop_assert_eq!(table.apery_set(&lambda), staircase.apery_set(&lambda));
    }

    #[test]
    fn one_dimension_gives_what_the_numerical_type_gives(generators in coprime(5, 60)) {
        let (s, vectors) = (semigroup(&generators, Method::Table), affine(&crate::naive::columns(&generators)));
        prop_assert_eq!(words(vectors.apery_set(&vectors.default_lambda().unwrap()).unwrap().entries()), words(&s.apery_set(s.multiplicity()).unwrap()));
        prop_assert_eq!(vectors.groebner_basis(&Order::apery()).unwrap(), s.groebner_basis(&Order::apery()).unwrap());
        prop_assert_eq!(vectors.gorenstein(), s.symmetric());
    }

    #[test]
    fn depth_and_gorenstein_agree_with_the_betti_numbers(generators in pointed(7)) {
        let s = affine(&generators);
        let totals = Semigroup::from(s.clone()).betti_numbers(0).unwrap().totals;
        prop_assert_eq!(s.depth().unwrap(), generators.len() + 1 - totals.len());
        prop_assert_eq!(s.cohen_macaulay().unwrap(), s.depth().unwrap() == s.dimension());
        prop_assert_eq!(s.gorenstein().unwrap(), s.cohen_macaulay().unwrap() && totals.last() == Some(&1));
    }
}

#[test]
fn the_table_is_the_same_on_any_number_of_threads() {
    let s = affine(
        &[
            [35, 32, 57],
            [6, 38, 29],
            [11, 1, 24],
            [23, 21, 5],
            [8, 0, 2],
            [5, 6, 5],
            [30, 0, 0],
            [0, 30, 0],
            [0, 0, 30],
        ]
        .map(Vec::from),
    );
    let lambda = s.default_lambda().unwrap();
    let expected = s.clone().with_method(Method::Groebner).apery_set(&lambda).unwrap();
    for threads in [1, 2, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| s.clone().with_method(Method::Table).apery_set(&lambda)).unwrap() == expected);
    }
}

/// The margins of a table of this shape, each summing over the axes that `kept` leaves out.
fn margins(shape: [usize; 3], kept: &[[bool; 3]]) -> AffineSemigroup {
    let cells: Vec<[usize; 3]> = (0..shape.iter().product())
        .map(|n: usize| [n / (shape[1] * shape[2]), n / shape[2] % shape[1], n % shape[2]])
        .collect();
    let column = |cell: &[usize; 3]| {
        let margin = |axes: &[bool; 3]| {
            cells
                .iter()
                .filter(|other| (0..3).all(|i| axes[i] || other[i] == 0))
                .map(|other| i64::from((0..3).all(|i| !axes[i] || other[i] == cell[i])))
                .collect::<Vec<_>>()
        };
        kept.iter().flat_map(margin).collect::<Vec<_>>()
    };
    AffineSemigroup::new(cells.iter().map(column)).unwrap()
}

fn relations(s: &AffineSemigroup) -> usize {
    Semigroup::from(s.clone()).presentation().unwrap().relations.len()
}

#[test]
fn segre_embeddings_have_the_two_by_two_minors() {
    for (m, n) in [(3, 3), (3, 5), (4, 4)] {
        let s = margins([m, n, 1], &[[true, false, false], [false, true, false]]);
        assert_eq!(
            (relations(&s), s.dimension(), s.depth().unwrap()),
            (m * (m - 1) * n * (n - 1) / 4, m + n - 1, m + n - 1)
        );
        assert_eq!(s.gorenstein().unwrap(), m == n);
    }
}

#[test]
fn veronese_embeddings_have_their_quadrics() {
    for d in [3i64, 4, 6] {
        let s = AffineSemigroup::new((0..=d).flat_map(|i| (0..=d - i).map(move |j| [i, j, d - i - j]))).unwrap();
        let k = s.generators().len() as i64;
        assert_eq!(relations(&s) as i64, k * (k + 1) / 2 - (2 * d + 1) * (d + 1));
        assert_eq!(
            (s.apery_size(&s.default_lambda().unwrap()).unwrap(), s.gorenstein().unwrap()),
            ((d * d).into(), d == 3)
        );
    }
}

/// Diaconis and Sturmfels found 27 moves of degree 4 and 54 of degree 6.
#[test]
fn three_way_tables_have_81_moves() {
    let s = margins([3, 3, 3], &[[true, true, false], [true, false, true], [false, true, true]]);
    assert_eq!((relations(&s), s.dimension(), s.cohen_macaulay().unwrap()), (81, 19, true));
}

#[test]
fn refusals_come_with_a_witness() {
    let message = AffineSemigroup::new([[2, 1], [0, 1], [-4, -2]]).unwrap_err().to_string();
    assert_eq!(message, "the cone is not pointed: 2·(2, 1) + (-4, -2) = 0; leave out one of these generators");
    let s = affine(&[vec![2, 0], vec![1, 1], vec![0, 2]]);
    let message =
        s.staircase(&Order::apery().wrt([Element::from([2, 0]), Element::from([1, 1])])).unwrap_err().to_string();
    assert!(message.contains("misses the ray of (0, 1)"), "{message}");
    assert_eq!(s.apery_size(&[big(&[4, 0]), big(&[0, 2])]).unwrap(), 4);
}
