//! Runs the check of every invariant in force after every step.

use super::case::{Case, Excuses, Verdict};
use super::{Invariant, InvariantSet, edges, labels, layers, order, placement, ports, routes, shapes};
use crate::error::LayoutError;
use crate::layered::{LGraph, Level};

/// Fails the layout of one graph at the first invariant that does not hold.
#[derive(Default)]
pub(crate) struct Verifier {
    excuses: Excuses,
    memory: Memory,
}

/// What checks remember of earlier steps, and the buffers that they work in.
#[derive(Default)]
struct Memory {
    roll: edges::Roll,
    levels: ports::Levels,
    sides: ports::Sides,
    order: order::Snapshot,
    sorting: edges::TopologicalSort,
    surroundings: labels::Surroundings,
    lines: routes::Lines,
    columns: placement::Columns,
    flags: Vec<bool>,
    places: Vec<usize>,
}

impl Verifier {
    /// Forgets what it has seen of the previous component.
    pub(crate) fn start_component(&mut self) {
        self.excuses = Excuses::default();
        self.memory.roll.forget();
        self.memory.levels.forget();
    }

    /// Checks the invariants `in_force`, and blames `processor` for the first that does not hold.
    pub(crate) fn verify(
        &mut self,
        graph: &LGraph,
        level: &Level,
        processor: &'static str,
        in_force: InvariantSet,
    ) -> Result<(), LayoutError> {
        self.excuses.catch_up(&graph.conflicts);
        self.memory.forget_all_but(in_force);
        let case = Case { graph, level, excuses: &self.excuses };
        in_force.iter().try_for_each(|invariant| {
            let verdict = self.memory.check(invariant, case);
            verdict.map_err(|message| LayoutError::Invariant { processor, invariant, message })
        })
    }
}

impl Memory {
    /// What must not change is recorded anew when its invariant comes into force.
    fn forget_all_but(&mut self, in_force: InvariantSet) {
        if !in_force.contains(Invariant::PortSides) {
            self.sides.forget();
        }
        if !in_force.contains(Invariant::OrderKept) {
            self.order.forget();
        }
    }

    fn check(&mut self, invariant: Invariant, case: Case) -> Verdict {
        match invariant {
            Invariant::EdgesPresent => edges::present(case, &mut self.roll),
            Invariant::PortLevelRises => ports::level_rises(case, &mut self.levels),
            Invariant::PortSides => ports::sides(case, &mut self.sides, &mut self.flags),
            Invariant::Acyclic => edges::acyclic(case, &mut self.sorting),
            Invariant::Layered => layers::layered(case, &mut self.flags),
            Invariant::LayerConstraints => layers::constraints(case),
            Invariant::Partitions => layers::partitions(case),
            Invariant::PortOrder => ports::order(case),
            Invariant::NoNorthSouthLinks => layers::no_north_south_links(case),
            Invariant::Proper => layers::proper(case),
            Invariant::InLayerOneSide => layers::in_layer_one_side(case),
            Invariant::Successors => order::successors(case, &mut self.places),
            Invariant::LayoutUnits => order::layout_units(case),
            Invariant::BoundaryOrder => order::boundary(case),
            Invariant::ModelOrder => order::model_order(case),
            Invariant::OrderKept => order::kept(case, &mut self.order),
            Invariant::NodeSizes => shapes::node_sizes(case),
            Invariant::PortPositions => shapes::port_positions(case),
            Invariant::PortAnchors => shapes::port_anchors(case),
            Invariant::PortAlignment => shapes::port_alignment(case, &mut self.flags),
            Invariant::Margins => labels::margins(case),
            Invariant::LabelsClear => labels::clear(case, &mut self.surroundings),
            Invariant::LabelsAdjacent => labels::adjacent(case),
            Invariant::Separation => placement::separation(case),
            Invariant::LayersApart => placement::layers_apart(case, &mut self.columns),
            Invariant::NodeAlignment => placement::node_alignment(case, &mut self.columns),
            Invariant::NetsApart => routes::nets_apart(case, &mut self.columns, &mut self.lines),
            Invariant::CommentsInLine => placement::comments_in_line(case),
            Invariant::NoDummies => edges::no_dummies(case),
        }
    }
}
