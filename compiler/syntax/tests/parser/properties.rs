//! Whatever is done to a source, parsing ends, loses no error, and points inside the text.
//! If it still parses, it can be formatted, and a second formatting changes nothing.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use sstc_syntax::{Dialect, format, parse, parse_expression};

const SAMPLES: &[&str] = &[
    include_str!("valid/declarative.sst"),
    include_str!("valid/definitions.ttcn"),
    include_str!("valid/statements.ttcn"),
    include_str!("valid/types.ttcn"),
    include_str!("valid/unsupported.ttcn"),
    include_str!("broken/half_typed.sst"),
    include_str!("broken/missing_braces.ttcn"),
    include_str!("broken/missing_open_braces.sst"),
    include_str!("broken/members.sst"),
    include_str!("broken/groups.ttcn"),
];

const EXPRESSIONS: &str = include_str!("expressions.txt");

fn check(text: &str, dialect: Dialect) {
    let (file, errors) = parse(text, dialect);
    assert!(!errors.is_empty() || !format!("{file:?}").contains("Invalid"), "no error in:\n{text}");
    let items = file.modules.iter().flat_map(|module| &module.items);
    let spans = items.map(|item| item.definition.span.shifted(item.offset));
    for span in spans.chain(errors.iter().map(|error| error.span)).chain(file.comments.clone()) {
        assert!(text.get(span.range()).is_some(), "{span:?} is not in:\n{text}");
    }
    match format(text, dialect) {
        Ok(formatted) => {
            let visible = |text: &str| text.replace(char::is_whitespace, "");
            assert_eq!(visible(&formatted), visible(text));
            assert_eq!(format(&formatted, dialect).as_ref(), Ok(&formatted), "from:\n{text}");
        }
        Err(refusal) => assert_eq!(refusal, errors, "in:\n{text}"),
    }
}

/// Words, and every other character alone.
fn pieces(text: &str) -> Vec<&str> {
    let mut rest = text;
    let pieces = std::iter::from_fn(|| {
        let word = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
        let piece;
        (piece, rest) = rest.split_at(word.max(rest.chars().next()?.len_utf8()));
        Some(piece)
    });
    pieces.collect()
}

/// Where to cut, how many pieces, and where to take others from, and how many.
type Edit = (Index, usize, Index, usize);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    prop::collection::vec((any::<Index>(), 0..4_usize, any::<Index>(), 0..4_usize), 1..4)
}

fn mutated(text: &str, edits: &[Edit]) -> String {
    let stock = [pieces(text), pieces(EXPRESSIONS)].concat();
    let mut text = pieces(text);
    for (place, cut, source, added) in edits {
        let place = place.index(text.len() + 1);
        let added = stock[source.index(stock.len())..].iter().take(*added).copied();
        text.splice(place..text.len().min(place + cut), added);
    }
    text.concat()
}

/// Which spaces to replace, and with what.
fn respacings() -> impl Strategy<Value = Vec<(Index, &'static str)>> {
    const GAPS: &[&str] = &["\n", "\r\n\r\n\t", "   ", " /* a */ ", " // b\n", " /* c\n */ "];
    prop::collection::vec((any::<Index>(), select(GAPS)), 1..40)
}

fn respaced(text: &str, changes: &[(Index, &'static str)]) -> String {
    let mut text = pieces(text);
    let spaces: Vec<usize> = (0..text.len()).filter(|index| text[*index] == " ").collect();
    for (place, gap) in changes {
        text[*place.get(&spaces)] = gap;
    }
    text.concat()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn truncated_files(sample in select(SAMPLES), end in any::<Index>()) {
        check(&sample[..sample.floor_char_boundary(end.index(sample.len()))], Dialect::Sst);
    }

    #[test]
    fn mutated_files(sample in select(SAMPLES), edits in edits()) {
        let text = mutated(sample, &edits);
        check(&text, Dialect::Sst);
        check(&text, Dialect::Ttcn);
    }

    #[test]
    fn respaced_files(sample in select(&SAMPLES[..5]), changes in respacings()) {
        check(&respaced(sample, &changes), Dialect::Sst);
    }

    #[test]
    fn mutated_expressions(line in select(EXPRESSIONS.lines().collect::<Vec<_>>()), edits in edits()) {
        let text = mutated(line, &edits);
        check(&format!("module m {{ control {{ x := {text} }} }}"), Dialect::Sst);
        match parse_expression(&text, Dialect::Sst) {
            Ok(expr) => assert!(!format!("{expr:?}").contains("Invalid"), "no error in: {text}"),
            Err(error) => assert!(text.get(error.span.range()).is_some()),
        }
    }
}
