//! The semigroups of a small multiplicity m, as lattice points (Kunz; Rosales, García-Sánchez, García-García and Branco).
//!
//! The Apéry set has the elements m·k_i + i for i from 1 to m − 1. Such k belong to a semigroup of multiplicity m exactly if
//! all k_i ≥ 1, and k_i + k_j ≥ k_(i+j) where i + j < m, and k_i + k_j + 1 ≥ k_(i+j−m) where i + j > m. The genus is Σ k_i, and
//! the largest Apéry element is F + m. So each cell of a count is a polytope, whose points are counted with no visit.

use std::ops::RangeInclusive;

use super::demands::{Bounds, Demands};
use super::judge::{Judge, Verdict};
use super::profile::Profile;
use super::{Census, CensusTable};
use crate::base::int::unit_vector;
use crate::{Int, LinearSystem, Relation, Result};

/// The cells of one multiplicity are dealt into this many parts.
const PARTS_OF_A_MULTIPLICITY: u32 = 32;

/// What the cells of one multiplicity differ in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    Nothing,
    Genus,
    Frobenius,
}

impl Cut {
    /// The coarsest cut whose cells decide the verdict and the shard. One by both F and the genus has too many cells.
    pub(super) fn new(census: &Census, judge: &Judge) -> Option<Self> {
        let is_dealt_by_genus = census.shard.1 > 1 && census.frobenius.is_none();
        let cuts: &[Cut] = if is_dealt_by_genus { &[Cut::Genus] } else { &[Cut::Nothing, Cut::Genus, Cut::Frobenius] };
        cuts.iter().copied().find(|cut| judge.always_decides(&cut.profile(census, 2, 1)))
    }

    /// One for each cell of a multiplicity.
    pub(super) fn values(self, bounds: &Bounds) -> RangeInclusive<u32> {
        match self {
            Cut::Nothing => 0..=0,
            Cut::Genus => bounds.least_genus..=bounds.max_genus,
            Cut::Frobenius => bounds.frobenius.clone(),
        }
    }

    fn profile(self, census: &Census, multiplicity: u32, value: u32) -> Profile {
        Profile {
            multiplicity: Some(multiplicity.into()),
            frobenius: if self == Cut::Frobenius { Some(value.into()) } else { census.frobenius },
            genus: (self == Cut::Genus).then_some(value.into()),
            ..Profile::default()
        }
    }
}

pub(super) struct Kunz<'a> {
    census: &'a Census,
    judge: &'a Judge<'a>,
    cut: Cut,
    /// Of what the cells differ in.
    values: RangeInclusive<u32>,
    max_genus: u32,
    /// A multiplicity, and the place of its first cell.
    pub(super) parts: Vec<(u32, u32)>,
}

impl<'a> Kunz<'a> {
    pub(super) fn new(census: &'a Census, demands: &Demands, judge: &'a Judge<'a>, cut: Cut) -> Self {
        let bounds = demands.bounds(census.frobenius_numbers(), census.max_genus);
        let values = cut.values(&bounds);
        let places = values.clone().take(PARTS_OF_A_MULTIPLICITY as usize).count() as u32;
        let mut parts = Vec::new();
        if !bounds.frobenius.is_empty() {
            for multiplicity in bounds.multiplicity.clone().filter(|&m| m >= 2) {
                parts.extend((0..places).map(|place| (multiplicity, place)));
            }
        }
        Kunz { census, judge, cut, values, max_genus: bounds.max_genus, parts }
    }

    pub(super) fn count(&self, part: usize, table: &mut CensusTable) -> Result<()> {
        let (multiplicity, place) = self.parts[part];
        let polyhedron = polyhedron(multiplicity)?.with_budget(self.census.budget.clone());
        let mut row = Vec::new();
        for value in (self.values.start() + place..=*self.values.end()).step_by(PARTS_OF_A_MULTIPLICITY as usize) {
            self.census.budget.check()?;
            let profile = self.cut.profile(self.census, multiplicity, value);
            let verdict = self.judge.verdict(&profile, None, &mut row);
            if verdict == Ok(Verdict::Rejected) || !self.census.owns_small_multiplicity(multiplicity, value) {
                continue;
            }
            let count = self.points(polyhedron.clone(), multiplicity.into(), &profile)?;
            // A condition that is undefined on an empty cell is no error.
            if !count.is_zero() {
                verdict?;
                table.add(&row, &count);
            }
        }
        Ok(())
    }

    fn points(&self, mut system: LinearSystem, m: i64, cell: &Profile) -> Result<Int> {
        let dimension = m as usize - 1;
        if let Some(frobenius) = cell.frobenius {
            if frobenius % m == 0 {
                return Ok(Int::ZERO);
            }
            for i in 1..m {
                let relation = if i == frobenius % m { Relation::Equal } else { Relation::AtMost };
                system = system.with(unit_vector(i as usize - 1, dimension), relation, (frobenius + m - i) / m)?;
            }
        }
        let (relation, genus) = match cell.genus {
            Some(genus) => (Relation::Equal, genus),
            None => (Relation::AtMost, self.max_genus.into()),
        };
        let count = system.with(vec![1; dimension], relation, genus)?.count()?;
        Ok(count.expect("the genus bounds each coordinate"))
    }
}

fn polyhedron(multiplicity: u32) -> Result<LinearSystem> {
    let m = multiplicity as usize;
    let mut system = LinearSystem::in_naturals(m - 1)?;
    for i in 1..m {
        system = system.with(unit_vector(i - 1, m - 1), Relation::AtLeast, 1)?;
        for j in (i..m).filter(|j| i + j != m) {
            let mut form = vec![0; m - 1];
            form[i - 1] += 1;
            form[j - 1] += 1;
            form[(i + j) % m - 1] -= 1;
            system = system.with(form, Relation::AtLeast, -i64::from(i + j > m))?;
        }
    }
    Ok(system)
}
