use layerproof_oracles::labels::{Choice, Problem, Side};

use crate::support::*;

fn random_problem(random: &mut Random, labels: usize, unary: usize, binary: usize) -> Problem {
    let mut choice = || Choice { label: random.below(labels), side: [Side::Up, Side::Down][random.below(2)] };
    Problem::new(
        labels,
        (0..unary).map(|_| choice()).collect(),
        (0..binary).map(|_| [choice(), choice()]).collect(),
    )
}

#[test]
fn equals_brute_force() {
    for seed in 0..400 {
        let random = &mut Random(seed);
        let (labels, unary, binary) = (random.between(1, 8), random.below(6), random.below(25));
        let problem = random_problem(random, labels, unary, binary);
        assert_equals_brute_force(
            &problem,
            product(&vec![vec![Side::Up, Side::Down]; labels]),
            |sides| problem.score(sides),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn is_sound_under_limits() {
    for seed in 0..5 {
        let problem = random_problem(&mut Random(seed), 25, 10, 70);
        assert_sound_under_limits(
            |sides: &Vec<Side>| problem.score(sides),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn a_label_in_several_violations_counts_once() {
    let up = |label| Choice { label, side: Side::Up };
    let problem = Problem::new(3, vec![up(0)], vec![[up(0), up(1)], [up(0), up(2)]]);
    assert_eq!(problem.score(&[Side::Up, Side::Up, Side::Up]), Ok(3));
    assert_eq!(problem.score(&[Side::Up, Side::Down, Side::Down]), Ok(1));
    assert_eq!(problem.score(&[Side::Down, Side::Up, Side::Up]), Ok(0));
}

#[test]
fn bad_input_is_an_error() {
    assert_invalid(
        Problem::new(1, vec![Choice { label: 1, side: Side::Up }], vec![]).solve(None, unlimited()),
    );
    assert_invalid(Problem::new(usize::MAX, vec![], vec![]).solve(None, unlimited()));
    assert_infeasible_solution(Problem::new(2, vec![], vec![]).solve(Some(&[Side::Up]), unlimited()));
}
