//! Phase 1: reverses edges until the graph has no cycle.
//!
//! A strategy puts the nodes in a line; the arcs that point backward along it are reversed.

mod components;
mod depth_first;
pub(crate) mod greedy;
pub(crate) mod sifting;

pub(crate) use components::strong_components;

use crate::arena::Id;
use crate::error::LayoutError;
use crate::graph::options::{CycleBreaking, LayoutOptions};
use crate::layered::{LEdgeId, LGraph, Level};
use crate::strategy::Review;

/// A directed connection between two nodes of a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arc {
    /// Where it starts.
    pub from: usize,
    /// Where it ends; never where it starts.
    pub to: usize,
    /// What it costs to go against it.
    pub weight: u64,
}

/// Choose arcs of little total weight whose reversal leaves no cycle. The answer says for each arc
/// whether it is reversed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CycleTask {
    /// Nodes are numbered in input order.
    pub node_count: usize,
    /// The edges whose direction no constraint decides.
    pub arcs: Vec<Arc>,
}

pub(crate) fn run(graph: &mut LGraph, level: &Level, review: &mut Review) -> Result<(), LayoutError> {
    let (task, edges) = state(graph);
    let reversed = review.settle(level, &task, solve(&task, level.options))?;
    for (edge, _) in edges.into_iter().zip(reversed).filter(|&(_, reversed)| reversed) {
        graph.reverse(edge);
    }
    Ok(())
}

fn state(graph: &LGraph) -> (CycleTask, Vec<LEdgeId>) {
    let mut free: Vec<_> = graph.links.iter().filter(|link| graph.is_free_to_turn(link)).collect();
    free.sort_unstable_by_key(|link| graph[link.edge].piece);
    let arcs = free.iter().map(|link| Arc {
        from: graph[link.from].node.index(),
        to: graph[link.to].node.index(),
        weight: 1 + u64::from(graph[link.edge].options.direction_priority),
    });
    (
        CycleTask { node_count: graph.nodes.len(), arcs: arcs.collect() },
        free.iter().map(|link| link.edge).collect(),
    )
}

fn solve(task: &CycleTask, options: &LayoutOptions) -> Vec<bool> {
    let against = |rank: &[usize]| task.arcs.iter().map(|arc| rank[arc.from] > rank[arc.to]).collect();
    match options.cycle_breaking {
        CycleBreaking::ModelOrder => task.arcs.iter().map(|arc| arc.from > arc.to).collect(),
        CycleBreaking::DepthFirst => against(&depth_first::ranks(task.node_count, &task.arcs)),
        CycleBreaking::Greedy | CycleBreaking::Exact if options.refine_cycles => within_cycles(task),
        CycleBreaking::Greedy | CycleBreaking::Exact => against(&greedy::ranks(task.node_count, &task.arcs)),
    }
}

/// Reverses only arcs that lie on a cycle. Each strongly connected component takes the best of three lines,
/// and of equally good ones the first: the input's, the greedy one, and that one after sifting.
fn within_cycles(task: &CycleTask) -> Vec<bool> {
    let component = strong_components(task.node_count, &task.arcs);
    let on_cycle = |arc: &Arc| component[arc.from] == component[arc.to];
    let arcs: Vec<Arc> = task.arcs.iter().copied().filter(on_cycle).collect();
    if arcs.is_empty() {
        return vec![false; task.arcs.len()];
    }
    let greedy = greedy::ranks(task.node_count, &arcs);
    let lines = [(0..task.node_count).collect(), greedy.clone(), sifting::improve(greedy, &arcs)];
    let mut costs = vec![[0; 3]; task.node_count];
    for (line, rank) in lines.iter().enumerate() {
        for arc in arcs.iter().filter(|arc| rank[arc.from] > rank[arc.to]) {
            costs[component[arc.from]][line] += arc.weight;
        }
    }
    let points_back = |arc: &Arc| {
        let costs = costs[component[arc.from]];
        let rank = &lines[(0..lines.len()).min_by_key(|&line| costs[line]).unwrap_or(0)];
        rank[arc.from] > rank[arc.to]
    };
    task.arcs.iter().map(|arc| on_cycle(arc) && points_back(arc)).collect()
}
