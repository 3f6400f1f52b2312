//! A non-blocking stream of octets, with a buffer in each direction.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::AsFd;

use rustix::event::{PollFd, PollFlags};

use super::Clause;

const ONE_READ: usize = 1 << 16;
const MOST_UNSENT: usize = 64 << 20;

pub struct Stream<T> {
    io: T,
    input: Vec<u8>,
    taken: usize,
    /// How much of what is unread is known to hold no end of a message.
    searched: usize,
    output: VecDeque<u8>,
    has_ended: bool,
}

impl<T: Read + Write + AsFd> Stream<T> {
    /// `io` must not block.
    pub fn new(io: T) -> Self {
        let (input, output) = Default::default();
        Self { io, input, taken: 0, searched: 0, output, has_ended: false }
    }

    pub fn write(&mut self, octets: &[u8]) {
        self.output.extend(octets);
    }

    pub fn require_room(&self) -> Clause {
        match self.output.len() {
            ..MOST_UNSENT => Ok(()),
            _ => Err(format!("has left {} MiB unread", MOST_UNSENT >> 20)),
        }
    }

    pub fn has_unsent(&self) -> bool {
        !self.output.is_empty()
    }

    /// A stream that cannot be written has ended, which reading shows after the peer's last words.
    pub fn flush(&mut self) {
        while self.has_unsent() {
            match self.io.write(self.output.as_slices().0) {
                Ok(count @ 1..) => drop(self.output.drain(..count)),
                Err(error) if is_transient(&error) => return,
                _ => self.output.clear(),
            }
        }
    }

    /// Flushes, and reads once. The caller takes what has come, and bounds what it leaves.
    pub fn exchange(&mut self) {
        self.flush();
        self.input.drain(..std::mem::take(&mut self.taken));
        let length = self.input.len();
        if self.has_ended {
            return;
        }
        self.input.resize(length + ONE_READ, 0);
        let count = self.io.read(&mut self.input[length..]);
        self.input.truncate(length + count.as_ref().map_or(0, |&count| count));
        self.has_ended = count.map_or_else(|error| !is_transient(&error), |count| count == 0);
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    pub fn unread(&self) -> &[u8] {
        &self.input[self.taken..]
    }

    pub fn take(&mut self, count: usize) -> &[u8] {
        self.taken += count;
        self.searched = 0;
        &self.input[self.taken - count..self.taken]
    }

    /// What comes before the first `width` octets that are an end. Those are dropped.
    pub fn take_until(&mut self, width: usize, is_end: impl Fn(&[u8]) -> bool) -> Option<&[u8]> {
        let Some(offset) = self.unread()[self.searched..].windows(width).position(is_end) else {
            self.searched = self.unread().len().saturating_sub(width - 1);
            return None;
        };
        let length = self.searched + offset;
        Some(&self.take(length + width)[..length])
    }

    pub fn interest(&self) -> PollFd<'_> {
        let writing = if self.has_unsent() { PollFlags::OUT } else { PollFlags::empty() };
        PollFd::new(&self.io, PollFlags::IN | writing)
    }
}

pub fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
