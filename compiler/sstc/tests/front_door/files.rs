//! Source files as people save and arrange them.

use crate::harness::Scratch;

const GREETING: &str = "module greeting {
  type component C {}
  testcase hello() runs on C {
    var universal charstring text := \"Grüße €\";
    setverdict(fail, text);
  }
}
";

#[test]
fn every_encoding_gives_the_same_report() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{GREETING}");
    let forms: [Vec<u8>; 7] = [
        marked.clone().into(),
        GREETING.replace('\n', "\r\n").into(),
        GREETING.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(GREETING, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(GREETING).0.into(),
    ];
    let scratch = Scratch::with(&[("greeting.sst", GREETING)]);
    let clean = scratch.sstc("run greeting.sst -v");
    assert!(clean.stdout.contains("Grüße €"), "{clean}");
    for bytes in forms {
        scratch.write("greeting.sst", &bytes);
        assert_eq!(scratch.sstc("run greeting.sst -v"), clean);
    }
}

#[test]
fn a_file_is_found_once_whatever_its_extension_and_however_it_is_named() {
    let scratch = Scratch::with(&[("é/GREETING.TTCN3", GREETING), ("é/.backup/old.sst", GREETING)]);
    let outcome = scratch.sstc("run é é/../é/GREETING.TTCN3 . --format json");
    assert_eq!(outcome.verdicts(), ["hello fail"]);
}

#[test]
#[cfg(unix)]
fn links_that_loop_or_lead_nowhere_are_harmless() {
    let scratch = Scratch::with(&[("suite/greeting.sst", GREETING)]);
    for (link, target) in [("up", ".."), ("here", "."), ("itself", "itself"), ("gone", "nowhere")] {
        std::os::unix::fs::symlink(target, scratch.path().join("suite").join(link)).unwrap();
    }
    assert_eq!(scratch.sstc("run suite --format json").verdicts(), ["hello fail"]);
}
