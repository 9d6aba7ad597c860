//! Spells ids and values so that ELK's own parser takes them.

use std::borrow::Cow;

use foldhash::HashSet;

use crate::format::string::push_string;

const KEYWORDS: [&str; 17] = [
    "graph", "node", "port", "edge", "label", "layout", "position", "size", "section", "incoming",
    "outgoing", "start", "end", "bends", "true", "false", "null",
];

fn is_identifier_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(is_identifier_character)
}

/// The identifier that is most like `id`.
pub(super) fn identifier_for(id: &str) -> Cow<'_, str> {
    if is_identifier(id) {
        return id.into();
    }
    let name = id.replace(|character| !is_identifier_character(character), "_");
    if is_identifier(&name) { name.into() } else { format!("_{name}").into() }
}

/// A different identifier for each id. An id that is one already stays as it is.
pub(super) fn identifiers_for<'a>(ids: &[&'a str]) -> Vec<Cow<'a, str>> {
    let mut taken: HashSet<Cow<'a, str>> =
        ids.iter().filter(|id| is_identifier(id)).map(|&id| id.into()).collect();
    let mut names = Vec::with_capacity(ids.len());
    for (index, id) in ids.iter().enumerate() {
        let mut name = identifier_for(id);
        while name != *id && !taken.insert(name.clone()) {
            name = format!("{name}_{index}").into();
        }
        names.push(name);
    }
    names
}

pub(super) fn push_identifier(out: &mut String, name: &str) {
    if KEYWORDS.contains(&name) {
        out.push('^');
    }
    out.push_str(name);
}

/// Appends identifiers with dots between them as they are, and any other text as a string.
pub(super) fn push_words(out: &mut String, text: &str) {
    if !text.split('.').all(is_identifier) {
        return push_string(out, text);
    }
    for (index, name) in text.split('.').enumerate() {
        if index > 0 {
            out.push('.');
        }
        push_identifier(out, name);
    }
}

/// Appends the value of an option, without quotes if it needs none.
pub(super) fn push_value(out: &mut String, value: &str) {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_number = value.strip_prefix('-').unwrap_or(value).splitn(2, '.').all(is_digits);
    if is_number || matches!(value, "true" | "false" | "null") {
        out.push_str(value);
    } else {
        push_words(out, value);
    }
}
