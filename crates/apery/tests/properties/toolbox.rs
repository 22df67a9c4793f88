//! The fields that are computed on request, each against its definition.

use std::collections::BTreeSet;

use apery::{Int, Semigroup};
use proptest::prelude::*;

use crate::naive::{Sieve, columns, factorizations, gcd};
use crate::{METHODS, big, dot, seeded, semigroup, words};

/// Coprime, and with a multiplicity that leaves room for structure.
fn generators(most: usize, below: i64) -> impl Strategy<Value = Vec<i64>> {
    prop::collection::vec(3..below, 2..=most)
        .prop_filter("coprime", |generators| generators.iter().fold(0, |d, &a| gcd(d, a)) == 1)
}

fn length(u: &[i64]) -> i64 {
    u.iter().sum()
}

fn distance(u: &[i64], v: &[i64]) -> i64 {
    length(u).max(length(v)) - u.iter().zip(v).map(|(a, b)| a.min(b)).sum::<i64>()
}

/// The longest edge of a minimum spanning tree.
fn catenary(all: &[Vec<i64>]) -> i64 {
    let (mut outside, mut longest) = (all.iter().map(|u| (distance(u, &all[0]), u)).collect::<Vec<_>>(), 0);
    while let Some(nearest) = (0..outside.len()).min_by_key(|&i| outside[i].0) {
        let (step, u) = outside.swap_remove(nearest);
        longest = longest.max(step);
        outside.iter_mut().for_each(|(d, v)| *d = distance(u, v).min(*d));
    }
    longest
}

fn is_free_in_order(generators: &[i64]) -> bool {
    let Some((&last, others)) = generators.split_last().filter(|(_, others)| !others.is_empty()) else { return true };
    let divisor = others.iter().fold(0, |d, &a| gcd(d, a));
    let others: Vec<i64> = others.iter().map(|a| a / divisor).collect();
    divisor > 1 && Sieve::new(&others).has(last) && is_free_in_order(&others)
}

fn is_free(chosen: &[i64], left: &[i64]) -> bool {
    let after = |i: usize| is_free(&[chosen, &left[i..=i]].concat(), &[&left[..i], &left[i + 1..]].concat());
    if left.is_empty() { is_free_in_order(chosen) } else { (0..left.len()).any(after) }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn fields_of_gaps_and_ideals(generators in generators(7, 26)) {
        let sieve = Sieve::new(&generators);
        let (atoms, gaps, f) = (sieve.minimal_generators(), sieve.gaps(), sieve.frobenius);
        let (m, small) = (atoms[0], [vec![0], sieve.elements(f + 1)].concat());
        let dual = |from: i64| (0..=f).filter(|x| small.iter().all(|&s| s < from || sieve.has(x + s))).count() as i64;
        let canonical: Vec<i64> = (0..=2 * f + m).filter(|x| !sieve.has(f - x)).collect();
        let inverse: Vec<i64> = (0..=f + m).filter(|x| canonical.iter().all(|k| sieve.has(x + k))).collect();
        let gcd_up_to = |s: i64| small.iter().filter(|&&t| t <= s).fold(0, |d, &t| gcd(d, t));
        let (depth, left) = ((f + m) / m, small.len() as i64 - 1);
        let sums_near_conductor = (f + 1..=f + m).filter(|n| !atoms.contains(n)).count() as i64;
        for s in METHODS.map(|method| semigroup(&generators, method)) {
            prop_assert_eq!(&words(&s.small_elements().unwrap()), &small);
            prop_assert_eq!(s.weight().unwrap(), gaps.iter().zip(1..).map(|(gap, i)| gap - i).sum::<i64>());
            prop_assert_eq!(s.eliahou_number().unwrap(), atoms.iter().filter(|&&a| a <= f).count() as i64 * left - depth * sums_near_conductor + depth * m - f - 1);
            prop_assert_eq!(words(&s.fundamental_gaps().unwrap()), gaps.iter().copied().filter(|x| (2..9).all(|n| sieve.has(n * x))).collect::<Vec<_>>());
            let is_special = |&x: &i64| Sieve::new(&[&generators[..], &[x]].concat()).gaps().len() + 1 == gaps.len();
            prop_assert_eq!(words(&s.special_gaps().unwrap()), gaps.iter().copied().filter(is_special).collect::<Vec<_>>());
            prop_assert_eq!(words(&s.type_sequence().unwrap()), small.windows(2).map(|pair| dual(pair[1]) - dual(pair[0])).collect::<Vec<_>>());
            prop_assert_eq!(s.arf().unwrap(), small.iter().all(|x| small.iter().all(|y| y > x || sieve.has(2 * x - y))));
            prop_assert_eq!(s.saturated().unwrap(), small[1..].iter().all(|&x| sieve.has(x + gcd_up_to(x))));
            prop_assert_eq!(s.nearly_gorenstein().unwrap(), atoms.iter().all(|a| inverse.iter().any(|x| canonical.contains(&(a - x)))));
            prop_assert_eq!(s.telescopic().unwrap(), is_free_in_order(&atoms));
            prop_assert_eq!(s.free().unwrap(), is_free(&[], &atoms));
        }
    }

    #[test]
    fn the_tangent_cone(generators in generators(5, 40)) {
        let sieve = Sieve::new(&generators);
        let atoms = sieve.minimal_generators();
        let (m, end) = (atoms[0], atoms[0] * atoms[atoms.len() - 1] + sieve.frobenius);
        let mut orders = vec![0];
        (1..=end + m).for_each(|n| orders.push(atoms.iter().filter(|&&a| sieve.has(n - a)).map(|a| orders[(n - a) as usize] + 1).max().unwrap_or(-1)));
        let order = |n: i64| if n < 0 { -1 } else { orders[n as usize] };
        let reduction = (1..).find(|&r| (0..=end).all(|n| (order(n) > r) == (order(n - m) >= r))).unwrap();
        let is_cohen_macaulay = sieve.elements(end).iter().all(|&n| order(n + m) == order(n) + 1);
        let apery = sieve.apery_set(m);
        let is_below = |w: i64, v: i64| w < v && sieve.has(v - w) && order(w) + order(v - w) == order(v);
        let maximal = apery.iter().filter(|&&w| !apery.iter().any(|&v| is_below(w, v))).count();
        for s in METHODS.map(|method| semigroup(&generators, method)) {
            prop_assert_eq!(s.reduction_number().unwrap(), reduction);
            prop_assert_eq!(s.tangent_cone_cohen_macaulay().unwrap(), is_cohen_macaulay);
            prop_assert_eq!(s.tangent_cone_gorenstein().unwrap(), is_cohen_macaulay && maximal == 1);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn fields_of_factorizations(generators in generators(4, 17)) {
        let sieve = Sieve::new(&generators);
        let atoms = sieve.minimal_generators();
        let (k, largest) = (atoms.len(), atoms[atoms.len() - 1]);
        let fibers = |end: i64| sieve.elements(end).into_iter().map(|n| (n, factorizations(&columns(&atoms), &[n]))).collect::<Vec<_>>();
        // All of these but the delta set are attained by this bound.
        let near = fibers(sieve.frobenius + 2 * largest);
        let (mut tame, mut omega) = (0, 1);
        for ((n, all), i) in near.iter().flat_map(|fiber| (0..k).map(move |i| (fiber, i))).filter(|((n, _), i)| sieve.has(n - atoms[*i])) {
            tame = all.iter().map(|u| all.iter().filter(|v| v[i] > 0).map(|v| distance(u, v)).min().unwrap()).fold(tame, i64::max);
            omega = all.iter().filter(|u| (0..k).all(|j| u[j] == 0 || !sieve.has(n - atoms[i] - atoms[j]))).map(|u| length(u)).fold(omega, i64::max);
        }
        let mut lengths = vec![BTreeSet::from([0])];
        (1..=2 * largest * largest).for_each(|n| lengths.push(atoms.iter().filter(|&&a| a <= n).flat_map(|a| lengths[(n - a) as usize].iter().map(|l| l + 1)).collect()));
        let deltas: BTreeSet<i64> = lengths.iter().flat_map(|set| set.iter().zip(set.iter().skip(1)).map(|(a, b)| b - a)).collect();
        for s in METHODS.map(|method| semigroup(&generators, method)) {
            prop_assert_eq!(s.catenary_degree().unwrap(), near.iter().map(|(_, all)| catenary(all)).max().unwrap());
            prop_assert_eq!((s.tame_degree().unwrap(), s.omega_primality().unwrap()), (tame.into(), omega.into()));
            prop_assert_eq!(words(&s.delta_set().unwrap()), deltas.iter().copied().collect::<Vec<_>>());
            let counts = words(&s.betti_elements().unwrap()).into_iter().map(|b| factorizations(&columns(&atoms), &[b]).len());
            prop_assert_eq!(s.uniquely_presented().unwrap(), counts.max() == Some(2));
            prop_assert_eq!(s.complete_intersection().unwrap(), Semigroup::from(s.minimal().unwrap()).betti_numbers(0).unwrap().totals[1] == k as u64 - 1);
        }
    }

    /// Far apart, so that the search has to jump: all factorizations, against the count by cones.
    #[test]
    fn factorizations_by_large_generators(generators in prop::collection::vec(1_000_000_000..9_000_000_000i64, 3), exponents in [0..150_000i64, 0..150_000, 0..150_000]) {
        let s = Semigroup::from(semigroup(&generators, METHODS[0]));
        let element = dot(&big(&generators), &big(&exponents));
        let all = s.factorizations(&element, None).unwrap().list.to_vec();
        prop_assert!(all.is_sorted_by(|u, v| u < v) && all.contains(&big(&exponents)));
        prop_assert!(all.iter().all(|u| dot(u, &big(&generators)) == element && !u.iter().any(Int::is_negative)));
        prop_assert_eq!(s.factorization_count(element).unwrap(), all.len() as i64);
    }
}
