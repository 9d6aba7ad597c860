//! Nested graphs, laid out from the inside out.
//!
//! While a level is laid out, each connected port of its parent is a *boundary* node: in a layer of its
//! own for the west and east sides, and at the top or bottom of a layer for the other two. Then the
//! parent's [`frame`] is fitted around the content, and the next level sees a node with fixed ports.

pub(crate) mod border;
pub(crate) mod boundary;
pub(crate) mod frame;
pub(crate) mod wires;
