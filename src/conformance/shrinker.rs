//! Cuts a failing graph down to one that a person can read.
//!
//! This is delta debugging (Zeller and Hildebrandt, 2002) over a list of simplifications. Each is
//! tried on all elements at once, then on halves, quarters and so on down to single ones, and
//! whatever keeps the failure is kept. The rounds end when none changes anything, so no single
//! simplification of the result still fails. Every step makes the graph smaller or plainer, so they do end.
//!
//! A smaller node or a dropped option could make a graph unsatisfiable, and the failure would then be
//! the graph's fault. Candidates with more conflicts than the graph they came from are not tried.

mod details;
mod structure;

use std::ops::Range;

use super::satisfiability::{count_conflicts, make_room};
use crate::graph::Graph;

/// One way to simplify a graph.
struct Step {
    /// How many elements the graph has of the kind that the step works on.
    count: fn(&Graph) -> usize,
    apply: Box<Simplify>,
}

/// Gives a copy of a graph in which the elements with the given indices are simplified.
type Simplify = dyn Fn(&Graph, Range<usize>) -> Graph;

/// Simplifies `graph` for as long as it `still_fails`, asking that at most `budget` times.
///
/// Nodes, ports, edges, labels and levels of nesting are removed, and sizes and options are reset.
/// What is left keeps its ids. `graph` itself is taken to fail, and is returned if nothing simpler does.
///
/// ```
/// use layerproof::conformance::generator::{Family, Generator};
/// use layerproof::conformance::shrink;
///
/// let graph = Generator::new(Family::Circuit).nodes(30..=30).generate(1);
/// let minimal = shrink(&graph, 1000, |graph| graph.edges().len() > 0);
/// assert_eq!((minimal.root().children().len(), minimal.ports().len(), minimal.edges().len()), (2, 0, 1));
/// ```
pub fn shrink(graph: &Graph, budget: usize, still_fails: impl FnMut(&Graph) -> bool) -> Graph {
    let mut search = Search { best: graph.clone(), conflicts: count_conflicts(graph), budget, still_fails };
    let (structure, details) = (structure::steps(), details::steps());
    // Details are many and cheapest to try on a small graph, so they wait until the structure has settled.
    while search.try_steps(&structure) || search.try_steps(&details) {}
    search.best
}

struct Search<Predicate> {
    best: Graph,
    conflicts: usize,
    budget: usize,
    still_fails: Predicate,
}

impl<Predicate: FnMut(&Graph) -> bool> Search<Predicate> {
    /// Returns whether any of the steps led further.
    fn try_steps(&mut self, steps: &[Step]) -> bool {
        steps.iter().fold(false, |progress, step| self.try_step(step) | progress)
    }

    fn try_step(&mut self, step: &Step) -> bool {
        let mut progress = false;
        let mut chunk = (step.count)(&self.best).next_power_of_two();
        while chunk > 0 {
            // Back to front, since a removal renumbers only what comes after it.
            for start in (0..(step.count)(&self.best)).step_by(chunk).rev() {
                if self.budget == 0 {
                    return progress;
                }
                let candidate = (step.apply)(&self.best, start..start + chunk);
                if candidate != self.best {
                    progress |= self.try_candidate(candidate);
                } else if chunk >= (step.count)(&self.best) {
                    return progress;
                }
            }
            chunk /= 2;
        }
        progress
    }

    fn try_candidate(&mut self, mut candidate: Graph) -> bool {
        if self.conflicts == 0 {
            make_room(&mut candidate);
        }
        let conflicts = count_conflicts(&candidate);
        if conflicts > self.conflicts || candidate == self.best {
            return false;
        }
        self.budget -= 1;
        let fails = (self.still_fails)(&candidate);
        if fails {
            (self.best, self.conflicts) = (candidate, conflicts);
        }
        fails
    }
}
