//! Lowering `expect` to rounds of snapshot, match and wait.

use sstc_check::typed;
use sstc_runtime::exec::Action;
use sstc_runtime::image::SiteId;

use super::lowerer::Lowerer;
use super::typing::Typing;
use crate::{Expr, LoopKind, Stmt, Variable};

impl<'db> Lowerer<'_, 'db> {
    /// The template is matched by its pattern, and built only to explain a failure.
    pub(super) fn expect(&mut self, expect: &'db typed::Expect, site: SiteId, out: &mut Vec<Stmt>) {
        let end = self.label();
        let port = self.expr(&expect.port);
        let (port, ty) = (self.hoist(port, site, out), self.type_operand(expect.ty));
        let template = self.sketch_of(&expect.template, out);
        let template_type = self.typing_of(&expect.template).ty;
        let pattern = self.pattern(&template, template_type, site, out);
        let within = self.expr(&expect.within);
        let within = self.hoist(within, site, out);
        let deadline = self.hoist(
            Expr::action(Action::Deadline, vec![within.clone()], Typing::INTEGER, site),
            site,
            out,
        );

        let message = Variable::Local(self.local(expect.message));
        let received = Expr::load(message, self.linker.typing(expect.ty, typed::Form::Value));
        let next =
            Expr::action(Action::PeekNext, vec![port.clone(), ty.clone()], received.typing(), site);
        let fits = received.clone().matches(pattern, site);
        let accept =
            vec![Stmt::perform(Action::Accept, vec![port.clone()], site), Stmt::Goto(end, site)];
        // A postamble must not find a message under the name of one that has not come.
        let refuse = vec![Stmt::Assign(message, Expr::UNBOUND, site)];
        let failure = vec![
            port,
            ty,
            self.build(&template, Typing::shared(template_type), site),
            within,
            self.text(&self.quote(expect.template.span), site),
            expect.because.as_ref().map_or(Expr::UNBOUND, |note| self.expr(note)),
        ];
        let round = vec![
            Stmt::perform(Action::Snapshot, Vec::new(), site),
            Stmt::Assign(message, next, site),
            Stmt::unless(
                received.is(Expr::UNBOUND, site),
                vec![Stmt::If(fits, accept, refuse, site)],
                site,
            ),
            Stmt::unless(
                Expr::action(Action::KeepWaiting, vec![deadline], Typing::BOOLEAN, site),
                vec![Stmt::perform(Action::FailExpect, failure, site)],
                site,
            ),
        ];
        out.extend([Stmt::Loop(round, LoopKind::Waiting, site), Stmt::Label(end, site)]);
    }
}
