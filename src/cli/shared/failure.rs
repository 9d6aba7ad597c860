//! How a command ends.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::process::ExitCode;

use super::Message;

/// The exit status. Of several outcomes, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Fine = 0,
    Violations = 1,
    BadInput = 2,
    Fault = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why the work on a file, or the whole command, stopped.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    /// `None` if there is nothing more to say.
    pub message: Option<Box<Message>>,
}

impl Failure {
    pub fn new(status: Status, message: Message) -> Self {
        Self { status, message: Some(Box::new(message)) }
    }

    /// Stops without another message.
    pub fn quiet(status: Status) -> Self {
        Self { status, message: None }
    }

    /// The arguments do not fit together.
    pub fn usage(problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Status::BadInput, Message::error(problem).with_help(help))
    }

    /// The system refused to `act` on a file, as in "read" or "write".
    pub fn io(act: &str, path: &Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind::{IsADirectory, NotFound, PermissionDenied};
        let path = path.display();
        let message = Message::error(format!("cannot {act} {path}: {error}"));
        let help = match error.kind() {
            NotFound => "check the spelling of the path, and that its folder exists",
            IsADirectory => "name a file, not a folder",
            PermissionDenied => "check the permissions of the file and its folder",
            _ => return Self::new(Status::BadInput, message),
        };
        Self::new(Status::BadInput, message.with_help(help))
    }

    /// Something that no input should cause.
    pub fn fault(problem: impl Into<String>) -> Self {
        let help = "this is a bug in layerproof; please report it with the input and the command";
        Self::new(Status::Fault, Message::error(problem).with_help(help))
    }

    /// Prints the message.
    pub fn report(self) -> Status {
        if let Some(message) = self.message {
            message.print();
        }
        self.status
    }
}

/// Turns a panic into an internal fault, so that it has its exit status and stops no other file.
pub fn catch_fault<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Failure::fault("an internal fault occurred")))
}
