//! Crossing minimisation across levels, for `INCLUDE_CHILDREN`.
//!
//! The order of a compound node's ports is all that the levels inside and around it share. Laying out
//! from the inside out lets the inner level choose it. So the pipeline is rehearsed up to the end of
//! phase 3, once that way and once from the outside in; if the second has fewer crossings in all, its
//! port orders become wishes that the real run obeys.

use super::catalogue::PROCESSORS;
use super::driver::Scratch;
use super::{Fault, Needs, Pipeline, Review};
use crate::graph::options::{PortConstraints, Side};
use crate::graph::{Graph, NodeId};
use crate::invariants::Invariant;
use crate::layered::{Kind, LGraph, LPortId, Level, SiteId, Wiring, Wish, import};
use crate::phases::ordering::crossings_of;
use crate::processors::components::Components;
use crate::processors::hierarchy::border::Border;

/// Whose ports a rehearsed level decides.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Deciding {
    ItsParents,
    ItsChildrens,
}

pub(super) fn order_ports_across_levels(
    input: &Graph,
    wiring: &mut Wiring,
    scratch: &mut Scratch,
) -> Result<(), Fault> {
    let is_included = |&node: &NodeId| wiring.nodes[node].is_level && wiring.nodes[node].includes_children;
    let levels: Vec<NodeId> = input.nodes.ids().filter(is_included).collect();
    if !levels.iter().any(|&node| has_open_order(input, wiring, node)) {
        return Ok(());
    }
    let mut rehearse =
        |wiring: &mut Wiring, level, deciding| rehearse(input, wiring, scratch, level, deciding);
    let inside_out: u64 = levels
        .iter()
        .rev()
        .map(|&level| rehearse(wiring, level, Deciding::ItsParents))
        .sum::<Result<_, _>>()?;
    wiring.sites.values_mut().flat_map(|site| &mut site.wish).for_each(|wish| wish.rank = None);
    let is_better_outside_in = inside_out > 0
        && levels
            .iter()
            .map(|&level| rehearse(wiring, level, Deciding::ItsChildrens))
            .sum::<Result<u64, _>>()?
            < inside_out;
    if !is_better_outside_in {
        wiring.sites.values_mut().for_each(|site| site.wish = None);
    }
    Ok(())
}

/// Whether a node is a level within another one, and the two may agree on the order of its ports.
fn has_open_order(input: &Graph, wiring: &Wiring, node: NodeId) -> bool {
    let includes = |node: NodeId| wiring.nodes[node].is_level && wiring.nodes[node].includes_children;
    includes(node)
        && input[node].parent().is_some_and(includes)
        && input[node].options.port_constraints < PortConstraints::FixedOrder
        && wiring.sites_on(node).len() > 1
}

/// Returns the crossings of the level.
fn rehearse(
    input: &Graph,
    wiring: &mut Wiring,
    scratch: &mut Scratch,
    parent: NodeId,
    deciding: Deciding,
) -> Result<u64, Fault> {
    let level = Level::new(input, wiring, parent);
    let before_geometry = PROCESSORS
        .iter()
        .take_while(|processor| !processor.establishes.contains(Invariant::PortPositions))
        .count();
    let border = Border::new(&level, &mut scratch.flows);
    let terminals = border.terminals();
    let (mut crossings, mut wishes) = (0, Vec::new());
    let decides_parent = deciding == Deciding::ItsParents && has_open_order(input, wiring, parent);
    if decides_parent {
        wishes.extend(
            border.sides().map(|(site, side)| (site, Wish { side: level.axes.user_side(side), rank: None })),
        );
    }
    for component in Components::new(&level, &terminals, &mut scratch.numbers).iter() {
        let mut graph = import(&level, component, &mut scratch.ports);
        let pipeline = Pipeline::assemble(&PROCESSORS[..before_geometry], &Needs::of(&graph, &level))?;
        pipeline.run(&mut graph, &level, &mut Review::default(), &mut [])?;
        crossings += crossings_of(&graph);
        let mut ranks = [0; 4];
        for &node in graph.layers.iter().flatten() {
            let is_boundary = match graph[node].kind {
                Kind::Boundary(_) if decides_parent => true,
                Kind::Regular(child)
                    if deciding == Deciding::ItsChildrens && has_open_order(input, wiring, child) =>
                {
                    false
                }
                _ => continue,
            };
            wishes.extend(
                graph.ports_of(node).iter().map(|&port| wish(&level, &graph, port, is_boundary, &mut ranks)),
            );
        }
    }
    wishes.into_iter().for_each(|(site, wish)| wiring.sites[site].wish = Some(wish));
    Ok(crossings)
}

/// Ports come by rising coordinate on each side; `ranks` counts them.
fn wish(
    level: &Level,
    graph: &LGraph,
    port: LPortId,
    is_boundary: bool,
    ranks: &mut [usize; 4],
) -> (SiteId, Wish) {
    let side: Side = if is_boundary { graph[port].side.opposite() } else { graph[port].side };
    ranks[side as usize] += 1;
    let rank = if level.axes.runs_clockwise(side) {
        ranks[side as usize]
    } else {
        graph.ports.len() - ranks[side as usize]
    };
    (graph.specs[port].site, Wish { side: level.axes.user_side(side), rank: Some(rank) })
}
