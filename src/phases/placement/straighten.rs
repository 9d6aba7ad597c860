//! Improves a placement without bending any link that is straight.
//!
//! Nodes that straight links join form a rigid *body*. The bodies are first squeezed into the least
//! height that they allow. Then, for each bent link, its two bodies are pushed towards each other, along
//! with whatever is in their way; if the link gets straight within that height, they become one body.
//! At last each body slides within its free room to where its links are shortest. Not in the papers.

use std::collections::BinaryHeap;

use super::{PlacementLink, PlacementTask};
use crate::collections::{DisjointSets, Groups, Ordered};
use crate::layered::ROUNDING;
use crate::phases::ordering::tune;

/// A push gives up when it would move more nodes than this.
const MOST_PUSHED_NODES: usize = 400;

/// Weighs bends against height: lower is better.
pub(super) fn cost(task: &PlacementTask, ys: &[f64]) -> f64 {
    let bent: f64 = task
        .links
        .iter()
        .filter(|link| !link.is_straight(ys))
        .map(|link| 1.0 + 8.0 * f64::from(link.priority))
        .sum();
    (bent + tune("BASE", 0.3) * task.links.len() as f64 + 1.0) * task.height(ys).max(1.0)
}

pub(super) fn improve(task: &PlacementTask, ys: Vec<f64>) -> Vec<f64> {
    let mut bodies = Bodies::new(task, ys);
    bodies.squeeze();
    let mut bent: Vec<&PlacementLink> =
        task.links.iter().filter(|link| !link.is_straight(&bodies.ys)).collect();
    bent.sort_by_cached_key(|link| (std::cmp::Reverse(link.priority), Ordered(link.drop(&bodies.ys).abs())));
    let allowance = tune("GROW", 0.0) * (bodies.bottom - bodies.top) / task.links.len().max(1) as f64;
    for link in bent {
        bodies.straighten(link, allowance);
    }
    bodies.shorten_links();
    bodies.ys
}

struct Bodies<'a> {
    task: &'a PlacementTask,
    ys: Vec<f64>,
    top: f64,
    bottom: f64,
    /// For each node: the node that names its body, and the next member in a ring.
    body: Vec<usize>,
    next: Vec<usize>,
    /// By body.
    size: Vec<usize>,
    /// Scratch for a push: how far each body has to move, which bodies those are, and which to look at next.
    needs: Vec<f64>,
    moved: Vec<usize>,
    queue: BinaryHeap<(Ordered, usize)>,
}

fn sign(downward: bool) -> f64 {
    if downward { 1.0 } else { -1.0 }
}

impl<'a> Bodies<'a> {
    fn new(task: &'a PlacementTask, ys: Vec<f64>) -> Self {
        let count = task.nodes.len();
        let mut sets = DisjointSets::new(count);
        task.links
            .iter()
            .filter(|link| link.is_straight(&ys))
            .for_each(|link| sets.merge(link.from, link.to));
        let body: Vec<usize> = (0..count).map(|node| sets.leader(node)).collect();
        let (mut next, mut size): (Vec<usize>, _) = ((0..count).collect(), vec![0; count]);
        for node in 0..count {
            next.swap(node, body[node]);
            size[body[node]] += 1;
        }
        let (top, bottom) = task.extent(&ys);
        Self {
            task,
            ys,
            top,
            bottom,
            body,
            next,
            size,
            needs: vec![0.0; count],
            moved: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    fn members(&self, body: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(body), move |&node| Some(self.next[node]).filter(|&next| next != body))
    }

    fn shift(&mut self, body: usize, distance: f64) {
        let mut node = body;
        for _ in 0..self.size[body] {
            self.ys[node] += distance;
            node = self.next[node];
        }
    }

    /// The body of the next node up or down, and the free room before it; or else the room to the border.
    fn room(&self, node: usize, downward: bool) -> (Option<usize>, f64) {
        match self.task.neighbour(node, downward) {
            Some((other, distance)) => (
                Some(self.body[other]),
                (sign(downward) * (self.ys[other] - self.ys[node]) - distance).max(0.0),
            ),
            None if downward => (None, self.bottom - self.ys[node] - self.task.nodes[node].below),
            None => (None, self.ys[node] - self.task.nodes[node].above - self.top),
        }
    }

    /// Finds how far each body could rise, then lifts each only as far as the least height demands.
    fn squeeze(&mut self) {
        let count = self.ys.len();
        let mut rise = vec![f64::INFINITY; count];
        let mut queue = std::mem::take(&mut self.queue);
        for first in self.task.layers.iter().filter(|layer| !layer.is_empty()).map(|layer| layer.start) {
            rise[self.body[first]] = rise[self.body[first]].min(self.room(first, false).1);
            queue.push((Ordered(-rise[self.body[first]]), self.body[first]));
        }
        let mut least_bottom = self.top;
        while let Some((Ordered(key), body)) = queue.pop() {
            if -key > rise[body] {
                continue;
            }
            for node in self.members(body) {
                match self.room(node, true) {
                    (Some(lower), room) if rise[body] + room < rise[lower] => {
                        rise[lower] = rise[body] + room;
                        queue.push((Ordered(-rise[lower]), lower));
                    }
                    (None, room) => least_bottom = least_bottom.max(self.bottom - room - rise[body]),
                    _ => {}
                }
            }
        }
        self.bottom = least_bottom;
        for last in self.task.layers.iter().filter(|layer| !layer.is_empty()).map(|layer| layer.end - 1) {
            self.demand(self.body[last], -self.room(last, true).1);
        }
        self.spread_demands(false, None, usize::MAX);
        self.carry_out(false, 0.0);
    }

    fn demand(&mut self, body: usize, distance: f64) {
        if distance > self.needs[body] + ROUNDING {
            if self.needs[body] == 0.0 {
                self.moved.push(body);
            }
            self.needs[body] = distance;
            self.queue.push((Ordered(distance), body));
        }
    }

    /// Passes demands on to the bodies in the way. Returns by how much the border would be overrun, or
    /// `None` if `fixed` would have to move or the push is too large.
    fn spread_demands(&mut self, downward: bool, fixed: Option<usize>, mut most_nodes: usize) -> Option<f64> {
        let mut overrun = 0.0_f64;
        while let Some((Ordered(need), body)) = self.queue.pop() {
            if need < self.needs[body] {
                continue;
            }
            most_nodes = most_nodes.checked_sub(self.size[body]).filter(|_| Some(body) != fixed)?;
            let mut node = body;
            for _ in 0..self.size[body] {
                match self.room(node, downward) {
                    (Some(other), room) => self.demand(other, need - room),
                    (None, room) => overrun = overrun.max(need - room),
                }
                node = self.next[node];
            }
        }
        Some(overrun)
    }

    /// Moves the bodies by what was demanded of them, less `short`, and forgets the demands.
    fn carry_out(&mut self, downward: bool, short: f64) {
        self.queue.clear();
        while let Some(body) = self.moved.pop() {
            let distance = std::mem::take(&mut self.needs[body]) - short;
            if distance > 0.0 {
                self.shift(body, sign(downward) * distance);
            }
        }
    }

    /// By how much pushing `body` would overrun the border; the demands are left for `carry_out`.
    fn try_push(&mut self, body: usize, distance: f64, downward: bool, fixed: usize) -> Option<f64> {
        self.demand(body, distance);
        self.spread_demands(downward, Some(fixed), MOST_PUSHED_NODES)
    }

    fn straighten(&mut self, link: &PlacementLink, allowance: f64) {
        let (mut small, mut large, mut drop) =
            (self.body[link.from], self.body[link.to], link.drop(&self.ys));
        if small == large {
            return;
        }
        if self.size[small] > self.size[large] {
            (small, large, drop) = (large, small, -drop);
        }
        let (distance, downward) = (drop.abs(), drop > 0.0);
        let overrun = self.try_push(small, distance, downward, large);
        if overrun.is_some_and(|overrun| overrun > ROUNDING) {
            // The other body must come the rest of the way.
            let rest = overrun.unwrap_or(0.0);
            self.carry_out(downward, f64::INFINITY);
            let growth =
                self.try_push(large, rest, !downward, small).filter(|&growth| growth <= allowance + ROUNDING);
            self.carry_out(!downward, if growth.is_some() { 0.0 } else { f64::INFINITY });
            let Some(growth) = growth else { return };
            if downward {
                self.top -= growth
            } else {
                self.bottom += growth
            }
            let overrun = self.try_push(small, distance - rest, downward, large);
            self.carry_out(downward, if overrun.is_some() { 0.0 } else { f64::INFINITY });
        } else {
            self.carry_out(downward, if overrun.is_some() { 0.0 } else { f64::INFINITY });
        }
        if link.is_straight(&self.ys) {
            self.merge(small, large);
        }
    }

    fn merge(&mut self, small: usize, large: usize) {
        let mut node = small;
        for _ in 0..self.size[small] {
            self.body[node] = large;
            node = self.next[node];
        }
        self.next.swap(small, large);
        self.size[large] += self.size[small];
    }

    /// Slides each body towards the median of what it is connected to.
    fn shorten_links(&mut self) {
        let outer = self
            .task
            .links
            .iter()
            .chain(&self.task.ties)
            .filter(|link| self.body[link.from] != self.body[link.to]);
        let outer: Vec<&PlacementLink> = outer.collect();
        let ends = outer
            .iter()
            .flat_map(|&link| [(self.body[link.from], (link, 1.0)), (self.body[link.to], (link, -1.0))]);
        let links = Groups::new(self.ys.len(), ends);
        let mut bodies: Vec<usize> = (0..self.ys.len()).filter(|&body| !links[body].is_empty()).collect();
        bodies.sort_by_key(|&body| Ordered(self.ys[body]));
        let mut pulls = Vec::new();
        for _ in 0..tune("SETTLE", 4.0) as usize {
            let mut any_moved = false;
            for &body in &bodies {
                pulls.clear();
                pulls.extend(links[body].iter().map(|(link, sign)| sign * link.drop(&self.ys)));
                pulls.sort_unstable_by(f64::total_cmp);
                let pull = 0.0_f64.clamp(pulls[(pulls.len() - 1) / 2], pulls[pulls.len() / 2]);
                if pull.abs() > ROUNDING {
                    let rooms = self
                        .members(body)
                        .map(|node| self.room(node, pull > 0.0))
                        .filter(|&(other, _)| other != Some(body));
                    let distance = rooms.fold(pull.abs(), |least, (_, room)| least.min(room));
                    self.shift(body, distance.max(0.0).copysign(pull));
                    any_moved |= distance > ROUNDING;
                }
            }
            if !any_moved {
                break;
            }
            bodies.reverse();
        }
    }
}
