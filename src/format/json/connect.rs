//! Once all elements are read: makes sure that ids are unique, and finds the ends that edges name.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};
use smallvec::SmallVec;

use crate::format::Diagnostic;
use crate::format::builder::{self, IdSpans, PendingEdge, Unconnected};
use crate::format::diagnostic::{Span, quoted, suggest_id};
use crate::format::hierarchy::shapes;
use crate::format::string::push_string;
use crate::graph::{Edge, End, Graph, NodeId};

/// The field in which an edge names a node or port.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Source,
    Target,
    SourceNode,
    TargetNode,
    SourcePort,
    TargetPort,
    Container,
    /// The start of the section with this index.
    SectionSource(u32),
    SectionTarget(u32),
}

pub(super) struct Reference<'a> {
    pub(super) role: Role,
    pub(super) id: Cow<'a, str>,
    pub(super) at: Span,
}

/// All that an edge says about other elements.
pub(super) struct NamedEnds<'a> {
    /// The edge's id, or else its opening brace.
    pub(super) at: Span,
    pub(super) has_id: bool,
    pub(super) references: SmallVec<[Reference<'a>; 2]>,
}

pub(super) fn connect(parts: Unconnected<NamedEnds<'_>>, text: &str) -> Result<Graph, Diagnostic> {
    let Unconnected { mut graph, mut edges, spans } = parts;
    let shapes = Shapes::new(&graph, &spans, text)?;
    check_edge_ids(&edges, text)?;
    for PendingEdge { edge, ends, .. } in &mut edges {
        shapes.resolve(edge, ends).map_err(|error| match ends.has_id {
            true => error.about(format!("edge {}", quoted(&edge.id))),
            false => error,
        })?;
    }
    builder::add_edges(&mut graph, edges, |ends| ends.has_id);
    Ok(graph)
}

fn check_edge_ids(edges: &[PendingEdge<NamedEnds<'_>>], text: &str) -> Result<(), Diagnostic> {
    let mut ids = HashSet::with_capacity(edges.len());
    match edges.iter().find(|pending| pending.ends.has_id && !ids.insert(pending.edge.id.as_str())) {
        Some(PendingEdge { edge, ends, .. }) => {
            Err(Diagnostic::new(format!("duplicate edge id {}", quoted(&edge.id)))
                .at(text, ends.at.clone())
                .with_help("give each edge an id of its own"))
        }
        None => Ok(()),
    }
}

/// The nodes and ports by id.
struct Shapes<'a> {
    graph: &'a Graph,
    text: &'a str,
    by_id: HashMap<&'a str, End>,
}

impl<'a> Shapes<'a> {
    fn new(graph: &'a Graph, spans: &IdSpans, text: &'a str) -> Result<Self, Diagnostic> {
        let mut by_id = HashMap::with_capacity(graph.nodes.len() + graph.ports.len());
        for (id, shape) in shapes(graph) {
            if let Some(other) = by_id.insert(id, shape) {
                return Err(Diagnostic::new(format!("duplicate id {}", quoted(id)))
                    .at(text, spans.of_later(shape, other))
                    .with_help(
                        "in ELK JSON, every node and port of the whole graph needs an id of its own",
                    ));
            }
        }
        Ok(Self { graph, text, by_id })
    }

    fn resolve(&self, edge: &mut Edge, ends: &NamedEnds<'_>) -> Result<(), Diagnostic> {
        edge.container = edge.holder;
        for reference in &ends.references {
            match reference.role {
                Role::Source => edge.sources.push(self.find(reference)?),
                Role::Target => edge.targets.push(self.find(reference)?),
                Role::Container => edge.container = self.find_node(reference)?,
                Role::SectionSource(index) => {
                    edge.sections[index as usize].source = Some(self.find(reference)?)
                }
                Role::SectionTarget(index) => {
                    edge.sections[index as usize].target = Some(self.find(reference)?)
                }
                Role::SourceNode | Role::TargetNode | Role::SourcePort | Role::TargetPort => {}
            }
        }
        edge.passthrough.primitive_edge = edge.sources.is_empty() && edge.targets.is_empty();
        if !edge.passthrough.primitive_edge {
            self.keep_primitive_fields(edge, ends);
        }
        if edge.sources.is_empty() {
            edge.sources.push(self.primitive_end(ends, "source", Role::SourceNode, Role::SourcePort)?);
        }
        if edge.targets.is_empty() {
            edge.targets.push(self.primitive_end(ends, "target", Role::TargetNode, Role::TargetPort)?);
        }
        Ok(())
    }

    /// Diagram editors keep a `source` and `target` of their own beside the lists, and expect them back.
    fn keep_primitive_fields(&self, edge: &mut Edge, ends: &NamedEnds<'_>) {
        for Reference { role, id, at } in &ends.references {
            let key = match role {
                Role::SourceNode => ",\"source\":",
                Role::TargetNode => ",\"target\":",
                Role::SourcePort => ",\"sourcePort\":",
                Role::TargetPort => ",\"targetPort\":",
                _ => continue,
            };
            let fields = &mut edge.passthrough.extras_mut().unknown_fields;
            fields.push_str(key);
            if self.text[at.clone()].starts_with(['"', '\'']) {
                push_string(fields, id);
            } else {
                fields.push_str(id);
            }
        }
    }

    fn primitive_end(
        &self,
        ends: &NamedEnds<'_>,
        name: &str,
        node: Role,
        port: Role,
    ) -> Result<End, Diagnostic> {
        let [node, port] =
            [node, port].map(|role| ends.references.iter().rfind(|reference| reference.role == role));
        let Some(closest) = port.or(node) else {
            return Err(Diagnostic::new(format!("no {name} is given"))
                .at(self.text, ends.at.clone())
                .with_help(format!("add \"{name}s\": [ID], with the id of a node or port")));
        };
        let end = self.find(closest)?;
        if let (Some(node), Some(port)) = (node, port)
            && self.find_node(node)? != self.graph.node_at(end)
        {
            return Err(Diagnostic::new(format!(
                "{} is no port of node {}",
                quoted(&port.id),
                quoted(&node.id)
            ))
            .at(self.text, port.at.clone())
            .with_help(format!("it belongs to {}", self.graph.describe(self.graph.node_at(end)))));
        }
        Ok(end)
    }

    fn find(&self, reference: &Reference<'_>) -> Result<End, Diagnostic> {
        self.by_id.get(&*reference.id).copied().ok_or_else(|| {
            let help = suggest_id(&reference.id, shapes(self.graph).map(|(id, _)| id))
                .unwrap_or_else(|| "add it, or correct the id".to_owned());
            Diagnostic::new(format!("no node or port has the id {}", quoted(&reference.id)))
                .at(self.text, reference.at.clone())
                .with_help(help)
        })
    }

    fn find_node(&self, reference: &Reference<'_>) -> Result<NodeId, Diagnostic> {
        match self.find(reference)? {
            End::Node(node) => Ok(node),
            End::Port(port) => {
                Err(Diagnostic::new(format!("{} is a port, not a node", quoted(&reference.id)))
                    .at(self.text, reference.at.clone())
                    .with_help(format!("it belongs to {}", self.graph.describe(self.graph[port].node()))))
            }
        }
    }
}
