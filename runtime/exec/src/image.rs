//! Everything about a compiled program other than its code.

use sstc_core::Constant;
use sstc_core::types::Types;

/// A reference to a function, as a value, is this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlobalId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct SiteId(pub u32);

#[derive(Debug, Default)]
pub struct Image {
    pub types: Types,
    pub sites: Vec<Site>,
    pub globals: Vec<Global>,
    pub components: Vec<ComponentType>,
    /// How many slots each component has. A member's slot follows from its name, so compatible
    /// component types agree on it.
    pub member_count: usize,
    /// In the order of their functions.
    pub tests: Vec<Test>,
    /// In the order in which they were asked for.
    pub entries: Vec<Entry>,
    /// By [`FunctionId`].
    pub function_names: Vec<String>,
    /// By [`SiteId`], or empty.
    pub ahead: Vec<Ahead>,
}

/// The weightiest check that a function may still make from some place on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ahead {
    #[default]
    Nothing,
    /// A `setverdict` of `fail` or `inconc`.
    Objection,
    /// Any other `setverdict`.
    Verdict,
    /// An `expect` or a `quiet`.
    Row,
}

/// A place in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    /// The compiler's number for the file.
    pub file: u32,
    pub start: u32,
    pub end: u32,
    pub function: FunctionId,
}

/// A literal, constant, module parameter or template. It gets its value at its first use in each
/// test, so that no test can affect another.
#[derive(Debug)]
pub enum Global {
    Constant(Constant),
    /// The function takes no arguments.
    Computed(FunctionId),
}

#[derive(Debug)]
pub struct ComponentType {
    pub name: String,
    /// Makes the ports. A test's `system` needs no more than this.
    pub make_ports: FunctionId,
    /// Gives every other member its first value.
    pub initialise: FunctionId,
    pub slots: Vec<u32>,
}

#[derive(Debug)]
pub struct Test {
    pub module: String,
    pub name: String,
    pub site: SiteId,
    pub function: FunctionId,
    /// Indices into [`Image::components`].
    pub runs_on: usize,
    pub system: usize,
}

/// Somewhere to start: a control part, or a stand-in for one that executes a single test.
#[derive(Debug)]
pub struct Entry {
    pub module: String,
    /// `control`, or the name of the single test.
    pub name: String,
    /// Takes no arguments.
    pub function: FunctionId,
}
