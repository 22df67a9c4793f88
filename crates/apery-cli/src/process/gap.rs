//! The minimal presentation that NumericalSgps chooses, for the GAP package.
//!
//! Two factorizations of a Betti element are in one class if a chain joins them in which neighbours share a generator.
//! Each class gives its lexicographically first. One of these, the centre, is paired with each of the others.

use std::io::Write;

use apery::{Binomial, Budget, Element, Int, Semigroup};

use crate::failure::Outcome;

/// NumericalSgps would list them all. Past so many, a Betti element keeps our own relations.
const MOST_FACTORIZATIONS: usize = 1_000_000;

type Factorization = Vec<Int>;

/// Reads minimal generators, and writes the pairs in the order of their Betti elements.
pub fn presentation(input: &str, budget: &Budget, out: &mut impl Write) -> Outcome<()> {
    let semigroup = Semigroup::parse(input, budget)?;
    let generators = semigroup.generators();
    let presentation = semigroup.presentation()?;
    let mut pairs = Vec::new();
    for element in presentation.betti_elements.iter() {
        let all = semigroup.factorizations(element.clone(), Some(MOST_FACTORIZATIONS))?;
        if all.list.len() < MOST_FACTORIZATIONS {
            pairs.extend(pairs_of(&all.list.to_vec(), matches!(semigroup, Semigroup::Numerical(_))));
        } else {
            let own = presentation.relations.iter().filter(|own| is_a_factorization(&own.lead, &element, &generators));
            pairs.extend(own.map(|Binomial { lead, trail, .. }| [lead.clone(), trail.clone()]));
        }
    }
    Ok(writeln!(out, "answer := rec(relations := {pairs:?});;")?)
}

fn is_a_factorization(exponents: &[Int], element: &Element, generators: &apery::Elements) -> bool {
    let sum = |c: usize| generators.iter().zip(exponents).map(|(a, e)| &a.coordinates()[c] * e).sum::<Int>();
    element.coordinates().iter().enumerate().all(|(c, x)| sum(c) == *x)
}

/// `all` is sorted. For a numerical semigroup the centre is the class of the factorization that is first when read
/// from its end; for an affine one it is the first class.
fn pairs_of(all: &[Factorization], is_numerical: bool) -> Vec<[Factorization; 2]> {
    let mut class: Vec<usize> = (0..all[0].len()).collect();
    let support =
        |factorization: &Factorization| Vec::from_iter((0..all[0].len()).filter(|&i| !factorization[i].is_zero()));
    for support in all.iter().map(support) {
        let joined: Vec<usize> = support.iter().map(|&i| class[i]).collect();
        class.iter_mut().filter(|own| joined.contains(own)).for_each(|own| *own = joined[0]);
    }
    let class_of = |factorization: &Factorization| class[support(factorization)[0]];
    let mut firsts: Vec<&Factorization> = Vec::new();
    for factorization in all {
        if firsts.iter().all(|first| class_of(first) != class_of(factorization)) {
            firsts.push(factorization);
        }
    }
    let from_the_end = all.iter().min_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    let centre = class_of(from_the_end.filter(|_| is_numerical).unwrap_or(&all[0]));
    let centre = firsts.remove(firsts.iter().position(|first| class_of(first) == centre).expect("it has a first"));
    firsts.into_iter().map(|other| [centre.clone(), other.clone()]).collect()
}
