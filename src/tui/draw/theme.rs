//! Styles, named by role.
//!
//! Text keeps the terminal's own foreground and background. The colours are mid-tones that read on
//! dark and light alike, and every state that has a colour also has a glyph.
//!
//! A colour means one thing. Blue is a key, green a match or a result, and red a fault. The hues are none of those,
//! and a screen gives them to one family of things: beads on Step and Classes, methods on Compare, blocks on Codes.

use ratatui::style::{Color, Style};

use crate::common::text::Charset;
use crate::common::text::paint::Paint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// Titles, notices, and the place that a run has reached.
    Strong,
    /// Labels, and what is yet to come. It is too pale for sentences.
    Dim,
    Border,
    /// A bar whose length is all that it says.
    Bar,
    /// A key that can be pressed.
    Key,
    /// Matches and results.
    Good,
    Bad,
    /// The selection.
    Cursor,
    /// Text that is being typed. It must not look selected, for typing adds to it.
    Typing,
    /// One of a family of like things: a colour of bead, a method, a block.
    Hue(usize),
    /// A label on a patch of that hue.
    Patch(usize),
    /// The same two for a colour that has a name, as a bead or a shade of the map may.
    Paint(Paint),
    Painted(Paint),
}

const BLACK: u8 = 16;
const WHITE: u8 = 231;
const HUES: [u8; 12] = [166, 134, 30, 169, 136, 97, 100, 162, 94, 66, 128, 137];

#[derive(Clone, Copy)]
pub struct Theme {
    pub colour: bool,
    pub charset: Charset,
}

impl Theme {
    pub fn from_environment(charset: Charset) -> Self {
        Self { colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()), charset }
    }

    /// Whether shapes can be drawn as patches of colour.
    pub fn is_rich(self) -> bool {
        self.colour && self.charset == Charset::Unicode
    }

    pub fn style(self, role: Role) -> Style {
        let plain = Style::reset();
        let tinted = |index| if self.colour { plain.fg(Color::Indexed(index)) } else { plain };
        match role {
            Role::Plain => plain,
            Role::Strong => plain.bold(),
            Role::Dim => tinted(243),
            Role::Border => tinted(244),
            Role::Bar => tinted(246),
            Role::Key => tinted(33).bold(),
            Role::Good => tinted(35).bold(),
            Role::Bad => tinted(167).bold(),
            Role::Cursor => plain.reversed().bold(),
            Role::Typing => plain.bold().underlined(),
            Role::Hue(index) => tinted(HUES[index % HUES.len()]),
            Role::Patch(index) if self.colour => {
                tinted(WHITE).bg(Color::Indexed(HUES[index % HUES.len()])).bold()
            }
            Role::Paint(paint) => tinted(paint.index()),
            Role::Painted(paint) if self.colour => {
                tinted(if paint.is_light() { BLACK } else { WHITE })
                    .bg(Color::Indexed(paint.index()))
                    .bold()
            }
            Role::Patch(_) | Role::Painted(_) => plain.bold(),
        }
    }
}
