//! The long run: a million seeded `stress` graphs under verification, on all cores.
//!
//! ```sh
//! SEEDS=0..1000000 cargo test --release --no-default-features --test properties -- --ignored --nocapture
//! ```

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;

use layerproof::__private::fuzzing::verify;
use layerproof::conformance::generator::{Family, Generator};

/// The campaign ends early at this many.
const MOST_FINDINGS: u64 = 20;

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("SEEDS") else { return 0..1_000_000 };
    let bounds = range.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    bounds.filter(|seeds| !seeds.is_empty()).expect("SEEDS is a range, such as 0..250000")
}

#[test]
#[ignore = "takes minutes in a release build"]
fn seeded_stress_graphs_pass_verification() {
    let seeds = seeds();
    let (next, findings) = (AtomicU64::new(seeds.start), AtomicU64::new(0));
    let work = || {
        for seed in std::iter::repeat_with(|| next.fetch_add(1, Relaxed)) {
            if seed >= seeds.end || findings.load(Relaxed) >= MOST_FINDINGS {
                break;
            }
            let nodes = if seed % 20 == 0 { 13..=40 } else { 1..=12 };
            if let Err(finding) = verify(&Generator::new(Family::Stress).nodes(nodes).generate(seed)) {
                findings.fetch_add(1, Relaxed);
                println!("seed {seed}: {finding}");
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    assert_eq!(findings.into_inner(), 0, "findings among the seeds {seeds:?}");
    println!("{} graphs, no finding", seeds.end - seeds.start);
}
