//! The variables that count crossings, and how the order forces them up.
//!
//! Nearly every crossing is a failed [`Agreement`]. Two edges through a gap avoid each other if one
//! is above the other on both walls; a node avoids a vertical piece if it is above both its ends or
//! neither. Only what is left over needs a [`Tangle`]: crossings beyond the first between two
//! hyperedges, and crossings between two bundles that keep to the same wall.

use std::collections::BTreeMap;

use super::variables::OrderVariables;
use super::{Between, Problem};
use crate::budget::{Budget, Stop};
use crate::digraph::pairs;
use crate::solver::{Literal, Model, Point, Row, Sum, Var, check_size};

/// Literals that must be all true or all false.
type Group = Vec<Literal>;

/// A crossing that occurs unless the literals within each group agree.
pub(super) struct Agreement {
    pub crossed: Var,
    pub groups: Vec<Group>,
}

impl Agreement {
    /// `crossed >= a - b`.
    fn row(&self, a: Literal, b: Literal) -> Row {
        (Sum::from(self.crossed) - a + b).at_least(0.0)
    }

    /// Ties each literal to the first of its group, which is enough at integral points.
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let ties = self.groups.iter().flat_map(|group| group[1..].iter().map(|&other| (group[0], other)));
        ties.flat_map(|(first, other)| [self.row(first, other), self.row(other, first)])
    }

    /// Ties the two literals of each group that are furthest apart at `point`.
    pub fn cuts(&self, point: &Point) -> impl Iterator<Item = Row> {
        let by_truth = |a: &&Literal, b: &&Literal| point.truth(**a).total_cmp(&point.truth(**b));
        let large_groups = self.groups.iter().filter(|group| group.len() > 2);
        large_groups.filter_map(move |group| {
            Some(self.row(*group.iter().max_by(by_truth)?, *group.iter().min_by(by_truth)?))
        })
    }
}

/// The crossings between two bundles that no agreement counts.
pub(super) struct Tangle<'a> {
    bundles: [&'a [usize]; 2],
    /// How many crossings an agreement counts already: 0 or 1.
    counted: usize,
    further: Var,
}

impl Tangle<'_> {
    /// Wherever a node stands, each change from one bundle to the other within its pin list ends a
    /// run. Cuts alone would have to learn this anew for every order of the nodes.
    pub fn rows(&self, problem: &Problem, order: &OrderVariables) -> Vec<Row> {
        let site = |pin: usize| order.sites[pin];
        let list_of = |pin: usize| (site(pin).node, site(pin).wall);
        let mut pins = self.pins();
        pins.sort_unstable_by_key(|&(pin, _)| (list_of(pin), site(pin).index));
        let mut first_to_second = Vec::new();
        for list in pins.chunk_by(|a, b| list_of(a.0) == list_of(b.0)) {
            let (node, wall) = list_of(list[0].0);
            // In a free list, two changes of the given order may become one.
            let certain = if problem.nodes[node].pins_on(wall).free { 1 } else { list.len() };
            for change in list.windows(2).filter(|pair| pair[0].1 != pair[1].1).take(certain) {
                let comes_first = order.pin_earlier_in_cycle(change[0].0, change[1].0);
                first_to_second.push(if change[0].1 == 0 { comes_first } else { !comes_first });
            }
        }
        let runs_without_cost = 1 + self.counted;
        if first_to_second.len() <= runs_without_cost {
            return Vec::new();
        }
        let second_to_first = first_to_second.iter().map(|&change| !change).collect();
        let bound_by = |run_ends: Vec<Literal>| {
            (Sum::from(self.further) - Sum::of(run_ends)).at_least(-(runs_without_cost as f64))
        };
        [first_to_second, second_to_first].map(bound_by).into()
    }

    /// Takes one pin from each run of the order with the given pin places. As long as those pins
    /// keep their order, the bundles cross as often as they do there.
    pub fn cut(&self, place: &[usize], order: &OrderVariables) -> Option<Row> {
        let mut runs = self.pins();
        runs.sort_unstable_by_key(|&(pin, _)| place[pin]);
        runs.dedup_by_key(|&mut (_, bundle)| bundle);
        // With an odd count, the last run continues the first.
        runs.truncate(runs.len() / 2 * 2);
        let further = (runs.len() / 2).checked_sub(1 + self.counted).filter(|&further| further > 0)? as f64;
        let neighbours = runs.windows(2).map(|pair| (pair[0].0, pair[1].0));
        let on_one_wall = neighbours.filter(|&(pin, next)| order.sites[pin].wall == order.sites[next].wall);
        let swapped = on_one_wall.map(|(pin, next)| order.pin_earlier_in_cycle(next, pin));
        Some((Sum::of(swapped) * further + self.further).at_least(further))
    }

    /// Each pin with its bundle, 0 or 1.
    fn pins(&self) -> Vec<(usize, usize)> {
        let pins_of = |bundle: usize| self.bundles[bundle].iter().map(move |&pin| (pin, bundle));
        pins_of(0).chain(pins_of(1)).collect()
    }
}

pub(super) struct CrossingVariables<'a> {
    pub agreements: Vec<Agreement>,
    pub tangles: Vec<Tangle<'a>>,
}

impl<'a> CrossingVariables<'a> {
    pub fn new(
        problem: &'a Problem,
        order: &OrderVariables,
        model: &mut Model,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        // Crossings with equal conditions, as of parallel edges, share one variable.
        let mut weights: BTreeMap<Vec<Group>, u64> = BTreeMap::new();
        let mut tangles = Vec::new();
        for gap in problem.bundles_by_gap(&order.sites) {
            for (a, b) in pairs(gap.len()).map(|(a, b)| (gap[a], gap[b])) {
                check_size(weights.len() + tangles.len() + a.len() * b.len())?;
                budget.spend(a.len() * b.len())?;
                let groups = groups_to_avoid_crossing(a, b, order);
                let counted = usize::from(groups.is_some());
                if a.len().min(b.len()) > 1 + counted {
                    tangles.push(Tangle { bundles: [a, b], counted, further: model.non_negative(1.0) });
                }
                *weights.entry(canonical(groups.unwrap_or_default())).or_default() += 1;
            }
        }
        for &Between { outer, middle, owner, weight } in &problem.betweens {
            let group = vec![order.node_above(middle, outer), order.node_above(middle, owner)];
            *weights.entry(canonical(vec![group])).or_default() += weight;
        }
        let possible = weights.into_iter().filter(|(groups, weight)| !groups.is_empty() && *weight > 0);
        let agreements =
            possible.map(|(groups, weight)| Agreement { crossed: model.binary(weight as f64), groups });
        Ok(Self { agreements: agreements.collect(), tangles })
    }
}

/// What must agree for two bundles not to cross; `None` if neither reaches across the gap.
fn groups_to_avoid_crossing(a: &[usize], b: &[usize], order: &OrderVariables) -> Option<Vec<Group>> {
    let wall = |pin: usize| order.sites[pin].wall;
    let reaches_across = |bundle: &[usize]| bundle.iter().any(|&pin| wall(pin) != wall(bundle[0]));
    let above_pins_of = |pin: usize, bundle: &[usize]| -> Group {
        bundle
            .iter()
            .filter(|&&other| wall(other) == wall(pin))
            .map(|&other| order.pin_above(pin, other))
            .collect()
    };
    match (reaches_across(a), reaches_across(b)) {
        // One lies wholly above the other.
        (true, true) => Some(vec![a.iter().flat_map(|&pin| above_pins_of(pin, b)).collect()]),
        // No pin of the one that reaches across lies between two pins of the other.
        (true, false) => Some(a.iter().map(|&pin| above_pins_of(pin, b)).collect()),
        (false, true) => Some(b.iter().map(|&pin| above_pins_of(pin, a)).collect()),
        (false, false) => (wall(a[0]) != wall(b[0])).then(Vec::new),
    }
}

/// One spelling for all equivalent conditions, without the groups that always agree.
fn canonical(mut groups: Vec<Group>) -> Vec<Group> {
    for group in &mut groups {
        if group.iter().min().is_some_and(|first| first.negated) {
            group.iter_mut().for_each(|literal| *literal = !*literal);
        }
        group.sort_unstable();
        group.dedup();
    }
    groups.retain(|group| group.len() > 1);
    groups.sort_unstable();
    groups.dedup();
    groups
}
