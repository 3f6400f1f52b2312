//! The extension additions that an ASN.1 value cannot hold, as comments after it. `sstc decode`
//! writes them and `sstc encode` reads them.

use sstc_codec::asn1::kept::{self, Additions};
use sstc_runtime::trace::Octets;
use sstc_runtime::types::{TypeId, Types};
use sstc_runtime::{Value, View};

use crate::hex;

const START: &str = "// unknown additions to ";

/// Calls `visit` for each record in a value, with its path.
fn each_record(
    types: &Types,
    ty: TypeId,
    value: &Value,
    path: &str,
    visit: &mut impl FnMut(&str, &Value),
) {
    let (shape, view) = (&types[ty].shape, value.view());
    let fields: Vec<(usize, &Value)> = match (view, shape.element()) {
        (View::Record(fields), _) => {
            visit(path, value);
            fields.iter().enumerate().collect()
        }
        (View::Union(index, chosen), _) => vec![(index, chosen)],
        (View::List(items) | View::SetOf(items), Some(element)) => {
            for (index, item) in items.iter().enumerate() {
                each_record(types, element, item, &format!("{path}[{index}]"), visit);
            }
            return;
        }
        _ => return,
    };
    for (field, value) in
        fields.into_iter().filter_map(|(index, it)| Some((shape.fields().get(index)?, it)))
    {
        each_record(types, field.ty, value, &format!("{path}.{}", field.name), visit);
    }
}

pub(crate) fn comments(types: &Types, ty: TypeId, value: &Value) -> Vec<String> {
    let mut lines = Vec::new();
    each_record(types, ty, value, &types[ty].name, &mut |path, record| {
        let Some(additions) = kept::of(record) else { return };
        let word = |it: &Option<Vec<u8>>| {
            it.clone().map_or("omit".to_owned(), |it| format!("'{}'O", Octets(it)))
        };
        let words: Vec<String> = additions.octets.iter().map(word).collect();
        lines.push(format!("{START}{path} in {}: {}", additions.encoding, words.join(", ")));
    });
    lines
}

/// Gives the records of a value the additions that the comments in its text name.
pub(crate) fn restore(types: &Types, ty: TypeId, value: &Value, text: &str) -> Result<(), String> {
    for line in text.lines().filter_map(|line| line.strip_prefix(START)) {
        let parts =
            line.split_once(" in ").and_then(|(path, rest)| Some((path, rest.split_once(':')?)));
        let malformed =
            || format!("expected `{START}PATH in APER: '00'O, omit`, found `{START}{line}`");
        let (wanted, (encoding, words)) = parts.ok_or_else(malformed)?;
        let encoding =
            ["APER", "UPER", "BER"].into_iter().find(|&it| it == encoding).ok_or_else(malformed)?;
        let each = words
            .split(',')
            .map(|word| (word.trim() != "omit").then(|| hex::parse(word)).transpose());
        let mut additions = Some(Additions { encoding, octets: each.collect::<Result<_, _>>()? });
        each_record(types, ty, value, &types[ty].name, &mut |path, record| {
            if let Some(additions) = additions.take_if(|_| path == wanted) {
                kept::keep(record, additions);
            }
        });
        if additions.is_some() {
            return Err(format!(
                "a comment has additions to `{wanted}`, but the value has no such record"
            ));
        }
    }
    Ok(())
}
