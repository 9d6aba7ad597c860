//! The four layout directions, reduced to one.
//!
//! Working coordinates flow to the right. They become the user's by mirroring x (for `LEFT` and `UP`)
//! and then swapping the axes (for `DOWN` and `UP`). So the first node of a layer is always the top or
//! left one.

use crate::graph::options::{Align, Direction, Side};
use crate::graph::{Insets, Point, Rect, Size};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Axes {
    mirrored: bool,
    swapped: bool,
}

impl Axes {
    pub(crate) fn new(direction: Direction) -> Self {
        Self {
            mirrored: matches!(direction, Direction::Left | Direction::Up),
            swapped: matches!(direction, Direction::Down | Direction::Up),
        }
    }

    /// A size in the other coordinates, either way.
    pub(crate) fn size(self, size: Size) -> Size {
        if self.swapped { Size::new(size.height, size.width) } else { size }
    }

    /// A working point within something of the working size `within`, for the user.
    pub(crate) fn user_point(self, point: Point, within: Size) -> Point {
        self.swap(self.mirror(point, within))
    }

    /// A user's point within something of the working size `within`.
    pub(crate) fn working_point(self, point: Point, within: Size) -> Point {
        self.mirror(self.swap(point), within)
    }

    pub(crate) fn user_rect(self, rect: Rect, within: Size) -> Rect {
        Rect::spanning(self.user_point(rect.min, within), self.user_point(rect.max, within))
    }

    pub(crate) fn working_rect(self, rect: Rect, within: Size) -> Rect {
        Rect::spanning(self.working_point(rect.min, within), self.working_point(rect.max, within))
    }

    pub(crate) fn user_side(self, side: Side) -> Side {
        self.swap_side(self.mirror_side(side))
    }

    pub(crate) fn working_side(self, side: Side) -> Side {
        self.mirror_side(self.swap_side(side))
    }

    pub(crate) fn working_insets(self, insets: Insets) -> Insets {
        Insets::from_fn(|side| insets.at(self.user_side(side)))
    }

    /// The user's horizontal and vertical alignment as working ones.
    pub(crate) fn working_alignment(self, horizontal: Align, vertical: Align) -> (Align, Align) {
        let (x, y) = if self.swapped { (vertical, horizontal) } else { (horizontal, vertical) };
        (x.mirrored_if(self.mirrored), y)
    }

    /// Whether working coordinates along a working side run against the user's.
    pub(crate) fn runs_backward(self, side: Side) -> bool {
        self.mirrored && side.is_horizontal()
    }

    /// Whether working coordinates along a working side rise in the user's clockwise order.
    pub(crate) fn runs_clockwise(self, side: Side) -> bool {
        matches!(self.user_side(side), Side::North | Side::East) != self.runs_backward(side)
    }

    /// Where something of `length` starts along a working side, in the other coordinates, either way.
    pub(crate) fn along(self, side: Side, start: f64, length: f64, within: Size) -> f64 {
        if self.runs_backward(side) { side.length(within) - start - length } else { start }
    }

    fn mirror(self, point: Point, within: Size) -> Point {
        if self.mirrored { Point::new(within.width - point.x, point.y) } else { point }
    }

    fn swap(self, point: Point) -> Point {
        if self.swapped { Point::new(point.y, point.x) } else { point }
    }

    fn mirror_side(self, side: Side) -> Side {
        if self.mirrored && !side.is_horizontal() { side.opposite() } else { side }
    }

    fn swap_side(self, side: Side) -> Side {
        match side {
            _ if !self.swapped => side,
            Side::North => Side::West,
            Side::West => Side::North,
            Side::South => Side::East,
            Side::East => Side::South,
        }
    }
}
