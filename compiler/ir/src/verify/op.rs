//! The operands and the result of each [`Op`].

use sstc_runtime::Op;
use sstc_runtime::natives::NATIVES;
use sstc_runtime::types::StringKind;

use super::fit::is_numbered;
use super::operands::Operands;
use super::{Verified, require};
use crate::{IrShape, IrType};

const BOOLEAN: IrType = IrType::BOOLEAN;
const CHARS: IrType = IrType::CHARS;
const FLOAT: IrType = IrType::FLOAT;
const INTEGER: IrType = IrType::INTEGER;
const OCTETS: IrType = IrType::OCTETS;
const UNICODE: IrType = IrType::UNICODE;

impl Operands<'_, '_> {
    /// Gives the type of the result. Where the operands leave that open, it is `declared`.
    pub(super) fn op(&mut self, op: Op, declared: IrType) -> Verified<IrType> {
        use Op::*;
        match op {
            // `enum2int` adds zero.
            IntAdd => self.number().and_then(|_| self.fixed([INTEGER], INTEGER)),
            IntSubtract | IntMultiply | IntDivide | IntMod | IntRem => {
                self.fixed([INTEGER; 2], INTEGER)
            }
            IntNegate => self.fixed([INTEGER], INTEGER),
            IntLess | IntLessOrEqual | IntGreater | IntGreaterOrEqual | IntEqual => {
                let left = self.number()?;
                let is_enumerated = matches!(self.shape(left), IrShape::Enumerated(_));
                self.fixed([if is_enumerated { left } else { INTEGER }], BOOLEAN)
            }
            FloatAdd | FloatSubtract | FloatMultiply | FloatDivide => self.fixed([FLOAT; 2], FLOAT),
            FloatNegate => self.fixed([FLOAT], FLOAT),
            FloatLess | FloatLessOrEqual | FloatGreater | FloatGreaterOrEqual => {
                self.fixed([FLOAT; 2], BOOLEAN)
            }
            Identical => self.any().and_then(|it| self.comparable(it.template())).map(|()| BOOLEAN),
            Equal => self.any_value().and_then(|it| self.comparable(it)).map(|()| BOOLEAN),
            Not => self.fixed([BOOLEAN], BOOLEAN),
            Not4b => self.unit().and_then(|string| self.fixed([string], string)),
            And4b | Or4b | Xor4b => self.binary().and_then(|string| self.fixed([string], string)),
            ShiftLeft | ShiftRight => self.binary().and_then(|it| self.fixed([INTEGER], it)),
            RotateLeft | RotateRight => self.sequence().and_then(|it| self.fixed([INTEGER], it)),
            Concat => self.concatenation(declared.value()),

            Present => self.any_value().and_then(|value| self.fixed([UNICODE], value)),
            Bound => self.any().and_then(|operand| self.fixed([UNICODE], operand)),
            Complete => self.any_value(),
            Field => {
                let record = self.value("a record", |it| matches!(it, IrShape::Record(_)))?;
                let field = self.part_of(record)?;
                // The code has looked at the type that travels beside such a field.
                Ok(if *self.shape(field) == IrShape::Dynamic { declared } else { field })
            }
            Alternative => {
                let union = self.value("a union", is_union)?;
                let alternative = self.part_of(union)?;
                self.type_like(union).map(|_| alternative)
            }
            Chosen => self.value("a union", is_union).map(|_| IrType::ORDINAL),
            Element => self.value("a list", is_list).and_then(|list| self.entry_of(list)),
            ArrayIndex => self.fixed([INTEGER; 3], INTEGER),
            Unit => self.value("a string", is_string).and_then(|it| self.fixed([INTEGER], it)),
            Lookup => self.template("a map", is_map).and_then(|map| self.entry_of(map)),
            NewMap => {
                require!(is_map(self.shape(declared)), "it makes a map");
                self.entries(declared).map(|()| declared)
            }
            Unmap => self.value("a map", is_map).and_then(|map| self.entry_of(map).map(|_| map)),
            MapKeys | MapValues => {
                let map = self.value("a map", is_map)?;
                let (key, value) = self.verifier.entry(map)?;
                let &IrShape::SetOf(element) = self.shape(declared) else {
                    return self.verifier.unexpected(declared, "a `set of`");
                };
                let given = if op == MapKeys { key } else { value };
                self.verifier.require_fit(given, element).map(|()| declared)
            }
            Convert => self.conversion(),
            ConvertAcrossDefaults => self.conversion_across_defaults(),
            Constrain => self.any().and_then(|operand| self.type_like(operand)),
            ImplicitOmit | Mandatory => self.any().and_then(|operand| self.type_of(operand)),

            TemplatePart | TemplateElement | PartIfAny | PartIfCertain | Inherited => {
                self.selection(op)
            }
            WithElements => {
                self.of(declared)?;
                self.type_like(declared)?;
                self.entries(declared).map(|()| declared)
            }
            Overlay => self.fixed([declared; 2], declared),
            IsBound | IsPresent => self.any().map(|_| BOOLEAN),
            IsValue => {
                let operand = self.any()?;
                if self.left() > 0 {
                    self.type_of(operand)?;
                }
                Ok(BOOLEAN)
            }
            IsChosen => {
                self.template("a union", is_union).and_then(|it| self.part_of(it)).map(|_| BOOLEAN)
            }
            IsTemplateKind => self.any().and_then(|_| self.fixed([CHARS], BOOLEAN)),
            NewMatcher(kind) => self.matcher(kind, declared).map(|()| declared.template()),
            NewMatcherFrom(kind) => self.matcher_from(kind, declared).map(|()| declared.template()),
            Splice => self.splice(declared),
            Require(_) => self.any(),
            ConcatTemplates => {
                (1..self.left()).try_for_each(|_| self.of(declared.template()))?;
                self.type_like(declared.template())
            }
            PatternText => {
                let text = self.template("a character string", is_text)?;
                self.fixed([BOOLEAN], text.value())
            }
            PatternSet => self.template("a character string", is_text).map(IrType::value),
            Match => {
                self.any_value().and_then(|it| self.comparable(it.template())).map(|()| BOOLEAN)
            }
            Matchable | RestrictToPresent => self.any(),
            ValueOf => self.any().and_then(|operand| self.type_of(operand)).map(IrType::value),
            RestrictToValue | RestrictToOmit => self.any().map(IrType::value),

            LengthOf => self.value("a string, a list or a map", has_length).map(|_| INTEGER),
            FilledLength => self.value("a list", is_list).map(|_| INTEGER),
            TemplateLengthOf => self.template("a string or a list", has_length).map(|_| INTEGER),
            SizeOf => {
                let has_size = |it: &IrShape| is_list(it) || matches!(it, IrShape::Record(_));
                self.template("a record or a list", has_size).map(|_| INTEGER)
            }
            Substr => self.sequence().and_then(|whole| self.fixed([INTEGER; 2], whole)),
            TemplateSubstr => {
                let whole =
                    self.template("a string or a list", |it| is_string(it) || is_list(it))?;
                self.fixed([INTEGER; 2], whole.template())
            }
            Replace => {
                let whole = self.sequence()?;
                self.verifier.require_fit(whole, declared)?;
                self.fixed([INTEGER, INTEGER, declared.value()], declared)
            }
            Regexp => {
                let text = self.value("a character string", is_text)?;
                self.fixed([UNICODE.template(), INTEGER, BOOLEAN], text)
            }
            IntToChar | IntToStr => self.fixed([INTEGER], CHARS),
            IntToUnichar => self.fixed([INTEGER], UNICODE),
            IntToBinary => self.each([INTEGER; 2]).and_then(|()| self.unit()),
            IntToFloat => self.fixed([INTEGER], FLOAT),
            IntToEnum => match self.of(INTEGER).and_then(|()| self.named_type())? {
                ty if matches!(self.shape(ty), IrShape::Enumerated(_)) => Ok(ty),
                other => self.verifier.unexpected(other, "an enumerated type"),
            },
            FloatToInt => self.fixed([FLOAT], INTEGER),
            FloatToStr => self.fixed([FLOAT], CHARS),
            CharToInt => self.fixed([UNICODE], INTEGER),
            BinaryToInt => self.binary_with_unit().map(|()| INTEGER),
            BinaryToBinary => self.binary_with_unit().and_then(|()| self.unit()),
            BinaryToStr => self.binary_with_unit().map(|()| CHARS),
            StrToBinary => self.of(CHARS).and_then(|()| self.unit()),
            StrToInt => self.fixed([CHARS], INTEGER),
            StrToFloat => self.fixed([CHARS], FLOAT),
            OctToChar | StringEncoding => self.fixed([OCTETS], CHARS),
            OctToUnichar if self.left() == 3 => self.fixed([OCTETS, CHARS, BOOLEAN], UNICODE),
            OctToUnichar => self.fixed([OCTETS, CHARS], UNICODE),
            UnicharToOct => self.fixed([UNICODE, CHARS], OCTETS),
            RemoveBom => self.fixed([OCTETS], OCTETS),
            EncodeBase64 => self.fixed([OCTETS, BOOLEAN], CHARS),
            DecodeBase64 => self.fixed([CHARS], OCTETS),
            LogToStr | TtcnToString => self.words().map(|()| CHARS),
            StringToTtcn => {
                self.of(UNICODE).and_then(|()| self.of(declared))?;
                self.type_of(declared).and_then(|_| self.fixed([BOOLEAN], declared))
            }
            AnyToUnistr => self.any().and_then(|operand| self.type_of(operand)).map(|_| UNICODE),

            Encode | EncodeOctets => {
                self.any_value().and_then(|it| self.type_of(it)).and_then(|_| self.encoding())?;
                Ok(if op == Encode { IrType::BITS } else { OCTETS })
            }
            Decode => {
                let (string, decoded, of_unit) = (self.binary()?, self.named_type()?, self.unit()?);
                self.verifier.require_fit(string, of_unit).and_then(|()| self.encoding())?;
                self.results(declared, &[INTEGER, decoded, string, CHARS])
            }
            // A native function has no signature but its declaration in the standard library.
            Native => self.index(NATIVES.len()).and_then(|_| self.rest_of_values(declared)),
            // It never gives a value, so any type will do.
            Fail => self.fixed([UNICODE], IrType::OPEN),
        }
    }

    /// The name of an encoding, if one follows.
    fn encoding(&mut self) -> Verified {
        if self.left() == 0 { Ok(()) } else { self.of(IrType::UNICODE) }
    }

    /// Any number of values of any types. Gives `result`.
    pub(super) fn rest_of_values(&mut self, result: IrType) -> Verified<IrType> {
        (0..self.left()).try_for_each(|_| self.any_value().map(drop)).map(|()| result)
    }

    fn number(&mut self) -> Verified<IrType> {
        self.value("an integer or an enumerated value", is_numbered)
    }

    fn binary(&mut self) -> Verified<IrType> {
        self.value("a binary string", |it| is_string(it) && !is_text(it))
    }

    fn binary_with_unit(&mut self) -> Verified {
        let (string, of_unit) = (self.binary()?, self.unit()?);
        self.verifier.require_fit(string, of_unit)
    }

    fn sequence(&mut self) -> Verified<IrType> {
        self.value("a string or a list", |it| is_string(it) || is_list(it))
    }

    /// The index or key of an entry of `holder`. Gives the entry's type.
    fn entry_of(&mut self, holder: IrType) -> Verified<IrType> {
        let (key, entry) = self.verifier.entry(holder)?;
        self.fixed([key], entry)
    }

    /// All that is left: pairs of an index or key and an entry.
    fn entries(&mut self, holder: IrType) -> Verified {
        while self.left() > 0 {
            self.entry_of(holder).and_then(|entry| self.of(entry))?;
        }
        Ok(())
    }

    /// The runtime refuses a part that does not fit, but has no signatures to compare. So the
    /// operation must name each pair of behaviour types of which one cannot stand for the other.
    fn conversion(&mut self) -> Verified<IrType> {
        let (from, to) =
            (self.any().and_then(|operand| self.type_of(operand))?, self.named_type()?);
        let mut refused = Vec::new();
        while self.left() > 0 {
            refused.push((self.named_type()?, self.named_type()?));
        }
        let mut clashes = self.verifier.comparer.clashing_behaviours(from.value(), to).into_iter();
        match clashes.find(|clash| !refused.contains(clash)) {
            Some((found, expected)) => self.verifier.mismatch(found, expected),
            None => Ok(to.template_if(from.is_template())),
        }
    }

    fn conversion_across_defaults(&mut self) -> Verified<IrType> {
        let (from, to) =
            (self.any().and_then(|operand| self.type_of(operand))?, self.named_type()?);
        while self.left() > 0 {
            self.named_type().and_then(|_| self.named_type())?;
            self.each([BOOLEAN, INTEGER])?;
        }
        Ok(to.template_if(from.is_template()))
    }

    fn concatenation(&mut self, whole: IrType) -> Verified<IrType> {
        let first = self.sequence()?;
        // This is `char2oct`: a character string is held as its octets.
        if self.left() == 0
            && *self.shape(first) == IrShape::String(StringKind::Char)
            && *self.shape(whole) == IrShape::String(StringKind::Octet)
        {
            return Ok(whole);
        }
        self.verifier.require_fit(first, whole)?;
        self.rest_of(whole).map(|()| whole)
    }

    fn splice(&mut self, whole: IrType) -> Verified<IrType> {
        let (_, wanted) = self.verifier.entry(whole)?;
        while self.left() > 1 {
            let list = self.template("a list", is_list)?;
            self.verifier.require_fit(self.verifier.entry(list)?.1, wanted)?;
        }
        self.type_like(whole)
    }

    /// `[holder, index or key, type]`, for the operations that also look into templates.
    fn selection(&mut self, op: Op) -> Verified<IrType> {
        let holder = self.any()?;
        let part = match (self.shape(holder), op) {
            (IrShape::Record(_) | IrShape::Union(_), Op::TemplateElement) => {
                return self.verifier.unexpected(holder, "a string or a list");
            }
            (IrShape::Record(_) | IrShape::Union(_), _) | (_, Op::TemplatePart) => {
                self.part_of(holder)?
            }
            (IrShape::String(_), _) => self.fixed([INTEGER], holder)?,
            _ => self.entry_of(holder)?,
        };
        self.type_like(holder)?;
        if op == Op::Inherited { self.fixed([BOOLEAN], part) } else { Ok(part) }
    }
}

pub(super) fn is_string(shape: &IrShape) -> bool {
    matches!(shape, IrShape::String(_))
}

fn is_text(shape: &IrShape) -> bool {
    matches!(shape, IrShape::String(StringKind::Char | StringKind::Universal))
}

pub(super) fn is_list(shape: &IrShape) -> bool {
    matches!(shape, IrShape::List(_) | IrShape::SetOf(_))
}

fn is_map(shape: &IrShape) -> bool {
    matches!(shape, IrShape::Map { .. })
}

fn is_union(shape: &IrShape) -> bool {
    matches!(shape, IrShape::Union(_))
}

fn has_length(shape: &IrShape) -> bool {
    is_string(shape) || is_list(shape) || is_map(shape)
}
