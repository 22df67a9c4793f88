//! One Apéry set under one Apéry ordering, with its table, its staircase and its lattice as far as they were needed.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::holes::Balanced;
use crate::base::cache::Cached;
use crate::engine::order::AperyOrder;
use crate::engine::standard::Standard;
use crate::engine::table::{self, Table, Walk};
use crate::groebner::{Key, TermOrder, Toric};
use crate::planner::costs::{TableShape, Task};
use crate::planner::numerical::{AperySet, Facts, Frobenius, Genus, PseudoFrobenius};
use crate::planner::polytopes::Searches;
use crate::{Budget, Error, Int, Integers, Remedy, Result, Vectors};

pub(crate) struct Engine {
    /// Positive, and coprime as a whole.
    generators: Vec<Int>,
    pub(super) order: AperyOrder,
    toric: Cached<Arc<Toric>>,
    table_shape: Cached<TableShape>,
    table: Cached<Table>,
    staircase: Cached<Standard>,
    /// Or why the search does not apply.
    lattice: Cached<Result<Balanced>>,
    /// How many numbers were looked up with no table and no staircase.
    pub(super) lookups: AtomicUsize,
    pub(super) searches: Searches,
    toric_basis: Cached<Vectors>,
}

/// What an engine says to the algorithms that [`Numerical`](super::Numerical) has for the multiplicity.
pub(super) fn lacks_structure() -> Error {
    Error::refusal("it gives only the Apéry set of the multiplicity")
}

impl Engine {
    pub(crate) fn new(generators: Vec<Int>, order: AperyOrder) -> Self {
        Engine {
            generators,
            order,
            toric: Cached::default(),
            table_shape: Cached::default(),
            table: Cached::default(),
            staircase: Cached::default(),
            lattice: Cached::default(),
            lookups: AtomicUsize::new(0),
            searches: Searches::default(),
            toric_basis: Cached::default(),
        }
    }

    /// The same engine, with the toric ideal of its generators, whose bases other engines share.
    pub(crate) fn sharing(self, toric: &Arc<Toric>) -> Self {
        self.toric.get_or_init(|| toric.clone());
        self
    }

    /// The engine for `generators[wrt]`, in which earlier generators are preferred.
    pub(crate) fn ascending(generators: Vec<Int>, wrt: usize) -> Self {
        let order = AperyOrder::ascending(wrt, generators.len());
        Self::new(generators, order)
    }

    /// For the blow-up of ascending, minimal generators: the multiplicity m, and the other generators less m.
    pub(crate) fn of_blow_up(generators: &[Int]) -> Self {
        let m = &generators[0];
        Self::ascending(generators.iter().map(|a| if a == m { a.clone() } else { a - m }).collect(), 0)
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

    pub(super) fn walk<'a>(&'a self, table: &'a Table, budget: &Budget) -> Result<Walk<'a>> {
        Walk::new(table, &self.generators, self.wrt(), &self.order.tie, budget)
    }

    /// What `choose` makes of the facts about this Apéry set.
    pub(super) fn plan<P>(&self, budget: &Budget, choose: impl FnOnce(Facts) -> P) -> P {
        choose(Facts {
            structure: None,
            count: self.generators.len(),
            modulus: self.modulus(),
            has_table: self.table.get().is_some(),
            has_staircase: self.staircase.get().is_some(),
            lookups: self.lookups.load(Relaxed),
            searches: &self.searches,
            table_shape: &|| *self.table_shape.get_or_init(|| table::shape(&self.generators, self.modulus())),
            budget,
        })
    }

    /// Answers by the table or by the staircase.
    pub(super) fn ask<R>(
        &self,
        task: Task,
        budget: &Budget,
        by_table: impl Fn(&Table, &Budget) -> Result<R>,
        by_staircase: impl Fn(&Standard, &Budget) -> Result<R>,
    ) -> Result<R> {
        self.plan(budget, |facts| AperySet::choose(&facts, task)).run(budget, |algorithm, budget| match algorithm {
            AperySet::Table => by_table(self.table(budget)?, budget),
            AperySet::Groebner => by_staircase(self.staircase(budget)?, budget),
        })
    }

    pub(super) fn table(&self, budget: &Budget) -> Result<&Table> {
        self.table.get_or_compute(|| Table::new(&self.generators, self.modulus(), budget))
    }

    pub(super) fn staircase(&self, budget: &Budget) -> Result<&Standard> {
        self.staircase
            .get_or_compute(|| Standard::new(self.toric().clone(), &self.term_order(), &self.order.lambda, budget))
    }

    pub(super) fn lattice(&self, budget: &Budget) -> Result<&Balanced> {
        let new = || match Balanced::new(self.toric(), self.wrt(), budget) {
            Err(error) if !error.is_refusal() => Err(error),
            outcome => Ok(outcome),
        };
        self.lattice.get_or_compute(new)?.as_ref().map_err(Error::clone)
    }

    /// Whether many tests of membership are better left to the table, which is then built, than to the staircase.
    pub(crate) fn prefers_table(&self, budget: &Budget) -> Result<bool> {
        self.ask(Task::Lookup, budget, |_, _| Ok(true), |_, _| Ok(false))
    }

    pub(crate) fn largest(&self, budget: &Budget) -> Result<Int> {
        let plan = self.plan(budget, |facts| Frobenius::choose(&facts));
        plan.run(budget, |algorithm, budget| self.largest_by(algorithm, budget))
    }

    pub(super) fn largest_by(&self, algorithm: Frobenius, budget: &Budget) -> Result<Int> {
        match algorithm {
            Frobenius::Table => Ok(self.table(budget)?.largest().clone()),
            Frobenius::Lattice => self.lattice(budget)?.largest(budget),
            Frobenius::Cuts => super::holes::cuts::largest(&self.generators, self.wrt(), budget),
            Frobenius::Groebner => self.staircase(budget)?.heaviest(&self.generators, budget),
            Frobenius::Gluing | Frobenius::Offsets => Err(lacks_structure()),
        }
    }

    pub(crate) fn sum(&self, budget: &Budget) -> Result<Int> {
        self.plan(budget, |facts| Genus::choose(&facts)).run(budget, |algorithm, budget| self.sum_by(algorithm, budget))
    }

    pub(super) fn sum_by(&self, algorithm: Genus, budget: &Budget) -> Result<Int> {
        match algorithm {
            Genus::Table => Ok(self.table(budget)?.sum()),
            Genus::Groebner => self.staircase(budget)?.power_sum(&self.generators, 1, budget),
            Genus::Gluing | Genus::Offsets => Err(lacks_structure()),
        }
    }

    pub(crate) fn sum_of_squares(&self, budget: &Budget) -> Result<Int> {
        self.ask(
            Task::Sum,
            budget,
            |table, budget| table.sum_of_squares(budget),
            |stairs, budget| stairs.power_sum(&self.generators, 2, budget),
        )
    }

    /// The Apéry elements that are maximal under ≤_S, ascending.
    pub(super) fn maximal_by(&self, algorithm: PseudoFrobenius, budget: &Budget) -> Result<Integers> {
        match algorithm {
            PseudoFrobenius::Table => self.table(budget)?.maximal(budget),
            PseudoFrobenius::Groebner => Ok(self.staircase(budget)?.maximal(budget)?.into_entries()),
            PseudoFrobenius::Gluing | PseudoFrobenius::Offsets => Err(lacks_structure()),
        }
    }

    /// The number of those, by the staircase.
    pub(super) fn count_maximal(&self, budget: &Budget) -> Result<Int> {
        self.staircase(budget)?.count_maximal(budget)
    }

    /// The degrees of the maximal standard monomials, ascending.
    pub(crate) fn extremal(&self, budget: &Budget) -> Result<Integers> {
        let by_table = |table: &Table, budget: &Budget| self.walk(table, budget)?.extremal(budget);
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
        let by_table = |table: &Table, budget: &Budget| match by_residue {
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

    /// The reduced basis of the toric ideal, in no order.
    pub(crate) fn toric_basis(&self, budget: &Budget) -> Result<&Vectors> {
        self.toric_basis.get_or_compute(|| {
            let by_table = |table: &Table, budget: &Budget| self.walk(table, budget)?.toric_basis(budget);
            self.ask(Task::ToricBasis, budget, by_table, |stairs, _| Ok(stairs.basis.vectors().clone()))
        })
    }

    /// The reduced basis of ⟨y_i − x^(a_i)⟩, in no order.
    pub(crate) fn paper_basis(&self, budget: &Budget) -> Result<Vectors> {
        let by_table = |table: &Table, budget: &Budget| self.walk(table, budget)?.paper_basis(budget);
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
            |table, budget| table.lengths(&self.generators, longest, budget),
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
