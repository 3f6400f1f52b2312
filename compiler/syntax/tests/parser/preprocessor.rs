//! What macros and conditions come to, and what holds for any text at all.

use std::time::{Duration, Instant};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use sstc_syntax::preprocess::{Expansion, Input, preprocess};
use sstc_syntax::{Dialect, Span, format_preprocessed, lexemes};

const INCLUDED: &str = "#ifndef GUARD\n#define GUARD \\\n 1\nconst integer i := 1;\n#endif";

fn expand(text: &str) -> Expansion {
    let included = Input { file: 1, path: "i", text: INCLUDED };
    preprocess(Input { file: 0, path: "m.ttcnpp", text }, &[], &|include| {
        Some(included).filter(|_| include.name == "i").ok_or_else(|| "absent".to_owned())
    })
}

fn expanded(text: &str) -> String {
    let expansion = expand(text);
    assert_eq!(expansion.faults, [], "in:\n{text}");
    expansion.text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn macros_are_replaced_as_in_c() {
    for (text, expected) in [
        ("#define A B\n#define B A x\nA B", "A x B x"),
        ("#define F(x) [x]\n#define G F\nG(1) G + F\n(2)", "[1] F + [2]"),
        ("#define F(x) x F\nF(1)(2)", "1 F(2)"),
        ("#define I(x) x\n#define A I(A) b\nI(A)", "A b"),
        ("#define F(a, b) b a\nF((1, 2), ) F(, \",\")", "(1, 2) \",\""),
        ("#define C(a, b, c) a ## b ## c\nC(x, , 1) C(, , ) C(, y, ) C(1, ., 5)", "x1 y 1.5"),
        ("#define N 1\n#define C(a) a ## N N ## a a\nC(N)", "NN NN 1"),
        ("#define S(x) #x\nS( a  /* b */ \"\\n\" 'c' ) S()", r#""a \"\\n\" 'c'" """#),
        ("#define V(a, rest...) a: rest\nV(1) V(1, 2, 3)", "1: 1: 2, 3"),
        ("#define V(a, ...) a __VA_OPT__(and (__VA_ARGS__))\nV(1) V(1, 2)", "1 1 and (2)"),
        ("#define F(x) x\nF(a)b -F(>) /F(/)", "a b - > / /"),
        ("#define F(x) x\nF(\n#ifdef F\n1\n#else\n2\n#endif\n)", "1"),
        ("#define O 1\n#define AB 2\n'AB'O \"AB\"\"O\n#if\" AB..O", "'AB'O \"AB\"\"O #if\" 2..1"),
        ("#def\\\nine A 1 /* a\nb */ + 2 // c \\\n d\nA\\ \r\n+ __LINE__", "1 + 2+ 6"),
        ("#define L __LINE__\n#define F(x) x L\nF(\nL) __COUNTER__ __COUNTER__", "4 3 0 1"),
        ("#define NAME \"i\"\n#include NAME\n#include <i>\nGUARD", "const integer i := 1; 1"),
        ("#if 0\n\"\n#if (\n#else\n#what\n#endif\n#elifndef A\nb\n#endif A", "b"),
    ] {
        assert_eq!(expanded(text), expected, "in:\n{text}");
    }
}

#[test]
fn conditions_are_those_of_c() {
    for condition in [
        "1 + 2 * 3 - 8 / 4 % 3 == 5",
        "(1 | 6 ^ 3 & 2) == 5 && 1 << 2 + 1 == 8 && -8 >> 1 == -4",
        "-7 / 2 == -3 && -7 % 2 == -1 && ~0 == -1 && !5 == 0 && +1",
        "-1 > 0U && -1 < 0LL && (1 ? -1 : 0u) > 0 && 0xFFFFFFFFFFFFFFFF / 2 > 0",
        "0b101 == 5 && 017 == 15 && '\\n' == 10 && 3 > 2 > 0 && 2 <= 2 != 2 >= 3",
        "1 || 1 / 0",
        "!(0 && 1 % 0) && (0 ? 1 : 0 ? 2 : 3) == 3",
        "HAS && defined(HAS) && !defined true && !true",
    ] {
        let text = |sign| format!("#define HAS defined HAS\n#if {sign}({condition})\nyes\n#endif");
        assert_eq!([expanded(&text("")), expanded(&text("!"))], ["yes", ""], "{condition}");
    }
}

#[test]
fn long_files_of_faults_take_linear_time() {
    for line in ["\\\"\n", "#error\n", "#if 1\n", "#if 0\n", "F\n", "F(\n", "'\n", "\\\n"] {
        let started = Instant::now();
        expand(&format!("#define F(x) x\n{}", line.repeat(100_000)));
        assert!(started.elapsed() < Duration::from_secs(20), "{line:?}");
    }
}

const SCRAPS: &[&str] = &[
    "\n#define A ",
    "\n#define F(x, y) ",
    "\n#define V(...) ",
    "\n#undef A",
    "\n#if ",
    "\n#elif ",
    "\n#ifdef A",
    "\n#else",
    "\n#endif",
    "\n#include \"i\"",
    "\n#line ",
    "A",
    "F(",
    "V(",
    "x",
    "y",
    "__VA_ARGS__",
    "__VA_OPT__(",
    "__LINE__",
    "defined",
    "#",
    "##",
    "(",
    ")",
    ",",
    " ",
    "\n",
    "\r",
    "\\\n",
    "\\",
    "\"",
    "'",
    "'AB'O",
    "/*",
    "*/",
    "//",
    "0",
    "64",
    "-",
    "<<",
    "/",
    "?",
    ":",
    "é",
];

/// Each can stand among the statements of a function.
const STATEMENTS: &[&str] = &[
    "\n",
    "\r\n",
    "  ",
    "\t",
    "NONE ",
    " ",
    "log( ONE+1 ) ;",
    "f ARGUMENTS;",
    "LOG( a,  b );",
    "LOG(\na);",
    "if(ONE>0){\nb:=__LINE__ }",
    "a:=\\\n  1;",
    "// a \\\n b\n",
    "/* a\n  b */",
    "\n#if 0\n  ' x\n#endif\n",
    "\n #ifdef ONE\nlog(1 );\n#endif\n",
    "\n#include \"i\"\n",
];

fn tokens(text: &str) -> Vec<&str> {
    lexemes(text, Dialect::Ttcn).iter().map(|lexeme| &text[lexeme.span.range()]).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_place_is_in_its_file(scraps in prop::collection::vec(select(SCRAPS), 0..40)) {
        let text = scraps.concat();
        let (expansion, files) = (expand(&text), [text.as_str(), INCLUDED]);
        let mut places = Vec::from_iter(expansion.faults.iter().map(|fault| fault.place));
        for lexeme in lexemes(&expansion.text, Dialect::Ttcn) {
            places.push(expansion.map.written(lexeme.span));
            places.push(expansion.map.written(Span::new(lexeme.span.start, expansion.text.len() as u32)));
            if let Some(place) = expansion.map.spelt(lexeme.span) {
                let written = &files[place.file as usize][place.span.range()];
                prop_assert_eq!(written, &expansion.text[lexeme.span.range()]);
            }
        }
        for place in places.iter().chain(&expansion.inactive) {
            prop_assert!(files[place.file as usize].get(place.span.range()).is_some());
        }
    }

    #[test]
    fn formatting_keeps_the_meaning_and_is_idempotent(
        statements in prop::collection::vec(select(STATEMENTS), 0..12),
        is_fragment: bool,
    ) {
        let macros = "#define NONE\n#define ONE 1\n#define ARGUMENTS (1)\n#define LOG(...) log(#__VA_ARGS__)\n";
        let (head, tail) = if is_fragment { ("", "") } else { ("module m{function f(){", "}}") };
        let text = format!("{macros}{head}{}{tail}", statements.concat());
        let format = |text: &str| format_preprocessed(text, &expand(text), is_fragment).unwrap();
        let once = format(&text);
        let (before, after) = (expand(&text), expand(&once));
        prop_assert_eq!(tokens(&before.text), tokens(&after.text));
        prop_assert_eq!(format(&once), once);
    }
}
