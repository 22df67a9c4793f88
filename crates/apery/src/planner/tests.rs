//! Every algorithm of every question, forced on seeded inputs of the sizes for which the planner picks each.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::catalogue::QUESTIONS;
use crate::base::trail::Step;
use crate::base::work::{MILLISECOND, Work};
use crate::{Budget, Census, Element, ElementField, Field, Int, Method, Order, Reader, Result, Semigroup};

/// An algorithm that is forced on another's input is given up after this much work.
const FORCED_WORK: Work = 700 * MILLISECOND;
const FORCED_BYTES: usize = 256 << 20;

/// These are kept for `Method` and for a second opinion, or are picked only for inputs that take too long here.
const NEVER_PICKED: [(&str, Method); 3] =
    [("Terms", Method::ReducedBasis), ("Count", Method::Listing), ("Circuits", Method::Conformal)];

/// Computes an answer from the start, as text.
type Job = Box<dyn Fn(&Budget) -> Result<String> + Sync>;

struct Case {
    question: &'static str,
    /// What the planner is to pick.
    picks: Method,
    input: String,
    job: Job,
}

/// Seeded inputs, and the cases that are made of them.
struct Cases {
    all: Vec<Case>,
    random: fastrand::Rng,
}

fn text(answer: Result<impl std::fmt::Debug>) -> Result<String> {
    answer.map(|answer| format!("{answer:?}"))
}

fn spaced(numbers: impl IntoIterator<Item = impl ToString>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}

/// The sum of the generators, each taken so many times.
fn multiple_of_all(s: &Semigroup, times: i64) -> Element {
    let generators = s.generator_vectors();
    s.element((0..s.ambient_dimension()).map(|c| generators.iter().map(|a| &a[c] * times).sum()).collect())
}

/// The vectors of this dimension with entries up to `most` whose sum is `sum`.
fn layer(dimension: u32, most: i64, sum: i64) -> Vec<Vec<i64>> {
    let digits = |n: i64| (0..dimension).map(|place| n / (most + 1).pow(place) % (most + 1)).collect::<Vec<_>>();
    (0..(most + 1).pow(dimension)).map(digits).filter(|vector| vector.iter().sum::<i64>() == sum).collect()
}

impl Cases {
    fn add(
        &mut self,
        question: &'static str,
        picks: Method,
        input: &str,
        ask: impl Fn(&Semigroup) -> Result<String> + Sync + 'static,
    ) {
        let own = input.to_owned();
        let job = Box::new(move |budget: &Budget| ask(&Semigroup::parse(&own, budget)?));
        self.all.push(Case { question, picks, input: input.into(), job });
    }

    fn field(&mut self, question: &'static str, picks: Method, input: &str, name: &str) {
        let field: Field = name.parse().unwrap();
        self.add(question, picks, input, move |s| text(s.field(field)));
    }

    /// Numbers of so many bits, no two of which share a factor. So they are no gluing.
    fn numbers(&mut self, count: usize, bits: usize) -> Vec<Int> {
        let mut numbers: Vec<Int> = Vec::new();
        while numbers.len() < count {
            let number = self.number(bits);
            if numbers.iter().all(|other| other.gcd(&number) == 1) {
                numbers.push(number);
            }
        }
        numbers
    }

    fn number(&mut self, bits: usize) -> Int {
        (1..bits).fold(Int::ONE, |n, _| n * 2 + self.random.i64(0..2))
    }

    /// Numbers of so many bits, which may repeat and need not be coprime.
    fn any_numbers(&mut self, count: usize, bits: usize) -> Vec<Int> {
        (0..count).map(|_| self.number(bits)).collect()
    }

    fn generic(&mut self, count: usize, bits: usize) -> String {
        spaced(self.numbers(count, bits))
    }

    /// p·U + q·V, where p and q are sums of generators of the other side, in no order.
    fn glued(&mut self, counts: [usize; 2], bits: usize) -> String {
        loop {
            let sides = counts.map(|count| self.any_numbers(count, bits));
            let mut sum = |side: &[Int]| side.iter().map(|a| a * self.random.i64(1..3)).sum::<Int>();
            let (q, p) = (sum(&sides[0]), sum(&sides[1]));
            let mut all: Vec<Int> = sides[0].iter().map(|a| a * &p).chain(sides[1].iter().map(|a| a * &q)).collect();
            // A divisor of all but one would be found first.
            let without = |place: usize| Int::gcd_of(all[..place].iter().chain(&all[place + 1..]));
            if p.gcd(&q) == 1
                && (0..all.len()).all(|place| without(place) == 1)
                && sides.iter().all(|side| Int::gcd_of(side) == 1)
                && BTreeSet::from_iter(&all).len() == all.len()
            {
                self.random.shuffle(&mut all);
                return spaced(all);
            }
        }
    }

    /// A telescopic semigroup: each generator is glued on with the factor 3, and is a sum of a few earlier ones.
    fn telescopic(&mut self, count: usize) -> String {
        let mut all = vec![Int::ONE];
        while all.len() < count {
            let mut next = &all[all.len() - 1] * 3;
            for _ in 0..self.random.usize(1..3) {
                next += &all[self.random.usize(..all.len())];
            }
            if &next % 3 != 0 {
                all = all.iter().map(|a| a * 3).chain([next]).collect();
            }
        }
        self.random.shuffle(&mut all);
        spaced(all)
    }

    /// Generators m and 2m + r, for small r.
    fn shifted(&mut self, bits: usize) -> String {
        let m = self.number(bits);
        spaced([m.clone(), &m * 2 + 1, &m * 2 + 2, &m * 2 + self.random.i64(3..30)])
    }

    /// Points of a cube, and its edges at the origin.
    fn simplicial(&mut self, dimension: usize, inner: usize, side: i64) -> String {
        let mut all =
            Vec::from_iter((0..inner).map(|_| Vec::from_iter((0..dimension).map(|_| self.random.i64(1..side)))));
        all.extend((0..dimension).map(|i| (0..dimension).map(|j| if i == j { side } else { 0 }).collect()));
        format!("{all:?}")
    }

    fn numerical(&mut self) {
        use Method::*;
        let mut inputs = Vec::new();
        for (count, bits) in [(3, 5), (6, 9), (12, 12), (20, 10)] {
            inputs.push((Table, self.generic(count, bits)));
        }
        for (count, bits) in [(3, 21), (4, 22)] {
            inputs.push((Groebner, self.generic(count, bits)));
        }
        inputs.push((Gluing, self.glued([3, 2], 11)));
        inputs.push((Gluing, self.telescopic(14)));
        inputs.push((Offsets, self.shifted(21)));
        inputs.push((Offsets, self.shifted(100)));
        for (picks, input) in &inputs {
            self.field("Frobenius", *picks, input, "frobenius_number");
            self.field("Genus", *picks, input, "genus");
            self.field("PseudoFrobenius", *picks, input, "pseudo_frobenius");
            self.field("PseudoFrobenius", *picks, input, "type");
            let with_a_sum = Semigroup::parse(input, &Budget::new()).unwrap().generator_vectors()[..2].concat();
            if matches!(picks, Table | Groebner) {
                let input = format!("{input} {}", with_a_sum.iter().sum::<Int>());
                self.field(
                    "MinimalGenerators",
                    if *picks == Table { Table } else { Groebner },
                    &input,
                    "minimal_generators",
                );
            }
            self.add("Membership", *picks, input, |s| {
                let m = s.numerical()?.multiplicity();
                text((1..40).map(|i| s.contains(&m * (i * i * i) + i * i)).collect::<Result<Vec<_>>>())
            });
        }
        for (picks, input) in inputs.iter().filter(|(picks, _)| matches!(picks, Table | Offsets)).chain([&inputs[7]]) {
            self.add("Membership", *picks, input, |s| text(s.factorization(multiple_of_all(s, 9))));
        }
        self.field("MinimalGenerators", Gluing, &inputs[7].1, "minimal_generators");
        self.field("MinimalGenerators", Offsets, &inputs[8].1, "minimal_generators");
        self.field("MinimalGenerators", Inspection, &inputs[1].1, "minimal_generators");
        for (count, bits) in [(5, 24), (5, 200), (6, 50), (7, 30), (8, 27), (9, 27)] {
            let input = self.generic(count, bits);
            self.field("Frobenius", Lattice, &input, "frobenius_number");
        }
        let squares = (1..5).map(|i: i64| (10_000_000 + i).pow(2));
        self.field("Frobenius", Cuts, &spaced(squares), "frobenius_number");
        for (count, bits) in [(8, 29), (9, 29)] {
            let numbers = self.numbers(count - 1, bits);
            let input = format!("{} {}", spaced(&numbers), &numbers[0] * 2 + self.random.i64(1..1 << 20));
            self.add("Membership", Lattice, &input, |s| text(s.factorization(multiple_of_all(s, 50))));
            let few = &numbers[1] + &numbers[2] + &numbers[4];
            self.add("Membership", FewSummands, &input, move |s| {
                text(Ok((s.factorization(&few)?, s.contains(&few + 1)?)))
            });
            let input = format!("{} {}", spaced(&numbers), &numbers[1] + &numbers[2]);
            self.field("MinimalGenerators", Differences, &input, "minimal_generators");
        }
        self.add("AperySet", Table, &inputs[1].1, |s| text(s.apery_set(&s.default_lambda()?)));
        self.add("AperySet", Table, &inputs[1].1, |s| text(s.groebner_basis(&Order::apery())));
        self.add("AperySet", Table, &inputs[2].1, |s| text(s.staircase(&Order::apery())));
        for (picks, count) in [(Differences, 20), (IdealTable, 200)] {
            let numbers = self.any_numbers(count, 11);
            self.add("IdealGenerators", picks, &inputs[1].1, move |s| {
                text(Ok(s.numerical()?.ideal(&numbers)?.generators()))
            });
        }
        let input = self.generic(4, 17);
        self.add("AperySet", Groebner, &input, |s| text(s.staircase(&Order::apery())));
        self.field("AperySet", Groebner, &inputs[4].1, "weight");
    }

    fn affine(&mut self) {
        use Method::*;
        for (picks, dimension, inner, side) in
            [(Table, 2, 6, 30), (Table, 3, 7, 9), (Table, 4, 6, 5), (Groebner, 2, 2, 300)]
        {
            let input = self.simplicial(dimension, inner, side);
            self.add("AffineAperySet", picks, &input, |s| text(s.apery_set(&s.default_lambda()?)));
            self.field("AffineAperySet", if picks == Table { Lines } else { picks }, &input, "apery_size");
        }
        let cubic = format!("{:?}", layer(3, 3, 3));
        self.field("AffineGenerators", Inspection, &cubic, "minimal_generators");
        let input = self.simplicial(2, 9, 7);
        self.field("AffineGenerators", Propagation, &input, "minimal_generators");
        self.field("ExtremeRays", LinearPrograms, &format!("{:?}", layer(3, 12, 12)), "extreme_rays");
        let paraboloid = Vec::from_iter((0..400i64).map(|n| [n / 20, n % 20, (n / 20).pow(2) + (n % 20).pow(2), 1]));
        self.field("ExtremeRays", DoubleDescription, &format!("{paraboloid:?}"), "extreme_rays");
        self.field("Normality", Triangulation, &cubic, "normal");
        let products = Vec::from_iter(layer(9, 1, 2).into_iter().filter(|a| a[..2].iter().sum::<i64>() == 1));
        let wide = Vec::from_iter(products.iter().map(|a| [&a[..], &[0]].concat()).chain([vec![1; 10]]));
        self.field("Normality", Leads, &format!("{wide:?}"), "normal");
        for (picks, width) in [(Triangulation, 5), (Conformal, 8)] {
            let row = Vec::from_iter((0..width).map(|c| self.random.i64(1..9) * if c % 2 == 0 { 1 } else { -1 }));
            self.field("HilbertBasis", picks, &format!("equations([{row:?}])"), "minimal_generators");
        }
        let rays = Vec::from_iter((0..5).map(|_| [0; 3].map(|_| self.random.i64(1..25))));
        self.field("HilbertBasis", Triangulation, &format!("saturation({rays:?})"), "minimal_generators");
        self.field(
            "HilbertBasis",
            ContinuedFraction,
            "saturation([[7, 31], [83, 12], [40, 40]])",
            "minimal_generators",
        );
        let input = self.simplicial(2, 4, 6);
        self.add("GraverBasis", Conformal, &input, |s| text(s.graver_basis()));
        self.add("Circuits", DoubleDescription, &input, |s| text(s.circuits()));
        let tables = Vec::from_iter(layer(12, 1, 2).into_iter().filter(|a| a[..2].iter().sum::<i64>() == 1));
        self.add("Circuits", DoubleDescription, &format!("{tables:?}"), |s| text(s.circuits()));
    }

    fn ideals(&mut self) {
        use Method::*;
        let basis = |s: &Semigroup| text(s.toric_basis(&Order::apery()));
        let edges = format!("{:?}", layer(6, 1, 2));
        let cubic = format!("{:?}", layer(3, 3, 3));
        self.add("ToricIdeal", Symmetry, &edges, basis);
        self.add("ToricIdeal", ProjectAndLift, &format!("{:?}", layer(5, 1, 2)), basis);
        self.add("Completion", DenseCompletion, &cubic, basis);
        self.add("Completion", SparseCompletion, &format!("{:?}", layer(2, 15, 15)), basis);
        let input = self.generic(5, 60);
        for name in ["genus", "pseudo_frobenius"] {
            self.field("Reading", Sweep, &input, name);
        }
        let input = self.generic(4, 60);
        self.field("Reading", Sweep, &input, "frobenius_number");
        self.add("Reading", Diagram, &format!("{:?}", layer(2, 19, 19)), |s| text(s.staircase(&Order::apery())));
    }

    fn homology(&mut self) {
        use Method::*;
        let presentation = |s: &Semigroup| text(s.presentation());
        let betti = |s: &Semigroup| text(s.betti_numbers(0));
        let series = |s: &Semigroup| text(s.hilbert_series());
        let small = self.generic(6, 8);
        let plane = self.simplicial(2, 4, 9);
        let curve = format!("{:?}", layer(2, 10, 10));
        let long_curve = format!("{:?}", layer(2, 14, 14));
        self.add("Relations", DivisorComplexes, &small, presentation);
        self.add("Relations", SPairs, &plane, presentation);
        for _ in 0..4 {
            let input = self.telescopic(14);
            self.add("Relations", Gluing, &input, presentation);
        }
        for _ in 0..20 {
            let input = self.glued([4, 3], 4);
            self.add("Relations", DivisorComplexes, &input, presentation);
        }
        let glued = self.glued([3, 2], 11);
        self.add("Betti", AperyComplexes, &small, betti);
        self.add("Betti", Gluing, &glued, betti);
        self.add("Betti", Koszul, &curve, betti);
        let monomial_curve = self.simplicial(2, 1, 9);
        self.add("Betti", Schreyer, &monomial_curve, betti);
        self.add("Betti", Schreyer, &format!("{:?}", layer(3, 3, 3)), betti);
        self.add("Betti", Schreyer, "[[9001,0],[7919,1013],[2503,6007],[17,8999],[0,9011]]", betti);
        // Over Q, the elimination among its syzygies meets the limit on coefficients.
        let gapped = [1, 2, 4, 5, 6, 9, 11, 13, 14, 15, 16, 17, 19, 20].map(|exponent| [1, exponent]);
        self.add("Betti", ListedDivisors, &format!("{gapped:?}"), betti);
        self.add("Betti", DivisorComplexes, "100003 141421 173205 223607", betti);
        self.add("Betti", Schreyer, &small, |s| text(s.numerical()?.tangent_cone_betti_numbers(2)));
        for input in [&small, &plane] {
            self.add("Maps", Schreyer, input, |s| text(s.resolution(0)));
        }
        let many = self.generic(10, 8);
        self.add("Series", Expansion, &many, series);
        self.add("Series", Gluing, &glued, series);
        self.add("Series", Resolution, &small, series);
        self.add("Series", Slices, &long_curve, series);
        self.field("Numerator", Resolution, &curve, "h_vector");
        self.field("Numerator", Slices, &long_curve, "h_vector");
        self.field("HilbertFunction", IdealPowers, &small, "hilbert_function");
        let input = self.generic(4, 15);
        self.field("HilbertFunction", TangentCone, &input, "hilbert_function");
        let pinched = Vec::from_iter(layer(3, 3, 3).into_iter().filter(|a| a != &[1, 1, 1]));
        let square = "[[1,0,0],[1,1,0],[1,0,1],[1,3,3],[1,2,0],[1,0,2]]";
        for name in ["depth", "cohen_macaulay"] {
            self.field("Depth", Leads, &curve, name);
            self.field("Depth", Normality, &format!("saturation({square})"), name);
        }
        self.field("Depth", Decomposition, &format!("{pinched:?}"), "depth");
        self.field("Depth", Decomposition, &format!("{pinched:?}"), "regularity");
        self.field("Depth", Leads, &curve, "regularity");
        self.field("Seminormality", Decomposition, &format!("{pinched:?}"), "seminormal");
        self.field("Seminormality", Decomposition, "[[2,0],[0,1],[1,1]]", "seminormal");
        self.field("Seminormality", Holes, "[[1,0,0],[1,2,0],[1,3,0],[1,0,1],[1,3,1]]", "seminormal");
        self.field("Depth", Resolution, "[[1,0,0],[1,2,0],[1,3,0],[1,0,1],[1,3,1]]", "depth");
        self.field("Depth", Resolution, "[[100,0,0],[0,100,0],[0,0,100],[31,72,13],[57,8,91],[9,44,66]]", "depth");
    }

    fn factorizations(&mut self) {
        use Method::*;
        let count = |times: i64| move |s: &Semigroup| text(s.factorization_count(multiple_of_all(s, times)));
        let three = self.generic(3, 6);
        let five = self.generic(5, 6);
        self.add("Count", Barvinok, &three, count(20));
        self.add("Count", Barvinok, &three, count(1 << 60));
        self.add("Count", BostanMori, &five, count(5));
        self.add("Count", Barvinok, "12223 12224 36674 61119 85569", count(1 << 60));
        let large = self.generic(5, 24);
        self.add("Count", Barvinok, &large, count(40));
        let tables = Vec::from_iter(layer(8, 1, 2).into_iter().filter(|a| a[..4].iter().sum::<i64>() == 1));
        self.add("Count", DynamicProgramming, &format!("{tables:?}"), count(3));
        self.add("List", Listing, &five, |s| text(s.factorizations(multiple_of_all(s, 2), None)));
        self.add("Cheapest", CostOrder, &five, |s| text(s.minimize(multiple_of_all(s, 9), [3, -1, 4, 1, -5])));
        self.field("ShortestLengths", CostOrder, &five, "catenary_degree");
        self.field("ShortestLengths", IntegerProgram, "3 300001 300002", "catenary_degree");
        let far = |s: &Semigroup| text(s.minimize(multiple_of_all(s, 9), [1, 1, 1]));
        self.add("Cheapest", IntegerProgram, "3 300001 300002", far);
        for name in ["omega_primality", "tame_degree"] {
            self.field("Primality", Closure, &five, name);
            self.field("Primality", Closure, "1 4 7", name);
        }
        let element = |name: &str, times: i64| {
            let fields: [ElementField; 1] = [name.parse().unwrap()];
            move |s: &Semigroup| text(s.element_fields(multiple_of_all(s, times), &fields))
        };
        self.add("Primality", Bullets, &five, element("omega_primality", 1));
        self.add("Lengths", Sumsets, &five, element("length_set", 20));
        self.add("Lengths", Recurrence, &five, element("length_set", 1));
        self.add("Lengths", Window, &large, element("length_set", 4));
        self.add("Catenary", Window, &five, element("catenary_degree", 2));
        self.add("Catenary", Recurrence, "6 9 20", element("catenary_degree", 150));
        let sparse = self.generic(4, 13);
        for (picks, input, first) in
            [(Recurrence, &three, 150), (OneByOne, &three, 110_000), (Window, &sparse, 300_000)]
        {
            self.add("Range", picks, input, move |s| {
                let fields = ["factorization_count", "min_length", "delta_set"].map(|name| name.parse().unwrap());
                let mut rows = Vec::new();
                s.for_each_element(first.into()..=Int::from(first + 20), &fields, |x, values| {
                    rows.push((x.clone(), values));
                    ControlFlow::Continue(())
                })?;
                text(Ok(rows))
            });
        }
    }

    /// So many vectors with entries up to `top`, of which about half are 0 if they are to be `sparse`.
    fn vectors(&mut self, count: usize, dimension: usize, top: i64, is_sparse: bool) -> Vec<Vec<i64>> {
        let mut entry =
            |is_kept: bool| if is_kept || !is_sparse || self.random.bool() { self.random.i64(1..=top) } else { 0 };
        (0..count).map(|i| (0..dimension).map(|c| entry(c == i % dimension)).collect()).collect()
    }

    fn system(&mut self, question: &'static str, picks: Method, input: &'static str) {
        let job = Box::new(move |budget: &Budget| text(Reader::new().system(input, budget)?.value.solve(None)));
        self.all.push(Case { question, picks, input: input.into(), job });
    }

    fn searches(&mut self) {
        use Method::*;
        let sparse = self.vectors(16, 9, 3, true);
        let dense = self.vectors(13, 2, 1 << 9, false);
        for (picks, mut generators) in [(Propagation, sparse), (ReducedBasis, dense)] {
            let input = format!("{generators:?}");
            self.add("AffineMembership", picks, &input, |s| text(s.factorization(multiple_of_all(s, 1))));
            self.add("Count", picks, &input, |s| text(s.factorization_count(multiple_of_all(s, 1))));
            self.add("List", picks, &input, |s| text(s.factorizations(multiple_of_all(s, 1), Some(3))));
            let costs = Vec::from_iter(generators.iter().map(|_| self.random.i64(-5..6)));
            self.add("Cheapest", picks, &input, move |s| text(s.minimize(multiple_of_all(s, 1), &costs)));
            generators.push(
                (0..generators[0].len()).map(|c| generators.iter().map(|a| a[c]).sum::<i64>() + c as i64).collect(),
            );
            generators.iter_mut().flatten().filter(|_| picks == ReducedBasis).for_each(|x| *x = *x * 64 + *x % 61);
            self.field("AffineGenerators", picks, &format!("{generators:?}"), "minimal_generators");
        }
        let tables = Vec::from_iter(layer(8, 1, 2).into_iter().filter(|a| a[..4].iter().sum::<i64>() == 1));
        let costs = Vec::from_iter(tables.iter().map(|_| self.random.i64(1..9)));
        let cheapest = move |s: &Semigroup| text(s.minimize(multiple_of_all(s, 3), &costs));
        self.add("Cheapest", GroupRelaxation, &format!("{tables:?}"), cheapest);
        let crowded = format!("{:?}", self.vectors(70, 2, 40, false));
        self.add("AffineMembership", GroupRelaxation, &crowded, |s| text(s.factorization(multiple_of_all(s, 40))));
        let plane = self.simplicial(2, 2, 9);
        self.add("AffineMembership", Groebner, &plane, |s| text(s.factorization(multiple_of_all(s, 40))));
        self.add("AffineGenerators", Groebner, "[[2,0],[1,1],[0,2],[3,1],[5,3]]", |s| {
            text(Ok((s.presentation()?, s.minimal()?.generators())))
        });
        let many = self.generic(18, 50);
        self.add("Membership", Propagation, &many, |s| {
            text(s.factorization(s.generator_vectors()[..3].concat().iter().sum::<Int>()))
        });
        self.add("Membership", ReducedBasis, &many, |s| {
            text(s.factorization(s.generator_vectors()[..14].concat().iter().sum::<Int>()))
        });
        self.system("Points", Propagation, "6x + 9y + 20z = 100, x <= 3");
        self.system("Points", ReducedBasis, "12223a + 12224b + 36674c + 61119d + 85569e = 2000000");
        self.system(
            "Points",
            ReducedBasis,
            "1000003a + 1414213b + 1732051c + 2236067d + 2645751e + 3141592f = 90000000",
        );
        for (picks, input, costs) in [
            (GroupRelaxation, "a + b = 5, c + d = 7, a + c = 4", &[3, 1, 4, 1][..]),
            (Propagation, "6x + 9y + 20z = 1000, x <= 30", &[1, 1, 1]),
            (ReducedBasis, "1000003a + 1414213b + 1732051c + 2236067d + 2645751e + 3141592f = 900000000", &[1; 6]),
        ] {
            let job = Box::new(move |budget: &Budget| {
                let system = Reader::new().system(input, budget)?.value;
                text(system.minimize(&system.costs(costs)?))
            });
            self.all.push(Case { question: "Best", picks, input: input.into(), job });
        }
        self.system("MinimalSolutions", Conformal, "4a - 2b - 3c + 3d = 8, a + b >= 2d");
        self.system("MinimalSolutions", Boxes, "x - 2y >= 1500, 3y - x >= 5");
    }

    fn cone(&mut self, picks: Method, input: &'static str, terms: usize) {
        let job = Box::new(move |budget: &Budget| text(Reader::new().cone(input, budget)?.value.hilbert_terms(terms)));
        self.all.push(Case { question: "Terms", picks, input: input.into(), job });
    }

    fn counting(&mut self) {
        use Method::*;
        self.cone(Triangulation, "polytope([[0,0,0], [7,1,0], [1/2,5,1], [2,2,9], [5,5,5]])", 6);
        self.cone(Barvinok, "polytope([[0,0], [10^9,1], [3,10^9+7]])", 9);
        self.field("Numerator", Triangulation, "saturation([[1,0,0], [1,2,0], [1,0,2], [1,2,3]])", "h_vector");
        self.field("Numerator", Triangulation, "[[4,0], [3,1], [1,3], [0,4]]", "degree");
        for (picks, input) in [(Table, "101 117 139 150"), (Groebner, "100003 141421 173205")] {
            self.add("FewFactorizations", picks, input, |s| text(s.numerical()?.p_frobenius_number(3)));
        }
    }

    fn census(&mut self) {
        for (picks, genera, condition) in [
            (Method::BulkCount, 10..14, None),
            (Method::BulkCount, 20..30, Some("multiplicity = 5")),
            (Method::Walk, 10..14, Some("type = 2")),
            (Method::Construction, 10..14, Some("arf")),
            (Method::KunzPolyhedron, 129..140, Some("multiplicity <= 3")),
        ] {
            let genus = self.random.usize(genera);
            let job = Box::new(move |budget: &Budget| {
                let census = Census::up_to_genus(genus)?.with_budget(budget.clone());
                text(condition.into_iter().fold(census, |census, text| census.filter(text.parse().unwrap())).counts())
            });
            self.all.push(Case { question: "Enumeration", picks, input: format!("{genus} {condition:?}"), job });
        }
    }
}

impl Case {
    /// The answer, and whether `method` gave it for this question.
    fn answer(&self, method: Method, budget: Budget) -> Result<(String, bool)> {
        let found = budget.explain(&self.job)?;
        let has_run = found.steps.contains(&Step { question: self.question, method, is_recursive: false });
        Ok((found.answer, has_run))
    }

    /// The algorithms that answer alike when they are forced, or else what went wrong.
    fn agreeing(&self) -> std::result::Result<Vec<Method>, String> {
        let planned = Budget::new().explain(&self.job).map_err(|error| error.to_string())?;
        if !planned.steps.contains(&Step { question: self.question, method: self.picks, is_recursive: false }) {
            return Err(format!("the planner picks {:?}", planned.methods));
        }
        let mut agreeing = Vec::new();
        for &method in QUESTIONS.iter().find(|question| question.name == self.question).unwrap().methods {
            let mut budget = Budget::new().with_method(method);
            if method != self.picks {
                budget = budget.with_work(FORCED_WORK).with_max_memory(FORCED_BYTES);
            }
            match self.answer(method, budget) {
                Ok((answer, _)) if answer != planned.answer => return Err(format!("{method} differs")),
                Ok((_, true)) => agreeing.push(method),
                Ok((_, false)) if method.engine().is_some() => {}
                Ok((_, false)) => return Err(format!("{method} was forced, and did not run")),
                Err(error) if error.is_exhaustion() || error.argument() == Some("method") => {}
                Err(error) => return Err(format!("{method} fails: {error}")),
            }
        }
        // A forced engine gives way to inspection, but a second opinion does not.
        let is_inspected = self.picks == Method::Inspection;
        if is_inspected || agreeing.iter().any(|method| *method != self.picks) {
            let difference = |a: &String, b: &String| (a != b).then(|| [a.clone(), b.clone()]);
            let checked = planned.verify(&self.job, difference).map_err(|error| error.to_string())?;
            if checked.verified_by.is_empty() {
                return Err(format!("nothing verifies it: {:?}", checked.warning));
            }
            if is_inspected && checked.verified_by.contains(&Method::Groebner) {
                agreeing.push(Method::Groebner);
            }
        }
        Ok(agreeing)
    }
}

#[test]
fn every_algorithm_of_every_question_is_picked_can_be_forced_and_agrees() {
    let mut cases = Cases { all: Vec::new(), random: fastrand::Rng::with_seed(2015) };
    for add in [
        Cases::numerical,
        Cases::affine,
        Cases::ideals,
        Cases::homology,
        Cases::factorizations,
        Cases::searches,
        Cases::census,
        Cases::counting,
    ] {
        add(&mut cases);
    }
    let mut faults = Vec::new();
    let mut picked = Vec::new();
    let mut compared = Vec::new();
    for case in &cases.all {
        match case.agreeing() {
            Err(fault) => {
                faults.push(format!("{} by {} of {:.100}: {fault:.600}", case.question, case.picks, case.input))
            }
            Ok(agreeing) => {
                picked.extend(agreeing.contains(&case.picks).then_some((case.question, case.picks)));
                compared.extend(agreeing.iter().filter(|_| agreeing.len() > 1).map(|&method| (case.question, method)));
            }
        }
    }
    for question in QUESTIONS {
        for &method in question.methods {
            if !picked.contains(&(question.name, method)) && !NEVER_PICKED.contains(&(question.name, method)) {
                faults.push(format!("{} by {method} is picked and forced in no case", question.name));
            }
            if question.methods.len() > 1 && !compared.contains(&(question.name, method)) {
                faults.push(format!("{} by {method} is compared with no other", question.name));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_method_answers_a_question_and_every_question_is_listed() {
    for method in Method::all() {
        assert!(!method.questions().is_empty(), "{method}");
        assert_eq!(method.name().parse(), Ok(method));
    }
    let sources = [
        include_str!("affine.rs"),
        include_str!("census.rs"),
        include_str!("factorizations.rs"),
        include_str!("homology.rs"),
        include_str!("ideals.rs"),
        include_str!("numerical.rs"),
        include_str!("polytopes.rs"),
    ];
    assert_eq!(sources.concat().matches("question! {").count(), QUESTIONS.len());
}

#[test]
fn threads_change_neither_an_answer_nor_its_methods() {
    let mut cases = Cases { all: Vec::new(), random: fastrand::Rng::with_seed(1) };
    for input in [cases.generic(6, 23), cases.generic(8, 22), cases.simplicial(3, 6, 30), cases.telescopic(14)] {
        let found = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let s: Semigroup = input.parse().unwrap();
            let question = |s: &Semigroup| match s {
                Semigroup::Numerical(s) => text(Ok((s.genus()?, s.frobenius_number()?, s.betti_elements()?))),
                Semigroup::Affine(s) => text(s.apery_size(&s.default_lambda()?)),
            };
            let found = pool.install(|| s.explain(question)).unwrap();
            (found.answer, found.methods)
        });
        assert!(found.iter().all(|own| *own == found[0]), "{found:?}");
    }
}

#[test]
fn a_long_line_of_factorizations_counts_as_work() {
    let budget = Budget::new().with_method(Method::Listing).with_work(MILLISECOND).with_max_memory(64 << 20);
    let count = Semigroup::parse("3 5", &budget).unwrap().factorization_count(1i64 << 50);
    assert_eq!(count.map_err(|error| error.kind()), Err(crate::ErrorKind::Timeout));
}
