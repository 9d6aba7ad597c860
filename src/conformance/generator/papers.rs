//! The random graphs of the papers' experiments.
//!
//! The papers give densities and port sides. They give no sizes, and do not say how edges choose
//! their nodes: here any two different nodes are equally likely, and every end has a port of its own.

use super::draft::USUAL_PORT_GAP;
use super::{Dice, Draft};
use crate::graph::NodeId;
use crate::graph::options::{PortConstraints, Side};

/// Edges per hundred nodes.
const USUAL_DENSITY: usize = 120;

/// Schulze et al. §6.1.
pub(super) fn schulze(draft: &mut Draft, count: usize) {
    data_flow(draft, count, USUAL_DENSITY, PortConstraints::FixedSide, mostly_with_the_flow);
}

/// Schulze et al. §6.2.
pub(super) fn with_fixed_positions(draft: &mut Draft, count: usize) {
    data_flow(draft, count, USUAL_DENSITY, PortConstraints::FixedPos, mostly_with_the_flow);
}

/// Schulze et al. §6.3. A seed gives the same nodes and edges as in [`schulze`].
pub(super) fn north_south(draft: &mut Draft, count: usize) {
    data_flow(draft, count, USUAL_DENSITY, PortConstraints::FixedSide, |dice, _| {
        dice.pick(&[Side::North, Side::South])
    });
}

/// Petrat Table 4.1. Its "variance" of 0.2 is read as how far the density of a graph may be from
/// 1.2. It gives no port sides, so they are Schulze's.
pub(super) fn petrat(draft: &mut Draft, count: usize) {
    let density = USUAL_DENSITY - 20 + draft.dice.below(41);
    data_flow(draft, count, density, PortConstraints::FixedPos, mostly_with_the_flow);
}

/// Carstens §3.4.2, the first set.
pub(super) fn carstens_portless(draft: &mut Draft, count: usize) {
    let nodes = draft.add_nodes(count, PortConstraints::Free);
    for (source, target) in three_per_node(&mut draft.dice, &nodes) {
        draft.add_edge(source, target);
    }
    draft.fit_nodes(|_, _| 0.0);
}

/// Carstens §3.4.2, the second set. It gives no port sides, so they follow the flow.
pub(super) fn carstens_ports(draft: &mut Draft, count: usize) {
    let nodes = draft.add_nodes(count, PortConstraints::FixedSide);
    let links = three_per_node(&mut draft.dice, &nodes);
    connect(draft, links, |_, usual| usual);
}

/// Chooses a port's side, given the one that the flow suggests.
type SideRule = fn(&mut Dice, Side) -> Side;

fn mostly_with_the_flow(dice: &mut Dice, usual: Side) -> Side {
    match dice.below(100) {
        0..75 => usual,
        75..80 => usual.opposite(),
        80..90 => Side::North,
        _ => Side::South,
    }
}

fn data_flow(draft: &mut Draft, count: usize, density: usize, level: PortConstraints, side: SideRule) {
    let nodes = draft.add_nodes(count, level);
    let edges = if count < 2 { 0 } else { (count * density + 50) / 100 };
    let links = (0..edges).map(|_| {
        let source = draft.dice.below(count);
        link_from(&mut draft.dice, &nodes, source)
    });
    let links = links.collect();
    connect(draft, links, side);
}

fn three_per_node(dice: &mut Dice, nodes: &[NodeId]) -> Vec<(NodeId, NodeId)> {
    let sources = if nodes.len() < 2 { 0..0 } else { 0..nodes.len() };
    sources.flat_map(|source| [source; 3]).map(|source| link_from(dice, nodes, source)).collect()
}

/// From the node with the given index to any other.
fn link_from(dice: &mut Dice, nodes: &[NodeId], source: usize) -> (NodeId, NodeId) {
    (nodes[source], nodes[(source + 1 + dice.below(nodes.len() - 1)) % nodes.len()])
}

fn connect(draft: &mut Draft, links: Vec<(NodeId, NodeId)>, side: SideRule) {
    for (source, target) in links {
        let sides = [Side::East, Side::West].map(|usual| side(&mut draft.dice, usual));
        let (source, target) = (draft.add_end(source, sides[0]), draft.add_end(target, sides[1]));
        draft.add_edge(source, target);
    }
    draft.fit_nodes(|_, _| USUAL_PORT_GAP);
}
