//! The structured answers that both kinds of semigroup give.

use crate::engine::order::variable_names;
use crate::groebner::TermOrder;
use crate::{Budget, Elements, Int, Integers, Result, Tie, Vectors};

/// A reduced Gröbner basis of binomials, sorted by lead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct GroebnerBasis {
    variables: Vec<String>,
    vectors: Vectors,
    #[cfg_attr(feature = "serde", serde(skip))]
    order: TermOrder,
    #[cfg_attr(feature = "serde", serde(skip))]
    degrees: Vec<Int>,
}

/// A difference of two monomials, by their exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Binomial {
    /// The greater monomial.
    pub lead: Vec<Int>,
    /// The lesser monomial.
    pub trail: Vec<Int>,
}

impl Binomial {
    pub(crate) fn of_vector(vector: Vec<Int>) -> Self {
        let trail = vector.iter().map(|e| if e.is_negative() { -e } else { Int::ZERO }).collect();
        Binomial { lead: vector.into_iter().map(|e| if e.is_negative() { Int::ZERO } else { e }).collect(), trail }
    }
}

impl GroebnerBasis {
    /// The basis with these vectors. `degrees` grades the y; the coordinates before them belong to x.
    pub(crate) fn new(vectors: Vectors, order: TermOrder, degrees: &[Int], budget: &Budget) -> Result<Self> {
        let block = vectors.width() - degrees.len();
        let variables = variable_names(block, degrees.len());
        let degrees = [&vec![Int::ZERO; block], degrees].concat();
        Ok(GroebnerBasis { variables, vectors: vectors.sorted_by_lead(budget)?, order, degrees })
    }

    /// The term order as a square matrix, whose rows are weights that are compared in turn.
    #[doc = example!(numerical [3, 5], s.toric_basis(&Order::lex())?.order_matrix() => [[1, 0], [0, 1]])]
    pub fn order_matrix(&self) -> Vec<Vec<Int>> {
        self.order.matrix(&self.degrees)
    }

    /// The names of the variables, in the order of the exponents.
    #[doc = example!(numerical [3, 5], s.groebner_basis(&Order::lex())?.variables() => ["x", "y1", "y2"])]
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of binomials.
    #[doc = example!(numerical [3, 5], s.toric_basis(&Order::lex())?.len() => 1)]
    pub fn len(&self) -> usize {
        self.vectors.len()
    }

    /// Whether the ideal is zero.
    #[doc = example!(numerical [3, 5], !s.toric_basis(&Order::lex())?.is_empty())]
    pub fn is_empty(&self) -> bool {
        self.vectors.is_empty()
    }

    /// The binomials.
    #[doc = example!(numerical [3, 5], s.toric_basis(&Order::lex())?.iter().next().unwrap().lead => [5, 0])]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Binomial> + '_ {
        self.vectors.iter().map(Binomial::of_vector)
    }

    /// Each binomial as lead minus trail. The two share no variable, so nothing is lost.
    #[doc = example!(numerical [3, 5], s.toric_basis(&Order::lex())?.vectors().entries() => &[5, -3])]
    pub fn vectors(&self) -> &Vectors {
        &self.vectors
    }
}

/// A monomial in named variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct NormalForm {
    /// The names of the variables: the x block, then `y1`, ….
    pub variables: Vec<String>,
    /// The exponent of each.
    pub exponents: Vec<Int>,
}

/// The Apéry set as a staircase of monomials.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Staircase {
    /// The generators that the Apéry set is taken for.
    pub wrt: Elements,
    /// The number of standard monomials.
    pub size: Int,
    /// The minimal monomials outside the staircase, as exponents over all generators.
    pub corners: Vectors,
    /// The degrees of the maximal standard monomials.
    pub extremal: Elements,
}

/// The Apéry elements that are maximal under ≤_S (§5 and §6 of the paper).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct TypeSet {
    /// The generator that the Apéry set is taken for.
    pub wrt: Int,
    /// The maximal elements, ascending.
    pub type_set: Integers,
    /// Whether there is just one.
    pub gorenstein: bool,
    /// Where the paper's method ran: its orderings, each with its extremal set. The type set is their intersection.
    pub orderings: Vec<(Tie, Integers)>,
}
