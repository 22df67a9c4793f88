//! A divisor complex, with its vertices on a circle. Faces overlap in the plane, so each facet is also shown alone.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::scene::{Anchor, FAINT, INK, Mark, PALETTE, Paint, Point, Scene, node_width};
use super::{Picture, markup, too_large};
use crate::base::sorting;
use crate::{Element, Error, Remedy, Result, Semigroup};

const MAX_FACETS: usize = 60;
const MAX_VERTICES: usize = 24;

fn pairs(facet: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    (0..facet.len()).flat_map(move |j| (0..j).map(move |i| (facet[i], facet[j])))
}

pub(super) fn draw(semigroup: &Semigroup, element: &Element) -> Result<Picture> {
    let (complex, generators) =
        (semigroup.divisor_complex(element.clone())?, semigroup.generators().iter().collect::<Vec<_>>());
    let vertices: Vec<usize> = sorting::distinct(complex.facets.iter().flatten().copied());
    if complex.facets.is_empty() {
        return Err(Error::input(format!("{element} is not in the semigroup, so its complex has no face to draw")));
    }
    if complex.facets.len() > MAX_FACETS || vertices.len() > MAX_VERTICES {
        return Err(too_large(
            format!("the complex has {} facets on {} vertices", complex.facets.len(), vertices.len()),
            Remedy::ListFacets,
        ));
    }
    let at = |vertex: usize, radius: f64| -> Point {
        let angle = TAU * vertices.partition_point(|&v| v < vertex) as f64 / vertices.len() as f64;
        (radius * angle.sin(), -radius * angle.cos())
    };
    let faces = |facets: &[Vec<usize>], radius: f64| {
        let mut scene = Scene::default();
        for facet in facets.iter().filter(|facet| facet.len() > 2) {
            scene.path(
                facet.iter().map(|&v| at(v, radius)).collect::<Vec<_>>(),
                Paint { opacity: 0.2, ..Paint::filled(PALETTE[0]) },
            );
        }
        let edges: BTreeSet<(usize, usize)> = facets.iter().flat_map(|facet| pairs(facet)).collect();
        edges.iter().for_each(|&(a, b)| {
            scene.path([at(a, radius), at(b, radius)], Paint::line(INK, if facets.len() > 1 { 1.2 } else { 0.8 }))
        });
        (scene, edges)
    };
    let width = vertices.iter().map(|&v| node_width(&generators[v - 1])).fold(0.0, f64::max);
    let radius = (vertices.len() as f64 * (width + 30.0) / TAU * 1.3).max(70.0);
    let (mut whole, edges) = faces(&complex.facets, radius);
    for &vertex in &vertices {
        let ((x, y), (dx, dy)) = (at(vertex, radius), at(vertex, 1.0));
        whole.node((x, y), width, &generators[vertex - 1], Mark::PLAIN);
        whole.text((x + dx * (width / 2.0 + 16.0), y + dy * 26.0), &format!("$a_{{{vertex}}}$"), Anchor::Middle);
    }
    let alone = |facet: &Vec<usize>| {
        let (mut scene, _) = faces(std::slice::from_ref(facet), 26.0);
        let dot = |vertex| Mark {
            is_round: true,
            paint: if facet.contains(vertex) { Paint::filled(INK) } else { Paint::line(FAINT, 0.8) },
        };
        vertices.iter().for_each(|vertex| scene.mark(at(*vertex, 26.0), (6.0, 6.0), dot(vertex)));
        let indices: Vec<String> = facet.iter().map(usize::to_string).collect();
        scene.text(
            (0.0, 42.0),
            &if facet.is_empty() { "empty".into() } else { format!("${}$", indices.join(",")) },
            Anchor::Middle,
        );
        scene
    };
    let facets = Scene::flow(complex.facets.iter().map(alone), whole.width().max(480.0), (22.0, 14.0));
    let body = Scene::flow([whole, Scene::paragraph("Its facets:", 480.0), facets], 0.0, (0.0, 14.0));
    let ranks = complex.reduced_homology.iter().zip(-1..).filter(|(rank, _)| **rank > 0);
    let ranks: Vec<String> =
        ranks.map(|(rank, dimension): (_, i32)| format!("rank ${rank}$ in dimension ${dimension}$")).collect();
    let homology = Scene::paragraph(
        &format!("Reduced homology: {}.", if ranks.is_empty() { "none".into() } else { ranks.join(", ") }),
        480.0,
    );

    let nodes = vertices.iter().map(|&v| format!("  {v} [label=\"{}\"];\n", generators[v - 1]));
    let lines = nodes.chain(edges.iter().map(|(a, b)| format!("  {a} -- {b};\n")));
    let dot = format!("graph complex {{\n  label=\"facets {:?}\";\n{}}}\n", complex.facets, lines.collect::<String>());
    let title = format!("The divisor complex of ${}$", markup::element(element));
    Ok(Picture { dot: Some(dot), ..Picture::new(semigroup, &title, body, vec![homology], None) })
}
