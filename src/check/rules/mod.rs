//! The rules, by topic. Each module's `check` reads the scene and adds to the report.

pub(super) mod faithfulness;
mod junctions;
pub(super) mod labels;
pub(super) mod layers;
pub(super) mod nearness;
pub(super) mod nets;
pub(super) mod nodes;
pub(super) mod obstacles;
pub(super) mod placed;
pub(super) mod ports;
pub(super) mod routes;

use super::Rule;
use super::scene::Scene;
use super::violation::Report;
