//! All processors with their contracts. Those of one slot run in the order in which they stand here.

use super::Processor;
use super::Slot::*;
use super::Work::{Change, Decide};
use crate::invariants::Invariant::*;
use crate::invariants::InvariantSet;
use crate::phases::{cycles, layering, ordering, placement, routing};
use crate::processors::hierarchy::boundary;
use crate::processors::{comments, joining, labels, long_edges, model_order, ports, shape, stages};

/// What holds for a graph as it is imported.
pub(crate) const ON_IMPORT: InvariantSet = InvariantSet::of(&[EdgesPresent, PortLevelRises]);

pub(crate) const PROCESSORS: &[Processor] = &[
    Processor::new(
        "attach-comments",
        BeforeCycles,
        Change(comments::attach),
        "Ties comment boxes to the node that they are about.",
    )
    .when(|needs| needs.comments),
    Processor::new(
        "assign-port-sides-early",
        BeforeCycles,
        Change(ports::sides::assign),
        "Gives free ports a side by the input's edge directions.",
    )
    .when(|needs| needs.early_port_sides),
    Processor::new(
        "orient-constrained-edges",
        BeforeCycles,
        Change(stages::orient_edges),
        "Reverses edges that run against layer constraints or partitions.",
    )
    .when(|needs| needs.stages),
    Processor::new(
        "follow-ports",
        BeforeCycles,
        Change(ports::inversion::follow_ports),
        "Reverses edges whose ports both face backward.",
    )
    .when(|needs| needs.backward_ports),
    Processor::new("break-cycles", Cycles, Decide(cycles::run), "Reverses edges until there is no cycle.")
        .when(|needs| needs.edges)
        .establishes(&[Acyclic]),
    Processor::new(
        "assign-port-sides",
        BeforeLayering,
        Change(ports::sides::assign),
        "Gives free ports a side by the directions after cycle breaking.",
    )
    .when(|needs| !needs.early_port_sides)
    .establishes(&[PortSides]),
    Processor::new(
        "order-fixed-ports",
        BeforeLayering,
        Change(ports::fixed_order::sort),
        "Sorts ports whose order or position is prescribed.",
    )
    .when(|needs| needs.fixed_port_order)
    .requires(&[PortSides])
    .establishes(&[PortOrder]),
    Processor::new(
        "seat-edge-labels",
        BeforeLayering,
        Change(labels::seats::choose),
        "Decides which edge labels get a dummy and which a margin.",
    )
    .when(|needs| needs.edge_labels)
    .requires(&[PortSides, PortOrder]),
    Processor::new("assign-layers", Layering, Decide(layering::run), "Puts every node in a layer.")
        .requires(&[Acyclic])
        .establishes(&[Layered, LayerConstraints, Partitions])
        .gives_up(&[Acyclic]),
    Processor::new(
        "gather-boundary",
        BeforeOrdering,
        Change(boundary::gather),
        "Merges and chains the nodes that stand for the parent's ports.",
    )
    .when(|needs| needs.boundary)
    .requires(&[Layered]),
    Processor::new(
        "chain-model-order",
        BeforeOrdering,
        Change(model_order::chain_nodes),
        "Makes each node the successor of the one before it in the input.",
    )
    .when(|needs| needs.model_order)
    .requires(&[Layered]),
    Processor::new(
        "insert-label-dummies",
        BeforeOrdering,
        Change(labels::dummies::insert),
        "Cuts edges at a dummy for each label that needs one.",
    )
    .when(|needs| needs.edge_labels)
    .requires(&[Layered]),
    Processor::new(
        "insert-north-south-dummies",
        BeforeOrdering,
        Change(ports::north_south::insert_dummies),
        "Moves the edges of north and south ports to dummies.",
    )
    .when(|needs| needs.north_south_ports)
    .requires(&[Layered, PortSides, PortOrder])
    .establishes(&[NoNorthSouthLinks]),
    Processor::new(
        "split-long-edges",
        BeforeOrdering,
        Change(long_edges::split),
        "Cuts links at a dummy in each layer that they skip.",
    )
    .when(|needs| needs.edges)
    .requires(&[Layered, NoNorthSouthLinks])
    .establishes(&[Proper]),
    Processor::new(
        "turn-at-inverted-ports",
        BeforeOrdering,
        Change(long_edges::turn_at_inverted_ports),
        "Leads edges around nodes whose port faces the other way.",
    )
    .when(|needs| needs.edges)
    .requires(&[Proper, NoNorthSouthLinks])
    .establishes(&[InLayerOneSide]),
    Processor::new(
        "minimise-crossings",
        Ordering,
        Decide(ordering::run),
        "Orders the nodes of each layer and their free east and west ports.",
    )
    .requires(&[Proper, InLayerOneSide, PortOrder])
    .establishes(&[Successors, LayoutUnits, BoundaryOrder, ModelOrder, OrderKept]),
    Processor::new(
        "order-north-south-ports",
        BeforePlacement,
        Change(ports::north_south_order::sort),
        "Sorts free north and south ports by the order of their dummies.",
    )
    .when(|needs| needs.north_south_ports)
    .requires(&[LayoutUnits, OrderKept]),
    Processor::new(
        "select-label-sides",
        BeforePlacement,
        Decide(labels::sides::select),
        "Chooses the side of its edge that each label takes.",
    )
    .when(|needs| needs.edge_labels)
    .requires(&[OrderKept]),
    Processor::new(
        "place-ports",
        BeforePlacement,
        Change(shape::ports::place),
        "Sizes nodes and gives their ports a position.",
    )
    .requires(&[PortOrder, OrderKept])
    .establishes(&[NodeSizes, PortPositions, PortAnchors, PortAlignment]),
    Processor::new(
        "place-labels",
        BeforePlacement,
        Change(shape::labels::place),
        "Places the labels in and around nodes, and sets margins.",
    )
    .requires(&[PortPositions]),
    Processor::new(
        "reserve-label-room",
        BeforePlacement,
        Change(labels::dummies::reserve_room),
        "Sets the margins of the dummies that hold labels.",
    )
    .when(|needs| needs.edge_labels)
    .requires(&[PortPositions])
    .establishes(&[Margins, LabelsClear, LabelsAdjacent]),
    Processor::new("place-nodes", Placement, Decide(placement::run), "Gives every node its y coordinate.")
        .requires(&[Proper, OrderKept, PortPositions, Margins])
        .establishes(&[Separation]),
    Processor::new(
        "slide-ports",
        BeforeRouting,
        Change(ports::sliding::slide),
        "Slides ports along their side to straighten edges.",
    )
    .when(|needs| needs.sliding_ports)
    .requires(&[PortPositions, Separation]),
    Processor::new(
        "reserve-comment-room",
        BeforeRouting,
        Change(comments::reserve_width),
        "Widens the margins of nodes to hold their comments.",
    )
    .when(|needs| needs.comments)
    .requires(&[PortPositions]),
    Processor::new(
        "route-edges",
        Routing,
        Decide(routing::run),
        "Routes the links of each gap, and gives every node its x coordinate.",
    )
    .requires(&[InLayerOneSide, Separation])
    .establishes(&[LayersApart, NodeAlignment, NetsApart]),
    Processor::new(
        "align-comments",
        AfterRouting,
        Change(comments::align),
        "Moves each comment in line with its node.",
    )
    .when(|needs| needs.comments)
    .requires(&[LayersApart])
    .establishes(&[CommentsInLine]),
    Processor::new(
        "join-edges",
        AfterRouting,
        Change(joining::join),
        "Joins each edge's links into a route, in its own direction, and removes the dummies.",
    )
    .when(|needs| needs.edges)
    .requires(&[NetsApart])
    .establishes(&[NoDummies])
    .gives_up(&[
        Proper,
        InLayerOneSide,
        NoNorthSouthLinks,
        Layered,
        Successors,
        LayoutUnits,
        OrderKept,
        Margins,
        LabelsClear,
        LabelsAdjacent,
        Separation,
        NodeAlignment,
        NetsApart,
    ]),
];
