//! A staircase too large for points, by its outline. Its shape changes only at the corners' exponents, so each
//! slice stands for a whole range of the further variables.

use super::scene::{Anchor, GREY, Mark, PALETTE, Paint, SHADE, Scene};
use super::{Picture, markup, too_large};
use crate::base::sorting;
use crate::{Int, Remedy, Result, Semigroup};

const MAX_SLICES: usize = 40;
const MAX_STEPS: usize = 30;
/// The least distance between two ticks, so that their labels stay apart.
const MIN_STEP: f64 = 16.0;

/// For each further variable, the exponents from the first up to the second, which is left out.
type Ranges = Vec<(Int, Int)>;

/// The corners that bound the slice at the start of `ranges`, by ascending first exponent.
fn steps(corners: &[Vec<Int>], ranges: &Ranges) -> Vec<[Int; 2]> {
    let applies = |c: &&Vec<Int>| {
        c.iter().skip(2).enumerate().all(|(i, e)| e <= ranges.get(i).map_or(&Int::ZERO, |(from, _)| from))
    };
    let plane = sorting::distinct(
        corners.iter().filter(applies).map(|c| [c[0].clone(), c.get(1).cloned().unwrap_or_default()]),
    );
    let mut steps: Vec<[Int; 2]> = Vec::new();
    for corner in plane {
        steps.extend(steps.last().is_none_or(|last| corner[1] < last[1]).then_some(corner));
    }
    steps
}

pub(super) fn draw(semigroup: &Semigroup, title: &str, names: &[String], corners: &[Vec<Int>]) -> Result<Picture> {
    let refuse = || {
        too_large(
            format!("the staircase has {} corners in {} variables", corners.len(), names.len()),
            Remedy::ListCorners,
        )
    };
    if corners.len() > MAX_SLICES * MAX_STEPS {
        return Err(refuse());
    }
    let mut slices: Vec<Ranges> = vec![Vec::new()];
    for variable in 2..names.len() {
        let cuts: Vec<Int> = sorting::distinct(corners.iter().map(|c| c[variable].clone()).chain([Int::ZERO]));
        let extended = slices.iter().flat_map(|ranges| {
            cuts.windows(2).map(|pair| [&ranges[..], &[(pair[0].clone(), pair[1].clone())]].concat())
        });
        slices = extended.filter(|ranges| steps(corners, ranges)[0] != [0, 0]).take(MAX_SLICES + 1).collect();
        if slices.len() > MAX_SLICES {
            return Err(refuse());
        }
    }
    let whole = [0, 1].map(|axis| corners.iter().filter_map(|c| c.get(axis)).max().cloned().unwrap_or(Int::ONE));
    let side = if slices.len() == 1 { 320.0 } else { 130.0 };
    let panels = slices.iter().map(|ranges| {
        Some(steps(corners, ranges))
            .filter(|steps| steps.len() <= MAX_STEPS)
            .map(|steps| slice(steps, ranges, names, &whole, side))
    });
    let body = Scene::flow(panels.collect::<Option<Vec<_>>>().ok_or_else(refuse)?, 900.0, (26.0, 20.0));
    let region = Mark { is_round: false, ..Mark::PLAIN };
    let legend =
        vec![Scene::key(region, 14.0, "standard monomials"), Scene::key(Mark::CORNER, 9.0, "corner of the slice")];
    let note = "The staircase is too large for points, so it is drawn by its outline. Each axis has its own scale, and narrow steps are widened.";
    Ok(Picture::new(semigroup, title, body, legend, Some(note.into())))
}

fn slice(mut steps: Vec<[Int; 2]>, ranges: &Ranges, names: &[String], whole: &[Int; 2], side: f64) -> Scene {
    if names.len() == 1 {
        steps.insert(0, [Int::ZERO, Int::ONE]);
    }
    let places = |axis: usize, values: Vec<&Int>| {
        let to_scale = |n: &Int| (n * 1000 / &whole[axis]).to_i64().unwrap_or(0) as f64 / 1000.0 * side;
        let widths = values.windows(2).map(|pair| to_scale(&(pair[1] - pair[0])).max(MIN_STEP));
        [0.0]
            .into_iter()
            .chain(widths.scan(0.0, |sum, width| Some(*sum + width).inspect(|next| *sum = *next)))
            .collect::<Vec<f64>>()
    };
    let across = places(0, steps.iter().map(|c| &c[0]).collect());
    let up: Vec<f64> = places(1, steps.iter().rev().map(|c| &c[1]).collect()).into_iter().rev().map(|y| -y).collect();
    let mut scene = Scene::default();
    let border = (1..steps.len()).flat_map(|i| [(across[i - 1], up[i - 1]), (across[i], up[i - 1])]);
    scene.path(
        border.chain([(across[steps.len() - 1], 0.0), (0.0, 0.0)]).collect::<Vec<_>>(),
        Paint::filled(SHADE).outlined(PALETTE[0], 1.4),
    );
    let ends = [(across[steps.len() - 1] + 22.0, 0.0), (0.0, up[0] - 22.0)];
    names.iter().zip(ends).for_each(|(name, end)| scene.axis((0.0, 0.0), end, &format!("${name}$")));
    for ((corner, x), y) in steps.iter().zip(across).zip(up).skip(usize::from(names.len() == 1)) {
        scene.path([(0.0, y), (x, y), (x, 0.0)], Paint { dashes: &[2.0, 3.0], ..Paint::line(GREY, 0.6) });
        scene.mark((x, y), (9.0, 9.0), Mark::CORNER);
        scene.small_text((x, 9.0), &format!("${}$", markup::number(&corner[0])), Anchor::Hanging);
        scene.small_text((-9.0, y), &format!("${}$", markup::number(&corner[1])), Anchor::End);
    }
    let (low, high) = scene.bounds();
    for (line, ((from, to), name)) in ranges.iter().zip(&names[2.min(names.len())..]).enumerate() {
        scene.text(
            (low.0, high.1 + 14.0 + 18.0 * line as f64),
            &format!("${} ≤ {name} < {}$", markup::number(from), markup::number(to)),
            Anchor::Start,
        );
    }
    scene
}
