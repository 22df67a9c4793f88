//! Points in floating point. Coordinate i is the exponent of generator i times its weight, so those of a relation sum
//! to 0.

/// The most generators.
pub(crate) const WIDTH: usize = 16;
pub(super) type Point = [f64; WIDTH];

pub(super) fn inner(a: &Point, b: &Point) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

#[inline(always)]
pub(super) fn plus_multiple(a: &Point, times: f64, b: &Point) -> Point {
    let mut sum = *a;
    for i in 0..WIDTH {
        sum[i] += times * b[i];
    }
    sum
}

/// Folds by halves, which is one vector instruction for each step.
#[inline(always)]
pub(super) fn fold(point: &Point, combine: impl Fn(f64, f64) -> f64) -> f64 {
    let mut quarter = [0.0; 4];
    for i in 0..4 {
        quarter[i] = combine(combine(point[i], point[i + 4]), combine(point[i + 8], point[i + 12]));
    }
    combine(combine(quarter[0], quarter[2]), combine(quarter[1], quarter[3]))
}

/// The lesser number, without the care for NaN that keeps `f64::min` from being one instruction.
#[inline(always)]
pub(super) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
