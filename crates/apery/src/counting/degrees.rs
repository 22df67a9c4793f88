//! How many lattice points of each degree lie in the half-open parallelepiped of a simplicial cone.
//!
//! With D the determinant, those points are the Σ λ_j·v_j / D, where λ runs through a group of order D. A step in that group
//! adds a fixed degree, and takes off that of v_j wherever λ_j passes D. An open facet has 0 < λ_j ≤ D, so there λ_j − 1 is kept.

use crate::base::int::small_gcd;
use crate::base::simd::vectorized;
use crate::base::work::{self, Work};

/// A determinant, and the sum of the degrees of the vertices, are below this.
pub(super) const BOUND: u32 = 1 << 30;
/// So many multiples of a step are followed side by side.
const LANES: usize = 32;

/// A point or a step: its λ, and its degree.
#[derive(Clone)]
struct Point {
    lambda: Vec<u32>,
    degree: u32,
}

/// The points `start` + Σ k_i·step_i, with each k_i below its count.
#[derive(Clone)]
pub(super) struct Points {
    determinant: u32,
    /// Of the vertices.
    pub(super) degrees: Vec<u32>,
    start: Point,
    steps: Vec<(Point, u32)>,
}

/// Makes `rows` into steps whose multiples sum to each element of their group modulo its order in one way. That is an
/// echelon form, which ends as soon as the group is whole.
fn cycles(mut rows: impl Iterator<Item = Vec<u32>>, order: u32) -> Vec<(Vec<u32>, u32)> {
    let reduced = |number: u64| (number % u64::from(order)) as u32;
    let mut seen: Vec<Vec<u32>> = Vec::new();
    // Most groups are cyclic, and have a generator at hand.
    for row in rows.by_ref() {
        if row.iter().fold(order, |common, x| if common == 1 { 1 } else { small_gcd(*x, common) }) == 1 {
            return vec![(row, order)];
        }
        if row.iter().any(|x| *x != 0) {
            seen.push(row);
        }
    }
    let mut cycles = Vec::new();
    let mut left = order;
    for column in 0..seen[0].len() {
        let mut pivot = vec![0; seen[0].len()];
        for row in &mut seen {
            while row[column] != 0 {
                let times = u64::from(order - pivot[column] / row[column]);
                for (x, y) in pivot[column..].iter_mut().zip(&row[column..]) {
                    *x = reduced(u64::from(*x) + times * u64::from(*y));
                }
                std::mem::swap(&mut pivot, row);
            }
        }
        let count = order / small_gcd(pivot[column], order);
        if count > 1 {
            seen.push(pivot.iter().map(|x| reduced(u64::from(*x) * u64::from(count))).collect());
            cycles.push((pivot, count));
            left /= count;
        }
        if left == 1 {
            break;
        }
    }
    cycles
}

impl Points {
    /// `generators` are some λ that generate the group, whose order is above 1.
    pub(super) fn new(
        determinant: u32,
        degrees: Vec<u32>,
        is_open: impl Fn(usize) -> bool,
        generators: impl Iterator<Item = Vec<u32>>,
    ) -> Self {
        let mut start = Point { lambda: vec![0; degrees.len()], degree: 0 };
        for facet in (0..degrees.len()).filter(|&facet| is_open(facet)) {
            start.lambda[facet] = determinant - 1;
            start.degree += degrees[facet];
        }
        let mut points = Points { determinant, degrees, start, steps: Vec::new() };
        for (lambda, count) in cycles(generators, determinant) {
            points.steps.push((points.multiple(&lambda, 1), count));
        }
        // The longest cycle is the one that the lanes follow.
        let longest = (0..points.steps.len()).max_by_key(|&place| points.steps[place].1).unwrap_or(0);
        points.steps.swap(0, longest);
        points
    }

    fn multiple(&self, lambda: &[u32], times: u32) -> Point {
        let determinant = u64::from(self.determinant);
        let scaled = |x: &u32| if times == 1 { *x } else { (u64::from(*x) * u64::from(times) % determinant) as u32 };
        let lambda: Vec<u32> = lambda.iter().map(scaled).collect();
        let sum: u64 = lambda.iter().zip(&self.degrees).map(|(x, degree)| u64::from(*x) * u64::from(*degree)).sum();
        Point { lambda, degree: (sum / determinant) as u32 }
    }

    #[inline(always)]
    fn advance(&self, point: &mut Point, step: &Point) {
        let mut passed = 0;
        for ((x, step), degree) in point.lambda.iter_mut().zip(&step.lambda).zip(&self.degrees) {
            let passes = u32::from(*x + step >= self.determinant).wrapping_neg();
            *x = *x + step - (passes & self.determinant);
            passed += passes & degree;
        }
        point.degree = point.degree + step.degree - passed;
    }

    pub(super) fn len(&self) -> u32 {
        self.steps.iter().map(|(_, count)| count).product()
    }

    pub(super) fn work(&self) -> Work {
        let each = if self.steps[0].1 as usize >= 2 * LANES { 1 } else { 4 };
        work::times(self.len() as usize, each * (1 + self.degrees.len() as Work / 12)) + 200
    }

    /// Keeps about half of them, and returns the others.
    pub(super) fn split_off(&mut self) -> Self {
        let last = self.steps.iter().rposition(|(_, count)| *count > 1).expect("there are several points");
        let kept = self.steps[last].1 / 2;
        let mut others = self.clone();
        self.advance(&mut others.start, &self.multiple(&self.steps[last].0.lambda, kept));
        others.steps[last].1 -= kept;
        self.steps[last].1 = kept;
        others
    }

    /// Adds each to the entry of its degree. The last entry takes all higher degrees.
    pub(super) fn tally(&self, counts: &mut [u64]) {
        vectorized(
            #[inline(always)]
            || {
                // For each cycle: its count, and the point with the later cycles as they are and the earlier ones at 0.
                let mut states = vec![(0, self.start.clone()); self.steps.len()];
                loop {
                    self.follow_first_cycle(&mut states[0].1, counts);
                    let goes_on = |level: &usize| states[*level].0 + 1 < self.steps[*level].1;
                    let Some(level) = (1..states.len()).find(goes_on) else { return };
                    let (earlier, [(count, point), ..]) = states.split_at_mut(level) else { return };
                    *count += 1;
                    self.advance(point, &self.steps[level].0);
                    for (count, own) in earlier {
                        *count = 0;
                        own.lambda.copy_from_slice(&point.lambda);
                        own.degree = point.degree;
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn follow_first_cycle(&self, point: &mut Point, counts: &mut [u64]) {
        let (step, count) = (&self.steps[0].0, self.steps[0].1 as usize);
        let last = counts.len() - 1;
        if count < 2 * LANES {
            for _ in 0..count {
                counts[last.min(point.degree as usize)] += 1;
                self.advance(point, step);
            }
            return;
        }
        let mut lambdas = vec![[0; LANES]; self.degrees.len()];
        let mut degrees = [0; LANES];
        for (lane, degree) in degrees.iter_mut().enumerate() {
            lambdas.iter_mut().zip(&point.lambda).for_each(|(lanes, x)| lanes[lane] = *x as i32);
            *degree = point.degree;
            self.advance(point, step);
        }
        let stride = self.multiple(&step.lambda, LANES as u32);
        let determinant = self.determinant as i32;
        for _ in 0..count / LANES {
            degrees.iter().for_each(|degree| counts[last.min(*degree as usize)] += 1);
            let mut next = [stride.degree; LANES];
            for ((lanes, step), own) in lambdas.iter_mut().zip(&stride.lambda).zip(&self.degrees) {
                let beyond = *step as i32 - determinant;
                for (x, degree) in lanes.iter_mut().zip(&mut next) {
                    let stays = (*x + beyond) >> 31;
                    *x += beyond + (stays & determinant);
                    *degree = degree.wrapping_sub(!stays as u32 & own);
                }
            }
            degrees.iter_mut().zip(next).for_each(|(degree, change)| *degree = degree.wrapping_add(change));
        }
        degrees[..count % LANES].iter().for_each(|degree| counts[last.min(*degree as usize)] += 1);
    }
}
