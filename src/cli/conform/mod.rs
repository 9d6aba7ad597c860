//! `layerproof conform`: runs another implementation on many graphs, and reports what it gets wrong.

mod accepted;
mod campaign;
mod cases;
mod engine;
mod fault;
mod findings;
mod quality;
mod report;
mod scope;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use layerproof::conformance::generator::Feature;

use super::generate::feature_parser;
use super::shared::{Failure, Jobs, Status, create_directory, note, print_verdict};
use accepted::Accepted;
use campaign::Campaign;
use cases::Shard;
use engine::{Engine, Limits, Protocol};
use report::Report;

/// Test another implementation: any program that turns an ELK JSON graph into its drawing
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  layerproof conform --engine 'layerproof layout'
  layerproof conform --engine 'node elk.mjs' --lines --cases 1000 --corpus models
  layerproof conform --engine ./my-port --features ports,labels --shard 2/4 --accept known.txt")]
pub struct Args {
    /// A shell command that reads a graph on standard input and writes its drawing to standard output
    #[arg(long, value_name = "COMMAND")]
    engine: String,

    /// Keep the engine running, and exchange one graph and one drawing per line
    #[arg(long)]
    lines: bool,

    /// How many generated graphs follow the named cases
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(..=10_000_000))]
    cases: u32,

    /// The seed of the first generated graph; the others count up from it
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,

    /// Also run the .json and .elkt files in this folder and below; may be repeated
    #[arg(long, value_name = "DIR")]
    corpus: Vec<PathBuf>,

    /// Test only these features; with no list, only plain nodes and edges
    #[arg(long, value_name = "LIST", num_args = 0..=1, value_delimiter = ',', value_parser = feature_parser())]
    features: Option<Vec<Feature>>,

    /// Run only the I-th of N equal shares of the cases
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,

    /// How long the engine may take for one graph
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_time_limit)]
    time_limit: Duration,

    /// How much the engine may write for one graph
    #[arg(long, value_name = "BYTES", default_value = "67108864")]
    output_limit: NonZeroUsize,

    /// How often the engine may be called to shrink one finding
    #[arg(long, value_name = "CALLS", default_value_t = 400)]
    shrink_budget: usize,

    /// Fail only on faults that this file does not list; every run writes such a file as findings.txt
    #[arg(long, value_name = "FILE")]
    accept: Option<PathBuf>,

    /// Where the reports and a folder for each finding go
    #[arg(long, value_name = "DIR", default_value = "layerproof-report")]
    out_dir: PathBuf,

    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let features = args.features.as_deref().unwrap_or(Feature::ALL);
    let accepted = args.accept.as_deref().map(Accepted::read).transpose()?.unwrap_or_default();
    let named = cases::named()?;
    let all = named.iter().cloned().chain(cases::generated(args.seed, args.cases));
    let cases = args.shard.select(all.chain(cases::corpus(&args.corpus)?));
    let protocol = if args.lines { Protocol::Lines } else { Protocol::OneGraph };
    let limits = Limits { time: args.time_limit, output: args.output_limit.get() };
    let engine = Engine::new(&args.engine, protocol, limits)?;
    create_directory(&args.out_dir)?;

    note(&format!("running {} cases", cases.len()));
    let (campaign, trouble) = Campaign::run(&engine, &cases, features, &accepted, &args.jobs)?;
    let findings = findings::shrink_all(&engine, &campaign, args.shrink_budget, &args.jobs)?;

    let report = Report::new(args, &named, &campaign, &findings);
    report.write(&args.out_dir)?;
    let status = trouble.max(if campaign.has_new_faults() { Status::Violations } else { Status::Fine });
    print_verdict(&report.summary(&args.out_dir), status)
}

fn parse_time_limit(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 86_400.0);
    seconds.map(Duration::from_secs_f64).ok_or("use a number of seconds above 0 and up to 86400, such as 10")
}
