//! `layerproof convert`, and the messages about bad files that all subcommands share.

use crate::{DRAWING, Folder, GRAPH, json};

#[test]
fn each_format_becomes_the_other() {
    let folder = Folder::with(&[]);
    let text = folder.pipe(GRAPH, "convert").success();
    assert_eq!(text, "graph root\nnode a\nnode b\nedge e: a -> b\n");
    assert_eq!(json(&folder.pipe(&text, "convert").success()), json(GRAPH));
}

#[test]
fn only_a_drawing_becomes_a_picture() {
    let folder = Folder::with(&[]);
    assert!(folder.pipe(DRAWING, "convert --format svg").success().starts_with("<svg"));
    folder.pipe(GRAPH, "convert --format svg").assert_ends(2, "run `layerproof layout`");
}

#[test]
fn an_error_shows_the_place_and_a_way_out() {
    let outcome = Folder::with(&[("g.elkt", "node a {\n  port p { side: LEFT }\n}")]).run("convert g.elkt");
    let expected = r#"error: port "p": "LEFT" is not a valid value for elk.port.side
 --> g.elkt:2:18
  |
2 |   port p { side: LEFT }
  |                  ^^^^
  |
  = help: elk.port.side takes one of NORTH, EAST, SOUTH, WEST
"#;
    assert_eq!((outcome.status, outcome.stderr.as_str()), (2, expected));
}

#[test]
fn a_long_line_is_quoted_in_part_with_its_true_column() {
    let outcome = Folder::with(&[]).pipe(&format!("{{{}x: []}}", " ".repeat(5000)), "convert");
    outcome.assert_ends(2, "<stdin>:1:5005\n");
    assert!(outcome.stderr.len() < 400);
}

#[test]
fn an_oversized_file_is_refused_unread() {
    let folder = Folder::with(&[]);
    let size = layerproof::format::limits::FILE_SIZE as u64 + 1;
    std::fs::File::create(folder.path("huge.json")).unwrap().set_len(size).unwrap();
    folder.run("convert huge.json").assert_ends(2, "larger than the limit");
}
