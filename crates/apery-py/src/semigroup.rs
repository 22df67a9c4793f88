//! One semigroup, with what is known about it.

use std::path::PathBuf;

use apery::{AffineSemigroup, Budget, Element, InputFormat, NumericalSemigroup};
use apery_questions::{Data, report};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::convert::{elements, object, raised};
use crate::question::{Answer, answer};
use crate::run::Settings;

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

#[pyclass(frozen, module = "apery._native")]
pub struct Semigroup(apery::Semigroup);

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

    fn answer(&self, command: &str, options: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Answer> {
        answer(command, Some(self.0.clone()), options, &settings)
    }

    /// What a notebook shows.
    fn summary(&self, py: Python<'_>, settings: Settings) -> PyResult<String> {
        let semigroup = self.0.clone();
        settings.run(py, settings.untimed_budget(), |budget| Ok(report::summary(&semigroup.with_budget(budget))))
    }
}
