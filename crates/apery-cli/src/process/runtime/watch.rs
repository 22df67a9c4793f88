//! A thread beside the computation. It shows progress on a terminal, and ends the process soon after the timeout,
//! even in the middle of one long multiplication.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use apery::Budget;
use apery_questions::Listener;
use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};

use super::signals::abandon;
use crate::failure::Failure;

const TICK: Duration = Duration::from_millis(40);
/// Quick answers come without a flicker of progress.
const QUIET: Duration = Duration::from_millis(400);
/// How long the engines get to notice the timeout by themselves.
const GRACE: Duration = Duration::from_millis(160);

#[derive(Default)]
struct Shared {
    /// Once set, the answer is on its way out: nothing is drawn over it, and the timeout does not cut it.
    is_over: bool,
    /// Once set, only a check is running. The timeout ends that, and must not take the answer with it.
    is_answered: bool,
    spinner: Option<ProgressBar>,
    note: Option<String>,
    /// Whether the lines of the answer go straight to a terminal. Anywhere else the output is all or nothing.
    shows_lines: bool,
    found: String,
    is_quiet: bool,
}

pub struct Watch(Arc<Mutex<Shared>>);

/// For the allocator, which is handed nothing.
static CURRENT: OnceLock<Arc<Mutex<Shared>>> = OnceLock::new();

/// Writes what was found so far, without taking any memory.
pub(super) fn tell_found() {
    let shared = CURRENT.get().and_then(|shared| shared.try_lock().ok());
    if let Some(shared) = shared.filter(|shared| !shared.shows_lines && !shared.found.is_empty()) {
        let _ = write!(io::stderr(), "Found so far:\n{}", shared.found);
    }
}

impl Watch {
    /// With `threads`, allocations are made to fail a little past the budget's limit.
    pub fn start(budget: &Budget, threads: Option<usize>, is_quiet: bool) -> Self {
        let (shared, budget) = (Arc::new(Mutex::new(Shared { is_quiet, ..Shared::default() })), budget.clone());
        let watch = Watch(shared.clone());
        let _ = CURRENT.set(shared.clone());
        // If this thread cannot start, the engines still heed the budget.
        let _ = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
            let (start, mut overdue) = (Instant::now(), Duration::ZERO);
            std::thread::sleep(TICK);
            threads.inspect(|&threads| limit_memory(&budget, threads));
            loop {
                let mut shared = shared.lock().unwrap_or_else(PoisonError::into_inner);
                if let Some(error) = budget.check().err().filter(|_| !shared.is_over && !shared.is_answered) {
                    overdue += TICK;
                    if overdue > GRACE {
                        shared.end();
                        abandon(shared.with_found(error.into()).report());
                    }
                }
                if !shared.is_over && start.elapsed() > QUIET && io::stderr().is_terminal() {
                    shared.show(&budget, start.elapsed());
                }
                drop(shared);
                std::thread::sleep(TICK);
            }
        });
        watch
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show_lines(&self, shows_lines: bool) {
        self.shared().shows_lines = shows_lines;
    }

    /// Whether the answer is on the terminal already.
    pub fn has_shown_lines(&self) -> bool {
        let shared = self.shared();
        shared.shows_lines && !shared.found.is_empty()
    }

    pub fn with_found(&self, failure: Failure) -> Failure {
        self.shared().with_found(failure)
    }

    /// Runs `print` with the progress line out of the way.
    fn suspend<R>(&self, print: impl FnOnce() -> R) -> R {
        let spinner = self.shared().spinner.clone();
        match spinner {
            Some(spinner) => spinner.suspend(print),
            None => print(),
        }
    }

    /// Ends progress and the timeout, before an answer or an error is written.
    pub fn end(&self) {
        self.shared().end();
    }
}

impl Listener for Watch {
    fn found(&self, line: &str) {
        self.shared().found += line;
        if self.shared().shows_lines {
            let _ = self.suspend(|| io::stdout().write_all(line.as_bytes()));
        }
    }

    fn warn(&self, warning: &str) {
        if !self.shared().is_quiet {
            self.aside(&format!("warning: {warning}"));
        }
    }

    fn aside(&self, line: &str) {
        let _ = self.suspend(|| writeln!(io::stderr(), "{line}"));
    }

    fn uninterrupted(&self, job: &mut dyn FnMut() -> io::Result<()>) -> io::Result<()> {
        super::signals::uninterrupted(job)
    }

    fn note(&self, note: String) {
        self.shared().note = Some(note);
    }

    fn answered(&self) {
        self.shared().is_answered = true;
    }
}

impl Shared {
    /// After a limit, the lines that were found go with the message.
    fn with_found(&self, failure: Failure) -> Failure {
        match failure.is_limit() && !self.shows_lines && !self.found.is_empty() {
            true => failure.with_note(&format!("Found so far:\n{}", self.found)),
            false => failure,
        }
    }

    fn end(&mut self) {
        self.is_over = true;
        self.spinner.take().inspect(|spinner| spinner.finish_and_clear());
    }

    fn show(&mut self, budget: &Budget, elapsed: Duration) {
        let style = || {
            ProgressStyle::with_template("{spinner} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_spinner())
        };
        let work = budget.progress().map_or(self.note.clone().unwrap_or("working".into()), |progress| {
            let total = progress.total.map_or(String::new(), |total| format!(" of {}", HumanCount(total)));
            // Only the census takes its parts in an order that makes the share done a guide to the time.
            let left = progress.total.filter(|_| progress.stage == "subtrees searched" && progress.done > 0).map_or(
                String::new(),
                |total| {
                    let left = elapsed.mul_f64(total.saturating_sub(progress.done) as f64 / progress.done as f64);
                    format!(" ({}%, about {} left)", 100 * progress.done / total, HumanDuration(left))
                },
            );
            format!("{}{total} {}{left}", HumanCount(progress.done), progress.stage)
        });
        self.spinner
            .get_or_insert_with(|| ProgressBar::new_spinner().with_style(style()))
            .set_message(format!("{} s: {work}", elapsed.as_secs()));
    }
}

/// Makes allocations fail a little past the budget's limit, so that the system never has to kill the process.
#[cfg(unix)]
fn limit_memory(budget: &Budget, threads: usize) {
    // Threads' stacks count against the limit, though they are hardly touched.
    let stacks = (64 << 20) + (8 << 20) * threads as u64;
    let limit = (budget.max_memory() as u64 / 4).saturating_mul(5).saturating_add(stacks);
    if let Ok((soft, hard)) = rlimit::Resource::DATA.get() {
        let _ = rlimit::Resource::DATA.set(soft.min(limit), hard);
    }
}

#[cfg(not(unix))]
fn limit_memory(_: &Budget, _: usize) {}
