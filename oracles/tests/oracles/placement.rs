use layerproof_oracles::placement::{Layer, Link, Node, Objective, Problem};

use crate::support::*;

const OBJECTIVES: [Objective; 3] = [Objective::Offset, Objective::BentLinks, Objective::Height];
/// All lengths are multiples of this, which has no exact binary form.
const STEP: f64 = 10.0 / 3.0;

fn random_problem(random: &mut Random, layer_sizes: &[usize], links: usize) -> Problem {
    let mut unplaced = random.shuffled(0..layer_sizes.iter().sum());
    let length = |random: &mut Random, least, most| STEP * random.between(least, most) as f64;
    let nodes =
        unplaced.iter().map(|_| Node { above: length(random, 0, 1), below: length(random, 0, 1) }).collect();
    let layer = |&size: &usize| Layer {
        nodes: unplaced.drain(..size).collect(),
        distances: (1..size).map(|_| length(random, 1, 2)).collect(),
    };
    let layers: Vec<Layer> = layer_sizes.iter().map(layer).collect();
    let link = |_| {
        let left = random.below(layers.len() - 1);
        let right = if random.one_in(10) { left } else { left + 1 };
        let ends = [left, right].map(|layer| layers[layer].nodes[random.below(layer_sizes[layer])]);
        let [from, to] = if random.one_in(5) { [ends[1], ends[0]] } else { ends };
        let weight = random.below(4) as f64 / 2.0;
        Link { from, from_offset: length(random, 0, 1), to, to_offset: length(random, 0, 1), weight }
    };
    let links = (0..links).map(link).collect();
    Problem::new(nodes, layers, links)
}

/// Each objective has an optimum in which every node is tied to another by a tight distance, a
/// straight link or a common top. So it lies on the grid, and 4 ties of at most 2 steps span it.
fn placements_of_five_nodes() -> Vec<Vec<f64>> {
    let mut grid = product(&vec![Vec::from_iter((0..=8).map(|steps| STEP * f64::from(steps))); 5]);
    grid.retain(|y| y.contains(&0.0));
    grid
}

#[test]
fn equals_brute_force() {
    let grid = placements_of_five_nodes();
    for seed in 0..200 {
        let sizes = [&[2, 3][..], &[2, 1, 2], &[1, 3, 1], &[2, 2, 1]][seed as usize % 4];
        let problem = random_problem(&mut Random(seed), sizes, seed as usize % 9);
        let is_ordered = |y: &[f64], layer: &Layer| layer.nodes.is_sorted_by(|&a, &b| y[a] < y[b]);
        let ordered = grid.iter().filter(|y| problem.layers.iter().all(|layer| is_ordered(y, layer)));
        for objective in OBJECTIVES {
            assert_equals_brute_force(
                &problem,
                ordered.clone().cloned(),
                |y| problem.score(objective, y),
                |start, settings| problem.solve(objective, start.map(Vec::as_slice), settings),
            );
        }
    }
}

#[test]
fn is_sound_under_limits() {
    for seed in 0..5 {
        let problem = random_problem(&mut Random(seed), &[4, 6, 7, 6, 5, 3], 45);
        for objective in [Objective::Offset, Objective::BentLinks] {
            assert_sound_under_limits(
                |y: &Vec<f64>| problem.score(objective, y),
                |start, settings| problem.solve(objective, start.map(Vec::as_slice), settings),
            );
        }
    }
}

/// One node feeds two that must stay 30 apart, from ports that are only 10 apart.
fn fork() -> Problem {
    let layers =
        vec![Layer { nodes: vec![0], distances: vec![] }, Layer { nodes: vec![1, 2], distances: vec![30.0] }];
    let link = |from_offset, to, weight| Link { from: 0, from_offset, to, to_offset: 0.0, weight };
    Problem::new(
        vec![Node { above: 5.0, below: 15.0 }; 3],
        layers,
        vec![link(0.0, 1, 3.0), link(10.0, 2, 2.0)],
    )
}

#[test]
fn a_narrow_fork_bends_its_lighter_link() {
    let optima = OBJECTIVES.map(|objective| fork().solve(objective, None, unlimited()).unwrap().objective);
    approx::assert_abs_diff_eq!(optima[..], [40.0, 1.0, 50.0][..], epsilon = 1e-9);
}

#[test]
fn an_empty_problem_costs_nothing() {
    for objective in OBJECTIVES {
        assert_eq!(Problem::default().solve(objective, None, unlimited()).unwrap().objective, 0.0);
    }
}

#[test]
fn bad_input_is_an_error() {
    let faults: [fn(&mut Problem); 7] = [
        |problem| problem.layers[0].nodes[0] = 1,
        |problem| problem.layers[1].distances.clear(),
        |problem| problem.layers[1].distances[0] = f64::INFINITY,
        |problem| problem.nodes[0].above = f64::NAN,
        |problem| problem.links[0].to = 3,
        |problem| problem.links[0].weight = -1.0,
        |problem| problem.links[0].to_offset = 1e300,
    ];
    for objective in OBJECTIVES {
        for fault in faults {
            let mut problem = fork();
            fault(&mut problem);
            assert_invalid(problem.solve(objective, None, unlimited()));
        }
        for y in [&[0.0, 0.0][..], &[0.0, 0.0, 29.0], &[f64::NAN, 0.0, 30.0]] {
            assert_infeasible_solution(fork().solve(objective, Some(y), unlimited()));
        }
    }
}
