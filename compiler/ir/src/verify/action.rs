//! The operands and the result of each [`Action`].

use sstc_runtime::exec::Action;
use sstc_runtime::image::FunctionId;
use sstc_runtime::value::layout::{ANY, ANY_OR_NONE as ALL};

use super::operands::Operands;
use super::{Verified, require};
use crate::{IrShape, IrType};

const BOOLEAN: IrType = IrType::BOOLEAN;
const COMPONENT: IrType = IrType::COMPONENT;
const FLOAT: IrType = IrType::FLOAT;
const PORT: IrType = IrType::PORT;
const TEXT: IrType = IrType::UNICODE;
const TIMER: IrType = IrType::TIMER;
const VOID: IrType = IrType::VOID;

impl Operands<'_, '_> {
    /// Gives the type of the result. Where the operands leave that open, it is `declared`.
    pub(super) fn action(&mut self, action: Action, declared: IrType) -> Verified<IrType> {
        use Action::*;
        let program = self.verifier.program;
        match action {
            SetVerdict => self.of(IrType::VERDICT).and_then(|()| self.words()).map(|()| VOID),
            GetVerdict => Ok(IrType::VERDICT),
            Log | AskUser | StopTest => self.words().map(|()| VOID),
            Random => self.fixed([FLOAT], FLOAT),
            TestName => Ok(IrType::CHARS),
            Execute => {
                let test = self.behaviour()?;
                self.of(FLOAT).and_then(|()| self.arguments(test))?;
                let mut results = vec![IrType::VERDICT];
                results.extend(test.parameters.iter().map(|parameter| parameter.ty));
                match self.shape(declared) {
                    IrShape::Dynamic => Ok(declared),
                    _ => self.results(declared, &results),
                }
            }

            NewTimer => self.fixed([TEXT, FLOAT], TIMER),
            StartTimer => self.fixed([TIMER, FLOAT], VOID),
            StopTimer => self.one_or(TIMER, &[ALL]).map(|()| VOID),
            ReadTimer => self.fixed([TIMER], FLOAT),
            TimerRunning | TakeTimeout => self.one_or(TIMER, &[ANY]).map(|()| BOOLEAN),

            NewPort => self.of(TEXT).and_then(|()| self.type_of(PORT)),
            Translate => self.of(PORT).and_then(|()| self.translator()).map(|()| PORT),
            PublishPort => {
                let ports = self.port_slot().and_then(|()| self.any_value())?;
                self.verifier.require_ports(ports).map(|()| VOID)
            }
            PortOf => {
                self.of(COMPONENT).and_then(|()| self.port_slot())?;
                self.verifier.require_ports(declared).map(|()| declared)
            }
            OwnPorts => Ok(IrType::PORTS),
            Connect | Map => self.fixed([PORT; 2], VOID),
            Disconnect | Unmap if self.skip(ALL) => self.who().map(|()| VOID),
            Disconnect | Unmap if self.left() == 1 => self.fixed([PORT], VOID),
            Disconnect | Unmap => self.fixed([PORT; 2], VOID),
            Send => {
                let message = self.of(PORT).and_then(|()| self.named_type())?;
                self.of(message)?;
                let is_recipient = |it: &IrShape| {
                    use IrShape::*;
                    matches!(it, Open | Component | Record(_) | List(_))
                };
                if !self.skip(ALL) {
                    self.value("a recipient", is_recipient)?;
                }
                Ok(VOID)
            }
            Peek => {
                self.of(PORT)?;
                if self.skip(ANY) { Ok(IrType::DYNAMIC) } else { self.named_type() }
            }
            Sender => self.fixed([PORT], COMPONENT),
            SenderAddress | PeekNext => self.of(PORT).and_then(|()| self.named_type()),
            Consume | Accept | CloseSocket => self.fixed([PORT], VOID),
            StartPort | StopPort | HaltPort | ClearPort => self.one_or(PORT, &[ALL]).map(|()| VOID),
            CheckState => self.one_or(PORT, &[ANY, ALL]).and_then(|()| self.fixed([TEXT], BOOLEAN)),

            // The records that these take and give are declared in the standard library alone.
            AttachOutsideUe | AttachSimulator => self.fixed([PORT; 4], declared),
            UdpBind => self.fixed([PORT, IrType::DYNAMIC], declared),
            TcpConnect | TcpListen => {
                self.fixed([PORT, IrType::DYNAMIC, IrType::DYNAMIC], declared)
            }

            Native => self.of(TEXT).and_then(|()| self.rest_of_values(declared)),

            SelfComponent | Mtc | System => Ok(COMPONENT),
            Create => {
                self.index(program.image.components.len())?;
                self.fixed([TEXT, BOOLEAN], COMPONENT)
            }
            Start => {
                let function = self.of(COMPONENT).and_then(|()| self.behaviour())?;
                self.arguments(function).map(|()| VOID)
            }
            Stop | Kill if self.left() == 0 => Ok(VOID),
            Stop | Kill => self.one_or(COMPONENT, &[ALL]).map(|()| VOID),
            Running | Alive | Done | Killed => self.who().map(|()| BOOLEAN),
            WillReturn => self.of(COMPONENT).and_then(|()| self.named_type()).map(|_| COMPONENT),
            Returned => self.of(COMPONENT).and_then(|()| self.named_type()),
            VerdictOf => self.fixed([COMPONENT], IrType::VERDICT),
            // Which behaviour the component has run is known only at run time.
            ResultOf => match self.shape(declared) {
                IrShape::Record(_) => self.fixed([COMPONENT], declared),
                _ => self.verifier.unexpected(declared, "a record of results"),
            },
            Narrow => {
                self.of(COMPONENT)?;
                self.index(program.image.components.len()).map(|_| COMPONENT)
            }

            Snapshot | Choose | ChooseElse | Await => Ok(VOID),
            TryDefaults => Ok(IrType::ORDINAL),
            Activate => {
                let altstep = self.behaviour()?;
                require!(altstep.result == IrType::ORDINAL, "a default is an altstep");
                self.arguments(altstep).map(|()| IrType::DEFAULT)
            }
            Deactivate if self.left() == 0 => Ok(VOID),
            Deactivate => self.fixed([IrType::DEFAULT], VOID),

            Skip | EnterStep | Todo => self.fixed([TEXT], VOID),
            LeaveStep | EnterPreamble | LeavePreamble | Finish | EnterPostamble => Ok(VOID),
            Patience => Ok(FLOAT),
            Deadline => self.fixed([FLOAT], IrType::INTEGER),
            KeepWaiting => self.fixed([IrType::INTEGER], BOOLEAN),
            FailExpect => {
                let message = self.of(PORT).and_then(|()| self.named_type())?;
                self.fixed([message.template(), FLOAT, TEXT, TEXT], VOID)
            }
            Quiet | Wait => self.fixed([FLOAT], VOID),
        }
    }

    fn port_slot(&mut self) -> Verified {
        let members = &self.verifier.program.members;
        let member = &members[self.index(members.len())?];
        require!(member.ty.is_none(), "`{}` is not a port", member.name);
        Ok(())
    }

    /// The number of a function that takes a message, and a reference for what becomes of it.
    fn translator(&mut self) -> Verified {
        let index = self.index(self.verifier.program.functions.len())?;
        let signature = self.verifier.function_at(FunctionId(index as u32))?.signature();
        let [message, outcome] = signature.parameters[..] else {
            return Err("the function of a port has two parameters".to_owned());
        };
        require!(!message.by_reference && outcome.by_reference, "only the outcome is a reference");
        self.results(message.ty, &[BOOLEAN, IrType::TYPE_NUMBER, IrType::DYNAMIC])?;
        self.results(outcome.ty, &[IrType::TYPE_NUMBER, IrType::DYNAMIC]).map(drop)
    }
}
