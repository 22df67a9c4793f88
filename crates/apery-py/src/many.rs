//! Many semigroups: batches and the census.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use apery::{Budget, Error, ErrorKind, Filter, Int, Reader};
use apery_questions::batch::{Query, Workers, record};
use apery_questions::parameters::named;
use apery_questions::{Data, Dialect, Listener, checkpoint, commands, threads};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{object, raised, tuple};
use crate::question::{Warnings, question};
use crate::run::{Settings, wait};
use crate::semigroup::Given;

fn filter(condition: Option<&str>) -> PyResult<Option<Filter>> {
    condition.map(str::parse).transpose().map_err(raised)
}

/// One question, and the threads that put it to semigroups.
#[pyclass(frozen, module = "apery._native")]
pub struct Batch {
    shared: Arc<(Query, Workers)>,
    settings: Settings,
}

#[pymethods]
impl Batch {
    #[new]
    fn new(
        fields: Option<Vec<String>>,
        condition: Option<&str>,
        options: &Bound<'_, PyDict>,
        settings: Settings,
    ) -> PyResult<Self> {
        let fields = fields.as_deref().map(named).transpose().map_err(raised)?;
        let query = Query {
            fields,
            filter: filter(condition)?,
            scrutiny: settings.scrutiny(options)?,
            timeout: settings.timeout(),
        };
        query.check(Dialect::Python).map_err(raised)?;
        let workers = Workers::new(settings.threads.unwrap_or_else(threads::cores), &settings.untimed_budget());
        Ok(Batch { shared: Arc::new((query, workers)), settings })
    }

    /// The records of numbered semigroups.
    fn run<'py>(&self, py: Python<'py>, lines: Vec<(usize, Bound<'py, PyAny>)>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let extract = |(line, given): &(usize, Bound<PyAny>)| match Given::extract(given) {
            Err(error)
                if error.is_instance_of::<PyTypeError>(py)
                    || error.is_instance_of::<PyValueError>(py)
                    || error.is_instance_of::<crate::LimitError>(py) =>
            {
                Ok((*line, Err(Error::new(ErrorKind::Input, error.value(py).to_string()))))
            }
            given => Ok((*line, Ok(given?))),
        };
        let (items, shared) = (lines.iter().map(extract).collect::<PyResult<Vec<_>>>()?, self.shared.clone());
        let warnings = Arc::<Warnings>::default();
        let listener = warnings.clone();
        let rows = self.settings.run(py, Budget::new(), move |_| {
            Ok(shared.1.run(
                &shared.0,
                &items,
                |(line, given), budget| {
                    let (semigroup, warning) =
                        given.as_ref().map_err(Clone::clone)?.semigroup(&Reader::new(), budget)?;
                    warning.inspect(|warning| listener.warn(&format!("line {line}: {warning}")));
                    Ok(semigroup)
                },
                |(line, _), row| (*line, row),
            ))
        });
        let rows = rows.inspect_err(|_| self.shared.1.cancel())?;
        for (line, row) in &rows {
            match row {
                Ok(found) if let Some(warning) = &found.notes.warning => {
                    warnings.warn(&format!("line {line}: {}", Dialect::Python.explain(warning)));
                }
                // A bug must not pass for one bad line among many.
                Err(error) if error.kind() == ErrorKind::Disagreement => {
                    return Err(raised(Error::new(error.kind(), format!("line {line}: {error}"))));
                }
                _ => {}
            }
        }
        warnings.raise(py)?;
        rows.iter()
            .filter_map(|(line, row)| record(*line, row, Dialect::Python))
            .map(|record| object(py, &Data::Record(record)))
            .collect()
    }
}

/// The semigroups in the lines of a file, as the command finds them.
#[pyclass(module = "apery._native")]
#[derive(Default)]
pub struct Rows(apery_questions::batch::Rows);

#[pymethods]
impl Rows {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn push(&mut self, number: usize, line: String) -> Vec<(usize, String)> {
        self.0.push(number, line)
    }

    fn finish(&mut self) -> Vec<(usize, String)> {
        self.0.finish()
    }
}

/// Refuses a bad question before its shards are sent out.
#[pyfunction]
pub fn check_census(options: &Bound<'_, PyDict>, settings: Settings) -> PyResult<()> {
    let question = question("census", options, &settings, Arc::default())?;
    commands::census::selected(&question).and(commands::census::columns(&question)).map(drop).map_err(raised)
}

/// The checkpoint of a census in shards, which is locked until it is closed. Its rows come as strings.
#[pyclass(module = "apery._native")]
pub struct Checkpoint(Option<checkpoint::Checkpoint>);

#[pymethods]
impl Checkpoint {
    #[new]
    fn new(path: PathBuf, options: &Bound<'_, PyDict>, settings: Settings, shards: usize) -> PyResult<Self> {
        let warnings = Arc::<Warnings>::default();
        let question = question("census", options, &settings, warnings.clone())?;
        let open =
            || checkpoint::Checkpoint::open(&path, &question, &commands::census::selected(&question)?, Some(shards));
        let opened = options.py().detach(open).map_err(raised)?;
        warnings.raise(options.py()).map(|()| Checkpoint(Some(opened)))
    }

    fn is_done(&self) -> Vec<bool> {
        self.0.as_ref().map(|own| own.is_done().to_vec()).unwrap_or_default()
    }

    /// The records of the sum over the shards that are done.
    fn table<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (fields, rows) = self.0.as_ref().map(|own| (own.fields(), own.table().rows())).unwrap_or_default();
        object(py, &commands::census::records(fields, &rows))
    }

    fn add(&mut self, shard: usize, rows: Vec<Vec<String>>) -> PyResult<()> {
        if let Some(own) = self.0.as_mut().filter(|own| own.is_done().get(shard) == Some(&false)) {
            own.add_rows(shard, &rows).map_err(raised)?;
            own.save()?;
        }
        Ok(())
    }

    fn close(&mut self) {
        self.0 = None;
    }
}

/// A census under way, which stops when this is dropped.
#[pyclass(module = "apery._native")]
pub struct Listing {
    receiver: Mutex<Receiver<apery::Result<Vec<Vec<Int>>>>>,
    budget: Budget,
}

#[pymethods]
impl Listing {
    #[new]
    fn new(options: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Listing> {
        let question = question("census", options, &settings, Arc::default())?;
        let ((sender, receiver), threads) = (sync_channel(2), settings.threads);
        let (census, budget) = (commands::census::selected(&question).map_err(raised)?, question.budget);
        // It waits for its reader, so it must not hold a thread that the reader's own questions need.
        let pool = threads::pool(threads.unwrap_or_else(threads::cores));
        let pool = pool.ok_or_else(|| {
            crate::LimitError::new_err("a listing needs one thread, and the system's limit allows none")
        })?;
        pool.spawn(move || {
            let (mut chunk, mut sent) = (Vec::new(), Instant::now());
            let outcome = census.for_each(|generators| {
                chunk.push(generators.to_vec());
                if chunk.len() >= 1024 || sent.elapsed() > Duration::from_millis(50) {
                    sent = Instant::now();
                    return sender
                        .send(Ok(std::mem::take(&mut chunk)))
                        .map_or(ControlFlow::Break(()), ControlFlow::Continue);
                }
                ControlFlow::Continue(())
            });
            let _ = sender.send(outcome.map(|()| chunk));
        });
        Ok(Listing { receiver: Mutex::new(receiver), budget })
    }

    /// The minimal generators of the next semigroups, or `None` at the end.
    fn chunk<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Vec<Bound<'py, PyAny>>>> {
        let receiver = self.receiver.get_mut().unwrap_or_else(PoisonError::into_inner);
        let chunk = wait(py, receiver, crate::memory::lost_threads())
            .inspect_err(|_| self.budget.cancel())?
            .transpose()
            .map_err(raised)?;
        chunk.map(|chunk| chunk.iter().map(|generators| tuple(py, generators)).collect()).transpose()
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}
