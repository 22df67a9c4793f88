//! An element of either kind of semigroup.

use std::fmt;

use crate::{Int, Integers, Vectors};

/// An integer or a vector: an element, a generator or a degree of a semigroup of either kind.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Element {
    /// An element of a numerical semigroup.
    Number(Int),
    /// An element of an affine semigroup.
    Vector(Vec<Int>),
}

impl Element {
    /// The coordinates; a number has one.
    #[doc = example!(Element::from([4, 0]).coordinates() => [4, 0])]
    pub fn coordinates(&self) -> &[Int] {
        match self {
            Element::Number(n) => std::slice::from_ref(n),
            Element::Vector(v) => v,
        }
    }
}

/// A list of elements of a semigroup of either kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Elements {
    /// Elements of a numerical semigroup.
    Numbers(Integers),
    /// Elements of an affine semigroup.
    Vectors(Vectors),
}

impl Elements {
    /// The number of elements.
    #[doc = example!(either "6 9 20", s.generators().len() => 3)]
    pub fn len(&self) -> usize {
        match self {
            Elements::Numbers(numbers) => numbers.len(),
            Elements::Vectors(vectors) => vectors.len(),
        }
    }

    /// Whether there are no elements.
    #[doc = example!(either "6 9 20", !s.generators().is_empty())]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements, in order.
    #[doc = example!(either "6 9 20", s.generators().iter().max() => Some(20.into()))]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + Clone + '_ {
        self.into_iter()
    }

    pub(crate) fn at(&self, index: usize) -> Element {
        match self {
            Elements::Numbers(numbers) => Element::Number(numbers.at(index)),
            Elements::Vectors(vectors) => Element::Vector(vectors.at(index)),
        }
    }
}

impl<T: Into<Int>> From<T> for Element {
    fn from(number: T) -> Element {
        Element::Number(number.into())
    }
}

impl From<&Element> for Element {
    fn from(element: &Element) -> Element {
        element.clone()
    }
}

impl From<Vec<Int>> for Element {
    fn from(vector: Vec<Int>) -> Element {
        Element::Vector(vector)
    }
}

impl<T: Into<Int>, const N: usize> From<[T; N]> for Element {
    fn from(vector: [T; N]) -> Element {
        Element::Vector(vector.into_iter().map(Into::into).collect())
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Element::Number(n) => n.fmt(f),
            Element::Vector(v) => write!(f, "({})", v.iter().map(Int::to_string).collect::<Vec<_>>().join(", ")),
        }
    }
}

/// The one number that `elements` must be, for a numerical semigroup.
pub(crate) fn single_number(elements: &[Element]) -> crate::Result<Int> {
    match elements.iter().map(Element::coordinates).collect::<Vec<_>>()[..] {
        [[number]] => Ok(number.clone()),
        _ => {
            let given: Vec<String> = elements.iter().take(8).map(Element::to_string).collect();
            Err(crate::Error::input(format!(
                "expected one integer for a numerical semigroup, got [{}]",
                given.join(", ")
            )))
        }
    }
}
