//! The largest number with at most p factorizations.
//!
//! Leave out the least generator m. Then n has as many factorizations as there are sums of the others up to n in its class
//! modulo m. So the answer is the largest, over the classes, of the (p + 1)-th least sum, less m.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::{sorting, work};
use crate::engine::Engine;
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
                let leads = leads(engine, &others, p, budget)?;
                let mut search = Heaviest { weights: &weights, p, best: Int::ZERO, budget };
                search.below(0, Vec::from_iter(leads.iter().map(|lead| &lead[..])), Int::ZERO)?;
                Ok(search.best)
            }
        })?;
        Ok(last - m)
    }
}

/// Takes the generators in turn. The sums that are kept, with how often each occurs, come in ascending order from a merge of the
/// earlier ones with themselves plus the generator. A class takes no more once it has p + 1.
fn by_table(m: &Int, generators: &[Int], p: u64, budget: &Budget) -> Result<Int> {
    let too_large = || Error::refusal("its sums do not fit in 64 bits");
    let modulus = m.to_u64().ok_or_else(too_large)?;
    let classes = m.to_usize().unwrap_or(usize::MAX);
    budget.foresee(work::times(classes, 10 * generators.len() as u64))?;
    let _rooms = budget.reserve(Bytes::of::<u64>() * classes, "the table of sums")?;
    let mut memory = budget.reserve(0, "the table of sums")?;
    let mut ticker = budget.ticker_of(12);
    let mut sums: Vec<(u64, u64)> = vec![(0, 1)];
    let mut ascending = generators.to_vec();
    sorting::sort(&mut ascending);
    for a in ascending {
        let a = a.to_u64().ok_or_else(too_large)?;
        let mut rooms = vec![p.checked_add(1).ok_or_else(too_large)?; classes];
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
    Ok(sums[sums.len() - 1].0.into())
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
        if leads.iter().filter(|divisor| divisor.iter().zip(&lead).all(|(x, y)| x <= y)).nth(p).is_some() {
            continue;
        }
        if weight.is_positive() {
            leads.push(lead);
        }
        budget.report("relations", leads.len(), None)?;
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

/// The search for the heaviest monomial that at most p leads divide, one exponent at a time.
struct Heaviest<'a> {
    weights: &'a [Int],
    p: usize,
    best: Int,
    budget: &'a Budget,
}

impl Heaviest<'_> {
    /// The exponents before `variable` are fixed, and have this `weight`. `leads` are those that they allow.
    fn below(&mut self, variable: usize, mut leads: Vec<&[Int]>, weight: Int) -> Result<()> {
        let count = self.weights.len();
        self.budget.spend(work::times(leads.len() * (count - variable), 15))?;
        // For each later variable, its exponents in the leads that hold no other one.
        let mut powers: Vec<Vec<&Int>> = vec![Vec::new(); count - variable];
        for lead in &leads {
            let mut support = (0..powers.len()).filter(|&i| !lead[variable + i].is_zero());
            match (support.next(), support.next()) {
                (None, _) => powers.iter_mut().for_each(|own| own.push(&lead[variable])),
                (Some(only), None) => powers[only].push(&lead[variable + only]),
                _ => {}
            }
        }
        let highest: Vec<Int> = powers.iter_mut().map(|own| *own.select_nth_unstable(self.p).1 - 1).collect();
        let bound = dot(&highest, &self.weights[variable..]) + &weight;
        if bound <= self.best || highest.len() == 1 {
            self.best = bound.max(self.best.clone());
            return Ok(());
        }
        leads.retain(|lead| lead[variable..].iter().zip(&highest).all(|(x, most)| *x <= most + 1));
        sorting::sort_by(&mut leads, |a, b| a[variable].cmp(&b[variable]));
        // It pays only to stop just below the exponent of a lead.
        let stops = leads.iter().map(|lead| &lead[variable]).filter(|exponent| exponent.is_positive());
        for stop in sorting::distinct(stops).into_iter().rev() {
            let allowed = leads[..leads.partition_point(|lead| lead[variable] < *stop)].to_vec();
            self.below(variable + 1, allowed, (stop - 1) * &self.weights[variable] + &weight)?;
        }
        Ok(())
    }
}
