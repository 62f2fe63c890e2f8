//! Every search and code of the run. They belong to the application, and outlive the screens.

mod entry;
mod search;
mod specimen;

use entry::is_same_ring;
pub use entry::{Entry, Paste, Source};
use necklaces::codes::{Code, LinearCode};
use necklaces::{Problem, Word};
pub use search::{Search, Wanted};
use serde_json::Value;
pub use specimen::Specimen;

use crate::present::code as report;
use crate::present::code::reading::Reading;
use crate::present::{Format, Outcome, Output, Spelling};

pub struct Shelf {
    /// The oldest first.
    entries: Vec<Entry>,
    selected: Option<usize>,
    /// The size of the next search. It follows the entry on show until the user sets it.
    pub length: u64,
    pub dimension: u64,
    /// Why the last search could not start.
    pub refusal: Option<necklaces::Error>,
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
            length: 24,
            dimension: 4,
            refusal: None,
            removals: Vec::new(),
        }
    }
}

impl Shelf {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn selected_index(&self) -> Option<usize> {
        self.selected
    }

    pub fn selected(&self) -> Option<&Entry> {
        self.entries.get(self.selected?)
    }

    pub fn selected_mut(&mut self) -> Option<&mut Entry> {
        self.entries.get_mut(self.selected?)
    }

    /// The code on show.
    pub fn specimen(&self) -> Option<&Specimen> {
        self.selected()?.specimen.as_ref()
    }

    /// The q, n and λ that are on show, where `set` has those that the user set.
    pub fn problem(&self, set: &Problem) -> Problem {
        self.selected().and_then(|entry| entry.problem(set)).unwrap_or_else(|| set.clone())
    }

    pub fn select(&mut self, index: usize) {
        self.selected = (index < self.entries.len()).then_some(index);
        self.refusal = None;
        if let Some((_, length, dimension)) = self.selected().and_then(Entry::cell) {
            (self.length, self.dimension) = (length, dimension);
        }
    }

    pub fn deselect(&mut self) {
        (self.selected, self.refusal) = (None, None);
    }

    pub fn running(&self) -> Option<&Search> {
        self.entries
            .iter()
            .filter_map(|entry| entry.search.as_ref())
            .find(|search| search.is_running())
    }

    /// Pauses the search that is running, and says whether there was one.
    pub fn pause(&mut self) -> bool {
        let was_running = self.running().is_some();
        self.entries.iter_mut().filter_map(|entry| entry.search.as_mut()).for_each(Search::pause);
        was_running
    }

    /// One search runs at a time, for each uses every core.
    pub fn start(&mut self, wanted: Wanted) {
        self.pause();
        self.add(Entry { search: Some(Search::new(wanted)), ..Entry::default() });
    }

    /// Resumes the selected search.
    pub fn resume(&mut self) {
        self.pause();
        if let Some(search) = self.selected_mut().and_then(|entry| entry.search.as_mut()) {
            search.paused = false;
        }
    }

    /// Shows a code that the user gave, adding it unless it is there already.
    pub fn add_code(&mut self, code: LinearCode) {
        match self.entries.iter().position(|entry| entry.given() == Some(&code)) {
            Some(index) => self.select(index),
            None => self.add(Entry::of_code(code)),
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

    fn add(&mut self, entry: Entry) {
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
            Entry { cursor: self.entries[index].cursor, ..Entry::of_code(code.into()) };
        self.select(index);
    }

    /// Removes a polynomial from the typed code on show.
    pub fn remove_block(&mut self, index: usize) -> necklaces::Result<()> {
        let Some(before) = self.selected().and_then(Entry::typed).cloned() else { return Ok(()) };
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
        self.entries.iter().any(Entry::is_busy)
    }

    /// Collects finished work, and says whether there is anything new to draw.
    pub fn tick(&mut self) -> bool {
        let was_busy = self.is_busy();
        for index in (0..self.entries.len()).rev() {
            if let Err(error) = self.entries[index].tick() {
                self.remove(index);
                self.refusal = Some(error);
            }
        }
        was_busy
    }

    /// Prints every code, so that none is lost on quitting. `spelling` gives the spelling of one.
    pub fn print(
        &self,
        output: &mut Output,
        spelling: impl Fn(&LinearCode) -> Spelling,
    ) -> Outcome {
        let specimens = self.entries.iter().filter_map(|entry| entry.specimen.as_ref());
        for (index, Specimen { code, measure, .. }) in specimens.enumerate() {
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
