//! The fields that all elements share: id, position, size, options and whatever we do not know.

use std::rc::Rc;

use foldhash::HashMap;
use jsonc_parser::tokens::Token;

use super::cursor::{Cursor, Items, Scalar};
use super::numbers::strict_number;
use crate::format::diagnostic::{Span, quoted};
use crate::format::options::{self, Entry, Kind, OptionReader, Options};
use crate::format::string::push_string;
use crate::format::{Diagnostic, number};
use crate::graph::passthrough::{GivenOption, OptionList};
use crate::graph::{Passthrough, Point, Size};

/// The shared fields of one element, as far as they have been read.
pub(super) struct Fields<'a> {
    kind: Kind,
    /// The opening brace.
    pub(super) at: Span,
    pub(super) id: Option<Scalar<'a>>,
    x: Option<f64>,
    y: Option<f64>,
    pub(super) size: Size,
    /// Where each [`OptionList`] is in the text.
    option_lists: [Span; 2],
    unknown: String,
}

impl Fields<'_> {
    pub(super) fn new(kind: Kind, at: Span) -> Self {
        let (size, option_lists, unknown) = (Size::default(), [0..0, 0..0], String::new());
        Self { kind, at, id: None, x: None, y: None, size, option_lists, unknown }
    }

    pub(super) fn position(&self) -> Option<Point> {
        self.x.or(self.y).map(|_| Point::new(self.x.unwrap_or(0.0), self.y.unwrap_or(0.0)))
    }

    /// Names the element in a message, as far as its id is known.
    #[cold]
    pub(super) fn blame(&self, error: Diagnostic) -> Diagnostic {
        match &self.id {
            Some(id) => error.about(format!("{} {}", self.kind, quoted(&id.text))),
            None => error,
        }
    }

    /// The id of a node or port, without which no edge could name it.
    pub(super) fn required_id(&self, text: &str) -> Result<(String, Span), Diagnostic> {
        let id = self.id.as_ref().ok_or_else(|| {
            Diagnostic::new(format!("this {} has no id", self.kind))
                .at(text, self.at.clone())
                .with_help("add a field \"id\" with a unique string or number")
        })?;
        Ok((id.text.as_ref().to_owned(), id.at.clone()))
    }

    /// Hands over what only the writer cares about.
    pub(super) fn keep_spelling(&mut self, passthrough: &mut Passthrough) {
        passthrough.numeric_id = self.id.as_ref().is_some_and(|id| id.is_number);
        if !self.unknown.is_empty() {
            passthrough.extras_mut().unknown_fields = std::mem::take(&mut self.unknown);
        }
    }
}

/// Reads the shared fields of the elements of one file.
pub(super) struct FieldReader<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) options: OptionReader<'a>,
    /// Generated files repeat a few lists of options many times, so each spelling is parsed once.
    known_options: HashMap<(Kind, [&'a str; 2]), Rc<Options>>,
    scratch: String,
}

impl<'a> FieldReader<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            cursor: Cursor::new(text, 0),
            options: OptionReader::new(text),
            known_options: HashMap::default(),
            scratch: String::new(),
        }
    }

    /// Reads the value of a field that is not particular to one kind of element.
    pub(super) fn read(&mut self, key: &str, fields: &mut Fields<'a>) -> Result<(), Diagnostic> {
        self.read_value(key, fields).map_err(|error| fields.blame(error))
    }

    fn read_value(&mut self, key: &str, fields: &mut Fields<'a>) -> Result<(), Diagnostic> {
        let is_shape = fields.kind != Kind::Edge;
        match key {
            "id" => fields.id = self.next_id()?,
            "x" if is_shape => fields.x = self.number(key, number::coordinate)?,
            "y" if is_shape => fields.y = self.number(key, number::coordinate)?,
            "width" if is_shape => fields.size.width = self.number(key, number::extent)?.unwrap_or(0.0),
            "height" if is_shape => fields.size.height = self.number(key, number::extent)?.unwrap_or(0.0),
            "properties" => fields.option_lists[OptionList::Properties as usize] = self.skip_option_list()?,
            "layoutOptions" => {
                fields.option_lists[OptionList::LayoutOptions as usize] = self.skip_option_list()?
            }
            _ => self.keep_unknown(key, fields)?,
        }
        Ok(())
    }

    pub(super) fn next_id(&mut self) -> Result<Option<Scalar<'a>>, Diagnostic> {
        let first = self.cursor.next()?;
        self.id(first)
    }

    pub(super) fn id(&self, first: Token<'a>) -> Result<Option<Scalar<'a>>, Diagnostic> {
        let mut id = self.cursor.scalar(first, "an id, which is a string or a number")?;
        // `1.0` and `1` are one id.
        if let Some(id) =
            id.as_mut().filter(|id| id.is_number && !id.text.bytes().all(|byte| byte.is_ascii_digit()))
        {
            id.text = strict_number(&id.text).trim_end_matches(".0").to_owned().into();
        }
        Ok(id)
    }

    /// A number, or a string that holds one.
    pub(super) fn number(&mut self, name: &str, parse: number::Parser) -> Result<Option<f64>, Diagnostic> {
        let Some(scalar) = self.cursor.next_scalar("a number")? else { return Ok(None) };
        parse(name, scalar.text.trim()).map(Some).map_err(|error| error.at(self.cursor.text(), scalar.at))
    }

    pub(super) fn skip_value(&mut self) -> Result<(), Diagnostic> {
        let first = self.cursor.next()?;
        self.scratch.clear();
        self.cursor.copy_value(first, &mut self.scratch)
    }

    fn keep_unknown(&mut self, key: &str, fields: &mut Fields<'a>) -> Result<(), Diagnostic> {
        // This is how ELK JSON spells the option `spacing.individual`.
        if key == "individualSpacings"
            && let Err(lacking) = options::find("spacing.individual")
        {
            self.options.warn("spacing.individual", &self.cursor.key_span(), || lacking);
        }
        if let Some(meant) = misspelt_field(key) {
            self.options.warn(key, &self.cursor.key_span(), || {
                Diagnostic::new(format!("the field {} has no effect", quoted(key)))
                    .with_help(format!("did you mean \"{meant}\"?"))
            });
        }
        fields.unknown.push(',');
        push_string(&mut fields.unknown, key);
        fields.unknown.push(':');
        let first = self.cursor.next()?;
        self.cursor.copy_value(first, &mut fields.unknown)
    }

    /// Steps over a list of options and returns where it is.
    fn skip_option_list(&mut self) -> Result<Span, Diagnostic> {
        let first = self.cursor.next()?;
        if first == Token::Null {
            return Ok(0..0);
        }
        let start = self.cursor.span().start;
        let mut items = self.cursor.object(&first, "options")?;
        while self.cursor.next_key(&mut items)?.is_some() {
            match self.cursor.next()? {
                Token::String(_) => {}
                first => {
                    self.scratch.clear();
                    self.cursor.copy_value(first, &mut self.scratch)?;
                }
            }
        }
        Ok(start..self.cursor.span().end)
    }

    /// The options of an element whose fields have all been read, if it has any.
    pub(super) fn options_of(&mut self, fields: &Fields<'a>) -> Result<Option<Rc<Options>>, Diagnostic> {
        if fields.option_lists.iter().all(Span::is_empty) {
            return Ok(None);
        }
        let text = self.cursor.text();
        let spelling = (fields.kind, fields.option_lists.clone().map(|list| &text[list]));
        if let Some(known) = self.known_options.get(&spelling) {
            return Ok(Some(Rc::clone(known)));
        }
        let mut entries = Vec::new();
        for (list, at) in
            OptionList::ALL.into_iter().zip(&fields.option_lists).filter(|(_, at)| !at.is_empty())
        {
            read_entries(Cursor::new(text, at.start + 1), list, &mut entries)?;
        }
        let options = Rc::new(self.options.read(fields.kind, entries).map_err(|error| fields.blame(error))?);
        self.known_options.insert(spelling, Rc::clone(&options));
        Ok(Some(options))
    }
}

/// The field that has the same letters as `key`. A looser likeness would catch the user's own, such as `weight`.
fn misspelt_field(key: &str) -> Option<&'static str> {
    let letters = |name: &str| {
        let mut letters = name.replace(['_', '-'], "").to_ascii_lowercase().into_bytes();
        letters.sort_unstable();
        letters
    };
    (["width", "height", "children", "layoutOptions"].into_iter())
        .filter(|&field| field != key && key.len().abs_diff(field.len()) <= 1)
        .find(|field| {
            field.as_bytes()[0].eq_ignore_ascii_case(&key.as_bytes()[0]) && letters(field) == letters(key)
        })
}

/// Reads a list of options from just after its opening brace.
fn read_entries(
    mut cursor: Cursor<'_>,
    list: OptionList,
    entries: &mut Vec<Entry>,
) -> Result<(), Diagnostic> {
    let mut items = Items::new();
    while let Some(key) = cursor.next_key(&mut items)? {
        let (key_at, first) = (cursor.key_span(), cursor.next()?);
        let start = cursor.span().start;
        let mut option = GivenOption { list, key: key.into_owned(), value: String::new(), is_literal: true };
        match first {
            Token::String(text) => (option.value, option.is_literal) = (text.into_owned(), false),
            // In strict JSON these would become `null`, which is no error but the default.
            Token::Number(text) if strict_number(text) == "null" => {
                (option.value, option.is_literal) = (text.to_owned(), false);
            }
            first => cursor.copy_value(first, &mut option.value)?,
        }
        entries.push(Entry { option, key_at, value_at: start..cursor.span().end });
    }
    Ok(())
}
