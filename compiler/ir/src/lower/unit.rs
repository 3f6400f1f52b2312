//! The kinds of function that a program has, and the outline of each.

use sstc_check::typed::{self, Code, Form};
use sstc_check::{Database, DefId, SettingId, Ty};
use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_runtime::image::{FunctionId, SiteId, Test};

use super::linker::Linker;
use super::lowerer::Lowerer;
use super::typing::Typing;
use crate::{Argument, Callee, Expr, ExprKind, Function, IrType, LocalId, Stmt, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Unit {
    /// A behaviour or template, or what gives a global its value.
    Definition(DefId),
    /// A behaviour for `inout` arguments that are parts of variables. See [`super::references`].
    Variant(DefId, usize),
    /// One of the `@lazy` or `@fuzzy` expressions of a definition.
    Deferred(DefId, usize),
    /// What computes a value that a module parameter has been given.
    Setting(DefId, SettingId),
    /// What gives a parameter its default.
    Default(DefId, usize),
    /// What makes the ports of a component type.
    Ports(DefId),
    /// What initialises its other members.
    Members(DefId),
    /// A control part that executes one test case.
    Execute(DefId),
    /// What another component runs for a function or altstep. It evaluates the defaults of the
    /// parameters whose bits are set.
    Started(DefId, u64),
    /// What makes the ports and members of the MTC of a test case that runs on no component type.
    Nothing(DefId),
}

impl Unit {
    pub(super) fn name(self, db: &Database) -> String {
        match self {
            Unit::Definition(def)
            | Unit::Variant(def, _)
            | Unit::Deferred(def, _)
            | Unit::Setting(def, _)
            | Unit::Members(def)
            | Unit::Nothing(def) => def.name(db).to_string(),
            Unit::Default(def, index) => {
                format!("{}.{}", def.name(db), def.body(db).locals[index].name)
            }
            Unit::Started(def, _) => format!("start({})", def.name(db)),
            Unit::Ports(def) => format!("{}.ports", def.name(db)),
            Unit::Execute(def) => format!("execute({})", def.name(db)),
        }
    }

    pub(super) fn lower(self, linker: &mut Linker<'_>, id: FunctionId) -> Function {
        let (Unit::Definition(def)
        | Unit::Setting(def, _)
        | Unit::Variant(def, _)
        | Unit::Deferred(def, _)
        | Unit::Default(def, _)
        | Unit::Ports(def)
        | Unit::Members(def)
        | Unit::Execute(def)
        | Unit::Started(def, _)
        | Unit::Nothing(def)) = self;
        let mut lowerer = Lowerer::new(linker, id, def);
        let site = lowerer.site_of_name();
        let mut body = Vec::new();
        let (mut parameter_count, mut result) = (0, Typing::VOID);
        match self {
            Unit::Definition(_) => {
                parameter_count = lowerer.declare_parameters();
                result = lowerer.definition(def, site, &mut body);
            }
            Unit::Variant(_, index) => {
                parameter_count =
                    lowerer.declare_ways(lowerer.linker.variants[&def][index].clone());
                result = lowerer.definition(def, site, &mut body);
            }
            Unit::Deferred(_, index) => {
                parameter_count = lowerer.declare_captured();
                result =
                    lowerer.give(lowerer.source.body.deferred.exprs.get(index), site, &mut body);
            }
            Unit::Setting(_, setting) => {
                lowerer.read_setting(setting);
                result = lowerer.definition(def, site, &mut body);
            }
            Unit::Default(_, index) => {
                result = lowerer.give(lowerer.source.body.defaults[index].as_ref(), site, &mut body)
            }
            Unit::Ports(_) | Unit::Members(_) => {
                lowerer.members(def, self == Unit::Ports(def), &mut body)
            }
            Unit::Execute(_) => body.push(Stmt::Eval(lowerer.execute(def, site), site)),
            Unit::Started(_, defaulted) => {
                parameter_count = lowerer.declare_parameters();
                result = lowerer.started(def, defaulted, site, &mut body);
            }
            Unit::Nothing(_) => {}
        }
        let (locals, Typing { ty: result_type, repr: result }) = (lowerer.locals, result);
        Function { site, parameter_count, locals, result, result_type, body }
    }
}

impl<'db> Lowerer<'_, 'db> {
    fn definition(&mut self, def: DefId, site: SiteId, out: &mut Vec<Stmt>) -> Typing {
        match &self.source.body.code {
            Code::Value(value) => return self.give(Some(value), site, out),
            Code::None | Code::Component { .. } => return self.give(None, site, out),
            Code::Statements(statements) => self.statements(statements, out),
            Code::Altstep(alt) => self.altstep(alt, site, out),
            Code::Test(test) => self.test(def, test, site, out),
        }
        self.linker.types.result_of(self.linker.db, def)
    }

    /// A body that returns the value. Only a module parameter may have none.
    fn give(
        &mut self,
        value: Option<&'db typed::Expr>,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) -> Typing {
        let span = value.map(|value| value.span);
        let value = match value {
            Some(value) => self.expr(value),
            None => {
                let name = self.source.def.name(self.linker.db);
                let message = format!(
                    "the module parameter `{name}` has no value; give it one with `--set {name}=...`"
                );
                Expr::op(
                    Op::Fail,
                    vec![self.text(&message, site)],
                    Typing::shared(IrType::OPEN),
                    site,
                )
            }
        };
        let (typing, site) = (value.typing(), span.map_or(site, |span| self.site(span)));
        out.push(Stmt::Return(value, site));
        typing
    }

    fn members(&mut self, component: DefId, wants_ports: bool, out: &mut Vec<Stmt>) {
        for &def in component.ancestors(self.linker.db).iter().chain([&component]) {
            self.within(def, |lowerer| {
                if let Code::Component { ports, others } = &lowerer.source.body.code {
                    lowerer.statements(if wants_ports { ports } else { others }, out);
                }
            });
        }
    }

    fn execute(&mut self, test: DefId, site: SiteId) -> Expr {
        let function = self.linker.function(Unit::Definition(test));
        let reference = self.linker.typing(Ty::reference_to(self.linker.db, test), Form::Value);
        let mut operands = vec![Expr::small(function.0, reference.ty), Expr::UNBOUND];
        operands.extend(
            (0..self.source.body.defaults.len()).map(|index| self.default(test, index, site)),
        );
        Expr::action(Action::Execute, operands, Typing::shared(IrType::DYNAMIC), site)
    }

    fn started(&mut self, def: DefId, defaulted: u64, site: SiteId, out: &mut Vec<Stmt>) -> Typing {
        let arguments = (0..self.source.body.defaults.len()).map(|index| {
            let local = LocalId(index as u32);
            match self.locals[index].by_reference {
                true => Argument::Reference(Variable::Local(local)),
                false if defaulted.checked_shr(index as u32).unwrap_or(0) & 1 == 0 => {
                    Argument::Value(self.read_local(local))
                }
                false => Argument::Value(self.default(def, index, site)),
            }
        });
        let arguments = arguments.collect();
        let result = self.linker.types.result_of(self.linker.db, def);
        let callee = Callee::Direct(self.linker.function(Unit::Definition(def)));
        let call = Expr::new(ExprKind::Call(callee, arguments, site), result);
        match self.source.body.code {
            Code::Altstep(_) => self.await_altstep(call, site, out),
            _ => out.push(Stmt::Return(call, site)),
        }
        result
    }

    fn test(&mut self, def: DefId, test: &'db typed::Test, site: SiteId, out: &mut Vec<Stmt>) {
        self.register_test(def, site);
        if let Some((condition, text)) = &test.requires {
            let reason = self.text(&format!("requires {text}"), site);
            let skip = Stmt::perform(Action::Skip, vec![reason], site);
            out.push(Stmt::unless(self.expr(condition), vec![skip], site));
        }
        let mut body = Vec::new();
        self.statements(&test.body, &mut body);
        body.push(Stmt::perform(Action::Finish, Vec::new(), site));
        let Some(postamble) = &test.postamble else { return out.extend(body) };
        out.extend([
            Stmt::Recover(body, site),
            Stmt::perform(Action::EnterPostamble, Vec::new(), site),
        ]);
        self.statements(postamble, out);
    }

    fn register_test(&mut self, def: DefId, site: SiteId) {
        let db = self.linker.db;
        let Some(header) = def.callable(db) else { return };
        let mut component = |ty: Option<Ty>| Some(self.linker.component(ty?.component(db)?));
        let (runs_on, system) = (component(header.runs_on), component(header.system));
        let runs_on = runs_on.unwrap_or_else(|| self.linker.empty_component(def));
        let system = system.unwrap_or(runs_on);
        let (module, name) = (def.module_name(db).to_owned(), def.name(db).to_string());
        self.linker.image.tests.push(Test {
            module,
            name,
            site,
            function: self.id,
            runs_on,
            system,
        });
    }
}
