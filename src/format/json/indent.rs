//! Spreads compact JSON over indented lines.

use crate::format::string::push_indent;

/// `compact` is valid JSON without white space between its tokens.
pub(super) fn indent(compact: &str) -> String {
    let mut out = String::with_capacity(2 * compact.len());
    let mut characters = compact.chars().peekable();
    let mut depth = 0;
    while let Some(character) = characters.next() {
        if matches!(character, '}' | ']') {
            depth -= 1;
            break_line(&mut out, depth);
        }
        out.push(character);
        match character {
            '"' => copy_string(&mut characters, &mut out),
            ':' => out.push(' '),
            ',' => break_line(&mut out, depth),
            '{' | '[' => match characters.next_if(|next| matches!(next, '}' | ']')) {
                Some(closer) => out.push(closer),
                None => {
                    depth += 1;
                    break_line(&mut out, depth);
                }
            },
            _ => {}
        }
    }
    out
}

fn break_line(out: &mut String, depth: usize) {
    out.push('\n');
    push_indent(out, depth);
}

/// Copies up to and including the closing quote.
fn copy_string(characters: &mut impl Iterator<Item = char>, out: &mut String) {
    while let Some(character) = characters.next() {
        out.push(character);
        match character {
            '"' => return,
            '\\' => out.extend(characters.next()),
            _ => {}
        }
    }
}
