//! The `layerproof` command. It is a crate of its own, so it sees only what the library exports.

mod cli;

/// Small graphs spend a sixth of their time in the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
