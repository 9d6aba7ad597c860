//! Checks of the working graph, run after every processor.

mod names;

pub use names::Invariant;
pub(crate) use names::InvariantSet;
