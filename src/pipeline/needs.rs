//! What an imported graph contains that calls for a processor.

use crate::graph::options::{CrossingMinimization, CycleBreaking, FreePortSides, PortConstraints, Side};
use crate::layered::{Kind, LEdge, LGraph, Level, PortSpec, Stage, Subject};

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
        let (nodes, specs) = (graph.nodes.values(), graph.specs.values());
        let edges = graph.edges.len() > 0;
        let is_comment = |node| level.node_options(graph, node).is_some_and(|options| options.comment_box);
        let starts_west = |edge: &LEdge| graph.specs[edge.source].side == Some(Side::West);
        let is_north_south = |spec: &PortSpec| spec.connected && spec.side.is_some_and(Side::is_horizontal);
        let may_slide = |spec: &PortSpec| options.slide_ports || level.wiring.sites[spec.site].port.is_none();
        let follows_ports = options.follow_ports && options.cycle_breaking == CycleBreaking::Greedy;
        let skips_ordering = options.crossing_minimization == CrossingMinimization::None;
        Self {
            edges,
            comments: edges && graph.nodes.ids().any(is_comment),
            stages: nodes.clone().any(|node| node.stage != Stage::default()),
            boundary: nodes.clone().any(|node| matches!(node.kind, Kind::Boundary(_))),
            early_port_sides: options.free_port_sides == FreePortSides::BeforeCycleBreaking,
            backward_ports: follows_ports && graph.edges.values().any(starts_west),
            fixed_port_order: nodes.clone().any(|node| node.port_level >= PortConstraints::FixedOrder),
            north_south_ports: graph.edges.values().any(|edge| graph.is_self_loop(edge))
                || specs.clone().any(is_north_south),
            edge_labels: graph.labels.values().any(|stack| matches!(stack.subject, Subject::Edge(_))),
            model_order: options.force_node_model_order || skips_ordering,
            sliding_ports: edges && options.slides_edge_ends() && specs.clone().any(may_slide),
        }
    }
}
