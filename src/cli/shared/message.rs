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

    /// What happened, without the place and the help.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The same message as a warning.
    pub fn softened(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Names the file that the message is about, unless the message does so already.
    pub fn in_file(self, file: &impl ToString) -> Self {
        let name = file.to_string();
        let is_news = self.location.is_some() || !self.text.contains(&format!(" {name}: "));
        Self { file: self.file.or(is_news.then_some(name)), ..self }
    }

    /// Prints in colour if standard error is a terminal and `NO_COLOR` is not set.
    pub fn print(&self) {
        // If standard error is closed, there is nowhere left to say so.
        let _ = writeln!(anstream::stderr().lock(), "{}", self.render());
    }

    fn render(&self) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = Group::with_title(level.primary_title(&self.text));
        let help = self.help.as_ref().map(|help| Level::HELP.message(help));
        let Some(Location { line, column, excerpt, highlight, .. }) = &self.location else {
            return Renderer::styled()
                .render(&[title.elements(self.file.as_ref().map(Origin::path)).elements(help)]);
        };
        let snippet = Snippet::source(excerpt)
            .path(self.file.as_deref())
            .line_start(*line)
            .annotation(AnnotationKind::Primary.span(highlight.clone()));
        // The renderer counts columns in the excerpt, which may be only the middle of a long line.
        let file = self.file.as_deref().unwrap_or_default();
        let column_in_excerpt = 1 + excerpt[..highlight.start].chars().count();
        Renderer::styled().render(&[title.element(snippet).elements(help)]).replacen(
            &format!("{file}:{line}:{column_in_excerpt}"),
            &format!("{file}:{line}:{column}"),
            1,
        )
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
