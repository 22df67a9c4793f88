//! The powers nM of the maximal ideal, and the blow-ups.

use super::NumericalSemigroup;
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::engine::Residues;
use crate::planner::homology::HilbertFunction;
use crate::{AffineSemigroup, Int, Integers, Remedy, Result, Vectors};

impl NumericalSemigroup {
    /// For n from 0 to the reduction number, how many elements have order n: they are in nM and not in (n + 1)M.
    #[doc = example!(numerical [4, 5, 11], s.hilbert_function()? => [1, 3, 3, 4])]
    pub fn hilbert_function(&self) -> Result<Integers> {
        HilbertFunction::choose(self.cofinite()?.multiplicity()).run(&self.budget, |algorithm, budget| {
            let s = self.within(budget);
            match algorithm {
                HilbertFunction::IdealPowers => s.maximal_ideal()?.hilbert_function(),
                HilbertFunction::TangentCone => s.summed_h_vector(),
            }
        })
    }

    fn summed_h_vector(&self) -> Result<Integers> {
        let mut sums = Integers::default();
        let mut total = Int::ZERO;
        for step in self.h_vector()? {
            total += step;
            sums.push(total.clone());
        }
        // The reduction number is at least 1.
        if sums.len() == 1 {
            sums.push(total);
        }
        Ok(sums)
    }

    /// The multiplicities of the blow-ups, each with how often it comes, without the last one, which is 1.
    pub(super) fn multiplicity_runs(&self) -> Result<Vec<(Int, Int)>> {
        let (mut generators, mut runs) =
            (self.cofinite().and_then(|_| self.minimal_generators())?.to_vec(), Vec::new());
        while generators[0] != 1 {
            self.budget.check()?;
            let (m, times) = (generators[0].clone(), &generators[1] / &generators[0]);
            generators[1..].iter_mut().for_each(|a| *a -= &m * &times);
            generators.retain(Int::is_positive);
            sorting::sort(&mut generators);
            generators.dedup();
            runs.push((m, times));
        }
        Ok(runs)
    }

    /// The multiplicities of the semigroup, its blow-up, the blow-up of that, and so on down to 1.
    #[doc = example!(numerical [9, 20], s.multiplicity_sequence()? => [9, 9, 2, 2, 2, 2, 1])]
    pub fn multiplicity_sequence(&self) -> Result<Integers> {
        let runs = self.multiplicity_runs()?;
        let each = Integers::entry_bytes(&self.multiplicity()) * 2;
        let _memory = self.budget.reserve_list(
            &runs.iter().map(|(_, times)| times).sum(),
            each,
            "the multiplicity sequence",
            Remedy::MoreMemory,
        )?;
        Ok(runs
            .into_iter()
            .flat_map(|(m, times)| std::iter::repeat_n(m, times.to_usize().unwrap_or(0)))
            .chain([Int::ONE])
            .collect())
    }

    fn blowup_residues(&self) -> Result<Residues> {
        self.residues()?;
        Residues::new(self.blow_up()?.list(true, &self.budget)?, &self.budget)
    }

    /// For each residue modulo the multiplicity m, the Apéry element less that of the blow-up, over m (Elias).
    #[doc = example!(numerical [4, 7], s.microinvariants()? => [0, 3, 2, 1])]
    pub fn microinvariants(&self) -> Result<Integers> {
        let (own, blowup, m) = (self.residues()?.entries(), self.blowup_residues()?, self.multiplicity());
        Integers::tabulate(own.len(), |r| (own.at(r) - blowup.entries().at(r)) / &m, &self.budget)
    }

    /// For n from 0 to the reduction number, the least element of nM in each residue class of the multiplicity.
    #[doc = example!(numerical [2, 3], s.apery_table()?.to_vec() => [[0, 3], [2, 3]])]
    pub fn apery_table(&self) -> Result<Vectors> {
        let mut row = self.residues()?.shifted(&[Int::ZERO], &self.budget)?;
        let (count, each) = (self.reduction_number()? + 1, Integers::entry_bytes(&(row.conductor() * 4)) * 2);
        let _memory =
            self.budget.reserve_list(&(&count * row.modulus()), each, "the Apéry table", Remedy::MoreMemory)?;
        let mut table = Vectors::empty(row.entries().len());
        while Int::from(table.len()) < count {
            table.push(row.entries().iter());
            row = row.shifted(self.minimal_generators()?, &self.budget)?;
        }
        Ok(table)
    }

    /// Whether the tangent cone is Buchsbaum: every generator kills its torsion. An element s of order n is torsion
    /// exactly if s − nm is not the least of its class in the blow-up.
    #[doc = example!(numerical [4, 5, 11], s.tangent_cone_buchsbaum()?)]
    pub fn tangent_cone_buchsbaum(&self) -> Result<bool> {
        if self.tangent_cone_cohen_macaulay()? {
            return Ok(true);
        }
        let (generators, blowup) = (self.minimal_generators()?, self.blowup_residues()?);
        let next = |row: &Residues| row.shifted(generators, &self.budget);
        let mut row = next(self.residues()?)?;
        let mut above = next(&row)?;
        for order in 1..self.reduction_number()?.to_i64().unwrap_or(i64::MAX) {
            let (second, lift) = (next(&above)?, &generators[0] * order);
            let torsion = row
                .entries()
                .iter()
                .zip(blowup.entries().iter())
                .filter(|(s, least)| s - &lift > *least && !above.contains(s));
            if { torsion }.any(|(s, _)| generators.iter().any(|a| !second.contains(&(&s + a)))) {
                return Ok(false);
            }
            (row, above) = (above, second);
        }
        Ok(true)
    }

    /// The most factorizations of greatest length that an element has (Bryant and Hamblin).
    ///
    /// For large orders these are the factorizations of the blow-up's Apéry elements. Below the reduction number
    /// torsion elements count too, and each is the least sum of so many generators in its class.
    #[doc = example!(numerical [5, 6, 7, 8], s.maximal_denumerant()? => 4)]
    pub fn maximal_denumerant(&self) -> Result<Int> {
        let (generators, blowup) = (self.minimal_generators()?, self.blowup_residues()?);
        let (m, entries, mut ticker) = (&generators[0], blowup.entries(), self.budget.ticker());
        let _memory = self.budget.reserve(Bytes(64) * entries.len(), "the table of counts")?;
        let place = |x: &Int| x.modulo(m).to_usize().unwrap_or(0);
        let before = |r: usize, turn: usize| if r >= turn { r - turn } else { r + entries.len() - turn };
        let ascending: Vec<usize> = entries.clone().sorted_within(&self.budget)?.iter().map(|w| place(&w)).collect();
        let mut counts = vec![Int::ZERO; entries.len()];
        counts[0] = Int::ONE;
        for (step, turn) in generators[1..].iter().map(|a| (a - m, place(a))) {
            for &r in ascending.iter().filter(|&&r| entries.at(before(r, turn)) + &step == entries.at(r)) {
                ticker.tick()?;
                counts[r] = &counts[r] + &counts[before(r, turn)];
            }
        }
        let mut most = counts.into_iter().fold(Int::ONE, Int::max);
        if self.tangent_cone_cohen_macaulay()? {
            return Ok(most);
        }
        // For the generators up to each one: the least sum of n of them in each class, and in how many ways.
        let _memory = self.budget.reserve(Bytes(64) * (generators.len() + 2) * entries.len(), "the table of counts")?;
        let mut start: Vec<Option<(Int, Int)>> = vec![None; entries.len()];
        start[0] = Some((Int::ZERO, Int::ONE));
        let (mut sums, mut above) =
            (vec![start; generators.len()], self.residues()?.shifted(generators, &self.budget)?);
        for _ in 1..self.reduction_number()?.to_i64().unwrap_or(i64::MAX) {
            for (i, a) in generators.iter().enumerate() {
                self.budget.check()?;
                let turn = place(a);
                let best = |r: usize| {
                    let with = sums[i][before(r, turn)].as_ref().map(|(sum, ways)| (sum + a, ways.clone()));
                    match (with, i.checked_sub(1).and_then(|fewer| sums[fewer][r].clone())) {
                        (Some(with), Some(without)) if with.0 == without.0 => Some((with.0, with.1 + without.1)),
                        (with, without) => with.into_iter().chain(without).min(),
                    }
                };
                sums[i] = (0..entries.len()).map(best).collect();
            }
            above = above.shifted(generators, &self.budget)?;
            let longest = sums[generators.len() - 1].iter().flatten().filter(|(sum, _)| !above.contains(sum));
            most = longest.map(|(_, ways)| ways.clone()).fold(most, Int::max);
        }
        Ok(most)
    }

    /// The catenary degree of the affine semigroup of (1, 0) and the (1, a), for the minimal generators a.
    #[doc = example!(numerical [3, 5], s.homogeneous_catenary_degree()? => 5)]
    pub fn homogeneous_catenary_degree(&self) -> Result<Int> {
        let lifted = [Int::ZERO].into_iter().chain(self.minimal_generators()?.to_vec()).map(|a| vec![Int::ONE, a]);
        AffineSemigroup::within(lifted.collect(), self.budget.clone())?.catenary_degree()
    }
}
