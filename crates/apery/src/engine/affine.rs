//! The engines of one pointed affine semigroup (§4 of the paper).

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::antichains::Antichains;
use super::cosets::Cosets;
use super::in_lambda::InLambda;
use super::order::{AperyOrder, Order};
use super::standard::Standard;
use crate::base::cache::{Cached, CachedByKey};
use crate::base::int::{brief, dot};
use crate::base::limits::check_generator_count;
use crate::base::sorting;
use crate::cone::{self, Pointedness, Shape};
use crate::groebner::Toric;
use crate::lattice::{Sublattice, primitive};
use crate::planner::affine::{AffineAperySet, ExtremeRays};
use crate::planner::polytopes::Searches;
use crate::{Budget, Element, Error, ErrorKind, Int, Remedy, Result, Vectors};

pub(crate) struct Affine {
    toric: Arc<Toric>,
    /// The linear form that gives the degrees.
    grading: Vec<Int>,
    pub(super) searches: Searches,
    rays: Cached<Vec<Vec<Int>>>,
    shape: Cached<Shape>,
    pub(crate) hole: Cached<Option<Vec<Int>>>,
    default_order: Cached<AperyOrder>,
    staircases: CachedByKey<AperyOrder, Standard>,
}

impl Affine {
    /// Drops the zero vectors, and checks that the others have one dimension and span a pointed cone.
    pub(crate) fn new(mut generators: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        if let Some(odd) = generators.iter().find(|a| a.len() != generators[0].len()) {
            let (first, odd) = (brief(&generators[0]), brief(odd));
            return Err(Error::input(format!(
                "the generators must have one dimension, but {first} and {odd} differ in it"
            )));
        }
        generators.retain(|a| !a.iter().all(Int::is_zero));
        check_generator_count(generators.len())?;
        let grading = match cone::pointedness(&generators, budget)? {
            Pointedness::Grading(grading) => grading,
            Pointedness::ZeroSum(coefficients) => {
                let terms = coefficients.iter().zip(&generators).filter(|(c, _)| !c.is_zero());
                let terms: Vec<String> = terms
                    .map(|(c, a)| if *c == 1 { brief(a) } else { format!("{}·{}", c.brief(), brief(a)) })
                    .collect();
                return Err(Error::input(format!(
                    "the cone is not pointed: {} = 0; leave out one of these generators",
                    terms.join(" + ")
                )));
            }
        };
        Ok(Self::graded(generators, grading))
    }

    fn graded(generators: Vec<Vec<Int>>, grading: Vec<Int>) -> Self {
        let degrees = generators.iter().map(|a| dot(a, &grading)).collect();
        Affine {
            toric: Toric::new(generators, degrees).into(),
            grading,
            searches: Searches::default(),
            rays: Cached::default(),
            shape: Cached::default(),
            hole: Cached::default(),
            default_order: Cached::default(),
            staircases: CachedByKey::default(),
        }
    }

    /// The same generators, with only the relations of `lattice`. Only its Gröbner bases have a meaning.
    pub(crate) fn restricted_to(self, lattice: Sublattice) -> Self {
        let toric = Toric::new(self.generators().to_vec(), self.toric.degrees().to_vec()).restricted_to(lattice);
        Affine { toric: toric.into(), ..self }
    }

    /// The same generators, with nothing computed yet.
    pub(crate) fn afresh(&self) -> Self {
        Self::graded(self.generators().to_vec(), self.grading.clone())
    }

    pub(crate) fn toric(&self) -> &Arc<Toric> {
        &self.toric
    }

    pub(crate) fn generators(&self) -> &[Vec<Int>] {
        self.toric.generators()
    }

    pub(crate) fn degree(&self, vector: &[Int]) -> Int {
        dot(vector, &self.grading)
    }

    pub(crate) fn ambient_dimension(&self) -> usize {
        self.generators()[0].len()
    }

    pub(crate) fn extreme_rays(&self, budget: &Budget) -> Result<&[Vec<Int>]> {
        let by_programs = |budget: &Budget| cone::extreme_rays(self.generators(), self.toric.degrees(), budget);
        let rays = self.rays.get_or_compute(|| {
            let plan = ExtremeRays::choose(budget.method(), self.generators().len(), self.ambient_dimension());
            let Some(plan) = plan else { return by_programs(budget) };
            plan.run(budget, |algorithm, budget| match algorithm {
                ExtremeRays::LinearPrograms => by_programs(budget),
                ExtremeRays::DoubleDescription => Ok(self.shape_of(self.generators(), budget)?.rays(budget)?.to_vec()),
            })
        })?;
        Ok(rays)
    }

    /// Some elements, the lowest first.
    pub(super) fn ascending(&self, vectors: &[Vec<Int>]) -> Vec<Vec<Int>> {
        let mut ascending: Vec<(Int, &Vec<Int>)> = vectors.iter().map(|a| (self.degree(a), a)).collect();
        sorting::sort(&mut ascending);
        ascending.into_iter().map(|(_, a)| a.clone()).collect()
    }

    /// The shape of its cone, which `spanning` span.
    pub(super) fn shape_of(&self, spanning: &[Vec<Int>], budget: &Budget) -> Result<&Shape> {
        self.shape.get_or_compute(|| {
            // The vertices of a polytope in lexicographic order span few facets on the way.
            let is_a_polytope = self.toric.is_standard_graded(budget)?;
            let in_order = if is_a_polytope { sorting::distinct(spanning.to_vec()) } else { self.ascending(spanning) };
            Shape::of_generators(&in_order, budget)
        })
    }

    pub(crate) fn simplicial(&self, budget: &Budget) -> Result<bool> {
        Ok(self.extreme_rays(budget)?.len() == self.toric.rank(budget)?)
    }

    /// The smallest generator on each extreme ray, sorted.
    pub(crate) fn default_lambda(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let mut ascending: Vec<(&Int, &Vec<Int>)> = self.toric.degrees().iter().zip(self.generators()).collect();
        sorting::sort(&mut ascending);
        let mut rays: FxHashSet<&Vec<Int>> = self.extreme_rays(budget)?.iter().collect();
        let smallest = ascending.into_iter().map(|(_, a)| a).filter(|a| rays.remove(&primitive(a)));
        Ok(sorting::distinct(smallest.cloned()))
    }

    /// `lambda` must hold nonzero elements, here and for the size.
    pub(crate) fn apery_set(&self, lambda: &[Vec<Int>], budget: &Budget) -> Result<Vectors> {
        let by_table = |table: &Antichains, budget: &Budget| table.elements(self.ambient_dimension(), budget);
        self.ask(lambda, true, budget, by_table, Standard::elements)
    }

    pub(crate) fn apery_size(&self, lambda: &[Vec<Int>], budget: &Budget) -> Result<Int> {
        if lambda.len() >= self.generators().len() && sorting::distinct(lambda) == sorting::distinct(self.generators())
        {
            return Ok(Int::ONE);
        }
        self.ask(lambda, false, budget, |table, budget| table.size(budget), Standard::size)
    }

    /// Answers for the Apéry set of any elements, by the engine that the planner picks.
    fn ask<R>(
        &self,
        lambda: &[Vec<Int>],
        is_listed: bool,
        budget: &Budget,
        by_table: impl Fn(&Antichains, &Budget) -> Result<R>,
        by_staircase: impl Fn(&Standard, &Budget) -> Result<R>,
    ) -> Result<R> {
        let extended = self.extended_by(lambda, budget)?;
        let engines = extended.as_ref().unwrap_or(self);
        let order = engines.apery_order(&Order::apery().wrt(lambda.iter().cloned()), budget)?;
        let lambda: Vec<Vec<Int>> = order.lambda.iter().map(|&i| engines.generators()[i].clone()).collect();
        let inner = engines.generators().len() - lambda.len();
        let is_independent = lambda.len() == self.toric.rank(budget)?;
        let given = is_independent.then(|| InLambda::new(engines.generators(), &lambda, budget)).transpose()?;
        let classes = given.as_ref().map_or(Int::ZERO, InLambda::classes);
        let line = given.as_ref().filter(|_| !is_listed).and_then(|given| {
            given.line(AffineAperySet::most_order(budget.method(), &classes), |i| Cosets::has_room_for(given, i))
        });
        let has_staircase = self.staircases.first().is_some();
        let plan = AffineAperySet::choose(inner, lambda.len(), &classes, has_staircase, line.is_some());
        // The turn of the staircase ends once it is found, since reading it takes no longer than a table would.
        let from_table = plan.run(budget, |algorithm, budget| {
            if algorithm == AffineAperySet::Groebner {
                return engines.standard(&order, budget).map(|_| None);
            }
            let given =
                given.as_ref().ok_or_else(|| Error::refusal("the elements of Λ are not linearly independent"))?;
            let no_line = || Error::refusal("no generator has a small multiple in the group of Λ without lying in it");
            let line = match algorithm {
                AffineAperySet::Lines if is_listed => return Err(Error::refusal("it gives only the size")),
                AffineAperySet::Lines => Some(line.ok_or_else(no_line)?),
                _ => None,
            };
            match Antichains::new(given, line, is_listed, budget).and_then(|table| by_table(&table, budget)) {
                // Even a table that is asked for gives way to a staircase, which may need less memory.
                Err(error) if error.kind() == ErrorKind::Limit => Err(Error::refusal(error.reason())),
                outcome => outcome.map(Some),
            }
        })?;
        from_table.map_or_else(|| by_staircase(&*engines.standard(&order, budget)?, budget), Ok)
    }

    /// The same semigroup with the elements of `lambda` as further generators, unless they all are some already.
    fn extended_by(&self, lambda: &[Vec<Int>], budget: &Budget) -> Result<Option<Self>> {
        let further: Vec<Vec<Int>> = lambda.iter().filter(|a| !self.generators().contains(a)).cloned().collect();
        (!further.is_empty()).then(|| Self::new([self.generators(), &further].concat(), budget)).transpose()
    }

    pub(crate) fn standard(&self, order: &AperyOrder, budget: &Budget) -> Result<Arc<Standard>> {
        let new = || Standard::new(self.toric.clone(), &order.term_order(), &order.lambda, budget);
        self.staircases.get_or_compute(order, new)
    }

    pub(crate) fn default_order(&self, budget: &Budget) -> Result<&AperyOrder> {
        self.default_order.get_or_compute(|| self.apery_order(&Order::apery(), budget))
    }

    pub(crate) fn default_staircase(&self, budget: &Budget) -> Result<Arc<Standard>> {
        self.standard(self.default_order(budget)?, budget)
    }

    /// The Apéry ordering that `order` names; for another kind of order, the default one.
    pub(crate) fn apery_order(&self, order: &Order, budget: &Budget) -> Result<AperyOrder> {
        let lambda = match order.given_wrt() {
            Some(given) => given.iter().map(Element::coordinates).map(<[Int]>::to_vec).collect(),
            None => self.default_lambda(budget)?,
        };
        let place = |vector: &Vec<Int>| {
            self.check_dimension(vector)?;
            let copies = (0..self.generators().len()).filter(|&i| self.generators()[i] == *vector);
            order.place_among(copies).ok_or_else(|| {
                Error::input(format!("expected generators of the semigroup, got {}", brief(vector))).about("wrt")
            })
        };
        let places = lambda.iter().map(place).collect::<Result<Vec<_>>>()?;
        let covered: FxHashSet<Vec<Int>> = lambda.iter().map(|vector| primitive(vector)).collect();
        if let Some(ray) = self.extreme_rays(budget)?.iter().find(|ray| !covered.contains(*ray)) {
            let message =
                format!("the cone of Λ is smaller than that of the semigroup: it misses the ray of {}", brief(ray));
            return Err(Error::input(message).with(Remedy::CoverRay));
        }
        order.apery_ordering(places, self.generators().len())
    }

    pub(crate) fn check_dimension(&self, vector: &[Int]) -> Result<()> {
        match self.ambient_dimension() {
            dimension if dimension == vector.len() => Ok(()),
            dimension => {
                Err(Error::input(format!("expected a vector of dimension {dimension}, got {}", brief(vector))))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(100))]

        /// The table is asked directly, since the planner would fall back on the staircase if it gave up.
        #[test]
        fn the_table_finds_what_the_staircase_does_with_any_line(
            inner in prop::collection::vec([0..9i64, 0..5, 0..5, 0..3, 0..3], 1..7),
            sides in [2..13i64, 2..7, 1..7, 1..4, 1..4],
            dimension in 1..=5usize,
            shear in -2..3i64,
        ) {
            let rays = (0..dimension).map(|i| std::array::from_fn(|j| if i == j { sides[i] } else { 0 }));
            let sheared = |a: [i64; 5]| a[..dimension].iter().enumerate().map(|(j, x)| Int::from(x + shear * a[0] * j as i64)).collect();
            let budget = Budget::new();
            let engines = Affine::new(inner.into_iter().chain(rays).map(sheared).collect(), &budget).unwrap();
            let lambda = engines.default_lambda(&budget).unwrap();
            let given = InLambda::new(engines.generators(), &lambda, &budget).unwrap();
            let expected = engines.default_staircase(&budget).unwrap().elements(&budget).unwrap();
            for line in (0..given.inner.len()).filter(|&line| given.orders[line] > 1).map(Some).chain([None]) {
                prop_assert_eq!(Antichains::new(&given, line, false, &budget).unwrap().size(&budget).unwrap(), Int::from(expected.len()));
            }
            prop_assert_eq!(Antichains::new(&given, None, true, &budget).unwrap().elements(dimension, &budget).unwrap(), expected);
        }
    }
}
