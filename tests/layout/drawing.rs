//! A verified drawing of a graph in ELK Text, with its elements by id and in the root's coordinates.

use layerproof::check::{Metrics, metrics};
use layerproof::graph::{Edge, Graph, NodeId, Owner, Point, Rect};
use layerproof::{Conflict, Layout, format};

pub struct Drawing {
    pub graph: Graph,
    pub conflicts: Vec<Conflict>,
}

pub fn read(text: &str) -> Graph {
    let document = format::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert!(document.warnings.is_empty(), "{:?} in\n{text}", document.warnings);
    document.graph
}

/// Lays out a graph whose constraints do not conflict.
pub fn draw(text: &str) -> Drawing {
    let drawing = Drawing::of(read(text));
    assert!(drawing.conflicts.is_empty(), "{:?} in\n{text}", drawing.conflicts);
    drawing
}

pub fn centre(rect: Rect) -> Point {
    Point::new(rect.min.x.midpoint(rect.max.x), rect.min.y.midpoint(rect.max.y))
}

impl Drawing {
    pub fn of(mut graph: Graph) -> Self {
        let input = format::text::write(&graph);
        let report = Layout::new().verify(true).run(&mut graph);
        Self { graph, conflicts: report.unwrap_or_else(|error| panic!("{error} in\n{input}")).conflicts }
    }

    fn origin(&self, node: NodeId) -> Point {
        let ancestors = std::iter::successors(Some(node), |&node| self.graph[node].parent());
        ancestors.fold(Point::default(), |sum, node| sum + self.graph[node].position.unwrap())
    }

    pub fn node(&self, id: &str) -> Rect {
        let (node, found) = self.graph.nodes().find(|(_, node)| node.id == id).unwrap();
        Rect::at(self.origin(node), found.size)
    }

    pub fn port(&self, id: &str) -> Rect {
        let (_, port) = self.graph.ports().find(|(_, port)| port.id == id).unwrap();
        Rect::at(self.origin(port.node()) + port.position.unwrap(), port.size)
    }

    pub fn label(&self, text: &str) -> Rect {
        let (_, label) = self.graph.labels().find(|(_, label)| label.text == text).unwrap();
        let origin = match label.owner() {
            Owner::Node(node) => self.origin(node),
            Owner::Port(port) => self.port(&self.graph[port].id).min,
            Owner::Edge(edge) => self.origin(self.graph[edge].container),
        };
        Rect::at(origin + label.position.unwrap(), label.size)
    }

    pub fn edge(&self, id: &str) -> &Edge {
        self.graph.edges().find(|(_, edge)| edge.id == id).unwrap().1
    }

    /// The points of an edge's first section.
    pub fn route(&self, id: &str) -> Vec<Point> {
        let edge = self.edge(id);
        edge.sections[0].points.iter().map(|&point| self.origin(edge.container) + point).collect()
    }

    pub fn metrics(&self) -> Metrics {
        metrics(&self.graph)
    }

    /// Whether each node lies wholly left of the next.
    pub fn left_to_right(&self, ids: &[&str]) -> bool {
        ids.windows(2).all(|pair| self.node(pair[0]).max.x <= self.node(pair[1]).min.x)
    }

    /// Whether each node lies wholly above the next.
    pub fn top_to_bottom(&self, ids: &[&str]) -> bool {
        ids.windows(2).all(|pair| self.node(pair[0]).max.y <= self.node(pair[1]).min.y)
    }

    /// Whether the nodes, all of one width, share a layer of a drawing that runs along x.
    pub fn in_one_layer(&self, ids: &[&str]) -> bool {
        ids.windows(2).all(|pair| self.node(pair[0]).min.x == self.node(pair[1]).min.x)
    }
}
