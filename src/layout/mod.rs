//! The entry point: lays a graph out, and verifies the result on request.

mod acceptance;
mod report;
pub(crate) mod validation;

pub use report::{Note, Report};

use crate::conflict::Conflict;
use crate::error::LayoutError;
use crate::graph::{Graph, NodeId, Owner};
use crate::invariants::Verifier;
use crate::layered::Wiring;
use crate::pipeline::{Driver, Observer};
use crate::strategy::{Review, Strategy};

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
        let report = self.with_exact_strategy(|exact| {
            let exact = exact.map(|exact| exact as &mut dyn Strategy);
            let custom = strategy.map(|strategy| strategy as &mut dyn Strategy);
            let driver = Driver::new(&wiring, Review { exact, custom }, &mut observers);
            driver.lay_out(graph, &mut wiring)
        })?;
        place_the_rest(graph, &wiring);
        if let Some(input) = input {
            acceptance::check_drawing(graph, &input, &wiring, &report.conflicts)?;
        }
        Ok(report)
    }

    /// Lends `lay_out` the strategy that answers for `EXACT`, and adds its notes to the report.
    #[cfg(feature = "oracles")]
    fn with_exact_strategy(
        &self,
        lay_out: impl FnOnce(Option<&mut dyn Strategy>) -> Result<Vec<Conflict>, LayoutError>,
    ) -> Result<Report, LayoutError> {
        let mut exact = crate::optimality::Exact::strategy(self.exact_work);
        let conflicts = lay_out(Some(&mut exact))?;
        Ok(Report { conflicts, notes: exact.0.notes })
    }

    #[cfg(not(feature = "oracles"))]
    fn with_exact_strategy(
        &self,
        lay_out: impl FnOnce(Option<&mut dyn Strategy>) -> Result<Vec<Conflict>, LayoutError>,
    ) -> Result<Report, LayoutError> {
        Ok(Report { conflicts: lay_out(None)?, notes: Vec::new() })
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
            graph[id].position.get_or_insert_default();
        }
    }
}
