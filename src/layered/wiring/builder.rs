//! Turns edges into wires, and cuts those at the borders of compound nodes.

use std::collections::HashMap;

use super::{Nesting, Piece, PieceId, Site, SiteId, Wire};
use crate::arena::{Arena, Id};
use crate::graph::options::EdgeLabelPlacement;
use crate::graph::{EdgeId, End, Graph, NodeId, PortId};

/// Whether an edge leaves or enters a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Flow {
    Out,
    In,
}

/// Why several wires use the same added site.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sharing {
    MergedEdges,
    OneEdge(EdgeId),
    OneNet(usize),
}

pub(super) struct Builder<'a> {
    input: &'a Graph,
    pub(super) nodes: Arena<NodeId, Nesting>,
    pub(super) sites: Arena<SiteId, Site>,
    shared: HashMap<(NodeId, Flow, Sharing), SiteId>,
    pub(super) pieces: Arena<PieceId, Piece>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(input: &'a Graph) -> Self {
        Self {
            input,
            nodes: Nesting::of_all(input),
            sites: input.ports().map(|(id, port)| new_site(port.node(), Some(id))).collect(),
            shared: HashMap::new(),
            pieces: Arena::default(),
        }
    }

    /// A wire from the first source to every target, and from every other source to the first target.
    pub(super) fn wires(&mut self) -> (Vec<Wire>, Vec<[SiteId; 2]>) {
        let count = self.input.edges.len();
        let (mut wires, mut sites) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (id, edge) in self.input.edges() {
            if edge.options.no_layout || !edge.ends().all(|end| self.is_laid_out(end)) {
                continue;
            }
            let (sources, targets) = (edge.sources(), edge.targets());
            let fan_out = targets.iter().map(|&target| [sources[0], target]);
            for ends in fan_out.chain(sources[1..].iter().map(|&source| [source, targets[0]])) {
                sites.push([self.site_at(id, ends[0], Flow::Out), self.site_at(id, ends[1], Flow::In)]);
                wires.push(Wire { edge: id, ends, pieces: 0..0, net: 0 });
            }
        }
        (wires, sites)
    }

    fn is_laid_out(&self, end: End) -> bool {
        self.nodes[self.input.node_at(end)].laid_out
            && !matches!(end, End::Port(port) if self.input[port].options.no_layout)
    }

    fn site_at(&mut self, edge: EdgeId, end: End, flow: Flow) -> SiteId {
        let has_several_ends = self.input[edge].sources().len() + self.input[edge].targets().len() > 2;
        match end {
            End::Port(port) => {
                let site = SiteId::new(port.index());
                self.sites[site].joins_sections |= has_several_ends;
                site
            }
            End::Node(node) if self.input[node].parent().is_some_and(|at| self.nodes[at].merges_edges) => {
                self.shared_site(node, flow, Sharing::MergedEdges)
            }
            End::Node(node) if has_several_ends => self.shared_site(node, flow, Sharing::OneEdge(edge)),
            End::Node(node) => self.sites.push(new_site(node, None)),
        }
    }

    fn shared_site(&mut self, node: NodeId, flow: Flow, sharing: Sharing) -> SiteId {
        *self.shared.entry((node, flow, sharing)).or_insert_with(|| self.sites.push(new_site(node, None)))
    }

    fn parent(&self, node: NodeId) -> NodeId {
        self.input[node].parent().unwrap_or(NodeId::ROOT)
    }

    pub(super) fn common_ancestor(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            let deeper = if self.nodes[a].depth >= self.nodes[b].depth { &mut a } else { &mut b };
            *deeper = self.parent(*deeper);
        }
        a
    }

    /// Cuts a wire wherever it passes a border, and returns the node that holds all of it.
    pub(super) fn cut(&mut self, wire: &mut Wire, [source, target]: [SiteId; 2], labelled: bool) -> NodeId {
        let (from, to) = (self.sites[source].node, self.sites[target].node);
        let runs_inside =
            self.input[wire.edge].options.inside_self_loop && self.input[from].options.inside_self_loops;
        let container =
            if from == to && !runs_inside { self.parent(from) } else { self.common_ancestor(from, to) };

        let first = self.pieces.len();
        let mut at = source;
        let mut add_piece = |builder: &mut Self, level, next| {
            let labelled = [false, labelled && level == container, false];
            builder.pieces.push(Piece { edge: wire.edge, level, source: at, target: next, labelled });
            at = next;
        };
        for left in self.borders_between(from, container) {
            let exit = self.shared_site(left, Flow::Out, Sharing::OneNet(wire.net));
            add_piece(self, left, exit);
        }
        let mut level = container;
        for entered in self.borders_between(to, container).into_iter().rev() {
            let entry = self.shared_site(entered, Flow::In, Sharing::OneNet(wire.net));
            add_piece(self, level, entry);
            level = entered;
        }
        add_piece(self, level, target);

        wire.pieces = first..self.pieces.len();
        self.pieces[PieceId::new(first)].labelled[EdgeLabelPlacement::Tail as usize] = labelled;
        self.pieces[PieceId::new(wire.pieces.end - 1)].labelled[EdgeLabelPlacement::Head as usize] = labelled;
        container
    }

    /// The ancestors of `node` below `container`, from the inside out.
    fn borders_between(&self, node: NodeId, container: NodeId) -> Vec<NodeId> {
        let ancestors = std::iter::successors(Some(node), |&inner| self.input[inner].parent());
        ancestors.take_while(|&ancestor| ancestor != container).skip(1).collect()
    }
}

fn new_site(node: NodeId, port: Option<PortId>) -> Site {
    Site { node, port, outflow: 0, has_edges_outside: false, joins_sections: false, wish: None, place: None }
}
