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
            Emit => self.named_type().and_then(|message| self.fixed([message], VOID)),
            TranslatingPort => Ok(PORT),
            IsTranslating => {
                (0..self.left()).try_for_each(|_| self.type_of(PORT).map(drop)).map(|()| BOOLEAN)
            }
            PortVariables => {
                let members = program.members.len();
                (0..self.left()).try_for_each(|_| self.index(members).map(drop)).map(|()| BOOLEAN)
            }
            SwapPortState => self.fixed([IrType::INTEGER], IrType::INTEGER),
            SystemPort => {
                self.port_slot().and_then(|()| self.of(TEXT)).and_then(|()| self.type_of(PORT))?;
                (0..self.left()).try_for_each(|_| self.of(IrType::INTEGER)).map(|()| PORT)
            }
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
            Face => self.of(PORT).and_then(|()| self.index(4)).map(|_| BOOLEAN),
            Parameters => self.parameters(declared),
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

            SetEncoding => {
                self.one_or(PORT, &[ALL]).and_then(|()| self.named_type())?;
                self.fixed([TEXT, BOOLEAN], VOID)
            }
            EncodingOf => self.named_type().map(|_| TEXT),
            Defer => {
                let function = FunctionId(self.index(program.functions.len())? as u32);
                let signature = self.verifier.function_at(function)?.signature();
                self.fixed([BOOLEAN; 2], VOID)?;
                if self.left() > 0 {
                    self.arguments(&signature)?;
                }
                Ok(IrType::DYNAMIC)
            }
            Force => (0..self.left()).try_for_each(|_| self.any().map(drop)).map(|()| declared),
            EnterTry | LeaveTry | ForbidCatch => Ok(VOID),
            Caught => Ok(IrType::CHARS),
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

    /// The fields of `declared` are those that the indices pick, and then the result if there is one.
    fn parameters(&mut self, declared: IrType) -> Verified<IrType> {
        let (signature, result) = (self.any()?, self.any()?);
        let (IrShape::Record(all), IrShape::Record(picked)) =
            (self.shape(signature), self.shape(declared))
        else {
            return self.verifier.unexpected(signature, "the template of a signature");
        };
        let count = self.left();
        require!((count..=count + 1).contains(&picked.len()), "the parameters are miscounted");
        for field in &picked[..count] {
            let parameter = all[self.index(all.len())?].ty;
            self.verifier.require_fit(parameter, field.ty)?;
        }
        picked[count..]
            .iter()
            .try_for_each(|it| self.verifier.require_fit(result, it.ty.template()))?;
        Ok(declared.template())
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
