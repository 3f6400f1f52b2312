//! The reference engine: it walks the IR as it stands.
//!
//! Locals and operands share one stack of values, so an operation or a call allocates nothing.

mod pattern;

use sstc_runtime::exec::{Context, Engine, Stopped};
use sstc_runtime::image::{FunctionId, SiteId};
use sstc_runtime::types::Types;
use sstc_runtime::{Error, Value};

use crate::{Argument, Callee, Expr, ExprKind, Function, Label, Program, Stmt, Update, Variable};

pub struct Interpreter<'a> {
    program: &'a Program,
}

impl<'a> Interpreter<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program }
    }
}

impl Engine for Interpreter<'_> {
    fn call(
        &self,
        context: &mut Context<'_>,
        function: FunctionId,
        arguments: &mut [Value],
    ) -> Result<Value, Stopped> {
        let function = &self.program.functions[function.0 as usize];
        // The arguments lie at the bottom of the stack, where references can point to them.
        let mut stack = Vec::with_capacity(64);
        stack.extend_from_slice(arguments);
        for (index, (argument, local)) in arguments.iter().zip(&function.locals).enumerate() {
            stack.push(if local.by_reference {
                Address::Stack(index).into()
            } else {
                argument.clone()
            });
        }
        let frame = Activation { function, base: arguments.len() };
        let mut machine = Machine { program: self.program, context, stack, frame };
        let result = machine.enter(frame);
        arguments.swap_with_slice(&mut machine.stack[..frame.base]);
        result
    }
}

struct Machine<'a, 'c> {
    program: &'a Program,
    context: &'a mut Context<'c>,
    stack: Vec<Value>,
    frame: Activation<'a>,
}

#[derive(Clone, Copy)]
struct Activation<'a> {
    function: &'a Function,
    /// Where its locals start on the stack.
    base: usize,
}

/// Where a variable lives. A parameter that is passed by reference holds its argument's address, as
/// an integer.
#[derive(Clone, Copy)]
enum Address {
    Stack(usize),
    Member(usize),
}

impl From<Address> for Value {
    fn from(slot: Address) -> Self {
        match slot {
            Address::Stack(index) => (index as i64).into(),
            Address::Member(index) => (!(index as i64)).into(),
        }
    }
}

impl From<&Value> for Address {
    fn from(reference: &Value) -> Self {
        match reference.small().expect("a parameter passed by reference holds an address") {
            index @ 0.. => Address::Stack(index as usize),
            index => Address::Member(!index as usize),
        }
    }
}

/// A stop on its way out of a function.
struct Interruption {
    stopped: Stopped,
    /// The position that this function adds to the call stack. `None` once it has been added.
    site: Option<SiteId>,
}

type Run<T> = Result<T, Interruption>;

fn at(site: SiteId) -> impl Fn(Stopped) -> Interruption {
    move |stopped| Interruption { stopped, site: Some(site) }
}

/// How a statement ended.
enum Completion {
    Next,
    Goto(Label),
    Return(Value),
}

impl<'a> Machine<'a, '_> {
    fn types(&self) -> &'a Types {
        &self.program.image.types
    }

    /// Runs a function whose arguments are on top of the stack.
    fn enter(&mut self, frame: Activation<'a>) -> Result<Value, Stopped> {
        let caller = std::mem::replace(&mut self.frame, frame);
        self.stack.resize(frame.base + frame.function.locals.len(), Value::UNBOUND);
        self.context.registers.calls_left -= 1;
        let flow = self.admit(frame.function.site).and_then(|()| self.block(&frame.function.body));
        self.context.registers.calls_left += 1;
        self.stack.truncate(frame.base);
        self.frame = caller;
        match flow {
            Ok(Completion::Return(value)) => Ok(value),
            Ok(_) => Ok(Value::UNBOUND),
            Err(halt) => Err(self.leave_frame(halt)),
        }
    }

    fn admit(&mut self, site: SiteId) -> Run<()> {
        let stack_pointer = (&raw const site).addr();
        let registers = &self.context.registers;
        if registers.calls_left < 0 || stack_pointer < registers.stack_limit {
            return Err(at(site)(self.context.too_deep()));
        }
        self.burn(site)
    }

    fn burn(&mut self, site: SiteId) -> Run<()> {
        self.context.registers.fuel -= 1;
        if self.context.registers.fuel < 0 {
            self.context.refuel().map_err(at(site))?;
        }
        Ok(())
    }

    fn leave_frame(&mut self, halt: Interruption) -> Stopped {
        if let Some(site) = halt.site {
            self.context.leave_frame(site);
        }
        halt.stopped
    }

    fn raise<T>(&mut self, result: sstc_runtime::Result<T>, site: SiteId) -> Run<T> {
        let result = result.map_err(|error| at(site)(self.context.fail(error)))?;
        self.context.check_budget().map(|()| result).map_err(at(site))
    }

    fn slot(&self, variable: Variable) -> Address {
        match variable {
            Variable::Member(index) => Address::Member(index as usize),
            Variable::Local(local) => {
                let index = self.frame.base + local.0 as usize;
                if self.frame.function.locals[local.0 as usize].by_reference {
                    Address::from(&self.stack[index])
                } else {
                    Address::Stack(index)
                }
            }
        }
    }

    fn variable(&mut self, variable: Variable) -> &mut Value {
        match self.slot(variable) {
            Address::Stack(index) => &mut self.stack[index],
            Address::Member(index) => self.context.member(index),
        }
    }

    fn block(&mut self, statements: &[Stmt]) -> Run<Completion> {
        let mut next = 0;
        while let Some(statement) = statements.get(next) {
            next = match self.statement(statement)? {
                Completion::Next => next + 1,
                Completion::Goto(label) => {
                    let is_target = |s: &Stmt| matches!(s, Stmt::Label(own, _) if *own == label);
                    let Some(target) = statements.iter().position(is_target) else {
                        return Ok(Completion::Goto(label));
                    };
                    target
                }
                flow @ Completion::Return(_) => return Ok(flow),
            };
        }
        Ok(Completion::Next)
    }

    fn statement(&mut self, statement: &Stmt) -> Run<Completion> {
        match statement {
            Stmt::Assign(variable, value, _) => *self.variable(*variable) = self.expr(value)?,
            Stmt::Store(variable, update, operands, site) => {
                self.store(*variable, update, operands, *site)?
            }
            Stmt::Eval(value, _) => drop(self.expr(value)?),
            Stmt::If(condition, then, otherwise, _) => {
                let branch = if self.expr(condition)?.is_true() { then } else { otherwise };
                return self.block(branch);
            }
            Stmt::Loop(body, _, site) => return self.repeat(body, *site),
            Stmt::Burn(site) => self.burn(*site)?,
            Stmt::Label(..) => {}
            Stmt::Goto(label, _) => return Ok(Completion::Goto(*label)),
            Stmt::Return(value, _) => return self.expr(value).map(Completion::Return),
            Stmt::Recover(body, _) => return self.recover(body),
        }
        Ok(Completion::Next)
    }

    fn repeat(&mut self, body: &[Stmt], site: SiteId) -> Run<Completion> {
        loop {
            match self.block(body)? {
                Completion::Next => self.burn(site)?,
                flow => return Ok(flow),
            }
        }
    }

    fn recover(&mut self, body: &[Stmt]) -> Run<Completion> {
        let height = self.stack.len();
        self.block(body).or_else(|halt| {
            self.stack.truncate(height);
            self.leave_frame(halt);
            self.context
                .recover()
                .map(|()| Completion::Next)
                .map_err(|stopped| Interruption { stopped, site: None })
        })
    }

    fn store(
        &mut self,
        variable: Variable,
        update: &Update,
        operands: &[Expr],
        site: SiteId,
    ) -> Run<()> {
        let base = self.push_all(operands)?;
        let (types, slot) = (self.types(), self.slot(variable));
        let (variables, operands) = self.stack.split_at_mut(base);
        let root = match slot {
            Address::Stack(index) => &mut variables[index],
            Address::Member(index) => self.context.member(index),
        };
        let result = update.apply(types, root, operands);
        self.stack.truncate(base);
        self.raise(result, site)
    }

    /// Evaluates onto the stack, and says where the first value is.
    fn push_all(&mut self, operands: &[Expr]) -> Run<usize> {
        let base = self.stack.len();
        for operand in operands {
            let value = self.expr(operand)?;
            self.stack.push(value);
        }
        Ok(base)
    }

    fn expr(&mut self, expr: &Expr) -> Run<Value> {
        match &expr.kind {
            ExprKind::Immediate(word) => Ok(Value::immediate(*word)),
            ExprKind::Load(variable) => Ok(self.variable(*variable).clone()),
            ExprKind::Global(global, site) => self.context.global(*global).map_err(at(*site)),
            ExprKind::Construct(kind, items) => {
                let base = self.push_all(items)?;
                Ok(Value::from_items(*kind, self.stack.drain(base..)))
            }
            ExprKind::Op(op, operands, site) => {
                let base = self.push_all(operands)?;
                let result = op.operation()(self.types(), &self.stack[base..]);
                self.stack.truncate(base);
                self.raise(result, *site)
            }
            ExprKind::Action(action, operands, site) => {
                let base = self.push_all(operands)?;
                let result = action.performer()(self.context, *site, &self.stack[base..]);
                self.stack.truncate(base);
                self.raise(Ok(result.map_err(at(*site))?), *site)
            }
            ExprKind::Call(callee, arguments, site) => self.call(callee, arguments, *site),
            ExprKind::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                let branch = if self.expr(condition)?.is_true() { then } else { otherwise };
                self.expr(branch)
            }
            ExprKind::Matches(value, pattern, site) => {
                let value = self.expr(value)?;
                self.fits(&value, pattern, *site).map(Value::from)
            }
            ExprKind::Sequence(statements, result) => {
                self.block(statements)?;
                self.expr(result)
            }
        }
    }

    fn call(&mut self, callee: &Callee, arguments: &[Argument], site: SiteId) -> Run<Value> {
        let index = match callee {
            Callee::Direct(function) => Some(function.0 as usize),
            Callee::Indirect(reference, _) => {
                self.expr(reference)?.small().map(|index| index as usize)
            }
        };
        let function = index.and_then(|index| self.program.functions.get(index));
        let function = function.ok_or_else(|| Error::new("the reference is not to a function"));
        let frame = Activation { function: self.raise(function, site)?, base: self.stack.len() };
        for argument in arguments {
            let value = match argument {
                Argument::Value(value) => self.expr(value)?,
                Argument::Reference(variable) => self.slot(*variable).into(),
            };
            self.stack.push(value);
        }
        self.enter(frame).map_err(at(site))
    }
}
