//! The table of encodings by name.

use sstc_core::types::Type;

use crate::asn1::UNSTATED;
use crate::ber::Ber;
use crate::json::Json;
use crate::per::Per;
use crate::{Codec, layout, raw, text};

/// Titan's encoding for binary protocols. A type that names no encoding has this one.
pub const RAW: &str = "RAW";
pub const TEXT: &str = "TEXT";
pub const JSON: &str = "JSON";

const ENCODINGS: &[Encoding] = &[
    Encoding::new(RAW, &raw::Raw),
    Encoding::new(layout::NAS, &layout::Layouts),
    Encoding::new(layout::IP, &layout::Layouts),
    Encoding::new(layout::GENERAL, &layout::Layouts),
    Encoding::new(TEXT, &text::Text),
    Encoding::new(JSON, &Json { is_pretty: false }),
    Encoding::new("JSON:pretty", &Json { is_pretty: true }).variety_of(JSON, "pretty"),
    Encoding::of_asn1("BER", &Ber::Basic),
    Encoding::new("CER", &Ber::Canonical).variety_of(UNSTATED, "BER_ENCODE_CER"),
    Encoding::new("DER", &Ber::Distinguished).variety_of(UNSTATED, "BER_ENCODE_DER"),
    Encoding::new("APER", &Per::Aligned).variety_of(UNSTATED, "PER_ALIGNED"),
    Encoding::of_asn1("UPER", &Per::Unaligned),
    // The names for PER in Titan, in ES 201 873-7 and in 3GPP's test suites.
    Encoding::of_asn1("PER", &Per::Unaligned),
    Encoding::of_asn1("PER-BASIC-ALIGNED", &Per::Aligned),
    Encoding::of_asn1("PER-BASIC-UNALIGNED", &Per::Unaligned),
    Encoding::of_asn1("ALIGNED_PER_OctetAligned", &Per::Aligned),
    Encoding::of_asn1("UNALIGNED_PER_OctetAligned", &Per::Unaligned),
];

/// What `encode "NAME"` stands for.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub name: &'static str,
    pub codec: &'static dyn Codec,
    /// A type that has one encoding of a family has them all.
    family: &'static str,
    /// What picks it from its family in the attributes of an external function.
    option: Option<&'static str>,
}

impl Encoding {
    const fn new(name: &'static str, codec: &'static dyn Codec) -> Self {
        Self { name, codec, family: name, option: None }
    }

    const fn of_asn1(name: &'static str, codec: &'static dyn Codec) -> Self {
        Self { family: UNSTATED, ..Self::new(name, codec) }
    }

    /// Makes it what `encode(FAMILY:OPTION)` or `encode(FAMILY) printing(OPTION)` stands for.
    const fn variety_of(self, family: &'static str, option: &'static str) -> Self {
        Self { family, option: Some(option), ..self }
    }

    #[inline]
    pub fn named(name: &str) -> Option<Self> {
        let find = |name| ENCODINGS.iter().find(|encoding| encoding.name == name).copied();
        find(name).or_else(|| {
            // The year of an edition of ASN.1 may follow, as in `BER:2002`.
            let (name, _) = name.split_once(':').filter(|(_, year)| year.parse::<u16>().is_ok())?;
            find(name).filter(|encoding| encoding.family == UNSTATED)
        })
    }

    /// What the attributes of an external function or a port mapping ask for.
    pub fn with_options(family: &str, options: &[&str]) -> Option<Self> {
        let is_picked = |it: &&Self| it.option.is_some_and(|option| options.contains(&option));
        let variety = ENCODINGS.iter().filter(|it| are_akin(it.family, family)).find(is_picked);
        variety.copied().or_else(|| Self::named(family))
    }

    /// That of a port type whose messages cross it as octets.
    pub fn on_port(port: &Type) -> Option<Self> {
        let name = port.encoding.as_deref().unwrap_or(RAW);
        let is_coded = layout::has_layouts(name) || port.plans.attributes::<CodedPort>().is_some();
        Self::named(name).filter(|_| is_coded)
    }
}

/// Whether `encode "NAME"` names a codec of sstc.
pub fn is_known(encoding: &str) -> bool {
    Encoding::named(encoding).is_some()
}

/// Whether a type with one of these encodings has the other too.
pub fn are_akin(one: &str, other: &str) -> bool {
    let family = |name| Encoding::named(name).map_or(name, |it| it.family);
    one == other || family(one) == family(other)
}

/// Whether an encoding is characters. Those need no attributes, so any type that names no
/// encoding can have them.
pub fn is_textual(encoding: &str) -> bool {
    Encoding::named(encoding).is_some_and(|it| it.codec.is_textual())
}

/// Among the attributes of a type that has more encodings than its usual one: their names.
#[derive(Debug, PartialEq)]
pub struct OtherEncodings(pub Vec<String>);

/// Among the attributes of a port type with `extension "coded"`.
#[derive(Debug, PartialEq)]
pub struct CodedPort;

pub fn has_encoding(ty: &Type, name: &str) -> bool {
    encodings(ty).any(|it| are_akin(it, name)) || ty.encoding.is_none() && is_textual(name)
}

/// The names of a type's encodings, the usual one first.
pub(crate) fn encodings(ty: &Type) -> impl Iterator<Item = &str> {
    let others = ty.plans.attributes().into_iter().flat_map(|OtherEncodings(names)| names);
    std::iter::once(ty.encoding.as_deref().unwrap_or(RAW)).chain(others.map(String::as_str))
}
