//! `sstc decode`, `sstc encode` and `sstc tft`.

use std::fs::File;

use insta::assert_snapshot;

use crate::harness::{Outcome, Scratch, command, root, sstc};

const STATUS: &str = "// SM STATUS
SmStatus:{ ti := { flag := 0, number := 0 }, cause := invalid_ti /* 81 */ }
";
/// UDP from 192.0.2.1:7 to 198.51.100.9:53.
const PACKET: &str = "4500001c00000000401100 00c0000201c6336409 0007003500080000";

fn run(arguments: &[&str]) -> Outcome {
    sstc(&root(), arguments)
}

fn fed(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let scratch = Scratch::with(&[]);
    scratch.write("input", input.as_ref());
    let input = File::open(scratch.path().join("input")).expect("it was just written");
    command(scratch.path(), arguments).stdin(input).output().expect("sstc starts").into()
}

/// Each command line, and what comes of it.
fn transcript(lines: &[&str]) -> String {
    let entry = |line: &&str| {
        let expanded = line.replace("PACKET", &PACKET.replace(' ', ""));
        format!("$ sstc {line}\n{}\n\n", run(&expanded.split(' ').collect::<Vec<_>>()))
    };
    lines.iter().map(entry).collect()
}

#[test]
fn hex_is_read_as_people_paste_it() {
    let forms = [
        "0a5551",
        " 0A 55\t51\n",
        "0a:55:51",
        "0a-55-51",
        "0a5\r\n551",
        "0X0A5551",
        "0x0a 0x55 0x51",
        "{ 0xa, 0x55, 0x51 }",
        "'0A 5551'O",
        "0A5551O",
        "0a\u{a0}55\u{a0}51",
    ];
    for form in forms {
        assert_eq!(run(&["decode", "--uplink", form]).stdout, STATUS, "{form:?}");
    }
    assert_eq!(run(&["decode", "0a", "55", "51", "--uplink"]).stdout, STATUS);
    assert_eq!(fed(&["decode", "--uplink", "-"], "\u{feff}0a55\n51\n").stdout, STATUS);
}

#[test]
fn decoding_says_what_is_wrong_or_ignored() {
    assert_snapshot!(transcript(&[
        "decode --downlink 8a4804030e23621f",
        "decode --uplink 0a4402 0121",
        "decode --uplink 0a7f",
        "decode --uplink 0a5569 5101ee",
        "decode --uplink 0a4a 32f3",
        "decode --uplink 0a 5 551",
        "decode --uplink 0a555",
        "decode --uplink 0a55g1",
        "decode --uplink 0x",
    ]));
    assert_eq!(run(&["decode", "0a5551"]).status, Some(2));
    assert_eq!(run(&["decode", "--uplink", "--downlink", "0a5551"]).status, Some(2));
}

#[test]
fn what_decode_prints_encodes_to_the_same_octets() {
    let messages = [
        ("--uplink", "0806"),
        ("--downlink", "080601"),
        ("--uplink", "fa885569"),
        ("--uplink", "081608091010000000001f"),
        ("--uplink", "080c2705f4c00000013202000036022000"),
        // An APN with a quote, a backslash and control characters.
        ("--downlink", "0a44020121280605225c000a7f270180"),
        ("--downlink", "8a4804030323621f360b312101058000000199037f"),
    ];
    for (link, hex) in messages {
        let decoded = run(&["decode", link, hex]);
        let encoded = fed(&["encode", link], &decoded.stdout);
        assert_eq!(encoded.stdout, format!("{hex}\n"), "{decoded}\n{encoded}");
    }
}

#[test]
fn a_value_may_come_from_any_editor() {
    let windows = format!("\u{feff}{};\r\n", STATUS.trim_end().replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(fed(&["encode", "--uplink"], utf16).stdout, "0a5551\n");
}

#[test]
fn encoding_says_what_is_wrong() {
    let values = [
        "",
        "SmStatus:{ ti := { 0, 128 }, cause := invalid_ti }",
        "SmStatus:{ ti := { 0, 1 } }",
        "SmStatus:{\n  ti := { 0, 1 },\n  cause := invalid_tl\n}",
        "SmStatus:{ ti := { 0, 1 }, cause := ? }",
        "SmStatus:{ { 0, 1 }, invalid_ti } SmStatus",
        "ModifyPdpContextRequestFromUe:{ ti := { 0, 1 }, llc_sapi := 16 }",
        "AttachReject:{ cause := congestion }",
        "{ ti := { 0, 1 } }",
    ];
    let entry = |value| format!("{value}\n{}\n\n", fed(&["encode", "--uplink"], value));
    assert_snapshot!(values.map(entry).concat());
}

#[test]
fn routing_gives_the_nsapi_and_then_the_reasons() {
    assert_snapshot!(transcript(&[
        "tft --context 5 --context 6=21210903500035 --context 7=21220103500036 PACKET",
        "tft --context 5 --context 6=21110903500035 PACKET",
        "tft --context 6=212109023006 PACKET",
        "tft --context 5 --context 6=212109055100360035 PACKET",
        "tft --context 6=21210903500035 --context 7=21210903500035 PACKET",
        "tft --context 6=212109035000 PACKET",
        "tft --context 5 4500001c",
        "tft --context 5 --context 5 PACKET",
        "tft --context 4 PACKET",
    ]));
}
