//! ASN.1 modules as sources, and their codecs in programs and on the command line.

use std::io::Write;
use std::path::PathBuf;
use std::process::Stdio;

use sstc_check::{Database, FileId, Source};

use crate::harness::{ENGINES, Outcome, command, root, sstc};

fn folder() -> PathBuf {
    root().join("compiler/sstc/tests/asn1")
}

fn coding(verb: &str, ty: &str, encoding: &str, input: &str) -> Outcome {
    let ty = format!("Shapes.{ty}");
    let mut arguments = vec![verb, "--from", "Shapes.asn", "--type", &ty, "--encoding", encoding];
    arguments.extend((verb == "decode").then_some("-"));
    let mut command = command(&folder(), &arguments);
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap().into()
}

fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => folder(), prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

#[test]
fn programs_code_asn1_values_on_both_engines() {
    for engine in ENGINES {
        let arguments =
            ["run", "--engine", engine, "--format", "json", "Shapes.asn", "coding.ttcn"];
        let outcome = sstc(&folder(), &arguments);
        assert_eq!((outcome.status, outcome.verdicts().len()), (Some(0), 6), "{outcome}");
    }
}

#[test]
fn errors_point_into_the_asn1_file() {
    assert_snapshot("Faulty.asn", &sstc(&folder(), &["check", "Faulty.asn"]).to_string());
}

#[test]
fn what_is_decoded_encodes_to_the_same_octets() {
    for (ty, encoding, octets) in [
        ("Message", "aper", "400101206302abcd"),
        ("Message", "ber", "300a3008800163a1030101ff"),
        ("Old", "uper", "901c0c0b46900500"),
        ("Old", "der", "3006800103890100"),
        ("OldChoice", "aper", "80020107"),
        ("OldColour", "uper", "82"),
    ] {
        let decoded = coding("decode", ty, encoding, octets);
        let encoded = coding("encode", ty, encoding, &decoded.stdout);
        assert_eq!(encoded.stdout.trim(), octets, "{decoded}\n{encoded}");
    }
}

#[test]
fn faults_name_the_field_and_the_offset() {
    let cases = [
        ("decode", "Message", "aper", "400101"),
        ("decode", "Message", "aper", "000101f0"),
        ("decode", "Message", "aper", "0001022000"),
        ("decode", "Old", "ber", "3003810103"),
        ("decode", "Old", "der", "30808001030000"),
        ("decode", "Blob", "ber", "0484ffffffff00"),
        ("decode", "Nothings", "uper", &"c4".repeat(100)),
        ("decode", "Absent", "uper", "00"),
        ("decode", "Old", "raw", "00"),
        ("encode", "Old", "uper", "{ 10 }"),
        ("encode", "New", "uper", "{ level := 1, b := NULL }"),
        ("encode", "Message", "aper", "{ { 2, { level := 1 } } }"),
    ];
    let shown = cases.map(|(verb, ty, encoding, input)| {
        let outcome = coding(verb, ty, encoding, input);
        format!("{verb} {ty} {encoding} {input:.30}: {:?}\n{}", outcome.status, outcome.stderr)
    });
    assert_snapshot("faults", &shown.join("\n"));
    for (encoding, octets) in [("uper", "01".repeat(9999)), ("ber", "3080a080".repeat(9999))] {
        let outcome = coding("decode", "Tree", encoding, &octets);
        assert!(outcome.status == Some(1) && outcome.stderr.contains("128"), "{outcome}");
    }
}

#[test]
fn the_editor_follows_an_import() {
    let asn1 = "A DEFINITIONS ::= BEGIN Cell-Info ::= SEQUENCE { cell-id INTEGER } END";
    let user = "module m { import from A all; function f(Cell_Info c) { log(c.cell_id) } }";
    let source = |(path, text): (&str, &str)| Source { path: path.into(), text: text.into() };
    let db = Database::new([("a.asn", asn1), ("m.ttcn", user)].map(source).into());
    let offset = |name| user.find(name).unwrap() as u32 + 1;
    for (name, written) in [("Cell_Info", "Cell-Info"), ("cell_id", "cell-id")] {
        let place = db.definition(FileId(1), offset(name)).unwrap();
        assert_eq!((place.file, &asn1[place.span.range()]), (FileId(0), written));
        assert!(db.hover(FileId(1), offset(name)).unwrap().declaration.contains("cell-id INTEGER"));
        assert!(format!("{:?}", db.completions(FileId(1), offset(name))).contains(name));
    }
}
