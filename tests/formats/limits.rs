//! Large and deep graphs pass, and those past the limits are refused.

use layerproof::format::{json, limits, svg, text};
use layerproof::graph::{Edge, Graph, Node, NodeId, Point};

use crate::{error, graph};

fn nested(levels: usize) -> Graph {
    let mut graph = Graph::new();
    (0..levels).fold(NodeId::ROOT, |parent, level| {
        let node = graph.add_child(parent, Node::new(format!("n{level}"), 1.0, 1.0));
        graph[node].position = Some(Point::new(1.0, 1.0));
        node
    });
    graph
}

#[test]
fn nesting_up_to_the_limit_needs_no_deep_stack() {
    let deep = nested(limits::NESTING);
    assert!(graph(&json::write_pretty(&deep)) == deep);
    assert!(graph(&text::write(&deep)) == deep);
    assert_eq!(svg::write(&deep).matches("<title>").count(), limits::NESTING);
}

#[test]
fn deeper_nesting_is_refused() {
    let too_deep = nested(limits::NESTING + 1);
    let labels = ["{ labels: [".repeat(100), "label 'x' {".repeat(100)];
    for file in [json::write(&too_deep), text::write(&too_deep)].into_iter().chain(labels) {
        assert!(error(file).message().contains("nested deeper than the limit"));
    }
}

#[test]
fn unknown_fields_nest_to_any_depth() {
    let file = format!("{{\"id\":\"r\",\"data\":{}{}}}\n", "[".repeat(100_000), "]".repeat(100_000));
    assert!(json::write(&graph(&file)) == file);
}

#[test]
fn a_chain_of_100_000_nodes() {
    let mut chain = Graph::new();
    let nodes: Vec<NodeId> =
        (0..100_000).map(|index| chain.add_node(Node::new(format!("n{index}"), 30.0, 30.0))).collect();
    for (index, pair) in nodes.windows(2).enumerate() {
        chain.add_edge(Edge::new(format!("e{index}"), pair[0], pair[1]));
    }
    assert!(graph(&json::write(&chain)) == chain);
    assert!(graph(&text::write(&chain)) == chain);
}

#[test]
fn too_many_elements_are_refused() {
    let count = limits::ELEMENTS + 1;
    for file in [format!("{{ labels: [{}] }}", "{},".repeat(count)), "node a ".repeat(count)] {
        assert!(error(file).message().contains("more than the limit"));
    }
}
