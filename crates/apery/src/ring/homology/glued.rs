//! The ring of a gluing, which is the tensor product of the two rings modulo one relation.

use std::collections::BTreeMap;

use super::chains::Characteristic;
use crate::engine::Gluing;
use crate::ring::{Kind, Ring};
use crate::{Budget, Elements, Int, Result, Vectors};

/// A relation, as generators with their exponents.
type Relation = Vec<(Int, Int)>;
/// For each degree, a number at each homological index.
pub(super) type Graded = Vec<(Vec<Int>, Vec<u64>)>;

impl Ring {
    /// How the generators are glued, if they are coprime and distinct.
    pub(super) fn gluing(&self, budget: &Budget) -> Result<Option<&Gluing>> {
        let Kind::Numerical(engines, _) = &self.kind else { return Ok(None) };
        let is_whole = |gluing: &&Gluing| {
            gluing.sides.iter().map(|side| side.1.generators().len()).sum::<usize>() == self.variables()
        };
        Ok(engines.gluing(budget)?.filter(|gluing| gluing.is_plain && *engines.gcd() == 1).filter(is_whole))
    }

    /// A minimal presentation, in the form of [`Ring::presentation`].
    pub(super) fn glued_presentation(&self, gluing: &Gluing, budget: &Budget) -> Result<(Vectors, Elements)> {
        let places: BTreeMap<&Int, usize> = self.toric.degrees().iter().zip(0..).collect();
        let (mut relations, mut by_degree) = (Vec::new(), BTreeMap::<Int, Vec<Vec<Int>>>::new());
        gather(gluing, &Int::ONE, &mut relations, budget)?;
        for relation in relations {
            let degree = relation.iter().filter(|(_, e)| e.is_positive()).map(|(a, e)| a * e).sum();
            let mut vector = vec![Int::ZERO; self.variables()];
            relation.into_iter().for_each(|(a, e)| vector[places[&a]] = e);
            by_degree.entry(degree).or_default().push(vector);
        }
        let degrees = self.elements(by_degree.keys().map(|degree| vec![degree.clone()]));
        Ok((Vectors::from_rows(self.variables(), by_degree.into_values().flatten()), degrees))
    }

    /// The Betti numbers, in the form of [`Ring::betti_from`].
    pub(super) fn glued_betti(gluing: &Gluing, field: Characteristic, budget: &Budget) -> Result<Graded> {
        let mut product: Graded = vec![(vec![Int::ZERO], vec![1]), (vec![gluing.degree()], vec![0, 1])];
        for (factor, side) in &gluing.sides {
            let (own, mut sums) =
                (Ring::numerical(side.clone())?.betti_from(0, field, budget)?, BTreeMap::<Vec<Int>, Vec<u64>>::new());
            let mut memory = budget.reserve(0, "the free resolution")?;
            for ((low, first), (high, second)) in product.iter().flat_map(|a| own.iter().map(move |b| (a, b))) {
                memory.resize(sums.len() * (256 + 16 * (first.len() + second.len()))).and_then(|()| budget.check())?;
                let ranks = sums.entry(vec![&low[0] + &high[0] * factor]).or_default();
                ranks.resize(ranks.len().max(first.len() + second.len()), 0);
                for (i, a) in first.iter().enumerate() {
                    second.iter().enumerate().for_each(|(j, b)| ranks[i + j] += a * b);
                }
            }
            product = sums.into_iter().collect();
        }
        Ok(product)
    }
}

/// Appends the relations of `gluing`, with its generators multiplied by `scale`.
fn gather(gluing: &Gluing, scale: &Int, relations: &mut Vec<Relation>, budget: &Budget) -> Result<()> {
    let mut joining = Relation::new();
    for (side, (factor, engines)) in gluing.sides.iter().enumerate() {
        let scale = scale * factor;
        let powers = engines.powers(&gluing.sides[1 - side].0, budget)?.expect("each side holds the other's divisor");
        joining.extend(powers.into_iter().map(|(a, e)| (a * &scale, if side == 0 { e } else { -e })));
        match engines.gluing(budget)?.filter(|inner| inner.is_plain) {
            Some(inner) => gather(inner, &scale, relations, budget)?,
            None => {
                let named = |vector: Vec<Int>| engines.generators().iter().map(|a| a * &scale).zip(vector).collect();
                relations.extend(Ring::numerical(engines.clone())?.presentation(budget)?.0.iter().map(named));
            }
        }
    }
    relations.push(joining);
    Ok(())
}
