//! Rays, facets, faces and circuits, against trials of every subset.

use std::collections::BTreeSet;

use apery::{AffineSemigroup, Budget, Cone, Int, Lattice, Method, Reader, Semigroup};
use proptest::prelude::*;

use crate::naive::gcd;
use crate::{coprime, rows, seeded, semigroup, words};

type Matrix = Vec<Vec<i64>>;

fn product(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn primitive(vector: Vec<i64>) -> Vec<i64> {
    let divisor = vector.iter().fold(0, |all, x| gcd(all, x.abs())).max(1);
    vector.iter().map(|x| x / divisor).collect()
}

/// A basis of the rational vectors on which all `forms` are 0.
fn null_space(forms: &[Vec<i64>], width: usize) -> Matrix {
    let mut basis: Matrix = (0..width).map(|i| (0..width).map(|j| i64::from(i == j)).collect()).collect();
    for form in forms {
        let Some(place) = basis.iter().position(|vector| product(form, vector) != 0) else { continue };
        let pivot = basis.remove(place);
        for vector in &mut basis {
            let (a, b) = (product(form, &pivot), product(form, vector));
            *vector = primitive(vector.iter().zip(&pivot).map(|(x, y)| a * x - b * y).collect());
        }
    }
    basis
}

fn rank(vectors: &[Vec<i64>], width: usize) -> usize {
    width - null_space(vectors, width).len()
}

fn subsets(all: &[Vec<i64>]) -> impl Iterator<Item = Matrix> {
    (0..1 << all.len()).map(move |set| (0..all.len()).filter(|i| set >> i & 1 == 1).map(|i| all[i].clone()).collect())
}

/// The primitive vectors that some of `forms` leave alone, in both directions.
fn lines(forms: &[Vec<i64>], equations: &[Vec<i64>], width: usize) -> BTreeSet<Vec<i64>> {
    let spaces = subsets(forms).map(|some| null_space(&[&some, equations].concat(), width));
    let single = spaces.filter(|basis| basis.len() == 1).map(|basis| basis[0].clone());
    single.flat_map(|vector| [vector.iter().map(|x| -x).collect(), vector]).collect()
}

fn rays_of(forms: &[Vec<i64>], equations: &[Vec<i64>], width: usize) -> Matrix {
    let is_inside = |ray: &Vec<i64>| forms.iter().all(|form| product(form, ray) >= 0);
    lines(forms, equations, width).into_iter().filter(is_inside).collect()
}

/// Each face is the set of the rays on some of the `forms`.
fn faces(forms: &[Vec<i64>], rays: &[Vec<i64>]) -> BTreeSet<Matrix> {
    let mut faces = BTreeSet::from([rays.to_vec()]);
    for form in forms {
        let on_it = |face: &Matrix| face.iter().filter(|ray| product(form, ray) == 0).cloned().collect();
        faces.extend(faces.iter().map(on_it).collect::<Vec<Matrix>>());
    }
    faces
}

fn f_vector(forms: &[Vec<i64>], rays: &[Vec<i64>], width: usize) -> Vec<i64> {
    let mut counts = vec![0; rank(rays, width) + 1];
    faces(forms, rays).iter().for_each(|face| counts[rank(face, width)] += 1);
    counts
}

fn cone(text: &str) -> Cone {
    Reader::new().cone(text, &Budget::new()).unwrap().value
}

fn vectors(width: std::ops::Range<usize>, count: std::ops::Range<usize>, low: i64) -> impl Strategy<Value = Matrix> {
    width.prop_flat_map(move |width| prop::collection::vec(prop::collection::vec(low..3i64, width), count.clone()))
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The same cone by its inequalities and by its rays. It often has a lower dimension.
    #[test]
    fn a_system_has_the_rays_and_faces_of_its_subsets(given in vectors(1..7, 1..5, -2)) {
        let width = given[0].len();
        let forms = [given.clone(), null_space(&[], width)].concat();
        let rays = rays_of(&forms, &[], width);
        let counts = f_vector(&forms, &rays, width);
        let by_system = cone(&format!("inequalities({given:?})"));
        prop_assert_eq!(by_system.dimension().unwrap(), rank(&rays, width));
        prop_assert_eq!(&rows(&by_system.extreme_rays().unwrap()), &rays);
        prop_assert_eq!(&words(&by_system.f_vector().unwrap()), &counts);
        prop_assume!(!rays.is_empty());
        let (facets, equations) = (rows(&by_system.facets().unwrap()), rows(&by_system.equations().unwrap()));
        prop_assert_eq!(facets.len() as i64, counts[counts.len() - 2]);
        prop_assert_eq!(&rays_of(&facets, &equations, width), &rays);
        let sums = rays.windows(2).map(|pair| Vec::from_iter(pair[0].iter().zip(&pair[1]).map(|(x, y)| x + y)));
        let by_rays = Cone::from(Semigroup::from(AffineSemigroup::new(sums.chain(rays.clone())).unwrap()));
        prop_assert_eq!(rows(&by_rays.facets().unwrap()), facets);
        prop_assert_eq!(rows(&by_rays.equations().unwrap()), equations);
        prop_assert_eq!(words(&by_rays.f_vector().unwrap()), counts);
        for method in [Method::LinearPrograms, Method::DoubleDescription] {
            let forced = Cone::from(by_rays.semigroup().unwrap().with_method(method));
            prop_assert_eq!(&rows(&forced.extreme_rays().unwrap()), &rays);
        }
    }

    /// Points with few values lie on many common facets. Scaling a coordinate past 2^64 changes no face.
    #[test]
    fn generators_have_the_facets_of_their_subsets(mut points in vectors(4..8, 7..12, 1), is_huge: bool) {
        points.iter_mut().for_each(|point| point[0] = 1);
        let width = points[0].len();
        prop_assume!(rank(&points, width) == width);
        let facets = rays_of(&points, &[], width);
        let scale = Int::from(3).pow(if is_huge { 50 } else { 0 });
        let scaled = |point: &Vec<i64>| Vec::from_iter(point.iter().zip(0..).map(|(x, c)| scale.pow(c % 2) * *x));
        let found = Cone::from(Semigroup::from(AffineSemigroup::new(points.iter().map(scaled)).unwrap()));
        prop_assert!(is_huge || rows(&found.facets().unwrap()) == facets);
        prop_assert_eq!(words(&found.f_vector().unwrap()), f_vector(&facets, &points, width));
    }

    #[test]
    fn the_circuits_are_the_lines_that_zeros_leave(matrix in vectors(2..9, 1..4, -2), is_huge: bool) {
        let width = matrix[0].len();
        let lines = lines(&null_space(&[], width), &matrix, width);
        let expected = Vec::from_iter(lines.into_iter().filter(|line| *line > vec![0; width]));
        let scale = Int::from(3).pow(if is_huge { 50 } else { 0 });
        let columns = (0..width).map(|c| Vec::from_iter(matrix.iter().map(|row| &scale * row[c])));
        prop_assert_eq!(rows(&Lattice::relations(columns).unwrap().circuits().unwrap()), expected);
    }

    #[test]
    fn every_method_gives_the_hilbert_basis_of_the_plane(rays in [[-200..200i64, 1..200], [-200..200i64, 1..200]]) {
        let [[a, b], [c, d]] = rays;
        prop_assume!(a * d != b * c);
        let by = |method| {
            let budget = Budget::new().with_method(method);
            Semigroup::parse(&format!("saturation({rays:?})"), &budget).unwrap().generators()
        };
        prop_assert_eq!(by(Method::ContinuedFraction), by(Method::Triangulation));
        prop_assert_eq!(by(Method::ContinuedFraction), by(Method::Conformal));
    }

    /// Its pyramids are divided again, and completion shares no step with that.
    #[test]
    fn a_triangulation_in_many_dimensions_gives_what_completion_does(forms in vectors(5..8, 1..4, -1), left_out: usize) {
        prop_assume!(cone(&format!("inequalities({forms:?})")).dimension().unwrap() > 1);
        let by = |method| {
            let budget = Budget::new().with_method(method);
            Semigroup::parse(&format!("inequalities({forms:?})"), &budget).unwrap().affine().unwrap().generators().to_vec()
        };
        let mut basis = by(Method::Triangulation);
        prop_assert_eq!(&basis, &by(Method::Conformal));
        let of = |generators: &[Vec<Int>]| AffineSemigroup::new(generators).unwrap().with_method(Method::Triangulation);
        prop_assert_eq!(of(&basis).hole().unwrap(), None);
        let point = basis.remove(left_out % basis.len());
        let is_a_hole = of(&basis).normalization().unwrap().generators().contains(&point);
        prop_assert!(!is_a_hole || of(&basis).hole().unwrap().is_some());
    }

    #[test]
    fn equations_have_the_facets_of_their_rays(equations in vectors(2..6, 1..4, -4)) {
        let width = equations[0].len();
        let rays = rays_of(&null_space(&[], width), &equations, width);
        prop_assume!(!rays.is_empty());
        let [by_system, by_rays] = [format!("equations({equations:?})"), format!("{rays:?}")].map(|text| cone(&text));
        prop_assert_eq!(rows(&by_system.extreme_rays().unwrap()), rays);
        prop_assert_eq!(by_system.facets().unwrap(), by_rays.facets().unwrap());
    }

    #[test]
    fn the_kunz_face_is_cut_out_by_the_tight_inequalities(generators in coprime(6, 40)) {
        let s = semigroup(&generators, Method::Auto);
        let m = s.multiplicity().to_i64().unwrap() as usize;
        let element = |r: usize| (r..).step_by(m).find(|n| s.contains(*n).unwrap()).unwrap();
        let apery: Vec<usize> = (0..m).map(element).collect();
        let tight = (1..m).flat_map(|i| (i..m).map(move |j| (i, j))).filter(|&(i, j)| apery[i] + apery[j] == apery[(i + j) % m]);
        let form = |(i, j)| (1..m).map(|k| i64::from(k == i) + i64::from(k == j) - i64::from(k == (i + j) % m)).collect();
        prop_assert_eq!(s.kunz_face_dimension().unwrap(), null_space(&Vec::from_iter(tight.map(form)), m - 1).len());
    }
}

/// Consecutive Fibonacci numbers have the shortest continued fraction for their length.
#[test]
fn the_plane_takes_entries_of_any_length() {
    let s = Semigroup::parse("saturation([[1, 0], [fibonacci(2000), fibonacci(2001)]])", &Budget::new()).unwrap();
    let basis = s.affine().unwrap().generators().to_vec();
    assert_eq!(basis.len(), 1002);
    let determinant = |pair: &[Vec<Int>]| (&pair[0][0] * &pair[1][1] - &pair[0][1] * &pair[1][0]).abs();
    assert!(basis.windows(2).all(|pair| determinant(pair) == 1));
}

#[test]
fn a_cone_needs_no_hilbert_basis() {
    let thin = cone("normalization(saturation([[1, 0, 0], [1, 10^30, 0], [1, 0, 10^30]]))");
    assert_eq!(words(&thin.f_vector().unwrap()), [1, 3, 3, 1]);
    assert!(thin.given_semigroup().is_none());
    assert_eq!(cone("saturation(equations([[1, 1]], [5]))").semigroup().unwrap().to_string(), "⟨(0, 1), (1, 0)⟩");
}

#[test]
fn a_half_line_has_one_facet_whichever_way_it_points() {
    let facets = |text: &str| cone(text).facets().unwrap();
    assert_eq!(facets("equations([[-9, 4, 7], [7, -8, 6]])"), facets("[[80, 103, 44]]"));
    let negative = Reader::new().cone_file(b"amb_space 1 inequalities 1 -1", None, &Budget::new()).unwrap().value;
    assert_eq!(rows(&negative.facets().unwrap()), [[-1]]);
}

#[test]
fn a_simplicial_cone_has_more_faces_than_a_word_holds() {
    let counts = cone(&format!("{:?}", null_space(&[], 70))).f_vector().unwrap();
    assert_eq!(counts.iter().sum::<Int>(), Int::from(2).pow(70));
}
