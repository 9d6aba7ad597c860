//! The ink of a net: its pieces with everything that is drawn twice merged into one.
//!
//! Ten thousand edges from one port share a trunk. Looking at strokes, not at pieces, keeps every
//! test from meeting that trunk ten thousand times.

use std::ops::Range;

use super::geometry::{Axis, Piece, Segment, TOLERANCE, equal};
use crate::graph::{Point, Rect};

/// A longest horizontal or vertical line of one group, or one of its other pieces.
pub(super) struct Stroke<Group> {
    pub(super) group: Group,
    pub(super) piece: Piece,
    /// `None` if the stroke is slanted or curved.
    pub(super) axis: Option<Axis>,
    members: Range<usize>,
}

/// The strokes of several groups of pieces, sorted by group.
pub(super) struct Strokes<Group> {
    pub(super) all: Vec<Stroke<Group>>,
    members: Vec<usize>,
}

/// A piece, filed by the line that it lies on and by where on that line it starts.
struct Entry<Group> {
    group: Group,
    axis: Option<Axis>,
    line: f64,
    start: f64,
    index: usize,
}

impl<Group: Copy + Ord> Strokes<Group> {
    /// Merges the pieces that lie on top of each other or in line, if `group_of` their indices is equal.
    pub(super) fn new(pieces: &[Piece], group_of: impl Fn(usize) -> Group) -> Self {
        let mut entries: Vec<_> = pieces
            .iter()
            .enumerate()
            .map(|(index, &piece)| Entry::new(group_of(index), piece, index))
            .collect();
        entries.sort_by(|a, b| (a.group, a.axis).cmp(&(b.group, b.axis)).then(a.line.total_cmp(&b.line)));

        let mut strokes =
            Self { all: Vec::with_capacity(pieces.len()), members: Vec::with_capacity(pieces.len()) };
        for line in
            entries.chunk_by_mut(|a, b| (a.group, a.axis) == (b.group, b.axis) && equal(a.line, b.line))
        {
            line.sort_by(|a, b| a.start.total_cmp(&b.start));
            for (rank, entry) in line.iter().enumerate() {
                strokes.add(entry, pieces[entry.index], rank > 0);
            }
        }
        strokes
    }

    /// The indices of the pieces that `stroke` was made of; at least one.
    pub(super) fn members(&self, stroke: &Stroke<Group>) -> &[usize] {
        &self.members[stroke.members.clone()]
    }

    fn add(&mut self, entry: &Entry<Group>, piece: Piece, in_line_with_last: bool) {
        let member = self.members.len();
        self.members.push(entry.index);
        if in_line_with_last && self.all.last_mut().is_some_and(|last| last.absorb(piece)) {
            return;
        }
        let Rect { min, max } = piece.bounds();
        let piece = if entry.axis.is_some() { Piece::Straight(Segment::new(min, max)) } else { piece };
        self.all.push(Stroke { group: entry.group, piece, axis: entry.axis, members: member..member + 1 });
    }
}

impl<Group> Entry<Group> {
    fn new(group: Group, piece: Piece, index: usize) -> Self {
        let Rect { min, max } = piece.bounds();
        let axis = if let Piece::Straight(segment) = piece { segment.axis() } else { None };
        let (line, start) = match axis {
            Some(axis) => (axis.other().of(min), axis.of(min)),
            // Any two numbers will do that bring equal pieces together.
            None => (min.x + max.x, min.y + max.y),
        };
        Self { group, axis, line, start, index }
    }
}

impl<Group> Stroke<Group> {
    /// Takes in a piece that starts no earlier on the same line, if it leaves no gap.
    fn absorb(&mut self, piece: Piece) -> bool {
        let absorbed = match (self.axis, &mut self.piece) {
            (Some(axis), Piece::Straight(Segment { end, .. })) => {
                let Rect { min, max } = piece.bounds();
                let adjoins = axis.of(min) <= axis.of(*end) + TOLERANCE;
                if adjoins && axis.of(max) > axis.of(*end) {
                    *end = if axis == Axis::X { Point::new(max.x, end.y) } else { Point::new(end.x, max.y) };
                }
                adjoins
            }
            _ => self.piece.bounds() == piece.bounds() && self.piece.runs_along(piece),
        };
        self.members.end += usize::from(absorbed);
        absorbed
    }
}
