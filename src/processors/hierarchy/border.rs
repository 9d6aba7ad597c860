//! The ports of a compound node, as seen from inside.

use smallvec::SmallVec;

use crate::arena::Arena;
use crate::graph::options::{PortLabelPosition, Side};
use crate::graph::{LabelId, Size};
use crate::layered::{Level, PortSpec, SiteId, Terminal, port_size, port_specs, stack_size};
use crate::processors::ports::fixed_order::prescribed_order;
use crate::processors::shape::port_label_room;

pub(crate) struct BorderPort {
    /// `connected` says whether it has an edge inside.
    pub(super) spec: PortSpec,
    pub(super) side: Side,
    pub(super) size: Size,
    /// How far outside the border the edges inside attach, unless the port has an anchor.
    pub(super) reach: f64,
    /// Those that the layout places, inside or outside.
    pub(super) labels: SmallVec<[LabelId; 2]>,
}

impl BorderPort {
    pub(super) fn anchor(&self) -> f64 {
        self.spec.anchor_along(self.side, self.size)
    }

    pub(super) fn length(&self) -> f64 {
        self.side.length(self.size)
    }
}

pub(crate) struct Border<'a> {
    /// The level's axes with the options of the level around it, which govern the node's ports and labels.
    pub(super) outer: Level<'a>,
    /// By side. Ports with a prescribed order or position come first, by rising coordinate.
    pub(super) sides: [Vec<BorderPort>; 4],
    /// The room that the largest label of each side needs between two ports.
    pub(super) label_room: [f64; 4],
}

impl<'a> Border<'a> {
    /// `flow` is scratch space with an entry for every site, all `None`.
    pub(crate) fn new(level: &Level<'a>, flow: &mut Arena<SiteId, Option<isize>>) -> Self {
        let (wiring, parent) = (level.wiring, &level.input[level.parent]);
        let options = parent.parent().map_or(level.options, |outer| level.input[outer].layout_options());
        let mut border = Self {
            outer: Level { options, spacing: options.spacing.resolve(), ..*level },
            sides: Default::default(),
            label_room: [0.0; 4],
        };
        if wiring.sites_on(level.parent).is_empty() {
            return border;
        }
        for piece in wiring.pieces_in(level.parent).iter().map(|&piece| &wiring.pieces[piece]) {
            for (site, outflow) in [(piece.source, 1), (piece.target, -1)] {
                if wiring.sites[site].node == level.parent {
                    *flow[site].get_or_insert(0) += outflow;
                }
            }
        }
        let places_labels = parent.options.port_label_placement.position != PortLabelPosition::Fixed;
        for mut spec in port_specs(level, level.parent).specs {
            let (site, inflow) = (&wiring.sites[spec.site], flow[spec.site].take());
            spec.connected = inflow.is_some();
            // A free port is an input if its edges lead into the node.
            let is_input =
                inflow.map_or(site.outflow <= 0, |inflow| inflow > 0 || (inflow == 0 && site.outflow <= 0));
            let side = spec.side.unwrap_or(if is_input { Side::West } else { Side::East });
            let given = site.port.iter().flat_map(|&port| level.input[port].labels()).copied();
            let labels: SmallVec<_> =
                given.filter(|&label| places_labels && !level.input[label].options.no_layout).collect();
            if !labels.is_empty() {
                // A label that is centred on its port takes half as much again from its neighbour's room.
                let placement = parent.options.port_label_placement;
                let is_centred = placement.next_to_port && placement.position == PortLabelPosition::Inside;
                let share = if is_centred { 1.5 } else { 1.0 };
                let room = share * port_label_room(&border.outer, side, stack_size(&border.outer, &labels));
                border.label_room[side as usize] = border.label_room[side as usize].max(room);
            }
            let size = port_size(level, spec.site);
            let reach = spec.offset + if site.joins_sections { side.depth(size) } else { 0.0 };
            border.sides[side as usize].push(BorderPort { size, reach, spec, side, labels });
        }
        for (side, ports) in Side::CLOCKWISE.into_iter().zip(&mut border.sides) {
            ports.sort_by_key(|port| prescribed_order(level, &port.spec, side, port.size));
        }
        border
    }

    /// Each port with its working side.
    pub(crate) fn sides(&self) -> impl Iterator<Item = (SiteId, Side)> {
        self.sides.iter().flatten().map(|port| (port.spec.site, port.side))
    }

    /// The ports that have an edge inside.
    pub(crate) fn terminals(&self) -> Vec<Terminal> {
        let ports = self
            .sides
            .iter()
            .flat_map(|ports| ports.iter().enumerate())
            .filter(|(_, port)| port.spec.connected);
        let terminal = |(place, port): (usize, &BorderPort)| {
            let label_room = self.label_room[port.side as usize] / 2.0;
            Terminal {
                site: port.spec.site,
                side: port.side,
                place: (!port.spec.is_movable()).then_some(place),
                room: [port.anchor(), port.length() - port.anchor()].map(|room| room.max(0.0) + label_room),
            }
        };
        ports.map(terminal).collect()
    }
}
