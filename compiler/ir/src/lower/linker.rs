//! Numbering what a program uses: functions, globals, types, slots and sites.

use rustc_hash::FxHashMap;
use sstc_check::typed::{Form, Slot};
use sstc_check::{Database, DefId, Describer, Ty};
use sstc_runtime::Constant;
use sstc_runtime::image::{ComponentType, FunctionId, Global, GlobalId, Image, Site, SiteId};
use sstc_runtime::types::TypeId;

use super::references::Ways;
use super::typing::{TypeTranslator, Typing};
use super::unit::Unit;
use crate::{Member, Program};

pub(super) struct Linker<'db> {
    pub(super) db: &'db Database,
    pub(super) image: Image,
    /// By [`FunctionId`].
    units: Vec<Unit>,
    functions: FxHashMap<Unit, FunctionId>,
    /// For each [`Unit::Variant`] of a behaviour, what its parameters stand for.
    pub(super) variants: FxHashMap<DefId, Vec<Ways>>,
    constants: FxHashMap<Constant, GlobalId>,
    computed: FxHashMap<Unit, GlobalId>,
    components: FxHashMap<DefId, usize>,
    slots: FxHashMap<Slot, u32>,
    /// By slot.
    members: Vec<Member>,
    sites: FxHashMap<Site, SiteId>,
    describer: Describer,
    pub(super) types: TypeTranslator,
    /// A `step`, `expect` or `quiet` has been lowered. Only then are checks ahead warned of.
    pub(super) has_steps: bool,
}

impl<'db> Linker<'db> {
    pub(super) fn new(db: &'db Database) -> Self {
        Self {
            db,
            image: Image::default(),
            units: Vec::new(),
            functions: FxHashMap::default(),
            variants: FxHashMap::default(),
            constants: FxHashMap::default(),
            computed: FxHashMap::default(),
            components: FxHashMap::default(),
            slots: FxHashMap::default(),
            members: Vec::new(),
            sites: FxHashMap::default(),
            describer: Describer::default(),
            types: TypeTranslator::default(),
            has_steps: false,
        }
    }

    /// Lowers every function that has been asked for, and those that they ask for.
    pub(super) fn finish(mut self) -> Program {
        let mut functions = Vec::new();
        while let Some(&unit) = self.units.get(functions.len()) {
            functions.push(unit.lower(&mut self, FunctionId(functions.len() as u32)));
        }
        let image = Image {
            types: self.describer.into_types(),
            member_count: self.slots.len(),
            ..self.image
        };
        let mut program =
            Program { functions, image, types: self.types.table, members: self.members };
        if self.has_steps {
            program.image.ahead = super::ahead::of_each_site(&program);
        }
        program
    }

    pub(super) fn function(&mut self, unit: Unit) -> FunctionId {
        *self.functions.entry(unit).or_insert_with(|| {
            self.units.push(unit);
            self.image.function_names.push(unit.name(self.db));
            FunctionId(self.units.len() as u32 - 1)
        })
    }

    pub(super) fn constant(&mut self, constant: &Constant) -> GlobalId {
        let globals = &mut self.image.globals;
        *self
            .constants
            .entry(constant.clone())
            .or_insert_with(|| add(globals, Global::Constant(constant.clone())))
    }

    pub(super) fn computed(&mut self, unit: Unit) -> GlobalId {
        let function = self.function(unit);
        let globals = &mut self.image.globals;
        *self.computed.entry(unit).or_insert_with(|| add(globals, Global::Computed(function)))
    }

    pub(super) fn component(&mut self, def: DefId) -> usize {
        let (make_ports, initialise) =
            (self.function(Unit::Ports(def)), self.function(Unit::Members(def)));
        let slots = def.slots(self.db).map(|slot| self.slot(&slot)).collect();
        let components = &mut self.image.components;
        *self.components.entry(def).or_insert_with(|| {
            components.push(ComponentType {
                name: def.name(self.db).to_string(),
                make_ports,
                initialise,
                slots,
            });
            components.len() - 1
        })
    }

    /// The type of an MTC whose test case names none.
    pub(super) fn empty_component(&mut self, test: DefId) -> usize {
        let nothing = self.function(Unit::Nothing(test));
        let empty = ComponentType {
            name: "component".to_owned(),
            make_ports: nothing,
            initialise: nothing,
            slots: Vec::new(),
        };
        self.image.components.push(empty);
        self.image.components.len() - 1
    }

    pub(super) fn slot(&mut self, slot: &Slot) -> u32 {
        *self.slots.entry(slot.clone()).or_insert_with(|| {
            let ty = slot.holds.map(|(ty, is_template)| {
                self.types.typing(self.db, ty, Form::Value).ty.template_if(is_template)
            });
            self.members.push(Member { name: slot.name.to_string(), ty });
            self.members.len() as u32 - 1
        })
    }

    pub(super) fn site(&mut self, site: Site) -> SiteId {
        let sites = &mut self.image.sites;
        *self.sites.entry(site).or_insert_with(|| {
            sites.push(site);
            SiteId(sites.len() as u32 - 1)
        })
    }

    pub(super) fn typing(&mut self, ty: Ty, form: Form) -> Typing {
        self.types.typing(self.db, ty, form)
    }

    /// The number by which an operation names a type at run time.
    pub(super) fn type_number(&mut self, ty: Ty) -> TypeId {
        let (number, typing) = (self.describer.id(self.db, ty), self.typing(ty, Form::Value));
        self.types.table.set_number(typing.ty, number);
        number
    }
}

fn add(globals: &mut Vec<Global>, global: Global) -> GlobalId {
    globals.push(global);
    GlobalId(globals.len() as u32 - 1)
}
