//! A document through `sstc port`: the readers, the clauses, the phrases and the written modules.

#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::fuzz_target;
use sstc_port::{PhraseTable, read};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

thread_local! {
    static PHRASES: PhraseTable = PhraseTable::new(&[]).unwrap();
}

fuzz_target!(|bytes: &[u8]| {
    let bytes = if bytes.starts_with(b"<w:") { &docx(bytes) } else { bytes };
    let document = read::is_docx("clause", bytes).and_then(|is_docx| match is_docx {
        true => read::docx(bytes),
        false => Ok(read::text(&String::from_utf8_lossy(bytes))),
    });
    let ported = document.and_then(|it| PHRASES.with(|all| sstc_port::port(&it, "clause", all)));
    for module in ported.iter().flat_map(|it| &it.modules) {
        let (_, errors) = sstc_syntax::parse(&module.text, sstc_syntax::Dialect::Sst);
        assert!(errors.is_empty(), "{errors:?} in\n{}", module.text);
        assert!(module.tally.ported <= module.tally.rows);
    }
});

/// Word's XML is packed here, since no change to a packed file would get past its checksum.
fn docx(xml: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    zip.start_file("word/document.xml", options).unwrap();
    zip.write_all(xml).unwrap();
    zip.finish().unwrap().into_inner()
}
