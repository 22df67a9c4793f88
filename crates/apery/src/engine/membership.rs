//! Single vectors in an affine semigroup: membership, standard factorizations and the minimal generators.

use rustc_hash::FxHashSet;

use super::affine::Affine;
use super::order::AperyOrder;
use crate::base::int::brief;
use crate::base::{sorting, work};
use crate::groebner;
use crate::planner::Plan;
use crate::planner::affine::{AffineGenerators, AffineMembership};
use crate::planner::polytopes::{Points, Size};
use crate::polytope::{Interval, Key, Ordered, Polyhedron, Search};
use crate::{Budget, Error, Int, Result};

/// The keys by which the least monomial of a degree comes first.
fn keys_of(order: &AperyOrder) -> Vec<Key> {
    let key = |key: groebner::Key| match key {
        groebner::Key::More(variable) => Key::ascending(variable),
        groebner::Key::Less(variable) => Key::descending(variable),
        groebner::Key::Weight(_) => unreachable!("an Apéry ordering compares single variables"),
    };
    order.term_order().0.into_iter().map(key).collect()
}

impl Affine {
    /// The factorizations of `vector` by `generators`, which are some of its own.
    pub(crate) fn fiber(&self, generators: &[Vec<Int>], vector: &[Int]) -> Polyhedron {
        let mut fiber = Polyhedron::fiber(generators, vector);
        // Without negative entries, the coordinates themselves bound the exponents.
        if generators.iter().flatten().any(Int::is_negative) {
            fiber.add(generators.iter().map(|a| self.degree(a)).collect(), Interval::only(self.degree(vector)));
        }
        fiber
    }

    fn membership(&self) -> Plan<AffineMembership> {
        let has_basis = self.toric().has_basis();
        let is_combinatorial = !has_basis && self.toric().is_combinatorial();
        let size = Size { unknowns: self.generators().len(), constraints: self.ambient_dimension(), is_combinatorial };
        AffineMembership::choose(has_basis, &self.searches, size)
    }

    /// Answers about `vector` by its standard monomial under `order`, or by a search.
    fn look_up(
        &self,
        vector: &[Int],
        order: Option<&AperyOrder>,
        budget: &Budget,
        by_search: impl Fn(&mut Search, Points, &Budget) -> Result<Option<Vec<Int>>>,
    ) -> Result<Option<Vec<Int>>> {
        self.check_dimension(vector)?;
        let mut search = None;
        self.membership().run(budget, |algorithm, budget| {
            let order = || order.map_or_else(|| self.default_order(budget), Ok);
            if algorithm == AffineMembership::Groebner {
                return self.toric().factorization(vector, &order()?.term_order(), budget);
            }
            self.searches.add(budget, |budget| {
                if algorithm == AffineMembership::GroupRelaxation {
                    return self.fiber(self.generators(), vector).first_by_group(&keys_of(order()?), budget);
                }
                let search = match &mut search {
                    Some(search) => search,
                    none => none.insert(Search::new(self.fiber(self.generators(), vector).bounded(budget)?)),
                };
                by_search(search, Points::from(algorithm), budget)
            })
        })
    }

    /// Some factorization of `vector`, if it is an element. Which it is depends on the algorithm.
    pub(crate) fn any_factorization(&self, vector: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
        self.look_up(vector, None, budget, Search::any)
    }

    pub(crate) fn contains(&self, vector: &[Int], budget: &Budget) -> Result<bool> {
        Ok(self.any_factorization(vector, budget)?.is_some())
    }

    /// The standard monomial of `vector` under `order` or else the default one, if it is an element.
    pub(crate) fn factorization(
        &self,
        vector: &[Int],
        order: Option<&AperyOrder>,
        budget: &Budget,
    ) -> Result<Option<Vec<Int>>> {
        self.look_up(vector, order, budget, |search, algorithm, budget| {
            // The default order takes the rays of the cone, which a single factorization has no need of.
            let some = search.list(algorithm, &Key::lexicographic(self.generators().len()), Some(2), budget)?;
            if some.len() < 2 {
                return Ok(some.get(0));
            }
            let keys = keys_of(order.map_or_else(|| self.default_order(budget), Ok)?);
            Ordered::new(search.clone(), keys, Some(1)).first_point(algorithm, budget)
        })
    }

    /// Fails unless each vector of `lambda` is a nonzero element.
    pub(crate) fn check_elements(&self, lambda: &[Vec<Int>], budget: &Budget) -> Result<()> {
        for vector in lambda.iter().filter(|vector| !self.generators().contains(vector)) {
            if !self.contains(vector, budget)? || vector.iter().all(Int::is_zero) {
                let message = format!("expected nonzero elements of the semigroup, got {}", brief(vector));
                return Err(Error::input(message).about("wrt"));
            }
        }
        Ok(())
    }

    /// The generators that are not sums of others, sorted.
    pub(crate) fn minimal_generators(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let toric = self.toric();
        let twice_the_least = toric.degrees().iter().min().expect("there is a generator") * 2;
        let are_close =
            toric.degrees().iter().all(|degree| *degree < twice_the_least) || toric.is_standard_graded(budget)?;
        let mut sieve = None;
        let plan = AffineGenerators::choose(are_close, toric.has_basis(), toric.is_combinatorial());
        let minimal = plan.run(budget, |algorithm, budget| match algorithm {
            AffineGenerators::Inspection if are_close => Ok(self.generators().to_vec()),
            AffineGenerators::Inspection => Err(Error::refusal("some generator weighs twice the lightest or more")),
            AffineGenerators::Groebner => self.minimal_by_basis(budget),
            AffineGenerators::Propagation | AffineGenerators::ReducedBasis => {
                sieve.get_or_insert_with(|| Sieve::new(self)).finish(Points::from(algorithm), budget)
            }
        })?;
        Ok(sorting::distinct(minimal))
    }

    /// A generator that is a sum is one whole side of some binomial in every Gröbner basis.
    fn minimal_by_basis(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let mut sums = FxHashSet::default();
        for vector in self.default_staircase(budget)?.basis.vectors() {
            let length = |sign: i64| vector.iter().map(|e| (e * sign).max(Int::ZERO)).sum::<Int>();
            for sign in [1, -1] {
                if length(sign) == 1 && length(-sign) > 1 {
                    sums.extend(vector.iter().position(|e| *e == sign).map(|place| &self.generators()[place]));
                }
            }
        }
        Ok(self.generators().iter().filter(|a| !sums.contains(a)).cloned().collect())
    }
}

/// Tests each generator, by ascending degree, for being a sum of the minimal ones before it.
struct Sieve<'a> {
    engines: &'a Affine,
    /// The distinct generators with their degrees; the next is the last.
    open: Vec<(&'a Int, &'a Vec<Int>)>,
    minimal: Vec<(&'a Int, &'a Vec<Int>)>,
    /// The coordinates in which no generator is negative, so that no summand exceeds the sum.
    nonnegative: Vec<usize>,
}

impl<'a> Sieve<'a> {
    fn new(engines: &'a Affine) -> Self {
        let mut open = sorting::distinct(engines.toric().degrees().iter().zip(engines.generators()));
        open.reverse();
        let is_nonnegative = |c: &usize| !engines.generators().iter().any(|a| a[*c].is_negative());
        let nonnegative = (0..engines.ambient_dimension()).filter(is_nonnegative).collect();
        Sieve { engines, open, minimal: Vec::new(), nonnegative }
    }

    fn finish(&mut self, algorithm: Points, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        while let Some(&(degree, generator)) = self.open.last() {
            budget.report("minimal generators", self.minimal.len(), None)?;
            if !self.is_a_sum(degree, generator, algorithm, budget)? {
                self.minimal.push((degree, generator));
            }
            self.open.pop();
        }
        Ok(self.minimal.iter().map(|(_, generator)| (*generator).clone()).collect())
    }

    fn is_a_sum(&self, degree: &Int, vector: &[Int], algorithm: Points, budget: &Budget) -> Result<bool> {
        let Some((least, _)) = self.minimal.first() else { return Ok(false) };
        let most = degree - *least;
        let lighter = &self.minimal[..self.minimal.partition_point(|(own, _)| **own <= most)];
        budget.spend(work::times(lighter.len(), work::of_product(0)))?;
        let fits = |a: &&Vec<Int>| self.nonnegative.iter().all(|&c| a[c] <= vector[c]);
        let summands: Vec<Vec<Int>> = lighter.iter().map(|(_, a)| *a).filter(fits).cloned().collect();
        if summands.is_empty() {
            return Ok(false);
        }
        let mut search = Search::new(self.engines.fiber(&summands, vector).bounded(budget)?);
        Ok(search.any(algorithm, budget)?.is_some())
    }
}
