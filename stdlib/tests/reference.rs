//! The reference of the standard library is made from its doc comments. `INSTA_UPDATE=always` rewrites it.

use std::path::Path;
use std::{env, fs};

use sstc_stdlib::{MODULES, Module, is_internal};
use sstc_syntax::ast::{Body, Definition, DefinitionKind, Item, Visibility};
use sstc_syntax::{Dialect, parse};

const PREFACE: &str = "\
# Reference of the standard library

Made from the doc comments in [`stdlib/`](../stdlib). [The guide](stdlib.md) says how the parts go
together. The `internal_*` modules and the other `ue_*` modules are not for import, and may change.
";

/// The definition without its body, on one line.
fn heading(definition: &Definition, text: &str) -> Option<String> {
    let head = match &definition.kind {
        DefinitionKind::Type(ty) => return Some(format!("type {}", ty.name.name)),
        DefinitionKind::Declaration(declaration) => match &declaration.declarators[0].value {
            Some(value) if value.span.range().len() > 30 => &text[..value.span.start as usize],
            _ => text,
        },
        DefinitionKind::Template(template) => &text[..template.body.span.start as usize],
        DefinitionKind::Behaviour(behaviour) => match &behaviour.body {
            Body::Block(block) => &text[..block.span.start as usize],
            Body::Altstep { .. } => text.split('{').next()?,
            Body::External => text,
        },
        _ => return None,
    };
    let words: Vec<&str> = head.split_whitespace().collect();
    Some(
        words
            .join(" ")
            .replace("( ", "(")
            .replace(" )", ")")
            .trim_end_matches([' ', ':', '=', ';'])
            .to_owned(),
    )
}

fn one_line(doc: Option<&String>) -> String {
    doc.map(|doc| doc.split_whitespace().collect::<Vec<_>>().join(" ")).unwrap_or_default()
}

fn section(module: &Module) -> String {
    let (file, errors) = parse(module.text, Dialect::Sst);
    assert_eq!(errors, [], "{}", module.name);
    let syntax = &file.modules[0];
    assert!(syntax.doc.is_some(), "{} has no doc comment", module.name);
    let entry = |Item { offset, definition, .. }: &Item| {
        let head = heading(definition, &module.text[definition.span.shifted(*offset).range()])?;
        let doc = one_line(definition.doc.as_ref());
        Some(format!("- `{head}`{}{doc}\n", if doc.is_empty() { "" } else { ": " }))
    };
    let public =
        syntax.items.iter().filter(|it| it.definition.visibility != Some(Visibility::Private));
    let entries: String = public.filter_map(entry).collect();
    let section = format!("\n## {}\n\n{}\n\n{entries}", module.name, one_line(syntax.doc.as_ref()));
    format!("{}\n", section.trim_end())
}

#[test]
fn the_reference_is_up_to_date() {
    let sections = MODULES.iter().filter(|module| !is_internal(module.name)).map(section);
    let made = PREFACE.to_owned() + &sections.collect::<String>();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/stdlib-reference.md");
    if env::var("INSTA_UPDATE").is_ok_and(|it| it == "always") {
        fs::write(&path, &made).unwrap();
    }
    let stored = fs::read_to_string(path).unwrap_or_default();
    assert!(stored == made, "run `INSTA_UPDATE=always cargo test -p sstc-stdlib`");
}
