//! Finding faults in a layout implementation: graphs to try it on, and a way to cut a failing one down.

#[doc(hidden)]
pub mod fuzzing;
pub mod generator;
mod satisfiability;
mod shrinker;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod trace;

pub use shrinker::shrink;
