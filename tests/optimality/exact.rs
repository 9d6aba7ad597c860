//! The `EXACT` strategies.

use layerproof::Layout;
use layerproof::conformance::generator::{Family, Generator};
use layerproof::graph::options::{
    CrossingMinimization, CycleBreaking, Layering, LayoutOptions, NodePlacement, SideSelection,
    SlotAssignment,
};
use layerproof::optimality::Objective;
use layerproof::strategy::Phase;

use crate::samples::{WORK, graphs, measure, with};

type Choice = (fn(&mut LayoutOptions), &'static [Objective]);

const CHOICES: [Choice; 6] = [
    (|options| options.cycle_breaking = CycleBreaking::Exact, &[Objective::ReversedEdges]),
    (|options| options.layering = Layering::Exact, &[Objective::EdgeLength]),
    (|options| options.crossing_minimization = CrossingMinimization::Exact, &[Objective::Crossings]),
    (|options| options.node_placement = NodePlacement::Exact, &[Objective::BentLinks]),
    (
        |options| options.slot_assignment = SlotAssignment::Exact,
        &[Objective::SplitSegments, Objective::SlotCrossings],
    ),
    (|options| options.side_selection = SideSelection::Exact, &[Objective::SpoiltLabels]),
];

#[test]
fn each_phase_passes_verification_and_leaves_no_gap() {
    for (name, graph) in graphs(10) {
        for (choose, objectives) in CHOICES {
            let graph = with(graph.clone(), choose);
            let verified = Layout::new().verify(true).run(&mut graph.clone());
            let report = verified.unwrap_or_else(|error| panic!("{name}, {objectives:?}: {error}"));
            assert_eq!(report.notes, [], "{name}");
            for row in measure(&name, &graph, objectives).rows() {
                assert_eq!((row.gap(), row.strategy.as_str()), (0.0, "EXACT"), "{name}: {row:?}");
            }
        }
    }
}

#[test]
fn all_phases_together_are_valid_and_repeatable() {
    for (name, graph) in graphs(10) {
        let graph = with(graph, |options| CHOICES.iter().for_each(|(choose, _)| choose(options)));
        let [first, second] = [graph.clone(), graph].map(|mut graph| {
            let layout = Layout::new().verify(true).exact_work(WORK);
            layout.run(&mut graph).unwrap_or_else(|error| panic!("{name}: {error}"));
            graph
        });
        assert!(first == second, "{name}");
    }
}

#[test]
fn a_missing_proof_is_noted_and_the_drawing_is_valid() {
    let mut graph = Generator::new(Family::CarstensPorts).nodes(15..=15).generate(1);
    graph.options_mut().crossing_minimization = CrossingMinimization::Exact;
    let report = Layout::new().verify(true).exact_work(1000).run(&mut graph).unwrap();
    let [note] = &report.notes[..] else { panic!("{report:?}") };
    assert_eq!(note.phase, Phase::Ordering);
    assert!(note.to_string().contains("work limit without a proof"), "{note}");
}
