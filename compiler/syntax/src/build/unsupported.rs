//! The names of the features that the grammar reads and the tree has no node for.

use super::Builder;
use crate::ast::Unsupported;
use crate::grammar::{Node, Rule};

/// The feature that a line starting with `#` asks for.
pub const PREPROCESSOR: &str = "the C preprocessor";
pub(super) const DYNAMIC: &str = "`@dynamic` templates";
pub(super) const OBJID: &str = "objid";

fn feature(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::signature
        | Rule::procedure_port
        | Rule::procedure_operation
        | Rule::procedure_word
        | Rule::call_handlers
        | Rule::parameter_redirect => "procedure-based communication",
        Rule::class_type | Rule::select_class => "classes",
        Rule::objid_value => OBJID,
        Rule::dynamic_template => DYNAMIC,
        Rule::type_parameters | Rule::type_arguments | Rule::actual_types => "type parameters",
        Rule::decoded_redirect => "`@decoded` redirects",
        Rule::set_encode => "`setencode`",
        Rule::external_constant => "external constants",
        Rule::try_catch => "`@try` and `@catch`",
        Rule::exceptions | Rule::handlers | Rule::raise => "exceptions",
        Rule::translation_port | Rule::port_clause => "translation ports",
        Rule::port_variable => "port variables",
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
