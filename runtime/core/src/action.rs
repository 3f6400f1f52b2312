//! The operations that need a running test: timers, ports, components, verdicts and steps.
//!
//! Operands are written as for [`Op`](crate::Op). Components, ports and defaults are integers or
//! `null`; timers are objects or `null`. Where `who` stands, `?` means `any component` and `*`
//! means `all component`. `words` are pairs of a `type` and a value or template, printed in turn.

/// What an altstep gives, as an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AltOutcome {
    /// No branch was chosen.
    Nothing,
    Chosen,
    Repeat,
    /// A branch was chosen and ended in `break`, so the caller's block is passed over.
    Break,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// `[verdict, words...]`
    SetVerdict,
    GetVerdict,
    /// `[words...]`
    Log,
    /// `[words...]`: `action(..)`.
    AskUser,
    /// `[words...]`: `testcase.stop`.
    StopTest,
    /// `[(seed)]`
    Random,
    /// Empty in a control part.
    TestName,
    /// `[function of the test, (time limit), argument...]`: a record of the verdict and the final
    /// value of each argument.
    Execute,

    /// `[name, (default duration)]`. A timer that nothing refers to has stopped.
    NewTimer,
    /// `[timer, (duration)]`
    StartTimer,
    /// `[timer, or * for all]`
    StopTimer,
    /// `[timer]`
    ReadTimer,
    /// `[timer, or ? for any]`
    TimerRunning,
    /// `[timer, or ? for any]`: whether it has expired, which this call takes note of only once.
    TakeTimeout,

    /// `[name, type]`
    NewPort,
    /// `[port, function]`: gives the port back. From now on each message that crosses it goes
    /// through the function, which takes a record of whether the message leaves, its type and its
    /// value. Its second argument, a record of the type and the value, becomes the new message, or
    /// `omit` to discard it.
    Translate,
    /// The next five serve such a function. `[type, value]`: one more message that comes of this
    /// one, before the outcome.
    Emit,
    /// The port that the message is crossing.
    TranslatingPort,
    /// `[type...]`: whether that port is mapped or connected to a port of one of these types.
    IsTranslating,
    /// `[slot...]`: until the function ends, these members hold the port's own variables. True if
    /// they have no values yet.
    PortVariables,
    /// `[(state)]`: the state that `setstate` gave last, or -1. The operand takes its place.
    SwapPortState,
    /// `[slot, name, type, index...]`: that port of `system`, which gets one if it has none.
    SystemPort,
    /// `[slot, port or array of ports]`: lets [`Action::PortOf`] find it.
    PublishPort,
    /// `[component, slot]`
    PortOf,
    /// A list of this component's ports.
    OwnPorts,
    /// `[port, port]`
    Connect,
    Map,
    /// `[port, port]`, `[port]`, or `[*, who]` for all ports of a component.
    Disconnect,
    Unmap,
    /// `[port, type, complete value, (to)]`: to a component, a record of a `type` and an
    /// address, a list of either, or `*` for all.
    Send,
    /// `[port, type, or ? for any]`: the first message in the queue if it has that type, or unbound.
    Peek,
    /// `[port, kind of Traffic]`: whether the first message, or the first call, reply or exception,
    /// is of that kind. A mixed port has a queue for each of the two, and this says which one the
    /// next actions read.
    Face,
    /// `[template of a signature, (result), index...]`: a template of only those parameters, and
    /// then the result.
    Parameters,
    /// `[port]`: the component that sent the first message.
    Sender,
    /// `[port, type]`: the address of that type that the first message came from, or unbound.
    SenderAddress,
    /// `[port]`: takes the first message off the queue.
    Consume,
    /// `[port, or * for all]`
    StartPort,
    StopPort,
    HaltPort,
    ClearPort,
    /// `[port, or ? for any, or * for all; state as text]`
    CheckState,

    /// `[name, argument...]`: an external function of the standard library.
    Native,
    /// Each of these six stands for [`Action::Native`] with one name, and takes only the
    /// arguments. Lowering makes none of them: they are for IR that was written for release 0.1.0.
    AttachOutsideUe,
    AttachSimulator,
    UdpBind,
    TcpConnect,
    TcpListen,
    CloseSocket,

    SelfComponent,
    Mtc,
    System,
    /// `[index of the component type, (name), is alive]`
    Create,
    /// `[component, function, argument...]`
    Start,
    /// `[who]`, or `[]` for this component or control part.
    Stop,
    Kill,
    /// `[who]`
    Running,
    Alive,
    Done,
    Killed,
    /// `[component, type]`: gives the component back, which is about to start a function that
    /// returns this type.
    WillReturn,
    /// `[component, type]`: what its behaviour has returned if that has this type, or unbound.
    Returned,
    /// `[component]`
    VerdictOf,
    /// `[component]`: a record of what its behaviour returned and the final value of each argument;
    /// unbound if it was stopped.
    ResultOf,
    /// `[component, index of a component type]`: the component, if it has that type's members.
    Narrow,

    /// Starts a round of an `alt`. Until [`Action::Choose`] or [`Action::Await`], no other
    /// component runs and no time passes.
    Snapshot,
    /// A branch has been chosen.
    Choose,
    /// An `[else]` branch has been chosen.
    ChooseElse,
    /// Tries the defaults, newest first: an [`AltOutcome`].
    TryDefaults,
    /// Blocks until something may have changed for this component.
    Await,
    /// `[altstep, argument...]`
    Activate,
    /// `[default]`, or `[]` for all.
    Deactivate,

    /// `[(port), type, name, is for the whole type]`: `setencode`. The port may be `*`. With none, it
    /// is for the component.
    SetEncoding,
    /// `[type]`: the name that the component has set for the type, or an empty string.
    EncodingOf,
    /// `[function, is fuzzy, escapes, argument...]`: an expression that is evaluated later, by that
    /// function. Only one that escapes has its arguments here.
    Defer,
    /// `[variable, argument...]`: the result of a [`Action::Defer`] that the variable holds, or else
    /// the variable as it is. The arguments are for one that does not escape.
    Force,
    /// Until [`Action::LeaveTry`], the innermost `recover` of the IR is a `@try`, and takes errors.
    EnterTry,
    LeaveTry,
    /// The text of the error that a `@try` has just taken.
    Caught,
    /// The error that follows is a lack of sstc's and no fault of the test, so no `@try` takes it.
    ForbidCatch,
    /// `[reason]`: the test does not apply.
    Skip,
    /// `[label]`. Steps nest; the innermost is the one that reports name.
    EnterStep,
    LeaveStep,
    EnterPreamble,
    /// Stops the test unless the preamble has gone well.
    LeavePreamble,
    /// The body of a test case has reached its end: it passes if it has checked something.
    Finish,
    EnterPostamble,
    /// The duration of an `expect` that has no `within`.
    Patience,
    /// `[duration]`: that moment, for [`Action::KeepWaiting`].
    Deadline,
    /// `[port, type]`: as [`Action::Peek`], if no other port of the component holds an older message.
    PeekNext,
    /// `[port]`: takes the message that `expect` has matched.
    Accept,
    /// `[deadline]`: when the next message is not the expected one, or there is none. True, after a
    /// default has run or after blocking, if `expect` should take a new snapshot; false if it has failed.
    KeepWaiting,
    /// `[port, type, template, duration, source text of the template, (note)]`: fails the step and
    /// stops the component.
    FailExpect,
    /// `[duration]`
    Quiet,
    Wait,
    /// `[text]`
    Todo,
}

const NAMED: [(&str, Action); 7] = [
    ("attach_outside_ue", Action::AttachOutsideUe),
    ("attach_simulator", Action::AttachSimulator),
    ("udp_bind", Action::UdpBind),
    ("tcp_connect", Action::TcpConnect),
    ("tcp_listen", Action::TcpListen),
    ("tcp_close", Action::CloseSocket),
    ("udp_close", Action::CloseSocket),
];

impl Action {
    /// The action that stands for an external function of the standard library, if one does.
    pub fn external(name: &str) -> Option<Self> {
        NAMED.iter().find(|it| it.0 == name).map(|it| it.1)
    }

    /// The reverse of [`Self::external`].
    #[doc(hidden)]
    pub fn external_name(self) -> Option<&'static str> {
        NAMED.iter().find(|it| it.1 == self).map(|it| it.0)
    }
}
