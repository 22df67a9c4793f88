//! Long lists of integers and of vectors, in machine words for as long as the entries fit.

use std::fmt;

use crate::base::bytes::Bytes;
use crate::base::sorting::sort_long;
use crate::{Budget, Int, Result};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Storage {
    Words(Vec<i64>),
    /// Used only if some entry needs it, so that equal lists are stored alike.
    Big(Vec<Int>),
}

/// A list of integers that takes eight bytes an entry where they all fit in an `i64`.
///
/// ```
/// let list: apery::Integers = [3, 1, 2].into_iter().map(apery::Int::from).collect();
/// assert_eq!(list.as_i64(), Some(&[3, 1, 2][..]));
/// assert_eq!(list.iter().max().unwrap(), 3);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integers(Storage);

impl Integers {
    /// The number of entries.
    #[doc = example!(numerical [3, 5], s.gaps()?.len() => 4)]
    pub fn len(&self) -> usize {
        match &self.0 {
            Storage::Words(words) => words.len(),
            Storage::Big(numbers) => numbers.len(),
        }
    }

    /// Whether there are no entries.
    #[doc = example!(numerical [3, 5], !s.gaps()?.is_empty())]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry at `index`, if there is one.
    #[doc = example!(numerical [3, 5], s.gaps()?.get(3) => Some(7.into()))]
    pub fn get(&self, index: usize) -> Option<Int> {
        (index < self.len()).then(|| self.at(index))
    }

    /// The entries, in order.
    #[doc = example!(numerical [3, 5], s.gaps()?.iter().sum::<Int>() => 14)]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Int> + ExactSizeIterator + Clone + '_ {
        (0..self.len()).map(|index| self.at(index))
    }

    /// The entries as machine words, if they all fit.
    #[doc = example!(numerical [3, 5], s.gaps()?.as_i64() => Some(&[1, 2, 4, 7][..]))]
    pub fn as_i64(&self) -> Option<&[i64]> {
        match &self.0 {
            Storage::Words(words) => Some(words),
            Storage::Big(_) => None,
        }
    }

    /// The entries, copied.
    #[doc = example!(numerical [3, 5], s.gaps()?.to_vec() => [1, 2, 4, 7])]
    #[inline(never)]
    pub fn to_vec(&self) -> Vec<Int> {
        self.iter().collect()
    }

    #[inline]
    pub(crate) fn at(&self, index: usize) -> Int {
        match &self.0 {
            Storage::Words(words) => words[index].into(),
            Storage::Big(numbers) => numbers[index].clone(),
        }
    }

    pub(crate) fn push(&mut self, number: Int) {
        match (&mut self.0, number.to_i64()) {
            (Storage::Words(words), Some(word)) => words.push(word),
            (Storage::Big(numbers), _) => numbers.push(number),
            (Storage::Words(_), None) => self.0 = Storage::Big(self.iter().chain([number]).collect()),
        }
    }

    #[inline]
    pub(crate) fn push_word(&mut self, word: i64) {
        match &mut self.0 {
            Storage::Words(words) => words.push(word),
            Storage::Big(numbers) => numbers.push(word.into()),
        }
    }

    /// Whether this ascending list holds `number`.
    pub(crate) fn holds(&self, number: &Int) -> bool {
        match &self.0 {
            Storage::Words(words) => number.to_i64().is_some_and(|word| words.binary_search(&word).is_ok()),
            Storage::Big(numbers) => numbers.binary_search(number).is_ok(),
        }
    }

    /// The list of `entry(0)`, …, `entry(count − 1)`.
    pub(crate) fn tabulate(count: usize, entry: impl Fn(usize) -> Int, budget: &Budget) -> Result<Self> {
        let (mut list, mut ticker) = (Integers::from(Vec::with_capacity(count)), budget.ticker());
        (0..count).try_for_each(|index| ticker.tick().map(|()| list.push(entry(index))))?;
        Ok(list)
    }

    pub(crate) fn sorted_within(mut self, budget: &Budget) -> Result<Self> {
        match &mut self.0 {
            Storage::Words(words) => sort_long(words, &Ord::cmp, budget)?,
            Storage::Big(numbers) => sort_long(numbers, &Ord::cmp, budget)?,
        }
        Ok(self)
    }

    /// Each entry times `factor`, plus `offset`.
    pub(crate) fn scaled(mut self, factor: &Int, offset: &Int) -> Self {
        if let (Storage::Words(words), Some(factor), Some(offset)) = (&mut self.0, factor.to_i64(), offset.to_i64())
            && words.iter().all(|word| word.checked_mul(factor).and_then(|w| w.checked_add(offset)).is_some())
        {
            words.iter_mut().for_each(|word| *word = *word * factor + offset);
            return self;
        }
        self.iter().map(|number| number * factor + offset).collect()
    }

    /// The memory that each entry takes in a list of numbers up to `largest`.
    pub(crate) fn entry_bytes(largest: &Int) -> Bytes {
        if largest.bits() < 64 { Bytes(8) } else { largest.bytes() }
    }
}

impl Default for Integers {
    fn default() -> Self {
        Integers(Storage::Words(Vec::new()))
    }
}

impl From<Vec<i64>> for Integers {
    fn from(words: Vec<i64>) -> Self {
        Integers(Storage::Words(words))
    }
}

impl Extend<Int> for Integers {
    fn extend<I: IntoIterator<Item = Int>>(&mut self, numbers: I) {
        numbers.into_iter().for_each(|number| self.push(number));
    }
}

impl FromIterator<Int> for Integers {
    fn from_iter<I: IntoIterator<Item = Int>>(numbers: I) -> Self {
        let numbers = numbers.into_iter();
        let mut list = Integers::from(Vec::with_capacity(numbers.size_hint().0));
        list.extend(numbers);
        list
    }
}

impl<const N: usize> PartialEq<[i64; N]> for Integers {
    fn eq(&self, other: &[i64; N]) -> bool {
        self.as_i64() == Some(other)
    }
}

impl fmt::Debug for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// A list of integer vectors of one length, stored one after another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Vectors {
    width: usize,
    entries: Integers,
}

impl Vectors {
    /// The number of vectors.
    #[doc = example!(numerical [3, 5], s.factorizations(15, None)?.list.len() => 2)]
    pub fn len(&self) -> usize {
        self.entries.len().checked_div(self.width).unwrap_or(0)
    }

    /// Whether there are no vectors.
    #[doc = example!(numerical [3, 5], s.factorizations(7, None)?.list.is_empty())]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The length of each vector.
    #[doc = example!(numerical [3, 5], s.factorizations(15, None)?.list.width() => 2)]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The vector at `index`, if there is one.
    #[doc = example!(numerical [3, 5], s.factorizations(15, None)?.list.get(0).unwrap() => [0, 3])]
    pub fn get(&self, index: usize) -> Option<Vec<Int>> {
        (index < self.len()).then(|| self.at(index))
    }

    /// The vectors, in order.
    #[doc = example!(numerical [3, 5], s.factorizations(15, None)?.list.iter().last().unwrap() => [5, 0])]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Vec<Int>> + ExactSizeIterator + Clone + '_ {
        (0..self.len()).map(|index| self.at(index))
    }

    /// All coordinates, vector after vector.
    #[doc = example!(numerical [3, 5], s.factorizations(15, None)?.list.entries() => &[0, 3, 5, 0])]
    pub fn entries(&self) -> &Integers {
        &self.entries
    }

    /// The vectors, copied.
    #[doc = example!(numerical [3, 5], s.factorizations(15, None)?.list.to_vec() => [[0, 3], [5, 0]])]
    #[inline(never)]
    pub fn to_vec(&self) -> Vec<Vec<Int>> {
        self.iter().collect()
    }

    /// The list of these vectors.
    #[doc = example!(Vectors::from_rows(2, [[Int::ONE, Int::ZERO]]).to_vec() => [[1, 0]])]
    ///
    /// # Panics
    /// If the entries do not fill vectors of length `width`.
    pub fn from_rows<R: IntoIterator<Item = Int>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let entries: Integers = rows.into_iter().flatten().collect();
        assert!(entries.len().is_multiple_of(width), "expected vectors of length {width}");
        Vectors { width, entries }
    }

    pub(crate) fn from_entries(width: usize, entries: Integers) -> Self {
        Vectors { width, entries }
    }

    /// The vectors at these places.
    pub(crate) fn select(&self, places: impl ExactSizeIterator<Item = usize>) -> Self {
        let Some(words) = self.entries.as_i64() else {
            return Self::from_rows(self.width, places.map(|place| self.at(place)));
        };
        let mut selected = Vec::with_capacity(places.len() * self.width);
        places.for_each(|place| selected.extend_from_slice(&words[place * self.width..][..self.width]));
        Self::from_entries(self.width, selected.into())
    }

    #[inline(never)]
    pub(crate) fn at(&self, index: usize) -> Vec<Int> {
        (0..self.width).map(|column| self.entry(index, column)).collect()
    }

    #[inline]
    pub(crate) fn entry(&self, index: usize, column: usize) -> Int {
        self.entries.at(index * self.width + column)
    }

    pub(crate) fn push(&mut self, vector: impl IntoIterator<Item = Int>) {
        self.entries.extend(vector);
    }

    /// Adds the vectors of `other`, which are as long.
    pub(crate) fn append(&mut self, other: Vectors) {
        match (&mut self.entries.0, other.entries.as_i64()) {
            (Storage::Words(words), _) if words.is_empty() => self.entries = other.entries,
            (Storage::Words(words), Some(more)) => words.extend_from_slice(more),
            _ => self.entries.extend(other.entries.iter()),
        }
    }

    /// The first `width` entries of each vector.
    pub(crate) fn truncated(self, width: usize) -> Self {
        if width == self.width {
            return self;
        }
        Self::from_rows(width, (0..self.len()).map(|row| (0..width).map(|c| self.entry(row, c)).collect::<Vec<_>>()))
    }

    pub(crate) fn empty(width: usize) -> Self {
        Vectors { width, entries: Integers::default() }
    }

    pub(crate) fn into_entries(self) -> Integers {
        self.entries
    }

    /// About the memory that the entries take.
    pub(crate) fn bytes(&self) -> Bytes {
        match &self.entries.0 {
            Storage::Words(words) => Bytes::of_slice(words),
            Storage::Big(numbers) => numbers.iter().rev().take(self.width).map(Int::bytes).sum::<Bytes>() * self.len(),
        }
    }

    /// The vectors in lexicographic order.
    pub(crate) fn sorted(self, budget: &Budget) -> Result<Self> {
        if self.width == 1 {
            return Ok(Vectors { width: 1, entries: self.entries.sorted_within(budget)? });
        }
        self.sorted_above(None, budget)
    }

    /// The vectors in the lexicographic order of their positive parts.
    pub(crate) fn sorted_by_lead(self, budget: &Budget) -> Result<Self> {
        self.sorted_above(Some(0), budget)
    }

    /// Sorts as if entries below `floor` were `floor`.
    fn sorted_above(self, floor: Option<i64>, budget: &Budget) -> Result<Self> {
        fn sort_rows<T: Ord + Clone + Sync>(
            entries: &[T],
            width: usize,
            floor: Option<T>,
            budget: &Budget,
        ) -> Result<Vec<T>> {
            let mut rows: Vec<&[T]> = entries.chunks_exact(width.max(1)).collect();
            let above = |a: &&[T], b: &&[T]| match &floor {
                Some(floor) => a.iter().map(|x| x.max(floor)).cmp(b.iter().map(|x| x.max(floor))),
                None => a.cmp(b),
            };
            sort_long(&mut rows, &above, budget)?;
            Ok(rows.concat())
        }
        let storage = match &self.entries.0 {
            Storage::Words(words) => Storage::Words(sort_rows(words, self.width, floor, budget)?),
            Storage::Big(numbers) => Storage::Big(sort_rows(numbers, self.width, floor.map(Int::from), budget)?),
        };
        Ok(Vectors { width: self.width, entries: Integers(storage) })
    }
}

impl fmt::Debug for Vectors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
