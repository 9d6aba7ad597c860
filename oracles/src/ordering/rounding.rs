//! Rounds the order variables of a relaxed point in step with each other.
//!
//! Near the optimum the relaxation knows well which crossings occur, but leaves most order
//! variables at one half. So decisions spread from literal to literal along agreements, those least
//! likely to be crossed first, as in Prim's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::crossings::Agreement;
use crate::solver::{Literal, Point, Var};

/// Makes `literal` true, unless a proposal with less doubt comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Proposal {
    doubt: u32,
    literal: Literal,
}

/// `doubt` runs from 0 to 1.
fn propose(literal: Literal, doubt: f64) -> Reverse<Proposal> {
    Reverse(Proposal { doubt: (doubt * 1000.0).round() as u32, literal })
}

/// `point`, with every variable that occurs in an agreement at 0 or 1. Integral values stay.
pub(super) fn round(agreements: &[Agreement], var_count: usize, point: &Point) -> Point {
    let mut groups_of: Vec<Vec<(Var, &[Literal])>> = vec![Vec::new(); var_count];
    let mut proposals = BinaryHeap::new();
    let is_fractional = |literal: &&Literal| literal.var.is_some_and(|var| point.is_fractional(var));
    for agreement in agreements {
        for group in
            agreement.groups.iter().filter(|group| group.iter().any(|literal| is_fractional(&literal)))
        {
            for var in group.iter().filter_map(|literal| literal.var) {
                if groups_of[var.index()].is_empty() {
                    let likely = if point[var] > 0.5 { Literal::of(var) } else { !Literal::of(var) };
                    proposals.push(propose(likely, 2.0 * point.truth(!likely)));
                }
                groups_of[var.index()].push((agreement.crossed, group));
            }
        }
    }

    let mut rounded = point.clone();
    let mut is_decided = vec![false; var_count];
    while let Some(Reverse(Proposal { literal, .. })) = proposals.pop() {
        let Some(var) = literal.var.filter(|var| !is_decided[var.index()]) else { continue };
        is_decided[var.index()] = true;
        rounded.set(var, f64::from(!literal.negated));
        for &(crossed, group) in &groups_of[var.index()] {
            let are_true = group.contains(&literal);
            for &other in group.iter().filter(is_fractional) {
                if other.var.is_some_and(|var| !is_decided[var.index()]) {
                    proposals.push(propose(if are_true { other } else { !other }, point[crossed]));
                }
            }
        }
    }
    rounded
}
