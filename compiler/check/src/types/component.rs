//! The members of component types, inherited ones too (clause 6.2.10).

use rustc_hash::FxHashMap;
use sstc_core::Constant;
use sstc_syntax::ast::Name;

use super::{Shape, Ty};
use crate::signature::Deferral;
use crate::typed::{Form, Slot};
use crate::{Db, DefId, body};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Members {
    pub(crate) all: Vec<Member>,
    by_name: FxHashMap<Name, usize>,
    /// The types that it extends, however indirectly, each after those that it extends.
    pub(crate) ancestors: Vec<DefId>,
    /// It extends itself.
    pub(crate) is_circular: bool,
    /// It extends a type that has drawn an error, so it may have more members.
    pub(crate) is_incomplete: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Member {
    pub(crate) name: Name,
    pub(crate) kind: MemberKind,
    pub(crate) ty: Ty,
    pub(crate) form: Form,
    pub(crate) deferral: Option<Deferral>,
    pub(crate) owner: DefId,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MemberKind {
    Variable,
    /// Also a template. With its value, if the compiler can work it out.
    Constant(Option<Constant>),
    /// A template with parameters, which is a definition of its own.
    Template(DefId),
    Timer,
    Port,
}

impl Members {
    pub(crate) fn get(&self, name: &str) -> Option<&Member> {
        self.by_name.get(name).map(|&position| &self.all[position])
    }

    pub(crate) fn add(&mut self, member: Member) {
        self.by_name.insert(member.name.clone(), self.all.len());
        self.all.push(member);
    }
}

impl Member {
    pub(crate) fn slot(&self, db: &dyn Db) -> Slot {
        let (ty, form) = Deferral::held(db, self.deferral, self.ty, self.form);
        let holds = (self.kind != MemberKind::Port).then(|| (ty.root(db), form.is_template()));
        Slot { name: self.name.clone(), holds }
    }
}

#[salsa::tracked(cycle_result = |_, _, _| Members { is_circular: true, is_incomplete: true, ..Members::default() })]
pub(crate) fn members(db: &dyn Db, component: DefId) -> Members {
    crate::limits::with_stack(|| body::component_members(db, component))
}

impl Ty {
    /// The definition of a component type.
    pub fn component(self, db: &dyn Db) -> Option<DefId> {
        match self.shape(db) {
            Shape::Component(def) => *def,
            _ => None,
        }
    }
}

impl DefId {
    /// The members of a component type.
    pub fn slots(self, db: &dyn Db) -> impl Iterator<Item = Slot> {
        members(db, self).all.iter().map(move |member| member.slot(db))
    }

    /// The component types that this one extends, each after those that it extends.
    pub fn ancestors(self, db: &dyn Db) -> &[DefId] {
        &members(db, self).ancestors
    }
}
