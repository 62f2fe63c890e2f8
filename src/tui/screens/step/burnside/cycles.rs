//! The picture of a move's *cycles*. A cycle is a set of places that the move takes round to one
//! another. The places of one cycle share a letter and a hue.

use necklaces::count::{Motion, MoveKind, Recolouring};
use ratatui::layout::Rect;

use crate::common::text::alphabet::Alphabet;
use crate::common::text::commas;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::LETTERS;
use crate::tui::draw::widgets::ring::Ring;

/// The picture is at most this many rows tall, since a larger ring is no easier to read.
const TALLEST_PICTURE: usize = 25;
/// The legend goes under the picture only if that leaves the picture at least this many rows.
const LEAST_ROWS_WITH_LEGEND: usize = 9;
/// A pane narrower than this has a shorter title for a move that leaves every place where it is.
const LEAST_WIDTH_FOR_LONG_TITLE: usize = 25;
/// The blank columns between two cycles that are written side by side.
const LIST_GAP: usize = 5;

/// How the places of a ring are labelled.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    /// The user's names for the colours, whose initials the letters avoid.
    pub alphabet: Option<&'a Alphabet>,
    /// Whether each cycle has a hue. It has none while hues show the colours of beads.
    pub has_hues: bool,
    /// Whether a place that must hold zero shows `0`, rather than its cycle's letter.
    pub has_zeros: bool,
}

impl Look<'_> {
    /// Returns the style of the cycle with this index.
    fn role(self, cycle: usize) -> Role {
        if self.has_hues { Role::Hue(cycle) } else { Role::Strong }
    }

    /// Returns the sort of bead that is drawn at `place`.
    fn bead_at(self, kind: &MoveKind, place: u64) -> Bead {
        match bead_at(kind, place) {
            Bead::Zero if !self.has_zeros => Bead::Same,
            bead => bead,
        }
    }
}

/// What a word that a move fixes must hold at one place, compared with the first place of its
/// cycle.
#[derive(Clone, Copy, PartialEq)]
enum Bead {
    /// The place has the colour of its cycle's first place. Outside category 0, it has a multiple
    /// of that colour.
    Same,
    /// The place has the partner, under the complement, of the colour at its cycle's first place.
    Partner,
    /// The whole cycle has one colour, which must be its own partner under the complement.
    OwnPartner,
    /// Zero, whatever the other beads are.
    Zero,
}

/// Returns what a word must hold at `place` if the sample move of this kind fixes it.
fn bead_at(kind: &MoveKind, place: u64) -> Bead {
    let complements = kind.recolouring() == Recolouring::Complement;
    let image = kind.image(place);
    match kind.motion() {
        _ if kind.recolouring() == Recolouring::Mismatching => Bead::Zero,
        Motion::Rotation { order } if complements && order % 2 == 1 => Bead::OwnPartner,
        Motion::Rotation { .. } if complements && place / kind.cycle_count() % 2 == 1 => {
            Bead::Partner
        }
        Motion::Rotation { .. } => Bead::Same,
        _ if complements && image == place => Bead::OwnPartner,
        _ if complements && image < place => Bead::Partner,
        // If only one bead on the axis is negated, it is shown at the top.
        _ if image == place && kind.zero_cycles() > u64::from(place > 0) => Bead::Zero,
        _ => Bead::Same,
    }
}

/// Returns the key to the marks other than letters that the picture of this move has.
pub fn marks(kind: &MoveKind, look: Look) -> Vec<Text> {
    let letter = name(0, kind, look.alphabet);
    // Between them, these places show every sort of bead that the ring has.
    let samples = [0, kind.image(0), kind.beads() - 1].map(|place| look.bead_at(kind, place));
    let meanings = [
        (Bead::Partner, format!("{letter}'"), format!(" is the partner of {letter}.")),
        (Bead::OwnPartner, "*".into(), " is its own partner.".into()),
        (Bead::Zero, "[0]".into(), " marks a bead forced to zero.".into()),
    ];
    let shown = meanings.into_iter().filter(|(bead, ..)| samples.contains(bead));
    shown.map(|(_, mark, meaning)| plain(mark).plain(meaning)).collect()
}

/// Names the cycle with this index by a letter, or by two if the move has over 26 cycles. If it
/// can, it uses a run of letters of which none is the initial of a colour.
fn name(index: usize, kind: &MoveKind, alphabet: Option<&Alphabet>) -> String {
    let letter = |index: usize| char::from(b'a' + (index % LETTERS) as u8);
    if kind.cycle_count() > LETTERS as u64 {
        return String::from_iter([letter(index / LETTERS), letter(index)]);
    }
    let colours = alphabet.map_or(&[][..], Alphabet::names).iter().take(LETTERS);
    let initials = Vec::from_iter(colours.filter_map(|colour| colour.chars().next()));
    let needed = kind.beads().min(LETTERS as u64) as usize;
    let is_free = |index| !initials.iter().any(|c| c.eq_ignore_ascii_case(&letter(index)));
    let mut starts = [0].into_iter().chain((0..=LETTERS - needed).rev());
    let start = starts.find(|&start| (start..start + needed).all(is_free));
    letter(start.unwrap_or(0) + index).into()
}

/// Draws a pane with the ring of the sample move of this kind.
pub fn draw_pane(canvas: &mut Canvas, area: Rect, kind: &MoveKind, look: Look) {
    let title = match kind.motion() {
        Motion::Rotation { order: 1 } if area.w() < LEAST_WIDTH_FOR_LONG_TITLE => "No turn".into(),
        Motion::Rotation { order: 1 } => "Every place stays put".into(),
        Motion::Rotation { .. } => format!("A turn by {}", commas(kind.cycle_count())),
        _ => "A flip about ┃".into(),
    };
    let inside = canvas.pane(area, &title);
    let fullest = match look.has_hues && canvas.theme.colour {
        true => "letters and hues mark cycles, not colours",
        false => "letters mark cycles, not colours",
    };
    let has_letters = kind.zero_cycles() < kind.cycle_count();
    if has_letters {
        canvas.fullest_note(area.last_row(), [fullest, "letters mark cycles"].map(dim));
    }
    draw(canvas, inside, kind, look);
}

/// Whether a pane of this height has room for the key to the marks under its ring.
pub fn has_room_for_marks(pane_rows: usize) -> bool {
    pane_rows > LEAST_ROWS_WITH_LEGEND + 2
}

/// Draws the ring of the sample move of this kind in `area`, with the key to its marks if there is
/// room.
pub fn draw(canvas: &mut Canvas, area: Rect, kind: &MoveKind, look: Look) {
    let marks = marks(kind, look);
    let has_marks = !marks.is_empty();
    let legend = canvas.wrap(&[Text::spaced(marks, " ")], area.w());
    let legend_rows = if has_marks && has_room_for_marks(area.h() + 2) { legend.len() } else { 0 };
    let (picture, below) = area.split_rows(area.h().saturating_sub(legend_rows));
    for (y, line) in legend.iter().enumerate() {
        canvas.centre(below.row(y), line);
    }

    // With an odd number of rows, the axis reaches equally far above and below the ring.
    let odd_rows = picture.h().saturating_sub(1) | 1;
    let picture = picture.middle(picture.w(), odd_rows.min(TALLEST_PICTURE));
    let complements = kind.recolouring() == Recolouring::Complement;
    let label_width = name(0, kind, look.alphabet).len() + usize::from(complements);
    let has_gap_on_top = kind.motion() == Motion::Reflection { axis_beads: 0 };
    let ring = Ring::of_places(canvas, picture, kind.beads() as usize, label_width, has_gap_on_top);

    // A long ring shows only some of its cycles, so they are lettered in the order that they
    // appear.
    let mut seen = Vec::new();
    ring.draw_places(canvas, picture, |place| {
        let cycle = kind.cycle_of(place as u64);
        let index = seen.iter().position(|&other| other == cycle).unwrap_or_else(|| {
            seen.push(cycle);
            seen.len() - 1
        });
        let letter = name(index, kind, look.alphabet);
        let label = match look.bead_at(kind, place as u64) {
            Bead::Same => letter,
            Bead::Partner => letter + "'",
            Bead::OwnPartner => letter + "*",
            Bead::Zero => "0".into(),
        };
        (label, look.role(index))
    });
    if matches!(kind.motion(), Motion::Reflection { .. }) {
        ring.draw_axis(canvas, picture);
    }
}

/// Whether the ring is short enough for [`draw_list`] to write out its cycles.
pub fn can_list(kind: &MoveKind) -> bool {
    kind.beads() <= LETTERS as u64
}

/// Draws a pane that writes out each cycle of the sample move of this kind, as in `[a] 1 → 4 → 1`.
pub fn draw_list(canvas: &mut Canvas, area: Rect, kind: &MoveKind, look: Look) {
    let inside = canvas.pane(area, "Its cycles");
    canvas.note(area.row(0), dim("places count clockwise from the top"));
    let cycle = |first: u64| {
        let next = |&place: &u64| Some(kind.image(place)).filter(|&image| image != first);
        let places = std::iter::successors(Some(first), next).chain([first]);
        let places = Vec::from_iter(places.map(|place| (place + 1).to_string())).join(" → ");
        let letter = name(first as usize, kind, look.alphabet);
        Text::new(look.role(first as usize), format!("[{letter}] ")).plain(places)
    };
    // The cycle numbered c begins at place c.
    let cycles = Vec::from_iter((0..kind.cycle_count()).map(cycle));
    let width = cycles.iter().map(|cycle| canvas.width(cycle)).max().unwrap_or(0) + LIST_GAP;
    let shown = cycles.len().min(inside.h() * ((inside.w() + LIST_GAP) / width).max(1));
    for (index, cycle) in cycles[..shown].iter().enumerate() {
        canvas
            .clipped(inside.part(index / inside.h() * width, index % inside.h(), width, 1), cycle);
    }
    if shown < cycles.len() {
        canvas.footnote(area, dim(format!("and {} more", cycles.len() - shown)));
    }
}
