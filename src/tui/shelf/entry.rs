//! One search or code of the shelf. Every pane takes its facts from the entry on show.

use std::path::PathBuf;

use necklaces::codes::{Cell, Code, LinearCode};
use necklaces::{Category, Field, Problem};

use super::search::LiveSearch;
use super::specimen::MeasuredCode;
use super::survey::LiveSurvey;
use crate::common::read::code::{ReadRequest, Reading};
use crate::common::text::Fallible;

/// One of three things, by the fields that it has:
///
/// - `search`, and in `specimen` its best code once there is one;
/// - `survey`, and in `specimen` the code of a cell while that is on show;
/// - `specimen` alone: a code that the user gave.
#[derive(Default)]
pub struct ShelfEntry {
    pub search: Option<LiveSearch>,
    pub survey: Option<LiveSurvey>,
    pub specimen: Option<MeasuredCode>,
    /// How its code was read, and from what, if it was read from text.
    pub reading: Option<(Reading, Paste)>,
    /// The chosen line of its recipe.
    pub cursor: u64,
}

/// Text that a code was read from, with the settings that it was given under.
#[derive(Clone)]
pub struct Paste {
    pub source: CodeSource,
    pub request: ReadRequest,
    /// The length that was set, which a CRC may be shortened to.
    pub length: u64,
}

#[derive(Clone)]
pub enum CodeSource {
    Answer(String),
    File(PathBuf),
}

impl ShelfEntry {
    pub fn of_code(code: LinearCode) -> Self {
        Self { specimen: Some(MeasuredCode::new(code, None)), ..Self::default() }
    }

    pub fn is_busy(&self) -> bool {
        self.search.as_ref().is_some_and(LiveSearch::is_busy)
            || self.survey.as_ref().is_some_and(LiveSurvey::is_busy)
            || self.specimen.as_ref().is_some_and(|specimen| specimen.job.is_some())
    }

    /// The name of its search or survey, if that is running.
    pub fn running(&self) -> Option<String> {
        let search = self.search.as_ref().filter(|search| search.is_running());
        search.map(LiveSearch::name).or(self
            .survey
            .as_ref()
            .filter(|map| map.is_running())
            .map(|_| "survey".into()))
    }

    /// Whether it has a search or a survey that could go on.
    pub fn is_paused(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.paused && !search.at_bound)
            || self.survey.as_ref().is_some_and(|map| map.paused && !map.is_finished)
    }

    pub fn pause(&mut self) {
        self.search.iter_mut().for_each(LiveSearch::pause);
        self.survey.iter_mut().for_each(LiveSurvey::pause);
    }

    pub fn resume(&mut self) {
        self.search.iter_mut().for_each(|search| search.paused = false);
        self.survey.iter_mut().for_each(|map| map.paused = false);
    }

    /// Its survey, unless the code of a cell is on show in place of the map.
    pub fn map(&self) -> Option<&LiveSurvey> {
        self.survey.as_ref().filter(|_| self.specimen.is_none())
    }

    /// Goes from its survey's map to the code of the chosen cell, or back.
    pub fn swap_map_and_code(&mut self) {
        let best = self.map().and_then(|map| map.chosen_cell()?.best());
        self.specimen = best.map(MeasuredCode::found);
        self.cursor = 0;
    }

    /// Its field, length and dimension.
    pub fn cell(&self) -> Option<(&Field, u64, u64)> {
        match &self.search {
            Some(search) => {
                Some((&search.wanted.field, search.wanted.length, search.wanted.dimension))
            }
            None => self
                .specimen
                .as_ref()
                .map(|MeasuredCode { code, .. }| (code.field(), code.length(), code.dimension())),
        }
    }

    /// The q, n and λ of its code's first block, if its recipe has blocks.
    pub fn ring(&self) -> Option<&Problem> {
        self.specimen.as_ref()?.blocks.first().map(|block| &block.ring)
    }

    /// What polynomials are read with while it is on show. What it does not settle comes from `set`.
    pub fn problem(&self, set: &Problem) -> Option<Problem> {
        let q = self
            .survey
            .as_ref()
            .map(|map| &map.field)
            .or(self.cell().map(|(field, ..)| field))?
            .q();
        match self.ring() {
            Some(ring) if is_same_ring(ring, set) => Some(set.clone()),
            Some(ring) => Some(ring.clone()),
            None if q == set.q() => Some(set.clone()),
            None => Problem::new(q, set.n(), 1, Category::TwistedScaled).ok(),
        }
    }

    /// Its code, if the user gave it.
    pub fn given(&self) -> Option<&LinearCode> {
        self.specimen
            .as_ref()
            .filter(|_| self.search.is_none() && self.survey.is_none())
            .map(|specimen| &specimen.code)
    }

    /// Its code, if the user gave it as one row of polynomials.
    pub fn typed(&self) -> Option<&Code> {
        self.given()?.one_generator()
    }

    pub fn tick(&mut self) -> Fallible {
        if let Some(map) = &mut self.survey {
            let standing = |cell: &Cell| (cell.distance(), cell.is_settled());
            let before = map.chosen_cell().map(standing);
            map.tick()?;
            let bettered = map
                .chosen_cell()
                .filter(|cell| Some(standing(cell)) != before && self.specimen.is_some());
            if let Some(best) = bettered.and_then(Cell::best) {
                self.specimen = Some(MeasuredCode::found(best));
            }
        }
        if let Some(search) = &mut self.search
            && search.tick()?
            && let Some(best) = &search.best
        {
            self.specimen = Some(MeasuredCode::found(best));
        }
        self.specimen.iter_mut().for_each(MeasuredCode::tick);
        Ok(())
    }
}

pub fn is_same_ring(a: &Problem, b: &Problem) -> bool {
    (a.q(), a.n(), a.lambda()) == (b.q(), b.n(), b.lambda())
}
