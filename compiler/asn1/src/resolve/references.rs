//! What a name stands for: an assignment, an import, a parameter (X.683), or a field of an object.

use std::cmp::Reverse;
use std::rc::Rc;

use super::objects::Class;
use super::{Definition, MAX_DEPTH, Resolver, invalid_type};
use crate::ErrorKind;
use crate::cursor::{Cursor, Fault, Read};
use crate::tokens::Kind;

pub(super) struct Scope<'a> {
    pub(super) module: usize,
    parameters: Vec<Binding<'a>>,
    /// How many uses of parameters lead here.
    depth: usize,
}

impl Scope<'_> {
    pub(super) fn of_module(module: usize) -> Self {
        Self { module, parameters: Vec::new(), depth: 0 }
    }
}

/// A name, and the text that it stands for.
#[derive(Clone, Copy)]
pub(super) struct Binding<'a> {
    pub(super) name: usize,
    pub(super) governor: Option<Cursor<'a>>,
    pub(super) text: Cursor<'a>,
    pub(super) definition: Option<Definition>,
}

pub(super) enum Target<'a> {
    One(Binding<'a>),
    /// The settings of a field in a set of objects.
    Several(Vec<Binding<'a>>),
    /// `CLASS.&field`
    ClassField(Rc<Class<'a>>, usize),
}

impl<'a> Resolver<'a> {
    pub(super) fn binding(&self, definition @ (module, nth): Definition) -> Read<Binding<'a>> {
        let assignment = &self.modules[module].assignments[nth];
        let in_module = |text| Cursor { scope: module, ..text };
        Ok(Binding {
            name: assignment.name,
            governor: assignment.governor.map(in_module),
            text: in_module(assignment.body.clone()?),
            definition: Some(definition),
        })
    }

    pub(super) fn parameter(&self, scope: usize, name: &str) -> Option<Binding<'a>> {
        self.scopes[scope].parameters.iter().find(|it| self.tokens[it.name].text == name).copied()
    }

    /// Whether the text is only the name of a parameter.
    pub(super) fn is_parameter(&self, text: Cursor<'a>) -> bool {
        text.ahead(1) != "." && self.parameter(text.scope, text.text()).is_some()
    }

    /// Takes a reference with its arguments and fields.
    pub(super) fn reference(&mut self, cursor: &mut Cursor<'a>, what: &str) -> Read<Target<'a>> {
        let mut target = Target::One(self.defined(cursor, what)?);
        while cursor.eat(".") {
            let field = cursor.take(&[Kind::Field], "the name of a field, with its `&`")?;
            let class = match &target {
                Target::One(Binding { governor: None, text, .. }) => Some(*text),
                Target::ClassField(class, index) => class.fields[*index].governor,
                _ => None,
            };
            target = match (class, target) {
                (Some(class), _) => {
                    let class = self.class(class)?;
                    let index = self.field_index(&class, field)?;
                    Target::ClassField(class, index)
                }
                (_, Target::One(holder)) if !self.is_upper(holder.name) => {
                    let absent = || invalid_type(field, "the object does not set this field");
                    Target::One(self.settings(&[holder], field)?.pop().ok_or_else(absent)?)
                }
                (_, Target::One(holder)) => Target::Several(self.settings(&[holder], field)?),
                (_, Target::Several(holders)) => Target::Several(self.settings(&holders, field)?),
                (_, Target::ClassField(..)) => {
                    return Err(invalid_type(field, "a type has no fields with `&`"));
                }
            };
        }
        Ok(target)
    }

    /// Takes a name, perhaps with its module and its arguments.
    pub(super) fn defined(&mut self, cursor: &mut Cursor<'a>, what: &str) -> Read<Binding<'a>> {
        let mut name = cursor.take(&[Kind::Upper, Kind::Lower], what)?;
        let mut module = self.scopes[cursor.scope].module;
        if cursor.text() == "." && matches!(cursor.kind_ahead(1), Kind::Upper | Kind::Lower) {
            module = self.module_named(name)?;
            (name, cursor.at) = (cursor.at + 1, cursor.at + 2);
        } else if let Some(parameter) = self.parameter(cursor.scope, self.tokens[name].text) {
            return Ok(parameter);
        }
        let definition = self.find(module, name)?;
        let binding = self.binding(definition)?;
        match (
            self.modules[definition.0].assignments[definition.1].parameters,
            cursor.optional_group("{")?,
        ) {
            (None, None) => Ok(binding),
            (Some(parameters), Some(arguments)) => self.instantiate(binding, parameters, arguments),
            (Some(_), None) => {
                Err(invalid_type(name, format!("`{}` needs parameters", self.tokens[name].text)))
            }
            (None, Some(_)) => {
                Err(invalid_type(name, format!("`{}` has no parameters", self.tokens[name].text)))
            }
        }
    }

    fn instantiate(
        &mut self,
        generic: Binding<'a>,
        parameters: Cursor<'a>,
        arguments: Cursor<'a>,
    ) -> Read<Binding<'a>> {
        let (parameters, brace) = (parameters.items(), arguments.at - 1);
        let depth = self.scopes[arguments.scope].depth + 1;
        let arguments: Vec<_> = arguments.items().into_iter().map(|it| self.simplest(it)).collect();
        if parameters.len() != arguments.len() {
            let (name, wanted, given) =
                (self.tokens[generic.name].text, parameters.len(), arguments.len());
            return Err(invalid_type(
                brace,
                format!("the number of parameters of `{name}` is {wanted}, not {given}"),
            ));
        }
        let key = (generic.name, arguments.iter().map(|&it| self.identity(it)).collect());
        let scope = *self.instances.get(&key).unwrap_or(&self.scopes.len());
        if scope == self.scopes.len() {
            if depth > MAX_DEPTH {
                return Err(Fault::new(
                    ErrorKind::Cycle,
                    brace,
                    "filling in these parameters never ends",
                ));
            }
            self.spend(brace, generic.text.end - generic.text.at)?;
            let bind = |(mut parameter, text): (Cursor<'a>, Cursor<'a>)| {
                let has_governor = parameter.end - parameter.at > 1;
                let governor = has_governor.then(|| Cursor { scope, ..parameter.until(&[":"]) });
                parameter.eat(":");
                let name =
                    parameter.take(&[Kind::Upper, Kind::Lower], "the name of a parameter")?;
                parameter.finish().map(|()| Binding { name, governor, text, definition: None })
            };
            let parameters =
                parameters.into_iter().zip(arguments).map(bind).collect::<Read<_>>()?;
            self.scopes.push(Scope { module: generic.text.scope, parameters, depth });
            self.instances.insert(key, scope);
        }
        let within = |text| Cursor { scope, ..text };
        Ok(Binding {
            governor: generic.governor.map(within),
            text: within(generic.text),
            definition: None,
            ..generic
        })
    }

    /// An argument in the outermost scope that gives it its meaning, so that a type which passes
    /// its parameters on to itself is the same type again.
    fn simplest(&self, argument: Cursor<'a>) -> Cursor<'a> {
        let parameter = |at: usize| self.parameter(argument.scope, self.tokens[at].text);
        let passed_on = match (argument.end - argument.at, argument.text()) {
            (1, _) => parameter(argument.at),
            (3, "{") => parameter(argument.at + 1)
                .filter(|it| it.governor.is_some() && self.is_upper(it.name)),
            _ => None,
        };
        let is_closed = (argument.at..argument.end).all(|at| parameter(at).is_none());
        let scope = if is_closed { self.scopes[argument.scope].module } else { argument.scope };
        passed_on.map_or(Cursor { scope, enclosure: None, ..argument }, |it| it.text)
    }

    /// Equal for arguments that name the same assignment, wherever they are written.
    fn identity(&self, argument: Cursor<'a>) -> (usize, usize) {
        let is_name = argument.end == argument.at + 1 && argument.kind() == Kind::Lower;
        let named = is_name.then(|| self.find(self.scopes[argument.scope].module, argument.at));
        let binding = named.and_then(|it| self.binding(it.ok()?).ok());
        binding.map_or(argument.key(), |it| it.text.key())
    }

    fn module_named(&self, token: usize) -> Read<usize> {
        let (name, file) = (self.tokens[token].text, self.tokens[token].file);
        let path = |file: usize| self.sources.get(file).map_or("", |it| it.path).split(['/', '\\']);
        let likeness = |module: &usize| {
            let theirs = path(self.tokens[self.modules[*module].name].file);
            Reverse(path(file).zip(theirs).take_while(|(a, b)| a == b).count())
        };
        let nearest = match self.modules_by_name.get(name).map(Vec::as_slice) {
            Some(&[only]) => Some(only),
            several => several.into_iter().flatten().copied().min_by_key(likeness),
        };
        nearest.ok_or_else(|| {
            Fault::new(ErrorKind::UnknownModule, token, format!("there is no module `{name}`"))
        })
    }

    /// The assignment that the name at `token` means in a module. An import may be of an import.
    fn find(&self, mut module: usize, mut token: usize) -> Read<Definition> {
        let (name, prelude) = (self.tokens[token].text, self.modules.len() - 1);
        if matches!(name, "TYPE-IDENTIFIER" | "ABSTRACT-SYNTAX" | "EXTERNAL") {
            module = prelude;
        }
        for _ in 0..MAX_DEPTH {
            let here = &self.modules[module];
            if let Some(&nth) = here.by_name.get(name) {
                return Ok((module, nth));
            }
            let unknown = |message| Err(Fault::new(ErrorKind::UnknownName, token, message));
            let own_name = self.tokens[here.name].text;
            match (here.imports.get(name).map(Vec::as_slice), &here.damage) {
                (Some([(listed, from), others @ ..]), _) => {
                    let source = self.tokens[*from].text;
                    if let Some((_, other)) =
                        others.iter().find(|it| self.tokens[it.1].text != source)
                    {
                        let other = self.tokens[*other].text;
                        return unknown(format!(
                            "`{name}` comes from both `{source}` and `{other}`: write `{source}.{name}`"
                        ));
                    }
                    (module, token) = (self.module_named(*from)?, *listed);
                }
                (_, Some(damage)) => return Err(damage.clone()),
                _ => return unknown(format!("`{own_name}` neither defines nor imports `{name}`")),
            }
        }
        Err(Fault::new(
            ErrorKind::Cycle,
            token,
            format!("modules import `{name}` from each other, and none defines it"),
        ))
    }

    pub(super) fn check_imports(&mut self, module: usize) {
        for (name, places) in &self.modules[module].imports {
            for &(listed, from) in places {
                let outcome = self.module_named(from).and_then(|source| {
                    if self.modules[source].exports.as_ref().is_some_and(|it| !it.contains(name)) {
                        let message =
                            format!("`{}` does not export `{name}`", self.tokens[from].text);
                        return Err(Fault::new(ErrorKind::UnknownName, listed, message));
                    }
                    self.find(source, listed)
                });
                self.report(outcome);
            }
        }
    }
}
