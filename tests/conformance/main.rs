//! The generator and the shrinker.

#[cfg(feature = "cli")]
mod command;
mod generator;
mod shrinker;
