//! The colours that a bead can be named for.

/// One of the 256 colours of a terminal, from 16 up: themes do not change those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint(u8);

#[rustfmt::skip]
const NAMED: [(&str, u8); 28] = [
    ("red", 160), ("green", 34), ("blue", 27), ("yellow", 220), ("orange", 208), ("purple", 93),
    ("black", 235), ("white", 255), ("grey", 245), ("gray", 245), ("silver", 250), ("gold", 178),
    ("pink", 218), ("brown", 94), ("cyan", 44), ("magenta", 164), ("violet", 135), ("indigo", 54),
    ("teal", 30), ("navy", 18), ("lime", 118), ("maroon", 88), ("olive", 100), ("turquoise", 80),
    ("beige", 223), ("crimson", 161), ("amber", 214), ("scarlet", 196),
];
/// The first so many of them are also known by their initials, as in `RGB`.
const WITH_INITIALS: usize = 6;

impl Paint {
    /// `index` must be at least 16.
    pub const fn new(index: u8) -> Self {
        Self(index)
    }

    /// The paint that each name stands for. Initials count only if every name is one.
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

    pub fn index(self) -> u8 {
        self.0
    }

    /// Red, green and blue, by xterm's layout: a cube of side 6, and then 24 greys.
    pub fn rgb(self) -> [u8; 3] {
        let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
        match self.0 - 16 {
            cube @ ..216 => [cube / 36, cube / 6 % 6, cube % 6].map(level),
            grey => [8 + 10 * (grey - 216); 3],
        }
    }

    /// Whether black reads better on it than white, by the luma of ITU-R BT.601.
    pub fn is_light(self) -> bool {
        /// Of 255. It is set a little over half, so that white goes on the greens and reds.
        const LIGHT_LUMA: f64 = 135.0;
        let [red, green, blue] = self.rgb().map(f64::from);
        0.299 * red + 0.587 * green + 0.114 * blue > LIGHT_LUMA
    }

    /// Whether it is a grey, black or white, any of which may be the terminal's background.
    pub fn is_grey(self) -> bool {
        let [red, green, blue] = self.rgb();
        red == green && green == blue
    }
}
