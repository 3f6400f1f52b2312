//! Gives components their turns, first come first served, and moves the clock when all are waiting.

use sstc_core::{Error, Result, bail};

use super::Context;
use super::component::ComponentId;
use super::lifecycle::Ending;
use super::task::{Signal, Task};
use super::world::{Scene, World};

/// Reading the wall clock costs about as much as a turn.
const TURNS_BETWEEN_CHECKS: u64 = 256;

/// Runs a world until its main component ends.
pub(super) fn run(scene: Scene<'_>) {
    let mut scheduler = Scheduler { scene, tasks: Vec::new(), turns: 0 };
    loop {
        let (id, signal) = scheduler.next_turn();
        let Some(ending) = scheduler.give_turn(id, signal) else { continue };
        if id == ComponentId::MAIN {
            break;
        }
        scheduler.retire(id.index());
        scene.world.borrow_mut().end_behaviour(id, ending, true);
    }
    (0..scheduler.tasks.len()).for_each(|index| scheduler.retire(index));
    if let Some(error) = scene.excess() {
        scene.fail_at_end(&error);
    }
    let parting = scene.part_from_peers(&mut scene.world.borrow_mut());
    if let Err(error) = parting {
        scene.fail_at_end(&error);
    }
}

struct Scheduler<'a> {
    scene: Scene<'a>,
    /// Indexed by component.
    tasks: Vec<Option<Task<'a>>>,
    turns: u64,
}

impl<'a> Scheduler<'a> {
    fn next_turn(&mut self) -> (ComponentId, Signal) {
        while let Some(id) = self.next_abandoned() {
            self.retire(id.index());
        }
        let world = &mut *self.scene.world.borrow_mut();
        let (id, signal) = match world.interruption.take() {
            Some(signal) => (ComponentId::MAIN, signal),
            None => match self.choose(world) {
                Ok(id) => (id, Signal::Continue),
                Err(error) => (ComponentId::MAIN, Signal::Fail(error)),
            },
        };
        world.withdraw(id);
        (id, signal)
    }

    fn next_abandoned(&self) -> Option<ComponentId> {
        self.scene.world.borrow_mut().abandoned.pop()
    }

    fn choose(&mut self, world: &mut World) -> Result<ComponentId> {
        self.turns += 1;
        if self.turns.is_multiple_of(TURNS_BETWEEN_CHECKS) {
            world.watch.check_wall_clock(&self.scene.run.settings, world.clock.now)?;
        }
        loop {
            if world.clock.now >= world.watch.protocol_limit {
                return Err(world.watch.overrun());
            }
            match world.next_ready() {
                Some(id) => return Ok(id),
                None if world.interruption.is_some() => return Ok(ComponentId::MAIN),
                None if world.outside.is_in_use() => self.scene.idle_with_peers(world)?,
                None => idle(world)?,
            }
        }
    }

    fn give_turn(&mut self, id: ComponentId, signal: Signal) -> Option<Ending> {
        if let Some(Some(task)) = self.tasks.get_mut(id.index()) {
            return task.resume(signal);
        }
        if self.tasks.len() <= id.index() {
            self.tasks.resize_with(id.index() + 1, || None);
        }
        match self.spawn(id) {
            Ok(task) => self.tasks[id.index()].insert(task).resume(signal),
            Err(error) => {
                self.scene.fail_to_start(id, &error);
                Some(Ending::Killed)
            }
        }
    }

    fn spawn(&self, id: ComponentId) -> Result<Task<'a>> {
        let scene = self.scene;
        let behaviour = scene.world.borrow_mut().components[id].behaviour.take();
        let behaviour = behaviour.ok_or_else(|| Error::new("the component has no behaviour"))?;
        Task::new(&mut scene.run.stacks.borrow_mut(), move |yielder, signal, stack_limit| {
            Context::new(scene, id, yielder, stack_limit).live(signal, behaviour)
        })
    }

    fn retire(&mut self, index: usize) {
        if let Some(task) = self.tasks.get_mut(index).and_then(Option::take) {
            task.retire(&mut self.scene.run.stacks.borrow_mut());
        }
    }
}

/// Everyone is waiting, so the clock moves to the next alarm.
pub(super) fn idle(world: &mut World) -> Result<()> {
    let Some(alarm) = world.clock.next_alarm() else {
        bail!("deadlock: this waits for ever, since nothing else can run and no timer is running");
    };
    if alarm.time >= world.watch.protocol_limit {
        world.clock.now = world.watch.protocol_limit;
        return Err(world.watch.overrun());
    }
    world.ring(alarm);
    Ok(())
}
