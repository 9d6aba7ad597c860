//! Joins the pieces of each edge across levels, and writes its sections and junction points.

use std::ops::Range;

use crate::arena::{Arena, Id};
use crate::collections::Groups;
use crate::graph::options::EdgeRouting;
use crate::graph::{EdgeId, Graph, NodeId, Point, Section};
use crate::layered::{Drawn, Piece, PieceId, Wiring};
use crate::processors::joining::extend_route;
use crate::processors::junctions::Junctions;

/// The route of every piece, relative to its level.
pub(crate) struct Routes {
    ranges: Arena<PieceId, Range<usize>>,
    points: Vec<Point>,
}

impl Routes {
    pub(crate) fn new(wiring: &Wiring) -> Self {
        Self { ranges: Arena::filled(wiring.pieces.len(), 0..0), points: Vec::new() }
    }

    pub(crate) fn add_level(&mut self, drawn: &Drawn) {
        let start = self.points.len();
        for (piece, range) in &drawn.routes {
            self.ranges[*piece] = start + range.start..start + range.end;
        }
        self.points.extend(&drawn.points);
    }

    pub(crate) fn apply(&self, graph: &mut Graph, wiring: &Wiring) {
        for wire in &wiring.wires {
            let edge = &mut graph[wire.edge];
            edge.container = wiring.containers[wire.edge];
            edge.sections.clear();
            edge.junction_points.clear();
        }
        let origins = absolute_origins(graph);
        for wire in &wiring.wires {
            let is_curved = wiring.routing_of(wire.edge) == EdgeRouting::Splines;
            let mut points = Vec::new();
            for id in wire.pieces.clone().map(PieceId::new) {
                let (piece, route) = (&wiring.pieces[id], &self.points[self.ranges[id].clone()]);
                let offset = origins[piece.level] - origins[wiring.containers[wire.edge]];
                let moved = route.iter().map(|&point| point + offset);
                if is_curved || wire.pieces.len() == 1 {
                    points.extend(moved.skip(usize::from(!points.is_empty())));
                } else {
                    moved.for_each(|point| extend_route(&mut points, point));
                }
                if offset != Point::default() {
                    move_labels(graph, piece, offset);
                }
            }
            let section =
                Section { source: Some(wire.ends[0]), target: Some(wire.ends[1]), ..Section::new(points) };
            graph[wire.edge].sections.reserve_exact(1);
            graph[wire.edge].sections.push(section);
        }
        add_junction_points(graph, wiring);
    }
}

fn absolute_origins(graph: &Graph) -> Arena<NodeId, Point> {
    let mut origins: Arena<NodeId, Point> = Arena::filled(graph.nodes.len(), Point::default());
    for (id, node) in graph.nodes() {
        if let Some(parent) = node.parent() {
            origins[id] = origins[parent] + node.position.unwrap_or_default();
        }
    }
    origins
}

/// The labels on a piece were placed relative to its level.
fn move_labels(graph: &mut Graph, piece: &Piece, offset: Point) {
    for index in 0..graph[piece.edge].labels().len() {
        let label = graph[piece.edge].labels()[index];
        let label = &mut graph[label];
        if piece.shows(label.options.edge_placement) && !label.options.no_layout {
            label.position = label.position.map(|position| position + offset);
        }
    }
}

/// A net of a single section branches only if that returns to where it starts.
fn may_branch(graph: &Graph, sections: &[(EdgeId, usize)]) -> bool {
    match *sections {
        [(edge, _)] => graph[edge].sources() == graph[edge].targets(),
        _ => sections.len() > 1,
    }
}

fn add_junction_points(graph: &mut Graph, wiring: &Wiring) {
    // Each wire with the number of its section.
    let numbered = wiring.wires.chunk_by(|a, b| a.edge == b.edge).flat_map(|wires| wires.iter().enumerate());
    let mut nets =
        Groups::new(wiring.sites.len(), numbered.map(|(section, wire)| (wire.net, (wire.edge, section))));
    let mut junctions = Junctions::default();
    for net in 0..nets.len() {
        if !may_branch(graph, &nets[net]) {
            continue;
        }
        nets[net].sort_by_key(|&(edge, _)| wiring.containers[edge]);
        for sections in nets[net].chunk_by(|a, b| wiring.containers[a.0] == wiring.containers[b.0]) {
            if wiring.routing_of(sections[0].0) == EdgeRouting::Orthogonal {
                let routes =
                    sections.iter().map(|&(edge, section)| &graph[edge].sections[section].points[..]);
                for &(point, route) in junctions.find(routes) {
                    graph[sections[route].0].junction_points.push(point);
                }
            }
        }
    }
}
