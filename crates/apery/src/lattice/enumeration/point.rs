//! Points in floating point, of a fixed width that vector instructions take whole.

pub(crate) const WIDTH: usize = 16;
pub(crate) type Point = [f64; WIDTH];

/// The first coordinates of a point, with zeros after them.
pub(crate) fn padded(coordinates: &[f64]) -> Point {
    std::array::from_fn(|i| coordinates.get(i).copied().unwrap_or(0.0))
}

pub(crate) fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

#[inline(always)]
pub(crate) fn plus_multiple(a: &Point, times: f64, b: &Point) -> Point {
    let mut sum = *a;
    for i in 0..WIDTH {
        sum[i] += times * b[i];
    }
    sum
}

/// Folds by halves, which is one vector instruction for each step.
#[inline(always)]
pub(crate) fn fold(point: &Point, combine: impl Fn(f64, f64) -> f64) -> f64 {
    let mut quarter = [0.0; 4];
    for i in 0..4 {
        quarter[i] = combine(combine(point[i], point[i + 4]), combine(point[i + 8], point[i + 12]));
    }
    combine(combine(quarter[0], quarter[2]), combine(quarter[1], quarter[3]))
}

/// The lesser number, without the care for NaN that keeps `f64::min` from being one instruction.
#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
