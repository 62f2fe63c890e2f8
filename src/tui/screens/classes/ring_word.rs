//! The word that the Classes screen draws as a *ring* of beads, with a bead for each symbol. The
//! user can apply *moves* to the word: shifts, and multiplications by a scalar. Moves keep the word
//! within its *class* of equivalent words.
//!
//! This file draws the panes "Necklace" and "Your moves".

use necklaces::classes::{Class, Classes, Member};
use necklaces::{Move, Problem, Word};
use ratatui::layout::Rect;

use crate::common::text::{Spelling, power, times};
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::ring::Ring;
use crate::tui::draw::widgets::word;

/// The height of the pane "Your moves", in rows.
pub const HEIGHT: usize = 10;

/// The word that is drawn as a ring, with a record of the moves by which the user reached it.
#[derive(Clone)]
pub struct RingWord {
    pub class: Class,
    /// The word before the user's moves.
    start: Word,
    /// The net number of shifts applied. It is negative if more were backwards than forwards.
    shifts: i64,
    /// The scalar by which the starting word has been multiplied.
    scalar: u64,
    /// The member of the class that the moves have led to, which the ring shows.
    pub member: Member,
}

impl RingWord {
    /// Starts from the word `member` of `class`, with no moves made yet.
    pub fn new(class: Class, member: Member) -> Self {
        Self { class, start: member.word.clone(), shifts: 0, scalar: 1, member }
    }

    /// Combines all the user's shifts and scalings so far into a single [`Move`].
    fn so_far(&self, problem: &Problem) -> necklaces::Result<Move> {
        Move::new(problem, self.shifts.rem_euclid(problem.shifts() as i64) as u64, self.scalar)
    }

    /// Returns the state after further moves. `shifts` is added to the number of shifts. The scalar
    /// cycles through the nonzero field elements 1, 2, …, q − 1, and advances by `scalars`
    /// positions in that cycle. Either argument may be negative.
    pub fn moved(&self, classes: &Classes, shifts: i64, scalars: i64) -> necklaces::Result<Self> {
        let problem = classes.problem();
        let scalar =
            (self.scalar as i64 - 1 + scalars).rem_euclid(problem.scalars() as i64) as u64 + 1;
        let mut next = Self { shifts: self.shifts + shifts, scalar, ..self.clone() };
        next.member = classes.classify(&next.so_far(problem)?.apply(&self.start)?)?.member();
        Ok(next)
    }

    /// Describes the moves so far, with a line such as `shifted 3 times` and a line such as
    /// `scaled by 2`. A line is left out if there was no such move.
    fn moves(&self) -> Vec<Text> {
        let back = if self.shifts < 0 { "back " } else { "" };
        let shifted = (self.shifts != 0)
            .then(|| format!("shifted {back}{}", times(self.shifts.unsigned_abs())));
        let scaled = (self.scalar != 1).then(|| format!("scaled by {}", self.scalar));
        [shifted, scaled].into_iter().flatten().map(plain).collect()
    }

    /// If the user has shifted the word, and the result is just the starting word times a constant,
    /// returns that constant. If the problem allows only plain rotations, a constant other than 1
    /// gives `None`.
    fn factor(&self, problem: &Problem) -> Option<u64> {
        let factor = self.so_far(problem).ok()?.factor_on(&self.start).ok()??;
        let has_scalings = problem.category().is_scaled() || problem.order() > 1;
        (self.shifts != 0 && (factor == 1 || has_scalings)).then_some(factor)
    }

    /// Draws the pane "Necklace": the word as a ring of beads, with a note of the moves made.
    pub fn draw_ring(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        problem: &Problem,
        spelling: &Spelling,
    ) {
        let inside = canvas.pane(area, "Necklace");
        let (picture, caption) = inside.split_rows(inside.h().saturating_sub(1));
        canvas.centre(caption, &strong(word(canvas, &self.member.word, spelling, caption.w())));
        let ring = Ring::fit(canvas, picture, problem, spelling).twisted(canvas, problem.lambda());
        ring.draw(canvas, picture, &self.member.word, spelling);
        let moves = self.moves();
        let widest = moves.iter().map(|text| canvas.width(text)).max();
        match widest.map(|widest| ring.middle(picture, widest, moves.len())) {
            Some(Some(middle)) => canvas.centred_message(middle, &moves),
            Some(None) => {
                let shifted = (self.shifts != 0).then(|| format!("shift {}", self.shifts));
                let scaled = (self.scalar != 1).then(|| format!("×{}", self.scalar));
                let moves: Vec<String> = shifted.into_iter().chain(scaled).collect();
                canvas.important_note(area.row(0), plain(moves.join(" ")));
            }
            None => {}
        }
        match self.factor(problem) {
            Some(1) => canvas.footnote(area, Text::new(Role::Good, "✓ unchanged: a match")),
            Some(factor) => {
                canvas.footnote(area, Text::new(Role::Good, format!("equals scaling by {factor}")))
            }
            None => {}
        }
    }

    /// Draws the pane "Your moves": the starting word, the moves and their result, and either a
    /// remark on them or the keys to try.
    pub fn draw_moves(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        classes: &Classes,
        spelling: &Spelling,
    ) {
        let inside = canvas.pane(area, "Your moves");
        let problem = classes.problem();
        let named = |of: &Word| strong(word(canvas, of, spelling, inside.w().saturating_sub(6)));
        let mut lines = vec![dim("from ").join(named(&self.start))];
        if !self.moves().is_empty() {
            lines.extend(self.moves());
            lines.push(dim("to   ").join(named(&self.member.word)));
        }
        lines.push(Text::default());
        let shifting = match problem.lambda() {
            1 => key("→").plain(" turns the ring."),
            lambda => {
                key("→").plain(format!(" shifts, with {} = {lambda}.", power('x', problem.n())))
            }
        };
        lines.push(match self.factor(problem) {
            Some(1) => plain("The word is back where it began. A move that does this is a match on Step."),
            Some(factor) if problem.category().is_scaled() => {
                plain(format!("That equals scaling by {factor}, which another scaling undoes. Such a pair of moves is a match on Step."))
            }
            Some(factor) => plain(format!("That equals scaling by {factor}. More shifts bring the word back, and make a match.")),
            None => shifting,
        });
        if self.factor(problem).is_none() && problem.scalars() > 1 {
            lines.push(key("m").plain(" scales."));
        }
        canvas.paragraphs(inside, &lines);
    }
}
