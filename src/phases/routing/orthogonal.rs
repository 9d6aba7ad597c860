//! Gives each bundle of a gap one vertical segment in a slot, with horizontal lines to its ports.
//!
//! Source: Weber 2019, §2.3, after Sander. The work for one gap is in [`channel`](super::channel).

use super::bundles::Bundles;
use super::channel::{Channel, Track, Wall};
use super::columns::Columns;
use crate::error::LayoutError;
use crate::graph::Point;
use crate::graph::options::Side;
use crate::layered::{LGraph, LPortId, Level};
use crate::strategy::Review;

pub(super) fn route(graph: &mut LGraph, level: &Level, review: &mut Review) -> Result<(), LayoutError> {
    let bundles = Bundles::new(graph, graph.links.iter());
    let mut tracks: Vec<Option<Track>> = vec![None; bundles.len()];
    let (mut columns, mut channel, mut segments) = (Columns::new(level), Channel::default(), Vec::new());
    let pitch = level.spacing.edge_edge_between_layers;
    for gap in 0..=graph.layers.len() {
        channel.clear();
        segments.clear();
        segments.extend(
            bundles.in_gap(gap).iter().map(|&bundle| (bundle, bundles.add_to(&mut channel, graph, bundle))),
        );
        let slots = channel.assign_slots(level, review)?;
        let start = columns.add_gap(graph, gap, slots.checked_sub(1).map(|steps| steps as f64 * pitch));
        for &(bundle, segment) in &segments {
            tracks[bundle] =
                segment.map(|segment| channel.track(segment, |slot| start + slot as f64 * pitch));
        }
        columns.add_layer(graph, gap);
    }
    graph.size.width = columns.x;

    for index in 0..graph.links.len() {
        let (link, start) = (&graph.links[index], graph.points.len());
        if let Some(track) = tracks[bundles.of(link)] {
            let bends = track.bends(end_of(graph, link.from), end_of(graph, link.to));
            graph.points.extend(bends.into_iter().map(|(x, y)| Point::new(x, y)));
        }
        graph.links[index].bends = start..graph.points.len();
    }
    Ok(())
}

/// The wall of its gap that a port is on, and its height.
pub(super) fn end_of(graph: &LGraph, port: LPortId) -> (Wall, f64) {
    (if graph[port].side == Side::East { Wall::Left } else { Wall::Right }, graph.anchor_of(port).y)
}
