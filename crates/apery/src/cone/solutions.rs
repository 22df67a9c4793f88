//! The Hilbert basis of a homogeneous system.

use super::entry::combinations;
use super::hull::{Generators, Goal};
use super::points::{LatticeCone, Spanned, completed_basis, minimal_within};
use super::rays::{Pointedness, combination, pointedness};
use crate::base::bytes::Bytes;
use crate::base::int::{brief, dot, unit_vector, width_of};
use crate::base::sorting;
use crate::lattice::{Echelon, combined, independent, kernel, transposed};
use crate::planner::affine::HilbertBasis;
use crate::polytope::Interval;
use crate::{Budget, Error, Int, Result, Vectors};

/// Homogeneous conditions on integer vectors.
#[derive(Clone, Default)]
pub(crate) struct System {
    pub(crate) width: usize,
    /// Forms that are 0 modulo a number; modulo 0 they are equations.
    pub(crate) congruences: Vec<(Vec<Int>, Int)>,
    /// Forms that are ≥ 0.
    pub(crate) inequalities: Vec<Vec<Int>>,
}

impl System {
    /// The x ≥ 0 with Ax = 0, the first rows only modulo `moduli`.
    pub(crate) fn of_equations(rows: &[Vec<Int>], moduli: &[Int], budget: &Budget) -> Result<Self> {
        if moduli.len() > rows.len() || !moduli.iter().all(Int::is_positive) {
            let (count, moduli) = (rows.len(), brief(moduli));
            return Err(Error::input(format!("expected at most {count} moduli, all positive, got {moduli}")));
        }
        let width = width_of(rows, "the equations")?;
        budget.reserve(Bytes(64) * width * width, "the system")?;
        let congruences =
            rows.iter().cloned().zip(moduli.iter().cloned().chain(std::iter::repeat(Int::ZERO))).collect();
        Ok(System { width, congruences, ..System::default() }.in_orthant())
    }

    /// The x ≥ 0 with Ax ≥ 0.
    pub(crate) fn of_inequalities(rows: &[Vec<Int>], budget: &Budget) -> Result<Self> {
        let width = width_of(rows, "the inequalities")?;
        budget.reserve(Bytes(64) * width * width, "the system")?;
        Ok(System { width, inequalities: rows.to_vec(), ..System::default() }.in_orthant())
    }

    /// The same system, with each coordinate ≥ 0.
    pub(crate) fn in_orthant(mut self) -> Self {
        self.inequalities.splice(0..0, (0..self.width).map(|c| unit_vector(c, self.width)));
        self
    }

    /// Its inequalities in lexicographic order, in which double description tends to meet few rays on its way. Signs that
    /// many others imply would only add to those.
    pub(super) fn in_order(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let is_a_sign = |form: &Vec<Int>| form.iter().filter(|x| !x.is_zero()).count() <= 1;
        let (mut signs, mut others): (Vec<_>, Vec<_>) = self.inequalities.iter().cloned().partition(is_a_sign);
        while let Some(sign) = signs.last()
            && others.len() > 2 * self.width
            && combination(&others, sign, budget)?.is_some()
        {
            signs.pop();
        }
        others.append(&mut signs);
        sorting::sort(&mut others);
        Ok(others)
    }

    /// A basis of the solutions of its congruences.
    fn lattice(&self, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let _memory = budget.reserve(Bytes(64) * self.width * (self.width + self.inequalities.len()), "the system")?;
        let moduli: Vec<usize> = (0..self.congruences.len()).filter(|&i| !self.congruences[i].1.is_zero()).collect();
        let with_slack = |(i, (form, modulus)): (usize, &(Vec<Int>, Int))| {
            form.iter().cloned().chain(moduli.iter().map(|&j| modulus * i64::from(i == j))).collect()
        };
        let mut basis = kernel(
            &self.congruences.iter().enumerate().map(with_slack).collect::<Vec<_>>(),
            self.width + moduli.len(),
            budget,
        )?;
        basis.iter_mut().for_each(|row| row.truncate(self.width));
        Ok(basis)
    }

    /// The values of its inequalities at each of these vectors.
    fn values(&self, vectors: &[Vec<Int>]) -> Vec<Vec<Int>> {
        vectors.iter().map(|vector| self.inequalities.iter().map(|form| dot(form, vector)).collect()).collect()
    }

    /// The part of its Hilbert basis at which the first inequality has the value 1, sorted. It must hold no line.
    pub(crate) fn at_level_one(&self, budget: &Budget) -> Result<Vectors> {
        let basis = self.lattice(budget)?;
        let values = self.values(&basis);
        if Int::gcd_of(values.iter().map(|values| &values[0])) != 1 {
            return Ok(Vectors::empty(self.width));
        }
        let mut ranges = vec![Interval::at_least(Int::ZERO); self.inequalities.len()];
        ranges[0].high = Some(Int::ONE);
        let found = minimal_within(&values, &basis, &ranges, budget)?;
        Ok(Vectors::from_rows(self.width, found.iter().filter(|vector| dot(&self.inequalities[0], vector) == 1)))
    }

    /// The same basis, and the values of the inequalities at it; or an error if the cone holds a line.
    fn pointed_lattice(&self, budget: &Budget) -> Result<[Vec<Vec<Int>>; 2]> {
        let basis = self.lattice(budget)?;
        let values = self.values(&basis);
        if !basis.is_empty()
            && independent(&values, 0..values.len(), budget)?.len() < basis.len()
            && let Some(line) = Echelon::new(&values, budget)?.kernel().first()
        {
            return Err(Error::input(format!(
                "the cone is not pointed: it holds the line through {}",
                brief(&combined(line, &basis))
            )));
        }
        Ok([basis, values])
    }

    pub(crate) fn check_is_pointed(&self, budget: &Budget) -> Result<()> {
        self.pointed_lattice(budget).map(drop)
    }

    /// The dimension of its cone, by linear programs. Where some inequalities have a positive combination that is 0 on the
    /// span, they are equations.
    pub(crate) fn dimension(&self, budget: &Budget) -> Result<usize> {
        let mut basis = self.lattice(budget)?;
        while !basis.is_empty() {
            let mut forms = transposed(&self.values(&basis));
            forms.retain(|form| !form.iter().all(Int::is_zero));
            let Pointedness::ZeroSum(factors) = pointedness(&forms, budget)? else { break };
            let tight = forms.into_iter().zip(factors).filter(|(_, factor)| factor.is_positive());
            let inner = kernel(&Vec::from_iter(tight.map(|(form, _)| form)), basis.len(), budget)?;
            basis = inner.iter().map(|coordinates| combined(coordinates, &basis)).collect();
        }
        Ok(basis.len())
    }

    /// The nonzero solutions that are no sums of two others, sorted.
    pub(crate) fn hilbert_basis(&self, budget: &Budget) -> Result<Vectors> {
        let [basis, values] = self.pointed_lattice(budget)?;
        if basis.is_empty() {
            return Ok(Vectors::empty(self.width));
        }
        let from_rays = |algorithm: HilbertBasis, budget: &Budget| {
            let rays = self.rays(&basis, budget)?;
            if rays.is_empty() {
                return Ok(Vectors::empty(self.width));
            }
            combinations(
                &LatticeCone::new(Spanned::new(&rays, None, budget)?, budget)?.hilbert_basis_by(algorithm, budget)?,
                &basis,
            )
            .sorted(budget)
        };
        HilbertBasis::of_system(basis.len(), self.inequalities.len()).run(budget, |algorithm, budget| match algorithm {
            HilbertBasis::Conformal => completed_basis(&values, &basis, budget),
            HilbertBasis::Triangulation | HilbertBasis::ContinuedFraction => from_rays(algorithm, budget),
        })
    }

    /// Its cone by its extreme rays, in the lattice of its solutions.
    pub(crate) fn spanned(&self, budget: &Budget) -> Result<Spanned> {
        let lattice = self.lattice(budget)?;
        let rays = if lattice.is_empty() { Vec::new() } else { self.rays(&lattice, budget)? };
        if rays.is_empty() {
            return Err(Error::input("the only solution is 0, so there is no generator"));
        }
        let Spanned { basis, rays, .. } = Spanned::new(&rays, None, budget)?;
        let basis: Vec<Vec<Int>> = basis.iter().map(|vector| combined(vector, &lattice)).collect();
        Ok(Spanned { inequalities: Some(transposed(&self.values(&basis))), basis, rays })
    }

    /// Its extreme rays in the coordinates of `basis`, the lowest first. They are the facets of the dual cone.
    fn rays(&self, basis: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
        let forms = combinations(&Vectors::from_rows(self.width, self.in_order(budget)?), &transposed(basis)).to_vec();
        let grading = combined(&vec![Int::ONE; forms.len()], &forms);
        let rays = Generators::new(forms).hull(Goal::Facets, budget)?.facets;
        let mut graded: Vec<(Int, Vec<Int>)> = rays.iter().map(|ray| (dot(&grading, &ray), ray)).collect();
        sorting::sort(&mut graded);
        Ok(graded.into_iter().map(|(_, ray)| ray).collect())
    }
}
