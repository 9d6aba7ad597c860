//! Cuts that the order variables cannot escape by all being one half.
//!
//! Agreements pass a truth value from literal to literal. If a chain of them leads from a literal
//! to its own negation, one of them must fail. These are the odd-cycle inequalities of maximum cut,
//! and a violated one is a path shorter than 1 when each agreement is as long as its variable.

use super::crossings::Agreement;
use crate::budget::{Budget, Stop};
use crate::shortest_path::Network;
use crate::solver::{Literal, Point, Row, Sum, Var};

/// The two nodes of the network for the variable or group with this index: itself, and its negation.
fn node(index: usize, negated: bool) -> usize {
    2 * index + usize::from(negated)
}

pub(super) fn cuts(
    agreements: &[Agreement],
    var_count: usize,
    point: &Point,
    budget: &mut Budget,
) -> Result<Vec<Row>, Stop> {
    // A cycle through an integral variable is already implied by the agreements' own rows.
    let fractional =
        |literal: &Literal| Some((literal.var.filter(|&var| point.is_fractional(var))?, literal.negated));
    let groups = agreements
        .iter()
        .flat_map(|agreement| agreement.groups.iter().map(|group| (agreement.crossed, group)));
    let mut network: Network<(Var, Var)> = Network::new(2 * (var_count + groups.clone().count()));
    let mut is_pending = vec![false; var_count];
    for (hub, (crossed, group)) in (var_count..).zip(groups) {
        for (var, negated) in group.iter().filter_map(fractional) {
            is_pending[var.index()] = true;
            for flipped in [false, true] {
                let (literal, hub) = (node(var.index(), negated != flipped), node(hub, flipped));
                network.add_arc(literal, hub, point[crossed], (var, crossed));
                network.add_arc(hub, literal, 0.0, (var, crossed));
            }
        }
    }
    budget.spend(var_count)?;

    let mut cuts = Vec::new();
    for index in 0..var_count {
        if !is_pending[index] {
            continue;
        }
        let Some(path) = network.short_path(node(index, false), node(index, true), budget)? else {
            network.close(node(index, false));
            network.close(node(index, true));
            continue;
        };
        // Starting elsewhere on this cycle would mostly find it again.
        path.iter().for_each(|(var, _)| is_pending[var.index()] = false);
        let mut crossed: Vec<Var> = path.into_iter().map(|(_, crossed)| crossed).collect();
        crossed.sort_unstable();
        crossed.dedup();
        cuts.push(Sum::of(crossed).at_least(1.0));
    }
    Ok(cuts)
}
