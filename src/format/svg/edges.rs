//! Edges, with their arrowheads and junction points.

use super::Scene;
use super::canvas::{Canvas, INK, polygon, push_command};
use crate::arena::Arena;
use crate::format::hierarchy::inherit;
use crate::graph::options::{EdgeRouting, HierarchyHandling};
use crate::graph::{Edge, Graph, NodeId, Point, Rect, Section};

const ARROW_LENGTH: f64 = 6.0;
const ARROW_HALF_WIDTH: f64 = 2.4;
const JUNCTION_RADIUS: f64 = 2.2;

pub(super) fn draw(scene: &Scene<'_>, canvas: &mut Canvas) {
    let routing = routing_styles(scene.graph);
    let mut arrowheads = Vec::new();
    canvas.group(
        format_args!(r#"class="edges" fill="none" stroke="{INK}" stroke-linejoin="round""#),
        |canvas| {
            for (_, edge) in scene.graph.edges() {
                let is_spline = routing[edge.container] == Some(EdgeRouting::Splines);
                let is_remark =
                    edge.ends().any(|end| scene.graph[scene.graph.node_at(end)].options.comment_box);
                let mut data = String::new();
                for section in &edge.sections {
                    let origin = scene.origins[edge.container];
                    let mut points: Vec<Point> = section.points.iter().map(|&point| point + origin).collect();
                    points.iter().for_each(|&point| canvas.cover(Rect::spanning(point, point)));
                    if !is_remark && reaches_target(edge, section) {
                        arrowheads.extend(take_arrowhead(&mut points, is_spline));
                    }
                    push_path(&mut data, &points, is_spline);
                }
                if !data.is_empty() {
                    canvas.path(&data, if is_remark { r#" stroke-dasharray="2 2""# } else { "" }, &edge.id);
                }
            }
        },
    );
    canvas.group(format_args!(r#"class="arrowheads" fill="{INK}""#), |canvas| {
        for corners in arrowheads {
            canvas.line(format_args!(r#"<path d="{}"/>"#, polygon(&corners)));
        }
    });
    canvas.group(format_args!(r#"class="junctions" fill="{INK}""#), |canvas| {
        for (_, edge) in scene.graph.edges() {
            for &point in &edge.junction_points {
                canvas.dot(point + scene.origins[edge.container], JUNCTION_RADIUS);
            }
        }
    });
}

/// The style of the edges in each node. A level that is laid out with its parent inherits it.
fn routing_styles(graph: &Graph) -> Arena<NodeId, Option<EdgeRouting>> {
    let styles = inherit(graph, (None, false), |(above, is_included), node| {
        let options = graph[node].layout_options();
        let includes_children = match options.hierarchy_handling {
            HierarchyHandling::Inherit => is_included,
            handling => handling == HierarchyHandling::IncludeChildren,
        };
        (options.edge_routing.or(above.filter(|_| is_included && includes_children)), includes_children)
    });
    styles.values().map(|&(routing, _)| routing).collect()
}

/// Whether the section ends at a target, and not where another section goes on.
fn reaches_target(edge: &Edge, section: &Section) -> bool {
    section.target.is_some()
        || edge.sections.len() == 1
        || edge.sections.iter().all(|next| next.points.first() != section.points.last())
}

/// The corners of the arrowhead. The path is shortened to end inside it, which keeps the tip sharp.
fn take_arrowhead(points: &mut [Point], is_spline: bool) -> Option<[Point; 3]> {
    let (tip, earlier) = points.split_last_mut()?;
    let (approach, reach) = earlier.iter().rev().find_map(|&point| {
        let step = *tip - point;
        let length = (step.x * step.x + step.y * step.y).sqrt();
        (length > 0.01).then_some((Point::new(step.x / length, step.y / length), length))
    })?;
    let along = |distance: f64| Point::new(approach.x * distance, approach.y * distance);
    let across = Point::new(-approach.y * ARROW_HALF_WIDTH, approach.x * ARROW_HALF_WIDTH);
    let base = *tip - along(ARROW_LENGTH);
    let corners = [*tip, base + across, base - across];
    if !is_spline {
        *tip = *tip - along(reach.min(ARROW_LENGTH / 2.0));
    }
    Some(corners)
}

fn push_path(data: &mut String, points: &[Point], is_spline: bool) {
    let Some((&start, rest)) = points.split_first() else { return };
    push_command(data, 'M', &[start]);
    // ELK ends a spline whose points do not come out even with a curve of lower degree.
    for piece in rest.chunks(if is_spline { 3 } else { 1 }) {
        push_command(data, ['L', 'Q', 'C'][piece.len() - 1], piece);
    }
}
