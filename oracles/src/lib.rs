#![doc = include_str!("../README.md")]

pub mod cycles;
pub mod labels;
pub mod layering;
pub mod ordering;
pub mod placement;
pub mod routing;

mod budget;
mod digraph;
mod error;
mod feedback;
mod outcome;
mod settings;
mod shortest_path;
mod solver;

pub use error::Error;
pub use outcome::{Outcome, Status};
pub use settings::{Limit, Settings, Solver};
