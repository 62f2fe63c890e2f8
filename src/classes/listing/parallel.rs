//! Writing a [`Listing`], a sorted list of necklace classes, with several threads. Each class is
//! written as its least word (its *representative*). Worker threads format *chunks*, which are
//! ranges of consecutive words, and one writer thread outputs their text in order.
//!
//! Taking a chunk also reserves the next slot in a short queue, which the writer empties in order.
//! So the workers wait whenever the writer is slow, and memory stays bounded.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::Listing;
use super::chunks::Dealer;
use super::lines::{LineBuffer, Print, Printer};
use super::marked_lines::MarkedPrinter;
use super::ordinary_lines::{OrdinaryPrinter, ending_texts};
use super::representatives::is_periodic;
use super::texts::EndingTexts;
use crate::classes::layout::{Layout, LineFormatter};
use crate::control::Control;
use crate::words::Notation;

const MOST_WORKERS: usize = 6;
/// The maximum number of chunks that may be queued for the writer.
const QUEUE: usize = 10;
/// How often the writer checks for cancellation while it waits for text.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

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
        if is_periodic(&self.symmetry) {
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
    let dealer = Mutex::new(Some(Dealer::new(listing, layout, queue)));

    let symmetry = &listing.symmetry;
    let formatter = LineFormatter::new(symmetry, layout);
    let pieces = match symmetry.ordinary {
        Some(_) => ending_texts(symmetry, layout),
        None => EndingTexts::unrestricted(symmetry, layout),
    };
    let pieces = pieces.as_ref();
    let spares = Mutex::new(Vec::new());
    let stop = Control::new();
    let spare = || spares.lock().ok().and_then(|mut spares| spares.pop()).unwrap_or_default();

    let work = || -> Option<()> {
        let mut printer: Box<dyn Print> = match symmetry.restriction.is_none() {
            true => Box::new(Printer::new(symmetry, &formatter, pieces)),
            _ if symmetry.ordinary.is_some() => {
                Box::new(OrdinaryPrinter::new(symmetry, layout, &formatter, pieces))
            }
            false => Box::new(MarkedPrinter::new(symmetry, layout, &formatter)),
        };
        let mut finished = None;
        loop {
            let mut guard = dealer.lock().ok()?;
            if let Some((free, bytes)) = finished {
                guard.as_mut()?.learn(free, bytes);
            }
            let Ok(Some(chunk)) = guard.as_mut()?.deal(&stop) else {
                // Dropping the dealer closes the queue, which tells the writer that the list is
                // complete.
                return guard.take().map(drop);
            };
            drop(guard);
            let mut lines = spare();
            let mut bytes = 0;
            let mut flush = |lines: &mut LineBuffer| {
                bytes += lines.text().len();
                let sent = chunk.done.send(std::mem::replace(lines, spare()));
                sent.map_err(|_| io::ErrorKind::BrokenPipe.into())
            };
            printer
                .print(&chunk.start, chunk.end.as_deref(), &mut lines, &mut flush, &stop)
                .ok()?;
            bytes += lines.text().len();
            chunk.done.send(lines).ok()?;
            finished = Some((chunk.free, bytes));
        }
    };

    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS) {
            scope.spawn(work);
        }
        let written = drain(chunks, listing, writer, &spares, control, &stop);
        stop.cancel();
        written
    })
}

/// Writes the text of each chunk in order, and stops early if the listing's maximum number of
/// classes is reached. Emptied buffers go into `spares` for the workers to reuse. While no text
/// comes, the progress of the workers' control, `searching`, is passed on to `control`.
fn drain(
    chunks: Receiver<Receiver<LineBuffer>>,
    listing: &Listing,
    writer: &mut dyn Write,
    spares: &Mutex<Vec<LineBuffer>>,
    control: &Control,
    searching: &Control,
) -> io::Result<()> {
    let expected = listing.rough_length();
    let limit = listing.limit.unwrap_or(u64::MAX);
    let mut written = 0;
    let done = Cell::new(0.0);
    let can_wait =
        || control.report(done.get() + (1.0 - done.get()) * searching.progress()).is_ok();
    let texts = arriving(chunks, &can_wait).flat_map(|chunk| arriving(chunk, &can_wait));
    for mut lines in texts.take_while(|_| !control.is_cancelled()) {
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
        done.set((written as f64 / expected).min(1.0));
        control.report(done.get()).map_err(io::Error::other)?;
        if let Ok(mut spares) = spares.lock() {
            lines.clear();
            spares.push(lines);
        }
    }
    control.check().map_err(io::Error::other)
}

/// Iterates over the values received from a channel, until it is closed. While none comes, it asks
/// `can_wait` now and then whether to go on.
fn arriving<T>(receiver: Receiver<T>, can_wait: impl Fn() -> bool) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || {
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) if can_wait() => {}
                received => return received.ok(),
            }
        }
    })
}
