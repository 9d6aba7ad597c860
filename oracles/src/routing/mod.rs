//! Orthogonal routing in one channel between two layers (Weber 2019).
//!
//! First some vertical segments are [split](splits) so that no critical dependencies form a cycle.
//! Then all segments are ordered into [slots] from left to right.

pub mod slots;
pub mod splits;
