//! Display colours for the beads of a necklace, so that a symbol that the user names "red" is drawn
//! in red. A display colour is called a *paint*, since elsewhere "colour" means the value of a
//! symbol.

/// A display colour, as an index into the terminal's 256-colour palette. The index is at least 16,
/// since terminal themes redefine the first 16 colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint(u8);

/// The recognised colour names, each with its index in the terminal's 256-colour palette.
#[rustfmt::skip]
const NAMED: [(&str, u8); 28] = [
    ("red", 160), ("green", 34), ("blue", 27), ("yellow", 220), ("orange", 208), ("purple", 93),
    ("black", 235), ("white", 255), ("grey", 245), ("gray", 245), ("silver", 250), ("gold", 178),
    ("pink", 218), ("brown", 94), ("cyan", 44), ("magenta", 164), ("violet", 135), ("indigo", 54),
    ("teal", 30), ("navy", 18), ("lime", 118), ("maroon", 88), ("olive", 100), ("turquoise", 80),
    ("beige", 223), ("crimson", 161), ("amber", 214), ("scarlet", 196),
];
/// The first few names in [`NAMED`] can also be given by their initials, as in the alphabet `RGB`.
/// This is the number of such names.
const WITH_INITIALS: usize = 6;

impl Paint {
    /// Creates the paint with this palette index, which must be at least 16.
    pub const fn new(index: u8) -> Self {
        Self(index)
    }

    /// Returns the paint for each name, or `None` for a name that is not a known colour. Initials,
    /// as in `RGB`, are recognised only if every name is the initial of a colour.
    pub fn of_names(names: &[String]) -> Vec<Option<Self>> {
        let by_initial = |name: &String| {
            let mut known = NAMED[..WITH_INITIALS].iter();
            known.find(|(known, _)| known[..1].eq_ignore_ascii_case(name))
        };
        let by_name =
            |name: &String| NAMED.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let are_initials = names.iter().all(|name| by_initial(name).is_some());
        let found =
            names.iter().map(|name| if are_initials { by_initial(name) } else { by_name(name) });
        found.map(|entry| entry.map(|&(_, index)| Self(index))).collect()
    }

    /// The index in the terminal's 256-colour palette.
    pub fn index(self) -> u8 {
        self.0
    }

    /// Returns the red, green and blue levels in xterm's palette, which has a 6 × 6 × 6 colour cube
    /// followed by 24 greys.
    pub fn rgb(self) -> [u8; 3] {
        let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
        match self.0 - 16 {
            cube @ ..216 => [cube / 36, cube / 6 % 6, cube % 6].map(level),
            grey => [8 + 10 * (grey - 216); 3],
        }
    }

    /// Whether this paint is bright enough that black text on it is easier to read than white text.
    /// Brightness is measured as luma, as defined in ITU-R BT.601.
    pub fn is_light(self) -> bool {
        /// A paint whose brightness (luma, out of 255) is above this value gets black text, and any
        /// other gets white. The value is a little over half, so that the greens and reds get white
        /// text.
        const LIGHT_LUMA: f64 = 135.0;
        let [red, green, blue] = self.rgb().map(f64::from);
        0.299 * red + 0.587 * green + 0.114 * blue > LIGHT_LUMA
    }

    /// Whether this paint is grey, black or white. Such a paint might be invisible against the
    /// terminal's background.
    pub fn is_grey(self) -> bool {
        let [red, green, blue] = self.rgb();
        red == green && green == blue
    }
}
