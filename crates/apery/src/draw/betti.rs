//! Graded Betti numbers: a column for each index, and a row for each degree. Those rise, but for the rows of a Betti table.

use super::scene::{Anchor, FAINT, Mark, Paint, Scene, node_width};
use super::{Picture, markup};
use crate::base::sorting;
use crate::{BettiNumbers, BettiTable, Element, Result, Semigroup};

const MAX_ROWS: usize = 50;
const ROW: f64 = 21.0;

pub(super) fn draw(semigroup: &Semigroup, characteristic: u64) -> Result<Picture> {
    let numbers = semigroup.betti_numbers(characteristic)?;
    let rows = match BettiTable::of_ring(semigroup, &numbers)? {
        Some(table) => Rows::of_table(table),
        None => Rows::of_degrees(&numbers),
    };
    Ok(picture(semigroup, "The graded Betti numbers", characteristic, &numbers, rows))
}

pub(super) fn draw_tangent_cone(semigroup: &Semigroup, characteristic: u64) -> Result<Picture> {
    let numbers = semigroup.numerical()?.tangent_cone_betti_numbers(characteristic)?;
    let rows = Rows::of_table(BettiTable::of_tangent_cone(&numbers));
    Ok(picture(semigroup, "The Betti numbers of the tangent cone", characteristic, &numbers, rows))
}

struct Rows {
    /// Each with its ranks by index, ascending.
    labelled: Vec<(Element, Vec<u64>)>,
    is_table: bool,
}

impl Rows {
    fn of_table(table: BettiTable) -> Self {
        let fits = table.rows.len() <= MAX_ROWS;
        let shown = table.rows.into_iter().filter(|(_, ranks)| fits || ranks.iter().any(|rank| *rank > 0));
        Rows { labelled: shown.map(|(row, ranks)| (row.into(), ranks)).collect(), is_table: true }
    }

    fn of_degrees(numbers: &BettiNumbers) -> Self {
        let degrees: Vec<&Element> = sorting::distinct(numbers.graded.iter().map(|b| &b.degree));
        let mut labelled =
            Vec::from_iter(degrees.iter().map(|&degree| (degree.clone(), vec![0; numbers.totals.len()])));
        for betti in &numbers.graded {
            labelled[degrees.partition_point(|degree| **degree < betti.degree)].1[betti.index] += betti.rank;
        }
        Rows { labelled, is_table: false }
    }
}

fn picture(semigroup: &Semigroup, title: &str, characteristic: u64, numbers: &BettiNumbers, rows: Rows) -> Picture {
    let per_row = rows.labelled.len().div_ceil(MAX_ROWS);
    let count = rows.labelled.len().div_ceil(per_row);
    let width = numbers.totals.iter().map(|&total| node_width(&total.into())).fold(0.0, f64::max);
    let at = |index: usize, row: usize| ((index as f64 + 0.5) * (width + 18.0), -(row as f64 + 0.8) * ROW);
    let (right, top) = at(numbers.totals.len(), count);
    let mut body = Scene::default();
    // A table has its heading on top.
    let (index_at, total_at) = if rows.is_table { (top - 30.0, top - 6.0) } else { (11.0, 30.0) };
    if rows.is_table {
        body.small_text((-6.0, index_at), "index", Anchor::End);
    } else {
        body.axis((0.0, 0.0), (right - width / 2.0, 0.0), "index");
        body.axis((0.0, 0.0), (0.0, top), "degree");
    }
    body.small_text((-6.0, total_at), "total", Anchor::End);
    for (index, total) in numbers.totals.iter().enumerate() {
        body.small_text((at(index, 0).0, index_at), &format!("${index}$"), Anchor::Middle);
        body.text((at(index, 0).0, total_at), &format!("${total}$"), Anchor::Middle);
    }
    for (place, merged) in rows.labelled.chunks(per_row).enumerate() {
        let row = if rows.is_table { count - 1 - place } else { place };
        let y = at(0, row).1;
        body.path([(0.0, y), (right - width, y)], Paint::line(FAINT, 0.5));
        let last = merged[1..].last().map_or(String::new(), |(last, _)| format!(" to ${}$", markup::element(last)));
        body.text((-6.0, y), &format!("${}${last}", markup::element(&merged[0].0)), Anchor::End);
        let sum = |index: usize| (index, merged.iter().map(|(_, ranks)| ranks[index]).sum::<u64>());
        let shown = (0..numbers.totals.len()).map(sum).filter(|(_, rank)| *rank > 0);
        for (index, rank) in shown.clone() {
            body.mark(at(index, row), (width, ROW - 3.0), Mark::PLAIN);
            body.text(at(index, row), &format!("${rank}$"), Anchor::Middle);
        }
        if let ([(degree, _)], false) = (merged, rows.is_table) {
            body.tag(1 + 2 * shown.count(), degree);
        }
    }
    let all = rows.labelled.len();
    let note = (per_row > 1).then(|| format!("There are {all} degrees, so each row adds up {per_row} of them."));
    let field = if characteristic == 0 { String::new() } else { format!(" in characteristic ${characteristic}$") };
    let mut legend = Vec::new();
    if rows.is_table {
        legend.push(Scene::paragraph("Row $j$ has degree $i + j$ at index $i$.", 480.0));
    }
    Picture::new(semigroup, &format!("{title}{field}"), body, legend, note)
}
