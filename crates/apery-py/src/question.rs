//! From Python's keywords to a question, and from its answer to Python's values.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

use apery::Budget;
use apery_questions::project::Project;
use apery_questions::{
    Arguments, Ask, Command, Data, Dialect, Format, Given, Kind, Listener, Out, Question, Subject, commands,
};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict, PyString};

use crate::convert::{element, elements, integer, object, raised};
use crate::memory;
use crate::run::Settings;

/// Keeps the warnings until Python's thread can raise them.
#[derive(Default)]
pub struct Warnings(Mutex<Vec<String>>);

impl Listener for Warnings {
    fn found(&self, _: &str) {}

    fn warn(&self, warning: &str) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(warning.into());
    }
}

impl Warnings {
    pub fn raise(&self, py: Python<'_>) -> PyResult<()> {
        let warnings = std::mem::take(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner));
        warnings.iter().try_for_each(|warning| py.import("apery._warnings")?.call_method1("warn", (warning,)).map(drop))
    }
}

fn given(kind: Kind, value: &Bound<'_, PyAny>) -> PyResult<Option<apery::Result<Given>>> {
    Ok(Some(match kind {
        Kind::Switch => return Ok(value.extract::<bool>()?.then_some(Ok(Given::Switch))),
        Kind::From(_) => Given::parse(kind, &integer(value)?.to_string()),
        Kind::Choice(_) | Kind::Text => Given::parse(kind, &value.extract::<String>()?),
        _ if value.is_instance_of::<PyString>() => Given::parse(kind, &value.extract::<String>()?),
        Kind::Element | Kind::Span => Ok(Given::Element(element(value)?)),
        Kind::Elements => Ok(Given::Elements(elements(value)?)),
        Kind::Names => Ok(Given::Names(value.try_iter()?.map(|name| name?.extract()).collect::<PyResult<_>>()?)),
    }))
}

/// A keyword of another command is passed over, so that one dictionary of options serves them all.
fn arguments(command: &Command, options: &Bound<'_, PyDict>) -> PyResult<Arguments> {
    let mut arguments = Arguments::default();
    for (name, value) in options {
        let name: String = name.extract()?;
        match command.parameters.iter().find(|parameter| parameter.name == name) {
            Some(_) if value.is_none() => {}
            Some(parameter) => {
                let given = given(parameter.kind, &value)?.transpose();
                let given = given.map_err(|error| raised(Dialect::Python.about(&name, &error)))?;
                arguments.0.extend(given.map(|given| (parameter.name, given)));
            }
            None if name == "source" => arguments.0.push(("source", Given::Text(value.extract()?))),
            None if ["method", "explain", "verify"].contains(&&name[..]) => {}
            None if commands::ALL.iter().flat_map(|other| other.parameters).any(|known| known.name == name) => {}
            None => return Err(PyTypeError::new_err(format!("`{}` has no option `{name}`", command.name))),
        }
    }
    Ok(arguments)
}

pub fn question(
    name: &str,
    options: &Bound<'_, PyDict>,
    settings: &Settings,
    warnings: Arc<Warnings>,
) -> PyResult<Question> {
    let command =
        commands::named(name).ok_or_else(|| PyValueError::new_err(format!("there is no command `{name}`")))?;
    let scrutiny = settings.scrutiny(options)?;
    let budget = if matches!(command.ask, Ask::InParts(_)) { settings.untimed_budget() } else { settings.budget() };
    Ok(Question {
        command,
        arguments: arguments(command, options)?,
        format: None,
        whole: true,
        dialect: Dialect::Python,
        scrutiny,
        budget: budget.with_method(scrutiny.method),
        timeout: settings.timeout(),
        listener: warnings,
    })
}

/// Reads what a question is about, to compute within a budget.
pub type Read = Box<dyn Fn(&Question, &Budget) -> apery::Result<Subject> + Send>;

/// `about` has the files that stood beside the subject's own.
pub fn answer(
    name: &str,
    about: Option<(Project, Read)>,
    options: &Bound<'_, PyDict>,
    settings: &Settings,
) -> PyResult<Answer> {
    let warnings = Arc::<Warnings>::default();
    let question = question(name, options, settings, warnings.clone())?;
    let (py, command) = (options.py(), question.command);
    let answer = settings.run(py, question.budget.clone(), move |_| match about {
        Some((project, read)) => {
            project.check(&question)?;
            question.answer(Some(&|budget| read(&question, budget)))
        }
        None => question.answer(None),
    })?;
    warnings.raise(py).map(|()| Answer { command, answer, max_memory: settings.max_memory })
}

/// The answer of a command that is about no one semigroup.
#[pyfunction]
pub fn ask(command: &str, options: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Answer> {
    answer(command, None, options, &settings)
}

#[pyclass(frozen, module = "apery._native")]
pub struct Answer {
    command: &'static Command,
    answer: Box<dyn apery_questions::Answer>,
    max_memory: Option<usize>,
}

fn unwritten(error: io::Error) -> PyErr {
    if error.kind() == io::ErrorKind::OutOfMemory {
        return memory::exhausted();
    }
    error.downcast::<apery::Error>().map_or_else(|error| PyValueError::new_err(error.to_string()), raised)
}

#[pymethods]
impl Answer {
    /// The whole answer under its JSON keys, or the value of one of them.
    #[pyo3(signature = (key=None))]
    fn data<'py>(&self, py: Python<'py>, key: Option<&str>) -> PyResult<Bound<'py, PyAny>> {
        // An integer object, and the pointer to it.
        const ENTRY_BYTES: usize = 40;
        let mut record = self.answer.record().map_err(raised)?;
        let data = match record.iter().position(|(name, _)| Some(*name) == key) {
            Some(place) => record.swap_remove(place).1,
            None => Data::Record(record),
        };
        if !memory::has_room(data.size().saturating_mul(ENTRY_BYTES), self.max_memory) {
            return Err(memory::exhausted());
        }
        memory::guarded(py, || object(py, &data))
    }

    fn format<'py>(&self, py: Python<'py>, name: &str, whole: bool) -> PyResult<Bound<'py, PyString>> {
        let format =
            Format::named(name).ok_or_else(|| PyValueError::new_err(format!("there is no format `{name}`")))?;
        let format = format.among(self.command.formats, Dialect::Python).map_err(raised)?;
        let mut buffer = memory::Buffer { bytes: Vec::new(), limit: self.max_memory };
        let write = || {
            let mut out = Out::new(&mut buffer, whole, Dialect::Python);
            self.answer.write(format, &mut out).and_then(|()| out.flush())
        };
        py.detach(write).map_err(unwritten)?;
        memory::guarded(py, || PyString::from_bytes(py, &buffer.bytes))
    }

    /// The entries of the list under `key` as native 64-bit words, if they fit.
    fn words<'py>(&self, py: Python<'py>, key: &str) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let record = self.answer.record().map_err(raised)?;
        let words = match record.iter().find(|(name, _)| *name == key) {
            Some((_, Data::Integers(list))) => list.as_i64(),
            Some((_, Data::Vectors(list))) => list.entries().as_i64(),
            _ => None,
        };
        let copy = |words: &[i64]| {
            PyByteArray::new_with(py, size_of_val(words), |bytes| {
                bytes.as_chunks_mut().0.iter_mut().zip(words).for_each(|(bytes, word)| *bytes = word.to_ne_bytes());
                Ok(())
            })
        };
        memory::guarded(py, || words.map(copy).transpose())
    }
}
