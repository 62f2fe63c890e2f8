//! The Compare screen: the five methods' costs, a race, the closed form's terms, and growth.

mod chart;
mod costs;
mod race;
mod terms;
mod trials;

use necklaces::Problem;
use necklaces::count::{Race, closed_form};
use ratatui::layout::Rect;

use self::chart::Chart;
use self::terms::Terms;
use self::trials::Trials;
use super::screen::Screen;
use crate::present::Outcome;
use crate::tui::actions::{CompareAction, PlayerAction};
use crate::tui::canvas::{Canvas, Parts, dim};
use crate::tui::command::Command;
use crate::tui::player::{Player, Run};
use crate::tui::reply::{Question, Reply};
use crate::tui::session::Session;

pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "methods",
        "direct, cached and grouped are the paper's loops. closed is a sum over the divisors of n. orbits visits every word.",
    ),
    (
        "200 (200)",
        "Operations counted as they happened, and (what analysis predicts). ≤ marks a bound; k, M, G, T are thousands upward.",
    ),
    (
        "work",
        "Field exponentiations plus multiplications. A saving is measured from direct; ×3 means three times its cost.",
    ),
    ("race", "The paper's three get the same work to spend, a unit a step."),
    (
        "m, φ, h",
        "m divides n, φ(m) counts the numbers up to m coprime to it, and h is gcd(m, q − 1), or gcd(m, ord(λ)) without scaling. The term counts only if λ is an h-th power.",
    ),
];

pub struct CompareScreen {
    problem: Problem,
    trials: Trials,
    race: necklaces::Result<Player<Race>>,
    terms: Terms,
    chart: Option<Chart>,
    /// Whether the terms and the chart are on show in place of the costs and the race, or larger.
    flipped: bool,
}

/// Whether all four panes fit at once.
fn is_roomy(area: Rect) -> bool {
    area.w() >= 112 && area.h() >= 30
}

impl CompareScreen {
    pub fn new(problem: &Problem, finished: bool) -> Self {
        let (trials, race) =
            (Trials::new(problem), Race::new(problem).map(|race| Player::at(race, finished)));
        Self {
            problem: problem.clone(),
            trials,
            race,
            terms: Terms::new(problem),
            chart: None,
            flipped: false,
        }
    }

    /// Whether the race is at its result; `None` if there is no race.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.race.as_ref().ok()?.run.is_finished())
    }

    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        self.flipped &= matches!(action, PlayerAction::Faster | PlayerAction::Slower);
        self.race.as_mut().map_or(Reply::Nothing, |race| race.act(action, &mut session.speed))
    }

    /// An action brings its pane into view.
    pub fn act(&mut self, action: CompareAction, session: &mut Session) -> Reply {
        let shows_theory = self.flipped || !is_roomy(session.area);
        match action {
            CompareAction::NextView => self.flipped = !self.flipped,
            CompareAction::RunSlowMethods => {
                self.trials.run_the_rest();
                self.flipped = false;
            }
            CompareAction::SwapChartAxis => {
                session.chart_over_q = !session.chart_over_q;
                self.flipped = shows_theory;
            }
            CompareAction::ScrollTerms(motion) => {
                self.terms.scroll(motion);
                self.flipped = shows_theory;
            }
            CompareAction::SelectTerm(row) => self.terms.selected = row,
        }
        Reply::Nothing
    }

    fn draw_theory(&self, canvas: &mut Canvas, (terms, chart): (Rect, Rect)) {
        self.terms.draw(canvas, terms);
        if let Some(plotted) = &self.chart {
            plotted.draw(canvas, chart);
        }
    }
}

impl Screen for CompareScreen {
    fn copy(&self, _: &Session) -> Reply {
        Reply::copy_count(&closed_form(&self.problem))
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.trials.stop();
        self.race.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn hint(&self, command: Command, _: &Session) -> Option<&'static str> {
        self.race.as_ref().ok()?.hint(command)
    }

    fn answer(&mut self, _: &Question, answer: &str, _: &mut Session) -> Outcome<Reply> {
        self.race.as_mut().map_or(Ok(Reply::Nothing), |race| race.go_to(answer, &self.problem))
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        if self.chart.as_ref().is_none_or(|chart| chart.over_q != session.chart_over_q) {
            self.chart = Some(Chart::new(&self.problem, session.chart_over_q));
        }
        self.trials.tick() | self.race.as_mut().is_ok_and(|race| race.tick(session.speed))
    }

    fn is_busy(&self) -> bool {
        self.trials.is_busy() || self.race.as_ref().is_ok_and(Player::is_busy)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        if self.flipped {
            return self
                .draw_theory(canvas, area.split_rows(self.terms.height().min(area.h() * 9 / 20)));
        }
        let (practice, theory) = area.split_rows(if is_roomy(area) {
            area.h() - (area.h() / 3).max(11)
        } else {
            area.h()
        });
        let (costs, race) =
            practice.split_rows(practice.h().saturating_sub(race::height(practice.h())));
        costs::draw(canvas, costs, &self.problem, &self.trials);
        race::draw(canvas, race, &self.race, session.speed);
        if theory.is_empty() {
            canvas.footnote(race, dim("v: terms and chart"));
        } else {
            self.draw_theory(canvas, theory.split_columns(theory.w() / 2));
        }
    }
}
