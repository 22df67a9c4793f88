//! Resolutions, tangent cones and the properties of a ring, against their definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use apery::{AffineSemigroup, Budget, Census, ErrorKind, FreeResolution, Int, Method, Semigroup, Value};
use proptest::prelude::*;

use crate::affine::pointed;
use crate::naive::{LIKE_ZERO, Sieve, factorizations, minus, rank_modulo, reduced_homology};
use crate::{METHODS, box_points, coprime, rows, seeded, semigroup, small};

fn degree(s: &Semigroup, exponents: &[Int]) -> Vec<Int> {
    let column = |c: usize| s.generators().iter().zip(exponents).map(|(a, e)| &a.coordinates()[c] * e).sum();
    (0..s.ambient_dimension()).map(column).collect()
}

/// It is a graded complex with no units, in the degrees of the Betti numbers.
fn check_complex(s: &Semigroup, characteristic: u64) -> FreeResolution {
    let resolution = s.resolution(characteristic).unwrap();
    let degrees: Vec<Vec<_>> = resolution.degrees.iter().map(|degrees| degrees.iter().collect()).collect();
    let betti = s.clone().with_method(Method::DivisorComplexes).betti_numbers(characteristic).unwrap();
    let expected = betti.graded.iter().flat_map(|b| vec![(b.index, &b.degree); b.rank as usize]);
    assert!(degrees.iter().enumerate().flat_map(|(i, own)| own.iter().map(move |d| (i, d))).eq(expected));
    assert_eq!(resolution.totals, betti.totals);

    let monomials = resolution.monomials.to_vec();
    let weights = Vec::from_iter(monomials.iter().map(|exponents| degree(s, exponents)));
    assert!(monomials.iter().all(|exponents| exponents.iter().any(Int::is_positive)));
    let sum = |a: &[Int], b: &[Int]| Vec::from_iter(a.iter().zip(b).map(|(x, y)| x + y));
    for (index, terms) in resolution.maps.iter().enumerate() {
        let before = index.checked_sub(1).map_or(&[][..], |index| &resolution.maps[index]);
        let columns = Vec::from_iter(before.chunk_by(|a, b| a.column == b.column));
        let mut product = BTreeMap::<_, Int>::new();
        for term in terms {
            let total = sum(degrees[index][term.row].coordinates(), &weights[term.monomial]);
            assert_eq!(total, degrees[index + 1][term.column].coordinates());
            for other in columns.get(term.row).copied().unwrap_or_default() {
                let key = (other.row, term.column, sum(&monomials[other.monomial], &monomials[term.monomial]));
                *product.entry(key).or_default() += &other.coefficient * &term.coefficient;
            }
        }
        let is_zero =
            |c: &Int| if characteristic == 0 { c.is_zero() } else { (c % Int::from(characteristic)).is_zero() };
        assert!(product.values().all(is_zero));
    }
    resolution
}

/// In each degree of a basis element, the complex of vector spaces has only the one dimension of the ring as its homology.
fn check_exact(s: &Semigroup, characteristic: u64) {
    let resolution = check_complex(s, characteristic);
    let generators = Vec::from_iter(s.generators().iter().map(|a| small(a.coordinates())));
    let degrees: Vec<Vec<Vec<i64>>> =
        resolution.degrees.iter().map(|own| own.iter().map(|d| small(d.coordinates())).collect()).collect();
    let monomials = rows(&resolution.monomials);
    let p = if characteristic == 0 { LIKE_ZERO } else { characteristic as i64 };
    for top in BTreeSet::from_iter(degrees.iter().flatten()) {
        let multiples = |(place, own): (usize, &Vec<i64>)| {
            let rest = minus(top, own);
            let all = if rest[0] < 0 { Vec::new() } else { factorizations(&generators, &rest) };
            all.into_iter().map(move |u| (place, u))
        };
        let bases: Vec<Vec<(usize, Vec<i64>)>> =
            degrees.iter().map(|own| own.iter().enumerate().flat_map(multiples).collect()).collect();
        if bases.iter().any(|basis| basis.len() > 150) {
            continue;
        }
        let mut ranks = vec![1];
        for (terms, pair) in resolution.maps.iter().zip(bases.windows(2)) {
            let image = |(column, u): &(usize, Vec<i64>)| {
                let mut image = vec![0; pair[0].len()];
                for term in terms.iter().filter(|term| term.column == *column) {
                    let product = Vec::from_iter(u.iter().zip(&monomials[term.monomial]).map(|(a, b)| a + b));
                    let place = pair[0].iter().position(|(row, v)| *row == term.row && *v == product).unwrap();
                    image[place] = term.coefficient.to_i64().unwrap().rem_euclid(p);
                }
                image
            };
            ranks.push(rank_modulo(pair[1].iter().map(image).collect(), p));
        }
        ranks.push(0);
        assert!(bases.iter().map(Vec::len).eq(ranks.windows(2).map(|pair| pair[0] + pair[1])), "in degree {top:?}");
    }
}

/// In value b and length l, the Koszul complex of the tangent cone has the sets F for which b − ΣF has order l − |F|. Those with
/// that order or more are a simplicial complex, and a cone over its part for l + 1 leaves the relative homology.
fn tangent_cone_betti(generators: &[i64], p: i64) -> BTreeMap<(usize, i64), u64> {
    let last = generators[0] * generators[generators.len() - 1] + generators.iter().sum::<i64>();
    let mut orders: Vec<Option<i64>> = vec![Some(0)];
    for n in 1..=last {
        let below = generators.iter().filter(|a| **a <= n).filter_map(|a| orders[(n - a) as usize]);
        orders.push(below.max().map(|order| order + 1));
    }
    let count = generators.len();
    let mut numbers = BTreeMap::new();
    for value in 0..=last {
        let length_through = |face: u32| {
            let rest = value - (0..count).filter(|i| face >> i & 1 == 1).map(|i| generators[i]).sum::<i64>();
            orders[usize::try_from(rest).ok()?].map(|order| order + i64::from(face.count_ones()))
        };
        for length in BTreeSet::from_iter((0..1 << count).filter_map(length_through)) {
            let is_face = |face: &u32| length_through(face % (1 << count)) >= Some(length + i64::from(face >> count));
            let faces = Vec::from_iter((0..2 << count).filter(is_face));
            for (index, rank) in reduced_homology(&faces, count + 1, p).into_iter().enumerate() {
                *numbers.entry((index, length)).or_default() += rank;
            }
        }
    }
    numbers.retain(|_, rank| *rank > 0);
    numbers
}

/// Points of a triangle or a segment with this side, at height 1, and its vertices if it `is_simplicial`.
fn projective(is_simplicial: bool) -> impl Strategy<Value = Vec<Vec<i64>>> {
    (1..3usize, 2..7i64).prop_flat_map(move |(dimension, side)| {
        let side = if dimension == 1 { 2 * side } else { side.min(4) };
        let mut points = box_points(dimension, 0..=side);
        points.retain(|point| point.iter().sum::<i64>() <= side);
        let is_vertex = move |point: &Vec<i64>| is_simplicial && point.iter().all(|x| x % side == 0);
        let vertices = Vec::from_iter(points.iter().filter(|point| is_vertex(point)).cloned());
        prop::sample::subsequence(points.clone(), 2..=points.len().min(7)).prop_map(move |chosen| {
            BTreeSet::from_iter(chosen.iter().chain(&vertices)).iter().map(|p| [&[1], &p[..]].concat()).collect()
        })
    })
}

/// The integer points up to this height over the box of the generators.
fn low_points(generators: &[Vec<i64>], height: i64) -> Vec<Vec<i64>> {
    let side = generators.iter().flatten().max().unwrap();
    let level =
        |h: i64| box_points(generators[0].len() - 1, 0..=h * side).into_iter().map(move |p| [vec![h], p].concat());
    (0..=height).flat_map(level).collect()
}

fn count_sums_of_gaps(gaps: &[i64]) -> usize {
    BTreeSet::from_iter(gaps.iter().flat_map(|a| gaps.iter().map(move |b| a + b))).len()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn numerical_resolutions_are_exact(generators in prop::collection::vec(7..45i64, 1..7), p in prop::sample::select(&[0, 2, 3])) {
        check_exact(&semigroup(&generators, Method::Auto).into(), p);
        let [table, groebner] = [Method::Table, Method::Groebner].map(|method| semigroup(&generators, method).resolution(p));
        prop_assert_eq!(table, groebner);
    }

    #[test]
    fn affine_resolutions_are_exact(generators in pointed(7), p in prop::sample::select(&[0, 2, 5])) {
        check_exact(&AffineSemigroup::new(generators).unwrap().into(), p);
    }

    #[test]
    fn long_generators_have_resolutions(numbers in prop::collection::vec("[1-9][0-9]{40}", 2..6)) {
        check_complex(&numbers.join(" ").parse().unwrap(), 0);
    }

    #[test]
    fn a_tangent_cone_has_the_homology_of_its_koszul_complex(generators in coprime(5, 24)) {
        let minimal = Sieve::new(&generators).minimal_generators();
        let s = semigroup(&generators, Method::Auto);
        let expected = tangent_cone_betti(&minimal, LIKE_ZERO);
        let graded = s.tangent_cone_betti_numbers(0).unwrap().graded;
        let found = graded.iter().map(|b| ((b.index, small(b.degree.coordinates())[0]), b.rank));
        prop_assert_eq!(&found.collect::<BTreeMap<_, _>>(), &expected);
        let regularity = expected.keys().map(|(index, length)| length - *index as i64).max().unwrap();
        prop_assert_eq!(s.regularity().unwrap(), regularity);
        let on_a_line = AffineSemigroup::new(generators.iter().map(|a| [2 * a, -6 * a])).unwrap();
        prop_assert_eq!(on_a_line.regularity().unwrap(), regularity);
    }

    #[test]
    fn the_regularity_is_the_last_row_of_the_betti_table(generators in any::<bool>().prop_flat_map(projective)) {
        let s = AffineSemigroup::new(generators).unwrap();
        let graded = s.betti_numbers(0).unwrap().graded;
        let last_row = graded.iter().map(|b| small(b.degree.coordinates())[0] - b.index as i64).max().unwrap();
        prop_assert_eq!(s.regularity().unwrap(), last_row);
        for method in [Method::Leads, Method::Normality, Method::Decomposition, Method::Resolution] {
            match s.clone().with_method(method).regularity() {
                Ok(regularity) => prop_assert_eq!(regularity, last_row),
                Err(error) => prop_assert_eq!(error.argument(), Some("method")),
            }
        }
    }

    #[test]
    fn the_feng_rao_distance_is_the_least_later_count_of_divisors(generators in coprime(5, 40), first in 0..200i64, factor in 1..3i64) {
        let sieve = Sieve::new(&generators);
        let divisors = |x: i64| (0..=x).filter(|&a| sieve.has(a) && sieve.has(x - a)).count();
        let counts = Vec::from_iter(sieve.elements(first + 150).into_iter().map(|x| (x, divisors(x))));
        let least = |s: i64| Value::Integer(counts.iter().filter(|(x, _)| *x >= s).map(|(_, n)| *n).min().unwrap().into());
        let s = Semigroup::from(semigroup(&Vec::from_iter(generators.iter().map(|a| a * factor)), Method::Auto));
        let fields = ["feng_rao_distance".parse().unwrap()];
        let mut found = Vec::new();
        let keep = |x: &Int, mut values: Vec<Value>| {
            found.push((x.to_i64().unwrap() / factor, values.remove(0)));
            ControlFlow::Continue(())
        };
        s.for_each_element((first * factor).into()..=((first + 100) * factor).into(), &fields, keep).unwrap();
        let expected = Vec::from_iter((first..=first + 100).filter(|&x| sieve.has(x)).map(|x| (x, least(x))));
        prop_assert_eq!(&found, &expected);
        for (x, distance) in expected.into_iter().step_by(7) {
            prop_assert_eq!(s.element_fields(x * factor, &fields).unwrap(), [distance]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A hole whose large multiples are all elements exists at height 4 or less, if at all.
    #[test]
    fn a_seminormal_semigroup_has_no_hole_whose_large_multiples_are_elements(generators in any::<bool>().prop_flat_map(projective)) {
        let s = AffineSemigroup::new(generators.clone()).unwrap();
        let has = |x: &[i64], times: i64| s.contains(x.iter().map(|c| c * times)).unwrap();
        let expected = !low_points(&generators, 4).iter().any(|x| !has(x, 1) && has(x, 1000) && has(x, 1001));
        prop_assert_eq!(s.seminormal().unwrap(), expected);
        prop_assert_eq!(AffineSemigroup::new(generators).unwrap().with_method(Method::Holes).seminormal().unwrap(), expected);
    }

    /// By Trung, each v with v + 2λ in S for two of Λ must have v + a in S for every generator a.
    #[test]
    fn a_buchsbaum_ring_meets_the_criterion_of_trung(generators in projective(true)) {
        let s = AffineSemigroup::new(generators.clone()).unwrap();
        let lambda = Vec::from_iter(s.default_lambda().unwrap().iter().map(|a| small(a)));
        let has = |v: &[i64], a: &[i64], times: i64| s.contains(v.iter().zip(a).map(|(v, a)| v + a * times)).unwrap();
        let mut candidates = rows(&s.apery_set(&s.default_lambda().unwrap()).unwrap());
        for _ in 0..2 {
            candidates.extend(candidates.clone().iter().flat_map(|w| lambda.iter().map(move |a| minus(w, a))));
        }
        let is_near = |v: &&Vec<i64>| lambda.iter().filter(|a| has(v, a, 2)).count() >= 2;
        let expected = candidates.iter().filter(is_near).all(|v| generators.iter().all(|a| has(v, a, 1)));
        prop_assert_eq!(s.buchsbaum().unwrap(), expected);
    }

    /// With few gaps above the multiplicity, some are Buchweitz.
    #[test]
    fn buchweitz_counts_the_sums_of_gaps(m in 2..26i64, left_out in prop::collection::vec(1..12i64, 0..6), others in coprime(6, 40)) {
        let dense = Vec::from_iter((m..2 * m).filter(|a| *a <= m + 1 || !left_out.contains(&(2 * m - a))));
        for generators in [dense, others] {
            let gaps = Sieve::new(&generators).gaps();
            let expected = gaps.len() >= 2 && count_sums_of_gaps(&gaps) > 3 * (gaps.len() - 1);
            for method in METHODS {
                prop_assert_eq!(semigroup(&generators, method).buchweitz().unwrap(), expected);
            }
        }
    }
}

/// The counts are Komeda's, in *Non-Weierstrass numerical semigroups*.
#[test]
fn the_census_finds_the_buchweitz_semigroups() {
    let census = Census::up_to_genus(21).unwrap().filter("buchweitz".parse().unwrap());
    assert_eq!(crate::words(&census.counts().unwrap())[15..], [0, 2, 6, 15, 31, 67, 145]);
}

/// Not all of its pivots are ±1.
#[test]
fn denominators_are_cleared() {
    let exponents = box_points(2, 0..=4).into_iter().filter(|p| p[0] + p[1] <= 4 && p != &[1, 1] && p != &[0, 3]);
    let s = AffineSemigroup::new(exponents.map(|p| [1, p[0], p[1]])).unwrap();
    let resolution = check_complex(&s.into(), 0);
    assert!(resolution.maps.iter().flatten().any(|term| term.coefficient.abs() > 1));
}

#[test]
fn maps_past_a_limit_leave_their_betti_numbers() {
    let curve = AffineSemigroup::new((0..=12).map(|i| [1, i])).unwrap();
    let error = curve.with_budget(Budget::new().with_max_memory(16 << 20)).resolution(0).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.reason().starts_with("the Betti numbers are 1, 66, 440, 1485,"), "{error}");
}

#[test]
fn divisors_are_counted_beside_a_huge_generator() {
    let a = Int::from(10).pow(30);
    let s: Semigroup = format!("3 {}", &a + 0).parse().unwrap();
    let distance = |x: Int| s.element_fields(x, &["feng_rao_distance".parse().unwrap()]).unwrap().remove(0);
    // a + 3 has the divisors 0, 3, a and itself, and 2a only 0, a and itself.
    assert_eq!(distance(&a + 3), Value::Integer(3.into()));
    assert_eq!(distance(&a * 2 + 1), Value::Integer(6.into()));
}
