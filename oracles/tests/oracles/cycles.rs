use layerproof_oracles::Status;
use layerproof_oracles::cycles::{Arc, Problem};

use crate::support::*;

fn random_problem(random: &mut Random, nodes: usize, arcs: usize) -> Problem {
    let arc = |_| {
        let (from, to) = random.distinct_pair(nodes);
        Arc { from, to, weight: random.below(5) as u64 }
    };
    Problem::new(nodes, (0..arcs).map(arc).collect())
}

fn ring(nodes: usize, weight: u64) -> Problem {
    Problem::new(nodes, (0..nodes).map(|from| Arc { from, to: (from + 1) % nodes, weight }).collect())
}

#[test]
fn equals_brute_force() {
    for seed in 0..300 {
        let problem = random_problem(&mut Random(seed), 2 + seed as usize % 5, seed as usize % 11);
        assert_equals_brute_force(
            &problem,
            product(&vec![vec![false, true]; problem.arcs.len()]),
            |reversed| problem.score(reversed),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn is_sound_under_limits() {
    for seed in 0..5 {
        let problem = random_problem(&mut Random(seed), 20, 120);
        assert_sound_under_limits(
            |reversed: &Vec<bool>| problem.score(reversed),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn a_long_ring_needs_neither_a_stack_nor_a_solver() {
    let outcome = ring(100_000, 3).solve(None, unlimited()).unwrap();
    assert_eq!((outcome.objective, outcome.status), (3, Status::Optimal));
}

#[test]
fn weights_beyond_the_solvers_precision_are_too_large() {
    let mut problem = random_problem(&mut Random(0), 10, 60);
    problem.arcs.iter_mut().for_each(|arc| arc.weight <<= 50);
    let outcome = problem.solve(None, unlimited()).unwrap();
    assert_eq!((outcome.status, problem.score(&outcome.solution)), (Status::TooLarge, Ok(outcome.objective)));
}

#[test]
fn bad_input_is_an_error() {
    assert_invalid(ring(1, 1).solve(None, unlimited()));
    assert_invalid(ring(3, u64::MAX).solve(None, unlimited()));
    assert_invalid(Problem::new(2, ring(3, 1).arcs).solve(None, unlimited()));
    assert_invalid(Problem::new(usize::MAX, vec![]).score(&[]));
    assert_infeasible_solution(ring(3, 1).solve(Some(&[true; 3]), unlimited()));
    assert_infeasible_solution(ring(3, 1).score(&[true]));
}
