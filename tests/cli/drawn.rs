//! `gap --drawn`.

use serde_json::Value;

use crate::{DRAWING, Folder, GRAPH, json};

fn rows(drawing: &str, arguments: &str) -> Vec<Value> {
    let rows = Folder::with(&[]).pipe(drawing, &format!("gap --json --time-limit 600 {arguments}")).success();
    rows.lines().map(json).collect()
}

fn figures(rows: &[Value]) -> Vec<[u64; 2]> {
    rows.iter().map(|row| ["heuristic", "best"].map(|field| row[field].as_u64().unwrap())).collect()
}

/// The edge from c is reversed for nothing, d is a layer further out than it need be, and two edges cross.
const CLUMSY: &str = "
    node a { layout [ position: 0, 0 ] }    node c { layout [ position: 100, 0 ] }
    node b { layout [ position: 0, 100 ] }  node d { layout [ position: 200, 0 ] }
    edge a -> d { layout [ start: 30, 20 bends: 50, 20 | 50, 115 | 180, 115 | 180, 15 end: 200, 15 ] }
    edge c -> b { layout [ start: 100, 20 bends: 70, 20 | 70, 120 end: 30, 120 ] }
    edge a -> c { layout [ start: 30, 10 end: 100, 10 ] }";

#[test]
fn each_phase_of_a_clumsy_drawing_has_its_gap() {
    assert_eq!(figures(&rows(CLUMSY, "--drawn")), [[1, 0], [4, 3], [1, 0]]);
}

#[test]
fn what_is_recovered_from_our_drawing_is_what_the_phases_decided() {
    let folder = Folder::with(&[]);
    for (seed, direction) in ["RIGHT", "LEFT", "DOWN", "UP"].into_iter().enumerate() {
        for family in ["carstens-portless", "schulze --features ports"] {
            let graph = folder.run(&format!("generate --nodes 6 --seed {seed} --family {family}")).success();
            let settings =
                format!("--preset paper --set direction={direction} --set layering.strategy=LONGEST_PATH");
            let drawing = folder.pipe(&graph, &format!("layout {settings}")).success();
            let decided = figures(&rows(&graph, &format!("--phase cycles,layering,ordering {settings}")));
            let recovered = figures(&rows(&drawing, "--drawn"));
            assert_eq!(recovered[..2], decided[..2], "{family} {direction}");
            assert_eq!(recovered[2][0], decided[2][0], "{family} {direction}");
        }
    }
}

#[test]
fn it_says_why_it_cannot_measure() {
    let reason = |drawing: &str| rows(drawing, "--drawn")[0]["reason"].as_str().unwrap().to_owned();
    assert!(
        reason(&DRAWING.replace("\"x\": 62, \"y\": 12", "\"x\": 20, \"y\": 80"))
            .contains("not in different layers")
    );
    assert!(reason(&format!("{CLUMSY} edge b -> d")).contains("has no route"));
    assert!(reason(&format!("{CLUMSY} node e {{ node f }} edge a -> e.f")).contains("leaves its level"));
    let folder = Folder::with(&[]);
    folder.pipe(&format!("{CLUMSY} edge a -> c, d"), "gap --drawn").assert_ends(0, "has more than two ends");
    folder.pipe(GRAPH, "gap --drawn").assert_ends(2, "not laid out");
    folder.pipe(DRAWING, "gap --drawn --phase routing").assert_ends(2, "does not show");
}
