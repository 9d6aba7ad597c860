//! Builds the working graph of one component.

mod labels;
mod ports;

pub(crate) use labels::{node_label_boxes, stack_size};
use ports::PortSpecs;
pub(crate) use ports::{port_size, port_specs};

use super::{
    Kind, LEdge, LEdgeId, LGraph, LNode, LPort, LPortId, Level, Link, NetId, PieceId, PortSpec, SiteId,
    Stage, Tier,
};
use crate::arena::{Arena, Id};
use crate::collections::DisjointSets;
use crate::graph::options::{LayerConstraint, PortConstraints, Side};
use crate::graph::{NodeId, Point, Size};

/// The part of a level that is laid out in one run of the pipeline.
#[derive(Clone, Copy)]
pub(crate) struct Component<'a> {
    pub(crate) nodes: &'a [NodeId],
    pub(crate) pieces: &'a [PieceId],
    /// The parent's sites that the pieces end at.
    pub(crate) terminals: &'a [Terminal],
}

/// A site of the parent, seen from inside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terminal {
    pub(crate) site: SiteId,
    pub(crate) side: Side,
    /// Its place among the terminals of its side by rising coordinate, if that is prescribed.
    pub(crate) place: Option<usize>,
    /// The room that the port and its labels need before and after the edge.
    pub(crate) room: [f64; 2],
}

/// `port_at` is scratch space with an entry for every site.
pub(crate) fn import(level: &Level, component: Component, port_at: &mut Arena<SiteId, LPortId>) -> LGraph {
    let mut graph = LGraph::default();
    reserve(&mut graph, level, component);
    for &node in component.nodes {
        import_node(&mut graph, level, node);
    }
    for terminal in component.terminals {
        import_terminal(&mut graph, terminal);
    }
    for (port, spec) in graph.specs.iter() {
        port_at[spec.site] = port;
    }
    import_edges(&mut graph, level, component.pieces, port_at);
    labels::import(&mut graph, level);
    graph
}

/// Leaves room for about one dummy per edge.
fn reserve(graph: &mut LGraph, level: &Level, component: Component) {
    let sites: usize = component.nodes.iter().map(|&node| level.wiring.sites_on(node).len()).sum();
    let (ports, edges) = (sites + component.terminals.len(), component.pieces.len());
    graph.nodes.reserve(component.nodes.len() + component.terminals.len() + edges);
    graph.specs.reserve(ports);
    graph.ports.reserve(ports + 2 * edges);
    graph.port_order.reserve(ports + 2 * edges);
    graph.edges.reserve(edges);
    graph.links.reserve(edges);
}

fn import_node(graph: &mut LGraph, level: &Level, origin: NodeId) {
    let given = &level.input[origin];
    let PortSpecs { level: port_level, specs } = port_specs(level, origin);
    let first = graph.port_order.len();
    let tier = match given.options.layer_constraint {
        LayerConstraint::FirstSeparate => Tier::FirstSeparate,
        LayerConstraint::First => Tier::First,
        LayerConstraint::None => Tier::Inner,
        LayerConstraint::Last => Tier::Last,
        LayerConstraint::LastSeparate => Tier::LastSeparate,
    };
    let node = graph.nodes.push(LNode {
        size: level.axes.size(given.size),
        stage: Stage {
            tier,
            partition: given.options.partition.filter(|_| level.options.partitioning),
            follows: None,
        },
        ..LNode::new(Kind::Regular(origin), first..first + specs.len(), port_level)
    });
    for spec in specs {
        let port = LPort::new(node, spec.side.unwrap_or(Side::West), port_size(level, spec.site));
        graph.port_order.push(graph.ports.push(port));
        graph.specs.push(spec);
    }
}

/// A terminal becomes a node with one port, which faces into the level.
fn import_terminal(graph: &mut LGraph, terminal: &Terminal) {
    let first = graph.port_order.len();
    let tier = match terminal.side {
        Side::West => Tier::WestBoundary,
        Side::East => Tier::EastBoundary,
        Side::North | Side::South => Tier::Inner,
    };
    let node = graph.nodes.push(LNode {
        stage: Stage { tier, ..Stage::default() },
        ..LNode::new(Kind::Boundary(terminal.side), first..first + 1, PortConstraints::FixedSide)
    });
    let (side, [before, after]) = (terminal.side.opposite(), terminal.room);
    graph.port_order.push(graph.ports.push(LPort::new(node, side, side.size(before + after, 0.0))));
    let Size { width, height } = side.size(before, 0.0);
    graph.specs.push(PortSpec {
        site: terminal.site,
        side: Some(side),
        rank: terminal.place,
        along: None,
        offset: 0.0,
        anchor: Some(Point::new(width, height)),
        connected: true,
    });
}

fn import_edges(graph: &mut LGraph, level: &Level, pieces: &[PieceId], port_at: &Arena<SiteId, LPortId>) {
    let ends = |piece| {
        [level.wiring.pieces[piece].source, level.wiring.pieces[piece].target].map(|site| port_at[site])
    };
    let mut nets = DisjointSets::new(graph.ports.len());
    for &piece in pieces {
        let [source, target] = ends(piece);
        nets.merge(source.index(), target.index());
    }
    let mut by_net: Vec<_> =
        pieces.iter().map(|&piece| (nets.leader(ends(piece)[0].index()), piece)).collect();
    by_net.sort_unstable();
    for (net, run) in by_net.chunk_by(|a, b| a.0 == b.0).enumerate() {
        for &(_, piece) in run {
            let ([source, target], first) = (ends(piece), graph.links.len());
            let edge: LEdgeId = graph.edges.push(LEdge {
                piece,
                net: NetId::new(net),
                source,
                target,
                options: level.input[level.wiring.pieces[piece].edge].options.clone(),
                reversed: false,
                chain: first..first + 1,
                label_dummies: 0,
                bars: [None; 2],
                route: 0..0,
            });
            graph.links.push(Link::new(edge, source, target));
            graph.specs[source].connected = true;
            graph.specs[target].connected = true;
        }
    }
}
