//! One semigroup, and the answers of the commands about it.

use std::path::PathBuf;

use apery::{
    AffineSemigroup, Budget, Element, Elements, Error, ErrorKind, Field, InputFormat, NumericalSemigroup, Order,
    Picture,
};
use apery_cli::answer::{self, fields_named};
use apery_cli::data::Data;
use apery_cli::format::{self, Format};
use apery_cli::report;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyString};

use crate::convert::{element, elements, object, raised};
use crate::run::Settings;

fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// A semigroup as Python gave it.
pub enum Given {
    Text(String),
    Generators(Vec<Element>),
}

impl Given {
    pub fn extract(given: &Bound<'_, PyAny>) -> PyResult<Self> {
        if given.is_instance_of::<PyString>() {
            given.extract().map(Given::Text)
        } else {
            elements(given).map(Given::Generators)
        }
    }

    pub fn semigroup(&self, budget: &Budget) -> apery::Result<apery::Semigroup> {
        match self {
            Given::Text(text) => apery::Semigroup::parse(text, budget),
            Given::Generators(generators) if generators.iter().all(|a| matches!(a, Element::Number(_))) => {
                NumericalSemigroup::new(generators.iter().flat_map(Element::coordinates)).map(Into::into)
            }
            Given::Generators(generators) => {
                AffineSemigroup::new(generators.iter().map(Element::coordinates)).map(Into::into)
            }
        }
    }
}

/// The options of a command; `python/apery/_settings.py` makes them.
#[derive(FromPyObject)]
struct Options {
    fields: Option<Vec<String>>,
    #[pyo3(from_py_with = optional_element)]
    element: Option<Element>,
    #[pyo3(from_py_with = optional_elements)]
    wrt: Option<Vec<Element>>,
    order: String,
    tie: Option<String>,
    #[pyo3(from_py_with = optional_elements)]
    order_matrix: Option<Vec<Element>>,
    toric: bool,
    by_residue: bool,
    count: bool,
    limit: Option<usize>,
    characteristic: u64,
}

fn optional_element(object: &Bound<'_, PyAny>) -> PyResult<Option<Element>> {
    (!object.is_none()).then(|| element(object)).transpose()
}

fn optional_elements(object: &Bound<'_, PyAny>) -> PyResult<Option<Vec<Element>>> {
    (!object.is_none()).then(|| elements(object)).transpose()
}

impl Options {
    fn element(&self) -> apery::Result<Element> {
        self.element.clone().ok_or_else(|| refusal("this needs an element".into()))
    }

    fn order(&self) -> apery::Result<Order> {
        let order = match (&self.order_matrix, &self.order[..]) {
            (Some(rows), "apery") => Order::matrix(rows.iter().map(|row| row.coordinates().to_vec()).collect()),
            (None, "apery") => Order::apery(),
            (None, "lex") => Order::lex(),
            (_, name) => {
                return Err(refusal(format!("expected the order apery or lex, or else an order matrix; got `{name}`")));
            }
        };
        let order = self.wrt.iter().cloned().fold(order, Order::wrt);
        self.tie.iter().try_fold(order, |order, tie| Ok(order.tie(tie.parse()?)))
    }

    fn answer(&self, command: &str, s: &apery::Semigroup) -> apery::Result<answer::Answer> {
        use answer::Answer;
        Ok(match command {
            "info" => Answer::info(s, &self.fields.as_deref().map_or_else(|| Ok(Field::defaults(s)), fields_named)?)?,
            "set" => Answer::set(s, self.wrt.clone(), self.by_residue, !self.count)?,
            "frobenius" => Answer::Frobenius(s.numerical()?.frobenius_number()?),
            "gaps" => Answer::Gaps(s.numerical()?.gaps()?),
            "member" => Answer::member(s, self.element()?)?,
            "groebner" if self.toric => Answer::Groebner(s.toric_basis(&self.order()?)?),
            "groebner" => Answer::Groebner(s.groebner_basis(&self.order()?)?),
            "normal-form" => Answer::normal_form(s, self.element()?, &self.order()?)?,
            "staircase" => Answer::Staircase(s.staircase(&self.order()?)?),
            "type-set" => Answer::type_set(s, self.wrt.clone())?,
            "presentation" => Answer::Presentation(s.presentation()?),
            "betti" => Answer::betti(s, self.characteristic)?,
            "hilbert" => Answer::Hilbert(s.hilbert_series()?),
            "complex" => Answer::complex(s, self.element()?)?,
            "factorizations" => Answer::factorizations(s, self.element()?, !self.count, self.limit)?,
            _ => return Err(refusal(format!("there is no command `{command}` about one semigroup"))),
        })
    }

    fn picture(&self, kind: &str, s: &apery::Semigroup) -> apery::Result<Picture> {
        match kind {
            "staircase" => Picture::staircase(s, &self.order()?),
            "gaps" => Picture::gaps(s, &self.order()?),
            "hasse" => Picture::hasse(s, &self.order()?),
            "complex" => Picture::complex(s, self.element()?),
            "elements" => Picture::elements(s, &self.order()?),
            "betti" => Picture::betti(s, self.characteristic),
            _ => Err(refusal(format!(
                "expected the picture staircase, gaps, hasse, complex, elements or betti, got `{kind}`"
            ))),
        }
    }
}

#[pyclass(frozen, module = "apery._native")]
pub struct Semigroup(apery::Semigroup);

impl Semigroup {
    fn run<R: Send + 'static>(
        &self,
        py: Python<'_>,
        settings: &Settings,
        job: impl FnOnce(apery::Semigroup) -> apery::Result<R> + Send + 'static,
    ) -> PyResult<R> {
        let semigroup = self.0.clone();
        settings.run(py, settings.budget(), |budget| job(semigroup.with_budget(budget)))
    }
}

#[pymethods]
impl Semigroup {
    #[staticmethod]
    fn of(given: &Bound<'_, PyAny>, settings: Settings) -> PyResult<Self> {
        let (py, given, method) = (given.py(), Given::extract(given)?, settings.method()?);
        settings.run(py, settings.budget(), move |budget| Ok(Semigroup(given.semigroup(&budget)?.with_method(method))))
    }

    #[staticmethod]
    fn read(
        py: Python<'_>,
        contents: Vec<u8>,
        path: PathBuf,
        format: Option<&str>,
        settings: Settings,
    ) -> PyResult<Self> {
        let (format, method) =
            (format.map(str::parse).transpose().map_err(raised)?.or(InputFormat::of_path(&path)), settings.method()?);
        settings.run(py, settings.budget(), move |budget| {
            Ok(Semigroup(apery::Semigroup::read(&contents, format, &budget)?.with_method(method)))
        })
    }

    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        object(py, &Data::generators(&self.0))
    }

    fn is_numerical(&self) -> bool {
        matches!(self.0, apery::Semigroup::Numerical(_))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn answer(&self, py: Python<'_>, command: String, options: Options, settings: Settings) -> PyResult<Answer> {
        self.run(py, &settings, move |s| Ok(Answer { answer: options.answer(&command, &s)?, semigroup: s }))
    }

    /// The picture as SVG, TikZ and DOT, and its note.
    fn draw(
        &self,
        py: Python<'_>,
        kind: String,
        options: Options,
        settings: Settings,
    ) -> PyResult<(String, String, Option<String>, Option<String>)> {
        self.run(py, &settings, move |s| {
            options.picture(&kind, &s).map(|p| (p.to_svg(), p.to_tikz(), p.to_dot().ok(), p.note().map(Into::into)))
        })
    }

    fn report(&self, py: Python<'_>, source: String, settings: Settings) -> PyResult<String> {
        let (semigroup, time) = (self.0.clone(), settings.timeout().unwrap_or(report::SECTION_TIME));
        settings.run(py, settings.untimed_budget(), move |budget| {
            report::html(&semigroup.with_budget(budget), &source, time)
        })
    }
}

#[pyclass(frozen, module = "apery._native")]
pub struct Answer {
    semigroup: apery::Semigroup,
    answer: answer::Answer,
}

#[pymethods]
impl Answer {
    /// The whole answer under its JSON keys, or the value of one of them.
    #[pyo3(signature = (key=None))]
    fn data<'py>(&self, py: Python<'py>, key: Option<&str>) -> PyResult<Bound<'py, PyAny>> {
        let record = self.answer.record(&self.semigroup);
        match record.iter().find(|(name, _)| Some(*name) == key) {
            Some((_, value)) => object(py, value),
            None => object(py, &Data::Record(record)),
        }
    }

    fn format(&self, py: Python<'_>, name: &str, whole: bool) -> PyResult<String> {
        let format = Format::FOR_ANSWERS.into_iter().find(|format| format.name() == name);
        let format = format.ok_or_else(|| {
            PyValueError::new_err(format!(
                "expected one of the formats {:?}, got `{name}`",
                Format::FOR_ANSWERS.map(Format::name)
            ))
        })?;
        let mut bytes = Vec::new();
        py.detach(|| format::write(&mut bytes, &self.semigroup, &self.answer, format, whole))
            .map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The entries of an Apéry set as native 64-bit words, if they fit.
    fn words<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let words = match &self.answer {
            answer::Answer::Set { elements: Some(Elements::Numbers(list)), .. } => list.as_i64(),
            answer::Answer::Set { elements: Some(Elements::Vectors(list)), .. } => list.entries().as_i64(),
            _ => None,
        };
        let copy = |words: &[i64]| {
            PyByteArray::new_with(py, size_of_val(words), |bytes| {
                bytes.as_chunks_mut().0.iter_mut().zip(words).for_each(|(bytes, word)| *bytes = word.to_ne_bytes());
                Ok(())
            })
        };
        words.map(copy).transpose()
    }
}
