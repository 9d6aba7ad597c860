//! Which edges turn around, and which layer each node is in.

use layerproof::ConflictKind;

use crate::drawing::{Drawing, draw, read};

const CHAIN: &str = "node a node b node c node d  edge a -> b  edge b -> c  edge c -> d";

#[test]
fn the_edge_with_the_higher_direction_priority_points_forward() {
    for (first, second, expected) in [(5, 0, ["a", "b"]), (0, 5, ["b", "a"])] {
        let drawing = draw(&format!(
            "node a node b  edge a -> b {{ priority.direction: {first} }}  edge b -> a {{ priority.direction: {second} }}"
        ));
        assert!(drawing.left_to_right(&expected));
    }
}

#[test]
fn cycle_breakers_differ_in_what_they_reverse() {
    let graph = "node a node b  edge a -> b  edge b -> a  edge b -> a";
    for (strategy, backward) in [("GREEDY", 1), ("DEPTH_FIRST", 2), ("MODEL_ORDER", 2)] {
        let drawing = draw(&format!("cycleBreaking.strategy: {strategy}  {graph}"));
        assert_eq!(drawing.metrics().backward_edges, backward, "{strategy}");
    }
    assert!(
        draw("cycleBreaking.strategy: MODEL_ORDER  node a node b  edge b -> a").left_to_right(&["a", "b"])
    );
}

#[test]
fn the_edge_with_the_higher_shortness_priority_is_short() {
    for (first, second, neighbour) in [(5, 0, "b"), (0, 5, "c")] {
        let drawing = draw(&format!(
            "{CHAIN}  node x  edge a -> x {{ priority.shortness: {first} }}  edge x -> d {{ priority.shortness: {second} }}"
        ));
        assert!(drawing.in_one_layer(&["x", neighbour]));
    }
}

#[test]
fn the_longest_path_puts_every_sink_last() {
    for (strategy, neighbour) in [("NETWORK_SIMPLEX", "b"), ("LONGEST_PATH", "d")] {
        let drawing = draw(&format!("layering.strategy: {strategy}  {CHAIN}  node x  edge a -> x"));
        assert!(drawing.in_one_layer(&["x", neighbour]), "{strategy}");
    }
}

#[test]
fn layer_constraints_pull_a_node_to_an_end() {
    let with =
        |constraint, edge| draw(&format!("{CHAIN}  node x {{ layerConstraint: {constraint} }}  edge {edge}"));
    assert!(with("FIRST", "x -> d").in_one_layer(&["x", "a"]));
    assert!(with("LAST", "a -> x").in_one_layer(&["x", "d"]));
    assert!(with("FIRST_SEPARATE", "x -> d").left_to_right(&["x", "a"]));
    assert!(with("LAST_SEPARATE", "a -> x").left_to_right(&["d", "x"]));
    assert!(with("FIRST", "d -> x").in_one_layer(&["x", "a"]));
}

#[test]
fn nodes_of_the_first_layer_may_be_connected() {
    let drawing = draw(
        "node a { layerConstraint: FIRST }  node b { layerConstraint: FIRST }  edge a -> b  edge b -> a",
    );
    assert!(drawing.in_one_layer(&["a", "b"]));
}

#[test]
fn partitions_outweigh_edges_once_they_are_activated() {
    let graph = "node a { partition: 3 }  node b { partition: 1 }  node c { partition: 2 }  edge a -> b";
    assert!(draw(&format!("partitioning.activate: true  {graph}")).left_to_right(&["b", "c", "a"]));
    assert!(draw(graph).left_to_right(&["a", "b"]));
}

#[test]
fn a_first_node_in_a_late_partition_is_a_conflict() {
    let drawing = Drawing::of(read(
        "partitioning.activate: true  node a { partition: 1 }  node b { partition: 2  layerConstraint: FIRST }",
    ));
    assert!(drawing.conflicts.iter().map(|conflict| conflict.kind).eq([ConflictKind::LayerAgainstPartition]));
}

#[test]
fn of_two_equally_good_ways_to_break_a_cycle_the_one_in_input_order_wins() {
    let drawing = draw("node a  node b  node c  edge a -> b  edge b -> a  edge b -> c  edge c -> b");
    assert!(drawing.left_to_right(&["a", "b", "c"]));
}
