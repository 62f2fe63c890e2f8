//! The [`Shelf`]: the Codes screen's list of the user's work. Each entry is a code that the user
//! gave, a search for a good code of one size, or a survey. A survey searches over many sizes, and
//! displays a table with a cell for the best code of each length and dimension.
//!
//! The Codes screen shows the selected entry. The list is kept when the parameters change.
//!
//! Begin with this file, and then `entry.rs`, which has one entry of the list. An entry holds a
//! running search (`search.rs`), a running survey (`survey.rs`), or a code whose distance and
//! weights are being computed (`measured_code.rs`). Each of those three works on a background
//! thread.
//!
//! In the names of methods, a survey's map is its table of distances. A given code is one that the
//! user typed, pasted or opened, rather than one that a search found.

mod entry;
mod measured_code;
mod search;
mod survey;

use entry::is_same_ring;
pub use entry::{CodeSource, Paste, ShelfEntry};
pub use measured_code::MeasuredCode;
use necklaces::codes::{Code, LinearCode};
use necklaces::{Problem, Word};
pub use search::{LiveSearch, SearchSettings};
use serde_json::Value;
pub use survey::{LiveSurvey, SurveyChange};

use super::wording::worded;
use crate::common::read::code::Reading;
use crate::common::text::{Fallible, Format, Output, Spans, Spelling};
use crate::common::write::code as report;

/// The list of the user's searches, surveys and codes, of which at most one is selected.
pub struct Shelf {
    /// The searches, surveys and codes, oldest first.
    entries: Vec<ShelfEntry>,
    /// The index of the entry that the Codes screen shows.
    selected: Option<usize>,
    /// The length for the next search, or the lengths for the next survey. Selecting an entry sets
    /// this field to that entry's lengths.
    pub lengths: Spans,
    /// The dimension for the next search, or the dimensions for the next survey. Selecting an entry
    /// sets this field to that entry's dimensions.
    pub dimensions: Spans,
    /// The message that says why the last search or survey could not start.
    pub refusal: Option<String>,
    /// The undo history of polynomials that were removed from codes, oldest first.
    removals: Vec<Removal>,
}

/// A code before and after one of its defining polynomials was removed.
struct Removal {
    before: Code,
    after: Code,
}

impl Default for Shelf {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            selected: None,
            lengths: 24.into(),
            dimensions: 4.into(),
            refusal: None,
            removals: Vec::new(),
        }
    }
}

impl Shelf {
    pub fn entries(&self) -> &[ShelfEntry] {
        &self.entries
    }

    pub fn selected_index(&self) -> Option<usize> {
        self.selected
    }

    pub fn selected(&self) -> Option<&ShelfEntry> {
        self.entries.get(self.selected?)
    }

    pub fn selected_mut(&mut self) -> Option<&mut ShelfEntry> {
        self.entries.get_mut(self.selected?)
    }

    /// The code that the selected entry displays, with what is known so far of its distance and
    /// weights. `None` if no code is displayed.
    pub fn shown_code(&self) -> Option<&MeasuredCode> {
        self.selected()?.shown_code.as_ref()
    }

    /// The parameters q, n and λ to show on the Codes screen. They come from the selected entry
    /// where possible, and otherwise from `set`, the parameters that the user set.
    pub fn problem(&self, set: &Problem) -> Problem {
        self.selected().and_then(|entry| entry.problem(set)).unwrap_or_else(|| set.clone())
    }

    /// Selects the entry at `index`, and makes its lengths and dimensions the settings for the next
    /// search. If `index` is out of range, the selection is cleared.
    pub fn select(&mut self, index: usize) {
        self.selected = (index < self.entries.len()).then_some(index);
        self.refusal = None;

        let Some(entry) = self.selected() else { return };
        let of_survey =
            entry.survey.as_ref().map(|survey| (survey.lengths.clone(), survey.dimensions.clone()));
        let of_code =
            entry.field_and_size().map(|(_, length, dimension)| (length.into(), dimension.into()));
        if let Some(sizes) = of_survey.or(of_code) {
            (self.lengths, self.dimensions) = sizes;
        }
    }

    /// The (length, dimension) for the next search, or `None` if either is set to a range.
    pub fn size(&self) -> Option<(u64, u64)> {
        self.lengths.only().zip(self.dimensions.only())
    }

    /// The selected survey. `None` if the selected entry is not a survey.
    pub fn survey(&self) -> Option<&LiveSurvey> {
        self.selected()?.survey.as_ref()
    }

    pub fn survey_mut(&mut self) -> Option<&mut LiveSurvey> {
        self.selected_mut()?.survey.as_mut()
    }

    pub fn surveys(&self) -> impl Iterator<Item = &LiveSurvey> {
        self.entries.iter().filter_map(|entry| entry.survey.as_ref())
    }

    pub fn surveys_mut(&mut self) -> impl Iterator<Item = &mut LiveSurvey> {
        self.entries.iter_mut().filter_map(|entry| entry.survey.as_mut())
    }

    /// Whether any survey may still write codes to disk. That is so if the user has given the
    /// survey a folder to save in, and it has background work left.
    pub fn is_saving(&self) -> bool {
        self.surveys().any(|survey| survey.folder.is_some() && survey.is_busy())
    }

    /// Whether a survey is selected, and the user is viewing one cell's code in place of the
    /// survey's table of distances.
    pub fn shows_cell(&self) -> bool {
        self.survey().is_some() && self.survey_with_map_shown().is_none()
    }

    /// Whether the selected entry has the lengths and dimensions that the user has set for the next
    /// search. It is always false while there is an error from a search that failed to start.
    pub fn shows_wanted(&self) -> bool {
        let cell = self
            .selected()
            .filter(|entry| entry.survey.is_none())
            .and_then(ShelfEntry::field_and_size);
        let is_of_size = cell.is_some_and(|(_, length, k)| Some((length, k)) == self.size());
        self.refusal.is_none() && (is_of_size || self.wanted_survey().is_some())
    }

    /// The selected survey, if its lengths and dimensions equal those that the user has currently
    /// set.
    pub fn wanted_survey(&self) -> Option<&LiveSurvey> {
        self.survey()
            .filter(|survey| survey.lengths == self.lengths && survey.dimensions == self.dimensions)
    }

    /// The selected survey, if its table of distances is displayed. `None` if no survey is
    /// selected, or if the user is viewing one cell's code.
    pub fn survey_with_map_shown(&self) -> Option<&LiveSurvey> {
        self.selected()?.survey_with_map_shown()
    }

    pub fn deselect(&mut self) {
        self.selected = None;
        self.refusal = None;
    }

    /// The name of the running search, such as `[36, 6, 21]`, or `survey` if a survey is running.
    /// `None` if nothing is running.
    pub fn running_name(&self) -> Option<String> {
        self.entries.iter().find_map(ShelfEntry::running_name)
    }

    /// Pauses every search and survey. Returns whether one was running.
    pub fn pause(&mut self) -> bool {
        let was_running = self.running_name().is_some();
        self.entries.iter_mut().for_each(ShelfEntry::pause);
        was_running
    }

    /// Adds a search, selects it and starts it. Any other search or survey is paused, because a
    /// single search already uses every processor core.
    pub fn start_search(&mut self, wanted: SearchSettings) {
        self.pause();
        self.add(ShelfEntry { search: Some(LiveSearch::new(wanted)), ..ShelfEntry::default() });
    }

    /// Adds a survey and selects it. Any other search or survey is paused.
    pub fn add_survey(&mut self, survey: LiveSurvey) {
        self.pause();
        self.add(ShelfEntry { survey: Some(survey), ..ShelfEntry::default() });
    }

    /// Resumes the selected search or survey, and pauses any other.
    pub fn resume(&mut self) {
        self.pause();
        self.selected_mut().into_iter().for_each(ShelfEntry::resume);
    }

    /// Selects a code that the user gave, first adding it to the list unless it is already there.
    pub fn add_code(&mut self, code: LinearCode) {
        match self.entries.iter().position(|entry| entry.given_code() == Some(&code)) {
            Some(index) => self.select(index),
            None => self.add(ShelfEntry::of_code(code)),
        }
    }

    /// Adds and selects a code that was parsed from text. `paste` records the source of the text,
    /// so that the user can choose another interpretation later. If `replaces` is true, the code
    /// replaces the selected entry.
    pub fn add_reading(&mut self, reading: Reading, paste: Paste, replaces: bool) {
        if let Some(index) = self
            .selected
            .filter(|&index| replaces && self.entries[index].given_code() != Some(&reading.code))
        {
            self.remove(index);
        }
        self.add_code(reading.code.clone());
        if let Some(entry) = self.selected_mut() {
            entry.reading = Some((reading, paste));
        }
    }

    fn add(&mut self, entry: ShelfEntry) {
        self.entries.push(entry);
        self.select(self.entries.len() - 1);
    }

    /// Finds a code that the user gave as a list of defining polynomials, and for which `fits`
    /// returns true. Returns the index of its entry. The selected entry is tried first, and then
    /// the others from newest to oldest.
    fn typed_where(&self, fits: impl Fn(&Code) -> bool) -> Option<usize> {
        let mut candidates = self.selected.into_iter().chain((0..self.entries.len()).rev());
        candidates.find(|&index| self.entries[index].typed_code().is_some_and(&fits))
    }

    /// Finds a code that the user gave as a list of defining polynomials. The selected entry is
    /// tried first, and then the others from newest to oldest.
    pub fn last_typed(&self) -> Option<&Code> {
        self.entries[self.typed_where(|_| true)?].typed_code()
    }

    /// Appends `word` as a defining polynomial to the user's quasi-twisted code that has the q, n
    /// and λ of `problem`. If the list has no such code, starts a new one. Returns how many
    /// polynomials the code then has.
    pub fn add_block(&mut self, problem: &Problem, word: Word) -> necklaces::Result<usize> {
        let index = self.typed_where(|code| is_same_ring(code.problem(), problem));
        let earlier = index
            .and_then(|index| self.entries[index].typed_code())
            .map_or(&[][..], Code::polynomials);
        let code = Code::new(problem, [earlier, &[word]].concat())?;
        let blocks = code.polynomials().len();

        match index {
            Some(index) => {
                self.select(index);
                self.replace_code(code);
            }
            None => self.add_code(code.into()),
        }
        Ok(blocks)
    }

    /// Replaces the selected entry with an edited code. The cursor stays on the same line of the
    /// code's description.
    fn replace_code(&mut self, code: Code) {
        let Some(index) = self.selected else { return };
        self.entries[index] =
            ShelfEntry { cursor: self.entries[index].cursor, ..ShelfEntry::of_code(code.into()) };
        self.select(index);
    }

    /// Removes the defining polynomial at `index` from the selected code. Does nothing unless the
    /// user gave that code as a list of defining polynomials.
    pub fn remove_block(&mut self, index: usize) -> necklaces::Result<()> {
        let Some(before) = self.selected().and_then(ShelfEntry::typed_code).cloned() else {
            return Ok(());
        };
        let mut polynomials = before.polynomials().to_vec();
        polynomials.remove(index);
        let after = Code::new(before.problem(), polynomials)?;
        self.replace_code(after.clone());
        self.removals.push(Removal { before, after });
        Ok(())
    }

    pub fn can_undo(&self) -> bool {
        !self.removals.is_empty()
    }

    /// Undoes the last removal of a polynomial, and selects the restored code.
    pub fn undo(&mut self) {
        let Some(Removal { before, after }) = self.removals.pop() else { return };
        match self.typed_where(|code| *code == after) {
            Some(index) => {
                self.select(index);
                self.replace_code(before);
            }
            None => self.add_code(before.into()),
        }
    }

    /// Removes the entry at `index`. Any other entry that is selected stays selected.
    fn remove(&mut self, index: usize) {
        self.entries.remove(index);
        let others = self.selected.filter(|&selected| selected != index);
        self.selected = others.map(|selected| selected - usize::from(selected > index));
    }

    /// Whether any entry has background work running or waiting to start.
    pub fn is_busy(&self) -> bool {
        self.entries.iter().any(ShelfEntry::is_busy)
    }

    /// Collects finished background work, and starts more. A search or survey that cannot be set up
    /// is removed. Returns whether there may be anything new to draw.
    pub fn tick(&mut self) -> bool {
        let was_busy = self.is_busy();
        for index in (0..self.entries.len()).rev() {
            if let Err(error) = self.entries[index].tick() {
                self.remove(index);
                self.refusal = Some(worded(error));
            }
        }
        was_busy
    }

    /// Prints each survey's table and the code of every other entry, so that the results stay
    /// visible in the shell after quitting. `spelling` chooses the notation for each code's
    /// polynomials.
    pub fn print(
        &self,
        output: &mut Output,
        spelling: impl Fn(&LinearCode) -> Spelling,
    ) -> Fallible {
        for survey in self.surveys() {
            survey.print(output)?;
            output.line("")?;
        }

        let others = self.entries.iter().filter(|entry| entry.survey.is_none());
        let codes = others.filter_map(|entry| entry.shown_code.as_ref());
        for (index, MeasuredCode { code, measure, .. }) in codes.enumerate() {
            if index > 0 {
                output.line("")?;
            }
            report::write(
                output,
                Format::Text,
                &spelling(code),
                code,
                measure.as_ref(),
                Value::Null,
            )?;
            output.line("")?;
            output.line(report::command(code, spelling(code).notation()))?;
        }
        Ok(())
    }
}
