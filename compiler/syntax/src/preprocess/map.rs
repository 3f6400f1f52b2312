//! Where each part of an expanded text comes from.

use super::Place;
use crate::Span;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    /// In order. They cover the expanded text, and none is empty.
    segments: Vec<Segment>,
    /// The file that was preprocessed.
    main: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Segment {
    expanded: Span,
    /// The copied text, or the whole use of the macro.
    written: Place,
    origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Copied,
    /// A token in an argument of the macro, which is written at this offset.
    Argument(u32),
    Macro,
}

impl Segment {
    /// Where it starts in its file, if it is spelt the same there.
    fn spelt_at(&self) -> Option<u32> {
        match self.origin {
            Origin::Copied => Some(self.written.span.start),
            Origin::Argument(start) => Some(start),
            Origin::Macro => None,
        }
    }

    /// Where an offset in it is written, if it was copied.
    fn copied(&self, offset: u32) -> Option<u32> {
        let inside = offset.clamp(self.expanded.start, self.expanded.end) - self.expanded.start;
        (self.origin == Origin::Copied).then_some(self.written.span.start + inside)
    }
}

impl SourceMap {
    pub(super) fn new(main: u32) -> Self {
        Self { segments: Vec::new(), main }
    }

    /// Notes where the next `length` bytes come from.
    pub(super) fn push(&mut self, length: usize, written: Place, origin: Origin) {
        let start = self.segments.last().map_or(0, |last| last.expanded.end);
        let expanded = Span::new(start, start + length as u32);
        match self.segments.last_mut() {
            _ if length == 0 => {}
            Some(last)
                if origin == Origin::Macro && (last.written, last.origin) == (written, origin) =>
            {
                last.expanded.end = expanded.end;
            }
            _ => self.segments.push(Segment { expanded, written, origin }),
        }
    }

    fn at(&self, offset: u32) -> Option<&Segment> {
        self.segments[..self.segments.partition_point(|it| it.expanded.start <= offset)].last()
    }

    /// The place to show for a span. For text from a macro it is the macro's use, and a span that
    /// leaves its file is cut short.
    pub fn written(&self, span: Span) -> Place {
        if let Some(place) = self.spelt(span) {
            return place;
        }
        let last = self.at(span.end.saturating_sub(1).max(span.start));
        let (Some(first), Some(last)) = (self.at(span.start), last) else {
            return Place { file: self.main, span: Span::default() };
        };
        let start = first.copied(span.start).unwrap_or(first.written.span.start);
        let end = last.copied(span.end).unwrap_or(last.written.span.end);
        let is_whole = first.written.file == last.written.file && start <= end;
        let span = Span::new(start, if is_whole { end } else { first.written.span.end });
        Place { file: first.written.file, span }
    }

    /// The place where exactly this text is written, so that an edit there changes just that.
    pub fn spelt(&self, span: Span) -> Option<Place> {
        let within = |segment: &Segment| {
            let start = segment.spelt_at().filter(|_| span.end <= segment.expanded.end)?;
            let inside =
                Span::new(span.start - segment.expanded.start, span.end - segment.expanded.start);
            Some(Place { file: segment.written.file, span: inside.shifted(start) })
        };
        let ending_here = || self.at(span.start.checked_sub(1)?).filter(|_| span.start == span.end);
        self.at(span.start).and_then(within).or_else(|| ending_here().and_then(within))
    }

    /// Where an offset of a file first is in the expanded text. There is no such place in a
    /// directive, an inactive line or the name of a macro.
    pub fn expanded(&self, file: u32, offset: u32) -> Option<u32> {
        self.segments.iter().filter(|it| it.written.file == file).find_map(|segment| {
            let inside = offset.checked_sub(segment.spelt_at()?)?;
            segment.expanded.start.checked_add(inside).filter(|&it| it <= segment.expanded.end)
        })
    }

    /// The stretch around an offset that was copied from the main file without a break: its span
    /// in the expanded text, and where it starts in the file.
    pub(crate) fn copied_around(&self, offset: u32) -> Option<(Span, u32)> {
        let segment = self.at(offset).filter(|it| it.written.file == self.main)?;
        (segment.origin == Origin::Copied).then_some((segment.expanded, segment.written.span.start))
    }
}
