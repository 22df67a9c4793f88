//! Graded Betti numbers: a row for each degree, rising, and a column for each index.

use super::scene::{Anchor, FAINT, Mark, Paint, Scene, node_width};
use super::{Picture, markup};
use crate::base::sorting;
use crate::{Element, Result, Semigroup};

const MAX_ROWS: usize = 50;
const ROW: f64 = 21.0;

pub(super) fn draw(semigroup: &Semigroup, characteristic: u64) -> Result<Picture> {
    let numbers = semigroup.betti_numbers(characteristic)?;
    let degrees: Vec<&Element> = sorting::distinct(numbers.graded.iter().map(|b| &b.degree));
    let per_row = degrees.len().div_ceil(MAX_ROWS);
    let mut sums = vec![vec![0; numbers.totals.len()]; degrees.len().div_ceil(per_row)];
    numbers
        .graded
        .iter()
        .for_each(|b| sums[degrees.partition_point(|degree| **degree < b.degree) / per_row][b.index] += b.rank);

    let width = numbers.totals.iter().map(|&total| node_width(&total.into())).fold(0.0, f64::max);
    let at = |index: usize, row: usize| ((index as f64 + 0.5) * (width + 18.0), -(row as f64 + 0.8) * ROW);
    let (right, top) = at(numbers.totals.len(), sums.len());
    let mut body = Scene::default();
    body.axis((0.0, 0.0), (right - width / 2.0, 0.0), "index");
    body.axis((0.0, 0.0), (0.0, top), "degree");
    body.small_text((-6.0, 30.0), "total", Anchor::End);
    for (index, total) in numbers.totals.iter().enumerate() {
        body.small_text((at(index, 0).0, 11.0), &format!("${index}$"), Anchor::Middle);
        body.text((at(index, 0).0, 30.0), &format!("${total}$"), Anchor::Middle);
    }
    for (row, (ranks, degrees)) in sums.iter().zip(degrees.chunks(per_row)).enumerate() {
        let y = at(0, row).1;
        body.path([(0.0, y), (right - width, y)], Paint::line(FAINT, 0.5));
        let last = degrees[1..].last().map_or(String::new(), |last| format!(" to ${}$", markup::element(last)));
        body.text((-6.0, y), &format!("${}${last}", markup::element(degrees[0])), Anchor::End);
        let shown = ranks.iter().enumerate().filter(|(_, rank)| **rank > 0);
        for (index, rank) in shown.clone() {
            body.mark(at(index, row), (width, ROW - 3.0), Mark::PLAIN);
            body.text(at(index, row), &format!("${rank}$"), Anchor::Middle);
        }
        if let [degree] = degrees {
            body.tag(1 + 2 * shown.count(), degree);
        }
    }
    let note =
        (per_row > 1).then(|| format!("There are {} degrees, so each row adds up {per_row} of them.", degrees.len()));
    let field = if characteristic == 0 { String::new() } else { format!(" in characteristic ${characteristic}$") };
    Ok(Picture::new(semigroup, &format!("The graded Betti numbers{field}"), body, Vec::new(), note))
}
