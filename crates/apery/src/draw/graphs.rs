//! The factorizations of an element in rows by length, joined by a minimal spanning tree for their distance.

use super::scene::{Anchor, GREY, Mark, NODE_HEIGHT, PALETTE, Paint, Scene, WHITE, node_width};
use super::{Picture, markup, too_large};
use crate::base::sorting;
use crate::ring::distance;
use crate::{Element, Error, Int, Remedy, Result, Semigroup};

const MAX_NODES: usize = 60;

pub(super) fn factorizations(semigroup: &Semigroup, element: &Element) -> Result<Picture> {
    let all = semigroup.minimal()?.factorizations(element, Some(MAX_NODES + 1))?.list.to_vec();
    match all.len() {
        0 => return Err(Error::input(format!("{element} is no element of the semigroup"))),
        count if count > MAX_NODES => {
            return Err(too_large(
                format!("there are more than {MAX_NODES} factorizations"),
                Remedy::CountFactorizations,
            ));
        }
        _ => {}
    }
    // Prim's algorithm.
    let (mut reached, mut edges) = (vec![0], Vec::new());
    while let Some(edge) = reached
        .iter()
        .flat_map(|&i| (0..all.len()).map(move |j| (i, j)))
        .filter(|(_, j)| !reached.contains(j))
        .map(|(i, j)| (distance(&all[i], &all[j]), i, j))
        .min()
    {
        reached.push(edge.2);
        edges.push(edge);
    }
    let longest = edges.iter().map(|edge| edge.0.clone()).max().unwrap_or_default();
    let (nodes, length): (Vec<Element>, _) =
        (all.iter().cloned().map(Element::Vector).collect(), |i: usize| all[i].iter().sum::<Int>());
    let lengths: Vec<Int> = sorting::distinct((0..all.len()).map(length));
    let width = nodes.iter().map(node_width).fold(0.0, f64::max);
    // Each factorization has a row of its own, so that an edge, which runs in the gutter on the right, meets no node.
    let mut order: Vec<usize> = (0..all.len()).collect();
    sorting::sort_by_key(&mut order, |&i| length(i));
    let y = |i: usize| order.iter().position(|&j| j == i).unwrap_or(0) as f64 * (NODE_HEIGHT + 8.0);
    let (mut body, mut dot, mut lanes) =
        (Scene::default(), String::from("graph factorizations {\n"), Vec::<Vec<(f64, f64)>>::new());
    sorting::sort_by(&mut edges, |a, b| (y(a.1) - y(a.2)).abs().total_cmp(&(y(b.1) - y(b.2)).abs()));
    for (d, i, j) in &edges {
        let (top, bottom) = (y(*i).min(y(*j)) + 4.0, y(*i).max(y(*j)) - 4.0);
        let lane = lanes
            .iter()
            .position(|lane| lane.iter().all(|span| span.1 < top || bottom < span.0))
            .unwrap_or(lanes.len());
        lanes.resize(lanes.len().max(lane + 1), Vec::new());
        lanes[lane].push((top, bottom));
        let (label, x) = (node_width(&longest.clone().into()), width / 2.0);
        let far = x + (lane as f64 + 0.8) * (label + 4.0);
        body.path(
            [(x, top), (far, top), (far, bottom), (x, bottom)],
            if *d == longest { Paint::line(PALETTE[1], 2.6) } else { Paint::line(GREY, 1.0) },
        );
        body.mark((far, top + 12.0), (label - 8.0, 13.0), Mark { is_round: false, paint: Paint::filled(WHITE) });
        body.text((far, top + 12.0), &format!("${}$", markup::number(d)), Anchor::Middle);
        dot += &format!(
            "  \"{}\" -- \"{}\" [label={d}{}];\n",
            nodes[*i],
            nodes[*j],
            if *d == longest { ", penwidth=3" } else { "" }
        );
    }
    for (i, node) in nodes.iter().enumerate() {
        body.mark((0.0, y(i)), (width, NODE_HEIGHT), Mark::PLAIN);
        body.text((0.0, y(i)), &format!("${}$", markup::element(node)), Anchor::Middle);
        dot += &format!("  \"{node}\";\n");
    }
    for first in lengths.iter().filter_map(|own| order.iter().find(|&&i| length(i) == *own)) {
        body.small_text(
            (-width / 2.0 - 8.0, y(*first)),
            &format!("length ${}$", markup::number(&length(*first))),
            Anchor::End,
        );
    }
    let title = format!(
        "The factorizations of ${}$, with catenary degree ${}$ (the thick edges),",
        markup::element(element),
        markup::number(&longest)
    );
    Ok(Picture { dot: Some(dot + "}\n"), ..Picture::new(&semigroup.minimal()?, &title, body, Vec::new(), None) })
}
