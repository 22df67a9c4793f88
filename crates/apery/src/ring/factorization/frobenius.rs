//! The largest number with at most p factorizations.
//!
//! Leave out the least generator m. Then n has as many factorizations as there are sums of the others up to n in its class
//! modulo m. So the answer is the largest, over the classes, of the (p + 1)-th least sum, less m.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::{sorting, work};
use crate::engine::Engine;
use crate::planner::costs::log_factorial;
use crate::planner::factorizations::FewFactorizations;
use crate::ring::Ring;
use crate::{Budget, Error, Int, Result};

impl Ring {
    /// For at least two numbers that are coprime.
    pub(crate) fn p_frobenius_number(&self, p: u64, budget: &Budget) -> Result<Int> {
        let engine = self.engine().expect("the generators are numbers");
        let m = engine.modulus();
        let others: Vec<usize> = (0..self.variables()).filter(|&i| i != engine.wrt()).collect();
        let weights: Vec<Int> = others.iter().map(|&i| engine.generators()[i].clone()).collect();
        let plan = FewFactorizations::choose(m, p, self.variables());
        let last = plan.run(budget, |algorithm, budget| match algorithm {
            FewFactorizations::Table => by_table(m, &weights, p, budget),
            // The sums are the multiples of the other generator.
            FewFactorizations::Groebner if others.len() == 1 => Ok((m * (Int::from(p) + 1) - 1) * &weights[0]),
            FewFactorizations::Groebner => {
                let p = usize::try_from(p).unwrap_or(usize::MAX);
                heaviest(&leads(engine, &others, p, budget)?, &weights, p, budget)
            }
        })?;
        Ok(last - m)
    }
}

/// The sums are cut off at a limit, which grows until it leaves p + 1 in each class. The first is twice the n at which Schur's
/// estimate n^(k − 1) / ((k − 1)!·∏ a) for the number of factorizations is p + 1.
fn by_table(m: &Int, generators: &[Int], p: u64, budget: &Budget) -> Result<Int> {
    let product_bits = generators.iter().chain([m]).map(Int::log2).sum::<f64>() + log_factorial(generators.len());
    let bits = (product_bits + (p as f64 + 1.0).log2()) / generators.len() as f64;
    let mut limit = (bits + 1.0).exp2() as u64;
    loop {
        if let Some(last) = last_sum(m, generators, p, limit, budget)? {
            return Ok(last.into());
        }
        limit = limit.checked_mul(4).ok_or_else(too_large)?;
    }
}

fn too_large() -> Error {
    Error::refusal("its sums do not fit in 64 bits")
}

/// Takes the generators in turn. The sums that are kept, with how often each occurs, come in ascending order from a merge of the
/// earlier ones with themselves plus the generator. A class takes no more once it has p + 1. `None` if one is left short.
fn last_sum(m: &Int, generators: &[Int], p: u64, limit: u64, budget: &Budget) -> Result<Option<u64>> {
    let modulus = m.to_u64().ok_or_else(too_large)?;
    let classes = m.to_usize().unwrap_or(usize::MAX);
    budget.foresee(work::times(classes, 10 * generators.len() as u64))?;
    let _rooms = budget.reserve(Bytes::of::<u64>() * classes, "the table of sums")?;
    let mut memory = budget.reserve(0, "the table of sums")?;
    let mut ticker = budget.ticker_of(12);
    let mut sums: Vec<(u64, u64)> = vec![(0, 1)];
    let mut ascending = generators.to_vec();
    sorting::sort(&mut ascending);
    let mut rooms = Vec::new();
    for a in ascending {
        let a = a.to_u64().ok_or_else(too_large)?;
        rooms.clear();
        rooms.resize(classes, p.checked_add(1).ok_or_else(too_large)?);
        let earlier = std::mem::take(&mut sums);
        let (mut old, mut new) = (0, 0);
        while old < earlier.len() || new < sums.len() {
            ticker.tick()?;
            if sums.len() == sums.capacity() {
                memory.resize(Bytes::of::<(u64, u64)>() * (earlier.len() + 2 * sums.len()))?;
            }
            let kept = earlier.get(old).copied();
            let raised = match sums.get(new) {
                Some((sum, times)) => Some((sum.checked_add(a).ok_or_else(too_large)?, *times)),
                None => None,
            };
            let least = kept.into_iter().chain(raised).map(|(sum, _)| sum).min().expect("a list goes on");
            if least > limit {
                break;
            }
            let mut times: u64 = 0;
            for (next, place) in [(kept, &mut old), (raised, &mut new)] {
                if let Some((_, own)) = next.filter(|(sum, _)| *sum == least) {
                    times = times.saturating_add(own);
                    *place += 1;
                }
            }
            let room = &mut rooms[(least % modulus) as usize];
            times = times.min(*room);
            *room -= times;
            if times > 0 {
                sums.push((least, times));
            }
        }
    }
    Ok(rooms.iter().all(|room| *room == 0).then(|| sums[sums.len() - 1].0))
}

/// The leads of enough relations that a monomial has more than p lower ones in its class exactly if more than p divide it.
///
/// The Gröbner basis joins a monomial to all lower ones of its class, through lower ones. So those relations are reached by adding
/// its vectors, and none is needed whose lead has more than p divisors already.
fn leads(engine: &Engine, others: &[usize], p: usize, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let basis = engine.toric_basis(budget)?.to_vec();
    let (order, generators) = (engine.term_order(), engine.generators());
    let zero = vec![Int::ZERO; generators.len()];
    let positive = |relation: &[Int]| relation.iter().map(|x| x.max(&Int::ZERO).clone()).collect::<Vec<Int>>();
    let mut leads: Vec<Vec<Int>> = Vec::new();
    let mut seen: FxHashSet<Vec<Int>> = FxHashSet::default();
    let mut pending = BTreeSet::from([(Int::ZERO, zero.clone())]);
    let mut memory = budget.reserve(0, "the list of relations")?;
    while let Some((weight, relation)) = pending.pop_first() {
        budget.spend(work::times(leads.len() + 20, 12))?;
        let lead = positive(&relation);
        let lead: Vec<Int> = others.iter().map(|&i| lead[i].clone()).collect();
        if leads.iter().filter(|divisor| divides(divisor, &lead)).nth(p).is_some() {
            continue;
        }
        if weight.is_positive() {
            leads.push(lead);
        }
        budget.report("corners of the staircase", leads.len(), None)?;
        budget.spend(work::times(basis.len() * zero.len(), 300))?;
        memory.resize((Bytes(48) + weight.bytes() * zero.len()) * 2 * seen.len())?;
        for (step, sign) in basis.iter().flat_map(|step| [(step, 1), (step, -1)]) {
            let next: Vec<Int> = relation.iter().zip(step).map(|(x, y)| x + y * sign).collect();
            if order.compare(&next, &zero).is_gt() && seen.insert(next.clone()) {
                pending.insert((dot(&positive(&next), generators), next));
            }
        }
    }
    Ok(leads)
}

/// The monomials from `low` to `high`. They may have `spare` more divisors, which are among `leads`.
struct Region<'a> {
    low: Vec<Int>,
    high: Vec<Int>,
    leads: Rc<[&'a [Int]]>,
    spare: usize,
}

/// The greatest weight of a monomial that at most p `leads` divide, by branch and bound. A region is cut at the lead that divides
/// most of it. The weights of the exponents stand for them.
fn heaviest(leads: &[Vec<Int>], weights: &[Int], p: usize, budget: &Budget) -> Result<Int> {
    let weighted =
        |lead: &Vec<Int>| Vec::from_iter(lead.iter().zip(weights).map(|(exponent, weight)| exponent * weight));
    let leads: Vec<Vec<Int>> = leads.iter().map(weighted).collect();
    let highest = |variable: usize| {
        let is_a_power = |lead: &&Vec<Int>| lead.iter().enumerate().all(|(i, x)| i == variable || x.is_zero());
        let mut powers: Vec<&Int> = leads.iter().filter(is_a_power).map(|lead| &lead[variable]).collect();
        sorting::sort(&mut powers);
        powers[p] - &weights[variable]
    };
    let (low, high) = (vec![Int::ZERO; weights.len()], (0..weights.len()).map(highest).collect());
    let mut pending = vec![Region { low, high, leads: leads.iter().map(|lead| &lead[..]).collect(), spare: p }];
    let mut best = Int::ZERO;
    while let Some(Region { mut low, high, leads, spare }) = pending.pop() {
        let gain = high.iter().sum::<Int>() - &best;
        if !gain.is_positive() {
            continue;
        }
        budget.spend(work::times(leads.len() + 8, 20 * weights.len() as u64))?;
        // A monomial that is further below the upper end is no better.
        low.iter_mut().zip(&high).for_each(|(low, high)| *low = (high - &gain).max(low.clone()));
        let (counted, open): (Vec<&[Int]>, Vec<_>) =
            leads.iter().filter(|lead| divides(lead, &high)).partition(|lead| divides(lead, &low));
        let Some(spare) = spare.checked_sub(counted.len()) else { continue };
        if open.len() <= spare {
            best += gain;
            continue;
        }
        let excess =
            |lead: &&&[Int]| lead.iter().zip(&low).filter(|(x, low)| x > low).map(|(x, low)| x - low).sum::<Int>();
        let cut = *open.iter().min_by_key(excess).expect("a lead is open");
        let leads: Rc<[&[Int]]> = open.into();
        for variable in (0..weights.len()).filter(|&variable| cut[variable] > low[variable]).collect::<Vec<_>>() {
            let mut below = high.clone();
            below[variable] = &cut[variable] - &weights[variable];
            if below[variable] >= low[variable] {
                pending.push(Region { low: low.clone(), high: below, leads: leads.clone(), spare });
            }
            low[variable] = cut[variable].clone();
        }
        pending.push(Region { low, high, leads, spare });
    }
    Ok(best)
}

fn divides(lead: &[Int], monomial: &[Int]) -> bool {
    lead.iter().zip(monomial).all(|(x, y)| x <= y)
}
