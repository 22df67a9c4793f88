//! Linear systems, against a trial of every point of a box.

use std::collections::BTreeSet;

use apery::{Budget, Int, LinearSystem, Method, Relation, Solutions};
use proptest::prelude::*;

use crate::{big, box_points, dot, rows, seeded, small};

const SEARCHES: [Method; 3] = [Method::Auto, Method::Propagation, Method::ReducedBasis];

/// A form, a number that picks its relation, and a right side.
type Row = (Vec<i64>, u8, i64);

#[derive(Clone, Debug)]
struct Plain {
    is_natural: Vec<bool>,
    rows: Vec<Row>,
}

fn relation(kind: u8) -> Relation {
    match kind {
        0 | 1 => Relation::Equal,
        2 => Relation::AtMost,
        3 => Relation::AtLeast,
        4 => Relation::Below,
        5 => Relation::Above,
        modulus => Relation::Congruent((modulus - 4).into()),
    }
}

fn product(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn unit(place: usize, width: usize) -> Vec<i64> {
    (0..width).map(|c| i64::from(c == place)).collect()
}

fn difference(a: &[i64], b: &[i64]) -> Vec<i64> {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

impl Plain {
    fn width(&self) -> usize {
        self.is_natural.len()
    }

    fn holds(&self, point: &[i64]) -> bool {
        let meets = |(form, kind, right): &Row| {
            let value = product(form, point) - right;
            [value == 0, value == 0, value <= 0, value >= 0, value < 0, value > 0]
                .get(usize::from(*kind))
                .copied()
                .unwrap_or_else(|| value % i64::from(kind - 4) == 0)
        };
        self.rows.iter().all(meets) && self.is_natural.iter().zip(point).all(|(is_natural, x)| !is_natural || *x >= 0)
    }

    fn homogeneous(&self) -> Plain {
        let weak = |kind: u8| if (4..=5).contains(&kind) { kind - 2 } else { kind };
        Plain { rows: self.rows.iter().map(|(form, kind, _)| (form.clone(), weak(*kind), 0)).collect(), ..self.clone() }
    }

    fn within(mut self, reach: i64) -> Plain {
        for place in 0..self.width() {
            self.rows.extend([(unit(place, self.width()), 2, reach), (unit(place, self.width()), 3, -reach)]);
        }
        self
    }

    fn points(&self, reach: i64) -> Vec<Vec<i64>> {
        box_points(self.width(), -reach..=reach).into_iter().filter(|point| self.holds(point)).collect()
    }

    fn system(&self, method: Method) -> LinearSystem {
        self.in_unknowns(&Vec::from_iter((0..self.width()).map(|place| big(&unit(place, self.width())))), method)
    }

    /// The system in the y with x = `matrix`·y.
    fn in_unknowns(&self, matrix: &[Vec<Int>], method: Method) -> LinearSystem {
        let natural = (0..self.width()).filter(|&place| self.is_natural[place]);
        let signs = natural.map(|place| (unit(place, self.width()), 3, 0));
        let mut system = LinearSystem::in_integers(self.width()).unwrap();
        for (form, kind, right) in self.rows.iter().cloned().chain(signs) {
            let coefficient = |c: usize| matrix.iter().zip(&form).map(|(row, a)| &row[c] * *a).sum::<Int>();
            system = system.with((0..self.width()).map(coefficient), relation(kind), right).unwrap();
        }
        system.with_budget(Budget::new().with_method(method))
    }
}

fn plain(widths: std::ops::RangeInclusive<usize>, most_rows: usize, size: i64) -> impl Strategy<Value = Plain> {
    widths.prop_flat_map(move |width| {
        let row = (prop::collection::vec(-size..=size, width), 0..9u8, -2 * size..=3 * size);
        let signs = prop::collection::vec(prop::bool::weighted(0.6), width);
        (signs, prop::collection::vec(row, 0..=most_rows)).prop_map(|(is_natural, rows)| Plain { is_natural, rows })
    })
}

/// A matrix of determinant 1 whose entries have about so many bits.
fn unimodular(width: usize, bits: usize, seed: u64) -> Vec<Vec<Int>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut matrix: Vec<Vec<Int>> = (0..width).map(|place| big(&unit(place, width))).collect();
    while width > 1 && matrix.iter().flatten().all(|x| x.abs() < Int::from(2).pow(bits)) {
        let (to, from) = (random.usize(..width), random.usize(1..width));
        let factor = random.i64(-999..1000);
        matrix[to] = matrix[to].iter().zip(&matrix[(to + from) % width]).map(|(x, y)| x + y * factor).collect();
    }
    matrix
}

/// Whether `point` less some of `steps` is in `ends`, by way of points that `holds`. Each step lowers some slack.
fn reaches(point: &[i64], ends: &dyn Fn(&[i64]) -> bool, steps: &[Vec<i64>], holds: &dyn Fn(&[i64]) -> bool) -> bool {
    let mut point = point.to_vec();
    while let Some(lower) = steps.iter().map(|step| difference(&point, step)).find(|lower| holds(lower)) {
        point = lower;
    }
    ends(&point)
}

/// Checks the three lists by their definitions, on every point of a box.
fn check_lists(plain: &Plain, found: &Solutions) -> Result<(), TestCaseError> {
    const REACH: i64 = 6;
    let [solutions, directions, free] = [&found.solutions, &found.directions, &found.free].map(rows);
    let cone = plain.homogeneous();
    let is_line = |vector: &[i64]| cone.holds(vector) && cone.holds(&Vec::from_iter(vector.iter().map(|x| -x)));
    prop_assert!(free.iter().all(|line| is_line(line)));
    let spanned = |vectors: &[Vec<i64>]| apery::Lattice::new(vectors.to_vec()).unwrap().graver_basis().unwrap();
    for line in cone.points(3).into_iter().filter(|line| is_line(line) && line.iter().any(|x| *x != 0)).take(3) {
        prop_assert_eq!(spanned(&[&free[..], &[line]].concat()), spanned(&free));
    }
    for (place, direction) in directions.iter().enumerate() {
        prop_assert!(cone.holds(direction) && !is_line(direction));
        prop_assert!(
            (0..directions.len())
                .all(|other| other == place || !cone.holds(&difference(direction, &directions[other])))
        );
    }
    for point in cone.points(REACH) {
        prop_assert!(reaches(&point, &is_line, &directions, &|point| cone.holds(point)), "{:?}", point);
    }
    for (place, solution) in solutions.iter().enumerate() {
        prop_assert!(plain.holds(solution));
        prop_assert!(directions.iter().all(|direction| !plain.holds(&difference(solution, direction))));
        prop_assert!(solutions[..place].iter().all(|other| other < solution && !is_line(&difference(solution, other))));
    }
    let is_listed = |point: &[i64]| solutions.iter().any(|solution| is_line(&difference(point, solution)));
    for point in plain.points(REACH) {
        prop_assert!(reaches(&point, &is_listed, &directions, &|point| plain.holds(point)), "{:?}", point);
    }
    let is_infinite = !solutions.is_empty() && directions.len() + free.len() > 0;
    prop_assert_eq!(found.count.clone(), (!is_infinite).then(|| solutions.len().into()));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_bounded_system_has_the_points_of_its_box(plain in plain(1..=4, 4, 5), costs in [-4..5i64, -4..5, -4..5, -4..5], limit in 0..90usize) {
        let plain = plain.within(4);
        let expected = plain.points(4);
        let costs = &costs[..plain.width()];
        for method in SEARCHES {
            let system = plain.system(method);
            prop_assert_eq!(rows(&system.solve(None).unwrap().solutions), &expected[..]);
            prop_assert_eq!(system.count().unwrap(), Some(expected.len().into()));
            let first = system.solve(Some(limit)).unwrap();
            prop_assert_eq!(rows(&first.solutions), &expected[..limit.min(expected.len())]);
            prop_assert_eq!(first.count, Some(expected.len().into()));
            let objective = system.costs(costs.iter()).unwrap();
            for (sign, best) in [(1, system.minimize(&objective)), (-1, system.maximize(&objective))] {
                let wanted = expected.iter().min_by_key(|point| sign * product(costs, point));
                let best = best.unwrap().map(|best| (best.value, small(&best.solution)));
                prop_assert_eq!(best, wanted.map(|point| (product(costs, point).into(), point.clone())));
            }
        }
        let relaxed = plain.system(Method::GroupRelaxation);
        match relaxed.minimize(&relaxed.costs(costs.iter()).unwrap()) {
            Ok(best) => prop_assert_eq!(best.map(|best| small(&best.solution)), expected.into_iter().min_by_key(|point| product(costs, point))),
            Err(refusal) => prop_assert_eq!(refusal.argument(), Some("method")),
        }
    }

    #[test]
    fn coefficients_past_a_word_change_no_solution(plain in plain(2..=4, 3, 5), bits in 64..300usize, seed: u64, costs in [-4..5i64, -4..5, -4..5, -4..5]) {
        let plain = plain.within(3);
        let matrix = unimodular(plain.width(), bits, seed);
        let system = plain.in_unknowns(&matrix, Method::Auto);
        let found = system.solve(None).unwrap().solutions;
        let images = found.iter().map(|y| small(&Vec::from_iter(matrix.iter().map(|row| dot(row, &y)))));
        let expected = plain.points(3);
        prop_assert!(found.to_vec().is_sorted() && found.len() == expected.len());
        prop_assert_eq!(BTreeSet::from_iter(images), BTreeSet::from_iter(expected.iter().cloned()));
        let cost = |c: usize| matrix.iter().zip(costs).map(|(row, a)| &row[c] * a).sum::<Int>();
        let best = system.minimize(&system.costs((0..plain.width()).map(cost)).unwrap()).unwrap();
        prop_assert_eq!(best.map(|best| best.value), expected.iter().map(|point| product(&costs, point).into()).min());
    }

    /// Two inequalities leave a thin slab, or with `slack` 0 a hyperplane that no equation states.
    #[test]
    fn long_coefficients_are_not_rounded(entries in prop::collection::vec((any::<i128>(), -3..4i64), 2..5), shared in any::<i128>(), slack in 0..3i64) {
        // The coefficients are nearly proportional to small ones, so that many points nearly meet the equation.
        let form: Vec<Int> = entries.iter().map(|(noise, x)| Int::from(shared) * shared.signum() as i64 * (x + 5) + Int::from(noise % 3)).collect();
        let right = dot(&form, &big(&Vec::from_iter(entries.iter().map(|(_, x)| *x))));
        let width = form.len();
        let system = Plain { is_natural: vec![false; width], rows: Vec::new() }.within(3).system(Method::Auto);
        let system = system.with(&form, Relation::AtLeast, &right).unwrap();
        let system = system.with(&form, Relation::AtMost, &right + slack).unwrap();
        let is_in = |point: &Vec<i64>| (Int::ZERO..=slack.into()).contains(&(dot(&form, &big(point)) - &right));
        prop_assert_eq!(rows(&system.solve(None).unwrap().solutions), Vec::from_iter(box_points(width, -3..=3).into_iter().filter(is_in)));
    }

    #[test]
    fn any_system_has_the_lists_that_their_definitions_say(plain in plain(1..=3, 3, 3)) {
        let found = plain.system(Method::Auto).solve(None).unwrap();
        check_lists(&plain, &found)?;
        prop_assert_eq!(&plain.system(Method::Auto).count().unwrap(), &found.count);
        for method in [Method::Conformal, Method::Boxes, Method::Triangulation] {
            prop_assert_eq!(&plain.system(method).solve(None).unwrap(), &found);
        }
    }

    #[test]
    fn an_optimum_is_that_of_the_minimal_solutions(plain in plain(1..=3, 3, 3), costs in [-1..4i64, -1..3, 0..2]) {
        let costs = &costs[..plain.width()];
        let found = plain.system(Method::Auto).solve(None).unwrap();
        let falls = rows(&found.directions).iter().any(|direction| product(costs, direction) < 0)
            || rows(&found.free).iter().any(|line| product(costs, line) != 0);
        let least = rows(&found.solutions).iter().map(|solution| product(costs, solution)).min();
        let outcomes = SEARCHES.map(|method| {
            let system = plain.system(method);
            system.minimize(&system.costs(costs.iter()).unwrap())
        });
        prop_assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]));
        match &outcomes[0] {
            Err(error) => prop_assert!(falls && least.is_some() && error.reason().contains("direction")),
            Ok(None) => prop_assert_eq!(least, None),
            Ok(Some(best)) => {
                prop_assert!(!falls && plain.holds(&small(&best.solution)));
                prop_assert_eq!((best.value.to_i64(), Some(product(costs, &small(&best.solution)))), (least, least));
            }
        }
    }

    #[test]
    fn a_system_reads_back_as_it_is_shown(plain in plain(1..=4, 4, 12)) {
        let system = plain.system(Method::Auto);
        prop_assert_eq!(system.to_string().parse::<LinearSystem>().unwrap().lines(), system.lines());
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The polytope is too wide for floating point.
    #[test]
    fn a_wide_polytope_has_the_optimum_of_the_exact_program(generators in prop::collection::vec(2..60i64, 2..5), digits in 8..60usize, costs in [-9..9i64, -9..9, -9..9, -9..9]) {
        let element = Int::from(10).pow(digits) + 7;
        let s = apery::NumericalSemigroup::new(&generators).unwrap();
        let costs = &costs[..generators.len()];
        let [searched, exact] = [Method::ReducedBasis, Method::IntegerProgram].map(|method| s.clone().with_method(method).minimize(&element, costs).unwrap());
        prop_assert_eq!(searched, exact);
        let [searched, listed] = [Method::ReducedBasis, Method::Listing].map(|method| s.clone().with_method(method).factorizations(&element, Some(70)).unwrap());
        prop_assert_eq!(searched, listed);
    }
}

#[test]
fn a_long_list_comes_in_order_and_whole() {
    const REACH: i64 = 170;
    for method in SEARCHES {
        let system: LinearSystem = format!("x + y + z <= {REACH}").parse().unwrap();
        let batches =
            system.with_budget(Budget::new().with_method(method).with_max_memory(64 << 20)).batches().unwrap();
        let mut expected = (0..=REACH)
            .flat_map(|x| (0..=REACH - x).flat_map(move |y| (0..=REACH - x - y).flat_map(move |z| [x, y, z])));
        let mut count = 0;
        for batch in batches.map(Result::unwrap) {
            assert!(batch.entries().as_i64().unwrap().iter().all(|entry| expected.next() == Some(*entry)));
            count += 1;
        }
        assert!(expected.next().is_none() && count > 1);
    }
}

#[test]
fn a_huge_right_side_costs_an_unbounded_system_nothing() {
    let found = "3x - 5y = 10^30".parse::<LinearSystem>().unwrap().solve(None).unwrap();
    assert_eq!(found.solutions.to_vec(), [[(Int::from(10).pow(30) + 5) / 3, Int::ONE]]);
    assert_eq!(rows(&found.directions), [[5, 3]]);
}
