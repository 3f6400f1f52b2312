//! The verifier: it holds a program against what the engines take for granted.
//!
//! Native code reads fields at fixed offsets, calls through a table and skips reference counts, all
//! on the word of the IR. So a mistake of the checker or of lowering that gets past this module can
//! be a crash or a wrong verdict.
//!
//! It checks types, representations, indices, signatures and jumps. It does not follow the flow of
//! values, so it cannot tell whether one is bound or complete.

mod action;
mod call;
mod constant;
mod expr;
mod fit;
mod matcher;
mod op;
mod operands;
mod pattern;
mod statement;

use std::fmt;

use sstc_runtime::image::{FunctionId, Global, Site, SiteId};
use sstc_runtime::types::TypeId;

use crate::{Function, IrShape, IrType, Program, Repr, TypeTable};
use fit::Comparer;
use statement::Jumps;

/// The first thing that is wrong with a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IrFault {
    /// Absent for a fault in the program's tables.
    pub function: Option<String>,
    /// The operation, or else the statement.
    pub site: Option<Site>,
    pub message: String,
}

impl fmt::Display for IrFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.function {
            Some(name) => write!(f, "the IR of `{name}` is faulty: {}", self.message),
            None => write!(f, "the IR is faulty: {}", self.message),
        }
    }
}

impl std::error::Error for IrFault {}

/// The message of an [`IrFault`].
type Verified<T = ()> = Result<T, String>;

/// Returns a formatted fault unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}
use require;

pub fn verify(program: &Program) -> Result<(), IrFault> {
    tables(program).map_err(|message| IrFault { function: None, site: None, message })?;
    let mut comparer = Comparer::new(&program.types);
    // A call looks at the header of another function, so all headers come before any body.
    for stage in [Verifier::header, Verifier::body] {
        for (index, function) in (0..).zip(&program.functions) {
            let mut verifier = Verifier {
                program,
                types: &program.types,
                comparer,
                function,
                id: FunctionId(index),
                site: function.site,
                jumps: Jumps::default(),
            };
            stage(&mut verifier).map_err(|message| verifier.fault(message))?;
            comparer = verifier.comparer;
        }
    }
    Ok(())
}

/// What the runtime calls by itself must exist, and take no arguments.
fn tables(program: &Program) -> Verified {
    let Program { functions, image, types, members } = program;
    require!(types.is_closed(), "the table of types mentions one that it lacks");
    require!(image.function_names.len() == functions.len(), "not every function has a name");
    require!(image.member_count == members.len(), "not every slot has a type");
    require!(
        members.iter().flat_map(|it| it.ty).all(|ty| types.has(ty)),
        "a slot has no such type"
    );

    let computed = image.globals.iter().filter_map(|global| match global {
        Global::Computed(function) => Some(*function),
        Global::Constant(_) => None,
    });
    let of_components = image.components.iter().flat_map(|it| [it.make_ports, it.initialise]);
    let entries = image.entries.iter().map(|entry| entry.function);
    for FunctionId(index) in computed.chain(of_components).chain(entries) {
        let function = functions.get(index as usize);
        let takes_nothing = function.is_some_and(|it| it.parameter_count == 0);
        require!(takes_nothing, "the runtime cannot call function {index} without arguments");
    }
    for component in &image.components {
        let has_slots = component.slots.iter().all(|&slot| (slot as usize) < members.len());
        require!(has_slots, "the component type `{}` has no such slot", component.name);
    }
    for test in &image.tests {
        let is_whole = (test.function.0 as usize) < functions.len()
            && test.runs_on.max(test.system) < image.components.len();
        require!(is_whole, "the test `{}` lacks its function or component type", test.name);
    }
    Ok(())
}

/// The state of verifying one function.
struct Verifier<'a> {
    program: &'a Program,
    types: &'a TypeTable,
    comparer: Comparer<'a>,
    function: &'a Function,
    id: FunctionId,
    /// Where a fault would be.
    site: SiteId,
    jumps: Jumps,
}

impl Verifier<'_> {
    fn fault(&self, message: String) -> IrFault {
        let image = &self.program.image;
        let function = image.function_names.get(self.id.0 as usize).cloned();
        IrFault { function, site: image.sites.get(self.site.0 as usize).copied(), message }
    }

    fn header(&mut self) -> Verified {
        let Function { site, parameter_count, locals, result, result_type, .. } = self.function;
        self.move_to(*site)?;
        require!(*parameter_count <= locals.len(), "it has more parameters than locals");
        for (index, local) in locals.iter().enumerate() {
            let within = |fault| format!("local `{}%{index}`: {fault}", local.name);
            self.representation(local.ty, local.repr).map_err(within)?;
            if local.by_reference && index >= *parameter_count {
                return Err(within("only a parameter can be a reference".to_owned()));
            }
        }
        self.representation(*result_type, *result).map_err(|fault| format!("its result: {fault}"))
    }

    fn body(&mut self) -> Verified {
        self.statements(&self.function.body)
    }

    /// Makes `site` the place of the next fault.
    fn move_to(&mut self, site: SiteId) -> Verified {
        let owner = self.program.image.sites.get(site.0 as usize).map(|it| it.function);
        require!(owner == Some(self.id), "site {} is no position in this function", site.0);
        self.site = site;
        Ok(())
    }

    /// Native code keeps no reference count for a word, and takes a number's for granted.
    fn representation(&self, ty: IrType, repr: Repr) -> Verified {
        require!(self.types.has(ty), "its type is not in the table");
        let shape = &self.types[ty];
        let is_right = repr == Repr::Shared
            || !ty.is_template() && (repr == shape.repr() || *shape == IrShape::Open);
        require!(is_right, "`{}` cannot be held as {repr}", self.types.name(ty));
        Ok(())
    }

    fn require_fit(&mut self, found: IrType, expected: IrType) -> Verified {
        if self.comparer.fits(found, expected) { Ok(()) } else { self.mismatch(found, expected) }
    }

    fn mismatch<T>(&self, found: IrType, expected: IrType) -> Verified<T> {
        self.unexpected(found, &format!("`{}`", self.types.name(expected)))
    }

    fn unexpected<T>(&self, found: IrType, expected: &str) -> Verified<T> {
        Err(format!("expected {expected}, found `{}`", self.types.name(found)))
    }

    fn part(&self, holder: IrType, index: usize) -> Verified<IrType> {
        let missing = || format!("`{}` has no part {index}", self.types.name(holder));
        self.types.part(holder, index).ok_or_else(missing)
    }

    /// The type of an index or key of `holder`, and of what that selects.
    fn entry(&self, holder: IrType) -> Verified<(IrType, IrType)> {
        match (&self.types[holder], self.types.element(holder)) {
            (_, Some(element)) => Ok((IrType::INTEGER, element)),
            (&IrShape::Map { key, value }, _) => Ok((key, value.template_if(holder.is_template()))),
            _ => self.unexpected(holder, "a list or a map"),
        }
    }

    /// The type that has this number in the image.
    pub(super) fn numbered(&self, number: TypeId) -> Verified<IrType> {
        let is_described = (number.0 as usize) < self.program.image.types.0.len();
        let ty = self.types.numbered(number).filter(|_| is_described);
        ty.ok_or_else(|| format!("there is no type with the number {}", number.0))
    }
}
