//! Layer assignment: the least total weighted arc length.
//!
//! A linear program with one variable per node for its layer and one per arc for its slack. Its
//! matrix is totally unimodular, so an optimal vertex is integral and needs no branching.

use crate::budget::{Budget, Stop};
use crate::digraph::{Digraph, positions};
use crate::error::{check_count, check_indices, check_solution_length, ensure};
use crate::solver::{Model, Sum, Var, solve_lp};
use crate::{Error, Outcome, Settings};

/// A directed edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Arc {
    /// The node it leaves.
    pub from: usize,
    /// The node it enters.
    pub to: usize,
    /// The least value of `layer[to] - layer[from]`; may be 0.
    pub min_length: u32,
    /// The cost per layer of its length; may be 0.
    pub weight: u64,
}

/// An acyclic graph. A solution gives each node its layer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Problem {
    /// The nodes are `0..node_count`.
    pub node_count: usize,
    /// Parallel arcs are allowed, cycles are not.
    pub arcs: Vec<Arc>,
}

impl Problem {
    /// A problem on the nodes `0..node_count`.
    pub fn new(node_count: usize, arcs: Vec<Arc>) -> Self {
        Self { node_count, arcs }
    }

    /// The sum of `weight * (layer[to] - layer[from])`.
    ///
    /// # Errors
    /// If the problem is invalid or an arc is too short.
    pub fn score(&self, layer: &[usize]) -> Result<u64, Error> {
        self.validate()?;
        check_solution_length("node", layer.len(), self.node_count)?;
        let mut total = 0;
        for (index, &Arc { from, to, min_length, weight }) in self.arcs.iter().enumerate() {
            let length = layer[to] as i128 - layer[from] as i128;
            ensure!(
                length >= min_length.into(),
                InfeasibleSolution,
                "arc {index} is shorter than {min_length}"
            );
            total += u128::from(weight) * length as u128;
            ensure!(total <= u64::MAX.into(), InfeasibleSolution, "its total length overflows 64 bits");
        }
        Ok(total as u64)
    }

    /// Minimises [`score`](Self::score).
    ///
    /// # Errors
    /// If the problem is invalid, the warm start is infeasible, or the solver fails.
    pub fn solve(
        &self,
        warm_start: Option<&[usize]>,
        settings: Settings,
    ) -> Result<Outcome<Vec<usize>>, Error> {
        let mut budget = Budget::start(settings);
        let order = self.validate()?;
        let start = warm_start.map_or_else(|| self.earliest_layers(&order), <[usize]>::to_vec);
        let cost = self.score(&start)?;
        let all_arcs_tight = self.arcs.iter().map(|arc| arc.weight * u64::from(arc.min_length)).sum();
        Outcome::starting_from(start, cost, all_arcs_tight).improved_by(|best| {
            let (layer, cost_of_slack) = self.solve_linear_program(&mut budget)?;
            let cost = self.score(&layer)?;
            if (cost - all_arcs_tight) as f64 > cost_of_slack + 0.5 {
                return Err(Error::Solver("the optimal vertex is not integral".into()).into());
            }
            best.offer(layer, cost);
            Ok(())
        })
    }

    /// The rounded layers of an optimal vertex, and what its slack cost before rounding.
    fn solve_linear_program(&self, budget: &mut Budget) -> Result<(Vec<usize>, f64), Stop> {
        let mut model = Model::default();
        let layer: Vec<Var> = (0..self.node_count).map(|_| model.non_negative(0.0)).collect();
        for arc in &self.arcs {
            let slack = model.non_negative(arc.weight as f64);
            model.require(
                (Sum::from(layer[arc.to]) - layer[arc.from] - slack).equal_to(arc.min_length.into()),
            );
        }
        let point = solve_lp(&model, budget)?;
        Ok((layer.iter().map(|&var| point[var].round() as usize).collect(), model.cost_at(&point)))
    }

    fn earliest_layers(&self, topological_order: &[usize]) -> Vec<usize> {
        let position = positions(topological_order);
        let mut arcs = self.arcs.clone();
        arcs.sort_by_key(|arc| position[arc.from]);
        let mut layer = vec![0; self.node_count];
        for arc in arcs {
            layer[arc.to] = layer[arc.to].max(layer[arc.from] + arc.min_length as usize);
        }
        layer
    }

    /// A topological order is the witness that the problem is valid.
    fn validate(&self) -> Result<Vec<usize>, Error> {
        check_count("node", self.node_count)?;
        check_indices("node", self.arcs.iter().flat_map(|arc| [arc.from, arc.to]), self.node_count)?;
        let length: u128 = self.arcs.iter().map(|arc| u128::from(arc.min_length)).sum();
        let weight: u128 = self.arcs.iter().map(|arc| u128::from(arc.weight)).sum();
        ensure!(length <= u32::MAX.into(), InvalidProblem, "the least lengths add up to 2^32 or more");
        ensure!(
            length.saturating_mul(weight) <= u64::MAX.into(),
            InvalidProblem,
            "the objective may overflow"
        );
        let order =
            Digraph::new(self.node_count, self.arcs.iter().map(|arc| (arc.from, arc.to))).topological_order();
        order.ok_or_else(|| Error::InvalidProblem("the arcs form a cycle".into()))
    }
}
