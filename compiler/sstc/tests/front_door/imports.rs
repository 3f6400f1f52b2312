//! The rules for modules and imports that Titan waives, with and without `--strict`.

use crate::harness::Scratch;

const LIBRARY: &str = "module library {
  group left { group inner { const integer a := 1 } const integer b := 2 }
  group right { group inner { const integer c := 3 } }
  const integer d := 4;
  function f() { while (true) { break } }
}
module other {}";

#[test]
fn strict_refuses_what_the_standard_forbids() {
    let cases = [
        "type component m {}",
        "import from library all; const integer library := 1",
        "import from library -> other all; import from other all",
        "import from library -> m all",
        "group g {} group h { group g {} } group g {}",
        "import from library all except { const a; const b }",
        "import from library all except { const all except a }",
        "import from library all except { import all }",
        "import from library { const d except { const a } }",
        "import from library { const other.d }",
        "import from library { const library.d }",
        "import from library { import other }",
        "import from library { group inner }",
        "import from library { group right.left }",
        "import from library { group left except { const c } }",
        "import from library { group left except { group right } }",
        "import from library { group left except { group inner } } const integer n := b",
        "import from library { group left.inner } const integer n := a + c",
        "import from library all except { group left.inner } const integer n := a + c",
        "import from library language \"TTCN-3:2005\" all",
        "import from library language \"TTCN-3:2010\" all",
    ];
    let mut shown = String::new();
    for case in cases {
        let scratch =
            Scratch::with(&[("m.ttcn", &format!("module m {{ {case} }}")), ("l.ttcn", LIBRARY)]);
        shown += &format!("{case}\n");
        for (mode, command) in
            [("usual ", "check --format json"), ("strict", "check --strict --format json")]
        {
            for it in scratch.sstc(command).events("diagnostic") {
                let [severity, message] =
                    ["severity", "message"].map(|key| it[key].as_str().unwrap());
                shown += &format!("  {mode} {severity}: {message}\n");
            }
        }
    }
    insta::assert_snapshot!(shown);
}
