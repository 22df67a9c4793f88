//! Many semigroups: batches and the census.

use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use apery::{Budget, Error, ErrorKind, Filter, Int};
use apery_cli::answer::fields_named;
use apery_cli::batch::{Query, Workers, cores, record};
use apery_cli::data::Data;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::convert::{object, raised, tuple};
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
    fn new(fields: Option<Vec<String>>, condition: Option<&str>, settings: Settings) -> PyResult<Self> {
        let fields = fields.as_deref().map(fields_named).transpose().map_err(raised)?;
        let query =
            Query { fields, filter: filter(condition)?, method: settings.method()?, timeout: settings.timeout() };
        let workers =
            Workers::new(settings.threads.unwrap_or_else(cores), &settings.untimed_budget()).map_err(raised)?;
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
        let rows = self.settings.run(py, Budget::new(), move |_| {
            Ok(shared.1.run(
                &shared.0,
                &items,
                |(_, given), budget| given.as_ref().map_err(Clone::clone)?.semigroup(budget),
                |(line, _), row| (*line, row),
            ))
        });
        let rows = rows.inspect_err(|_| self.shared.1.cancel())?;
        rows.iter()
            .filter_map(|(line, row)| record(*line, row))
            .map(|record| object(py, &Data::Record(record)))
            .collect()
    }
}

#[pyclass(frozen, module = "apery._native")]
pub struct Census {
    census: apery::Census,
    settings: Settings,
}

#[pymethods]
impl Census {
    #[new]
    fn new(
        genus: Option<i64>,
        frobenius: Option<i64>,
        condition: Option<&str>,
        shard: (usize, usize),
        settings: Settings,
    ) -> PyResult<Self> {
        let census = match (genus.map(usize::try_from), frobenius) {
            (Some(Ok(genus)), None) => apery::Census::up_to_genus(genus),
            (None, Some(frobenius)) => apery::Census::with_frobenius_number(frobenius),
            _ => return Err(PyValueError::new_err("expected either a genus of 0 or more, or a Frobenius number")),
        };
        let census = census.and_then(|census| census.shard(shard.0, shard.1)).map_err(raised)?;
        Ok(Census { census: filter(condition)?.into_iter().fold(census, apery::Census::filter), settings })
    }

    fn counts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let census = self.census.clone();
        let counts = self.settings.run(py, self.settings.budget(), |budget| census.with_budget(budget).counts())?;
        object(py, &Data::Integers(std::borrow::Cow::Owned(counts)))
    }

    fn listing(&self) -> PyResult<Listing> {
        let ((sender, receiver), budget, threads) = (sync_channel(2), self.settings.budget(), self.settings.threads);
        let census = self.census.clone().with_budget(budget.clone());
        // It waits for its reader, so it must not hold a thread that the reader's own questions need.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.unwrap_or(0))
            .build()
            .map_err(|error| crate::LimitError::new_err(error.to_string()))?;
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
}

/// A census under way, which stops when this is dropped.
#[pyclass(module = "apery._native")]
pub struct Listing {
    receiver: Mutex<Receiver<apery::Result<Vec<Vec<Int>>>>>,
    budget: Budget,
}

#[pymethods]
impl Listing {
    /// The minimal generators of the next semigroups, or `None` at the end.
    fn chunk<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Vec<Bound<'py, PyAny>>>> {
        let receiver = self.receiver.get_mut().unwrap_or_else(PoisonError::into_inner);
        let chunk = wait(py, receiver).inspect_err(|_| self.budget.cancel())?.transpose().map_err(raised)?;
        chunk.map(|chunk| chunk.iter().map(|generators| tuple(py, generators)).collect()).transpose()
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}
