//! Strings and indentation, which ELK JSON and ELK Text write alike.

/// Deeper levels are not indented further, or the size of a file would grow with the square of its nesting.
const DEEPEST_INDENT: usize = 64;

pub(super) fn push_indent(out: &mut String, depth: usize) {
    out.extend(std::iter::repeat_n("  ", depth.min(DEEPEST_INDENT)));
}

pub(super) fn push_string(out: &mut String, text: &str) {
    out.push('"');
    push_escaped(out, text);
    out.push('"');
}

/// Appends the inside of a string.
pub(super) fn push_escaped(out: &mut String, text: &str) {
    if !text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        return out.push_str(text);
    }
    for character in text.chars() {
        match character {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            ..' ' => out.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => out.push(character),
        }
    }
}
