//! Splits a problem into parts that no bundle, constraint or cost connects.
//!
//! Stacked one below the other, such parts do not cross, so their optima add up. Each part is
//! restated so that its given order is the start solution.

use super::{Between, Node, PinList, Problem, Solution};
use crate::digraph::{Components, Digraph};

/// An independent problem, and what its indices mean in the whole.
#[derive(Default)]
pub(super) struct Part {
    pub problem: Problem,
    first_layer: usize,
    whole_node: Vec<usize>,
    whole_pin: Vec<usize>,
}

/// The parts, smallest first, which keeps one hard part from starving the easy ones.
pub(super) fn split(whole: &Problem, start: &Solution) -> Vec<Part> {
    let sites = whole.pin_sites();
    let Components { members, component_of, .. } = connections(whole).weak_components();
    let mut parts: Vec<Part> = members.iter().map(|_| Part::default()).collect();

    let mut local_node = vec![0; whole.nodes.len()];
    let mut local_pin = vec![0; sites.len()];
    for (layer, nodes) in start.layers.iter().enumerate() {
        for &node in nodes {
            let part = &mut parts[component_of[node]];
            let west = part.adopt_pins(&start.west[node], whole.nodes[node].west.free, &mut local_pin);
            let east = part.adopt_pins(&start.east[node], whole.nodes[node].east.free, &mut local_pin);
            local_node[node] = part.adopt_node(node, layer, Node { west, east });
        }
    }
    for bundle in &whole.bundles {
        let pins = bundle.iter().map(|&pin| local_pin[pin]).collect();
        parts[component_of[sites[bundle[0]].node]].problem.bundles.push(pins);
    }
    for between in &whole.betweens {
        let [outer, middle, owner] =
            [between.outer, between.middle, between.owner].map(|node| local_node[node]);
        parts[component_of[between.owner]].problem.betweens.push(Between {
            outer,
            middle,
            owner,
            ..*between
        });
    }
    for &(a, b) in &whole.precedences {
        parts[component_of[a]].problem.precedences.push((local_node[a], local_node[b]));
    }
    for unit in whole.units.iter().filter(|unit| !unit.is_empty()) {
        parts[component_of[unit[0]]].problem.units.push(unit.iter().map(|&node| local_node[node]).collect());
    }
    parts.sort_by_key(|part| part.whole_node.len());
    parts
}

fn connections(problem: &Problem) -> Digraph {
    let sites = problem.pin_sites();
    let bundles = problem.bundles.iter().flat_map(|bundle| bundle.windows(2));
    let bundles = bundles.map(|pins| (sites[pins[0]].node, sites[pins[1]].node));
    let units = problem.units.iter().flat_map(|unit| unit.windows(2)).map(|pair| (pair[0], pair[1]));
    let betweens =
        problem.betweens.iter().flat_map(|term| [(term.outer, term.middle), (term.middle, term.owner)]);
    let all = bundles.chain(units).chain(betweens).chain(problem.precedences.iter().copied());
    Digraph::new(problem.nodes.len(), all)
}

impl Part {
    fn adopt_pins(&mut self, pins: &[usize], free: bool, local_pin: &mut [usize]) -> PinList {
        for &pin in pins {
            local_pin[pin] = self.whole_pin.len();
            self.whole_pin.push(pin);
        }
        PinList { pins: pins.iter().map(|&pin| local_pin[pin]).collect(), free }
    }

    /// Nodes must come layer by layer. Returns the node's index in this part.
    fn adopt_node(&mut self, whole_node: usize, layer: usize, node: Node) -> usize {
        let index = self.whole_node.len();
        if index == 0 {
            self.first_layer = layer;
        }
        self.problem.layers.resize(layer - self.first_layer + 1, Vec::new());
        self.problem.layers[layer - self.first_layer].push(index);
        self.problem.nodes.push(node);
        self.whole_node.push(whole_node);
        index
    }

    /// Puts a solution of this part below everything that is in `whole` so far.
    pub fn stack_below(&self, solution: &Solution, whole: &mut Solution) {
        for (layer, nodes) in whole.layers[self.first_layer..].iter_mut().zip(&solution.layers) {
            layer.extend(nodes.iter().map(|&node| self.whole_node[node]));
        }
        let whole_pins = |pins: &[usize]| pins.iter().map(|&pin| self.whole_pin[pin]).collect();
        for (node, &whole_node) in self.whole_node.iter().enumerate() {
            whole.west[whole_node] = whole_pins(&solution.west[node]);
            whole.east[whole_node] = whole_pins(&solution.east[node]);
        }
    }
}
