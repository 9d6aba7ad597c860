//! Lays out every graph in this folder under verification. Each once showed a fault.
//!
//! No conflict may be reported, except those that the file lists in a line such as
//! `// conflicts: crowded-ports, misplaced-port`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use layerproof::{Layout, format};

fn fault(file: &str) -> Option<String> {
    let listed = file.lines().filter_map(|line| line.strip_prefix("// conflicts: "));
    let expected: BTreeSet<&str> = listed.flat_map(|names| names.split(", ")).collect();
    let mut graph = format::read(file.as_bytes()).unwrap().graph;
    match Layout::new().verify(true).run(&mut graph) {
        Err(error) => Some(error.to_string()),
        Ok(report) => {
            let reported: BTreeSet<&str> =
                report.conflicts.iter().map(|conflict| conflict.kind.name()).collect();
            (reported != expected).then(|| format!("has the conflicts {reported:?}, not {expected:?}"))
        }
    }
}

/// The names and contents of the files in a folder that have one of the extensions.
fn files(folder: &str, extension: &str) -> Vec<(String, Vec<u8>)> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .map(|path| (path.display().to_string(), fs::read(path).unwrap()))
        .collect();
    assert!(!files.is_empty(), "no .{extension} file in {folder}");
    files
}

#[test]
fn every_graph_is_drawn_validly() {
    let faults: Vec<String> = files("tests/regressions", "elkt")
        .into_iter()
        .filter_map(|(name, file)| Some(format!("{name}: {}", fault(str::from_utf8(&file).unwrap())?)))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
