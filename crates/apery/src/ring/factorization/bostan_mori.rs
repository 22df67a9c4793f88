//! Counting factorizations by halving the element (Bostan and Mori's method for one coefficient of a fraction).
//!
//! The count is the coefficient of t^b in P / ∏(1 − t^(a_i)), with P = 1. Multiplying above and below by 1 + t^a for
//! each odd a makes the denominator even. Then only the terms of P with the parity of b matter, and all halves.

use rustc_hash::FxHashMap;

use crate::base::bytes::Bytes;
use crate::base::work;
use crate::groebner::Toric;
use crate::planner::factorizations::OPERATION;
use crate::{Budget, Int, Result};

/// Past so many operations, most coefficients of the numerator are zero, or else it is out of reach in either form.
const DENSE_OPERATIONS: f64 = 1e13;
/// A term in a hash table costs as much as so many in an array.
const HASHED_TERM: f64 = 10.0;

/// About how many operations on coefficients it takes for an element of this degree.
pub(super) fn cost(toric: &Toric, element: &[Int], degree: &Int) -> f64 {
    let extent = |c: usize| {
        let entries = || toric.generators().iter().map(|a| &a[c]);
        let reach: Int = entries().map(Int::abs).sum();
        // Where no generator is negative, a term cannot pass the element.
        let extent = if entries().any(Int::is_negative) { reach } else { reach.min(element[c].abs()) };
        extent.log2().exp2() + 1.0
    };
    let terms = (0..element.len()).map(extent).product::<f64>() * if element.len() > 1 { HASHED_TERM } else { 1.0 };
    terms * toric.degrees().len() as f64 * degree.bits() as f64
}

/// The degree is not negative.
pub(super) fn count(toric: &Toric, element: &[Int], degree: &Int, budget: &Budget) -> Result<Int> {
    // The degree comes first, as a further coordinate: terms above the element's degree are dropped.
    let operations = cost(toric, element, degree);
    if toric.generators()[0].len() == 1 && operations < DENSE_OPERATIONS {
        budget.foresee(work::times(operations as usize, OPERATION))?;
        let shifts: Option<Vec<usize>> = toric.degrees().iter().filter(|a| *a <= degree).map(Int::to_usize).collect();
        if let Some(shifts) = shifts {
            return dense(shifts, degree.clone(), budget);
        }
    }
    let graded = |degree: &Int, vector: &[Int]| [std::slice::from_ref(degree), vector].concat();
    let generators = toric.degrees().iter().zip(toric.generators()).map(|(degree, a)| graded(degree, a)).collect();
    sparse(generators, graded(degree, element), budget)
}

fn dense(mut generators: Vec<usize>, mut element: Int, budget: &Budget) -> Result<Int> {
    let (mut numerator, mut memory, mut ticker) =
        (vec![Int::ONE], budget.reserve(0, "the table of counts")?, budget.ticker_of(OPERATION));
    while !element.is_zero() {
        for a in &mut generators {
            if *a % 2 == 0 {
                *a /= 2;
                continue;
            }
            let length = numerator.len().saturating_add(*a).min((&element + 1).to_usize().unwrap_or(usize::MAX));
            memory.resize(numerator.get(numerator.len() / 2).map_or(Bytes(0), Int::bytes) * 2 * length)?;
            numerator.resize(length, Int::ZERO);
            for n in (*a..length).rev() {
                ticker.tick()?;
                let (lower, upper) = numerator.split_at_mut(n);
                upper[0] += &lower[n - *a];
            }
        }
        numerator = numerator.into_iter().skip(usize::from(&element % 2 == 1)).step_by(2).collect();
        element /= 2;
    }
    Ok(numerator.into_iter().next().unwrap_or_default())
}

fn sparse(mut generators: Vec<Vec<Int>>, element: Vec<Int>, budget: &Budget) -> Result<Int> {
    let halved = |vector: &[Int]| vector.iter().map(|x| x.div_exact(&2.into())).collect::<Option<Vec<Int>>>();
    let each = Bytes(160) + element.iter().map(Int::bytes).sum::<Bytes>() * 2;
    let mut memory = budget.reserve(0, "the table of counts")?;
    let mut ticker = budget.ticker_of(work::times(element.len(), 4 * work::of_product(0)));
    let rising: Vec<usize> = (0..element.len()).filter(|&c| !generators.iter().any(|a| a[c].is_negative())).collect();
    // Each term of the numerator, by what it leaves of the element.
    let mut terms = FxHashMap::from_iter([(element, Int::ONE)]);
    while terms.keys().any(|rest| rest[0].is_positive()) {
        for a in &mut generators {
            if let Some(half) = halved(a) {
                *a = half;
                continue;
            }
            memory.resize(each * 3 * terms.len())?;
            let mut shifted: Vec<(Vec<Int>, Int)> = Vec::new();
            for (rest, count) in terms.iter().filter(|(rest, _)| rising.iter().all(|&c| rest[c] >= a[c])) {
                ticker.tick()?;
                shifted.push((rest.iter().zip(&*a).map(|(x, y)| x - y).collect(), count.clone()));
            }
            shifted
                .into_iter()
                .try_for_each(|(rest, count)| ticker.tick().map(|()| *terms.entry(rest).or_default() += count))?;
        }
        terms = terms.into_iter().filter_map(|(rest, count)| Some((halved(&rest)?, count))).collect();
    }
    Ok(terms.into_iter().filter(|(rest, _)| rest.iter().all(Int::is_zero)).map(|(_, count)| count).sum())
}
