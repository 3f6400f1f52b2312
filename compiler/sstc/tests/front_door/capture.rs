//! `--pcap`. That Wireshark reads the file is a step of CI.

use std::fs;

use sstc_runtime::trace::Octets;

use crate::harness::{Scratch, root, sstc};

/// Its UE answers with a cut message, and then with one that the test never takes.
const ROGUE: &str = "module rogue {
  import from ss all;
  type port Raw message { inout octetstring } with { encode \"TS 24.007\" }
  type component Rogue { port Raw nas }

  function answer() runs on Rogue {
    nas.receive;
    wait 1500ms;
    nas.send('0A55'O);
    nas.send('0A5551'O);
  }

  testcase cut() runs on SS {
    var Rogue ue := Rogue.create;
    connect(self:nas, ue:nas);
    ue.start(answer());
    step 1 send '8A7F'O on nas;
    step 2 expect SmStatus:?;
  }

  testcase user_data() runs on SS {
    connect(self:user_plane, self:user_plane);
    preamble { send '06 4500'O on user_plane; }
    setverdict(pass);
  }
}";

/// Each packet as `nanoseconds dissector flags octets comment`.
fn packets(mut file: &[u8]) -> Vec<String> {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |sum, &it| sum << 8 | usize::from(it));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end_matches('\0').to_owned();
    let mut packets = Vec::new();
    while !file.is_empty() {
        let block = file.split_off(..number(&file[4..8])).expect("the block is whole");
        assert_eq!(block[4..8], block[block.len() - 4..]);
        if number(&block[..4]) != 6 {
            continue;
        }
        let length = number(&block[20..24]);
        let (pdu, options) = (&block[28..][..length], &block[28 + length.next_multiple_of(4)..]);
        let (dissector, rest) = pdu[4..].split_at(number(&pdu[2..4]));
        let (time, comment) =
            (number(&block[12..20]), text(&options[4..][..number(&options[2..4])]));
        let (flags, octets) = (options[options.len() - 9], Octets(rest[12..].into()));
        packets.push(format!("{time} {} {flags} {octets} {comment}", text(dissector)));
    }
    packets
}

#[test]
fn a_failed_test_shows_and_captures_the_octets_that_do_not_decode() {
    let scratch = Scratch::with(&[("rogue.sst", ROGUE)]);
    let outcome = scratch.sstc("run rogue.sst --pcap out.pcapng --format json");
    assert_eq!(outcome.verdicts(), ["cut fail", "user_data pass"], "{outcome}");
    let verdict = &outcome.events("verdict")[0];
    assert_eq!(verdict["step"], "2");
    assert_eq!(verdict["evidence"]["message"]["octets"], "0A55");
    assert!(verdict["reason"].to_string().contains("SmStatus.cause at offset 2"), "{verdict}");
    assert_eq!(outcome, scratch.sstc("run rogue.sst --format json"));
    assert_eq!(
        packets(&fs::read(scratch.path().join("out.pcapng")).unwrap()),
        [
            "0 gsm_a_dtap 2 8A7F rogue.cut, step 1, at 0 s",
            "1500000000 gsm_a_dtap 1 0A55 rogue.cut, step 2, at 1.5 s",
            "1500000000 gsm_a_dtap 1 0A5551 rogue.cut, step 2, at 1.5 s",
            "1500000000 ip 2 4500 rogue.user_data, preamble, at 0 s, NSAPI 6",
        ]
    );
}

#[test]
fn the_capture_is_the_same_whatever_runs_the_tests() {
    let file = Scratch::with(&[]);
    let path = file.path().join("out.pcapng");
    let capture = |options: &[&str]| {
        let outcome =
            sstc(&root(), &[&["run", "specs", "--pcap", path.to_str().unwrap()], options].concat());
        assert_eq!(outcome.status, Some(0), "{outcome}");
        packets(&fs::read(&path).unwrap())
    };
    let reference = capture(&["--jobs", "1", "--engine", "interp"]);
    assert!(reference.len() > 100);
    assert_eq!(capture(&["--jobs", "8", "-vv"]), reference);
}

#[test]
fn a_run_that_cannot_start_leaves_files_alone() {
    let files = [("rogue.sst", ROGUE), ("broken.sst", "module"), ("old.pcapng", "old")];
    let scratch = Scratch::with(&files);
    for arguments in
        ["broken.sst --pcap old.pcapng", "rogue.sst --pcap no/out", "rogue.sst --pcap ."]
    {
        let outcome = scratch.sstc(&format!("run {arguments}"));
        assert_eq!((outcome.status, &*outcome.stdout), (Some(2), ""), "{outcome}");
    }
    assert_eq!(fs::read(scratch.path().join("old.pcapng")).unwrap(), b"old");
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), files.len());
}

#[test]
fn the_capture_of_a_flood_ends_at_its_limit_and_goes_on_with_the_next_test() {
    let flood = "module flood {
      type port Raw message { inout octetstring } with { encode \"IP\" }
      type component C { port Raw link }
      function exchange(integer count) runs on C {
        connect(self:link, self:link);
        for (var integer i := 0; i < count; i := i + 1) { link.send(int2oct(0, 60000)); link.receive; }
        setverdict(pass);
      }
      testcase many() runs on C { exchange(5000); }
      testcase one() runs on C { exchange(1); }
      control { execute(many()); execute(one()); }
    }";
    let scratch = Scratch::with(&[("flood.sst", flood)]);
    let outcome = scratch.sstc("run --pcap out --format json");
    assert_eq!(outcome.verdicts(), ["many pass", "one pass"], "{outcome}");
    let warning = "the capture has only the first 64 MiB of this test";
    assert_eq!(outcome.stdout.matches(warning).count(), 1, "{outcome}");
    let file = fs::read(scratch.path().join("out")).unwrap();
    assert!((63 << 20..65 << 20).contains(&file.len()), "{}", file.len());
    assert!(String::from_utf8_lossy(&file[file.len() - 100..]).contains("flood.one"));
}

#[test]
fn a_layout_names_its_dissector() {
    let source = include_str!("../programs/protocol/five_g.sst");
    let scratch = Scratch::with(&[("five_g.sst", source)]);
    scratch.sstc("run five_g.sst --test they_go_there_and_back --pcap out.pcapng");
    let packets = packets(&fs::read(scratch.path().join("out.pcapng")).unwrap());
    let starts: Vec<_> = packets.iter().filter_map(|it| it.split(" five_g").next()).collect();
    assert_eq!(starts, ["0 nas-5gs 2 7E0044037800020401", "0 nas-5gs 2 2E0501D62B"]);
}
