//! Runs the phases and the processors between them.
//!
//! Each step is a [`Processor`] with a contract: the invariants that it requires, establishes and gives
//! up. A pipeline is assembled for each connected component from the processors that it needs, and an
//! [`Observer`] sees the working graph after every one.

mod assembly;
pub(crate) mod catalogue;
mod driver;
mod needs;
mod processor;
mod rehearsal;
mod review;
#[cfg(test)]
mod tests;

pub(crate) use assembly::{Pipeline, Step};
pub(crate) use driver::Driver;
pub(crate) use needs::Needs;
pub(crate) use processor::{Processor, Slot, Work};
pub(crate) use review::Review;
#[cfg(feature = "oracles")]
pub(crate) use review::Task;

pub(crate) use crate::error::LayoutError as Fault;
use crate::layered::{LGraph, Level};

/// Watches a component go through its pipeline.
pub(crate) trait Observer {
    /// Sees the graph as it was imported, and then after each step. An error ends the layout.
    fn observe(&mut self, graph: &LGraph, level: &Level, step: Option<&Step>) -> Result<(), Fault>;
}
