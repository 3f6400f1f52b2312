//! The readers. Each turns one format into a [`Document`].

mod docx;
mod markdown;
mod symbols;
mod tab_separated;
mod word_text;

pub use docx::docx;

use crate::clause::is_header;
use crate::{Document, Fault};

/// Whether a file is a `.docx` rather than text, by its first bytes or its name. Other formats are refused.
pub fn is_docx(file_name: &str, bytes: &[u8]) -> Result<bool, Fault> {
    let convert = "save it as .docx in Word, or run `soffice --headless --convert-to docx FILE`";
    match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => Ok(true),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err(format!("this is an old binary .doc, or it has a password: {convert}"))
        }
        [b'{', b'\\', b'r', b't', b'f', ..] => Err(format!("this is RTF: {convert}")),
        [b'%', b'P', b'D', b'F', ..] => Err("this is a PDF: port the Word document".into()),
        _ => Ok(file_name.to_lowercase().ends_with(".docx")),
    }
}

/// Reads Word's text export, tab-separated text or Markdown, as the first header row shows.
pub fn text(text: &str) -> Document {
    for line in text.lines() {
        if line.contains('|') && is_header(&markdown::cells(line)) {
            return markdown::read(text);
        }
        if is_header(&line.split('\t').collect::<Vec<_>>()) {
            return tab_separated::read(text);
        }
    }
    word_text::read(text)
}
