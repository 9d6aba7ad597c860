//! Fits a node around its laid-out content.
//!
//! From the border inward, each side has a band for labels, the padding, and a channel. The channel leads
//! edges from where they leave the content to ports that cannot lie in line with them; it is routed like
//! the gap between two layers, and is empty for most nodes. The sides depend on each other, so the frame
//! is drafted again until everything has its room. Room is only ever added, so that ends.

mod channels;
mod crowding;
mod labels;
mod ports;

use crate::conflict::Conflict;
use crate::error::LayoutError;
use crate::graph::options::{EdgeRouting, Side};
use crate::graph::{Insets, NodeId, Point, Rect, Size};
use crate::layered::{CLEARANCE, Drawn, Level, PieceId, ROUNDING, SiteId, SitePlace};
use crate::processors::hierarchy::border::{Border, BorderPort};
use crate::processors::shape::free_space::FreeSpace;
use crate::processors::shape::labels::{Placed, no_room};
use crate::processors::shape::size::minimum_size;
use channels::{Approach, pitch};
use labels::{InsideLabels, Of};
use ports::line_up;

/// How often the node grows for labels that find no place, before that is a conflict.
const MOST_GROWTH_FOR_LABELS: usize = 4;

/// A fitted frame, in working coordinates.
pub(crate) struct Frame {
    pub(crate) size: Size,
    /// Where the content lies.
    pub(crate) origin: Point,
    /// For each port with an edge inside, by rising site.
    approaches: Vec<(SiteId, Approach)>,
    starts: [Vec<f64>; 4],
    labels: InsideLabels,
    label_places: Vec<Placed>,
}

impl Frame {
    /// `arrival` gives the point of the content where the edges of a port end.
    pub(crate) fn fit(
        level: &Level,
        border: &Border,
        content: Size,
        arrival: impl Fn(SiteId) -> Point,
    ) -> Result<Self, LayoutError> {
        let labels = InsideLabels::new(border);
        let mut frame = Self {
            size: content,
            origin: Point::default(),
            approaches: Vec::new(),
            starts: Default::default(),
            labels,
            label_places: Vec::new(),
        };
        let (mut slots, mut extra, mut growths) = ([0; 4], Size::default(), 0);
        loop {
            frame.surround(level, border, content, slots, extra);
            let arrivals = border.sides.each_ref().map(|ports| {
                let along = |port: &BorderPort| {
                    port.spec.connected.then(|| port.side.along(frame.origin + arrival(port.spec.site)))
                };
                ports.iter().map(along).collect::<Vec<_>>()
            });
            let missing = frame.place_ports(border, &arrivals);
            if missing != Size::default() {
                extra = Size::new(extra.width + missing.width, extra.height + missing.height);
                continue;
            }
            let needed = frame.route_channels(level, border, content, &arrivals)?;
            if needed.iter().zip(slots).any(|(&needed, reserved)| needed > reserved) {
                slots = std::array::from_fn(|side| slots[side].max(needed[side]));
                continue;
            }
            frame.place_labels(level, border, content);
            let homeless = frame.label_places.iter().filter_map(|placed| Some(placed.err()?.size()));
            if growths == MOST_GROWTH_FOR_LABELS || homeless.clone().next().is_none() {
                return Ok(frame);
            }
            extra = homeless.fold(extra, |extra, label| {
                Size::new(extra.width + label.width + CLEARANCE, extra.height + label.height + CLEARANCE)
            });
            growths += 1;
        }
    }

    pub(crate) fn approach(&self, site: SiteId) -> Option<&Approach> {
        self.approaches
            .binary_search_by_key(&site, |&(site, _)| site)
            .ok()
            .map(|index| &self.approaches[index].1)
    }

    /// Sets the size and the origin. The `extra` room goes to the right and to the bottom.
    fn surround(&mut self, level: &Level, border: &Border, content: Size, slots: [usize; 4], extra: Size) {
        let (node, axes) = (&level.input[level.parent], level.axes);
        // Without any padding, edges inside would run along the border and touch those outside.
        let has_ports = !level.wiring.sites_on(level.parent).is_empty();
        let has_neighbours = node.parent().is_some() || has_ports;
        let ends_edges_inside =
            |&child: &NodeId| level.wiring.nodes[child].is_level && !level.wiring.sites_on(child).is_empty();
        let has_edges =
            !level.wiring.pieces_in(level.parent).is_empty() || node.children().iter().any(ends_edges_inside);
        let least = if has_neighbours && has_edges { CLEARANCE } else { 0.0 };
        let padding = axes.working_insets(level.options.padding);
        let insets = Insets::from_fn(|side| {
            let (band, tracks) = (self.labels.depth(side), slots[side as usize]);
            // The first curve of an edge, onto a track or in the content, must not reach into the labels' band.
            let is_entered = border.sides[side as usize].iter().any(|port| port.spec.connected);
            let turn = if band > 0.0 && is_entered { corner_radius(level).unwrap_or(0.0) } else { 0.0 };
            band + padding.at(side).max(least).max(turn) + tracks as f64 * pitch(level)
        });
        let around = Size::new(insets.left + insets.right, insets.top + insets.bottom);
        let minimum = minimum_size(level, &node.options, around);
        // A node in which no child is laid out keeps its size if it can.
        let is_childless = node.children().iter().all(|&child| !level.wiring.nodes[child].laid_out)
            && node.parent().is_some();
        let given = if is_childless { axes.size(node.size) } else { Size::default() };
        let alignment = level.options.content_alignment;
        let (column, row) = axes.working_alignment(alignment.horizontal, alignment.vertical);
        let [(width, x), (height, y)] = [(Side::North, column), (Side::West, row)].map(|(side, align)| {
            let tight = side.length(content) + side.length(around);
            let wanted = [
                side.length(minimum),
                side.length(given),
                self.labels.length(side),
                self.labels.length(side.opposite()),
            ];
            let length =
                wanted.into_iter().fold(tight.max(if has_ports { 2.0 * CLEARANCE } else { 0.0 }), f64::max);
            (length + side.length(extra), insets.at(side.ends()[0]) + align.share(length - tight))
        });
        (self.size, self.origin) = (Size::new(width, height), Point::new(x, y));
    }

    /// Returns how much larger the node has to be.
    fn place_ports(&mut self, border: &Border, arrivals: &[Vec<Option<f64>>; 4]) -> Size {
        let mut missing = [0.0_f64; 2];
        for side in Side::CLOCKWISE {
            let lineup = line_up(border, side, &arrivals[side as usize], self.size, self.labels.port_bands);
            let (axis, lacking) =
                (usize::from(!side.is_horizontal()), lineup.length - side.length(self.size));
            missing[axis] = missing[axis].max(if lacking > ROUNDING { lacking.ceil() } else { 0.0 });
            self.starts[side as usize] = lineup.starts;
        }
        Size::new(missing[0], missing[1])
    }

    fn ports<'a>(&'a self, border: &'a Border) -> impl Iterator<Item = (&'a BorderPort, f64)> {
        border
            .sides
            .iter()
            .zip(&self.starts)
            .flat_map(|(ports, starts)| ports.iter().zip(starts.iter().copied()))
    }

    fn body(&self, port: &BorderPort, start: f64) -> Rect {
        port.side.rect(self.size, start, port.spec.offset, port.size)
    }

    /// Where the edges inside attach to a port.
    fn inner_anchor(&self, port: &BorderPort, start: f64) -> Point {
        let by_default = port.side.point(self.size, start + port.anchor(), port.reach);
        port.spec.anchor.map_or(by_default, |anchor| self.body(port, start).min + anchor)
    }

    fn place_labels(&mut self, level: &Level, border: &Border, content: Size) {
        if !self.labels.all.is_empty() {
            let radius = corner_radius(level);
            let corners = self.ports(border).flat_map(|(port, _)| self.cut_corners(port, content, radius));
            // Edges may run along the content's border. Where there are any, the padding has this room.
            let clearance =
                if level.wiring.pieces_in(level.parent).is_empty() { 0.0 } else { CLEARANCE / 2.0 };
            let bodies = self.ports(border).map(|(port, start)| self.body(port, start));
            let solids = bodies.chain([Rect::at(self.origin, content).grown(clearance)]);
            let inner = self.ports(border).flat_map(|(port, _)| self.lines(port, content));
            // An anchor or an offset may move a port's end inside the node, and the edges outside with it.
            let sunk =
                self.ports(border).filter(|(port, _)| port.spec.anchor.is_some() || port.spec.offset < 0.0);
            let outer = sunk.filter_map(|(port, start)| self.way_out(border, port, start));
            let space =
                FreeSpace { solids: solids.chain(corners).collect(), lines: inner.chain(outer).collect() };
            self.label_places = self.labels.place(border, self.size, &self.starts, space);
        }
    }

    /// Adds the node's size, ports and inside labels to the drawing of its level.
    pub(crate) fn export(
        &self,
        border: &Border,
        content: Size,
        drawn: &mut Drawn,
        conflicts: &mut Vec<Conflict>,
    ) {
        let (level, axes) = (&border.outer, border.outer.axes);
        drawn.size = axes.size(self.size);
        let corner = |port: &BorderPort, start: f64| axes.user_rect(self.body(port, start), self.size).min;
        for (port, start) in self.ports(border) {
            let (side, corner) = (axes.user_side(port.side), corner(port, start));
            drawn.sites.push((
                port.spec.site,
                SitePlace { side, along: side.along(corner), offset: port.spec.offset },
            ));
            drawn.ports.extend(level.wiring.sites[port.spec.site].port.map(|given| (given, corner)));
        }
        for (label, &placed) in self.labels.all.iter().zip(&self.label_places) {
            conflicts.extend(placed.is_err().then(|| no_room(level, &label.labels)));
            let (side, body) =
                (label.side as usize, axes.user_rect(placed.unwrap_or_else(|wanted| wanted), self.size));
            let (owner, end) = match label.of {
                Of::Port(index) => (corner(&border.sides[side][index], self.starts[side][index]), None),
                Of::Node(align) => (Point::default(), label.side.end_at(align)),
            };
            drawn.add_stack(
                level,
                &label.labels,
                body.moved(Point::default() - owner),
                [Some(label.side), end],
            );
        }
        conflicts.extend(self.misplaced_ports(border).into_iter().chain(self.crowded_ports(border, content)));
    }
}

/// By how much the splines of a level, if it has any, cut the corners of their ways.
fn corner_radius(level: &Level) -> Option<f64> {
    let is_curved =
        |&piece: &PieceId| level.wiring.routing_of(level.wiring.pieces[piece].edge) == EdgeRouting::Splines;
    level.wiring.pieces_in(level.parent).iter().any(is_curved).then(|| level.corner_radius())
}
