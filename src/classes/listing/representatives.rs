//! The iterator over a stretch of the list.

use std::ops::Range;
use std::sync::Arc;

use super::gaps::Gaps;
use super::walker::Walker;
use crate::classes::class::Class;
use crate::classes::classify::classify;
use crate::classes::symmetry::Symmetry;
use crate::control::Control;
use crate::error::Result;

/// A lazy iterator over classes in order. Its memory does not grow as it goes.
#[derive(Clone, Debug)]
pub struct Representatives {
    source: Source,
    descending: bool,
    /// The word to seek before the next class is taken.
    start: Option<Vec<u16>>,
    end: Option<Vec<u16>>,
    left: Option<u64>,
}

#[derive(Clone, Debug)]
enum Source {
    /// Every class. The range holds the endings of the walker's head that are yet to be given.
    Whole(Walker, Range<usize>),
    Restricted(Gaps),
    /// The classes of one period below n, merged from a strand for each twist that a block can have.
    Periodic(Arc<Symmetry>, Vec<Strand>),
}

/// The aperiodic blocks of one twist, and the class of the word that repeats the latest.
#[derive(Clone, Debug)]
struct Strand {
    blocks: Gaps,
    twist: u32,
    next: Option<Class>,
}

/// Whether only classes with a period below n are meant.
pub(super) fn is_periodic(symmetry: &Symmetry) -> bool {
    symmetry
        .restriction
        .fixed_period(&symmetry.problem)
        .is_some_and(|period| period < symmetry.n as u64)
}

impl Representatives {
    pub(super) fn new(
        symmetry: &Arc<Symmetry>,
        start: Vec<u16>,
        end: Option<Vec<u16>>,
        left: Option<u64>,
        descending: bool,
    ) -> Self {
        let source = if symmetry.restriction.is_none() {
            Source::Whole(Walker::new(symmetry, descending), 0..0)
        } else if is_periodic(symmetry) {
            Source::Periodic(Arc::clone(symmetry), strands(symmetry, descending))
        } else {
            Source::Restricted(Gaps::new(symmetry, descending))
        };
        Self { source, descending, start: Some(start), end, left }
    }

    pub(in crate::classes) fn descending(symmetry: &Arc<Symmetry>, start: Vec<u16>) -> Self {
        Self::new(symmetry, start, None, None, true)
    }

    /// Carries on from another word.
    pub(super) fn skip_to(&mut self, word: Vec<u16>) {
        self.start = Some(word);
    }

    /// As `next`, but it can be cancelled, which ends the iteration. A step is nearly always instant;
    /// near the end of the list for a long scaled word it can take seconds.
    pub fn try_next(&mut self, control: &Control) -> Result<Option<Class>> {
        // Unless a class is found, the iteration is over.
        let left = self.left.replace(0);
        if left == Some(0) {
            return Ok(None);
        }
        let (start, descending) = (self.start.take(), self.descending);
        let class = match &mut self.source {
            Source::Whole(walker, endings) => {
                next_of_whole(walker, endings, start, descending, control)?
            }
            Source::Restricted(gaps) => {
                step(gaps, start.as_deref(), control)?.then(|| gaps.class())
            }
            Source::Periodic(symmetry, strands) => {
                next_of_strands(symmetry, strands, start, descending, control)?
            }
        };
        let is_within = |class: &Class| {
            self.end.as_deref().is_none_or(|end| class.representative().coefficients() < end)
        };
        Ok(class.filter(is_within).inspect(|_| self.left = left.map(|left| left - 1)))
    }
}

fn step(gaps: &mut Gaps, start: Option<&[u16]>, control: &Control) -> Result<bool> {
    match start {
        Some(start) => gaps.seek(start, control),
        None => gaps.advance(control),
    }
}

fn next_of_whole(
    walker: &mut Walker,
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

fn strands(symmetry: &Symmetry, descending: bool) -> Vec<Strand> {
    let period = symmetry.restriction.fixed_period(&symmetry.problem).unwrap_or(0);
    let Some(repeats) = symmetry.problem.n().checked_div(period) else { return Vec::new() };
    let (Some(block), Ok(problem)) =
        (symmetry.restriction.divided(repeats), symmetry.problem.with_n(period))
    else {
        return Vec::new();
    };
    let strand = |twist| {
        let restriction = block.clone().with_period(Some(period));
        let shorter = Symmetry {
            problem: problem.clone(),
            restriction,
            n: period as usize,
            twist,
            ..symmetry.clone()
        };
        Strand { blocks: Gaps::new(&Arc::new(shorter), descending), twist, next: None }
    };
    symmetry.roots_of_twist(repeats).into_iter().map(strand).collect()
}

fn next_of_strands(
    symmetry: &Arc<Symmetry>,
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
    let by_word = |a: &(_, _), b: &(_, _)| crate::Word::cmp(&a.0, &b.0);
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
    /// Finds its next class, or its first that is not before `start`.
    fn refill(
        &mut self,
        symmetry: &Arc<Symmetry>,
        start: Option<&[u16]>,
        descending: bool,
        control: &Control,
    ) -> Result<()> {
        let period = symmetry.restriction.period().unwrap_or(0) as usize;
        let mut block = start.map(|start| &start[..period]);
        self.next = None;
        while self.next.is_none() && step(&mut self.blocks, block.take(), control)? {
            control.check()?;
            let mut word = self.blocks.word();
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
