//! The words for what the grammar wanted where it failed.

use super::Rule;

/// Names the rules that must match, in the order of the table, and leaves out the optional ones.
pub(super) fn describe(failed: &[Rule]) -> Vec<&'static str> {
    let wanted = |rules: &[Rule]| rules.iter().any(|rule| failed.contains(rule));
    if let Some((words, _)) = PHRASES.iter().find(|(_, rules)| wanted(rules)) {
        return vec![words];
    }
    TOKENS.iter().filter(|(_, rules)| wanted(rules)).map(|(words, _)| *words).collect()
}

/// The first that fits says it all.
const PHRASES: &[(&str, &[Rule])] = &[
    ("a statement", &[Rule::want_statement]),
    ("a definition", &[Rule::want_definition, Rule::definition]),
    ("`module`", &[Rule::want_module]),
    ("a declaration", &[Rule::want_member]),
    ("`[` to start a branch", &[Rule::want_branch]),
    ("`case`", &[Rule::want_case]),
    ("`@catch`", &[Rule::want_catch]),
    ("a field's name", &[Rule::want_field]),
    ("`value`, `sender` or `@index`", &[Rule::want_redirect]),
    ("`omit`, `value` or `present`", &[Rule::want_restriction]),
    ("an expression", &[Rule::expr, Rule::want_operand, Rule::whole_expr]),
    (
        "a type",
        &[
            Rule::type_expr,
            Rule::want_type,
            Rule::field_def,
            Rule::parameter,
            Rule::map_key,
            Rule::module_parameter,
        ],
    ),
    ("a name", &[Rule::name, Rule::declarator, Rule::enumerator, Rule::import_name]),
    (
        "a reference",
        &[
            Rule::reference,
            Rule::base_template,
            Rule::port_end,
            Rule::whole_redirect,
            Rule::value_redirect,
            Rule::target,
        ],
    ),
    ("an operation such as `p.receive`", &[Rule::operation]),
    ("an assignment", &[Rule::simple]),
    ("a text in quotes", &[Rule::text]),
    ("a character's number", &[Rule::character]),
    ("`message`", &[Rule::port_type]),
];

const TOKENS: &[(&str, &[Rule])] = &[
    ("`in`, `out`, `inout`", &[Rule::message_list, Rule::direction]),
    ("an attribute such as `variant`", &[Rule::attribute, Rule::attribute_kind]),
    ("a kind of definition such as `type`", &[Rule::import_element, Rule::import_kind]),
    ("`all`", &[Rule::want_all]),
    ("`from`", &[Rule::want_from]),
    ("`of`", &[Rule::want_of]),
    ("`on`", &[Rule::want_on]),
    ("`to`", &[Rule::want_to]),
    ("`while`", &[Rule::want_while]),
    ("`:=`", &[Rule::want_becomes]),
    ("`,`", &[Rule::want_comma]),
    ("`;`", &[Rule::want_semicolon]),
    ("`(`", &[Rule::want_open_paren, Rule::parameters]),
    ("`)`", &[Rule::want_close_paren]),
    ("`]`", &[Rule::want_close_bracket]),
    (
        "`{`",
        &[Rule::want_open_brace, Rule::block, Rule::branches, Rule::fields, Rule::component_type],
    ),
    ("`}`", &[Rule::want_close_brace]),
    ("the end of the text", &[Rule::want_end]),
];
