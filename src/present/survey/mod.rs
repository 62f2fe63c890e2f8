//! A survey as both front ends run it: with a folder of saved codes, and a table to aim at.

mod folder;
mod paper;
mod table;

use std::time::Duration;

pub use folder::{Folder, merge};
use necklaces::Control;
use necklaces::codes::{Cell, Survey};
pub use table::{FORMATS, Standing, Table, standing};

use super::code::cell_name;
use super::input::distances::Distances;
use super::text::counted;
use super::{Failure, Outcome};

/// Once a survey must stop, passing its last codes on may take this long.
pub const GRACE: Duration = Duration::from_millis(400);
/// After a step, saving may take this long. What is left waits for the next.
const SAVING: Duration = Duration::from_millis(150);
/// A message names no more things than this.
const MOST_NAMED: usize = 8;

pub struct Surveying {
    pub survey: Survey,
    pub folder: Option<Folder>,
    /// What the user has yet to be told.
    pub notices: Vec<Notice>,
}

pub enum Notice {
    Note(String),
    Warning(Failure),
}

impl Surveying {
    pub fn new(survey: Survey) -> Self {
        Self { survey, folder: None, notices: Vec::new() }
    }

    /// `name` is that of the table's file.
    pub fn aim_at(&mut self, table: &Distances, name: &str) {
        self.survey.aim_at(|length, dimension| table.values.get(&(length, dimension)).copied());

        let cells = self.survey.cells();
        let known = cells.iter().filter(|cell| cell.known().is_some()).count();
        let (column, all) = (table.column.escape_debug(), counted(cells.len(), "cell", "cells"));
        self.notices.push(Notice::Note(format!(
            "the column {column} of {name} has distances for {known} of the {all}"
        )));

        let mut warn = |is_meant: &dyn Fn(&Cell) -> bool, cause: &str, fix: &str| {
            let names = cells
                .iter()
                .filter(|cell| is_meant(cell))
                .map(|cell| cell_name(cell.length(), cell.dimension(), None));
            if let Some(names) = some_of(names) {
                self.notices
                    .push(Notice::Warning(Failure::input(format!("{name} {cause} {names}"), fix)));
            }
        };
        let is_disputed = |cell: &Cell| table.disputed.contains(&(cell.length(), cell.dimension()));
        warn(&is_disputed, "has several distances for", "the greatest is taken");
        let is_impossible = |cell: &Cell| cell.known() > Some(cell.bound().distance());
        warn(
            &is_impossible,
            "is above the upper bound at",
            "check that its column holds distances that codes have",
        );
    }

    /// Makes a step of the survey, and keeps in step with the folder. Near the end, passing codes on comes first.
    pub fn advance(&mut self, is_near_end: bool, control: &Control) -> Outcome {
        if self.folder.as_ref().is_some_and(Folder::is_due) {
            self.read_folder(control);
        }
        match is_near_end && !self.survey.is_settled() {
            true => self.survey.settle(control)?,
            false => self.survey.advance(control)?,
        }
        self.save(&Control::new().within(SAVING));
        Ok(())
    }

    /// Takes up what other jobs have saved, builds the codes that follow from others, and saves them all.
    pub fn finish(&mut self, control: &Control) -> Outcome {
        self.read_folder(control);
        self.save(control);
        while !self.survey.is_settled() && !control.is_cancelled() {
            self.survey.settle(control)?;
            self.save(control);
        }
        self.save(&Control::new().within(SAVING));
        Ok(())
    }

    pub fn read_folder(&mut self, control: &Control) {
        if let Some(folder) = &mut self.folder {
            folder.read(&mut self.survey, &mut self.notices, control);
        }
    }

    fn save(&mut self, control: &Control) {
        if let Some(folder) = &mut self.folder {
            folder.save(&self.survey, &mut self.notices, control);
        }
    }
}

/// `a, b and 7 more`, unless there are none.
fn some_of(names: impl IntoIterator<Item = String>) -> Option<String> {
    let names: Vec<String> = names.into_iter().collect();
    match names.split_at_checked(MOST_NAMED) {
        _ if names.is_empty() => None,
        Some((named, rest)) if !rest.is_empty() => {
            Some(format!("{} and {} more", named.join(", "), rest.len()))
        }
        _ => Some(names.join(", ")),
    }
}
