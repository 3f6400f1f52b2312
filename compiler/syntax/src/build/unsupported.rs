//! The names of the features that the grammar reads and the tree has no node for.

use super::Builder;
use crate::ast::Unsupported;
use crate::grammar::{Node, Rule};

/// The feature that a line starting with `#` asks for.
pub const PREPROCESSOR: &str = "the C preprocessor";
pub(super) const DYNAMIC: &str = "`@dynamic` templates";

fn feature(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::class_type | Rule::select_class => "classes",
        Rule::dynamic_template => DYNAMIC,
        Rule::type_parameters | Rule::type_arguments | Rule::actual_types => "type parameters",
        Rule::exceptions | Rule::handled | Rule::handlers | Rule::raise => "exceptions",
        Rule::real_time | Rule::timestamp_redirect => "real-time ports",
        Rule::configuration | Rule::execute_on => "static configurations",
        Rule::interleaved => "interleaved altsteps",
        Rule::range_loop => "`for` loops with `in`",
        Rule::increment => "`++` and `--`",
        Rule::update | Rule::erroneous => "erroneous values",
        Rule::profiler => "`@profiler`",
        Rule::open_type => "the open type `any`",
        _ => return None,
    })
}

impl Builder<'_> {
    pub(super) fn unsupported(&self, node: Node) -> Option<Unsupported> {
        Some(Unsupported { feature: feature(node.rule())?, span: self.span(node) })
    }

    /// `node` itself or the first of its children that is not supported.
    pub(super) fn unsupported_part(&self, node: Node) -> Option<Unsupported> {
        self.unsupported(node).or_else(|| node.children().find_map(|child| self.unsupported(child)))
    }
}
