//! The labels inside a compound node. They take bands between its border and its padding.

use smallvec::SmallVec;

use crate::graph::options::{Align, PortLabelPosition, Side};
use crate::graph::{Insets, LabelId, Point, Rect, Size};
use crate::layered::{CLEARANCE, LabelSide, Subject, node_label_boxes, stack_size};
use crate::processors::hierarchy::border::Border;
use crate::processors::shape::berths::{label_gaps, port_label_side};
use crate::processors::shape::free_space::FreeSpace;
use crate::processors::shape::labels::Placed;

pub(super) struct InsideLabel {
    pub(super) labels: SmallVec<[LabelId; 2]>,
    pub(super) size: Size,
    /// The band that it lies in.
    pub(super) side: Side,
    pub(super) of: Of,
}

#[derive(Clone, Copy)]
pub(super) enum Of {
    /// The port with this index on its side.
    Port(usize),
    /// The node, at this place along the side.
    Node(Align),
}

pub(super) struct InsideLabels {
    /// Port labels first.
    pub(super) all: Vec<InsideLabel>,
    /// How deep ports and their labels reach into the node.
    pub(super) port_bands: Insets,
    padding: Insets,
}

impl InsideLabels {
    pub(super) fn new(border: &Border) -> Self {
        let level = &border.outer;
        let (mut all, mut bands) = (Vec::new(), [0.0_f64; 4]);
        let are_inside =
            level.input[level.parent].options.port_label_placement.position == PortLabelPosition::Inside;
        for (index, port) in border.sides.iter().flat_map(|ports| ports.iter().enumerate()) {
            let (side, body) = (port.side, port.side.rect(Size::default(), 0.0, port.spec.offset, port.size));
            let anchor =
                port.spec.anchor.map_or(0.0, |anchor| side.outward(Size::default(), body.min + anchor));
            let mut depth = (-port.spec.offset).max(-anchor).max(0.0);
            if are_inside && !port.labels.is_empty() {
                let size = stack_size(level, &port.labels);
                depth += label_gaps(level, side).1 + side.depth(size);
                all.push(InsideLabel { labels: port.labels.clone(), size, side, of: Of::Port(index) });
            }
            bands[side as usize] = bands[side as usize].max(depth);
        }
        // The root's labels are not laid out.
        let own = level.input[level.parent].parent().map(|_| node_label_boxes(level, level.parent));
        for (subject, labels) in own.into_iter().flatten() {
            if let Subject::NodeInside(column, row) = subject {
                // A label in a corner or in the middle goes to the user's top or bottom band.
                let touched = [Side::North.end_at(column), Side::West.end_at(row)].into_iter().flatten();
                let side = touched
                    .max_by_key(|&side| level.axes.user_side(side).is_horizontal())
                    .unwrap_or(level.axes.working_side(Side::North));
                let of = Of::Node(if side.is_horizontal() { column } else { row });
                all.push(InsideLabel { size: stack_size(level, &labels), labels, side, of });
            }
        }
        let padding = level.axes.working_insets(level.options.node_label_padding);
        Self { all, port_bands: Insets::from_fn(|side| bands[side as usize]), padding }
    }

    fn of_node(&self, side: Side) -> impl Iterator<Item = Size> {
        self.all
            .iter()
            .filter(move |label| label.side == side && matches!(label.of, Of::Node(_)))
            .map(|label| label.size)
    }

    /// How much of the node's inside the bands at `side` take.
    pub(super) fn depth(&self, side: Side) -> f64 {
        self.port_bands.at(side)
            + self.of_node(side).map(|size| self.padding.at(side) + side.depth(size)).fold(0.0, f64::max)
    }

    /// The length that `side` needs for the node's labels.
    pub(super) fn length(&self, side: Side) -> f64 {
        match self.of_node(side).map(|size| side.length(size)).sum() {
            0.0 => 0.0,
            labels => side
                .ends()
                .iter()
                .fold(labels, |length, &end| length + self.port_bands.at(end) + self.padding.at(end)),
        }
    }

    /// `starts` are the places of the ports, and `space` holds the content, the ports and their edges.
    pub(super) fn place(
        &self,
        border: &Border,
        size: Size,
        starts: &[Vec<f64>; 4],
        mut space: FreeSpace,
    ) -> Vec<Placed> {
        // A port's label may give way inward to other labels, but not to the content: that is too far.
        let reach = Insets::from_fn(|side| {
            let depths = self.all.iter().map(|label| side.depth(label.size));
            self.port_bands.at(side) + depths.sum::<f64>()
        });
        let place = |label: &InsideLabel| {
            let (side, length) = (label.side, label.side.length(label.size));
            let (along, inward, within) = match label.of {
                Of::Port(index) => beside_port(
                    border,
                    label,
                    index,
                    starts[side as usize][index],
                    size,
                    reach.at(side) - side.depth(label.size),
                ),
                Of::Node(align) => {
                    let [first, last] = side.ends().map(|end| self.port_bands.at(end) + self.padding.at(end));
                    let along = first + align.share(side.length(size) - first - last - length);
                    (
                        along,
                        self.port_bands.at(side) + self.padding.at(side),
                        Rect::at(Point::default(), size),
                    )
                }
            };
            let wanted = side.rect(size, along, -inward - side.depth(label.size), label.size);
            let placed =
                space.nearest(wanted, within, label_gaps(&border.outer, side).0.min(CLEARANCE)).ok_or(wanted);
            space.solids.push(placed.unwrap_or(wanted));
            placed
        };
        self.all.iter().map(place).collect()
    }
}

/// Where a port's label wants to start along the side and inward from it, and where it may go instead.
fn beside_port(
    border: &Border,
    label: &InsideLabel,
    index: usize,
    start: f64,
    node: Size,
    furthest: f64,
) -> (f64, f64, Rect) {
    let (side, level) = (label.side, &border.outer);
    let (port, placement) =
        (&border.sides[side as usize][index], level.input[level.parent].options.port_label_placement);
    let (length, end, (gap, gap_across)) =
        (side.length(label.size), start + port.length(), label_gaps(level, side));
    let along = match port_label_side(placement, 1, 1) {
        _ if placement.next_to_port && !port.spec.connected => (start + end - length) / 2.0,
        LabelSide::Up => start - gap - length,
        LabelSide::Down => end + gap,
    };
    let range = [(start - gap - length).max(0.0), (end + gap + length).min(side.length(node))];
    (
        along,
        (-port.spec.offset).max(0.0) + gap_across,
        side.area(node, [range[0], range[1].max(range[0])], [0.0, -furthest.min(side.depth(node))]),
    )
}
