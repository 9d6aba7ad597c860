//! Crossing minimisation over all layers at once, with ports, hyperedges and layout units.
//!
//! Gap `g` lies between layers `g - 1` and `g`; there is also one before the first layer and one
//! after the last. Its pins stand in a cycle: down the left wall, then up the right wall. Two
//! bundles whose pins form `2r` runs in that cycle cross `r - 1` times, the fewest that two trees in
//! a disc allow: `AABB` 0, `ABAB` 1, `ABABAB` 2.

mod crossings;
mod feasible;
mod formulation;
mod odd_cycles;
mod parts;
mod problem;
mod rounding;
mod score;
mod variables;

pub use problem::{Between, Node, PinList, Problem, Solution};

use crate::budget::Budget;
use crate::outcome::Proof;
use crate::solver::solve_ilp;
use crate::{Error, Outcome, Settings};
use formulation::FewestCrossings;

impl Problem {
    /// Minimises [`score`](Self::score).
    ///
    /// # Errors
    /// If the problem is invalid or infeasible, the warm start is infeasible, or the solver fails.
    pub fn solve(
        &self,
        warm_start: Option<&Solution>,
        settings: Settings,
    ) -> Result<Outcome<Solution>, Error> {
        let mut budget = Budget::start(settings);
        self.validate()?;
        let feasible = feasible::repair(self, self.given_order())?;
        let start = warm_start.unwrap_or(&feasible);
        self.check_feasible(start)?;

        let mut solution =
            Solution::new(vec![Vec::new(); self.layers.len()], start.west.clone(), start.east.clone());
        let mut proof = Proof::OF_NO_PARTS;
        for part in parts::split(self, start) {
            let outcome = part.problem.solve_from_given_order(&mut budget)?;
            part.stack_below(&outcome.solution, &mut solution);
            proof.add(&outcome);
        }
        let score = self.score(&solution);
        proof.conclude(solution, score)
    }

    fn solve_from_given_order(&self, budget: &mut Budget) -> Result<Outcome<Solution>, Error> {
        let start = self.given_order();
        let crossings = self.count_crossings(&start);
        Outcome::starting_from(start, crossings, 0)
            .improved_by(|best| solve_ilp(&FewestCrossings::new(self, budget)?, best, budget))
    }
}
