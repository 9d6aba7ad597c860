use layerproof_oracles::routing::slots::{self, Segment, Split};
use layerproof_oracles::routing::splits;

use crate::support::*;

fn random_dependencies(random: &mut Random, segments: usize, count: usize) -> splits::Problem {
    splits::Problem::new(
        segments,
        (0..count).map(|_| (random.below(segments), random.below(segments))).collect(),
    )
}

fn random_channel(random: &mut Random, segments: usize, precedences: usize, splits: usize) -> slots::Problem {
    let height = 3 * segments;
    let mut pins = || (0..random.below(4)).map(|_| random.below(height) as f64).collect();
    let all = (0..segments).map(|_| Segment { left_pins: pins(), right_pins: pins() }).collect();
    let precedences = (0..precedences).map(|_| random.distinct_pair(segments)).collect();
    let split = |_| {
        let (left, right) = random.distinct_pair(segments);
        Split { left, right, link_y: random.below(height) as f64 + 0.5 }
    };
    slots::Problem::new(all, precedences, (0..splits).map(split).collect())
}

fn segment(left_pins: &[f64], right_pins: &[f64]) -> Segment {
    Segment { left_pins: left_pins.to_vec(), right_pins: right_pins.to_vec() }
}

#[test]
fn splits_equal_brute_force() {
    for seed in 0..300 {
        let problem = random_dependencies(&mut Random(seed), 1 + seed as usize % 8, seed as usize % 23);
        assert_equals_brute_force(
            &problem,
            product(&vec![vec![false, true]; problem.segment_count]),
            |split| problem.score(split),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn slots_equal_brute_force() {
    for seed in 0..400 {
        let random = &mut Random(seed);
        let (segments, precedences, splits) = (random.between(2, 6), random.below(3), random.below(3));
        let problem = random_channel(random, segments, precedences, splits);
        assert_equals_brute_force(
            &problem,
            permutations(&Vec::from_iter(0..segments)),
            |order| problem.score(order),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn both_are_sound_under_limits() {
    for seed in 0..5 {
        let problem = random_dependencies(&mut Random(seed), 25, 90);
        assert_sound_under_limits(
            |split: &Vec<bool>| problem.score(split),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
        let problem = random_channel(&mut Random(seed), 25, 4, 2);
        assert_sound_under_limits(
            |order: &Vec<usize>| problem.score(order),
            |start, settings| problem.solve(start.map(Vec::as_slice), settings),
        );
    }
}

#[test]
fn a_staircase_crosses_twice_in_the_wrong_order() {
    let problem = slots::Problem::new(vec![segment(&[0.0], &[2.0]), segment(&[1.0], &[3.0])], vec![], vec![]);
    assert_eq!((problem.score(&[0, 1]), problem.score(&[1, 0])), (Ok(2), Ok(0)));
}

/// Weber's Simple Case: two edges swap places, and one of them is split around the other.
#[test]
fn a_link_crosses_the_segment_between_its_halves_once() {
    let segments = vec![segment(&[0.0], &[]), segment(&[], &[10.0]), segment(&[10.0], &[0.0])];
    let problem = slots::Problem::new(segments, vec![], vec![Split { left: 0, right: 1, link_y: 5.0 }]);
    assert_eq!((problem.score(&[0, 2, 1]), problem.score(&[0, 1, 2])), (Ok(1), Ok(0)));
    assert_infeasible_solution(problem.score(&[1, 2, 0]));
}

#[test]
fn bad_input_is_an_error() {
    assert_invalid(splits::Problem::new(1, vec![(0, 1)]).solve(None, unlimited()));
    assert_invalid(splits::Problem::new(usize::MAX, vec![]).solve(None, unlimited()));
    assert_infeasible_solution(
        splits::Problem::new(2, vec![(0, 1), (1, 0)]).solve(Some(&[false; 2]), unlimited()),
    );

    let two = vec![Segment::default(); 2];
    assert_invalid(
        slots::Problem::new(vec![segment(&[f64::NAN], &[])], vec![], vec![]).solve(None, unlimited()),
    );
    assert_invalid(slots::Problem::new(two.clone(), vec![(0, 2)], vec![]).solve(None, unlimited()));
    for order in [&[0][..], &[0, 0], &[0, 2], &[1, 0]] {
        assert_infeasible_solution(
            slots::Problem::new(two.clone(), vec![(0, 1)], vec![]).solve(Some(order), unlimited()),
        );
    }
}
