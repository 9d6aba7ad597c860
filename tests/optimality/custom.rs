//! A user's own strategy under the oracles.

use layerproof::graph::{Edge, Graph, Node};
use layerproof::optimality::{Gap, Objective, Status};
use layerproof::strategy::{CycleTask, Phase, Strategy, StrategyResult};

use crate::samples::WORK;

/// Reverses the first so many arcs.
struct Reverse(usize);

impl Strategy for Reverse {
    fn break_cycles(&mut self, task: &CycleTask, reversed: &mut Vec<bool>) -> StrategyResult {
        *reversed = (0..task.arcs.len()).map(|arc| arc < self.0).collect();
        Ok(())
    }
}

fn triangle() -> Graph {
    let mut graph = Graph::new();
    let [a, b, c] = ["a", "b", "c"].map(|id| graph.add_node(Node::new(id, 30.0, 30.0)));
    for (id, source, target) in [("ab", a, b), ("bc", b, c), ("ca", c, a)] {
        graph.add_edge(Edge::new(id, source, target));
    }
    graph
}

fn gap() -> Gap {
    Gap::new().phases([Phase::Cycles, Phase::Layering]).work_limit(WORK)
}

#[test]
fn its_answer_is_measured_and_the_best_one_drawn() {
    let report = gap().measure_with(&triangle(), &mut Reverse(2)).unwrap();
    let [cycles, layering] = report.rows() else { panic!("{report:?}") };
    assert_eq!(
        (cycles.heuristic, cycles.best, cycles.lower_bound, cycles.status),
        (2.0, 1.0, 1.0, Status::Optimal)
    );
    assert_eq!([&cycles.strategy, &layering.strategy], ["CUSTOM", "NETWORK_SIMPLEX"]);

    let backward = |drawing: &Graph| layerproof::check::metrics(drawing).backward_edges;
    assert_eq!(backward(report.drawing()), 2);
    assert_eq!(backward(&report.draw_best(Objective::ReversedEdges).unwrap()), 1);
    // A later phase's optimum keeps the strategy's answer.
    assert_eq!(backward(&report.draw_best(Objective::EdgeLength).unwrap()), 2);
}

#[test]
fn a_wrong_answer_is_an_error() {
    let error = gap().measure_with(&triangle(), &mut Reverse(0)).unwrap_err();
    assert!(error.is_violation() && error.to_string().contains("acyclic"), "{error}");
}
