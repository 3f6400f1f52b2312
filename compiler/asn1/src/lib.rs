//! ASN.1 modules (X.680 to X.683), as the definitions that TTCN-3 imports see (ES 201 873-7).
//!
//! What stands in braces cannot be parsed until the names around it are known: it may be a value,
//! an object in a syntax of its class's making, or a set. So there is no syntax tree. `tokens` pairs
//! the brackets, `outline` finds where each assignment starts and ends, `resolve` reads the tokens
//! of each into the codecs' schema, and `translate` turns that into TTCN-3's tree.
//!
//! This crate does no I/O and knows nothing of salsa.

mod cursor;
mod names;
mod outline;
mod resolve;
mod tokens;
mod translate;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_codec::asn1::Schema;
use sstc_syntax::{Span, ast};

pub use names::{UNKNOWN, alternative_name, ttcn_name};

/// The types and classes that every module knows.
const PRELUDE: &str = include_str!("prelude.asn");

pub struct Source<'a> {
    /// Of several modules with one name, an import means the one whose path is most like its own.
    pub path: &'a str,
    pub text: &'a str,
}

#[derive(Debug, Default)]
pub struct Compiled {
    /// One for each source.
    pub files: Vec<File>,
    pub schema: Arc<Schema>,
}

#[derive(Debug, Default)]
pub struct File {
    /// Its spans lie in the ASN.1 text.
    pub tree: ast::File,
    pub errors: Vec<Error>,
    /// For the names of a module and of a type in it, the type's index in the schema.
    pub types: FxHashMap<(ast::Name, ast::Name), usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    UnknownModule,
    UnknownName,
    DuplicateName,
    InvalidType,
    InvalidValue,
    Cycle,
    LimitExceeded,
}

/// Reads modules that may import from each other. It never fails: a faulty definition becomes an
/// invalid node, with an error.
pub fn compile(sources: &[Source<'_>]) -> Compiled {
    let (mut tokens, mut faults, mut extents) = (Vec::new(), Vec::new(), Vec::new());
    for (file, text) in sources.iter().map(|it| it.text).chain([PRELUDE]).enumerate() {
        let start = tokens.len();
        tokens::read(text, file, &mut tokens, &mut faults);
        extents.push(start..tokens.len() - 1);
    }
    let modules = extents.into_iter().flat_map(|it| outline::modules(&tokens, it, &mut faults));
    let modules: Vec<_> = modules.collect();
    let mut resolver = resolve::Resolver::new(&tokens, &modules, sources);
    resolver.resolve_all();
    let mut files: Vec<File> = sources.iter().map(|_| File::default()).collect();
    translate::modules(&resolver, &mut files);
    faults.append(&mut resolver.faults);
    faults.sort_by_key(|fault| fault.token);
    faults.dedup_by_key(|fault| fault.token);
    for cursor::Fault { kind, token, message } in faults {
        let token = &tokens[token];
        if let Some(file) =
            files.get_mut(token.file).filter(|it| it.errors.len() <= sstc_syntax::MAX_ERRORS)
        {
            file.errors.push(Error { kind, span: token.span, message });
        }
    }
    Compiled { files, schema: Arc::new(resolver.schema) }
}
