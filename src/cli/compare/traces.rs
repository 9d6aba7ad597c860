//! The first place where two traces differ.
//!
//! A port under construction has only some of the steps, and may not know every field. So whatever their
//! trace states must be as in ours, and what it leaves out is not compared. A list of elements that it
//! gives must be complete.

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::cli::shared::Status;

/// Numbers that differ by no more are equal, as for the checker.
pub const TOLERANCE: f64 = 1e-3;

const COLLECTIONS: [(&str, &str); 4] =
    [("nodes", "node"), ("ports", "port"), ("edges", "edge"), ("labels", "label")];

#[derive(Deserialize)]
pub struct Trace {
    components: Vec<Component>,
}

#[derive(Deserialize)]
struct Component {
    parent: String,
    first: Option<String>,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    processor: String,
    #[serde(flatten)]
    content: Map<String, Value>,
}

/// Fails if the traces have no step in common, since that would agree with anything.
pub fn compare(ours: &Trace, theirs: &Trace) -> Result<(Status, String), String> {
    let is_same = |a: &Component, b: &Component| (&a.parent, &a.first) == (&b.parent, &b.first);
    let describe = |Component { parent, first, .. }: &Component| {
        format!("the component of {:?} in {parent:?}", first.as_deref().unwrap_or_default())
    };
    if let Some(extra) =
        theirs.components.iter().find(|their| !ours.components.iter().any(|our| is_same(our, their)))
    {
        return Ok((
            Status::Violations,
            format!("The traces differ: {} is only in theirs.\n", describe(extra)),
        ));
    }
    let mut compared = 0;
    for our in &ours.components {
        let their_steps =
            theirs.components.iter().find(|their| is_same(our, their)).map_or(&[][..], |their| &their.steps);
        for step in &our.steps {
            let Some(other) = their_steps.iter().find(|other| other.processor == step.processor) else {
                continue;
            };
            compared += usize::from(COLLECTIONS.iter().any(|(name, _)| other.content.contains_key(*name)));
            if let Some(difference) = first_difference(step, other) {
                let place = format!("after {}, in {}", step.processor.escape_debug(), describe(our));
                return Ok((
                    Status::Violations,
                    format!("The traces first differ {place}:\n  {difference}\n"),
                ));
            }
        }
    }
    let count = |trace: &Trace| trace.components.iter().map(|component| component.steps.len()).sum::<usize>();
    let (our_count, their_count) = (count(ours), count(theirs));
    if compared == 0 && our_count > 0 {
        return Err("it has no step with elements in common with ours".into());
    }
    Ok((
        Status::Fine,
        format!("The traces agree in {compared} common steps; ours has {our_count}, theirs {their_count}.\n"),
    ))
}

fn first_difference(ours: &Step, theirs: &Step) -> Option<String> {
    COLLECTIONS.iter().find_map(|&(collection, noun)| {
        let (ours, theirs) = (ours.content.get(collection)?.as_object()?, theirs.content.get(collection)?);
        let Some(theirs) = theirs.as_object() else {
            return Some(format!("their {collection} are not an object with ids as keys"));
        };
        let changed = ours.iter().find_map(|(id, element)| match theirs.get(id) {
            Some(other) => difference(element, other, "").map(|how| format!("{noun} {id:?}: {how}")),
            None => Some(format!("{noun} {id:?} is only in ours")),
        });
        changed.or_else(|| {
            theirs
                .keys()
                .find(|id| !ours.contains_key(*id))
                .map(|id| format!("{noun} {id:?} is only in theirs"))
        })
    })
}

/// The JSON reader limits the depth.
fn difference(ours: &Value, theirs: &Value, path: &str) -> Option<String> {
    let is_near = ours.as_f64().zip(theirs.as_f64()).is_some_and(|(a, b)| (a - b).abs() <= TOLERANCE);
    match (ours, theirs) {
        (Value::Object(ours), Value::Object(theirs)) => ours.iter().find_map(|(field, value)| {
            let path = if path.is_empty() { field.clone() } else { format!("{path}.{field}") };
            difference(value, theirs.get(field)?, &path)
        }),
        (Value::Array(ours), Value::Array(theirs)) if ours.len() == theirs.len() => (0..ours.len())
            .find_map(|index| difference(&ours[index], &theirs[index], &format!("{path}[{index}]"))),
        _ if is_near || ours == theirs => None,
        _ => Some(format!(
            "{} is {ours} in ours and {theirs} in theirs",
            if path.is_empty() { "it" } else { path }
        )),
    }
}
