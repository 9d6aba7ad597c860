//! Puts together the pipeline for one graph, and runs it.

use super::catalogue::ON_IMPORT;
use super::{Needs, Observer, Processor, Work};
use crate::error::LayoutError;
use crate::invariants::InvariantSet;
use crate::layered::{LGraph, Level};
use crate::strategy::Review;

/// A processor in a pipeline.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    pub(crate) processor: &'a Processor,
    /// The invariants that hold after it.
    pub(crate) in_force: InvariantSet,
}

pub(crate) struct Pipeline<'a> {
    steps: Vec<Step<'a>>,
}

impl<'a> Pipeline<'a> {
    /// Fails if a processor is out of its slot, or requires what nothing before it establishes.
    pub(crate) fn assemble(catalogue: &'a [Processor], needs: &Needs) -> Result<Self, LayoutError> {
        if let Some(pair) = catalogue.windows(2).find(|pair| pair[0].slot > pair[1].slot) {
            return Err(LayoutError::Assembly { processor: pair[1].name, missing: None });
        }
        let mut steps: Vec<Step> = Vec::with_capacity(catalogue.len());
        let mut in_force = ON_IMPORT;
        for processor in catalogue {
            let is_needed = (processor.is_needed)(needs);
            let missing = processor.requires.without(in_force);
            if is_needed && !missing.is_empty() {
                return Err(LayoutError::Assembly {
                    processor: processor.name,
                    missing: missing.iter().next(),
                });
            }
            in_force = in_force.without(processor.gives_up).with(processor.establishes);
            if is_needed {
                steps.push(Step { processor, in_force });
            } else if let Some(earlier) = steps.last_mut() {
                // The claim that the processor is not needed gets checked too.
                earlier.in_force = earlier.in_force.with(processor.establishes);
            }
        }
        Ok(Self { steps })
    }

    pub(crate) fn run(
        &self,
        graph: &mut LGraph,
        level: &Level,
        review: &mut Review,
        observers: &mut [&mut dyn Observer],
    ) -> Result<(), LayoutError> {
        observers.iter_mut().try_for_each(|observer| observer.observe(graph, level, None))?;
        for step in &self.steps {
            match step.processor.work {
                Work::Change(change) => change(graph, level),
                Work::Decide(decide) => decide(graph, level, review)?,
            }
            observers.iter_mut().try_for_each(|observer| observer.observe(graph, level, Some(step)))?;
        }
        Ok(())
    }
}
