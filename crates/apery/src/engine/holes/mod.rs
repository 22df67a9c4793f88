//! The largest Apéry element and normal forms with no Gröbner basis, from the geometry of the lattice of relations.
//!
//! Both count on a lattice that is *round*, as that of generators without structure is: it has no vector much shorter
//! than its volume suggests. Any other has too many points in a small simplex, and is left to the staircase.

mod ball;
mod corners;
mod deepest;
mod grid;
mod point;
mod round;
mod search;
mod simplex;

pub(super) use point::WIDTH as MOST_GENERATORS;
pub(super) use round::{Round, typical_exponent};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Engine;
    use crate::{Budget, Int, Method};

    /// How many of `cases` have a round lattice; each of those must agree with `method`.
    fn answered(cases: impl Iterator<Item = Vec<Int>>, method: Method) -> usize {
        let budget = &Budget::new();
        let is_answered = |(case, generators): &(usize, Vec<Int>)| {
            let engine = Engine::ascending(generators.clone(), case % generators.len(), method);
            let kernel = engine.toric().echelon(budget).unwrap().kernel();
            let Some(round) = Round::new(generators, engine.wrt(), kernel, budget).unwrap() else { return false };
            for number in (-1..9).map(|i| engine.largest(budget).unwrap() * i / 6) {
                let solution = engine.toric().echelon(budget).unwrap().solve(std::slice::from_ref(&number)).unwrap();
                let found = round.relaxed_normal_form(&solution, &engine.term_order(), budget);
                assert_eq!(found, engine.relaxed_normal_form(&number, budget), "{generators:?}");
            }
            let found = round.largest(budget).unwrap();
            found.inspect(|found| assert_eq!(*found, engine.largest(budget).unwrap(), "{generators:?}")).is_some()
        };
        cases.filter(|generators| Int::gcd_of(generators) == 1).enumerate().filter(is_answered).count()
    }

    #[test]
    fn small_generators_give_what_the_table_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut case = || {
            let (count, top) = (random.usize(3..9), 1i64 << random.u32(6..18));
            let mut generators: Vec<i64> = (0..count).map(|_| random.i64(top / 8..top)).collect();
            // Near misses of a round lattice: a short relation, or a common factor.
            match random.u8(..6) {
                0 => generators[0] = 3 * generators[1] + 2 * generators[2],
                1 => generators[1..].iter_mut().for_each(|a| *a *= 7),
                _ => {}
            }
            generators.into_iter().map(Int::from).collect()
        };
        assert!(answered((0..400).map(|_| case()), Method::Table) > 250);
    }

    #[test]
    fn long_generators_give_what_the_staircase_does() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut case = || {
            let (count, words) = (random.usize(3..8), random.usize(1..24));
            (0..count).map(|_| (0..words).fold(Int::ONE, |n, _| (&n << 20) + random.i64(0..1 << 20))).collect()
        };
        assert!(answered((0..60).map(|_| case()), Method::Groebner) > 35);
    }
}
