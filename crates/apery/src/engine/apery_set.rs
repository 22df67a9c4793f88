//! One Apéry set under one Apéry ordering. Each question goes to the table, the staircase or a search.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::holes::Round;
use super::planner::{self, Method, Plan, Task};
use crate::base::cache::Cached;
use crate::base::int::unit_vector;
use crate::engine::order::AperyOrder;
use crate::engine::standard::Standard;
use crate::engine::table::{Table, Walk};
use crate::groebner::{Key, TermOrder, Toric};
use crate::lattice::program::minimize_first;
use crate::{Budget, ErrorKind, Int, Integers, Remedy, Result, Vectors};

pub(crate) struct Engine {
    /// Positive, and coprime as a whole.
    generators: Vec<Int>,
    order: AperyOrder,
    method: Method,
    toric: Cached<Arc<Toric>>,
    table: Cached<Table>,
    staircase: Cached<Standard>,
    round: Cached<Option<Round>>,
    /// How many normal forms were asked for.
    lookups: AtomicUsize,
    toric_basis: Cached<Vectors>,
}

fn first_factorization(number: &Int, generators: &[Int]) -> Option<Vec<Int>> {
    let Some((first, others)) = generators.split_first() else { return number.is_zero().then(Vec::new) };
    (0..=(number / first).to_i64()?).rev().find_map(|times| {
        Some([vec![Int::from(times)], first_factorization(&(number - first * times), others)?].concat())
    })
}

impl Engine {
    pub(crate) fn new(generators: Vec<Int>, order: AperyOrder, method: Method) -> Self {
        let (toric, table, staircase, round, lookups, toric_basis) = Default::default();
        Engine { generators, order, method, toric, table, staircase, round, lookups, toric_basis }
    }

    /// The same engine, with the toric ideal of its generators, whose bases other engines share.
    pub(crate) fn sharing(self, toric: &Arc<Toric>) -> Self {
        self.toric.get_or_init(|| toric.clone());
        self
    }

    /// The engine for `generators[wrt]`, in which earlier generators are preferred.
    pub(crate) fn ascending(generators: Vec<Int>, wrt: usize, method: Method) -> Self {
        let order = AperyOrder::ascending(wrt, generators.len());
        Self::new(generators, order, method)
    }

    pub(crate) fn generators(&self) -> &[Int] {
        &self.generators
    }

    pub(crate) fn wrt(&self) -> usize {
        self.order.lambda[0]
    }

    pub(crate) fn modulus(&self) -> &Int {
        &self.generators[self.wrt()]
    }

    pub(crate) fn term_order(&self) -> TermOrder {
        self.order.term_order()
    }

    pub(crate) fn toric(&self) -> &Arc<Toric> {
        self.toric.get_or_init(|| Arc::new(Toric::numerical(&self.generators)))
    }

    /// The table, if some question has built it.
    pub(crate) fn built_table(&self) -> Option<&Table> {
        self.table.get()
    }

    fn walk<'a>(&'a self, table: &'a Table, budget: &Budget) -> Result<Walk<'a>> {
        Walk::new(table, &self.generators, self.wrt(), &self.order.tie, budget)
    }

    /// Answers by the engine that the planner picks.
    fn ask<R>(
        &self,
        task: Task,
        budget: &Budget,
        by_table: impl FnOnce(&Table) -> Result<R>,
        by_staircase: impl Fn(&Standard, &Budget) -> Result<R>,
    ) -> Result<R> {
        self.by_table_or(task, budget, by_table, |budget| by_staircase(self.staircase(budget)?, budget))
    }

    fn staircase(&self, budget: &Budget) -> Result<&Standard> {
        self.staircase
            .get_or_compute(|| Standard::new(self.toric().clone(), &self.term_order(), &self.order.lambda, budget))
    }

    fn round(&self, budget: &Budget) -> Result<Option<&Round>> {
        let new = || Round::new(&self.generators, self.wrt(), self.toric().echelon(budget)?.kernel(), budget);
        self.round.get_or_compute(new).map(Option::as_ref)
    }

    /// Whether a search is still cheaper than either engine.
    fn searches_left(&self) -> bool {
        let is_built = self.table.get().is_some() || self.staircase.get().is_some();
        !is_built && self.lookups.load(Relaxed) < planner::searches(self.method, self.generators.len(), self.modulus())
    }

    /// Whether `number` has a factorization, and then the one with most of the earlier generators, if it has so few
    /// summands that all can be tried, and an engine would cost far more.
    pub(crate) fn by_few_summands(&self, number: &Int) -> Option<Option<Vec<Int>>> {
        let smallest = self.searches_left().then(|| self.generators.iter().min())??;
        let choices = |summands: usize| (1..=summands).fold(1, |all, i| all * (self.generators.len() + i) / i);
        (number / smallest).to_usize().filter(|&summands| summands < 10 && choices(summands) < 5000)?;
        self.lookups.fetch_add(1, Relaxed);
        Some(first_factorization(number, &self.generators))
    }

    /// The relaxed normal form by a search of the lattice, while that is cheaper than either engine.
    fn search(&self, number: &Int, budget: &Budget) -> Result<Option<Vec<Int>>> {
        if !self.searches_left() {
            return Ok(None);
        }
        self.lookups.fetch_add(1, Relaxed);
        let Some(round) = self.round(budget)? else { return Ok(None) };
        let solution = self.toric().echelon(budget)?.solve(std::slice::from_ref(number));
        solution.map(|solution| round.relaxed_normal_form(&solution, &self.term_order(), budget)).transpose()
    }

    fn by_table_or<R>(
        &self,
        task: Task,
        budget: &Budget,
        by_table: impl FnOnce(&Table) -> Result<R>,
        staircase: impl Fn(&Budget) -> Result<R>,
    ) -> Result<R> {
        let built = (self.table.get().is_some(), self.staircase.get().is_some());
        match planner::numerical(self.method, &self.generators, self.modulus(), task, built, budget) {
            Plan::Table => {}
            Plan::Staircase => return staircase(budget),
            Plan::Trial(time) => {
                if let Some(answer) = budget.trial(time, &staircase)? {
                    return Ok(answer);
                }
            }
        }
        match self.table.get_or_compute(|| Table::new(&self.generators, self.modulus(), budget)).and_then(by_table) {
            // The levels outgrew the cells that were expected, and the memory with them.
            Err(error) if error.kind() == ErrorKind::Limit && self.method == Method::Auto => staircase(budget),
            outcome => outcome,
        }
    }

    pub(crate) fn largest(&self, budget: &Budget) -> Result<Int> {
        let by_staircase = |budget: &Budget| self.staircase(budget)?.heaviest(&self.generators, budget);
        let by_lattice = |budget: &Budget| {
            let Some(head_start) = planner::before_holes(self.method, self.generators.len(), self.modulus()) else {
                return by_staircase(budget);
            };
            if !head_start.is_zero()
                && let Some(largest) = budget.trial(head_start, by_staircase)?
            {
                return Ok(largest);
            }
            match self.round(budget)?.map_or(Ok(None), |round| round.largest(budget)) {
                Err(error) if error.kind() == ErrorKind::Limit => by_staircase(budget),
                outcome => outcome?.map_or_else(|| by_staircase(budget), Ok),
            }
        };
        self.by_table_or(Task::Largest, budget, |table| Ok(table.largest().clone()), by_lattice)
    }

    pub(crate) fn sum(&self, budget: &Budget) -> Result<Int> {
        self.ask(
            Task::Sum,
            budget,
            |table| Ok(table.sum()),
            |stairs, budget| stairs.power_sum(&self.generators, 1, budget),
        )
    }

    pub(crate) fn sum_of_squares(&self, budget: &Budget) -> Result<Int> {
        self.ask(
            Task::Sum,
            budget,
            |table| table.sum_of_squares(budget),
            |stairs, budget| stairs.power_sum(&self.generators, 2, budget),
        )
    }

    /// The Apéry elements that are maximal under ≤_S, ascending.
    pub(crate) fn maximal(&self, budget: &Budget) -> Result<Integers> {
        self.ask(
            Task::Maximal,
            budget,
            |table| table.maximal(budget),
            |stairs, budget| Ok(stairs.maximal(budget)?.into_entries()),
        )
    }

    /// The degrees of the maximal standard monomials, ascending.
    pub(crate) fn extremal(&self, budget: &Budget) -> Result<Integers> {
        let by_table = |table: &Table| self.walk(table, budget)?.extremal(budget);
        self.ask(Task::Maximal, budget, by_table, |stairs, budget| Ok(stairs.extremal(budget)?.into_entries()))
    }

    /// The Apéry set, ascending or by residue.
    pub(crate) fn list(&self, by_residue: bool, budget: &Budget) -> Result<Integers> {
        let bound = self.modulus() * self.generators.iter().max().unwrap_or(&Int::ONE);
        let _memory = budget.reserve_list(
            self.modulus(),
            Integers::entry_bytes(&bound),
            "the Apéry set",
            Remedy::CountAperySet,
        )?;
        let residues = 0..self.modulus().to_usize().expect("a listed set has a machine size");
        let by_table = |table: &Table| match by_residue {
            true => Integers::tabulate(residues.end, |residue| table.element(residue), budget),
            false => table.ascending_where(|_| true, budget),
        };
        self.ask(Task::List, budget, by_table, |stairs, budget| {
            let ascending = stairs.elements(budget)?.into_entries();
            if !by_residue {
                return Ok(ascending);
            }
            let mut places = vec![0; residues.end];
            for (place, element) in ascending.iter().enumerate() {
                places[(element % self.modulus()).to_usize().expect("a residue is below the modulus")] = place;
            }
            Integers::tabulate(residues.end, |residue| ascending.at(places[residue]), budget)
        })
    }

    /// The generators that are not sums of others. The generators must ascend, from the modulus.
    pub(crate) fn minimal_generators(&self, budget: &Budget) -> Result<Vec<Int>> {
        if self.searches_left() && self.round(budget)?.is_some() {
            let mut minimal: Vec<Int> = Vec::new();
            for a in &self.generators {
                let is_sum = minimal.iter().try_fold(false, |any, b| Ok(any || self.contains(&(a - b), budget)?))?;
                minimal.extend((!is_sum).then(|| a.clone()));
            }
            return Ok(minimal);
        }
        let by_table = |table: &Table| Ok([std::slice::from_ref(self.modulus()), table.essential()].concat());
        self.ask(Task::Lookup, budget, by_table, |stairs, _| {
            let mut minimal: Vec<Option<&Int>> = self.generators.iter().map(Some).collect();
            for vector in
                stairs.basis.vectors().iter().filter(|v| v.iter().filter(|e| e.is_positive()).sum::<Int>() == 1)
            {
                minimal
                    .iter_mut()
                    .zip(&vector)
                    .filter(|(_, e)| e.is_positive())
                    .for_each(|(generator, _)| *generator = None);
            }
            Ok(minimal.into_iter().flatten().cloned().collect())
        })
    }

    /// The normal form of `number`, where the modulus's exponent is negative if `number` is a gap.
    pub(crate) fn relaxed_normal_form(&self, number: &Int, budget: &Budget) -> Result<Vec<Int>> {
        if let Some(exponents) = self.search(number, budget)? {
            return Ok(exponents);
        }
        let by_table = |table: &Table| {
            let least = table.least_congruent(number);
            let mut exponents = if self.order.tie.lex {
                self.walk(table, budget)?.standard(number)
            } else {
                self.greedy(table, least.clone())
            };
            exponents[self.wrt()] = (number - least) / self.modulus();
            Ok(exponents)
        };
        self.ask(Task::Lookup, budget, by_table, |_, budget| self.reduce(number, budget))
    }

    fn reduce(&self, number: &Int, budget: &Budget) -> Result<Vec<Int>> {
        let exponents = self.toric().relaxed_normal_form(std::slice::from_ref(number), &self.term_order(), budget)?;
        Ok(exponents.expect("coprime generators reach every residue"))
    }

    /// The revlex standard monomial of an Apéry element: as much of the least variable as fits, and so on.
    fn greedy(&self, table: &Table, mut rest: Int) -> Vec<Int> {
        let mut exponents = vec![Int::ZERO; self.generators.len()];
        for &variable in self.order.tie.ranking.iter().rev() {
            for bit in (0..(&rest / &self.generators[variable]).bits()).rev() {
                let smaller = &rest - (&self.generators[variable] << bit);
                if table.least_congruent(&smaller) <= smaller {
                    exponents[variable] += &Int::ONE << bit;
                    rest = smaller;
                }
            }
        }
        exponents
    }

    pub(crate) fn contains(&self, number: &Int, budget: &Budget) -> Result<bool> {
        if !number.is_positive() {
            return Ok(number.is_zero());
        }
        if let Some(found) = self.by_few_summands(number) {
            return Ok(found.is_some());
        }
        if let Some(exponents) = self.search(number, budget)? {
            return Ok(!exponents[self.wrt()].is_negative());
        }
        let by_staircase = |_: &Standard, budget: &Budget| Ok(!self.reduce(number, budget)?[self.wrt()].is_negative());
        self.ask(Task::Lookup, budget, |table| Ok(table.least_congruent(number) <= *number), by_staircase)
    }

    /// The largest element that is at most `number`, which is ≥ 0.
    pub(crate) fn element_at_most(&self, number: &Int, budget: &Budget) -> Result<Int> {
        if self.contains(number, budget)? {
            return Ok(number.clone());
        }
        self.ask(
            Task::Lookup,
            budget,
            |table| table.element_at_most(number, budget),
            |_, budget| {
                // Minimize x in x + Σ a_i y_i = number.
                let count = self.generators.len();
                let exchange = |(i, a): (usize, &Int)| [vec![-a], unit_vector(i, count)].concat();
                let mut start = vec![Int::ZERO; 1 + count];
                (start[0], start[1 + self.wrt()]) = (number % self.modulus(), number / self.modulus());
                let lattice: Vec<Vec<Int>> = self.generators.iter().enumerate().map(exchange).collect();
                Ok(number - &minimize_first(&start, &lattice, budget)?.expect("the start is a solution")[0])
            },
        )
    }

    /// The reduced basis of the toric ideal, in no order.
    pub(crate) fn toric_basis(&self, budget: &Budget) -> Result<&Vectors> {
        self.toric_basis.get_or_compute(|| {
            let by_table = |table: &Table| self.walk(table, budget)?.toric_basis(budget);
            self.ask(Task::ToricBasis, budget, by_table, |stairs, _| Ok(stairs.basis.vectors().clone()))
        })
    }

    /// The reduced basis of ⟨y_i − x^(a_i)⟩, in no order.
    pub(crate) fn paper_basis(&self, budget: &Budget) -> Result<Vectors> {
        let by_table = |table: &Table| self.walk(table, budget)?.paper_basis(budget);
        self.ask(Task::PaperBasis, budget, by_table, |_, budget| {
            Ok(self.toric().basis_with_x(&self.term_order().after_block(1), budget)?.vectors().clone())
        })
    }

    /// The greatest and the total length of the Apéry elements, each by its longest or its shortest factorization.
    pub(crate) fn lengths(&self, longest: bool, budget: &Budget) -> Result<(Int, Int)> {
        let ones = vec![Int::ONE; self.generators.len()];
        self.ask(
            Task::ToricBasis,
            budget,
            |table| table.lengths(&self.generators, longest, budget),
            |_, budget| {
                let length = Key::Weight(vec![Int::from(if longest { -1 } else { 1 }); ones.len()]);
                let stairs = Standard::new(
                    self.toric().clone(),
                    &self.term_order().with(1, length),
                    &self.order.lambda,
                    budget,
                )?;
                Ok((stairs.heaviest(&ones, budget)?, stairs.power_sum(&ones, 1, budget)?))
            },
        )
    }
}
