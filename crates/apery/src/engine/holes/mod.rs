//! The largest Apéry element and normal forms with no Gröbner basis, from the geometry of the lattice of relations.
//!
//! Both count on a lattice that is *balanced*, as that of generators without structure is: it has no vector much
//! shorter than its volume suggests. Any other has too many points in a small simplex, and is refused. Its largest
//! element is left to [`cuts`], which is slower.
//!
//! Floating point can change an answer only if a relation below a given point is missed. `lattice::enumeration`
//! bounds that error, from the cut of the basis to 40 bits on, and refuses where the bound is not small.

mod balanced;
mod corners;
pub(super) mod cuts;
mod deepest;
mod grid;
mod search;
mod short;

pub(super) use balanced::Balanced;

#[cfg(test)]
mod tests {
    use crate::engine::Engine;
    use crate::{Budget, Int, Method};

    /// How many of `cases` the search does not refuse. All that it gives must agree with `method`.
    fn answered(cases: impl Iterator<Item = Vec<Int>>, method: Method) -> usize {
        let other = &Budget::new().with_method(method);
        let search = &Budget::new().with_method(Method::Lattice);
        let is_answered = |(case, generators): &(usize, Vec<Int>)| {
            let engine = Engine::ascending(generators.clone(), case % generators.len());
            if engine.lattice(search).is_err() {
                return false;
            }
            let largest = engine.largest(other).unwrap();
            for number in (-1..9).map(|i| &largest * i / 6) {
                let found = engine.relaxed_normal_form(&number, search);
                assert_eq!(found, engine.relaxed_normal_form(&number, other), "{generators:?}");
            }
            if generators.len() > 12 {
                return true;
            }
            let Ok(found) = engine.largest(search) else { return false };
            assert_eq!(found, largest, "{generators:?}");
            true
        };
        cases.filter(|generators| Int::gcd_of(generators) == 1).enumerate().filter(is_answered).count()
    }

    #[test]
    fn small_generators_give_what_the_table_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut case = || {
            let count = random.usize(3..9);
            let top = 1i64 << random.u32(6..18);
            let mut generators: Vec<i64> = (0..count).map(|_| random.i64(top / 8..top)).collect();
            // Near misses of a balanced lattice: a short relation, or a common factor.
            match random.u8(..6) {
                0 => generators[0] = 3 * generators[1] + 2 * generators[2],
                1 => generators[1..].iter_mut().for_each(|a| *a *= 7),
                _ => {}
            }
            generators.into_iter().map(Int::from).collect()
        };
        assert!(answered((0..400).map(|_| case()), Method::Table) > 250);
    }

    /// The largest element of 13 to 16 generators takes too long here; `bench/lattice.py` holds it to the table.
    #[test]
    fn many_generators_give_what_the_table_does() {
        let mut random = fastrand::Rng::with_seed(3);
        for count in 9..=16 {
            let case = |_| (0..count).map(|_| random.i64(1 << 13..1 << 15).into()).collect();
            assert!(answered((0..2).map(case), Method::Table) > 0, "{count} generators");
        }
    }

    #[test]
    fn cuts_give_what_the_table_does() {
        let mut random = fastrand::Rng::with_seed(4);
        for case in 0..60 {
            let (least, step, error) = (random.i64(1..1 << (2 + case / 4)), random.i64(1..300), random.i64(1..9));
            let in_a_cluster = |_| Int::from(least + step * random.i64(0..4) + random.i64(0..error));
            let generators: Vec<Int> = (0..2 + case % 4).map(in_a_cluster).collect();
            if Int::gcd_of(&generators) == 1 {
                let engine = Engine::ascending(generators.clone(), case % generators.len());
                let by = |method| engine.largest(&Budget::new().with_method(method)).unwrap();
                assert_eq!(by(Method::Cuts), by(Method::Table), "{generators:?}");
            }
        }
    }

    #[test]
    fn long_generators_give_what_the_staircase_does() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut case = || {
            let count = random.usize(3..8);
            let words = random.usize(1..24);
            (0..count).map(|_| (0..words).fold(Int::ONE, |n, _| (&n << 20) + random.i64(0..1 << 20))).collect()
        };
        assert!(answered((0..60).map(|_| case()), Method::Groebner) > 35);
    }
}
