//! Rooted trees, growing to the right: the gluings of one semigroup, and the first levels of all semigroups.

use super::scene::{Anchor, FONT, GREY, Mark, NODE_HEIGHT, Paint, Scene};
use super::{Picture, markup};
use crate::{Budget, Error, Filter, Int, NumericalSemigroup, Result};

const MAX_GENUS: usize = 8;
const MAX_GENERATORS: usize = 40;

/// A node. Each comes after its parent, and a subtree is contiguous.
struct Node {
    parent: Option<usize>,
    /// Markup for the node, and for the edge to it.
    labels: [String; 2],
    is_marked: bool,
}

fn angled(generators: &[Int]) -> String {
    let shown: Vec<String> = generators.iter().take(9).map(markup::number).collect();
    format!("$⟨{}{}⟩$", shown.join(", "), if generators.len() > shown.len() { ", …" } else { "" })
}

fn drawn(nodes: &[Node]) -> (Scene, String) {
    let width = |label: &String| markup::width(label) * FONT + 14.0;
    let mut depths = vec![0; nodes.len()];
    nodes.iter().enumerate().for_each(|(i, node)| depths[i] = node.parent.map_or(0, |parent| depths[parent] + 1));
    let widest = |depth: usize, which: usize| {
        (0..nodes.len()).filter(|&i| depths[i] == depth).map(|i| width(&nodes[i].labels[which])).fold(0.0, f64::max)
    };
    let mut lefts = vec![0.0];
    (0..depths.iter().copied().max().unwrap_or(0))
        .for_each(|depth| lefts.push(lefts[depth] + widest(depth, 0) + widest(depth + 1, 1) + 18.0));
    // A node is level with its first child.
    let mut rows = vec![0.0; nodes.len()];
    (1..nodes.len())
        .for_each(|i| rows[i] = rows[i - 1] + if nodes[i].parent == Some(i - 1) { 0.0 } else { NODE_HEIGHT + 8.0 });
    let (mut body, mut dot) = (Scene::default(), String::from("digraph tree {\n  rankdir=LR;\n"));
    for (i, Node { parent, labels: [own, edge], is_marked }) in nodes.iter().enumerate() {
        let (left, y) = (lefts[depths[i]], rows[i]);
        dot +=
            &format!("  n{i} [label=\"{}\"{}];\n", markup::plain(own), if *is_marked { ", peripheries=2" } else { "" });
        if let Some(parent) = *parent {
            let (start, fork) =
                (lefts[depths[parent]] + width(&nodes[parent].labels[0]), left - widest(depths[i], 1) - 6.0);
            body.path([(start, rows[parent]), (fork, rows[parent]), (fork, y), (left, y)], Paint::line(GREY, 1.0));
            body.small_text((left - 5.0, y - 7.0), edge, Anchor::End);
            dot += &format!("  n{parent} -> n{i} [label=\"{}\"];\n", markup::plain(edge));
        }
        body.mark(
            (left + width(own) / 2.0, y),
            (width(own), NODE_HEIGHT),
            if *is_marked { Mark::STRONG } else { Mark::PLAIN },
        );
        body.text((left + width(own) / 2.0, y), own, Anchor::Middle);
    }
    (body, dot + "}\n")
}

pub(super) fn gluings(s: &NumericalSemigroup) -> Result<Picture> {
    let count = s.embedding_dimension()?;
    if count > MAX_GENERATORS {
        return Err(Error::limit(format!(
            "there are {count} minimal generators, which is over the limit of {MAX_GENERATORS} for a readable picture"
        )));
    }
    let (mut nodes, mut pending, mut has_choice) = (Vec::new(), vec![(s.minimal()?, None, String::new())], false);
    while let Some((part, parent, edge)) = pending.pop() {
        let found = part.first_gluings(2)?;
        has_choice |= found.len() > 1;
        for side in found.first().into_iter().flatten().rev() {
            let gcd = Int::gcd_of(side);
            pending.push((
                s.sibling(side.iter().map(|a| a / &gcd))?,
                Some(nodes.len()),
                format!("${}$", markup::number(&gcd)),
            ));
        }
        nodes.push(Node { parent, labels: [angled(part.generators()), edge], is_marked: found.is_empty() });
    }
    let ((body, dot), legend) = (
        drawn(&nodes),
        vec![
            Scene::key(Mark::STRONG, 14.0, "no gluing"),
            Scene::key(Mark::PLAIN, 14.0, "the sum of its two parts, each times the number on its edge"),
        ],
    );
    let note = has_choice.then(|| "Where there are several gluings, one is shown.".into());
    Ok(Picture { dot: Some(dot), ..Picture::new(&s.clone().into(), "A tree of gluings", body, legend, note) })
}

pub(super) fn semigroups(genus: usize, filter: Option<&Filter>, budget: &Budget) -> Result<Picture> {
    if genus > MAX_GENUS {
        return Err(Error::limit(format!("genus {genus} is over the limit of {MAX_GENUS} for a readable picture")));
    }
    let (mut nodes, mut pending) =
        (Vec::new(), vec![(NumericalSemigroup::new([1])?.with_budget(budget.clone()), None, 0)]);
    while let Some((s, parent, depth)) = pending.pop() {
        let frobenius = s.frobenius_number()?;
        for g in s.generators().iter().rev().filter(|g| **g > frobenius && depth < genus) {
            pending.push((s.remove(g)?, Some(nodes.len()), depth + 1));
        }
        let is_marked = filter.map_or(Ok(false), |filter| filter.matches(&s.clone().into()))?;
        nodes.push(Node { parent, labels: [angled(s.generators()), format!("${frobenius}$")], is_marked });
    }
    let ((body, dot), legend) =
        (drawn(&nodes), filter.iter().map(|_| Scene::key(Mark::STRONG, 14.0, "meets the condition")).collect());
    let title = format!("The numerical semigroups up to genus ${genus}$; each edge removes the generator on it");
    Ok(Picture { dot: Some(dot), ..Picture::titled(&title, body, legend, None) })
}
