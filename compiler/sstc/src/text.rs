//! Reads text files as people save them.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::exit::Refusal;
use crate::stray_bytes;

const LARGEST_FILE_IN_MIB: u64 = 64;

/// The text of a file, with no byte-order mark and with `\n` for every line break.
pub(crate) fn read(path: &Path) -> Result<String, Refusal> {
    decode(path, &read_bytes(path)?)
}

/// As [`read`], for source or a configuration, in whose comments any bytes may stand.
pub(crate) fn read_source(path: &Path) -> Result<String, Refusal> {
    Ok(Saved::read_source(path)?.into_plain())
}

/// As [`read`], for a file that has been read as bytes.
pub(crate) fn decode(path: &Path, bytes: &[u8]) -> Result<String, Refusal> {
    Ok(Saved::decode(path, bytes)?.into_plain())
}

/// As [`read`], for a kind of file that may be larger.
pub(crate) fn read_up_to(path: &Path, mebibytes: u64) -> Result<String, Refusal> {
    decode(path, &bytes_up_to(path, mebibytes)?)
}

/// As [`read`], for standard input.
pub(crate) fn read_input() -> Result<String, Refusal> {
    let (name, mut bytes) = (Path::new("standard input"), Vec::new());
    let mut input = io::stdin().take((LARGEST_FILE_IN_MIB << 20) + 1);
    input.read_to_end(&mut bytes).map_err(|error| Refusal::unreadable(name, &error))?;
    require_modest(name, bytes.len() as u64, LARGEST_FILE_IN_MIB)?;
    decode(name, &bytes)
}

/// A file with all that it takes to write it back the same way.
pub(crate) struct Saved {
    /// With its byte-order mark and its own line breaks.
    pub(crate) text: String,
    encoding: &'static Encoding,
    /// The bytes that the marks in `text` stand for.
    strays: Vec<u8>,
}

impl Saved {
    pub(crate) fn read_source(path: &Path) -> Result<Self, Refusal> {
        let bytes = read_bytes(path)?;
        let has_strays = match encoding_of(&bytes) {
            encoding if encoding == WINDOWS_1252 => !stray_bytes::is_western(&bytes),
            encoding => encoding == UTF_8 && str::from_utf8(&bytes).is_err(),
        };
        if !has_strays {
            return Self::decode(path, &bytes);
        }
        let (text, strays) = stray_bytes::mark(&bytes);
        Ok(Self { text, encoding: UTF_8, strays })
    }

    fn decode(path: &Path, bytes: &[u8]) -> Result<Self, Refusal> {
        let encoding = encoding_of(bytes);
        if encoding == WINDOWS_1252
            && let Some(fault) = stray_byte_in_utf8(bytes)
        {
            return Err(Refusal::file(path, fault));
        }
        let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
        if is_malformed {
            let fault = format!("this starts as {}, but does not go on that way", encoding.name());
            return Err(Refusal::file(path, fault));
        }
        Ok(Self { text: text.into(), encoding, strays: Vec::new() })
    }

    fn into_plain(self) -> String {
        let mut text = self.text;
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
    }

    /// Another text with the same comments, saved in the same way.
    pub(crate) fn bytes_of(&self, text: &str) -> Vec<u8> {
        // encoding_rs reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else if self.strays.is_empty() {
            self.encoding.encode(text).0.into()
        } else {
            stray_bytes::unmark(text, &self.strays)
        }
    }
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Refusal> {
    bytes_up_to(path, LARGEST_FILE_IN_MIB)
}

fn bytes_up_to(path: &Path, mebibytes: u64) -> Result<Vec<u8>, Refusal> {
    let unreadable = |error| Refusal::unreadable(path, &error);
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Refusal::file(path, "this is not a regular file"));
    }
    require_modest(path, metadata.len(), mebibytes)?;
    fs::read(path).map_err(unreadable)
}

fn require_modest(path: &Path, size: u64, mebibytes: u64) -> Result<(), Refusal> {
    if size > mebibytes << 20 {
        return Err(Refusal::file(path, format!("this is larger than {mebibytes} MiB")));
    }
    Ok(())
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding,
        // Source starts with an ASCII character, which in UTF-16 has one zero byte.
        (None, [1..=127, 0, ..]) => UTF_16LE,
        (None, [0, 1..=127, ..]) => UTF_16BE,
        (None, _) if str::from_utf8(bytes).is_ok() => UTF_8,
        (None, _) => WINDOWS_1252,
    }
}

/// Either reading of a file that is partly UTF-8 would change some of its text.
fn stray_byte_in_utf8(bytes: &[u8]) -> Option<String> {
    let proof = stray_bytes::proof_of_utf8(bytes)?;
    let first = bytes.utf8_chunks().next()?;
    let line = first.valid().replace("\r\n", "\n").matches(['\n', '\r']).count() + 1;
    Some(format!(
        "line {line} has the byte {:02X}, which is not UTF-8, though `{proof}` elsewhere is: \
         type that character again, and save the file as UTF-8",
        first.invalid().first()?
    ))
}
