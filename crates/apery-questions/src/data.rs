//! Answers as plain data, under their JSON keys. JSON, the exports and Python's dictionaries are all made from it.

use std::borrow::Cow;

use apery::{Element, Elements, Field, Int, Integers, Semigroup, Term, Value, Vectors};

pub type Record<'a> = Vec<(&'static str, Data<'a>)>;

pub(crate) const TERM_KEYS: [&str; 4] = ["row", "column", "coefficient", "exponents"];

/// Long lists are borrowed, or made an entry at a time, so that they are written without a copy.
pub enum Data<'a> {
    Null,
    Bool(bool),
    Integer(Int),
    Ratio(Int, Int),
    Text(String),
    /// One element of an affine semigroup, or one exponent vector.
    Vector(Cow<'a, [Int]>),
    Integers(Cow<'a, Integers>),
    Vectors(Cow<'a, Vectors>),
    /// Records of `lead` and `trail`, from their differences.
    Binomials(&'a Vectors),
    /// The same as pairs.
    Pairs(&'a Vectors),
    /// The terms of a matrix, with the monomials that they refer to; each is written as [`Data::term`] says.
    Terms(&'a [Term], &'a Vectors),
    List(usize, Box<dyn Fn(usize) -> Data<'a> + 'a>),
    Record(Record<'a>),
}

impl<'a> Data<'a> {
    pub fn list<T>(items: &'a [T], entry: impl Fn(&'a T) -> Data<'a> + 'a) -> Self {
        Data::List(items.len(), Box::new(move |index| entry(&items[index])))
    }

    pub fn number(number: impl Into<Int>) -> Self {
        Data::Integer(number.into())
    }

    pub fn element(element: &'a Element) -> Self {
        match element {
            Element::Number(number) => Data::number(number),
            Element::Vector(vector) => Data::Vector(vector.into()),
        }
    }

    pub fn elements(elements: &'a Elements) -> Self {
        match elements {
            Elements::Numbers(numbers) => Data::Integers(Cow::Borrowed(numbers)),
            Elements::Vectors(vectors) => Data::Vectors(Cow::Borrowed(vectors)),
        }
    }

    pub fn generators(semigroup: &Semigroup) -> Self {
        match semigroup.generators() {
            Elements::Numbers(numbers) => Data::Integers(Cow::Owned(numbers)),
            Elements::Vectors(vectors) => Data::Vectors(Cow::Owned(vectors)),
        }
    }

    pub fn value(value: &'a Value) -> Self {
        match value {
            Value::Bool(truth) => Data::Bool(*truth),
            Value::Integer(number) => Data::number(number),
            Value::Ratio(numerator, denominator) => Data::Ratio(numerator.clone(), denominator.clone()),
            Value::List(elements) => Data::elements(elements),
        }
    }

    pub fn owned(value: Value) -> Self {
        match value {
            Value::Bool(truth) => Data::Bool(truth),
            Value::Integer(number) => Data::Integer(number),
            Value::Ratio(numerator, denominator) => Data::Ratio(numerator, denominator),
            Value::List(Elements::Numbers(list)) => Data::Integers(Cow::Owned(list)),
            Value::List(Elements::Vectors(list)) => Data::Vectors(Cow::Owned(list)),
        }
    }

    pub fn term(term: &Term, monomials: &Vectors) -> Self {
        let exponents = Data::Vector(monomials.get(term.monomial).unwrap_or_default().into());
        let values = [Data::number(term.row), Data::number(term.column), Data::number(&term.coefficient), exponents];
        Data::Record(TERM_KEYS.into_iter().zip(values).collect())
    }

    pub fn vectors(list: &'a Vectors) -> Self {
        Data::Vectors(Cow::Borrowed(list))
    }

    pub fn names(names: &'a [String]) -> Self {
        Data::list(names, |name| Data::Text(name.clone()))
    }

    /// What an Apéry set is taken for: one number, or a list of vectors.
    pub fn wrt(wrt: &'a [Element]) -> Self {
        if let [Element::Number(number)] = wrt { Data::number(number) } else { Data::list(wrt, Data::element) }
    }

    /// About how many integers it holds.
    pub fn size(&self) -> usize {
        match self {
            Data::Null | Data::Bool(_) | Data::Integer(_) | Data::Ratio(..) => 1,
            Data::Text(text) => text.len() / 8,
            Data::Vector(entries) => entries.len(),
            Data::Integers(list) => list.len(),
            Data::Vectors(list) => list.entries().len() + list.len(),
            Data::Binomials(list) | Data::Pairs(list) => {
                list.len().saturating_mul(8).saturating_add(list.entries().len())
            }
            // Each is a record, which takes as much as several integers.
            Data::Terms(terms, monomials) => terms.len().saturating_mul(monomials.width() + 12),
            Data::List(count, entry) => {
                count.checked_sub(1).map_or(0, |last| count.saturating_mul(entry(last).size().saturating_add(1)))
            }
            Data::Record(entries) => {
                entries.iter().map(|(_, value)| value.size()).fold(entries.len(), usize::saturating_add)
            }
        }
    }

    pub fn integers(list: &'a Integers) -> Self {
        Data::Integers(Cow::Borrowed(list))
    }

    pub fn words<T: Copy + Into<Int>>(list: &[T]) -> Self {
        Data::Integers(Cow::Owned(list.iter().map(|&word| word.into()).collect()))
    }
}

pub fn fields_record(fields: &[(Field, Value)]) -> impl Iterator<Item = (&'static str, Data<'_>)> {
    fields.iter().map(|(field, value)| (field.name(), Data::value(value)))
}
