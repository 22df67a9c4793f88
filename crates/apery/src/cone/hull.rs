//! The facets of a cone by double description, and with them its placing triangulation (Bruns and Ichim, *Normaliz:
//! algorithms for affine monoids and rational cones*).
//!
//! A new generator is joined to each face of a simplex that lies in a facet which it sees. The determinant of the new
//! simplex is that of the old one times the ratio of the two apexes' heights over that facet.
//!
//! That takes a pass over all simplices for each facet. So once there are many, the pyramid over each facet is treated
//! as a cone of its own. One of height 1 is left out: its lattice points are sums of the apex and points of the facet.

use crate::base::bits::ones;
use crate::base::bytes::Bytes;
use crate::base::int::dot;
use crate::base::work;
use crate::lattice::{Inverse, independent, primitive};
use crate::{Budget, Int, Result};

/// With more simplices, a pass over them costs more than the hull of a pyramid.
const MOST_PLACED: usize = 1 << 14;

struct Facet {
    form: Vec<Int>,
    /// The generators so far that lie on it.
    zeros: Vec<u64>,
}

pub(super) struct Hull {
    /// Primitive linear forms, whose halfspaces cut out the cone.
    pub(super) facets: Vec<Vec<Int>>,
    /// Simplices by the places of their generators. Their lattice points and the generators generate those of the cone.
    pub(super) simplices: Vec<Vec<usize>>,
}

fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(word, &bits)| ones(bits).map(move |bit| 64 * word + bit))
}

fn flipped(mut set: Vec<u64>, place: usize) -> Vec<u64> {
    set[place / 64] ^= 1 << (place % 64);
    set
}

/// The simplices of the cone of the generator at `apex` and those of a `facet`.
fn pyramid(generators: &[Vec<Int>], apex: usize, facet: &[u64], budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let places: Vec<usize> = [apex].into_iter().chain(members(facet)).collect();
    let own: Vec<Vec<Int>> = places.iter().map(|&place| generators[place].clone()).collect();
    let simplices = Hull::new(&own, true, budget)?.simplices;
    Ok(simplices.into_iter().map(|simplex| simplex.into_iter().map(|i| places[i]).collect()).collect())
}

impl Hull {
    /// For `generators` that span the whole space. The cone may hold lines, unless it is to be triangulated.
    pub(super) fn new(generators: &[Vec<Int>], triangulates: bool, budget: &Budget) -> Result<Self> {
        let (first, words) = (independent(generators, 0..generators.len(), budget)?, generators.len().div_ceil(64));
        let (inverse, rank) =
            (Inverse::new(&first.iter().map(|&i| generators[i].clone()).collect::<Vec<_>>(), budget)?, first.len());
        let mut simplices = first.iter().fold(vec![0; words], |set, &i| flipped(set, i));
        let facet = |(form, &apex): (&Vec<Int>, &usize)| Facet {
            form: primitive(form),
            zeros: flipped(simplices.clone(), apex),
        };
        let mut facets: Vec<Facet> = inverse.forms.iter().zip(&first).map(facet).collect();
        let (mut determinants, mut memory) =
            (vec![inverse.denominator], budget.reserve(0, "the facets and simplices of the cone")?);
        let mut in_pyramids = Vec::new();
        for (place, generator) in generators.iter().enumerate().filter(|(place, _)| !first.contains(place)) {
            budget.report("generators of the cone placed", place, Some(generators.len()))?;
            let values: Vec<Int> = facets.iter().map(|facet| dot(&facet.form, generator)).collect();
            let (known, mut new) = (determinants.len(), Vec::new());
            let is_placed = triangulates && known <= MOST_PLACED;
            for (seen, depth) in facets.iter().zip(&values).filter(|(_, value)| value.is_negative()) {
                budget.spend(
                    work::times(facets.len() + if is_placed { known } else { 0 }, work::times(words, 3))
                        + work::times(rank * rank, work::of_product(0)),
                )?;
                let facet_bytes = Bytes::from(96 + 8 * words) + depth.bytes() * 2 * rank;
                let simplex_bytes = Bytes::from(16 * words + 64 + 8 * rank);
                memory.resize(
                    facet_bytes * (facets.len() + new.len()) + simplex_bytes * (determinants.len() + in_pyramids.len()),
                )?;
                if triangulates && !is_placed && *depth != -1 {
                    in_pyramids.extend(pyramid(generators, place, &seen.zeros, budget)?);
                }
                for old in 0..if is_placed { known } else { 0 } {
                    let simplex = &simplices[old * words..][..words];
                    if simplex.iter().zip(&seen.zeros).map(|(own, zeros)| (own & !zeros).count_ones()).sum::<u32>() == 1
                    {
                        let apex = members(simplex)
                            .find(|&i| seen.zeros[i / 64] >> (i % 64) & 1 == 0)
                            .expect("one is off the facet");
                        determinants.push(&determinants[old] * -depth / dot(&seen.form, &generators[apex]));
                        simplices.extend(flipped(flipped(simplex.to_vec(), apex), place));
                    }
                }
                // Two facets are adjacent if no third holds all that they share.
                let shared = |other: &Facet| {
                    other.zeros.iter().zip(&seen.zeros).map(|(a, b)| (a & b).count_ones() as usize).sum::<usize>()
                };
                let near: Vec<usize> = (0..facets.len()).filter(|&i| shared(&facets[i]) + 2 >= rank).collect();
                for &kept in near.iter().filter(|&&i| values[i].is_positive()) {
                    budget.spend(work::times(near.len() + rank * 30, 3))?;
                    let ridge: Vec<u64> = facets[kept].zeros.iter().zip(&seen.zeros).map(|(a, b)| a & b).collect();
                    if near
                        .iter()
                        .filter(|&&i| ridge.iter().zip(&facets[i].zeros).all(|(a, b)| a & !b == 0))
                        .nth(2)
                        .is_none()
                    {
                        let form: Vec<Int> = seen
                            .form
                            .iter()
                            .zip(&facets[kept].form)
                            .map(|(x, y)| x * &values[kept] - y * depth)
                            .collect();
                        new.push(Facet { form: primitive(&form), zeros: flipped(ridge, place) });
                    }
                }
            }
            let staying = facets.into_iter().zip(&values).filter(|(_, value)| !value.is_negative());
            let touched = |(facet, value): (Facet, &Int)| {
                if value.is_zero() { Facet { zeros: flipped(facet.zeros, place), ..facet } } else { facet }
            };
            facets = staying.map(touched).chain(new).collect();
        }
        let large =
            simplices.chunks(words).zip(&determinants).filter(|(_, determinant)| triangulates && **determinant > 1);
        let simplices = large.map(|(simplex, _)| members(simplex).collect()).chain(in_pyramids).collect();
        Ok(Hull { facets: facets.into_iter().map(|facet| facet.form).collect(), simplices })
    }
}
