//! Edges cut into pieces that each lie within one hierarchy level.
//!
//! Every piece runs between two *sites*: the user's ports, and ports that are added where an edge has
//! none or passes through the border of a compound node.

mod builder;
mod nesting;

use std::ops::Range;

use builder::Builder;
use nesting::Nesting;

use crate::arena::{Arena, Id, id_type};
use crate::collections::{DisjointSets, Groups};
use crate::graph::options::{EdgeLabelPlacement, EdgeRouting, Side};
use crate::graph::{EdgeId, Element, End, Graph, NodeId, PortId};

id_type!(pub(crate) SiteId);
id_type!(pub(crate) PieceId);

/// A point on a node's border where edges attach.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub(crate) node: NodeId,
    pub(crate) port: Option<PortId>,
    /// How many more edges leave the node here than arrive, seen from outside.
    pub(crate) outflow: isize,
    pub(crate) has_edges_outside: bool,
    /// Whether an edge with several ends attaches here. Its sections must meet, so those inside a compound
    /// node run on to where those outside attach.
    pub(crate) joins_sections: bool,
    /// For a compound node: what suits the levels inside and around it.
    pub(crate) wish: Option<Wish>,
    /// For a compound node: where the layout of its content put the site.
    pub(crate) place: Option<SitePlace>,
}

impl Site {
    pub(crate) fn element(&self) -> Element {
        self.port.map_or(self.node.into(), Element::Port)
    }
}

/// A side and a clockwise rank, in the user's coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wish {
    pub(crate) side: Side,
    pub(crate) rank: Option<usize>,
}

/// A place on a border, in the user's coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SitePlace {
    pub(crate) side: Side,
    pub(crate) along: f64,
    pub(crate) offset: f64,
}

/// The part of an edge that lies directly inside the node `level`.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) edge: EdgeId,
    pub(crate) level: NodeId,
    pub(crate) source: SiteId,
    pub(crate) target: SiteId,
    /// Whether it shows the edge's tail, centre and head labels.
    labelled: [bool; 3],
}

impl Piece {
    pub(crate) fn shows(&self, place: EdgeLabelPlacement) -> bool {
        self.labelled[place as usize]
    }
}

/// One section of an edge: its pieces from a source to a target.
#[derive(Clone, Debug)]
pub(crate) struct Wire {
    pub(crate) edge: EdgeId,
    pub(crate) ends: [End; 2],
    pub(crate) pieces: Range<usize>,
    /// Wires that are connected through shared sites have the same number.
    pub(crate) net: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Wiring {
    pub(crate) nodes: Arena<NodeId, Nesting>,
    /// The user's ports under their own indices, then the added ones.
    pub(crate) sites: Arena<SiteId, Site>,
    pub(crate) pieces: Arena<PieceId, Piece>,
    pub(crate) wires: Vec<Wire>,
    /// The innermost node that holds all of an edge.
    pub(crate) containers: Arena<EdgeId, NodeId>,
    sites_by_node: Groups<SiteId>,
    pieces_by_level: Groups<PieceId>,
}

impl Wiring {
    pub(crate) fn new(input: &Graph) -> Self {
        let mut builder = Builder::new(input);
        let (mut wires, ends) = builder.wires();
        let mut nets = DisjointSets::new(builder.sites.len());
        for [source, target] in &ends {
            nets.merge(source.index(), target.index());
        }
        let mut containers = Arena::filled(input.edges.len(), None);
        for (wire, &ends) in wires.iter_mut().zip(&ends) {
            let earlier: Option<NodeId> = containers[wire.edge];
            wire.net = nets.leader(ends[0].index());
            let container = builder.cut(wire, ends, earlier.is_none());
            containers[wire.edge] =
                Some(earlier.map_or(container, |other| builder.common_ancestor(other, container)));
        }
        let Builder { mut nodes, mut sites, pieces, .. } = builder;
        for piece in pieces.values() {
            for (site, outflow) in [(piece.source, 1), (piece.target, -1)] {
                if sites[site].node != piece.level {
                    sites[site].outflow += outflow;
                    sites[site].has_edges_outside = true;
                }
            }
            nodes[piece.level].is_level = true;
        }
        let takes_part = |site: &Site| site.port.is_none_or(|port| !input[port].options.no_layout);
        let sites_on =
            sites.iter().filter(|(_, site)| takes_part(site)).map(|(id, site)| (site.node.index(), id));
        Self {
            sites_by_node: Groups::new(nodes.len(), sites_on),
            pieces_by_level: Groups::new(
                nodes.len(),
                pieces.iter().map(|(id, piece)| (piece.level.index(), id)),
            ),
            containers: containers.values().map(|container| container.unwrap_or(NodeId::ROOT)).collect(),
            nodes,
            sites,
            pieces,
            wires,
        }
    }

    pub(crate) fn sites_on(&self, node: NodeId) -> &[SiteId] {
        &self.sites_by_node[node.index()]
    }

    pub(crate) fn pieces_in(&self, level: NodeId) -> &[PieceId] {
        &self.pieces_by_level[level.index()]
    }

    pub(crate) fn routing_of(&self, edge: EdgeId) -> EdgeRouting {
        self.nodes[self.containers[edge]].routing
    }
}
