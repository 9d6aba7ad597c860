//! Cycle breaking: reverse arcs of least total weight so that no cycle remains.
//!
//! The arcs to reverse are those that point backward in a best order of the nodes, which is a
//! minimum feedback arc set.

use crate::budget::Budget;
use crate::digraph::{Digraph, positions};
use crate::error::{check_count, check_indices, check_solution_length, check_weights, ensure};
use crate::{Error, Outcome, Settings, feedback};

/// A directed edge between two different nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Arc {
    /// The node it leaves.
    pub from: usize,
    /// The node it enters.
    pub to: usize,
    /// The cost of reversing it.
    pub weight: u64,
}

/// A directed graph. A solution says for each arc whether it is reversed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Problem {
    /// The nodes are `0..node_count`.
    pub node_count: usize,
    /// Parallel arcs are allowed, self-loops are not.
    pub arcs: Vec<Arc>,
}

impl Problem {
    /// A problem on the nodes `0..node_count`.
    pub fn new(node_count: usize, arcs: Vec<Arc>) -> Self {
        Self { node_count, arcs }
    }

    /// The weight of the reversed arcs.
    ///
    /// # Errors
    /// If the problem is invalid or a cycle remains.
    pub fn score(&self, reversed: &[bool]) -> Result<u64, Error> {
        self.validate()?;
        self.order_after(reversed)?;
        Ok(self.arcs.iter().zip(reversed).filter(|&(_, &reversed)| reversed).map(|(arc, _)| arc.weight).sum())
    }

    /// Minimises [`score`](Self::score).
    ///
    /// # Errors
    /// If the problem is invalid, the warm start is infeasible, or the solver fails.
    pub fn solve(
        &self,
        warm_start: Option<&[bool]>,
        settings: Settings,
    ) -> Result<Outcome<Vec<bool>>, Error> {
        let mut budget = Budget::start(settings);
        self.validate()?;
        let start = warm_start.map(|reversed| self.order_after(reversed)).transpose()?;
        let mut graph = feedback::Graph::new(self.node_count);
        for arc in &self.arcs {
            graph.prefer(arc.from, arc.to, arc.weight);
        }
        let (order, proof) = graph.solve(start.as_deref(), &mut budget)?;
        let position = positions(&order);
        let reversed: Vec<bool> = self.arcs.iter().map(|arc| position[arc.from] > position[arc.to]).collect();
        let score = self.score(&reversed);
        proof.conclude(reversed, score)
    }

    /// A topological order of the graph with the given arcs reversed.
    fn order_after(&self, reversed: &[bool]) -> Result<Vec<usize>, Error> {
        check_solution_length("arc", reversed.len(), self.arcs.len())?;
        let arcs = self.arcs.iter().zip(reversed);
        let arcs =
            arcs.map(|(arc, &reversed)| if reversed { (arc.to, arc.from) } else { (arc.from, arc.to) });
        let order = Digraph::new(self.node_count, arcs).topological_order();
        order.ok_or_else(|| Error::InfeasibleSolution("a cycle remains".into()))
    }

    fn validate(&self) -> Result<(), Error> {
        check_count("node", self.node_count)?;
        for (index, arc) in self.arcs.iter().enumerate() {
            check_indices("node", [arc.from, arc.to], self.node_count)?;
            ensure!(arc.from != arc.to, InvalidProblem, "arc {index} is a self-loop");
        }
        check_weights(self.arcs.iter().map(|arc| arc.weight))
    }
}
