//! The n at which two generators of a family share a large factor. There a semigroup may be a gluing, and no run of
//! consecutive n need meet them.
//!
//! Euclid's algorithm on two coprime polynomials f and g mostly passes a remainder an + b. A common divisor of f(n) and
//! g(n) then divides it too. So the largest is the gcd D of the numerators of f(−b/a) and g(−b/a), less the primes of
//! a, and it is reached at the n ≡ −b/a (mod D).

use super::Family;
use crate::base::sorting;
use crate::counting::polynomial::{Interpolation, divide, value};
use crate::lattice::primitive;
use crate::{Budget, ErrorKind, Int, Result};

/// Only so many generators are paired.
const MOST_GENERATORS: usize = 12;
/// The generators are interpolated along this step, so that a division in them is exact at all points or at none.
const STEP: i64 = 60;
/// Where Euclid's algorithm passes no linear remainder, so many n are tried.
const MOST_TRIED: i64 = 1 << 16;

/// The n ≡ `residue` (mod `modulus`).
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Class {
    pub(super) modulus: Int,
    pub(super) residue: Int,
}

/// The generators as polynomials in n, by their integer coefficients with any denominator left out. `first` is an n
/// that has a member. What is no polynomial of this `degree` is passed over.
pub(super) fn polynomials(family: &Family, first: &Int, degree: usize, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let mut fits: Vec<(Interpolation, bool)> = Vec::new();
    for step in 0..degree as i64 + 3 {
        let n = first + step * STEP;
        let entries = match family.member(&n, budget) {
            Ok(member) => member.generator_vectors().concat(),
            Err(error) if error.kind() == ErrorKind::Input => return Ok(Vec::new()),
            Err(error) => return Err(error),
        };
        fits.resize_with(entries.len().min(MOST_GENERATORS), || (Interpolation::new(), false));
        for ((fit, is_met), entry) in fits.iter_mut().zip(entries) {
            *is_met = fit.add(&n, &(entry, Int::ONE));
        }
    }
    let fitted = fits.into_iter().filter(|(_, is_met)| *is_met);
    Ok(fitted.map(|(fit, _)| fit.polynomial.into_numerator()).filter(|own| !own.is_empty()).collect())
}

/// For each two `polynomials`, the class where their values share most.
pub(super) fn classes(polynomials: &[Vec<Int>]) -> Vec<Class> {
    let mut found = Vec::new();
    for (place, first) in polynomials.iter().enumerate() {
        found.extend(polynomials[..place].iter().filter_map(|second| class(first, second)));
    }
    sorting::distinct(found.into_iter().filter(|class| class.modulus > 1))
}

/// The two polynomials, and the nonzero remainders of Euclid's algorithm.
fn remainders(f: &[Int], g: &[Int]) -> Vec<Vec<Int>> {
    let mut all = vec![f.to_vec(), g.to_vec()];
    loop {
        let (_, remainder) = divide(&primitive(&all[all.len() - 2]), &primitive(&all[all.len() - 1]));
        if remainder.is_empty() {
            return all;
        }
        all.push(remainder);
    }
}

fn class(f: &[Int], g: &[Int]) -> Option<Class> {
    let common = primitive(&remainders(f, g).pop()?);
    let [f, g] = [f, g].map(|own| divide(own, &common).0);
    let remainders = remainders(&f, &g);
    let Some(linear) = remainders.iter().find(|remainder| remainder.len() == 2) else {
        let bound = remainders.last()?[0].abs().to_i64().map_or(MOST_TRIED, |constant| constant.min(MOST_TRIED));
        let tried = (0..bound).map(Int::from);
        return tried.map(|n| Class { modulus: value(&f, &n).gcd(&value(&g, &n)), residue: n }).max();
    };
    let [b, a] = &primitive(linear)[..] else { return None };
    let at_root =
        |own: &[Int]| own.iter().enumerate().map(|(k, c)| c * (-b).pow(k) * a.pow(own.len() - 1 - k)).sum::<Int>();
    let mut modulus = at_root(&f).gcd(&at_root(&g));
    while modulus > 1 && modulus.gcd(a) > 1 {
        modulus = &modulus / modulus.gcd(a);
    }
    if modulus <= 1 {
        return None;
    }
    let residue = (-b * a.modulo(&modulus).inverse_modulo(&modulus)).modulo(&modulus);
    Some(Class { modulus, residue })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_class_of_a_large_common_factor() {
        for (text, modulus) in [
            ("n, n+3001", 3001),
            ("2n+1, 3n+5000", 9997),
            ("7919, n+5", 7919),
            ("n^2+1, n+100", 10001),
            ("n^2, n^2+10007", 10007),
            ("n(n+1), n(n+1010)", 1009),
            ("n(n+1)/2, n+1010", 1009 * 1010),
        ] {
            let family: Family = text.parse().unwrap();
            let found = classes(&polynomials(&family, &256.into(), 2, &Budget::new()).unwrap());
            assert_eq!(Vec::from_iter(found.iter().map(|class| class.modulus.clone())), [modulus], "{text}");
            let member = family.member(&found[0].residue + modulus, &Budget::new()).unwrap();
            assert_eq!(Int::gcd_of(&member.generator_vectors().concat()) * 2 % modulus, 0, "{text}");
        }
    }
}
