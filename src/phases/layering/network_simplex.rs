//! Minimises Σ weight · (value\[to\] − value\[from\]) subject to a least length for each constraint.
//!
//! Some optimum has a spanning tree of *tight* constraints, those at their least length. Removing a tree
//! edge cuts the nodes in two; its *cut value* is the weight that crosses the cut along the edge less the
//! weight that crosses against it. While one is negative, stretching that edge until another constraint
//! becomes tight does no harm, and the two change places. Cut values change only on the cycle that
//! the two close, and are updated there.
//!
//! Source: Gansner, Koutsofios, North and Vo 1993, §2.3 and §2.4. Departure: the tree has no root and no
//! postorder numbers. Both halves are explored outward from the cut at the same pace, until a tight
//! replacement turns up or the smaller half is complete, so most exchanges touch only a few nodes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::collections::{Groups, Ordered};
use crate::layered::ROUNDING;

/// Demands `value[to] - value[from] >= min_length`, at `weight` for each unit of the difference.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Constraint {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) min_length: f64,
    pub(crate) weight: i64,
}

impl Constraint {
    fn other_end(&self, node: usize) -> usize {
        self.from + self.to - node
    }
}

/// Optimal values for acyclic constraints. Each connected part starts at 0.
pub(crate) fn solve(node_count: usize, constraints: Vec<Constraint>) -> Vec<f64> {
    improve(earliest_values(node_count, &constraints), constraints, usize::MAX)
}

/// Like [`solve`], but starts from `values` that meet the constraints, and settles for what it has once it
/// has visited `budget` nodes.
pub(crate) fn improve(values: Vec<f64>, constraints: Vec<Constraint>, budget: usize) -> Vec<f64> {
    let mut simplex = Simplex::new(values, constraints);
    let parts = simplex.grow_tight_trees();
    simplex.exchange_until_optimal(budget);
    for part in parts {
        let least = part.iter().map(|&node| simplex.values[node]).fold(f64::INFINITY, f64::min);
        part.iter().for_each(|&node| simplex.values[node] -= least);
    }
    simplex.values
}

/// The least values from 0 up that meet acyclic constraints.
pub(crate) fn earliest_values(node_count: usize, constraints: &[Constraint]) -> Vec<f64> {
    let outgoing =
        Groups::new(node_count, constraints.iter().map(|constraint| (constraint.from, constraint)));
    let mut waiting_for = vec![0_usize; node_count];
    constraints.iter().for_each(|constraint| waiting_for[constraint.to] += 1);
    let mut ready: Vec<usize> = (0..node_count).filter(|&node| waiting_for[node] == 0).collect();
    let mut values = vec![0.0_f64; node_count];
    while let Some(node) = ready.pop() {
        for constraint in &outgoing[node] {
            values[constraint.to] = values[constraint.to].max(values[node] + constraint.min_length);
            waiting_for[constraint.to] -= 1;
            if waiting_for[constraint.to] == 0 {
                ready.push(constraint.to);
            }
        }
    }
    values
}

/// The half of a cut tree that holds the edge's start, and the one that holds its end.
const TAIL: usize = 0;
const HEAD: usize = 1;

struct Simplex {
    constraints: Vec<Constraint>,
    incident: Groups<usize>,
    values: Vec<f64>,
    /// Set for the edges of the tree.
    cut_values: Vec<Option<i64>>,
    /// Tree edges whose cut value was negative when it last changed.
    suspects: VecDeque<usize>,
    /// The nodes found so far in each half of the present cut.
    halves: [Vec<usize>; 2],
    /// How many of them have been expanded.
    progress: [usize; 2],
    /// `2 * cuts + half` for those nodes, so that nothing needs clearing.
    marks: Vec<usize>,
    /// The tree edge by which each of them was found.
    found_by: Vec<usize>,
    cuts: usize,
}

impl Simplex {
    fn new(values: Vec<f64>, constraints: Vec<Constraint>) -> Self {
        let node_count = values.len();
        let ends = constraints
            .iter()
            .enumerate()
            .flat_map(|(edge, constraint)| [(constraint.from, edge), (constraint.to, edge)]);
        Self {
            incident: Groups::new(node_count, ends),
            values,
            cut_values: vec![None; constraints.len()],
            suspects: VecDeque::new(),
            halves: [Vec::new(), Vec::new()],
            progress: [0; 2],
            marks: vec![0; node_count],
            found_by: vec![0; node_count],
            cuts: 0,
            constraints,
        }
    }

    fn slack(&self, edge: usize) -> f64 {
        let constraint = &self.constraints[edge];
        self.values[constraint.to] - self.values[constraint.from] - constraint.min_length
    }

    /// Returns the nodes of each connected part.
    fn grow_tight_trees(&mut self) -> Vec<Vec<usize>> {
        let mut in_tree = vec![false; self.values.len()];
        let mut surplus = vec![0; self.values.len()];
        for constraint in &self.constraints {
            surplus[constraint.from] += constraint.weight;
            surplus[constraint.to] -= constraint.weight;
        }
        let mut parts = Vec::new();
        for root in 0..self.values.len() {
            if !in_tree[root] {
                let part = self.grow_tight_tree(root, &mut in_tree);
                // The surplus of a subtree is the net weight that leaves it.
                for &node in part[1..].iter().rev() {
                    let (edge, constraint) = (self.found_by[node], self.constraints[self.found_by[node]]);
                    self.set_cut_value(
                        edge,
                        if constraint.from == node { surplus[node] } else { -surplus[node] },
                    );
                    surplus[constraint.other_end(node)] += surplus[node];
                }
                parts.push(part);
            }
        }
        parts
    }

    /// Moves the tree towards its nearest neighbour until that joins it. The values of tree nodes leave
    /// out the common `shift`, so a move costs nothing.
    fn grow_tight_tree(&mut self, root: usize, in_tree: &mut [bool]) -> Vec<usize> {
        let mut frontier: [BinaryHeap<Reverse<(Ordered, usize)>>; 2] = Default::default();
        let (mut tree, mut shift, mut joining) = (Vec::new(), 0.0, root);
        loop {
            in_tree[joining] = true;
            self.values[joining] -= shift;
            tree.push(joining);
            for &edge in &self.incident[joining] {
                if !in_tree[self.constraints[edge].other_end(joining)] {
                    let end_in_tree = usize::from(self.constraints[edge].to == joining);
                    frontier[end_in_tree].push(Reverse((Ordered(self.slack(edge)), edge)));
                }
            }
            let [leaving, entering] = frontier.each_mut().map(|heap| {
                let is_inside =
                    |edge: usize| in_tree[self.constraints[edge].from] && in_tree[self.constraints[edge].to];
                while heap.peek().is_some_and(|&Reverse((_, edge))| is_inside(edge)) {
                    heap.pop();
                }
                heap.peek().map(|&Reverse((_, edge))| edge)
            });
            let moves = [
                leaving.map(|edge| (edge, self.slack(edge) - shift, self.constraints[edge].to)),
                entering.map(|edge| (edge, -self.slack(edge) - shift, self.constraints[edge].from)),
            ];
            let Some((edge, step, node)) =
                moves.into_iter().flatten().min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
            else {
                return tree;
            };
            (shift, joining, self.found_by[node]) = (shift + step, node, edge);
        }
    }

    fn set_cut_value(&mut self, edge: usize, value: i64) {
        if value < 0 && self.cut_values[edge].is_none_or(|old| old >= 0) {
            self.suspects.push_back(edge);
        }
        self.cut_values[edge] = Some(value);
    }

    fn exchange_until_optimal(&mut self, budget: usize) {
        let (mut idle_exchanges, mut visited) = (0, 0_usize);
        while visited < budget {
            // Exchanges that gain nothing could go round in circles. Bland's rule cannot.
            let is_stalled = idle_exchanges > self.constraints.len();
            let is_negative = |cut_value: Option<i64>| cut_value.is_some_and(|value| value < 0);
            let leaving = if is_stalled {
                self.cut_values.iter().position(|&cut_value| is_negative(cut_value))
            } else {
                std::iter::from_fn(|| self.suspects.pop_front())
                    .find(|&edge| is_negative(self.cut_values[edge]))
            };
            let Some(leaving) = leaving else { return };
            idle_exchanges = if self.exchange(leaving, is_stalled) { 0 } else { idle_exchanges + 1 };
            let scanned = if is_stalled { leaving } else { 0 };
            visited = visited.saturating_add(scanned + self.halves[TAIL].len() + self.halves[HEAD].len());
        }
    }

    /// Replaces a tree edge of negative cut value, and says whether that lowered the cost.
    fn exchange(&mut self, leaving: usize, exhaustive: bool) -> bool {
        let (entering, complete_half) = match self.explore(leaving, exhaustive) {
            Explored::TightEdge(edge) => (edge, None),
            Explored::Half(half) => (self.tightest_edge_against_cut(half), Some(half)),
        };
        let slack = self.slack(entering);
        if let Some(half) = complete_half {
            for &node in &self.halves[half] {
                self.values[node] += if half == HEAD { slack } else { -slack };
            }
        }
        let amount = -self.cut_values[leaving].take().unwrap_or(0);
        let (old, new) = (self.constraints[leaving], self.constraints[entering]);
        self.update_path(TAIL, new.to, old.from, amount);
        self.update_path(HEAD, new.from, old.to, amount);
        self.set_cut_value(entering, amount);
        slack > ROUNDING
    }

    fn explore(&mut self, leaving: usize, exhaustive: bool) -> Explored {
        self.cuts += 1;
        for (half, node) in [(TAIL, self.constraints[leaving].from), (HEAD, self.constraints[leaving].to)] {
            self.halves[half].clear();
            self.find(half, node, leaving);
        }
        self.progress = [0; 2];
        let mut work = [0; 2];
        loop {
            let next = [TAIL, HEAD].map(|half| self.halves[half].get(self.progress[half]).copied());
            let (tail_node, head_node) = match next {
                [None, _] => return Explored::Half(TAIL),
                [_, None] => return Explored::Half(HEAD),
                [Some(tail_node), Some(head_node)] => (tail_node, head_node),
            };
            let (half, node) = if work[TAIL] + self.incident[tail_node].len()
                <= work[HEAD] + self.incident[head_node].len()
            {
                (TAIL, tail_node)
            } else {
                (HEAD, head_node)
            };
            work[half] += self.incident[node].len();
            if let Some(edge) = self.expand(half).filter(|_| !exhaustive) {
                return Explored::TightEdge(edge);
            }
        }
    }

    fn find(&mut self, half: usize, node: usize, by: usize) {
        self.marks[node] = 2 * self.cuts + half;
        self.found_by[node] = by;
        self.halves[half].push(node);
    }

    fn is_in(&self, half: usize, node: usize) -> bool {
        self.marks[node] == 2 * self.cuts + half
    }

    /// Follows the tree edges of the next node of a half. Returns a tight edge against the cut, if it has one.
    fn expand(&mut self, half: usize) -> Option<usize> {
        let node = self.halves[half][self.progress[half]];
        self.progress[half] += 1;
        let mut replacement = None;
        for place in 0..self.incident[node].len() {
            let edge = self.incident[node][place];
            let constraint = self.constraints[edge];
            if self.cut_values[edge].is_some() {
                if edge != self.found_by[node] {
                    self.find(half, constraint.other_end(node), edge);
                }
            } else if self.is_in(HEAD, constraint.from)
                && self.is_in(TAIL, constraint.to)
                && self.slack(edge) <= ROUNDING
            {
                replacement = Some(edge);
            }
        }
        replacement
    }

    fn tightest_edge_against_cut(&self, half: usize) -> usize {
        let against_cut = |&edge: &usize| {
            let Constraint { from, to, .. } = self.constraints[edge];
            self.is_in(half, from) == (half == HEAD) && self.is_in(half, to) == (half == TAIL)
        };
        (self.halves[half].iter().flat_map(|&node| self.incident[node].iter().copied()))
            .filter(against_cut)
            .min_by_key(|&edge| (Ordered(self.slack(edge).max(ROUNDING)), edge))
            .expect("weight crosses against a cut of negative value")
    }

    /// Sends `amount` around the new cycle, along its stretch from `node` to the leaving edge's end in `half`.
    fn update_path(&mut self, half: usize, mut node: usize, end: usize, amount: i64) {
        while !self.is_in(half, node) {
            self.expand(half);
        }
        while node != end {
            let (edge, constraint) = (self.found_by[node], self.constraints[self.found_by[node]]);
            let runs_with_cycle = (constraint.from == node) == (half == TAIL);
            let old = self.cut_values[edge].unwrap_or(0);
            self.set_cut_value(edge, if runs_with_cycle { old + amount } else { old - amount });
            node = constraint.other_end(node);
        }
    }
}

enum Explored {
    TightEdge(usize),
    Half(usize),
}
