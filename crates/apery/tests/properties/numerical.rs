//! Both engines against the definitions, and against each other in every lane width.

use apery::{ErrorKind, Int, Method, NumericalSemigroup, Order};
use proptest::prelude::*;

use crate::naive::Sieve;
use crate::{METHODS, big, coprime, dot, seeded, semigroup, words};

/// Everything that both engines answer, for comparing them.
fn profile(s: &NumericalSemigroup) -> String {
    let (order, frobenius) = (Order::apery(), s.frobenius_number().unwrap());
    let invariants = (
        s.minimal_generators(),
        s.genus(),
        s.weight(),
        s.pseudo_frobenius(),
        s.apery_set(s.multiplicity()),
        s.reduction_number(),
    );
    let around = [0, 1, -7]
        .map(|shift| (s.factorization(&frobenius + shift), s.normal_form((&frobenius + shift).abs(), &order)));
    format!(
        "{frobenius} {invariants:?} {around:?} {:?} {:?}",
        s.staircase(&order).unwrap(),
        s.toric_basis(&order).unwrap()
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn invariants_match_their_definitions(generators in coprime(7, 90)) {
        let sieve = Sieve::new(&generators);
        for method in METHODS {
            let s = semigroup(&generators, method);
            prop_assert_eq!(s.frobenius_number().unwrap(), sieve.frobenius);
            prop_assert_eq!(words(&s.gaps().unwrap()), sieve.gaps());
            prop_assert_eq!(s.genus().unwrap(), sieve.gaps().len() as i64);
            prop_assert_eq!(s.minimal_generators().unwrap(), big(&sieve.minimal_generators()));
            prop_assert_eq!(words(s.pseudo_frobenius().unwrap()), sieve.pseudo_frobenius());
            prop_assert_eq!(s.symmetric().unwrap(), (0..=sieve.frobenius).all(|x| sieve.has(x) != sieve.has(sieve.frobenius - x)));
            let start = sieve.apery_set(*generators.iter().min().unwrap());
            prop_assert_eq!(words(&s.apery_set_start(5).unwrap()), &start[..start.len().min(5)]);
        }
    }

    #[test]
    fn apery_sets_and_membership_hold_with_a_common_divisor(generators in coprime(5, 60), divisor in 1..4i64, n in -5..300i64) {
        let sieve = Sieve::new(&generators);
        let scaled: Vec<i64> = generators.iter().map(|a| a * divisor).collect();
        let is_element = n % divisor == 0 && sieve.has(n / divisor);
        for method in METHODS {
            let s = semigroup(&scaled, method);
            prop_assert_eq!(s.contains(n).unwrap(), is_element);
            let factorization = s.factorization(n).unwrap().filter(|u| !u.iter().any(Int::is_negative));
            prop_assert_eq!(factorization.map(|u| dot(&u, s.generators())), is_element.then_some(n.into()));
            prop_assert_eq!(s.genus().is_ok(), divisor == 1);
            if is_element && n > 0 {
                let mut expected: Vec<i64> = sieve.apery_set(n / divisor).iter().map(|w| w * divisor).collect();
                prop_assert_eq!(&words(&s.apery_set(n).unwrap()), &expected);
                expected.sort_by_key(|w| w % n);
                prop_assert_eq!(words(&s.apery_set_by_residue(n).unwrap()), expected);
            } else {
                prop_assert_eq!(s.apery_set(n).unwrap_err().kind(), ErrorKind::Input);
            }
        }
    }

    #[test]
    fn the_type_set_is_the_intersection_of_the_extremal_sets(generators in coprime(6, 70), pick: prop::sample::Index) {
        let wrt = *pick.get(&generators);
        let expected: Vec<i64> = Sieve::new(&generators).pseudo_frobenius().iter().map(|f| f + wrt).collect();
        for method in METHODS {
            let found = semigroup(&generators, method).type_set(wrt).unwrap();
            prop_assert_eq!(&words(&found.type_set), &expected);
            prop_assert_eq!(found.orderings.len(), if method == Method::Table { 0 } else { generators.len() - 1 });
        }
    }

    /// The table's cells hold about the generators over m, and the staircase's lanes the same.
    #[test]
    fn the_engines_agree_in_every_lane_width(m in 2..300i64, bits in 0..150usize, others in prop::collection::vec(1..2000i64, 1..4)) {
        let large = others.iter().map(|&a| Int::from(a) * Int::from(2).pow(bits) + a * a % 97);
        let last = Int::from(m) * Int::from(3).pow(bits * 5 / 8 + 6) + 1;
        let s = NumericalSemigroup::new(large.chain([m.into(), last])).unwrap();
        prop_assume!(s.multiplicity() <= 300);
        prop_assert_eq!(profile(&s.clone().with_method(Method::Table)), profile(&s.with_method(Method::Groebner)));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Long enough for the towers, with steps that are tiny, near m, or share a divisor with it.
    #[test]
    fn the_engines_agree_on_long_tables(m in 9000..40_000i64, shapes in prop::collection::vec((0..4, 1..200_000i64), 1..6)) {
        let other = |&(shape, r): &(i32, i64)| [m + r, m + r % 50 + 1, 3 * m - r % 50 - 1, m + (m / 6) * (r % 30 + 1)][shape as usize];
        let generators: Vec<i64> = shapes.iter().map(other).chain([m, 7 * m + 1]).collect();
        prop_assert_eq!(profile(&semigroup(&generators, Method::Table)), profile(&semigroup(&generators, Method::Groebner)));
    }
}

#[test]
fn threads_do_not_change_the_answer() {
    let generators = [5_000_011, 6_123_457, 7_345_679, 8_456_791, 9_567_893, 11_678_903, 13_789_013, 15_890_117];
    let with_threads = |threads, method| {
        let s = semigroup(&generators, method);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| (s.frobenius_number().unwrap(), s.genus().unwrap(), s.pseudo_frobenius().unwrap().clone()))
    };
    let expected = with_threads(1, Method::Table);
    for (threads, method) in [(5, Method::Table), (1, Method::Groebner), (5, Method::Groebner)] {
        assert!(with_threads(threads, method) == expected, "{threads} threads, {method:?}");
    }
}

#[test]
fn bad_generators_are_refused_with_the_cause() {
    let message = |generators: &[i64]| {
        NumericalSemigroup::new(generators.iter().copied()).and_then(|s| s.genus()).unwrap_err().to_string()
    };
    assert_eq!(message(&[0, 0]), "expected at least one nonzero generator");
    assert_eq!(message(&[3, -5]), "the semigroup is not pointed: 5·3 + 3·(-5) = 0; generators must not be negative");
    assert_eq!(
        message(&[20, 0, 44]),
        "the generators of ⟨20, 44⟩ have gcd 4, so there are infinitely many gaps; divide them by 4"
    );
}
