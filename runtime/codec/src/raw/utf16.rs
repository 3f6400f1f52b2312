//! `UTF-16`: a byte order mark, and then the characters. An empty string has no mark.

use sstc_core::Value;

const MARK: u16 = 0xFEFF;

pub(super) fn octets(text: &str) -> Vec<u8> {
    let mark = Some(MARK).filter(|_| !text.is_empty());
    mark.into_iter().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect()
}

pub(super) fn string(octets: &[u8]) -> Option<Value> {
    let (pairs, []) = octets.as_chunks() else { return None };
    let Some((&mark, pairs)) = pairs.split_first() else { return Some("".into()) };
    let orders = [u16::from_be_bytes, u16::from_le_bytes];
    let unit = orders.into_iter().find(|unit| unit(mark) == MARK)?;
    let text: Result<String, _> = char::decode_utf16(pairs.iter().map(|&it| unit(it))).collect();
    Some(text.ok()?.as_str().into())
}
