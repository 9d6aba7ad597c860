//! Slides east and west ports along their side, and nodes along their layer, to straighten more edges.
//!
//! Each port that may slide becomes an item of its own in the placement: between the ends of its side, and
//! at a distance from its neighbours. Then the bent links are pushed straight as after Brandes-Köpf, and
//! what is still loose returns towards where it was.
//!
//! Schulze, Spönemann and von Hanxleden 2014, §7, and Petrat 2014, §5.2, leave this open. Cost: O(n log n).

use crate::arena::{Arena, Id};
use crate::graph::options::{PortAlignment, Side};
use crate::layered::{LGraph, LNodeId, LPortId, Level, Seat, Subject};
use crate::phases::placement::bodies::{Bodies, Distance};
use crate::phases::placement::{PlacementLink, state};

/// How near to a corner a port may slide.
const CORNER_DISTANCE: f64 = 4.0;

pub(crate) fn slide(graph: &mut LGraph, level: &Level) {
    let sides = sliding_sides(graph, level);
    if sides.is_empty() {
        return;
    }
    let stated = state::without_links(graph, level);
    let (task, number) = (&stated.task, &stated.number);
    let mut ys: Vec<f64> = stated.nodes.iter().map(|&node| graph[node].position.y).collect();
    let (mut extents, mut distances): (Vec<_>, Vec<_>) =
        (task.extents().collect(), task.distances().collect());
    let (mut homes, mut item_of) = (Vec::new(), Arena::filled(graph.ports.len(), None));
    for &(node, side) in &sides {
        let ports = graph.ports_on(node, side);
        let items = ys.len()..ys.len() + ports.len();
        for (&port, item) in ports.iter().zip(items.clone()) {
            item_of[port] = Some(item);
            ys.push(graph.anchor_of(port).y);
            extents.push([0.0; 2]);
            homes.push(PlacementLink::tie(number[node], graph[port].anchor.y, item));
        }
        let chain: Vec<usize> = [number[node]].into_iter().chain(items).chain([number[node]]).collect();
        let steps = chain.windows(2).zip(least_steps(graph, level, node, ports));
        distances.extend(steps.map(|(pair, least)| Distance { upper: pair[0], lower: pair[1], least }));
    }

    let end = |port: LPortId| {
        item_of[port].map_or((number[graph[port].node], graph[port].anchor.y), |item| (item, 0.0))
    };
    let (links, ties) = state::links_and_ties(graph, number, end);
    let mut bodies = Bodies::new(extents, distances.iter().copied(), &links, ys);
    bodies.straighten(&links);
    bodies.shorten(homes.iter().chain(&ties));
    let ys = bodies.into_ys();

    for (port, item) in item_of.iter().filter_map(|(port, &item)| Some((port, item?))) {
        let step = ys[item] - ys[number[graph[port].node]] - graph[port].anchor.y;
        graph[port].anchor.y += step;
        graph[port].position.y += step;
    }
    stated.apply(graph, &ys);
}

/// The least distances from the node's top to its first anchor, on to each next one, and back to the top.
/// Ports that are already closer than they should be come no closer.
fn least_steps(graph: &LGraph, level: &Level, node: LNodeId, ports: &[LPortId]) -> Vec<f64> {
    let (surrounding, height) =
        (level.axes.working_insets(level.options.ports_surrounding), graph[node].size.height);
    let (mut steps, mut anchor, mut end) = (Vec::with_capacity(ports.len() + 1), 0.0, 0.0);
    for (index, port) in ports.iter().map(|&port| &graph[port]).enumerate() {
        let wanted = if index == 0 {
            surrounding.top.max(CORNER_DISTANCE)
        } else {
            level.spacing.port_port.max(CORNER_DISTANCE)
        };
        let spare = (port.position.y - end - wanted).max(0.0);
        steps.push(port.anchor.y - anchor - spare);
        (anchor, end) = (port.anchor.y, port.position.y + port.size.height);
    }
    steps.push(-anchor - (height - end - surrounding.bottom.max(CORNER_DISTANCE)).max(0.0));
    steps
}

/// The sides whose ports have no prescribed place, and no label that was placed to suit them.
fn sliding_sides(graph: &LGraph, level: &Level) -> Vec<(LNodeId, Side)> {
    let mut is_labelled = vec![[false; 4]; graph.nodes.len()];
    for stack in graph.labels.values() {
        let side = match stack.subject {
            Subject::NodeOutside(side, _) => side,
            Subject::PortInside(port) | Subject::PortOutside(port) => graph[port].side,
            Subject::Edge(label) => match label.seat {
                Seat::Port(port) => graph[port].side,
                Seat::Dummy | Seat::Bar => continue,
            },
            Subject::NodeInside(..) => continue,
        };
        is_labelled[stack.holder.index()][side as usize] = true;
    }
    let is_plain = |&port: &LPortId| {
        let spec = &graph.specs[port];
        spec.along.is_none() && spec.anchor.is_none() && spec.offset == 0.0
    };
    let may_slide = |&port: &LPortId| {
        let given = level.wiring.sites[graph.specs[port].site].port;
        given.is_none_or(|given| level.options.slide_ports && level.input[given].labels().is_empty())
    };
    let mut sides = Vec::new();
    for node in graph.nodes.ids() {
        let Some(options) =
            level.node_options(graph, node).filter(|_| graph.ports_of(node).iter().all(is_plain))
        else {
            continue;
        };
        for side in [Side::West, Side::East] {
            let alignment = options.port_alignment_by_side[level.axes.user_side(side) as usize]
                .unwrap_or(options.port_alignment);
            let ports = graph.ports_on(node, side);
            if alignment == PortAlignment::Distributed
                && !is_labelled[node.index()][side as usize]
                && !ports.is_empty()
                && ports.iter().all(may_slide)
            {
                sides.push((node, side));
            }
        }
    }
    sides
}
