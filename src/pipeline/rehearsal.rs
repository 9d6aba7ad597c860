//! Crossing minimisation across levels, for `INCLUDE_CHILDREN`.
//!
//! The order of a compound node's ports is all that the levels inside and around it share. Laying out
//! from the inside out lets the inner level choose it alone. So the pipeline is first rehearsed until
//! all ports are in order, in passes that hand the choice back and forth, as a layer sweep does between layers.
//! The port orders of the best pass become wishes that the real run obeys.

use super::catalogue::PROCESSORS;
use super::driver::Scratch;
use super::{Needs, Pipeline};
use crate::error::LayoutError;
use crate::graph::options::{ModelOrder, PortConstraints, Side};
use crate::graph::{Graph, NodeId};
use crate::invariants::Invariant;
use crate::layered::{Axes, Kind, LGraph, LPortId, Level, SiteId, Wiring, Wish, import};
use crate::phases::ordering::crossings_of;
use crate::processors::components::Components;
use crate::processors::hierarchy::border::Border;
use crate::strategy::Review;

/// Which side of compound nodes each round lets the inner levels reorder. The outer levels then reorder the
/// other sides. In the first round they reorder all.
const ROUNDS: [Option<Side>; 4] = [None, Some(Side::West), Some(Side::East), Some(Side::West)];

/// Whose ports a rehearsed level decides.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Deciding {
    /// On the given side, the wished order is then only where the search starts.
    ItsParents(Option<Side>),
    ItsChildrens,
}

pub(super) fn order_ports_across_levels(
    input: &Graph,
    wiring: &mut Wiring,
    scratch: &mut Scratch,
) -> Result<(), LayoutError> {
    let levels: Vec<NodeId> = input.nodes.ids().filter(|&node| is_included(wiring, node)).collect();
    if !levels.iter().any(|&node| has_open_order(input, wiring, node)) {
        return Ok(());
    }
    let mut pass = |wiring: &mut Wiring, deciding| -> Result<u64, LayoutError> {
        let in_turn = |step: usize| {
            levels[if deciding == Deciding::ItsChildrens { step } else { levels.len() - 1 - step }]
        };
        (0..levels.len()).map(|step| rehearse(input, wiring, scratch, in_turn(step), deciding)).sum()
    };
    let mut best = vec![None; wiring.sites.len()];
    let mut fewest = pass(wiring, Deciding::ItsParents(None))?;
    for side in ROUNDS {
        if fewest == 0 {
            break;
        }
        if side.is_some() {
            pass(wiring, Deciding::ItsParents(side))?;
        }
        forget_ranks_except(wiring, side);
        let crossings = pass(wiring, Deciding::ItsChildrens)?;
        if crossings < fewest {
            (fewest, best) = (crossings, wiring.sites.values().map(|site| site.wish).collect());
        }
    }
    wiring.sites.values_mut().zip(best).for_each(|(site, wish)| site.wish = wish);
    Ok(())
}

/// `kept` is a working side of each node's own level.
fn forget_ranks_except(wiring: &mut Wiring, kept: Option<Side>) {
    for site in wiring.sites.values_mut() {
        let axes = Axes::new(wiring.nodes[site.node].direction);
        if let Some(wish) = site.wish.as_mut().filter(|wish| Some(axes.working_side(wish.side)) != kept) {
            wish.rank = None;
        }
    }
}

/// Whether a node is a level under `INCLUDE_CHILDREN`.
fn is_included(wiring: &Wiring, node: NodeId) -> bool {
    wiring.nodes[node].is_level && wiring.nodes[node].includes_children
}

/// Whether a node is a level within another one, and the two may agree on the order of its ports.
fn has_open_order(input: &Graph, wiring: &Wiring, node: NodeId) -> bool {
    is_included(wiring, node)
        && input[node].parent().is_some_and(|parent| is_included(wiring, parent))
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
) -> Result<u64, LayoutError> {
    let decides_children = deciding == Deciding::ItsChildrens;
    let decides_parent = !decides_children && has_open_order(input, wiring, parent);
    let mut options = input[parent].layout_options().clone();
    if matches!(deciding, Deciding::ItsParents(Some(_))) && options.model_order == ModelOrder::None {
        options.model_order = ModelOrder::PreferNodes;
    }
    let level = Level { options: &options, ..Level::new(input, wiring, parent) };
    let before_geometry = PROCESSORS
        .iter()
        .take_while(|processor| !processor.establishes.contains(Invariant::PortPositions))
        .count();
    let border = Border::new(&level, &mut scratch.flows);
    let mut terminals = border.terminals();
    if decides_parent && let Deciding::ItsParents(Some(side)) = deciding {
        for terminal in terminals.iter_mut().filter(|terminal| terminal.side == side) {
            terminal.place = None;
        }
    }
    let (mut crossings, mut wishes) = (0, Vec::new());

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
            let (is_decided, is_boundary) = match graph[node].kind {
                Kind::Boundary(_) => (decides_parent, true),
                Kind::Regular(child) => (decides_children && has_open_order(input, wiring, child), false),
                _ => continue,
            };
            if is_decided {
                for &port in graph.ports_of(node) {
                    wishes.push(wish(&level, &graph, port, is_boundary, &mut ranks));
                }
            }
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
    let side = if is_boundary { graph[port].side.opposite() } else { graph[port].side };
    ranks[side as usize] += 1;
    let count = ranks[side as usize];
    let rank = if level.axes.runs_clockwise(side) { count } else { graph.ports.len() - count };
    (graph.specs[port].site, Wish { side: level.axes.user_side(side), rank: Some(rank) })
}
