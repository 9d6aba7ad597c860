//! Lets an oracle and a user's strategy see, and replace, the answer to each task.

use super::Fault;
use crate::graph::options::{
    CrossingMinimization, CycleBreaking, Layering, LayoutOptions, NodePlacement, SideSelection,
    SlotAssignment,
};
use crate::layered::Level;
use crate::strategy::{
    CycleTask, LabelSide, LabelTask, LayeringTask, Order, OrderingTask, Phase, PlacementTask, SlotTask,
    SplitTask, Strategy, StrategyResult,
};

/// Those who have a say after the built-in strategies, in this order.
#[derive(Default)]
pub(crate) struct Review<'a> {
    /// Asked only where an option says `EXACT`.
    pub(crate) exact: Option<&'a mut dyn Strategy>,
    pub(crate) custom: Option<&'a mut dyn Strategy>,
}

impl Review<'_> {
    /// Takes the built-in answer to a task, and returns the one to go on with.
    pub(crate) fn settle<T: Task>(
        &mut self,
        level: &Level,
        task: &T,
        mut answer: T::Answer,
    ) -> Result<T::Answer, Fault> {
        let failed = |message: String| Fault::Strategy { phase: T::PHASE, message };
        if cfg!(not(feature = "oracles")) && T::is_exact(level.options) {
            let message = format!(
                "{} asks for EXACT {}, which needs the `oracles` feature; enable it, or choose another strategy",
                level.input.describe(level.parent),
                T::PHASE
            );
            return Err(Fault::Input { element: level.parent.into(), message });
        }
        let exact = self.exact.as_mut().filter(|_| T::is_exact(level.options));
        for strategy in exact.into_iter().chain(&mut self.custom) {
            task.offer(*strategy, &mut answer).map_err(|error| failed(error.to_string()))?;
            if !task.is_well_formed(&answer) {
                return Err(failed(format!("its answer must be {}", T::FORM)));
            }
        }
        Ok(answer)
    }
}

/// A decision that a phase hands to its strategy.
pub(crate) trait Task {
    type Answer;
    const PHASE: Phase;
    /// What `is_well_formed` demands.
    const FORM: &'static str;

    fn is_exact(options: &LayoutOptions) -> bool;
    fn offer(&self, strategy: &mut dyn Strategy, answer: &mut Self::Answer) -> StrategyResult;
    /// Whether the answer can be applied at all. Whether it is right is for the invariants to say.
    fn is_well_formed(&self, answer: &Self::Answer) -> bool;
}

/// Implements [`Task`] from one line of facts and the test for its form.
macro_rules! task {
    ($task:ty => $answer:ty, $phase:ident, $method:ident, $option:ident == $exact:expr, $form:literal, $is_well_formed:expr) => {
        impl Task for $task {
            type Answer = $answer;
            const PHASE: Phase = Phase::$phase;
            const FORM: &'static str = $form;

            fn is_exact(options: &LayoutOptions) -> bool {
                options.$option == $exact
            }

            fn offer(&self, strategy: &mut dyn Strategy, answer: &mut $answer) -> StrategyResult {
                strategy.$method(self, answer)
            }

            fn is_well_formed(&self, answer: &$answer) -> bool {
                let test: fn(&$task, &$answer) -> bool = $is_well_formed;
                test(self, answer)
            }
        }
    };
}

task!(CycleTask => Vec<bool>, Cycles, break_cycles, cycle_breaking == CycleBreaking::Exact,
    "one flag for each arc",
    |task, reversed| reversed.len() == task.arcs.len());
task!(LayeringTask => Vec<usize>, Layering, assign_layers, layering == Layering::Exact,
"one layer for each node, none beyond the number of nodes plus the least lengths of all spans",
|task, layers| {
    let last = task.node_count + task.spans.iter().map(|span| span.min_length as usize).sum::<usize>();
    layers.len() == task.node_count && layers.iter().all(|&layer| layer <= last)
});
task!(OrderingTask => Order, Ordering, order_layers, crossing_minimization == CrossingMinimization::Exact,
"a permutation of each layer and of the pins on each side of a node",
|task, order| {
    let sides = task.nodes.iter().flat_map(|node| &node.pins).map(|pins| pins.range.clone());
    (order.nodes.len(), order.pins.len()) == (task.nodes.len(), task.pins.len())
        && task.layers.iter().all(|layer| permutes(&order.nodes, layer.clone()))
        && sides.into_iter().all(|pins| permutes(&order.pins, pins))
});
task!(PlacementTask => Vec<f64>, Placement, place_nodes, node_placement == NodePlacement::Exact,
    "one finite coordinate for each node",
    |task, ys| ys.len() == task.nodes.len() && ys.iter().all(|y| y.is_finite()));
task!(SplitTask => Vec<bool>, Routing, split_segments, slot_assignment == SlotAssignment::Exact,
    "one flag for each segment",
    |task, split| split.len() == task.segment_count);
task!(SlotTask => Vec<usize>, Routing, order_segments, slot_assignment == SlotAssignment::Exact,
    "a permutation of the segments",
    |task, order| order.len() == task.segments.len() && permutes(order, 0..order.len()));
task!(LabelTask => Vec<LabelSide>, Labels, select_label_sides, side_selection == SideSelection::Exact,
    "one side for each label",
    |task, sides| sides.len() == task.label_count);

/// Whether the `range` of `items` holds just the numbers in that range.
fn permutes(items: &[usize], range: std::ops::Range<usize>) -> bool {
    let mut sorted = items[range.clone()].to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(range)
}
