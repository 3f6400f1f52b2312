//! Information object classes, objects, and sets of objects (X.681).

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::references::{Binding, Target};
use super::{MAX_DEPTH, Resolver, invalid_type, invalid_value};
use crate::cursor::{Cursor, Read};
use crate::tokens::Kind;

pub(super) struct Class<'a> {
    pub(super) fields: Vec<Field<'a>>,
    /// What `WITH SYNTAX` gives.
    syntax: Option<Cursor<'a>>,
}

pub(super) struct Field<'a> {
    pub(super) name: usize,
    /// A type, a class, or the name of a field that holds a type. A field for a type has none.
    pub(super) governor: Option<Cursor<'a>>,
    is_optional: bool,
    default: Option<Cursor<'a>>,
}

pub(super) struct Object<'a> {
    pub(super) class: Rc<Class<'a>>,
    /// Its own name, or that of the set in which it is written and its place there.
    pub(super) name: String,
    /// One for each field of the class.
    pub(super) settings: Vec<Option<Binding<'a>>>,
}

type Objects<'a> = Rc<[Rc<Object<'a>>]>;

impl<'a> Resolver<'a> {
    pub(super) fn is_class(&mut self, mut text: Cursor<'a>) -> bool {
        for _ in 0..MAX_DEPTH {
            if text.text() == "CLASS" {
                return true;
            }
            if super::types::is_keyword(text.text()) {
                return false;
            }
            match self.defined(&mut text, "a class") {
                Ok(Binding { governor: None, text: next, .. }) if text.is_empty() => text = next,
                _ => return false,
            }
        }
        false
    }

    pub(super) fn class(&mut self, mut text: Cursor<'a>) -> Read<Rc<Class<'a>>> {
        self.once(
            |this| &mut this.classes,
            text,
            |this| {
                if !text.eat("CLASS") {
                    let start = text;
                    let is_class = this.is_class(start);
                    let binding = this.defined(&mut text, "a class");
                    return match is_class {
                        true => this.class(binding?.text),
                        false if super::types::is_keyword(start.text()) => {
                            Err(start.expected("a class"))
                        }
                        false => binding.and(Err(start.expected("a class"))),
                    };
                }
                let fields =
                    text.group("{")?.items().into_iter().map(field).collect::<Read<Vec<_>>>()?;
                let syntax = (text.eat("WITH") && text.eat("SYNTAX"))
                    .then(|| text.group("{"))
                    .transpose()?;
                let class = Class { fields, syntax };
                for token in syntax.into_iter().flat_map(|it| it.at..it.end) {
                    if this.tokens[token].kind == Kind::Field {
                        this.field_index(&class, token)?;
                    }
                }
                text.finish().map(|()| Rc::new(class))
            },
        )
    }

    pub(super) fn field_index(&self, class: &Class<'a>, token: usize) -> Read<usize> {
        let name = self.tokens[token].text;
        let index = class.fields.iter().position(|it| self.tokens[it.name].text == name);
        index.ok_or_else(|| invalid_type(token, format!("the class has no field `{name}`")))
    }

    /// What the objects of these holders have in a field.
    pub(super) fn settings(
        &mut self,
        holders: &[Binding<'a>],
        field: usize,
    ) -> Read<Vec<Binding<'a>>> {
        let mut settings = Vec::new();
        for &holder in holders {
            for object in self.objects(holder)?.iter() {
                self.spend(field, 1)?;
                settings.extend(object.settings[self.field_index(&object.class, field)?]);
            }
        }
        Ok(settings)
    }

    /// The object, or the objects of the set, that a name stands for.
    pub(super) fn objects(&mut self, binding: Binding<'a>) -> Read<Objects<'a>> {
        let name = self.tokens[binding.name].text;
        let not_an_object =
            || invalid_type(binding.name, format!("`{name}` is used as an object, but is none"));
        let class = self.class(binding.governor.ok_or_else(not_an_object)?)?;
        self.once(
            |this| &mut this.objects,
            binding.text,
            |this| {
                let mut text = binding.text;
                let objects = match text.optional_group("{")? {
                    Some(inner) if this.is_upper(binding.name) => {
                        this.object_set(inner, &class, name)?
                    }
                    Some(inner) => vec![this.object(inner, &class, name.to_owned())?],
                    None => this.referenced_objects(&mut text, &class)?,
                };
                text.finish().map(|()| objects.into())
            },
        )
    }

    fn referenced_objects(
        &mut self,
        cursor: &mut Cursor<'a>,
        class: &Rc<Class<'a>>,
    ) -> Read<Vec<Rc<Object<'a>>>> {
        let start = *cursor;
        let holders = match self.reference(cursor, "an object or a set of objects")? {
            Target::One(Binding { governor: None, .. }) | Target::ClassField(..) => {
                return Err(start.expected("an object or a set of objects"));
            }
            Target::One(holder) => vec![holder],
            Target::Several(holders) => holders,
        };
        let mut objects = Vec::new();
        for holder in holders {
            objects.extend(self.objects(holder)?.iter().cloned());
            self.spend(start.at, objects.len() / 16)?;
        }
        match objects.iter().all(|it| {
            it.class.fields.first().map(|it| it.name) == class.fields.first().map(|it| it.name)
        }) {
            true => Ok(objects),
            false => Err(invalid_type(start.at, format!("`{}` is of another class", start.text()))),
        }
    }

    /// Reads what stands between the braces of a set.
    pub(super) fn object_set(
        &mut self,
        mut text: Cursor<'a>,
        class: &Rc<Class<'a>>,
        name: &str,
    ) -> Read<Vec<Rc<Object<'a>>>> {
        let (mut objects, mut term, mut operator) = (Vec::new(), Vec::new(), "|");
        while !text.is_empty() {
            let start = text.at;
            let operand = if text.eat("...") {
                Vec::new()
            } else if let Some(inner) = text.optional_group("(")? {
                self.nested(start, |this| this.object_set(inner, class, name))?
            } else if let Some(inner) = text.optional_group("{")? {
                vec![self.object(
                    inner,
                    class,
                    format!("{name}-{}", objects.len() + term.len() + 1),
                )?]
            } else {
                self.referenced_objects(&mut text, class)?
            };
            let has = |object: &Rc<Object<'a>>| operand.iter().any(|it| Rc::ptr_eq(it, object));
            match operator {
                "^" | "INTERSECTION" => term.retain(has),
                "EXCEPT" => term.retain(|it| !has(it)),
                _ => objects.extend(std::mem::replace(&mut term, operand)),
            }
            if !matches!(text.text(), "" | "," | "|" | "UNION" | "^" | "INTERSECTION" | "EXCEPT") {
                return Err(text.expected("`|`, a comma or a closing bracket"));
            }
            operator = text.advance();
        }
        let mut seen = FxHashSet::default();
        Ok(objects.into_iter().chain(term).filter(|it| seen.insert(Rc::as_ptr(it))).collect())
    }

    /// Reads what stands between the braces of an object.
    fn object(
        &mut self,
        mut text: Cursor<'a>,
        class: &Rc<Class<'a>>,
        name: String,
    ) -> Read<Rc<Object<'a>>> {
        let (brace, mut texts) = (text.at - 1, vec![None; class.fields.len()]);
        self.spend(brace, texts.len())?;
        if let Some(syntax) = class.syntax {
            self.follow_syntax(syntax, &mut text, class, &mut texts)?;
            if !text.is_empty() {
                return Err(text.expected("the end of the object, or a word of its class's syntax"));
            }
        }
        for mut item in text.items() {
            let index = self.field_index(
                class,
                item.take(&[Kind::Field], "the name of a field, with its `&`")?,
            )?;
            texts[index] = Some(item);
        }
        let text_of = |index: usize| texts[index].or(class.fields[index].default);
        let mut settings = Vec::new();
        for (index, field) in class.fields.iter().enumerate() {
            let governor = match field.governor {
                Some(it) if it.kind() == Kind::Field => text_of(self.field_index(class, it.at)?),
                governor => governor,
            };
            let setting = text_of(index).map(|text| Binding {
                name: field.name,
                governor,
                text,
                definition: None,
            });
            if setting.is_none() && !field.is_optional {
                return Err(invalid_value(
                    brace,
                    format!("this object lacks `{}`", self.tokens[field.name].text),
                ));
            }
            settings.push(setting);
        }
        self.unchecked.extend(settings.iter().flatten());
        Ok(Rc::new(Object { class: class.clone(), name, settings }))
    }

    fn follow_syntax(
        &mut self,
        mut syntax: Cursor<'a>,
        text: &mut Cursor<'a>,
        class: &Class<'a>,
        settings: &mut [Option<Cursor<'a>>],
    ) -> Read<()> {
        while !syntax.is_empty() {
            if let Some(group) = syntax.optional_group("[")? {
                let mut first = group;
                while first.eat("[") {}
                let starts_with_setting = first.kind() == Kind::Field && !text.is_empty();
                let follows = !syntax.is_empty() && syntax.text() == text.text();
                if first.text() == text.text() || starts_with_setting && !follows {
                    self.nested(group.at, |this| this.follow_syntax(group, text, class, settings))?;
                }
            } else if syntax.kind() == Kind::Field {
                let index = self.field_index(class, syntax.at)?;
                let is_type = class.fields[index].governor.is_none();
                settings[index] =
                    Some(if is_type { text.skip_type()? } else { text.skip_value()? });
                syntax.advance();
            } else {
                text.expect(syntax.advance())?;
            }
        }
        Ok(())
    }
}

fn field(mut text: Cursor<'_>) -> Read<Field<'_>> {
    let name = text.take(&[Kind::Field], "the name of a field, with its `&`")?;
    let governor = Some(text.until(&["UNIQUE", "OPTIONAL", "DEFAULT"])).filter(|it| !it.is_empty());
    text.eat("UNIQUE");
    let default = text.eat("DEFAULT").then(|| text.until(&[]));
    let is_optional = text.eat("OPTIONAL");
    text.finish().map(|()| Field { name, governor, is_optional, default })
}
