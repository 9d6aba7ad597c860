//! The drawing checker, on drawings made by hand.

mod edges;
mod faithfulness;
mod labels;
mod manual;
mod metrics;
mod nets;
mod nodes;
mod ports;
mod robustness;
mod sketch;
