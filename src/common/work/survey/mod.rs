//! A survey as both front ends run it: with a folder of saved codes, and a table to aim at.

mod extent;
mod folder;
mod label;
mod notice;
mod sources;

use std::path::Path;
use std::time::Duration;

pub use extent::Extent;
pub use folder::Folder;
use folder::Urgency;
use necklaces::Control;
use necklaces::codes::{Cell, Survey};
pub use notice::Notice;
use notice::{Notices, some_of};
use sources::Intake;

use crate::common::read::known::Known;
use crate::common::text::{Failure, Fallible, cell_name, counted};
use crate::common::write::survey::SurveyTable;

/// After a step, saving the codes that follow from others may take this long. What is left waits for the next.
const SAVING: Duration = Duration::from_millis(150);

pub struct SurveyRun {
    pub survey: Survey,
    pub folder: Option<Folder>,
    pub notices: Notices,
    has_known: bool,
}

impl SurveyRun {
    pub fn new(survey: Survey) -> Self {
        Self { survey, folder: None, notices: Notices::default(), has_known: false }
    }

    pub fn table(&self) -> SurveyTable<'_> {
        SurveyTable {
            field: self.survey.field(),
            cells: self.survey.cells(),
            has_known: self.has_known,
        }
    }

    /// `name` is that of the table's file.
    pub fn aim_at(&mut self, table: &Known, name: &str) {
        let q = self.survey.field().q();
        let (values, foreign) = (table.over(q), table.foreign(q));
        self.survey.aim_at(|length, dimension| values.get(&(length, dimension))?.last().copied());
        self.has_known = true;

        let cells = self.survey.cells();
        let known = cells.iter().filter(|cell| cell.known().is_some()).count();
        let column =
            table.column.as_ref().map(|column| format!("the column {} of ", column.escape_debug()));
        let (column, all) = (column.unwrap_or_default(), counted(cells.len(), "cell", "cells"));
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
                .map(|cell| cell_name(cell.length(), cell.dimension(), None));
            if let Some(names) = some_of(names) {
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

    /// Makes a step of the survey, and keeps in step with the folder. Near the end, passing codes on comes first.
    pub fn advance(&mut self, is_near_end: bool, control: &Control) -> Fallible {
        if self.folder.as_ref().is_some_and(Folder::is_due) {
            self.read_folder(control, control, |_, _| ());
        }
        match is_near_end && !self.survey.is_settled() {
            true => self.survey.settle(control)?,
            false => self.survey.advance(control)?,
        }
        self.save(Urgency::Routine, &Control::new().within(SAVING));
        Ok(())
    }

    /// Saves its codes, takes up what other jobs have saved, and builds and saves the codes that follow from others.
    pub fn finish(&mut self, control: &Control) -> Fallible {
        self.save(Urgency::Routine, control);
        self.read_folder(control, control, |_, _| ());
        while !self.survey.is_settled() && !control.is_cancelled() {
            self.survey.settle(control)?;
            self.save(Urgency::Routine, control);
        }
        let last_chance = Control::new().within(SAVING);
        self.save(Urgency::Last, if control.is_cancelled() { &last_chance } else { control });
        Ok(())
    }

    /// See [`Folder::read`].
    pub fn read_folder(
        &mut self,
        checking: &Control,
        control: &Control,
        show: impl FnMut(usize, usize),
    ) {
        if let Some(folder) = &mut self.folder {
            let (survey, notices) = (&mut self.survey, &mut self.notices);
            folder.read(Intake { survey, notices, checking, control }, show);
        }
    }

    /// See [`Intake::merge`].
    pub fn merge(&mut self, path: &Path, control: &Control) -> Fallible {
        let (survey, notices) = (&mut self.survey, &mut self.notices);
        Intake { survey, notices, checking: control, control }.merge(path)
    }

    fn save(&mut self, urgency: Urgency, control: &Control) {
        if let Some(folder) = &mut self.folder {
            folder.save(&self.survey, urgency, &mut self.notices, control);
        }
    }
}
