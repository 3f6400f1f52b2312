//! The IR as pseudo-code, for people to read.

use std::fmt;

use sstc_runtime::image::{FunctionId, Global, GlobalId};
use sstc_runtime::value::Kind;
use sstc_runtime::{Value, show};

use crate::{
    Argument, Callee, Expr, ExprKind, Function, LocalId, LoopKind, Pattern, Program, Repr, Step,
    Stmt, Update, Variable,
};

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, function) in (0..).zip(&self.functions) {
            let gap = if index > 0 { "\n" } else { "" };
            writeln!(
                f,
                "{gap}{}",
                Printer { program: self, function }.definition(FunctionId(index))
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Repr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&snake_case(self))
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Printer<'_> {
    fn definition(&self, id: FunctionId) -> String {
        let Function { locals, parameter_count, result, body, .. } = self.function;
        let mut declarations = (0..).zip(locals).map(|(index, local)| {
            let mode = if local.by_reference { "&" } else { "" };
            format!("{}: {mode}{}", self.variable(Variable::Local(LocalId(index))), local.repr)
        });
        let parameters = commas(declarations.by_ref().take(*parameter_count));
        let lines = declarations.map(|local| format!("var {local}")).chain(self.statements(body));
        format!("function {}({parameters}) -> {result} {}", self.function_name(id), braces(lines))
    }

    fn function_name(&self, id: FunctionId) -> String {
        let name = self.program.image.function_names.get(id.0 as usize);
        name.cloned().unwrap_or_else(|| format!("function#{}", id.0))
    }

    fn variable(&self, variable: Variable) -> String {
        match variable {
            Variable::Local(LocalId(index)) => {
                format!("{}%{index}", self.function.locals[index as usize].name)
            }
            Variable::Member(slot) => format!("self%{slot}"),
        }
    }

    fn statements(&self, statements: &[Stmt]) -> impl Iterator<Item = String> {
        statements.iter().map(|statement| self.statement(statement))
    }

    fn statement(&self, statement: &Stmt) -> String {
        let block = |statements| braces(self.statements(statements));
        match statement {
            Stmt::Assign(variable, value) => {
                format!("{} := {}", self.variable(*variable), self.expr(value))
            }
            Stmt::Store(variable, update, operands, _) => {
                self.variable(*variable) + &self.update(update, operands)
            }
            Stmt::Eval(value) => self.expr(value),
            Stmt::If(condition, then, otherwise) => {
                let start = format!("if {} {}", self.expr(condition), block(then));
                if otherwise.is_empty() {
                    start
                } else {
                    format!("{start} else {}", block(otherwise))
                }
            }
            Stmt::Loop(body, LoopKind::Computing, _) => format!("loop {}", block(body)),
            Stmt::Loop(body, LoopKind::Waiting, _) => format!("waiting loop {}", block(body)),
            Stmt::Burn(_) => "burn".into(),
            Stmt::Label(label) => format!("L{}:", label.0),
            Stmt::Goto(label) => format!("goto L{}", label.0),
            Stmt::Return(value) => format!("return {}", self.expr(value)),
            Stmt::Recover(body) => format!("recover {}", block(body)),
        }
    }

    fn update(&self, update: &Update, operands: &[Expr]) -> String {
        let mut rest = operands.iter().map(|operand| self.expr(operand));
        let mut next = || rest.next().unwrap_or_default();
        let steps = update.path().iter().map(|step| match *step {
            Step::Part(ty, index) => match self.program.image.types[ty].shape.fields().get(index) {
                Some(field) => format!(".{}", field.name),
                None => format!(".{index}"),
            },
            Step::Element(_) | Step::TemplateElement(_) => format!("[{}]", next()),
        });
        let path: String = steps.collect();
        match update {
            Update::Replace(_) => format!("{path} := {}", next()),
            Update::Unit(_) => format!("{path}[unit {}] := {}", next(), next()),
            Update::Append => format!(" &= {}", self.exprs(operands)),
        }
    }

    fn exprs(&self, all: &[Expr]) -> String {
        commas(all.iter().map(|expr| self.expr(expr)))
    }

    fn expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Immediate(word) => show::brief(&Value::immediate(*word)),
            ExprKind::Load(variable) => self.variable(*variable),
            ExprKind::Global(global, _) => self.global(*global),
            ExprKind::Construct(Kind::Record, items) => {
                format!("record {{ {} }}", self.exprs(items))
            }
            ExprKind::Construct(kind, items) => {
                format!("{} [{}]", snake_case(kind), self.exprs(items))
            }
            ExprKind::Op(op, operands, _) => {
                format!("{}({})", snake_case(op), self.exprs(operands))
            }
            ExprKind::Action(action, operands, _) => {
                format!("{}!({})", snake_case(action), self.exprs(operands))
            }
            ExprKind::Call(callee, arguments, _) => self.call(callee, arguments),
            ExprKind::If(parts) => {
                let [condition, then, otherwise] = parts.each_ref().map(|part| self.expr(part));
                format!("(if {condition} then {then} else {otherwise})")
            }
            ExprKind::Matches(value, pattern, _) => {
                format!("({} matches {})", self.expr(value), self.pattern(pattern))
            }
            ExprKind::Sequence(statements, result) => {
                format!("do {}", braces(self.statements(statements).chain([self.expr(result)])))
            }
        }
    }

    fn global(&self, global: GlobalId) -> String {
        match &self.program.image.globals[global.0 as usize] {
            Global::Constant(constant) => show::brief(&constant.value()),
            Global::Computed(function) => format!("once {}", self.function_name(*function)),
        }
    }

    fn call(&self, callee: &Callee, arguments: &[Argument]) -> String {
        let callee = match callee {
            Callee::Direct(function) => self.function_name(*function),
            Callee::Indirect(reference) => format!("({})", self.expr(reference)),
        };
        let arguments = arguments.iter().map(|argument| match argument {
            Argument::Value(value) => self.expr(value),
            Argument::Reference(variable) => format!("&{}", self.variable(*variable)),
        });
        format!("call {callee}({})", commas(arguments))
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        let all = |patterns: &[Pattern]| commas(patterns.iter().map(|one| self.pattern(one)));
        let end = |end: &Option<Expr>| end.as_ref().map(|end| self.expr(end)).unwrap_or_default();
        match pattern {
            Pattern::Always => "*".into(),
            Pattern::Present => "?".into(),
            Pattern::Equals(value) => self.expr(value),
            Pattern::IntRange(low, high) => format!("{}..{}", end(low), end(high)),
            Pattern::AnyOf(options) => format!("any_of({})", all(options)),
            Pattern::AllOf(demands) => format!("all_of({})", all(demands)),
            Pattern::Not(inner) => format!("not({})", self.pattern(inner)),
            Pattern::Fields(fields) => {
                let fields = fields
                    .iter()
                    .map(|(index, field)| format!(".{index}: {}", self.pattern(field)));
                format!("{{ {} }}", commas(fields))
            }
            Pattern::Alternative(index, inner) => {
                format!("alternative({index}, {})", self.pattern(inner))
            }
            Pattern::Elements(runs) => {
                format!("[{}]", runs.iter().map(|run| all(run)).collect::<Vec<_>>().join(" ... "))
            }
            Pattern::Length(min, None) => format!("length({min}..)"),
            Pattern::Length(min, Some(max)) => format!("length({min}..{max})"),
            Pattern::Dynamic(template) => format!("dynamic({})", self.expr(template)),
        }
    }
}

fn commas(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn braces(statements: impl Iterator<Item = String>) -> String {
    let indented = statements.map(|statement| format!("  {}\n", statement.replace('\n', "\n  ")));
    format!("{{\n{}}}", indented.collect::<String>())
}

/// `IntAdd` gives `int_add`, and `NewMatcher(OneOf)` gives `new_matcher_one_of`.
fn snake_case(variant: &impl fmt::Debug) -> String {
    let mut name = String::new();
    for character in format!("{variant:?}").chars().filter(char::is_ascii_alphanumeric) {
        if character.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(character.to_ascii_lowercase());
    }
    name
}
