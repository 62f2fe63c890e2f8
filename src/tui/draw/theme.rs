//! The colour theme. Drawing code tags text with a [`Role`], which says what the text is for, and
//! the [`Theme`] turns each role into a style.
//!
//! Text keeps the terminal's own foreground and background. The colours are mid-tones that can be
//! read on both dark and light backgrounds, and every state that has a colour also has a glyph.
//!
//! Each colour has one meaning: blue is a key, green a match or a result, and red an error. A
//! separate palette, [`HUES`], tells similar things apart. Each screen uses it for one kind of
//! thing: beads on Step and Classes, methods on Compare, and blocks on Codes. When Step shows
//! Burnside's table, it uses them for a move's cycles, and leaves beads uncoloured.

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
/// terminal's 256-colour palette. Tests keep every two of them a least distance apart, and keep
/// each readable on dark and light backgrounds. The first six are used most, so they differ most,
/// and include no blue or green, which are the colours of keys and results.
const HUES: [u8; 12] = [166, 134, 30, 100, 161, 95, 68, 28, 138, 63, 163, 129];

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

#[cfg(test)]
mod tests {
    use super::*;

    /// The least distance in Oklab between two hues. The eye can just notice about 0.02.
    const LEAST_DISTANCE: f64 = 0.115;
    /// The least distance in Oklab between two of the six colours that are used most.
    const LEAST_COMMON_DISTANCE: f64 = 0.15;
    /// The least contrast ratio that WCAG 2 allows for graphics and for large bold text.
    const LEAST_CONTRAST: f64 = 3.0;

    /// Mixes a colour's red, green and blue light, without sRGB's gamma, in these proportions.
    fn mix(rgb: [u8; 3], weights: [f64; 3]) -> f64 {
        let linear = |level: u8| match f64::from(level) / 255.0 {
            dark @ ..=0.04045 => dark / 12.92,
            level => ((level + 0.055) / 1.055).powf(2.4),
        };
        dot(rgb.map(linear), weights)
    }

    fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
        a.iter().zip(b).map(|(a, b)| a * b).sum()
    }

    /// A colour's coordinates in Ottosson's Oklab, where equal distances look equally different.
    fn oklab(paint: Paint) -> [f64; 3] {
        let cones = [
            [0.4122214708, 0.5363325363, 0.0514459929],
            [0.2119034982, 0.6806995451, 0.1073969566],
            [0.0883024619, 0.2817188376, 0.6299787005],
        ];
        let axes = [
            [0.2104542553, 0.7936177850, -0.0040720468],
            [1.9779984951, -2.4285922050, 0.4505937099],
            [0.0259040371, 0.7827717662, -0.8086757660],
        ];
        let responses = cones.map(|cone| mix(paint.rgb(), cone).cbrt());
        axes.map(|axis| dot(responses, axis))
    }

    fn distance(a: Paint, b: Paint) -> f64 {
        oklab(a).iter().zip(oklab(b)).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
    }

    /// The contrast ratio of two colours, as WCAG 2 defines it.
    fn contrast(a: [u8; 3], b: [u8; 3]) -> f64 {
        let luminance = |rgb| mix(rgb, [0.2126, 0.7152, 0.0722]) + 0.05;
        (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
    }

    #[track_caller]
    fn assert_apart(paints: &[Paint], least: f64) {
        for (index, &a) in paints.iter().enumerate() {
            for &b in &paints[..index] {
                assert!(distance(a, b) >= least, "{a:?} and {b:?} are {} apart", distance(a, b));
            }
        }
    }

    #[test]
    fn black_and_white_are_as_far_apart_as_the_measures_define() {
        assert!((distance(Paint::new(BLACK), Paint::new(WHITE)) - 1.0).abs() < 1e-6);
        assert!((contrast([0; 3], [255; 3]) - 21.0).abs() < 1e-6);
    }

    #[test]
    fn no_two_beads_look_alike() {
        let hues = HUES.map(Paint::new);
        assert_apart(&hues, LEAST_DISTANCE);
        assert_apart(&hues[..6], LEAST_COMMON_DISTANCE);
        let initials = Paint::of_names(&["r", "g", "b", "y", "o", "p"].map(String::from));
        let initials: Vec<Paint> = initials.into_iter().map(Option::unwrap).collect();
        assert_apart(&initials, LEAST_COMMON_DISTANCE);
    }

    #[test]
    fn every_hue_stands_out_on_dark_and_light_backgrounds() {
        for hue in HUES {
            for background in [[0; 3], [30; 3], [255; 3]] {
                let ratio = contrast(Paint::new(hue).rgb(), background);
                assert!(ratio >= LEAST_CONTRAST, "{hue} on {background:?} has contrast {ratio}");
            }
        }
    }
}
