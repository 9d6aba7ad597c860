//! What holds for all components of one hierarchy level.

use super::{Axes, Kind, LGraph, LNodeId, LPortId, Wiring};
use crate::graph::options::{EdgeRouting, LayoutOptions, NodeOptions, Spacing};
use crate::graph::{EdgeId, Element, Graph, NodeId};

/// The least distance between an edge and anything else, whatever the spacing options say. Without
/// it, a spacing of zero would put different nets on top of each other.
pub(crate) const CLEARANCE: f64 = 1.0;

/// The children of one node, and the options that govern them.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    /// The input. Nodes with children of their own already have their final size and ports.
    pub(crate) input: &'a Graph,
    pub(crate) wiring: &'a Wiring,
    pub(crate) parent: NodeId,
    pub(crate) options: &'a LayoutOptions,
    pub(crate) spacing: Spacing,
    pub(crate) axes: Axes,
    pub(crate) routing: EdgeRouting,
}

impl<'a> Level<'a> {
    pub(crate) fn new(input: &'a Graph, wiring: &'a Wiring, parent: NodeId) -> Self {
        let options = input[parent].layout_options();
        let mut spacing = options.spacing.resolve();
        for distance in [
            &mut spacing.node_node_between_layers,
            &mut spacing.edge_node,
            &mut spacing.edge_node_between_layers,
            &mut spacing.edge_edge,
            &mut spacing.edge_edge_between_layers,
            &mut spacing.component_component,
            &mut spacing.node_self_loop,
            &mut spacing.comment_node,
        ] {
            *distance = distance.max(CLEARANCE);
        }
        // An edge that comes from an orthogonal level must stay orthogonal in this one.
        let must_be_orthogonal = wiring
            .pieces_in(parent)
            .iter()
            .any(|&piece| wiring.routing_of(wiring.pieces[piece].edge) == EdgeRouting::Orthogonal);
        let routing = if must_be_orthogonal { EdgeRouting::Orthogonal } else { wiring.nodes[parent].routing };
        Self {
            input,
            wiring,
            parent,
            options,
            spacing,
            axes: Axes::new(wiring.nodes[parent].direction),
            routing,
        }
    }

    /// The options of a regular node.
    pub(crate) fn node_options(&self, graph: &LGraph, node: LNodeId) -> Option<&'a NodeOptions> {
        match graph[node].kind {
            Kind::Regular(origin) => Some(&self.input[origin].options),
            _ => None,
        }
    }

    /// Whether a node holds a level of its own, with which its size and ports were settled.
    pub(crate) fn is_compound(&self, graph: &LGraph, node: LNodeId) -> bool {
        matches!(graph[node].kind, Kind::Regular(origin) if self.wiring.nodes[origin].is_level)
    }

    /// How far from a corner a spline may begin to turn, and still keep clear of nodes and labels.
    pub(crate) fn corner_radius(&self) -> f64 {
        let Spacing { edge_node, edge_node_between_layers, node_node_between_layers, node_self_loop, .. } =
            self.spacing;
        edge_node.min(edge_node_between_layers).min(node_node_between_layers).min(node_self_loop)
    }

    /// The user's port behind an imported one, or its node if the user gave none.
    pub(crate) fn port_element(&self, graph: &LGraph, port: LPortId) -> Element {
        self.wiring.sites[graph.specs[port].site].element()
    }

    /// The user's edge behind a working one.
    pub(crate) fn edge_origin(&self, graph: &LGraph, edge: super::LEdgeId) -> EdgeId {
        self.wiring.pieces[graph[edge].piece].edge
    }
}
