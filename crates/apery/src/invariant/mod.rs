//! Invariants by name, and conditions on them. The command line, batches, the census and Python all go through here.

mod conjuncts;
mod element;
mod filter;
mod grammar;
mod number;
mod registry;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

pub use element::ElementField;
pub use filter::Filter;
pub(crate) use number::Number;
use registry::{Compute, Entry, REGISTRY};

use crate::{AffineSemigroup, Elements, Error, Int, NumericalSemigroup, Remedy, Result, Semigroup};

/// A named invariant.
///
/// ```
/// use apery::{Field, Semigroup, Value};
/// let s: Semigroup = "6 9 20".parse()?;
/// assert_eq!(s.field("genus".parse()?)?, Value::Integer(22.into()));
/// assert!(Field::all().any(|field| field.name() == "catenary_degree"));
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Field(&'static Entry);

/// The value of a [`Field`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Value {
    /// Yes or no.
    Bool(bool),
    /// An integer.
    Integer(Int),
    /// A fraction in lowest terms: the numerator, and the positive denominator.
    Ratio(Int, Int),
    /// A list of integers or of vectors.
    List(Elements),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Bool,
    Number,
    List,
}

impl Field {
    /// Every field.
    #[doc = example!(Field::all().any(|field| field.name() == "genus") => true)]
    pub fn all() -> impl Iterator<Item = Field> + Clone {
        REGISTRY.iter().map(Field)
    }

    /// The fields that describe `semigroup` by default, the cheap ones first.
    #[doc = example!(either "3 5", Field::defaults(&s)[0].name() => "minimal_generators")]
    pub fn defaults(semigroup: &Semigroup) -> Vec<Field> {
        let names = match semigroup {
            Semigroup::Numerical(_) => &registry::NUMERICAL_DEFAULTS[..],
            Semigroup::Affine(_) => &registry::AFFINE_DEFAULTS[..],
        };
        names.iter().filter_map(|name| name.parse().ok()).collect()
    }

    /// Its name, the same in Rust, JSON and Python.
    #[doc = example!("genus".parse::<Field>()?.name() => "genus")]
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Its definition, in one line.
    #[doc = example!("genus".parse::<Field>()?.definition() => "The number of gaps, g.")]
    pub fn definition(self) -> &'static str {
        self.0.definition
    }

    /// Whether only numerical semigroups have it.
    #[doc = example!("depth".parse::<Field>()?.is_numerical_only() => false)]
    pub fn is_numerical_only(self) -> bool {
        matches!(self.0.compute, Compute::Numerical(_))
    }

    pub(crate) fn is_truth(self) -> bool {
        self.0.shape == Shape::Bool
    }

    pub(crate) fn is_list(self) -> bool {
        self.0.shape == Shape::List
    }
}

impl Semigroup {
    /// The value of `field`.
    #[doc = example!(either "3 5", s.field("symmetric".parse()?)? => Value::Bool(true))]
    ///
    /// # Errors
    /// If this semigroup has no such invariant.
    pub fn field(&self, field: Field) -> Result<Value> {
        match field.0.compute {
            Compute::Numerical(compute) => compute(
                &self.numerical().map_err(|error| error.reworded(|reason| format!("`{}`: {reason}", field.name())))?,
            ),
            Compute::Either(compute) => compute(self),
        }
    }
}

impl NumericalSemigroup {
    /// The value of `field`.
    #[doc = example!(numerical [3, 5], s.field("genus".parse()?)? => Value::Integer(4.into()))]
    pub fn field(&self, field: Field) -> Result<Value> {
        Semigroup::from(self.clone()).field(field)
    }
}

impl AffineSemigroup {
    /// The value of `field`.
    #[doc = example!(affine [[1, 0], [1, 1]], s.field("simplicial".parse()?)? => Value::Bool(true))]
    ///
    /// # Errors
    /// If this semigroup has no such invariant.
    pub fn field(&self, field: Field) -> Result<Value> {
        Semigroup::from(self.clone()).field(field)
    }
}

impl FromStr for Field {
    type Err = Error;

    /// Finds a field by name, or suggests the nearest.
    fn from_str(name: &str) -> Result<Field> {
        Field::all().find(|field| field.name() == name).ok_or_else(|| {
            let name: String = name.chars().take(64).collect();
            let typed = name.to_lowercase().replace(['-', ' '], "_");
            let likeness = |field: &Field| {
                strsim::jaro_winkler(&typed, field.name())
                    .max(strsim::normalized_damerau_levenshtein(&typed, field.name()))
            };
            let nearest =
                Field::all().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|field| likeness(field) > 0.75);
            let hint = match (&typed[..], nearest) {
                ("apery" | "apery_set" | "gaps", _) => {
                    " (the Apéry set and the gaps are questions of their own)".into()
                }
                (_, Some(field)) => format!(" (did you mean `{}`?)", field.name()),
                (_, None) => String::new(),
            };
            Error::input(format!("there is no field `{name}`{hint}")).with(Remedy::ListFields)
        })
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Field) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
