//! `[INCLUDE]` and `[ORDERED_INCLUDE]`: from files to one list of sections.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::lexer::{self, ConfigToken, Kind};
use super::{ConfigReader, File, Place, Section};
use crate::Span;
use crate::tokens::literal;

/// Those that sstc reads.
pub(super) const SECTIONS: [&str; 5] =
    ["MODULE_PARAMETERS", "EXECUTE", "DEFINE", "INCLUDE", "ORDERED_INCLUDE"];

const DEEPEST_INCLUDE: usize = 64;
/// What an include costs besides its text, so that empty files cannot be included without end.
const INCLUDE_COST: usize = 1024;

#[derive(Default)]
struct Walk {
    sections: Vec<Section>,
    /// The number of each file, by its identity.
    numbers: FxHashMap<PathBuf, usize>,
    /// The files that are being read, outermost first.
    open: Vec<usize>,
    /// What `[INCLUDE]` names comes after the file that names it.
    waiting: VecDeque<(usize, Place)>,
}

impl ConfigReader<'_> {
    pub(super) fn sections(&mut self, main: File) -> Vec<Section> {
        let mut walk = Walk::default();
        walk.numbers.insert(self.host.identity(&main.path), 0);
        walk.waiting.push_back((0, Place { file: 0, span: Span::default() }));
        self.config.files.push(main);
        while let Some((file, named_at)) = walk.waiting.pop_front() {
            self.visit(file, named_at, &mut walk);
        }
        walk.sections
    }

    fn visit(&mut self, file: usize, named_at: Place, walk: &mut Walk) -> Option<()> {
        if walk.open.contains(&file) {
            return self.fault(named_at, "this file includes itself");
        }
        if walk.open.len() > DEEPEST_INCLUDE {
            return self.fault(named_at, format!("includes nest at most {DEEPEST_INCLUDE} deep"));
        }
        self.spend(self.config.files[file].text.len(), named_at)?;
        let tokens = match lexer::tokens(file, &self.config.files[file].text) {
            Ok(tokens) => tokens,
            Err(fault) => return self.fault(fault.place, fault.message),
        };
        walk.open.push(file);
        for section in tokens.chunk_by(|_, next| next.kind != Kind::Header) {
            self.section(&section[0], &section[1..], walk);
        }
        walk.open.pop().map(drop)
    }

    fn section(
        &mut self,
        header: &ConfigToken,
        tokens: &[ConfigToken],
        walk: &mut Walk,
    ) -> Option<()> {
        if header.kind != Kind::Header {
            return self.fault(header.place, "expected a section, such as `[MODULE_PARAMETERS]`");
        }
        let name = self.text(header).trim_matches(['[', ']']).trim().to_owned();
        // To pass over a misspelt section would run the tests with the wrong parameters.
        let is_meant = |known: &&str| {
            known.len().abs_diff(name.len()) <= 2
                && strsim::osa_distance(known, &name.to_uppercase()) <= 2
        };
        match SECTIONS.into_iter().find(is_meant) {
            Some(meant) if meant != name => {
                let message = format!("there is no section `[{name}]`; did you mean `[{meant}]`?");
                return self.fault(header.place, message);
            }
            Some("INCLUDE" | "ORDERED_INCLUDE") => {
                for token in tokens {
                    self.include(token, name != "INCLUDE", walk);
                }
            }
            _ => walk.sections.push(Section { name, tokens: tokens.to_vec() }),
        }
        Some(())
    }

    fn include(&mut self, token: &ConfigToken, is_ordered: bool, walk: &mut Walk) -> Option<()> {
        if self.text(token) == ";" {
            return None;
        }
        if token.kind != Kind::Text {
            return self.fault(token.place, "expected the name of a file, in double quotes");
        }
        self.spend(INCLUDE_COST, token.place)?;
        let folder = self.config.files[token.place.file].path.parent().unwrap_or(Path::new(""));
        let path = folder.join(literal::unquote(self.text(token), false));
        let identity = self.host.identity(&path);
        let file = match walk.numbers.get(&identity) {
            Some(_) if !is_ordered => return None,
            Some(&file) => file,
            None => self.load(path, token.place)?,
        };
        walk.numbers.insert(identity, file);
        if is_ordered {
            return self.visit(file, token.place, walk);
        }
        walk.waiting.push_back((file, token.place));
        Some(())
    }

    fn load(&mut self, path: PathBuf, named_at: Place) -> Option<usize> {
        let text = match self.host.read(&path) {
            Ok(text) => text,
            Err(why) => return self.fault(named_at, why),
        };
        self.spend(text.len(), named_at)?;
        self.config.files.push(File { path, text });
        Some(self.config.files.len() - 1)
    }
}
