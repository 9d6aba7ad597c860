//! Takes the finished layout of a level back to the user's graph.

use std::ops::Range;

use super::{
    Kind, LGraph, LPortId, LabelBox, LabelSide, Level, PieceId, ROUNDING, Seat, SiteId, SitePlace, Subject,
    Wiring,
};
use crate::graph::options::{Align, Side};
use crate::graph::{Graph, LabelId, NodeId, Point, PortId, Rect, Size};

/// The layout of a level in the user's coordinates, held until the input may be written to.
#[derive(Debug, Default)]
pub(crate) struct Drawn {
    /// The size of the level's parent.
    pub(crate) size: Size,
    pub(crate) nodes: Vec<(NodeId, Point, Size)>,
    pub(crate) ports: Vec<(PortId, Point)>,
    /// The sites of the level's parent.
    pub(crate) sites: Vec<(SiteId, SitePlace)>,
    /// Labels of edges are relative to the level's parent.
    pub(crate) labels: Vec<(LabelId, Point)>,
    pub(crate) routes: Vec<(PieceId, Range<usize>)>,
    pub(crate) points: Vec<Point>,
}

impl Drawn {
    /// Adds the nodes, ports and labels of a component that lies at the working position `origin`.
    pub(crate) fn add_component(&mut self, level: &Level, graph: &LGraph, origin: Point) {
        let (axes, parent) = (level.axes, level.axes.size(self.size));
        for (id, node) in graph.nodes.iter() {
            let Kind::Regular(given) = node.kind else { continue };
            let body = axes.user_rect(Rect::at(origin + node.position, node.size), parent);
            self.nodes.push((given, body.min, axes.size(node.size)));
            for &port in graph.ports_of(id) {
                if let Some(given) = level.wiring.sites[graph.specs[port].site].port {
                    self.ports.push((given, user_port_position(level, graph, port)));
                }
            }
        }
        for stack in graph.labels.values() {
            let holder = &graph[stack.holder];
            let body = stack.body();
            let body = match stack.subject {
                Subject::NodeInside(..) | Subject::NodeOutside(..) => axes.user_rect(body, holder.size),
                Subject::PortInside(port) | Subject::PortOutside(port) => axes
                    .user_rect(body, holder.size)
                    .moved(Point::default() - user_port_position(level, graph, port)),
                Subject::Edge(_) => axes.user_rect(body.moved(origin + holder.position), parent),
            };
            self.add_stack(level, &stack.labels, body, facing_sides(graph, stack));
        }
    }

    /// Stacks labels in `body`, flush with whichever of the working sides `facing` is left or right for the user.
    pub(crate) fn add_stack(
        &mut self,
        level: &Level,
        labels: &[LabelId],
        body: Rect,
        facing: [Option<Side>; 2],
    ) {
        let flush = facing.into_iter().flatten().find_map(|side| match level.axes.user_side(side) {
            Side::West => Some(Align::Start),
            Side::East => Some(Align::End),
            Side::North | Side::South => None,
        });
        let mut y = body.min.y;
        for &label in labels {
            let size = level.input[label].size;
            let indent = flush.unwrap_or(Align::Center).share(body.size().width - size.width);
            self.labels.push((label, Point::new(body.min.x + indent, y)));
            y += size.height + level.spacing.label_label;
        }
    }

    /// Adds the route of a piece, given in working coordinates.
    pub(crate) fn add_route(&mut self, level: &Level, piece: PieceId, route: &[Point]) {
        let (parent, start) = (level.axes.size(self.size), self.points.len());
        self.points.extend(route.iter().map(|&point| level.axes.user_point(point, parent)));
        self.routes.push((piece, start..self.points.len()));
    }

    /// Writes everything but the routes, which are joined when all levels are done.
    pub(crate) fn apply(&self, graph: &mut Graph, wiring: &mut Wiring, parent: NodeId) {
        graph[parent].size = self.size;
        for &(node, position, size) in &self.nodes {
            graph[node].position = Some(position);
            graph[node].size = size;
        }
        for &(port, position) in &self.ports {
            // Mirroring there and back must not change a fixed position even in its last digit.
            let keep = |old: f64, new: f64| if (old - new).abs() < ROUNDING { old } else { new };
            let old = graph[port].position.unwrap_or(position);
            graph[port].position = Some(Point::new(keep(old.x, position.x), keep(old.y, position.y)));
        }
        for &(label, position) in &self.labels {
            graph[label].position = Some(position);
        }
        for &(site, place) in &self.sites {
            wiring.sites[site].place = Some(place);
        }
    }
}

fn user_port_position(level: &Level, graph: &LGraph, port: LPortId) -> Point {
    level.axes.user_rect(graph[port].body(), graph.node_of(port).size).min
}

/// The sides of a box of labels that face what it labels, or the border that it is aligned to.
fn facing_sides(graph: &LGraph, stack: &LabelBox) -> [Option<Side>; 2] {
    let towards = |port: LPortId| {
        let (side, anchor) = (graph[port].side, graph[port].side.along(graph[port].anchor));
        let start = side.along(stack.position);
        match side.ends() {
            [before, _] if anchor <= start => Some(before),
            [_, after] if anchor >= start + side.length(stack.size) => Some(after),
            _ => None,
        }
    };
    match stack.subject {
        Subject::NodeInside(column, row) => [Side::North.end_at(column), Side::West.end_at(row)],
        Subject::NodeOutside(side, align) => [Some(side.opposite()), side.end_at(align)],
        Subject::PortInside(port) => [Some(graph[port].side), None],
        Subject::PortOutside(port) => [Some(graph[port].side.opposite()), towards(port)],
        Subject::Edge(label) => match (label.seat, label.side) {
            (Seat::Port(port), _) => [Some(graph[port].side.opposite()), towards(port)],
            _ if label.inline => [None; 2],
            (_, LabelSide::Up) => [Some(Side::South), None],
            (_, LabelSide::Down) => [Some(Side::North), None],
        },
    }
}
