//! Layered graph layout with port constraints.

pub mod check;
pub mod conformance;
pub mod format;
pub mod graph;
#[cfg(feature = "oracles")]
pub mod optimality;
pub mod strategy;

mod arena;
mod collections;
mod conflict;
mod error;
mod invariants;
mod layered;
mod layout;
mod phases;
mod pipeline;
mod processors;
mod random;
mod validation;

pub use conflict::{Conflict, ConflictKind};
pub use error::LayoutError;
pub use invariants::Invariant;
pub use layout::{Layout, Note, Report};
