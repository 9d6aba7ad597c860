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

/// An entry reads: slot, name and code; what it does; when it is needed, unless always; its contract.
#[rustfmt::skip]
pub(crate) const PROCESSORS: &[Processor] = &[
    Processor::new(BeforeCycles, "attach-comments", Change(comments::attach))
        .does("Ties comment boxes to the node that they are about.")
        .when(|needs| needs.comments),
    Processor::new(BeforeCycles, "assign-port-sides-early", Change(ports::sides::assign))
        .does("Gives free ports a side by the input's edge directions.")
        .when(|needs| needs.early_port_sides),
    Processor::new(BeforeCycles, "orient-constrained-edges", Change(stages::orient_edges))
        .does("Reverses edges that run against layer constraints or partitions.")
        .when(|needs| needs.stages),
    Processor::new(BeforeCycles, "follow-ports", Change(ports::inversion::follow_ports))
        .does("Reverses edges whose ports both face backward.")
        .when(|needs| needs.backward_ports),

    Processor::new(Cycles, "break-cycles", Decide(cycles::run))
        .does("Reverses edges until there is no cycle.")
        .when(|needs| needs.edges)
        .establishes(&[Acyclic]),

    Processor::new(BeforeLayering, "assign-port-sides", Change(ports::sides::assign))
        .does("Gives free ports a side by the directions after cycle breaking.")
        .when(|needs| !needs.early_port_sides)
        .establishes(&[PortSides]),
    Processor::new(BeforeLayering, "order-fixed-ports", Change(ports::fixed_order::sort))
        .does("Sorts ports whose order or position is prescribed.")
        .when(|needs| needs.fixed_port_order)
        .requires(&[PortSides])
        .establishes(&[PortOrder]),
    Processor::new(BeforeLayering, "seat-edge-labels", Change(labels::seats::choose))
        .does("Decides which edge labels get a dummy and which a margin.")
        .when(|needs| needs.edge_labels)
        .requires(&[PortSides, PortOrder]),

    Processor::new(Layering, "assign-layers", Decide(layering::run))
        .does("Puts every node in a layer.")
        .requires(&[Acyclic])
        .establishes(&[Layered, LayerConstraints, Partitions])
        .gives_up(&[Acyclic]),

    Processor::new(BeforeOrdering, "gather-boundary", Change(boundary::gather))
        .does("Merges and chains the nodes that stand for the parent's ports.")
        .when(|needs| needs.boundary)
        .requires(&[Layered]),
    Processor::new(BeforeOrdering, "chain-model-order", Change(model_order::chain_nodes))
        .does("Makes each node the successor of the one before it in the input.")
        .when(|needs| needs.model_order)
        .requires(&[Layered]),
    Processor::new(BeforeOrdering, "insert-label-dummies", Change(labels::dummies::insert))
        .does("Cuts edges at a dummy for each label that needs one.")
        .when(|needs| needs.edge_labels)
        .requires(&[Layered]),
    Processor::new(BeforeOrdering, "insert-north-south-dummies", Change(ports::north_south::insert_dummies))
        .does("Moves the edges of north and south ports to dummies.")
        .when(|needs| needs.north_south_ports)
        .requires(&[Layered, PortSides, PortOrder])
        .establishes(&[NoNorthSouthLinks]),
    Processor::new(BeforeOrdering, "split-long-edges", Change(long_edges::split))
        .does("Cuts links at a dummy in each layer that they skip.")
        .when(|needs| needs.edges)
        .requires(&[Layered, NoNorthSouthLinks])
        .establishes(&[Proper]),
    Processor::new(BeforeOrdering, "turn-at-inverted-ports", Change(long_edges::turn_at_inverted_ports))
        .does("Leads edges around nodes whose port faces the other way.")
        .when(|needs| needs.edges)
        .requires(&[Proper, NoNorthSouthLinks])
        .establishes(&[InLayerOneSide]),

    Processor::new(Ordering, "minimise-crossings", Decide(ordering::run))
        .does("Orders the nodes of each layer and their free east and west ports.")
        .requires(&[Proper, InLayerOneSide, PortOrder])
        .establishes(&[Successors, LayoutUnits, BoundaryOrder, ModelOrder, OrderKept]),

    Processor::new(BeforePlacement, "order-north-south-ports", Change(ports::north_south_order::sort))
        .does("Sorts free north and south ports by the order of their dummies.")
        .when(|needs| needs.north_south_ports)
        .requires(&[LayoutUnits, OrderKept]),
    Processor::new(BeforePlacement, "select-label-sides", Decide(labels::sides::select))
        .does("Chooses the side of its edge that each label takes.")
        .when(|needs| needs.edge_labels)
        .requires(&[OrderKept]),
    Processor::new(BeforePlacement, "place-ports", Change(shape::ports::place))
        .does("Sizes nodes and gives their ports a position.")
        .requires(&[PortOrder, OrderKept])
        .establishes(&[NodeSizes, PortPositions, PortAnchors, PortAlignment]),
    Processor::new(BeforePlacement, "place-labels", Change(shape::labels::place))
        .does("Places the labels in and around nodes, and sets margins.")
        .requires(&[PortPositions]),
    Processor::new(BeforePlacement, "reserve-label-room", Change(labels::dummies::reserve_room))
        .does("Sets the margins of the dummies that hold labels.")
        .when(|needs| needs.edge_labels)
        .requires(&[PortPositions])
        .establishes(&[Margins, LabelsClear, LabelsAdjacent]),

    Processor::new(Placement, "place-nodes", Decide(placement::run))
        .does("Gives every node its y coordinate.")
        .requires(&[Proper, OrderKept, PortPositions, Margins])
        .establishes(&[Separation]),

    Processor::new(BeforeRouting, "slide-ports", Change(ports::sliding::slide))
        .does("Slides ports along their side to straighten edges.")
        .when(|needs| needs.sliding_ports)
        .requires(&[PortPositions, Separation]),
    Processor::new(BeforeRouting, "reserve-comment-room", Change(comments::reserve_width))
        .does("Widens the margins of nodes to hold their comments.")
        .when(|needs| needs.comments)
        .requires(&[PortPositions]),

    Processor::new(Routing, "route-edges", Decide(routing::run))
        .does("Routes the links of each gap, and gives every node its x coordinate.")
        .requires(&[InLayerOneSide, Separation])
        .establishes(&[LayersApart, NodeAlignment, NetsApart]),

    Processor::new(AfterRouting, "align-comments", Change(comments::align))
        .does("Moves each comment in line with its node.")
        .when(|needs| needs.comments)
        .requires(&[LayersApart])
        .establishes(&[CommentsInLine]),
    Processor::new(AfterRouting, "join-edges", Change(joining::join))
        .does("Joins each edge's links into a route, in its own direction, and removes the dummies.")
        .when(|needs| needs.edges)
        .requires(&[NetsApart])
        .establishes(&[NoDummies])
        .gives_up(&[
            Proper, InLayerOneSide, NoNorthSouthLinks, Layered, Successors, LayoutUnits, OrderKept,
            Margins, LabelsClear, LabelsAdjacent, Separation, NodeAlignment, NetsApart,
        ]),
];
