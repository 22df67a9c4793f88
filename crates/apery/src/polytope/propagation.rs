//! The points of a polytope, by propagating bounds on its own unknowns.
//!
//! With all other unknowns at their most favourable bounds, a form leaves each unknown some interval. These intervals
//! are narrowed until none changes. Then one unknown is fixed, in the form that has the fewest open unknowns for the
//! number of times that it has failed (Boussemart, Hemery, Lecoutre and Sais, *Boosting systematic search by weighting
//! constraints*). For an exact cover, this is Knuth's rule.

use super::bounds::Polytope;
use super::found::Found;
use crate::base::budget::Ticker;
use crate::base::bytes::Bytes;
use crate::base::work::{self, Work};
use crate::{Budget, Error, Int, Result};

/// No sum of the terms of a form is longer than this, so that no sum or difference of three overflows a word.
const MOST_BITS: usize = 61;
/// The work of looking at one term or one form, and of a step of the search besides.
const TERM_WORK: Work = 3;
const STEP_WORK: Work = 40;

struct Form {
    /// Each unknown with its coefficient, the largest first.
    terms: Vec<(usize, i64)>,
    low: i64,
    high: i64,
    /// The least and the greatest value within the bounds of the unknowns.
    least: i64,
    greatest: i64,
    /// How many of its unknowns are not fixed.
    open: u64,
    failures: u64,
    is_queued: bool,
}

/// An unknown with its bounds, as they were before a change.
type Change = (usize, i64, i64);

struct State<'a> {
    low: Vec<i64>,
    high: Vec<i64>,
    forms: Vec<Form>,
    /// For each unknown, its forms with its coefficient there.
    occurrences: Vec<Vec<(usize, i64)>>,
    queue: Vec<usize>,
    changes: Vec<Change>,
    /// Each choice starts an era. An unknown is saved once in an era, so the changes take bounded memory.
    era: u64,
    saved_in: Vec<u64>,
    ticker: Ticker<'a>,
}

/// Finds the points, and leaves the polytope with the bounds that hold before any choice.
pub(super) fn search(polytope: &mut Polytope, found: &mut Found, budget: &Budget) -> Result<()> {
    let unknowns = polytope.unknowns();
    budget.spend(work::times(unknowns * (polytope.forms.len() + 1), 2 * TERM_WORK))?;
    let _memory = budget.reserve(Bytes(32) * unknowns * (polytope.forms.len() + 2), "the system")?;
    let mut state = State::new(polytope, budget).ok_or_else(|| Error::refusal("its numbers do not fit in 61 bits"))?;
    if !state.propagate()? {
        polytope.make_empty();
        return Ok(());
    }
    for unknown in 0..unknowns {
        polytope.low[unknown] = state.low[unknown].into();
        polytope.high[unknown] = state.high[unknown].into();
    }
    // Each choice has fixed an unknown at its upper bound, after so many changes.
    let mut choices: Vec<(usize, usize)> = Vec::new();
    let mut point = Vec::new();
    let mut is_feasible = true;
    loop {
        if is_feasible {
            if let Some(unknown) = state.choose()? {
                choices.push((unknown, state.changes.len()));
                state.era += 1;
                state.narrow(unknown, state.high[unknown], state.high[unknown]);
                is_feasible = state.propagate()?;
                continue;
            }
            point.clone_from(&state.low);
            point.extend(state.forms.iter().map(|form| form.least));
            found.take(&point, &point, 1)?;
        }
        let Some((unknown, changes)) = choices.pop().filter(|_| !found.is_full()) else { return Ok(()) };
        state.undo(changes);
        state.era += 1;
        state.narrow(unknown, state.low[unknown], state.high[unknown] - 1);
        is_feasible = state.propagate()?;
        state.forget_repeats(choices.last().map_or(0, |(_, changes)| *changes));
    }
}

impl<'a> State<'a> {
    /// `None` if a word might overflow.
    fn new(polytope: &Polytope, budget: &'a Budget) -> Option<Self> {
        let unknowns = polytope.unknowns();
        let word = |number: &Int| number.to_i64().filter(|_| number.bits() <= MOST_BITS);
        let words = |bounds: &[Int]| bounds[..unknowns].iter().map(word).collect::<Option<Vec<i64>>>();
        let (low, high) = (words(&polytope.low)?, words(&polytope.high)?);
        let mut occurrences = vec![Vec::new(); unknowns];
        let mut forms = Vec::new();
        for (row, coefficients) in polytope.forms.iter().enumerate() {
            let mut terms = Vec::new();
            let (mut least, mut greatest, mut size) = (0i128, 0i128, 0i128);
            for (unknown, coefficient) in coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                let a = word(coefficient)?;
                let ends = [low[unknown], high[unknown]].map(|bound| i128::from(a) * i128::from(bound));
                least += ends[0].min(ends[1]);
                greatest += ends[0].max(ends[1]);
                size += ends[0].abs().max(ends[1].abs());
                if size >> MOST_BITS != 0 {
                    return None;
                }
                terms.push((unknown, a));
                occurrences[unknown].push((row, a));
            }
            crate::base::sorting::sort_by_key(&mut terms, |&(unknown, a)| (-a.abs(), unknown));
            forms.push(Form {
                low: word(&polytope.low[unknowns + row])?,
                high: word(&polytope.high[unknowns + row])?,
                least: least as i64,
                greatest: greatest as i64,
                open: terms.iter().filter(|(unknown, _)| low[*unknown] < high[*unknown]).count() as u64,
                failures: 1,
                is_queued: true,
                terms,
            });
        }
        let queue = (0..forms.len()).collect();
        let saved_in = vec![0; unknowns];
        let ticker = budget.ticker();
        Some(State { low, high, forms, occurrences, queue, changes: Vec::new(), era: 0, saved_in, ticker })
    }

    /// Gives an unknown other bounds, and brings its forms up to date.
    fn set(&mut self, unknown: usize, low: i64, high: i64) {
        let rise = low - self.low[unknown];
        let fall = high - self.high[unknown];
        let was_open = self.low[unknown] < self.high[unknown];
        for &(row, a) in &self.occurrences[unknown] {
            let form = &mut self.forms[row];
            form.least += a * if a > 0 { rise } else { fall };
            form.greatest += a * if a > 0 { fall } else { rise };
            form.open = form.open + u64::from(low < high) - u64::from(was_open);
        }
        self.low[unknown] = low;
        self.high[unknown] = high;
    }

    fn narrow(&mut self, unknown: usize, low: i64, high: i64) {
        if self.saved_in[unknown] != self.era {
            self.saved_in[unknown] = self.era;
            self.changes.push((unknown, self.low[unknown], self.high[unknown]));
        }
        self.set(unknown, low, high);
        for &(row, _) in &self.occurrences[unknown] {
            if !std::mem::replace(&mut self.forms[row].is_queued, true) {
                self.queue.push(row);
            }
        }
    }

    /// Goes back to the time of so many changes.
    fn undo(&mut self, changes: usize) {
        for place in (changes..self.changes.len()).rev() {
            let (unknown, low, high) = self.changes[place];
            self.set(unknown, low, high);
        }
        self.changes.truncate(changes);
    }

    /// From the place `first` on, only the first change of each unknown is ever gone back to. An unknown with a long
    /// interval would otherwise leave a change for each value.
    fn forget_repeats(&mut self, first: usize) {
        if self.changes.len() - first <= 4 * self.low.len() {
            return;
        }
        self.era += 1;
        for change in self.changes.split_off(first) {
            if std::mem::replace(&mut self.saved_in[change.0], self.era) != self.era {
                self.changes.push(change);
            }
        }
    }

    /// Narrows the bounds until nothing changes, and tells whether every form can still be met.
    fn propagate(&mut self) -> Result<bool> {
        while let Some(row) = self.queue.pop() {
            self.forms[row].is_queued = false;
            let form = &self.forms[row];
            self.ticker.advance(STEP_WORK + work::times(form.terms.len(), TERM_WORK))?;
            if form.least > form.high || form.greatest < form.low {
                self.forms[row].failures += 1;
                self.queue.drain(..).for_each(|row| self.forms[row].is_queued = false);
                return Ok(false);
            }
            if form.least < form.low || form.greatest > form.high {
                self.narrow_by(row);
            }
        }
        Ok(true)
    }

    fn narrow_by(&mut self, row: usize) {
        for place in 0..self.forms[row].terms.len() {
            let form = &self.forms[row];
            let (unknown, a) = form.terms[place];
            // How far the form may rise above its least value, and fall below its greatest.
            let rise = form.high - form.least;
            let fall = form.greatest - form.low;
            let (low, high) = (self.low[unknown], self.high[unknown]);
            let span = a.abs() * (high - low);
            if span <= rise.min(fall) {
                continue;
            }
            let (up, down) = if a > 0 { (rise, fall) } else { (fall, rise) };
            let new_high = if span > up { low + up / a.abs() } else { high };
            let new_low = if span > down { high - down / a.abs() } else { low };
            // Where no value is left, either end shows the form to be unmet when it is next looked at.
            self.narrow(unknown, new_low.min(new_high), new_high);
            if new_low > new_high {
                return;
            }
        }
    }

    /// The unknown to fix next, unless all are fixed.
    fn choose(&mut self) -> Result<Option<usize>> {
        self.ticker.advance(STEP_WORK + work::times(self.forms.len() + self.low.len(), TERM_WORK))?;
        let is_open = |unknown: &usize| self.low[*unknown] < self.high[*unknown];
        // A form that its least value meets forces no unknown upwards, so it comes after those that do.
        let rank = |form: &Form| (form.least >= form.low, form.open as f64 / form.failures as f64);
        let binding = self.forms.iter().filter(|form| form.least < form.low || form.greatest > form.high);
        let tightest = binding.reduce(|best, form| if rank(form) < rank(best) { form } else { best });
        Ok(match tightest {
            Some(form) => form.terms.iter().map(|(unknown, _)| *unknown).find(is_open),
            None => (0..self.low.len()).find(is_open),
        })
    }
}
