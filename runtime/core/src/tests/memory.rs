//! Writing in place: no copy ever sees a write, and no write leaves a stale mark of completeness.

use proptest::collection::vec;
use proptest::prelude::*;

use super::support::*;
use crate::tests::seeded;
use crate::{Op, Value, place};

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn copies_of_a_string_are_independent(edits in vec((0..3_usize, 0..3_usize, 0..40_usize, "[aéű]"), 0..60)) {
        let mut strings = values!["", "short", "longer than a word"];
        let mut models = strings.each_ref().map(|s| s.text().unwrap().chars().collect::<Vec<_>>());
        for (target, source, index, unit) in edits {
            let (other, other_model) = (strings[source].clone(), models[source].clone());
            if index <= models[target].len() {
                place::set_unit(&mut strings[target], &index.into(), &unit.as_str().into()).unwrap();
                let end = models[target].len().min(index + 1);
                models[target].splice(index..end, unit.chars());
            } else if index % 2 == 0 {
                (strings[target], models[target]) = (other, other_model);
            } else {
                place::append(&mut strings[target], &[other]).unwrap();
                models[target].extend(other_model);
            }
            prop_assert_eq!(&strings, &models.each_ref().map(|model| String::from_iter(model).as_str().into()));
        }
    }

    #[test]
    fn copies_of_a_nested_list_are_independent(writes in vec((0..3_usize, 0..6_usize), 0..30)) {
        let (mut tree, mut model) = (Value::list(vec![Value::list([]); 3]), vec![vec![]; 3]);
        let mut history = vec![];
        for (number, (row, column)) in (0_i64..).zip(writes) {
            let cells = place::element_mut(&TYPES, &mut tree, TREE, &row.into()).unwrap();
            *place::element_mut(&TYPES, cells, LIST, &column.into()).unwrap() = number.into();
            let length = model[row].len().max(column + 1);
            model[row].resize(length, UNBOUND);
            model[row][column] = number.into();
            gives(Op::IsValue, values![&tree], !model.iter().flatten().any(Value::is_unbound));
            if number % 3 == 0 {
                history.push((tree.clone(), model.clone()));
            }
        }
        for (tree, model) in history {
            prop_assert_eq!(tree, Value::list(model.into_iter().map(Value::list)));
        }
    }
}

#[test]
fn completeness_is_remembered_until_a_write() {
    let mut request = Value::record([Value::record(values![3, OMIT]), OMIT]);
    run(Op::Complete, values![&request]);
    assert_eq!(request.complete_depth(), 2);
    let qos = place::part_mut(&TYPES, &mut request, REQUEST, 0).unwrap();
    *place::part_mut(&TYPES, qos, QOS, 0).unwrap() = UNBOUND;
    let message = "a part of { { <unbound>, omit }, omit } has no value yet";
    fails(Op::Equal, values![&request, &request], message);
    fails(Op::Match, values![&request, ANY], message);
    fails(Op::ValueOf, values![request, REQUEST], "`Request.qos.traffic_class` has no value yet");
}

#[test]
fn a_template_is_never_marked_complete() {
    let template = Value::list([Value::list(values![1]), Value::list([ANY])]);
    run(Op::Matchable, values![&template]);
    assert_eq!(template.complete_depth(), 0);
    assert_eq!(template.items().unwrap()[0].complete_depth(), 1);
}

#[test]
fn an_array_with_an_unwritten_element_is_incomplete() {
    let mut pair = UNBOUND;
    *place::element_mut(&TYPES, &mut pair, DIGIT_PAIR, &0_i64.into()).unwrap() = 7_i64.into();
    fails(Op::ValueOf, values![pair, DIGIT_PAIR], "`DigitPair[2]` has no value yet");
}

#[test]
fn maps_are_copied_on_write() {
    let first = run(Op::NewMap, values!["a", 1]);
    let mut second = first.clone();
    *place::element_mut(&TYPES, &mut second, TABLE, &"b".into()).unwrap() = 2_i64.into();
    shows(TABLE, run(Op::Unmap, values![&second, "a"]), r#"{ ["b"] := 2 }"#);
    gives(Op::MapKeys, values![&second], set_of(values!["b", "a"]));
    gives(Op::Lookup, values![first, "b"], UNBOUND);
    fails(Op::NewMap, values!["a", 1, "a", 2], "the key \"a\" is given twice");
}
