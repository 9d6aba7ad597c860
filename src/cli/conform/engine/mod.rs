//! The implementation under test. Whatever it does, a call ends with a drawing or with its faults.

mod group;
mod options;
mod process;

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use layerproof::check::check;
use layerproof::format::json;
use layerproof::graph::Graph;
use serde::de::IgnoredAny;

use super::fault::{Fault, Kind, excerpt};
use crate::cli::shared::{Failure, Message};
use process::{Ending, Exchange, Process};

/// The exit codes with which a shell says that it could not run a command.
const NOT_RUN: [i32; 3] = [126, 127, 9009];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    /// A process for each graph.
    OneGraph,
    /// A process answers one line with one line, for as long as it behaves.
    Lines,
}

/// What one call may take.
#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    pub output: usize,
}

pub struct Engine {
    command: String,
    protocol: Protocol,
    limits: Limits,
    /// At most one for each job.
    idle: Mutex<Vec<Process>>,
}

/// A graph, and what the engine made of it.
#[derive(Clone)]
pub struct Trial {
    pub graph: Graph,
    pub stdout: String,
    pub stderr: String,
    pub drawing: Option<Graph>,
    /// Those of one kind stand together.
    pub faults: Vec<Fault>,
}

impl Trial {
    pub fn faults_of(&self, kind: Kind) -> impl Iterator<Item = &Fault> {
        self.faults.iter().filter(move |fault| fault.kind == kind)
    }
}

impl Engine {
    /// Fails if the command cannot be run at all, which is no fault of an engine.
    pub fn new(command: &str, protocol: Protocol, limits: Limits) -> Result<Self, Failure> {
        let engine = Self { command: command.to_owned(), protocol, limits, idle: Mutex::default() };
        group::end_all_on_interrupt().map_err(|error| cannot_run(&error.to_string()))?;
        match engine.exchange(r#"{"id":"root","children":[{"id":"a","width":30,"height":30}]}"#)? {
            (Exchange { ending: Ending::Exited(status), stderr, .. }, _)
                if status.code().is_some_and(|code| NOT_RUN.contains(&code)) =>
            {
                Err(cannot_run(&excerpt(&stderr)))
            }
            (exchange, _) => {
                if let Err(fault) = engine.drawing_in(&exchange) {
                    engine.doubt(&fault).print();
                }
                Ok(engine)
            }
        }
    }

    /// A fault on the simplest graph is most often one of the command, and a whole run of hangs takes long.
    fn doubt(&self, fault: &Fault) -> Message {
        let problem = format!("the engine fails on a graph of one node ({}: {})", fault.kind, fault.message);
        Message::error(problem).softened().with_help(match self.protocol {
            Protocol::OneGraph => {
                "it must read ELK JSON on standard input, and write only the drawing to standard output"
            }
            Protocol::Lines => {
                "with --lines, it must answer each line with one line and flush; try without --lines"
            }
        })
    }

    /// Has the engine draw `graph`, and checks the drawing.
    pub fn try_graph(&self, graph: Graph) -> Result<Trial, Failure> {
        let (exchange, process) = self.exchange(&json::write(&graph))?;
        let drawing = self.drawing_in(&exchange).map(|drawing| options::as_asked(drawing, &graph));
        // After a line that is no answer, the next one may be the answer that is still due.
        let is_in_step = !drawing.as_ref().is_err_and(|fault| fault.kind != Kind::Crash);
        if is_in_step && matches!(exchange.ending, Ending::Line) {
            self.idle.lock().unwrap_or_else(PoisonError::into_inner).push(process);
        }
        let faults = match &drawing {
            Ok(drawing) => check(drawing, Some(&graph)).into_iter().map(Fault::from).collect(),
            Err(fault) => vec![fault.clone()],
        };
        let stdout = String::from_utf8_lossy(&exchange.stdout).into_owned();
        Ok(Trial { graph, stdout, stderr: exchange.stderr, drawing: drawing.ok(), faults })
    }

    fn exchange(&self, graph: &str) -> Result<(Exchange, Process), Failure> {
        let idle = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let process = idle.filter(Process::is_ready).map_or_else(|| Process::start(&self.command), Ok);
        (process.and_then(|mut process| Ok((process.exchange(graph, self.protocol, self.limits)?, process))))
            .map_err(|error| cannot_run(&error.to_string()))
    }

    fn drawing_in(&self, exchange: &Exchange) -> Result<Graph, Fault> {
        let Limits { time, output } = self.limits;
        match exchange.ending {
            Ending::OutOfTime => Err(Fault::new(Kind::Hang, format!("no answer within {time:?}"))),
            Ending::TooMuchOutput => {
                Err(Fault::new(Kind::EndlessOutput, format!("more than {output} bytes")))
            }
            Ending::Exited(status)
                if !status.success() || (self.protocol == Protocol::Lines && exchange.stdout.is_empty()) =>
            {
                Err(Fault::new(Kind::Crash, excerpt(&format!("{status}; {}", exchange.stderr))))
            }
            Ending::Exited(_) | Ending::Line => read_drawing(&exchange.stdout),
        }
    }
}

/// An engine that runs on says with `{"error": …}` that it failed.
#[derive(serde::Deserialize)]
struct Refusal {
    error: String,
    id: Option<IgnoredAny>,
}

fn read_drawing(stdout: &[u8]) -> Result<Graph, Fault> {
    let not_json = |why: &dyn std::fmt::Display| {
        let start = String::from_utf8_lossy(&stdout[..stdout.len().min(80)]);
        Fault::new(Kind::NotJson, excerpt(&format!("{why}; the output begins {start:?}")))
    };
    let text = std::str::from_utf8(stdout).map_err(|error| not_json(&error))?;
    // Our own reader is lenient, but those of the engine's users are not.
    serde_json::from_str::<IgnoredAny>(text).map_err(|error| not_json(&error))?;
    if let Ok(Refusal { error, id: None }) = serde_json::from_str(text) {
        return Err(Fault::new(Kind::Crash, excerpt(&error)));
    }
    let document = json::read(text).map_err(|error| Fault::new(Kind::NotAGraph, excerpt(error.message())))?;
    Ok(document.graph)
}

fn cannot_run(why: &str) -> Failure {
    Failure::usage(
        format!("cannot run the engine: {why}"),
        "try the command of --engine in a shell; a program in this folder needs `./` and the right to execute",
    )
}
