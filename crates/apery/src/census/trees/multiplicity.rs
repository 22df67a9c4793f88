//! The semigroups of a small multiplicity m, at any Frobenius number F.
//!
//! The generators below F are chosen in ascending order, and each choice for which F is no sum is one semigroup. It is held
//! as the least sum in each residue class modulo m, so a step costs the same whatever F is.

use super::{Found, Search, Tree};
use crate::Result;
use crate::base::bytes::Bytes;
use crate::census::demands::Bounds;

pub(in crate::census) const MAX_MULTIPLICITY: u32 = 32;

const UNREACHED: u32 = u32::MAX;

pub(in crate::census) struct SmallMultiplicity<'a> {
    pub(in crate::census) bounds: &'a Bounds,
}

pub(in crate::census) enum Node {
    /// All of one multiplicity, from one Frobenius number on.
    From { multiplicity: u32, frobenius: u32 },
    /// All that have further generators.
    Extensions(Box<Choice>),
}

#[derive(Clone)]
pub(in crate::census) struct Choice {
    multiplicity: u32,
    frobenius: u32,
    /// For each residue, the least sum of the generators so far. One above F + m may be missed.
    sums: [u32; MAX_MULTIPLICITY as usize],
    /// The residues whose least sum is a generator, as bits.
    generators: u32,
    /// The least that the next generator may be, and the least genus that can then come.
    next: u32,
    least_genus: u32,
}

impl Choice {
    fn is_sum(&self, x: u32) -> bool {
        self.sums[(x % self.multiplicity) as usize] <= x
    }

    /// The least integer above F with this residue.
    fn first_large(&self, residue: u32) -> u32 {
        let m = self.multiplicity;
        self.frobenius + 1 + (residue + m - (self.frobenius + 1) % m) % m
    }

    /// The same with the generator x, unless F is then a sum.
    fn with(&self, x: u32) -> Option<Self> {
        let m = self.multiplicity;
        let mut choice = Choice { generators: self.generators | 1 << (x % m), next: x + 1, ..self.clone() };
        for multiple in
            (1..m).map(|times| times.saturating_mul(x)).take_while(|&multiple| multiple <= self.frobenius + m)
        {
            let mut residue = (multiple % m) as usize;
            for sum in &self.sums[..m as usize] {
                choice.sums[residue] = choice.sums[residue].min(sum.saturating_add(multiple));
                residue = if residue + 1 == m as usize { 0 } else { residue + 1 };
            }
        }
        (!choice.is_sum(self.frobenius)).then_some(choice)
    }

    fn genus(&self) -> u32 {
        let m = self.multiplicity;
        (1..m).map(|residue| self.sums[residue as usize].min(self.first_large(residue)) / m).sum()
    }

    fn minimal_generators(&self) -> Vec<u32> {
        let mut generators = vec![self.multiplicity];
        for residue in 1..self.multiplicity {
            let sum = self.sums[residue as usize];
            if self.generators >> residue & 1 == 1 {
                generators.push(sum);
            } else if self.first_large(residue) < sum {
                generators.push(self.first_large(residue));
            }
        }
        generators.sort_unstable();
        generators
    }
}

impl Tree for SmallMultiplicity<'_> {
    type Node = Node;

    fn search(&self, node: Node, search: &mut Search<Node>) -> Result<()> {
        let (multiplicity, first) = match node {
            Node::From { multiplicity, frobenius } => (multiplicity, frobenius),
            Node::Extensions(choice) => return self.extend(*choice, search),
        };
        for frobenius in first.max(multiplicity - 1)..=*self.bounds.frobenius.end() {
            if search.is_over() {
                search.rest.push(Node::From { multiplicity, frobenius });
                break;
            }
            search.step()?;
            // At least half of 0, …, F are gaps, and so are F and all from 1 to m − 1.
            let least_genus = (frobenius / 2 + 1).max(multiplicity.min(frobenius));
            if !frobenius.is_multiple_of(multiplicity) && least_genus <= self.max_genus(frobenius) {
                let mut sums = [UNREACHED; MAX_MULTIPLICITY as usize];
                sums[0] = 0;
                self.visit(
                    Choice { multiplicity, frobenius, sums, generators: 1, next: multiplicity + 1, least_genus },
                    search,
                )?;
            }
        }
        Ok(())
    }

    fn node_bytes(&self) -> Bytes {
        Bytes::of::<Node>() + Bytes::of::<Choice>()
    }
}

impl SmallMultiplicity<'_> {
    pub(in crate::census) fn roots(&self) -> Vec<Node> {
        let root = |multiplicity| Node::From { multiplicity, frobenius: *self.bounds.frobenius.start() };
        self.bounds.multiplicity.clone().filter(|&m| m >= 2).map(root).collect()
    }

    fn max_genus(&self, frobenius: u32) -> u32 {
        self.bounds.max_genus.min((frobenius + self.bounds.most_defect) / 2)
    }

    fn visit(&self, choice: Choice, search: &mut Search<Node>) -> Result<()> {
        let Choice { multiplicity, frobenius, .. } = choice;
        (search.visit)(&Found {
            multiplicity,
            frobenius,
            genus: choice.genus(),
            generators: &|| choice.minimal_generators(),
        })?;
        if choice.generators.count_ones() < self.bounds.most_generators {
            self.extend(choice, search)?;
        }
        Ok(())
    }

    fn extend(&self, mut choice: Choice, search: &mut Search<Node>) -> Result<()> {
        let Choice { multiplicity: m, frobenius, .. } = choice;
        // No generator below F has the residue of F, and from here on all else is a sum.
        let others = (1..m).filter(|&residue| residue != frobenius % m);
        let end = others.map(|residue| choice.sums[residue as usize]).max().unwrap_or(0).min(frobenius);
        while choice.next < end && choice.least_genus <= self.max_genus(frobenius) {
            if search.is_over() {
                search.rest.push(Node::Extensions(Box::new(choice)));
                break;
            }
            search.step()?;
            let x = choice.next;
            choice.next += 1;
            if choice.is_sum(x) || choice.is_sum(frobenius - x) {
                continue;
            }
            if let Some(larger) = choice.with(x) {
                self.visit(larger, search)?;
            }
            // From here on x is a gap. Above F/2 that is one more than the least, since F − x is a gap too.
            choice.least_genus += u32::from(2 * x > frobenius);
        }
        Ok(())
    }
}
