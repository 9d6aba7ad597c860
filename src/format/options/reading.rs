//! From the options that a file gives an element to typed ones, with a warning for each that has no effect.

use std::sync::Arc;

use foldhash::HashSet;

use super::lookup::{self, Miss};
use super::row::{OptionInfo, Scope};
use super::settings::{Kind, Settings};
use super::syntax::words;
use super::table::TABLE;
use crate::format::diagnostic::{Span, quoted};
use crate::format::{Diagnostic, number};
use crate::graph::options::LayoutOptions;
use crate::graph::passthrough::GivenOption;
use crate::graph::{Edge, Label, Node, Point, Port};

/// Each warning costs a pass over the text to find its line, so their number is bounded.
const MOST_WARNINGS: usize = 100;

/// ELK records results of its own in these options. They ask for nothing, so there is nothing to warn of.
const RESULTS: [&str; 3] =
    ["resolvedAlgorithm", "layered.layering.layerId", "layered.crossingMinimization.positionId"];

/// An option at its place in a file.
pub(crate) struct Entry {
    pub(crate) option: GivenOption,
    pub(crate) key_at: Span,
    pub(crate) value_at: Span,
}

/// The options of one element, both typed and as given.
pub(crate) struct Options {
    settings: Settings,
    layout: Option<Box<LayoutOptions>>,
    given: Option<Arc<[GivenOption]>>,
    /// Those that are not at their default, and have an effect only on a node with children.
    for_parents: Vec<&'static OptionInfo>,
    junction_points: Vec<Point>,
}

impl Options {
    pub(crate) fn give_to_port(&self, port: &mut Port) {
        port.options.clone_from(&self.settings.port);
        port.passthrough.options.clone_from(&self.given);
    }

    pub(crate) fn give_to_edge(&self, edge: &mut Edge) {
        edge.options.clone_from(&self.settings.edge);
        edge.passthrough.options.clone_from(&self.given);
        if edge.junction_points.is_empty() {
            edge.junction_points.clone_from(&self.junction_points);
        }
    }

    pub(crate) fn give_to_label(&self, label: &mut Label) {
        label.options.clone_from(&self.settings.label);
        label.passthrough.options.clone_from(&self.given);
    }
}

/// Reads the options of one file, and collects the file's warnings.
pub(crate) struct OptionReader<'a> {
    text: &'a str,
    warnings: Vec<Diagnostic>,
    /// What has been warned about.
    topics: HashSet<String>,
}

impl<'a> OptionReader<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, warnings: Vec::new(), topics: HashSet::default() }
    }

    /// Of two entries for one option, the later wins.
    pub(crate) fn read(&mut self, kind: Kind, mut entries: Vec<Entry>) -> Result<Options, Diagnostic> {
        let junction_points =
            if kind == Kind::Edge { self.take_junction_points(&mut entries)? } else { Vec::new() };
        let mut settings = Settings::default();
        for entry in &entries {
            self.read_entry(kind, entry, &mut settings)?;
        }
        let given = (!entries.is_empty()).then(|| entries.into_iter().map(|entry| entry.option).collect());
        let layout = settings.boxed_layout();
        let for_parents = if layout.is_some() { changed_for_parents(&settings) } else { Vec::new() };
        Ok(Options { layout, settings, given, for_parents, junction_points })
    }

    /// To ELK, junction points are an option, `"(x,y; x,y)"`. To us they are part of the route.
    fn take_junction_points(&self, entries: &mut Vec<Entry>) -> Result<Vec<Point>, Diagnostic> {
        let holds_them = |entry: &mut Entry| {
            matches!(lookup::find(&entry.option.key), Err(Miss::Lacking("junctionPoints")))
        };
        let Some(entry) = entries.extract_if(.., holds_them).last() else { return Ok(Vec::new()) };
        let numbers: Option<Vec<f64>> = words(&entry.option.value).map(number::parse).collect();
        match numbers.as_deref().map(<[f64]>::as_chunks) {
            Some((pairs, [])) => Ok(pairs.iter().map(|&[x, y]| Point::new(x, y)).collect()),
            _ => Err(Diagnostic::new("these are no junction points")
                .at(self.text, entry.value_at)
                .with_help("write pairs of numbers, as in \"(10,20; 30,20)\"")),
        }
    }

    /// Gives options to a node whose children are known, and whose id is at `id_at`.
    pub(crate) fn give_to_node(&mut self, options: &Options, node: &mut Node, id_at: &Span) {
        node.options.clone_from(&options.settings.node);
        node.layout.clone_from(&options.layout);
        node.passthrough.options.clone_from(&options.given);
        // Inside self-loops are laid out like children.
        if node.parent().is_none() || !node.children().is_empty() || node.options.inside_self_loops {
            return;
        }
        for option in &options.for_parents {
            self.warn(&format!("{} on leaf", option.id), id_at, || {
                Diagnostic::new(format!(
                    "the option {} has no effect on a node without children",
                    option.id()
                ))
                .about(format!("node {}", quoted(&node.id)))
                .with_help("set it on the node's parent")
            });
        }
    }

    fn read_entry(&mut self, kind: Kind, entry: &Entry, settings: &mut Settings) -> Result<(), Diagnostic> {
        let GivenOption { key, value, .. } = &entry.option;
        let option = match lookup::find(key) {
            Ok(option) => option,
            Err(Miss::Lacking(id)) if RESULTS.contains(&id) => return Ok(()),
            Err(miss) => {
                let topic = if let Miss::Lacking(id) = miss { id } else { key };
                self.warn(topic, &entry.key_at, || miss.explain(key));
                return Ok(());
            }
        };
        let Some(field) = option.field_for(kind) else {
            self.warn(&format!("{} on {kind}", option.id), &entry.key_at, || {
                Diagnostic::new(format!("the option {} has no effect on {kind}s", option.id()))
                    .with_help(format!("it applies to {}", option.applies_to()))
            });
            return Ok(());
        };
        let outcome = option.assign(field, settings, value);
        if let Some(warning) = outcome.map_err(|error| error.at(self.text, entry.value_at.clone()))? {
            self.warn(warning.clone().message(), &entry.value_at, || warning);
        }
        Ok(())
    }

    /// Adds a warning, unless there is one on the same topic.
    pub(crate) fn warn(&mut self, topic: &str, at: &Span, warning: impl FnOnce() -> Diagnostic) {
        if self.warnings.len() > MOST_WARNINGS || !self.topics.insert(topic.to_owned()) {
            return;
        }
        self.warnings.push(if self.warnings.len() < MOST_WARNINGS {
            warning().at(self.text, at.clone())
        } else {
            Diagnostic::new(format!("only the first {MOST_WARNINGS} warnings are listed"))
        });
    }

    pub(crate) fn has_warned_of(&self, topic: &str) -> bool {
        self.topics.contains(topic)
    }

    pub(crate) fn into_warnings(self) -> Vec<Diagnostic> {
        self.warnings
    }
}

fn changed_for_parents(settings: &Settings) -> Vec<&'static OptionInfo> {
    let default = Settings::default();
    let is_changed = |option: &&OptionInfo| {
        option.fields.iter().any(|field| field.scope == Scope::Parent && !(field.is_same)(settings, &default))
    };
    TABLE.iter().filter(is_changed).collect()
}
