//! The list of the ways in which a paste can be read, with the code that each gives.

use necklaces::codes::LinearCode;
use ratatui::layout::Rect;

use crate::common::read::code::Reading;
use crate::common::write::code::{capitalised, name};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::window;
use crate::tui::input::actions::Motion;
use crate::tui::input::command::Command;
use crate::tui::shelf::{Paste, Shelf};

const WIDEST: usize = 84;
/// The doubts leave at least this many rows to the list.
const LEAST_LISTED: usize = 5;

pub struct Choice {
    pub label: String,
    pub reading: Reading,
}

pub struct Readings {
    /// Why the list has opened, if it was not asked for.
    doubts: Vec<String>,
    choices: Vec<Choice>,
    paste: Paste,
    pub chosen: u64,
    /// Whether a reading of the paste is on show, and is to be replaced.
    is_shown: bool,
}

impl Readings {
    pub fn new(
        doubts: Vec<String>,
        choices: Vec<Choice>,
        paste: Paste,
        shown: Option<&LinearCode>,
    ) -> Self {
        let chosen = choices.iter().position(|choice| Some(&choice.reading.code) == shown);
        Self {
            doubts,
            choices,
            paste,
            chosen: chosen.unwrap_or(0) as u64,
            is_shown: shown.is_some(),
        }
    }

    pub fn follow(&mut self, motion: Motion) {
        self.chosen = motion.row(self.chosen, self.choices.len().saturating_sub(1) as u64);
    }

    /// Puts the chosen reading on the shelf.
    pub fn accept(&self, shelf: &mut Shelf) {
        if let Some(choice) = self.choices.get(self.chosen as usize) {
            shelf.add_reading(choice.reading.clone(), self.paste.clone(), self.is_shown);
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let warning =
            |doubt: &String| Text::new(Role::Bad, "! ").plain(format!("{}.", capitalised(doubt)));
        let doubts = canvas
            .wrap(&self.doubts.iter().map(warning).collect::<Vec<_>>(), area.w().min(WIDEST) - 4);
        let gap = usize::from(!doubts.is_empty());
        // At the foot of the screen, it leaves the code's name in sight.
        let height = doubts.len() + gap + self.choices.len() + 2;
        let pane = area.below(area.h().saturating_sub(height)).middle(WIDEST, height);
        canvas.on_click(pane, Command::Stay);
        let inside = canvas.pane(pane, "Read it as");
        let most = inside.h().saturating_sub(self.choices.len().min(LEAST_LISTED) + gap);
        let (above, list) = inside.split_rows(doubts.len().min(most) + gap);
        canvas.lines(above.split_rows(above.h() - gap).0, &doubts);
        let shown = window(self.chosen, self.choices.len() as u64, list.h());
        if shown.clone().count() < self.choices.len() {
            canvas.footnote(pane, dim(format!("{} of {}", self.chosen + 1, self.choices.len())));
        }
        for (y, index) in shown.enumerate() {
            let (row, Choice { label, reading }) = (list.row(y), &self.choices[index as usize]);
            let line = plain(format!("{} {label}", if index == self.chosen { '▶' } else { ' ' }));
            let size =
                plain(format!("{} over {}", name(&reading.code, None), reading.code.field()));
            let role = if index == self.chosen { Role::Cursor } else { Role::Plain };
            canvas.fill(row, ' ', role);
            canvas.left(row, &line.all(role));
            canvas.right(row, &size.all(role));
            canvas.on_click(row, Command::PickReading(index));
        }
    }
}
