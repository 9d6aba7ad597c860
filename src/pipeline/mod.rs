//! Runs the phases and the processors between them.
//!
//! Each step is a [`Processor`] with a contract: the invariants that it requires, establishes and gives
//! up. A pipeline is assembled for each connected component from the processors that it needs, and an
//! [`Observer`] sees the working graph after every one.

mod assembly;
pub(crate) mod catalogue;
mod driver;
mod needs;
mod observer;
mod processor;
mod rehearsal;
#[cfg(test)]
mod tests;

pub(crate) use assembly::{Pipeline, Step};
pub(crate) use driver::Driver;
pub(crate) use needs::Needs;
pub(crate) use observer::Observer;
pub(crate) use processor::{Processor, Slot, Work};
