//! The hook through which verification and traces see every step.

use super::Step;
use super::catalogue::ON_IMPORT;
use crate::error::LayoutError;
use crate::invariants::Verifier;
use crate::layered::{LGraph, Level};

/// Watches a component go through its pipeline.
pub(crate) trait Observer {
    /// Sees the graph as it was imported, and then after each step. An error ends the layout.
    fn observe(&mut self, graph: &LGraph, level: &Level, step: Option<&Step>) -> Result<(), LayoutError>;
}

impl Observer for Verifier {
    fn observe(&mut self, graph: &LGraph, level: &Level, step: Option<&Step>) -> Result<(), LayoutError> {
        match step {
            Some(step) => self.verify(graph, level, step.processor.name, step.in_force),
            None => {
                self.start_component();
                self.verify(graph, level, "import", ON_IMPORT)
            }
        }
    }
}
