//! Source that is not all UTF-8: which of its bytes can be read, and which are only carried along.

use encoding_rs::WINDOWS_1252;
use sstc_syntax::STRAY_BYTE;

/// Whether bytes that are not UTF-8 can be taken for Windows-1252 throughout.
pub(crate) fn is_western(bytes: &[u8]) -> bool {
    proof_of_utf8(bytes).is_none() && !is_double_byte(bytes)
}

/// A character that shows some of the file to be UTF-8.
pub(crate) fn proof_of_utf8(bytes: &[u8]) -> Option<char> {
    let mut characters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    characters.find(|&it| !it.is_ascii() && !may_be_windows_1252(it))
}

/// A letter before a quote, a dash or a no-break space, as in `Gruß“`, happens to be UTF-8 too.
fn may_be_windows_1252(character: char) -> bool {
    let mut buffer = [0; 4];
    let bytes = character.encode_utf8(&mut buffer).as_bytes();
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    !text.starts_with(['Â', 'Ã', 'â'])
        && text.chars().skip(1).all(|it| "‘’“”«»–—…\u{A0}".contains(it))
}

/// Whether most of what is not ASCII looks like GBK or Shift-JIS. There such bytes come in runs,
/// while the accents of a Western language stand singly among letters.
fn is_double_byte(bytes: &[u8]) -> bool {
    let (mut at, mut eastern, mut western) = (0, 0, 0);
    while let Some(skipped) = bytes[at..].iter().position(|byte| !byte.is_ascii()) {
        let start = at + skipped;
        let pairs = bytes[start..].as_chunks().0.iter();
        let is_pair = |pair: &&[u8; 2]| matches!(pair, [0x81..=0xFE, 0x40..=0x7E | 0x80..=0xFE]);
        let run = &bytes[start..][..2 * pairs.take_while(is_pair).count()];
        at = start + run.len().max(1);
        let follows_letter = bytes[..start].last().is_some_and(u8::is_ascii_alphabetic);
        let next = bytes.get(at).copied().unwrap_or(b'\n');
        let is_eastern = match run {
            // Kana and punctuation in Shift-JIS, and hardly used in Windows-1252.
            [0x81..=0x83, ..] => true,
            [.., b'\\'] if matches!(next, b'\r' | b'\n') => true,
            [_, 0x80..=0xFF] => !follows_letter && !next.is_ascii_alphabetic(),
            _ => run.as_chunks::<2>().0.iter().filter(|pair| !pair[1].is_ascii()).count() >= 2,
        };
        *(if is_eastern { &mut eastern } else { &mut western }) += run.len().max(1);
    }
    eastern >= western
}

/// The text with a [`STRAY_BYTE`] for each byte that is not UTF-8, and those bytes in order.
///
/// Part of a word in GBK may happen to be UTF-8, so each stretch between quotes and line breaks is
/// judged as a whole. Neither is ever the second byte of a character.
pub(crate) fn mark(bytes: &[u8]) -> (String, Vec<u8>) {
    let (mut text, mut strays) = (String::with_capacity(bytes.len()), Vec::new());
    let body = bytes.strip_prefix("\u{FEFF}".as_bytes());
    text.extend(body.map(|_| '\u{FEFF}'));
    for stretch in body.unwrap_or(bytes).split_inclusive(|byte| b"\"\r\n".contains(byte)) {
        if let Some(sound) = str::from_utf8(stretch).ok().filter(|it| !it.contains(STRAY_BYTE)) {
            text += sound;
            continue;
        }
        let mut follows_lead = false;
        for &byte in stretch {
            // As a second byte, 5C is no backslash: it must not escape a quote or continue a line.
            if !byte.is_ascii() || byte == b'\\' && follows_lead {
                text.push(STRAY_BYTE);
                strays.push(byte);
            } else {
                text.push(byte.into());
            }
            // Shift-JIS also has single bytes, so which byte leads cannot be told by counting.
            follows_lead = !byte.is_ascii();
        }
    }
    (text, strays)
}

/// The reverse of [`mark`], for a text that has kept its marks.
pub(crate) fn unmark(text: &str, strays: &[u8]) -> Vec<u8> {
    let (mut bytes, mut strays) = (Vec::with_capacity(text.len()), strays.iter());
    for part in text.split(STRAY_BYTE) {
        bytes.extend(part.as_bytes());
        bytes.extend(strays.next());
    }
    bytes
}
