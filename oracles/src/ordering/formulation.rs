//! The integer program for one part: order variables, crossing variables, and the cuts between them.

use super::crossings::{Agreement, CrossingVariables};
use super::variables::OrderVariables;
use super::{Problem, Solution, feasible, odd_cycles, rounding};
use crate::budget::{Budget, Stop};
use crate::solver::{Formulation, Literal, Model, Point, Row, Sum, check_size};

/// Rounding passes over the model about this often.
const STEPS_TO_ROUND: usize = 10;

pub(super) struct FewestCrossings<'a> {
    problem: &'a Problem,
    model: Model,
    order: OrderVariables<'a>,
    crossings: CrossingVariables<'a>,
}

impl<'a> FewestCrossings<'a> {
    /// The problem's given order must be feasible.
    pub fn new(problem: &'a Problem, budget: &mut Budget) -> Result<Self, Stop> {
        let mut model = Model::default();
        let order = OrderVariables::new(problem, &mut model, budget)?;
        let crossings = CrossingVariables::new(problem, &order, &mut model, budget)?;
        let of_tangles = crossings.tangles.iter().flat_map(|tangle| tangle.rows(problem, &order));
        for row in crossings.agreements.iter().flat_map(Agreement::rows).chain(of_tangles) {
            model.require(row);
            check_size(model.size())?;
        }
        if let Some(literal) = mirror_breaker(problem, &order) {
            model.require(Sum::from(literal).at_least(1.0));
        }
        Ok(Self { problem, model, order, crossings })
    }
}

/// If nothing tells up from down, every order has a mirror image, so one pair may stay as given.
fn mirror_breaker(problem: &Problem, order: &OrderVariables) -> Option<Literal> {
    let mut lists = problem.nodes.iter().flat_map(|node| [&node.west, &node.east]);
    let is_symmetric = problem.precedences.is_empty() && lists.all(|list| list.free || list.pins.len() < 2);
    match problem.layers.iter().max_by_key(|layer| layer.len())?[..] {
        [first, .., last] if is_symmetric => Some(order.node_above(first, last)),
        _ => None,
    }
}

impl Formulation for FewestCrossings<'_> {
    type Solution = Solution;

    fn model(&self) -> &Model {
        &self.model
    }

    fn cuts(&self, point: &Point, budget: &mut Budget) -> Result<Vec<Row>, Stop> {
        let CrossingVariables { agreements, tangles } = &self.crossings;
        let mut cuts = odd_cycles::cuts(agreements, self.model.var_count(), point, budget)?;
        cuts.extend(agreements.iter().flat_map(|agreement| agreement.cuts(point)));
        cuts.extend(self.order.transitivity_cuts(point, budget)?);
        let place = self.order.arrange(point).pin_places();
        cuts.extend(tangles.iter().filter_map(|tangle| tangle.cut(&place, &self.order)));
        Ok(cuts)
    }

    fn round(&self, point: &Point, budget: &mut Budget) -> Result<(Solution, u64), Stop> {
        budget.spend(STEPS_TO_ROUND * self.model.size())?;
        let rounded = rounding::round(&self.crossings.agreements, self.model.var_count(), point);
        let mut solution = self.order.arrange(&rounded);
        if self.problem.check_feasible(&solution).is_err() {
            solution = feasible::repair(self.problem, solution)?;
        }
        let crossings = self.problem.count_crossings(&solution);
        Ok((solution, crossings))
    }
}
