//! The parameters that several commands share, and what their values mean.

use std::ops::RangeInclusive;

use apery::{Element, Field, Int, Order, Result, Semigroup};

use crate::{Kind, Parameter, Question, refusal};

pub const ELEMENT: Parameter = Parameter {
    short: Some('e'),
    ..Parameter::new(
        "element",
        Kind::Element,
        "ELEMENT",
        "An integer such as `2^127-1`, or a vector such as `'[9,12]'`",
    )
};
pub const ELEMENTS: Parameter = Parameter {
    kind: Kind::Span,
    help: "An integer, a vector such as `'[9,12]'`, or a range of integers such as `0..200`",
    ..ELEMENT
};
pub const FIELDS: Parameter = Parameter::new(
    "fields",
    Kind::Names,
    "NAMES",
    "The fields to compute, separated by commas; `apery fields` lists them",
);
pub const WHERE: Parameter = Parameter::new(
    "where",
    Kind::Text,
    "CONDITION",
    "Keep only the semigroups that meet a condition on fields, such as `'type = 3 and not almost_symmetric'`",
);
pub const CHARACTERISTIC: Parameter =
    Parameter::new("characteristic", Kind::From(0), "P", "0 for the rationals, or a prime [default: 0]");
pub const TANGENT_CONE: Parameter = Parameter::switch(
    "tangent_cone",
    "Take the tangent cone of a numerical semigroup, on its minimal generators; a degree is then a length",
);
pub const FACTORIZATIONS: Parameter = Parameter::new(
    "factorizations",
    Kind::From(0),
    "P",
    "Give the largest integer with at most P factorizations by the generators as typed [default: 0]",
);
pub const WRT: Parameter = Parameter::new(
    "wrt",
    Kind::Elements,
    "GENERATOR",
    "What the Apéry set is taken for: a generator, or a list of vectors that spans the cone [default: the smallest on each extreme ray]",
);
pub const ORDER: Parameter = Parameter::new(
    "order",
    Kind::Choice(&[
        ("apery", "The paper's: x, then the weight without the --wrt variable, then the tie order"),
        ("lex", "x > y1 > … > yk"),
    ]),
    "ORDER",
    "The term order [default: apery]",
);
pub const TIE: Parameter = Parameter::new(
    "tie",
    Kind::Text,
    "TIE",
    "The tie order, by the other generators' indices from greatest to least: `lex:2,3,1` or `revlex:1,2,3` [default: revlex as typed]",
);
pub const ORDER_MATRIX: Parameter = Parameter::new(
    "order_matrix",
    Kind::Elements,
    "MATRIX",
    "Any term order on x, y1, …, yk, as rows of weights: `'[[1,0,0],[0,3,5],[0,0,-1]]'`",
)
.not_with(&["order", "tie"]);

/// The things with these names, each once.
pub fn named<T: std::str::FromStr<Err = apery::Error> + PartialEq>(names: &[String]) -> Result<Vec<T>> {
    let mut things = Vec::new();
    for name in names.iter().map(|name| name.trim()).filter(|name| !name.is_empty()) {
        let thing = name.parse()?;
        things.extend((!things.contains(&thing)).then_some(thing));
    }
    Ok(things)
}

impl Question {
    pub fn fields(&self) -> Result<Option<Vec<Field>>> {
        self.arguments.names("fields").map(named).transpose()
    }

    /// The places among `known` of the fields that were asked for, each once.
    pub(crate) fn places_among(&self, known: &[&str]) -> Result<Option<Vec<usize>>> {
        let Some(names) = self.arguments.names("fields") else { return Ok(None) };
        let mut places = Vec::new();
        for name in names.iter().map(|name| name.trim()).filter(|name| !name.is_empty()) {
            let unknown =
                || refusal(format!("`{}` has no field `{name:.64}`; it has {}", self.command.name, known.join(", ")));
            let place = known.iter().position(|known| *known == name).ok_or_else(unknown)?;
            places.extend((!places.contains(&place)).then_some(place));
        }
        Ok(Some(places))
    }

    /// The range of this name, if it is given; one number is a range too.
    pub(crate) fn span(&self, name: &str) -> Result<Option<RangeInclusive<Int>>> {
        match self.arguments.element(name) {
            Some(Element::Number(only)) => Ok(Some(only.clone()..=only.clone())),
            Some(_) => Err(refusal(format!("expected a range such as 2..40 for {}", self.dialect.option(name)))),
            None => Ok(self.arguments.range(name)),
        }
    }

    /// The element, in the form that the semigroup's own elements have.
    pub(crate) fn element(&self, s: &Semigroup) -> Result<Element> {
        let element = self.arguments.element("element");
        let element =
            element.ok_or_else(|| refusal(format!("this needs one element, as {}", self.dialect.option("element"))))?;
        Ok(match (s, element.coordinates()) {
            (Semigroup::Numerical(_), [number]) => number.into(),
            (_, coordinates) => Element::Vector(coordinates.to_vec()),
        })
    }

    pub(crate) fn factorizations(&self) -> Option<u64> {
        self.arguments.word("factorizations").map(|word| word as u64)
    }

    pub(crate) fn characteristic(&self) -> u64 {
        self.arguments.word("characteristic").map_or(0, |word| word as u64)
    }

    /// For a semigroup of vectors, a flat list of numbers is one vector.
    pub(crate) fn wrt(&self, s: &Semigroup) -> Option<Vec<Element>> {
        let given = self.arguments.elements("wrt")?;
        let is_flat = s.ambient_dimension() > 1 && given.iter().all(|a| matches!(a, Element::Number(_)));
        Some(if is_flat {
            vec![Element::Vector(given.iter().flat_map(Element::coordinates).cloned().collect())]
        } else {
            given.to_vec()
        })
    }

    pub(crate) fn order(&self, s: &Semigroup) -> Result<Order> {
        Ok(self.wrt(s).into_iter().fold(self.order_without_wrt()?, Order::wrt))
    }

    pub(crate) fn order_without_wrt(&self) -> Result<Order> {
        let order = match (self.arguments.elements("order_matrix"), self.arguments.text("order") == Some("lex")) {
            (Some(_), true) => return Err(refusal("expected the order lex or an order matrix, not both")),
            (Some([Element::Number(_), ..]), _) => {
                return Err(refusal("expected the order matrix as a list of rows, such as [[1,0],[0,1]]"));
            }
            (Some(rows), _) => Order::matrix(rows.iter().map(|row| row.coordinates().to_vec()).collect()),
            (None, true) => Order::lex(),
            (None, false) => Order::apery(),
        };
        let is_general = self.arguments.has("order_matrix") || self.arguments.text("order") == Some("lex");
        if is_general && self.arguments.has("wrt") && ["groebner", "normal-form"].contains(&self.command.name) {
            self.listener.warn(&format!("{} has no effect under this order", self.dialect.option("wrt")));
        }
        Ok(self.parsed("tie")?.into_iter().fold(order, Order::tie))
    }
}
