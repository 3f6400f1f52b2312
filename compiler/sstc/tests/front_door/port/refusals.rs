//! What cannot be ported is refused with its cause, and nothing is written.

use super::{EXAMPLES, Ported, docx};
use crate::harness::Scratch;

const BODY: &str = "word/document.xml";

/// Writes another unpacked size into both headers of an archive's only entry.
fn claiming(size: u32, mut archive: Vec<u8>) -> Vec<u8> {
    let directory = archive.windows(4).rposition(|it| it == b"PK\x01\x02").expect("a directory");
    for offset in [22, directory + 24] {
        archive[offset..offset + 4].copy_from_slice(&size.to_le_bytes());
    }
    archive
}

#[test]
fn a_file_that_cannot_be_ported_is_refused() {
    let large = docx::archive(BODY, &vec![b' '; (64 << 20) + 1]);
    let sound = docx::archive(BODY, b"<document><body/></document>");
    let files = [
        ("prose.txt", b"11.1\nA title\n\nNo table follows.\n".to_vec()),
        ("empty.txt", Vec::new()),
        ("blank.docx", sound.clone()),
        ("old.doc", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1".to_vec()),
        ("cut.docx", sound[..sound.len() / 2].to_vec()),
        ("text.docx", b"Step\tMessage".to_vec()),
        ("sheet.docx", docx::archive("xl/workbook.xml", b"<workbook/>")),
        ("unclosed.docx", docx::archive(BODY, b"<document><body>")),
        ("entity.docx", docx::archive(BODY, b"<document>&laughs;</document>")),
        ("large.docx", large.clone()),
        ("understated.docx", claiming(100, large)),
    ];
    let refusals = files.map(|(name, bytes)| {
        let Ported { scratch, outcome } = Ported::file(name, &bytes);
        assert_eq!(outcome.status, Some(2), "{outcome}");
        assert!(!scratch.path().join("out").exists());
        outcome.stderr
    });
    insta::assert_snapshot!(refusals.concat());
}

#[test]
fn a_clause_that_is_given_twice_is_refused() {
    let scratch = Scratch::with(&[("a.txt", EXAMPLES[0].text), ("b.txt", EXAMPLES[0].text)]);
    let outcome = scratch.sstc("port a.txt b.txt --out out");
    assert_eq!(outcome.stderr, "error: b.txt: clause 90.1 is given twice\n");
}

#[test]
fn a_faulty_phrase_file_is_refused_with_its_line() {
    let refusals = [
        "[[action]\n",
        "\n[[action]]\nsay = ['x']",
        "\n\n[[action]]\nsays = ['(x']",
        "[[action]]\nsays = ['x?']",
        "[[action]]\nsays = ['<tester> rests']",
        "[[action]]\nsays = ['rest']\ndo = 'quiet {duration}'",
        "[[action]]\nsays = ['rest']\neffect = 'rests'",
        "[[comment]]\nsays = ['x']\ndo = 'stop'",
        "[[comment]]\nsays = ['x']\nis = 'TEA REQUEST'",
        "[words]\nx = '<x>'\n[[action]]\nsays = ['<x>']",
        "[words]\nss = ''",
        "[words]\n\nss = '(the tester'",
        "[wordings.SmCause]\ntired = 'x'",
        "[[initial]]\nsays = ['one cell']\nrequires = 'has_wings'",
    ]
    .map(|phrases| {
        let scratch = Scratch::with(&[("a.txt", EXAMPLES[0].text), ("own.toml", phrases)]);
        let outcome = scratch.sstc("port a.txt --out out --phrases own.toml");
        assert_eq!(outcome.status, Some(2), "{phrases}\n{outcome}");
        outcome.stderr
    });
    insta::assert_snapshot!(refusals.concat());
}
