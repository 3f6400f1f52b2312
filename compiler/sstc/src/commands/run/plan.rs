//! Which control parts and test cases a run starts with.

use std::collections::HashSet;

use globset::GlobMatcher;
use sstc_check::{Chosen, Database, DefId, Diagnostic, ModuleOutline, Severity, TestOutline};
use sstc_runtime::image::Test;

use crate::exit::Refusal;
use crate::results::Shard;

#[derive(Default)]
pub(super) struct Plan {
    pub(super) jobs: Vec<Job>,
    /// For the test cases that are left out because nothing gives them arguments.
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) struct Job {
    definition: DefId,
    /// Its place in the whole run, once that is cut into shards.
    pub(super) place: usize,
    /// The module and names of the only tests that a control part may execute.
    only: Option<(String, HashSet<String>)>,
}

impl Job {
    fn new(definition: DefId) -> Self {
        Self { definition, place: 0, only: None }
    }

    pub(super) fn allows(&self, test: &Test) -> bool {
        let only = self.only.as_ref();
        only.is_none_or(|(module, names)| *module == test.module && names.contains(&test.name))
    }
}

impl Plan {
    pub(super) fn new(modules: &[ModuleOutline], globs: &[GlobMatcher]) -> Result<Self, Refusal> {
        let mut plan = Self::default();
        if globs.is_empty() {
            modules.chunk_by(|a, b| a.file == b.file).for_each(|file| plan.add_file(file));
        } else {
            globs.iter().try_for_each(|glob| require_match(glob, modules))?;
            modules.iter().for_each(|module| plan.add_matches(module, globs));
        }
        Ok(plan)
    }

    pub(super) fn of_chosen(chosen: &[Chosen]) -> Self {
        let mut plan = Self::default();
        for chosen in chosen {
            match chosen {
                &Chosen::Control(definition) => plan.jobs.push(Job::new(definition)),
                Chosen::Test(test) => plan.add_test(test),
            }
        }
        plan
    }

    /// Keeps the jobs of one shard, which may be none. Gives their definitions.
    pub(super) fn take_shard(&mut self, shard: Shard) -> Result<Vec<DefId>, Refusal> {
        if self.jobs.is_empty() {
            let message =
                "there is nothing to run: no control part, and no test case that can run by itself";
            return Err(Refusal::new("no-test", message));
        }
        let jobs = std::mem::take(&mut self.jobs).into_iter().enumerate();
        self.jobs.extend(
            jobs.filter(|(place, _)| shard.has(*place)).map(|(place, job)| Job { place, ..job }),
        );
        Ok(self.jobs.iter().map(|job| job.definition).collect())
    }

    /// What tells the shards of one run from those of another. The text of a preprocessed module is
    /// its expansion, so macros and included files count as far as they change it.
    pub(super) fn identity(&self, db: &Database) -> Vec<String> {
        let name =
            |job: &Job| format!("{}.{}", job.definition.module_name(db), job.definition.name(db));
        let sources = db.modules().into_iter().map(|module| db.source(module.file).1.to_owned());
        self.jobs.iter().map(name).chain(sources).collect()
    }

    fn add_file(&mut self, modules: &[ModuleOutline]) {
        if modules.iter().all(|module| module.control.is_none()) {
            modules.iter().flat_map(|module| &module.tests).for_each(|test| self.add_test(test));
        }
        let controls = modules.iter().filter_map(|module| module.control);
        self.jobs.extend(controls.map(Job::new));
    }

    fn add_matches(&mut self, module: &ModuleOutline, globs: &[GlobMatcher]) {
        let mut through_control = HashSet::new();
        for test in &module.tests {
            if !globs.iter().any(|glob| selects(glob, module, test)) {
                continue;
            }
            if test.needs_arguments && module.control.is_some() {
                through_control.insert(test.name.clone());
            } else {
                self.add_test(test);
            }
        }
        if let Some(definition) = module.control.filter(|_| !through_control.is_empty()) {
            let only = Some((module.name.clone(), through_control));
            self.jobs.push(Job { only, ..Job::new(definition) });
        }
    }

    fn add_test(&mut self, test: &TestOutline) {
        if !test.needs_arguments {
            return self.jobs.push(Job::new(test.id));
        }
        self.warnings.push(Diagnostic {
            severity: Severity::Warning,
            code: "left-out",
            message: format!("`{}` is not run, since it needs arguments", test.name),
            location: test.location,
            related: Vec::new(),
            help: Some("execute it from a control part, or give its parameters defaults".into()),
        });
    }
}

fn selects(glob: &GlobMatcher, module: &ModuleOutline, test: &TestOutline) -> bool {
    glob.is_match(&test.name) || glob.is_match(format!("{}.{}", module.name, test.name))
}

fn require_match(glob: &GlobMatcher, modules: &[ModuleOutline]) -> Result<(), Refusal> {
    let tests = || modules.iter().flat_map(|it| it.tests.iter().map(move |test| (it, test)));
    if tests().any(|(module, test)| selects(glob, module, test)) {
        return Ok(());
    }
    let pattern = glob.glob().glob();
    let bare = pattern.rsplit('.').next().unwrap_or(pattern);
    let nearest = tests()
        .map(|(module, test)| (strsim::damerau_levenshtein(bare, &test.name), module, test))
        .filter(|(distance, ..)| *distance <= bare.len().div_ceil(3))
        .min_by_key(|(distance, ..)| *distance);
    let hint = match nearest {
        Some((_, module, test)) => format!("did you mean `{}.{}`?", module.name, test.name),
        None => "`sstc list` shows their names".into(),
    };
    Err(Refusal::new("no-test", format!("no test case matches `{pattern}`; {hint}")))
}
