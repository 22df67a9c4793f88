//! Gomory's group relaxation of an integer program (*On the relation between integer and noninteger solutions to linear
//! programs*).
//!
//! At an optimal vertex, let the basic variables have any sign. What is left is to make them integers at the least cost:
//! a shortest path in a group whose order divides the determinant. If they then are ≥ 0, that is the optimum. This is so
//! for all right sides that lie deep in the cone of the basis, and for all of a network, whose group is trivial.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::simplex::Simplex;
use crate::base::bytes::Bytes;
use crate::base::{sorting, work};
use crate::{Budget, Error, Int, Result};

/// The work of trying one step, besides the sums of its class and its cost.
const STEP: work::Work = 200;

/// The numerators of the basic variables, modulo their denominator.
type Class = Vec<u64>;

/// One more of a variable that is not basic.
struct Step {
    cost: Int,
    class: Class,
    variable: usize,
}

/// A class with its cheapest path, which is that of `parent` and one more `step`.
struct Reached {
    cost: Int,
    class: Class,
    parent: usize,
    step: usize,
}

/// An optimal integer point, if there is any, for a `simplex` that is at an optimal vertex.
pub(crate) fn optimum(simplex: &Simplex, budget: &Budget) -> Result<Option<Vec<Int>>> {
    let denominator = simplex.denominator();
    let modulus = denominator.to_i64().ok_or_else(|| Error::refusal("the group of the best vertex is too large"))?;
    let class = |column: Vec<Int>| column.iter().map(|x| x.modulo(denominator).to_u64().expect("reduced")).collect();
    let mut point = simplex.vertex().0;
    let target: Class = class(simplex.column(point.len()));
    let mut steps = Vec::new();
    if target.iter().any(|x| *x != 0) {
        budget.spend(work::times(point.len() * target.len(), work::of_product(0)))?;
        steps.extend((0..point.len()).map(|j| Step {
            cost: simplex.loss(j),
            class: class(simplex.column(j)),
            variable: j,
        }));
        sorting::sort_by(&mut steps, |a, b| a.cost.cmp(&b.cost));
        let mut classes = FxHashSet::from_iter([vec![0; target.len()]]);
        steps.retain(|step| classes.insert(step.class.clone()));
    }
    let Some(times) = shortest_path(&steps, &target, modulus.cast_unsigned(), budget)? else { return Ok(None) };
    for (step, times) in steps.iter().zip(times).filter(|(_, times)| *times > 0) {
        point.iter_mut().zip(simplex.edge(step.variable)).for_each(|(x, rise)| *x += rise * times);
    }
    if point.iter().any(Int::is_negative) {
        return Err(Error::refusal(
            "the point that it finds is outside the polyhedron, which is too thin near its best vertex",
        ));
    }
    Ok(Some(point.iter().map(|x| x / denominator).collect()))
}

/// How often the cheapest path to `target` takes each of `steps`, which ascend in cost. This is Dijkstra's search, in which
/// a step from a class waits until the one before it has been tried.
fn shortest_path(steps: &[Step], target: &Class, modulus: u64, budget: &Budget) -> Result<Option<Vec<i64>>> {
    let zero = vec![0; target.len()];
    let mut seen = FxHashSet::from_iter([zero.clone()]);
    let mut reached = vec![Reached { cost: Int::ZERO, class: zero, parent: 0, step: 0 }];
    let mut queue = BinaryHeap::from_iter(steps.first().map(|step| Reverse((step.cost.clone(), 0, 0))));
    let cost_bytes = steps.last().map_or(Bytes(0), |step| step.cost.bytes());
    let each = Bytes(256) + Bytes::of_slice(target) * 2 + cost_bytes * 2;
    let mut memory = budget.reserve(0, "the group of a vertex")?;
    let mut ticker = budget.ticker_of(STEP + each.0 / 8);
    while reached[reached.len() - 1].class != *target {
        ticker.tick()?;
        let Some(Reverse((cost, parent, step))) = queue.pop() else { return Ok(None) };
        let from: &Reached = &reached[parent];
        if let Some(next) = steps.get(step + 1) {
            queue.push(Reverse((&from.cost + &next.cost, parent, step + 1)));
        }
        let class: Class = from.class.iter().zip(&steps[step].class).map(|(x, y)| (x + y) % modulus).collect();
        if seen.insert(class.clone()) {
            queue.push(Reverse((&cost + &steps[0].cost, reached.len(), 0)));
            reached.push(Reached { cost, class, parent, step });
            if reached.len().is_multiple_of(1 << 12) {
                budget.report("classes of the group reached", reached.len(), None)?;
            }
            memory.resize((each * reached.len()).rounded_up(1 << 16))?;
        }
    }
    let mut times = vec![0; steps.len()];
    let mut place = reached.len() - 1;
    while place > 0 {
        times[reached[place].step] += 1;
        place = reached[place].parent;
    }
    Ok(Some(times))
}
