//! The entry point: lays a graph out, and verifies the result on request.

use std::collections::HashSet;
use std::fmt;

use crate::arena::Id;
use crate::check;
use crate::conflict::{Conflict, ConflictKind};
use crate::error::LayoutError;
use crate::graph::{Element, Graph, NodeId, Owner, Point};
use crate::invariants::Verifier;
use crate::layered::Wiring;
use crate::pipeline::{Driver, Observer, Review};
use crate::strategy::{Phase, Strategy};
use crate::validation;

/// Lays out graphs. How a graph is drawn is up to its own [options](crate::graph::options).
#[derive(Clone, Debug)]
pub struct Layout {
    verify: bool,
    exact_work: u64,
}

impl Default for Layout {
    fn default() -> Self {
        Self { verify: false, exact_work: Self::DEFAULT_EXACT_WORK }
    }
}

/// What there is to say about a finished layout.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Where the input's own constraints contradict each other. If there are none, the drawing is valid.
    pub conflicts: Vec<Conflict>,
    /// Where an `EXACT` strategy had to stop early. If there are none, each one's answer is proven optimal.
    pub notes: Vec<Note>,
}

/// Says that an `EXACT` strategy went on with a valid answer that may not be the best.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Whose strategy it is.
    pub phase: Phase,
    /// Which limit it met, and what is known about the optimum.
    pub message: String,
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl Layout {
    /// The default for [`exact_work`](Self::exact_work): some seconds' worth.
    pub const DEFAULT_EXACT_WORK: u64 = 200_000_000;

    /// Layout without verification.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether every invariant in force is checked after every processor, and the drawing at the end.
    #[must_use]
    pub fn verify(mut self, verify: bool) -> Self {
        self.verify = verify;
        self
    }

    /// How many counted steps an `EXACT` strategy may spend on one task, such as ordering one component.
    #[must_use]
    pub fn exact_work(mut self, steps: u64) -> Self {
        self.exact_work = steps;
        self
    }

    /// Gives every element of the graph its position, and every edge its route.
    ///
    /// # Errors
    ///
    /// If the graph has an impossible value, if verification finds a violation, or if an `EXACT` strategy
    /// fails. The graph may then be partly laid out.
    pub fn run(&self, graph: &mut Graph) -> Result<Report, LayoutError> {
        self.run_observed(graph, None, None)
    }

    /// Like [`run`](Self::run), but `strategy` has the last word in every phase. Such a run is always
    /// verified, so a wrong answer is reported at the phase that gave it.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run), and if the strategy fails.
    pub fn run_with(&self, graph: &mut Graph, strategy: &mut dyn Strategy) -> Result<Report, LayoutError> {
        self.clone().verify(true).run_observed(graph, Some(strategy), None)
    }

    pub(crate) fn run_observed(
        &self,
        graph: &mut Graph,
        strategy: Option<&mut dyn Strategy>,
        observer: Option<&mut dyn Observer>,
    ) -> Result<Report, LayoutError> {
        validation::validate(graph)?;
        let input = self.verify.then(|| graph.clone());
        let mut wiring = Wiring::new(graph);
        let mut verifier = self.verify.then(Verifier::default);
        let mut observers: Vec<&mut dyn Observer> = Vec::new();
        observers.extend(observer.map(|observer| observer as &mut dyn Observer));
        observers.extend(verifier.as_mut().map(|verifier| verifier as &mut dyn Observer));
        #[cfg(feature = "oracles")]
        let mut oracles = crate::optimality::Exact::strategy(self.exact_work);
        #[cfg(feature = "oracles")]
        let exact = Some(&mut oracles as &mut dyn Strategy);
        #[cfg(not(feature = "oracles"))]
        let exact = None;
        let review = Review { exact, custom: strategy.map(|strategy| strategy as &mut dyn Strategy) };
        let conflicts = Driver::new(&wiring, review, &mut observers).lay_out(graph, &mut wiring)?;
        place_the_rest(graph, &wiring);
        if let Some(input) = input {
            check_drawing(graph, &input, &wiring, &conflicts)?;
        }
        #[cfg(feature = "oracles")]
        let notes = oracles.0.notes;
        #[cfg(not(feature = "oracles"))]
        let notes = Vec::new();
        Ok(Report { conflicts, notes })
    }
}

/// The root, and labels that the layout does not move, lie at the origin unless the input says otherwise.
fn place_the_rest(graph: &mut Graph, wiring: &Wiring) {
    graph[NodeId::ROOT].position.get_or_insert_default();
    for id in graph.labels.ids() {
        let takes_part = match graph[id].owner() {
            Owner::Node(node) => wiring.nodes[node].laid_out,
            Owner::Port(port) => wiring.nodes[graph[port].node()].laid_out && !graph[port].options.no_layout,
            Owner::Edge(_) => false,
        };
        if takes_part && !graph[id].options.no_layout {
            graph[id].position.get_or_insert(Point::default());
        }
    }
}

/// A violation is expected only of the elements in a conflict, of the nets at its ports, and of the labels
/// of a misplaced port, which cannot be both next to it and on its side.
fn check_drawing(
    drawing: &Graph,
    input: &Graph,
    wiring: &Wiring,
    conflicts: &[Conflict],
) -> Result<(), LayoutError> {
    let mut violations = check::check(drawing, Some(input));
    if !violations.is_empty() {
        let mut excused: HashSet<Element> =
            conflicts.iter().flat_map(|conflict| conflict.elements.iter().copied()).collect();
        let misplaced = conflicts.iter().filter(|conflict| conflict.kind == ConflictKind::MisplacedPort);
        let ports =
            misplaced.flat_map(|conflict| &conflict.sites).filter_map(|&site| wiring.sites[site].port);
        excused.extend(ports.flat_map(|port| drawing[port].labels()).map(|&label| Element::Label(label)));
        let sites: HashSet<_> =
            conflicts.iter().flat_map(|conflict| conflict.sites.iter().copied()).collect();
        let is_affected = |piece: usize| {
            let piece = &wiring.pieces[Id::new(piece)];
            sites.contains(&piece.source) || sites.contains(&piece.target)
        };
        let nets: HashSet<usize> = wiring
            .wires
            .iter()
            .filter(|wire| wire.pieces.clone().any(is_affected))
            .map(|wire| wire.net)
            .collect();
        excused.extend(
            wiring.wires.iter().filter(|wire| nets.contains(&wire.net)).map(|wire| Element::Edge(wire.edge)),
        );
        violations.retain(|violation| !violation.elements.iter().any(|element| excused.contains(element)));
    }
    if violations.is_empty() { Ok(()) } else { Err(LayoutError::Drawing { violations }) }
}
