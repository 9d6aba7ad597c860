//! Blocks are straight, and class shifts have to accumulate.

use super::compaction::{Classes, compact};
use super::{Aligner, PASSES, PlacementTask};
use crate::graph::{Edge, Graph, Node};
use crate::random::SplitMix64;
use crate::strategy::{Strategy, StrategyResult};
use crate::{Invariant, Layout, LayoutError};

/// Sparse, so that blocks are short and form many classes. Edges attach at all sorts of heights.
fn random_graph(seed: u64) -> Graph {
    let (mut graph, mut random) = (Graph::new(), SplitMix64::new(seed));
    graph.options_mut().separate_components = false;
    let mut nodes = Vec::new();
    for index in 0..40 {
        let node = Node::new(format!("n{index}"), 30.0, 20.0 + random.below(60) as f64);
        nodes.push(graph.add_node(node));
    }
    for index in 0..45 {
        let source = random.below(nodes.len() - 1);
        let target = (source + 1 + random.below(6)).min(nodes.len() - 1);
        graph.add_edge(Edge::new(format!("e{index}"), nodes[source], nodes[target]));
    }
    graph
}

struct Placer<F>(F);

impl<F: FnMut(&PlacementTask, &mut Vec<f64>)> Strategy for Placer<F> {
    fn place_nodes(&mut self, task: &PlacementTask, ys: &mut Vec<f64>) -> StrategyResult {
        self.0(task, ys);
        Ok(())
    }
}

fn lay_out(seed: u64, place: impl FnMut(&PlacementTask, &mut Vec<f64>)) -> Result<(), LayoutError> {
    Layout::new().run_with(&mut random_graph(seed), &mut Placer(place)).map(drop)
}

#[test]
fn neighbours_in_a_block_are_joined_by_a_straight_link() {
    let mut pairs = 0;
    for (seed, (_, pass)) in (0..60).zip(PASSES.into_iter().cycle()) {
        let outcome = lay_out(seed, |task, ys| {
            let blocks = Aligner::new(task).align(pass);
            *ys = compact(task, &blocks, pass);
            for (node, next) in blocks.next.iter().enumerate().filter_map(|(node, &next)| Some((node, next?)))
            {
                let mut links =
                    task.links.iter().filter(|link| [link.from, link.to] == [node.min(next), node.max(next)]);
                assert!(links.any(|link| link.drop(ys).abs() < 1e-6), "seed {seed}");
                pairs += 1;
            }
        });
        assert_eq!(outcome, Ok(()), "seed {seed}");
    }
    assert!(pairs > 1000);
}

/// The 2001 paper shifts each class as if its neighbours stayed where they are.
#[test]
fn shifts_that_do_not_accumulate_are_caught_at_placement() {
    let mut caught = 0;
    for (seed, (_, pass)) in (0..60).zip(PASSES.into_iter().cycle()) {
        let outcome = lay_out(seed, |task, ys| {
            let blocks = Aligner::new(task).align(pass);
            let (classes, mut shifts) = (Classes::pack(task, &blocks, pass), vec![None; task.nodes.len()]);
            for contact in &classes.contacts {
                let shift: &mut f64 = shifts[contact.earlier].get_or_insert(contact.room);
                *shift = shift.min(contact.room);
            }
            *ys = classes.placement(&blocks, pass, &shifts);
        });
        match outcome {
            Ok(()) => {}
            Err(LayoutError::Invariant {
                processor: "place-nodes",
                invariant: Invariant::Separation,
                ..
            }) => caught += 1,
            Err(other) => panic!("seed {seed}: {other}"),
        }
    }
    assert!(caught > 0);
}
