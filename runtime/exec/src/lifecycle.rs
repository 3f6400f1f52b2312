//! Creating, starting and ending components, and asking how they are (clause 21.3).

use std::mem;

use sstc_core::{Value, bail};

use super::component::{Behaviour, ComponentId, Status};
use super::operand::{self, Which};
use super::task::Signal;
use super::world::World;
use super::{Context, Halt, Performed, limits, waiting};
use crate::image::ComponentType;

const ALIVE: &[Status] = &[Status::Inactive, Status::Running, Status::Stopped];
const DONE: &[Status] = &[Status::Stopped, Status::Killed];

/// How a behaviour has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Stopped,
    Killed,
    /// Stopped at a step that went wrong.
    Failed,
}

impl World {
    pub(super) fn end_behaviour(&mut self, id: ComponentId, ending: Ending, by_itself: bool) {
        let component = &mut self.components[id];
        let was = component.status();
        let lasts = component.is_lasting && ending != Ending::Killed;
        if was == Status::Killed || (was == Status::Stopped && lasts) {
            return;
        }
        component.behaviour = None;
        component.steps.clear();
        component.defaults = Vec::new();
        component.has_checked = false;
        component.expecting = None;
        let watchers = mem::take(&mut component.watchers);
        if was == Status::Running && !by_itself {
            self.abandoned.push(id);
        }
        self.withdraw(id);
        let status = if lasts { Status::Stopped } else { Status::Killed };
        self.components.set_status(id, status, by_itself);
        if !lasts {
            self.dismantle(id, ending);
        }
        self.notify(ComponentId::MAIN);
        watchers.into_iter().for_each(|watcher| self.notify(watcher));
    }

    fn dismantle(&mut self, id: ComponentId, ending: Ending) {
        let component = &mut self.components[id];
        component.members = Default::default();
        component.timers = Default::default();
        component.history = Default::default();
        for port in mem::take(&mut component.ports) {
            self.ports[port].close();
            self.release_adapter(port);
            // Otherwise the next send to it would be an error, which would hide the failure.
            if ending != Ending::Failed {
                self.ports.isolate(port);
            }
        }
    }
}

impl Context<'_> {
    /// The whole life of a coroutine.
    pub(super) fn live(mut self, signal: Signal, mut behaviour: Behaviour) -> Ending {
        let result = waiting::obey(signal).and_then(|()| match self.scene.test {
            Some(test) if self.me == ComponentId::MAIN => self.conduct_test(test, behaviour),
            _ => {
                let returned = self.call(behaviour.function, &mut behaviour.arguments)?;
                behaviour.arguments.insert(0, returned);
                self.world().components[self.me].result = Value::record(behaviour.arguments);
                self.pass_if_checked();
                self.warn_of_unread();
                Ok(())
            }
        });
        if let Err(halt) = result {
            self.raise(halt);
            self.record_finding();
            self.warn_of_work_undone();
        }
        if self.me == ComponentId::MAIN {
            self.doubt_early_pass();
            self.explain_lack_of_verdict();
        }
        self.ending
    }

    pub(super) fn reference(&self, keyword: &str, id: ComponentId) -> Performed<Value> {
        self.require_test(keyword)?;
        Ok(id.into())
    }

    pub(super) fn create(&mut self, ty: &Value, name: &Value, lasts: bool) -> Performed<Value> {
        self.require_test("create")?;
        let types = &self.image.components;
        let index = operand::index(ty, types.len(), "component type")?;
        let ty = &types[index];
        let mut world = self.world();
        let number = world.components.next_id().index();
        if world.components.count(ALIVE) >= limits::LIVE_COMPONENTS {
            bail!("a test cannot have more than {} components at a time", limits::LIVE_COMPONENTS);
        }
        if number > limits::CREATED_COMPONENTS + 1 {
            bail!("a test cannot create more than {} components", limits::CREATED_COMPONENTS);
        }
        let name = name.text().unwrap_or_else(|| format!("{}#{number}", ty.name));
        let id = world.add_component(self.image, name);
        world.components[id].is_lasting = lasts;
        world.components[id].ty = Some(index);
        drop(world);
        self.furnish(id, ty)?;
        Ok(id.into())
    }

    /// Gives a new component its ports and other members.
    pub(super) fn furnish(&mut self, id: ComponentId, ty: &ComponentType) -> Performed {
        self.initialise_as(id, ty.make_ports)?;
        self.initialise_as(id, ty.initialise)
    }

    pub(super) fn start(&self, who: &Value, function: &Value, arguments: &[Value]) -> Performed {
        let id = self.parallel_component("start", who)?;
        let mut world = self.world();
        let component = &world.components[id];
        let name = &component.name;
        match component.status() {
            Status::Inactive | Status::Stopped => {}
            Status::Running => bail!("cannot start {name}: it is already running"),
            Status::Killed if component.is_lasting => bail!("cannot start {name}: it was killed"),
            Status::Killed => {
                bail!("cannot start {name}: it has ended, and was not created `alive`")
            }
        }
        let function = operand::function(function)?;
        world.components[id].result = Value::UNBOUND;
        world.launch(id, Behaviour { function, arguments: arguments.to_vec() });
        Ok(())
    }

    pub(super) fn result_of(&self, who: &Value) -> Performed<Value> {
        let id = self.parallel_component("call", who)?;
        Ok(self.world().components[id].result.clone())
    }

    pub(super) fn will_return(&self, who: &Value, ty: &Value) -> Performed<Value> {
        let id = self.parallel_component("start", who)?;
        self.world().components[id].result_type = ty.clone();
        Ok(who.clone())
    }

    pub(super) fn returned(&self, who: &Value, ty: &Value) -> Performed<Value> {
        let id = self.parallel_component("done", who)?;
        let component = &self.world().components[id];
        let outcome = component.result.items().filter(|_| component.result_type == *ty);
        Ok(outcome.and_then(<[Value]>::first).cloned().unwrap_or_default())
    }

    pub(super) fn narrow(&self, who: &Value, ty: &Value) -> Performed<Value> {
        let (world, types) = (self.world(), &self.image.components);
        let id = world.components.find(who)?;
        let wanted = &types[operand::index(ty, types.len(), "component type")?];
        let of_mtc = self.scene.test.filter(|_| id == ComponentId::MAIN).map(|test| test.runs_on);
        if let Some(actual) = world.components[id].ty.or(of_mtc).map(|index| &types[index])
            && !wanted.slots.iter().all(|slot| actual.slots.contains(slot))
        {
            bail!("{} is a `{}`, not a `{}`", world.components[id].name, actual.name, wanted.name);
        }
        Ok(who.clone())
    }

    /// `stop` and `kill`.
    pub(super) fn end(&mut self, ending: Ending, who: Option<&Value>) -> Performed {
        let operation = if ending == Ending::Killed { "kill" } else { "stop" };
        if who.is_some() || ending == Ending::Killed {
            self.require_test(operation)?;
        }
        let target = match who.map(operand::which) {
            None => self.me,
            Some(Which::One(who)) => self.world().components.find(who)?,
            Some(Which::Any | Which::All) => return self.end_all(operation, ending),
        };
        if target == ComponentId::SYSTEM {
            bail!("`{operation}` cannot be applied to `system`");
        }
        if target == self.me || target == ComponentId::MAIN {
            if target != self.me {
                self.world().interrupt_body();
            }
            self.ending = ending;
            return Err(Halt::Stopped);
        }
        // On a real machine it would have been running since it was started.
        self.give_way()?;
        self.world().end_behaviour(target, ending, false);
        Ok(())
    }

    fn end_all(&mut self, operation: &str, ending: Ending) -> Performed {
        self.require_mtc(operation)?;
        self.give_way()?;
        let mut world = self.world();
        world.components.parallel().for_each(|id| world.end_behaviour(id, ending, false));
        Ok(())
    }

    pub(super) fn running(&mut self, who: &Value) -> Performed<bool> {
        self.poll()?;
        // Those that were never started, or that another has stopped, do not count against `all`.
        self.ask("running", who, &[Status::Running], |world| !world.components.any_ended_itself())
    }

    pub(super) fn alive(&mut self, who: &Value) -> Performed<bool> {
        self.poll()?;
        self.ask("alive", who, ALIVE, |world| world.components.count(&[Status::Killed]) == 0)
    }

    pub(super) fn done(&self, who: &Value) -> Performed<bool> {
        self.watch("done", who)?;
        self.ask("done", who, DONE, |world| world.components.count(&[Status::Running]) == 0)
    }

    pub(super) fn killed(&self, who: &Value) -> Performed<bool> {
        self.watch("killed", who)?;
        self.ask("killed", who, &[Status::Killed], |world| world.components.count(ALIVE) == 0)
    }

    /// Whether `who` is in one of these states. Each operation has its own meaning for `all`.
    fn ask(
        &self,
        operation: &str,
        who: &Value,
        statuses: &[Status],
        all: fn(&World) -> bool,
    ) -> Performed<bool> {
        let which = operand::which(who);
        if let Which::One(who) = which {
            // The MTC can be running and alive, but nobody is left to see it done or killed.
            let is_mtc = *who == self.reference(operation, ComponentId::MAIN)?;
            if is_mtc && statuses.contains(&Status::Running) {
                return Ok(true);
            }
            let id = self.parallel_component(operation, who)?;
            return Ok(statuses.contains(&self.world().components[id].status()));
        }
        self.require_mtc(operation)?;
        let world = self.world();
        Ok(match which {
            Which::Any => world.components.count(statuses) > 0,
            _ => all(&world),
        })
    }

    /// Asks to be woken when `who` ends. The MTC always is.
    fn watch(&self, operation: &str, who: &Value) -> Performed {
        if let (Which::One(who), true) = (operand::which(who), self.me.is_parallel()) {
            let id = self.parallel_component(operation, who)?;
            self.world().components[id].watchers.insert(self.me);
        }
        Ok(())
    }

    fn parallel_component(&self, operation: &str, who: &Value) -> Performed<ComponentId> {
        self.require_test(operation)?;
        let world = self.world();
        let id = world.components.find(who)?;
        if !id.is_parallel() {
            bail!("`{operation}` is for parallel components, not `{}`", world.components[id].name);
        }
        Ok(id)
    }

    /// For the forms with `any component` and `all component`.
    pub(super) fn require_mtc(&self, operation: &str) -> Performed {
        self.require_test(operation)?;
        if self.me != ComponentId::MAIN {
            bail!("only the MTC may use `{operation}` on any or all components");
        }
        Ok(())
    }
}
