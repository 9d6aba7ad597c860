use layerproof::check::Rule;
use layerproof::graph::options::*;
use layerproof::graph::*;

use crate::sketch::*;

/// The pair, and a third node below its edge whose west side is at (300, 220).
fn triple() -> (Pair, NodeId) {
    let mut pair = pair();
    let c = pair.graph.node(300, 200);
    (pair, c)
}

#[test]
fn nets_may_cross() {
    let Pair { mut graph, .. } = pair();
    let (above, below) = (graph.node(200, 20), graph.node(200, 200));
    graph.edge(above, below, &[(220, 60), (220, 120), (220, 200)]);
    assert_breaks(&graph, &[]);
}

#[test]
fn nets_do_not_run_on_top_of_each_other() {
    let (Pair { mut graph, a, .. }, c) = triple();
    graph.edge(a, c, &[(140, 130), (180, 130), (180, 120), (200, 120), (200, 220), (300, 220)]);
    assert_breaks(&graph, &[Rule::EdgeEdge]);
}

#[test]
fn slanted_and_curved_nets_do_not_run_on_top_of_each_other() {
    let slanted = [(140, 120), (160, 140), (200, 180), (300, 220)];
    let straight = [(140, 120), (160, 120), (200, 120), (300, 120)];
    for (style, points) in
        [(EdgeRouting::Polyline, slanted), (EdgeRouting::Splines, slanted), (EdgeRouting::Splines, straight)]
    {
        let mut graph = canvas();
        graph.options_mut().edge_routing = Some(style);
        let (a, b) = (graph.node(100, 100), graph.node(300, points[3].1 - 20));
        graph.edge(a, b, &points);
        assert_breaks(&graph, &[]);
        graph.edge(a, b, &points);
        assert_breaks(&graph, &[Rule::EdgeEdge]);
        graph.options_mut().merge_edges = true;
        assert_breaks(&graph, &[]);
    }
}

#[test]
fn splines_do_not_share_a_piece_in_their_middles() {
    let mut graph = canvas();
    graph.options_mut().edge_routing = Some(EdgeRouting::Splines);
    let (a, b) = (graph.node(100, 100), graph.node(300, 100));
    for y in [110, 130] {
        let middle = [(180, 120), (200, 120), (220, 120), (260, 120)];
        graph.edge(
            a,
            b,
            &[&[(140, y), (160, y), (160, 120)], &middle[..], &[(280, 120), (280, y), (300, y)]].concat(),
        );
    }
    assert_breaks(&graph, &[Rule::EdgeEdge]);
}

#[test]
fn splines_are_not_handed_down_to_a_level_that_looks_orthogonal() {
    let mut graph = canvas();
    let parent = graph.child(NodeId::ROOT, 100, 100, 300);
    let (a, b) = (graph.child(parent, 20, 20, 40), graph.child(parent, 100, 50, 40));
    for y in [25, 35] {
        let edge = graph.edge(a, b, &[(60, y), (80, y), (80, y + 40), (100, y + 40)]);
        graph[edge].container = parent;
    }
    assert_breaks(&graph, &[Rule::EdgeEdge]);
    graph.options_mut().edge_routing = Some(EdgeRouting::Splines);
    assert_breaks(&graph, &[Rule::EdgeEdge]);
    graph[parent].layout_options_mut().edge_routing = Some(EdgeRouting::Splines);
    assert_breaks(&graph, &[]);
}

#[test]
fn nets_do_not_meet_in_a_corner() {
    let mut graph = canvas();
    let [west, north, east, south] =
        [(100, 200), (200, 100), (300, 200), (200, 300)].map(|(x, y)| graph.node(x, y));
    graph.edge(west, north, &[(140, 220), (220, 220), (220, 140)]);
    graph.edge(south, east, &[(220, 300), (220, 220), (300, 220)]);
    assert_breaks(&graph, &[Rule::EdgeTouch]);
}

#[test]
fn a_branch_is_listed_by_any_edge_through_it() {
    let (Pair { mut graph, output, edge, .. }, c) = triple();
    let branch = graph.edge(output, c, &[(144, 120), (200, 120), (200, 220), (300, 220)]);
    assert_breaks(&graph, &[Rule::JunctionMissing]);
    for lister in [edge, branch] {
        graph[lister].junction_points = vec![at(200, 120)];
        assert_breaks(&graph, &[]);
        graph[lister].junction_points.clear();
    }
    graph.options_mut().edge_routing = Some(EdgeRouting::Polyline);
    assert_breaks(&graph, &[]);
}

#[test]
fn nothing_but_branches_is_listed() {
    let (Pair { mut graph, output, edge, .. }, c) = triple();
    let branch = graph.edge(output, c, &[(144, 120), (200, 120), (200, 220), (300, 220)]);
    graph[edge].junction_points = vec![at(200, 120)];
    for stray in [at(200, 220), at(170, 120), at(170, 170), Point::new(f64::NAN, 0.0)] {
        graph[branch].junction_points = vec![stray];
        assert_breaks(&graph, &[Rule::JunctionStray]);
    }
}

#[test]
fn curves_of_different_nets_do_not_end_on_one_spot() {
    let mut graph = canvas();
    graph.options_mut().edge_routing = Some(EdgeRouting::Splines);
    let [upper, lower, target] = [(100, 100), (100, 300), (300, 200)].map(|(x, y)| graph.node(x, y));
    graph.edge(upper, target, &[(140, 120), (220, 120), (260, 150), (300, 220)]);
    graph.edge(lower, target, &[(140, 320), (220, 320), (260, 290), (300, 220)]);
    assert_breaks(&graph, &[Rule::EdgeTouch]);
}
