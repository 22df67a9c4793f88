//! The one question that divisor complexes ask: is an element, less a generator, still an element?

use std::sync::Arc;

use crate::base::cache::Cached;
use crate::base::int::dot;
use crate::engine::Engine;
use crate::engine::table::Table;
use crate::groebner::{Basis, TermOrder};
use crate::ring::{Kind, Ring};
use crate::{Budget, Int, Result};

pub(super) trait Divisors: Sync {
    type Element: Clone + Send + Sync;

    /// `element` less generator `i`, if that is an element.
    fn minus(&self, element: &Self::Element, i: usize) -> Result<Option<Self::Element>>;
}

/// Elements as a level and a residue of the table.
pub(super) struct ByTable<'a> {
    table: &'a Table,
    generators: &'a [Int],
    modulus: &'a Int,
    steps: Vec<(u64, usize)>,
    residues: usize,
}

impl<'a> ByTable<'a> {
    fn place(number: &Int, modulus: &Int) -> Option<(u64, usize)> {
        Some(((number / modulus).to_u64()?, (number % modulus).to_usize()?))
    }

    /// Unless the levels in question may not fit in a word.
    fn new(engine: &'a Engine) -> Option<Self> {
        let (table, generators, modulus) = (engine.built_table()?, engine.generators(), engine.modulus());
        Self::place(&((table.largest() + generators.iter().sum::<Int>()) * 2), modulus)?;
        let steps = generators.iter().map(|a| Self::place(a, modulus)).collect::<Option<_>>()?;
        Some(ByTable { table, generators, modulus, steps, residues: modulus.to_usize()? })
    }

    /// A level past the limit stands for all of them: from there, every set of generators can be taken away.
    pub(super) fn element(&self, factorization: &[Int]) -> (u64, usize) {
        let number = dot(factorization, self.generators);
        Self::place(&number, self.modulus).unwrap_or((u64::MAX, 0))
    }
}

impl Divisors for ByTable<'_> {
    type Element = (u64, usize);

    #[inline(always)]
    fn minus(&self, &(level, residue): &(u64, usize), i: usize) -> Result<Option<(u64, usize)>> {
        let (rise, shift) = self.steps[i];
        let borrow = residue < shift;
        let residue = residue + usize::from(borrow) * self.residues - shift;
        let (level, is_negative) = level.overflowing_sub(rise + u64::from(borrow));
        Ok(if !is_negative && self.table.reaches(level, residue) { Some((level, residue)) } else { None })
    }
}

/// Elements as factorizations. Vectors are searched for, until so many have been that there is a basis.
pub(super) struct ByBases<'a> {
    ring: &'a Ring,
    budget: &'a Budget,
    /// For each generator, a basis and a relation: adding the one, then reducing by the other, takes it out.
    removers: Vec<Cached<(Arc<Basis>, Vec<Int>)>>,
    /// For skewed vectors, the default order. Its lifting decides each test, more slowly but with no further basis.
    only_order: Cached<Option<TermOrder>>,
}

impl ByBases<'_> {
    /// For so many tests that a basis for each generator pays, however skewed the vectors are.
    pub(super) fn for_many_tests(self) -> Self {
        self.only_order.get_or_init(|| None);
        self
    }

    pub(super) fn element(&self, factorization: &[Int]) -> Vec<Int> {
        factorization.to_vec()
    }

    fn only_order(&self) -> Result<&Option<TermOrder>> {
        self.only_order.get_or_compute(|| match &self.ring.kind {
            Kind::Affine(engines) if self.ring.toric.is_skewed() => {
                Ok(Some(engines.default_order(self.budget)?.term_order()))
            }
            _ => Ok(None),
        })
    }

    fn remover(&self, i: usize) -> Result<(Arc<Basis>, Vec<Int>)> {
        let (toric, engine, budget) = (&self.ring.toric, self.ring.engine(), self.budget);
        // One numerical basis decides all memberships. Otherwise each generator needs the basis that prefers it.
        let Some(engine) = engine else { return Ok((toric.basis(&toric.preferring(i), budget)?, Vec::new())) };
        let mut relation = engine.relaxed_normal_form(&-&engine.generators()[i], budget)?;
        relation[i] += 1;
        Ok((engine.toric().basis(&engine.term_order(), budget)?, relation))
    }
}

impl Divisors for ByBases<'_> {
    type Element = Vec<Int>;

    fn minus(&self, element: &Vec<Int>, i: usize) -> Result<Option<Vec<Int>>> {
        let mut exponents = element.clone();
        if exponents[i].is_positive() {
            exponents[i] -= 1;
            return Ok(Some(exponents));
        }
        exponents[i] -= 1;
        if self.ring.engine().is_none() && !self.ring.toric.has_basis() {
            return self.ring.any_factorization(&self.ring.toric.element(&exponents), self.budget);
        }
        if let Some(order) = self.only_order()? {
            let relaxed = self.ring.toric.relaxed(exponents, order, self.budget)?;
            return Ok(relaxed.filter(|exponents| !exponents.iter().any(Int::is_negative)));
        }
        let (basis, relation) = self.removers[i].get_or_compute(|| self.remover(i))?;
        exponents.iter_mut().zip(relation).for_each(|(e, r)| *e += r);
        basis.reduce(&mut exponents, self.budget)?;
        Ok((!exponents.iter().any(Int::is_negative)).then_some(exponents))
    }
}

impl Ring {
    pub(super) fn by_table(&self, budget: &Budget) -> Result<Option<ByTable<'_>>> {
        let Some(engine) = self.engine() else { return Ok(None) };
        Ok(if engine.prefers_table(budget)? { ByTable::new(engine) } else { None })
    }

    pub(super) fn by_bases<'a>(&'a self, budget: &'a Budget) -> ByBases<'a> {
        let removers = (0..self.variables()).map(|_| Cached::default()).collect();
        ByBases { ring: self, budget, removers, only_order: Cached::default() }
    }
}

/// Evaluates `$body` with `$divisors` as the ring's fastest [`Divisors`]. A `$setting` is a method of [`ByBases`].
macro_rules! with_divisors {
    ($ring:expr, $budget:expr, $divisors:ident $(.$setting:ident())? => $body:expr) => {
        match $ring.by_table($budget)? {
            Some($divisors) => $body,
            None => {
                let $divisors = $ring.by_bases($budget)$(.$setting())?;
                $body
            }
        }
    };
}
pub(super) use with_divisors;
