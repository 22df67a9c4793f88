//! Placing a graph in layers with few crossings (Sugiyama, Tagawa and Toda).
//!
//! An edge gets a waypoint in each layer that it passes, so that it runs between the nodes. Each layer is then
//! sorted by where its neighbours are, up and down in turn, and neighbours are swapped while that helps.

use crate::base::sorting;
const SWEEPS: usize = 24;

pub(super) struct Layout {
    /// For each node, and then each waypoint: its layer, and its distance from the middle in node pitches.
    pub(super) places: Vec<(usize, f64)>,
    /// For each edge, the nodes and waypoints along it.
    pub(super) routes: Vec<Vec<usize>>,
}

struct Graph {
    layers: Vec<Vec<usize>>,
    /// The neighbours of each node in the layer below, and above.
    neighbours: Vec<[Vec<usize>; 2]>,
    position: Vec<usize>,
}

impl Graph {
    /// The crossings of the edges at `left` with those at `right`, if they stand in this order.
    fn crossings(&self, left: usize, right: usize) -> usize {
        let on_side = |side: usize| {
            self.neighbours[left][side].iter().map(move |a| {
                self.neighbours[right][side].iter().filter(|b| self.position[**b] < self.position[*a]).count()
            })
        };
        (0..2).flat_map(on_side).sum()
    }

    fn all_crossings(&self) -> usize {
        self.layers
            .iter()
            .flat_map(|layer| {
                (0..layer.len()).flat_map(move |j| (0..j).map(move |i| self.crossings(layer[i], layer[j])))
            })
            .sum()
    }

    fn improve(&mut self, layer: usize, side: usize) {
        let mut nodes = std::mem::take(&mut self.layers[layer]);
        let mean = |node: usize| match &self.neighbours[node][side][..] {
            [] => self.position[node] as f64,
            others => others.iter().map(|&other| self.position[other] as f64).sum::<f64>() / others.len() as f64,
        };
        sorting::sort_by(&mut nodes, |&a, &b| mean(a).total_cmp(&mean(b)));
        for i in (0..4).flat_map(|_| 1..nodes.len()).collect::<Vec<_>>() {
            if self.crossings(nodes[i], nodes[i - 1]) < self.crossings(nodes[i - 1], nodes[i]) {
                nodes.swap(i - 1, i);
            }
        }
        nodes.iter().enumerate().for_each(|(position, &node)| self.position[node] = position);
        self.layers[layer] = nodes;
    }
}

/// Lays out nodes in the given layers; each edge leads to a higher one.
pub(super) fn layout(mut layer_of: Vec<usize>, edges: &[(usize, usize)]) -> Layout {
    let nodes = layer_of.len();
    let route = |&(from, to): &(usize, usize)| {
        let first = layer_of.len();
        layer_of.extend(layer_of[from] + 1..layer_of[to]);
        [from].into_iter().chain(first..layer_of.len()).chain([to]).collect::<Vec<_>>()
    };
    let routes: Vec<Vec<usize>> = edges.iter().map(route).collect();
    let height = layer_of.iter().max().map_or(0, |top| top + 1);
    let mut graph = Graph {
        layers: vec![Vec::new(); height],
        neighbours: vec![Default::default(); layer_of.len()],
        position: Vec::new(),
    };
    for (node, &layer) in layer_of.iter().enumerate() {
        graph.position.push(graph.layers[layer].len());
        graph.layers[layer].push(node);
    }
    for pair in routes.iter().flat_map(|route| route.windows(2)) {
        graph.neighbours[pair[1]][0].push(pair[0]);
        graph.neighbours[pair[0]][1].push(pair[1]);
    }
    let mut best = (graph.all_crossings(), graph.layers.clone());
    for side in (0..SWEEPS).map(|sweep| sweep % 2) {
        (0..height).for_each(|step| graph.improve(if side == 0 { step } else { height - 1 - step }, side));
        let crossings = graph.all_crossings();
        if crossings < best.0 {
            best = (crossings, graph.layers.clone());
        }
    }
    let mut places = vec![(0, 0.0); layer_of.len()];
    let room = |node: usize| if node < nodes { 1.0 } else { 0.4 };
    for (layer, members) in best.1.iter().enumerate() {
        let mut edge = -members.iter().map(|&node| room(node)).sum::<f64>() / 2.0;
        for &node in members {
            places[node] = (layer, edge + room(node) / 2.0);
            edge += room(node);
        }
    }
    Layout { places, routes }
}
