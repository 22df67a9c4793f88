//! Counting the factorizations of a small vector by generators ≥ 0: take the generators in turn, and merge the partial
//! sums that leave the same remainder.
//!
//! A coordinate matters only from the first generator that has it to the last, which must use it up. For that time it
//! has a field in a packed word, under a guard bit that shows a borrow. Subtracting a generator keeps the order of the
//! words, so each step is a merge.

use std::cell::Cell;
use std::collections::VecDeque;

use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::base::work;
use crate::{Budget, ErrorKind, Int, Result};

/// A coordinate with its guard has at most so many bits. Each of its values may need an entry.
const FIELD_BITS: usize = 24;

/// The budget is checked once in so many remainders, each of which takes this much work to merge.
const CHECKED_STATES: usize = if cfg!(test) { 4 } else { 1 << 14 };
const STATE: work::Work = 35;

/// The generators in their order, but each as soon as it is the last that has some coordinate, which forces its exponent.
fn forced_first<'a>(mut open: Vec<&'a Vec<Int>>, budget: &Budget) -> Result<Vec<&'a Vec<Int>>> {
    let width = open.first().map_or(0, |a| a.len());
    let mut users: Vec<usize> = (0..width).map(|c| open.iter().filter(|a| !a[c].is_zero()).count()).collect();
    let mut ordered = Vec::new();
    while !open.is_empty() {
        budget.check()?;
        let forced = (0..width).find(|&c| users[c] == 1).and_then(|c| open.iter().position(|a| !a[c].is_zero()));
        let next = open.remove(forced.unwrap_or(0));
        users.iter_mut().zip(next).for_each(|(count, x)| *count -= usize::from(!x.is_zero()));
        ordered.push(next);
    }
    Ok(ordered)
}

/// How far a count has come.
pub(super) struct Progress {
    taken: usize,
    /// Remainders with their counts, descending if they are merged.
    states: Vec<(u128, u128)>,
    is_merged: bool,
    memory: Reservation,
}

/// The number of factorizations, or `None` if the remainders or their counts outgrow 128 bits. If its turn ends, it leaves in
/// `unfinished` what the next one goes on from.
pub(super) fn count(
    generators: &[Vec<Int>],
    element: &[Int],
    unfinished: &mut Option<Progress>,
    budget: &Budget,
) -> Result<Option<Int>> {
    let mut progress = match unfinished.take() {
        Some(progress) => progress,
        None => Progress {
            taken: 0,
            states: vec![(0, 1)],
            is_merged: true,
            memory: budget.reserve(0, "the table of counts")?,
        },
    };
    let outcome = go_on(generators, element, &mut progress, budget);
    if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout) {
        *unfinished = Some(progress);
    }
    outcome
}

fn go_on(generators: &[Vec<Int>], element: &[Int], progress: &mut Progress, budget: &Budget) -> Result<Option<Int>> {
    let Progress { taken, states, is_merged, memory } = progress;
    let fits = |a: &&Vec<Int>| a.iter().zip(element).all(|(x, y)| x <= y);
    let is_negative = generators.iter().flatten().any(Int::is_negative);
    let generators: Vec<&Vec<Int>> = forced_first(generators.iter().filter(fits).collect(), budget)?;
    let bits = element.iter().map(Int::bits).max().unwrap_or(0) + 1;
    if is_negative || bits > FIELD_BITS {
        return Ok(None);
    }
    let word = |x: &Int| u128::from(x.to_u64().unwrap_or(0));
    let last: Vec<Option<usize>> =
        (0..element.len()).map(|c| generators.iter().rposition(|a| !a[c].is_zero())).collect();
    if last.iter().zip(element).any(|(last, x)| last.is_none() && !x.is_zero()) {
        return Ok(Some(Int::ZERO));
    }
    let mut free: Vec<usize> = (0..128 / bits).map(|field| field * bits).collect();
    let guards = free.iter().fold(0u128, |guards, shift| guards | 1 << (shift + bits - 1));
    let mut shifts = vec![None; element.len()];
    for (place, a) in generators.iter().enumerate() {
        let (mut step, mut entering, mut ending, mut forcing) = (0, 0, 0u128, None);
        let mut released = Vec::new();
        for c in (0..element.len()).filter(|&c| !a[c].is_zero()) {
            let Some(shift) = shifts[c].or_else(|| free.pop().inspect(|shift| entering |= word(&element[c]) << shift))
            else {
                return Ok(None);
            };
            (shifts[c], step) = (Some(shift), step | word(&a[c]) << shift);
            if last[c] == Some(place) {
                (ending, forcing) = (ending | ((1 << bits) - 1) << shift, Some((shift, word(&a[c]) as u32)));
                released.push(shift);
            }
        }
        free.extend(released);
        if place < *taken {
            continue;
        }
        budget.report("generators taken", place, Some(generators.len()))?;
        let less = |rest: u128, step: u128| {
            Some((rest | guards) - step).filter(|left| left & guards == guards).map(|left| left ^ guards)
        };
        states.iter_mut().for_each(|state| state.0 |= entering);
        let has_overflowed = Cell::new(false);
        let add = |total: &mut u128, count: u128| {
            let (sum, overflows) = total.overflowing_add(count);
            *total = sum;
            has_overflowed.set(has_overflowed.get() | overflows);
        };
        if let Some((shift, entry)) = forcing {
            let most =
                a.iter().zip(element).filter(|(x, _)| !x.is_zero()).map(|(x, y)| word(&(y / x))).min().unwrap_or(0);
            states.retain_mut(|(rest, _)| {
                let times = u128::from(((*rest >> shift) as u32 & ((1 << bits) - 1)) / entry);
                let left = (times <= most).then(|| less(*rest, times * step)).flatten();
                left.filter(|left| left & ending == 0).map(|left| *rest = left).is_some()
            });
            *is_merged = false;
        } else {
            if !std::mem::replace(is_merged, true) {
                sorting::sort_long(states, &|a, b| b.0.cmp(&a.0), &budget.without_turns())?;
                states.dedup_by(|next, kept| {
                    next.0 == kept.0 && {
                        add(&mut kept.1, next.1);
                        true
                    }
                });
            }
            if has_overflowed.get() {
                return Ok(None);
            }
            // The states are only replaced by a whole step.
            let mut given = states.iter().copied().peekable();
            let mut made = VecDeque::<(u128, u128)>::new();
            let mut merged = Vec::new();
            let given_bytes = Bytes(32) * given.len();
            while let Some(rest) = given.peek().map(|state| state.0).max(made.front().map(|state| state.0)) {
                let mut total = given.next_if(|state| state.0 == rest).map_or(0, |state| state.1);
                if made.front().is_some_and(|state| state.0 == rest) {
                    add(&mut total, made.pop_front().map_or(0, |state| state.1));
                }
                if merged.len().is_multiple_of(CHECKED_STATES) {
                    memory.resize(given_bytes + Bytes(48) * (merged.len() + made.len()))?;
                    budget.spend(work::times(merged.len().min(CHECKED_STATES), STATE))?;
                }
                merged.push((rest, total));
                made.extend(less(rest, step).map(|left| (left, total)));
            }
            *states = merged;
        }
        *taken = place + 1;
        if has_overflowed.get() {
            return Ok(None);
        }
    }
    Ok(Some(states.iter().map(|state| Int::from(state.1)).sum()))
}
