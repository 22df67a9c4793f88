//! The ideal ⟨y_i − x^(a_i)⟩ of an affine semigroup: bases, normal forms and the staircase.

use super::AffineSemigroup;
use crate::base::int::brief;
use crate::engine::order::variable_names;
use crate::engine::standard;
use crate::groebner::{Basis, TermOrder};
use crate::{Elements, Error, GroebnerBasis, Int, NormalForm, Order, Remedy, Result, Staircase, Vectors};

impl AffineSemigroup {
    /// The reduced Gröbner basis of ⟨y_i − x^(a_i)⟩.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.groebner_basis(&Order::apery())?.variables().len() => 6)]
    ///
    /// # Errors
    /// If a generator has a negative coordinate, or `order` does not fit the generators.
    pub fn groebner_basis(&self, order: &Order) -> Result<GroebnerBasis> {
        GroebnerBasis::new(
            self.basis_with_x(order)?.vectors().clone(),
            self.term_order(order)?,
            self.engines().toric().degrees(),
            &self.budget,
        )
    }

    /// The reduced Gröbner basis of the toric ideal, the part of ⟨y_i − x^(a_i)⟩ without x.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.toric_basis(&Order::apery())?.len() => 4)]
    ///
    /// # Errors
    /// If `order` does not fit the generators.
    pub fn toric_basis(&self, order: &Order) -> Result<GroebnerBasis> {
        let order = self.term_order(order)?.without_block(self.ambient_dimension());
        GroebnerBasis::new(
            self.engines().toric().basis(&order, &self.budget)?.vectors().clone(),
            order,
            self.engines().toric().degrees(),
            &self.budget,
        )
    }

    /// The normal form of x^`vector`. Under an order that eliminates x, it has no x exactly for the elements.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.normal_form([4, 4], &Order::apery())?.exponents => [0, 0, 1, 0, 0, 1])]
    ///
    /// # Errors
    /// If `vector` or a generator has a negative coordinate, or `order` does not fit the generators.
    pub fn normal_form(&self, vector: impl IntoIterator<Item = impl Into<Int>>, order: &Order) -> Result<NormalForm> {
        let vector: Vec<Int> = vector.into_iter().map(Into::into).collect();
        let (dimension, count) = (self.ambient_dimension(), self.generators().len());
        self.engines().check_dimension(&vector)?;
        self.check_monomials(&vector)?;
        let variables = variable_names(dimension, count);
        let (engines, budget) = (self.engines(), &self.budget);
        // Where x is eliminated, an element needs only the toric ideal.
        let standard = match order.general(dimension, count)? {
            None => engines.factorization(&vector, Some(&engines.apery_order(order, budget)?), budget)?,
            Some(order) if order.eliminates(dimension) => {
                engines.toric().factorization(&vector, &order.without_block(dimension), budget)?
            }
            Some(_) => None,
        };
        if let Some(standard) = standard {
            return Ok(NormalForm { variables, exponents: [vec![Int::ZERO; dimension], standard].concat() });
        }
        let mut exponents = [vector, vec![Int::ZERO; count]].concat();
        self.basis_with_x(order)?.reduce(&mut exponents, &self.budget)?;
        Ok(NormalForm { variables, exponents })
    }

    /// The staircase of the Apéry set under an Apéry ordering.
    #[doc = example!(affine [[4, 0], [3, 1], [1, 3], [0, 4]], s.staircase(&Order::apery())?.size => 5)]
    ///
    /// # Errors
    /// If `order` is no Apéry ordering, or does not fit the generators.
    pub fn staircase(&self, order: &Order) -> Result<Staircase> {
        if order.general(self.ambient_dimension(), self.generators().len())?.is_some() {
            return Err(standard::no_apery_ordering());
        }
        let order = self.engines().apery_order(order, &self.budget)?;
        let stairs = self.engines().standard(&order, &self.budget)?;
        let lambda =
            Vectors::from_rows(self.ambient_dimension(), order.lambda.iter().map(|&i| self.generators()[i].clone()));
        Ok(Staircase {
            wrt: Elements::Vectors(lambda.sorted(&self.budget)?),
            size: stairs.size(&self.budget)?,
            corners: standard::corners(stairs.basis.vectors(), &order.lambda, &self.budget)?,
            extremal: Elements::Vectors(stairs.extremal(&self.budget)?),
        })
    }

    /// The order on the x block and the y.
    fn term_order(&self, order: &Order) -> Result<TermOrder> {
        match order.general(self.ambient_dimension(), self.generators().len())? {
            Some(general) => Ok(general),
            None => {
                Ok(self.engines().apery_order(order, &self.budget)?.term_order().after_block(self.ambient_dimension()))
            }
        }
    }

    fn basis_with_x(&self, order: &Order) -> Result<Basis> {
        self.check_monomials(&[])?;
        self.engines().toric().basis_with_x(&self.term_order(order)?, &self.budget)
    }

    /// x^a is a monomial only for a ≥ 0; checks the generators and `vector`.
    fn check_monomials(&self, vector: &[Int]) -> Result<()> {
        match self.generators().iter().map(|a| &a[..]).chain([vector]).find(|a| a.iter().any(Int::is_negative)) {
            Some(a) => Err(Error::input(format!("x^a needs a vector without negative coordinates, got {}", brief(a)))
                .with(Remedy::ToricIdeal)),
            None => Ok(()),
        }
    }
}
