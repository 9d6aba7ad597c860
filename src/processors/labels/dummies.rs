//! Label dummies: made after layering, and sized once their labels have a side.
//!
//! Departure from Carstens, who inserts them before layering and then switches them to the middle of
//! their edge: layering only lengthens the edge by a layer for each, and the dummy is made in the middle
//! at once. The result is the same.

use crate::arena::Id;
use crate::collections::Groups;
use crate::graph::Point;
use crate::graph::options::{EdgeLabelPlacement, Side};
use crate::layered::{BoxId, EdgeLabel, Kind, LGraph, LabelSide, Level, Link, Seat, Subject};

fn edge_labels(graph: &LGraph) -> impl Iterator<Item = (BoxId, EdgeLabel)> + Clone {
    graph.labels.iter().filter_map(|(id, stack)| match stack.subject {
        Subject::Edge(label) => Some((id, label)),
        _ => None,
    })
}

pub(crate) fn insert(graph: &mut LGraph, _: &Level) {
    let seated = edge_labels(graph).filter(|(_, label)| label.seat == Seat::Dummy);
    let mut by_edge =
        Groups::new(graph.edges.len(), seated.map(|(id, label)| (label.edge.index(), (id, label.place))));
    let mut widths = vec![0.0_f64; graph.layers.len()];
    graph.nodes.values().for_each(|node| widths[node.layer] = widths[node.layer].max(node.size.width));
    graph.rewrite_chains(|graph, edge, chain, links| {
        let (stacks, [link]) = (&mut by_edge[edge.index()], chain) else { return };
        let first_place =
            if graph[edge].reversed { EdgeLabelPlacement::Head } else { EdgeLabelPlacement::Tail };
        if graph[edge].reversed {
            stacks.reverse();
        }
        let (start, end) = (graph.node_of(link.from).layer, graph.node_of(link.to).layer);
        // Within one layer, the edge winds through its labels from the side where it starts.
        let starts_east = graph[link.from].side == Side::East
            || (graph[link.from].side != Side::West && graph[link.to].side == Side::West);
        let mut entry = if start == end && starts_east { Side::East } else { Side::West };
        let mut from = link.from;
        for (index, &(id, place)) in stacks.iter().enumerate() {
            let (earliest, latest) = (start + 1 + index, (end + index).saturating_sub(stacks.len()));
            let layer = match place {
                _ if start == end => start,
                EdgeLabelPlacement::Center => {
                    let (early, late) = ((start + end) / 2, (start + end).div_ceil(2));
                    let wider = if widths[late] > widths[early] { late } else { early };
                    wider.clamp(earliest, latest.max(earliest))
                }
                _ if place == first_place => earliest,
                _ => latest,
            };
            widths[layer] = widths[layer].max(graph[id].size.width);
            let dummy = graph.add_dummy(Kind::Label(id), layer);
            graph[id].holder = dummy;
            links.push(Link::new(edge, from, graph.dummy_port(dummy, entry)));
            from = graph.dummy_port(dummy, entry.opposite());
            entry = if start == end { entry.opposite() } else { entry };
        }
        links.push(Link::new(edge, from, link.to));
    });
}

/// Makes the labels of dummies and bars part of their margins.
pub(crate) fn reserve_room(graph: &mut LGraph, level: &Level) {
    for (id, label) in edge_labels(graph).collect::<Vec<_>>() {
        let (size, edge) = (graph[id].size, graph[label.edge].clone());
        let (dummy, x, side) = match (label.seat, edge.bars[0]) {
            (Seat::Dummy, _) => {
                let (dummy, east) = (graph[id].holder, graph.dummy_port(graph[id].holder, Side::East));
                graph[dummy].size.width = size.width;
                graph[east].position.x = size.width;
                graph[east].anchor.x = size.width;
                (dummy, 0.0, label.side)
            }
            (Seat::Bar, Some(bar)) => {
                let x = graph[edge.source].anchor.x.midpoint(graph[edge.target].anchor.x) - size.width / 2.0;
                let (host, side) = (graph[edge.source].node, graph[edge.source].side);
                let host = &mut graph[host];
                host.margin.left = host.margin.left.max(-x);
                host.margin.right = host.margin.right.max(x + size.width - host.size.width);
                (bar, x, if side == Side::North { LabelSide::Up } else { LabelSide::Down })
            }
            _ => continue,
        };
        let y = match side {
            _ if label.inline => -size.height / 2.0,
            LabelSide::Up => -size.height - level.spacing.edge_label,
            LabelSide::Down => level.spacing.edge_label,
        };
        (graph[dummy].margin.top, graph[dummy].margin.bottom) = ((-y).max(0.0), (y + size.height).max(0.0));
        let stack = &mut graph[id];
        (stack.holder, stack.position, stack.subject) =
            (dummy, Point::new(x, y), Subject::Edge(EdgeLabel { side, ..label }));
    }
}
