//! The variables that describe an order: one for each pair that may swap.
//!
//! A variable is 1 if its pair stands the other way round than in the problem's given order, which
//! must be feasible. Pairs that a precedence decides get no variable, and all pairs between two
//! units share one. Pair orders make an order if they are transitive, which is enforced lazily.

use std::collections::BTreeMap;

use super::problem::{PinSite, Wall};
use super::{PinList, Problem, Solution};
use crate::budget::{Budget, Stop};
use crate::digraph::pairs;
use crate::solver::{Literal, Model, Point, Row, Sum, Var, check_size};

/// Keeps one tangled list from flooding the relaxation in a single round.
const MAX_CUTS_PER_LIST: usize = 50;

/// The order of one layer or pin list, whose items are named by their index in the given order.
enum ListOrder {
    Given,
    /// `swapped[j][i]` for `i < j`; `None` if the pair cannot swap.
    Open {
        swapped: Vec<Vec<Option<Var>>>,
    },
}

impl ListOrder {
    fn open(len: usize, mut swapped: impl FnMut(usize, usize) -> Option<Var>) -> Self {
        Self::Open { swapped: (0..len).map(|j| (0..j).map(|i| swapped(i, j)).collect()).collect() }
    }

    fn of_pins(list: &PinList, model: &mut Model) -> Self {
        if list.free { Self::open(list.pins.len(), |_, _| Some(model.binary(0.0))) } else { Self::Given }
    }

    fn above(&self, a: usize, b: usize) -> Literal {
        let var = match self {
            Self::Given => None,
            Self::Open { swapped } => swapped[a.max(b)][a.min(b)],
        };
        Literal { var, negated: a < b }
    }

    /// Sorts by the number of items above, which is exact if `point` is integral and transitive.
    fn arrange(&self, items: &[usize], point: &Point) -> Vec<usize> {
        if matches!(self, Self::Given) {
            return items.to_vec();
        }
        let items_above =
            |b: usize| (0..items.len()).filter(|&a| a != b).map(|a| point.truth(self.above(a, b))).sum();
        let mut keyed: Vec<(f64, usize)> =
            (0..items.len()).map(items_above).zip(items.iter().copied()).collect();
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        keyed.into_iter().map(|(_, item)| item).collect()
    }

    /// Of three items, not each can be above the next round the circle, in either direction.
    fn transitivity_cuts(&self, point: &Point, budget: &mut Budget) -> Result<Vec<Row>, Stop> {
        let Self::Open { swapped } = self else { return Ok(Vec::new()) };
        budget.spend(swapped.len().pow(3) / 6)?;
        let triples = pairs(swapped.len()).flat_map(|(a, b)| (b + 1..swapped.len()).map(move |c| (a, b, c)));
        let circles = triples.map(|(a, b, c)| [self.above(a, b), self.above(b, c), self.above(c, a)]);
        let violated =
            circles.filter_map(|circle| match circle.map(|step| point.truth(step)).iter().sum::<f64>() {
                ..0.99 => Some(circle),
                2.01.. => Some(circle.map(|step| !step)),
                _ => None,
            });
        Ok(violated.take(MAX_CUTS_PER_LIST).map(|circle| Sum::of(circle).at_least(1.0)).collect())
    }
}

pub(super) struct OrderVariables<'a> {
    problem: &'a Problem,
    pub sites: Vec<PinSite>,
    layer_of: Vec<usize>,
    /// For each node, its index in its layer.
    rank: Vec<usize>,
    layers: Vec<ListOrder>,
    west: Vec<ListOrder>,
    east: Vec<ListOrder>,
}

impl<'a> OrderVariables<'a> {
    pub fn new(problem: &'a Problem, model: &mut Model, budget: &mut Budget) -> Result<Self, Stop> {
        let pin_lists = problem.nodes.iter().flat_map(|node| [&node.west, &node.east]);
        let free_lists = pin_lists.filter(|list| list.free).map(|list| &list.pins);
        let pair_count = problem.layers.iter().chain(free_lists).map(|list| list.len().pow(2) / 2).sum();
        check_size(pair_count)?;
        budget.spend(pair_count)?;

        let layer_of = problem.layer_of_nodes();
        let mut rank = vec![0; problem.nodes.len()];
        for layer in &problem.layers {
            layer.iter().enumerate().for_each(|(index, &node)| rank[node] = index);
        }
        let mut precedences = vec![Vec::new(); problem.layers.len()];
        for &(a, b) in &problem.precedences {
            precedences[layer_of[a]].push((rank[a], rank[b]));
        }
        let unit_of = problem.unit_of_nodes();
        let layers = problem.layers.iter().zip(precedences).map(|(nodes, precedences)| {
            let units: Vec<Option<usize>> = nodes.iter().map(|&node| unit_of[node]).collect();
            layer_order(&units, precedences, model)
        });
        let layers = layers.collect();
        let west = problem.nodes.iter().map(|node| ListOrder::of_pins(&node.west, model)).collect();
        let east = problem.nodes.iter().map(|node| ListOrder::of_pins(&node.east, model)).collect();
        Ok(Self { problem, sites: problem.pin_sites(), layer_of, rank, layers, west, east })
    }

    /// For two different nodes of one layer.
    pub fn node_above(&self, a: usize, b: usize) -> Literal {
        self.layers[self.layer_of[a]].above(self.rank[a], self.rank[b])
    }

    /// For two different pins on one wall.
    pub fn pin_above(&self, a: usize, b: usize) -> Literal {
        let (a, b) = (self.sites[a], self.sites[b]);
        match a.wall {
            _ if a.node != b.node => self.node_above(a.node, b.node),
            Wall::Left => self.east[a.node].above(a.index, b.index),
            Wall::Right => self.west[a.node].above(a.index, b.index),
        }
    }

    /// For two different pins on one wall. The cycle runs down the left wall and up the right one.
    pub fn pin_earlier_in_cycle(&self, a: usize, b: usize) -> Literal {
        if self.sites[a].wall == Wall::Left { self.pin_above(a, b) } else { self.pin_above(b, a) }
    }

    /// The order nearest to `point`. It may be infeasible unless `point` is integral and transitive.
    pub fn arrange(&self, point: &Point) -> Solution {
        let Problem { layers, nodes, .. } = self.problem;
        Solution::new(
            self.layers.iter().zip(layers).map(|(order, layer)| order.arrange(layer, point)).collect(),
            self.west.iter().zip(nodes).map(|(order, node)| order.arrange(&node.west.pins, point)).collect(),
            self.east.iter().zip(nodes).map(|(order, node)| order.arrange(&node.east.pins, point)).collect(),
        )
    }

    pub fn transitivity_cuts(&self, point: &Point, budget: &mut Budget) -> Result<Vec<Row>, Stop> {
        let mut cuts = Vec::new();
        for list in self.layers.iter().chain(&self.west).chain(&self.east) {
            cuts.extend(list.transitivity_cuts(point, budget)?);
        }
        Ok(cuts)
    }
}

/// What moves when a node passes another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Swap {
    Units(usize, usize),
    Nodes(usize, usize),
}

/// `units` and `precedences` name the nodes of one layer by rank.
fn layer_order(
    units: &[Option<usize>],
    mut precedences: Vec<(usize, usize)>,
    model: &mut Model,
) -> ListOrder {
    let swap = |upper: usize, lower: usize| match (units[upper], units[lower]) {
        (Some(a), Some(b)) if a != b => Swap::Units(a, b),
        _ => Swap::Nodes(upper, lower),
    };
    // Precedences point down the given order, so going by lower end closes them in one pass.
    precedences.sort_unstable_by_key(|&(upper, lower)| (lower, upper));
    precedences.dedup();
    let mut stays_above = vec![vec![false; units.len()]; units.len()];
    for (upper, lower) in precedences {
        for (node, stays_above) in stays_above.iter_mut().enumerate() {
            stays_above[lower] |= node == upper || stays_above[upper];
        }
    }
    let decided = pairs(units.len()).filter(|&(upper, lower)| stays_above[upper][lower]);
    let mut vars: BTreeMap<Swap, Option<Var>> =
        decided.map(|(upper, lower)| (swap(upper, lower), None)).collect();
    ListOrder::open(units.len(), |upper, lower| {
        *vars.entry(swap(upper, lower)).or_insert_with(|| Some(model.binary(0.0)))
    })
}
