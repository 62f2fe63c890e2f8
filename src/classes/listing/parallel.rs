//! Writing a [`Listing`], a sorted list of necklace classes, with several threads. Each class is
//! written as its least word (its *representative*). Worker threads format *chunks*, which are
//! ranges of consecutive words, and one writer thread outputs their text in order.
//!
//! Taking a chunk also reserves the next slot in a short queue, which the writer empties in order.
//! So the workers wait whenever the writer is slow, and memory stays bounded.

use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::Duration;

use super::Listing;
use super::lines::{EndingTexts, LineBuffer, Print, Printer};
use super::marked_lines::MarkedPrinter;
use super::representatives::{Representatives, is_periodic};
use crate::classes::layout::{Layout, LineFormatter};
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;
use crate::words::Notation;

/// Chunks are cut so that each should produce at most this many bytes of text.
const CHUNK_BYTES: usize = 1 << 21;
/// The target size in bytes of the first chunk's text. It is small, so that the first line appears
/// at once. The target doubles with each chunk, up to [`CHUNK_BYTES`].
const FIRST_CHUNK_BYTES: usize = 1 << 14;
const MOST_WORKERS: usize = 6;
/// The maximum number of chunks that may be queued for the writer.
const QUEUE: usize = 10;
/// How often the writer checks for cancellation while it waits for text.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// One worker's task: format the classes from `start` up to, but not including, `end`.
struct Chunk {
    start: Vec<u16>,
    end: Option<Vec<u16>>,
    /// The channel that carries the chunk's text to the writer.
    done: SyncSender<LineBuffer>,
}

/// Cuts the listing into chunks, and hands them to the workers in order.
struct Dealer<'a> {
    listing: &'a Listing,
    layout: &'a Layout,
    /// An iterator that finds the first class of each chunk, so that ranges with no classes are
    /// skipped. `None` once the last possible word has been handed out.
    scout: Option<Representatives>,
    /// The target size in bytes of the next chunk's text.
    bytes: usize,
    /// The writer's queue. For each chunk, in list order, it holds the receiving end of the channel
    /// that will carry the chunk's text.
    queue: SyncSender<Receiver<LineBuffer>>,
}

impl Listing {
    /// Writes the representatives in order, one on each line. Up to six threads format the lines,
    /// and memory stays bounded however slow `writer` is.
    ///
    /// Fails if `notation` does not support this q, or if `control` is cancelled. The [`io::Error`]
    /// then wraps an [`Error`](crate::Error).
    pub fn write(
        &self,
        notation: Notation,
        writer: &mut dyn Write,
        control: &Control,
    ) -> io::Result<()> {
        self.write_as(&Layout::new(notation).representative(), writer, control)
    }

    /// Writes one line for each class as [`Listing::write`] does, but in any [`Layout`].
    pub fn write_as(
        &self,
        layout: &Layout,
        writer: &mut dyn Write,
        control: &Control,
    ) -> io::Result<()> {
        layout.check(self.symmetry.problem.q()).map_err(io::Error::other)?;
        if is_periodic(&self.symmetry) || self.symmetry.ordinary.is_some() {
            let mut list = self.iter();
            let classes = std::iter::from_fn(|| list.try_next(control).ok()?);
            LineFormatter::new(&self.symmetry, layout).write(classes, writer)?;
            return control.check().map_err(io::Error::other);
        }
        write_in_parallel(self, layout, writer, control)
    }
}

/// Formats the listing on worker threads, and writes their text in order on the calling thread.
fn write_in_parallel(
    listing: &Listing,
    layout: &Layout,
    writer: &mut dyn Write,
    control: &Control,
) -> io::Result<()> {
    let (queue, chunks) = mpsc::sync_channel(QUEUE);
    let dealer = Mutex::new(Some(Dealer {
        listing,
        layout,
        scout: Some(listing.iter()),
        bytes: FIRST_CHUNK_BYTES,
        queue,
    }));

    let symmetry = &listing.symmetry;
    let formatter = LineFormatter::new(symmetry, layout);
    let pieces = EndingTexts::new(symmetry, layout);
    let spares = Mutex::new(Vec::new());
    let stop = Control::new();
    let spare = || spares.lock().ok().and_then(|mut spares| spares.pop()).unwrap_or_default();

    let work = || -> Option<()> {
        let mut printer: Box<dyn Print> = match symmetry.restriction.is_none() {
            true => Box::new(Printer::new(symmetry, layout.notation, &formatter, pieces.as_ref())),
            false => Box::new(MarkedPrinter::new(symmetry, layout, &formatter)),
        };
        loop {
            let mut guard = dealer.lock().ok()?;
            let Ok(Some(chunk)) = guard.as_mut()?.deal(&stop) else {
                // Dropping the dealer closes the queue, which tells the writer that the list is
                // complete.
                return guard.take().map(drop);
            };
            drop(guard);
            let mut lines = spare();
            let mut flush = |lines: &mut LineBuffer| {
                let sent = chunk.done.send(std::mem::replace(lines, spare()));
                sent.map_err(|_| io::ErrorKind::BrokenPipe.into())
            };
            printer
                .print(&chunk.start, chunk.end.as_deref(), &mut lines, &mut flush, &stop)
                .ok()?;
            chunk.done.send(lines).ok()?;
        }
    };

    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS) {
            scope.spawn(work);
        }
        let written = drain(chunks, listing, writer, &spares, control);
        stop.cancel();
        written
    })
}

/// Writes the text of each chunk in order, and stops early if the listing's maximum number of
/// classes is reached. Emptied buffers go into `spares` for the workers to reuse.
fn drain(
    chunks: Receiver<Receiver<LineBuffer>>,
    listing: &Listing,
    writer: &mut dyn Write,
    spares: &Mutex<Vec<LineBuffer>>,
    control: &Control,
) -> io::Result<()> {
    let expected = listing.rough_length();
    let limit = listing.limit.unwrap_or(u64::MAX);
    let mut written = 0;
    for mut lines in arriving(chunks, control).flat_map(|chunk| arriving(chunk, control)) {
        if lines.count >= limit - written {
            let wanted = lines
                .text()
                .split_inclusive(|&byte| byte == b'\n')
                .take((limit - written) as usize);
            return writer.write_all(&lines.text()[..wanted.map(<[u8]>::len).sum()]);
        }
        writer.write_all(lines.text())?;
        writer.flush()?;
        written += lines.count;
        control.report(written as f64 / expected).map_err(io::Error::other)?;
        if let Ok(mut spares) = spares.lock() {
            lines.clear();
            spares.push(lines);
        }
    }
    control.check().map_err(io::Error::other)
}

/// Iterates over the values received from a channel, until it is closed or `control` is cancelled.
fn arriving<T>(receiver: Receiver<T>, control: &Control) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || {
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) if !control.is_cancelled() => {}
                received => return received.ok().filter(|_| !control.is_cancelled()),
            }
        }
    })
}

impl Dealer<'_> {
    /// Returns the next chunk for a worker, and reserves its slot in the writer's queue, waiting if
    /// the queue is full. `None` if no classes remain or the writer has stopped.
    fn deal(&mut self, control: &Control) -> Result<Option<Chunk>> {
        let Some(first) =
            self.scout.as_mut().map(|scout| scout.try_next(control)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let start = first.representative().coefficients().to_vec();
        let symmetry = &self.listing.symmetry;
        let words = self.bytes.div_ceil(self.longest_line(&start));
        let next = match symmetry.restriction.fixed_weight() {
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
        Ok(self.queue.send(receiver).ok().map(|()| Chunk { start, end, done }))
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
        if self.layout.notation != Notation::Poly {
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
            let mut next = after(&word[..word.len() - length], 1, symmetry.q)?;
            next.resize(word.len(), 0);
            return Some(next);
        }
    }
    None
}
