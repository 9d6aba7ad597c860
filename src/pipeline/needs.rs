//! What an imported graph contains that calls for a processor.

use crate::graph::options::{CrossingMinimization, CycleBreaking, FreePortSides, PortConstraints, Side};
use crate::layered::{Kind, LGraph, Level, Stage, Subject};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs {
    pub(crate) edges: bool,
    pub(crate) comments: bool,
    /// Layer constraints, partitions, or ports of the parent.
    pub(crate) stages: bool,
    pub(crate) boundary: bool,
    pub(crate) early_port_sides: bool,
    pub(crate) backward_ports: bool,
    pub(crate) fixed_port_order: bool,
    pub(crate) north_south_ports: bool,
    pub(crate) edge_labels: bool,
    pub(crate) model_order: bool,
    pub(crate) sliding_ports: bool,
}

impl Needs {
    pub(crate) fn of(graph: &LGraph, level: &Level) -> Self {
        let options = level.options;
        let has_loops = graph.edges.values().any(|edge| graph[edge.source].node == graph[edge.target].node);
        let edges = graph.edges.len() > 0;
        Self {
            edges,
            comments: edges
                && graph
                    .nodes
                    .ids()
                    .any(|node| level.node_options(graph, node).is_some_and(|options| options.comment_box)),
            stages: graph.nodes.values().any(|node| node.stage != Stage::default()),
            boundary: graph.nodes.values().any(|node| matches!(node.kind, Kind::Boundary(_))),
            early_port_sides: options.free_port_sides == FreePortSides::BeforeCycleBreaking,
            fixed_port_order: graph.nodes.values().any(|node| node.port_level >= PortConstraints::FixedOrder),
            north_south_ports: has_loops
                || graph
                    .specs
                    .values()
                    .any(|spec| spec.connected && spec.side.is_some_and(|side| side.is_horizontal())),
            edge_labels: graph.labels.values().any(|stack| matches!(stack.subject, Subject::Edge(_))),
            model_order: options.force_node_model_order
                || options.crossing_minimization == CrossingMinimization::None,
            sliding_ports: edges
                && options.slides_edge_ends()
                && graph
                    .specs
                    .values()
                    .any(|spec| options.slide_ports || level.wiring.sites[spec.site].port.is_none()),
            backward_ports: options.follow_ports
                && options.cycle_breaking == CycleBreaking::Greedy
                && graph.edges.values().any(|edge| graph.specs[edge.source].side == Some(Side::West)),
        }
    }
}
