//! Layered graph layout with port constraints.

pub mod graph;

mod arena;
mod random;
