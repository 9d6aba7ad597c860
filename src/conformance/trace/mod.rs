//! One layout taken down step by step, as the JSON that `docs/traces.md` specifies.
//!
//! This module serves the command line. The file formats are the stable interface; these items are not.

mod names;
mod snapshot;
mod vectors;

use serde_json::{Value, json};

pub use vectors::{Verdict, judge};

use crate::graph::Graph;
use crate::layered::{LGraph, Level};
use crate::pipeline::{Observer, Slot, Step, catalogue};
use crate::{Layout, LayoutError, Report};
use names::Names;
use snapshot::Snapshot;
use vectors::Collector;

/// The `format` of a trace.
pub const TRACE: &str = "layerproof-trace";
/// The `format` of a test vector.
pub const VECTOR: &str = "layerproof-vector";
/// The `version` of both.
pub const VERSION: u64 = 1;

/// What [`record`] has seen.
pub struct Recording {
    /// Ends at the step that failed, if one did.
    pub trace: Value,
    /// One for each task that leaves something to decide, in the order in which they came up.
    pub vectors: Vec<Value>,
    /// How the layout ended.
    pub outcome: Result<Report, LayoutError>,
}

/// Lays out `graph` with verification. An oracle may spend `work` steps on each objective of a vector.
pub fn record(graph: &mut Graph, work: u64) -> Recording {
    let (mut tracer, mut collector) = (Tracer::default(), Collector::new(work));
    let outcome = Layout::new().verify(true).run_observed(graph, Some(&mut collector), Some(&mut tracer));
    let components: Vec<Value> = tracer.components.into_iter().map(Component::into_json).collect();
    let trace = json!({ "format": TRACE, "version": VERSION, "components": components });
    Recording { trace, vectors: collector.vectors, outcome }
}

#[derive(Default)]
struct Tracer {
    components: Vec<Component>,
}

struct Component {
    parent: String,
    names: Names,
    steps: Vec<Value>,
}

impl Component {
    fn into_json(self) -> Value {
        json!({ "parent": self.parent, "first": self.names.first_node(), "steps": self.steps })
    }
}

impl Observer for Tracer {
    fn observe(&mut self, graph: &LGraph, level: &Level, step: Option<&Step>) -> Result<(), LayoutError> {
        if step.is_none() {
            let parent = level.input[level.parent].id.clone();
            self.components.push(Component { parent, names: Names::default(), steps: Vec::new() });
        }
        let Some(Component { names, steps, .. }) = self.components.last_mut() else { return Ok(()) };
        let (processor, job, slot, in_force) = match step {
            Some(Step { processor, in_force }) => (processor.name, processor.job, processor.slot, *in_force),
            None => {
                let job = "Turns the component so that it flows to the right.";
                ("import", job, Slot::BeforeCycles, catalogue::ON_IMPORT)
            }
        };
        names.extend(graph, level);
        let snapshot = Snapshot { graph, names, slot, in_force };
        steps.push(json!({
            "processor": processor,
            "job": job,
            "invariants": in_force.iter().map(|invariant| invariant.name()).collect::<Vec<_>>(),
            "nodes": snapshot.nodes(),
            "ports": snapshot.ports(),
            "edges": snapshot.edges(),
            "labels": snapshot.labels(),
        }));
        Ok(())
    }
}
