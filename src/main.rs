//! The `layerproof` command. It uses nothing but the library's public API.

mod cli;

/// Small graphs spend a sixth of their time in the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
