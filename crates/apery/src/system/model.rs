//! A system as it was given, and as a polyhedron.

use std::collections::BTreeMap;
use std::fmt;

use super::constraint::{Constraint, Relation, Terms, dense, terms_of};
use crate::base::bytes::Bytes;
use crate::cone;
use crate::lattice::{Echelon, Sublattice};
use crate::polytope::{Interval, Polyhedron};
use crate::{Budget, Error, Int, Result};

/// Linear equations, inequalities and congruences in integer unknowns.
///
/// ```
/// let system: apery::LinearSystem = "6x + 9y + 20z = 100, x <= 3".parse()?;
/// assert_eq!(system.solve(None)?.solutions.to_vec(), [[0, 0, 5], [1, 6, 2]]);
/// assert_eq!(system.maximize(&system.objective("x + y")?)?.unwrap().value, 7);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Every method that returns a [`Result`] fails if the [`Budget`] runs out.
#[derive(Clone)]
pub struct LinearSystem {
    pub(crate) variables: Vec<String>,
    /// Whether each unknown is ≥ 0, whatever the constraints say.
    pub(crate) is_natural: Vec<bool>,
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) budget: Budget,
}

impl LinearSystem {
    /// So many natural numbers `x1`, `x2`, …, with no constraint yet.
    #[doc = example!(LinearSystem::in_naturals(2)?.to_string() => "x1, x2 in N")]
    ///
    /// # Errors
    /// If there is no unknown, or there are more than a million.
    pub fn in_naturals(unknowns: usize) -> Result<Self> {
        if !(1..=crate::base::limits::MAX_GENERATORS).contains(&unknowns) {
            return Err(Error::input(format!("expected from 1 to 10^6 unknowns, got {unknowns}")));
        }
        let variables = (1..=unknowns).map(|i| format!("x{i}")).collect();
        Ok(LinearSystem { variables, is_natural: vec![true; unknowns], constraints: Vec::new(), budget: Budget::new() })
    }

    /// The same for integers of any sign.
    #[doc = example!(LinearSystem::in_integers(2)?.to_string() => "x1, x2 in Z")]
    ///
    /// # Errors
    /// As [`in_naturals`](Self::in_naturals).
    pub fn in_integers(unknowns: usize) -> Result<Self> {
        let system = Self::in_naturals(unknowns)?;
        Ok(LinearSystem { is_natural: vec![false; unknowns], ..system })
    }

    /// The same system, with the constraint that a sum of the unknowns with these `coefficients` has `relation` to `right`.
    #[doc = example!(LinearSystem::in_naturals(2)?.with([3, 5], Relation::AtMost, 7)?.count()? => Some(4.into()))]
    ///
    /// # Errors
    /// If there is not one coefficient for each unknown, or a modulus is not positive.
    pub fn with(
        mut self,
        coefficients: impl IntoIterator<Item = impl Into<Int>>,
        relation: Relation,
        right: impl Into<Int>,
    ) -> Result<Self> {
        let form: Vec<Int> = coefficients.into_iter().map(Into::into).collect();
        self.check_length(form.len())?;
        if let Relation::Congruent(modulus) = &relation
            && !modulus.is_positive()
        {
            return Err(Error::input(format!("expected a positive modulus, got {}", modulus.brief())));
        }
        self.constraints.push(Constraint { terms: terms_of(form), relation, right: right.into() });
        Ok(self)
    }

    /// Adds the constraints that put a solution in the group that `vectors` span.
    pub(crate) fn restrict_to_span(&mut self, vectors: &[Vec<Int>]) -> Result<()> {
        let basis = if vectors.is_empty() { Vec::new() } else { Echelon::basis_of(vectors, &self.budget)? };
        let zero = |terms, relation| Constraint { terms, relation, right: Int::ZERO };
        if basis.is_empty() {
            let unknowns = 0..self.variables.len();
            self.constraints.extend(unknowns.map(|unknown| zero(vec![(unknown, Int::ONE)], Relation::Equal)));
            return Ok(());
        }
        for (form, modulus) in Sublattice::new(basis, &self.budget)?.congruences() {
            let relation = if modulus.is_zero() { Relation::Equal } else { Relation::Congruent(modulus) };
            self.constraints.push(zero(terms_of(form.clone()), relation));
        }
        Ok(())
    }

    pub(super) fn check_length(&self, length: usize) -> Result<()> {
        let count = self.variables.len();
        if length == count {
            return Ok(());
        }
        Err(Error::input(format!("expected {count} coefficients, one for each unknown, got {length}")))
    }

    /// The same system, solved within `budget` and by its method.
    #[doc = example!(LinearSystem::in_naturals(1)?.with_budget(Budget::new().with_max_memory(1 << 30)).count()? => None)]
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        LinearSystem { budget, ..self }
    }

    /// The names of the unknowns, in the order of a solution's entries.
    #[doc = example!("x10 + x2 = 3".parse::<LinearSystem>()?.variables() => ["x2", "x10"])]
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Each constraint as it was read, and then the declarations. Together they read back as the same system.
    #[doc = example!("y/2 < x".parse::<LinearSystem>()?.lines() => ["-2x + y < 0", "x, y in N"])]
    pub fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = self.constraints.iter().map(|own| own.written(&self.variables)).collect();
        for (is_natural, set) in [(true, "N"), (false, "Z")] {
            let unknowns = self.variables.iter().zip(&self.is_natural).filter(|(_, own)| **own == is_natural);
            let names: Vec<&str> = unknowns.map(|(name, _)| &name[..]).collect();
            if !names.is_empty() {
                lines.push(format!("{} in {set}", names.join(", ")));
            }
        }
        lines
    }

    /// Its unknowns are those of the system, and then the quotient of each congruence. Constraints with proportional
    /// left sides share one form.
    pub(super) fn polyhedron(&self) -> Result<Polyhedron> {
        let domain = |is_natural: &bool| Interval { low: is_natural.then_some(Int::ZERO), high: None };
        let mut unknowns: Vec<Interval> = self.is_natural.iter().map(domain).collect();
        let mut places = BTreeMap::<Terms, usize>::new();
        let mut rows: Vec<(Terms, Interval)> = Vec::new();
        for constraint in &self.constraints {
            self.budget.check()?;
            let mut terms = constraint.terms.clone();
            if let Relation::Congruent(modulus) = &constraint.relation {
                terms.push((unknowns.len(), -modulus));
                unknowns.push(Interval::default());
            }
            let divisor = match terms.first() {
                Some((_, first)) => {
                    Int::gcd_of(terms.iter().map(|(_, a)| a)) * if first.is_negative() { -1 } else { 1 }
                }
                None => Int::ONE,
            };
            terms.iter_mut().for_each(|(_, a)| *a /= &divisor);
            let interval = constraint.interval().over(&divisor);
            if let [(unknown, _)] = terms[..] {
                unknowns[unknown].intersect(interval);
                continue;
            }
            let place = *places.entry(terms.clone()).or_insert(rows.len());
            match rows.get_mut(place) {
                Some((_, known)) => known.intersect(interval),
                None => rows.push((terms, interval)),
            }
        }
        let width = unknowns.len();
        self.budget.reserve(Bytes::of::<Int>() * 4 * width * rows.len(), "the system")?;
        let mut polyhedron = Polyhedron::new(unknowns);
        for (terms, interval) in rows {
            polyhedron.add(dense(&terms, width), interval);
        }
        Ok(polyhedron)
    }

    /// The same conditions, if 0 meets each with equality. Then the solutions are a semigroup.
    pub(crate) fn homogeneous(&self) -> Result<Option<cone::System>> {
        let width = self.variables.len();
        self.budget.reserve(Bytes(64) * width * (width + self.constraints.len()), "the system")?;
        let mut system = cone::System { width, ..cone::System::default() };
        let natural = (0..width).filter(|&unknown| self.is_natural[unknown]);
        system.inequalities.extend(natural.map(|unknown| crate::base::int::unit_vector(unknown, width)));
        for constraint in &self.constraints {
            let form = dense(&constraint.terms, width);
            let interval = constraint.interval();
            match (&constraint.relation, interval.only_side()) {
                (Relation::Congruent(modulus), _) if (&constraint.right % modulus).is_zero() => {
                    system.congruences.push((form, modulus.clone()));
                }
                (Relation::Equal, _) if constraint.right.is_zero() => system.congruences.push((form, Int::ZERO)),
                (_, Some((sign, bound))) if bound.is_zero() => {
                    system.inequalities.push(form.iter().map(|a| a * sign).collect());
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(system))
    }
}

impl fmt::Display for LinearSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines().join("; "))
    }
}

impl fmt::Debug for LinearSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LinearSystem").field(&self.to_string()).finish()
    }
}
