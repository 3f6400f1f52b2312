//! The list matcher against one that tries every possibility.

use proptest::collection::vec;
use proptest::prelude::*;

use super::support::*;
use crate::Value;
use crate::tests::seeded;
use crate::value::MatcherKind;

#[derive(Clone, Debug)]
enum Element {
    Between(i64, i64),
    Run(usize, Option<usize>),
    Permutation(Vec<Element>),
}

impl Element {
    fn template(&self) -> Value {
        match *self {
            Element::Between(0, 2..) => ANY,
            Element::Between(low, high) if low == high => low.into(),
            Element::Between(low, high) => range(low, high),
            Element::Run(0, None) => STAR,
            Element::Run(min, max) => length(STAR, min as i64, max.map_or(ANY, Value::from)),
            Element::Permutation(ref members) => {
                matcher(MatcherKind::Permutation, templates(members))
            }
        }
    }

    fn takes(&self, items: &[i64]) -> bool {
        match *self {
            Element::Between(low, high) => matches!(items, [item] if (low..=high).contains(item)),
            Element::Run(min, max) => (min..=max.unwrap_or(usize::MAX)).contains(&items.len()),
            Element::Permutation(ref members) => in_any_order(items, members),
        }
    }
}

fn templates(elements: &[Element]) -> Vec<Value> {
    elements.iter().map(Element::template).collect()
}

fn in_order(items: &[i64], elements: &[Element]) -> bool {
    let [first, rest @ ..] = elements else { return items.is_empty() };
    (0..=items.len()).any(|end| first.takes(&items[..end]) && in_order(&items[end..], rest))
}

fn in_any_order(items: &[i64], elements: &[Element]) -> bool {
    let [first, rest @ ..] = elements else { return items.is_empty() };
    (0..1 << items.len()).any(|chosen| {
        let part = |side| -> Vec<_> {
            (0..items.len()).filter(|i| chosen >> i & 1 == side).map(|i| items[i]).collect()
        };
        first.takes(&part(1)) && in_any_order(&part(0), rest)
    })
}

fn single() -> impl Strategy<Value = Element> {
    (0..3_i64, 0..3_i64).prop_map(|(low, width)| Element::Between(low, low + width))
}

fn member() -> impl Strategy<Value = Element> {
    let run = (0..2_usize, prop::option::weighted(0.5, 0..3_usize));
    prop_oneof![
        4 => single(),
        1 => Just(Element::Run(0, None)),
        1 => run.prop_map(|(min, more)| Element::Run(min, more.map(|more| min + more))),
    ]
}

fn element() -> impl Strategy<Value = Element> {
    prop_oneof![3 => member(), 1 => vec(member(), 0..4).prop_map(Element::Permutation)]
}

fn numbers(items: &[i64]) -> Vec<Value> {
    items.iter().map(|&item| item.into()).collect()
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn ordered_lists(items in vec(0..3_i64, 0..7), elements in vec(element(), 0..5)) {
        let template = Value::list(templates(&elements));
        prop_assert_eq!(matches(Value::list(numbers(&items)), &template), in_order(&items, &elements));
    }

    #[test]
    fn unordered_lists(items in vec(0..3_i64, 0..6), members in vec(member(), 0..5)) {
        let template = set_of(templates(&members));
        prop_assert_eq!(matches(set_of(numbers(&items)), &template), in_any_order(&items, &members));
    }

    #[test]
    fn supersets_and_subsets(items in vec(0..3_i64, 0..5), members in vec(single(), 0..5)) {
        let set = set_of(numbers(&items));
        let with_more = [&members[..], &[Element::Run(0, None)]].concat();
        let superset = matcher(MatcherKind::Superset, templates(&members));
        prop_assert_eq!(matches(&set, &superset), in_any_order(&items, &with_more));
        let some = |chosen: u32| -> Vec<_> { (0..members.len()).filter(|i| chosen >> i & 1 == 1).map(|i| members[i].clone()).collect() };
        let is_subset = (0..1 << members.len()).any(|chosen| in_any_order(&items, &some(chosen)));
        prop_assert_eq!(matches(set, &matcher(MatcherKind::Subset, templates(&members))), is_subset);
    }
}

/// Backtracking would not finish any of these.
#[test]
fn hard_cases_end() {
    let zeros = numbers(&[0; 200]);
    let permutation = matcher(MatcherKind::Permutation, values![0, ANY, STAR]);
    for gap in [STAR, length(STAR, 0, 9), permutation] {
        let mut elements = vec![values![gap, 0]; 30].concat();
        assert!(matches(Value::list(zeros.clone()), &Value::list(elements.clone())));
        elements.push(1_i64.into());
        assert!(!matches(Value::list(zeros.clone()), &Value::list(elements)));
    }
    assert!(!matches(set_of(zeros), &set_of([vec![ANY; 199], numbers(&[1])].concat())));
    let nest = |leaf, side: Value| (0..100).fold(leaf, |inner, _| set_of([side.clone(), inner]));
    assert!(!matches(nest(set_of([]), set_of([])), &nest(set_of([ANY]), ANY)));
}
