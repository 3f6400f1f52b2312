//! Writing the tokens of JSON, with or without lines.

use super::Escape;

pub(super) struct Writer {
    pub(super) out: Vec<u8>,
    is_pretty: bool,
    level: usize,
    /// Nothing is in the innermost open bracket yet.
    is_first: bool,
}

impl Writer {
    pub(super) fn new(is_pretty: bool) -> Self {
        Self { out: Vec::new(), is_pretty, level: 0, is_first: true }
    }

    pub(super) fn word(&mut self, word: &str) {
        self.out.extend(word.bytes());
    }

    pub(super) fn open(&mut self, bracket: u8) {
        self.out.push(bracket);
        (self.level, self.is_first) = (self.level + 1, true);
    }

    pub(super) fn close(&mut self, bracket: u8) {
        (self.level, self.is_first) = (self.level - 1, false);
        self.new_line();
        self.out.push(bracket);
    }

    /// Starts an element of an array.
    pub(super) fn element(&mut self) {
        if !std::mem::take(&mut self.is_first) {
            self.out.push(b',');
        }
        self.new_line();
    }

    /// Starts a member of an object.
    pub(super) fn member(&mut self, name: &str) {
        self.element();
        self.name(name);
        self.word(if self.is_pretty { " : " } else { ":" });
    }

    fn new_line(&mut self) {
        if self.is_pretty {
            self.out.push(b'\n');
            self.out.resize(self.out.len() + self.level, b'\t');
        }
    }

    /// A string with only the escapes that JSON needs.
    pub(super) fn name(&mut self, name: &str) {
        self.quoted(name, Escape::Short, b"/");
    }

    pub(super) fn string(&mut self, text: &str, escape: Escape) {
        let kept: &[u8] = match escape {
            Escape::Short => b"",
            Escape::Usi => b"/",
            Escape::Transparent => b"/\\",
        };
        self.quoted(text, escape, kept);
    }

    fn quoted(&mut self, text: &str, escape: Escape, kept: &[u8]) {
        self.out.push(b'"');
        for octet in text.bytes() {
            let short = SHORT_ESCAPES.iter().find(|(_, meant)| *meant == octet);
            let is_plain = short.is_none() && !octet.is_ascii_control();
            match short {
                _ if kept.contains(&octet) => self.out.push(octet),
                Some(&(letter, _)) if escape != Escape::Usi => self.out.extend([b'\\', letter]),
                _ if is_plain && (octet != b' ' || escape != Escape::Usi) => self.out.push(octet),
                _ => self.word(&format!("\\u{octet:04X}")),
            }
        }
        self.out.push(b'"');
    }
}

/// What may follow a backslash, and the character that it then means.
pub(super) const SHORT_ESCAPES: [(u8, u8); 8] = [
    (b'"', b'"'),
    (b'\\', b'\\'),
    (b'/', b'/'),
    (b'b', 8),
    (b'f', 12),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
];
