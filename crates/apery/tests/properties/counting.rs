//! Counts, graded series and their formulas, against plain counting.

use apery::{
    AffineSemigroup, Budget, Cone, Element, ErrorKind, Formula, HilbertSeries, Int, Method, Reader, Semigroup,
};
use proptest::prelude::*;

use crate::{box_points, coprime, naive, rows, seeded, semigroup, words};

/// The number of factorizations of each number below `end`.
fn denumerants(generators: &[i64], end: usize) -> Vec<Int> {
    let mut counts = vec![Int::ZERO; end];
    counts[0] = Int::ONE;
    for &a in generators {
        (a as usize..end).for_each(|n| counts[n] = &counts[n] + &counts[n - a as usize]);
    }
    counts
}

/// Numbers that repeat and share factors.
fn related_numbers(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<i64>> {
    let number = (prop::sample::select(&[1, 2, 3, 4, 6, 12, 30, 49][..]), 1..9i64).prop_map(|(a, b)| a * b);
    prop::collection::vec(number, count)
}

/// Vectors with a positive first coordinate.
fn vectors(count: std::ops::Range<usize>, top: i64) -> impl Strategy<Value = Vec<Vec<i64>>> {
    (prop::collection::vec((1..4i64, [-top..=top, -top..=top, 0..=top]), count), 2..=4usize)
        .prop_map(|(all, width)| all.into_iter().map(|(first, rest)| [&[first], &rest[..width - 1]].concat()).collect())
}

fn cone(text: &str, method: Method) -> Cone {
    Reader::new().cone(text, &Budget::new()).unwrap().value.with_budget(Budget::new().with_method(method))
}

fn first_coordinate(width: usize) -> Vec<i64> {
    (0..width).map(|c| i64::from(c == 0)).collect()
}

fn value(formula: &Formula, n: usize) -> Option<Int> {
    let add = |(p, q): (Int, Int), (a, b): &(Int, Int)| (p * Int::from(n) * b + a * &q, q * b);
    let (above, below) = formula.coefficients(n).unwrap().iter().rev().fold((Int::ZERO, Int::ONE), add);
    (&above % &below == 0).then(|| above / below)
}

fn expanded(series: &HilbertSeries, count: usize) -> Vec<Int> {
    let small = |element: &Element| element.coordinates()[0].to_i64().unwrap();
    let inverse = denumerants(&Vec::from_iter(series.denominator.iter().map(|a| small(&a))), count);
    let term = |n: usize| {
        let reaching = series.numerator.iter().filter(|(degree, _)| small(degree) as usize <= n);
        reaching.map(|(degree, c)| c * &inverse[n - small(degree) as usize]).sum()
    };
    (0..count).map(term).collect()
}

/// The formula has these values from its start on, and neither a lower start nor a shorter period would do.
fn check_formula(formula: &Formula, terms: &[Int]) -> Result<(), TestCaseError> {
    let start = formula.start().to_i64().unwrap() as usize;
    for (n, term) in terms.iter().enumerate().skip(start.saturating_sub(1)) {
        prop_assert_eq!(value(formula, n).as_ref() == Some(term), n >= start, "at {}", n);
    }
    let period = formula.period();
    for shorter in (1..period).filter(|shorter| period.is_multiple_of(*shorter)) {
        prop_assert!(
            (0..period).any(|residue| formula.coefficients(residue) != formula.coefficients(residue + shorter))
        );
    }
    prop_assert!(formula.is_proved());
    Ok(())
}

/// The series, its formula and its later terms all go on from `expected`.
fn check_graded(cone: &Cone, expected: &[i64]) -> Result<(), TestCaseError> {
    prop_assert_eq!(words(&cone.hilbert_terms(expected.len()).unwrap()), expected);
    let terms = cone.hilbert_terms(150).unwrap().to_vec();
    prop_assert_eq!(&terms[..expected.len()], expected);
    prop_assert_eq!(&expanded(&cone.hilbert_series().unwrap(), 150), &terms);
    check_formula(&cone.hilbert_formula().unwrap(), &terms)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_knapsack_has_the_count_of_a_table(generators in related_numbers(1..12), element in 0..3000usize) {
        let expected = &denumerants(&generators, element + 1)[element];
        for method in [Method::Auto, Method::Barvinok, Method::BostanMori] {
            prop_assert_eq!(&semigroup(&generators, method).factorization_count(element).unwrap(), expected);
        }
    }

    /// These have indices on both sides of where a cone is cut, and counts on both sides of one group of primes.
    #[test]
    fn cones_and_halving_agree_on_huge_elements(generators in prop::collection::vec((1..3000i64, 1..5i64), 2..7), digits in 1..60usize) {
        let generators: Vec<i64> = generators.iter().map(|(a, b)| a * b).collect();
        let [cones, halving] = [Method::Barvinok, Method::BostanMori]
            .map(|method| semigroup(&generators, method).factorization_count(Int::from(7).pow(digits) * 12).unwrap());
        prop_assert_eq!(cones, halving);
    }

    /// These have indices on both sides of what doubles and words hold.
    #[test]
    fn cones_and_a_search_agree_on_large_generators(digits in 3..28usize, seeds in prop::collection::vec(1..i64::MAX, 3..5), times in 0..25i64) {
        let generators: Vec<Int> = seeds.iter().map(|&seed| Int::from(seed).pow(3) % Int::from(10).pow(digits) + 1).collect();
        let scale = Int::from(10).pow(digits / (generators.len() - 1));
        let element = generators.iter().sum::<Int>() * times * scale / 4;
        let s = apery::NumericalSemigroup::new(generators).unwrap();
        let [cones, search] =
            [Method::Barvinok, Method::ReducedBasis].map(|method| s.clone().with_method(method).factorization_count(&element).unwrap());
        prop_assert_eq!(cones, search);
    }

    /// Small coefficients make polytopes that are degenerate, flat or empty.
    #[test]
    fn several_equations_have_the_count_of_a_list(generators in vectors(1..8, 6), times in [(); 8].map(|()| 0..3i64), shift in -1..2i64) {
        let mut element: Vec<i64> = (0..generators[0].len()).map(|c| generators.iter().zip(times).map(|(a, t)| a[c] * t).sum()).collect();
        element[0] += shift;
        let expected = Int::from(naive::factorizations(&generators, &element).len());
        for method in [Method::Auto, Method::Barvinok, Method::BostanMori] {
            let s = AffineSemigroup::new(&generators).unwrap().with_method(method);
            prop_assert_eq!(&s.factorization_count(Element::Vector(crate::big(&element))).unwrap(), &expected);
        }
    }

    #[test]
    fn a_cone_has_the_terms_of_its_box(generators in vectors(1..12, 2)) {
        let (text, width) = (format!("saturation({generators:?})"), generators[0].len());
        let whole = cone(&text, Method::Auto);
        let (facets, equations) = (rows(&whole.facets().unwrap()), rows(&whole.equations().unwrap()));
        let term = |degree: i64| {
            let at = |form: &Vec<i64>, rest: &[i64]| form[0] * degree + form[1..].iter().zip(rest).map(|(a, x)| a * x).sum::<i64>();
            let is_inside = |rest: &&Vec<i64>| facets.iter().all(|f| at(f, rest) >= 0) && equations.iter().all(|e| at(e, rest) == 0);
            box_points(width - 1, -2 * degree..=2 * degree).iter().filter(is_inside).count() as i64
        };
        let expected: Vec<i64> = (0..6).map(term).collect();
        for method in [Method::Triangulation, Method::Barvinok] {
            check_graded(&cone(&text, method).with_grading(first_coordinate(width), 1), &expected)?;
        }
        let searched = cone(&text, Method::ReducedBasis).with_grading(first_coordinate(width), 1).hilbert_terms(6);
        prop_assert_eq!(words(&searched.unwrap()), expected);
    }

    #[test]
    fn a_system_has_the_terms_of_its_box(mut system in prop::collection::vec([(); 4].map(|()| -3..5i64), 0..7), modulus in 1..4i64) {
        system.retain(|row| row.iter().sum::<i64>() >= 0);
        let holds = |x: &[i64], row: &[i64]| row.iter().zip(x).map(|(a, x)| a * x).sum::<i64>();
        system.push([1, -1, 2, modulus]);
        let points = box_points(4, 0..=6);
        let solutions = points.iter().filter(|x| system.iter().all(|row| holds(x, row) >= 0));
        let mut expected = [0; 25];
        solutions.for_each(|x| expected[x.iter().sum::<i64>() as usize] += 1);
        for method in [Method::Triangulation, Method::Barvinok, Method::ReducedBasis] {
            let terms = cone(&format!("inequalities({system:?})"), method).with_grading([1; 4], 1).hilbert_terms(7);
            prop_assert_eq!(words(&terms.unwrap()), &expected[..7]);
        }
    }

    /// These have simplices on both sides of the lanes, of one task, and of half words.
    #[test]
    fn simplices_and_cones_agree_on_large_polytopes(generators in vectors(3..9, 60), shear in prop::sample::select(&[0, 1000, 1 << 22, 1i64 << 50][..])) {
        let sheared: Vec<Vec<i64>> = generators.iter().map(|a| [&[a[0], a[1] + shear * a[0]], &a[2..]].concat()).collect();
        let [listed, counted] = [(Method::Triangulation, &sheared), (Method::Barvinok, &generators)].map(|(method, rays)| {
            cone(&format!("saturation({rays:?})"), method).with_grading(first_coordinate(rays[0].len()), 1).hilbert_series().unwrap()
        });
        prop_assert_eq!(listed, counted);
    }

    #[test]
    fn a_semigroup_has_the_terms_of_its_elements(generators in vectors(1..7, 2), normalized: bool) {
        let width = generators[0].len();
        let given = AffineSemigroup::new(&generators).unwrap();
        let s = if normalized { given.normalization().unwrap() } else { given };
        let elements = naive::elements_up_to(&Vec::from_iter(s.generators().iter().map(|a| crate::small(a))), 8);
        let expected: Vec<i64> = (0..=8).map(|degree| elements.iter().filter(|x| x[0] == degree).count() as i64).collect();
        check_graded(&Cone::from(Semigroup::from(s)).with_grading(first_coordinate(width), 1), &expected)?;
        if normalized {
            let points = cone(&format!("normalization({generators:?})"), Method::Auto);
            check_graded(&points.with_grading(first_coordinate(width), 1), &expected)?;
        }
    }

    #[test]
    fn the_volume_is_the_sum_of_the_h_vector(mut generators in vectors(2..9, 2)) {
        generators.iter_mut().for_each(|a| a[0] = 2);
        let s = AffineSemigroup::new(&generators).unwrap();
        let sum: Int = s.clone().with_method(Method::Slices).h_vector().unwrap().iter().sum();
        prop_assert_eq!(s.with_method(Method::Triangulation).degree().unwrap(), sum);
    }

    #[test]
    fn the_formula_for_factorizations_is_that_of_a_table(generators in prop::collection::vec(1..11i64, 1..6)) {
        let formula = semigroup(&generators, Method::Auto).factorization_formula().unwrap();
        check_formula(&formula, &denumerants(&generators, 8 * formula.period()))?;
    }

    #[test]
    fn the_last_number_with_few_factorizations_is_that_of_a_table(mut generators in coprime(5, 30), repeats: bool, p in 0..12i64) {
        if repeats || generators.len() == 1 {
            generators.push(generators[0]);
        }
        let expected = denumerants(&generators, 12_000).iter().rposition(|count| *count <= p).map_or(-1, |n| n as i64);
        for method in crate::METHODS {
            prop_assert_eq!(semigroup(&generators, method).p_frobenius_number(p as u64).unwrap(), expected);
        }
    }
}

/// Its 300 rays are too many for one pivot, so it is cut into pyramids: over faces if it is a system, and else by placing.
#[test]
fn a_cone_of_many_rays_has_one_series_in_each_description() {
    let parabola: Vec<[i64; 3]> = (0..300).map(|x| [x, x * x, 1]).collect();
    let mut edges: Vec<[i64; 3]> = (0..299).map(|x| [-2 * x - 1, 1, x * (x + 1)]).collect();
    edges.push([299, -1, 0]);
    // Each column of the polygon, from the parabola up to the chord.
    let points: i64 = (0..300).map(|x| 299 * x - x * x + 1).sum();
    for text in [format!("saturation({parabola:?})"), format!("inequalities({edges:?})")] {
        assert_eq!(
            cone(&text, Method::Triangulation).with_grading([0, 0, 1], 1).hilbert_terms(2).unwrap(),
            [1, points]
        );
    }
}

/// By Pick's theorem, a lattice triangle whose edges are primitive has (A·n² + 3n)/2 + 1 points, with A twice its area.
#[test]
fn a_huge_triangle_has_the_formula_of_pick() {
    let formula = cone("polytope([[0, 0], [10^30, 1], [1, 10^20 + 1]])", Method::Auto).hilbert_formula().unwrap();
    let area = Int::from(10).pow(30) * (Int::from(10).pow(20) + 1) - 1;
    assert_eq!(formula.coefficients(0).unwrap(), [(1.into(), 1.into()), (3.into(), 2.into()), (area, 2.into())]);
}

/// McAllister and Woods: this triangle has the denominator d, and yet a polynomial.
#[test]
fn a_period_can_collapse() {
    let formula = cone("polytope([[0, 0], [1, 1008/1009], [1009, 0]])", Method::Auto).hilbert_formula().unwrap();
    assert_eq!((formula.period(), value(&formula, 1)), (1, Some(1010.into())));
}

#[test]
fn a_long_period_is_named() {
    let of_a_cone = cone("polytope([[1/1009], [1012/1013]])", Method::Auto).hilbert_formula().unwrap_err();
    let of_numbers = semigroup(&[1009, 1013], Method::Auto).factorization_formula().unwrap_err();
    for error in [of_a_cone, of_numbers] {
        assert!(error.kind() == ErrorKind::Limit && error.reason().contains("1022117"), "{error}");
    }
}

#[test]
fn a_grading_that_is_not_positive_names_the_generator() {
    for text in ["[[1, 0], [1, 2], [3, 1]]", "saturation([[1, 0], [1, 2], [3, 1]])", "inequalities([[2, -1]])"] {
        let error = cone(text, Method::Auto).with_grading([2, -1], 1).hilbert_terms(3).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.reason().contains("(1, 2)"), "{error}");
    }
}

#[test]
fn a_file_has_the_grading_that_it_has_at_home() {
    let terms = |text: &str| {
        let cone = Reader::new().cone_file(text.as_bytes(), None, &Budget::new()).unwrap().value;
        words(&cone.hilbert_terms(5).unwrap())
    };
    assert_eq!(terms("amb_space 2 cone 2 4 0 0 4 grading 2 4"), [1, 1, 2, 2, 3]);
    assert_eq!(terms("amb_space 2 cone 2 4 0 0 4 grading 2 4 NoGradingDenom"), [1, 0, 1, 0, 2]);
    assert_eq!(terms("amb_space 2 normalization 2 4 0 0 4 total_degree"), [1, 2, 3, 4, 5]);
    assert_eq!(terms("amb_space 3 polytope 2 1/2 0 1/2 1"), [1, 0, 3, 0, 5]);
}
