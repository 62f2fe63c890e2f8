//! Quickly formatting a list of ordinary necklaces under a restriction that is about colours. The
//! search gives each word as a *head* and an *ending*, so lines are copied by `texts.rs`.

use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::lines::{Flush, LineBuffer, Print};
use super::texts::{EndingTexts, HeadText};
use crate::classes::class::Class;
use crate::classes::layout::{Layout, LineFormatter, LinePart};
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Error;
use crate::ordinary::{Ending, Rules, Search, rings};

/// When classes are slow to find, their lines are sent to the writer after about this long.
const LONGEST_DELAY: Duration = Duration::from_millis(100);

/// Prepares the text of every ending, for the classes of the largest size. Returns `None` if lines
/// in this layout cannot be made by copying.
pub(super) fn ending_texts(symmetry: &WordSymmetry, layout: &Layout) -> Option<EndingTexts> {
    let rules = symmetry.rules();
    let size = symmetry.usual_size();
    if size == u64::MAX && layout.parts.contains(&LinePart::Size) {
        return None;
    }
    EndingTexts::new(symmetry, layout, rules.colours, rules.ending_length())
}

/// Formats ranges of the list of classes, under a restriction that is about colours.
pub(super) struct OrdinaryPrinter<'a> {
    symmetry: &'a Arc<WordSymmetry>,
    rules: &'a Rules,
    search: Search,
    formatter: &'a LineFormatter,
    /// The text of the current head. `None` if the slower `formatter` writes every line.
    head: Option<HeadText<'a>>,
    /// Whether a line depends on the size of its class.
    shows_size: bool,
}

impl<'a> OrdinaryPrinter<'a> {
    pub(super) fn new(
        symmetry: &'a Arc<WordSymmetry>,
        layout: &Layout,
        formatter: &'a LineFormatter,
        pieces: Option<&'a EndingTexts>,
    ) -> Self {
        Self {
            symmetry,
            rules: symmetry.rules(),
            search: Search::new(symmetry.rules(), false),
            formatter,
            head: pieces.map(HeadText::new),
            shows_size: layout.parts.contains(&LinePart::Size),
        }
    }

    /// Appends a line for each ending of the current head.
    #[inline]
    fn add_lines(&mut self, lines: &mut LineBuffer, flush: &mut Flush) -> io::Result<()> {
        let endings = self.search.endings();
        let colours = if self.rules.symmetries.is_unlabelled { self.rules.colours } else { 0 };
        let is_usual =
            |ending: &Ending| !ending.is_symmetric && usize::from(ending.colours) == colours;
        if let Some(head) = &mut self.head {
            let can_copy = head.update(self.search.head(), self.search.changed);
            if can_copy && (!self.shows_size || endings.iter().all(is_usual)) {
                head.copy_lines(endings.iter().map(|ending| ending.value), lines);
                return Ok(());
            }
        }
        for &ending in endings {
            let word = self.search.word_with(ending);
            let period = if ending.is_symmetric { rings::period(&word) } else { word.len() };
            lines.push_class(self.formatter, &Class::new(self.symmetry, word, period), flush)?;
            if lines.text().len() > LineFormatter::FLUSH_BYTES {
                flush(lines)?;
            }
        }
        Ok(())
    }
}

impl Print for OrdinaryPrinter<'_> {
    /// `end` must have zeros in place of an ending.
    fn print(
        &mut self,
        start: &[u16],
        end: Option<&[u16]>,
        lines: &mut LineBuffer,
        flush: &mut Flush,
        control: &Control,
    ) -> io::Result<()> {
        let end = end.map_or(&[][..], |end| &end[..end.len() - self.rules.ending_length()]);
        let mut sent = Instant::now();
        let mut more = self.search.seek_before(start, end, &mut |done| control.report(done));
        while more.map_err(io::Error::other)? {
            self.add_lines(lines, flush)?;
            if lines.text().len() > LineFormatter::FLUSH_BYTES {
                flush(lines)?;
            }
            more = self.search.next_head(&mut |done| {
                if lines.count > 0 && sent.elapsed() > LONGEST_DELAY {
                    flush(lines).map_err(|_| Error::cancelled())?;
                    sent = Instant::now();
                }
                control.report(done)
            });
        }
        Ok(())
    }
}
