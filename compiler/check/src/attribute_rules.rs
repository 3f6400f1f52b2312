//! The rules that a `with` statement must keep wherever it stands (clauses 27.2 to 27.7).

use sstc_syntax::ast::{self, Attribute, AttributeKind, ExprKind};

use crate::attribute_scopes::steps;
use crate::diagnostic::{Code, Problem};
use crate::modules::Index;

pub(crate) fn of_statement(attributes: &[Attribute]) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (position, attribute) in attributes.iter().enumerate() {
        let targets = |attribute| targets_of(attribute).collect::<Vec<_>>();
        let is_repeated = || {
            let mut earlier = attributes[..position].iter().filter(|it| it.kind == attribute.kind);
            earlier.any(|it| targets_of(it).any(|target| targets(attribute).contains(&target)))
        };
        let fault = match attribute.kind {
            kind if kind != AttributeKind::Variant && !attribute.encodings.is_empty() => {
                "only a `variant` names an encoding"
            }
            AttributeKind::Display if is_repeated() => "this has a `display` attribute already",
            AttributeKind::Optional if is_repeated() => "this has an `optional` attribute already",
            AttributeKind::Optional
                if !matches!(attribute.text.as_str(), "implicit omit" | "explicit omit") =>
            {
                "`optional` is \"implicit omit\" or \"explicit omit\""
            }
            _ => continue,
        };
        problems.push(Problem::error(Code::InvalidAttribute, attribute.span, fault));
    }
    problems
}

fn targets_of(attribute: &Attribute) -> impl Iterator<Item = Vec<&str>> {
    attribute.targets.iter().filter_map(steps).chain(attribute.targets.is_empty().then(Vec::new))
}

/// The attributes of a module and of its groups, whose targets are definitions.
pub(crate) fn of_module(index: &Index, syntax: &ast::Module) -> Vec<Problem> {
    let mut problems = Vec::new();
    for attributes in
        syntax.groups.iter().map(|group| &group.attributes).chain([&syntax.attributes])
    {
        problems.extend(of_statement(attributes));
        for target in attributes.iter().flat_map(|attribute| &attribute.targets) {
            let names: Vec<&str> = match &target.kind {
                ExprKind::AllOfKind(all) => {
                    all.names.iter().filter_map(|it| Some(it.path.last()?.name.as_str())).collect()
                }
                _ => steps(target).into_iter().flatten().take(1).collect(),
            };
            let is_known = |name: &&str| {
                index.get(name).is_some() || index.groups.iter().any(|(group, _)| group == name)
            };
            let unknown = names.into_iter().filter(|name| !is_known(name));
            problems.extend(unknown.map(|name| {
                Problem::error(
                    Code::UnknownName,
                    target.span,
                    format!("this module does not define `{name}`"),
                )
            }));
        }
    }
    problems
}
