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
    /// Bold, for titles, status messages, and the current step of an algorithm.
    Strong,
    /// Grey, for labels and for an algorithm's steps that are still to come. It is too pale to use
    /// for whole sentences.
    Dim,
    Border,
    /// Grey, for a bar in a chart when the bar needs no colour coding.
    Bar,
    /// Blue, for the name of a key that can be pressed.
    Key,
    /// Green, for results, and for tests that succeed in a counting algorithm.
    Good,
    /// Red, for errors and warnings.
    Bad,
    /// Reverse video, for whatever is selected.
    Cursor,
    /// Underlined, for the text in a field that is being edited. It must look different from
    /// selected text, because the next key adds to this text but would replace selected text.
    Typing,
    /// Text in the colour with this index in [`HUES`]. Those colours have no fixed meaning, and
    /// only distinguish similar items, such as the counting methods in a chart.
    Hue(usize),
    /// White text on a coloured background. The number is the index of the background colour in
    /// [`HUES`].
    Patch(usize),
    /// Text in the given colour. For example, a necklace bead that the user has named `red` is
    /// drawn in red.
    Paint(Paint),
    /// Text on a background of the given colour. The text is black on a light colour, and otherwise
    /// white.
    Painted(Paint),
}

/// The index of black in the terminal's 256-colour palette. Index 0 is not used, because terminal
/// themes redefine colours 0 to 15.
const BLACK: u8 = 16;
/// White in the 256-colour palette.
const WHITE: u8 = 231;
/// The colours that distinguish similar items, such as the lines of a chart, as indices into the
/// terminal's 256-colour palette. They avoid blue, green and red, which are reserved for key names,
/// results and errors.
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

    /// The terminal style (colour and emphasis) for `role`.
    pub fn style(self, role: Role) -> Style {
        // The numbers below are indices into the 256-colour palette.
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
