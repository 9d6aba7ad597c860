//! The results of a campaign: for the terminal, for CI and for the browser.

mod html;
mod junit;

use std::path::Path;

use layerproof::conformance::generator::Feature;

use super::Args;
use super::accepted::Accepted;
use super::campaign::{Campaign, Outcome};
use super::cases::{Case, Source};
use super::fault::Kind;
use super::findings::{Finding, write_folders};
use super::quality::{self, Comparison};
use super::scope::features_of;
use crate::cli::shared::{Failure, Table, write_file};

pub struct Report<'a> {
    args: &'a Args,
    outcomes: &'a [Outcome],
    findings: &'a [Finding],
    tallies: Vec<Tally>,
    comparisons: Vec<&'a Comparison>,
}

/// The numbers of cases for one kind of fault.
struct Tally {
    kind: Kind,
    /// For a rule, the drawings with all the features of its named case.
    tested: usize,
    new: usize,
    accepted: usize,
}

impl Tally {
    fn new(kind: Kind, named: &[Case], outcomes: &[Outcome]) -> Self {
        let count = |test: &dyn Fn(&Outcome) -> bool| outcomes.iter().filter(|outcome| test(outcome)).count();
        let own_case = named.iter().find(|case| case.name.strip_prefix("named/") == Some(kind.name()));
        let tested = match own_case.map(|case| &case.source) {
            Some(Source::Named(graph)) => {
                let needed = features_of(graph);
                let has_needed =
                    |features: &Vec<Feature>| needed.iter().all(|feature| features.contains(feature));
                count(&|outcome| {
                    outcome.drawn_with.as_ref().is_some_and(has_needed)
                        || outcome.faults().any(|fault| fault.kind == kind)
                })
            }
            _ => count(&|outcome| outcome.skipped.is_none()),
        };
        Self {
            kind,
            tested,
            new: count(&|outcome| outcome.new.iter().any(|fault| fault.kind == kind)),
            accepted: count(&|outcome| outcome.accepted.iter().any(|fault| fault.kind == kind)),
        }
    }

    fn verdict(&self) -> &'static str {
        match (self.new, self.accepted, self.tested) {
            (1.., _, _) => "fail",
            (0, 1.., _) => "accepted",
            (0, 0, 1..) => "pass",
            (0, 0, 0) => "untested",
        }
    }
}

impl<'a> Report<'a> {
    pub fn new(args: &'a Args, named: &[Case], campaign: &'a Campaign, findings: &'a [Finding]) -> Self {
        let outcomes = &campaign.outcomes;
        let tallies = Kind::all().map(|kind| Tally::new(kind, named, outcomes)).collect();
        let comparisons = outcomes.iter().filter_map(|outcome| outcome.quality.as_ref()).collect();
        Self { args, outcomes, findings, tallies, comparisons }
    }

    pub fn write(&self, out_dir: &Path) -> Result<(), Failure> {
        write_folders(self.findings, out_dir)?;
        let faults = (self.outcomes.iter())
            .flat_map(|outcome| outcome.faults().map(|fault| (fault.kind, outcome.case.as_str())));
        write_file(&out_dir.join("findings.txt"), &Accepted::write(faults))?;
        write_file(&out_dir.join("junit.xml"), &junit::write(self.outcomes))?;
        write_file(&out_dir.join("report.html"), &html::write(self))
    }

    pub fn summary(&self, out_dir: &Path) -> String {
        let mut parts = Vec::new();
        if !self.findings.is_empty() {
            parts.push(format!("Findings\n{}", self.findings_table().to_text()));
        }
        if !self.comparisons.is_empty() {
            let [ours, optimum] = self.quality_tables().map(|table| table.to_text());
            parts.push(format!("Quality of {} valid drawings\n{ours}\n{optimum}", self.comparisons.len()));
        }
        let mended = (self.outcomes.iter())
            .flat_map(|outcome| outcome.mended.iter().map(|kind| format!("  {kind} {}\n", outcome.case)));
        let mended: String = mended.collect();
        if !mended.is_empty() {
            parts.push(format!("Accepted, but no longer found\n{mended}"));
        }
        parts.push(format!("{}\nReport: {}\n", self.totals(), out_dir.join("report.html").display()));
        parts.join("\n")
    }

    fn findings_table(&self) -> Table {
        let mut table = Table::new(["kind", "smallest case"], ["new", "accepted", "nodes", "edges"]);
        for tally in &self.tallies {
            if let Some(finding) = self.findings.iter().find(|finding| finding.kind == tally.kind) {
                let counts =
                    [tally.new, tally.accepted, finding.node_count(), finding.minimal.graph.edges().len()];
                let words = [tally.kind.to_string(), finding.witness.case.clone()];
                table.add(words.into_iter().chain(counts.map(|count| count.to_string())));
            }
        }
        table
    }

    fn quality_tables(&self) -> [Table; 2] {
        [quality::against_ours(&self.comparisons), quality::against_the_optimum(&self.comparisons)]
    }

    fn totals(&self) -> String {
        let count = |test: fn(&&Outcome) -> bool| self.outcomes.iter().filter(test).count();
        let failed = count(|outcome| !outcome.new.is_empty());
        let accepted = count(|outcome| outcome.new.is_empty() && !outcome.accepted.is_empty());
        let skipped = count(|outcome| outcome.skipped.is_some());
        let (all, passed) = (self.outcomes.len(), self.outcomes.len() - failed - accepted - skipped);
        format!("{all} cases: {passed} passed, {failed} failed, {accepted} accepted, {skipped} skipped")
    }
}
