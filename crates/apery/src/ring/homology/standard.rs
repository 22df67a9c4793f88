//! Betti numbers and regularity where each generator has degree 1: for generators in a hyperplane, and for a tangent cone.

use std::collections::BTreeMap;

use super::betti::BettiNumbers;
use super::chains::Characteristic;
use super::decomposition::Decomposition;
use super::depth::{leads_show_cohen_macaulay, plan};
use crate::base::int::dot;
use crate::base::sorting;
use crate::engine::{Affine, Engine};
use crate::planner::homology::Depth;
use crate::ring::{Kind, Ring};
use crate::{Budget, Error, Int, Result};

impl Ring {
    /// The degree of a vector, if the generators lie in a hyperplane.
    pub(crate) fn standard_degree(&self, budget: &Budget) -> Result<Option<impl Fn(&[Int]) -> Int + use<>>> {
        if !self.toric.is_standard_graded(budget)? {
            return Ok(None);
        }
        let (form, denominator) = self.linear_form(&vec![Int::ONE; self.variables()], budget)?;
        Ok(Some(move |vector: &[Int]| dot(&form, vector) / &denominator))
    }

    /// For minimal numerical generators a. The extended Rees algebra is the ring of the (a, 1) and t = (0, −1), and the tangent cone
    /// is its quotient by the nonzerodivisor t. So the two have the same Betti numbers, and the second coordinate is the length.
    pub(crate) fn tangent_cone_betti_numbers(&self, characteristic: u64, budget: &Budget) -> Result<BettiNumbers> {
        let field = Characteristic::new(characteristic)?;
        let lifted = self.toric.degrees().iter().map(|a| vec![a.clone(), Int::ONE]);
        let rees = Ring::affine(Affine::new(lifted.chain([vec![Int::ZERO, -Int::ONE]]).collect(), budget)?.into());
        let mut by_length = BTreeMap::<Vec<Int>, Vec<u64>>::new();
        for (mut degree, ranks) in rees.betti_from(0, field, budget)? {
            let sums = by_length.entry(degree.split_off(1)).or_default();
            sums.resize(sums.len().max(ranks.len()), 0);
            sums.iter_mut().zip(ranks).for_each(|(sum, rank)| *sum += rank);
        }
        Ok(self.tabulated(Vec::from_iter(by_length)))
    }

    /// The Castelnuovo–Mumford regularity over Q, for minimal generators.
    pub(crate) fn regularity(&self, budget: &Budget) -> Result<Int> {
        let engines = match &self.kind {
            Kind::Affine(engines) if self.toric.rank(budget)? > 1 => engines,
            _ => return self.regularity_on_a_line(budget),
        };
        let Some(degree_of) = self.standard_degree(budget)? else {
            return Err(Error::input(
                "the regularity needs minimal generators that lie in a hyperplane, and these do not",
            ));
        };
        // For a Cohen–Macaulay ring it is the top degree of the quotient by linear parameters.
        let top_of_the_h_vector = |budget: &Budget| Ok(Int::from(self.h_vector(budget)?.len() - 1));
        plan(engines, budget)?.run(budget, |algorithm, budget| match algorithm {
            Depth::Leads if leads_show_cohen_macaulay(engines, budget)? => {
                if !engines.simplicial(budget)? {
                    return top_of_the_h_vector(budget);
                }
                engines.default_staircase(budget)?.heaviest(&vec![Int::ONE; self.variables()], budget)
            }
            Depth::Leads => Err(Error::refusal("the leads do not show that the ring is Cohen–Macaulay")),
            Depth::Normality if engines.hole(budget)?.is_none() => top_of_the_h_vector(budget),
            Depth::Normality => Err(Error::refusal("the semigroup is not normal")),
            Depth::Decomposition => Decomposition::new(engines, budget)?.regularity(budget),
            Depth::Resolution => {
                let row = |(degree, ranks): &(Vec<Int>, Vec<u64>)| {
                    ranks.iter().position(|rank| *rank > 0).map(|index| degree_of(degree) - Int::from(index))
                };
                Ok(self.betti_from(0, Characteristic::ZERO, budget)?.iter().filter_map(row).fold(Int::ZERO, Int::max))
            }
        })
    }

    /// That of the tangent cone is the least n ≥ 0 with (n + 1)M = m + nM (Trung, *Reduction exponent and degree bound for the
    /// defining equations of graded rings*): the most summands that an Apéry element of the blow-up needs.
    fn regularity_on_a_line(&self, budget: &Budget) -> Result<Int> {
        let gcd = Int::gcd_of(self.toric.degrees());
        let generators = sorting::distinct(self.toric.degrees().iter().map(|a| a / &gcd));
        Ok(Engine::of_blow_up(&generators).lengths(false, budget)?.0)
    }
}
