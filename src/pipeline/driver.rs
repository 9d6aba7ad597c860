//! Takes a whole graph through layout: level by level from the inside out, and component by component.

use super::catalogue::PROCESSORS;
use super::{Needs, Observer, Pipeline, rehearsal};
use crate::arena::{Arena, Id};
use crate::conflict::Conflict;
use crate::error::LayoutError;
use crate::graph::options::EdgeRouting;
use crate::graph::{Graph, NodeId, Point};
use crate::layered::{Drawn, LGraph, LPortId, Level, SiteId, Wiring, import};
use crate::phases::routing::splines;
use crate::processors::components::Components;
use crate::processors::hierarchy::border::Border;
use crate::processors::hierarchy::frame::Frame;
use crate::processors::hierarchy::wires::Routes;
use crate::processors::joining::extend_route;
use crate::strategy::Review;

pub(crate) struct Driver<'a, 'b> {
    review: Review<'a>,
    observers: &'a mut [&'b mut dyn Observer],
    conflicts: Vec<Conflict>,
    scratch: Scratch,
}

/// Tables over the whole input that each level uses a few entries of.
pub(super) struct Scratch {
    pub(super) numbers: Arena<NodeId, usize>,
    pub(super) flows: Arena<SiteId, Option<isize>>,
    pub(super) ports: Arena<SiteId, LPortId>,
}

impl<'a, 'b> Driver<'a, 'b> {
    pub(crate) fn new(
        wiring: &Wiring,
        review: Review<'a>,
        observers: &'a mut [&'b mut dyn Observer],
    ) -> Self {
        let scratch = Scratch {
            numbers: Arena::filled(wiring.nodes.len(), 0),
            flows: Arena::filled(wiring.sites.len(), None),
            ports: Arena::filled(wiring.sites.len(), LPortId::new(0)),
        };
        Self { review, observers, conflicts: Vec::new(), scratch }
    }

    pub(crate) fn lay_out(
        mut self,
        graph: &mut Graph,
        wiring: &mut Wiring,
    ) -> Result<Vec<Conflict>, LayoutError> {
        rehearsal::order_ports_across_levels(graph, wiring, &mut self.scratch)?;
        let mut routes = Routes::new(wiring);
        for parent in graph.nodes.ids().rev() {
            if wiring.nodes[parent].is_level {
                let drawn = self.draw_level(&Level::new(graph, wiring, parent))?;
                drawn.apply(graph, wiring, parent);
                routes.add_level(&drawn);
            }
        }
        routes.apply(graph, wiring);
        Ok(self.conflicts)
    }

    fn draw_level(&mut self, level: &Level) -> Result<Drawn, LayoutError> {
        let border = Border::new(level, &mut self.scratch.flows);
        let terminals = border.terminals();
        let components = Components::new(level, &terminals, &mut self.scratch.numbers);
        let mut graphs = Vec::new();
        for component in components.iter() {
            let mut graph = import(level, component, &mut self.scratch.ports);
            let pipeline = Pipeline::assemble(PROCESSORS, &Needs::of(&graph, level))?;
            pipeline.run(&mut graph, level, &mut self.review, self.observers)?;
            self.conflicts.append(&mut graph.conflicts);
            graphs.push(graph);
        }

        let sizes: Vec<_> = graphs.iter().map(|graph| graph.size).collect();
        let (positions, content) = components.arrange(level, &sizes);
        // Whatever reaches the parent's ports is in the first component.
        let frame = Frame::fit(level, &border, content, |site| {
            positions[0] + graphs[0].anchor_of(self.scratch.ports[site])
        })?;
        let mut drawn = Drawn::default();
        frame.export(&border, content, &mut drawn, &mut self.conflicts);
        for (graph, position) in graphs.iter().zip(positions) {
            drawn.add_component(level, graph, frame.origin + position);
            add_routes(&mut drawn, level, graph, frame.origin + position, &frame);
        }
        Ok(drawn)
    }
}

/// Leads the routes that end at the boundary on to the parent's ports, and smooths those that are splines.
fn add_routes(drawn: &mut Drawn, level: &Level, graph: &LGraph, origin: Point, frame: &Frame) {
    let mut route = Vec::new();
    for edge in graph.edges.values() {
        let piece = &level.wiring.pieces[edge.piece];
        let [start, end] =
            [piece.source, piece.target].map(|site| frame.approach(site).into_iter().flatten().copied());
        let inner = graph.points[edge.route.clone()].iter().map(|&point| point + origin);
        route.clear();
        start.chain(inner).chain(end.rev()).for_each(|point| extend_route(&mut route, point));
        if let [only] = route[..] {
            route.push(only);
        }
        match level.wiring.routing_of(piece.edge) {
            EdgeRouting::Splines => {
                drawn.add_route(level, edge.piece, &splines::smooth(&route, level.corner_radius()))
            }
            EdgeRouting::Orthogonal | EdgeRouting::Polyline => drawn.add_route(level, edge.piece, &route),
        }
    }
}
