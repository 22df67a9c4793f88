//! Term orders as users give them, and their checks.

use std::fmt;
use std::str::FromStr;

use crate::base::sorting;
use crate::groebner::{Key, TermOrder};
use crate::lattice::independent_at_any_cost;
use crate::{Element, Error, Int, Result};

/// A term order on the x block and y1, …, yk.
///
/// ```
/// use apery::{NumericalSemigroup, Order};
/// let s = NumericalSemigroup::new([7, 8, 9, 13])?;
/// let order = Order::apery().wrt([13]).tie("lex:2,3,1".parse()?);
/// assert_eq!(s.groebner_basis(&order)?.len(), 11);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Order {
    kind: Kind,
    wrt: Option<Vec<Element>>,
    tie: Option<Tie>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Kind {
    #[default]
    Apery,
    Lex,
    Matrix(Vec<Vec<Int>>),
}

/// How an Apéry ordering breaks ties. It lists the other generators' 1-based indices, from greatest to least.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Tie {
    /// More of the greatest variable is greater.
    Lex(Vec<usize>),
    /// Less of the least variable is greater.
    Revlex(Vec<usize>),
}

impl Order {
    /// The paper's Apéry ordering; by default for the smallest generator on each extreme ray, with ties broken by
    /// revlex in the order of the generators.
    #[doc = example!(numerical [3, 5], s.normal_form(15, &Order::apery())?.exponents => [0, 5, 0])]
    pub fn apery() -> Self {
        Self::default()
    }

    /// The lexicographic order with x > y1 > … > yk.
    #[doc = example!(numerical [3, 5], s.normal_form(15, &Order::lex())?.exponents => [0, 0, 3])]
    pub fn lex() -> Self {
        Order { kind: Kind::Lex, ..Self::default() }
    }

    /// The order that compares by each row's weights in turn. It is checked when it is used.
    #[doc = example!(numerical [3, 5], s.normal_form(15, &Order::matrix(s.groebner_basis(&Order::lex())?.order_matrix()))?.exponents => [0, 0, 3])]
    pub fn matrix(rows: Vec<Vec<Int>>) -> Self {
        Order { kind: Kind::Matrix(rows), ..Self::default() }
    }

    /// Sets the generators that the Apéry set is taken for: one for a numerical semigroup, Λ for an affine one.
    #[doc = example!(numerical [3, 5], s.staircase(&Order::apery().wrt([5]))?.size => 5)]
    #[must_use]
    pub fn wrt(mut self, generators: impl IntoIterator<Item = impl Into<Element>>) -> Self {
        self.wrt = Some(generators.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the tie order of an Apéry ordering.
    #[doc = example!(numerical [3, 5], s.staircase(&Order::apery().tie(Tie::Lex(vec![2])))?.size => 3)]
    #[must_use]
    pub fn tie(mut self, tie: Tie) -> Self {
        self.tie = Some(tie);
        self
    }

    /// The same order, without generators that it has no use for: lex and a matrix do not depend on them.
    pub(crate) fn without_unused_wrt(&self) -> Order {
        Order { wrt: self.wrt.clone().filter(|_| self.kind == Kind::Apery), ..self.clone() }
    }

    pub(crate) fn given_wrt(&self) -> Option<&[Element]> {
        self.wrt.as_deref()
    }

    /// The order on `block` variables x and `count` variables y, unless it is an Apéry ordering.
    pub(crate) fn general(&self, block: usize, count: usize) -> Result<Option<TermOrder>> {
        match &self.kind {
            Kind::Apery => Ok(None),
            _ if self.tie.is_some() => {
                Err(Error::input("a tie order belongs to an Apéry ordering; lex and order matrices leave no ties"))
            }
            Kind::Lex => Ok(Some(TermOrder::lex(block + count))),
            Kind::Matrix(rows) => matrix_order(rows, &variable_names(block, count)).map(Some),
        }
    }

    /// The place of a generator among `copies`, the places that hold it: the one that the tie order leaves out.
    pub(crate) fn place_among(&self, copies: impl Iterator<Item = usize> + Clone) -> Option<usize> {
        let listed = self.tie.as_ref().map_or(&[][..], Tie::indices);
        copies.clone().find(|i| !listed.contains(&(i + 1))).or_else(|| copies.min())
    }

    /// The Apéry ordering on `count` generators, for those at the places `lambda`.
    pub(crate) fn apery_ordering(&self, mut lambda: Vec<usize>, count: usize) -> Result<AperyOrder> {
        sorting::sort(&mut lambda);
        lambda.dedup();
        let others: Vec<usize> = (0..count).filter(|i| lambda.binary_search(i).is_err()).collect();
        let Some(tie) = &self.tie else {
            return Ok(AperyOrder { lambda, tie: Ranking { lex: false, ranking: others } });
        };
        let ranking: Vec<usize> = tie.indices().iter().map(|i| i.wrapping_sub(1)).collect();
        let mut sorted = ranking.clone();
        sorting::sort(&mut sorted);
        if sorted != others {
            let expected = Tie::Revlex(others.iter().map(|i| i + 1).collect());
            let message = format!(
                "the tie order must list each other generator once, by its index, as in `{expected}`; got `{tie}`"
            );
            return Err(Error::input(message));
        }
        Ok(AperyOrder { lambda, tie: Ranking { lex: matches!(tie, Tie::Lex(_)), ranking } })
    }
}

/// How an Apéry ordering compares the monomials of one Apéry element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ranking {
    pub(crate) lex: bool,
    /// The variables other than the modulus's, from the greatest to the least.
    pub(crate) ranking: Vec<usize>,
}

/// An Apéry ordering, by the places of the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AperyOrder {
    pub(crate) lambda: Vec<usize>,
    pub(crate) tie: Ranking,
}

impl AperyOrder {
    /// The ordering for generator `wrt` in which earlier generators are less.
    pub(crate) fn ascending(wrt: usize, count: usize) -> Self {
        AperyOrder {
            lambda: vec![wrt],
            tie: Ranking { lex: false, ranking: (0..count).rev().filter(|&i| i != wrt).collect() },
        }
    }

    /// On monomials of one degree, "the weight without Λ" comes down to revlex on Λ.
    pub(crate) fn term_order(&self) -> TermOrder {
        let mut keys: Vec<Key> = self.lambda.iter().rev().map(|&i| Key::Less(i)).collect();
        match self.tie.lex {
            true => keys.extend(self.tie.ranking.iter().map(|&i| Key::More(i))),
            false => keys.extend(self.tie.ranking.iter().rev().map(|&i| Key::Less(i))),
        }
        TermOrder(keys)
    }
}

/// `x` or `x1`, …, `xd`, then `y1`, …, `yk`.
pub(crate) fn variable_names(block: usize, count: usize) -> Vec<String> {
    let x = (1..=block).map(|i| if block == 1 { "x".into() } else { format!("x{i}") });
    x.chain((1..=count).map(|i| format!("y{i}"))).collect()
}

/// A matrix gives a term order exactly if it has full rank and each column's first nonzero entry is positive.
fn matrix_order(rows: &[Vec<Int>], names: &[String]) -> Result<TermOrder> {
    let refuse = |why: String| Err(Error::input(format!("the order matrix is no term order: {why}")));
    if let Some(row) = rows.iter().position(|row| row.len() != names.len()) {
        return refuse(format!(
            "expected {} columns, for {}, but row {} has {}",
            names.len(),
            names.join(", "),
            row + 1,
            rows[row].len()
        ));
    }
    let deciding = independent_at_any_cost(rows);
    if deciding.len() < names.len() {
        return refuse(format!(
            "its rank is {}, and {} variables need rank {}; add rows that break the ties",
            deciding.len(),
            names.len(),
            names.len()
        ));
    }
    let starts_negative =
        |&column: &usize| rows.iter().map(|row| &row[column]).find(|x| !x.is_zero()).is_some_and(Int::is_negative);
    if let Some(column) = (0..names.len()).find(starts_negative) {
        return refuse(format!(
            "it makes {} less than 1; the first nonzero entry of each column must be positive",
            names[column]
        ));
    }
    let key = |row: &Vec<Int>| match (0..row.len()).filter(|&i| !row[i].is_zero()).collect::<Vec<_>>()[..] {
        [only] if row[only].is_positive() => Key::More(only),
        [only] => Key::Less(only),
        _ => Key::Weight(row.clone()),
    };
    Ok(TermOrder(deciding.into_iter().map(|row| key(&rows[row])).collect()))
}

impl Tie {
    fn indices(&self) -> &[usize] {
        let (Tie::Lex(indices) | Tie::Revlex(indices)) = self;
        indices
    }
}

impl fmt::Display for Tie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = if matches!(self, Tie::Lex(_)) { "lex" } else { "revlex" };
        write!(f, "{name}:{}", self.indices().iter().map(usize::to_string).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for Tie {
    type Err = Error;

    /// Reads `lex:2,3,1` or `revlex:1,2,3`.
    fn from_str(text: &str) -> Result<Tie> {
        let (name, list) = text.split_once(':').unwrap_or_default();
        let indices = list
            .split([',', ' '])
            .filter(|word| !word.is_empty())
            .map(|word| word.trim_start_matches('y').parse().ok());
        match (name.trim(), indices.collect()) {
            ("lex", Some(indices)) => Ok(Tie::Lex(indices)),
            ("revlex", Some(indices)) => Ok(Tie::Revlex(indices)),
            _ => Err(Error::input(format!("expected a tie order such as `lex:2,3,1` or `revlex:1,2,3`, got `{text}`"))),
        }
    }
}
