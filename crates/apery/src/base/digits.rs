//! Vectors as single integers, with a signed digit for each coordinate. Sums and the lexicographic order carry over.

use super::bytes::Bytes;
use crate::Int;

pub(crate) struct Digits {
    radix: Int,
    width: usize,
}

impl Digits {
    /// For so many coordinates, none of which exceeds `reach` in size.
    pub(crate) fn new(reach: Int, width: usize) -> Self {
        Digits { radix: reach * 2 + 1, width }
    }

    /// No packed vector has more.
    pub(crate) fn bits(&self) -> usize {
        self.radix.bits().saturating_mul(self.width)
    }

    /// No unpacked coordinate takes more.
    pub(crate) fn coordinate_bytes(&self) -> Bytes {
        self.radix.bytes()
    }

    pub(crate) fn pack(&self, vector: &[Int]) -> Int {
        vector.iter().fold(Int::ZERO, |high, x| high * &self.radix + x)
    }

    pub(crate) fn unpack(&self, mut number: Int) -> Vec<Int> {
        let mut vector = vec![Int::ZERO; self.width];
        for coordinate in vector[1..].iter_mut().rev() {
            let high = number.div_round(&self.radix);
            *coordinate = number - &high * &self.radix;
            number = high;
        }
        vector[0] = number;
        vector
    }
}
