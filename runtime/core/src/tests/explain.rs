//! Why a value does not match.

use super::support::*;
use crate::Value;
use crate::matching::explain;
use crate::types::TypeId;
use crate::value::MatcherKind;

#[track_caller]
fn explains(ty: TypeId, [value, template]: [Value; 2], text: &str) {
    assert_eq!(explain(&TYPES, ty, &value, &template).unwrap().to_string(), text);
}

fn request(class: i64, filters: Value) -> Value {
    Value::record([Value::record(values![class, OMIT]), filters])
}

#[test]
fn the_first_field_that_differs_is_named() {
    assert_eq!(explain(&TYPES, REQUEST, &request(3, OMIT), &request(3, STAR)), None);
    let text = "qos.traffic_class: expected background, got interactive";
    explains(REQUEST, [request(3, OMIT), request(4, ANY)], text);
    explains(REQUEST, [request(3, OMIT), request(3, ANY)], "filters: expected ?, got omit");
    let both = [Value::union(0, 1_i64.into()), Value::union(1, ANY)];
    explains(CHOICE, both, "expected { name := ? }, got { number := 1 }");
}

#[test]
fn a_list_gives_the_index_or_the_lengths() {
    let list = || Value::list(values![1, 2]);
    let optional = matcher(MatcherKind::IfPresent, [Value::list(values![ANY, range(3, 4), STAR])]);
    explains(
        REQUEST,
        [request(3, list()), request(3, optional)],
        "filters[1]: expected (3 .. 4), got 2",
    );
    explains(DIGIT_PAIR, [list(), Value::list(values![1, 3])], "[2]: expected 3, got 2");
    explains(
        LIST,
        [list(), Value::list([ANY])],
        "expected { ? }, got { 1, 2 } (the length is 2, not 1)",
    );
    let text = "expected ? length(3 .. infinity), got { 1, 2 } (the length is 2, not at least 3)";
    explains(LIST, [list(), length(ANY, 3, ANY)], text);
}

#[test]
fn a_long_string_gives_the_offset() {
    explains(OCTETS, values![b"\x01", b"\x02"], "expected '02'O, got '01'O");
    let text = r#"expected "internet.example", got "internet.exemple" (they first differ at character offset 11)"#;
    explains(TEXT, values!["internet.exemple", "internet.example"], text);
}
