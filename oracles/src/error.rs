//! What can go wrong, and the checks that all problems share.

/// Why a problem was not solved or a solution not scored.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The problem is malformed: an index out of range, a number that is not finite, and so on.
    #[error("invalid problem: {0}")]
    InvalidProblem(String),
    /// The problem is well formed, but its constraints contradict each other.
    #[error("infeasible problem: {0}")]
    InfeasibleProblem(String),
    /// The solution to score, or the warm start, breaks a constraint of the problem.
    #[error("infeasible solution: {0}")]
    InfeasibleSolution(String),
    /// The solver failed, or its answer did not survive scoring.
    #[error("solver failure: {0}")]
    Solver(String),
}

impl Error {
    /// An infeasible solution that an oracle produced itself is not the caller's fault.
    pub(crate) fn blame_solver(self) -> Self {
        match self {
            Self::InfeasibleSolution(why) => Self::Solver(format!("its answer is infeasible: {why}")),
            other => other,
        }
    }
}

/// Returns the given variant of [`Error`] with a formatted message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $variant:ident, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::$variant(format!($($message)+)));
        }
    };
}
pub(crate) use ensure;

/// A count is a bare number, so without a cap it could ask for more memory than there is.
const MAX_COUNT: usize = 1 << 24;

pub(crate) fn check_count(what: &str, count: usize) -> Result<(), Error> {
    ensure!(count <= MAX_COUNT, InvalidProblem, "{count} {what}s are more than the {MAX_COUNT} supported");
    Ok(())
}

pub(crate) fn check_indices(
    what: &str,
    indices: impl IntoIterator<Item = usize>,
    count: usize,
) -> Result<(), Error> {
    for index in indices {
        ensure!(index < count, InvalidProblem, "there is no {what} {index} among {count} {what}s");
    }
    Ok(())
}

/// Keeps the total in the lower half of `u64`, so that no objective made of these weights overflows.
pub(crate) fn check_weights(weights: impl IntoIterator<Item = u64>) -> Result<(), Error> {
    let total: u128 = weights.into_iter().map(u128::from).sum();
    ensure!(total < 1 << 63, InvalidProblem, "the weights add up to 2^63 or more");
    Ok(())
}

pub(crate) fn check_solution_length(what: &str, found: usize, expected: usize) -> Result<(), Error> {
    ensure!(found == expected, InfeasibleSolution, "it covers {found} {what}s instead of {expected}");
    Ok(())
}
