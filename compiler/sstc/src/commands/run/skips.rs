//! The warning for a run that skips every test, and so succeeds without testing anything.

use sstc_check::{Database, Diagnostic, Severity};
use sstc_runtime::trace::Event;

use crate::report::Reporter;

#[derive(Default)]
pub(super) struct Skips {
    /// The module and name of the first test that was skipped.
    first: Option<(String, String)>,
    has_verdict: bool,
}

impl Reporter for Skips {
    fn event(&mut self, event: &Event) {
        if let Event::Skipped { module, test, .. } = event {
            self.first.get_or_insert_with(|| (module.clone(), test.clone()));
        }
        self.has_verdict |= matches!(event, Event::Finished(_));
    }
}

impl Skips {
    /// It stands at the first of the tests.
    pub(super) fn warning(&self, db: &Database) -> Option<Diagnostic> {
        let (module, test) = self.first.as_ref().filter(|_| !self.has_verdict)?;
        let modules = db.modules().into_iter().filter(|it| it.name == *module);
        let test = modules.flat_map(|it| it.tests).find(|it| it.name == *test)?;
        Some(Diagnostic {
            severity: Severity::Warning,
            code: "all-skipped",
            message: "every test was skipped, so this run has tested nothing".into(),
            location: test.location,
            related: Vec::new(),
            help: test.requires.map(|condition| format!("this one requires `{condition}`")),
        })
    }
}
