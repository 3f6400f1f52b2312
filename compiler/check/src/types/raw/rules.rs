//! The RAW attributes that name fields, checked against the type and resolved.

use sstc_codec::raw::{
    Choice, Description, ExtensionGroup, Key, Length, LengthTo, Part, Pointer, Unit,
};
use sstc_core::Constant;
use sstc_core::types::StringKind;

use super::notation::{self, Fault, Identification, Read, Rule};
use super::site::AttributeSite;
use crate::body::Checker;
use crate::types::{Field, Shape, Ty};
use crate::{Db, DefId};

/// Resolves the rules of one record, set or union.
pub(super) struct Resolver<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) def: DefId,
    pub(super) ty: Ty,
}

impl Rule {
    /// Whether it ties a field to the record around it, and is not about the field's inside.
    pub(super) fn is_of_field(&self, in_record: bool) -> bool {
        match self {
            Rule::Tag(_) | Rule::PadAll | Rule::ExtensionGroup { .. } => false,
            Rule::Presence(_) => in_record,
            _ => true,
        }
    }
}

impl<'db> Resolver<'db> {
    /// Applies a rule that is written for the whole type. Says whether it means anything there.
    pub(super) fn type_rule(&self, rule: &Rule, description: &mut Description) -> Read<bool> {
        match (rule, self.ty.shape(self.db)) {
            (Rule::PadAll, Shape::Record { .. }) => {}
            (Rule::Presence(keys), Shape::Record { .. }) => {
                description.presence.extend(self.keys(self.ty, keys)?);
            }
            (Rule::Tag(tags), Shape::Record { .. } | Shape::Union(_)) => {
                for Identification { name, keys } in tags {
                    let (index, field) = self.field(self.ty, name)?;
                    description.parts[index].tag.extend(self.keys(field.ty, keys)?);
                    description.parts[index].is_last_resort |= keys.is_empty();
                }
            }
            (Rule::ExtensionGroup { extension, first, last }, Shape::Record { .. }) => {
                let fields = self.field(self.ty, first)?.0..=self.field(self.ty, last)?.0;
                let groups = &mut description.extension_groups;
                if fields.is_empty() {
                    return Err(format!("`{last}` comes before `{first}`").into());
                }
                if groups.iter().any(|other| fields.clone().any(|it| other.fields.contains(&it))) {
                    return Err("this group overlaps another".into());
                }
                groups.extend(extension.map(|extension| ExtensionGroup { extension, fields }));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Applies a rule that is written for the field at `index`, among its `others`.
    pub(super) fn field_rule(
        &self,
        (name, rule): (&str, &Rule),
        index: usize,
        others: &AttributeSite,
        part: &mut Part,
    ) -> Read<()> {
        let shape = self.ty.shape(self.db);
        let is_record = matches!(shape, Shape::Record { .. });
        let field = shape.fields().get(index);
        let Some(field) = field.filter(|_| is_record || matches!(rule, Rule::ForceOmit(_))) else {
            return Err(format!("{name} is for a field of a record or set").into());
        };
        let others = || others.rules.iter().map(|written| &written.rule);
        match rule {
            Rule::LengthTo { fields, offset } => {
                let path = others().rev().find_map(|rule| match rule {
                    Rule::LengthIndex(path) => Some(&path[..]),
                    _ => None,
                });
                let index = self.length_index(field, path.unwrap_or_default(), part)?;
                let fields = self.measured(fields, part.format.unit)?;
                part.length_to = Some(LengthTo { fields, offset: *offset, index });
            }
            Rule::LengthIndex(_) if !others().any(|it| matches!(it, Rule::LengthTo { .. })) => {
                return Err("LENGTHINDEX needs a LENGTHTO on the same field".into());
            }
            Rule::PointerTo(target) => {
                part.pointer = Some(self.pointer(index, target, part.format.unit, others())?);
            }
            Rule::PointerBase(_) | Rule::PointerOffset(_)
                if !others().any(|it| matches!(it, Rule::PointerTo(_))) =>
            {
                return Err("PTROFFSET needs a POINTERTO on the same field".into());
            }
            Rule::Presence(keys) => {
                let keys = self.keys(self.ty, keys)?;
                let is_ordered = matches!(shape, Shape::Record { is_set: false, .. });
                if is_ordered && keys.iter().any(|key| key.path[0] >= index) {
                    return Err("PRESENCE can only look at earlier fields".into());
                }
                part.presence.extend(keys);
            }
            Rule::CrossTag(choices) => self.choices(choices, index, field, &mut part.choices)?,
            Rule::ForceOmit(paths) => {
                for path in paths {
                    part.omitted.push(self.optional_at(field.ty, path)?);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The pointer in the field at `index`, which has these `rules`.
    fn pointer<'r>(
        &self,
        index: usize,
        target: &str,
        unit: Unit,
        rules: impl Iterator<Item = &'r Rule>,
    ) -> Read<Pointer> {
        let own = self.ty.shape(self.db).fields()[index].ty;
        if !matches!(own.shape(self.db), Shape::Integer | Shape::Error) {
            return Err(format!("a pointer is an integer, not `{}`", own.name(self.db)).into());
        }
        let Unit::Bits(unit) = unit else { return Err("a pointer cannot count elements".into()) };
        let mut pointer =
            Pointer { target: self.field(self.ty, target)?.0, base: index, offset: 0, unit };
        for rule in rules {
            match rule {
                Rule::PointerBase(base) => pointer.base = self.field(self.ty, base)?.0,
                Rule::PointerOffset(bits) => pointer.offset = *bits,
                Rule::LengthTo { .. } => {
                    return Err("a field cannot be a length and a pointer".into());
                }
                _ => {}
            }
        }
        if pointer.target <= index || pointer.target < pointer.base {
            return Err(format!(
                "`{target}` must come after its pointer and what that counts from"
            )
            .into());
        }
        Ok(pointer)
    }

    /// The path to what holds a length within a field.
    fn length_index(&self, field: &Field, path: &[String], part: &Part) -> Read<Vec<usize>> {
        let (index, inner) = self.path(field.ty, path)?;
        let ty = inner.map_or(field.ty, |inner| inner.ty);
        let is_number = |ty: Ty| {
            use StringKind::{Bit, Octet};
            matches!(ty.shape(self.db), Shape::Integer | Shape::String(Bit | Octet) | Shape::Error)
        };
        let is_sized = matches!(part.format.length, Some(Length::Units(_) | Length::Bits(_)))
            || part.format.exact_length.is_some();
        match ty.shape(self.db) {
            Shape::String(_) if is_number(ty) && path.is_empty() && !is_sized => {
                Err("a string that holds a length needs a fixed length itself".into())
            }
            Shape::Union(all) if all.iter().all(|it| is_number(it.ty)) => Ok(index),
            _ if is_number(ty) => Ok(index),
            _ => Err(format!("`{}` cannot hold a length", ty.name(self.db)).into()),
        }
    }

    fn measured(&self, names: &[String], unit: Unit) -> Read<Vec<usize>> {
        let mut fields = Vec::new();
        for name in names {
            let (index, field) = self.field(self.ty, name)?;
            let is_list = field.ty.shape(self.db).element().is_some() || field.ty.is_error(self.db);
            if unit == Unit::Elements && (names.len() > 1 || !is_list) {
                return Err("UNIT(elements) counts the elements of one list".into());
            }
            fields.push(index);
        }
        Ok(fields)
    }

    fn choices(
        &self,
        written: &[Identification],
        index: usize,
        field: &Field,
        choices: &mut Vec<Choice>,
    ) -> Read<()> {
        if !matches!(field.ty.shape(self.db), Shape::Union(_) | Shape::Error) {
            return Err(format!("CROSSTAG is for a union, and `{}` is not one", field.name).into());
        }
        for Identification { name, keys } in written {
            let (alternative, keys) = (self.field(field.ty, name)?.0, self.keys(self.ty, keys)?);
            if keys.iter().any(|key| key.path[0] == index) {
                return Err("CROSSTAG cannot look into its own field; TAG does".into());
            }
            if field.optional && keys.iter().any(|key| key.path[0] > index) {
                return Err(
                    "the CROSSTAG of an optional field can only look at earlier ones".into()
                );
            }
            match choices.iter_mut().find(|it| it.alternative == alternative) {
                Some(earlier) if !earlier.keys.is_empty() && !keys.is_empty() => {
                    earlier.keys.extend(keys);
                }
                _ => choices.push(Choice { alternative, keys }),
            }
        }
        Ok(())
    }

    fn optional_at(&self, ty: Ty, names: &[String]) -> Read<Vec<usize>> {
        match self.path(ty, names)? {
            (path, Some(Field { optional: true, .. })) => Ok(path),
            _ => Err(format!("`{}` is not optional", names.join(".")).into()),
        }
    }

    pub(super) fn keys(&self, ty: Ty, keys: &[notation::Key]) -> Read<Vec<Key>> {
        let resolve = |key: &notation::Key| {
            let (path, field) = self.path(ty, &key.path)?;
            // Real suites test for values that the subtype of the field rules out.
            let value = match field {
                Some(Field { optional: true, .. }) if key.value == "omit" => Constant::OMIT,
                _ => Checker::new(self.db, self.def)
                    .constant_in_text(
                        &key.value,
                        field.map_or(ty, |field| field.ty).unconstrained(self.db),
                    )
                    .map_err(|why| format!("in `{} = {}`: {why}", key.path.join("."), key.value))?,
            };
            Ok(Key { path, value })
        };
        keys.iter().map(resolve).collect()
    }

    /// The indices of the names, and the last of their fields.
    fn path(&self, ty: Ty, names: &[String]) -> Read<(Vec<usize>, Option<&'db Field>)> {
        let (mut path, mut last) = (Vec::new(), None::<&Field>);
        for name in names {
            let (index, field) = self.field(last.map_or(ty, |field| field.ty), name)?;
            path.push(index);
            last = Some(field);
        }
        Ok((path, last))
    }

    fn field(&self, ty: Ty, name: &str) -> Read<(usize, &'db Field)> {
        if ty.is_error(self.db) {
            return Err(Fault::Reported);
        }
        ty.shape(self.db).field(name).ok_or_else(|| {
            let (message, help) = ty.lacks_field(self.db, name);
            Fault::Invalid { message, help }
        })
    }
}
