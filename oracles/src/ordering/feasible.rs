//! Decides whether precedences and units can be met together, and finds an order that does.
//!
//! Contract each unit to one node. A cycle of precedences through two units would make them
//! interleave. Without one, each strongly connected component holds at most one unit, so the
//! components can follow each other in topological order.

use super::{Problem, Solution};
use crate::Error;
use crate::digraph::{Digraph, positions};
use crate::error::ensure;

pub(super) fn some_solution(problem: &Problem) -> Result<Solution, Error> {
    let node_count = problem.nodes.len();
    let order = Digraph::new(node_count, problem.precedences.iter().copied()).topological_order();
    let order = order.ok_or_else(|| Error::InfeasibleProblem("the precedences form a cycle".into()))?;

    let neighbours_in_units = problem.units.iter().flat_map(|unit| unit.windows(2));
    let contraction = neighbours_in_units.flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]);
    let components =
        Digraph::new(node_count, contraction.chain(problem.precedences.iter().copied())).strong_components();
    let mut has_unit = vec![false; components.members.len()];
    for &node in problem.units.iter().filter_map(|unit| unit.first()) {
        let is_shared = std::mem::replace(&mut has_unit[components.component_of[node]], true);
        ensure!(
            !is_shared,
            InfeasibleProblem,
            "precedences make the unit of node {node} interleave with another"
        );
    }

    let rank = positions(&order);
    let mut solution = problem.given_order();
    for layer in &mut solution.layers {
        layer.sort_by_key(|&node| (components.component_of[node], rank[node]));
    }
    Ok(solution)
}
