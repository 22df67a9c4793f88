//! The paper's basis of ⟨y_i − x^(a_i)⟩, from the staircase walk.
//!
//! Let g(s) be the distance from an element s to the next, and u(s) its standard monomial. Beside the toric basis,
//! the leads are the x^g(s)·u(s) with g(s) < g(s − a_i) for every variable y_i of u(s); the trail is u(s + g(s)).

use super::cell::Cell;
use super::walk::{Node, Walk};
use super::with_cells;
use crate::base::bytes::Bytes;
use crate::{Budget, Error, Int, Remedy, Result, Vectors};

/// An element, as its level and residue.
type Place = (u32, usize);

/// The next element after `place` and the distance to it, unless that is more than `within`.
#[inline(always)]
fn next_element(levels: &[u32], (mut level, mut residue): Place, within: usize) -> Option<(Place, usize)> {
    for distance in 1..=within {
        residue += 1;
        if residue == levels.len() {
            (level, residue) = (level + 1, 0);
        }
        if levels[residue] <= level {
            return Some(((level, residue), distance));
        }
    }
    None
}

impl Walk<'_> {
    /// The reduced basis over x and the y, in no order.
    #[inline(never)]
    pub(crate) fn paper_basis(&self, budget: &Budget) -> Result<Vectors> {
        let modulus = self.table.modulus;
        if (self.table.largest() / Int::from(modulus)).bits() > 31 {
            return Err(Error::limit("the table gives the basis with x up to a limit of 2^31 levels")
                .with(Remedy::GroebnerMethod));
        }
        let _levels_memory = budget.reserve(Bytes::of::<u32>() * modulus, "the staircase")?;
        let levels: Vec<u32> = with_cells!(self.table, cells => cells.iter().map(|cell| cell.word() as u32).collect());
        let mut basis = Vectors::empty(1 + self.generators.len());
        let (mut memory, mut ticker) = (budget.reserve(0, "the Gröbner basis")?, budget.ticker());
        let mut vector = Vec::new();
        let visit = |node: &Node, corners: &[u16]| {
            for &layer in corners {
                basis.push([Int::ZERO].into_iter().chain(self.corner_binomial(node, layer)));
                memory.resize(basis.bytes() * 3)?;
            }
            // The elements s = w + power·modulus, for as long as g(s) can still fall.
            let (mut power, mut longest) = (0, modulus);
            while longest > 0 {
                ticker.tick()?;
                if let Some(((level, residue), gap)) =
                    next_element(&levels, (levels[node.residue] + power, node.residue), longest)
                {
                    longest = gap - 1;
                    let longer_below = |&layer: &u16| {
                        let below = self.backward(node.residue, layer);
                        next_element(&levels, (levels[below] + power, below), gap).is_none()
                    };
                    if node.support.iter().all(longer_below) {
                        vector.clear();
                        vector.extend_from_slice(node.exponents);
                        vector[self.wrt] = i64::from(power) - i64::from(level - levels[residue]);
                        self.add_standard(residue, -1, &mut vector);
                        basis.push([gap as i64].iter().chain(&vector).map(|&e| Int::from(e)));
                        budget.check()?;
                        memory.resize(basis.bytes() * 3)?;
                    }
                }
                power += 1;
            }
            Ok(())
        };
        self.traverse(visit, budget)?;
        Ok(basis)
    }
}
