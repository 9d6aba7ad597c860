//! Leads the edges inside a compound node from its content to ports that are not in line with them.

use smallvec::SmallVec;

use super::Frame;
use crate::error::LayoutError;
use crate::graph::options::Side;
use crate::graph::{Point, Rect, Size};
use crate::layered::{Level, SiteId};
use crate::phases::routing::channel::{Channel, Wall};
use crate::processors::hierarchy::border::{Border, BorderPort};
use crate::processors::ports::fixed_order::spread_between;
use crate::strategy::Review;

/// The way from a port to the content.
pub(crate) type Approach = SmallVec<[Point; 4]>;

impl Frame {
    /// Returns the number of slots that each side needs.
    pub(super) fn route_channels(
        &mut self,
        level: &Level,
        border: &Border,
        content: Size,
        arrivals: &[Vec<Option<f64>>; 4],
    ) -> Result<[usize; 4], LayoutError> {
        let (mut channels, mut slots): ([Channel; 4], _) = (Default::default(), [0; 4]);
        let mut ways = Vec::new();
        for ((port, start), arrival) in self.ports(border).zip(arrivals.iter().flatten()) {
            if let Some(arrival) = *arrival {
                let anchor = self.inner_anchor(port, start);
                let segment = channels[port.side as usize].add(
                    [port.side.along(anchor)].into_iter(),
                    [arrival].into_iter(),
                    false,
                );
                ways.push((port.spec.site, port.side, anchor, arrival, segment));
            }
        }
        for (channel, slots) in channels.iter_mut().zip(&mut slots) {
            *slots = channel.assign_slots(level, &mut Review::default())?;
        }
        let content = Rect::at(self.origin, content);
        let tracks = Side::CLOCKWISE.map(|side| {
            let across = side.ends().into_iter().flat_map(|end| channels[end as usize].heights());
            let in_the_way = across.map(|at| -side.outward(self.size, Point::new(at, at)));
            let depth = -side.outward(self.size, content.min).max(side.outward(self.size, content.max));
            track_depths(depth, slots[side as usize], pitch(level), in_the_way)
        });
        let approach = |(site, side, anchor, arrival, segment): (SiteId, Side, Point, f64, Option<usize>)| {
            let track = segment
                .map(|segment| channels[side as usize].track(segment, |slot| tracks[side as usize][slot]));
            let bends = track
                .into_iter()
                .flat_map(|track| track.bends((Wall::Left, side.along(anchor)), (Wall::Right, arrival)));
            (
                site,
                [anchor]
                    .into_iter()
                    .chain(bends.map(|(depth, along)| side.point(self.size, along, -depth)))
                    .collect(),
            )
        };
        self.approaches = ways.into_iter().map(approach).collect();
        self.approaches.sort_unstable_by_key(|&(site, _)| site);
        Ok(slots)
    }

    /// The lines from a port to the border of the content.
    pub(super) fn lines(&self, port: &BorderPort, content: Size) -> impl Iterator<Item = Rect> {
        let (side, points) = (port.side, self.approach(port.spec.site).map_or(&[][..], |approach| approach));
        let centre = self.origin + Point::new(content.width / 2.0, content.height / 2.0);
        let last = points.last().map(|&last| {
            Rect::spanning(last, side.point(self.size, side.along(last), side.outward(self.size, centre)))
        });
        points.windows(2).map(|pair| Rect::spanning(pair[0], pair[1])).chain(last)
    }

    /// The areas on the inside of the bends on a port's way, which a spline of `radius` cuts through.
    pub(super) fn cut_corners(
        &self,
        port: &BorderPort,
        content: Size,
        radius: Option<f64>,
    ) -> impl Iterator<Item = Rect> {
        let bends = self.approach(port.spec.site).into_iter().flatten().skip(1);
        let turns = self.lines(port, content).zip(self.lines(port, content).skip(1)).zip(bends);
        let cuts = turns.filter_map(move |((before, after), &bend)| {
            Some(before.union(after).within(Rect::spanning(bend, bend).grown(radius?)))
        });
        // The next bend may lie right on the border of the content, and go either way.
        let entry = self
            .approach(port.spec.site)
            .and_then(|approach| approach.last())
            .map(|&last| port.side.point(content, port.side.along(last - self.origin), 0.0) + self.origin);
        cuts.chain(entry.zip(radius).map(|(entry, radius)| Rect::spanning(entry, entry).grown(radius)))
    }
}

/// The distance between two tracks of a channel, and between the last and the content.
pub(super) fn pitch(level: &Level) -> f64 {
    level.spacing.edge_edge_between_layers.max(level.spacing.edge_node_between_layers)
}

/// How far inside the border each track runs. One that would lie on a line of a neighbouring side moves inward.
fn track_depths(
    content: f64,
    slots: usize,
    pitch: f64,
    in_the_way: impl Iterator<Item = f64> + Clone,
) -> Vec<f64> {
    let depth = |slot: usize| {
        let nominal = content - (slots - slot) as f64 * pitch;
        let mut near: Vec<[f64; 2]> =
            in_the_way.clone().map(|at| [at - nominal; 2]).filter(|at| at[0].abs() < pitch / 2.0).collect();
        near.sort_by(|a, b| a[0].total_cmp(&b[0]));
        if near.iter().all(|at| at[0].abs() >= pitch / 4.0) {
            nominal
        } else {
            nominal + spread_between(&near, pitch / 2.0, 1)[0]
        }
    };
    (0..slots).map(depth).collect()
}
