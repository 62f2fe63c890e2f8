//! Every search and code of the run. They belong to the application, and outlive the screens.

mod hunt;
mod specimen;

use std::path::PathBuf;

pub use hunt::{Hunt, Wanted};
use necklaces::codes::{Code, LinearCode};
use necklaces::{Category, Problem, Word};
use serde_json::Value;
pub use specimen::Specimen;

use crate::present::code::reading::{Reading, Request};
use crate::present::code::{self as report, Measure};
use crate::present::{Format, Outcome, Output, Spelling};
use crate::tui::reply::worded;

/// A search with its best code so far, or a code that the user gave.
pub struct Entry {
    pub hunt: Option<Hunt>,
    pub specimen: Option<Specimen>,
    /// How its code was read, and from what, if it was read from text.
    pub reading: Option<(Reading, Paste)>,
}

/// Text that a code was read from, with the settings that it was given under.
#[derive(Clone)]
pub struct Paste {
    pub source: Source,
    pub request: Request,
}

#[derive(Clone)]
pub enum Source {
    Answer(String),
    File(PathBuf),
}

#[derive(Default)]
pub struct Shelf {
    /// The oldest first.
    entries: Vec<Entry>,
    selected: Option<usize>,
    /// Why the last search could not start.
    pub refusal: Option<necklaces::Error>,
    /// Why the last better code could not be saved.
    pub trouble: Option<String>,
}

impl Entry {
    fn is_busy(&self) -> bool {
        self.hunt.as_ref().is_some_and(Hunt::is_busy)
            || self.specimen.as_ref().is_some_and(|specimen| specimen.job.is_some())
    }

    /// Its code, if the user gave it.
    pub fn given(&self) -> Option<&LinearCode> {
        self.specimen.as_ref().filter(|_| self.hunt.is_none()).map(|specimen| &specimen.code)
    }

    /// Its code, if the user gave it as one row of polynomials.
    pub fn typed(&self) -> Option<&Code> {
        self.given()?.one_generator()
    }

    /// `trouble` takes the reason that a better code could not be saved.
    fn tick(&mut self, trouble: &mut Option<String>) -> necklaces::Result<()> {
        if let Some(hunt) = &mut self.hunt
            && hunt.tick()?
        {
            self.specimen = hunt.best.as_ref().map(|best| {
                Specimen::new(best.code().clone(), Some(Measure::unchecked(best.bracket().clone())))
            });
            if hunt.keeper.is_some() {
                *trouble = hunt.keep().err().map(worded);
            }
            // The search goes on proving what it can by itself.
            self.specimen
                .iter_mut()
                .filter(|shown| shown.distance().is_none())
                .for_each(Specimen::stop);
        }
        self.specimen.iter_mut().for_each(Specimen::tick);
        Ok(())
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

    /// The q, n and λ of the code on show, unless they are those of `problem`. A code that is not
    /// one row of polynomials has only its q.
    pub fn other_problem(&self, problem: &Problem) -> Option<Problem> {
        let code = &self.specimen()?.code;
        match code.one_generator() {
            Some(code) => Some(code.problem().clone()).filter(|own| !is_same_ring(own, problem)),
            None if code.field().q() == problem.q() => None,
            None => {
                Problem::new(code.field().q(), code.blocks()[0], 1, Category::TwistedScaled).ok()
            }
        }
    }

    pub fn select(&mut self, index: usize) {
        (self.selected, self.refusal) = ((index < self.entries.len()).then_some(index), None);
    }

    pub fn deselect(&mut self) {
        (self.selected, self.refusal) = (None, None);
    }

    pub fn running(&self) -> Option<&Hunt> {
        self.entries.iter().filter_map(|entry| entry.hunt.as_ref()).find(|hunt| hunt.is_running())
    }

    /// Pauses the search that is running, and says whether there was one.
    pub fn pause(&mut self) -> bool {
        let was_running = self.running().is_some();
        self.entries.iter_mut().filter_map(|entry| entry.hunt.as_mut()).for_each(Hunt::pause);
        was_running
    }

    /// One search runs at a time, for each uses every core.
    pub fn start(&mut self, wanted: Wanted) {
        self.pause();
        self.add(Entry { hunt: Some(Hunt::new(wanted)), specimen: None, reading: None });
    }

    /// Resumes the selected search.
    pub fn resume(&mut self) {
        self.pause();
        if let Some(hunt) = self.selected_mut().and_then(|entry| entry.hunt.as_mut()) {
            hunt.paused = false;
        }
    }

    /// Shows a code that the user gave, adding it unless it is there already.
    pub fn add_code(&mut self, code: LinearCode) {
        match self.entries.iter().position(|entry| entry.given() == Some(&code)) {
            Some(index) => self.select(index),
            None => self.add(Entry {
                hunt: None,
                specimen: Some(Specimen::new(code, None)),
                reading: None,
            }),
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

    /// The index of the code that the user gave, if one is selected, or else of the last that fits.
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
                self.replace_code(Some(code));
            }
            None => self.add_code(code.into()),
        }
        Ok(blocks)
    }

    /// Puts an edited code in the selected one's place, or takes that entry away.
    pub fn replace_code(&mut self, code: Option<Code>) {
        let Some(index) = self.selected else { return };
        match code {
            Some(code) => {
                self.entries[index].specimen = Some(Specimen::new(code.into(), None));
                self.entries[index].reading = None;
            }
            None => self.remove(index),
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
            if let Err(error) = self.entries[index].tick(&mut self.trouble) {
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

fn is_same_ring(a: &Problem, b: &Problem) -> bool {
    (a.q(), a.n(), a.lambda()) == (b.q(), b.n(), b.lambda())
}
