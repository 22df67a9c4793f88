//! The elements of a semigroup up to some degree, each with its quotients by the generators. A face of a divisor complex then
//! takes one look at a table.

use rustc_hash::FxHashMap;

use super::divisors::Divisors;
use crate::base::budget::Reservation;
use crate::base::bytes::Bytes;
use crate::base::work;
use crate::groebner::Toric;
use crate::lattice::{independent, transposed};
use crate::{Budget, Error, Int, Result};

const NO_ELEMENT: u32 = u32::MAX;
/// The work of looking up the sum of an element and a generator.
const SUM: work::Work = 25;

pub(super) struct Listed {
    /// The generators, each packed into a word with a signed digit for each coordinate.
    generators: Vec<u128>,
    places: FxHashMap<u128, u32>,
    /// By element, and then by generator.
    quotients: Vec<u32>,
    _memory: Reservation,
}

impl Listed {
    /// It refuses once it has taken the work that it is `allowed`.
    pub(super) fn new(toric: &Toric, top: &Int, allowed: work::Work, budget: &Budget) -> Result<Self> {
        let too_many = || Error::refusal("there are too many elements below the degrees of the resolution");
        let count = toric.degrees().len();
        let coordinates = transposed(toric.generators());
        let mut generators = vec![Int::ZERO; count];
        let mut range = Int::ONE;
        for coordinate in independent(&coordinates, 0..coordinates.len(), budget)? {
            let own = &coordinates[coordinate];
            let reach = own.iter().zip(toric.degrees()).map(|(x, degree)| x.abs() * top / degree).max();
            generators.iter_mut().zip(own).for_each(|(packed, x)| *packed += x * &range);
            range *= reach.unwrap_or_default() * 2 + 1;
        }
        let packed = |a: &Int| a.to_i128().filter(|_| range.bits() < 128).map(i128::cast_unsigned);
        let generators: Vec<u128> = generators.iter().map(packed).collect::<Option<_>>().ok_or_else(too_many)?;
        let degrees: Vec<u64> = toric.degrees().iter().map(|degree| degree.to_u64().unwrap_or(u64::MAX)).collect();
        // Each element, with the degree that it leaves.
        let mut elements = vec![(0u128, top.to_u64().filter(|top| *top < u64::MAX).ok_or_else(too_many)?)];
        let mut places = FxHashMap::from_iter([(0, 0)]);
        let mut quotients = vec![NO_ELEMENT; count];
        let mut memory = budget.reserve(0, "the list of elements")?;
        let mut ticker = budget.ticker_of(work::times(count, SUM));
        let mut place = 0;
        while let Some(&(element, left)) = elements.get(place) {
            ticker.tick()?;
            if work::times(elements.len(), work::times(count, SUM)) > allowed || elements.len() >= 1 << 30 {
                return Err(too_many());
            }
            memory.resize((Bytes(160) + Bytes(8) * count) * elements.len().next_multiple_of(1 << 10))?;
            for generator in (0..count).filter(|&generator| degrees[generator] <= left) {
                let sum = element.wrapping_add(generators[generator]);
                let own = *places.entry(sum).or_insert_with(|| {
                    elements.push((sum, left - degrees[generator]));
                    quotients.resize(elements.len() * count, NO_ELEMENT);
                    elements.len() as u32 - 1
                });
                quotients[own as usize * count + generator] = place as u32;
            }
            place += 1;
        }
        Ok(Listed { generators, places, quotients, _memory: memory })
    }

    /// For a factorization up to the top degree.
    pub(super) fn element(&self, factorization: &[Int]) -> u32 {
        let times = |(exponent, a): (&Int, &u128)| a.wrapping_mul(exponent.to_u64().expect("below the top").into());
        self.places[&factorization.iter().zip(&self.generators).map(times).fold(0, u128::wrapping_add)]
    }
}

impl Divisors for Listed {
    type Element = u32;

    #[inline(always)]
    fn minus(&self, element: &u32, i: usize) -> Result<Option<u32>> {
        let quotient = self.quotients[*element as usize * self.generators.len() + i];
        Ok((quotient != NO_ELEMENT).then_some(quotient))
    }
}
