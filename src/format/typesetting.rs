//! Estimates how much room a text takes in a sans-serif font, without having the font.

use crate::graph::Size;

/// The size of the font in labels whose size is estimated.
pub(super) const FONT_SIZE: f64 = 11.0;

/// The height of a line at [`FONT_SIZE`].
pub(super) const LINE_HEIGHT: f64 = 15.0;

/// The size of `text` at [`FONT_SIZE`], in whole units.
pub(super) fn estimate(text: &str) -> Size {
    let widest = text.lines().map(|line| line.chars().map(advance).sum::<f64>()).fold(0.0, f64::max);
    Size::new((widest * FONT_SIZE).ceil(), text.lines().count() as f64 * LINE_HEIGHT)
}

/// The width of a character as a share of the font size.
fn advance(character: char) -> f64 {
    match character {
        'i' | 'j' | 'l' | 'f' | 't' | 'r' | 'I' | ' ' | '.' | ',' | ':' | ';' | '!' | '\'' | '|' | '('
        | ')' => 0.3,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.85,
        'A'..='Z' => 0.68,
        // Combining accents, zero-width spaces and joiners, and variation selectors.
        '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' => 0.0,
        // From here on, nearly everything is East Asian or an emoji, and square.
        '\u{2E80}'.. => 1.0,
        _ => 0.56,
    }
}
