//! Taking the text of a variant apart into words, marks and quoted pieces.

use super::Refusal;

pub(super) type Read<T> = Result<T, Refusal>;

pub(super) struct Scanner<'a> {
    pub(super) rest: &'a str,
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    /// Whether this comes next, after any blanks.
    pub(super) fn sees(&mut self, mark: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.starts_with(mark)
    }

    pub(super) fn take(&mut self, mark: char) -> bool {
        let is_next = self.sees(mark);
        self.rest = &self.rest[if is_next { mark.len_utf8() } else { 0 }..];
        is_next
    }

    pub(super) fn require(&mut self, mark: char) -> Read<()> {
        if self.take(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    pub(super) fn finish(&self) -> Read<()> {
        if self.rest.trim().is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    pub(super) fn expected(&self, what: &str) -> Refusal {
        match self.rest.trim() {
            "" => format!("expected {what} at the end").into(),
            rest => {
                format!("expected {what}, found `{}`", String::from_iter(rest.chars().take(20)))
                    .into()
            }
        }
    }

    /// The name or number that comes next. It is empty if none does.
    pub(super) fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let word;
        (word, self.rest) = text.split_at(text.find(|it| !is_in_word(it)).unwrap_or(text.len()));
        word
    }

    /// Takes these words, if they all come next.
    pub(super) fn take_words(&mut self, words: &str) -> bool {
        let before = self.rest;
        let are_next = words.split(' ').all(|word| self.word() == word);
        self.rest = if are_next { self.rest } else { before };
        are_next
    }

    /// The meaning of the next word.
    pub(super) fn one_of<T: Copy>(&mut self, options: &[(&str, T)]) -> Read<T> {
        match options.iter().find(|(word, _)| self.take_words(word)) {
            Some((_, meaning)) => Ok(*meaning),
            None => {
                let words: Vec<&str> = options.iter().map(|(word, _)| *word).collect();
                Err(self.expected(&format!("`{}`", words.join("` or `"))))
            }
        }
    }

    /// What stands between single quotes. A doubled quote becomes one, and backslashes stay.
    pub(super) fn quoted(&mut self) -> Read<String> {
        self.require('\'')?;
        let mut text = self.up_to('\'')?;
        while let Some(rest) = self.rest.strip_prefix('\'') {
            self.rest = rest;
            text = format!("{text}'{}", self.up_to('\'')?);
        }
        Ok(text)
    }

    /// Takes all up to a mark that has no backslash before it, and that mark.
    pub(super) fn up_to(&mut self, mark: char) -> Read<String> {
        let mut is_escaped = false;
        let end = self.rest.find(|character| {
            let was_escaped = is_escaped;
            is_escaped = !was_escaped && character == '\\';
            character == mark && !was_escaped
        });
        let (text, rest) = self.rest.split_at(end.ok_or(format!("a closing `{mark}` is missing"))?);
        self.rest = &rest[mark.len_utf8()..];
        Ok(text.to_owned())
    }
}
