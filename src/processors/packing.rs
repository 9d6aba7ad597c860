//! Packs the boxes of connected components into a small area of about the wanted aspect ratio.
//!
//! The largest go first, and a few widths are tried. They are set in rows, as in KLay Layered, since that
//! looks tidiest. Departure: if it saves a good deal of area, each goes to the highest place on the skyline
//! that it fits instead, so that small components fill the room beside tall ones.

use std::cmp::Reverse;

use crate::collections::Ordered;
use crate::graph::{Point, Size};

/// Multiples of the width that a perfect packing would have.
const WIDTHS: [f64; 6] = [1.0, 1.15, 1.35, 1.6, 0.85, 0.7];
/// Being off the aspect ratio by a factor of two is as bad as this much more area.
const ASPECT_PENALTY: f64 = 0.2;
/// Rows are preferred until they take this much more area.
const WORTH_OF_ROWS: f64 = 1.12;

pub(crate) struct Packing {
    pub(crate) positions: Vec<Point>,
    pub(crate) size: Size,
}

impl Packing {
    fn empty(count: usize) -> Self {
        Self { positions: vec![Point::default(); count], size: Size::default() }
    }

    fn put(&mut self, index: usize, at: Point, size: Size) {
        self.positions[index] = at;
        self.size =
            Size::new(self.size.width.max(at.x + size.width), self.size.height.max(at.y + size.height));
    }
}

pub(crate) struct Packer {
    pub(crate) spacing: f64,
    pub(crate) aspect_ratio: f64,
    /// Whether boxes are placed in the order given.
    pub(crate) keeps_order: bool,
    /// The size of something that lies above or below all boxes.
    pub(crate) header: Option<Size>,
}

impl Packer {
    pub(crate) fn pack(&self, sizes: &[Size]) -> Packing {
        if let [] | [_] = sizes {
            return Packing {
                positions: vec![Point::default(); sizes.len()],
                size: sizes.first().copied().unwrap_or_default(),
            };
        }
        let padded = |size: &Size| Size::new(size.width + self.spacing, size.height + self.spacing);
        let area = |size: Size| size.width * size.height;
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        if !self.keeps_order {
            order.sort_by_key(|&index| Reverse(Ordered(area(padded(&sizes[index])))));
        }
        let all = sizes.iter().chain(&self.header).map(padded);
        let widest = all.clone().map(|size| size.width).fold(0.0, f64::max);
        let ideal = (all.map(area).sum::<f64>() * self.aspect_ratio).sqrt();
        let mut widths: Vec<f64> = WIDTHS.iter().map(|factor| (factor * ideal).max(widest)).collect();
        widths.push(widest + padded(&sizes[order[1]]).width.min(padded(&sizes[order[0]]).width));
        widths.sort_unstable_by(f64::total_cmp);
        widths.dedup();
        let packings = widths.into_iter().flat_map(|width| {
            [
                (self.in_rows(sizes, &order, width), 1.0),
                (self.on_skyline(sizes, &order, width), WORTH_OF_ROWS),
            ]
        });
        let best = packings.min_by_key(|(packing, factor)| Ordered(factor * self.cost(packing.size)));
        best.expect("there is a width to try").0
    }

    fn cost(&self, packed: Size) -> f64 {
        let header = self.header.unwrap_or_default();
        let (width, height) =
            (packed.width.max(header.width) + self.spacing, packed.height + header.height + self.spacing);
        let deviation = width / height / self.aspect_ratio;
        width * height * (1.0 + ASPECT_PENALTY * (deviation.max(1.0 / deviation) - 1.0))
    }

    fn in_rows(&self, sizes: &[Size], order: &[usize], width: f64) -> Packing {
        let (mut packing, mut next) = (Packing::empty(sizes.len()), Point::default());
        for &index in order {
            if next.x > 0.0 && next.x + sizes[index].width + self.spacing > width {
                next = Point::new(0.0, packing.size.height + self.spacing);
            }
            packing.put(index, next, sizes[index]);
            next.x += sizes[index].width + self.spacing;
        }
        packing
    }

    fn on_skyline(&self, sizes: &[Size], order: &[usize], width: f64) -> Packing {
        let mut packing = Packing::empty(sizes.len());
        // Each point starts a level stretch, which ends at the next point.
        let mut skyline = vec![Point::default()];
        for &index in order {
            let (size, span) = (sizes[index], sizes[index].width + self.spacing);
            let under = |first: usize| {
                first
                    ..first
                        + skyline[first..].iter().take_while(|step| step.x < skyline[first].x + span).count()
            };
            let fitting =
                (0..skyline.len()).take_while(|&first| first == 0 || skyline[first].x + span <= width);
            let (mut y, mut first) = (f64::INFINITY, 0);
            for candidate in fitting {
                if skyline[candidate].y < y {
                    let top = skyline[under(candidate)].iter().map(|step| step.y).fold(0.0, f64::max);
                    (y, first) = if top < y { (top, candidate) } else { (y, first) };
                }
            }
            let (covered, x) = (under(first), skyline[first].x);
            let rest = Point::new(x + span, skyline[covered.end.max(first + 1) - 1].y);
            let rest = skyline.get(covered.end).is_none_or(|next| next.x > rest.x).then_some(rest);
            skyline.splice(covered, [Point::new(x, y + size.height + self.spacing)].into_iter().chain(rest));
            skyline.dedup_by_key(|step| step.y);
            packing.put(index, Point::new(x, y), size);
        }
        packing
    }
}
