//! One semigroup, with what is known about it.

use std::path::PathBuf;
use std::sync::Arc;

use apery::{Budget, Cone, Element, InputFormat, NumericalSemigroup, Reader};
use apery_questions::project::Project;
use apery_questions::{Data, Disk, report};
use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::convert::{element, elements, integer, object, raised};
use crate::question::{Answer, Read, answer};
use crate::run::Settings;
use crate::source::Source;

/// A semigroup as Python gave it.
pub enum Given {
    Text(String),
    Generators(Vec<Element>),
}

impl Given {
    pub fn extract(given: &Bound<'_, PyAny>) -> PyResult<Self> {
        if given.is_instance_of::<PyBaseException>() {
            Err(PyErr::from_value(given.clone()))
        } else if given.is_instance_of::<PyString>() {
            given.extract().map(Given::Text)
        } else {
            elements(given).map(Given::Generators)
        }
    }

    /// The semigroup, and any warning.
    pub fn semigroup(&self, reader: &Reader, budget: &Budget) -> apery::Result<(apery::Semigroup, Option<String>)> {
        let reading = match self {
            Given::Text(text) => reader.text(text, budget)?,
            Given::Generators(generators) if generators.iter().all(|a| matches!(a, Element::Number(_))) => {
                return Ok((NumericalSemigroup::new(generators.iter().flat_map(Element::coordinates))?.into(), None));
            }
            Given::Generators(generators) => {
                reader.rows(generators.iter().map(|a| a.coordinates().to_vec()).collect(), budget)?
            }
        };
        Ok((reading.semigroup, reading.warning))
    }

    /// The same, with no Hilbert basis.
    fn cone(&self, reader: &Reader, budget: &Budget) -> apery::Result<(Cone, Option<String>)> {
        match self {
            Given::Text(text) => reader.cone(text, budget).map(|read| (read.value, read.warning)),
            Given::Generators(_) => {
                self.semigroup(reader, budget).map(|(semigroup, warning)| (semigroup.into(), warning))
            }
        }
    }
}

#[pyclass(frozen, module = "apery._native")]
pub struct Semigroup(Source);

impl Semigroup {
    fn known(&self, py: Python<'_>, settings: &Settings) -> PyResult<apery::Semigroup> {
        if let Some(found) = self.0.found() {
            return Ok(found.clone());
        }
        let source = self.0.clone();
        settings.run(py, settings.budget(), move |budget| source.known(&budget))
    }
}

#[pymethods]
impl Semigroup {
    /// The semigroup, and any warning.
    #[staticmethod]
    fn of(given: &Bound<'_, PyAny>, transpose: bool, settings: Settings) -> PyResult<(Self, Option<String>)> {
        let (py, given, method) = (given.py(), Given::extract(given)?, settings.method()?);
        settings.run(py, settings.budget(), move |budget| {
            let read = move |budget: &Budget| given.cone(&Reader::new().transpose(transpose), budget);
            let (source, warning) = Source::new(Arc::new(read), method, budget)?;
            Ok((Semigroup(source), warning))
        })
    }

    #[staticmethod]
    fn read(
        py: Python<'_>,
        contents: &[u8],
        path: PathBuf,
        format: Option<&str>,
        transpose: bool,
        settings: Settings,
    ) -> PyResult<(Self, Option<String>)> {
        let format = format.map(str::parse).transpose().map_err(raised)?.or(InputFormat::of_path(&path));
        let (contents, method) = (contents.to_vec(), settings.method()?);
        settings.run(py, settings.budget(), move |budget| {
            let read = move |budget: &Budget| {
                let read = Reader::new().transpose(transpose).cone_file(&contents, format, budget)?;
                Ok((read.value, read.warning))
            };
            let (mut source, warning) = Source::new(Arc::new(read), method, budget)?;
            source.project = Project::of(&path, &Disk);
            Ok((Semigroup(source), warning))
        })
    }

    /// The same semigroup, computing by the method of `settings`.
    fn under(&self, settings: Settings) -> PyResult<Self> {
        Ok(Semigroup(self.0.with_method(settings.method()?)))
    }

    fn generators<'py>(&self, py: Python<'py>, settings: Settings) -> PyResult<Bound<'py, PyAny>> {
        object(py, &Data::generators(&self.known(py, &settings)?))
    }

    /// The weights of the input's own grading, and then their divisor. It is empty if there is none.
    fn grading<'py>(&self, py: Python<'py>, settings: Settings) -> PyResult<Bound<'py, PyAny>> {
        let source = self.0.clone();
        let grading = settings.run(py, settings.budget(), move |budget| source.grading(&budget))?;
        let numbers = grading.map_or_else(Vec::new, |(form, divisor)| [form, vec![divisor]].concat());
        object(py, &Data::list(&numbers, Data::number))
    }

    fn with_grading(&self, form: &Bound<'_, PyAny>, divisor: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Semigroup(self.0.with_grading(element(form)?.coordinates().to_vec(), integer(divisor)?)))
    }

    fn is_numerical(&self) -> bool {
        self.0.is_numerical()
    }

    fn text(&self, py: Python<'_>, settings: Settings) -> PyResult<String> {
        Ok(self.known(py, &settings)?.to_string())
    }

    fn answer(&self, command: &str, options: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Answer> {
        let source = self.0.clone();
        let read: Read = Box::new(move |question, budget| source.subject(question, budget));
        answer(command, Some((self.0.project.clone(), read)), options, &settings)
    }

    /// What a notebook shows.
    fn summary(&self, py: Python<'_>, settings: Settings) -> PyResult<String> {
        let semigroup = self.known(py, &settings)?;
        settings.run(py, settings.untimed_budget(), |budget| Ok(report::summary(&semigroup.with_budget(budget))))
    }
}
