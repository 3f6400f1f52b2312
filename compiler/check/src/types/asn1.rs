//! What a type has from an ASN.1 module.

use sstc_codec::asn1::{self, Body, Described};
use sstc_core::types::Enumerator;

use super::node::Child;
use super::{Origin, Shape, Ty};
use crate::Db;
use crate::ids::{ModuleId, TypeKey};
use crate::modules::asn1::{described, encodings_in, is_asn1, stated_encodings};

/// ASN.1's `NULL` is one type wherever it is written, and has one value of the same name.
pub(super) fn null_shape() -> Shape {
    Shape::Enumerated([Enumerator { name: "NULL".to_owned(), numbers: vec![0..=0] }].into())
}

impl Ty {
    pub(crate) fn asn1_null(db: &dyn Db) -> Ty {
        Ty::Defined(TypeKey::new(db, Origin::Asn1Null))
    }

    /// The ASN.1 module that defines it, or what it derives from.
    pub(crate) fn asn1_module(self, db: &dyn Db) -> Option<ModuleId> {
        let mut modules = self.lineage(db).filter_map(|ty| Some(ty.declaration(db)?.0.module(db)));
        modules.find(|module| is_asn1(module.file(db).path(db)))
    }

    /// The encoding that the imports of its ASN.1 module name.
    pub(super) fn asn1_encoding(self, db: &dyn Db) -> Option<String> {
        let module = self.asn1_module(db)?;
        Some(stated_encodings(db).get(&module).map_or(asn1::UNSTATED, String::as_str).to_owned())
    }

    /// The encoding that one module's imports name, for when those of other modules differ.
    pub(crate) fn asn1_encoding_in(self, db: &dyn Db, importer: ModuleId) -> Option<String> {
        encodings_in(db, importer).get(&self.asn1_module(db)?).cloned()
    }

    pub(super) fn asn1_description(self, db: &dyn Db) -> Option<Described> {
        let mut declarations = self.lineage(db).filter_map(|ty| ty.declaration(db));
        let (Described { schema, ty }, path) =
            declarations.find_map(|(def, path)| Some((described(db, def)?, path)))?;
        let ty = path.iter().try_fold(ty, |ty, child| match (child, schema.body(ty)) {
            (&Child::Field(index), _) => Some(schema.components(ty).get(index as usize)?.ty),
            (Child::Element, Body::List { element, .. }) => Some(*element),
            _ => None,
        })?;
        Some(Described { schema, ty })
    }
}

impl Shape {
    /// As in Titan, an alternative of an open type may be written with the capital of its type.
    pub(super) fn open_alternative(&self, name: &str) -> Option<usize> {
        let Shape::Union(alternatives) = self else { return None };
        alternatives.last().filter(|it| it.name == sstc_asn1::UNKNOWN && it.ty == Ty::OCTETS)?;
        let name = sstc_asn1::alternative_name(name);
        alternatives.iter().position(|it| it.name == name)
    }
}
