//! Relative ideals of a numerical semigroup: by their generators at any size, and by a table where that is needed.

use std::fmt;
use std::ops::{Add, BitAnd, BitOr, Mul, Sub};
use std::sync::Arc;

use crate::base::cache::Cached;
use crate::base::sorting;
use crate::engine::Residues;
use crate::planner::numerical::IdealGenerators;
use crate::{Error, Int, Integers, NumericalSemigroup, Remedy, Result};

/// Closing a table under one generator takes about so many passes, and entering one element takes one.
const PASSES_FOR_A_CLOSURE: usize = 16;

/// A relative ideal of a numerical semigroup S: a union of finitely many x + S, for any integers x.
///
/// The operators work on references, and give a [`Result`]: `+`, `-`, `&` and `|` with another ideal, and `*` with a
/// count. Sums and unions work at any size; the others need a table as long as the multiplicity.
///
/// ```
/// let s = apery::NumericalSemigroup::new([3, 7, 8])?;
/// let (whole, k) = (s.ideal([0])?, s.canonical_ideal()?);
/// let trace = (&k + &(&whole - &k)?)?;
/// assert_eq!(trace.generators(), [6, 7, 8]);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Every method that returns a [`Result`] fails if the budget of S runs out, a table does not fit, or two ideals
/// belong to different semigroups.
#[derive(Clone)]
pub struct Ideal {
    semigroup: NumericalSemigroup,
    generators: Vec<Int>,
    table: Arc<Cached<Residues>>,
}

impl NumericalSemigroup {
    /// The ideal that these integers generate.
    #[doc = example!(numerical [3, 5], s.ideal([4, -1, 0])?.generators() => [-1, 0])]
    ///
    /// # Errors
    /// If there is none, or the generators of the semigroup have a common divisor.
    pub fn ideal(&self, generators: impl IntoIterator<Item = impl Into<Int>>) -> Result<Ideal> {
        let given: Vec<Int> = sorting::distinct(generators.into_iter().map(Into::into));
        let m = self.cofinite()?.multiplicity();
        if given.is_empty() {
            return Err(Error::input("expected at least one generator of the ideal"));
        }
        IdealGenerators::choose(given.len(), m).run(self.budget(), |algorithm, budget| {
            let within = self.within(budget);
            let ideal = match algorithm {
                IdealGenerators::IdealTable => within.ideal_with(within.table_of(&given)?)?,
                IdealGenerators::Differences => within.ideal_by_differences(&given)?,
            };
            Ok(Ideal { semigroup: self.clone(), ..ideal })
        })
    }

    /// The ideal of these ascending numbers, of which those are kept that are no earlier one plus an element.
    fn ideal_by_differences(&self, given: &[Int]) -> Result<Ideal> {
        let m = self.multiplicity();
        let mut kept: Vec<Int> = Vec::new();
        'candidates: for x in given {
            for lower in kept.iter().take_while(|lower| x - *lower >= m) {
                if self.budget().check().and_then(|()| self.contains(x - lower))? {
                    continue 'candidates;
                }
            }
            kept.push(x.clone());
        }
        Ok(self.ideal_of(kept))
    }

    /// The positive elements, M.
    #[doc = example!(numerical [3, 5], s.maximal_ideal()?.generators() => [3, 5])]
    pub fn maximal_ideal(&self) -> Result<Ideal> {
        Ok(self.ideal_of(self.cofinite().and_then(|_| self.minimal_generators())?.to_vec()))
    }

    /// The x for which F − x is no element, K. The F − f generate it, for the pseudo-Frobenius numbers f.
    #[doc = example!(numerical [3, 7, 8], s.canonical_ideal()?.generators() => [0, 1])]
    pub fn canonical_ideal(&self) -> Result<Ideal> {
        let (numbers, frobenius) = (self.pseudo_frobenius()?, self.frobenius_number()?);
        Ok(self.ideal_of(numbers.iter().rev().map(|f| &frobenius - f).collect()))
    }

    fn ideal_of(&self, generators: Vec<Int>) -> Ideal {
        Ideal { semigroup: self.clone(), generators, table: Arc::default() }
    }

    fn ideal_with(&self, table: Residues) -> Result<Ideal> {
        let ideal = self.ideal_of(table.generators(&self.minimal_generators()?[1..], self.budget())?);
        ideal.table.get_or_init(|| table);
        Ok(ideal)
    }

    /// The table of the ideal of these ascending numbers. Many are entered at once, and then closed under S.
    fn table_of(&self, generators: &[Int]) -> Result<Residues> {
        let (own, steps) = (self.residues()?, &self.minimal_generators()?[1..]);
        if generators.len() <= PASSES_FOR_A_CLOSURE * steps.len() + 1 {
            return own.shifted(generators, self.budget());
        }
        let (first, m) = (own.shifted(&generators[..1], self.budget())?, own.modulus());
        let places: rustc_hash::FxHashMap<usize, &Int> =
            generators.iter().rev().map(|x| (x.modulo(&m).to_usize().unwrap_or(0), x)).collect();
        let least = |r: usize| places.get(&r).into_iter().fold(first.entries().at(r), |least, &x| least.min(x.clone()));
        Residues::tabulate(&m, least, self.budget())?.closed(steps, self.budget())
    }
}

impl Ideal {
    /// The semigroup that it is an ideal of.
    #[doc = example!(numerical [3, 5], *s.ideal([1])?.semigroup() => s)]
    pub fn semigroup(&self) -> &NumericalSemigroup {
        &self.semigroup
    }

    /// Its minimal generators, ascending.
    #[doc = example!(numerical [3, 5], s.ideal([1, 4])?.generators() => [1])]
    pub fn generators(&self) -> &[Int] {
        &self.generators
    }

    /// Its least element.
    #[doc = example!(numerical [3, 5], s.ideal([4, 2])?.minimum() => 2)]
    pub fn minimum(&self) -> Int {
        self.generators[0].clone()
    }

    pub(crate) fn residues(&self) -> Result<&Residues> {
        self.table.get_or_compute(|| self.semigroup.table_of(&self.generators))
    }

    /// Whether `number` is an element.
    #[doc = example!(numerical [3, 5], s.ideal([1])?.contains(6)?)]
    pub fn contains(&self, number: impl Into<Int>) -> Result<bool> {
        let number = number.into();
        self.generators.iter().try_fold(false, |found, x| Ok(found || self.semigroup.contains(&number - x)?))
    }

    /// The least integer from which all are elements.
    #[doc = example!(numerical [3, 5], s.ideal([0, 1])?.conductor()? => 3)]
    pub fn conductor(&self) -> Result<Int> {
        match &self.generators[..] {
            [only] => Ok(only + self.semigroup.conductor()?),
            _ => Ok(self.residues()?.conductor()),
        }
    }

    /// Whether it lies within the semigroup.
    #[doc = example!(numerical [3, 5], !s.ideal([0, 1])?.integral()?)]
    pub fn integral(&self) -> Result<bool> {
        self.generators.iter().try_fold(true, |all, x| Ok(all && self.semigroup.contains(x)?))
    }

    /// Its least element in each residue class of the multiplicity, ascending.
    #[doc = example!(numerical [3, 5], s.ideal([0, 1])?.apery_set()? => [0, 1, 5])]
    pub fn apery_set(&self) -> Result<Integers> {
        self.residues()?.entries().clone().sorted_within(self.semigroup.budget())
    }

    /// Its elements up to its conductor, ascending.
    #[doc = example!(numerical [3, 5], s.ideal([0, 1])?.small_elements()? => [0, 1, 3])]
    pub fn small_elements(&self) -> Result<Integers> {
        let (table, budget) = (self.residues()?, self.semigroup.budget());
        let (conductor, m) = (table.conductor(), table.modulus());
        let count = |w: &Int| (&conductor - w).div_floor(&m) + 1;
        let total = table.entries().iter().map(|w| count(&w)).sum();
        let _memory = budget.reserve_list(
            &total,
            Integers::entry_bytes(&conductor) * 2,
            "the list of small elements",
            Remedy::MoreMemory,
        )?;
        let (mut elements, mut ticker) = (Integers::default(), budget.ticker());
        for w in table.entries().iter() {
            (0..count(&w).to_i64().unwrap_or(0))
                .try_for_each(|k| ticker.tick().map(|()| elements.push(&w + &m * k)))?;
        }
        elements.sorted_within(budget)
    }

    /// Calls `visit` on the tables of nI and (n + 1)I, for n from 0 to the reduction number.
    fn for_each_multiple(&self, mut visit: impl FnMut(&Residues, &Residues)) -> Result<()> {
        let (s, mut multiple) = (&self.semigroup, self.residues()?.shifted(&[Int::ZERO], self.semigroup.budget())?);
        visit(s.residues()?, &multiple);
        loop {
            let next = multiple.shifted(&self.generators, s.budget())?;
            visit(&multiple, &next);
            if multiple.excess_over(&next) == self.generators[0] {
                return Ok(());
            }
            multiple = next;
        }
    }

    /// The least positive n with (n + 1)I = min I + nI.
    #[doc = example!(numerical [3, 5], s.ideal([0, 1])?.reduction_number()? => 2)]
    pub fn reduction_number(&self) -> Result<Int> {
        let mut count = -1;
        self.for_each_multiple(|_, _| count += 1).map(|()| count.into())
    }

    /// For n from 0 to the reduction number, how many elements are in nI and not in (n + 1)I, where 0I is S.
    #[doc = example!(numerical [3, 5], s.ideal([5, 6])?.hilbert_function()? => [2, 4, 5])]
    ///
    /// # Errors
    /// If it is not integral.
    pub fn hilbert_function(&self) -> Result<Integers> {
        if !self.integral()? {
            return Err(Error::input("the Hilbert function needs an ideal within the semigroup, and this one is not"));
        }
        let mut values = Integers::default();
        self.for_each_multiple(|multiple, next| values.push(multiple.excess_over(next))).map(|()| values)
    }

    fn check_same(&self, other: &Ideal) -> Result<()> {
        let (own, theirs) = (&self.semigroup, &other.semigroup);
        match own.minimal_generators()? == theirs.minimal_generators()? {
            true => Ok(()),
            false => Err(Error::input(format!(
                "these are ideals of different semigroups, {} and {}",
                own.engines().brief(),
                theirs.engines().brief()
            ))),
        }
    }

    /// The sums of an element and one of `other`.
    #[doc = example!(numerical [3, 5], s.ideal([0, 1])?.sum(&s.ideal([0, 1])?)?.generators() => [0, 1, 2])]
    pub fn sum(&self, other: &Ideal) -> Result<Ideal> {
        self.check_same(other)?;
        let (s, [few, many]) = (
            &self.semigroup,
            if self.generators.len() < other.generators.len() { [self, other] } else { [other, self] },
        );
        match &few.generators[..] {
            [only] => Ok(s.ideal_of(many.generators.iter().map(|x| x + only).collect())),
            shifts if s.multiplicity() < Int::from(many.generators.len()) * 200 => {
                s.ideal_with(many.residues()?.shifted(shifts, s.budget())?)
            }
            shifts => {
                let bytes = shifts[1].bytes() * 3 * shifts.len() * many.generators.len();
                let _memory = s.budget().reserve(bytes, "the generators of the sum")?;
                s.ideal(shifts.iter().flat_map(|x| many.generators.iter().map(move |y| x + y)))
            }
        }
    }

    /// The x with x + `other` within this ideal. It is K − ((K − I) + J).
    #[doc = example!(numerical [3, 5], s.ideal([0])?.difference(&s.maximal_ideal()?)?.generators() => [0, 7])]
    pub fn difference(&self, other: &Ideal) -> Result<Ideal> {
        self.check_same(other)?;
        let s = &self.semigroup;
        if let [only] = &other.generators[..] {
            return Ok(s.ideal_of(self.generators.iter().map(|x| x - only).collect()));
        }
        let (table, frobenius) = (self.residues()?, s.frobenius_number()?);
        let dual = s.ideal_with(table.dual(&frobenius, s.budget())?)?;
        s.ideal_with(dual.sum(other)?.residues()?.dual(&frobenius, s.budget())?)
    }

    /// The elements of both.
    #[doc = example!(numerical [3, 5], s.ideal([3])?.intersection(&s.ideal([5])?)?.generators() => [8, 15])]
    pub fn intersection(&self, other: &Ideal) -> Result<Ideal> {
        self.check_same(other)?;
        self.semigroup.ideal_with(self.residues()?.zip(other.residues()?, Int::max, self.semigroup.budget())?)
    }

    /// The elements of either.
    #[doc = example!(numerical [3, 5], s.ideal([3])?.union(&s.ideal([5])?)?.generators() => [3, 5])]
    pub fn union(&self, other: &Ideal) -> Result<Ideal> {
        self.check_same(other)?;
        self.semigroup.ideal(self.generators.iter().chain(&other.generators))
    }

    /// The sums of `count` elements; for 0 it is the semigroup.
    #[doc = example!(numerical [3, 5], s.maximal_ideal()?.multiple(2)?.generators() => [6, 8, 10])]
    ///
    /// # Errors
    /// If `count` is negative.
    pub fn multiple(&self, count: impl Into<Int>) -> Result<Ideal> {
        let count: Int = count.into();
        if count.is_negative() {
            return Err(Error::input(format!("expected a multiple that is not negative, got {}", count.brief())));
        }
        // From the reduction number on, each further summand only shifts.
        let (mut multiple, mut left) = (self.semigroup.ideal_of(vec![Int::ZERO]), count);
        while left.is_positive() {
            let next = multiple.sum(self)?;
            if next.generators.iter().cloned().eq(multiple.generators.iter().map(|x| x + &self.generators[0])) {
                return multiple.sum(&self.semigroup.ideal_of(vec![left * &self.generators[0]]));
            }
            (multiple, left) = (next, left - 1);
        }
        Ok(multiple)
    }

    /// The union of all nI − nI, which is the semigroup that S and I − min I generate.
    #[doc = example!(numerical [3, 5], s.maximal_ideal()?.blowup()?.generators() => [0, 2, 4])]
    pub fn blowup(&self) -> Result<Ideal> {
        let steps: Vec<Int> = self.generators[1..].iter().map(|x| x - &self.generators[0]).collect();
        self.semigroup.ideal_with(self.semigroup.residues()?.closed(&steps, self.semigroup.budget())?)
    }

    /// The elements of S in some (n + 1)I − nI, which for large n is min I plus the blow-up.
    #[doc = example!(numerical [4, 5, 11], s.maximal_ideal()?.multiple(2)?.ratliff_rush()?.generators() => [8, 9, 10, 11])]
    pub fn ratliff_rush(&self) -> Result<Ideal> {
        let principal = |x: Int| self.semigroup.ideal_of(vec![x]);
        self.blowup()?.sum(&principal(self.minimum()))?.intersection(&principal(Int::ZERO))
    }
}

macro_rules! operator {
    ($($trait:ident $name:ident $method:ident;)*) => {$(
        impl $trait for &Ideal {
            type Output = Result<Ideal>;

            fn $name(self, other: Self) -> Result<Ideal> {
                self.$method(other)
            }
        }
    )*};
}
operator! { Add add sum; Sub sub difference; BitAnd bitand intersection; BitOr bitor union; }

impl<T: Into<Int>> Mul<T> for &Ideal {
    type Output = Result<Ideal>;

    fn mul(self, count: T) -> Result<Ideal> {
        self.multiple(count)
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Ideal) -> bool {
        self.generators == other.generators && self.semigroup == other.semigroup
    }
}

impl Eq for Ideal {}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{{{}}} + {}",
            self.generators.iter().map(Int::to_string).collect::<Vec<_>>().join(", "),
            self.semigroup
        )
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
