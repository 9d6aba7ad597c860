//! `layerproof generate`.

use std::process::{Command, Output};

use layerproof::conformance::generator::{Family, Feature, Generator};
use layerproof::format;

fn generate(arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_layerproof"))
        .arg("generate")
        .args(arguments.split(' '))
        .output()
        .unwrap()
}

#[test]
fn it_prints_the_graph_of_the_library() {
    let stress = Generator::new(Family::Stress).nodes(20..=20);
    for (arguments, generator) in [
        ("--seed 9 --family schulze --nodes 7", Generator::new(Family::Schulze).nodes(7..=7)),
        ("--seed 9 --features ports,labels", stress.clone().features([Feature::Ports, Feature::Labels])),
        ("--seed 9 --elk-only --features", stress.features([]).elk_only(true)),
    ] {
        let output = generate(arguments);
        assert!(output.status.success(), "{arguments}");
        assert_eq!(String::from_utf8(output.stdout).unwrap(), format::json::write(&generator.generate(9)));
    }
}

#[test]
fn bad_usage_says_what_would_work() {
    for (arguments, hint) in [
        ("--family shulze", "schulze"),
        ("--features prots", "ports"),
        ("--nodes 500001", "500000"),
        ("--format svg", "layerproof layout"),
    ] {
        let output = generate(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8(output.stderr).unwrap().contains(hint), "{arguments}");
    }
}
