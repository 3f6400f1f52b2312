//! Standard output and error, coloured where that is wanted.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};

/// A reader that goes away, as `head` does, changes neither the work nor the exit status.
pub(crate) struct Output(BufWriter<Box<dyn Write>>);

impl Output {
    /// Drops styles unless it writes to a terminal that wants them.
    pub(crate) fn styled() -> Self {
        Self::buffered(AutoStream::choice(&io::stdout()), io::stdout())
    }

    /// Passes every character on.
    pub(crate) fn verbatim() -> Self {
        Self(BufWriter::new(Box::new(io::stdout())))
    }

    pub(crate) fn errors() -> Self {
        Self::buffered(AutoStream::choice(&io::stderr()), io::stderr())
    }

    fn buffered(choice: ColorChoice, stream: impl Write + 'static) -> Self {
        let stream: Box<dyn Write> = Box::new(BufWriter::new(stream));
        Self(BufWriter::new(Box::new(AutoStream::new(stream, choice))))
    }

    pub(crate) fn line(&mut self, text: impl Display) {
        let _ = writeln!(self.0, "{text}");
    }

    pub(crate) fn flush(&mut self) {
        let _ = self.0.flush();
    }
}
