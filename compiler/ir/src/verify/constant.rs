//! Verifying constants: each is built as its type says, at every depth.

use sstc_runtime::image::FunctionId;
use sstc_runtime::types::{TypeId, Verdict};
use sstc_runtime::value::{Kind, layout};
use sstc_runtime::{Constant, Value, show};

use super::{Verified, Verifier, require};
use crate::{IrShape, IrType};

impl Verifier<'_> {
    pub(super) fn immediate(&mut self, word: u64, ty: IrType) -> Verified {
        let is_number = word & 1 == 1;
        let is_float = word & layout::FLOAT_MASK == layout::FLOAT_TAG;
        let is_string = word & layout::SHORT_MASK == layout::SHORT_TAG;
        match word {
            layout::UNBOUND | layout::OMIT | layout::NULL => return Ok(()),
            layout::ANY | layout::ANY_OR_NONE => return self.require_template(ty),
            _ => require!(is_number || is_float || is_string, "{word:#x} is not a value"),
        }
        let number = word as i64 >> 1;
        let is_right = match &self.types[ty] {
            IrShape::Dynamic => true,
            IrShape::Float => is_float,
            IrShape::String(_) => is_string,
            _ if !is_number => false,
            IrShape::Integer | IrShape::Ordinal => true,
            IrShape::Boolean => (0..=1).contains(&number),
            IrShape::Verdict => (0..=Verdict::Error as i64).contains(&number),
            // A template may name numbers that no value has.
            IrShape::Enumerated(all) => ty.is_template() || all.iter().any(|it| it.has(number)),
            IrShape::TypeNumber => return self.numbered(TypeId(index(number)?)).map(drop),
            IrShape::Behaviour(wanted) => {
                let actual = self.function_at(FunctionId(index(number)?))?.signature();
                let serves = self.comparer.can_serve(&actual, &self.types[*wanted]);
                require!(serves, "function {number} is no `{}`", self.types.name(ty));
                true
            }
            _ => false,
        };
        if is_right { Ok(()) } else { self.not_of_type(&Value::immediate(word), ty) }
    }

    pub(super) fn constant(&mut self, constant: &Constant, ty: IrType) -> Verified {
        let form = ty.is_template();
        match (constant, &self.types[ty]) {
            (Constant::Immediate(word), _) => self.immediate(*word, ty),
            (_, IrShape::Dynamic)
            | (Constant::Big(_), IrShape::Integer)
            | (Constant::Float(_), IrShape::Float)
            | (Constant::Bytes(_), IrShape::String(_)) => Ok(()),
            (Constant::Wide(_), IrShape::String(kind)) if kind.unit_bits().is_none() => Ok(()),
            (Constant::Items(Kind::Record, items), IrShape::Record(fields))
                if items.len() == fields.len() =>
            {
                let mut each = items.iter().zip(fields);
                each.try_for_each(|(item, field)| self.constant(item, field.ty.template_if(form)))
            }
            (Constant::Items(Kind::Union, items), IrShape::Union(_)) => {
                let (Some(chosen), [_, value]) =
                    (items.first().and_then(Constant::small), &**items)
                else {
                    return Err("a union has an index and one value".to_owned());
                };
                self.constant(value, self.part(ty, index(chosen)? as usize)?)
            }
            (Constant::Items(Kind::List, items), IrShape::List(element))
            | (Constant::Items(Kind::SetOf, items), IrShape::SetOf(element)) => {
                items.iter().try_for_each(|item| self.constant(item, element.template_if(form)))
            }
            (Constant::Map(entries), &IrShape::Map { key, value }) => {
                entries.iter().try_for_each(|(own_key, own_value)| {
                    self.constant(own_key, key)?;
                    self.constant(own_value, value.template_if(form))
                })
            }
            (Constant::Matcher(kind, operands), _) => {
                self.require_template(ty)?;
                operands.iter().enumerate().try_for_each(|(position, operand)| {
                    match self.types.matcher_operand(*kind, ty, position) {
                        Some(wanted) => self.constant(operand, wanted),
                        None => self.not_of_type(&constant.value(), ty),
                    }
                })
            }
            _ => self.not_of_type(&constant.value(), ty),
        }
    }

    fn require_template(&self, ty: IrType) -> Verified {
        require!(ty.is_template(), "a matching mechanism is no `{}`", self.types.name(ty));
        Ok(())
    }

    fn not_of_type(&self, value: &Value, ty: IrType) -> Verified {
        Err(format!("{} is no `{}`", show::brief(value), self.types.name(ty)))
    }
}

fn index(number: i64) -> Verified<u32> {
    u32::try_from(number).map_err(|_| format!("{number} is no index"))
}
