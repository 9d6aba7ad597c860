use layerproof_oracles::ordering::{Between, Node, PinList, Problem, Solution};
use layerproof_oracles::{Limit, Settings, Status};

use crate::support::*;

/// Layers of the given sizes, with nodes numbered layer by layer and no pins yet.
fn bare_layers(sizes: &[usize]) -> Problem {
    let mut ids = 0..;
    let layers = sizes.iter().map(|&size| ids.by_ref().take(size).collect()).collect();
    Problem::new(vec![Node::default(); sizes.iter().sum()], layers, Vec::new())
}

/// Adds a bundle with a new lowest pin on each of the given nodes.
fn join(problem: &mut Problem, on_left_wall: &[usize], on_right_wall: &[usize]) {
    let first = problem.bundles.iter().map(Vec::len).sum();
    let mut pins = first..;
    on_left_wall.iter().for_each(|&node| problem.nodes[node].east.pins.extend(pins.next()));
    on_right_wall.iter().for_each(|&node| problem.nodes[node].west.pins.extend(pins.next()));
    problem.bundles.push((first..pins.start).collect());
}

fn add_random_bundle(random: &mut Random, problem: &mut Problem, most_pins: usize) {
    let layers = problem.layers.len();
    let gap = if random.one_in(8) { random.below(layers + 1) } else { random.between(1, layers - 1) };
    let pins = random.between(2, most_pins);
    let on_left = match gap {
        0 => 0,
        _ if gap == layers => pins,
        _ if random.one_in(3) => random.below(pins + 1),
        _ => 1,
    };
    let mut pick = |layer: usize| problem.layers[layer][random.below(problem.layers[layer].len())];
    let left: Vec<usize> = (0..on_left).map(|_| pick(gap - 1)).collect();
    let right: Vec<usize> = (on_left..pins).map(|_| pick(gap)).collect();
    join(problem, &left, &right);
}

fn add_random_constraints(random: &mut Random, problem: &mut Problem) {
    for layer in problem.layers.clone().into_iter().filter(|layer| layer.len() >= 3) {
        for _ in 0..random.below(3) {
            let nodes = random.shuffled(layer.clone());
            let (outer, middle, owner) = (nodes[0], nodes[1], nodes[2]);
            problem.precedences.push(if random.one_in(2) { (outer, owner) } else { (owner, outer) });
            if random.one_in(2) {
                problem.betweens.push(Between { outer, middle, owner, weight: random.below(3) as u64 });
            }
        }
        let mut units = vec![Vec::new(); 4];
        layer.iter().for_each(|&node| units[random.below(4)].push(node));
        problem.units.extend(units.into_iter().skip(1));
    }
}

fn random_problem(random: &mut Random, sizes: &[usize], bundles: usize, most_pins: usize) -> Problem {
    let mut problem = bare_layers(sizes);
    (0..bundles).for_each(|_| add_random_bundle(random, &mut problem, most_pins));
    let lists = problem.nodes.iter_mut().flat_map(|node| [&mut node.west, &mut node.east]);
    for list in lists.filter(|list| matches!(list.pins.len(), 2 | 3)).take(random.below(3)) {
        list.free = true;
    }
    problem
}

fn all_solutions(problem: &Problem) -> Vec<Solution> {
    let pin_orders =
        |list: &PinList| if list.free { permutations(&list.pins) } else { vec![list.pins.clone()] };
    let layers = problem.layers.iter().map(|layer| permutations(layer));
    let west = problem.nodes.iter().map(|node| pin_orders(&node.west));
    let east = problem.nodes.iter().map(|node| pin_orders(&node.east));
    let solution = |mut orders: Vec<Vec<usize>>| {
        let east = orders.split_off(problem.layers.len() + problem.nodes.len());
        let west = orders.split_off(problem.layers.len());
        Solution::new(orders, west, east)
    };
    product(&layers.chain(west).chain(east).collect::<Vec<_>>()).into_iter().map(solution).collect()
}

fn brute_force_optimum(problem: &Problem) -> Option<f64> {
    assert_equals_brute_force(
        problem,
        all_solutions(problem),
        |solution| problem.score(solution),
        |start, settings| problem.solve(start, settings),
    )
}

#[test]
fn equals_brute_force() {
    let mut optima = Vec::new();
    for seed in 0..500 {
        let random = &mut Random(seed);
        let sizes = [&[3, 3][..], &[2, 4], &[2, 3, 2], &[1, 4, 2], &[5, 1]][random.below(5)];
        let (bundles, most_pins) = (random.below(9), random.between(2, 6));
        let mut problem = random_problem(random, sizes, bundles, most_pins);
        if random.one_in(2) {
            add_random_constraints(random, &mut problem);
        }
        optima.push(brute_force_optimum(&problem));
    }
    assert!(optima.contains(&None) && optima.contains(&Some(0.0)) && optima.contains(&Some(10.0)));
}

#[test]
fn mirror_symmetric_problems_equal_brute_force() {
    for seed in 0..100 {
        let mut problem = random_problem(&mut Random(seed), &[3, 3], 4, 2);
        problem.nodes.iter_mut().for_each(|node| (node.west.free, node.east.free) = (true, true));
        brute_force_optimum(&problem);
    }
}

#[test]
fn is_sound_under_limits() {
    for seed in 0..5 {
        let problem = random_problem(&mut Random(seed), &[4, 6, 6, 5], 20, 3);
        assert_sound_under_limits(
            |solution| problem.score(solution),
            |start, settings| problem.solve(start, settings),
        );
    }
}

#[test]
fn complete_bipartite_graphs_have_their_known_crossings() {
    for (left, right) in [(2, 2), (3, 3), (3, 4)] {
        let mut problem = bare_layers(&[left, right]);
        for ends in product(&problem.layers) {
            join(&mut problem, &ends[..1], &ends[1..]);
        }
        problem.nodes.iter_mut().for_each(|node| (node.west.free, node.east.free) = (true, true));
        let expected = (left * (left - 1) / 2) * (right * (right - 1) / 2);
        assert_eq!(problem.solve(None, unlimited()).unwrap().objective, expected as u64);
    }
}

#[test]
fn bundles_cross_once_less_than_they_have_runs() {
    let crossings = |left_wall: &str, right_wall: &str| {
        let mut problem = bare_layers(&[left_wall.len(), right_wall.len()]);
        for net in ['A', 'B'] {
            let nodes =
                |wall: &str, first| wall.match_indices(net).map(|(at, _)| first + at).collect::<Vec<_>>();
            join(&mut problem, &nodes(left_wall, 0), &nodes(right_wall, left_wall.len()));
        }
        problem.score(&problem.given_order()).unwrap()
    };
    assert_eq!([crossings("AB", "AB"), crossings("ABBA", ""), crossings("ABB", "A")], [0; 3]);
    assert_eq!([crossings("AB", "BA"), crossings("ABAB", ""), crossings("BAB", "A")], [1; 3]);
    assert_eq!([crossings("ABABAB", ""), crossings("AB", "BABA"), crossings("ABA", "BAB")], [2; 3]);
}

#[test]
fn two_nets_into_the_same_nodes_are_proven_without_trying_each_order() {
    let mut problem = bare_layers(&[2, 12]);
    let sinks = problem.layers[1].clone();
    join(&mut problem, &[0], &sinks);
    join(&mut problem, &[1], &sinks);
    let outcome = problem.solve(None, Settings::new(Limit::Work(1_000_000))).unwrap();
    assert_eq!((outcome.objective, outcome.status), (11, Status::Optimal));
}

#[test]
fn a_node_outside_all_units_may_enter_one_and_pays_for_it() {
    let mut problem = bare_layers(&[3]);
    problem.units.push(vec![0, 2]);
    problem.betweens.push(Between { outer: 0, middle: 1, owner: 2, weight: 4 });
    assert_eq!(problem.score(&problem.given_order()), Ok(4));
    problem.units.push(vec![1]);
    assert_infeasible_solution(problem.score(&problem.given_order()));
}

#[test]
fn a_wide_layer_is_too_large_but_gets_an_order() {
    let problem = random_problem(&mut Random(0), &[400, 400], 900, 2);
    let outcome = problem.solve(None, unlimited()).unwrap();
    assert_eq!((outcome.status, problem.score(&outcome.solution)), (Status::TooLarge, Ok(outcome.objective)));
}

#[test]
fn bad_input_is_an_error() {
    let mut valid = bare_layers(&[2, 2]);
    join(&mut valid, &[0], &[2]);
    join(&mut valid, &[0], &[3]);
    let faults: [fn(&mut Problem); 10] = [
        |problem| problem.layers[0][0] = 1,
        |problem| problem.nodes[0].east.pins[0] = 9,
        |problem| problem.bundles[0][0] = 9,
        |problem| problem.bundles.push(vec![]),
        |problem| problem.layers.swap(0, 1),
        |problem| problem.precedences.push((0, 2)),
        |problem| problem.precedences.push((9, 0)),
        |problem| problem.units.push(vec![0, 2]),
        |problem| problem.units.extend([vec![0], vec![0, 1]]),
        |problem| problem.betweens.push(Between { outer: 0, middle: 1, owner: 0, weight: 1 }),
    ];
    for fault in faults {
        let mut problem = valid.clone();
        fault(&mut problem);
        assert_invalid(problem.solve(None, unlimited()));
    }
    let faults: [fn(&mut Solution); 4] = [
        |solution| solution.layers.swap(0, 1),
        |solution| solution.layers[0][0] = 9,
        |solution| solution.east[0].reverse(),
        |solution| solution.west.clear(),
    ];
    for fault in faults {
        let mut solution = valid.given_order();
        fault(&mut solution);
        assert_infeasible_solution(valid.solve(Some(&solution), unlimited()));
    }
}
