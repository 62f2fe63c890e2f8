//! [`Representatives`], the iterator over necklace classes in order of their least words. It picks
//! a search to suit any *restriction*, such as a fixed weight or period. A word has *period* p if
//! it first repeats after p digits, up to an allowed constant factor.

use std::ops::Range;
use std::sync::Arc;

use super::gaps::GapSearch;
use super::walker::HeadWalker;
use crate::classes::class::Class;
use crate::classes::classify::classify;
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;
use crate::ordinary::{Search, rings};
use crate::words::Word;

/// A lazy iterator over classes, in the order of their least words (representatives). Its memory
/// use does not grow as it goes.
#[derive(Clone, Debug)]
pub struct Representatives {
    source: ClassSource,
    descending: bool,
    /// A word to seek to before the next class is taken, or `None` to continue from the last class.
    start: Option<Vec<u16>>,
    /// If set, the iteration stops at the first class whose least word is at or above this word.
    end: Option<Vec<u16>>,
    /// How many more classes may be returned, if there is a limit.
    left: Option<u64>,
}

/// The search that produces the classes, which depends on the restriction.
#[derive(Clone, Debug)]
enum ClassSource {
    /// All classes, with no restriction. The [`HeadWalker`] finds them in batches of words that
    /// differ only in their last few digits. The range indexes the part of the current batch that
    /// has not yet been returned.
    Unrestricted(HeadWalker, Range<usize>),
    /// The classes that meet a restriction. A restriction to a period below n uses `Periodic`
    /// instead.
    Restricted(GapSearch),
    /// The classes whose words have a required period below n. Several sorted streams ([`Strand`]s)
    /// produce them, and are merged in order.
    Periodic(Arc<WordSymmetry>, Vec<Strand>),
    /// The classes that meet a restriction that is about colours, whatever else it asks.
    Ordinary(Arc<WordSymmetry>, Box<Search>),
}

/// A sorted stream of the classes whose words have the form s, c·s, c²·s, …, for one constant c and
/// a varying segment s. The classes of a period below n are listed by merging one such stream for
/// each c.
#[derive(Clone, Debug)]
struct Strand {
    /// The search that lists the segments from which the words are made by repetition. A segment's
    /// length is the required period, and it has no shorter period itself.
    segments: GapSearch,
    /// Each word is a repeated segment, multiplied by a constant at each repeat. This is the
    /// discrete logarithm of that constant.
    twist: u32,
    /// The stream's next class, or `None` if it has no more.
    next: Option<Class>,
}

/// Whether the restriction requires a period below n.
pub(super) fn is_periodic(symmetry: &WordSymmetry) -> bool {
    symmetry
        .restriction
        .fixed_period(&symmetry.problem)
        .is_some_and(|period| period < symmetry.n as u64)
}

impl Representatives {
    pub(super) fn new(
        symmetry: &Arc<WordSymmetry>,
        start: Vec<u16>,
        end: Option<Vec<u16>>,
        left: Option<u64>,
        descending: bool,
    ) -> Self {
        let source = if symmetry.restriction.is_none() {
            ClassSource::Unrestricted(HeadWalker::new(symmetry, descending), 0..0)
        } else if symmetry.ordinary.is_some() {
            let search = Search::new(symmetry.rules(), descending);
            ClassSource::Ordinary(Arc::clone(symmetry), Box::new(search))
        } else if is_periodic(symmetry) {
            ClassSource::Periodic(Arc::clone(symmetry), strands(symmetry, descending))
        } else {
            ClassSource::Restricted(GapSearch::new(symmetry, descending))
        };
        Self { source, descending, start: Some(start), end, left }
    }

    pub(in crate::classes) fn descending(symmetry: &Arc<WordSymmetry>, start: Vec<u16>) -> Self {
        Self::new(symmetry, start, None, None, true)
    }

    /// Makes the iterator continue from `word`, rather than from the last class returned.
    pub(super) fn skip_to(&mut self, word: Vec<u16>) {
        self.start = Some(word);
    }

    /// Returns the next class as [`Iterator::next`] does, but can be cancelled, which ends the
    /// iteration.
    ///
    /// A call is nearly always instant. It can take seconds near the end of the list, if n is large
    /// and scalar multiples of a word share its class. Under several conditions on the colours it
    /// can take far longer, and then reports what fraction of the remaining words it has ruled out.
    pub fn try_next(&mut self, control: &Control) -> Result<Option<Class>> {
        // Mark the iteration as finished. The last line undoes this if a class is found.
        let left = self.left.replace(0);
        if left == Some(0) {
            return Ok(None);
        }
        let start = self.start.take();
        let descending = self.descending;
        let class = match &mut self.source {
            ClassSource::Unrestricted(walker, endings) => {
                next_unrestricted(walker, endings, start, descending, control)?
            }
            ClassSource::Restricted(gaps) => {
                seek_or_advance(gaps, start.as_deref(), control)?.then(|| gaps.class())
            }
            ClassSource::Periodic(symmetry, strands) => {
                next_of_strands(symmetry, strands, start, descending, control)?
            }
            ClassSource::Ordinary(symmetry, search) => {
                let pause = &mut |done| control.report(done);
                let found = match start {
                    Some(start) => search.seek(&start, pause)?,
                    None => search.advance(pause)?,
                };
                found.then(|| search.word()).map(|word| {
                    let period = rings::period(&word);
                    Class::new(symmetry, word, period)
                })
            }
        };

        let is_within = |class: &Class| {
            self.end.as_deref().is_none_or(|end| class.representative().coefficients() < end)
        };
        Ok(class.filter(is_within).inspect(|_| self.left = left.map(|left| left - 1)))
    }
}

/// Moves the search `gaps` to its next class or, if `start` is given, to its first class that is
/// not before that word. Returns false if no class is left.
fn seek_or_advance(gaps: &mut GapSearch, start: Option<&[u16]>, control: &Control) -> Result<bool> {
    match start {
        Some(start) => gaps.seek(start, control),
        None => gaps.advance(control),
    }
}

/// Returns the next class of an unrestricted list, after seeking to `start` if it is given.
fn next_unrestricted(
    walker: &mut HeadWalker,
    endings: &mut Range<usize>,
    start: Option<Vec<u16>>,
    descending: bool,
    control: &Control,
) -> Result<Option<Class>> {
    if let Some(start) = start {
        if !walker.seek(&start, control)? {
            return Ok(None);
        }
        let split = walker.count_below(&start, descending);
        *endings = if descending { 0..split } else { split..walker.endings().len() };
    }
    loop {
        if let Some(index) = if descending { endings.next_back() } else { endings.next() } {
            return Ok(Some(walker.class(walker.endings()[index])));
        }
        if !walker.advance(control)? {
            return Ok(None);
        }
        *endings = 0..walker.endings().len();
    }
}

/// Makes the sorted streams that together list the classes of the required period. Each stream
/// lists words of the form s, c·s, c²·s, …, for one constant c and a varying segment s.
fn strands(symmetry: &WordSymmetry, descending: bool) -> Vec<Strand> {
    let period = symmetry.restriction.fixed_period(&symmetry.problem).unwrap_or(0);
    let Some(repeats) = symmetry.problem.n().checked_div(period) else { return Vec::new() };
    let (Some(segment), Ok(problem)) =
        (symmetry.restriction.divided(repeats), symmetry.problem.with_n(period))
    else {
        return Vec::new();
    };
    let strand = |twist| {
        let restriction = segment.clone().with_period(Some(period));
        let shorter = WordSymmetry {
            problem: problem.clone(),
            restriction,
            n: period as usize,
            twist,
            ..symmetry.clone()
        };
        Strand { segments: GapSearch::new(&Arc::new(shorter), descending), twist, next: None }
    };
    // After all the repeats the word wraps round, so c^repeats must be the shift constant λ.
    symmetry.roots_of_twist(repeats).into_iter().map(strand).collect()
}

/// Merges the sorted streams in `strands`: removes and returns the class that comes first among
/// them. If `start` is given, every stream first seeks to that word.
fn next_of_strands(
    symmetry: &Arc<WordSymmetry>,
    strands: &mut [Strand],
    start: Option<Vec<u16>>,
    descending: bool,
    control: &Control,
) -> Result<Option<Class>> {
    if start.is_some() {
        strands.iter_mut().try_for_each(|strand| {
            strand.refill(symmetry, start.as_deref(), descending, control)
        })?;
    }
    let waiting = strands
        .iter_mut()
        .filter_map(|strand| Some((strand.next.as_ref()?.representative().clone(), strand)));
    let by_word = |a: &(_, _), b: &(_, _)| Word::cmp(&a.0, &b.0);
    let Some((_, strand)) =
        (if descending { waiting.max_by(by_word) } else { waiting.min_by(by_word) })
    else {
        return Ok(None);
    };
    let class = strand.next.take();
    strand.refill(symmetry, None, descending, control)?;
    Ok(class)
}

impl Strand {
    /// Sets `next` to this stream's next class. If `start` is given, it seeks instead to the
    /// stream's first class that is not before `start`.
    fn refill(
        &mut self,
        symmetry: &Arc<WordSymmetry>,
        start: Option<&[u16]>,
        descending: bool,
        control: &Control,
    ) -> Result<()> {
        let period = symmetry.restriction.period().unwrap_or(0) as usize;
        let mut segment = start.map(|start| &start[..period]);
        self.next = None;
        while self.next.is_none() && seek_or_advance(&mut self.segments, segment.take(), control)? {
            control.check()?;
            let mut word = self.segments.word();
            word.resize(symmetry.n, 0);
            symmetry.repeat(&mut word, period, self.twist);
            let is_passed =
                start.is_some_and(
                    |start| if descending { word[..] > *start } else { word[..] < *start },
                );
            let class = classify(symmetry, &word).class().clone();
            self.next = Some(class)
                .filter(|class| !is_passed && class.representative().coefficients() == word);
        }
        Ok(())
    }
}

impl Iterator for Representatives {
    type Item = Class;

    fn next(&mut self) -> Option<Class> {
        self.try_next(&Control::new()).ok()?
    }
}

impl std::iter::FusedIterator for Representatives {}
