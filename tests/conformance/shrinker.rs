use layerproof::conformance::generator::{Family, Generator};
use layerproof::conformance::shrink;
use layerproof::format;
use layerproof::graph::options::*;
use layerproof::graph::*;

/// The first ten stress graphs that have the property, each shrunk.
fn shrunk(has_property: fn(&Graph) -> bool) -> Vec<Graph> {
    let generator = Generator::new(Family::Stress).nodes(10..=25);
    let graphs = (0..2000).map(|seed| generator.generate(seed)).filter(has_property).take(10);
    let shrunk: Vec<_> = graphs.map(|graph| shrink(&graph, 5000, has_property)).collect();
    assert_eq!(shrunk.len(), 10);
    assert!(shrunk.iter().all(has_property));
    shrunk
}

/// Nodes without the root, ports, edges and labels.
fn census(graph: &Graph) -> [usize; 4] {
    [graph.nodes().len() - 1, graph.ports().len(), graph.edges().len(), graph.labels().len()]
}

#[test]
fn what_always_fails_shrinks_to_the_empty_graph() {
    for graph in shrunk(|_| true) {
        assert_eq!(graph, Graph::new());
    }
}

#[test]
fn only_the_guilty_option_is_left() {
    for graph in shrunk(|graph| graph.root().layout_options().spacing.edge_edge == Some(0.0)) {
        let mut expected = Graph::new();
        expected.options_mut().spacing.edge_edge = Some(0.0);
        assert_eq!(graph, expected);
    }
}

#[test]
fn a_nested_culprit_comes_out_of_its_nesting() {
    let has_labelled_loop = |graph: &Graph| {
        let is_loop = |edge: &Edge| graph.node_at(edge.sources()[0]) == graph.node_at(edge.targets()[0]);
        graph.edges().any(|(_, edge)| is_loop(edge) && !edge.labels().is_empty())
    };
    for graph in shrunk(has_labelled_loop) {
        assert_eq!(census(&graph), [1, 0, 1, 1]);
        let (_, node) = graph.nodes().last().unwrap();
        assert_eq!((node.size, &node.options), (Size::new(30.0, 30.0), &NodeOptions::default()));
    }
}

#[test]
fn a_long_cycle_gets_short() {
    let mut ring = Graph::new();
    let nodes: Vec<_> =
        (0..20).map(|index| ring.add_node(Node::new(format!("n{index}"), 30.0, 30.0))).collect();
    for index in 0..20 {
        ring.add_edge(Edge::new(format!("e{index}"), nodes[index], nodes[(index + 1) % 20]));
    }
    let is_ring =
        |graph: &Graph| graph.edges().len() > 0 && graph.edges().len() == graph.root().children().len();
    assert_eq!(census(&shrink(&ring, 1000, is_ring)), [2, 0, 2, 0]);
}

#[test]
fn no_candidate_has_a_label_larger_than_its_fixed_node() {
    let mut graph = Graph::new();
    let node = graph.add_node(Node::new("a", 300.0, 300.0));
    graph[node].options.label_placement = Some(NodeLabelPlacement::inside(Align::Center, Align::Center));
    graph.add_label(node, Label::new("wide", 100.0, 10.0));

    let minimal = shrink(&graph, 1000, |graph| {
        let labelled = graph
            .nodes()
            .find(|(_, node)| node.options.label_placement.is_some() && !node.labels().is_empty());
        labelled.is_some_and(|(_, node)| {
            let width = graph[node.labels()[0]].size.width;
            assert!(node.size.width >= width);
            width == 100.0
        })
    });
    assert_eq!(minimal[node].size, Size::new(110.0, 30.0));
}

#[test]
fn shrinking_ends_by_itself() {
    let size_counts = |graph: &Graph| {
        let sized = graph.nodes().filter(|(_, node)| node.options.size_constraints.minimum_size).count();
        [sized, graph.ports().len(), graph.labels().len()]
    };
    for seed in 0..60 {
        let (graph, mut calls) = (Generator::new(Family::Stress).nodes(5..=5).generate(seed), 0);
        shrink(&graph, 5000, |candidate| {
            calls += 1;
            size_counts(candidate) == size_counts(&graph)
        });
        assert!(calls < 5000, "seed {seed}");
    }
}

#[test]
fn the_budget_is_kept_and_every_candidate_is_a_valid_file() {
    for family in [Family::Stress, Family::Conflicting] {
        for seed in 0..20 {
            let (graph, mut calls) = (Generator::new(family).nodes(15..=15).generate(seed), 0);
            shrink(&graph, 60, |candidate| {
                format::read(format::json::write(candidate).as_bytes()).unwrap();
                calls += 1;
                candidate.nodes().len() > 10 && calls % 3 == 0
            });
            assert_eq!(calls, 60);
        }
    }
}
