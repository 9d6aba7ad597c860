use layerproof::check::Rule;

#[test]
fn the_manual_lists_every_rule() {
    let manual = include_str!("../../docs/checker.md");
    for rule in Rule::ALL {
        let row = format!("| `{rule}` | {} |", rule.description());
        assert!(manual.contains(&row), "docs/checker.md lacks {row}");
    }
}
