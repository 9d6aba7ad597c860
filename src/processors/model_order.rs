//! Chains the nodes of each layer with successor constraints, so that they keep the order of the input.

use crate::layered::{Kind, LGraph, Level};

pub(crate) fn chain_nodes(graph: &mut LGraph, _: &Level) {
    let mut latest = vec![None; graph.layers.len()];
    for node in graph.nodes.ids() {
        if let (Kind::Regular(_), None) = (graph[node].kind, graph[node].host)
            && let Some(earlier) = latest[graph[node].layer].replace(node)
        {
            graph[earlier].successor = Some(node);
        }
    }
}
