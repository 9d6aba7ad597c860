//! The five phases of the layered method.
//!
//! Each phase states its work as a *task* of plain indices and numbers, has a strategy answer it, and
//! applies the answer to the working graph. So a strategy sees nothing but its task, and an oracle or a
//! user's own strategy gets exactly the same one.

pub(crate) mod cycles;
pub(crate) mod layering;
pub(crate) mod ordering;
pub(crate) mod placement;
pub(crate) mod routing;
