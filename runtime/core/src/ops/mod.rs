//! The operations on values that need no running test: the language's operators and predefined
//! functions. The compiler folds constants with them and the interpreter calls them, so this is
//! the one definition of each. Native code inlines common cases and calls these for the rest.
//!
//! Operands have the right types and, unless an operation says otherwise, are neither unbound nor
//! `omit`, though their parts may be. `type` is a [`TypeId`](crate::types::TypeId) as an integer,
//! and `unit` is the number of bits in a unit of a binary string: 1, 4 or 8. An operand in
//! parentheses is unbound where the program leaves it out.

mod access;
pub mod binary;
mod conformance;
mod conversion;
pub mod new_matcher;
pub(crate) mod number;
pub mod operand;
pub mod packed;
pub mod query;
mod sequence;
mod table;
mod template_concat;
mod template_part;
pub mod text;
pub(crate) mod typing;
pub mod unicode;
mod update;

pub use conformance::StandardRule;
pub use table::on_values;
pub use typing::constrain;

use crate::types::Types;
use crate::value::MatcherKind;
use crate::{Result, Value};

pub type Operation = fn(&Types, &[Value]) -> Result<Value>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// `[a, b]`, as for every operator with two operands.
    IntAdd,
    IntSubtract,
    IntMultiply,
    IntDivide,
    IntMod,
    IntRem,
    IntNegate,
    /// Also orders enumerated values.
    IntLess,
    IntLessOrEqual,
    IntGreater,
    IntGreaterOrEqual,
    IntEqual,
    FloatAdd,
    FloatSubtract,
    FloatMultiply,
    /// Dividing by zero is an error.
    FloatDivide,
    FloatNegate,
    /// In the standard's total order: -0.0 is below 0.0, and `not_a_number` above `infinity`.
    FloatLess,
    FloatLessOrEqual,
    FloatGreater,
    FloatGreaterOrEqual,
    /// Compares words: for booleans, enumerated values, verdicts and handles. Operands may be
    /// anything, unbound too.
    Identical,
    /// Operands may be `omit`, and must otherwise be complete.
    Equal,
    Not,
    /// `[unit, string]`
    Not4b,
    And4b,
    Or4b,
    Xor4b,
    /// `[string, count]`. A negative count goes the other way, as it does in a rotation.
    ShiftLeft,
    ShiftRight,
    /// `[string or list, count]`
    RotateLeft,
    RotateRight,
    /// `[string or list...]`
    Concat,

    /// `[value, text]`: the value, unless it is unbound or `omit`. The text is its source.
    Present,
    /// `[value, text]`: the value or template, unless it is unbound.
    Bound,
    /// `[value]`: the value, if no part of it is unbound.
    Complete,
    /// `[record, index]`: the field as it is, unbound or `omit` too.
    Field,
    /// `[union, index, type]`: an error unless that alternative is the chosen one.
    Alternative,
    /// `[union]`: the index of the chosen alternative.
    Chosen,
    /// `[list, index]`: the element as it is; unbound past the end; an error below zero.
    Element,
    /// `[index, first index, length]`: the index counted from zero; an error outside the array.
    ArrayIndex,
    /// `[string, index]`: a string of that one unit.
    Unit,
    /// `[map, key]`: unbound if the key is absent.
    Lookup,
    /// `[key, value, key, value...]`
    NewMap,
    /// `[map, key]`: the map without that key.
    Unmap,
    /// `[map]`: a `set of`.
    MapKeys,
    MapValues,
    /// `[value or template, from type, to type]`: the same in a compatible type, with fields
    /// by position and alternatives by name; an error if any part breaks a constraint. Operand may be `omit`.
    /// Pairs of types may follow: references to behaviours, components or ports that are not compatible.
    Convert,
    /// The same for types without references, in which a union may stand for its default alternative.
    /// For each pair of types that meet so, `[from type, to type, the union is the second, index]` follow.
    ConvertAcrossDefaults,
    /// `[value or template, type]`: the operand, which may be `omit` or unbound, if what is
    /// specific in it meets the type's own constraints. A `charstring` may have 8-bit
    /// characters here; it is [`Op::Convert`] that keeps out those of a `universal charstring`.
    Constrain,
    /// `[value or template, type]`: with `omit` in each unbound optional field, at any depth.
    ImplicitOmit,

    /// `[template, index, type]`: a field or alternative of a template, by clause 15.6.
    TemplatePart,
    /// `[template, index, type]`: an element of a list template or a unit of a string template.
    /// Here and in [`Op::PartIfAny`], an array's index counts from zero.
    TemplateElement,
    /// `[value or template, index or key, type]`: a field, alternative, element, unit or entry, or
    /// unbound where there is none. Never an error; operand may be anything. For `ispresent` and its kin.
    PartIfAny,
    /// `[template, index, type]`: the same, but unbound too where only some of the values that the
    /// template matches have the part, as with an alternative of `?`. For `ispresent`.
    PartIfCertain,
    /// `[value or template, index or key, type, counts runs]`: what that part would be if another part were
    /// assigned to. Operand may be anything.
    Inherited,
    /// `[list or map, type, index, element, index, element...]`: a copy with those elements.
    WithElements,
    /// `[template, changes]`: the changes, with each part that they leave unbound from the template.
    Overlay,
    /// `[value or template]`; operand may be anything.
    IsBound,
    IsPresent,
    /// `[value or template]`, or `[template, type]` to ask what [`Op::Mandatory`] does as well.
    IsValue,
    /// `[union value or template, index]`; operand may be anything.
    IsChosen,
    /// `[template, kind as text]`
    IsTemplateKind,
    /// The operands are those of the kind. Checks them: a range is not empty, a pattern compiles.
    NewMatcher(MatcherKind),
    /// `[list template...]`: a matcher of the elements of all the lists, for `all from`.
    NewMatcherFrom(MatcherKind),
    /// `[list or list template..., type]`: a list of that type with the elements of them all, for
    /// `all from` between braces.
    Splice,
    /// `[value or template]`: the operand, if it keeps the rule.
    Require(StandardRule),
    /// `[string or list template...]`, by clause 15.11; the last operand is the `type`.
    ConcatTemplates,
    /// `[string or pattern template, is taken literally]`: its text as part of a pattern.
    PatternText,
    /// `[string template or type constraint]`: what `\N{reference}` stands for in a pattern.
    PatternSet,
    /// `[value or omit, template]`: the value must be complete, and the template have no unbound part.
    Match,
    /// `[template]`: the template, if no part of it is unbound.
    Matchable,
    /// `[template, type]`: the template, if it is one complete value. An error names the field.
    ValueOf,
    /// `[template, type]`: the template, unless a field that is not optional is `omit`.
    Mandatory,
    /// `[template]`: the template, which may be `omit`, if it meets the restriction. Parts may be unbound.
    RestrictToValue,
    RestrictToOmit,
    RestrictToPresent,

    /// `[string, list or map]`
    LengthOf,
    /// `[list]`: its length up to the last element that is not unbound.
    FilledLength,
    /// `[string or list template]`. Unbound elements at the end do not count.
    TemplateLengthOf,
    /// `[record or list, or a template of one]`
    SizeOf,
    /// `[string or list, index, count]`
    Substr,
    /// `[string or list template, index, count]`: a template, which keeps each `?` of a binary
    /// string or list. Of a character pattern it gives the characters as they are written.
    TemplateSubstr,
    /// `[string or list, index, count, replacement]`
    Replace,
    /// `[text, pattern or its text, group, ignores case]`
    Regexp,
    IntToChar,
    IntToUnichar,
    /// `[integer, length, unit]`
    IntToBinary,
    IntToStr,
    IntToFloat,
    /// `[integer, type]`
    IntToEnum,
    FloatToInt,
    FloatToStr,
    /// Also `unichar2int`.
    CharToInt,
    /// `[string, unit]`
    BinaryToInt,
    /// `[string, unit, new unit]`
    BinaryToBinary,
    /// `[string, unit]`
    BinaryToStr,
    /// `[text, unit]`
    StrToBinary,
    StrToInt,
    StrToFloat,
    OctToChar,
    /// `[octets, (encoding), (keeps a byte order mark as a character)]`
    OctToUnichar,
    /// `[text, (encoding)]`
    UnicharToOct,
    StringEncoding,
    RemoveBom,
    /// `[octets, (breaks lines)]`
    EncodeBase64,
    DecodeBase64,
    /// `[type, value, type, value...]`: the values or templates as one text, as Titan logs them.
    /// They may be anything.
    LogToStr,
    /// The same as Titan's `ttcn2string` writes them.
    TtcnToString,
    /// `[text, value or template, type, takes matchers]`: what the text says, with the parts that it
    /// leaves out from the second operand, which may be anything. The result may be `omit`.
    StringToTtcn,
    /// `[value or template, type]`: `any2unistr`. The operand may be anything.
    AnyToUnistr,

    /// `[value, type]`: the bits of its encoding, as a bitstring. A last operand, here and in the
    /// next two, names one of the type's encodings; an empty name is the usual one.
    Encode,
    /// `[value, type]`: the same as octets.
    EncodeOctets,
    /// `[string, type, unit]`: a record of 0 (decoded), 1 (failed) or 2 (too short); the value,
    /// or unbound; the rest of the string; and the error as text.
    Decode,
    /// `[index into the natives, argument...]`
    Native,
    /// `[text]`: always an error.
    Fail,
}
