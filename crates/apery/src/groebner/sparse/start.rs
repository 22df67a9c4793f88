//! The start of project-and-lift in machine words: a triangular basis of the relations.
//!
//! Modulo a linear basis among the generators, the others span a finite group. Take them in turn: the least multiple
//! of one that the earlier ones reach gives a relation y^k − (earlier variables). These leads are coprime and leave one
//! standard monomial for each element of the group, so they generate the ideal in which that basis is inverted.

use rustc_hash::FxHashMap;

use super::{Sparse, small};
use crate::{Budget, Int, Result};

/// The largest group that is listed. Its order bounds the exponents.
const LARGEST_GROUP: usize = 1 << 12;

pub(in crate::groebner) struct Triangular {
    /// The linear basis.
    pub(in crate::groebner) dropped: Vec<usize>,
    /// For each other variable, ascending, its relation.
    pub(in crate::groebner) relations: Vec<(usize, Sparse)>,
}

type PivotRow = (usize, Vec<i64>);

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// Makes `row` zero in `column` by a multiple of `pivot`, and primitive.
fn eliminate(row: &mut [i64], pivot: &[i64], column: usize) {
    let (own, theirs) = (row[column], pivot[column]);
    row.iter_mut().zip(pivot).for_each(|(x, y)| *x = *x * theirs - own * y);
    let content = row.iter().try_fold(0, |content, &x| Some(gcd(content, x)).filter(|content| *content != 1));
    content.filter(|content| *content > 1).inspect(|content| row.iter_mut().for_each(|x| *x /= content));
}

/// The reduced echelon form: each row with its pivot's column, which is `first` for the first.
///
/// Each inverted generator takes the localization to a larger face of the cone, where fewer variables are left to
/// complete. So the next is the one that overlaps the earlier ones least, among those with the smallest pivot.
/// `among` an orbit there is no lifting, and the one that overlaps the first most gives the shortest relations.
fn echelon(
    generators: &[Vec<Int>],
    first: usize,
    among: Option<&[bool]>,
    budget: &Budget,
) -> Result<Option<Vec<PivotRow>>> {
    let coordinate = |c: usize| {
        generators.iter().map(|a| a[c].to_i64().and_then(small).map(i64::from)).collect::<Option<Vec<i64>>>()
    };
    let Some(matrix) = (0..generators[0].len()).map(coordinate).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let (mut open, mut done) = (matrix.clone(), Vec::<PivotRow>::new());
    let mut overlaps = vec![0i128; generators.len()];
    loop {
        budget.check()?;
        let entries =
            open.iter().enumerate().flat_map(|(i, row)| row.iter().enumerate().map(move |(j, x)| (i, j, x.abs())));
        let candidates = entries
            .filter(|&(_, j, x)| x != 0 && (j == first || !done.is_empty()) && among.is_none_or(|orbit| orbit[j]));
        let Some((i, column, _)) = candidates.min_by_key(|&(_, j, x)| (x, overlaps[j], j.abs_diff(first))) else {
            return Ok(open.iter().flatten().all(|x| *x == 0).then_some(done));
        };
        let pivot = open.swap_remove(i);
        for row in open.iter_mut().chain(done.iter_mut().map(|(_, row)| row)).filter(|row| row[column] != 0) {
            eliminate(row, &pivot, column);
            if row.iter().any(|&x| small(x).is_none()) {
                return Ok(None);
            }
        }
        let sign = if among.is_none() { 1 } else { -i64::from(done.is_empty()) };
        for row in matrix.iter().filter(|row| row[column] != 0) {
            overlaps.iter_mut().zip(row).for_each(|(overlap, x)| *overlap += i128::from(sign * x * row[column]));
        }
        done.push((column, pivot));
    }
}

impl Triangular {
    /// The basis in which `first` is dropped, unless its numbers are not small.
    pub(in crate::groebner) fn new(generators: &[Vec<Int>], first: usize, budget: &Budget) -> Result<Option<Self>> {
        Self::choosing(generators, first, None, budget)
    }

    /// The same, if the dropped variables can all be in `orbit`.
    pub(in crate::groebner) fn among(
        generators: &[Vec<Int>],
        first: usize,
        orbit: &[bool],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        Self::choosing(generators, first, Some(orbit), budget)
    }

    fn choosing(
        generators: &[Vec<Int>],
        first: usize,
        among: Option<&[bool]>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let _memory = budget.reserve(24 * generators.len() * generators[0].len(), "the lattice of relations")?;
        let Some(rows) = echelon(generators, first, among, budget)? else { return Ok(None) };
        let dropped: Vec<usize> = rows.iter().map(|(column, _)| *column).collect();
        // A row says: pivot·(its dropped variable) + Σ entry·(other variables) = 0.
        let torsion: Vec<(i64, &Vec<i64>)> =
            rows.iter().map(|(c, row)| (row[*c].abs(), row)).filter(|(p, _)| *p > 1).collect();
        let plus = |class: &[i64], j: usize| {
            class.iter().zip(&torsion).map(|(x, (p, row))| (x + row[j]).rem_euclid(*p)).collect::<Vec<i64>>()
        };
        let mut reached = FxHashMap::from_iter([(vec![0; torsion.len()], Vec::new())]);
        let mut relations = Vec::new();
        for variable in (0..generators.len()).filter(|j| !dropped.contains(j)) {
            budget.check()?;
            let (mut multiple, mut order) = (plus(&vec![0; torsion.len()], variable), 1);
            while !reached.contains_key(&multiple) {
                (multiple, order) = (plus(&multiple, variable), order + 1);
                if order as usize * reached.len() > LARGEST_GROUP {
                    return Ok(None);
                }
            }
            let mut entries: Vec<(u32, i32)> = reached[&multiple].iter().map(|&(j, e): &(u32, i32)| (j, -e)).collect();
            entries.push((variable as u32, order));
            let kept = entries.len();
            for (column, row) in &rows {
                let sum: i64 = entries[..kept].iter().map(|&(j, e)| row[j as usize] * i64::from(e)).sum();
                let Some(value) = small(-sum / row[*column]) else { return Ok(None) };
                entries.extend((value != 0).then_some((*column as u32, value)));
            }
            relations.push((variable, Sparse { entries, apart: Int::ZERO }));
            for (mut class, monomial) in if order > 1 { reached.clone() } else { Default::default() } {
                for exponent in 1..order {
                    class = plus(&class, variable);
                    reached.insert(class.clone(), [&monomial[..], &[(variable as u32, exponent)]].concat());
                }
            }
        }
        Ok(Some(Triangular { dropped, relations }))
    }

    /// Moves `exponents` within its class to be ≥ 0 in every variable that is not dropped.
    pub(in crate::groebner) fn make_nonnegative(&self, exponents: &mut [Int]) {
        for (variable, relation) in self.relations.iter().rev() {
            let times = exponents[*variable].div_floor(&relation.get(*variable).into());
            relation.entries().for_each(|(column, value)| exponents[column] -= &times * i64::from(value));
        }
    }
}
