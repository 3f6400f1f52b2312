//! Names and types of SST and TTCN-3, as incremental queries.
//!
//! Text goes in through [`Database`]; diagnostics and [typed trees](typed) come out. This crate
//! does no I/O.
//!
//! No query about one definition holds a position in the file or looks into another's body, apart
//! from the values of constants and a summary of its effects. So an edit to one body re-checks only
//! that body.

mod aliasing;
mod attribute_rules;
mod attribute_scopes;
mod body;
mod config;
mod database;
mod diagnostic;
mod dropped;
mod effects;
mod graph;
pub mod ide;
mod ids;
mod library;
mod limits;
mod modules;
mod obstacles;
mod outline;
mod own_checks;
mod preprocessing;
mod report;
mod settings;
mod signature;
mod suggest;
pub mod typed;
mod types;

pub use config::{Chosen, Configured};
pub use database::{Database, FileId, Source};
pub use diagnostic::{Diagnostic, Location, Severity};
pub use ids::DefId;
pub use library::{LibraryItem, ValueError};
pub use obstacles::Obstacles;
pub use outline::{ModuleOutline, TestOutline};
pub use settings::SettingId;
pub use signature::{Callable, CallableKind};
pub(crate) use signature::{Parameter, Passing};
pub use sstc_syntax::Span;
pub use types::{Describer, Internal, Shape, Ty};

use salsa::Database as Db;
