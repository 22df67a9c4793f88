//! Counting the factorizations of a small vector by generators ≥ 0: take the generators in turn, and merge the partial
//! sums that leave the same remainder.
//!
//! A coordinate matters only from the first generator that has it to the last, which must use it up. For that time it
//! has a field in a packed word, under a guard bit that shows a borrow. Subtracting a generator keeps the order of the
//! words, so each step is a merge.

use std::collections::VecDeque;

use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::base::work;
use crate::{Budget, Int, Result};

/// A coordinate with its guard has at most so many bits. Each of its values may need an entry.
const FIELD_BITS: usize = 24;

/// The budget is checked once in so many remainders, each of which takes this much work to merge.
const CHECKED_STATES: usize = 1 << 14;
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

/// The number of factorizations, or `None` if the remainders or their counts outgrow 128 bits.
pub(super) fn count(generators: &[Vec<Int>], element: &[Int], budget: &Budget) -> Result<Option<Int>> {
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
    let (mut shifts, mut memory) = (vec![None; element.len()], budget.reserve(0, "the table of counts")?);
    // Remainders with their counts, descending.
    let mut states: Vec<(u128, u128)> = vec![(0, 1)];
    let mut is_merged = true;
    for (place, a) in generators.iter().enumerate() {
        budget.report("generators taken", place, Some(generators.len()))?;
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
        let less = |rest: u128, step: u128| {
            Some((rest | guards) - step).filter(|left| left & guards == guards).map(|left| left ^ guards)
        };
        states.iter_mut().for_each(|state| state.0 |= entering);
        let mut has_overflowed = false;
        let mut add = |total: &mut u128, count: u128| {
            *total = total.checked_add(count).unwrap_or_else(|| {
                has_overflowed = true;
                0
            })
        };
        if let Some((shift, entry)) = forcing {
            let most =
                a.iter().zip(element).filter(|(x, _)| !x.is_zero()).map(|(x, y)| word(&(y / x))).min().unwrap_or(0);
            states.retain_mut(|(rest, _)| {
                let times = u128::from(((*rest >> shift) as u32 & ((1 << bits) - 1)) / entry);
                let left = (times <= most).then(|| less(*rest, times * step)).flatten();
                left.filter(|left| left & ending == 0).map(|left| *rest = left).is_some()
            });
            is_merged = false;
        } else {
            if !std::mem::replace(&mut is_merged, true) {
                sorting::sort_long(&mut states, &|a, b| b.0.cmp(&a.0), budget)?;
                states.dedup_by(|next, kept| {
                    next.0 == kept.0 && {
                        add(&mut kept.1, next.1);
                        true
                    }
                });
            }
            let (mut given, mut made) =
                (std::mem::take(&mut states).into_iter().peekable(), VecDeque::<(u128, u128)>::new());
            let given_bytes = Bytes(32) * given.len();
            while let Some(rest) = given.peek().map(|state| state.0).max(made.front().map(|state| state.0)) {
                let mut total = given.next_if(|state| state.0 == rest).map_or(0, |state| state.1);
                if made.front().is_some_and(|state| state.0 == rest) {
                    add(&mut total, made.pop_front().map_or(0, |state| state.1));
                }
                if states.len().is_multiple_of(CHECKED_STATES) {
                    memory.resize(given_bytes + Bytes(48) * (states.len() + made.len()))?;
                    budget.spend(work::times(states.len().min(CHECKED_STATES), STATE))?;
                }
                states.push((rest, total));
                made.extend(less(rest, step).map(|left| (left, total)));
            }
        }
        if has_overflowed {
            return Ok(None);
        }
    }
    Ok(Some(states.iter().map(|state| Int::from(state.1)).sum()))
}
