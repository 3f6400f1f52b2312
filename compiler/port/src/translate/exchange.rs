//! What the rows so far have done: the connection, the contexts and the open procedures.

use std::collections::{BTreeSet, HashMap};

use super::Expressed;
use crate::library::Side;
use crate::phrases::{Procedure, Values};

#[derive(Clone, Default)]
pub(super) struct Exchange<'a> {
    pub(super) has_begun: bool,
    pub(super) link: Link,
    pub(super) is_off: bool,
    /// The UE has been given a reason to open a connection.
    pub(super) is_prompted: bool,
    pub(super) paging_cause: Option<String>,
    /// A command of the user's whose request has not come yet.
    pub(super) command: Option<Command<'a>>,
    /// A command has yet to succeed, so an ERROR would make the test inconclusive.
    pub(super) awaits_result: bool,
    pub(super) open: Vec<Open<'a>>,
    pub(super) contexts: Vec<Context>,
    /// A loop has activated contexts that no variable names.
    pub(super) has_unnamed_contexts: bool,
    pub(super) context_by_step: HashMap<String, usize>,
    /// Who sent the last NAS message, and on which context.
    pub(super) last: Option<(Side, Option<usize>)>,
    /// After a wait for a timer, how soon the UE's next message is due.
    pub(super) window: Option<String>,
    pub(super) variables: BTreeSet<String>,
    /// The counter of the loop that the rows are in.
    pub(super) round: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Link {
    #[default]
    Idle,
    /// The UE has asked for a connection, and its first message is due.
    Requested,
    /// That message was a SERVICE REQUEST, which has not been accepted.
    Unserved,
    Connected,
}

#[derive(Clone, Copy)]
pub(super) struct Command<'a> {
    pub(super) procedure: &'a Procedure,
    pub(super) cid: Option<u32>,
    /// What it changes or, for a secondary activation, is linked to.
    pub(super) context: Option<usize>,
}

/// A request that has had no answer.
#[derive(Clone)]
pub(super) struct Open<'a> {
    pub(super) procedure: &'a Procedure,
    pub(super) context: Option<usize>,
    pub(super) variable: Option<String>,
    pub(super) timer: Option<String>,
    /// The arguments that the UE's answer, or its next attempt, must repeat.
    pub(super) echo: Values,
    pub(super) tears_down: bool,
    /// Nothing has happened since the request, so its timer has all its time to run.
    pub(super) is_fresh: bool,
}

#[derive(Clone)]
pub(super) struct Context {
    /// An expression, for the TI as the UE writes it.
    pub(super) ti: String,
    pub(super) allocator: Side,
    /// The variable that holds the UE's request.
    pub(super) request: Option<String>,
    pub(super) cid: Option<u32>,
    pub(super) primary: Option<usize>,
    pub(super) state: State,
    /// The simulator holds its NSAPI until its bearer is released.
    pub(super) holds_nsapi: bool,
    pub(super) has_rab: bool,
    /// The network asked for it on the TI of an active context, which the UE must then drop.
    pub(super) replaces_active: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Pending,
    Active,
    Gone,
    /// Its activation was rejected, or never asked for.
    Unused,
}

/// What must be the same after rows that run any number of times.
#[derive(PartialEq, Eq)]
pub(super) struct Outline {
    link: Link,
    has_command: bool,
    open: usize,
    live_by_user: Vec<usize>,
    unreleased: Vec<usize>,
}

impl Context {
    pub(super) fn new(ti: String, allocator: Side) -> Self {
        Self {
            ti,
            allocator,
            request: None,
            cid: None,
            primary: None,
            state: State::Pending,
            holds_nsapi: false,
            has_rab: false,
            replaces_active: false,
        }
    }

    pub(super) fn is_live(&self) -> bool {
        matches!(self.state, State::Pending | State::Active)
    }

    pub(super) fn is_unreleased(&self) -> bool {
        !self.is_live() && (self.holds_nsapi || self.has_rab)
    }

    pub(super) fn request(&self) -> Expressed<String> {
        self.request.clone().ok_or("the UE has not requested this context".into())
    }

    pub(super) fn field(&self, name: &str) -> Expressed<String> {
        Ok(format!("{}.{name}", self.request()?))
    }

    pub(super) fn cid(&self) -> Expressed<u32> {
        self.cid.ok_or("the user has no identifier for a context that the network asked for".into())
    }
}

impl Exchange<'_> {
    /// A name that no variable has yet.
    pub(super) fn variable(&mut self, stem: &str) -> String {
        let names = [stem.to_owned()].into_iter().chain((2..).map(|it| format!("{stem}_{it}")));
        names.into_iter().find(|name| self.variables.insert(name.clone())).unwrap_or_default()
    }

    pub(super) fn add(&mut self, context: Context) -> usize {
        self.contexts.push(context);
        self.contexts.len() - 1
    }

    pub(super) fn all(&self, is_wanted: impl Fn(&Context) -> bool) -> Vec<usize> {
        (0..self.contexts.len()).filter(|&index| is_wanted(&self.contexts[index])).collect()
    }

    /// The one live context of a kind.
    pub(super) fn only(&self, is_wanted: impl Fn(&Context) -> bool) -> Expressed<usize> {
        match self.all(|it| it.is_live() && is_wanted(it))[..] {
            [only] if !self.has_unnamed_contexts => Ok(only),
            [] => Err("no earlier row activates such a context".into()),
            _ => Err("the row does not say which of several contexts it means".into()),
        }
    }

    /// The context that the value `context` names.
    pub(super) fn stated(&self, values: &mut Values) -> Expressed<Option<usize>> {
        let Some(which) = values.remove("context") else { return Ok(None) };
        let nth = |index| self.all(|it| it.request.is_some()).get(index).copied();
        let found = match which.as_str() {
            "primary" => Some(self.only(|it| it.primary.is_none())?),
            "secondary" => Some(self.only(|it| it.primary.is_some())?),
            "active" => Some(self.only(|_| true)?),
            "deactivated" => self.only_deactivated(),
            "any" => self.all(|it| it.state == State::Active).first().copied(),
            "first" => nth(0),
            "second" => nth(1),
            "third" => nth(2),
            _ => None,
        };
        found.map(Some).ok_or(format!("it is not clear which context is the {which} one"))
    }

    /// The context of a row that names none.
    pub(super) fn evident(&self) -> Expressed<usize> {
        let none_is_live = self.all(Context::is_live).is_empty() && !self.has_unnamed_contexts;
        let sole = (self.contexts.len() == 1).then_some(0);
        let ended = sole.or(self.only_deactivated()).filter(|_| none_is_live);
        ended.map_or_else(|| self.only(|_| true), Ok)
    }

    fn only_deactivated(&self) -> Option<usize> {
        let gone = self.all(|it| it.state == State::Gone);
        gone.first().copied().filter(|_| gone.len() == 1)
    }

    /// The one context that the steps of a list are all about.
    pub(super) fn of_steps(&self, steps: &str) -> Option<usize> {
        let mut contexts = steps.split(',').map(|step| self.context_by_step.get(step).copied());
        let first = contexts.next()?;
        contexts.all(|it| it == first).then_some(first)?
    }

    pub(super) fn outline(&self) -> Outline {
        Outline {
            link: self.link,
            has_command: self.command.is_some(),
            open: self.open.len(),
            live_by_user: self.all(|it| it.is_live() && it.cid.is_some()),
            unreleased: self.all(Context::is_unreleased),
        }
    }
}
