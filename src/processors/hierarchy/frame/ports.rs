//! Places the ports on one side of a compound node, each in line with its edges where it may be.

use crate::collections::Ordered;
use crate::graph::options::{PortLabelPosition, Side};
use crate::graph::{Insets, Size};
use crate::layered::{CLEARANCE, LabelSide};
use crate::processors::hierarchy::border::{Border, BorderPort};
use crate::processors::ports::fixed_order::spread_between;
use crate::processors::shape::berths::{Berth, port_label_side};
use crate::processors::shape::ports::{empty_row, prescribed_start, scale};

/// Where each port starts, and the length that the side must have for that.
pub(super) struct Lineup {
    pub(super) starts: Vec<f64>,
    pub(super) length: f64,
}

/// `arrivals` says for each port where its edges come out of the content, and `bands` how deep the ports of
/// each side reach into the node.
pub(super) fn line_up(
    border: &Border,
    side: Side,
    arrivals: &[Option<f64>],
    size: Size,
    bands: Insets,
) -> Lineup {
    let ports = &border.sides[side as usize];
    match ports.first() {
        None => Lineup { starts: Vec::new(), length: 0.0 },
        Some(first) if first.spec.along.is_some() => as_prescribed(border, side, arrivals, size),
        Some(_) if arrivals.iter().all(Option::is_none) => spread_out(border, side, size, bands),
        Some(_) => in_line(border, side, arrivals, side.length(size), bands),
    }
}

/// The least distance between two ports.
fn gap(border: &Border, side: Side) -> f64 {
    border.outer.spacing.port_port.max(border.label_room[side as usize]).max(CLEARANCE)
}

fn as_prescribed(border: &Border, side: Side, arrivals: &[Option<f64>], size: Size) -> Lineup {
    let (level, ports) = (&border.outer, &border.sides[side as usize]);
    let node = &level.input[level.parent];
    let given = level.axes.size(node.size);
    let scale = scale(&node.options, side, given, size);
    let positioned = ports.iter().take_while(|port| port.spec.along.is_some());
    let mut starts: Vec<f64> = positioned
        .clone()
        .map(|port| prescribed_start(level, &port.spec, side, port.size, scale, size))
        .collect();
    // Added ports leave each label the room after its port.
    let with_label = |(&start, port): (&f64, &BorderPort)| {
        let [first, last] = stretch(port, start);
        [first, last + if port.labels.is_empty() { 0.0 } else { border.label_room[side as usize] }]
    };
    let mut taken: Vec<[f64; 2]> = starts.iter().zip(ports).map(with_label).collect();
    taken.sort_by_key(|&[start, _]| Ordered(start));

    let mut added: Vec<usize> = (starts.len()..ports.len()).collect();
    added.sort_by_key(|&index| arrivals[index].map(Ordered));
    starts.resize(ports.len(), 0.0);
    for (&index, centre) in added.iter().zip(spread_between(&taken, side.length(size), added.len())) {
        starts[index] = centre - ports[index].length() / 2.0;
    }
    // The node never gets smaller than the size that the positions were given for.
    let last_end = positioned
        .filter_map(|port| Some(port.spec.along? + port.length().max(CLEARANCE)))
        .fold(0.0, f64::max);
    let room_for_added: f64 = added.iter().map(|&index| ports[index].length() + gap(border, side)).sum();
    let last_label = if added.is_empty() { 0.0 } else { border.label_room[side as usize] };
    Lineup { starts, length: side.length(given).max(last_end) + last_label + room_for_added }
}

/// What a port and its anchor cover along the side.
fn stretch(port: &BorderPort, start: f64) -> [f64; 2] {
    [start + port.anchor().min(0.0), start + port.anchor().max(port.length())]
}

/// What the ports keep free at the two ends of a side: the bands of the next sides, where edges and labels
/// would meet theirs, and the room for the inside labels of the outermost ports.
fn corners(border: &Border, side: Side, bands: Insets) -> [f64; 2] {
    let placement = border.outer.input[border.outer.parent].options.port_label_placement;
    [LabelSide::Up, LabelSide::Down].map(|end| {
        let has_label = placement.position == PortLabelPosition::Inside
            && (placement.next_to_port || port_label_side(placement, 1, 1) == end);
        bands.at(side.ends()[end as usize]) + if has_label { border.label_room[side as usize] } else { 0.0 }
    })
}

fn spread_out(border: &Border, side: Side, size: Size, bands: Insets) -> Lineup {
    let mut row = empty_row(&border.outer, &border.outer.input[border.outer.parent].options, side);
    let corners = corners(border, side, bands);
    row.ends = [0, 1].map(|end| row.ends[end].max(corners[end]));
    let room = border.label_room[side as usize] / 2.0;
    let berth = |port: &BorderPort| {
        let [start, end] = stretch(port, 0.0);
        Berth {
            length: port.length(),
            outside: [room - start, room + end - port.length()],
            inside: [room; 2],
        }
    };
    row.berths.extend(border.sides[side as usize].iter().map(berth));
    Lineup { starts: row.spread(side.length(size)).0.to_vec(), length: row.required_length() }
}

fn in_line(border: &Border, side: Side, arrivals: &[Option<f64>], length: f64, bands: Insets) -> Lineup {
    let (ports, gap) = (&border.sides[side as usize], gap(border, side));
    let mut wanted: Vec<Option<f64>> =
        arrivals.iter().zip(ports).map(|(arrival, port)| arrival.map(|at| at - port.anchor())).collect();
    let ordered = ports.iter().take_while(|port| port.spec.rank.is_some()).count();
    let reserved = empty_row(&border.outer, &border.outer.input[border.outer.parent].options, side).ends;
    let corners = corners(border, side, bands);
    let ends = [0, 1].map(|end| reserved[end].max(corners[end] + CLEARANCE));
    if ordered == 0 {
        fill_spaces(ports, &mut wanted, gap, length - ends[1], ends[0]);
    }
    let mut movable: Vec<usize> = (ordered..ports.len()).collect();
    movable.sort_by_key(|&index| Ordered(wanted[index].unwrap_or(f64::INFINITY)));

    let (mut ordered, mut movable) = ((0..ordered).peekable(), movable.into_iter().peekable());
    let (mut starts, mut free_from) = (vec![0.0; ports.len()], ends[0]);
    let comes_first = |movable: usize, ordered: usize| {
        wanted[movable].is_some_and(|start| wanted[ordered].is_some_and(|other| start < other))
    };
    while let Some(index) = movable
        .next_if(|&next| ordered.peek().is_none_or(|&rival| comes_first(next, rival)))
        .or_else(|| ordered.next())
    {
        let [before, after] = stretch(&ports[index], 0.0);
        starts[index] = wanted[index].unwrap_or(0.0).max(free_from - before);
        free_from = starts[index] + after + gap;
    }
    Lineup { starts, length: free_from - gap + ends[1] }
}

/// Gives ports without edges inside a place between the others, as far as there is room.
fn fill_spaces(ports: &[BorderPort], wanted: &mut [Option<f64>], gap: f64, end: f64, start: f64) {
    let mut taken: Vec<[f64; 2]> =
        ports.iter().zip(&*wanted).filter_map(|(port, &start)| Some(stretch(port, start?))).collect();
    taken.sort_by_key(|&[start, _]| Ordered(start));
    let mut loose =
        (0..ports.len()).filter(|&index| wanted[index].is_none()).collect::<Vec<_>>().into_iter().peekable();
    let mut free_from = start.max(gap / 2.0);
    for [next_start, next_end] in taken.into_iter().chain([[end + gap / 2.0; 2]]) {
        let width = |index: usize| stretch(&ports[index], 0.0)[1] - stretch(&ports[index], 0.0)[0];
        while let Some(index) = loose.next_if(|&index| free_from + width(index) + gap <= next_start) {
            wanted[index] = Some(free_from - stretch(&ports[index], 0.0)[0]);
            free_from += width(index) + gap;
        }
        free_from = next_end + gap;
    }
}
