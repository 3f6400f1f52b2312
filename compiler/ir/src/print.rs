//! The IR as pseudo-code, for people to read.

use std::fmt;

use sstc_runtime::image::{FunctionId, Global, GlobalId, Site, SiteId};
use sstc_runtime::types::TypeId;
use sstc_runtime::value::Kind;
use sstc_runtime::{Value, show};

use crate::{
    Argument, Callee, Expr, ExprKind, Function, IrShape, IrType, LocalId, LoopKind, Pattern,
    Program, Repr, Signature, Step, Stmt, Update, Variable,
};

impl Program {
    /// The same as its `Display`, with each position written by `locate`.
    pub fn listing(&self, locate: &dyn Fn(Site) -> String) -> String {
        let definitions = (0..).zip(&self.functions).map(|(index, function)| {
            Printer { program: self, function, locate }.definition(FunctionId(index)) + "\n"
        });
        definitions.collect::<Vec<_>>().join("\n")
    }
}

/// A program does not have its source, so a position is the number of a file and an offset in it.
impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.listing(&|site| format!("{}+{}", site.file, site.start)))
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
    locate: &'a dyn Fn(Site) -> String,
}

impl Printer<'_> {
    fn definition(&self, id: FunctionId) -> String {
        let Function { site, locals, parameter_count, result, result_type, body } = self.function;
        let mut declarations = (0..).zip(locals).map(|(index, local)| {
            let name = self.variable(Variable::Local(LocalId(index)));
            format!("{name}: {}", self.held(local.ty, local.repr, local.by_reference))
        });
        let parameters = commas(declarations.by_ref().take(*parameter_count));
        let lines = declarations.map(|local| format!("var {local}")).chain(self.statements(body));
        let (name, result) = (self.function_name(id), self.held(*result_type, *result, false));
        self.placed(format!("function {name}({parameters}) -> {result} {}", braces(lines)), *site)
    }

    /// A type, with its representation where that is not the usual one.
    fn held(&self, ty: IrType, repr: Repr, by_reference: bool) -> String {
        let types = &self.program.types;
        let usual = if ty.is_template() { Repr::Shared } else { types[ty].repr() };
        let name = format!("{}{}", if by_reference { "&" } else { "" }, types.name(ty));
        if repr == usual { name } else { format!("{name} as {repr}") }
    }

    /// Ends the first line of `text` with a position.
    fn placed(&self, mut text: String, site: SiteId) -> String {
        if let Some(&site) = self.program.image.sites.get(site.0 as usize) {
            let end = text.find('\n').unwrap_or(text.len());
            text.insert_str(end, &format!("  @ {}", (self.locate)(site)));
        }
        text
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
            Variable::Member(slot) => {
                format!("self.{}%{slot}", self.program.members[slot as usize].name)
            }
        }
    }

    fn statements(&self, statements: &[Stmt]) -> impl Iterator<Item = String> {
        statements.iter().map(|statement| self.placed(self.statement(statement), statement.site()))
    }

    fn statement(&self, statement: &Stmt) -> String {
        let block = |statements| braces(self.statements(statements));
        match statement {
            Stmt::Assign(variable, value, _) => {
                format!("{} := {}", self.variable(*variable), self.expr(value))
            }
            Stmt::Store(variable, update, operands, _) => {
                self.variable(*variable) + &self.update(update, operands)
            }
            Stmt::Eval(value, _) => self.expr(value),
            Stmt::If(condition, then, otherwise, _) => {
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
            Stmt::Label(label, _) => format!("L{}:", label.0),
            Stmt::Goto(label, _) => format!("goto L{}", label.0),
            Stmt::Return(value, _) => format!("return {}", self.expr(value)),
            Stmt::Recover(body, _) => format!("recover {}", block(body)),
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

    /// What makes a value is followed by its type.
    fn expr(&self, expr: &Expr) -> String {
        let text = self.bare_expr(expr);
        match expr.kind {
            ExprKind::Construct(..)
            | ExprKind::Op(..)
            | ExprKind::Action(..)
            | ExprKind::Call(..)
                if expr.ty != IrType::VOID =>
            {
                format!("{text}: {}", self.program.types.name(expr.ty))
            }
            _ => text,
        }
    }

    fn immediate(&self, word: u64, ty: IrType) -> String {
        let (types, value) = (&self.program.types, Value::immediate(word));
        let named = value.small().and_then(|number| match &types[ty] {
            IrShape::Boolean => Some((number == 1).to_string()),
            IrShape::Behaviour(_) => Some(self.function_name(FunctionId(number as u32))),
            IrShape::TypeNumber => {
                Some(format!("type {}", types.name(types.numbered(TypeId(number as u32))?)))
            }
            _ => None,
        });
        named.unwrap_or_else(|| show::brief(&value))
    }

    fn bare_expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Immediate(word) => self.immediate(*word, expr.ty),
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
            Callee::Indirect(reference, signature) => {
                let Signature { parameters, result } = &self.program.types[*signature];
                let parameters =
                    parameters.iter().map(|it| self.held(it.ty, it.repr, it.by_reference));
                let (reference, result) = (self.expr(reference), self.program.types.name(*result));
                format!("({reference}: function({}) -> {result})", commas(parameters))
            }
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
pub(crate) fn snake_case(variant: &impl fmt::Debug) -> String {
    let mut name = String::new();
    for character in format!("{variant:?}").chars().filter(char::is_ascii_alphanumeric) {
        if character.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(character.to_ascii_lowercase());
    }
    name
}
