//! The semigroup ring, as a quotient of the polynomial ring in the generators: its homology and its factorizations.
//!
//! Each semigroup keeps one [`Ring`], so that all questions share its Gröbner bases.

mod factorization;
mod homology;
mod resolution;

use std::sync::Arc;

pub use factorization::Factorizations;
pub(crate) use factorization::{Survey, Wanted, distance};
pub use homology::{BettiNumbers, DivisorComplex, GradedBetti, HilbertSeries, Presentation};
pub use resolution::{FreeResolution, Term};

use crate::base::cache::Cached;
use crate::base::element::single_number;
use crate::engine::{Affine, Engine, Numerical};
use crate::groebner::{Basis, Toric};
use crate::planner::polytopes::Searches;
use crate::polytope::Polyhedron;
use crate::{Budget, Element, Elements, Int, Integers, Order, Result, Vectors};

pub(crate) struct Ring {
    kind: Kind,
    pub(crate) toric: Arc<Toric>,
    affine_basis: Cached<Arc<Basis>>,
    shortest_basis: Cached<Basis>,
    presentation: Cached<(Vectors, Elements)>,
    depth: Cached<usize>,
    h_vector: Cached<Integers>,
    /// For the cheapest factorizations.
    searches: Searches,
}

enum Kind {
    /// With the engine of the default Apéry ordering.
    Numerical(Arc<Numerical>, Arc<Engine>),
    Affine(Arc<Affine>),
}

impl Ring {
    pub(crate) fn numerical(engines: Arc<Numerical>) -> Result<Self> {
        let is_coprime = *engines.gcd() == 1;
        let toric = if is_coprime { engines.toric().clone() } else { Toric::numerical(engines.generators()).into() };
        let engine = engines.engine(engines.apery_order(&Order::apery())?)?;
        Ok(Self::new(Kind::Numerical(engines, engine), toric))
    }

    pub(crate) fn affine(engines: Arc<Affine>) -> Self {
        let toric = engines.toric().clone();
        Self::new(Kind::Affine(engines), toric)
    }

    fn new(kind: Kind, toric: Arc<Toric>) -> Self {
        let (affine_basis, shortest_basis, presentation, depth, h_vector, searches) = Default::default();
        Ring { kind, toric, affine_basis, shortest_basis, presentation, depth, h_vector, searches }
    }

    /// The ring of the same kind for other generators.
    fn sibling(&self, generators: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        match &self.kind {
            Kind::Numerical(..) => Self::numerical(Numerical::new(generators.concat()).into()),
            Kind::Affine(_) => Ok(Self::affine(Affine::new(generators.to_vec(), budget)?.into())),
        }
    }

    fn engine(&self) -> Option<&Engine> {
        if let Kind::Numerical(_, engine) = &self.kind { Some(engine) } else { None }
    }

    fn variables(&self) -> usize {
        self.toric.generators().len()
    }

    /// The reduced Gröbner basis of the toric ideal, under the default Apéry ordering.
    fn basis(&self, budget: &Budget) -> Result<&Vectors> {
        match &self.kind {
            Kind::Numerical(_, engine) => engine.toric_basis(budget),
            Kind::Affine(engines) => {
                let basis = || self.toric.basis(&engines.default_order(budget)?.term_order(), budget);
                Ok(self.affine_basis.get_or_compute(basis)?.vectors())
            }
        }
    }

    /// A variable that is in no lead of that basis.
    fn least_variable(&self, budget: &Budget) -> Result<usize> {
        match &self.kind {
            Kind::Numerical(_, engine) => Ok(engine.wrt()),
            Kind::Affine(engines) => Ok(engines.default_order(budget)?.lambda.last().copied().unwrap_or(0)),
        }
    }

    /// One factorization of `element`, if it is in the semigroup.
    pub(crate) fn factorization(&self, element: &Element, budget: &Budget) -> Result<Option<Vec<Int>>> {
        match &self.kind {
            Kind::Numerical(engines, _) => {
                engines.factorization(&single_number(std::slice::from_ref(element))?, budget)
            }
            Kind::Affine(engines) => engines.factorization(element.coordinates(), None, budget),
        }
    }

    /// The same, where it does not matter which.
    fn any_factorization(&self, vector: &[Int], budget: &Budget) -> Result<Option<Vec<Int>>> {
        match &self.kind {
            Kind::Numerical(engines, _) => engines.factorization(&vector[0], budget),
            Kind::Affine(engines) => engines.any_factorization(vector, budget),
        }
    }

    /// The coordinates of `element`, if it is of this kind.
    fn coordinates<'a>(&self, element: &'a Element) -> Result<&'a [Int]> {
        match &self.kind {
            Kind::Numerical(..) => drop(single_number(std::slice::from_ref(element))?),
            Kind::Affine(engines) => engines.check_dimension(element.coordinates())?,
        }
        Ok(element.coordinates())
    }

    /// The value of `vector` under the grading of the toric ideal.
    fn degree_of(&self, vector: &[Int]) -> Int {
        match &self.kind {
            Kind::Numerical(..) => vector[0].clone(),
            Kind::Affine(engines) => engines.degree(vector),
        }
    }

    /// The factorizations of `vector`, as the lattice points of a bounded polyhedron.
    fn polyhedron(&self, vector: &[Int]) -> Polyhedron {
        match &self.kind {
            Kind::Numerical(..) => Polyhedron::fiber(self.toric.generators(), vector),
            Kind::Affine(engines) => engines.fiber(self.toric.generators(), vector),
        }
    }

    pub(crate) fn normal(&self, budget: &Budget) -> Result<bool> {
        match &self.kind {
            Kind::Numerical(engines, _) => Ok(engines.multiplicity() == engines.gcd()),
            Kind::Affine(engines) => Ok(engines.hole(budget)?.is_none()),
        }
    }

    pub(crate) fn seminormal(&self, budget: &Budget) -> Result<bool> {
        match &self.kind {
            Kind::Numerical(..) => self.normal(budget),
            Kind::Affine(engines) => engines.is_seminormal(budget),
        }
    }

    fn contains(&self, vector: &[Int], budget: &Budget) -> Result<bool> {
        match &self.kind {
            Kind::Numerical(engines, _) => engines.contains(&vector[0], budget),
            Kind::Affine(engines) => engines.contains(vector, budget),
        }
    }

    /// The element of this kind with these coordinates.
    fn element(&self, mut coordinates: Vec<Int>) -> Element {
        match self.kind {
            Kind::Numerical(..) => Element::Number(coordinates.swap_remove(0)),
            Kind::Affine(_) => Element::Vector(coordinates),
        }
    }

    /// The elements of this kind with these coordinates.
    fn elements(&self, vectors: impl IntoIterator<Item = Vec<Int>>) -> Elements {
        match &self.kind {
            Kind::Numerical(..) => Elements::Numbers(vectors.into_iter().flatten().collect()),
            Kind::Affine(engines) => Elements::Vectors(Vectors::from_rows(engines.ambient_dimension(), vectors)),
        }
    }
}
