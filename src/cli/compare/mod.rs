//! `layerproof compare`.

mod traces;

use std::fs;
use std::path::{Path, PathBuf};

use layerproof::__private::trace::{TRACE, VECTOR, VERSION, Verdict, judge};
use serde_json::Value;

use super::shared::{Failure, Status, Table, figure, print_verdict, stdin_for};

/// Find where a trace departs from ours, or judge an answer to a test vector
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  layerproof compare steps/trace.json my-trace.json
  layerproof compare steps/vectors/002-layering.json my-layers.json")]
pub struct Args {
    /// A trace or a test vector that `layerproof trace` wrote
    #[arg(value_name = "OURS")]
    ours: PathBuf,

    /// Another trace, or an answer to the vector; `-` is standard input
    #[arg(value_name = "THEIRS", default_value = "-")]
    theirs: PathBuf,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let ours = read(&args.ours)?;
    if ours["format"] != VECTOR && ours["format"] != TRACE {
        return Err(Failure::usage(
            format!("cannot use {}: it is neither a trace nor a test vector", name_of(&args.ours).display()),
            "first name a file that `layerproof trace` wrote, then yours; for drawings, use `check` or `metrics`",
        ));
    }
    let theirs = read(&args.theirs)?;
    let (status, text) = if ours["format"] == VECTOR {
        require_format(&ours, VECTOR, &args.ours)?;
        judge_answer(&ours, &theirs).map_err(|why| refuse(&args.ours, &why))?
    } else {
        let [ours, theirs] = [(ours, &args.ours), (theirs, &args.theirs)].map(|(trace, path)| {
            require_format(&trace, TRACE, path)?;
            serde_json::from_value(trace).map_err(|error| refuse(path, &error.to_string()))
        });
        traces::compare(&ours?, &theirs?).map_err(|why| refuse(&args.theirs, &why))?
    };
    print_verdict(&text, status)
}

/// An answer that is valid but not optimal is no violation.
fn judge_answer(vector: &Value, answer: &Value) -> Result<(Status, String), String> {
    let task = vector["task"].as_str().unwrap_or_default();
    let values = match judge(vector, answer.get("answer").unwrap_or(answer))? {
        Verdict::Valid(values) => values,
        Verdict::Invalid(why) => {
            return Ok((Status::Violations, format!("The answer breaks the contract of {task}: {why}\n")));
        }
    };
    let mut table = Table::new(["objective", "verdict"], ["answer", "layerproof", "best", "lower bound"]);
    for (objective, value) in values {
        let known = |field: &str| {
            vector["objectives"][objective.name()][field]
                .as_f64()
                .ok_or(format!("it lacks the {field} of {objective}"))
        };
        let (ours, best, bound) = (known("value")?, known("best")?, known("lower_bound")?);
        let verdict = match value {
            _ if value <= bound + traces::TOLERANCE => "optimal",
            _ if value <= best + traces::TOLERANCE => "the best known",
            _ => "not optimal",
        };
        table.add(
            [objective.to_string(), verdict.to_owned()]
                .into_iter()
                .chain([value, ours, best, bound].map(figure)),
        );
    }
    Ok((Status::Fine, format!("The answer meets the contract of {task}.\n{}", table.to_text())))
}

fn read(path: &Path) -> Result<Value, Failure> {
    let text = if path == Path::new("-") {
        std::io::read_to_string(stdin_for("a trace or an answer"))
    } else {
        fs::read_to_string(path)
    };
    let text = text.map_err(|error| Failure::io("read", name_of(path), &error))?;
    if text.trim().is_empty() {
        return Err(refuse(path, "it is empty"));
    }
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| refuse(path, &error.to_string()))
}

fn require_format(file: &Value, format: &str, path: &Path) -> Result<(), Failure> {
    match (&file["format"], &file["version"]) {
        (Value::Null, _) => Err(refuse(path, &format!("it lacks the field \"format\": \"{format}\""))),
        (found, _) if found != format => {
            Err(refuse(path, &format!("its format is {found}, not \"{format}\"")))
        }
        (_, version) if version != VERSION => {
            Err(refuse(path, &format!("its version is {version}, not {VERSION}")))
        }
        _ => Ok(()),
    }
}

fn name_of(path: &Path) -> &Path {
    if path == Path::new("-") { Path::new("standard input") } else { path }
}

fn refuse(path: &Path, why: &str) -> Failure {
    let help = "give two traces, or a test vector and an answer to it, as docs/traces.md describes them";
    Failure::usage(format!("cannot use {}: {why}", name_of(path).display()), help)
}
