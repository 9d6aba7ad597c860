//! Splits a level into connected components, and puts their drawings together again.
//!
//! All that is connected to the ports of the level's parent counts as one component. The others are packed
//! below it, or above it if edges leave it southward, so the ways to those ports stay clear.

use super::packing::Packer;
use crate::arena::Arena;
use crate::collections::{DisjointSets, Groups};
use crate::graph::options::{Direction, ModelOrder, Side};
use crate::graph::{NodeId, Point, Size};
use crate::layered::{Component, Level, PieceId, Terminal};

pub(crate) struct Components<'a> {
    nodes: Groups<NodeId>,
    pieces: Groups<PieceId>,
    /// Those of the first component.
    terminals: &'a [Terminal],
}

impl<'a> Components<'a> {
    /// `number` is scratch space with an entry for every node of the input.
    pub(crate) fn new(level: &Level, terminals: &'a [Terminal], number: &mut Arena<NodeId, usize>) -> Self {
        let children = level.input[level.parent]
            .children()
            .iter()
            .copied()
            .filter(|&child| level.wiring.nodes[child].laid_out);
        let members: Vec<NodeId> =
            (!terminals.is_empty()).then_some(level.parent).into_iter().chain(children).collect();
        members.iter().enumerate().for_each(|(index, &member)| number[member] = index);
        let pieces = level.wiring.pieces_in(level.parent);
        let ends = |piece: PieceId| {
            let piece = &level.wiring.pieces[piece];
            [piece.source, piece.target].map(|site| number[level.wiring.sites[site].node])
        };

        let mut sets = DisjointSets::new(members.len());
        let is_enclosed = [Side::North, Side::South]
            .iter()
            .all(|&side| terminals.iter().any(|terminal| terminal.side == side));
        if !level.options.separate_components || level.options.partitioning || is_enclosed {
            (1..members.len()).for_each(|member| sets.merge(0, member));
        }
        pieces.iter().map(|&piece| ends(piece)).for_each(|[source, target]| sets.merge(source, target));
        let (component, count) = sets.into_numbers();
        let nodes = members.iter().enumerate().filter(|&(_, &member)| member != level.parent);
        Self {
            nodes: Groups::new(count, nodes.map(|(index, &member)| (component[index], member))),
            pieces: Groups::new(count, pieces.iter().map(|&piece| (component[ends(piece)[0]], piece))),
            terminals,
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Component<'_>> {
        (0..self.nodes.len()).map(|index| Component {
            nodes: &self.nodes[index],
            pieces: &self.pieces[index],
            terminals: if index == 0 { self.terminals } else { &[] },
        })
    }

    /// Where each component of the given working size goes, and the size of the whole.
    pub(crate) fn arrange(&self, level: &Level, sizes: &[Size]) -> (Vec<Point>, Size) {
        let (header, loose) =
            if self.terminals.is_empty() { (None, sizes) } else { (Some(sizes[0]), &sizes[1..]) };
        let is_vertical =
            matches!(level.wiring.nodes[level.parent].direction, Direction::Down | Direction::Up);
        let packer = Packer {
            spacing: level.spacing.component_component,
            aspect_ratio: if is_vertical {
                1.0 / level.options.aspect_ratio
            } else {
                level.options.aspect_ratio
            },
            keeps_order: level.options.model_order != ModelOrder::None
                || level.options.force_node_model_order,
            header,
        };
        let packing = packer.pack(loose);
        let Some(header) = header else { return (packing.positions, packing.size) };
        let gap = if loose.is_empty() { 0.0 } else { packer.spacing };
        let leaves_south = self.terminals.iter().any(|terminal| terminal.side == Side::South);
        let (header_y, loose_y) =
            if leaves_south { (packing.size.height + gap, 0.0) } else { (0.0, header.height + gap) };
        let loose = packing.positions.iter().map(|&position| position + Point::new(0.0, loose_y));
        let size = Size::new(header.width.max(packing.size.width), header.height + gap + packing.size.height);
        ([Point::new(0.0, header_y)].into_iter().chain(loose).collect(), size)
    }
}
