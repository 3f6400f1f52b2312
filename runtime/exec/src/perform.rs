//! The code behind each [`Action`], and how its operands reach it.

use sstc_core::later::HasCodeIn;
use sstc_core::{Error, Value};

use super::component::ComponentId;
use super::lifecycle::Ending;
use super::port::PortCommand;
use super::wiring::Link;
use super::{Action, Context, Performed, Stopped, operand};
use crate::image::SiteId;

/// Makes a [`Performer`] of each row `Action [operands] => what it does`.
macro_rules! performers {
    ($action:expr, $context:ident, natives: $($named:ident)*; $($name:ident $operands:pat => $body:expr,)*) => {
        match $action {
            $(Action::$name => |$context, site, operands| {
                $context.site = site;
                #[allow(irrefutable_let_patterns)]
                let $operands = operands else { return malformed($context, Action::$name) };
                let result: Performed<_> = $body;
                result.map(Answer::into_value).map_err(|halt| $context.raise(halt))
            },)*
            $(Action::$named => |$context, site, operands| {
                $context.site = site;
                let name = Action::$named.external_name().unwrap_or_default();
                $context.call_native(name, operands).map_err(|halt| $context.raise(halt))
            },)*
        }
    };
}

pub type Performer = fn(&mut Context<'_>, SiteId, &[Value]) -> Result<Value, Stopped>;

impl HasCodeIn<Stopped> for Action {
    type Code = Performer;

    fn code(self) -> Performer {
        performers! { self, context,
            natives: AttachOutsideUe AttachSimulator UdpBind TcpConnect TcpListen CloseSocket;
            SetVerdict [verdict, words @ ..] => context.set_verdict(verdict, words),
            GetVerdict [] => context.get_verdict(),
            Log words => context.log(words),
            AskUser words => context.ask_user(words),
            StopTest words => context.stop_test(words),
            Random [seed] => context.random(seed),
            TestName [] => Ok(context.test_name()),
            Execute [test, limit, arguments @ ..] => context.execute(test, limit, arguments),

            NewTimer [name, duration] => super::timer::new(name, duration),
            StartTimer [timer, duration] => context.start_timer(timer, duration),
            StopTimer [timer] => context.stop_timer(timer),
            ReadTimer [timer] => context.read_timer(timer),
            TimerRunning [timer] => context.timer_running(timer),
            TakeTimeout [timer] => context.take_timeout(timer),

            NewPort [name, ty] => context.new_port(name, ty),
            Translate [port, function] => context.set_translator(port, function),
            Emit [ty, value] => context.emit_translated(ty, value),
            TranslatingPort [] => context.translating_port().map(Value::from),
            IsTranslating types => context.is_translating(types),
            PortVariables slots => context.port_variables(slots),
            SwapPortState [state] => context.swap_port_state(state),
            SystemPort [slot, name, ty, indices @ ..] => context.system_port(slot, name, ty, indices),
            PublishPort [slot, ports] => context.publish_port(slot, ports),
            PortOf [component, slot] => context.port_of(component, slot),
            OwnPorts [] => Ok(context.own_ports()),
            Connect [one, other] => context.link(Link::Connection, one, other),
            Map [one, other] => context.link(Link::Mapping, one, other),
            Disconnect ends => context.unlink(Link::Connection, ends),
            Unmap ends => context.unlink(Link::Mapping, ends),
            Send [port, ty, value, to] => context.send(port, ty, value, to),
            Peek [port, ty] => context.peek(port, ty),
            Face [port, kind] => context.face(port, kind),
            Parameters [template, result, indices @ ..] =>
                template.with_parameters(indices, result).map_err(Into::into),
            Sender [port] => context.sender(port),
            SenderAddress [port, ty] => context.sender_address(port, ty),
            Consume [port] => context.consume(port),
            StartPort [port] => context.command_ports(PortCommand::Start, port),
            StopPort [port] => context.command_ports(PortCommand::Stop, port),
            HaltPort [port] => context.command_ports(PortCommand::Halt, port),
            ClearPort [port] => context.command_ports(PortCommand::Clear, port),
            CheckState [port, state] => context.check_state(port, state),

            Native [name, arguments @ ..] => context.call_native(&operand::text(name), arguments),

            SelfComponent [] => context.reference("self", context.me),
            Mtc [] => context.reference("mtc", ComponentId::MAIN),
            System [] => context.reference("system", ComponentId::SYSTEM),
            Create [ty, name, is_alive] => context.create(ty, name, is_alive.is_true()),
            Start [who, function, arguments @ ..] => context.start(who, function, arguments),
            Stop who => context.end(Ending::Stopped, who.first()),
            Kill who => context.end(Ending::Killed, who.first()),
            Running [who] => context.running(who),
            Alive [who] => context.alive(who),
            Done [who] => context.done(who),
            Killed [who] => context.killed(who),
            WillReturn [who, ty] => context.will_return(who, ty),
            Returned [who, ty] => context.returned(who, ty),
            VerdictOf [component] => context.verdict_of(component),
            ResultOf [component] => context.result_of(component),
            Narrow [component, ty] => context.narrow(component, ty),

            Snapshot [] => context.snapshot(),
            Choose [] => context.choose(),
            ChooseElse [] => context.choose_else(),
            TryDefaults [] => context.try_defaults().map(|outcome| Value::from(outcome as i64)),
            Await [] => context.await_change(None),
            Activate [altstep, arguments @ ..] => context.activate(altstep, arguments),
            Deactivate default => context.deactivate(default.first()),

            SetEncoding [port, ty, name, is_whole] =>
                context.set_encoding(port, ty, name, is_whole.is_true()),
            EncodingOf [ty] => context.encoding_of(ty),
            Defer [function, is_fuzzy, escapes, arguments @ ..] =>
                context.defer(function, is_fuzzy.is_true(), escapes.is_true().then_some(arguments)),
            Force [variable, arguments @ ..] => context.force(variable, arguments),
            EnterTry [] => context.enter_try(),
            LeaveTry [] => context.leave_try(),
            Caught [] => Ok(std::mem::take(&mut context.catching.caught)),
            ForbidCatch [] => context.forbid_catch(),
            Skip [reason] => context.skip(reason),
            EnterStep [label] => context.enter_step(label),
            LeaveStep [] => context.leave_step(),
            EnterPreamble [] => context.enter_preamble(),
            LeavePreamble [] => context.leave_preamble(),
            Finish [] => context.finish(),
            EnterPostamble [] => context.enter_postamble(),
            Patience [] => Ok(Value::from(context.patience)),
            Deadline [duration] => context.set_deadline(duration),
            PeekNext [port, ty] => context.peek_next(port, ty),
            Accept [port] => context.accept(port),
            KeepWaiting [deadline] => context.keep_expecting(deadline),
            FailExpect [port, ty, template, duration, source, note] =>
                context.fail_expect(port, ty, template, duration, source, note),
            Quiet [duration] => context.quiet(duration),
            Wait [duration] => context.wait(duration),
            Todo [text] => context.todo(text),
        }
    }
}

#[cold]
fn malformed(context: &mut Context<'_>, action: Action) -> Result<Value, Stopped> {
    Err(context.fail(Error::new(format!("internal error: {action:?} has the wrong operands"))))
}

/// The result of an action.
pub(super) trait Answer {
    fn into_value(self) -> Value;
}

impl Answer for () {
    fn into_value(self) -> Value {
        Value::UNBOUND
    }
}

impl Answer for bool {
    fn into_value(self) -> Value {
        self.into()
    }
}

impl Answer for Value {
    fn into_value(self) -> Value {
        self
    }
}
