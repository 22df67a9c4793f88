//! What the commands answer, before it is put in any format.

use apery::{
    BettiNumbers, DivisorComplex, Element, Elements, Error, ErrorKind, Field, GroebnerBasis, HilbertSeries, Int,
    Integers, NormalForm, Presentation, Result, Semigroup, Staircase, TypeSet, Value, Vectors,
};

pub enum Answer {
    Info(Vec<(Field, Value)>),
    Frobenius(Int),
    Set { wrt: Vec<Element>, elements: Option<Elements>, size: Int, by_residue: bool },
    Gaps(Integers),
    Member { element: Element, factorization: Option<Vec<Int>> },
    Groebner(GroebnerBasis),
    NormalForm { element: Element, monomial: NormalForm },
    Staircase(Staircase),
    TypeSet(TypeSet),
    Presentation(Presentation),
    Betti { characteristic: u64, numbers: BettiNumbers },
    Hilbert(HilbertSeries),
    Complex { element: Element, complex: DivisorComplex },
    Factorizations { element: Element, count: Option<Int>, list: Option<Vectors> },
}

/// The fields with these names, each once.
pub fn fields_named(names: &[String]) -> Result<Vec<Field>> {
    let mut fields = Vec::new();
    for name in names.iter().map(|name| name.trim()).filter(|name| !name.is_empty()) {
        let field = name.parse()?;
        fields.extend((!fields.contains(&field)).then_some(field));
    }
    Ok(fields)
}

fn one_number(wrt: &[Element]) -> Result<Int> {
    match wrt {
        [only] if only.coordinates().len() == 1 => Ok(only.coordinates()[0].clone()),
        _ => Err(Error::new(ErrorKind::Input, "expected one integer for --wrt, since the semigroup is numerical")),
    }
}

/// `element` in the form that the semigroup's own elements have.
fn own_form(semigroup: &Semigroup, element: Element) -> Element {
    match (semigroup, element.coordinates()) {
        (Semigroup::Numerical(_), [number]) => Element::Number(number.clone()),
        (_, coordinates) => Element::Vector(coordinates.to_vec()),
    }
}

impl Answer {
    pub fn info(semigroup: &Semigroup, fields: &[Field]) -> Result<Self> {
        fields.iter().map(|&field| Ok((field, semigroup.field(field)?))).collect::<Result<_>>().map(Answer::Info)
    }

    pub fn set(semigroup: &Semigroup, wrt: Option<Vec<Element>>, by_residue: bool, lists: bool) -> Result<Self> {
        let (wrt, elements, size) = match semigroup {
            Semigroup::Affine(s) if !by_residue => {
                let mut lambda = wrt.map_or_else(
                    || s.default_lambda(),
                    |wrt| Ok(wrt.iter().map(|e| e.coordinates().to_vec()).collect()),
                )?;
                lambda.sort();
                lambda.dedup();
                let elements = lists.then(|| s.apery_set(&lambda)).transpose()?;
                let size = elements.as_ref().map_or_else(|| s.apery_size(&lambda), |list| Ok(list.len().into()))?;
                (lambda.into_iter().map(Element::Vector).collect(), elements.map(Elements::Vectors), size)
            }
            _ => {
                let s = semigroup.numerical()?;
                let wrt = wrt.map_or(Ok(s.multiplicity()), |wrt| one_number(&wrt))?;
                let elements = lists
                    .then(|| if by_residue { s.apery_set_by_residue(&wrt) } else { s.apery_set(&wrt) })
                    .transpose()?;
                (vec![Element::from(&wrt)], elements.map(Elements::Numbers), s.apery_size(wrt)?)
            }
        };
        Ok(Answer::Set { wrt, elements, size, by_residue })
    }

    pub fn type_set(semigroup: &Semigroup, wrt: Option<Vec<Element>>) -> Result<Self> {
        let s = semigroup.numerical()?;
        let wrt = wrt.map_or(Ok(s.generators().iter().max().cloned().unwrap_or_default()), |wrt| one_number(&wrt))?;
        s.type_set(wrt).map(Answer::TypeSet)
    }

    pub fn member(semigroup: &Semigroup, element: Element) -> Result<Self> {
        Ok(Answer::Member {
            factorization: semigroup.factorization(element.clone())?,
            element: own_form(semigroup, element),
        })
    }

    pub fn normal_form(semigroup: &Semigroup, element: Element, order: &apery::Order) -> Result<Self> {
        Ok(Answer::NormalForm {
            monomial: semigroup.normal_form(element.clone(), order)?,
            element: own_form(semigroup, element),
        })
    }

    pub fn betti(semigroup: &Semigroup, characteristic: u64) -> Result<Self> {
        Ok(Answer::Betti { characteristic, numbers: semigroup.betti_numbers(characteristic)? })
    }

    pub fn complex(semigroup: &Semigroup, element: Element) -> Result<Self> {
        Ok(Answer::Complex {
            complex: semigroup.divisor_complex(element.clone())?,
            element: own_form(semigroup, element),
        })
    }

    pub fn factorizations(semigroup: &Semigroup, element: Element, lists: bool, limit: Option<usize>) -> Result<Self> {
        let (count, list) = match lists {
            true => semigroup.factorizations(element.clone(), limit).map(|found| (found.count, Some(found.list)))?,
            false => (Some(semigroup.factorization_count(element.clone())?), None),
        };
        Ok(Answer::Factorizations { element: own_form(semigroup, element), count, list })
    }
}
