//! The overlay that lists the readings of a pasted code. A reading is one way to interpret the
//! text, such as "a generator matrix" or "a parity-check matrix", with the code that results.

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

/// The overlay's greatest width, in columns.
const WIDEST: usize = 84;
/// Warnings are shown above the list of readings. If space is short, the warnings are truncated so
/// that the list keeps up to this many rows.
const LEAST_LISTED: usize = 5;

/// One way to read the pasted text, as a row of the list.
pub struct Choice {
    /// How the text is interpreted, such as `a parity-check matrix`.
    pub label: String,
    pub reading: Reading,
}

/// The list of the ways in which a pasted text can be read as a code, for the user to choose from.
pub struct Readings {
    /// The warnings above the list, which say why the text is ambiguous or could not be read.
    doubts: Vec<String>,
    choices: Vec<Choice>,
    /// The pasted text or the file that is being interpreted, with the settings for parsing it.
    paste: Paste,
    /// The index of the selected choice.
    pub chosen: u64,
    /// Whether a code from this text is already displayed. If so, the reading that the user chooses
    /// replaces that code.
    is_shown: bool,
}

impl Readings {
    /// Makes the list of readings. If a code from this text is already displayed, pass it as
    /// `shown`, and the reading that gives that code starts selected.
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

    /// Moves the selection.
    pub fn move_selection(&mut self, motion: Motion) {
        self.chosen = motion.row(self.chosen, self.choices.len().saturating_sub(1) as u64);
    }

    /// Adds the selected reading's code to the user's list of codes. If another reading of the same
    /// text is displayed, the new code replaces it.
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
        // The overlay goes at the bottom of the screen, so that the code's name stays visible.
        let height = doubts.len() + gap + self.choices.len() + 2;
        let pane = area.below(area.h().saturating_sub(height)).middle(WIDEST, height);
        canvas.on_click(pane, Command::KeepOpen);
        let inside = canvas.pane(pane, "Read it as");

        let most_doubt_rows = inside.h().saturating_sub(self.choices.len().min(LEAST_LISTED) + gap);
        let (above, list) = inside.split_rows(doubts.len().min(most_doubt_rows) + gap);
        canvas.lines(above.split_rows(above.h() - gap).0, &doubts);

        let shown = window(self.chosen, self.choices.len() as u64, list.h());
        if shown.clone().count() < self.choices.len() {
            canvas.footnote(pane, dim(format!("{} of {}", self.chosen + 1, self.choices.len())));
        }
        for (y, index) in shown.enumerate() {
            let row = list.row(y);
            let Choice { label, reading } = &self.choices[index as usize];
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
