//! Every search, survey and code of the run. They belong to the application, and outlive the screens.

mod entry;
mod search;
mod specimen;
mod survey;

use entry::is_same_ring;
pub use entry::{CodeSource, Paste, ShelfEntry};
use necklaces::codes::{Code, LinearCode};
use necklaces::{Problem, Word};
pub use search::{LiveSearch, Wanted};
use serde_json::Value;
pub use specimen::MeasuredCode;
pub use survey::{Change, LiveSurvey};

use super::wording::worded;
use crate::common::read::code::Reading;
use crate::common::text::{Fallible, Format, Output, Spans, Spelling};
use crate::common::write::code as report;

pub struct Shelf {
    /// The oldest first.
    entries: Vec<ShelfEntry>,
    selected: Option<usize>,
    /// The sizes for the next search or survey. They follow the entry on show until the user sets them.
    pub lengths: Spans,
    pub dimensions: Spans,
    /// Why the last search could not start.
    pub refusal: Option<String>,
    /// The polynomials that were removed, the latest last.
    removals: Vec<Removal>,
}

/// A code before a polynomial was removed from it, and what was left.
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

    /// The code on show.
    pub fn specimen(&self) -> Option<&MeasuredCode> {
        self.selected()?.specimen.as_ref()
    }

    /// The q, n and λ that are on show, where `set` has those that the user set.
    pub fn problem(&self, set: &Problem) -> Problem {
        self.selected().and_then(|entry| entry.problem(set)).unwrap_or_else(|| set.clone())
    }

    pub fn select(&mut self, index: usize) {
        self.selected = (index < self.entries.len()).then_some(index);
        self.refusal = None;
        let Some(entry) = self.selected() else { return };
        let of_survey =
            entry.survey.as_ref().map(|map| (map.lengths.clone(), map.dimensions.clone()));
        let of_code = entry.cell().map(|(_, length, dimension)| (length.into(), dimension.into()));
        if let Some(sizes) = of_survey.or(of_code) {
            (self.lengths, self.dimensions) = sizes;
        }
    }

    /// The length and dimension that are set, unless either is a range.
    pub fn size(&self) -> Option<(u64, u64)> {
        self.lengths.only().zip(self.dimensions.only())
    }

    /// The survey of the entry on show.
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

    /// Whether a survey still has codes to write to its folder.
    pub fn is_saving(&self) -> bool {
        self.surveys().any(|map| map.folder.is_some() && map.is_busy())
    }

    /// Whether the code of a survey's cell is on show.
    pub fn shows_cell(&self) -> bool {
        self.survey().is_some() && self.map().is_none()
    }

    /// Whether the entry on show is of the sizes that are set, with nothing refused since.
    pub fn shows_wanted(&self) -> bool {
        let cell =
            self.selected().filter(|entry| entry.survey.is_none()).and_then(ShelfEntry::cell);
        let is_of_size = cell.is_some_and(|(_, length, k)| Some((length, k)) == self.size());
        self.refusal.is_none() && (is_of_size || self.wanted_survey().is_some())
    }

    /// The survey on show, if it is of the sizes that are set.
    pub fn wanted_survey(&self) -> Option<&LiveSurvey> {
        self.survey().filter(|map| map.lengths == self.lengths && map.dimensions == self.dimensions)
    }

    /// The survey on show, unless a cell's code is in the place of its map.
    pub fn map(&self) -> Option<&LiveSurvey> {
        self.selected()?.map()
    }

    pub fn deselect(&mut self) {
        (self.selected, self.refusal) = (None, None);
    }

    /// The name of the search or survey that is running.
    pub fn running(&self) -> Option<String> {
        self.entries.iter().find_map(ShelfEntry::running)
    }

    /// Pauses that, and says whether there was one.
    pub fn pause(&mut self) -> bool {
        let was_running = self.running().is_some();
        self.entries.iter_mut().for_each(ShelfEntry::pause);
        was_running
    }

    /// One search or survey runs at a time, for each uses every core.
    pub fn start(&mut self, wanted: Wanted) {
        self.pause();
        self.add(ShelfEntry { search: Some(LiveSearch::new(wanted)), ..ShelfEntry::default() });
    }

    pub fn add_survey(&mut self, map: LiveSurvey) {
        self.pause();
        self.add(ShelfEntry { survey: Some(map), ..ShelfEntry::default() });
    }

    /// Resumes the selected search or survey.
    pub fn resume(&mut self) {
        self.pause();
        self.selected_mut().into_iter().for_each(ShelfEntry::resume);
    }

    /// Shows a code that the user gave, adding it unless it is there already.
    pub fn add_code(&mut self, code: LinearCode) {
        match self.entries.iter().position(|entry| entry.given() == Some(&code)) {
            Some(index) => self.select(index),
            None => self.add(ShelfEntry::of_code(code)),
        }
    }

    /// The same for one that was read from text. It may take the place of the one on show.
    pub fn add_reading(&mut self, reading: Reading, paste: Paste, replaces: bool) {
        if let Some(index) = self
            .selected
            .filter(|&index| replaces && self.entries[index].given() != Some(&reading.code))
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

    /// The index of a typed code that fits: the selected one if it does, and otherwise the last.
    fn typed_where(&self, fits: impl Fn(&Code) -> bool) -> Option<usize> {
        let mut candidates = self.selected.into_iter().chain((0..self.entries.len()).rev());
        candidates.find(|&index| self.entries[index].typed().is_some_and(&fits))
    }

    pub fn last_typed(&self) -> Option<&Code> {
        self.entries[self.typed_where(|_| true)?].typed()
    }

    /// Adds a polynomial to the user's code for this q, n and λ, and says how many it then has.
    pub fn add_block(&mut self, problem: &Problem, word: Word) -> necklaces::Result<usize> {
        let index = self.typed_where(|code| is_same_ring(code.problem(), problem));
        let earlier =
            index.and_then(|index| self.entries[index].typed()).map_or(&[][..], Code::polynomials);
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

    /// Puts an edited code in the selected one's place.
    fn replace_code(&mut self, code: Code) {
        let Some(index) = self.selected else { return };
        self.entries[index] =
            ShelfEntry { cursor: self.entries[index].cursor, ..ShelfEntry::of_code(code.into()) };
        self.select(index);
    }

    /// Removes a polynomial from the typed code on show.
    pub fn remove_block(&mut self, index: usize) -> necklaces::Result<()> {
        let Some(before) = self.selected().and_then(ShelfEntry::typed).cloned() else {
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

    /// Brings back the code from before the last removal.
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

    fn remove(&mut self, index: usize) {
        self.entries.remove(index);
        let others = self.selected.filter(|&selected| selected != index);
        self.selected = others.map(|selected| selected - usize::from(selected > index));
    }

    pub fn is_busy(&self) -> bool {
        self.entries.iter().any(ShelfEntry::is_busy)
    }

    /// Collects finished work, and says whether there is anything new to draw.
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

    /// Prints each survey's table and every other code, on quitting. `spelling` gives the spelling of one.
    pub fn print(
        &self,
        output: &mut Output,
        spelling: impl Fn(&LinearCode) -> Spelling,
    ) -> Fallible {
        for map in self.surveys() {
            map.print(output)?;
            output.line("")?;
        }
        let others = self.entries.iter().filter(|entry| entry.survey.is_none());
        let specimens = others.filter_map(|entry| entry.specimen.as_ref());
        for (index, MeasuredCode { code, measure, .. }) in specimens.enumerate() {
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
