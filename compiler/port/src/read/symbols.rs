//! The characters of the Symbol and Wingdings fonts that test clauses use.

/// What `character` shows in `font`. Word stores it either as it is or from U+F000 on.
pub(super) fn shown(font: &str, character: char) -> char {
    let code = u32::from(character);
    let code = if (0xF000..=0xF0FF).contains(&code) { code - 0xF000 } else { code };
    match (font.to_ascii_lowercase().as_str(), code) {
        ("symbol", 0xAE | 0xDE) | ("wingdings", 0xE0 | 0xE8 | 0xF0) => '→',
        ("symbol", 0xAC | 0xDC) | ("wingdings", 0xDF | 0xE7 | 0xEF) => '←',
        ("wingdings 3", 0x22 | 0x67) => '→',
        ("wingdings 3", 0x21 | 0x66) => '←',
        ("symbol", 0xAB | 0xDB) | ("wingdings", 0xF3) => '↔',
        ("symbol", 0xA3) => '≤',
        ("symbol", 0xB3) => '≥',
        ("symbol", 0xB9) => '≠',
        ("symbol", 0xB1) => '±',
        ("symbol", 0xB7) => '·',
        // So that "μs" is never read as "ms".
        ("symbol", 0x6D) => 'μ',
        ("symbol" | "wingdings", 0x20) => ' ',
        _ => character,
    }
}
