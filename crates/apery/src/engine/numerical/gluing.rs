//! Gluings: S = pU + qV with p and q coprime, q in U and p in V (Delorme; Rosales).
//!
//! Then Ap(S, pq) = p·Ap(U, q) + q·Ap(V, p), each element in one way, and the ring is the tensor product of those of U
//! and V modulo one relation of degree pq. If only one of q and p is an element of its side, adding the other to its
//! side changes nothing in S, and the sums still hold; for V = N that is Johnson's reduction.

use std::sync::Arc;

use super::Numerical;
use crate::base::limits::MAX_LISTED;
use crate::base::sorting;
use crate::base::work;
use crate::{Budget, Int, Integers, Remedy, Result};

/// The recursion is as deep as there are generators.
const MOST_GENERATORS: usize = 500;
/// The search for a splitting may branch so often for each generator; a true one is mostly forced.
const STEPS_FOR_A_GENERATOR: u64 = 64;

pub(crate) struct Gluing {
    /// p with U, and q with V. V has the fewer generators.
    pub(crate) sides: [(Int, Arc<Numerical>); 2],
    /// Whether the generators of the sides are just those of S.
    pub(crate) is_plain: bool,
    /// Of p modulo q, and of q modulo p.
    inverses: [Int; 2],
}

/// Visits the splittings of coprime, ascending generators in two parts, each with a common divisor, until `visit` says to stop or
/// the `steps` run out. A generator that the divisor of a part divides is in that part, as it is if they are minimal.
pub(crate) fn splittings(
    generators: &[Int],
    mut steps: u64,
    mut visit: impl FnMut([Vec<Int>; 2]) -> Result<bool>,
    budget: &Budget,
) -> Result<()> {
    let mut first = vec![None; generators.len()];
    first[0] = Some(0);
    let mut pending = vec![(first, [generators[0].clone(), Int::ZERO])];
    'branches: while let Some((mut parts, mut gcds)) = pending.pop().filter(|_| steps > 0) {
        steps -= 1;
        budget.spend(work::times(generators.len(), 20 * work::of_product(generators[0].bits())))?;
        let mut is_moving = true;
        while std::mem::take(&mut is_moving) {
            for (a, part) in generators.iter().zip(&mut parts).filter(|(_, part)| part.is_none()) {
                let joined = [0, 1].map(|side| gcds[side].gcd(a));
                let forced = (0..2).find(|&side| joined[side] == gcds[side] || joined[1 - side] == 1);
                match forced {
                    Some(side) if joined[side] == 1 => continue 'branches,
                    Some(side) => {
                        is_moving |= joined[side] != gcds[side];
                        (*part, gcds[side]) = (Some(side), joined[side].clone());
                    }
                    None => {}
                }
            }
        }
        // The degree of a gluing is an element.
        if !gcds[1].is_zero() && &gcds[0] * &gcds[1] < generators[0] {
            continue;
        }
        if let Some(open) = parts.iter().position(Option::is_none) {
            for side in 0..2 {
                let (mut parts, mut gcds) = (parts.clone(), gcds.clone());
                (parts[open], gcds[side]) = (Some(side), gcds[side].gcd(&generators[open]));
                pending.push((parts, gcds));
            }
        } else if gcds.iter().all(|gcd| *gcd > 1) {
            let part = |side| {
                generators.iter().zip(&parts).filter(|(_, part)| **part == Some(side)).map(|(a, _)| a.clone()).collect()
            };
            if !visit([0, 1].map(part))? {
                break;
            }
        }
    }
    Ok(())
}

impl Gluing {
    /// Some way to glue these coprime, ascending generators, if one is quickly found.
    pub(super) fn find(generators: &[Int], budget: &Budget) -> Result<Option<Self>> {
        if generators.len() > MOST_GENERATORS {
            return Ok(None);
        }
        // One generator against the others needs no search. With the largest, the relations of the others mostly stay
        // below the degree of the gluing.
        let mut earlier = vec![Int::ZERO; generators.len() + 1];
        (0..generators.len()).for_each(|i| earlier[i + 1] = earlier[i].gcd(&generators[i]));
        let (mut later, mut found) = (Int::ZERO, None);
        for (i, a) in generators.iter().enumerate().rev() {
            if later.gcd(&earlier[i]) > 1 {
                return Self::of([[&generators[..i], &generators[i + 1..]].concat(), vec![a.clone()]], budget);
            }
            later = later.gcd(a);
        }
        let mut tries = 0..generators.len();
        let visit = |parts| {
            Self::of(parts, budget).map(|gluing| {
                found = gluing;
                found.is_none() && tries.next().is_some()
            })
        };
        splittings(generators, STEPS_FOR_A_GENERATOR * generators.len() as u64, visit, budget)?;
        Ok(found)
    }

    /// The gluing of these parts, if at least one side holds the other's divisor.
    pub(crate) fn of(mut parts: [Vec<Int>; 2], budget: &Budget) -> Result<Option<Self>> {
        if parts[0].len() < parts[1].len() {
            parts.swap(0, 1);
        }
        let mut sides = parts.map(|part| {
            let gcd = Int::gcd_of(&part);
            let side = Numerical::new(part.iter().map(|a| a / &gcd).collect());
            (gcd, Arc::new(side))
        });
        let holds = [sides[0].1.contains(&sides[1].0, budget)?, sides[1].1.contains(&sides[0].0, budget)?];
        if let Some(lacking) = holds.iter().position(|holds| !holds) {
            let generators = [sides[lacking].1.generators(), std::slice::from_ref(&sides[1 - lacking].0)].concat();
            sides[lacking].1 = Numerical::new(generators).into();
        }
        let inverses = [0, 1].map(|side| sides[side].0.inverse_modulo(&sides[1 - side].0));
        Ok(holds.contains(&true).then_some(Gluing { sides, inverses, is_plain: holds == [true; 2] }))
    }

    pub(crate) fn degree(&self) -> Int {
        &self.sides[0].0 * &self.sides[1].0
    }

    pub(super) fn frobenius_number(&self, budget: &Budget) -> Result<Int> {
        let [(p, u), (q, v)] = &self.sides;
        Ok(p * u.frobenius_number(budget)? + q * v.frobenius_number(budget)? + p * q)
    }

    pub(super) fn genus(&self, budget: &Budget) -> Result<Int> {
        let [(p, u), (q, v)] = &self.sides;
        Ok(p * u.genus(budget)? + q * v.genus(budget)? + (p - 1) * (q - 1) / 2)
    }

    pub(super) fn type_(&self, budget: &Budget) -> Result<Int> {
        Ok(self.sides[0].1.type_(budget)? * self.sides[1].1.type_(budget)?)
    }

    pub(super) fn pseudo_frobenius(&self, budget: &Budget) -> Result<Integers> {
        let ([(p, u), (q, v)], degree) = (&self.sides, self.degree());
        let (each, count) = (Integers::entry_bytes(&self.frobenius_number(budget)?), self.type_(budget)?);
        let _memory = budget.reserve_list(&count, each * 2, "the pseudo-Frobenius numbers", Remedy::CountAperySet)?;
        let (first, second) = (u.pseudo_frobenius(budget)?, v.pseudo_frobenius(budget)?);
        let sum = |i: usize| p * first.at(i / second.len()) + q * second.at(i % second.len()) + &degree;
        Integers::tabulate(count.to_usize().unwrap_or(MAX_LISTED as usize), sum, budget)?.sorted_within(budget)
    }

    /// Only pq can be a generator of a side and not of S, or of both sides.
    pub(super) fn minimal_generators(&self, budget: &Budget) -> Result<Vec<Int>> {
        let (mut all, degree) = (Vec::new(), self.degree());
        for (factor, side) in &self.sides {
            all.extend(side.minimal_generators(budget)?.iter().map(|a| a * factor));
        }
        all.iter().position(|a| *a == degree).map(|place| all.remove(place));
        sorting::sort(&mut all);
        Ok(all)
    }

    /// The x in U and y in V with px + qy = `number` and the least y, if there are any.
    pub(crate) fn split(&self, number: &Int, budget: &Budget) -> Result<Option<[Int; 2]>> {
        self.split_by(number, 1, &|side, part| self.sides[side].1.contains(part, budget), budget)
    }

    /// The same with the least part in the side `least`, by this test of membership in a side.
    pub(crate) fn split_by(
        &self,
        number: &Int,
        least: usize,
        contains: &dyn Fn(usize, &Int) -> Result<bool>,
        budget: &Budget,
    ) -> Result<Option<[Int; 2]>> {
        let (p, q) = (&self.sides[1 - least].0, &self.sides[least].0);
        budget.spend(10 * work::of_product(number.bits()))?;
        // All such y are congruent modulo p, and from the least on all are in V. So gallop, and then bisect.
        let (mut y, mut step, most) = ((number * &self.inverses[least]).modulo(p) - p, p.clone(), number.div_floor(q));
        let is_late = |y: Int| Ok(y > most || contains(least, &y)?);
        while !is_late(&y + &step)? {
            (y, step) = (y + &step, step * 2);
        }
        while step > *p {
            step /= 2;
            if !is_late(&y + &step)? {
                y += &step;
            }
        }
        y += p;
        let x = (number - &y * q) / p;
        Ok(contains(1 - least, &x)?.then_some(if least == 1 { [x, y] } else { [y, x] }))
    }
}

/// The factorization with as much of the first of `generators` as it can have, then of the next, and so on.
pub(crate) fn greedy(
    generators: &[Int],
    mut rest: Int,
    contains: &dyn Fn(&Int) -> Result<bool>,
) -> Result<Option<Vec<Int>>> {
    let mut exponents = vec![Int::ZERO; generators.len()];
    for (a, exponent) in generators.iter().zip(&mut exponents) {
        let goes = |rest: &Int, bit: usize| contains(&(rest - (a << bit)));
        let mut bits = 0;
        while goes(&rest, bits)? {
            bits += 1;
        }
        for bit in (0..bits).rev() {
            if goes(&rest, bit)? {
                (rest, *exponent) = (rest - (a << bit), &*exponent + (&Int::ONE << bit));
            }
        }
    }
    Ok(rest.is_zero().then_some(exponents))
}
