//! From the tokens of assignments to the codecs' schema.
//!
//! Reading a type gives its tags and constraints at once. What stands in its braces, its *body*,
//! is read later from a queue, so a type may contain itself and a long chain needs no deep stack.

mod components;
mod constraints;
mod literals;
mod objects;
mod open;
mod references;
mod tags;
mod types;
mod values;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use sstc_codec::asn1::{Body, Schema, Type};
use sstc_core::Value;

use crate::cursor::{Cursor, Fault, Read};
use crate::outline::Module;
use crate::tokens::Token;
use crate::{ErrorKind, Source};
use objects::{Class, Object};
use references::{Binding, Scope};

/// How deep references, constraints and values may nest.
const MAX_DEPTH: usize = 100;

/// Parameters and values that name others can make the work exponential in the length of the text.
const STEPS_PER_TOKEN: usize = 50;
const FREE_STEPS: usize = 100_000;

/// The indices of a module and of an assignment in it.
pub(crate) type Definition = (usize, usize);

/// What the schema does not say about a type.
#[derive(Clone, Copy, Default)]
pub(crate) struct Origin<'a> {
    /// The type assignment that it refers to.
    pub(crate) definition: Option<Definition>,
    /// It has a constraint which that assignment lacks.
    pub(crate) is_refined: bool,
    /// For a component: its first token, which is its name, and the token after its last.
    pub(crate) extent: Option<(usize, usize)>,
    /// For a component: its type before any automatic tag.
    pub(crate) as_written: Option<usize>,
    /// The `&id` of `CLASS.&id`.
    class_field: Option<&'a str>,
}

/// What the schema does not say about a body.
pub(crate) struct Written<'a> {
    pub(crate) start: Cursor<'a>,
    /// The tokens and numbers of its named numbers, named bits or enumerated values.
    pub(crate) labels: Vec<(usize, i64)>,
    /// The assignment with parameters, or the built-in type, that it is the whole of.
    pub(crate) title: Option<usize>,
    state: State<'a>,
}

enum State<'a> {
    Unread(Unread<'a>),
    Reading,
    Done(Read<()>),
}

#[derive(Clone)]
enum Unread<'a> {
    /// Of a `SEQUENCE`, `SET` or `CHOICE`.
    Components(Cursor<'a>),
    Element {
        text: Cursor<'a>,
        is_set: bool,
    },
    Open(open::Table<'a>),
}

/// A component that encloses some text, for `@` to find its way.
struct Enclosure<'a> {
    outer: Option<usize>,
    body: usize,
    component: &'a str,
}

pub(crate) enum Meaning {
    Type(usize),
    Value(usize, Value),
    /// A class, an object, a set of objects, or something with parameters. TTCN-3 does not see it.
    Hidden,
    Invalid,
}

/// What has been read at a [`Cursor::key`]. `None` while it is being read.
type Memo<T> = FxHashMap<(usize, usize), Option<Read<T>>>;

pub(crate) struct Resolver<'a> {
    pub(crate) tokens: &'a [Token<'a>],
    /// The last is the prelude.
    pub(crate) modules: &'a [Module<'a>],
    sources: &'a [Source<'a>],
    pub(crate) schema: Schema,
    /// One for each type of the schema.
    pub(crate) origins: Vec<Origin<'a>>,
    /// One for each body of the schema.
    pub(crate) written: Vec<Written<'a>>,
    /// By module and assignment.
    pub(crate) meanings: Vec<Vec<Meaning>>,
    pub(crate) faults: Vec<Fault>,
    /// One for each module, and then one for each use of parameters.
    scopes: Vec<Scope<'a>>,
    instances: FxHashMap<(usize, Vec<(usize, usize)>), usize>,
    modules_by_name: FxHashMap<&'a str, Vec<usize>>,
    enclosures: Vec<Enclosure<'a>>,
    types: Memo<usize>,
    classes: Memo<Rc<Class<'a>>>,
    objects: Memo<Rc<[Rc<Object<'a>>]>>,
    /// The settings of objects, which are checked even if nothing uses them.
    unchecked: Vec<Binding<'a>>,
    /// The type of each component that has a `DEFAULT`, with its text.
    defaults: FxHashMap<usize, Cursor<'a>>,
    depth: usize,
    steps_left: usize,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(
        tokens: &'a [Token<'a>],
        modules: &'a [Module<'a>],
        sources: &'a [Source<'a>],
    ) -> Self {
        let mut modules_by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, module) in modules[..modules.len() - 1].iter().enumerate() {
            modules_by_name.entry(tokens[module.name].text).or_default().push(index);
        }
        Self {
            tokens,
            modules,
            sources,
            modules_by_name,
            schema: Schema::default(),
            origins: Vec::new(),
            written: Vec::new(),
            meanings: Vec::new(),
            faults: Vec::new(),
            scopes: (0..modules.len()).map(Scope::of_module).collect(),
            instances: FxHashMap::default(),
            enclosures: Vec::new(),
            types: Memo::default(),
            classes: Memo::default(),
            objects: Memo::default(),
            unchecked: Vec::new(),
            defaults: FxHashMap::default(),
            depth: 0,
            steps_left: FREE_STEPS + STEPS_PER_TOKEN * tokens.len(),
        }
    }

    pub(crate) fn resolve_all(&mut self) {
        for (index, module) in self.modules.iter().enumerate() {
            self.check_imports(index);
            let each = module.assignments.iter().enumerate().map(|(nth, assignment)| {
                if assignment.parameters.is_some() {
                    return Meaning::Hidden;
                }
                let meaning = self.binding((index, nth)).and_then(|it| self.meaning(it));
                self.report(meaning).unwrap_or(Meaning::Invalid)
            });
            let meanings = each.collect();
            self.meanings.push(meanings);
        }
        let body_of = |name| {
            let prelude = self.modules.len() - 1;
            match self.meanings[prelude][self.modules[prelude].by_name[name]] {
                Meaning::Type(ty) => Some(self.schema.types[ty].body),
                _ => None,
            }
        };
        self.schema.external = body_of("EXTERNAL").zip(body_of("CodedExternal"));
        let mut next = 0;
        while next < self.written.len() || !self.unchecked.is_empty() {
            let outcome = match self.unchecked.pop() {
                Some(setting) => self.meaning(setting).map(drop),
                None => {
                    next += 1;
                    self.read_body(next - 1).and_then(|_| self.fill_defaults(next - 1))
                }
            };
            self.report(outcome);
        }
        (0..self.written.len()).for_each(|body| self.order_by_tags(body));
    }

    fn meaning(&mut self, binding: Binding<'a>) -> Read<Meaning> {
        Ok(match binding.governor {
            None if self.is_class(binding.text) => {
                self.class(binding.text).map(|_| Meaning::Hidden)?
            }
            Some(class) if self.is_class(class) => {
                self.objects(binding).map(|_| Meaning::Hidden)?
            }
            Some(governor) if !self.is_upper(binding.name) => {
                let ty = self.ty(governor)?;
                Meaning::Value(ty, self.allowed_value(binding.text, ty)?)
            }
            _ => Meaning::Type(self.bound_type(binding)?),
        })
    }

    fn report<T>(&mut self, outcome: Read<T>) -> Option<T> {
        outcome.map_err(|fault| self.faults.push(fault)).ok()
    }

    /// Whether a name, or that of a field, starts with a capital.
    fn is_upper(&self, token: usize) -> bool {
        self.tokens[token]
            .text
            .trim_start_matches('&')
            .starts_with(|it: char| it.is_ascii_uppercase())
    }

    fn spend(&mut self, token: usize, steps: usize) -> Read<()> {
        let message =
            "the modules grow too large when their parameters and references are filled in";
        let left = self.steps_left.checked_sub(steps);
        self.steps_left = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| Fault::new(ErrorKind::LimitExceeded, token, message))
    }

    /// Every recursion goes through here.
    fn nested<T>(&mut self, token: usize, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.spend(token, 1)?;
        if self.depth == MAX_DEPTH {
            let message =
                format!("this depends on itself, or nests deeper than {MAX_DEPTH} levels");
            return Err(Fault::new(ErrorKind::LimitExceeded, token, message));
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    /// Reads the text only the first time that it is asked for.
    fn once<T: Clone>(
        &mut self,
        memo: fn(&mut Self) -> &mut Memo<T>,
        text: Cursor<'a>,
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        if let Some(known) = memo(self).get(&text.key()) {
            return known.clone().unwrap_or_else(|| Err(circular(text.at)));
        }
        memo(self).insert(text.key(), None);
        let outcome = self.nested(text.at, read);
        memo(self).insert(text.key(), Some(outcome.clone()));
        outcome
    }

    fn add_type(&mut self, ty: Type, origin: Origin<'a>) -> usize {
        self.schema.types.push(ty);
        self.origins.push(origin);
        self.origins.len() - 1
    }

    /// A copy that may be given tags and constraints.
    fn derive(&mut self, ty: usize) -> usize {
        self.add_type(self.schema.types[ty].clone(), Origin { extent: None, ..self.origins[ty] })
    }

    /// A body, which is read now if it has not been.
    fn read_body(&mut self, body: usize) -> Read<Body> {
        let start = self.written[body].start;
        let outcome = match std::mem::replace(&mut self.written[body].state, State::Reading) {
            State::Done(outcome) => outcome,
            State::Reading => return Err(circular(start.at)),
            State::Unread(unread) => {
                let read = self.nested(start.at, |this| match unread {
                    Unread::Components(text) => this.components(body, text),
                    Unread::Element { text, is_set } => {
                        Ok(Body::List { element: this.ty(text)?, is_set })
                    }
                    Unread::Open(table) => this.open_type(table, None),
                });
                read.map(|read| self.schema.bodies[body] = read)
            }
        };
        self.written[body].state = State::Done(outcome.clone());
        outcome.map(|()| self.schema.bodies[body].clone())
    }

    fn body_of(&mut self, ty: usize) -> Read<Body> {
        self.read_body(self.schema.types[ty].body)
    }
}

fn circular(token: usize) -> Fault {
    Fault::new(ErrorKind::Cycle, token, "this is defined in terms of itself")
}

fn invalid_type(token: usize, message: impl Into<String>) -> Fault {
    Fault::new(ErrorKind::InvalidType, token, message)
}

fn invalid_value(token: usize, message: impl Into<String>) -> Fault {
    Fault::new(ErrorKind::InvalidValue, token, message)
}
