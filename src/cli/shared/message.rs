//! Errors and warnings on standard error: what happened, where, and what to do.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use layerproof::format::{Diagnostic, Location};

#[derive(Clone, Copy, Debug)]
enum Severity {
    Error,
    Warning,
}

#[derive(Debug)]
pub struct Message {
    severity: Severity,
    text: String,
    file: Option<String>,
    location: Option<Location>,
    help: Option<String>,
}

impl Message {
    pub fn error(text: impl Into<String>) -> Self {
        Self { severity: Severity::Error, text: text.into(), file: None, location: None, help: None }
    }

    /// The same message as a warning.
    pub fn softened(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Names the file that the message is about, unless it names one already.
    pub fn in_file(self, file: &impl ToString) -> Self {
        Self { file: self.file.or_else(|| Some(file.to_string())), ..self }
    }

    /// Prints in colour if standard error is a terminal and `NO_COLOR` is not set.
    pub fn print(&self) {
        let text = Renderer::styled().render(&[self.to_group()]);
        // If standard error is closed, there is nowhere left to say so.
        let _ = writeln!(anstream::stderr().lock(), "{text}");
    }

    fn to_group(&self) -> Group<'_> {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.text));
        // The place is given apart from the excerpt, which may be only the middle of a long line.
        group = group.elements(self.file.as_ref().map(|file| match &self.location {
            Some(location) => Origin::path(file).line(location.line).char_column(location.column),
            None => Origin::path(file),
        }));
        group = group.elements(self.location.as_ref().map(|location| {
            let highlight = AnnotationKind::Primary.span(location.highlight.clone());
            Snippet::source(&location.excerpt).line_start(location.line).annotation(highlight)
        }));
        group.elements(self.help.as_ref().map(|help| Level::HELP.message(help)))
    }
}

impl From<&Diagnostic> for Message {
    fn from(diagnostic: &Diagnostic) -> Self {
        Self {
            location: diagnostic.location().cloned(),
            help: diagnostic.help().map(str::to_owned),
            ..Self::error(diagnostic.message())
        }
    }
}
