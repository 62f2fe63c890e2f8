//! Draws necklaces (classes of words) in SVG or TikZ. The drawing is called a *sheet*. Each word is
//! a *ring* with a bead for each symbol, and the word's text is written below it. The sheet is laid
//! out as horizontal bands called *strips*, and all lengths are in points.
//!
//! Both formats are written from the same strips of shapes.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use necklaces::classes::{Class, Representatives};
use necklaces::{Control, Problem, Restriction, Word};

use super::caption::{self, size};
use super::figure::svg_escaped;
use super::page::{PREAMBLE, latex};
use crate::common::text::marks::{literal, unmarked};
use crate::common::text::{Failure, Fallible, Format, Output, Spelling, commas, raised};

/// The maximum number of rings (words) on one sheet.
const MOST_RINGS: u64 = 1_000;
/// The maximum number of beads on one sheet, over all its rings.
const MOST_BEADS: u64 = 20_000;
/// The maximum number of beads in one ring. Words that are longer than this cannot be drawn.
const LONGEST_RING: u64 = 200;

/// The width of the sheet, in points.
const WIDTH: f64 = 480.0;
/// The usual radius of a bead, in points.
const BEAD_RADIUS: f64 = 7.0;
/// The radius that a bead needs for each character of its label, in points.
const RADIUS_PER_CHARACTER: f64 = 2.2;
/// Sets the size of a ring: a ring of radius R holds this many times R/r beads of radius r. The
/// value is a little under π, so that neighbouring beads do not touch.
const BEADS_PER_RADIUS: f64 = 2.8;
/// The height of a line of text, in points.
const LINE_HEIGHT: f64 = 11.0;
/// The approximate width of one character in the word written below a ring, in points.
const CHARACTER_WIDTH: f64 = 5.7;
/// The usual width allowed for the word written below a ring, in points.
const USUAL_NAME_WIDTH: f64 = 78.0;
/// The space for the text below a ring is narrowed if that lets all the rings fit in one row. This
/// is the minimum width of that space, in points.
const NARROWEST_NAME: f64 = 60.0;
/// The space for the text below a ring is widened if the user's names for the symbols are long.
/// This is the maximum width of that space, in points.
const WIDEST_NAME: f64 = 120.0;
/// The fill colours for beads with the values 1, 2, …, as RGB in hexadecimal. A bead with the value
/// 0 is white. Every fill is pale enough for black digits to be read on it, even when printed in
/// grey.
const BEAD_FILLS: [&str; 12] = [
    "FFD39C", "A79CB2", "5AFFE9", "A7D365", "FFA7B2", "E9865A", "65A7FF", "65B286", "DE7BA7",
    "A7C8F4", "FFD3FF", "D39CFF",
];

/// A position (x, y) in points, measured right and down from the top left corner of a strip.
type Point = (f64, f64);

/// One element of the drawing, positioned within its strip.
enum SheetShape {
    /// The circle on which a ring's beads lie.
    Thread {
        centre: Point,
        radius: f64,
    },
    Bead {
        centre: Point,
        radius: f64,
        style: BeadStyle,
    },
    /// Centred text, with any formulas between dollar signs.
    Label {
        centre: Point,
        text: String,
        is_faint: bool,
    },
}

/// The appearance of a bead: its fill and the label written on it.
struct BeadStyle {
    label: String,
    /// The fill, as RGB in six hexadecimal digits.
    fill: String,
    /// The colour of the label, as a name that both SVG and TikZ know.
    ink: &'static str,
}

impl BeadStyle {
    /// Chooses the appearance of a bead whose value is `colour`. If the user gave that value a name
    /// such as "red", the bead is filled accordingly. Otherwise its fill comes from [`BEAD_FILLS`].
    fn of(colour: u16, spelling: &Spelling) -> Self {
        let label = spelling.label(colour);
        let Some(paint) = spelling.alphabet().and_then(|alphabet| alphabet.paint(colour)) else {
            let tint = |index: usize| BEAD_FILLS[index % BEAD_FILLS.len()];
            let fill = usize::from(colour).checked_sub(1).map_or("FFFFFF", tint).into();
            return Self { label, fill, ink: "black" };
        };
        let fill = paint.rgb().map(|level| format!("{level:02X}")).concat();
        Self { label, fill, ink: if paint.is_light() { "black" } else { "white" } }
    }

    /// Returns the font size, in points, at which the label fits on a bead of this radius.
    fn font(&self, radius: f64) -> f64 {
        (1.15 * radius).min(3.0 * radius / self.label.chars().count() as f64)
    }
}

/// A horizontal band of the sheet, such as one row of rings, which a page break never splits.
struct Strip {
    height: f64,
    shapes: Vec<SheetShape>,
}

/// The settings for drawing classes as rings of beads.
pub struct Sheet<'a> {
    pub problem: &'a Problem,
    pub restriction: &'a Restriction,
    pub spelling: &'a Spelling,
    /// Whether to draw every word of each class, instead of only the least word.
    pub members: bool,
}

impl Sheet<'_> {
    /// The maximum number of rings that a sheet can hold, given the word length n.
    pub fn capacity(&self) -> u64 {
        MOST_RINGS.min(MOST_BEADS / self.problem.n())
    }

    /// Takes classes from the iterator until the sheet is full. Returns the classes that fit, and
    /// `true` if none was left over.
    pub fn fill(&self, classes: impl Iterator<Item = Class>) -> (Vec<Class>, bool) {
        let mut taken = Vec::new();
        let mut rings = 0;
        for class in classes {
            rings = u64::saturating_add(rings, if self.members { class.size() } else { 1 });
            if rings > self.capacity() {
                return (taken, false);
            }
            taken.push(class);
        }
        (taken, true)
    }

    /// Fills the sheet as [`Sheet::fill`] does, from a list that may be slow to find its classes.
    /// Fails if `control` is cancelled.
    pub fn fill_from(
        &self,
        mut list: Representatives,
        control: &Control,
    ) -> Fallible<(Vec<Class>, bool)> {
        let mut outcome = Ok(());
        let next = || list.try_next(control).map_err(|error| outcome = Err(error)).ok()?;
        let filled = self.fill(std::iter::from_fn(next));
        Ok(outcome.map(|()| filled)?)
    }

    /// Writes the classes, below a title and a key, as an SVG file or as a LaTeX document with
    /// TikZ.
    pub fn write(&self, output: &mut Output, format: Format, classes: &[Class]) -> Fallible {
        if self.problem.n() > LONGEST_RING {
            let cause = format!(
                "a ring of {} beads is past the limit of {LONGEST_RING}",
                commas(self.problem.n())
            );
            return Err(Failure::input(cause, "use a smaller n, or a format of text"));
        }

        let seam = match self.problem.lambda() {
            1 => String::new(),
            lambda => format!(", and one that passes the top is multiplied by {lambda}"),
        };
        let top = if self.spelling.alphabet().is_some() { "last bead" } else { "constant term" };
        let key = format!("The {top} is on top. A shift moves each bead clockwise{seam}.");
        let label =
            |y, text, is_faint| SheetShape::Label { centre: (WIDTH / 2.0, y), text, is_faint };
        let title = caption::title(self.problem, self.restriction, self.spelling, classes.len());
        let below = title.len() as f64;
        let line = |(index, text)| label((index as f64 + 0.5) * LINE_HEIGHT, text, false);
        let mut shapes = Vec::from_iter(title.into_iter().enumerate().map(line));
        shapes.push(label((below + 0.7) * LINE_HEIGHT, key, true));
        let mut strips = vec![Strip { height: (below + 2.0) * LINE_HEIGHT, shapes }];

        if self.members {
            for class in classes {
                let members: Vec<_> = class.members().map(|word| (word, None)).collect();
                let name = self.name_lines(class.representative(), WIDTH / 2.0).swap_remove(0);
                strips.push(Strip {
                    height: 1.5 * LINE_HEIGHT,
                    shapes: vec![label(
                        LINE_HEIGHT,
                        format!("The class of {name}: {}", size(class)),
                        false,
                    )],
                });
                strips.extend(self.strips(&members));
            }
        } else {
            strips.extend(self.strips_of_classes(classes));
        }

        if format == Format::Svg {
            return write_svg(output, &strips);
        }
        let Tikz { definitions, pictures } = Tikz::of(&strips);
        output.line(format!(
            "{PREAMBLE}\n{definitions}\\begin{{document}}\n{pictures}\n\n\\end{{document}}"
        ))
    }

    /// Draws the least word of each class in TikZ, for inclusion in another LaTeX document.
    pub fn tikz(&self, classes: &[Class]) -> Tikz {
        Tikz::of(&self.strips_of_classes(classes))
    }

    /// Lays out a ring for the least word of each class, with the class's size below the ring.
    fn strips_of_classes(&self, classes: &[Class]) -> Vec<Strip> {
        let ring = |class: &Class| (class.representative().clone(), Some(size(class)));
        self.strips(&Vec::from_iter(classes.iter().map(ring)))
    }

    /// Lays out rings in as many rows as they need. Each item of `rings` is a word to draw, with an
    /// optional remark to write below it.
    fn strips(&self, rings: &[(Word, Option<String>)]) -> Vec<Strip> {
        let (bead, ring) = self.radii();
        let letters = self.spelling.alphabet().map_or(0, |alphabet| alphabet.widest_name() + 1);
        let whole_name = CHARACTER_WIDTH * (letters as u64 * self.problem.n()) as f64;
        let for_name = (WIDTH / rings.len() as f64).clamp(NARROWEST_NAME, USUAL_NAME_WIDTH);
        let for_name = for_name.max(whole_name.min(WIDEST_NAME));
        let width = (2.0 * (ring + bead) + 8.0).max(if self.members { 0.0 } else { for_name });
        let columns = ((WIDTH / width) as usize).max(1);
        rings.chunks(columns).map(|rings| self.strip(rings, width)).collect()
    }

    /// Returns the radius of a bead and the radius of a ring, in points.
    fn radii(&self) -> (f64, f64) {
        let n = self.problem.n() as f64;
        let digits = self.spelling.widest_label(self.problem.q());
        let bead = BEAD_RADIUS
            .max(RADIUS_PER_CHARACTER * digits as f64)
            .min(WIDTH / 2.0 / (n / BEADS_PER_RADIUS + 3.0));
        (bead, (bead * n / BEADS_PER_RADIUS).max(2.0 * bead))
    }

    /// Returns the text of a word, broken into lines that are at most about `width` points wide.
    /// Each line is marked up as a formula or as verbatim text.
    fn name_lines(&self, word: &Word, width: f64) -> Vec<String> {
        let name = self.spelling.text(word).unwrap_or_default();
        let parts: Vec<String> = match self.spelling.alphabet() {
            Some(alphabet) => {
                let bead = |&colour: &u16| &alphabet.names()[usize::from(colour)];
                word.coefficients()
                    .iter()
                    .map(|colour| bead(colour).clone() + alphabet.separator())
                    .collect()
            }
            None => match self.spelling.term_separator() {
                Some(separator) => name.split_inclusive(separator).map(raised).collect(),
                None => name.chars().map(String::from).collect(),
            },
        };

        let mut lines = vec![String::new()];
        for part in parts {
            match lines.last_mut() {
                Some(line)
                    if line.is_empty()
                        || (line.chars().count() + part.chars().count()) as f64
                            * CHARACTER_WIDTH
                            <= width =>
                {
                    *line += &part
                }
                _ => lines.push(part),
            }
        }
        lines.iter().map(|line| self.spelling.on_page(line.trim_end())).collect()
    }

    /// Lays out one row of rings. Each ring takes `width` points, and has its word's text and any
    /// remark below it.
    fn strip(&self, rings: &[(Word, Option<String>)], width: f64) -> Strip {
        let (bead, radius) = self.radii();
        let margin = (WIDTH % width.min(WIDTH)) / 2.0;
        let mut strip = Strip { height: 0.0, shapes: Vec::new() };
        for (column, (word, remark)) in rings.iter().enumerate() {
            let centre @ (x, y) = (margin + (column as f64 + 0.5) * width, radius + bead + 3.0);
            strip.shapes.push(SheetShape::Thread { centre, radius });
            for (degree, &value) in word.coefficients().iter().rev().enumerate() {
                let (sin, cos) = (TAU * degree as f64 / self.problem.n() as f64).sin_cos();
                strip.shapes.push(SheetShape::Bead {
                    centre: (x + radius * sin, y - radius * cos),
                    radius: bead,
                    style: BeadStyle::of(value, self.spelling),
                });
            }

            let name = self.name_lines(word, width - 4.0).into_iter().map(|line| (line, false));
            let mut below = 2.0 * y - 4.0;
            for (text, is_faint) in name.chain(remark.iter().map(|remark| (remark.clone(), true))) {
                below += LINE_HEIGHT;
                strip.shapes.push(SheetShape::Label { centre: (x, below), text, is_faint });
            }
            strip.height = strip.height.max(below + LINE_HEIGHT);
        }
        strip
    }
}

fn write_svg(output: &mut Output, strips: &[Strip]) -> Fallible {
    let (width, height) =
        (WIDTH + 20.0, 20.0 + strips.iter().map(|strip| strip.height).sum::<f64>());
    output.line(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height:.0}pt" viewBox="-10 -10 {width} {height:.0}" font-family="sans-serif" font-size="8" text-anchor="middle">"#
    ))?;
    output.line(format!(
        r#"<rect x="-10" y="-10" width="{width}" height="{height:.0}" fill="white"/>"#
    ))?;

    let mut top = 0.0;
    for strip in strips {
        output.line(format!(r#"<g transform="translate(0 {top:.1})">"#))?;
        for shape in &strip.shapes {
            output.line(match *shape {
                SheetShape::Thread { centre: (x, y), radius } => {
                    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="none" stroke="gray"/>"#)
                }
                SheetShape::Bead { centre: (x, y), radius, ref style } => {
                    let BeadStyle { label, fill, ink } = style;
                    let font = style.font(radius);
                    let label = svg_escaped(label);
                    format!(
                        r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="#{fill}" stroke="black" stroke-width="0.4"/><text x="{x:.1}" y="{:.1}" font-size="{font:.1}" fill="{ink}">{label}</text>"##,
                        y + 0.36 * font
                    )
                }
                SheetShape::Label { centre: (x, y), ref text, is_faint } => {
                    let text = svg_escaped(&unmarked(text));
                    let fill = if is_faint { "dimgray" } else { "black" };
                    format!(r#"<text x="{x:.1}" y="{:.1}" fill="{fill}">{text}</text>"#, y + 3.0)
                }
            })?;
        }
        output.line("</g>")?;
        top += strip.height;
    }
    output.line("</svg>")
}

/// A drawing as TikZ source, in the two parts that a LaTeX document needs.
pub struct Tikz {
    /// The lines for the preamble, which load TikZ and define the beads' colours.
    pub definitions: String,
    /// The text for the body, with a `tikzpicture` for each strip.
    pub pictures: String,
}

impl Tikz {
    fn of(strips: &[Strip]) -> Self {
        let colour = |shape: &SheetShape| match shape {
            SheetShape::Bead { style: BeadStyle { fill, .. }, .. } => {
                Some(format!("\\definecolor{{bead{fill}}}{{HTML}}{{{fill}}}\n"))
            }
            _ => None,
        };
        let colours: BTreeSet<String> =
            strips.iter().flat_map(|strip| &strip.shapes).filter_map(colour).collect();
        let picture = |strip: &Strip| {
            format!(
                "\n\\begin{{tikzpicture}}[x=1pt, y=-1pt]\n\\useasboundingbox (0,0) rectangle ({WIDTH},{:.1});\n{}\n\\end{{tikzpicture}}\n",
                strip.height,
                Vec::from_iter(strip.shapes.iter().map(tikz_shape)).join("\n")
            )
        };
        Self {
            definitions: format!("\\usepackage{{tikz}}\n{}", String::from_iter(colours)),
            pictures: format!(
                "\n\\nopagebreak\\smallskip\\nopagebreak{{\\centering\\setlength{{\\parskip}}{{0pt}}\\scriptsize\\medmuskip=1mu\n{}\\par}}",
                String::from_iter(strips.iter().map(picture))
            ),
        }
    }
}

fn tikz_shape(shape: &SheetShape) -> String {
    match *shape {
        SheetShape::Thread { centre: (x, y), radius } => {
            format!(r"\draw[gray, thick] ({x:.1},{y:.1}) circle ({radius:.1}pt);")
        }
        SheetShape::Bead { centre: (x, y), radius, ref style } => format!(
            r"\draw[fill=bead{}] ({x:.1},{y:.1}) circle ({radius:.1}pt) node[scale={:.2}, text={}] {{{}}};",
            style.fill,
            style.font(radius) / 7.0,
            style.ink,
            latex(&literal(&style.label))
        ),
        SheetShape::Label { centre: (x, y), ref text, is_faint } => {
            let ink = if is_faint { "darkgray" } else { "black" };
            format!(r"\node[{ink}] at ({x:.1},{y:.1}) {{{}}};", latex(text))
        }
    }
}
