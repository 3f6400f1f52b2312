//! The fields and enumerators of a type. A broken one costs no other.

use super::Builder;
use crate::ast::{Enumerator, Field};
use crate::grammar::{Node, Rule};

/// How to read one kind of member.
struct MemberReader<'s, T> {
    rule: Rule,
    /// The same, up to the `,` or `}` that must follow.
    entry: Rule,
    build: fn(&mut Builder<'s>, Node) -> T,
}

impl<'s> Builder<'s> {
    pub(super) fn fields(&mut self, list: Node) -> Vec<Field> {
        let (rule, entry) = (Rule::field_def, Rule::field_entry);
        self.members(list, &MemberReader { rule, entry, build: Self::field })
    }

    pub(super) fn enumerators(&mut self, list: Node) -> Vec<Enumerator> {
        let (rule, entry) = (Rule::enumerator, Rule::enumerator_entry);
        self.members(list, &MemberReader { rule, entry, build: Self::enumerator })
    }

    fn members<T>(&mut self, list: Node, reader: &MemberReader<'s, T>) -> Vec<T> {
        let mut members = self.each(list, reader.rule, reader.build);
        let Some(rest) = list.find(Rule::rest) else { return members };
        let mut next = rest.first();
        loop {
            let (member, end) = self.member(reader, next, rest.end());
            members.extend(member);
            if end >= rest.end() {
                return members;
            }
            next = end + usize::from(self.tokens[end].is(","));
        }
    }

    /// The member at the token `first`, and the token after it.
    fn member<T>(
        &mut self,
        reader: &MemberReader<'s, T>,
        first: usize,
        limit: usize,
    ) -> (Option<T>, usize) {
        if let Some(node) = self.parse(reader.entry, first).ok().as_ref().and_then(|it| it.root()) {
            return (Some((reader.build)(self, node)), node.end());
        }
        if first == limit || self.has_given_up() {
            return (None, limit);
        }
        let end = self.end_of_member(first);
        let alone = self.outline.parse(reader.rule, first).ok();
        match alone.as_ref().and_then(|it| it.root()).filter(|node| node.end() <= end) {
            Some(node) => {
                let lacks_comma = self.outline.parse(reader.entry, node.end()).is_ok();
                (Some((reader.build)(self, node)), if lacks_comma { node.end() } else { end })
            }
            None => (None, end),
        }
    }

    /// The next comma outside brackets, or the start of the next line on the same level.
    fn end_of_member(&self, first: usize) -> usize {
        if self.tokens[first].is(",") {
            return first;
        }
        let mut depth = 0;
        self.scan(first, |index| {
            let before = self.tokens[index - 1].spelling;
            depth +=
                i32::from(matches!(before, "(" | "[")) - i32::from(matches!(before, ")" | "]"));
            depth <= 0 && self.tokens[index].is(",") || self.starts_afresh(first, index)
        })
    }
}
