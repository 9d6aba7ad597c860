//! Sweeps back and forth while that lowers the crossings, from several starting orders, and keeps the best.
//!
//! Source: Schulze, Spönemann and von Hanxleden 2014, §1.2 and §3. Departures, under
//! `layerproof.sifting`: the first starts come from a depth-first search, sifting improves what the
//! sweeps found, and large graphs get fewer restarts. Cost: O(m log m) a sweep.

use super::arrangement::Arrangement;
use super::barycenter::{Heading, Ranking, Sweeper};
use super::crossings::Counter;
use super::sifting::Sifter;
use super::start;
use super::task::{Order, OrderingTask};
use crate::graph::options::{CrossingCount, CrossingMinimization, LayoutOptions, ModelOrder, PortRanks};
use crate::random::SplitMix64;

pub(crate) fn tune(name: &str, default: f64) -> f64 {
    use std::sync::OnceLock;
    static ALL: OnceLock<Vec<(String, f64)>> = OnceLock::new();
    let all = ALL.get_or_init(|| {
        std::env::vars()
            .filter_map(|(k, v)| Some((k.strip_prefix("LP_")?.to_string(), v.parse().ok()?)))
            .collect()
    });
    all.iter().find(|(k, _)| k == name).map_or(default, |(_, v)| *v)
}

pub(super) fn solve(task: &OrderingTask, options: &LayoutOptions) -> Order {
    if task.links.is_empty() && task.nodes.len() == task.layers.len() {
        return Order::as_numbered(task);
    }
    let mut search = Search::new(task, options);
    if options.model_order != ModelOrder::None || options.crossing_minimization == CrossingMinimization::None
    {
        search.start_from_input_order();
    }
    // With `NONE` the nodes of the input are chained, so the sweeps move only dummies and ports.
    for attempt in 0..(options.thoroughness.max(1) as f64 * tune("RESTARTS", 1.0)).ceil() as usize {
        if search.fewest == 0 || (attempt > 0 && options.sifting && search.work > search.budget) {
            break;
        }
        search.restart(attempt); }
if options.sifting && search.fewest > 0 && tune("FINAL", 0.0) > 0.0 {
let mut arrangement = Arrangement::new(task, search.best.clone());
Sifter::new(task).improve(&mut arrangement, &mut search.random, search.fewest);
let crossings = search.count(&arrangement);
search.offer(&arrangement.order, crossings);
}
search.best
}

struct Search<'a> {
    task: &'a OrderingTask,
    options: &'a LayoutOptions,
    sweeper: Sweeper<'a>,
    counter: Counter,
    sifter: Option<Sifter<'a>>,
    random: SplitMix64,
    best: Order,
    fewest: u64,
    work: usize,
    budget: usize,
}

impl<'a> Search<'a> {
    fn new(task: &'a OrderingTask, options: &'a LayoutOptions) -> Self {
        Self {
            task,
            options,
            sweeper: Sweeper::new(task),
            counter: Counter::new(task),
            sifter: None,
            random: SplitMix64::new(options.random_seed),
            best: Order { nodes: Vec::new(), pins: Vec::new() },
            fewest: u64::MAX,
            work: 0,
            budget: options.thoroughness as usize * tune("BUDGET", 50000.0) as usize,
        }
    }

    fn count(&mut self, arrangement: &Arrangement) -> u64 {
        match self.options.crossing_count {
            CrossingCount::Nets => self.counter.between_nets(arrangement),
            CrossingCount::Edges => self.counter.between_edges(arrangement),
        }
    }

    /// Only fewer crossings displace an earlier order.
    fn offer(&mut self, order: &Order, crossings: u64) {
        if crossings < self.fewest {
            self.fewest = crossings;
            self.best.clone_from(order);
        }
    }

    fn arrange(&mut self, order: Order) -> Arrangement<'a> {
        let mut arrangement = Arrangement::new(self.task, order);
        self.sweeper.enforce_constraints(&mut arrangement);
        arrangement
    }

    fn start_from_input_order(&mut self) {
        let prefers_edges = self.options.model_order == ModelOrder::PreferEdges;
        let order = if prefers_edges {
            start::depth_first(self.task, &self.sweeper, Heading::East)
        } else {
            start::by_nodes(self.task, &self.sweeper)
        };
        let mut arrangement = self.arrange(order);
        self.sweeper.sort_all_pins(&mut arrangement);
        if self.options.model_order != ModelOrder::PreferNodes {
            let mut order = arrangement.order.clone();
            start::pins_by_edges(self.task, &mut order);
            let crossings = self.count(&Arrangement::new(self.task, order.clone()));
            self.offer(&order, crossings);
        }
        let crossings = self.count(&arrangement);
        self.offer(&arrangement.order, crossings);
        if self.fewest > 0 {
            self.descend(arrangement, Heading::East, Ranking::NodeRelative);
        }
    }

    fn restart(&mut self, attempt: usize) {
        let heading = if attempt % 2 == 0 { Heading::East } else { Heading::West };
        let ranking = match self.options.port_ranks {
            PortRanks::LayerTotal => Ranking::LayerTotal,
            PortRanks::Alternating if attempt / 2 % 2 == 1 => Ranking::LayerTotal,
            PortRanks::NodeRelative | PortRanks::Alternating => Ranking::NodeRelative,
        };
        let order = if self.options.sifting && attempt < tune("DFS", 2.0) as usize {
            start::depth_first(self.task, &self.sweeper, heading.turned())
        } else {
            start::random(self.task, &mut self.random)
        };
        let arrangement = self.arrange(order);
        self.descend(arrangement, heading, ranking);
    }

    fn descend(&mut self, mut arrangement: Arrangement<'a>, mut heading: Heading, ranking: Ranking) {
        let (mut best, mut fewest) = (arrangement.order.clone(), u64::MAX);
        while fewest > 0 {
            self.sweeper.sweep(&mut arrangement, heading, ranking);
            self.work += self.task.pins.len();
            let crossings = self.count(&arrangement);
            if crossings >= fewest {
                break;
            }
            best.clone_from(&arrangement.order);
            (fewest, heading) = (crossings, heading.turned());
        }
        if self.options.sifting
            && fewest > 0
            && (fewest as f64) < self.fewest as f64 * tune("NEAR", 1.0) + tune("NEARADD", 0.0)
        {
            arrangement.order = best;
            arrangement.lay_all_walls();
            let sifter = self.sifter.get_or_insert_with(|| Sifter::new(self.task));
            self.work += sifter.improve(&mut arrangement, &mut self.random, fewest) / 4;
            fewest = self.count(&arrangement);
            best = arrangement.order;
        }
        self.offer(&best, fewest);
    }
}
