//! What a file said about an element beyond what layout understands.

/// Kept so that a writer can give it back untouched.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Passthrough {}
