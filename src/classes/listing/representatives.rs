//! [`Representatives`], the iterator over a range of the list of classes. It chooses the search
//! that suits the restriction.

use std::ops::Range;
use std::sync::Arc;

use super::gaps::GapSearch;
use super::walker::HeadWalker;
use crate::classes::class::Class;
use crate::classes::classify::classify;
use crate::classes::symmetry::WordSymmetry;
use crate::control::Control;
use crate::error::Result;
use crate::words::Word;

/// A lazy iterator over classes, in the order of their representatives. Its memory use does not
/// grow as it goes.
#[derive(Clone, Debug)]
pub struct Representatives {
    source: ClassSource,
    descending: bool,
    /// A word to seek to before the next class is taken, or `None` to continue from the last class.
    start: Option<Vec<u16>>,
    /// The exclusive upper bound on the representatives, if there is one.
    end: Option<Vec<u16>>,
    /// How many more classes may be returned, if there is a limit.
    left: Option<u64>,
}

/// The search that produces the classes, which depends on the restriction.
#[derive(Clone, Debug)]
enum ClassSource {
    /// All classes, with no restriction. The range holds the indices of the current head's endings
    /// that have not been returned yet.
    Unrestricted(HeadWalker, Range<usize>),
    /// The classes that meet a restriction, unless it requires a period below n.
    Restricted(GapSearch),
    /// The classes of one period below n, merged in order from several [`Strand`]s.
    Periodic(Arc<WordSymmetry>, Vec<Strand>),
}

/// One sorted stream of the classes of a period p below n. Their words repeat an aperiodic segment
/// of p digits, multiplied by the same constant at each repeat.
#[derive(Clone, Debug)]
struct Strand {
    /// The search over the aperiodic segments.
    segments: GapSearch,
    /// The logarithm of the constant that multiplies the segment at each repeat.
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
    /// A step is nearly always instant. With scaling and a large n, a step near the end of the list
    /// can take seconds.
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
        };

        let is_within = |class: &Class| {
            self.end.as_deref().is_none_or(|end| class.representative().coefficients() < end)
        };
        Ok(class.filter(is_within).inspect(|_| self.left = left.map(|left| left - 1)))
    }
}

/// Seeks to `start` if it is given, and otherwise advances by one class. Returns false if no class
/// is left.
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

/// Makes one strand for each constant c with c^(n/p) = λ, where p is the required period.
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
    symmetry.roots_of_twist(repeats).into_iter().map(strand).collect()
}

/// Returns the next class among all the strands, after seeking them to `start` if it is given.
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
    /// Sets `next` to the strand's next class or, if `start` is given, to its first class that is
    /// not before `start`.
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
