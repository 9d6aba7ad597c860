//! Pictures.

use layerproof::format::svg::{self, Picture};
use layerproof::graph::{Point, Rect, Size};

use crate::graph;

const DRAWING: &str = r#"
    layout [ size: 200, 100 ]
    node box {
        layout [ position: 10, 20  size: 150, 60 ]
        node a { layout [ position: 5, 5 ]  port p { layout [ position: 30, 10 ] } }
        node b { layout [ position: 100, 5 ] }
        edge e: a.p -> b {
            layout [ start: 40, 17  bends: 60, 17 | 60, 20  end: 100, 20 ]
            junctionPoints: "(60,17)"
            label "<b>&\"\u0001" { layout [ position: 60, 22  size: 40, 15 ] }
        }
    }"#;

#[test]
fn everything_is_drawn_in_absolute_coordinates() {
    let picture = svg::write(&graph(DRAWING));
    for part in [
        r#"viewBox="-2 -2 204 104""#,
        r#"<rect x="15" y="25" width="30" height="30""#,
        r#"<rect x="45" y="35" width="5" height="5""#,
        r#"<path d="M50 37L70 37L70 40L107 40""#,
        r#"<path d="M110 40 104 42.4 104 37.6Z"/>"#,
        r#"<circle cx="70" cy="37""#,
        ">b</text>",
    ] {
        assert!(picture.contains(part), "{part} in {picture}");
    }
}

#[test]
fn text_is_escaped() {
    assert!(svg::write(&graph(DRAWING)).contains(">&lt;b&gt;&amp;&quot;\u{FFFD}</text>"));
    let picture = svg::write(&graph("{ children: [{ id: '</title><script>', x: 0, y: 0 }] }"));
    assert!(picture.contains("<title>&lt;/title&gt;&lt;script&gt;</title>") && !picture.contains("<script"));
}

#[test]
fn splines_are_curves() {
    let curved = DRAWING.replace("node box {", "node box { edgeRouting: SPLINES");
    let inherited = format!("edgeRouting: SPLINES  hierarchyHandling: INCLUDE_CHILDREN {DRAWING}");
    for file in [curved, inherited] {
        assert!(svg::write(&graph(&file)).contains(r#"d="M50 37C70 37 70 40 110 40""#));
    }
}

#[test]
fn the_line_to_a_comment_is_dashed_and_has_no_arrowhead() {
    let picture = svg::write(&graph(&DRAWING.replace("node b {", "node b { commentBox: true")));
    assert!(
        picture.contains(r#"L110 40" stroke-dasharray"#) && !picture.contains("M110 40 104"),
        "{picture}"
    );
}

#[test]
fn marks_are_framed_and_listed_and_nothing_has_an_id() {
    let outside = Rect::at(Point::new(300.0, 50.0), Size::default());
    let picture =
        Picture::new(&graph(DRAWING), [(Some(outside), "stray".to_owned()), (None, "lost".to_owned())]);
    let markup = picture.to_svg();
    assert!(markup.contains(r#"<rect x="297" y="47" width="6" height="6""#));
    assert!(markup.contains(">1. stray</text>") && markup.contains(">2. lost</text>"));
    assert!(picture.size().width > 303.0 && picture.size().height > 130.0);
    assert!(!markup.contains(" id=") && !markup.contains("<style"));
}
