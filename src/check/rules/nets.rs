//! Two nets meet only where they cross.
//!
//! If two lines meet in any other way, be it along a stretch or in a point, then a corner of one lies
//! on the other. So it is enough to ask which strokes pass through each corner, and crossings, of
//! which there may be millions, are never looked at. The strokes of the corner's own net tell
//! whether it is a junction.

use super::junctions::{self, Branching};
use super::{Report, Rule, Scene};
use crate::check::geometry::{Piece, TOLERANCE, coincide, meeting, spot};
use crate::check::scene::{Corner, Net};
use crate::check::strokes::Strokes;
use crate::check::sweep::pairs_between;
use crate::graph::options::EdgeRouting;
use crate::graph::{EdgeId, NodeId, Point, Rect};

/// The edges of one net that have the same home. They are routed together.
pub(super) type Bundle = (Net, NodeId);

/// A point at which a bundle has corners.
pub(super) struct Site {
    pub(super) bundle: Bundle,
    /// One of those corners; a bend if any is.
    pub(super) corner: Corner,
}

pub(in crate::check) fn check(scene: &Scene, report: &mut Report) {
    let routes = &scene.routes;
    let strokes = Strokes::new(&routes.pieces, |piece| bundle_of(scene, routes.owners[piece]));
    let sites = find_sites(scene);
    let spots: Vec<_> = sites.iter().map(|site| spot(site.corner.at)).collect();
    let (probes, probed): (Vec<_>, Vec<_>) =
        strokes.all.iter().flat_map(|stroke| probes(stroke.piece).map(move |probe| (probe, stroke))).unzip();

    let mut branchings = vec![Branching::default(); sites.len()];
    let mut is_complete = true;
    pairs_between(&spots, &probes, |index, probe| {
        let (site, stroke) = (&sites[index], probed[probe]);
        if passes_through(stroke.piece, site.corner.at) {
            if stroke.group.0 == site.bundle.0 {
                branchings[index].add(site, stroke);
            } else {
                report_contact(scene, site.corner, strokes.members(stroke), report);
            }
        }
        let flow = report.wants_more(&[Rule::EdgeEdge, Rule::EdgeTouch]);
        is_complete = flow.is_continue();
        flow
    });
    if is_complete {
        junctions::check(scene, &sites, &branchings, report);
    }
    check_curves(scene, &strokes, report);
}

fn bundle_of(scene: &Scene, edge: EdgeId) -> Bundle {
    (scene.routes.net_of[edge], scene.route(edge).map_or(NodeId::ROOT, |route| route.home))
}

fn find_sites(scene: &Scene) -> Vec<Site> {
    let mut sites: Vec<_> = scene
        .routes
        .corners
        .iter()
        .map(|&corner| Site { bundle: bundle_of(scene, corner.edge), corner })
        .collect();
    sites.sort_by(|a, b| {
        let (p, q) = (a.corner.at, b.corner.at);
        a.bundle.cmp(&b.bundle).then(p.x.total_cmp(&q.x)).then(p.y.total_cmp(&q.y))
    });
    sites.dedup_by(|next, kept| {
        let same = next.bundle == kept.bundle && coincide(next.corner.at, kept.corner.at);
        if same && !kept.corner.is_bend {
            kept.corner = next.corner;
        }
        same
    });
    sites
}

/// Boxes that hold every point at which a corner may lie on the piece.
///
/// The box of a slanted piece is drawn in a little and its ends are added, since the many corners
/// on the border of a layer would all touch it. Curves have no corners, and are only met at their ends.
fn probes(piece: Piece) -> impl Iterator<Item = Rect> {
    let chord = piece.chord();
    let ends = [Some(spot(chord.start)), Some(spot(chord.end))];
    let boxes = match piece {
        Piece::Straight(segment) if segment.axis().is_some() => [Some(segment.bounds()), None, None],
        Piece::Straight(segment) => [Some(drawn_in(segment.bounds())), ends[0], ends[1]],
        Piece::Curved(_) => [None, ends[0], ends[1]],
    };
    boxes.into_iter().flatten()
}

fn drawn_in(rect: Rect) -> Rect {
    let size = rect.size();
    rect.grown(-(2.0 * TOLERANCE).min(size.width / 2.0).min(size.height / 2.0))
}

fn passes_through(piece: Piece, point: Point) -> bool {
    let chord = piece.chord();
    match piece {
        Piece::Straight(segment) => segment.holds(point),
        Piece::Curved(_) => coincide(chord.start, point) || coincide(chord.end, point),
    }
}

/// Names the edge among a stroke's `members` that the corner lies on, and how the two meet.
fn report_contact(scene: &Scene, corner: Corner, members: &[usize], report: &mut Report) {
    let routes = &scene.routes;
    let member = members.iter().find(|&&member| passes_through(routes.pieces[member], corner.at));
    let other = routes.owners[*member.unwrap_or(&members[0])];
    let pieces_at = |edge: EdgeId| {
        let pieces = scene.route(edge).map_or(&[][..], |route| routes.pieces_of(route));
        pieces.iter().copied().filter(move |&piece| passes_through(piece, corner.at))
    };
    let shared = pieces_at(corner.edge)
        .find_map(|own| Some((own, pieces_at(other).find(|&piece| own.runs_along(piece))?)));
    match shared {
        Some((a, b)) => {
            report.pair(Rule::EdgeEdge, corner.edge, "runs on top of", other, meeting(a.bounds(), b.bounds()))
        }
        None => report.pair(Rule::EdgeTouch, corner.edge, "touches", other, spot(corner.at)),
    }
}

/// Splines go from one piece to the next without a corner, so their overlaps need a search of their
/// own: all their pieces are merged as if they were of one net, and those that fall together are compared.
fn check_curves(scene: &Scene, strokes: &Strokes<Bundle>, report: &mut Report) {
    if scene.drawn_edges().all(|(_, route)| route.style != EdgeRouting::Splines) {
        return;
    }
    let pieces: Vec<_> = strokes.all.iter().map(|stroke| stroke.piece).collect();
    let merged = Strokes::new(&pieces, |_| ());
    let edge_of = |stroke: usize| scene.routes.owners[strokes.members(&strokes.all[stroke])[0]];
    for line in &merged.all {
        let members = merged.members(line);
        let mut farthest = members[0];
        for &next in &members[1..] {
            let (a, b) = (pieces[farthest], pieces[next]);
            if strokes.all[farthest].group.0 != strokes.all[next].group.0 && a.runs_along(b) {
                let at = meeting(a.bounds(), b.bounds());
                report.pair(Rule::EdgeEdge, edge_of(farthest), "runs on top of", edge_of(next), at);
            }
            if line.axis.is_some_and(|axis| axis.of(b.bounds().max) > axis.of(a.bounds().max)) {
                farthest = next;
            }
        }
    }
}
