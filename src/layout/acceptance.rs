//! The last step of verification: the checker's judgement of the finished drawing.

use std::collections::HashSet;

use crate::arena::Id;
use crate::check;
use crate::conflict::{Conflict, ConflictKind};
use crate::error::LayoutError;
use crate::graph::{Element, Graph};
use crate::layered::{PieceId, SiteId, Wiring};

/// Fails on the violations that no conflict explains.
pub(super) fn check_drawing(
    drawing: &Graph,
    input: &Graph,
    wiring: &Wiring,
    conflicts: &[Conflict],
) -> Result<(), LayoutError> {
    let mut violations = check::check(drawing, Some(input));
    if !violations.is_empty() {
        let excused = excused_by(conflicts, drawing, wiring);
        violations.retain(|violation| !violation.elements.iter().any(|element| excused.contains(element)));
    }
    if violations.is_empty() { Ok(()) } else { Err(LayoutError::Drawing { violations }) }
}

/// The elements in a conflict, the edges of the nets at its ports, and the labels of a misplaced port,
/// which cannot be both next to it and on its side.
fn excused_by(conflicts: &[Conflict], graph: &Graph, wiring: &Wiring) -> HashSet<Element> {
    let sites: HashSet<SiteId> = conflicts.iter().flat_map(|conflict| &conflict.sites).copied().collect();
    let is_affected = |piece: usize| {
        let piece = &wiring.pieces[PieceId::new(piece)];
        sites.contains(&piece.source) || sites.contains(&piece.target)
    };
    let affected = wiring.wires.iter().filter(|wire| wire.pieces.clone().any(is_affected));
    let nets: HashSet<usize> = affected.map(|wire| wire.net).collect();
    let edges =
        wiring.wires.iter().filter(|wire| nets.contains(&wire.net)).map(|wire| Element::Edge(wire.edge));
    let misplaced = conflicts.iter().filter(|conflict| conflict.kind == ConflictKind::MisplacedPort);
    let ports = misplaced.flat_map(|conflict| &conflict.sites).filter_map(|&site| wiring.sites[site].port);
    let labels = ports.flat_map(|port| graph[port].labels()).map(|&label| Element::Label(label));
    conflicts.iter().flat_map(|conflict| &conflict.elements).copied().chain(edges).chain(labels).collect()
}
