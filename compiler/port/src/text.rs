//! The forms of a document's text: tidied, ready for phrases, and safe in SST source.

/// One line with single spaces, and plain quotes and dashes, however the text was typeset.
pub(crate) fn tidy(text: &str) -> String {
    let plain = text.chars().filter_map(|character| match character {
        '‘' | '’' | '‚' | '′' | '´' => Some('\''),
        '“' | '”' | '„' | '″' => Some('"'),
        '\u{2010}'..='\u{2015}' | '−' => Some('-'),
        // Soft hyphens, and the invisible marks of width and writing direction.
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' => None,
        '\u{2060}'..='\u{2069}' | '\u{FEFF}' => None,
        _ if character.is_control() => Some(' '),
        _ => Some(character),
    });
    single_spaced(&plain.collect::<String>())
}

/// What phrases are matched against: no quotes, and one way to space `=` and `#`.
pub(crate) fn for_matching(text: &str) -> String {
    let spaced = text.replace(['"', '\'', '`'], "").replace('=', " = ").replace('#', " #");
    single_spaced(&spaced).replace("# ", "#")
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The letters and digits alone, in lower case, so that `P-TMSI` and `Ptmsi` compare equal.
pub(crate) fn squashed(text: &str) -> String {
    text.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The texts that are not empty, with `separator` between them.
pub(crate) fn joined<'a>(texts: impl IntoIterator<Item = &'a String>, separator: &str) -> String {
    let filled = texts.into_iter().filter(|text| !text.is_empty());
    filled.map(String::as_str).collect::<Vec<_>>().join(separator)
}

/// As part of an SST name: `11.2.1a` gives `11_2_1a`.
pub(crate) fn as_name(text: &str) -> String {
    let parts = text.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
    parts.collect::<Vec<_>>().join("_")
}

/// As an SST string.
pub(crate) fn as_string(text: &str) -> String {
    let inner = tidy(text).replace('\\', "\\\\").replace('"', "\"\"");
    format!("\"{inner}\"")
}

/// As the inside of an SST comment of either kind.
pub(crate) fn as_comment(text: &str) -> String {
    tidy(text).replace("*/", "* /").replace("/*", "/ *")
}
