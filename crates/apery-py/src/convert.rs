//! Python's values to the library's, and back.

use apery::{Element, Error, ErrorKind, Int, Integers, Vectors};
use apery_questions::{Data, Dialect};
use pyo3::exceptions::{PyKeyboardInterrupt, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyIterator, PyList, PyString, PyTuple};

use crate::LimitError;

pub fn raised(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Input => PyValueError::new_err(Dialect::Python.explain(&error)),
        ErrorKind::Cancelled => PyKeyboardInterrupt::new_err(()),
        ErrorKind::Disagreement => crate::DisagreementError::new_err(Dialect::Python.explain(&error)),
        _ => LimitError::new_err(Dialect::Python.explain(&error)),
    }
}

/// Anything with `__index__`. Long integers go as bytes, since Python limits the length of decimal strings.
pub fn integer(object: &Bound<'_, PyAny>) -> PyResult<Int> {
    if let Ok(word) = object.extract::<i64>() {
        return Ok(word.into());
    }
    let Ok(exact) = object.call_method0("__index__") else {
        return Err(PyTypeError::new_err(format!(
            "expected an integer, got {} {}",
            object.get_type().name()?,
            object.repr()?
        )));
    };
    let length = exact.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
    let bytes =
        exact.call_method("to_bytes", (length, "little"), Some(&[("signed", true)].into_py_dict(object.py())?))?;
    Ok(Int::from_le_bytes(bytes.extract()?))
}

/// All the items. There may be more than a semigroup has generators, for zeros; an endless iterator is refused.
fn bounded<T>(items: Bound<'_, PyIterator>, convert: fn(&Bound<'_, PyAny>) -> PyResult<T>) -> PyResult<Vec<T>> {
    const MOST: usize = 2_000_000;
    let converted: Vec<T> = items.take(MOST + 1).map(|item| convert(&item?)).collect::<PyResult<_>>()?;
    if converted.len() > MOST {
        return Err(LimitError::new_err("this list is over the limit of 10^6 generators"));
    }
    Ok(converted)
}

/// The entries of a collection. Iterating over a table or over bytes would give something else, so Python has a say.
fn entries<'py>(object: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyIterator>>> {
    if object.is_instance_of::<PyInt>() {
        return Ok(None);
    }
    if object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>() {
        return object.try_iter().map(Some);
    }
    // NumPy's integers come by the million.
    let has = |name| object.get_type().hasattr(name);
    if has(intern!(object.py(), "denominator"))? && has(intern!(object.py(), "__index__"))? {
        return Ok(None);
    }
    static ENTRIES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    Ok(ENTRIES.import(object.py(), "apery._tables", "entries")?.call1((object,))?.try_iter().ok())
}

/// An integer, an expression in a string, or a sequence of integers.
pub fn element(object: &Bound<'_, PyAny>) -> PyResult<Element> {
    if let Ok(text) = object.cast::<PyString>() {
        return text.to_cow()?.parse().map_err(raised);
    }
    match entries(object)? {
        Some(entries) => bounded(entries, integer).map(Element::Vector),
        None => integer(object).map(Element::Number),
    }
}

pub fn elements(object: &Bound<'_, PyAny>) -> PyResult<Vec<Element>> {
    if let Ok(text) = object.cast::<PyString>() {
        return Ok(text.to_cow()?.parse::<apery::Elements>().map_err(raised)?.iter().collect());
    }
    match entries(object)? {
        Some(items) => bounded(items, element),
        None => Ok(vec![integer(object)?.into()]),
    }
}

pub fn number<'py>(py: Python<'py>, number: &Int) -> PyResult<Bound<'py, PyAny>> {
    if let Some(word) = number.to_i64() {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    let arguments = (PyBytes::new(py, &number.to_le_bytes()), "little");
    py.get_type::<PyInt>().call_method("from_bytes", arguments, Some(&[("signed", true)].into_py_dict(py)?))
}

pub fn tuple<'py>(py: Python<'py>, entries: &[Int]) -> PyResult<Bound<'py, PyAny>> {
    Ok(PyTuple::new(py, entries.iter().map(|entry| number(py, entry)).collect::<PyResult<Vec<_>>>()?)?.into_any())
}

fn list<'py>(py: Python<'py>, items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>) -> PyResult<Bound<'py, PyAny>> {
    let list = PyList::empty(py);
    for (index, item) in items.enumerate() {
        if index % 4096 == 4095 {
            py.check_signals()?;
        }
        list.append(item?)?;
    }
    Ok(list.into_any())
}

/// Lists become lists, vectors tuples, records dictionaries, and ratios fractions.
pub fn object<'py>(py: Python<'py>, data: &Data) -> PyResult<Bound<'py, PyAny>> {
    let side = |vector: &[Int], sign: i64| Data::Vector(vector.iter().map(|e| (e * sign).max(Int::ZERO)).collect());
    match data {
        Data::Null => Ok(py.None().into_bound(py)),
        Data::Bool(truth) => Ok(truth.into_pyobject(py)?.to_owned().into_any()),
        Data::Integer(integer) => number(py, integer),
        Data::Ratio(p, q) => py.import("fractions")?.call_method1("Fraction", (number(py, p)?, number(py, q)?)),
        Data::Text(text) => Ok(PyString::new(py, text).into_any()),
        Data::Vector(entries) => tuple(py, entries),
        Data::Integers(integers) => list(py, Integers::iter(integers).map(|n| number(py, &n))),
        Data::Vectors(vectors) => list(py, Vectors::iter(vectors).map(|vector| tuple(py, &vector))),
        Data::Binomials(vectors) => list(
            py,
            vectors.iter().map(|v| object(py, &Data::Record(vec![("lead", side(&v, 1)), ("trail", side(&v, -1))]))),
        ),
        Data::Pairs(vectors) => {
            list(py, vectors.iter().map(|v| list(py, [1, -1].into_iter().map(|sign| object(py, &side(&v, sign))))))
        }
        Data::Terms(terms, monomials) => list(py, terms.iter().map(|term| object(py, &Data::term(term, monomials)))),
        Data::List(count, entry) => list(py, (0..*count).map(|index| object(py, &entry(index)))),
        Data::Record(entries) => {
            let dictionary = PyDict::new(py);
            entries
                .iter()
                .try_for_each(|(key, value)| dictionary.set_item(PyString::intern(py, key), object(py, value)?))?;
            Ok(dictionary.into_any())
        }
    }
}
