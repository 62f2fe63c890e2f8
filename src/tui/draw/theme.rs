//! The colour theme. Drawing code tags text with a [`Role`], which says what the text is for, and
//! the [`Theme`] turns each role into a style.
//!
//! Text keeps the terminal's own foreground and background. The colours are mid-tones that can be
//! read on both dark and light backgrounds, and every state that has a colour also has a glyph.
//!
//! Each colour has one meaning: blue is a key, green a match or a result, and red an error. A
//! separate palette, [`HUES`], tells similar things apart. Each screen uses it for one kind of
//! thing: beads on Step and Classes, methods on Compare, and blocks on Codes.

use ratatui::style::{Color, Style};

use crate::common::text::Charset;
use crate::common::text::paint::Paint;

/// What a piece of text or a glyph is for, which determines its colour and emphasis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// Bold, for titles, status messages, and the current position in a run.
    Strong,
    /// Grey, for labels and for steps that have not been reached. It is too pale for sentences.
    Dim,
    Border,
    /// Grey, for a bar of a chart whose colour has no meaning.
    Bar,
    /// Blue, for the name of a key that can be pressed.
    Key,
    /// Green, for matches and results.
    Good,
    /// Red, for errors and warnings.
    Bad,
    /// Reverse video, for whatever is selected.
    Cursor,
    /// Underlined, for text that is being typed. It must not look selected, because typing adds to
    /// this text, but replaces selected text.
    Typing,
    /// Text in the palette colour with this index. The palette tells apart beads, methods or
    /// blocks.
    Hue(usize),
    /// White text on a background of the palette colour with this index.
    Patch(usize),
    /// Text in a specific colour, such as that of a bead named `red` or of a cell in a survey.
    Paint(Paint),
    /// Black or white text on a background of a specific colour.
    Painted(Paint),
}

/// Black in the 256-colour palette. Unlike colours 0 to 15, terminal themes do not redefine it.
const BLACK: u8 = 16;
/// White in the 256-colour palette.
const WHITE: u8 = 231;
/// The colours of [`Role::Hue`] and [`Role::Patch`], as indices into the 256-colour palette. They
/// avoid the blue, green and red that have meanings of their own.
const HUES: [u8; 12] = [166, 134, 30, 169, 136, 97, 100, 162, 94, 66, 128, 137];

/// Whether to draw in colour, and whether in Unicode or in ASCII.
#[derive(Clone, Copy)]
pub struct Theme {
    pub colour: bool,
    pub charset: Charset,
}

impl Theme {
    /// Makes a theme that has colour unless `NO_COLOR` is set to a non-empty value.
    pub fn from_environment(charset: Charset) -> Self {
        Self { colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()), charset }
    }

    /// Whether both colour and Unicode are available, so that shapes can be drawn in solid colour.
    pub fn is_rich(self) -> bool {
        self.colour && self.charset == Charset::Unicode
    }

    /// The terminal style for a role. The numbers in it are indices into the 256-colour palette.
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
