//! A file with its continued lines joined, which C does before anything else.

use super::{Input, Place};
use crate::Span;

pub(super) struct Spliced {
    pub(super) file: u32,
    pub(super) text: String,
    /// Where in `text` a backslash and a line break are gone, and how many bytes up to there.
    cuts: Vec<(usize, usize)>,
    /// In the file as it is written.
    line_starts: Vec<u32>,
}

impl Spliced {
    pub(super) fn new(Input { file, text: written, .. }: Input<'_>) -> Self {
        let mut text = String::with_capacity(written.len());
        let (mut cuts, mut copied) = (Vec::new(), 0);
        for (backslash, _) in written.match_indices('\\') {
            // Spaces after the backslash cannot be seen, so cpp passes over them.
            let after = written[backslash + 1..].trim_start_matches([' ', '\t']);
            if let Some(rest) = ["\r\n", "\n", "\r"].iter().find_map(|it| after.strip_prefix(it)) {
                text += &written[copied..backslash];
                copied = written.len() - rest.len();
                cuts.push((text.len(), copied - text.len()));
            }
        }
        text += &written[copied..];
        let ends = written.match_indices(['\n', '\r']);
        let ends = ends.filter(|(at, _)| !written[*at..].starts_with("\r\n"));
        let line_starts = [0].into_iter().chain(ends.map(|(at, _)| at as u32 + 1)).collect();
        Self { file, text, cuts, line_starts }
    }

    /// Where a range of `text` is written.
    pub(super) fn place(&self, start: usize, end: usize) -> Place {
        let written = |offset: usize, cuts_before: usize| {
            (offset + cuts_before.checked_sub(1).map_or(0, |last| self.cuts[last].1)) as u32
        };
        let first = written(start, self.cuts.partition_point(|cut| cut.0 <= start));
        let last = written(end, self.cuts.partition_point(|cut| cut.0 < end));
        Place { file: self.file, span: Span::new(first, last.max(first)) }
    }

    /// A range of `text`, in the parts that are written without a break.
    pub(super) fn parts(&self, start: usize, end: usize) -> impl Iterator<Item = (&str, Place)> {
        let later = &self.cuts[self.cuts.partition_point(|cut| cut.0 <= start)..];
        let ends = later.iter().map(|cut| cut.0).take_while(move |&cut| cut < end).chain([end]);
        let mut next = start;
        ends.map(move |end| {
            let start = std::mem::replace(&mut next, end);
            (&self.text[start..end], self.place(start, end))
        })
    }

    /// The line of an offset in the written file, counted from one.
    pub(super) fn line(&self, written: u32) -> i64 {
        self.line_starts.partition_point(|&start| start <= written) as i64
    }
}
