//! Pages that the command prints.

use assert_cmd::Command;

use crate::assert_current;

#[test]
fn the_option_reference_is_current() {
    let run =
        Command::new(env!("CARGO_BIN_EXE_layerproof")).args(["options", "--markdown"]).assert().success();
    assert_current("docs/options.md", std::str::from_utf8(&run.get_output().stdout).unwrap());
}
