//! Renaming by meaning. The new name is tried out, and refused if it would change the program.

use sstc_syntax::{Dialect, LexemeKind, Span};

use super::occurrences::occurrence_at;
use crate::database::Workspace;
use crate::{Database, Diagnostic, FileId, Location, Severity};

impl Database {
    /// The name at `offset`, or why it cannot be renamed.
    pub fn renamable(&self, file: FileId, offset: u32) -> Result<Span, String> {
        let occurrence = occurrence_at(self, self.file(file), offset);
        let occurrence = occurrence.ok_or("there is no name here that can be renamed")?;
        let name = &occurrence.symbol.name;
        match occurrence.symbol.location(self) {
            Some(it) if self.file(it.file).in_stdlib(self) => {
                Err(format!("`{name}` belongs to the standard library"))
            }
            Some(_) if is_name(name) => Ok(occurrence.span),
            _ => Err(format!("`{name}` has no declaration that can be renamed")),
        }
    }

    /// The places that get the new name. The database is left as it was.
    pub fn rename(
        &mut self,
        file: FileId,
        offset: u32,
        new: &str,
    ) -> Result<Vec<Location>, String> {
        self.renamable(file, offset)?;
        if !is_name(new) {
            return Err(format!("`{new}` cannot be a name"));
        }
        let places: Vec<_> = self.references(file, offset).iter().map(|it| it.location).collect();
        let errors_before = self.error_codes();

        let (mut originals, mut moved) = (Vec::new(), Vec::new());
        for in_file in places.chunk_by(|a, b| a.file == b.file) {
            let file = in_file[0].file;
            let old = self.source(file).1.to_owned();
            self.set_text(file, replaced(&old, in_file, new, &mut moved));
            originals.push((file, old));
        }
        let fault = self.new_error(&errors_before).or_else(|| self.confusion(&moved, new));
        for (file, text) in originals {
            self.set_text(file, text);
        }
        fault.map_or(Ok(places), Err)
    }

    fn errors(&self, file: FileId) -> impl Iterator<Item = &Diagnostic> {
        self.file_diagnostics(file).iter().filter(|it| it.severity == Severity::Error)
    }

    fn error_codes(&self) -> Vec<(FileId, Vec<&'static str>)> {
        let files = Workspace::get(self).user_files(self).iter().map(|file| file.id(self));
        files.map(|file| (file, self.errors(file).map(|it| it.code).collect())).collect()
    }

    /// Messages hold names, so the errors from before are known by their codes.
    fn new_error(&self, before: &[(FileId, Vec<&'static str>)]) -> Option<String> {
        before.iter().find_map(|(file, codes)| {
            let mut known = codes.clone();
            let error = self.errors(*file).find(|error| {
                let position = known.iter().position(|code| *code == error.code);
                position.map(|position| known.swap_remove(position)).is_none()
            })?;
            Some(format!("this would be an error in {}: {}", self.source(*file).0, error.message))
        })
    }

    /// A local name may hide an imported one without an error.
    fn confusion(&self, moved: &[Location], new: &str) -> Option<String> {
        let first = moved.first()?;
        let now = self.references(first.file, first.span.start);
        let is_same = now.iter().map(|it| &it.location).eq(moved);
        (!is_same).then(|| format!("`{new}` would be confused with another `{new}`"))
    }
}

fn is_name(text: &str) -> bool {
    matches!(
        sstc_syntax::lexemes(text, Dialect::Sst)[..],
        [only] if matches!(only.kind, LexemeKind::Name | LexemeKind::SoftKeyword)
            && only.span.range() == (0..text.len())
    )
}

/// `text` with `new` at each place. Adds to `moved` where those places are afterwards.
fn replaced(text: &str, places: &[Location], new: &str, moved: &mut Vec<Location>) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for place in places {
        result.push_str(&text[copied..place.span.start as usize]);
        let span = Span::new(0, new.len() as u32).shifted(result.len() as u32);
        moved.push(Location { span, ..*place });
        result.push_str(new);
        copied = place.span.end as usize;
    }
    result + &text[copied..]
}
