//! Sizes, alignment, comments and `noLayout`.

use layerproof::graph::{Point, Size};

use crate::DIRECTIONS;
use crate::drawing::{centre, draw};

fn size(body: &str) -> Size {
    let sizes = DIRECTIONS
        .map(|direction| draw(&format!("direction: {direction}  node a {{ {body} }}")).node("a").size());
    assert_eq!(sizes, [sizes[0]; 4], "{body}");
    sizes[0]
}

#[test]
fn a_minimum_size_counts_only_under_its_constraint() {
    assert_eq!(size("nodeSize.minimum: '(70,40)'"), Size::new(30.0, 30.0));
    assert_eq!(
        size("nodeSize.minimum: '(70,40)'  nodeSize.constraints: MINIMUM_SIZE"),
        Size::new(70.0, 40.0)
    );
    assert_eq!(size("nodeSize.constraints: MINIMUM_SIZE"), Size::new(20.0, 20.0));
}

#[test]
fn a_minimum_size_may_be_for_the_area_inside_the_padding() {
    let body = "nodeSize.minimum: '(70,40)'  nodeSize.constraints: MINIMUM_SIZE
        nodeSize.options: MINIMUM_SIZE_ACCOUNTS_FOR_PADDING";
    assert_eq!(size(body), Size::new(80.0, 50.0));
}

#[test]
fn a_node_grows_around_its_labels() {
    let body = "nodeSize.constraints: NODE_LABELS  nodeLabels.placement: 'INSIDE V_CENTER H_CENTER'
        label 'x' { layout [ size: 90, 12 ] }";
    assert_eq!(size(body), Size::new(100.0, 22.0));
}

#[test]
fn an_outside_label_widens_its_node_unless_it_may_overhang() {
    let body =
        "nodeSize.constraints: 'NODE_LABELS MINIMUM_SIZE'  nodeLabels.placement: 'OUTSIDE V_TOP H_CENTER'";
    let label = "label 'x' { layout [ size: 90, 12 ] }";
    assert_eq!(size(&format!("{body} {label}")).width, 90.0);
    let overhang = "nodeSize.options: 'OUTSIDE_NODE_LABELS_OVERHANG DEFAULT_MINIMUM_SIZE'";
    assert_eq!(size(&format!("{body} {overhang} {label}")).width, 20.0);
}

#[test]
fn a_node_grows_for_its_ports() {
    let body = "nodeSize.constraints: 'PORTS MINIMUM_SIZE'  portConstraints: FIXED_SIDE
        port p { side: EAST }  port q { side: EAST }  port r { side: EAST }";
    assert_eq!(size(body), Size::new(20.0, 3.0 * 5.0 + 4.0 * 10.0));
}

#[test]
fn a_node_grows_for_the_labels_of_its_ports() {
    let body =
        "nodeSize.constraints: 'PORTS PORT_LABELS'  portConstraints: FIXED_SIDE  portLabels.placement: INSIDE
        port p { side: WEST  label 'p' { layout [ size: 40, 30 ] } }
        port q { side: EAST  label 'q' { layout [ size: 50, 30 ] } }";
    let Size { width, height } = size(body);
    assert!((90.0..110.0).contains(&width) && (30.0..50.0).contains(&height), "{width} × {height}");
}

#[test]
fn a_node_sits_at_its_side_of_a_wider_layer() {
    for (direction, alignment, offset) in [
        ("RIGHT", "LEFT", 0.0),
        ("RIGHT", "CENTER", 30.0),
        ("RIGHT", "RIGHT", 60.0),
        ("LEFT", "LEFT", 0.0),
        ("DOWN", "BOTTOM", 60.0),
        ("UP", "TOP", 0.0),
    ] {
        let drawing = draw(&format!(
            "direction: {direction}  node a  node wide {{ layout [ size: 90, 90 ] }}  node b {{ alignment: {alignment} }}
             edge a -> wide  edge a -> b"
        ));
        let Point { x, y } = drawing.node("b").min - drawing.node("wide").min;
        assert_eq!(
            if matches!(direction, "RIGHT" | "LEFT") { x } else { y },
            offset,
            "{direction} {alignment}"
        );
    }
}

#[test]
fn comments_sit_right_above_and_below_their_node() {
    let drawing = draw(
        "spacing.commentNode: 15  node a  node b  edge a -> b
         node first { commentBox: true  layout [ size: 80, 20 ] }  edge tie: first -> b
         node second { commentBox: true }  edge b -> second",
    );
    let [node, first, second] = ["b", "first", "second"].map(|id| drawing.node(id));
    assert_eq!([centre(first).x, centre(second).x], [centre(node).x; 2]);
    assert_eq!([node.min.y - first.max.y, second.min.y - node.max.y], [15.0; 2]);
    assert_eq!(drawing.route("tie").len(), 2);
}

#[test]
fn a_comment_on_several_nodes_is_laid_out_like_a_node() {
    let drawing = draw("node note { commentBox: true }  node a  node b  edge note -> a  edge note -> b");
    assert!(drawing.left_to_right(&["note", "a"]) && drawing.in_one_layer(&["a", "b"]));
}

#[test]
fn elements_under_no_layout_are_left_as_they_are() {
    let drawing = draw(
        "node a { nodeLabels.placement: 'INSIDE V_TOP H_LEFT'
             label 'kept' { layout [ position: 7, 8 ]  noLayout: true }
             port p { layout [ position: 11, 12 ]  noLayout: true } }
         node b  node still { layout [ position: 300, 200 ]  noLayout: true }
         edge a -> b  edge loose: a -> still  edge skipped: b -> a { noLayout: true }",
    );
    assert_eq!(drawing.node("still").min, Point::new(300.0, 200.0));
    assert_eq!(drawing.label("kept").min - drawing.node("a").min, Point::new(7.0, 8.0));
    assert_eq!(drawing.port("p").min - drawing.node("a").min, Point::new(11.0, 12.0));
    assert!(drawing.edge("loose").sections.is_empty() && drawing.edge("skipped").sections.is_empty());
    assert!(drawing.left_to_right(&["a", "b"]));
}
