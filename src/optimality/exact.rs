//! The `EXACT` strategies: each phase's oracle, started from the heuristic's answer.
//!
//! The search is limited by counted work, so the drawing is the same on every run.

use layerproof_oracles::{Limit, Settings, Status};

use super::problems::{EveryPhase, Reviewer, Solvable};
use crate::Note;
use crate::strategy::StrategyResult;

pub(crate) struct Exact {
    settings: Settings,
    /// One for each answer that is not what `EXACT` promises.
    pub(crate) notes: Vec<Note>,
}

impl Exact {
    /// `work` is the limit for each task.
    pub(crate) fn strategy(work: u64) -> EveryPhase<Self> {
        EveryPhase(Self { settings: Settings::new(Limit::Work(work)), notes: Vec::new() })
    }
}

impl Reviewer for Exact {
    fn review<T: Solvable>(&mut self, task: &T, answer: &mut T::Answer) -> StrategyResult {
        let objective = T::OBJECTIVES[0];
        let solved = task.solve(objective, answer, self.settings)?;
        let mut note = |message: String| self.notes.push(Note { phase: T::PHASE, message });
        if solved.status != Status::Optimal {
            let why = match solved.status {
                Status::TooLarge => "is beyond the solver's size limit",
                _ => "reached its work limit",
            };
            note(format!(
                "EXACT {} {why} without a proof: {objective} is {}, and the optimum is at least {}",
                T::PHASE,
                solved.value,
                solved.lower_bound
            ));
        }
        *answer = task.tidy(objective, &solved.answer, self.settings)?.unwrap_or_else(|| {
            note(format!("EXACT {} reached a limit before it could tidy its answer", T::PHASE));
            solved.answer
        });
        Ok(())
    }
}
