//! Satisfiable graphs are drawn without violation or conflict.

use layerproof::__private::fuzzing::{Finding, verify};
use layerproof::conformance::generator::{Family, Generator};
use layerproof::conformance::shrink;
use layerproof::graph::options::{PortConstraints, Side};
use layerproof::graph::{Edge, Graph, Node, Port};
use layerproof::{Layout, format};

use crate::{Stress, drawing_of, holds};

#[test]
fn under_any_combination_of_options() {
    holds(1500, (|stress| verify(&stress.graph())) as fn(Stress) -> Result<(), Finding>);
}

#[test]
fn with_up_to_forty_nodes() {
    let generator = Generator::new(Family::Stress).nodes(20..=40);
    (0..60).for_each(|seed| verify(&generator.generate(seed)).unwrap());
}

#[test]
fn in_every_family() {
    for &family in Family::ALL.iter().filter(|&&family| family != Family::Conflicting) {
        (0..20).for_each(|seed| verify(&Generator::new(family).nodes(1..=25).generate(seed)).unwrap());
    }
}

#[test]
fn when_the_drawing_is_fed_back_in() {
    fn property(stress: Stress) {
        let fault = |graph: &_| match Layout::new().verify(true).run(&mut drawing_of(graph)) {
            Ok(report) => report.conflicts.first().map(ToString::to_string),
            Err(error) => Some(error.to_string()),
        };
        if fault(&stress.graph()).is_some() {
            let smallest = shrink(&stress.graph(), 2000, |graph| fault(graph).is_some());
            panic!("{}\n{}", fault(&smallest).unwrap(), format::text::write(&smallest));
        }
    }
    holds(500, property as fn(Stress));
}

/// Generated graphs never have enough edges in one gap for the router to treat it as dense.
#[test]
fn with_hundreds_of_crossing_edges_between_level_ports() {
    const PORTS: usize = 160;
    for stride in [PORTS - 1, 37, 61] {
        let mut graph = Graph::new();
        let [outputs, inputs] = [("a", Side::East), ("b", Side::West)].map(|(id, side)| {
            let node = graph.add_node(Node::new(id, 30.0, 10.0 * (PORTS + 1) as f64));
            graph[node].options.port_constraints = PortConstraints::FixedOrder;
            let port = |index| graph.add_port(node, Port::new(format!("{id}{index}"), 4.0, 4.0).on(side));
            (0..PORTS).map(port).collect::<Vec<_>>()
        });
        for (index, &output) in outputs.iter().enumerate() {
            let input = inputs[PORTS - 1 - index * stride % PORTS];
            graph.add_edge(Edge::new(format!("e{index}"), output, input));
        }
        assert_eq!(Layout::new().verify(true).run(&mut graph).map(|report| report.conflicts), Ok(Vec::new()));
    }
}
