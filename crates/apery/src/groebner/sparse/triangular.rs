//! The start of project-and-lift in machine words: a triangular basis of the relations.
//!
//! Modulo a linear basis among the generators, the others span a finite group. Take them in turn: the least multiple
//! of one that the earlier ones reach gives a relation y^k − (earlier variables). These leads are coprime and leave one
//! standard monomial for each element of the group, so they generate the ideal in which that basis is inverted.

use rustc_hash::FxHashMap;

use super::echelon::{PivotRow, echelon};
use super::{Entry, Sparse, small};
use crate::base::bytes::Bytes;
use crate::{Budget, Int, Result};

/// The largest group that is listed. Its order bounds the exponents.
const LARGEST_GROUP: usize = 1 << 12;
/// A word each in the matrix, in its echelon form and in the relations.
const BYTES_PER_ENTRY: Bytes = Bytes::of::<[i64; 3]>();

pub(in crate::groebner) struct Triangular {
    /// The variables of the linear basis, which the projection drops.
    pub(in crate::groebner) dropped: Vec<usize>,
    /// For each other variable, ascending, its relation.
    pub(in crate::groebner) relations: Vec<(usize, Sparse)>,
}

impl Triangular {
    /// The basis in which `first` is dropped, unless its numbers are not small.
    pub(in crate::groebner) fn new(generators: &[Vec<Int>], first: usize, budget: &Budget) -> Result<Option<Self>> {
        Self::build(generators, first, None, budget)
    }

    /// The same, if the dropped variables can all be in `orbit`.
    pub(in crate::groebner) fn among(
        generators: &[Vec<Int>],
        first: usize,
        orbit: &[bool],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        Self::build(generators, first, Some(orbit), budget)
    }

    fn build(generators: &[Vec<Int>], first: usize, orbit: Option<&[bool]>, budget: &Budget) -> Result<Option<Self>> {
        let bytes = BYTES_PER_ENTRY * generators.len() * generators[0].len();
        let _memory = budget.reserve(bytes, "the lattice of relations")?;
        let Some(rows) = echelon(generators, first, orbit, budget)? else { return Ok(None) };
        let dropped: Vec<usize> = rows.iter().map(|row| row.column).collect();
        let mut group = Group::trivial(&rows);
        let mut relations = Vec::new();
        for variable in (0..generators.len()).filter(|variable| !dropped.contains(variable)) {
            budget.check()?;
            let Some((order, trail)) = group.least_multiple(variable) else { return Ok(None) };
            let mut entries: Vec<Entry> = trail.iter().map(|&(earlier, exponent)| (earlier, -exponent)).collect();
            entries.push((variable as u32, order));
            let Some(relation) = lifted(entries, &rows) else { return Ok(None) };
            relations.push((variable, relation));
            group.adjoin(variable, order);
        }
        Ok(Some(Triangular { dropped, relations }))
    }

    /// Moves `exponents` within its class to be ≥ 0 in every variable that is not dropped.
    pub(in crate::groebner) fn make_nonnegative(&self, exponents: &mut [Int]) {
        // A relation changes no later variable, so those that are done stay so.
        for (variable, relation) in self.relations.iter().rev() {
            let times = exponents[*variable].div_floor(&relation.get(*variable).into());
            for (column, value) in relation.entries() {
                exponents[column] -= &times * i64::from(value);
            }
        }
    }
}

/// The relation that has these `entries` outside the dropped variables, if it is small.
fn lifted(mut entries: Vec<Entry>, rows: &[PivotRow]) -> Option<Sparse> {
    let given = entries.len();
    // A row says: pivot·(its dropped variable) + Σ entry·(other variables) = 0.
    for row in rows {
        let sum: i64 = entries[..given].iter().map(|&(v, e)| row.entries[v as usize] * i64::from(e)).sum();
        let value = small(-sum / row.pivot())?;
        if value != 0 {
            entries.push((row.column as u32, value));
        }
    }
    Some(Sparse { entries, apart: Int::ZERO })
}

/// The group that the variables so far generate, modulo the linear basis.
///
/// A vector lifts to a relation exactly if each pivot divides its product with that pivot's row. So an element of the
/// group is the list of those products, each modulo its pivot.
struct Group<'a> {
    /// The rows whose pivot is not ±1.
    torsion: Vec<&'a PivotRow>,
    /// Each element, with its standard monomial.
    elements: FxHashMap<Vec<i64>, Vec<Entry>>,
}

impl<'a> Group<'a> {
    fn trivial(rows: &'a [PivotRow]) -> Self {
        let torsion: Vec<&PivotRow> = rows.iter().filter(|row| row.pivot().abs() > 1).collect();
        let mut elements = FxHashMap::default();
        elements.insert(vec![0; torsion.len()], Vec::new());
        Group { torsion, elements }
    }

    fn plus(&self, element: &[i64], variable: usize) -> Vec<i64> {
        let residues = element.iter().zip(&self.torsion);
        residues.map(|(x, row)| (x + row.entries[variable]).rem_euclid(row.pivot().abs())).collect()
    }

    /// The order of `variable` modulo the group, and the standard monomial of that multiple. `None` if the group would
    /// grow past [`LARGEST_GROUP`].
    fn least_multiple(&self, variable: usize) -> Option<(i32, &[Entry])> {
        let mut multiple = vec![0; self.torsion.len()];
        for order in 1..=LARGEST_GROUP / self.elements.len() {
            multiple = self.plus(&multiple, variable);
            if let Some(monomial) = self.elements.get(&multiple) {
                return Some((order as i32, monomial));
            }
        }
        None
    }

    /// Adds the cosets of the multiples of `variable`, which has this `order` modulo the group.
    fn adjoin(&mut self, variable: usize, order: i32) {
        if order == 1 {
            return;
        }
        for (mut element, monomial) in self.elements.clone() {
            for exponent in 1..order {
                element = self.plus(&element, variable);
                let product = [&monomial[..], &[(variable as u32, exponent)]].concat();
                self.elements.insert(element.clone(), product);
            }
        }
    }
}
