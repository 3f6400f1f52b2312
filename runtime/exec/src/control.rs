//! Control parts, and the tests that they execute.

use std::cell::RefCell;

use sstc_core::types::Verdict;
use sstc_core::{Value, bail, budget};

use super::component::{Behaviour, ComponentId};
use super::limits::Watch;
use super::world::{Run, Scene, World};
use super::{Context, Engine, Halt, Performed, Settings, operand, scheduler};
use crate::image::{Entry, Image, SiteId, Test};
use crate::trace::{Event, Sink, Time};

/// Runs an entry of the image on the calling thread, and tells the sink what happens.
pub fn run(
    image: &Image,
    engine: &dyn Engine,
    entry: &Entry,
    settings: Settings<'_>,
    sink: &dyn Sink,
) {
    if settings.is_interrupted() {
        return;
    }
    let run =
        Run { image, engine, settings, sink, detail: sink.detail(), stacks: RefCell::default() };
    let origin = image.sites.iter().position(|site| site.function == entry.function);
    let mut world = World::new(&run, SiteId(origin.unwrap_or_default() as u32), None);
    let control = world.add_component(image, "control".into());
    world.launch(control, Behaviour { function: entry.function, arguments: Vec::new() });

    let world = play(&run, world, None);
    budget::lift();
    if world.judgement.verdict() == Verdict::Error {
        let outcome = world.judgement.outcome(&entry.module, &entry.name, Time::ZERO);
        sink.emit(Event::Finished(outcome));
    }
}

fn play(run: &Run<'_>, world: World, test: Option<&Test>) -> World {
    let world = RefCell::new(world);
    scheduler::run(Scene { run, world: &world, test });
    world.into_inner()
}

struct Executed {
    verdict: Verdict,
    arguments: Vec<Value>,
    duration: Time,
}

fn run_test(run: &Run<'_>, test: &Test, limit: Option<Time>, arguments: Vec<Value>) -> Executed {
    let (module, name) = (&test.module, &test.name);
    run.sink.emit(Event::Started { module: module.clone(), test: name.clone() });
    let mut world = World::new(run, test.site, limit);
    let mtc = world.add_component(run.image, "mtc".into());
    world.add_component(run.image, "system".into());
    world.results.clone_from(&arguments);
    world.launch(mtc, Behaviour { function: test.function, arguments });

    let world = play(run, world, Some(test));
    let (verdict, duration) = (world.judgement.verdict(), world.clock.now);
    run.sink.emit(match world.progress.skipped {
        Some(reason) if verdict <= Verdict::Pass => {
            Event::Skipped { module: module.clone(), test: name.clone(), reason }
        }
        _ => Event::Finished(world.judgement.outcome(module, name, duration)),
    });
    Executed { verdict, arguments: world.results, duration }
}

impl Context<'_> {
    pub(super) fn execute(
        &mut self,
        test: &Value,
        limit: &Value,
        arguments: &[Value],
    ) -> Performed<Value> {
        if self.scene.test.is_some() {
            bail!("`execute` is allowed only in a control part, not while a test runs");
        }
        let run = self.scene.run;
        let function = test.small().unwrap_or(-1);
        let tests = &self.image.tests;
        let Ok(test) = tests.binary_search_by_key(&function, |test| test.function.0.into()) else {
            bail!("`execute` needs a test case");
        };
        let test = &tests[test];
        let limit = operand::optional_duration(limit)?;
        let mut results = arguments.to_vec();
        let mut verdict = Verdict::None;
        if run.settings.filter.is_none_or(|selects| selects(test)) {
            let executed = run_test(run, test, limit, results);
            (verdict, results) = (executed.verdict, executed.arguments);
            let mut world = self.world();
            world.clock.now = (world.clock.now + executed.duration).min(Time::END - Time(1));
            world.watch = Watch::start(&run.settings, None);
        }
        if run.settings.is_interrupted() {
            return Err(Halt::Stopped);
        }
        results.insert(0, verdict.into());
        Ok(Value::record(results))
    }

    /// What the MTC does in its life.
    pub(super) fn conduct_test(&mut self, test: &Test, mut behaviour: Behaviour) -> Performed {
        let types = &self.image.components;
        self.initialise_as(ComponentId::SYSTEM, types[test.system].make_ports)?;
        self.furnish(ComponentId::MAIN, &types[test.runs_on])?;
        let result = self.call(behaviour.function, &mut behaviour.arguments);
        self.world().results = behaviour.arguments;
        result?;
        // A PTC may be about to object to the last thing that the MTC did.
        self.site = test.site;
        self.await_reactions()?;
        if self.world().judgement.verdict() <= Verdict::Pass {
            self.warn_of_unread();
        }
        Ok(())
    }

    pub(super) fn test_name(&self) -> Value {
        self.scene.test.map_or("", |test| &test.name).into()
    }
}
