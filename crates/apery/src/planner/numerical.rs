//! The choices for a numerical semigroup: its structure where it has some, and else the table, the staircase or the
//! search of the lattice.
//!
//! Structure can make the staircase far cheaper than expected (arithmetic sequences) or dearer (consecutive squares).
//! So it gets a trial, in proportion to what its rival is known to cost:
//!
//! | Expected | Plan | Worst case |
//! | --- | --- | --- |
//! | the table does not fit in memory | the staircase | |
//! | the residues crowd | the staircase for up to the table's time, then the table | 2× the table |
//! | the staircase is cheaper | the staircase for as long as the table would take, then the table | 2× the table |
//! | the table is cheaper, but slow | the staircase for a sixteenth of that time, then the table | 17/16× the table |
//! | the table is cheaper, and quick | the table | |
//!
//! Generators in clusters can have a staircase that is out of reach, however few they are. So the Frobenius number
//! and single numbers never wait for it without end: integer programs get their turn.

use super::costs::{self, TableShape, Task};
use super::plan::{Algorithm, Plan};
use super::polytopes::{Points, Searches};
use crate::base::work::{self, Work};
use crate::{Budget, Int, Method};

question! {
    /// The largest element of an Apéry set.
    Frobenius { Table, Lattice, Groebner, Gluing, Offsets, Cuts }
    serves &["frobenius", "frobenius_number", "conductor", "symmetric", "pseudo_symmetric", "almost_symmetric", "irreducible", "wilf_number"]
}

question! {
    /// The sum of an Apéry set.
    Genus { Table, Groebner, Gluing, Offsets }
    serves &["genus", "symmetric", "pseudo_symmetric", "almost_symmetric", "irreducible", "wilf_number"]
}

question! {
    /// The maximal elements of an Apéry set, or their number.
    PseudoFrobenius { Table, Groebner, Gluing, Offsets }
    serves &["pseudo_frobenius", "type", "almost_symmetric", "special_gaps"]
}

question! {
    /// Whether a number is an element, and its standard factorization.
    Membership { Table, Groebner, Lattice, Gluing, Offsets, FewSummands, Propagation, ReducedBasis }
    serves &["member"]
}

question! {
    MinimalGenerators { Table, Groebner, Gluing, Offsets, Differences, Inspection }
    serves &["minimal_generators", "embedding_dimension"]
}

question! {
    /// All else that is read off an Apéry set: its list, its sums of lengths, and the Gröbner bases of its ordering.
    AperySet { Table, Groebner }
    serves &["set", "gaps", "groebner", "normal-form", "staircase", "type-set", "presentation", "weight", "kunz_coordinates", "small_elements"]
}

question! {
    /// The minimal generators of a relative ideal.
    IdealGenerators { Differences, IdealTable }
    serves &["ideal"]
}

/// What makes every engine needless.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Structure {
    Glued,
    Offsets,
}

/// What is known of one Apéry set before it is asked about.
pub(crate) struct Facts<'a> {
    pub(crate) structure: Option<Structure>,
    /// The number of generators.
    pub(crate) count: usize,
    pub(crate) modulus: &'a Int,
    pub(crate) has_table: bool,
    pub(crate) has_staircase: bool,
    /// How many numbers have been looked up with neither.
    pub(crate) lookups: usize,
    pub(crate) searches: &'a Searches,
    pub(crate) table_shape: &'a dyn Fn() -> TableShape,
    pub(crate) budget: &'a Budget,
}

/// A table has at most 2^40 cells.
pub(crate) const TABLE_BITS: usize = 40;
/// A table of this many bits is filled in less time than a thread takes to start.
const SMALL_TABLE_BITS: usize = 12;
/// A trial of the staircase is not worth its start-up below this many seconds of table.
const QUICK_SECONDS: f64 = 0.01;
/// Where residues crowd, the staircase has no estimate. It gets the table's time, times this over the number of
/// generators.
const CROWDED_SHARE: f64 = 5.0;
/// A staircase that is expected to lose gets this share of the table's time.
const LEAST_SHARE: f64 = 1.0 / 16.0;
/// A staircase that takes so many times its estimate has some structure that makes it large.
const ESTIMATE_MARGIN: f64 = 4.0;
/// The estimates are in seconds on two cores, and work is counted on one.
const WORK_FOR_A_SECOND: f64 = 1.5;

/// The search of the lattice holds a relation in this many lanes.
pub(crate) const LATTICE_MOST: usize = 16;
/// It beats the staircase for the largest element from the first count on, and for a lookup from the second.
const LATTICE_LARGEST_FROM: usize = 5;
const LATTICE_LOOKUPS_FROM: usize = 8;
/// Up to so many bits a table is built in the time of a few lookups in the lattice.
const LOOKUP_TABLE_BITS: usize = 27;
/// So many lookups cost as much as the staircase of 8 generators; each further generator doubles that.
const LOOKUPS_FOR_A_STAIRCASE: usize = 100;
/// A search that takes longer than this lets the staircase try first, for this share of its time.
const SLOW_SEARCH_SECONDS: f64 = 0.5;
const SHARE_BEFORE_A_SEARCH: f64 = 1.0 / 32.0;

/// Cuts are tried before a table that takes so many times as long.
const CUTS_IN_A_TABLE: f64 = 4.0;
/// Once both have failed, the staircase gets so many times their time, for it is the likelier to end.
const STAIRCASE_FOR_A_CUT: Work = 8;

/// Searches for single numbers may cost this fraction of a table.
const SEARCHES_IN_A_TABLE: Work = 4;

/// So many sums are tried in the time of one lookup in the lattice.
const FEW_SUMS: u64 = 5000;

/// From this many generators on, a gluing gives factorizations and relations sooner than a Gröbner basis does.
pub(super) const GLUED_FROM: usize = 14;
/// With fewer generators or bits than these, some engine is quicker than the search for structure.
const STRUCTURE_FROM: usize = 4;
const STRUCTURE_BITS: usize = 20;

fn allowance(seconds: f64) -> Work {
    work::of_seconds(seconds * WORK_FOR_A_SECOND)
}

impl Facts<'_> {
    /// The seconds for the table, if it can be had.
    fn table_seconds(&self, task: Task) -> Option<f64> {
        let cells = self.modulus.to_usize().filter(|_| self.modulus.bits() <= TABLE_BITS)?;
        let shape = (self.table_shape)();
        let label_bytes = if task.walks() { size_of::<u64>() } else { 0 };
        let fits = self.has_table || self.budget.has_room(cells.saturating_mul(shape.cell_bytes + label_bytes));
        fits.then(|| costs::table(self.count, self.modulus, shape, task))
    }

    /// Whether the table answers at once.
    fn is_table_free(&self, task: Task) -> bool {
        !task.walks() && (self.has_table || *self.modulus <= 1 << SMALL_TABLE_BITS)
    }

    /// Whether no engine is at hand, and a table is not built in the time of a few lookups.
    fn lacks_an_engine(&self) -> bool {
        !self.has_table && !self.has_staircase && self.modulus.bits() > LOOKUP_TABLE_BITS
    }

    /// Whether one more lookup without an engine keeps their total below what an engine would cost.
    fn has_lookups_left(&self) -> bool {
        self.lacks_an_engine()
            && (LATTICE_LOOKUPS_FROM..=LATTICE_MOST).contains(&self.count)
            && self.lookups < LOOKUPS_FOR_A_STAIRCASE << (self.count - LATTICE_LOOKUPS_FROM)
    }

    /// `plan`, and then the two engines as the table above says. The staircase also follows a table whose levels
    /// outgrow the cells that were expected, and the memory with them.
    fn engines<A: Algorithm>(&self, plan: Plan<A>, task: Task) -> Plan<A> {
        let table = A::of(Method::Table);
        let groebner = A::of(Method::Groebner);
        // One division by a basis at hand is cheaper than any but the smallest table.
        if task == Task::Lookup && self.has_staircase && !self.has_table && self.modulus.bits() > SMALL_TABLE_BITS {
            return plan.then(groebner);
        }
        if self.is_table_free(task) {
            return plan.then(table).then(groebner);
        }
        let Some(table_seconds) = self.table_seconds(task) else { return plan.then(groebner) };
        match self.trial_seconds(table_seconds, task) {
            Some(seconds) => plan.trial(groebner, allowance(seconds)).then(table).then(groebner),
            None => plan.then(table).then(groebner),
        }
    }

    /// `plan`, and then a search of the number's own factorizations, for as long as the engines have not paid.
    fn search_or_engines(&self, plan: Plan<Membership>) -> Plan<Membership> {
        match self.table_seconds(Task::Lookup).map(allowance) {
            None => self.searches.or_basis(plan, Membership::Groebner, |plan| Points::turns(plan, false)),
            Some(table) if self.searches.are_below(table / SEARCHES_IN_A_TABLE) => {
                self.engines(plan.trial(Membership::ReducedBasis, table / SEARCHES_IN_A_TABLE), Task::Lookup)
            }
            Some(_) => self.engines(plan, Task::Lookup),
        }
    }

    /// The engines for a number that could also be searched. A staircase that is late gives way to the searches.
    fn engines_or_search(&self) -> Plan<Membership> {
        let staircase = costs::staircase(self.count, self.modulus, Task::Lookup, false);
        let seconds = ESTIMATE_MARGIN * staircase * costs::long_numbers(self.modulus) + QUICK_SECONDS;
        if self.count < STRUCTURE_FROM || self.table_seconds(Task::Lookup).is_some_and(|table| table < seconds) {
            self.engines(Plan::new(), Task::Lookup)
        } else {
            self.search_or_engines(self.searches.first_trial(Plan::new(), Membership::Groebner, allowance(seconds)))
        }
    }

    /// `plan`, and then the engines for the largest element, with cuts for a staircase that is late.
    fn engines_or_cuts(&self, plan: Plan<Frobenius>) -> Plan<Frobenius> {
        let seconds = costs::cuts(self.count, self.modulus);
        let table = self.table_seconds(Task::Largest);
        if table.is_some_and(|table| table < CUTS_IN_A_TABLE * seconds) {
            return self.engines(plan, Task::Largest);
        }
        let turn = allowance(seconds);
        let plan = plan.trial(Frobenius::Groebner, turn);
        if table.is_some() {
            self.engines(plan.trial(Frobenius::Cuts, turn), Task::Largest)
        } else {
            plan.turns(Frobenius::Cuts, turn).turns(Frobenius::Groebner, turn.saturating_mul(STAIRCASE_FOR_A_CUT))
        }
    }

    /// How long the staircase may try before a table that takes `table` seconds.
    fn trial_seconds(&self, table: f64, task: Task) -> Option<f64> {
        let staircase = costs::staircase(self.count, self.modulus, task, self.has_staircase);
        let crowded_share = (CROWDED_SHARE / self.count as f64).min(1.0);
        let may_crowd = table > 4.0 * costs::reduction(self.count) && crowded_share >= LEAST_SHARE;
        if may_crowd && (self.table_shape)().is_crowded {
            Some(table * crowded_share)
        } else if staircase < table {
            // Where both are quick, the estimate's error matters more than the table's time.
            Some(table.max(ESTIMATE_MARGIN * staircase).min(table + QUICK_SECONDS))
        } else if (table - QUICK_SECONDS) * LEAST_SHARE > costs::reduction(self.count) {
            Some(table * LEAST_SHARE)
        } else {
            None
        }
    }

    /// The plan of a question that either structure answers.
    fn structure_or_engines<A: Algorithm>(&self, task: Task) -> Plan<A> {
        match self.structure {
            Some(Structure::Glued) => Plan::with(A::of(Method::Gluing)),
            Some(Structure::Offsets) => Plan::with(A::of(Method::Offsets)),
            None => self.engines(Plan::new(), task),
        }
    }
}

impl Frobenius {
    pub(crate) fn choose(facts: &Facts) -> Plan<Self> {
        let is_searchable = (STRUCTURE_FROM..=LATTICE_MOST).contains(&facts.count);
        if facts.structure.is_some() || !is_searchable || facts.is_table_free(Task::Largest) {
            return facts.structure_or_engines(Task::Largest);
        }
        if facts.count < LATTICE_LARGEST_FROM {
            return facts.engines_or_cuts(Plan::new());
        }
        let search = costs::lattice(facts.count, facts.modulus);
        if facts.table_seconds(Task::Largest).is_some_and(|table| table <= search) {
            return facts.engines(Plan::new(), Task::Largest);
        }
        let mut plan = Plan::new();
        if search > SLOW_SEARCH_SECONDS {
            plan = plan.trial(Self::Groebner, allowance(search * SHARE_BEFORE_A_SEARCH));
        }
        // The search refuses a lattice that is not balanced, and so needs no limit.
        facts.engines_or_cuts(plan.then(Self::Lattice))
    }
}

impl Genus {
    pub(crate) fn choose(facts: &Facts) -> Plan<Self> {
        facts.structure_or_engines(Task::Sum)
    }
}

impl PseudoFrobenius {
    pub(crate) fn choose(facts: &Facts) -> Plan<Self> {
        facts.structure_or_engines(Task::Maximal)
    }
}

/// What is wanted of a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lookup {
    IsElement,
    Factorization,
    /// The factorization, or for a gap the least one with a negative exponent of the modulus.
    NormalForm,
}

impl Membership {
    /// `sums` tells how many sums of generators are at most the number, or gives a bound above that.
    pub(crate) fn choose(facts: &Facts, lookup: Lookup, sums: impl FnOnce() -> u64) -> Plan<Self> {
        match facts.structure {
            Some(Structure::Offsets) => return Plan::with(Self::Offsets),
            // A factorization takes many tests of membership.
            Some(Structure::Glued) if lookup == Lookup::IsElement || facts.count >= GLUED_FROM => {
                return Plan::with(Self::Gluing);
            }
            _ => {}
        }
        let may_search = lookup != Lookup::NormalForm && facts.lacks_an_engine();
        if may_search && facts.count > LATTICE_MOST {
            facts.search_or_engines(Plan::new())
        } else if may_search && !facts.has_lookups_left() {
            facts.engines_or_search()
        } else if !facts.has_lookups_left() {
            facts.engines(Plan::new(), Task::Lookup)
        } else if !may_search {
            facts.engines(Plan::with(Self::Lattice), Task::Lookup)
        } else if sums() < FEW_SUMS {
            Plan::with(Self::FewSummands)
        } else {
            // A lattice that the search refuses has structure, which often makes its staircase small.
            let trial = allowance(2.0 * QUICK_SECONDS);
            facts.search_or_engines(facts.searches.first_trial(Plan::with(Self::Lattice), Self::Groebner, trial))
        }
    }
}

impl MinimalGenerators {
    /// For generators that are all below twice the least.
    pub(crate) fn of_close_generators() -> Plan<Self> {
        Plan::with(Self::Inspection)
    }

    pub(crate) fn choose(facts: &Facts) -> Plan<Self> {
        if facts.structure.is_none() && facts.lacks_an_engine() && facts.count >= STRUCTURE_FROM {
            // Each difference is a search of its own, which gives way to an engine once that pays.
            Plan::with(Self::Differences)
        } else {
            facts.structure_or_engines(Task::Lookup)
        }
    }
}

impl AperySet {
    pub(crate) fn choose(facts: &Facts, task: Task) -> Plan<Self> {
        facts.engines(Plan::new(), task)
    }
}

impl IdealGenerators {
    /// The tests of membership grow with the square of the `count` of numbers, and a table with the multiplicity.
    pub(crate) fn choose(count: usize, multiplicity: &Int) -> Plan<Self> {
        /// A residue of the table costs as much as so many pairs.
        const PAIRS_FOR_A_RESIDUE: i64 = 4;
        /// A larger table would take gigabytes.
        const MOST_BITS: usize = 27;
        if Int::from(count).pow(2) > multiplicity * PAIRS_FOR_A_RESIDUE && multiplicity.bits() <= MOST_BITS {
            Plan::with(Self::IdealTable)
        } else {
            Plan::with(Self::Differences)
        }
    }
}

/// Whether it pays to look for a gluing or for small offsets.
pub(crate) fn looks_for_structure(method: Method, count: usize, modulus: &Int) -> bool {
    method.engine().is_none() && count >= STRUCTURE_FROM && modulus.bits() > STRUCTURE_BITS
}

/// How many steps a table of offsets may take before an engine is the better choice.
pub(crate) fn offset_steps(method: Method, count: usize, modulus: &Int) -> u64 {
    /// The staircase costs so many steps, times 3 for each generator.
    const STEPS_FOR_A_STAIRCASE: u64 = 20_000;
    /// A step costs as much as so many cells of the table of residues do for one generator.
    const CELLS_FOR_A_STEP: u64 = 32;
    if method == Method::Offsets {
        return u64::MAX;
    }
    let staircase = 3u64.saturating_pow(count.try_into().unwrap_or(u32::MAX)).saturating_mul(STEPS_FOR_A_STAIRCASE);
    let table = modulus.to_u64().map_or(u64::MAX, |cells| cells.saturating_mul(count as u64) / CELLS_FOR_A_STEP);
    staircase.min(table)
}

/// A staircase is out of reach for many generators, unless a few of them already give the rest. This tells whether
/// those that are sums of the `first` are to be dropped from `count` generators.
pub(crate) fn drops_sums(method: Method, count: usize, first: usize, modulus: &Int) -> bool {
    /// The staircase of so few generators comes at once.
    const FEW: usize = 7;
    const MANY: usize = 12;
    /// Up to so many bits the table does the work, and drops the sums by itself.
    const TABLE_SUFFICES_BITS: usize = 30;
    let needs_staircase = match method.engine() {
        Some(engine) => engine == Method::Groebner,
        None => modulus.bits() > TABLE_SUFFICES_BITS,
    };
    needs_staircase && first <= FEW && count > MANY
}
