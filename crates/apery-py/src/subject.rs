//! A system or a lattice.

use std::path::PathBuf;

use apery::{Budget, InputFormat, Lattice, Noted, Reader};
use apery_questions::Disk;
use apery_questions::project::{Project, main_file};
use apery_questions::{Data, Subject as Given};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{elements, object, raised};
use crate::question::{Answer, Read, answer};
use crate::run::Settings;

#[pyclass(frozen, module = "apery._native")]
pub struct Subject {
    given: Given,
    project: Project,
}

type Warned = (Subject, Option<String>);

fn warned<T>(noted: Noted<T>, kind: fn(T) -> Given, project: Project) -> Warned {
    (Subject { given: kind(noted.value), project }, noted.warning)
}

#[pymethods]
impl Subject {
    #[staticmethod]
    fn system(py: Python<'_>, text: String, settings: Settings) -> PyResult<Warned> {
        let read = move |budget: Budget| Reader::new().system(&text, &budget);
        Ok(warned(settings.run(py, settings.budget(), read)?, Given::System, Project::default()))
    }

    /// The file that holds the system which `path` names.
    #[staticmethod]
    fn main_file(path: PathBuf) -> PathBuf {
        main_file(&path, &Disk)
    }

    #[staticmethod]
    fn system_file(
        py: Python<'_>,
        contents: Vec<u8>,
        path: PathBuf,
        format: Option<&str>,
        settings: Settings,
    ) -> PyResult<Warned> {
        let format = format.map(str::parse).transpose().map_err(raised)?;
        settings.run(py, settings.budget(), move |budget| {
            let project = Project::of(&path, &Disk);
            Ok(warned(project.system(&path, &contents, format, &budget)?, Given::System, project))
        })
    }

    /// The span of `vectors`, or the relations among them.
    #[staticmethod]
    fn lattice(vectors: &Bound<'_, PyAny>, is_relations: bool) -> PyResult<Self> {
        let vectors = elements(vectors)?;
        let rows = vectors.iter().map(|vector| vector.coordinates());
        let lattice = if is_relations { Lattice::relations(rows) } else { Lattice::new(rows) };
        Ok(Subject { given: Given::Lattice(lattice.map_err(raised)?), project: Project::default() })
    }

    #[staticmethod]
    fn lattice_file(py: Python<'_>, contents: Vec<u8>, path: PathBuf, settings: Settings) -> PyResult<Warned> {
        settings.run(py, settings.budget(), move |budget| {
            let noted = Reader::new().lattice_file(&contents, InputFormat::of_path(&path), &budget)?;
            Ok(warned(noted, Given::Lattice, Project::of(&path, &Disk)))
        })
    }

    /// The JSON keys that say what it is.
    fn keys<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        object(py, &Data::Record(self.given.keys()))
    }

    fn answer(&self, command: &str, options: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Answer> {
        let given = self.given.clone();
        let read: Read = Box::new(move |_, budget| Ok(given.clone().with_budget(budget.clone())));
        answer(command, Some((self.project.clone(), read)), options, &settings)
    }
}
