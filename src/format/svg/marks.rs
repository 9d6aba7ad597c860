//! Numbered red frames on a drawing, and their legend below it.

use super::canvas::Canvas;
use crate::format::typesetting::{FONT_SIZE, LINE_HEIGHT, estimate};
use crate::graph::{Point, Rect, Size};

const RED: &str = "#d11a2a";

/// Between an area and its frame, so that a point or a line can be framed too.
const CLEARANCE: f64 = 3.0;

/// A viewer that lacks our fonts falls back on one that may be wider by this factor.
const WIDEST_FONT: f64 = 1.2;

pub(super) struct Mark {
    pub(super) area: Option<Rect>,
    pub(super) text: String,
}

pub(super) fn draw(marks: &[Mark], canvas: &mut Canvas) {
    if marks.is_empty() {
        return;
    }
    canvas.group(format_args!(r#"class="marks" fill="{RED}""#), |canvas| {
        let frame_style = format!(r#" fill-opacity="0.15" stroke="{RED}" stroke-width="1.5""#);
        for (number, mark) in (1..).zip(marks) {
            let Some(frame) = mark.area.map(|area| area.grown(CLEARANCE)) else { continue };
            canvas.rect(frame, &frame_style, &mark.text);
            draw_line(&format!("{number}"), frame.min - Point::new(0.0, LINE_HEIGHT), canvas);
        }
        let mut corner = Point::new(canvas.covered().min.x + CLEARANCE, canvas.covered().max.y + CLEARANCE);
        for (number, mark) in (1..).zip(marks) {
            draw_line(&format!("{number}. {}", mark.text), corner, canvas);
            corner.y += LINE_HEIGHT;
        }
    });
}

fn draw_line(text: &str, corner: Point, canvas: &mut Canvas) {
    let size = estimate(text);
    canvas.cover(Rect::at(corner, Size::new(WIDEST_FONT * size.width, size.height)));
    canvas.text(corner + Point::new(0.0, LINE_HEIGHT / 2.0), FONT_SIZE, text);
}
