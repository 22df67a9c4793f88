//! Monomials as single integers, with a field of bits for each variable and a spare bit on top of each field.
//!
//! A product is then a sum, and a test of divisibility one subtraction, in which a field that borrows loses its spare bit.
//! The least variable of revlex has the highest field. So of two monomials of one degree, the smaller integer is the greater.

use std::hash::Hash;

use crate::base::bytes::Bytes;
use crate::base::work::Work;
use crate::{Error, Int, Result};

/// An integer ≥ 0 that holds a monomial.
pub(super) trait Packed: Clone + Default + Ord + Hash + Send + Sync {
    /// How many times as long as in words the work with such monomials takes.
    const SLOWNESS: Work;

    fn of(number: &Int) -> Self;
    fn to_int(&self) -> Int;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn and(&self, other: &Self) -> Self;
    fn shifted_down(&self, bits: usize) -> Self;

    /// Whether the monomial is 1.
    #[inline(always)]
    fn is_constant(&self) -> bool {
        *self == Self::default()
    }
}

impl Packed for u128 {
    const SLOWNESS: Work = 1;

    fn of(number: &Int) -> Self {
        number.try_into().expect("the fields fit in 128 bits")
    }

    fn to_int(&self) -> Int {
        self.into()
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    #[inline(always)]
    fn and(&self, other: &Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn shifted_down(&self, bits: usize) -> Self {
        self >> bits
    }
}

impl Packed for Int {
    const SLOWNESS: Work = 6;

    fn of(number: &Int) -> Self {
        number.clone()
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn and(&self, other: &Self) -> Self {
        self.common_bits(other)
    }

    fn shifted_down(&self, bits: usize) -> Self {
        self >> bits
    }
}

pub(super) struct Packing<M> {
    /// From the highest field to the lowest.
    variables: Vec<usize>,
    /// The bits of an exponent.
    bits: usize,
    spare: M,
    /// The bits of the lowest exponent.
    lowest: M,
}

/// A refusal, after which the work starts again with wider fields.
#[cold]
fn too_narrow() -> Error {
    Error::refusal("an exponent does not fit in its field")
}

impl<M: Packed> Packing<M> {
    pub(super) fn new(variables: &[usize], bits: usize) -> Self {
        let top = &Int::ONE << bits;
        let spare = variables.iter().fold(Int::ZERO, |higher, _| (&higher << (bits + 1)) + &top);
        Packing { variables: variables.to_vec(), bits, spare: M::of(&spare), lowest: M::of(&(top - 1)) }
    }

    /// The memory of a `T` that holds one monomial.
    pub(super) fn bytes_of<T>(&self) -> Bytes {
        let bits = self.variables.len() * (self.bits + 1);
        Bytes::of::<T>() + Bytes::from(if bits > 128 { bits / 7 + 32 } else { 0 })
    }

    pub(super) fn pack(&self, exponents: &[Int]) -> Result<M> {
        if exponents.iter().any(|exponent| exponent.bits() > self.bits) {
            return Err(too_narrow());
        }
        Ok(M::of(&self.variables.iter().fold(Int::ZERO, |higher, &v| (&higher << (self.bits + 1)) + &exponents[v])))
    }

    pub(super) fn exponents(&self, monomial: &M) -> Vec<Int> {
        let mut exponents = vec![Int::ZERO; self.variables.len()];
        for (field, &variable) in self.variables.iter().rev().enumerate() {
            exponents[variable] = monomial.shifted_down(field * (self.bits + 1)).and(&self.lowest).to_int();
        }
        exponents
    }

    pub(super) fn lcm<'a>(&self, monomials: impl IntoIterator<Item = &'a M>) -> M
    where
        M: 'a,
    {
        monomials.into_iter().fold(M::default(), |lcm, next| lcm.plus(&self.colon(next, &lcm)))
    }

    /// All bits of the variables that are not in `monomial`.
    pub(super) fn fields_outside(&self, monomial: &M) -> M {
        let field = |exponent: &Int| if exponent.is_zero() { self.lowest.to_int() } else { Int::ZERO };
        self.pack(&Vec::from_iter(self.exponents(monomial).iter().map(field))).expect("a full field fits")
    }

    #[inline(always)]
    pub(super) fn product(&self, first: &M, second: &M) -> Result<M> {
        let product = first.plus(second);
        if product.and(&self.spare).is_constant() { Ok(product) } else { Err(too_narrow()) }
    }

    #[inline(always)]
    pub(super) fn divides(&self, divisor: &M, monomial: &M) -> bool {
        monomial.plus(&self.spare).minus(divisor).and(&self.spare) == self.spare
    }

    /// `monomial` over its greatest common divisor with `other`.
    #[inline(always)]
    pub(super) fn colon(&self, monomial: &M, other: &M) -> M {
        let difference = monomial.plus(&self.spare).minus(other);
        let kept = difference.and(&self.spare);
        difference.and(&kept.minus(&kept.shifted_down(self.bits)))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn check<M: Packed>(a: [i64; 4], b: [i64; 4]) {
        let packing = Packing::<M>::new(&[2, 0, 3, 1], 3);
        let [first, second] = [a, b].map(|exponents| packing.pack(&exponents.map(Int::from)).unwrap());
        let each = |combine: fn(i64, i64) -> i64| Vec::from_iter((0..4).map(|i| Int::from(combine(a[i], b[i]))));
        assert_eq!(packing.divides(&first, &second), (0..4).all(|i| a[i] <= b[i]));
        assert_eq!(packing.exponents(&packing.colon(&first, &second)), each(|a, b| (a - b).max(0)));
        let sum = each(|a, b| a + b);
        let product = packing.product(&first, &second).ok().map(|product| packing.exponents(&product));
        assert_eq!(product, sum.iter().all(|e| *e < 8).then_some(sum));
    }

    proptest! {
        #![proptest_config(crate::base::testing::seeded(300))]

        #[test]
        fn fields_compute_as_exponents_do(a in prop::array::uniform4(0..8i64), b in prop::array::uniform4(0..8i64)) {
            check::<u128>(a, b);
            check::<Int>(a, b);
        }
    }
}
