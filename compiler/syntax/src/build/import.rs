//! Imports.

use super::Builder;
use crate::ast::{Import, ImportElement, ImportKind, ImportName, ImportSelection};
use crate::grammar::{Node, Rule};

impl Builder<'_> {
    pub(super) fn import(&mut self, node: Node) -> Import {
        let elements = self.import_list(node);
        Import {
            module: self.word(node.get(Rule::name)),
            language: self.language(node),
            alias: node.all(Rule::name).nth(1).map(|alias| self.word(alias)),
            selection: if node.has(Rule::import_all) {
                ImportSelection::All { except: elements }
            } else {
                ImportSelection::Listed(elements)
            },
        }
    }

    fn import_list(&mut self, parent: Node) -> Vec<ImportElement> {
        let list = parent.find(Rule::import_list);
        list.map(|list| self.each(list, Rule::import_element, Self::import_element))
            .unwrap_or_default()
    }

    pub(super) fn import_element(&mut self, node: Node) -> ImportElement {
        let kind = match self.keyword(node) {
            "group" => ImportKind::Group,
            "type" => ImportKind::Type,
            "template" => ImportKind::Template,
            "const" => ImportKind::Const,
            "testcase" => ImportKind::Testcase,
            "altstep" => ImportKind::Altstep,
            "function" => ImportKind::Function,
            "signature" => ImportKind::Signature,
            "modulepar" => ImportKind::ModulePar,
            _ => ImportKind::Import,
        };
        let names = self.each(node, Rule::import_name, Self::import_name);
        ImportElement { kind, span: self.span(node), all: node.has(Rule::import_all), names }
    }

    fn import_name(&mut self, node: Node) -> ImportName {
        let words = node.children().filter(|child| child.rule() != Rule::import_list);
        ImportName {
            path: words.map(|word| self.word(word)).collect(),
            except: self.import_list(node),
        }
    }
}
