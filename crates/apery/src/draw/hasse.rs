//! The Hasse diagram of an Apéry set: w is covered by w + a, for the minimal generators a.

use super::scene::{Anchor, Mark, NODE_HEIGHT, PALETTE, Paint, Point, Scene, node_width};
use super::{Picture, apery_name, layers, markup, small_apery_set, too_large};
use crate::{Element, Int, NumericalSemigroup, Order, Remedy, Result, Semigroup};

const MAX_NODES: i64 = 300;
const MAX_EDGES: usize = 1200;
/// Seven patterns and six colours, so that no two of 42 generators look alike.
const DASHES: [&[f64]; 7] =
    [&[], &[6.0, 3.0], &[1.5, 2.5], &[7.0, 2.5, 1.5, 2.5], &[12.0, 3.0], &[3.0, 5.0], &[7.0, 2.0, 1.5, 2.0, 1.5, 2.0]];

fn edge_paint(kind: usize) -> Paint {
    Paint { dashes: DASHES[kind % DASHES.len()], ..Paint::line(PALETTE[kind % PALETTE.len()], 1.4) }
}

pub(super) fn draw(semigroup: &Semigroup, order: &Order) -> Result<Picture> {
    labelled(semigroup, order, None)
}

pub(super) fn kunz(s: &NumericalSemigroup) -> Result<Picture> {
    labelled(&s.clone().into(), &Order::apery(), Some(s.cofinite()?.multiplicity()))
}

/// With a `modulus`, each element is shown by its residue.
fn labelled(semigroup: &Semigroup, order: &Order, modulus: Option<&Int>) -> Result<Picture> {
    let label = |w: &Element| modulus.map_or(w.clone(), |m| (&w.coordinates()[0] % m).into());
    let (wrt, set) = small_apery_set(semigroup, order, MAX_NODES)?;
    let atoms: Vec<Element> =
        semigroup.minimal()?.generators().iter().filter(|a| set.binary_search(a).is_ok()).collect();
    let sum = |w: &Element, a: &Element| {
        semigroup.element(w.coordinates().iter().zip(a.coordinates()).map(|(x, y)| x + y).collect())
    };
    let covers = |from: usize| {
        atoms
            .iter()
            .enumerate()
            .filter_map(|(kind, a)| Some(((from, set.binary_search(&sum(&set[from], a)).ok()?), kind)))
            .collect::<Vec<_>>()
    };
    let (edges, kinds): (Vec<(usize, usize)>, Vec<usize>) = (0..set.len()).flat_map(covers).unzip();
    if edges.len() > MAX_EDGES {
        return Err(too_large(format!("the diagram has {} edges", edges.len()), Remedy::TypeSet));
    }
    // Each element's layer is the length of the longest chain below it.
    let mut layer_of = vec![0; set.len()];
    while let Some(&(from, to)) = edges.iter().find(|&&(from, to)| layer_of[to] <= layer_of[from]) {
        layer_of[to] = layer_of[from] + 1;
    }
    let is_maximal = |node: usize| edges.iter().all(|&(from, _)| from != node);
    let layout = layers::layout(layer_of, &edges);

    let width = set.iter().map(|w| node_width(&label(w))).fold(0.0, f64::max);
    let (height, breadth) =
        layout.places.iter().fold((0, 0.0), |(top, half): (usize, f64), place| (top.max(place.0), half.max(place.1)));
    // A long, thin diagram lies on its side, as in the paper. A broad one needs steeper edges.
    let is_lying = height as f64 > 4.0 * breadth + 2.0;
    let rise = (breadth * (width + 14.0) / 4.0).clamp(30.0, 90.0);
    let at = |node: usize, along: f64| -> Point {
        let (layer, offset) = (layout.places[node].0 as f64, layout.places[node].1);
        if is_lying {
            (layer * (width + rise) + along * width, -offset * (NODE_HEIGHT + 20.0))
        } else {
            (offset * (width + 14.0), -layer * (NODE_HEIGHT + rise) - along * NODE_HEIGHT)
        }
    };
    let mut body = Scene::default();
    for (route, &kind) in layout.routes.iter().zip(&kinds) {
        // An edge leaves and enters a layer at its border, so it passes under no other node.
        let ends = route.windows(2).flat_map(|pair| [at(pair[0], 0.5), at(pair[1], -0.5)]);
        body.path(ends.collect::<Vec<_>>(), edge_paint(kind));
    }
    set.iter().enumerate().for_each(|(node, w)| {
        body.node(at(node, 0.0), width, &label(w), if is_maximal(node) { Mark::STRONG } else { Mark::PLAIN });
        body.tag(2, w);
    });
    let key = |(kind, a): (usize, &Element)| {
        let mut key = Scene::default();
        key.path([(0.0, 0.0), (34.0, 0.0)], edge_paint(kind));
        key.text((39.0, 0.0), &format!("$+{}$", markup::element(&label(a))), Anchor::Start);
        key
    };
    let legend = [Scene::key(Mark::STRONG, 14.0, if modulus.is_some() { "maximal" } else { "type set" })]
        .into_iter()
        .chain(atoms.iter().enumerate().map(key))
        .collect();

    let name = |w: &Element| if let Element::Number(n) = label(w) { n.to_string() } else { format!("\"{w}\"") };
    let nodes = set
        .iter()
        .enumerate()
        .map(|(node, w)| format!("  {}{};\n", name(w), if is_maximal(node) { " [peripheries=2]" } else { "" }));
    let arrows = edges.iter().zip(&kinds).map(|(&(from, to), &kind)| {
        format!(
            "  {} -> {} [label={}, color=\"#{:06X}\"];\n",
            name(&set[from]),
            name(&set[to]),
            name(&atoms[kind]),
            PALETTE[kind % PALETTE.len()]
        )
    });
    let dot = format!(
        "digraph hasse {{\n  rankdir={};\n{}}}\n",
        if is_lying { "LR" } else { "BT" },
        nodes.chain(arrows).collect::<String>()
    );
    Ok(Picture {
        dot: Some(dot),
        ..Picture::new(
            semigroup,
            &modulus
                .map_or(format!("{} under $≤_{{S}}$", apery_name(&wrt)), |m| format!("The Kunz poset modulo ${m}$")),
            body,
            legend,
            None,
        )
    })
}
