//! Reverses the edges whose two ports both face backward.
//!
//! An edge from a west port to an east one is drawn best from right to left. Pointing forward, it would
//! have to run around both of its nodes. Not in the papers.

use crate::graph::options::Side;
use crate::layered::{LGraph, Level};

pub(crate) fn follow_ports(graph: &mut LGraph, _: &Level) {
    for index in 0..graph.links.len() {
        let link = &graph.links[index];
        let sides = [link.from, link.to].map(|port| graph.specs[port].side);
        let may_turn = graph.is_free_to_turn(link) && graph[link.edge].options.direction_priority == 0;
        if may_turn && sides == [Some(Side::West), Some(Side::East)] {
            graph.reverse(link.edge);
        }
    }
}
