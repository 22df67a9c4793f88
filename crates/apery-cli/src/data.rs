//! Answers as plain data, under their JSON keys. JSON, the exports and Python's dictionaries are all made from it.

use std::borrow::Cow;

use apery::{Element, Elements, Field, Int, Integers, Semigroup, Value, Vectors};

use crate::answer::Answer;

pub type Record<'a> = Vec<(&'static str, Data<'a>)>;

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

    fn integers(list: &'a Integers) -> Self {
        Data::Integers(Cow::Borrowed(list))
    }

    fn words<T: Copy + Into<Int>>(list: &[T]) -> Self {
        Data::Integers(Cow::Owned(list.iter().map(|&word| word.into()).collect()))
    }
}

pub fn fields_record(fields: &[(Field, Value)]) -> impl Iterator<Item = (&'static str, Data<'_>)> {
    fields.iter().map(|(field, value)| (field.name(), Data::value(value)))
}

impl Answer {
    /// The answer, after the generators: so any answer can be read back as its semigroup.
    pub fn record(&self, semigroup: &Semigroup) -> Record<'_> {
        let mut record = vec![("generators", Data::generators(semigroup))];
        record.extend(self.own_record());
        record
    }

    fn own_record(&self) -> Record<'_> {
        let names = |variables| Data::list(variables, |name: &String| Data::Text(name.clone()));
        match self {
            Answer::Info(fields) => fields_record(fields).collect(),
            Answer::Frobenius(number) => vec![("frobenius_number", Data::number(number))],
            Answer::Set { wrt, elements, size, .. } => {
                let wrt = if let [Element::Number(number)] = &wrt[..] {
                    Data::number(number)
                } else {
                    Data::list(wrt, Data::element)
                };
                [("wrt", wrt), ("size", Data::number(size))]
                    .into_iter()
                    .chain(elements.iter().map(|set| ("apery_set", Data::elements(set))))
                    .collect()
            }
            Answer::Gaps(gaps) => vec![("gaps", Data::integers(gaps))],
            Answer::Member { element, factorization } => vec![
                ("element", Data::element(element)),
                ("member", Data::Bool(factorization.is_some())),
                (
                    "factorization",
                    factorization.as_ref().map_or(Data::Null, |exponents| Data::Vector(exponents.into())),
                ),
            ],
            Answer::Groebner(basis) => {
                vec![("variables", names(basis.variables())), ("basis", Data::Binomials(basis.vectors()))]
            }
            Answer::NormalForm { element, monomial } => {
                vec![
                    ("element", Data::element(element)),
                    ("variables", names(&monomial.variables)),
                    ("exponents", Data::Vector((&monomial.exponents).into())),
                ]
            }
            Answer::Staircase(stairs) => vec![
                (
                    "wrt",
                    if let Elements::Numbers(only) = &stairs.wrt {
                        Data::number(only.iter().sum::<Int>())
                    } else {
                        Data::elements(&stairs.wrt)
                    },
                ),
                ("size", Data::number(&stairs.size)),
                ("corners", Data::Vectors(Cow::Borrowed(&stairs.corners))),
                ("extremal", Data::elements(&stairs.extremal)),
            ],
            Answer::TypeSet(found) => {
                let orderings = Data::list(&found.orderings, |(tie, set)| {
                    Data::Record(vec![("tie", Data::Text(tie.to_string())), ("extremal", Data::integers(set))])
                });
                let always = [
                    ("wrt", Data::number(&found.wrt)),
                    ("type_set", Data::integers(&found.type_set)),
                    ("gorenstein", Data::Bool(found.gorenstein)),
                ];
                always.into_iter().chain([("orderings", orderings)]).collect()
            }
            Answer::Presentation(presentation) => vec![
                (
                    "relations",
                    Data::list(&presentation.relations, |pair| {
                        Data::List(2, Box::new(|side| Data::Vector([&pair.lead, &pair.trail][side].into())))
                    }),
                ),
                ("betti_elements", Data::elements(&presentation.betti_elements)),
            ],
            Answer::Betti { characteristic, numbers } => vec![
                ("characteristic", Data::number(*characteristic)),
                ("totals", Data::words(&numbers.totals)),
                (
                    "graded",
                    Data::list(&numbers.graded, |b| {
                        Data::Record(vec![
                            ("index", Data::number(b.index)),
                            ("degree", Data::element(&b.degree)),
                            ("rank", Data::number(b.rank)),
                        ])
                    }),
                ),
            ],
            Answer::Hilbert(series) => vec![
                (
                    "numerator",
                    Data::list(&series.numerator, |(degree, c)| {
                        Data::Record(vec![("degree", Data::element(degree)), ("coefficient", Data::number(c))])
                    }),
                ),
                ("denominator", Data::elements(&series.denominator)),
            ],
            Answer::Complex { element, complex } => vec![
                ("element", Data::element(element)),
                ("facets", Data::list(&complex.facets, |facet| Data::words(facet))),
                ("reduced_homology", Data::words(&complex.reduced_homology)),
            ],
            Answer::Factorizations { element, count, list } => {
                let always =
                    [("element", Data::element(element)), ("count", count.as_ref().map_or(Data::Null, Data::number))];
                always
                    .into_iter()
                    .chain(list.iter().map(|list| ("factorizations", Data::Vectors(Cow::Borrowed(list)))))
                    .collect()
            }
        }
    }
}
