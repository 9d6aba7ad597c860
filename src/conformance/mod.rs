//! Finding faults in a layout implementation: graphs to try it on, and a way to cut a failing one down.

pub(crate) mod fuzzing;
pub mod generator;
mod satisfiability;
mod shrinker;
#[cfg(feature = "cli")]
pub(crate) mod trace;

pub use shrinker::shrink;
