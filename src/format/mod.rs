//! Graphs in files: ELK JSON and ELK Text in both directions, and SVG for looking at.
//!
//! ```
//! use layerproof::format;
//!
//! let file = "{ id: 'root', layoutOptions: { 'elk.direction': 'DOWN' }, children: [{ id: 'a' }] }";
//! let document = format::read(file.as_bytes())?;
//! assert_eq!(document.graph.root().children().len(), 1);
//! assert!(format::json::write(&document.graph).contains(r#""elk.direction":"DOWN""#));
//! # Ok::<(), format::Diagnostic>(())
//! ```

mod builder;
mod diagnostic;
mod encoding;
mod hierarchy;
pub mod json;
pub mod limits;
mod number;
pub mod options;

pub use diagnostic::{Diagnostic, Location};
pub use encoding::decode;

use crate::graph::Graph;

/// What a reader found in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The graph, with the positions and routes that the file gave.
    pub graph: Graph,
    /// One for each option that will have no effect, however often the file sets it.
    pub warnings: Vec<Diagnostic>,
}

/// Reads a file in any encoding that [`decode`] knows.
///
/// # Errors
///
/// If the file is malformed, describes no valid graph, or is past the [`limits`].
pub fn read(bytes: &[u8]) -> Result<Document, Diagnostic> {
    json::read(&decode(bytes)?)
}
