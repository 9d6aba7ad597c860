//! Finds the ports of a compound node that are in the way of the edges inside it.
//!
//! Only a prescribed position, offset or anchor can put them there. How ports and the edges outside get
//! in each other's way is for the level around the node to say.

use super::Frame;
use crate::conflict::{Conflict, ConflictKind};
use crate::graph::options::Side;
use crate::graph::{Rect, Size};
use crate::layered::SiteId;
use crate::processors::hierarchy::border::{Border, BorderPort};
use crate::processors::shape::crowding::{self, PortView, TOUCHING};
use crate::processors::shape::free_space::overlap;
use crate::processors::shape::ports::ray;

/// What the edges of other ports must keep off.
struct Obstacle {
    site: SiteId,
    side: Side,
    area: Rect,
}

impl Frame {
    /// The ports whose edges cannot get into the node, since they attach beyond one of its corners.
    pub(super) fn misplaced_ports(&self, border: &Border) -> Option<Conflict> {
        let is_misplaced = |&(port, start): &(&BorderPort, f64)| {
            let anchor = self.inner_anchor(port, start);
            port.spec.connected && !port.side.is_beside(self.size, Rect::spanning(anchor, anchor))
        };
        let sites = self.ports(border).filter(is_misplaced).map(|(port, _)| port.spec.site);
        crowding::conflict(&border.outer, ConflictKind::MisplacedPort, sites.collect())
    }

    pub(super) fn crowded_ports(&self, border: &Border, content: Size) -> Option<Conflict> {
        let is_prescribed = |port: &BorderPort| {
            port.spec.along.is_some() || port.spec.offset != 0.0 || port.spec.anchor.is_some()
        };
        if !border.sides.iter().flatten().any(is_prescribed) {
            return None;
        }
        let obstacles = self.obstacles(border);
        let mut sites = self.blocked_on_the_way_in(border, content, &obstacles);
        sites.extend(self.blocked_in_a_corner(border, content, &obstacles));
        crowding::conflict(&border.outer, ConflictKind::CrowdedPorts, sites)
    }

    /// The ports, and the lines along which edges leave them on the outside.
    fn obstacles(&self, border: &Border) -> Vec<Obstacle> {
        let mut obstacles = Vec::new();
        for (port, start) in self.ports(border) {
            let (site, side, body) = (port.spec.site, port.side, self.body(port, start));
            obstacles.push(Obstacle { site, side, area: body });
            let way_out = self.way_out(border, port, start);
            obstacles.extend(way_out.map(|line| Obstacle { site, side, area: line.grown(TOUCHING) }));
        }
        obstacles
    }

    /// The line along which a port's edges leave it on the outside, if it has any there.
    pub(super) fn way_out(&self, border: &Border, port: &BorderPort, start: f64) -> Option<Rect> {
        let side = port.side;
        let outer = side.point(self.size, start + port.anchor(), port.spec.offset + side.depth(port.size));
        let anchor = port.spec.anchor.map_or(outer, |anchor| self.body(port, start).min + anchor);
        border.outer.wiring.sites[port.spec.site].has_edges_outside.then(|| ray(side, self.size, anchor))
    }

    /// Tests the first stretch of each edge, which runs straight into the node.
    fn blocked_on_the_way_in(&self, border: &Border, content: Size, obstacles: &[Obstacle]) -> Vec<SiteId> {
        let view =
            |site, side, body, way| PortView { site, side, body, way, is_ordered: false, is_in_line: false };
        let ways = self.ports(border).filter_map(|(port, start)| {
            let (anchor, line) = (self.inner_anchor(port, start), self.lines(port, content).next()?);
            Some(view(port.spec.site, port.side, Rect::spanning(anchor, anchor), Some((anchor, line))))
        });
        let bodies = obstacles.iter().map(|obstacle| view(obstacle.site, obstacle.side, obstacle.area, None));
        crowding::crowded_sites(&ways.chain(bodies).collect::<Vec<_>>())
    }

    /// The channel of an edge that starts in or beyond a corner leads it past the ports of the next side.
    fn blocked_in_a_corner(&self, border: &Border, content: Size, obstacles: &[Obstacle]) -> Vec<SiteId> {
        let mut sites = Vec::new();
        for (port, start) in self.ports(border) {
            let anchor = self.inner_anchor(port, start) - self.origin;
            if port.spec.connected && !port.side.is_beside(content, Rect::spanning(anchor, anchor)) {
                let is_hit = |obstacle: &&Obstacle| {
                    obstacle.site != port.spec.site
                        && self.lines(port, content).any(|line| overlap(line, obstacle.area))
                };
                sites.extend(obstacles.iter().filter(is_hit).flat_map(|hit| [port.spec.site, hit.site]));
            }
        }
        sites
    }
}
