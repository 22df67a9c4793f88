//! The semigroups other than N that contain a given one. Each is reached by adding its further elements in descending order,
//! and each of these is a special gap when it is added.

use super::{Found, Search, Tree};
use crate::base::bytes::Bytes;
use crate::base::sorting;
use crate::{Budget, Error, Int, NumericalSemigroup, Result};

pub(in crate::census) struct Oversemigroups<'a> {
    modulus: usize,
    budget: &'a Budget,
}

pub(in crate::census) struct Node {
    /// The least element of each residue class.
    table: Vec<usize>,
    last_added: usize,
}

impl<'a> Oversemigroups<'a> {
    /// The tree, and its root.
    pub(in crate::census) fn of(smallest: &NumericalSemigroup, budget: &'a Budget) -> Result<(Self, Node)> {
        let smallest = smallest.clone().with_budget(budget.clone());
        if smallest.multiplicity() > 1_000_000 || smallest.frobenius_number()? > 1_000_000 {
            return Err(Error::limit(
                "the semigroup's Frobenius number is over the census's limit of 10^6 for oversemigroups",
            ));
        }
        let table: Vec<usize> = smallest.residues()?.entries().iter().map(|w: Int| w.to_usize().unwrap_or(0)).collect();
        Ok((Oversemigroups { modulus: table.len(), budget }, Node { table, last_added: usize::MAX }))
    }
}

impl Tree for Oversemigroups<'_> {
    type Node = Node;

    fn search(&self, root: Node, search: &mut Search<Node>) -> Result<()> {
        let m = self.modulus;
        let mut pending = vec![root];
        let mut memory = self.budget.reserve(0, "the search")?;
        let mut most_pending = 0;
        while !search.is_over()
            && let Some(Node { table, last_added }) = pending.pop()
        {
            if pending.len() > most_pending {
                most_pending = pending.len();
                memory.resize(self.node_bytes() * most_pending)?;
            }
            search.step()?;
            let contains = |x: usize| table[x % m] <= x;
            let largest = table.iter().copied().max().unwrap_or(0);
            if largest < m {
                continue;
            }
            let candidates = || table[1..].iter().copied().chain([m]);
            let generators = || {
                let atoms = candidates().filter(|&w| !candidates().any(|a| a < w && contains(w - a)));
                sorting::distinct(atoms.map(|a| a as u32))
            };
            (search.visit)(&Found {
                multiplicity: candidates().min().unwrap_or(m) as u32,
                frobenius: (largest - m) as u32,
                genus: table.iter().map(|w| (w / m) as u32).sum(),
                generators: &generators,
            })?;
            for gap in table.iter().filter_map(|w| w.checked_sub(m)).filter(|&gap| gap < last_added) {
                search.ticker.advance(m as u64)?;
                if contains(2 * gap) && table[1..].iter().all(|w| contains(gap + w)) {
                    let mut larger = table.clone();
                    larger[gap % m] = gap;
                    pending.push(Node { table: larger, last_added: gap });
                }
            }
        }
        search.rest.append(&mut pending);
        Ok(())
    }

    fn node_bytes(&self) -> Bytes {
        Bytes(64) + Bytes::of::<usize>() * self.modulus
    }
}
