//! Where results go.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::{Folder, GRAPH};

#[test]
fn a_failure_leaves_the_old_output_alone() {
    let folder = Folder::with(&[("out.elkt", "old"), ("cut.json", &GRAPH[..40]), ("g.json", GRAPH)]);
    folder.run("convert cut.json -o out.elkt").assert_ends(2, "cut off");
    assert_eq!(folder.read("out.elkt"), "old");
    folder.run("convert g.json -o out.elkt").success();
    assert!(folder.read("out.elkt").starts_with("graph root"));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
    folder.run("convert g.json -o nowhere/out.elkt").assert_ends(2, "that its folder exists");
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real.elkt", "old")]);
    fs::set_permissions(folder.path("real.elkt"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.elkt", folder.path("link.elkt")).unwrap();
    folder.pipe(GRAPH, "convert -o link.elkt").success();
    assert!(folder.path("link.elkt").is_symlink() && folder.read("real.elkt").starts_with("graph root"));
    assert_eq!(fs::metadata(folder.path("real.elkt")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_layerproof"));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut child =
        command.arg("convert").stdin(Stdio::piped()).stdout(writer).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(GRAPH.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn no_color_turns_colour_off() {
    let is_coloured = |no_color: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_layerproof"));
        command.args(["options", "nonsense"]).env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color);
        command.output().unwrap().stderr.contains(&0x1B)
    };
    assert!(is_coloured("") && !is_coloured("1"));
}
