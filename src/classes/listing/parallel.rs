//! Writing a list with every core, in order and in bounded memory.
//!
//! The list is dealt out in chunks of consecutive words. Taking a chunk also takes the next place
//! in a short queue, and the writer empties that queue in order; so the workers wait whenever the
//! writer does.

use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::Duration;

use super::lines::{Lines, Pieces, Print, Printer};
use super::marked_lines::MarkedPrinter;
use super::{Listing, Representatives};
use crate::classes::layout::{Layout, Speller};
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;
use crate::words::Notation;

/// The most text in a chunk.
const CHUNK_BYTES: usize = 1 << 21;
/// The first chunk is this small, so that the first line comes at once; each doubles the last.
const FIRST_CHUNK_BYTES: usize = 1 << 14;
const MOST_WORKERS: usize = 6;
const QUEUE: usize = 10;

struct Chunk {
    start: Vec<u16>,
    end: Option<Vec<u16>>,
    done: SyncSender<Lines>,
}

struct Dealer<'a> {
    listing: &'a Listing,
    layout: &'a Layout,
    /// It finds where each chunk starts, and so passes over stretches with no classes.
    scout: Option<Representatives>,
    bytes: usize,
    queue: SyncSender<Receiver<Lines>>,
}

pub(super) fn write(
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
    let (speller, pieces) = (Speller::new(symmetry, layout), Pieces::new(symmetry, layout));
    let (spares, stop) = (Mutex::new(Vec::new()), Control::new());
    let spare = || spares.lock().ok().and_then(|mut spares| spares.pop()).unwrap_or_default();
    let work = || -> Option<()> {
        let mut printer: Box<dyn Print> = match symmetry.restriction.is_none() {
            true => Box::new(Printer::new(symmetry, layout.notation, &speller, pieces.as_ref())),
            false => Box::new(MarkedPrinter::new(symmetry, layout, &speller)),
        };
        loop {
            let mut guard = dealer.lock().ok()?;
            let Ok(Some(chunk)) = guard.as_mut()?.deal(&stop) else {
                // Dropping the dealer closes the queue, which tells the writer that the list is whole.
                return guard.take().map(drop);
            };
            drop(guard);
            let mut lines = spare();
            let mut hand_on = |lines: &mut Lines| {
                let sent = chunk.done.send(std::mem::replace(lines, spare()));
                sent.map_err(|_| io::ErrorKind::BrokenPipe.into())
            };
            printer
                .print(&chunk.start, chunk.end.as_deref(), &mut lines, &mut hand_on, &stop)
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

fn drain(
    chunks: Receiver<Receiver<Lines>>,
    listing: &Listing,
    writer: &mut dyn Write,
    spares: &Mutex<Vec<Lines>>,
    control: &Control,
) -> io::Result<()> {
    let (expected, limit, mut written) =
        (listing.rough_length(), listing.limit.unwrap_or(u64::MAX), 0);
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

/// What comes through a channel, until it is closed or the control is cancelled.
fn arriving<T>(receiver: Receiver<T>, control: &Control) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || {
        loop {
            match receiver.recv_timeout(Duration::from_millis(50)) {
                Err(RecvTimeoutError::Timeout) if !control.is_cancelled() => {}
                received => return received.ok().filter(|_| !control.is_cancelled()),
            }
        }
    })
}

impl Dealer<'_> {
    fn deal(&mut self, control: &Control) -> Result<Option<Chunk>> {
        let Some(first) =
            self.scout.as_mut().map(|scout| scout.try_next(control)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let start = first.representative().coefficients().to_vec();
        let (symmetry, words) =
            (&self.listing.symmetry, self.bytes.div_ceil(self.longest_line(&start)));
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

    /// A bound on the lines of a chunk. A polynomial gains terms only in the few digits that a
    /// chunk runs through, and in the one that takes a carry.
    fn longest_line(&self, start: &[u16]) -> usize {
        let (q, n) = (self.listing.symmetry.q, start.len());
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

/// The word that comes `count` words later, if there is one.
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

/// The first word past those that differ from `word` only in an ending which can be written in at
/// least `count` ways with the same weight or content.
fn after_rearrangements(word: &[u16], count: usize, symmetry: &Symmetry) -> Option<Vec<u16>> {
    let has_content = symmetry.restriction.content().is_some();
    let (mut ways, mut beads) = (1.0, vec![0; if has_content { symmetry.q } else { 2 }]);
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
