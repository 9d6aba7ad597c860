//! Reads from a node's port constraints what is prescribed for each of its ports.

use smallvec::SmallVec;

use crate::graph::options::{PortConstraints, Side};
use crate::graph::{Node, NodeId, Point, Port, Rect, Size};
use crate::layered::{Level, PortSpec, ROUNDING, SiteId, SitePlace};

pub(crate) struct PortSpecs {
    /// The constraint level that the node starts at.
    pub(crate) level: PortConstraints,
    pub(crate) specs: SmallVec<[PortSpec; 4]>,
}

/// The working size of a site.
pub(crate) fn port_size(level: &Level, site: SiteId) -> Size {
    level.wiring.sites[site].port.map_or_else(Size::default, |port| level.axes.size(level.input[port].size))
}

pub(crate) fn port_specs(level: &Level, node: NodeId) -> PortSpecs {
    let sites = level.wiring.sites_on(node);
    let given = &level.input[node];
    let mut specs: SmallVec<[PortSpec; 4]> =
        sites.iter().map(|&site| port_spec(level, given, site)).collect();
    if given.options.port_constraints == PortConstraints::FixedOrder {
        rank_by_index(level, &mut specs);
    }
    let strictest = match sites.first().map(|&site| &level.wiring.sites[site]) {
        Some(site) if site.place.is_some() => PortConstraints::FixedPos,
        Some(_) if specs.iter().any(|spec| spec.rank.is_some()) => {
            given.options.port_constraints.max(PortConstraints::FixedOrder)
        }
        _ => given.options.port_constraints,
    };
    PortSpecs { level: strictest, specs }
}

fn port_spec(level: &Level, node: &Node, id: SiteId) -> PortSpec {
    let (site, constraints) = (&level.wiring.sites[id], node.options.port_constraints);
    let port = site.port.map(|port| &level.input[port]);
    let fixed_place =
        port.filter(|_| constraints >= PortConstraints::FixedRatio).and_then(|port| given_place(node, port));
    let place = site.place.or(fixed_place);
    let given_side =
        port.and_then(|port| port.options.side).filter(|_| constraints >= PortConstraints::FixedSide);
    let side = place.map(|place| place.side).or(given_side).or(site.wish.map(|wish| wish.side));
    PortSpec {
        site: id,
        side: side.map(|side| level.axes.working_side(side)),
        rank: site.wish.filter(|_| place.is_none()).and_then(|wish| wish.rank),
        along: place.map(|place| place.along),
        offset: place
            .map(|place| place.offset)
            .or(port.and_then(|port| port.options.border_offset))
            .unwrap_or(0.0),
        anchor: port
            .and_then(|port| port.options.anchor)
            .map(|anchor| level.axes.working_point(anchor, port_size(level, id))),
        connected: false,
    }
}

/// Reads a fixed position as a place on a side. A port with neither side nor position is free.
fn given_place(node: &Node, port: &Port) -> Option<SitePlace> {
    let body = Rect::at(port.position.unwrap_or_default(), port.size);
    let apparent_side = side_at(node.size, body, port.options.border_offset);
    let side = port.options.side.or(port.position.map(|_| apparent_side))?;
    let distance = side.distance(node.size, body);
    // A position says nothing about the distance from the side if it is the origin, if the node has no size
    // yet, or if it lies across the node: then only the place along the side was meant.
    let is_placed = body.min != Point::default()
        && (side.depth(node.size) > 0.0 || matches!(side, Side::North | Side::West))
        && (apparent_side == side || distance >= -side.depth(port.size));
    let offset = port.options.border_offset.unwrap_or(if is_placed { distance } else { 0.0 });
    Some(SitePlace { side, along: side.along(body.min), offset })
}

/// The side that the port sits on at its offset; failing that, the one that its centre lies furthest beyond.
fn side_at(node: Size, port: Rect, offset: Option<f64>) -> Side {
    let fit = |side: Side| {
        let is_at_offset = (side.distance(node, port) - offset.unwrap_or(0.0)).abs() <= ROUNDING;
        (
            is_at_offset && side.is_beside(node, port),
            side.outward(node, port.min) + side.outward(node, port.max),
        )
    };
    let better = |best: Side, side: Side| if fit(side) > fit(best) { side } else { best };
    [Side::East, Side::North, Side::South].into_iter().fold(Side::West, better)
}

/// Ports with an index come first; the others follow as they are listed.
fn rank_by_index(level: &Level, specs: &mut [PortSpec]) {
    let mut ranked: SmallVec<[_; 8]> = SmallVec::new();
    for (listed, spec) in specs.iter().enumerate() {
        if let (Some(port), None) = (level.wiring.sites[spec.site].port, spec.along) {
            ranked.push((level.input[port].options.index.map_or(i64::MAX, i64::from), listed));
        }
    }
    ranked.sort_unstable();
    for (rank, &(_, listed)) in ranked.iter().enumerate() {
        specs[listed].rank = Some(rank);
    }
}
