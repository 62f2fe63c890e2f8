//! Runs a *survey*, which searches for the best code in each *cell*, that is, for each length and
//! dimension in given ranges. The library's [`Survey`] does the searching. [`SurveyRun`] adds a
//! folder of saved codes, and known distances to aim at. Both the command line and the terminal
//! interface use it.
//!
//! Begin here, and then read `folder`, which keeps the folder and the survey in step. `sources`
//! checks saved codes and gives them to the survey. `cell_file` parses the names of the files, and
//! `ranges_file` records each survey's ranges. From those two, `extent` finds the ranges that a
//! folder covers. `notice` queues messages for the user.

mod cell_file;
mod extent;
mod folder;
mod notice;
mod ranges_file;
mod sources;

use std::path::Path;
use std::time::Duration;

pub(super) use cell_file::CellFile;
pub use extent::{Extent, Resumption};
pub use folder::Folder;
use folder::Urgency;
use necklaces::Control;
use necklaces::codes::{Cell, Survey};
pub use notice::Notice;
use notice::{Notices, short_list};
use sources::Intake;

use crate::common::read::known::KnownDistances;
use crate::common::text::{Failure, Fallible, code_parameters, counted};
use crate::common::write::survey::SurveyTable;

/// After each step of a survey, this is the time allowed for saving derived codes, such as those
/// made by puncturing another code. Any that are left over are saved after a later step.
const SAVING_TIME: Duration = Duration::from_millis(150);

/// A survey in progress, with its folder and the messages that it has for the user.
pub struct SurveyRun {
    pub survey: Survey,
    /// The folder that codes are saved to, or `None` if they are not being saved.
    pub folder: Option<Folder>,
    pub notices: Notices,
    /// Whether a table of known distances has been given to [`aim_at`](Self::aim_at).
    has_known: bool,
}

impl SurveyRun {
    pub fn new(survey: Survey) -> Self {
        Self { survey, folder: None, notices: Notices::default(), has_known: false }
    }

    /// Makes the survey save its codes in `folder`, and records its ranges there at once.
    pub fn keep_in(&mut self, mut folder: Folder) {
        folder.record_ranges(&self.survey, &mut self.notices);
        self.folder = Some(folder);
    }

    /// Whether saving is waiting for another job to release the folder's lock. If so, the table may
    /// have codes that a kill would lose, and should not be shown as progress.
    pub fn is_waiting_to_save(&self) -> bool {
        self.folder.as_ref().is_some_and(Folder::is_put_off)
    }

    /// Saves enough codes for every distance in the table to follow from the folder, and as many
    /// others as a short time allows.
    pub fn save_progress(&mut self) {
        self.save(Urgency::Routine, &Control::new().within(SAVING_TIME));
    }

    /// Returns a view of the survey's cells, for summarising or printing them.
    pub fn table(&self) -> SurveyTable<'_> {
        SurveyTable {
            field: self.survey.field(),
            cells: self.survey.cells(),
            has_known: self.has_known,
        }
    }

    /// Gives the survey a table of known distances to reach and exceed. Queues messages for the
    /// user about how many of the survey's cells the table covers, and about any suspect entries.
    /// `name` is the table's file name, for those messages.
    pub fn aim_at(&mut self, table: &KnownDistances, name: &str) {
        let q = self.survey.field().q();
        let values = table.over(q);
        let foreign = table.count_over_other_fields(q);
        self.survey.aim_at(|length, dimension| values.get(&(length, dimension))?.last().copied());
        self.has_known = true;

        let cells = self.survey.cells();
        let known = cells.iter().filter(|cell| cell.known().is_some()).count();
        let column =
            table.column.as_ref().map(|column| format!("the column {} of ", column.escape_debug()));
        let column = column.unwrap_or_default();
        let all = counted(cells.len(), "cell", "cells");
        self.notices.note(format!("{column}{name} has distances for {known} of the {all}"));
        if foreign > 0 {
            let foreign = counted(foreign, "distance", "distances");
            self.notices.note(format!("{name} also has {foreign} over other fields"));
        }

        if let Some(failure) = table.misplaced_field(q) {
            self.notices.warn(failure.at(name));
        }

        let mut warn = |is_meant: &dyn Fn(&Cell) -> bool, cause: &str, fix: &str| {
            let names = cells
                .iter()
                .filter(|cell| is_meant(cell))
                .map(|cell| code_parameters(cell.length(), cell.dimension(), None));
            if let Some(names) = short_list(names) {
                self.notices.warn(Failure::input(format!("{name} {cause} {names}"), fix));
            }
        };
        let is_disputed = |cell: &Cell| {
            values.get(&(cell.length(), cell.dimension())).is_some_and(|given| given.len() > 1)
        };
        warn(&is_disputed, "has several distances for", "the greatest is taken");
        let is_impossible = |cell: &Cell| cell.known() > Some(cell.bound().distance());
        warn(
            &is_impossible,
            "is above the upper bound at",
            "check that its column holds distances that codes have",
        );
    }

    /// Runs one step of the survey, and saves the improved codes. Before the step, rereads the
    /// folder if it is time to do so.
    ///
    /// If `is_near_end` is set, time is running out. Deriving codes from those already found, as by
    /// puncturing, then takes priority over searching.
    pub fn advance(&mut self, is_near_end: bool, control: &Control) -> Fallible {
        if self.folder.as_ref().is_some_and(Folder::is_due) {
            self.read_folder(control, control, |_, _| ());
        }
        match is_near_end && !self.survey.is_settled() {
            true => self.survey.settle(control)?,
            false => self.survey.advance(control)?,
        }
        self.save_progress();
        Ok(())
    }

    /// Ends the survey. Saves its codes, and reads any that other processes have saved in the
    /// folder. Then derives further codes from all of those, as by puncturing, and saves them.
    /// Cancelling `control` cuts the reading and deriving short.
    pub fn finish(&mut self, control: &Control) -> Fallible {
        self.save(Urgency::Routine, control);
        self.read_folder(control, control, |_, _| ());
        while !self.survey.is_settled() && !control.is_cancelled() {
            self.survey.settle(control)?;
            self.save(Urgency::Routine, control);
        }

        let last_chance = Control::new().within(SAVING_TIME);
        self.save(Urgency::Last, if control.is_cancelled() { &last_chance } else { control });
        Ok(())
    }

    /// Gives the survey any new codes in its folder, calling `show` with the number of files done
    /// and the total. Cancelling `control` stops the reading.
    ///
    /// A file's claimed distance may be tested by a short search for a codeword of lower weight.
    /// Cancelling `checking` skips only those tests.
    pub fn read_folder(
        &mut self,
        checking: &Control,
        control: &Control,
        show: impl FnMut(usize, usize),
    ) {
        if let Some(folder) = &mut self.folder {
            let survey = &mut self.survey;
            let notices = &mut self.notices;
            folder.read(Intake { survey, notices, checking, control }, show);
        }
    }

    /// Imports saved codes into the survey. `path` is either one code's file, or a folder of such
    /// files. No file there is changed.
    pub fn merge(&mut self, path: &Path, control: &Control) -> Fallible {
        let survey = &mut self.survey;
        let notices = &mut self.notices;
        Intake { survey, notices, checking: control, control }.merge(path)
    }

    fn save(&mut self, urgency: Urgency, control: &Control) {
        if let Some(folder) = &mut self.folder {
            folder.save(&self.survey, urgency, &mut self.notices, control);
        }
    }
}
