//! Single numbers in one Apéry set's semigroup: membership, standard factorizations and the minimal generators.

use std::sync::atomic::Ordering::Relaxed;

use super::apery_set::{Engine, lacks_structure};
use super::summands;
use super::table::Table;
use crate::base::int::unit_vector;
use crate::lattice::program::minimize_first;
use crate::planner::costs::Task;
use crate::planner::numerical::{Lookup, Membership, MinimalGenerators};
use crate::planner::polytopes::Points;
use crate::polytope::{Key, Ordered, Polyhedron, Search};
use crate::{Budget, Error, Int, Result};

impl Engine {
    pub(crate) fn contains(&self, number: &Int, budget: &Budget) -> Result<bool> {
        if !number.is_positive() {
            return Ok(number.is_zero());
        }
        let sums = || summands::sums_up_to(number, self.generators());
        let plan = self.plan(budget, |facts| Membership::choose(&facts, Lookup::IsElement, sums));
        plan.run(budget, |algorithm, budget| self.contains_by(algorithm, number, budget))
    }

    pub(super) fn contains_by(&self, algorithm: Membership, number: &Int, budget: &Budget) -> Result<bool> {
        match algorithm {
            Membership::Table => Ok(self.table(budget)?.least_congruent(number) <= *number),
            Membership::Propagation | Membership::ReducedBasis => self
                .searches
                .add(budget, |budget| Ok(self.search(number, budget)?.any(Points::from(algorithm), budget)?.is_some())),
            _ => Ok(self.factorization_by(algorithm, number, budget)?.is_some()),
        }
    }

    /// The standard factorization, for generators that ascend from the modulus.
    pub(super) fn factorization_by(
        &self,
        algorithm: Membership,
        number: &Int,
        budget: &Budget,
    ) -> Result<Option<Vec<Int>>> {
        if algorithm == Membership::FewSummands {
            self.lookups.fetch_add(1, Relaxed);
            return summands::first_factorization(number, self.generators(), budget);
        }
        if matches!(algorithm, Membership::Propagation | Membership::ReducedBasis) {
            let keys = (0..self.generators().len()).map(Key::descending).collect();
            return self.searches.add(budget, |budget| {
                Ordered::new(self.search(number, budget)?, keys, Some(1)).first_point(Points::from(algorithm), budget)
            });
        }
        let exponents = self.normal_form_by(algorithm, number, budget)?;
        Ok((!exponents[self.wrt()].is_negative()).then_some(exponents))
    }

    /// The search for the factorizations of `number`.
    fn search(&self, number: &Int, budget: &Budget) -> Result<Search> {
        let fiber = Polyhedron::fiber(self.toric().generators(), std::slice::from_ref(number));
        fiber.bounded(budget).map(Search::new)
    }

    /// The normal form of `number`, where the modulus's exponent is negative if `number` is a gap.
    pub(crate) fn relaxed_normal_form(&self, number: &Int, budget: &Budget) -> Result<Vec<Int>> {
        let plan = self.plan(budget, |facts| Membership::choose(&facts, Lookup::NormalForm, || u64::MAX));
        plan.run(budget, |algorithm, budget| self.normal_form_by(algorithm, number, budget))
    }

    fn normal_form_by(&self, algorithm: Membership, number: &Int, budget: &Budget) -> Result<Vec<Int>> {
        const REACHED: &str = "coprime generators reach every residue";
        let element = std::slice::from_ref(number);
        match algorithm {
            Membership::Table => {
                let table = self.table(budget)?;
                let least = table.least_congruent(number);
                let mut exponents = if self.order.tie.lex {
                    self.walk(table, budget)?.standard(number)
                } else {
                    self.greedy(table, least.clone())
                };
                exponents[self.wrt()] = (number - least) / self.modulus();
                Ok(exponents)
            }
            Membership::Groebner => {
                self.staircase(budget)?;
                Ok(self.toric().relaxed_normal_form(element, &self.term_order(), budget)?.expect(REACHED))
            }
            Membership::Lattice => {
                self.lookups.fetch_add(1, Relaxed);
                let lattice = self.lattice(budget)?;
                let solution = self.toric().echelon(budget)?.solve(element).expect(REACHED);
                lattice.relaxed_normal_form(&solution, &self.term_order(), budget)
            }
            Membership::FewSummands | Membership::Propagation | Membership::ReducedBasis => {
                Err(Error::refusal("it gives no normal form for a gap"))
            }
            Membership::Gluing | Membership::Offsets => Err(lacks_structure()),
        }
    }

    /// The revlex standard monomial of an Apéry element: as much of the least variable as fits, and so on.
    fn greedy(&self, table: &Table, mut rest: Int) -> Vec<Int> {
        let mut exponents = vec![Int::ZERO; self.generators().len()];
        for &variable in self.order.tie.ranking.iter().rev() {
            let generator = &self.generators()[variable];
            for bit in (0..(&rest / generator).bits()).rev() {
                let smaller = &rest - (generator << bit);
                if table.least_congruent(&smaller) <= smaller {
                    exponents[variable] += &Int::ONE << bit;
                    rest = smaller;
                }
            }
        }
        exponents
    }

    /// The largest element that is at most `number`, which is ≥ 0.
    pub(crate) fn element_at_most(&self, number: &Int, budget: &Budget) -> Result<Int> {
        if self.contains(number, budget)? {
            return Ok(number.clone());
        }
        // Minimize x in x + Σ a_i y_i = number.
        let by_program = |budget: &Budget| {
            let count = self.generators().len();
            let exchange = |(i, a): (usize, &Int)| [vec![-a], unit_vector(i, count)].concat();
            let lattice: Vec<Vec<Int>> = self.generators().iter().enumerate().map(exchange).collect();
            let mut start = vec![Int::ZERO; 1 + count];
            start[0] = number % self.modulus();
            start[1 + self.wrt()] = number / self.modulus();
            Ok(number - &minimize_first(&start, &lattice, budget)?.expect("the start is a solution")[0])
        };
        let by_table = |table: &Table, budget: &Budget| table.element_at_most(number, budget);
        self.ask(Task::Lookup, budget, by_table, |_, budget| by_program(budget))
    }

    /// The generators that are not sums of others. The generators must ascend, from the modulus.
    pub(super) fn minimal_generators_by(&self, algorithm: MinimalGenerators, budget: &Budget) -> Result<Vec<Int>> {
        match algorithm {
            MinimalGenerators::Table => {
                Ok([std::slice::from_ref(self.modulus()), self.table(budget)?.essential()].concat())
            }
            MinimalGenerators::Groebner => self.minimal_by_leads(budget),
            MinimalGenerators::Differences => self.minimal_by_differences(budget),
            MinimalGenerators::Gluing | MinimalGenerators::Offsets | MinimalGenerators::Inspection => {
                Err(lacks_structure())
            }
        }
    }

    /// A generator that is a sum of earlier ones is a lead by itself.
    fn minimal_by_leads(&self, budget: &Budget) -> Result<Vec<Int>> {
        let mut is_lead = vec![false; self.generators().len()];
        for vector in self.staircase(budget)?.basis.vectors() {
            let length: Int = vector.iter().filter(|e| e.is_positive()).sum();
            if length == 1 {
                is_lead[vector.iter().position(Int::is_positive).expect("the length is 1")] = true;
            }
        }
        Ok(self.generators().iter().zip(is_lead).filter(|(_, is_lead)| !is_lead).map(|(a, _)| a.clone()).collect())
    }

    fn minimal_by_differences(&self, budget: &Budget) -> Result<Vec<Int>> {
        let mut minimal: Vec<Int> = Vec::new();
        'generators: for a in self.generators() {
            for b in &minimal {
                budget.check()?;
                if self.contains(&(a - b), budget)? {
                    continue 'generators;
                }
            }
            minimal.push(a.clone());
        }
        Ok(minimal)
    }
}
