//! Seeded randomness, enumeration, and the promises that every oracle makes.

use std::fmt::Debug;
use std::time::Duration;

use approx::assert_abs_diff_eq;
use layerproof_oracles::{Error, Limit, Outcome, Settings, Status};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn one_in(&mut self, cases: usize) -> bool {
        self.below(cases) == 0
    }

    pub fn distinct_pair(&mut self, bound: usize) -> (usize, usize) {
        let first = self.below(bound);
        (first, (first + self.between(1, bound - 1)) % bound)
    }

    pub fn shuffled(&mut self, items: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut items: Vec<usize> = items.into_iter().collect();
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
        items
    }
}

/// Every way to pick one item from each list.
pub fn product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |prefixes, list| {
        let extend = |prefix: &Vec<T>, item: &T| prefix.iter().chain([item]).cloned().collect();
        prefixes.iter().flat_map(|prefix| list.iter().map(move |item| extend(prefix, item))).collect()
    })
}

pub fn permutations(items: &[usize]) -> Vec<Vec<usize>> {
    items.iter().fold(vec![Vec::new()], |orders, &item| {
        let insert = |order: &[usize], at: usize| [&order[..at], &[item], &order[at..]].concat();
        orders.iter().flat_map(|order| (0..=order.len()).map(move |at| insert(order, at))).collect()
    })
}

pub fn unlimited() -> Settings {
    Settings::new(Limit::Work(u64::MAX))
}

/// Each available solver, with no limit that a test could reach.
fn solvers() -> Vec<Settings> {
    vec![
        Settings::new(Limit::Time(Duration::MAX)),
        #[cfg(feature = "highs")]
        Settings::new(Limit::Time(Duration::MAX)).with_solver(layerproof_oracles::Solver::Highs),
    ]
}

/// An objective value, whole or real.
pub trait Value: Copy + Debug + PartialEq {
    fn real(self) -> f64;
}

impl Value for u64 {
    fn real(self) -> f64 {
        self as f64
    }
}

impl Value for f64 {
    fn real(self) -> f64 {
        self
    }
}

const EPSILON: f64 = 1e-6;

/// The oracle must find the best of `candidates`, from scratch and from a warm start, with every solver.
/// Returns that optimum, or `None` if it rightly calls the problem infeasible.
pub fn assert_equals_brute_force<S: Debug, V: Value>(
    problem: &impl Debug,
    candidates: impl IntoIterator<Item = S>,
    score: impl Fn(&S) -> Result<V, Error>,
    solve: impl Fn(Option<&S>, Settings) -> Result<Outcome<S, V>, Error>,
) -> Option<f64> {
    let scored = candidates.into_iter().filter_map(|candidate| match score(&candidate) {
        Err(Error::InfeasibleSolution(_)) => None,
        score => Some((score.unwrap().real(), candidate)),
    });
    let feasible: Vec<(f64, S)> = scored.collect();
    let Some(optimum) = feasible.iter().map(|&(score, _)| score).reduce(f64::min) else {
        assert!(matches!(solve(None, unlimited()), Err(Error::InfeasibleProblem(_))), "{problem:?}");
        return None;
    };
    for settings in solvers() {
        for start in [None, Some(&feasible[feasible.len() / 3].1)] {
            let outcome = solve(start, settings).unwrap_or_else(|error| panic!("{error}: {problem:?}"));
            assert!(
                (outcome.objective.real() - optimum).abs() < EPSILON,
                "{optimum} {outcome:?} {problem:?}"
            );
            assert_eq!(score(&outcome.solution), Ok(outcome.objective));
            assert_eq!((outcome.status, outcome.lower_bound), (Status::Optimal, outcome.objective));
        }
    }
    Some(optimum)
}

/// On an instance that needs a search: the solvers agree, and however early a limit strikes, the
/// bound and the solution enclose the optimum, a warm start is not lost, and a rerun is the same.
pub fn assert_sound_under_limits<S: Debug + PartialEq, V: Value>(
    score: impl Fn(&S) -> Result<V, Error>,
    solve: impl Fn(Option<&S>, Settings) -> Result<Outcome<S, V>, Error>,
) {
    let best = solve(None, unlimited()).unwrap();
    let optimum = best.objective.real();
    for settings in solvers() {
        let outcome = solve(None, settings).unwrap();
        assert_eq!(outcome.status, Status::Optimal);
        assert_abs_diff_eq!(outcome.objective.real(), optimum, epsilon = EPSILON);
    }
    for settings in solvers() {
        let no_time = Settings::new(Limit::Time(Duration::ZERO)).with_solver(settings.solver);
        assert_eq!(solve(None, no_time).unwrap().status, Status::Bounded);
    }
    for work in (0..12).map(|step| Settings::new(Limit::Work(4_u64.pow(step)))) {
        let outcome = solve(None, work).unwrap();
        assert!(
            outcome.lower_bound.real() <= optimum + EPSILON && optimum <= outcome.objective.real() + EPSILON
        );
        assert_eq!(outcome.status == Status::Optimal, outcome.lower_bound == outcome.objective);
        assert_eq!(score(&outcome.solution), Ok(outcome.objective));
        assert_eq!(solve(None, work).unwrap(), outcome);
        assert!(solve(Some(&best.solution), work).unwrap().objective.real() <= optimum);
    }
}

#[track_caller]
pub fn assert_invalid<T: Debug>(result: Result<T, Error>) {
    assert!(matches!(result, Err(Error::InvalidProblem(_))), "{result:?}");
}

#[track_caller]
pub fn assert_infeasible_solution<T: Debug>(result: Result<T, Error>) {
    assert!(matches!(result, Err(Error::InfeasibleSolution(_))), "{result:?}");
}
