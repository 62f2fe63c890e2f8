//! Cutting a [`Listing`] into *chunks*, the ranges of consecutive words that worker threads format.

use std::sync::mpsc::{self, Receiver, SyncSender};

use super::Listing;
use super::lines::LineBuffer;
use super::representatives::Representatives;
use crate::classes::layout::Layout;
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;
use crate::words::Notation;

/// Chunks are cut so that each should produce at most this many bytes of text.
const CHUNK_BYTES: usize = 1 << 21;
/// The target size in bytes of the first chunk's text. It is small, so that the first line appears
/// at once. The target doubles with each chunk, up to [`CHUNK_BYTES`].
const FIRST_CHUNK_BYTES: usize = 1 << 14;
/// When chunks are sized by trial, they grow if one's text is this many times smaller than the
/// target.
const SMALL_CHUNK_RATIO: usize = 8;
/// When chunks are sized by trial, their number of free digits changes by 1, and by 1 more for each
/// time that it holds this number.
const FREE_DIGITS_FOR_A_CHANGE: usize = 32;

/// One worker's task: format the classes from `start` up to, but not including, `end`.
pub(super) struct Chunk {
    pub(super) start: Vec<u16>,
    pub(super) end: Option<Vec<u16>>,
    /// The channel that carries the chunk's text to the writer.
    pub(super) done: SyncSender<LineBuffer>,
    /// The value of [`Dealer::free`] when the chunk was cut.
    pub(super) free: usize,
}

/// Cuts the listing into chunks, and hands them to the workers in order.
pub(super) struct Dealer<'a> {
    listing: &'a Listing,
    layout: &'a Layout,
    /// An iterator that finds the first class of each chunk, so that ranges with no classes are
    /// skipped. `None` once the last possible word has been handed out.
    scout: Option<Representatives>,
    /// The target size in bytes of the next chunk's text.
    bytes: usize,
    /// Under a restriction that is about colours, the words of a chunk differ in only this many
    /// last digits. How many classes that gives is not known beforehand, so it is adjusted as they
    /// come.
    free: usize,
    /// The writer's queue. For each chunk, in list order, it holds the receiving end of the channel
    /// that will carry the chunk's text.
    queue: SyncSender<Receiver<LineBuffer>>,
}

impl<'a> Dealer<'a> {
    pub(super) fn new(
        listing: &'a Listing,
        layout: &'a Layout,
        queue: SyncSender<Receiver<LineBuffer>>,
    ) -> Self {
        let scout = Some(listing.iter());
        Self { listing, layout, scout, bytes: FIRST_CHUNK_BYTES, free: 0, queue }
    }

    /// Learns that a chunk with `free` free digits came to `bytes` bytes of text, and sizes the
    /// next chunks accordingly.
    pub(super) fn learn(&mut self, free: usize, bytes: usize) {
        let change = 1 + free / FREE_DIGITS_FOR_A_CHANGE;
        if bytes < self.bytes / SMALL_CHUNK_RATIO {
            self.free = free + change;
        } else if bytes > self.bytes / 2 {
            self.free = free.saturating_sub(change);
        }
    }

    /// Returns the next chunk for a worker, and reserves its slot in the writer's queue, waiting if
    /// the queue is full. `None` if no classes remain or the writer has stopped.
    pub(super) fn deal(&mut self, control: &Control) -> Result<Option<Chunk>> {
        let Some(first) =
            self.scout.as_mut().map(|scout| scout.try_next(control)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let start = first.representative().coefficients().to_vec();
        let symmetry = &self.listing.symmetry;
        let words = self.bytes.div_ceil(self.longest_line(&start));
        let next = match symmetry.restriction.fixed_weight() {
            _ if symmetry.ordinary.is_some() => {
                self.free = self.free.clamp(symmetry.rules().ending_length(), symmetry.n);
                after_all_with(&start[..symmetry.n - self.free], symmetry)
            }
            None => after(&start, words, symmetry.q),
            Some(_) => after_rearrangements(&start, words, symmetry),
        };

        self.bytes = CHUNK_BYTES.min(2 * self.bytes);
        match (&mut self.scout, &next) {
            (Some(scout), Some(next)) => scout.skip_to(next.clone()),
            _ => self.scout = None,
        }

        let (done, receiver) = mpsc::sync_channel(1);
        let end = next.into_iter().chain(self.listing.end.clone()).min();
        Ok(self.queue.send(receiver).ok().map(|()| Chunk { start, end, done, free: self.free }))
    }

    /// An upper bound on the bytes in one line of the chunk that begins at the word `start`. It is
    /// used to decide how many words the chunk can hold.
    fn longest_line(&self, start: &[u16]) -> usize {
        // Within a chunk, a polynomial can gain terms only in the last few digits, and in the one
        // digit that takes a carry.
        let q = self.listing.symmetry.q;
        let n = start.len();
        let size = self.listing.symmetry.usual_size();
        if let Some(names) = &self.layout.names {
            return self.layout.line_length(size, n * names.longest_bead());
        }
        if !matches!(self.layout.notation, Notation::Poly | Notation::Set) {
            return self.layout.line_length(size, n);
        }
        let terms =
            start.iter().filter(|&&digit| digit != 0).count() + CHUNK_BYTES.ilog(q) as usize + 2;
        let term = "+x^".len() + (q - 1).ilog10() as usize + n.ilog10() as usize + 2;
        self.layout.line_length(size, terms.min(n) * term)
    }
}

/// Returns the word that comes `count` words after `word`, counting in base q. `None` if that is
/// past the last word.
fn after(word: &[u16], mut count: usize, q: usize) -> Option<Vec<u16>> {
    let mut later = word.to_vec();
    for digit in later.iter_mut().rev() {
        count += usize::from(*digit);
        (*digit, count) = ((count % q) as u16, count / q);
        if count == 0 {
            return Some(later);
        }
    }
    None
}

/// Returns the first word that comes after all those that begin with `prefix`, if there is one.
fn after_all_with(prefix: &[u16], symmetry: &WordSymmetry) -> Option<Vec<u16>> {
    let mut next = after(prefix, 1, symmetry.q)?;
    next.resize(symmetry.n, 0);
    Some(next)
}

/// Chooses where to end a chunk, in a list restricted to one weight or to fixed digit counts.
/// Returns a word that lies roughly `count` allowed words after `word`, or `None` if that is past
/// the end of the list.
fn after_rearrangements(word: &[u16], count: usize, symmetry: &WordSymmetry) -> Option<Vec<u16>> {
    // Find the shortest suffix of `word` that can be rewritten in at least `count` ways with the
    // same weight or content. The chunk ends at the first word with a greater part before that
    // suffix.
    let has_content = symmetry.restriction.content().is_some();
    let mut ways = 1.0;
    let mut beads = vec![0; if has_content { symmetry.q } else { 2 }];
    for (length, &digit) in (1..).zip(word.iter().rev()) {
        let kind = if has_content { digit.into() } else { usize::from(digit != 0) };
        beads[kind] += 1;
        let colours = if has_content || digit == 0 { 1 } else { symmetry.q - 1 };
        ways *= (colours * length) as f64 / f64::from(beads[kind]);
        if ways >= count as f64 {
            return after_all_with(&word[..word.len() - length], symmetry);
        }
    }
    None
}
