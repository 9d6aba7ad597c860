//! The generator and the shrinker.

mod generator;
mod shrinker;
