//! Edges cut into pieces that each lie within one hierarchy level.
//!
//! Every piece runs between two *sites*: the user's ports, and ports that are added where an edge has
//! none or passes through the border of a compound node.

use std::collections::HashMap;
use std::ops::Range;

use crate::arena::{Arena, Id, id_type};
use crate::collections::{DisjointSets, Groups};
use crate::graph::options::{Direction, EdgeLabelPlacement, EdgeRouting, HierarchyHandling, Side};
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

/// What follows for a node from its place in the hierarchy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nesting {
    /// False if it or an ancestor opted out with `noLayout`.
    pub(crate) laid_out: bool,
    /// Whether it has children or edges inside.
    pub(crate) is_level: bool,
    pub(crate) includes_children: bool,
    pub(crate) direction: Direction,
    pub(crate) routing: EdgeRouting,
    merges_edges: bool,
    depth: usize,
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
        let mut builder = Builder {
            input,
            nodes: nesting(input),
            sites: input.ports().map(|(id, port)| new_site(port.node(), Some(id))).collect(),
            shared: HashMap::new(),
            pieces: Arena::default(),
        };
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

fn new_site(node: NodeId, port: Option<PortId>) -> Site {
    Site { node, port, outflow: 0, has_edges_outside: false, joins_sections: false, wish: None, place: None }
}

fn nesting(input: &Graph) -> Arena<NodeId, Nesting> {
    let mut nodes: Arena<NodeId, Nesting> = Arena::default();
    nodes.reserve(input.nodes.len());
    for (_, node) in input.nodes() {
        let (options, outer) = (node.layout_options(), node.parent().map(|parent| nodes[parent]));
        let is_separate = options.hierarchy_handling == HierarchyHandling::SeparateChildren;
        let including = outer.filter(|outer| outer.includes_children && !is_separate);
        let laid_out = outer.is_none_or(|outer| outer.laid_out && !node.options.no_layout);
        nodes.push(Nesting {
            laid_out,
            is_level: outer.is_none() || (laid_out && !node.children().is_empty()),
            includes_children: including.is_some()
                || options.hierarchy_handling == HierarchyHandling::IncludeChildren,
            direction: options
                .direction
                .or(including.map(|outer| outer.direction))
                .unwrap_or(Direction::Right),
            routing: (options.edge_routing.or(including.map(|outer| outer.routing)))
                .unwrap_or(EdgeRouting::Orthogonal),
            merges_edges: options.merge_edges || including.is_some_and(|outer| outer.merges_edges),
            depth: outer.map_or(0, |outer| outer.depth + 1),
        });
    }
    nodes
}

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

struct Builder<'a> {
    input: &'a Graph,
    nodes: Arena<NodeId, Nesting>,
    sites: Arena<SiteId, Site>,
    shared: HashMap<(NodeId, Flow, Sharing), SiteId>,
    pieces: Arena<PieceId, Piece>,
}

impl Builder<'_> {
    /// A wire from the first source to every target, and from every other source to the first target.
    fn wires(&mut self) -> (Vec<Wire>, Vec<[SiteId; 2]>) {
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

    fn common_ancestor(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            let deeper = if self.nodes[a].depth >= self.nodes[b].depth { &mut a } else { &mut b };
            *deeper = self.parent(*deeper);
        }
        a
    }

    /// Cuts a wire wherever it passes a border, and returns the node that holds all of it.
    fn cut(&mut self, wire: &mut Wire, [source, target]: [SiteId; 2], labelled: bool) -> NodeId {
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
