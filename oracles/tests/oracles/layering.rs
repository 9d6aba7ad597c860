use layerproof_oracles::Status;
use layerproof_oracles::layering::{Arc, Problem};

use crate::support::*;

fn random_problem(random: &mut Random, nodes: usize, arcs: usize) -> Problem {
    let order = random.shuffled(0..nodes);
    let arc = |_| {
        let (a, b) = random.distinct_pair(nodes);
        let (min_length, weight) = (random.below(3) as u32, random.below(4) as u64);
        Arc { from: order[a.min(b)], to: order[a.max(b)], min_length, weight }
    };
    Problem::new(nodes, (0..arcs).map(arc).collect())
}

fn arc(from: usize, to: usize) -> Arc {
    Arc { from, to, min_length: 1, weight: 1 }
}

#[test]
fn equals_brute_force() {
    for seed in 0..200 {
        let problem = random_problem(&mut Random(seed), 4, seed as usize % 8);
        assert_equals_brute_force(
            &problem,
            // Some optimum has a spanning forest of tight arcs, so it spans at most 3 arcs of length 2.
            product(&vec![(0..=6).collect(); 4]),
            |layers| problem.score(layers),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn is_sound_under_limits() {
    for seed in 0..5 {
        let problem = random_problem(&mut Random(seed), 60, 120);
        assert_sound_under_limits(
            |layers: &Vec<usize>| problem.score(layers),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn a_huge_graph_is_too_large_but_gets_a_layering() {
    let problem = random_problem(&mut Random(0), 20_000, 40_000);
    let outcome = problem.solve(None, unlimited()).unwrap();
    assert_eq!((outcome.status, problem.score(&outcome.solution)), (Status::TooLarge, Ok(outcome.objective)));
}

#[test]
fn bad_input_is_an_error() {
    assert_invalid(Problem::new(2, vec![arc(0, 1), arc(1, 0)]).solve(None, unlimited()));
    assert_invalid(Problem::new(2, vec![arc(0, 2)]).solve(None, unlimited()));
    assert_invalid(
        Problem::new(2, vec![Arc { min_length: 2, weight: u64::MAX, ..arc(0, 1) }]).score(&[0, 2]),
    );
    let problem = Problem::new(2, vec![Arc { weight: u64::MAX, ..arc(0, 1) }]);
    for layers in [&[1, 1][..], &[1, 0], &[0], &[0, usize::MAX]] {
        assert_infeasible_solution(problem.solve(Some(layers), unlimited()));
    }
}
