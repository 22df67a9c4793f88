//! Beyond the reach of any table: closed formulas, and identities that every answer must satisfy.

use std::time::Duration;

use apery::{Budget, Int, Method, NumericalSemigroup, Order, Semigroup};
use proptest::prelude::*;

use crate::naive::Sieve;
use crate::{coprime, dot, seeded};

fn number(digits: std::ops::Range<usize>) -> impl Strategy<Value = Int> {
    prop::collection::vec(0..10i64, digits)
        .prop_map(|digits| digits.into_iter().fold(Int::ONE, |n, digit| n * 10 + digit))
}

fn gcd(a: &Int, b: &Int) -> Int {
    if b.is_zero() { a.clone() } else { gcd(b, &(a % b)) }
}

/// The budget turns a completion that creeps along for ever into a failure.
fn semigroup(generators: impl IntoIterator<Item = Int>) -> NumericalSemigroup {
    NumericalSemigroup::new(generators).unwrap().with_budget(Budget::new().with_timeout(Duration::from_secs(300)))
}

fn check_identities(s: &NumericalSemigroup) -> Result<(), TestCaseError> {
    let (frobenius, numbers) = (s.frobenius_number().unwrap(), s.pseudo_frobenius().unwrap());
    prop_assert!(s.genus().unwrap() * 2 >= &frobenius + Int::from(numbers.len()));
    prop_assert_eq!(&numbers.iter().max().unwrap(), &frobenius);
    for f in numbers.iter().take(30) {
        prop_assert!(!s.contains(&f).unwrap());
        for a in s.generators() {
            let factorization = s.factorization(&f + a).unwrap().unwrap();
            prop_assert!(dot(&factorization, s.generators()) == &f + a && !factorization.iter().any(Int::is_negative));
        }
    }
    // Another generator gives another staircase, and the same Frobenius number.
    let last = s.generators().last().unwrap();
    let stairs = s.staircase(&Order::apery().wrt([last])).unwrap();
    prop_assert_eq!(stairs.extremal.iter().max().unwrap(), (frobenius + last).into());
    Ok(())
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn two_generators(a in number(1..80), b in number(1..80)) {
        let (a, b) = (&a / gcd(&a, &b), &b / gcd(&a, &b));
        let s = semigroup([a.clone(), b.clone()]);
        prop_assert_eq!(s.frobenius_number().unwrap(), &a * &b - &a - &b);
        prop_assert_eq!(s.genus().unwrap(), (a - 1) * (b - 1) / 2);
    }

    /// By Roberts and Selmer.
    #[test]
    fn arithmetic_sequences(a in number(12..40), d in number(0..20), steps in 2..7i64) {
        let d = if gcd(&a, &d) == 1 { d } else { Int::ONE };
        let s = semigroup((0..=steps).map(|i| &a + &d * i));
        let (q, r) = ((&a - 1) / steps, (&a - 1) % steps);
        prop_assert_eq!(s.frobenius_number().unwrap(), (&a - 2) / steps * &a + &d * (&a - 1));
        prop_assert_eq!(s.genus().unwrap() * 2, (&a - 1) * (&q + &d) + &r * (&q + 1));
        prop_assert_eq!(Int::from(s.r#type().unwrap()), if r == 0 { steps.into() } else { r });
        check_identities(&s)?;
        // From a multiple of a, the elements run on in steps of d, then stop until the next multiple.
        if d == 1 {
            prop_assert_eq!(&s.normal_form(&a * 1000 + &a / 2, &Order::apery()).unwrap().exponents[0], &(&a / 2 - 1000 * steps));
        }
    }

    /// For pS + qT with p in T and q in S: F = p·F(S) + q·F(T) + pq, and the types multiply.
    #[test]
    fn gluings(left in coprime(3, 30), right in coprime(3, 30), p in number(10..30), q in number(10..30)) {
        prop_assume!(gcd(&p, &q) == 1);
        let (one, other) = (Sieve::new(&left), Sieve::new(&right));
        let s = semigroup(left.iter().map(|&a| &p * a).chain(right.iter().map(|&b| &q * b)));
        prop_assert_eq!(s.frobenius_number().unwrap(), &p * one.frobenius + &q * other.frobenius + &p * &q);
        prop_assert_eq!(s.genus().unwrap(), &p * one.gaps().len() as i64 + &q * other.gaps().len() as i64 + (&p - 1) * (&q - 1) / 2);
        prop_assert_eq!(s.r#type().unwrap(), one.pseudo_frobenius().len() * other.pseudo_frobenius().len());
    }

    /// The digits take the completion through every lane width.
    #[test]
    fn random_generators(digits in 8..130usize, generators in prop::collection::vec(number(130..131), 3..6)) {
        let generators: Vec<Int> = generators.iter().map(|a| a / Int::from(10).pow(130 - digits)).collect();
        prop_assume!(generators.iter().fold(Int::ZERO, |d, a| gcd(a, &d)) == 1);
        let s = semigroup(generators.clone());
        check_identities(&s)?;
        let betti = Semigroup::from(s.clone()).betti_numbers(0).unwrap();
        let last = betti.graded.iter().filter(|b| b.index + 1 == generators.len());
        let shifted: Vec<Int> = last.map(|b| &b.degree.coordinates()[0] - generators.iter().sum::<Int>()).collect();
        prop_assert_eq!(shifted, s.pseudo_frobenius().unwrap().to_vec());
    }

    #[test]
    fn close_generators(a in number(20..30), offsets in prop::collection::btree_set(2..200i64, 1..4), multiples in [1..4i64, 1..4, 1..4]) {
        let others = offsets.iter().zip(multiples).map(|(&offset, multiple)| &a * multiple + offset);
        check_identities(&semigroup([a.clone(), &a + 1].into_iter().chain(others)))?;
    }
}

#[test]
fn repunits_have_the_frobenius_number_of_rosales_branco_and_torrao() {
    for (base, n) in [(10i64, 9), (2, 8), (1000, 7)] {
        let repunit = |digits: usize| (Int::from(base).pow(digits) - 1) / (base - 1);
        let s = semigroup((n..2 * n).map(repunit));
        assert_eq!(s.frobenius_number().unwrap(), repunit(n) * Int::from(base).pow(n) - 1);
        assert_eq!(s.r#type().unwrap(), n - 1);
    }
}

#[test]
fn hundreds_of_redundant_generators_cost_nothing() {
    let [a, b, c] = [(2, 101), (3, 64), (5, 44)].map(|(base, exponent)| Int::from(base).pow(exponent));
    let sums = (1..300).map(|i| &a * (i % 7) + &b * (i % 11 + 1) + &c * (i / 5 + 1));
    let s = semigroup(sums.chain([a.clone(), b.clone(), c.clone()]));
    assert_eq!(s.minimal_generators().unwrap(), [a.clone(), b.clone(), c.clone()]);
    assert_eq!(s.genus(), semigroup([a, b, c]).genus());
}

/// With eight or more generators the default needs no staircase for these questions.
#[test]
fn searches_answer_as_the_staircase_does() {
    let mut random = fastrand::Rng::with_seed(3);
    for spread in [100, 1 << 28, 1 << 30, 1 << 31] {
        let mut generators: Vec<i64> = (0..7).map(|_| (1 << 28) + random.i64(0..spread)).collect();
        generators.extend([generators[0] + 2 * generators[1], generators[2] + generators[3] + 1]);
        let [own, other] = [Method::Auto, Method::Groebner]
            .map(|method| semigroup(generators.iter().map(|&a| a.into())).with_method(method));
        let sums = (0..40).map(|count| (0..count / 2).map(|_| generators[random.usize(..9)]).sum::<i64>() + count % 2);
        for number in sums {
            assert_eq!(
                (own.contains(number), own.factorization(number)),
                (other.contains(number), other.factorization(number))
            );
        }
        assert_eq!(own.minimal_generators(), other.minimal_generators());
        assert_eq!(own.frobenius_number(), other.frobenius_number());
    }
}
