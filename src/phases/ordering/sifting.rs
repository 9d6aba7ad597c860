//! Moves one node, unit or pin at a time to the place in its layer with the fewest crossings.
//!
//! A move is a series of swaps of neighbours, each of which swaps pins that are neighbours on a circle.
//! Swapping a pin of bundle A with the following one of bundle B changes only the crossings between A
//! and B, by −1, 0 or 1, depending on whose pins come next on either side. So the count stays exact at
//! constant cost per swap.
//!
//! Source: sifting as in Matuszewski, Schönfeld and Molitor 1999; not in the papers on ELK Layered.

use super::arrangement::Arrangement;
use super::layer_sweep::tune;
use super::task::{EAST, OrderingTask, Role, WEST};
use crate::random::SplitMix64;

const CROSSING: i64 = 4;

/// What lies at one place of a circle.
#[derive(Clone, Copy, Default)]
struct Slot {
    pin: u32,
    /// The places of the previous and the next pin of the same bundle, around the circle.
    before: u32,
    after: u32,
    /// Whether the pin's bundle only joins passing nodes.
    is_inner: bool,
}

/// What a swap needs to know about a node.
#[derive(Clone, Copy, Default)]
struct Mover {
    /// The first place of its pins on the west and the east wall, and how many there are.
    start: [u32; 2],
    count: [u32; 2],
    /// The stub crossings that a passing node gains by moving from above this one to below it.
    passing_cost: i32,
    /// The number of nodes in its unit; 0 for a passing node.
    unit_size: u32,
    /// Whether it can meet a node that it must not pass.
    is_bound: bool,
}

pub(super) struct Sifter<'a> {
    task: &'a OrderingTask,
    circle: Vec<Slot>,
    movers: Vec<Mover>,
    /// For each free pin, its side as `2 * node + side`.
    free_side: Vec<Option<u32>>,
    nodes: Vec<usize>,
    /// By bundle.
    is_inner: Vec<bool>,
    inner_cost: i64,
    /// The change in crossings so far.
    change: i64,
    swaps: usize,
    slack: i64,
}

impl<'a> Sifter<'a> {
    pub(super) fn new(task: &'a OrderingTask) -> Self {
        let mut movers = vec![Mover::default(); task.nodes.len()];
        let mut free_side = vec![None; task.pins.len()];
        for (id, node) in task.nodes.iter().enumerate() {
            movers[id].count = [WEST, EAST].map(|side| node.pins[side].range.len() as u32);
            movers[id].unit_size = u32::from(node.role != Role::Passing);
            movers[id].is_bound |=
                node.successor.is_some() || !matches!(node.role, Role::Passing | Role::Solid);
            node.successor.inspect(|&next| movers[next].is_bound = true);
            for side in [WEST, EAST].into_iter().filter(|&side| node.pins[side].free) {
                free_side[node.pins[side].range.clone()].fill(Some((2 * id + side) as u32));
            }
        }
        for attachment in &task.attachments {
            let cost = attachment.stubs.len() as i32 * if attachment.above { 1 } else { -1 };
            movers[attachment.node].passing_cost = cost;
            movers[attachment.host].passing_cost -= cost;
            movers[attachment.host].unit_size += 1;
        }
        task.attachments
            .iter()
            .for_each(|attachment| movers[attachment.node].unit_size = movers[attachment.host].unit_size);
        let circle = vec![Slot::default(); task.pins.len()];
        let mut is_inner = vec![true; task.pins.len()];
        task.pins.iter().for_each(|pin| is_inner[pin.bundle] &= task.nodes[pin.node].role != Role::Solid);
        Self {
            is_inner,
            inner_cost: tune("INNERX", 2.0) as i64,
            task,
            circle,
            movers,
            free_side,
            nodes: Vec::new(),
            change: 0,
            swaps: 0,
            slack: tune("SLACK", 2.0) as i64,
        }
    }

    /// Returns the number of swaps that it took.
    pub(super) fn improve(
        &mut self,
        arrangement: &mut Arrangement,
        random: &mut SplitMix64,
        crossings: u64,
    ) -> usize {
        self.load(arrangement);
        let mut idle_rounds = 0;
        let mut turn = Vec::new();
        let budget = tune("SWAPS", 2e6) as usize;
        for round in 0.. {
            let before = self.change;
            for step in 0..self.task.layers.len() {
                let layer =
                    &self.task.layers[if round % 2 == 0 { step } else { self.task.layers.len() - 1 - step }];
                turn.clear();
                turn.extend(&self.nodes[layer.clone()]);
                let mut place = layer.start;
                for &node in &turn {
                    place = find_near(&self.nodes, node, place);
                    self.sift_node(layer.clone(), place, random);
                }
            }
            idle_rounds = if self.change < before { 0 } else { idle_rounds + 1 };
            if idle_rounds >= tune("IDLE", 2.0) as usize
                || self.change <= -(CROSSING + self.inner_cost) * (crossings as i64)
                || self.swaps > budget
            {
                break;
            }
        }
        self.store(arrangement);
        self.swaps
    }

    fn load(&mut self, arrangement: &Arrangement) {
        (self.change, self.swaps) = (0, 0);
        self.nodes.clone_from(&arrangement.order.nodes);
        let mut latest: Vec<Option<usize>> = vec![None; self.task.pins.len()];
        for (place, &pin) in arrangement.circle.iter().enumerate() {
            let before = latest[self.task.pins[pin].bundle].replace(place).unwrap_or(place);
            let first = if before == place { place as u32 } else { self.circle[before].after };
            self.circle[place] = Slot {
                pin: pin as u32,
                before: before as u32,
                after: first,
                is_inner: self.is_inner[self.task.pins[pin].bundle],
            };
            self.circle[before].after = place as u32;
            self.circle[first as usize].before = place as u32;
        }
        for (mover, node) in self.movers.iter_mut().zip(&self.task.nodes) {
            mover.start = [WEST, EAST].map(|side| {
                node.pins[side].range.clone().map(|pin| arrangement.place[pin]).min().unwrap_or(0) as u32
            });
        }
    }

    fn store(&self, arrangement: &mut Arrangement) {
        arrangement.order.nodes.clone_from(&self.nodes);
        for (mover, node) in self.movers.iter().zip(&self.task.nodes) {
            for side in [WEST, EAST].into_iter().filter(|&side| node.pins[side].free) {
                let pins = &mut arrangement.order.pins[node.pins[side].range.clone()];
                pins.iter_mut()
                    .zip(&self.circle[mover.start[side] as usize..])
                    .for_each(|(pin, slot)| *pin = slot.pin as usize);
                if side == WEST {
                    pins.reverse();
                }
            }
        }
        arrangement.lay_all_walls();
    }

    fn sift_node(&mut self, layer: std::ops::Range<usize>, place: usize, random: &mut SplitMix64) {
        let node = self.nodes[place];
        let mover = self.movers[node];
        if layer.len() > 1 {
            let place = self.sift(layer.clone(), place, 1, random);
            if mover.unit_size > 1 && self.task.attachment(node).is_none() {
                let in_unit = |other: usize| self.task.unit(other) == node;
                let reaches = |&other: &usize| {
                    self.movers[self.nodes[other]].unit_size == 0 || in_unit(self.nodes[other])
                };
                let first = (layer.start..place)
                    .rev()
                    .take_while(reaches)
                    .filter(|&at| in_unit(self.nodes[at]))
                    .last()
                    .unwrap_or(place);
                let last = (place..layer.end)
                    .take_while(reaches)
                    .filter(|&at| in_unit(self.nodes[at]))
                    .last()
                    .unwrap_or(place);
                self.sift(layer, first, last + 1 - first, random);
            }
        }
        for side in [WEST, EAST].into_iter().filter(|&side| self.task.nodes[node].pins[side].free) {
            let start = self.movers[node].start[side] as usize;
            for place in start..start + mover.count[side] as usize - 1 {
                if self.cost_of_swap(place) < 0 {
                    self.swap_slots(place);
                }
            }
        }
    }

    /// Moves the `len` nodes from `start` to their best place, and returns it.
    fn sift(
        &mut self,
        layer: std::ops::Range<usize>,
        start: usize,
        len: usize,
        random: &mut SplitMix64,
    ) -> usize {
        let members = &self.nodes[start..start + len];
        let heart = members
            .iter()
            .copied()
            .find(|&node| self.task.attachment(node).is_none() && self.movers[node].unit_size > 0)
            .unwrap_or(members[0]);
        let pins: u32 =
            members.iter().map(|&node| self.movers[node].count[WEST] + self.movers[node].count[EAST]).sum();
        let slack = CROSSING * (self.slack + i64::from(pins) / 2);
        let mover = self.movers[heart];
        let stays_in_unit = len == 1 && mover.unit_size > 1;
        let (mut at, mut best, mut least, mut ties) = (start, start, self.change, 0);
        for downward in [false, true] {
            // How many nodes of a foreign unit are still to be passed.
            let mut inside = 0;
            while if downward { at + len < layer.end } else { at > layer.start } {
                let other = self.nodes[if downward { at + len } else { at - 1 }];
                let met = self.movers[other];
                let both_solid = mover.unit_size > 0 && met.unit_size > 0;
                if (mover.is_bound || met.is_bound || (stays_in_unit && both_solid))
                    && !self.may_pass(heart, other, stays_in_unit)
                {
                    break;
                }
                at = self.step(at, len, downward);
                if both_solid && !stays_in_unit {
                    inside = if inside == 0 { met.unit_size - 1 } else { inside - 1 };
                }
                if inside == 0 && self.change <= least {
                    ties = if self.change < least { 1 } else { ties + 1 };
                    if ties == 1 || random.below(ties) == 0 {
                        (best, least) = (at, self.change);
                    }
                } else if inside == 0 && self.change > least + slack {
                    break;
                }
            }
            let goal = if downward { best } else { start };
            while at != goal {
                at = self.step(at, len, at < goal);
            }
        }
        at
    }

    fn may_pass(&self, node: usize, other: usize, stays_in_unit: bool) -> bool {
        let (a, b) = (&self.task.nodes[node], &self.task.nodes[other]);
        match (a.role, b.role) {
            (Role::Top | Role::Bottom, _) | (_, Role::Top | Role::Bottom) => false,
            (Role::Passing, _) | (_, Role::Passing) => true,
            _ if a.successor == Some(other) || b.successor == Some(node) => false,
            (Role::Attached(_), Role::Attached(_)) => self.task.unit(node) == self.task.unit(other),
            _ => !stays_in_unit,
        }
    }

    /// Moves `len` nodes past their next neighbour, and returns where they start then.
    fn step(&mut self, at: usize, len: usize, downward: bool) -> usize {
        if downward {
            (at..at + len).rev().for_each(|place| self.swap_nodes(place));
            at + 1
        } else {
            (at - 1..at - 1 + len).for_each(|place| self.swap_nodes(place));
            at - 1
        }
    }

    /// Swaps the node at `place` with the one below it.
    fn swap_nodes(&mut self, place: usize) {
        let (upper, lower) = (self.nodes[place], self.nodes[place + 1]);
        self.nodes.swap(place, place + 1);
        // The west wall runs upward.
        self.swap_pins(lower, upper, WEST);
        self.swap_pins(upper, lower, EAST);
        self.change += CROSSING
            * match (self.movers[upper].unit_size, self.movers[lower].unit_size) {
                (0, _) => i64::from(self.movers[lower].passing_cost),
                (_, 0) => -i64::from(self.movers[upper].passing_cost),
                (1, _) | (_, 1) => 0,
                _ => self.cost_of_swapping_attachments(upper, lower),
            };
    }

    fn cost_of_swapping_attachments(&self, upper: usize, lower: usize) -> i64 {
        match (self.task.attachment(upper), self.task.attachment(lower)) {
            (Some(upper), Some(lower)) if upper.host == lower.host => {
                let (outer, inner) = if upper.above { (upper, lower) } else { (lower, upper) };
                inner.crossings_with(outer) as i64 - outer.crossings_with(inner) as i64
            }
            _ => 0,
        }
    }

    /// Moves the pins of `later` before those of `earlier` on one wall.
    fn swap_pins(&mut self, earlier: usize, later: usize, side: usize) {
        let (passed, moving) = (self.movers[earlier].count[side], self.movers[later].count[side]);
        self.swaps += 1 + (passed * moving) as usize;
        if passed == 0 || moving == 0 {
            return;
        }
        let start = self.movers[earlier].start[side];
        (self.movers[later].start[side], self.movers[earlier].start[side]) = (start, start + moving);
        for first in start..start + moving {
            for place in (first..first + passed).rev() {
                if self.swap_slots(place as usize) > 0 {
                    self.untangle_far_ends(place as usize, side);
                }
            }
        }
    }

    /// Two plain edges that have just come to cross need not, if their other ends are free neighbours.
    fn untangle_far_ends(&mut self, place: usize, side: usize) {
        let (a, b) = (self.circle[place], self.circle[place + 1]);
        if a.before == a.after && b.before == b.after && a.after + 1 == b.after {
            let [one, other] =
                [a, b].map(|slot| self.free_side[self.circle[slot.after as usize].pin as usize]);
            if one == other && one.is_some_and(|far_side| far_side as usize % 2 != side) {
                self.swap_slots(a.after as usize);
            }
        }
    }

    /// The change in crossings if the pin at `place` and the next one changed places.
    fn cost_of_swap(&self, place: usize) -> i64 {
        let (a, b, at) = (self.circle[place], self.circle[place + 1], place as u32);
        if a.after == at + 1 {
            return 0;
        }
        // Wrapping differences order places by their distance around the circle.
        let a_comes_before = at.wrapping_sub(a.before) < at.wrapping_sub(b.before);
        let b_comes_after = b.after.wrapping_sub(at) < a.after.wrapping_sub(at);
        (i64::from(a_comes_before) + i64::from(b_comes_after) - 1)
            * (CROSSING + if a.is_inner && b.is_inner { self.inner_cost } else { 0 })
    }

    fn swap_slots(&mut self, place: usize) -> i64 {
        let (a, b, at, cost) =
            (self.circle[place], self.circle[place + 1], place as u32, self.cost_of_swap(place));
        if a.after == at + 1 {
            (self.circle[place].pin, self.circle[place + 1].pin) = (b.pin, a.pin);
        } else {
            (self.circle[place], self.circle[place + 1]) = (b, a);
            (self.circle[a.before as usize].after, self.circle[a.after as usize].before) = (at + 1, at + 1);
            (self.circle[b.before as usize].after, self.circle[b.after as usize].before) = (at, at);
        }
        self.change += cost;
        cost
    }
}

/// Where `node` is in `nodes`, searching outward from `guess`.
fn find_near(nodes: &[usize], node: usize, guess: usize) -> usize {
    (0..nodes.len())
        .flat_map(|distance| [guess + distance, guess.wrapping_sub(distance)])
        .find(|&place| nodes.get(place) == Some(&node))
        .unwrap_or(guess)
}
