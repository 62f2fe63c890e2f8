//! The Step screen's picture of a word under a *move*, which shifts the word and then scales it.
//! Each stage is drawn as a *ring* of *beads*, one for each symbol.
//!
//! The screen's necklace-counting algorithm *tests* each move in turn, to see whether the move
//! fixes (leaves unchanged) any nonzero word.
//!
//! The picture fills the pane "One word makes the trip". It also appears in the panes "The
//! question" and "This step", and in the lesson. Each word that it shows is called a *stop*.

use std::rc::Rc;

use necklaces::count::Stepper;
use necklaces::{Move, Problem, Word};
use ratatui::layout::Rect;

use super::all_words::tested_move;
use crate::common::text::{ElementNames, Spelling, commas, times};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::ring::Ring;
use crate::tui::draw::widgets::{beads, name, word};

/// A word is drawn as a ring only if at least this many rows are available, including the row for
/// its caption.
const RING_ROWS: usize = 6;
/// The greatest height of the picture of rings, in rows.
const TALLEST_RING: usize = 16;
/// The maximum width for one ring and the arrow that leads to the next ring, in terminal cells.
const WIDEST_STOP: usize = 43;
/// The least width of the arrow between two rings, in terminal cells.
const LEAST_ARROW_WIDTH: usize = 10;

/// A move applied to a word. It holds the word at three stages: at the start, after the shifts, and
/// after the scaling.
pub struct MovedWord {
    problem: Problem,
    names: Rc<ElementNames>,
    /// The move that is applied to the word.
    taken: Move,
    /// Whether the picture shows a move that the algorithm is testing. If false, the move is only
    /// an example of shifting or scaling.
    pub is_tested: bool,
    /// Whether each ring has a caption that gives its word as text.
    is_captioned: bool,
    /// The word before the move.
    pub start: Word,
    /// The word after the shifts, but before the scaling.
    shifted: Word,
    /// The word after the whole move.
    pub end: Word,
}

/// Returns a word whose shifts are easy to follow by eye, or `None` if the parameters exceed the
/// limits of [`Word`]. Its symbols are 1, 2, 3, … if the alphabet is large enough, and otherwise 1,
/// 2, 2, 3, 3, 3, … modulo the alphabet's size.
pub fn sample_word(problem: &Problem) -> Option<Word> {
    Word::new(problem, &varied_coefficients(problem, problem.n())).ok()
}

/// Returns `count` symbols that are easy to follow by eye. They are 1, 2, 3, … if `count` is less
/// than the alphabet size q, and otherwise 1, 2, 2, 3, 3, 3, … modulo q.
fn varied_coefficients(problem: &Problem, count: u64) -> Vec<u16> {
    let run = |colour: u64| {
        let length = if count < problem.q() { 1 } else { colour as usize };
        std::iter::repeat_n((colour % problem.q()) as u16, length)
    };
    (1..).flat_map(run).take(count as usize).collect()
}

/// Returns a nonzero word that the move `taken` fixes. Returns `None` if there is no such word, or
/// if the parameters exceed the limits of [`Word`].
pub fn sample_fixed_word(problem: &Problem, taken: &Move) -> Option<Word> {
    taken.fixed_word(&varied_coefficients(problem, taken.free_places())).ok()?
}

/// Writes a word so that it can be shifted and scaled by hand, in at most `room` terminal cells. In
/// an extension field its beads are powers of `a`, as in `(a²)(0)(a)`. Otherwise it has its usual
/// spelling.
pub fn for_working(
    canvas: &Canvas,
    of: &Word,
    spelling: &Spelling,
    names: &ElementNames,
    room: usize,
) -> String {
    if !names.uses_powers() {
        return word(canvas, of, spelling, room);
    }
    let mut string = String::new();
    let mut used = 0;
    for (number, &colour) in (1..).zip(of.coefficients()) {
        let bead = format!("({})", names.name(colour.into()));
        used += canvas.width(&plain(&bead));
        let ellipsis = if number == of.coefficients().len() { 0 } else { "..".len() };
        if used + ellipsis > room {
            return string + "…";
        }
        string += &bead;
    }
    string
}

impl MovedWord {
    /// Chooses the word and move to show at the algorithm's current step. Returns `None` if the
    /// parameters exceed the limits of [`Word`].
    ///
    /// The move is the one being tested, or an example move if the step is not a test. The word is
    /// the first of these that exists: `picked`, which the user has clicked; a nonzero word that
    /// the tested move fixes; or an example word.
    pub fn of(stepper: &Stepper, picked: Option<&Word>, names: &Rc<ElementNames>) -> Option<Self> {
        let problem = stepper.problem();
        let tested = tested_move(stepper);
        let fixed = || sample_fixed_word(problem, tested.as_ref()?);
        let start = picked.cloned().or_else(fixed).or_else(|| sample_word(problem))?;
        let sample = Move::new(problem, 1, problem.scalars().min(2)).ok();
        Self::new(problem, names, tested.clone().or(sample)?, start, tested.is_some())
    }

    /// Applies the move `taken` to the word `start`. Returns `None` if that cannot be done.
    pub fn new(
        problem: &Problem,
        names: &Rc<ElementNames>,
        taken: Move,
        start: Word,
        is_tested: bool,
    ) -> Option<Self> {
        Some(Self {
            shifted: Move::new(problem, taken.shifts(), 1).ok()?.apply(&start).ok()?,
            end: taken.apply(&start).ok()?,
            problem: problem.clone(),
            names: names.clone(),
            is_tested,
            is_captioned: true,
            taken,
            start,
        })
    }

    /// Turns off the captions that give each word as text, for a reader who has not yet learnt the
    /// notation. In an extension field, the beads are still given as powers of `a`.
    pub fn without_captions(self) -> Self {
        Self { is_captioned: false, ..self }
    }

    pub fn title(&self) -> &'static str {
        match (self.is_tested, self.problem.scalars() > 1) {
            (true, _) => "One word makes the trip",
            (false, true) => "The two moves",
            (false, false) => "The move",
        }
    }

    /// Returns the words to draw, in order, each with a label for the operation that produced it,
    /// such as `scale by 3`.
    fn stops(&self) -> Vec<(String, &Word)> {
        let mut stops = vec![("start".into(), &self.start)];
        if self.taken.shifts() > 0 {
            stops.push((format!("shift {}", times(self.taken.shifts())), &self.shifted));
        }
        // A tested move shows its scaling even when t = 1, provided the problem has other scalars.
        if self.taken.scalar() > 1 || self.is_tested && self.problem.scalars() > 1 {
            stops.push((
                format!("scale by {}", self.names.both_ways(self.taken.scalar())),
                &self.end,
            ));
        }
        stops
    }

    /// Returns the text that names a word in the picture, in at most `room` terminal cells. In an
    /// extension field it gives the beads as powers of `a`, after the word's usual name if both
    /// fit.
    fn caption(&self, canvas: &Canvas, stop: &Word, spelling: &Spelling, room: usize) -> Text {
        let usual = name(canvas, stop, spelling, room);
        if !self.names.uses_powers() {
            return usual;
        }
        let powers = plain(for_working(canvas, stop, spelling, &self.names, room));
        let both = usual.plain(" = ").join(powers.clone());
        if self.is_captioned && canvas.width(&both) <= room { both } else { powers }
    }

    /// Returns a note for the pane's border. If the move is being tested, the note says whether it
    /// fixed the word. If the move is only an example, the note says that the words shown count as
    /// the same necklace.
    pub fn outcome_note(&self) -> Text {
        match (self.is_tested, self.end == self.start) {
            (false, _) => plain("one class: not really different"),
            (true, true) => Text::new(Role::Good, "✓ back where it began"),
            (true, false) => Text::new(Role::Bad, "✗ lands elsewhere"),
        }
    }

    /// Draws the word before, during and after the move. The words are drawn as rings if those fit,
    /// or else as rows of beads, or else together on one line. Two lines of text may follow, which
    /// list the word after each single shift, and the words that the move fixes.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, spelling: &Spelling) {
        let names: Vec<Text> = [
            self.shifts_line(canvas, area.w(), spelling),
            self.fixed_words_line(canvas, area.w(), spelling),
        ]
        .into_iter()
        .flatten()
        .collect();
        let (picture, below) = area.split_rows(area.h().saturating_sub(names.len()).max(1));
        let stops = self.stops().len();
        match self.draw_rings(canvas, picture, spelling) {
            true => {}
            false if picture.h() >= stops => {
                self.draw_strings(canvas, picture.middle(picture.w(), stops), spelling)
            }
            false => self.draw_line(canvas, picture, spelling),
        }
        canvas.lines(below, &names[names.len().saturating_sub(below.h())..]);
    }

    /// Draws each word as a ring, with arrows between the rings. Returns false, and draws nothing,
    /// if there is no room to show every bead, or in an extension field every bead's power of `a`.
    fn draw_rings(&self, canvas: &mut Canvas, area: Rect, spelling: &Spelling) -> bool {
        let stops = self.stops();
        let longest_amount = stops
            .iter()
            .filter_map(|(label, _)| label.split_once(' '))
            .map(|(_, amount)| canvas.width(&plain(amount)));
        let arrow = longest_amount.fold(LEAST_ARROW_WIDTH, usize::max);
        let area = area.middle(WIDEST_STOP * stops.len(), TALLEST_RING);
        let width = area.w().saturating_sub(arrow * (stops.len() - 1)) / stops.len();
        let is_cut = |(_, stop): &(String, &Word)| {
            for_working(canvas, stop, spelling, &self.names, width).ends_with('…')
        };
        if self.names.uses_powers() && stops.iter().any(is_cut) {
            return false;
        }
        let has_captions = self.is_captioned || self.names.uses_powers();
        let size = area.part(0, 0, width, area.h().saturating_sub(has_captions.into()));
        let ring =
            (area.h() >= RING_ROWS).then(|| Ring::fit(canvas, size, &self.problem, spelling));
        let Some(ring) = ring.filter(Ring::is_whole) else { return false };
        let ring = ring.twisted(canvas, self.problem.lambda());
        for (index, (label, stop)) in stops.into_iter().enumerate() {
            let x = index * (width + arrow);
            let (picture, caption) = area.part(x, 0, width, usize::MAX).split_rows(size.h());
            ring.draw(canvas, picture, stop, spelling);
            if has_captions {
                let text = self.caption(canvas, stop, spelling, width);
                canvas.centre(caption, &text.all(Role::Strong));
            }
            if let Some((verb, amount)) = label.split_once(' ') {
                let place =
                    area.part(x - arrow, ((picture.h() - 1) / 2).saturating_sub(1), arrow, 3);
                canvas.centre(place.row(0), &plain(verb));
                canvas.centre(place.row(1), &Text::new(Role::Strong, "─────▶"));
                canvas.centre(place.row(2), &plain(amount));
            }
        }
        true
    }

    /// Draws each word as a labelled row of beads.
    fn draw_strings(&self, canvas: &mut Canvas, area: Rect, spelling: &Spelling) {
        let stops = self.stops();
        let labels =
            stops.iter().map(|(label, _)| canvas.width(&plain(label))).max().unwrap_or(0) + 2;
        for (y, (label, stop)) in stops.iter().enumerate() {
            canvas.left(area.row(y), &plain(label));
            let row = area.row(y).after(labels);
            let rest = row.after(canvas.left(row, &beads(canvas, stop, spelling, row.w())) + 2);
            let has_name = self.is_captioned && spelling.alphabet().is_none();
            if rest.w() >= 12 && (has_name || self.names.uses_powers()) {
                let text = self.caption(canvas, stop, spelling, rest.w());
                canvas.left(rest, &text.all(Role::Strong));
            }
        }
    }

    /// Draws all the words on one line, joined by labelled arrows.
    fn draw_line(&self, canvas: &mut Canvas, row: Rect, spelling: &Spelling) {
        let arrows: usize = self.stops()[1..]
            .iter()
            .map(|(label, _)| canvas.width(&plain(label)) + " -  -> ".len())
            .sum();
        let room = row.w().saturating_sub(arrows) / self.stops().len();
        let stop = |line: Text, (index, (label, stop)): (usize, (String, &Word))| {
            let line = if index == 0 {
                line
            } else {
                line.and(Role::Strong, " ─ ").plain(label).and(Role::Strong, " ─▶ ")
            };
            line.join(self.caption(canvas, stop, spelling, room))
        };
        let line = self.stops().into_iter().enumerate().fold(Text::default(), stop);
        canvas.left(row, &line);
    }

    /// Returns a line that lists the word after each single shift, with the middle left out if
    /// necessary. Returns `None` if the move has fewer than two shifts or the line does not fit in
    /// `width`.
    pub fn shifts_line(&self, canvas: &Canvas, width: usize, spelling: &Spelling) -> Option<Text> {
        let name = |shifts| {
            Some(for_working(
                canvas,
                &Move::new(&self.problem, shifts, 1).ok()?.apply(&self.start).ok()?,
                spelling,
                &self.names,
                width,
            ))
        };
        let total = self.taken.shifts();
        let last = name(self.taken.shifts())?;
        let mut line = dim("Shift by shift: ").plain(name(0)?);
        for shifts in 1..total {
            let longer = line.clone().dim(" → ").plain(name(shifts)?);
            if canvas.width(&longer) + canvas.width(&plain(format!(" → … → {last}"))) > width
            {
                line = line.dim(" → …");
                break;
            }
            line = longer;
        }
        Some(line.dim(" → ").plain(last)).filter(|line| total > 1 && canvas.width(line) <= width)
    }

    /// Returns a line that lists as many of the move's nonzero fixed words as fit in `width`.
    /// Returns `None` if the move is only an example and is not being tested, or if the words
    /// cannot be listed.
    fn fixed_words_line(&self, canvas: &Canvas, width: usize, spelling: &Spelling) -> Option<Text> {
        let mut words = self.taken.fixed_words().ok().filter(|_| self.is_tested)?.peekable();
        if words.peek().is_none() {
            return Some(dim("Fixed: ").plain("no word but zero"));
        }
        let all = u32::try_from(self.taken.free_places())
            .ok()
            .and_then(|g| self.problem.q().checked_pow(g));
        let more = |named: u64| {
            all.map_or(" and many more".into(), |all| {
                format!(" and {} more", commas(all - 1 - named))
            })
        };
        let mut line = dim("Fixed: ");
        let mut named = 0;
        while let Some(next) = words.next() {
            let name = for_working(canvas, &next, spelling, &self.names, width.saturating_sub(30));
            let longer =
                line.clone().plain(if named > 0 { ", " } else { "" }).and(Role::Good, name);
            let rest = if words.peek().is_some() { more(named + 1).len() } else { 0 };
            if named > 0 && canvas.width(&longer) + rest > width {
                return Some(line.plain(more(named)));
            }
            line = longer;
            named += 1;
        }
        Some(line)
    }
}
