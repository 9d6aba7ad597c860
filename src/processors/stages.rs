//! Layer constraints and partitions: makes every edge between two stages point to the later one, so that
//! no path contradicts them.

use crate::arena::Id;
use crate::collections::Groups;
use crate::conflict::{Conflict, ConflictKind};
use crate::layered::{Kind, LGraph, Level, Stage, Tier};

pub(crate) fn orient_edges(graph: &mut LGraph, level: &Level) {
    drop_contradicted_partitions(graph, level);
    follow_partitions(graph);
    for index in 0..graph.links.len() {
        let link = &graph.links[index];
        let [from, to] = [link.from, link.to]
            .map(|port| graph.node_of(port).stage)
            .map(|stage| (stage.tier, stage.follows));
        if from > to {
            graph.reverse(link.edge);
        }
    }
}

/// The nodes of an outer tier share one layer. They keep their partitions only if that fits all others.
fn drop_contradicted_partitions(graph: &mut LGraph, level: &Level) {
    let mut stages: Vec<(Tier, i32)> =
        graph.nodes.values().filter_map(|node| Some((node.stage.tier, node.stage.partition?))).collect();
    stages.sort_unstable();
    stages.dedup();
    let is_contradicted = |&(tier, partition): &(Tier, i32)| {
        let clashes = |&(other_tier, other): &(Tier, i32)| {
            other != partition && (other_tier == tier || (other_tier < tier) != (other < partition))
        };
        tier != Tier::Inner && stages.iter().any(clashes)
    };
    let contradicted: Vec<_> = stages.iter().copied().filter(is_contradicted).collect();
    for node in graph.nodes.values_mut() {
        if let (Kind::Regular(origin), Some(partition)) = (node.kind, node.stage.partition)
            && contradicted.binary_search(&(node.stage.tier, partition)).is_ok()
        {
            node.stage.partition = None;
            graph.conflicts.push(Conflict::new(
                level.input,
                ConflictKind::LayerAgainstPartition,
                vec![origin.into()],
            ));
        }
    }
}

/// A node without a partition goes with the latest partition that reaches it.
fn follow_partitions(graph: &mut LGraph) {
    let is_inner = |stage: Stage| stage.tier == Tier::Inner;
    let mut leaders: Vec<_> = graph
        .nodes
        .ids()
        .filter(|&node| is_inner(graph[node].stage) && graph[node].stage.partition.is_some())
        .collect();
    leaders.sort_by_key(|&node| graph[node].stage.partition);
    leaders.iter().for_each(|&node| graph[node].stage.follows = graph[node].stage.partition);
    let successors = Groups::new(
        graph.nodes.len(),
        graph.links.iter().map(|link| (graph[link.from].node.index(), graph[link.to].node)),
    );
    let first = leaders.first().and_then(|&node| graph[node].stage.partition);
    while let Some(node) = leaders.pop() {
        for &next in &successors[node.index()] {
            if is_inner(graph[next].stage) && graph[next].stage.follows.is_none() {
                graph[next].stage.follows = graph[node].stage.follows;
                leaders.push(next);
            }
        }
    }
    for node in graph.nodes.values_mut().filter(|node| is_inner(node.stage)) {
        node.stage.follows = node.stage.follows.or(first);
    }
}
