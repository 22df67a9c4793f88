//! Division that goes round in circles.
//!
//! With skewed generators, a few binomials can take turns for 10^20 steps, each moving a small exponent along while
//! large ones fall. The remedy is ours. Let a *run* of steps change the exponents by −d, and let l_i be the lowest
//! that exponent i gets after a step whose lead has that variable. A step is allowed exactly if it leaves these
//! exponents ≥ 0, and the t-th repeat of the run sees l_i − t·d_i in place of l_i. So the run can be repeated
//! min ⌊l_i / d_i⌋ times, over the d_i > 0, and all those repeats are one subtraction: a *leap*. It is an ordinary
//! division, so the normal form is the same. Runs of 2^j steps are watched for every j at once.

use crate::Int;

/// Fewer repeats than this are not worth leaving the current run for.
const WORTH_A_LEAP: i64 = 3;

struct Run {
    start: Vec<Int>,
    /// For each variable that a lead has drawn on: its lowest exponent after such a step.
    lows: Vec<Option<Int>>,
}

#[derive(Default)]
pub(super) struct Cycles {
    runs: Vec<Run>,
    steps: u64,
}

impl Cycles {
    /// Notes a step that drew on the variables `drawn` and led to `exponents`, then leaps ahead if a run repeats.
    pub(super) fn after_step(&mut self, exponents: &mut [Int], drawn: impl Iterator<Item = usize>) {
        for variable in drawn {
            self.note_low(variable, &exponents[variable]);
        }
        let best = self.runs.iter().filter_map(|run| Some((run.repeats(exponents)?, run))).max_by(|a, b| a.0.cmp(&b.0));
        if let Some((times, run)) = best.filter(|(times, _)| *times >= WORTH_A_LEAP) {
            let mut lows = run.lows.clone();
            for ((exponent, start), low) in exponents.iter_mut().zip(&run.start).zip(&mut lows) {
                let drop = (start - &*exponent) * &times;
                low.iter_mut().filter(|_| drop.is_positive()).for_each(|low| *low -= &drop);
                *exponent -= drop;
            }
            // The leap is now part of every run, and a run that began inside the repeated one saw only part of it.
            lows.iter().enumerate().for_each(|(variable, low)| low.iter().for_each(|low| self.note_low(variable, low)));
        }
        self.steps += 1;
        let restarted = 1 + self.steps.trailing_zeros() as usize;
        let fresh = || Run { start: exponents.to_vec(), lows: vec![None; exponents.len()] };
        self.runs.splice(..restarted.min(self.runs.len()), std::iter::repeat_with(fresh).take(restarted));
    }

    fn note_low(&mut self, variable: usize, exponent: &Int) {
        for low in self
            .runs
            .iter_mut()
            .map(|run| &mut run.lows[variable])
            .filter(|low| low.as_ref().is_none_or(|low| exponent < low))
        {
            *low = Some(exponent.clone());
        }
    }
}

impl Run {
    /// How many more times the run can be taken from `now`.
    fn repeats(&self, now: &[Int]) -> Option<Int> {
        let falling = self.start.iter().zip(now).zip(&self.lows).filter(|((start, now), _)| start > now);
        falling.filter_map(|((start, now), low)| Some(low.as_ref()? / (start - now))).min()
    }
}
