//! Source and configuration files as people save and arrange them.

use crate::harness::{Scratch, sstc};

const GREETING: &str = "module greeting {
  type component C {}
  modulepar universal charstring name := \"\";
  testcase hello() runs on C {
    var universal charstring text := \"Grüße € „Gruß“ \";
    setverdict(fail, text & name);
  }
}
";

const CONFIG: &str = "[MODULE_PARAMETERS]
  // The line ends here.
  name := \"Zoë\"
[EXECUTE]
  greeting.hello
";

fn saved_forms(clean: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{clean}");
    let unbreakable = clean.replace(" :=", "\u{a0}:=").replace("\n  ", "\n\u{a0}\u{a0}");
    let legacy = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into();
    vec![
        marked.clone().into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.trim_end().into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        legacy(clean),
        legacy(&unbreakable),
        unbreakable.into(),
    ]
}

/// The verdict of a run with the configuration, which has the test's text and its place.
fn verdict(scratch: &Scratch, source: &str, config: &str) -> serde_json::Value {
    let outcome = sstc(scratch.path(), &["run", source, "--config", config, "--format=json"]);
    outcome.events("verdict").pop().unwrap_or_else(|| panic!("{outcome}"))
}

#[test]
fn source_and_configuration_mean_the_same_however_they_are_saved() {
    for source in ["a.sst", "a.ttcn"] {
        let scratch = Scratch::with(&[(source, GREETING), ("a.cfg", CONFIG)]);
        let clean = verdict(&scratch, source, "a.cfg");
        assert!(clean["reason"].as_str().is_some_and(|it| it.contains("Grüße € „Gruß“ Zoë")));
        for (program, config) in saved_forms(GREETING).iter().zip(saved_forms(CONFIG)) {
            scratch.write(source, program);
            scratch.write("a.cfg", &config);
            assert_eq!(verdict(&scratch, source, "a.cfg"), clean);
        }
    }
}

#[test]
fn paths_may_have_spaces_accents_and_capitals() {
    for source in ["Mes données/GRÜSSE 1.SST", "Mes données/Grüsse 1.TTCN"] {
        let scratch = Scratch::with(&[
            (source, GREETING),
            ("Mes données/À moi.CFG", "[INCLUDE]\n\"à part/Zoë 2.cfg\""),
            ("Mes données/à part/Zoë 2.cfg", CONFIG),
        ]);
        for path in [source, "Mes données"] {
            let reason = &verdict(&scratch, path, "Mes données/À moi.CFG")["reason"];
            assert!(reason.as_str().is_some_and(|it| it.contains("Zoë")), "{reason}");
        }
    }
}

#[test]
fn curly_quotes_are_named() {
    let curly = |text: &str| text.replacen('"', "“", 1).replacen('"', "”", 1);
    for (source, config) in [(curly(GREETING), CONFIG.into()), (GREETING.into(), curly(CONFIG))] {
        let scratch = Scratch::with(&[("a.sst", &source), ("a.cfg", &config)]);
        let outcome = scratch.sstc("run a.sst --config a.cfg");
        assert!(outcome.status == Some(2) && outcome.stderr.contains("curly quotes"), "{outcome}");
    }
}

/// Comments that are not UTF-8. The last byte of the last two is that of a backslash.
fn foreign_comments() -> [Vec<u8>; 5] {
    let saved = |encoding: &'static encoding_rs::Encoding, text| encoding.encode(text).0.to_vec();
    [
        b"// Caf\xE9 \xFF".to_vec(),
        saved(encoding_rs::GBK, "/* 目录的测试 */ // 使用TCP连接"),
        saved(encoding_rs::SHIFT_JIS, "/** ｶﾅ テスト */ // 試験の結果"),
        saved(encoding_rs::SHIFT_JIS, "// ID表"),
        b"// \xB2\xE2\xCA\xD4\xD5\x5C".to_vec(),
    ]
}

/// The text with the comment on a line of its own before each line that has `:=`.
fn commented(text: &str, comment: &[u8]) -> Vec<u8> {
    let with_comment = |line: &str| match line.contains(":=") {
        true => [
            &line.as_bytes()[..line.len() - line.trim_start().len()],
            comment,
            b"\n",
            line.as_bytes(),
        ]
        .concat(),
        false => line.into(),
    };
    text.split_inclusive('\n').flat_map(with_comment).collect()
}

#[test]
fn comments_may_be_in_any_encoding_and_formatting_keeps_them() {
    let ascii = |text: &str| text.replace(|it: char| !it.is_ascii(), "_");
    for (program, config) in [(GREETING.into(), CONFIG.into()), (ascii(GREETING), ascii(CONFIG))] {
        let scratch = Scratch::with(&[("a.ttcnpp", &program), ("a.cfg", &config)]);
        let clean = verdict(&scratch, "a.ttcnpp", "a.cfg")["reason"].take();
        for comment in foreign_comments() {
            scratch.write("a.cfg", &commented(&config, &comment));
            for source in ["a.ttcn", "a.ttcnpp"] {
                scratch.write(source, &commented(&program.replace("name :=", "name:="), &comment));
                assert_eq!(verdict(&scratch, source, "a.cfg")["reason"], clean);
                assert_eq!(scratch.sstc(&format!("fmt {source}")).status, Some(0));
                let formatted = std::fs::read(scratch.path().join(source)).unwrap();
                assert_eq!(formatted, commented(&program, &comment));
            }
        }
    }
}

#[test]
fn a_text_in_another_encoding_is_named_and_hides_nothing() {
    let module = |name: &str, text: &[u8], more: &str| {
        let head = format!("module {name} {{\n  const universal charstring c := \"a ");
        [head.as_bytes(), text, b"\"", more.as_bytes(), b"\n}"].concat()
    };
    let scratch =
        Scratch::with(&[("d.ttcn", "module d { import from a all; const integer n := x }")]);
    scratch.write("a.ttcn", &module("a", b"\xE9", " // \u{e9}"));
    scratch.write("b.ttcn", &module("b", &encoding_rs::GBK.encode("测试").0, ""));
    scratch.write("c.ttcn", &module("c", &encoding_rs::SHIFT_JIS.encode("テスト表").0, ""));
    scratch.write("e.cfg", b"[MODULE_PARAMETERS] # \xC3\xA9\nname := \"\xE9\"");
    insta::assert_snapshot!(scratch.sstc("check . --config e.cfg"));
}

#[test]
fn western_texts_are_not_taken_for_another_encoding() {
    for text in ["él", "Grüße", "élévation", "Café\\n", "20 °C", "“Hi”", "ação", "à\\n"]
    {
        let source = format!("module m {{ const universal charstring c := \"{text}\" }}");
        let scratch = Scratch::with(&[]);
        scratch.write("m.ttcn", &encoding_rs::WINDOWS_1252.encode(&source).0);
        assert_eq!(scratch.sstc("check").status, Some(0), "{text}");
    }
}

#[test]
fn a_file_is_found_once_whatever_its_extension_and_however_it_is_named() {
    let scratch = Scratch::with(&[("é/GREETING.TTCN3", GREETING), ("é/.backup/old.sst", GREETING)]);
    let outcome = scratch.sstc("run é é/../é/GREETING.TTCN3 . --format json");
    assert_eq!(outcome.verdicts(), ["hello fail"]);
}

#[test]
fn links_that_loop_or_lead_nowhere_are_harmless() {
    let scratch = Scratch::with(&[("suite/greeting.sst", GREETING)]);
    for (link, target) in [("up", ".."), ("here", "."), ("itself", "itself"), ("gone", "nowhere")] {
        std::os::unix::fs::symlink(target, scratch.path().join("suite").join(link)).unwrap();
    }
    assert_eq!(scratch.sstc("run suite --format json").verdicts(), ["hello fail"]);
}

#[test]
fn a_source_file_whose_link_is_broken_is_missed_aloud() {
    let scratch = Scratch::with(&[("greeting.sst", GREETING)]);
    for link in ["moved.sst", ".#greeting.sst"] {
        std::os::unix::fs::symlink("nowhere", scratch.path().join(link)).unwrap();
    }
    let warning = "warning: ./moved.sst: this link leads to no file, and is passed over\n";
    assert_eq!(scratch.sstc("list").stderr, warning);
}
