//! Renaming by meaning. The new name is tried out, and refused if it would change the program.

use sstc_syntax::{Dialect, LexemeKind, Span};

use super::occurrences::occurrence_at;
use super::words::word_at;
use super::{Meaning, Occurrence, overlap};
use crate::database::Workspace;
use crate::modules::declared;
use crate::preprocessing::expansion;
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
            Some(it) if crate::modules::is_asn1(self.file(it.file).path(self)) => {
                Err(format!("`{name}` belongs to an ASN.1 module"))
            }
            Some(_) if is_name(name) => Ok(occurrence.span),
            _ => Err(format!("`{name}` has no declaration that can be renamed")),
        }
    }

    /// The places in the written files that get the new name. The database is left as it was.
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
        let places = self.spelt_references(file, offset)?;
        self.require_all_active(file, offset, new)?;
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

    /// Each once, in order. A macro's text is not changed, since its other uses may mean others.
    fn spelt_references(&self, file: FileId, offset: u32) -> Result<Vec<Location>, String> {
        let spelt = self.references(file, offset).into_iter().map(|it| {
            self.spelt(it.location).ok_or_else(|| {
                format!(
                    "this name comes from a macro at {}",
                    self.line_of(self.written(it.location))
                )
            })
        });
        let mut places = spelt.collect::<Result<Vec<_>, _>>()?;
        places.sort();
        places.dedup();
        Ok(places)
    }

    /// What a name means in lines that are switched off is unknown, so it must not stand there.
    fn require_all_active(&self, file: FileId, offset: u32, new: &str) -> Result<(), String> {
        let Some(Occurrence { symbol, .. }) = occurrence_at(self, self.file(file), offset) else {
            return Ok(());
        };
        let reach = match symbol.meaning {
            Meaning::Local(def, _) => declared(self, def).map(|it| {
                let start = def.start(self);
                self.written(Location {
                    span: it.definition.span.shifted(start.span.start),
                    ..start
                })
            }),
            _ => None,
        };
        let inactive = self.preprocessed_files().flat_map(|it| &expansion(self, it).inactive);
        for lines in inactive.map(|&place| Location::from(place)) {
            if reach.is_some_and(|it| it.file != lines.file || !overlap(it.span, lines.span)) {
                continue;
            }
            let text = self.source(lines.file).1;
            let starts = text[lines.span.range()].match_indices(symbol.name.as_str());
            let mut words = starts.map(|(at, _)| word_at(text, lines.span.start + at as u32));
            if let Some(span) = words.find(|word| text[word.range()] == symbol.name) {
                let place = self.line_of(Location { span, ..lines });
                return Err(format!("the inactive line {place} would not get the name `{new}`"));
            }
        }
        Ok(())
    }

    /// As `path:line`.
    fn line_of(&self, Location { file, span }: Location) -> String {
        let (path, text) = self.source(file);
        format!("{path}:{}", text[..span.start as usize].matches('\n').count() + 1)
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
        let now = self.checked_place(first.file, first.span.start);
        let is_same = now.is_some_and(|(file, offset)| {
            self.spelt_references(file, offset).is_ok_and(|now| now == moved)
        });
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
