//! From the ordered working graph to a [`PlacementTask`].

use super::{PlacementLink, PlacementNode, PlacementTask};
use crate::arena::{Arena, Id};
use crate::collections::{Groups, Ordered};
use crate::graph::options::Side;
use crate::layered::{CLEARANCE, Kind, LGraph, LNodeId, Level};

/// Also returns the working node for each of the task's.
pub(super) fn state(graph: &LGraph, level: &Level) -> (PlacementTask, Vec<LNodeId>) {
    let mut number: Arena<LNodeId, usize> = Arena::filled(graph.nodes.len(), 0);
    let (mut layers, mut nodes) =
        (Vec::with_capacity(graph.layers.len()), Vec::with_capacity(graph.nodes.len()));
    let loops = graph.self_loop_dummies();
    for layer in &graph.layers {
        layers.push(nodes.len()..nodes.len() + layer.len());
        // What the next regular node still owes to the one above it, beyond the dummies between them.
        let mut owed = 0.0_f64;
        for (place, &id) in layer.iter().enumerate() {
            let node = &graph[id];
            let below = node.size.height + node.margin.bottom;
            owed =
                if is_regular(graph, id) { level.spacing.node_node } else { owed - node.margin.top - below };
            let distance = |&next: &LNodeId| {
                let mut spacing = spacing_between(graph, level, &loops, [id, next]);
                if node.kind.is_dummy() && is_regular(graph, next) {
                    spacing = spacing.max(owed);
                }
                owed -= spacing;
                below + spacing + graph[next].margin.top
            };
            number[id] = nodes.len();
            let is_dummy = node.kind.is_dummy();
            nodes.push(PlacementNode {
                above: node.margin.top,
                below,
                distance: layer.get(place + 1).map(distance),
                is_dummy,
            });
        }
    }

    let (mut links, mut ties) = (Vec::with_capacity(graph.links.len()), Vec::new());
    for link in &graph.links {
        let [from, to] =
            if graph[link.from].side == Side::West { [link.to, link.from] } else { [link.from, link.to] }
                .map(|port| &graph[port]);
        let priority = graph[link.edge].options.straightness_priority;
        let stated = PlacementLink {
            from: number[from.node],
            from_offset: from.anchor.y,
            to: number[to.node],
            to_offset: to.anchor.y,
            priority,
        };
        if from.side != to.side {
            links.push(stated);
        } else if from.node != to.node {
            ties.push(stated);
        }
    }
    for (node, host) in graph.nodes.iter().filter_map(|(id, node)| Some((number[id], node.host?))) {
        ties.push(PlacementLink {
            from: node,
            from_offset: 0.0,
            to: number[host.node],
            to_offset: 0.0,
            priority: 0,
        });
    }
    let (links, ties) = (sorted_once(nodes.len(), &links), sorted_once(nodes.len(), &ties));
    (PlacementTask { layers, nodes, links, ties }, graph.layers.concat())
}

fn is_regular(graph: &LGraph, node: LNodeId) -> bool {
    matches!(graph[node].kind, Kind::Regular(_))
}

/// The least distance between the margins of two neighbours in a layer.
fn spacing_between(graph: &LGraph, level: &Level, loops: &[bool], pair: [LNodeId; 2]) -> f64 {
    let spacing = &level.spacing;
    let is_comment = |node| level.node_options(graph, node).is_some_and(|options| options.comment_box);
    match pair.map(|node| is_regular(graph, node)) {
        [true, true] => match pair.map(is_comment) {
            [false, false] => spacing.node_node,
            [true, true] => spacing.comment_comment,
            _ if pair.iter().any(|&node| graph[node].host.is_some_and(|host| pair.contains(&host.node))) => {
                spacing.comment_node
            }
            _ => spacing.node_node.max(spacing.comment_node),
        },
        [false, false] if pair.iter().any(|&node| graph[node].kind.is_dummy()) => spacing.edge_edge,
        [false, false] => spacing.port_port.max(CLEARANCE),
        _ if pair.iter().any(|node| loops.get(node.index()) == Some(&true)) => spacing.node_self_loop,
        _ => spacing.edge_node,
    }
}

/// Of the links between the same two ports, that with the highest priority stands for all.
fn sorted_once(node_count: usize, links: &[PlacementLink]) -> Vec<PlacementLink> {
    if links.is_empty() {
        return Vec::new();
    }
    let ends = |link: &PlacementLink| (Ordered(link.from_offset), link.to, Ordered(link.to_offset));
    let mut by_start = Groups::new(node_count, links.iter().map(|link| (link.from, link)));
    let mut sorted = Vec::with_capacity(links.len());
    for node in 0..node_count {
        by_start[node].sort_unstable_by_key(|link| (ends(link), std::cmp::Reverse(link.priority)));
        sorted.extend(by_start[node].chunk_by(|a, b| ends(a) == ends(b)).map(|equal| *equal[0]));
    }
    sorted
}
