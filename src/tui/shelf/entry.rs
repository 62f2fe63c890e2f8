//! [`ShelfEntry`]: one item in the Codes screen's list of the user's work. It is a code that the
//! user gave, a search for a good code of one size, or a survey. A survey searches over many sizes,
//! and displays a table with a cell for the best code of each length and dimension.
//!
//! Every pane of the Codes screen draws from the selected entry.

use std::path::PathBuf;

use necklaces::codes::{Cell, Code, LinearCode};
use necklaces::{Category, Field, Problem};

use super::measured_code::MeasuredCode;
use super::search::LiveSearch;
use super::survey::LiveSurvey;
use crate::common::read::code::{ReadRequest, Reading};
use crate::common::text::Fallible;

/// One item in the list of the user's work. The fields that are set determine its kind:
///
/// - A search sets `search`. `shown_code` holds its best code, once it has found one.
/// - A survey sets `survey`. `shown_code` is set only while the user views one cell's code.
/// - A code that the user gave sets `shown_code`, but neither `search` nor `survey`.
#[derive(Default)]
pub struct ShelfEntry {
    pub search: Option<LiveSearch>,
    pub survey: Option<LiveSurvey>,
    /// The code that this entry displays, with what is known so far of its distance and weights.
    pub shown_code: Option<MeasuredCode>,
    /// If the code was parsed from a paste or a file, this holds the interpretation that was used
    /// (such as "a generator matrix") and the source of the text.
    pub reading: Option<(Reading, Paste)>,
    /// The screen describes the code's construction in a list of lines. This is the index of the
    /// selected line.
    pub cursor: u64,
}

/// The pasted text or the file that a code was parsed from, with the settings that were used. It is
/// kept so that the user can choose another interpretation later, such as a parity-check matrix
/// rather than a generator matrix.
#[derive(Clone)]
pub struct Paste {
    pub source: CodeSource,
    pub request: ReadRequest,
    /// The code length that the user had set when the text was parsed. If the text is interpreted
    /// as a CRC polynomial, the resulting code may be shortened to this length.
    pub length: u64,
}

/// Where the text of a code comes from.
#[derive(Clone)]
pub enum CodeSource {
    /// Text that was typed or pasted into a prompt.
    Answer(String),
    File(PathBuf),
}

impl ShelfEntry {
    /// Makes an entry for a code that the user gave, and starts to compute the code's distance and
    /// weights in the background.
    pub fn of_code(code: LinearCode) -> Self {
        Self { shown_code: Some(MeasuredCode::new(code, None)), ..Self::default() }
    }

    /// Whether the entry has background work running or waiting to start.
    pub fn is_busy(&self) -> bool {
        self.search.as_ref().is_some_and(LiveSearch::is_busy)
            || self.survey.as_ref().is_some_and(LiveSurvey::is_busy)
            || self.shown_code.as_ref().is_some_and(|shown_code| shown_code.job.is_some())
    }

    /// If this entry is a running search, returns its name, such as `[36, 6, 21]`. If it is a
    /// running survey, returns `survey`. Otherwise returns `None`.
    pub fn running_name(&self) -> Option<String> {
        let search = self.search.as_ref().filter(|search| search.is_running());
        search.map(LiveSearch::name).or(self
            .survey
            .as_ref()
            .filter(|survey| survey.is_running())
            .map(|_| "survey".into()))
    }

    /// Whether the entry is a search or survey that is paused and has not finished.
    pub fn is_paused(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.paused && !search.at_bound)
            || self.survey.as_ref().is_some_and(|survey| survey.paused && !survey.is_finished)
    }

    pub fn pause(&mut self) {
        self.search.iter_mut().for_each(LiveSearch::pause);
        self.survey.iter_mut().for_each(LiveSurvey::pause);
    }

    pub fn resume(&mut self) {
        self.search.iter_mut().for_each(|search| search.paused = false);
        self.survey.iter_mut().for_each(|survey| survey.paused = false);
    }

    /// The entry's survey, if the survey's table of distances is displayed. `None` if the entry is
    /// not a survey, or if the user is viewing one cell's code.
    pub fn survey_with_map_shown(&self) -> Option<&LiveSurvey> {
        self.survey.as_ref().filter(|_| self.shown_code.is_none())
    }

    /// Switches a survey's display from its table of distances to the selected cell's code, or
    /// back.
    pub fn swap_map_and_code(&mut self) {
        let best = self.survey_with_map_shown().and_then(|survey| survey.chosen_cell()?.best());
        self.shown_code = best.map(MeasuredCode::found);
        self.cursor = 0;
    }

    /// The (field, length, dimension) of the code that the entry searches for or displays. `None`
    /// for a survey whose table of distances is displayed.
    pub fn field_and_size(&self) -> Option<(&Field, u64, u64)> {
        match &self.search {
            Some(search) => {
                Some((&search.wanted.field, search.wanted.length, search.wanted.dimension))
            }
            None => self
                .shown_code
                .as_ref()
                .map(|MeasuredCode { code, .. }| (code.field(), code.length(), code.dimension())),
        }
    }

    /// If the displayed code is built from a quasi-twisted code, returns the q, n and λ of that
    /// code's first twistulant block. They define the ring GF(q)\[x\]/(xⁿ − λ).
    pub fn ring(&self) -> Option<&Problem> {
        self.shown_code.as_ref()?.blocks.first().map(|block| &block.ring)
    }

    /// The q, n and λ to use for any polynomials that the user types while this entry is selected.
    /// They come from the entry where possible, and otherwise from `set`, the parameters that the
    /// user set.
    pub fn problem(&self, set: &Problem) -> Option<Problem> {
        let q = self
            .survey
            .as_ref()
            .map(|survey| &survey.field)
            .or(self.field_and_size().map(|(field, ..)| field))?
            .q();
        match self.ring() {
            Some(ring) if is_same_ring(ring, set) => Some(set.clone()),
            Some(ring) => Some(ring.clone()),
            None if q == set.q() => Some(set.clone()),
            None => Problem::new(q, set.n(), 1, Category::TwistedScaled).ok(),
        }
    }

    /// The entry's code, if the user gave it. `None` for a search or a survey.
    pub fn given_code(&self) -> Option<&LinearCode> {
        self.shown_code
            .as_ref()
            .filter(|_| self.search.is_none() && self.survey.is_none())
            .map(|shown_code| &shown_code.code)
    }

    /// The entry's code, if the user gave it as a list of defining polynomials, which makes a
    /// one-generator quasi-twisted code.
    pub fn typed_code(&self) -> Option<&Code> {
        self.given_code()?.one_generator()
    }

    /// Collects the entry's finished background work, and updates the displayed code if a better
    /// one was found. Fails only if the search or survey cannot be set up.
    pub fn tick(&mut self) -> Fallible {
        if let Some(survey) = &mut self.survey {
            let status = |cell: &Cell| (cell.distance(), cell.is_settled());
            let before = survey.chosen_cell().map(status);
            survey.tick()?;
            let changed = survey
                .chosen_cell()
                .filter(|cell| Some(status(cell)) != before && self.shown_code.is_some());
            if let Some(best) = changed.and_then(Cell::best) {
                self.shown_code = Some(MeasuredCode::found(best));
            }
        }

        if let Some(search) = &mut self.search
            && search.tick()?
            && let Some(best) = &search.best
        {
            self.shown_code = Some(MeasuredCode::found(best));
        }

        self.shown_code.iter_mut().for_each(MeasuredCode::tick);
        Ok(())
    }
}

/// Whether two problems have the same q, n and λ, and so work in the same ring GF(q)\[x\]/(xⁿ − λ).
pub fn is_same_ring(a: &Problem, b: &Problem) -> bool {
    (a.q(), a.n(), a.lambda()) == (b.q(), b.n(), b.lambda())
}
