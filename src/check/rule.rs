//! The ways in which a drawing can be wrong.

use crate::named::named_enum;

named_enum! {
    /// One way in which a drawing can be wrong. Violations are listed in the order of their rules.
    Rule {
        Unplaced "unplaced" "A node, port or label has no usable position or size.",
        NodeNode "node-node" "Two sibling nodes overlap.",
        NodeSpacing "node-spacing" "Two sibling nodes are closer than their spacing.",
        NodeOutsideParent "node-outside-parent" "A node reaches into its parent's padding or beyond.",
        NodeTooSmall "node-too-small" "A node is smaller than its minimum size.",
        PartitionOrder "partition-order" "A node does not come after all nodes of lower partitions.",
        LayerConstraint "layer-constraint" "A node is not in the first or last layer that it asks for.",
        PortOffBorder "port-off-border" "A port is not at its offset from its node's border.",
        PortSide "port-side" "A port is not on its fixed side.",
        PortOrder "port-order" "Two ports are not in their fixed order.",
        PortRatio "port-ratio" "A port is not at its fixed share of its side.",
        PortMoved "port-moved" "A port is not at its fixed position.",
        EdgeUnrouted "edge-unrouted" "An edge has no usable route.",
        EdgeDetached "edge-detached" "An edge misses a port's anchor or a node's border.",
        EdgeBroken "edge-broken" "The sections of an edge do not hang together.",
        EdgeDiagonal "edge-diagonal" "An orthogonal edge has a slanted segment.",
        EdgeNotSpline "edge-not-spline" "The points of a spline are not those of cubic curves.",
        EdgeOutsideParent "edge-outside-parent" "An edge leaves the node that holds all its ends.",
        EdgeNode "edge-node" "An edge runs through a node.",
        EdgePort "edge-port" "An edge runs through a port of another net.",
        EdgeEdge "edge-edge" "Edges of two nets run on top of each other.",
        EdgeTouch "edge-touch" "An edge bends or ends on an edge of another net.",
        JunctionMissing "junction-missing" "A net branches where no junction point is listed.",
        JunctionStray "junction-stray" "A junction point is off its edge, or the net does not branch there.",
        LabelLabel "label-label" "Two labels overlap.",
        LabelPort "label-port" "A label overlaps a port.",
        LabelNode "label-node" "A label overlaps a node that it does not belong in.",
        LabelEdge "label-edge" "An edge runs through a label.",
        LabelOutsideParent "label-outside-parent" "A label sticks out of the node that it belongs in.",
        LabelSide "label-side" "An outside label is not on the side of its node that it asks for.",
        LabelAstray "label-astray" "A label is not next to what it labels.",
        Lost "lost" "An element of the input is missing.",
        Added "added" "An element is not in the input.",
        Reattached "reattached" "An element has another parent, node or end than in the input.",
        Resized "resized" "A fixed size has changed.",
        NoLayoutChanged "no-layout-changed" "An element under `noLayout` has been moved or routed.",
    }
}
