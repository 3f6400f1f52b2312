//! From URIs to paths and back. Clients differ in what they escape, so only paths are compared.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

const ESCAPED_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

const NEVER_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// `None` for a document that is no file, such as one that has never been saved.
pub(crate) fn to_path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.as_str().eq_ignore_ascii_case("file"))?;
    let path = percent_decode_str(uri.path().as_str()).decode_utf8_lossy();
    let host = uri.authority().map_or("", |authority| authority.as_str());
    Some(PathBuf::from(match (host, path.as_bytes()) {
        ("" | "localhost", [b'/', drive, b':', ..]) => {
            let root = if cfg!(windows) { "" } else { "/" };
            format!("{root}{}{}", drive.to_ascii_lowercase() as char, &path[2..])
        }
        ("" | "localhost", _) => path.into_owned(),
        _ => format!("//{host}{path}"),
    }))
}

pub(crate) fn from_path(path: &Path) -> Uri {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let path = percent_encode(path.trim_start_matches('/').as_bytes(), ESCAPED_IN_PATH);
    format!("file:///{path}").parse().expect("all that a URI cannot hold is escaped")
}

/// Escapes what a client should have escaped in the URIs of a message.
pub(crate) fn mend_all(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(mend_all),
        Value::Object(fields) => {
            for (key, value) in fields {
                match value {
                    Value::String(uri) if key == "uri" || key == "rootUri" => {
                        *uri = percent_encode(uri.as_bytes(), NEVER_IN_URI).to_string();
                    }
                    _ => mend_all(value),
                }
            }
        }
        _ => {}
    }
}
