//! What a search keeps of the points that it finds.

use std::ops::{Add, Mul, Neg, Sub};

use crate::base::budget::Reservation;
use crate::{Budget, Int, Integers, Result, Vectors};

/// The memory of so many entries is booked at once.
const BOOKED_TOGETHER: usize = 1 << 12;
/// Sorting takes a copy of the list, which may itself have spare room.
const COPIES: usize = 3;
/// The work of keeping one entry.
const ENTRY_WORK: u64 = 4;

/// A coordinate by which points are ordered. Its *value* is the coordinate, negated if it descends.
#[derive(Clone, Copy)]
pub(crate) struct Key {
    pub(crate) coordinate: usize,
    pub(crate) descends: bool,
}

impl Key {
    pub(crate) fn ascending(coordinate: usize) -> Self {
        Key { coordinate, descends: false }
    }

    pub(crate) fn descending(coordinate: usize) -> Self {
        Key { coordinate, descends: true }
    }

    /// The lexicographic order on the first `count` coordinates.
    pub(crate) fn lexicographic(count: usize) -> Vec<Key> {
        (0..count).map(Key::ascending).collect()
    }
}

/// The exact numbers of a search: words where no overflow is possible, and else big integers.
pub(super) trait Exact:
    Clone + Ord + From<i64> + Into<Int> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// The quotient rounded down, for a positive divisor.
    fn floor_over(self, divisor: &Self) -> Self;
    fn append_to(self, list: &mut Integers);
}

impl Exact for i64 {
    fn floor_over(self, divisor: &i64) -> i64 {
        if *divisor == 1 { self } else { self.div_euclid(*divisor) }
    }

    fn append_to(self, list: &mut Integers) {
        list.push_word(self);
    }
}

impl Exact for Int {
    fn floor_over(self, divisor: &Int) -> Int {
        self.div_floor(divisor)
    }

    fn append_to(self, list: &mut Integers) {
        list.push(self);
    }
}

/// The values of some keys at each point, up to a number of points. With no keys, the points are only counted.
pub(super) struct Found<'a> {
    keys: &'a [Key],
    most: Option<usize>,
    entries: Integers,
    count: Int,
    is_full: bool,
    memory: Reservation,
    booked: usize,
    budget: &'a Budget,
}

impl<'a> Found<'a> {
    pub(super) fn new(keys: &'a [Key], most: Option<usize>, budget: &'a Budget) -> Result<Self> {
        let memory = budget.reserve(0, "the list of solutions")?;
        let entries = Integers::default();
        Ok(Found { keys, most, entries, count: Int::ZERO, is_full: most == Some(0), memory, booked: 0, budget })
    }

    /// Whether the search may stop.
    pub(super) fn is_full(&self) -> bool {
        self.is_full
    }

    pub(super) fn count(&self) -> &Int {
        &self.count
    }

    /// Takes the `length` points from `point` on that are one `step` apart.
    pub(super) fn take<T: Exact>(&mut self, point: &[T], step: &[T], length: T) -> Result<()> {
        let mut length: Int = length.into();
        if let Some(most) = self.most {
            let room = Int::from(most) - &self.count;
            self.is_full = length >= room;
            length = length.min(room);
        }
        self.count += &length;
        if self.keys.is_empty() {
            return Ok(());
        }
        // No memory holds as many points as a word can count.
        for times in 0..length.to_i64().unwrap_or(i64::MAX) {
            for key in self.keys {
                let mut value = point[key.coordinate].clone();
                if times > 0 {
                    value = value + step[key.coordinate].clone() * times.into();
                }
                (if key.descends { -value } else { value }).append_to(&mut self.entries);
            }
            if self.entries.len() >= self.booked + BOOKED_TOGETHER {
                self.book()?;
            }
        }
        Ok(())
    }

    fn book(&mut self) -> Result<()> {
        self.booked = self.entries.len();
        let newest = (self.booked - self.keys.len()..self.booked).map(|place| self.entries.at(place).abs()).max();
        let each = match self.entries.as_i64() {
            Some(_) => Integers::entry_bytes(&Int::ZERO),
            None => newest.unwrap_or_default().bytes(),
        };
        self.memory.resize(each * COPIES * self.booked)?;
        self.budget.spend(BOOKED_TOGETHER as u64 * ENTRY_WORK)?;
        self.budget.report("solutions found", self.booked / self.keys.len(), None)
    }

    /// The values of the keys at each point, sorted.
    pub(super) fn into_sorted(self) -> Result<Vectors> {
        // The search is over, and no turn that ends now should lose it.
        Vectors::from_entries(self.keys.len(), self.entries).sorted(&self.budget.without_turns())
    }
}
