//! The options `json.shapeCoords` and `json.edgeCoords`: what the coordinates in a file are relative to.
//!
//! In the model, a shape is relative to the element that holds it, and an edge to its container. A file
//! differs from that by an offset for each element, which the reader takes away and the writer adds.

use crate::arena::Arena;
use crate::format::hierarchy::{self, inherit, natural_container, points_mut};
use crate::graph::options::{EdgeCoordinates, ShapeCoordinates};
use crate::graph::{Edge, Graph, NodeId, Owner, Point};

/// The modes in force inside each node.
pub(super) struct Frames {
    is_absolute: Arena<NodeId, bool>,
    edge_modes: Arena<NodeId, EdgeCoordinates>,
    origins: Arena<NodeId, Point>,
}

impl Frames {
    pub(super) fn of(graph: &Graph) -> Self {
        let is_absolute =
            inherit(graph, false, |above, node| match graph[node].layout_options().shape_coordinates {
                ShapeCoordinates::Inherit => above,
                own => own == ShapeCoordinates::Root,
            });
        let edge_modes = inherit(graph, EdgeCoordinates::Container, |above, node| {
            match graph[node].layout_options().edge_coordinates {
                EdgeCoordinates::Inherit => above,
                own => own,
            }
        });
        Self { is_absolute, edge_modes, origins: hierarchy::origins(graph) }
    }

    /// What a file adds to the positions of the children, ports, labels or points of `owner`.
    pub(super) fn offset_in(&self, graph: &Graph, owner: Owner) -> Point {
        match owner {
            Owner::Node(node) if self.is_absolute[node] => self.origins[node],
            Owner::Port(port) if self.is_absolute[graph[port].node()] => {
                self.origins[graph[port].node()] + graph[port].position.unwrap_or_default()
            }
            Owner::Node(_) | Owner::Port(_) => Point::default(),
            Owner::Edge(edge) => {
                let edge = &graph[edge];
                let frame = match self.edge_modes[edge.holder] {
                    EdgeCoordinates::Parent => edge.holder,
                    EdgeCoordinates::Root => NodeId::ROOT,
                    EdgeCoordinates::Inherit | EdgeCoordinates::Container => edge.container,
                };
                self.origins[edge.container] - self.origins[frame]
            }
        }
    }

    /// Whether a reader of the file needs to be told the edge's container.
    pub(super) fn uses_container(&self, edge: &Edge) -> bool {
        self.edge_modes[edge.holder] == EdgeCoordinates::Container
    }
}

/// Converts the coordinates of a graph that was just read into the model's.
pub(super) fn normalise(graph: &mut Graph) {
    let sets_mode = graph.nodes.values().filter_map(|node| node.layout.as_deref()).any(|options| {
        options.shape_coordinates != ShapeCoordinates::Inherit
            || options.edge_coordinates != EdgeCoordinates::Inherit
    });
    if !sets_mode {
        return;
    }
    let mut frames = Frames::of(graph);
    // Parents come first, so each offset rests on origins that are already right.
    for id in graph.nodes.ids() {
        let Some(parent) = graph[id].parent() else { continue };
        let offset = frames.offset_in(graph, parent.into());
        graph[id].position = graph[id].position.map(|position| position - offset);
        frames.origins[id] = frames.origins[parent] + graph[id].position.unwrap_or_default();
    }
    for id in graph.ports.ids() {
        let offset = frames.offset_in(graph, graph[id].node().into());
        graph[id].position = graph[id].position.map(|position| position - offset);
    }
    for id in graph.edges.ids() {
        if !frames.uses_container(&graph[id]) {
            graph[id].container = natural_container(graph, &graph[id]);
        }
        let offset = frames.offset_in(graph, id.into());
        for point in points_mut(&mut graph[id]) {
            *point = *point - offset;
        }
    }
    for id in graph.labels.ids() {
        let offset = frames.offset_in(graph, graph[id].owner());
        graph[id].position = graph[id].position.map(|position| position - offset);
    }
}
