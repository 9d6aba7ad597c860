//! Runs the cases, and keeps a line of results for each and the smallest failure of each kind.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use layerproof::Layout;
use layerproof::conformance::generator::Feature;
use layerproof::format::options::require_layered;
use layerproof::graph::Graph;

use super::accepted::Accepted;
use super::cases::{Case, Source};
use super::engine::{Engine, Trial};
use super::fault::{Fault, Kind};
use super::quality::Comparison;
use super::scope::features_of;
use crate::cli::shared::{Failure, Jobs, Status, failure_of};

/// How one case went.
#[derive(Default)]
pub struct Outcome {
    pub case: String,
    /// Why the engine was not asked.
    pub skipped: Option<String>,
    /// The graph's features, if the engine gave a drawing of it.
    pub drawn_with: Option<Vec<Feature>>,
    /// The first fault of each kind.
    pub new: Vec<Fault>,
    pub accepted: Vec<Fault>,
    /// What is accepted of this case, but did not happen.
    pub mended: Vec<Kind>,
    /// Only a valid drawing is measured.
    pub quality: Option<Comparison>,
    pub time: Duration,
}

impl Outcome {
    pub fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.new.iter().chain(&self.accepted)
    }
}

/// The case that stands for a kind of fault.
#[derive(Clone)]
pub struct Witness {
    pub case: String,
    pub is_accepted: bool,
    pub trial: Arc<Trial>,
}

impl Witness {
    /// The least is the best: a new fault, in a small graph.
    fn rank(&self) -> (bool, usize, &str) {
        let graph = &self.trial.graph;
        let size = graph.nodes().len() + graph.ports().len() + graph.edges().len() + graph.labels().len();
        (self.is_accepted, size, &self.case)
    }
}

#[derive(Default)]
pub struct Campaign {
    /// In the order of the cases.
    pub outcomes: Vec<Outcome>,
    pub witnesses: BTreeMap<Kind, Witness>,
}

impl Campaign {
    /// The status tells of trouble that is not the engine's, such as a corpus file that cannot be read.
    pub fn run(
        engine: &Engine,
        cases: &[Case],
        features: &[Feature],
        accepted: &Accepted,
        jobs: &Jobs,
    ) -> Result<(Self, Status), Failure> {
        let shared = Mutex::new(Self::default());
        let status = jobs.run(cases, |case, _| {
            let (outcome, trial) = run_case(engine, case, features, accepted)?;
            shared.lock().unwrap_or_else(PoisonError::into_inner).add(outcome, trial);
            Ok(())
        })?;
        let mut campaign = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
        let places: BTreeMap<&str, usize> = cases.iter().map(|case| case.name.as_str()).zip(0..).collect();
        campaign.outcomes.sort_by_cached_key(|outcome| places[outcome.case.as_str()]);
        Ok((campaign, status))
    }

    pub fn has_new_faults(&self) -> bool {
        self.witnesses.values().any(|witness| !witness.is_accepted)
    }

    fn add(&mut self, outcome: Outcome, trial: Option<Trial>) {
        if let Some(trial) = trial.map(Arc::new) {
            for (faults, is_accepted) in [(&outcome.new, false), (&outcome.accepted, true)] {
                for fault in faults {
                    let witness = Witness { case: outcome.case.clone(), is_accepted, trial: trial.clone() };
                    if self.witnesses.get(&fault.kind).is_none_or(|best| witness.rank() < best.rank()) {
                        self.witnesses.insert(fault.kind, witness);
                    }
                }
            }
        }
        self.outcomes.push(outcome);
    }
}

fn run_case(
    engine: &Engine,
    case: &Case,
    claimed: &[Feature],
    accepted: &Accepted,
) -> Result<(Outcome, Option<Trial>), Failure> {
    let mut outcome = Outcome { case: case.name.clone(), ..Outcome::default() };
    let graph = case.graph(claimed)?;
    let features = features_of(&graph);
    outcome.skipped = match features.iter().find(|feature| !claimed.contains(feature)) {
        Some(feature) => Some(format!("needs the feature {feature}")),
        None if matches!(case.source, Source::File(_)) => objection_to(&graph)?,
        None => None,
    };
    if outcome.skipped.is_some() {
        return Ok((outcome, None));
    }

    let start = Instant::now();
    let trial = engine.try_graph(graph)?;
    outcome.time = start.elapsed();
    let first_of_each = trial.faults.chunk_by(|a, b| a.kind == b.kind).map(|faults| faults[0].clone());
    (outcome.accepted, outcome.new) =
        first_of_each.partition(|fault| accepted.covers(fault.kind, &case.name));
    if let Some(drawing) = &trial.drawing {
        outcome.drawn_with = Some(features);
        outcome.mended = accepted.listed_for(&case.name);
        outcome.mended.retain(|&kind| trial.faults_of(kind).next().is_none());
        if trial.faults.is_empty() {
            outcome.quality = Some(Comparison::new(drawing, &our_drawing(&trial.graph)?.0));
        }
    }
    Ok((outcome, Some(trial)))
}

/// Why no engine could be blamed for its drawing of a graph from a file.
fn objection_to(graph: &Graph) -> Result<Option<String>, Failure> {
    if let Err(error) = require_layered(graph) {
        return Ok(Some(error.message().to_owned()));
    }
    let (_, report) = our_drawing(graph)?;
    Ok(report.conflicts.first().map(|conflict| format!("its constraints conflict: {conflict}")))
}

pub fn our_drawing(graph: &Graph) -> Result<(Graph, layerproof::Report), Failure> {
    let mut drawing = graph.clone();
    let report = Layout::new().run(&mut drawing).map_err(|error| failure_of(&error))?;
    Ok((drawing, report))
}
