//! Describes a figure as a list of shapes, and writes it as SVG or TikZ, cropped to those shapes.
//! Lengths are in points, x runs right, and y runs down. Later shapes cover earlier ones.

use crate::common::text::marks::unmarked;
use crate::common::text::{Fallible, Format, Output};
use crate::common::write::page::latex;

/// The empty space around a figure, in points.
const MARGIN: f64 = 6.0;
/// The width of most characters, as a fraction of the font size. The reader's font is not known, so
/// this suits DejaVu Sans, which is among the widest.
const USUAL_WIDTH: f64 = 0.64;
/// The characters that are much narrower or wider than usual, with their widths as fractions of the
/// font size.
const OTHER_WIDTHS: [(&str, f64); 3] = [(" ',.:ijl", 0.32), ("()-frt", 0.4), ("%=×…mwW", 0.95)];
/// The distance from the middle of a line of text down to its baseline, as a fraction of the font
/// size.
const BASELINE_DROP: f64 = 0.35;
/// The length of each dash of a dashed line, in points.
const DASH: f64 = 4.0;
/// The length of the gap between two dashes, in points.
const DASH_GAP: f64 = 3.0;

/// A position (x, y).
pub type Point = (f64, f64);

/// A colour, as `0xRRGGBB`.
pub type Colour = u32;
pub const BLACK: Colour = 0x000000;
pub const WHITE: Colour = 0xFFFFFF;

/// The appearance of a line.
#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub is_dashed: bool,
}

impl Pen {
    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, is_dashed: false }
    }
}

/// How a line of text lies relative to its position.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    /// The text starts at the position.
    Start,
    /// The text is centred on the position.
    Middle,
    /// The text ends at the position.
    End,
    /// The text is centred on the position, and turned to read upwards.
    Upwards,
}

/// The size, in points, and the colour of some text.
#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub colour: Colour,
}

impl Font {
    /// Estimates the width of `text`, which may have formulas between dollar signs.
    pub fn width(self, text: &str) -> f64 {
        let width = |c: char| {
            let other = OTHER_WIDTHS.iter().find(|(characters, _)| characters.contains(c));
            other.map_or(USUAL_WIDTH, |&(_, width)| width)
        };
        self.size * unmarked(text).chars().map(width).sum::<f64>()
    }
}

/// One element of a figure.
enum Shape {
    /// A filled rectangle, given by its top left and bottom right corners.
    Rectangle([Point; 2], Colour),
    /// A filled circle, given by its centre and radius.
    Disc(Point, f64, Colour),
    /// Straight lines that join some points in turn.
    Line(Vec<Point>, Pen),
    /// A line of text, with any formulas between dollar signs. The point is on its baseline.
    Text(Point, Anchor, Font, String),
}

/// A figure, as the shapes that have been drawn so far.
#[derive(Default)]
pub struct Drawing {
    shapes: Vec<Shape>,
}

impl Drawing {
    pub fn rectangle(&mut self, top_left: Point, bottom_right: Point, fill: Colour) {
        self.shapes.push(Shape::Rectangle([top_left, bottom_right], fill));
    }

    pub fn disc(&mut self, centre: Point, radius: f64, fill: Colour) {
        self.shapes.push(Shape::Disc(centre, radius, fill));
    }

    /// Joins the points in turn with straight lines.
    pub fn line(&mut self, points: impl Into<Vec<Point>>, pen: Pen) {
        self.shapes.push(Shape::Line(points.into(), pen));
    }

    /// Writes a line of text, whose middle is at the height of the given point. Any formulas stand
    /// between dollar signs.
    pub fn text(&mut self, (x, y): Point, anchor: Anchor, font: Font, text: impl Into<String>) {
        let drop = BASELINE_DROP * font.size;
        let on_baseline = if anchor == Anchor::Upwards { (x + drop, y) } else { (x, y + drop) };
        self.shapes.push(Shape::Text(on_baseline, anchor, font, text.into()));
    }

    /// Returns the top left and bottom right corners of the least rectangle that holds every shape.
    pub fn bounds(&self) -> [Point; 2] {
        let widened = |[(left, top), (right, bottom)]: [Point; 2], (x, y): Point| {
            [(left.min(x), top.min(y)), (right.max(x), bottom.max(y))]
        };
        let empty = [(f64::MAX, f64::MAX), (f64::MIN, f64::MIN)];
        self.shapes.iter().flat_map(Shape::extremes).fold(empty, widened)
    }

    /// Writes the figure as an SVG file, or as a LaTeX document whose page is the figure's size.
    pub fn write(&self, output: &mut Output, format: Format) -> Fallible {
        if format == Format::Svg { self.write_svg(output) } else { self.write_tikz(output) }
    }

    fn write_svg(&self, output: &mut Output) -> Fallible {
        let [(left, top), (right, bottom)] = self.bounds();
        let left = (left - MARGIN).floor();
        let top = (top - MARGIN).floor();
        // A multiple of 3 points is a whole number of pixels, so the white paper reaches each edge.
        let whole_pixels = |points: f64| (points.ceil() as u64).next_multiple_of(3) as f64;
        let width = whole_pixels(right + MARGIN - left);
        let height = whole_pixels(bottom + MARGIN - top);
        output.line(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="{left} {top} {width} {height}" font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round">"#
        ))?;
        output.line(Shape::Rectangle([(left, top), (left + width, top + height)], WHITE).svg())?;
        self.shapes.iter().try_for_each(|shape| output.line(shape.svg()))?;
        output.line("</svg>")
    }

    /// Writes a `standalone` LaTeX document, which TeX itself crops to the figure.
    fn write_tikz(&self, output: &mut Output) -> Fallible {
        output.line(format!(r"\documentclass[border={MARGIN}pt]{{standalone}}"))?;
        output.line("\\usepackage{tikz}\n\\pagecolor{white}\n\\begin{document}")?;
        output.line(r"\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt, line join=round]")?;
        self.shapes.iter().try_for_each(|shape| output.line(shape.tikz()))?;
        output.line("\\end{tikzpicture}\n\\end{document}")
    }
}

impl Shape {
    /// Returns some points such that any upright rectangle that holds them also holds the shape.
    fn extremes(&self) -> Vec<Point> {
        match *self {
            Self::Rectangle(corners, _) => corners.into(),
            Self::Disc((x, y), radius, _) => {
                vec![(x - radius, y - radius), (x + radius, y + radius)]
            }
            Self::Line(ref points, _) => points.clone(),
            Self::Text((x, y), anchor, font, ref text) => {
                let width = font.width(text);
                let half = width / 2.0;
                match anchor {
                    Anchor::Start => vec![(x, y - font.size), (x + width, y)],
                    Anchor::Middle => vec![(x - half, y - font.size), (x + half, y)],
                    Anchor::End => vec![(x - width, y - font.size), (x, y)],
                    Anchor::Upwards => vec![(x - font.size, y - half), (x, y + half)],
                }
            }
        }
    }

    fn svg(&self) -> String {
        match *self {
            Self::Rectangle([(x, y), (right, bottom)], fill) => format!(
                r##"<rect x="{x:.2}" y="{y:.2}" width="{:.2}" height="{:.2}" fill="#{fill:06X}" shape-rendering="crispEdges"/>"##,
                right - x,
                bottom - y
            ),
            Self::Disc((x, y), radius, fill) => {
                format!(r##"<circle cx="{x:.2}" cy="{y:.2}" r="{radius}" fill="#{fill:06X}"/>"##)
            }
            Self::Line(ref points, Pen { colour, width, is_dashed }) => {
                let points = Vec::from_iter(points.iter().map(|(x, y)| format!("{x:.2},{y:.2}")));
                let style = match is_dashed {
                    true => format!(r#"stroke-dasharray="{DASH} {DASH_GAP}""#),
                    false => r#"stroke-linecap="square""#.into(),
                };
                format!(
                    r##"<polyline points="{}" fill="none" stroke="#{colour:06X}" stroke-width="{width:.2}" {style}/>"##,
                    points.join(" ")
                )
            }
            Self::Text((x, y), anchor, Font { size, colour }, ref text) => {
                let placing = match anchor {
                    Anchor::Start => String::new(),
                    Anchor::Middle => r#" text-anchor="middle""#.into(),
                    Anchor::End => r#" text-anchor="end""#.into(),
                    Anchor::Upwards => {
                        format!(r#" text-anchor="middle" transform="rotate(-90 {x:.2} {y:.2})""#)
                    }
                };
                format!(
                    r##"<text x="{x:.2}" y="{y:.2}" font-size="{size}" fill="#{colour:06X}"{placing}>{}</text>"##,
                    svg_escaped(&unmarked(text))
                )
            }
        }
    }

    fn tikz(&self) -> String {
        let at = |(x, y): Point| format!("({x:.2},{y:.2})");
        let colour = |colour: Colour| {
            let [_, red, green, blue] = colour.to_be_bytes();
            format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
        };
        match *self {
            Self::Rectangle([from, to], fill) => {
                format!(r"\path[fill={}] {} rectangle {};", colour(fill), at(from), at(to))
            }
            Self::Disc(centre, radius, fill) => {
                format!(r"\path[fill={}] {} circle ({radius}pt);", colour(fill), at(centre))
            }
            Self::Line(ref points, pen) => {
                let style = match pen.is_dashed {
                    true => format!("dash pattern=on {DASH}pt off {DASH_GAP}pt"),
                    false => "line cap=rect".into(),
                };
                let path = Vec::from_iter(points.iter().copied().map(at)).join(" -- ");
                let ink = colour(pen.colour);
                format!(r"\path[draw={ink}, line width={:.2}pt, {style}] {path};", pen.width)
            }
            Self::Text(point, anchor, font, ref text) => {
                let placing = match anchor {
                    Anchor::Start => "anchor=base west",
                    Anchor::Middle => "anchor=base",
                    Anchor::End => "anchor=base east",
                    Anchor::Upwards => "anchor=base, rotate=90",
                };
                format!(
                    r"\node[{placing}, text={}, font=\sffamily\fontsize{{{size}}}{{{size}}}\selectfont] at {} {{{}}};",
                    colour(font.colour),
                    at(point),
                    latex(text),
                    size = font.size
                )
            }
        }
    }
}

/// Escapes plain text for an SVG file, using only ASCII.
pub fn svg_escaped(text: &str) -> String {
    let entity = |c: char| {
        if c.is_ascii() && !"<>&".contains(c) { c.into() } else { format!("&#{};", u32::from(c)) }
    };
    text.chars().map(entity).collect()
}
