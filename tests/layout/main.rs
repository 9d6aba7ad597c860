//! Each option acts as a user would expect. Every drawing here is verified.

mod drawing;
mod edges;
mod hierarchy;
mod labels;
mod layers;
mod nodes;
mod order;
mod ports;
mod whole;

const DIRECTIONS: [&str; 4] = ["RIGHT", "LEFT", "DOWN", "UP"];
