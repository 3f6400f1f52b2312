//! Lowering: from typed trees to the IR of everything that some entries can reach.

mod ahead;
mod alt;
mod deferred;
mod ending;
mod expect;
mod expr;
mod interleave;
mod linker;
mod lowerer;
mod pattern;
mod receive;
mod references;
mod search;
mod select;
mod shorthand;
mod sketch;
mod statement;
mod typing;
mod unit;

use sstc_check::{CallableKind, Database, DefId};
use sstc_runtime::image::Entry;

use crate::Program;
use linker::Linker;
use unit::Unit;

/// The program that runs these control parts and test cases. They must have checked without errors.
pub fn lower(db: &Database, entries: &[DefId]) -> Program {
    let mut linker = Linker::new(db);
    for &def in entries {
        let is_test = def.callable(db).is_some_and(|header| header.kind == CallableKind::Testcase);
        let function =
            linker.function(if is_test { Unit::Execute(def) } else { Unit::Definition(def) });
        let (module, name) = (def.module_name(db).to_owned(), def.name(db).to_string());
        linker.image.entries.push(Entry { module, name, function });
    }
    linker.finish()
}
