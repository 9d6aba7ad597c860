//! What a check looks at, and how it names what it finds.

use std::collections::HashSet;

use crate::arena::Id;
use crate::conflict::{Conflict, ConflictKind};
use crate::graph::{Element, Node, Port, Rect};
use crate::layered::{BoxId, Kind, LEdgeId, LGraph, LNode, LNodeId, LPortId, Level, SiteId};

/// An error says what is wrong, by the user's ids.
pub(super) type Verdict = Result<(), String>;

/// Ends a check with the message unless the condition holds. A comparison with NaN never does.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
pub(super) use ensure;

/// What the conflicts of one component are about.
#[derive(Default)]
pub(super) struct Excuses {
    known: usize,
    elements: HashSet<(ConflictKind, Element)>,
    sites: HashSet<SiteId>,
}

impl Excuses {
    /// Conflicts are only ever appended, so each is read once.
    pub(super) fn catch_up(&mut self, conflicts: &[Conflict]) {
        for conflict in conflicts.iter().skip(self.known) {
            self.elements.extend(conflict.elements.iter().map(|&element| (conflict.kind, element)));
            self.sites.extend(&conflict.sites);
        }
        self.known = conflicts.len();
    }
}

/// A working graph after some step.
#[derive(Clone, Copy)]
pub(super) struct Case<'a> {
    pub(super) graph: &'a LGraph,
    pub(super) level: &'a Level<'a>,
    pub(super) excuses: &'a Excuses,
}

impl<'a> Case<'a> {
    /// The nodes that are no dummies.
    pub(super) fn imported(self) -> impl Iterator<Item = (LNodeId, &'a LNode)> {
        self.graph.nodes.iter().take_while(|(_, node)| !node.kind.is_dummy())
    }

    /// The nodes of the input, each with what the user gave.
    pub(super) fn regular(self) -> impl Iterator<Item = (LNodeId, &'a LNode, &'a Node)> {
        self.imported().filter_map(move |(id, node)| Some((id, node, self.given_node(id)?)))
    }

    pub(super) fn given_node(self, node: LNodeId) -> Option<&'a Node> {
        match self.graph[node].kind {
            Kind::Regular(origin) => Some(&self.level.input[origin]),
            _ => None,
        }
    }

    /// `None` for a port that was added for an edge without one.
    pub(super) fn given_port(self, port: LPortId) -> Option<&'a Port> {
        self.level.wiring.sites[self.graph.specs[port].site].port.map(|given| &self.level.input[given])
    }

    /// Whether the node's size and ports were settled with its content.
    pub(super) fn is_compound(self, node: LNodeId) -> bool {
        self.level.is_compound(self.graph, node)
    }

    /// The ports of a node, in one run for each side that has any.
    pub(super) fn rows(self, node: LNodeId) -> impl Iterator<Item = &'a [LPortId]> {
        self.graph.ports_of(node).chunk_by(move |&a, &b| self.graph[a].side == self.graph[b].side)
    }

    /// Relative to its node.
    pub(super) fn port_body(self, port: LPortId) -> Rect {
        Rect::at(self.graph[port].position, self.graph[port].size)
    }

    pub(super) fn is_excused(self, kind: ConflictKind, element: impl Into<Element>) -> bool {
        self.excuses.elements.contains(&(kind, element.into()))
    }

    /// Whether a conflict leaves no valid way for the edges of an imported port.
    pub(super) fn is_obstructed(self, port: LPortId) -> bool {
        self.excuses.sites.contains(&self.graph.specs[port].site)
    }

    #[cold]
    pub(super) fn node(self, node: LNodeId) -> String {
        let graph = self.graph;
        match graph[node].kind {
            Kind::Regular(origin) => self.level.input.describe(origin),
            Kind::Boundary(_) => match graph.ports_of(node).first() {
                Some(&port) => format!("the boundary node of {}", self.port(port)),
                None => format!("a boundary node of {}", self.level.input.describe(self.level.parent)),
            },
            Kind::Label(stack) => format!("the dummy of {}", self.label(stack)),
            Kind::LongEdge | Kind::Inverted | Kind::NorthSouth => {
                let passes = |&edge: &LEdgeId| {
                    graph[edge].bars.contains(&Some(node))
                        || graph.chain(edge).iter().any(|link| graph[link.to].node == node)
                };
                let edge = graph.edges.ids().find(passes);
                format!("a dummy of {}", edge.map_or("no edge".into(), |edge| self.edge(edge)))
            }
        }
    }

    #[cold]
    pub(super) fn port(self, port: LPortId) -> String {
        if port.index() >= self.graph.specs.len() {
            return self.node(self.graph[port].node);
        }
        match self.level.port_element(self.graph, port) {
            given @ Element::Port(_) => self.level.input.describe(given),
            node => format!("an edge's end at {}", self.level.input.describe(node)),
        }
    }

    #[cold]
    pub(super) fn edge(self, edge: LEdgeId) -> String {
        self.level.input.describe(self.level.edge_origin(self.graph, edge))
    }

    #[cold]
    pub(super) fn label(self, stack: BoxId) -> String {
        let first = self.graph[stack].labels.first();
        first.map_or("an empty stack of labels".into(), |&label| self.level.input.describe(label))
    }
}

/// Makes a buffer hold `len` copies of `value`.
pub(super) fn refill<T: Clone>(buffer: &mut Vec<T>, len: usize, value: T) {
    buffer.clear();
    buffer.resize(len, value);
}
