//! `layerproof evaluate`.
//!
//! An experiment draws every graph of some *sets* in some *variants*, and measures each drawing. The
//! oracles are limited by counted work, so the figures are the same on every run.

mod design;
mod experiments;
mod graphs;
mod plot;
mod tables;
mod trial;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use clap::ValueEnum;

use super::shared::{Failure, Jobs, Status, create_directory, print, write_file};
use design::{Experiment, Set};
use experiments::Name;
use graphs::Subject;
use trial::Trial;

/// Rerun the papers' experiments, with the optimum beside each heuristic
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  layerproof evaluate placers --graphs 20
  layerproof evaluate --corpus models --out-dir results")]
pub struct Args {
    /// What to run [default: all]
    #[arg(value_name = "EXPERIMENT")]
    experiments: Vec<Name>,

    /// Also use the .json and .elkt graphs in this folder
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,

    /// Write a .csv, an .md and an .svg file for each experiment here
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,

    /// Generate this many graphs for each random set [default: as many as the paper]
    #[arg(long, value_name = "N")]
    graphs: Option<NonZeroUsize>,

    /// How many counted steps an oracle may spend on one task
    #[arg(long, value_name = "STEPS", default_value_t = 5_000_000)]
    exact_work: u64,

    #[command(flatten)]
    jobs: Jobs,
}

/// The trials of one set, in the order of its graphs.
struct Outcome<'a> {
    set: &'a Set,
    trials: Vec<Trial>,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let corpus = args.corpus.as_deref().map(graphs::corpus).transpose()?.unwrap_or_default();
    args.out_dir.as_deref().map(create_directory).transpose()?;
    let names = if args.experiments.is_empty() { Name::value_variants() } else { &args.experiments };
    let mut status = Status::Fine;
    for name in names {
        let experiment = name.experiment();
        let mut outcomes = Vec::new();
        for set in &experiment.sets {
            let subjects = graphs::subjects(set, args.graphs.map(NonZeroUsize::get), &corpus);
            if !subjects.is_empty() {
                announce(*name, set, subjects.len());
                let trials = run_trials(args, &experiment, &subjects, &mut status)?;
                outcomes.extend((!trials.is_empty()).then_some(Outcome { set, trials }));
            }
        }
        let markdown = tables::markdown(&experiment, &outcomes);
        if let Some(folder) = &args.out_dir {
            let csv = tables::csv(&experiment, &outcomes);
            for (extension, text) in
                [("md", &markdown), ("csv", &csv), ("svg", &plot::svg(&experiment, &outcomes))]
            {
                write_file(&folder.join(format!("{name}.{extension}")), text)?;
            }
        }
        print(&format!("{markdown}\n"))?;
    }
    Ok(status)
}

fn announce(name: Name, set: &Set, count: usize) {
    // If standard error is closed, the results are still wanted.
    let _ = writeln!(io::stderr(), "{name}: {}, {}", set.name, tables::graph_count(count));
}

/// A graph that fails in one variant is reported, and left out of all.
fn run_trials(
    args: &Args,
    experiment: &Experiment,
    subjects: &[Subject],
    status: &mut Status,
) -> Result<Vec<Trial>, Failure> {
    let trials = Mutex::new(Vec::new());
    let worst = args.jobs.run(subjects, |subject, _| {
        let trial = Trial::run(experiment, subject, args.exact_work)?;
        trials.lock().unwrap_or_else(PoisonError::into_inner).push((subject.index, trial));
        Ok(())
    })?;
    *status = worst.max(*status);
    let mut trials = trials.into_inner().unwrap_or_else(PoisonError::into_inner);
    trials.sort_by_key(|&(index, _)| index);
    Ok(trials.into_iter().map(|(_, trial)| trial).collect())
}
