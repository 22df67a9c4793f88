//! One question over many semigroups: on all cores, in input order, with each failure kept to its own record.

mod records;
mod rows;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use apery::{Budget, ErrorKind, Field, Filter, Result, Semigroup, Value};
use rayon::ThreadPool;

pub use rows::Rows;

use crate::data::fields_record;
use crate::difference::difference;
use crate::methods::Notes;
use crate::{Data, Dialect, Record, Scrutiny, threads};

/// What to find for each semigroup.
pub struct Query {
    /// By default, those of `info`.
    pub fields: Option<Vec<Field>>,
    pub filter: Option<Filter>,
    pub scrutiny: Scrutiny,
    /// For each semigroup.
    pub timeout: Option<Duration>,
}

/// The generators of one semigroup, and its values.
type Values = (apery::Elements, Vec<(Field, Value)>);

/// What was found for one semigroup.
pub struct Found {
    /// `None` if the filter leaves it out.
    values: Option<Values>,
    pub notes: Notes,
}

pub type Row = Result<Found>;

fn values_record((generators, values): &Values) -> Record<'_> {
    [("generators", Data::elements(generators))].into_iter().chain(fields_record(values)).collect()
}

/// The record of the semigroup on `line`.
pub fn record(line: usize, row: &Row, dialect: Dialect) -> Option<Record<'_>> {
    let mut record = vec![("line", Data::number(line))];
    match row {
        Ok(found) => {
            record.extend(values_record(found.values.as_ref()?));
            record.extend(found.notes.record());
        }
        Err(error) => {
            record.push(("error", Data::Text(dialect.explain(error).lines().next().unwrap_or("").to_owned())))
        }
    }
    Some(record)
}

impl Query {
    /// Refuses a method that no line could use.
    pub fn check(&self, dialect: Dialect) -> Result<()> {
        let (Some(fields), None) = (&self.fields, &self.filter) else { return Ok(()) };
        self.scrutiny.check_serves(&Vec::from_iter(fields.iter().map(|field| field.name())), dialect)
    }

    fn row(&self, read: &dyn Fn(&Budget) -> Result<Semigroup>, budget: &Budget) -> Row {
        let budget =
            self.timeout.into_iter().fold(budget.clone(), Budget::with_timeout).with_method(self.scrutiny.method);
        let compute = |budget: &Budget| self.values(&self.scrutiny.read(budget, read)?);
        if !self.scrutiny.is_recorded() {
            return Ok(Found { values: compute(&budget)?, notes: Notes::default() });
        }
        let mut found = budget.explain(compute)?;
        if self.scrutiny.verifies {
            found = found.verify(compute, |first, second| match (first, second) {
                (Some(first), Some(second)) => difference(&values_record(first), &values_record(second)),
                (None, None) => None,
                _ => Some([first, second].map(|values| format!("the condition is {}", values.is_some()))),
            })?;
        }
        Ok(Found { notes: self.scrutiny.notes(&found), values: found.answer })
    }

    fn values(&self, semigroup: &Semigroup) -> Result<Option<Values>> {
        if !self.filter.as_ref().map_or(Ok(true), |filter| filter.matches(semigroup))? {
            return Ok(None);
        }
        let fields = self.fields.clone().unwrap_or_else(|| Field::defaults(semigroup));
        let values = fields.into_iter().map(|field| Ok((field, semigroup.field(field)?))).collect::<Result<_>>()?;
        Ok(Some((semigroup.generators(), values)))
    }
}

/// Threads that each work on one semigroup at a time.
///
/// Each has a pool to itself. In a shared pool, a thread that waits for help may take on another semigroup, and
/// that one's time would count against the first one's timeout.
pub struct Workers {
    workers: Vec<(ThreadPool, Budget)>,
    whole: Budget,
}

impl Workers {
    /// They share the memory of `budget` in equal parts.
    pub fn new(threads: usize, budget: &Budget) -> Self {
        let pools: Vec<ThreadPool> = (0..threads).map_while(|_| threads::pool(1)).collect();
        let share = budget.max_memory() / pools.len().max(1);
        let workers = pools.into_iter().map(|pool| (pool, Budget::new().with_max_memory(share)));
        Workers { workers: workers.collect(), whole: budget.clone() }
    }

    pub fn cancel(&self) {
        self.workers.iter().map(|(_, budget)| budget).chain([&self.whole]).for_each(Budget::cancel);
    }

    /// `finish` of the row of each item, in order.
    pub fn run<T: Sync, R: Send>(
        &self,
        query: &Query,
        items: &[T],
        read: impl Fn(&T, &Budget) -> Result<Semigroup> + Sync,
        finish: impl Fn(&T, Row) -> R + Sync,
    ) -> Vec<R> {
        let next = AtomicUsize::new(0);
        let work = |budget: &Budget| {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&place| place < items.len());
            let attempt = |place: usize| match budget
                .check()
                .and_then(|()| query.row(&|budget| read(&items[place], budget), budget))
            {
                // It may fit once it has all the memory to itself.
                Err(error) if error.kind() == ErrorKind::Limit && self.workers.len() > 1 => (place, None),
                row => (place, Some(finish(&items[place], row))),
            };
            places.map(attempt).collect::<Vec<_>>()
        };
        let mut found: Vec<Vec<(usize, Option<R>)>> = self.workers.iter().map(|_| Vec::new()).collect();
        on_each(&self.workers, &mut found, &work);
        let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
        found.into_iter().flatten().for_each(|(place, result)| results[place] = result);
        let alone = |item: &T| {
            threads::run_in(self.workers.first().map(|(pool, _)| pool), || {
                finish(item, query.row(&|budget| read(item, budget), &self.whole))
            })
        };
        results.into_iter().zip(items).map(|(result, item)| result.unwrap_or_else(|| alone(item))).collect()
    }
}

/// Runs `work` on all the workers at once.
fn on_each<R: Send>(workers: &[(ThreadPool, Budget)], results: &mut [R], work: &(impl Fn(&Budget) -> R + Sync)) {
    if let (Some(((pool, budget), workers)), Some((result, results))) =
        (workers.split_first(), results.split_first_mut())
    {
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| *result = work(budget));
            on_each(workers, results, work);
        });
    }
}
