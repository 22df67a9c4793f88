//! The ideal ⟨y_i − x^(a_i)⟩ of a numerical semigroup: bases, normal forms and the staircase (§2 and §3).
//!
//! The engines work on the generators over their gcd d; in their answers, x stands for x^d.

use std::sync::Arc;

use super::NumericalSemigroup;
use crate::engine::Engine;
use crate::engine::order::variable_names;
use crate::engine::standard::{self, Standard};
use crate::groebner::TermOrder;
use crate::lattice::independent;
use crate::{Elements, Error, GroebnerBasis, Int, NormalForm, Order, Result, Staircase, Vectors};

impl NumericalSemigroup {
    /// The reduced Gröbner basis of ⟨y_i − x^(a_i)⟩.
    #[doc = example!(numerical [3, 7, 11], s.groebner_basis(&Order::apery())?.variables() => ["x", "y1", "y2", "y3"])]
    ///
    /// # Errors
    /// If `order` does not fit the generators.
    pub fn groebner_basis(&self, order: &Order) -> Result<GroebnerBasis> {
        let vectors = match self.general_order(order)? {
            Some(order) => self.ring()?.toric.basis_with_x(&order, &self.budget)?.vectors().clone(),
            None => self.with_x_scaled(self.engine(order)?.paper_basis(&self.budget)?),
        };
        GroebnerBasis::new(vectors, self.term_order(order)?, self.generators(), &self.budget)
    }

    /// The reduced Gröbner basis of the toric ideal, the part of ⟨y_i − x^(a_i)⟩ without x.
    #[doc = example!(numerical [3, 7, 11], s.toric_basis(&Order::apery().wrt([11]))?.len() => 3)]
    ///
    /// # Errors
    /// If `order` does not fit the generators.
    pub fn toric_basis(&self, order: &Order) -> Result<GroebnerBasis> {
        let engine = self.engine(&order.without_unused_wrt())?;
        let vectors = match self.general_order(order)? {
            Some(order) => engine
                .toric()
                .convert(engine.toric_basis(&self.budget)?, &order.without_block(1), &self.budget)?
                .vectors()
                .clone(),
            None => engine.toric_basis(&self.budget)?.clone(),
        };
        GroebnerBasis::new(vectors, self.term_order(order)?.without_block(1), self.generators(), &self.budget)
    }

    /// The dimension of the least face of the [Kunz cone](crate::Cone::kunz) of the multiplicity that holds the Apéry set.
    ///
    /// A point of that face is given by its entries at the other minimal generators, and these must meet the relations among
    /// the factorizations of each Apéry element (Gomes, O'Neill and Torres Davila, *Numerical semigroups, polyhedra, and
    /// posets III*). The binomials of the Gröbner basis without the multiplicity span those.
    #[doc = example!(numerical [6, 9, 20], s.kunz_face_dimension()? => 2)]
    pub fn kunz_face_dimension(&self) -> Result<usize> {
        self.cofinite_core()?;
        let minimal = self.minimal()?;
        let basis = minimal.engine(&Order::apery())?.toric_basis(&self.budget)?.clone();
        let relations: Vec<Vec<Int>> = basis.iter().filter(|relation| relation[0].is_zero()).collect();
        let rank =
            if relations.is_empty() { 0 } else { independent(&relations, 0..relations.len(), &self.budget)?.len() };
        Ok(minimal.generators().len() - 1 - rank)
    }

    /// The normal form of x^`number`. Under an order that eliminates x, it has no x exactly for the elements.
    ///
    /// ```
    /// let s = apery::NumericalSemigroup::new([7, 9, 11])?;
    /// assert_eq!(s.normal_form(26, &apery::Order::lex())?.exponents, [1, 1, 2, 0]);
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `number` is negative, or `order` does not fit the generators.
    pub fn normal_form(&self, number: impl Into<Int>, order: &Order) -> Result<NormalForm> {
        let (number, count) = (number.into(), self.generators().len());
        if number.is_negative() {
            return Err(Error::input(format!("x^n needs an exponent n ≥ 0, got {}", number.brief())));
        }
        let (engine, general) = (self.engine(&order.without_unused_wrt())?, self.general_order(order)?);
        let mut exponents = vec![Int::ZERO; 1 + count];
        if let Some(order) = general.as_ref().filter(|order| !order.eliminates(1)) {
            exponents[0] = number;
            self.ring()?.toric.basis_with_x(order, &self.budget)?.reduce(&mut exponents, &self.budget)?;
        } else {
            // With x eliminated, it keeps only the distance down to the nearest element.
            let element = engine.element_at_most(&(&number / self.gcd()), &self.budget)?;
            exponents =
                [vec![number - &element * self.gcd()], engine.relaxed_normal_form(&element, &self.budget)?].concat();
            if let Some(order) = general {
                let basis =
                    engine.toric().convert(engine.toric_basis(&self.budget)?, &order.without_block(1), &self.budget)?;
                basis.reduce(&mut exponents[1..], &self.budget)?;
            }
        }
        Ok(NormalForm { variables: variable_names(1, count), exponents })
    }

    /// The staircase of the Apéry set under an Apéry ordering.
    #[doc = example!(numerical [3, 7, 11], s.staircase(&Order::apery())?.size => 3)]
    ///
    /// # Errors
    /// If `order` does not fit the generators, or is a lex or matrix order that is no Apéry ordering.
    pub fn staircase(&self, order: &Order) -> Result<Staircase> {
        let engine = self.engine(order)?;
        let (wrt, corners, extremal) = match self.general_order(order)? {
            None => {
                let corners = standard::corners(engine.toric_basis(&self.budget)?, &[engine.wrt()], &self.budget)?;
                (engine.wrt(), corners, engine.extremal(&self.budget)?)
            }
            Some(general) => {
                let (general, given) = (general.without_block(1), order.given_wrt().map(|_| engine.wrt()));
                let basis = engine.toric().basis(&general, &self.budget)?;
                let in_no_lead =
                    |&v: &usize| (0..basis.vectors().len()).all(|i| !basis.vectors().entry(i, v).is_positive());
                let wrt =
                    (0..self.generators().len()).find(in_no_lead).filter(|&v| given.is_none_or(|given| given == v));
                let wrt = wrt.ok_or_else(standard::no_apery_ordering)?;
                let stairs = Standard::new(engine.toric().clone(), &general, &[wrt], &self.budget)?;
                (
                    wrt,
                    standard::corners(basis.vectors(), &[wrt], &self.budget)?,
                    stairs.extremal(&self.budget)?.into_entries(),
                )
            }
        };
        Ok(Staircase {
            wrt: Elements::Numbers([self.generators()[wrt].clone()].into_iter().collect()),
            size: engine.generators()[wrt].clone(),
            corners,
            extremal: Elements::Numbers(extremal.scaled(self.gcd(), &Int::ZERO)),
        })
    }

    /// The order on x and the y.
    fn term_order(&self, order: &Order) -> Result<TermOrder> {
        self.general_order(order)?
            .map_or_else(|| Ok(self.engines().apery_order(order)?.term_order().after_block(1)), Ok)
    }

    fn general_order(&self, order: &Order) -> Result<Option<TermOrder>> {
        order.general(1, self.generators().len())
    }

    /// The engine of the Apéry ordering that `order` names; for another kind of order, of the default one.
    fn engine(&self, order: &Order) -> Result<Arc<Engine>> {
        self.engines().engine(self.engines().apery_order(order)?)
    }

    fn with_x_scaled(&self, basis: Vectors) -> Vectors {
        if *self.gcd() == 1 {
            return basis;
        }
        let scale = |mut vector: Vec<Int>| {
            vector[0] *= self.gcd();
            vector
        };
        Vectors::from_rows(basis.width(), basis.iter().map(scale))
    }
}
