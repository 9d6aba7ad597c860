//! Commands that are not run, in `sh not-run` blocks and in `--help`, have arguments that layerproof takes.

use std::process::{Command, Output};

use crate::pages;

fn help_after(arguments: &[String]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_layerproof")).args(arguments).arg("--help").output().unwrap()
}

/// Splits a line as a shell does, as far as quotes and comments go.
fn words(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for character in line.chars() {
        match (quote, character) {
            (None, '#') => break,
            (None, ' ') => words.push(String::new()),
            (None, '\'' | '"') => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => words.last_mut().unwrap().push(character),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// The arguments of each call of layerproof in a script.
fn calls(script: &str) -> Vec<Vec<String>> {
    let script = script.replace("\\\n", " ");
    let mut calls = Vec::new();
    for words in script.lines().map(words) {
        for command in words.split(|word| ["|", "&&", "||", ";", "<", ">", "2>"].contains(&word.as_str())) {
            let words: Vec<&str> = command.iter().map(String::as_str).collect();
            if let ["layerproof" | "target/release/layerproof", arguments @ ..]
            | ["cargo", "run", "--release", "--", arguments @ ..] = &words[..]
            {
                calls.push(arguments.iter().map(ToString::to_string).collect());
            }
        }
    }
    calls
}

/// The parser reads every name and value before a final `--help`, and then does no work.
fn complaints(script: &str) -> String {
    calls(script).iter().map(|arguments| String::from_utf8(help_after(arguments).stderr).unwrap()).collect()
}

#[test]
fn in_blocks_that_are_not_run() {
    for block in pages::all().iter().flat_map(|page| &page.blocks).filter(|block| block.info == "sh not-run")
    {
        assert_eq!(complaints(&block.text), "", "{}", block.place);
    }
}

#[test]
fn in_the_examples_of_every_subcommand() {
    let help = |arguments: &[String]| String::from_utf8(help_after(arguments).stdout).unwrap();
    let overview = help(&[]);
    let listed =
        overview.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    for name in names.filter(|name| !["", "help"].contains(name)) {
        let text = help(&[name.to_owned()]);
        let examples = text.split_once("\nExamples:").unwrap().1;
        assert!(!calls(examples).is_empty(), "{name}");
        assert_eq!(complaints(examples), "", "{name}");
    }
}

#[test]
fn a_wrong_name_or_value_is_noticed() {
    assert!(complaints("cat g | layerproof layout \\\n --verfy > d").contains("--verfy"));
    assert!(complaints("layerproof gap g --phase none # why").contains("'none'"));
}
