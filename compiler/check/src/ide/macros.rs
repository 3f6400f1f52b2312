//! What an editor asks about the uses of macros and about `#include`. Places are in written files.

use sstc_syntax::Span;
use sstc_syntax::preprocess::{Expansion, MacroUse};

use super::{Hover, touches};
use crate::{Database, FileId, Location};

const MOST_CHARACTERS: usize = 2000;

impl Database {
    /// For the name of a macro at `offset`: its definition, and what it becomes there.
    pub fn macro_hover(&self, file: FileId, offset: u32) -> Option<Hover> {
        let (expansion, used) = self.macro_at(file, offset)?;
        let text = |at: Location| shortened(&self.source(at.file).1[at.span.range()]);
        let declaration = text(used.definition.unwrap_or(used.name).into());
        let value = Some(shortened(&expansion.text[used.result.range()]));
        Some(Hover { span: used.name.span, declaration, value, ..Hover::default() })
    }

    /// The `#define` of the macro at `offset`, or the start of the file that is included there.
    pub fn macro_definition(&self, file: FileId, offset: u32) -> Option<Location> {
        if let Some((_, used)) = self.macro_at(file, offset) {
            return used.definition.map(Location::from);
        }
        let included = &self.expansion(self.checked_text(file))?.included;
        let &(included, _) = included.iter().find(|(_, line)| touches(*line, offset))?;
        Some(Location { file: FileId(included), span: Span::default() })
    }

    fn macro_at(&self, file: FileId, offset: u32) -> Option<(&Expansion, &MacroUse)> {
        self.expansions_of(file).find_map(|(_, expansion)| {
            let is_here = |it: &&MacroUse| it.name.file == file.0 && touches(it.name.span, offset);
            Some((expansion, expansion.uses.iter().find(is_here)?))
        })
    }
}

fn shortened(text: &str) -> String {
    match text.floor_char_boundary(MOST_CHARACTERS) {
        end if end < text.len() => format!("{} ...", &text[..end]),
        _ => text.to_owned(),
    }
}
