//! Verdicts (clause 24), and the reason that is kept for the worst of them.

use std::mem;

use sstc_core::types::Verdict;
use sstc_core::{Error, Value, bail};

use super::component::ComponentId;
use super::lifecycle::Ending;
use super::world::Scene;
use super::{Context, Performed, operand};
use crate::image::SiteId;
use crate::trace::{ActivityKind, Evidence, Message, Outcome, Time};

/// A verdict that a component gives, and why.
pub(super) struct Finding {
    pub(super) verdict: Verdict,
    pub(super) reason: Option<String>,
    pub(super) note: Option<String>,
    pub(super) field: Option<String>,
    pub(super) message: Option<Message>,
}

impl Finding {
    pub(super) fn new(verdict: Verdict, reason: impl Into<Option<String>>) -> Self {
        Self { verdict, reason: reason.into(), note: None, field: None, message: None }
    }
}

/// The worst verdict of a test so far, with what is known of the first time that it was given.
#[derive(Default)]
pub(super) struct Judgement {
    verdict: Verdict,
    step: Option<String>,
    reason: Option<String>,
    evidence: Option<Evidence>,
}

impl Judgement {
    pub(super) fn verdict(&self) -> Verdict {
        self.verdict
    }

    pub(super) fn outcome(self, module: &str, test: &str, duration: Time) -> Box<Outcome> {
        let Self { verdict, step, reason, evidence } = self;
        let (module, test) = (module.into(), test.into());
        Box::new(Outcome { module, test, verdict, step, reason, duration, evidence })
    }
}

impl Scene<'_> {
    /// `stack` is innermost first, and not empty.
    fn judge(self, id: ComponentId, finding: Finding, stack: &[SiteId]) {
        let mut world = self.world.borrow_mut();
        let Finding { verdict, reason, note, field, message } = finding;
        let component = &mut world.components[id];
        component.verdict = component.verdict.max(verdict);
        if verdict == Verdict::Error && id != ComponentId::MAIN {
            world.interrupt_body();
        }
        let is_explanation = world.judgement.verdict == Verdict::None && reason.is_some();
        if verdict <= world.judgement.verdict && !is_explanation {
            return;
        }
        world.judgement = Judgement { verdict, reason, ..Judgement::default() };
        if verdict != Verdict::Pass {
            world.judgement.step = world.step_of(id).map(|step| operand::text(&step.label));
            world.judgement.evidence =
                Some(Evidence { note, field, message, ..self.evidence(&world, id, stack) });
        }
    }

    pub(super) fn fail_to_start(self, id: ComponentId, error: &Error) {
        let origin = self.world.borrow().origin;
        self.judge(id, Finding::new(Verdict::Error, error.to_string()), &[origin]);
    }

    /// A peer turns out to have been lost, or a limit passed, so what the test has found is void.
    pub(super) fn fail_at_end(self, error: &Error) {
        let world = self.world.borrow();
        let (origin, step) = (world.origin, world.judgement.step.clone());
        let note = (world.judgement.reason.as_ref())
            .map(|reason| format!("the test had ended with {}: {reason}", world.judgement.verdict));
        drop(world);
        let finding = Finding { note, ..Finding::new(Verdict::Error, error.to_string()) };
        self.judge(ComponentId::MAIN, finding, &[origin]);
        let judgement = &mut self.world.borrow_mut().judgement;
        judgement.step = step.or(judgement.step.take());
    }
}

impl Context<'_> {
    pub(super) fn set_verdict(&self, verdict: &Value, words: &[Value]) -> Performed {
        self.require_test("setverdict")?;
        let verdict =
            Verdict::from_value(verdict).ok_or_else(|| operand::not_a("verdict", verdict))?;
        if verdict == Verdict::Error {
            bail!("`setverdict` cannot set `error`: `testcase.stop` does that");
        }
        let verdict = self.world().progress.weigh(verdict);
        if verdict > self.world().components[self.me].verdict || self.is_traced() {
            let reason = (!words.is_empty()).then(|| self.words(words));
            self.give_verdict(Finding::new(verdict, reason), &[self.site]);
        }
        Ok(())
    }

    pub(super) fn get_verdict(&self) -> Performed<Value> {
        self.require_test("getverdict")?;
        self.verdict_of(&self.me.into())
    }

    pub(super) fn verdict_of(&self, component: &Value) -> Performed<Value> {
        let components = &self.world().components;
        Ok(components[components.find(component)?].verdict.into())
    }

    pub(super) fn stop_test(&mut self, words: &[Value]) -> Performed {
        self.forbid_catch()?;
        match words {
            [] => bail!("stopped by `testcase.stop`"),
            _ => bail!("{}", self.words(words)),
        }
    }

    pub(super) fn give_verdict(&self, finding: Finding, stack: &[SiteId]) {
        self.trace_at(stack[0], |_| ActivityKind::SetVerdict {
            verdict: finding.verdict,
            reason: finding.reason.clone(),
        });
        if finding.verdict != Verdict::None {
            self.scene.judge(self.me, finding, stack);
        }
    }

    /// Gives the verdict for what has stopped the code, now that its call stack is known.
    pub(super) fn record_finding(&mut self) {
        let Some(mut finding) = self.finding.take() else { return };
        let mut stack = mem::take(&mut self.frames);
        if stack.is_empty() {
            stack.push(self.site);
        }
        self.ending = Ending::Failed;
        finding.verdict = self.world().progress.weigh(finding.verdict);
        self.give_verdict(*finding, &stack);
    }

    /// A test that ends with `none` has usually forgotten something.
    pub(super) fn explain_lack_of_verdict(&self) {
        let world = self.world();
        if let (Some(test), Verdict::None) = (self.scene.test, world.judgement.verdict) {
            let finding = Finding::new(Verdict::None, world.progress.excuse().to_owned());
            drop(world);
            self.scene.judge(self.me, finding, &[test.site]);
        }
    }
}
