//! An option given as `KEY=VALUE`, for a whole graph.

use std::str::FromStr;

use super::row::{Field, OptionInfo, Scope};
use super::settings::{Settings, Subject};
use super::writing::sets;
use crate::format::Diagnostic;
use crate::format::diagnostic::quoted;
use crate::graph::{Element, Graph, NodeId, Owner};

/// An option and a valid value for it, parsed from `KEY=VALUE`.
///
/// ```
/// use layerproof::format::options::Setting;
/// use layerproof::graph::{Graph, options::Direction};
///
/// let mut graph = Graph::new();
/// "direction=down".parse::<Setting>()?.apply(&mut graph);
/// assert_eq!(graph.root().layout_options().direction, Some(Direction::Down));
/// # Ok::<(), layerproof::format::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Setting {
    option: &'static OptionInfo,
    value: String,
}

impl FromStr for Setting {
    type Err = Diagnostic;

    /// What would be a warning in a file is an error here: a setting is asked for now, and can be left out.
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let (key, value) = text.split_once('=').ok_or_else(|| {
            Diagnostic::new(format!("{} has no value", quoted(text)))
                .with_help("write KEY=VALUE, as in direction=DOWN")
        })?;
        let option = super::find(key)?;
        match option.assign(&option.fields[0], &mut Settings::default(), value)? {
            Some(warning) => Err(warning),
            None => Ok(Self { option, value: value.to_owned() }),
        }
    }
}

impl Setting {
    /// Sets the option on every element that it applies to, whatever value it had.
    pub fn apply(&self, graph: &mut Graph) {
        for field in self.option.fields {
            for element in elements_in(field.scope, graph) {
                self.apply_to(field, element, graph);
            }
        }
    }

    /// Whether the warning is about a value that this setting replaces.
    pub(crate) fn settles(&self, warning: &Diagnostic) -> bool {
        warning.is_for_value_of(self.option.id)
    }

    fn apply_to(&self, field: &Field, element: Element, graph: &mut Graph) {
        let mut settings = Settings::of(Subject::of(graph, element));
        let outcome = self.option.assign(field, &mut settings, &self.value);
        debug_assert_eq!(outcome, Ok(None), "the value was checked when the setting was parsed");
        let passthrough = match element {
            Element::Node(node) => {
                graph[node].layout = settings.boxed_layout();
                graph[node].options = settings.node;
                &mut graph[node].passthrough
            }
            Element::Port(port) => {
                graph[port].options = settings.port;
                &mut graph[port].passthrough
            }
            Element::Edge(edge) => {
                graph[edge].options = settings.edge;
                &mut graph[edge].passthrough
            }
            Element::Label(label) => {
                graph[label].options = settings.label;
                &mut graph[label].passthrough
            }
        };
        // The file's value may be one that we lack, and must not come back as if it were the default.
        let given = passthrough.given_options();
        if given.iter().any(|entry| sets(entry, self.option)) {
            passthrough.options =
                Some(given.iter().filter(|entry| !sets(entry, self.option)).cloned().collect());
        }
    }
}

fn elements_in(scope: Scope, graph: &Graph) -> Vec<Element> {
    let labels = |is_wanted: fn(Owner) -> bool| {
        graph.labels().filter(|(_, label)| is_wanted(label.owner())).map(|(id, _)| id.into()).collect()
    };
    match scope {
        Scope::Parent => {
            let parents =
                graph.nodes.ids().filter(|&id| id == NodeId::ROOT || !graph[id].children().is_empty());
            parents.map(Element::from).collect()
        }
        Scope::Node => graph.nodes.ids().map(Element::from).collect(),
        Scope::Port => graph.ports.ids().map(Element::from).collect(),
        Scope::Edge => graph.edges.ids().map(Element::from).collect(),
        Scope::Label => labels(|_| true),
        Scope::NodeLabel => labels(|owner| matches!(owner, Owner::Node(_))),
        Scope::EdgeLabel => labels(|owner| matches!(owner, Owner::Edge(_))),
    }
}
