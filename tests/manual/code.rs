//! No block escapes the tests. Those in Rust are doctests, and graphs are read.

use std::fs;

use assert_cmd::Command;
use layerproof::format;
use tempfile::NamedTempFile;

use crate::pages::{self, Block};
use crate::root;

#[test]
fn every_block_is_of_a_known_kind() {
    let known = ["sh", "sh not-run", "rust", "python", "js", "json", "elkt", "toml", "text"];
    for block in pages::all().iter().flat_map(|page| &page.blocks) {
        assert!(
            known.contains(&block.info.as_str()),
            "{}: open the block with one of {known:?}",
            block.place
        );
    }
}

#[test]
fn every_page_with_rust_is_a_doctest() {
    for page in pages::all().iter().filter(|page| page.blocks.iter().any(|block| block.info == "rust")) {
        let (library, path) = match page.name.strip_prefix("oracles/") {
            Some(path) => ("oracles/src/lib.rs", path),
            None => ("src/lib.rs", page.name.as_str()),
        };
        let attribute = format!("[doc = include_str!(\"../{path}\")]");
        let source = fs::read_to_string(root().join(library)).unwrap();
        assert!(source.contains(&attribute), "add #{attribute} to {library}");
    }
}

#[test]
fn sample_graphs_are_read_without_a_warning() {
    for block in pages::all().iter().flat_map(|page| &page.blocks) {
        if ["json", "elkt"].contains(&block.info.as_str()) && !is_trace_or_vector(block) {
            let document = format::read(block.text.as_bytes())
                .unwrap_or_else(|error| panic!("{}: {error}", block.place));
            assert_eq!(document.warnings, [], "{}", block.place);
        }
    }
}

fn is_trace_or_vector(block: &Block) -> bool {
    block.info == "json" && block.text.contains(r#""format": "layerproof-"#)
}

#[test]
fn sample_traces_and_vectors_can_be_compared() {
    let pages = pages::all();
    let samples: Vec<_> =
        pages.iter().flat_map(|page| &page.blocks).filter(|block| is_trace_or_vector(block)).collect();
    assert!(!samples.is_empty());
    for block in samples {
        let file = NamedTempFile::new().unwrap();
        fs::write(&file, &block.text).unwrap();
        Command::new(env!("CARGO_BIN_EXE_layerproof"))
            .arg("compare")
            .args([file.path(); 2])
            .assert()
            .success();
    }
}
