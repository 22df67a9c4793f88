//! The choices for the homology of a semigroup ring.

use super::numerical::GLUED_FROM;
use super::plan::Plan;
use crate::base::work::{self, MILLISECOND, SECOND};
use crate::{Int, Method, Result};

question! {
    /// A minimal presentation.
    Relations { DivisorComplexes, SPairs, Gluing }
    serves &["presentation", "betti_elements"]
}

question! {
    Betti { Koszul, DivisorComplexes, AperyComplexes, ListedDivisors, Schreyer, Gluing }
    serves &["betti"]
}

question! {
    /// The maps of a minimal free resolution.
    Maps { Schreyer }
    serves &["resolution"]
}

question! {
    /// The numerator of the Hilbert series, graded by the semigroup.
    Series { Resolution, Slices, Expansion, Gluing }
    serves &["hilbert"]
}

question! {
    /// The series for a grading in one variable, or its degree.
    Numerator { Resolution, Slices, Triangulation }
    serves &["hilbert", "h_vector", "degree"]
}

question! {
    /// The number of lattice points of each degree in a cone.
    Terms { Triangulation, Barvinok, ReducedBasis }
    serves &["hilbert"]
}

question! {
    HilbertFunction { IdealPowers, TangentCone }
    serves &["hilbert_function"]
}

question! {
    /// The depth of an affine semigroup ring, whether that is its dimension, or its regularity.
    Depth { Leads, Normality, Decomposition, Resolution }
    serves &["depth", "cohen_macaulay", "regularity"]
}

impl Relations {
    /// `builds_table` computes the Gröbner basis, which all but a gluing need, and tells whether that left a table.
    pub(crate) fn choose(
        method: Method,
        is_glued: bool,
        variables: usize,
        builds_table: impl FnOnce() -> Result<bool>,
    ) -> Result<Plan<Self>> {
        Ok(if is_glued && variables >= GLUED_FROM {
            Plan::with(Self::Gluing)
        } else if method != Method::Gluing && builds_table()? {
            // A test of membership is one look at the table.
            Plan::with(Self::DivisorComplexes)
        } else {
            Plan::with(Self::SPairs).then(Self::DivisorComplexes)
        })
    }
}

/// With fewer relations than this, the resolution of the initial ideal is quicker than the Koszul complex.
const KOSZUL_FROM: usize = 9;

/// For vectors, lifting the syzygies is mostly many times as quick as any complexes, which need less memory and
/// have no limit on coefficients.
const SCHREYER_TURN: work::Work = 4 * SECOND;

impl Betti {
    /// The Koszul complex and the Apéry complexes refuse an Apéry set that is too large to list.
    pub(crate) fn choose(is_numerical: bool, is_glued: bool, codimension: usize) -> Plan<Self> {
        if is_glued {
            return Plan::with(Self::Gluing);
        }
        let mut plan = if is_numerical { Plan::with(Self::AperyComplexes) } else { Plan::new() };
        if codimension >= KOSZUL_FROM {
            plan = plan.trial(Self::Koszul, SCHREYER_TURN);
        }
        if is_numerical {
            return plan.then(Self::DivisorComplexes);
        }
        plan = plan.turns(Self::Schreyer, SCHREYER_TURN);
        // A large Koszul complex waits for that turn, since the resolution may be far smaller.
        if codimension >= KOSZUL_FROM {
            plan = plan.then(Self::Koszul);
        }
        plan.turns(Self::ListedDivisors, SCHREYER_TURN / 8).turns(Self::DivisorComplexes, SCHREYER_TURN / 16)
    }

    /// A list of the elements may cost a share of the divisions that it spares. Each of so many `complexes` has up to
    /// 2^`variables` faces, of which a few are tried.
    pub(crate) fn allowed_for_a_list(method: Method, complexes: usize, variables: usize) -> work::Work {
        const FOR_A_FACE: work::Work = 15;
        const MOST_FACES_BITS: usize = 15;
        if method == Method::ListedDivisors {
            return work::Work::MAX;
        }
        work::times(complexes, FOR_A_FACE << variables.min(MOST_FACES_BITS)).max(MILLISECOND)
    }
}

impl Maps {
    pub(crate) fn choose() -> Plan<Self> {
        Plan::with(Self::Schreyer)
    }
}

/// Up to this many variables, a resolution of the initial ideal is quicker than its slices.
const RESOLVED_UP_TO: usize = 14;
/// A resolution has about so many summands to the power of the number of generators.
const SUMMANDS_BASE: f64 = 2.5;
/// Up to this many generators, the Betti numbers of a gluing fit in memory.
const GLUED_SERIES_UP_TO: usize = 30;

impl Series {
    /// `sum` is that of the generators, if they are numbers. The numerator has at least that degree.
    pub(crate) fn choose(variables: usize, sum: Option<&Int>, is_glued: bool) -> Plan<Self> {
        let mut plan = Plan::new();
        // Multiplying out pays if there are fewer coefficients than a resolution is likely to have summands.
        let summands = SUMMANDS_BASE.powf(variables as f64);
        if sum.is_some_and(|sum| sum.log2() < summands.log2()) {
            let allowed = Self::expansion_work(summands as u64, variables);
            plan = plan.trial(Self::Expansion, allowed.saturating_add(MILLISECOND));
        }
        if is_glued && variables <= GLUED_SERIES_UP_TO {
            plan.then(Self::Gluing)
        } else if variables <= RESOLVED_UP_TO {
            plan.then(Self::Resolution)
        } else {
            plan.then(Self::Slices)
        }
    }

    /// Each generator takes a subtraction for each coefficient.
    pub(crate) fn expansion_work(coefficients: u64, variables: usize) -> work::Work {
        work::times(variables, work::of_product(0)).saturating_mul(coefficients)
    }
}

/// The first turns of a Gröbner basis and of a triangulation. Neither can be foreseen.
const STAIRCASE_TURN: work::Work = 8 * MILLISECOND;
const TRIANGULATION_TURN: work::Work = 16 * MILLISECOND;

impl Numerator {
    fn of_staircase(variables: usize) -> Self {
        if variables <= RESOLVED_UP_TO { Self::Resolution } else { Self::Slices }
    }

    /// A triangulation refuses a semigroup that is not normal.
    pub(crate) fn choose(variables: usize, is_known_normal: bool, has_basis: bool) -> Plan<Self> {
        let staircase = Self::of_staircase(variables);
        if has_basis {
            Plan::new().turns(staircase, 16 * STAIRCASE_TURN).turns(Self::Triangulation, TRIANGULATION_TURN)
        } else if is_known_normal {
            Self::of_the_degree(variables)
        } else {
            Plan::new().turns(staircase, STAIRCASE_TURN).turns(Self::Triangulation, TRIANGULATION_TURN / 2)
        }
    }

    pub(crate) fn of_the_degree(variables: usize) -> Plan<Self> {
        Plan::new()
            .turns(Self::Triangulation, TRIANGULATION_TURN)
            .turns(Self::of_staircase(variables), STAIRCASE_TURN / 2)
    }
}

impl Terms {
    /// A triangulation follows the volume, Barvinok's algorithm the digits and the number of terms, and a search their sum. All go
    /// on where their last turn has ended.
    pub(crate) fn choose() -> Plan<Self> {
        let others = TRIANGULATION_TURN / 32;
        Plan::new()
            .turns(Self::Triangulation, TRIANGULATION_TURN)
            .turns(Self::Barvinok, others)
            .turns(Self::ReducedBasis, others)
    }
}

/// Up to so many bits of multiplicity, the tables of all powers are usually done before a Gröbner basis is.
const QUICK_POWERS_BITS: usize = 14;

impl HilbertFunction {
    pub(crate) fn choose(multiplicity: &Int) -> Plan<Self> {
        if multiplicity.bits() <= QUICK_POWERS_BITS {
            Plan::new().turns(Self::IdealPowers, 500 * MILLISECOND).turns(Self::TangentCone, 150 * MILLISECOND)
        } else {
            Plan::new().turns(Self::TangentCone, SECOND).turns(Self::IdealPowers, 500 * MILLISECOND)
        }
    }
}

impl Depth {
    /// The first algorithms are cheap, but refuse where their theorem does not apply.
    pub(crate) fn choose(is_known_normal: bool, is_simplicial: impl FnOnce() -> Result<bool>) -> Result<Plan<Self>> {
        Ok(if is_known_normal {
            Plan::with(Self::Normality)
        } else if is_simplicial()? {
            Plan::with(Self::Leads).then(Self::Decomposition).then(Self::Resolution)
        } else {
            Plan::with(Self::Leads).then(Self::Normality).then(Self::Resolution)
        })
    }
}
