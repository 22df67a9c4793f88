//! The Hilbert basis of a cone in the plane, from its continued fraction (Hirzebruch and Jung).
//!
//! From one ray to the other, each two neighbours u, v of the Hilbert basis are a basis of the lattice. The next is b·v − u,
//! for the least b that leaves it in the cone.

use crate::base::bytes::Bytes;
use crate::base::int::{dot, subtract_multiple};
use crate::base::limits::check_generator_count;
use crate::base::work;
use crate::lattice::Echelon;
use crate::{Budget, Int, Result, Vectors};

/// For the cone in Z² where two primitive forms are ≥ 0, in no order.
pub(super) fn hilbert_basis([first, second]: [&[Int]; 2], budget: &Budget) -> Result<Vectors> {
    let mut before = vec![-&first[1], first[0].clone()];
    if dot(second, &before).is_negative() {
        before.iter_mut().for_each(|x| *x = -&*x);
    }
    let mut height_before = dot(second, &before);
    // The neighbour of the ray of the first form has the value 1 under it, and is as near as can be to the other ray.
    let columns: Vec<Vec<Int>> = first.iter().map(|a| vec![a.clone()]).collect();
    let mut point = Echelon::new(&columns, budget)?.solve(&[Int::ONE]).expect("the form is primitive");
    let steps = dot(second, &point).div_floor(&height_before);
    subtract_multiple(&mut point, &steps, &before);
    let mut height = dot(second, &point);
    let mut basis = Vectors::from_rows(2, [before.clone(), point.clone()]);
    let each = height_before.bytes() + before.iter().chain(&point).map(Int::bytes).sum::<Bytes>() * 3;
    let mut memory = budget.reserve(0, "the Hilbert basis")?;
    let mut ticker = budget.ticker_of(12 * work::of_product(height_before.bits()));
    while height.is_positive() {
        ticker.tick()?;
        check_generator_count(basis.len())?;
        memory.resize((each * basis.len()).rounded_up(1 << 16))?;
        let b = height_before.div_ceil(&height);
        let next: Vec<Int> = point.iter().zip(&before).map(|(v, u)| v * &b - u).collect();
        let next_height = &height * b - height_before;
        height_before = std::mem::replace(&mut height, next_height);
        before = std::mem::replace(&mut point, next);
        basis.push(point.iter().cloned());
    }
    Ok(basis)
}
