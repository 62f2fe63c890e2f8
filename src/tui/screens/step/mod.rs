//! The Step screen: one of the paper's algorithms, a step at a time.

mod explain;
mod groups;
mod pictures;
mod running;
mod stages;

use necklaces::Problem;
use necklaces::count::{Algorithm, Jump, Stepper, Summary, closed_form};
use ratatui::layout::Rect;

use super::screen::Screen;
use crate::present::Outcome;
use crate::present::text::fitted;
use crate::tui::actions::{PlayerAction, StepAction};
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::command::Command;
use crate::tui::player::Player;
use crate::tui::reply::{Question, Reply};
use crate::tui::session::{Session, after};
use crate::tui::theme::Role;

pub const GLOSSARY: &[(&str, &str)] = &[
    ("q, n", "A word is n symbols from GF(q), the field with q elements."),
    (
        "λ",
        "A shift rotates a word and multiplies the symbol that wraps round by λ. After ord(λ)·n shifts every word is back.",
    ),
    (
        "t, i, k",
        "A test asks if shifting i (or k) times and scaling by t can leave a nonzero word unchanged. It can when texp · λ-exp = 1.",
    ),
    ("g, G", "g is gcd(n, i). Shifts with the same g form a group G."),
    ("texp", "t^(n/g), the same for a whole group. λ-exp is λ^(i/g)."),
    (
        "count",
        "Each match, shown as [1], fixes q^g − 1 words. Their average over all tests, plus 1 for the zero word, is the number of classes.",
    ),
];

pub struct StepScreen {
    problem: Problem,
    /// The number of classes, for sizing the panes and for problems past the stepping limits.
    classes: Summary,
    player: necklaces::Result<Player<Stepper>>,
    /// Where the user has scrolled the table to, as (group, member). Any step takes it back.
    looking_at: Option<(u64, u64)>,
}

impl StepScreen {
    pub fn new(problem: &Problem, session: &Session, finished: bool) -> Self {
        let player = Stepper::new(problem, session.algorithm).map(|run| Player::at(run, finished));
        Self {
            problem: problem.clone(),
            classes: closed_form(problem).summary(),
            player,
            looking_at: None,
        }
    }

    /// Whether the run is at its result; `None` if there is no run.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.player.as_ref().ok()?.run.is_finished())
    }

    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        self.looking_at = None;
        self.player.as_mut().map_or(Reply::Nothing, |player| player.act(action, &mut session.speed))
    }

    pub fn act(&mut self, action: StepAction, session: &mut Session) -> Reply {
        let Ok(player) = &self.player else { return Reply::Nothing };
        match action {
            StepAction::NextAlgorithm => self.next_algorithm(session),
            StepAction::LookAt { group, member } => self.looking_at = Some((group, member)),
            StepAction::ScrollGroups(motion) => {
                self.looking_at =
                    Some(groups::Table::new(&player.run, self.looking_at).moved(motion));
            }
        }
        Reply::Nothing
    }

    /// Changes to the next algorithm, at the end of the same t.
    fn next_algorithm(&mut self, session: &mut Session) {
        let Ok(player) = &mut self.player else { return };
        session.algorithm = after(Algorithm::ALL, player.run.algorithm());
        let place = match player.run.history().next() {
            _ if player.run.is_finished() => Jump::End,
            Some((t, _)) => Jump::ToT(t),
            None => Jump::Start,
        };
        if let Ok(stepper) = Stepper::new(&self.problem, session.algorithm) {
            *player = Player::new(stepper);
            player.jump(place);
        }
    }

    fn draw_run(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        player: &Player<Stepper>,
        session: &Session,
    ) {
        let (stepper, width) = (&player.run, area.w() - 4);
        let sentences = canvas.wrap(&explain::sentences(stepper), width);
        let sentence_rows = sentences.len().max(explain::usual_rows(&self.problem, width)) + 2;
        let running = running::Layout::new(&self.problem, &self.classes, area);
        let (upper, lower) =
            area.split_rows(area.h().saturating_sub(sentence_rows + running.height()));

        // The table takes what it can use, and the pictures the rest if that is enough for them.
        let table = groups::Table::new(stepper, self.looking_at);
        let table_rows = table.height().min(upper.h() * 11 / 20 / 3 * 3).max(9);
        let (top, middle) =
            upper.split_rows(if upper.h() >= table_rows + 7 { table_rows } else { upper.h() });
        let (list, table_area) =
            top.split_columns(stages::width(top.w().saturating_sub(table.least_width())));
        stages::draw(canvas, list, stepper);
        table.draw(canvas, table_area);
        pictures::draw(canvas, middle, stepper, &self.classes);

        let (sentence_area, running_area) = lower.split_rows(sentence_rows);
        let inside = canvas.pane(sentence_area, "This step");
        canvas.note(sentence_area.row(0), dim(format!("{} algorithm", stepper.algorithm())));
        canvas.lines(inside, &sentences);
        running.draw(canvas, running_area, player, session.speed);
    }
}

impl Screen for StepScreen {
    fn copy(&self, _: &Session) -> Reply {
        Reply::copy_count(&closed_form(&self.problem))
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.player.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn hint(&self, command: Command, _: &Session) -> Option<&'static str> {
        self.player.as_ref().ok()?.hint(command)
    }

    fn answer(&mut self, _: &Question, answer: &str, _: &mut Session) -> Outcome<Reply> {
        self.player
            .as_mut()
            .map_or(Ok(Reply::Nothing), |player| player.go_to(answer, &self.problem))
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        self.player.as_mut().is_ok_and(|player| player.tick(session.speed))
    }

    fn is_past_limits(&self) -> bool {
        self.player.is_err()
    }

    fn is_busy(&self) -> bool {
        self.player.as_ref().is_ok_and(Player::is_busy)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let why = match &self.player {
            Ok(player) => return self.draw_run(canvas, area, player, session),
            Err(why) => why,
        };
        let inside = canvas.pane(area, "Too large to step through");
        let paragraphs = [
            strong(format!("{}.", why.cause())),
            dim("Press e to choose smaller values."),
            Text::default(),
            plain("The closed form still gives the number of classes:"),
            Text::default(),
            Text::new(Role::Good, fitted(&self.classes, 72)),
        ];
        canvas.notice(inside, &paragraphs);
    }
}
