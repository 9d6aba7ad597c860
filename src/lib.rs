//! Layered graph layout with port constraints.

pub mod check;
pub mod format;
pub mod graph;

mod arena;
mod random;
