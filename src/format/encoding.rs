//! From the bytes of a file to its text.

use std::borrow::Cow;

use super::{Diagnostic, limits};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
///
/// # Errors
///
/// If the bytes are in another encoding, which could only be guessed, or are too many.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Diagnostic> {
    limits::check_file_size(bytes.len())?;
    // Both formats begin with an ASCII character, so a zero byte tells UTF-16 without a mark.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            Err(not_utf8("the file is UTF-32 or binary"))
        }
        [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => {
            Err(Diagnostic::new("the file is compressed").with_help("unpack it first"))
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => decode_utf16(bytes, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, ..] | [0, _, ..] => decode_utf16(bytes, u16::from_be_bytes).map(Cow::Owned),
        _ => decode_utf8(bytes).map(Cow::Borrowed),
    }
}

fn decode_utf8(bytes: &[u8]) -> Result<&str, Diagnostic> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(text.trim_start_matches(BYTE_ORDER_MARK)),
        Err(error) => {
            let at = error.valid_up_to();
            let up_to_fault = String::from_utf8_lossy(&bytes[..=at]);
            let fault = match error.error_len() {
                Some(_) => not_utf8(&format!("the byte 0x{:02X} is not valid UTF-8", bytes[at])),
                None => cut_off(),
            };
            Err(fault.at(&up_to_fault, at..up_to_fault.len()))
        }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(BYTE_ORDER_MARK) if text.is_empty() => {}
            Ok(character) => text.push(character),
            Err(_) => return Err(not_utf8("the file is not valid UTF-16").at(&text, text.len()..text.len())),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(cut_off().at(&text, text.len()..text.len())) }
}

fn not_utf8(message: &str) -> Diagnostic {
    Diagnostic::new(message).with_help("save the file as UTF-8")
}

fn cut_off() -> Diagnostic {
    Diagnostic::new("the file ends in the middle of a character").with_help("it may have been cut off")
}
