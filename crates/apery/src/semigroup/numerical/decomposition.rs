//! A numerical semigroup as a gluing, and as an intersection of irreducible ones.

use super::NumericalSemigroup;
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::engine::{Gluing, Residues, splittings};
use crate::{Int, Result};

impl NumericalSemigroup {
    /// Each splitting of the minimal generators that is a gluing, with the multiplicity in its first part, sorted.
    #[doc = example!(numerical [8, 10, 12, 15], s.gluings()?[0] => [vec![8, 10, 12], vec![15]])]
    pub fn gluings(&self) -> Result<Vec<[Vec<Int>; 2]>> {
        self.first_gluings(usize::MAX)
    }

    /// The same, but no more than `most`.
    pub(crate) fn first_gluings(&self, most: usize) -> Result<Vec<[Vec<Int>; 2]>> {
        let generators = self.cofinite().and_then(|_| self.minimal_generators())?;
        let (mut found, mut memory) = (Vec::new(), self.budget.reserve(0, "the list of gluings")?);
        let visit = |parts: [Vec<Int>; 2]| {
            found.extend(Gluing::of(parts.clone(), &self.budget)?.filter(|gluing| gluing.is_plain).map(|_| parts));
            memory
                .resize(generators.iter().map(Int::bytes).sum::<Bytes>() * 2 * found.len())
                .map(|()| found.len() < most)
        };
        splittings(generators, u64::MAX, visit, &self.budget)?;
        sorting::sort(&mut found);
        Ok(found)
    }

    /// Irreducible semigroups whose intersection is this one, none of which can be left out.
    ///
    /// For a special gap h above F/2, adding each x > h/2 with h − x outside S gives an irreducible semigroup of Frobenius
    /// number h. It holds the other such gaps, and that for F holds none of the lower special gaps.
    #[doc = example!(numerical [5, 6, 7], s.irreducibles()?.len() => 2)]
    pub fn irreducibles(&self) -> Result<Vec<Self>> {
        if self.irreducible()? {
            return Ok(vec![self.minimal()?]);
        }
        let (table, frobenius) = (self.residues()?, self.frobenius_number()?);
        let (modulus, mut found, mut memory) =
            (table.modulus(), Vec::<Self>::new(), self.budget.reserve(0, "the list of irreducibles")?);
        let mut bytes = Bytes(0);
        for h in self.special_gaps()?.iter().filter(|h| h * 2 > frobenius) {
            let (dual, half) = (table.dual(&h, &self.budget)?, &h / 2 + 1);
            let above_half = |r: usize| &half + (Int::from(r) - &half).modulo(&modulus);
            let least = |r: usize| table.entries().at(r).min(dual.entries().at(r).max(above_half(r)));
            found.push(self.with_table(&Residues::tabulate(&modulus, least, &self.budget)?)?);
            bytes += Bytes(1024) + found[found.len() - 1].generators().iter().map(Int::bytes).sum::<Bytes>() * 4;
            memory.resize(bytes)?;
        }
        Ok(found)
    }
}
