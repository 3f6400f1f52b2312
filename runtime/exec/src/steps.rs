//! The frame of a declarative test: its steps, preamble and postamble, and how it comes to pass.

use sstc_core::Value;
use sstc_core::types::Verdict;

use super::component::ComponentId;
use super::task::Signal;
use super::verdict::Finding;
use super::world::World;
use super::{Context, Halt, Performed, operand};
use crate::image::{Ahead, SiteId};
use crate::trace::{ActivityKind, Phase};

pub(super) struct Step {
    pub(super) label: Value,
    pub(super) site: SiteId,
}

/// How far the MTC has come. Its phase holds for every component.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) phase: Phase,
    /// Why the test does not apply.
    pub(super) skipped: Option<String>,
    /// The step that the MTC has last left in this phase.
    last_step: Option<Step>,
    pub(super) has_steps: bool,
    has_broken_preamble: bool,
    has_finished: bool,
}

impl Progress {
    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.last_step = None;
    }

    /// What a verdict counts for at this point. Only the body can pass a test, and a test whose
    /// body never starts says nothing against what is tested.
    pub(super) fn weigh(&self, verdict: Verdict) -> Verdict {
        match verdict {
            Verdict::Pass if self.phase != Phase::Body => Verdict::None,
            Verdict::Fail if self.phase == Phase::Preamble || self.has_broken_preamble => {
                Verdict::Inconc
            }
            _ => verdict,
        }
    }

    /// Why a test has no verdict.
    pub(super) fn excuse(&self) -> &'static str {
        match (self.has_steps, self.has_finished) {
            (false, _) => "no verdict was set",
            (true, false) => "the test was stopped before its end",
            (true, true) => "nothing was checked: the body of the test met no `expect` or `quiet`",
        }
    }
}

impl World {
    /// The component's innermost step, or else the one that the MTC has come to.
    pub(super) fn step_of(&self, id: ComponentId) -> Option<&Step> {
        let open = [id, ComponentId::MAIN].map(|id| self.components[id].steps.last());
        open[0].or(open[1]).or(self.progress.last_step.as_ref().filter(|_| id.is_parallel()))
    }

    /// Stops the MTC, unless only its postamble is left.
    pub(super) fn interrupt_body(&mut self) {
        if self.progress.phase != Phase::Postamble {
            self.interruption = Some(Signal::Stop);
        }
    }

    pub(super) fn leave_body(&mut self) {
        self.progress.has_broken_preamble |= self.progress.phase == Phase::Preamble;
        self.progress.enter(Phase::Postamble);
        self.components[ComponentId::MAIN].steps.clear();
    }
}

impl Context<'_> {
    pub(super) fn skip(&self, reason: &Value) -> Performed {
        self.world().progress.skipped = Some(operand::text(reason));
        Err(Halt::Stopped)
    }

    pub(super) fn enter_step(&self, label: &Value) -> Performed {
        let step = Step { label: label.clone(), site: self.site };
        self.world().components[self.me].steps.push(step);
        self.world().progress.has_steps = true;
        self.trace(|_| ActivityKind::Step);
        Ok(())
    }

    pub(super) fn leave_step(&self) -> Performed {
        let mut world = self.world();
        let step = world.components[self.me].steps.pop();
        if self.me == ComponentId::MAIN {
            world.progress.last_step = step;
        }
        Ok(())
    }

    pub(super) fn enter_preamble(&self) -> Performed {
        self.world().progress.enter(Phase::Preamble);
        self.world().progress.has_steps = true;
        self.trace(|_| ActivityKind::Preamble);
        Ok(())
    }

    pub(super) fn leave_preamble(&mut self) -> Performed {
        self.settle()?;
        let mut world = self.world();
        if world.judgement.verdict() > Verdict::Pass {
            return Err(Halt::Stopped);
        }
        world.progress.enter(Phase::Body);
        Ok(())
    }

    pub(super) fn finish(&mut self) -> Performed {
        self.settle()?;
        self.world().progress.has_finished = true;
        self.doubt_unmet_expectation();
        if self.world().judgement.verdict() <= Verdict::Pass {
            self.pass_if_checked();
        }
        Ok(())
    }

    /// Ending the test would cut short a check that might yet have failed.
    fn doubt_unmet_expectation(&self) {
        let world = self.world();
        let mut parallel = world.components.parallel().map(|id| &world.components[id]);
        let Some((name, site)) = parallel.find_map(|it| Some((&it.name, it.expecting?))) else {
            return;
        };
        let reason = format!("the test ended while {name} was still in this check");
        drop(world);
        self.give_verdict(Finding::new(Verdict::Inconc, reason), &[site]);
    }

    /// A test made of steps passes only by reaching its end, whatever a part of it has said.
    pub(super) fn doubt_early_pass(&self) {
        let mut world = self.world();
        // An `expect` or `quiet` makes it one too, though it has no label.
        world.progress.has_steps |= self.ahead == Ahead::Row;
        let Progress { has_steps, has_finished, .. } = world.progress;
        if has_steps && !has_finished && world.judgement.verdict() == Verdict::Pass {
            let finding = Finding::new(Verdict::Inconc, world.progress.excuse().to_owned());
            drop(world);
            self.give_verdict(finding, &[self.site]);
        }
    }

    pub(super) fn enter_postamble(&self) -> Performed {
        self.world().leave_body();
        self.world().progress.has_steps = true;
        self.trace(|_| ActivityKind::Postamble);
        Ok(())
    }

    /// An `expect` or `quiet` has succeeded.
    pub(super) fn note_check(&self) {
        let mut world = self.world();
        world.components[self.me].has_checked |= world.progress.phase == Phase::Body;
    }

    pub(super) fn pass_if_checked(&self) {
        let world = self.world();
        let component = &world.components[self.me];
        if component.has_checked && component.verdict == Verdict::None {
            drop(world);
            self.give_verdict(Finding::new(Verdict::Pass, None), &[self.site]);
        }
    }

    pub(super) fn todo(&mut self, text: &Value) -> Performed {
        self.require_test("todo")?;
        let reason = format!("not written yet: {}", operand::text(text));
        Err(self.stop_with(Finding::new(Verdict::Inconc, reason)).into())
    }
}
