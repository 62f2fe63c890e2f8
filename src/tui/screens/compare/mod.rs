//! The Compare screen: the five methods' costs, a race, the closed form's terms, and growth.

mod chart;
mod costs;
mod race;
mod terms;
mod trials;
mod verdict;

use necklaces::Problem;
use necklaces::count::{Race, closed_form};
use ratatui::layout::Rect;

use self::chart::Chart;
use self::terms::Terms;
use self::trials::Trials;
use super::player::{Player, Run};
use super::screen::Screen;
use crate::common::text::{Fallible, Format};
use crate::common::write::compare;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;
use crate::tui::draw::canvas::{Canvas, Parts};
use crate::tui::input::actions::{CompareAction, PlayerAction};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::question::Question;
use crate::tui::session::{Session, after};

pub const GLOSSARY: &[(&str, &str)] = &[
    (
        "methods",
        "direct, cached and grouped are the paper's loops. closed is a sum over the divisors of n. orbits visits every word.",
    ),
    (
        "200 (200)",
        "Operations counted as they happened, and (what analysis predicts). ≤ marks a bound; k, M, G, T are thousands upward.",
    ),
    ("work", "Powers (exponentiations) plus products (multiplications) in the field."),
    (
        "race",
        "The paper's three get the same work to spend, a unit a step. A power that is raised again is work that a table would save.",
    ),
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
    view: View,
}

/// The panes that have the most room.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Race,
    Costs,
    Theory,
}

const ENDINGS: &[(&str, Format)] =
    &[("md", Format::Markdown), ("tex", Format::Latex), ("csv", Format::Csv)];
/// The rows that show all the costs, and those that the terms and the chart need.
const COST_ROWS: usize = 15;
const THEORY_ROWS: usize = 11;

/// Whether all four panes fit at once.
fn is_roomy(area: Rect) -> bool {
    area.w() >= 112 && area.h() >= race::HEIGHT + COST_ROWS + THEORY_ROWS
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
            view: View::Race,
        }
    }

    /// Whether the race is at its result; `None` if there is no race.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.race.as_ref().ok()?.run.is_finished())
    }

    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        self.view = View::Race;
        self.race.as_mut().map_or(Reply::Nothing, |race| race.act(action, &mut session.speed))
    }

    /// An action brings its pane into view.
    pub fn act(&mut self, action: CompareAction, session: &mut Session) -> Reply {
        let shows_costs = session.area.h() >= race::HEIGHT + COST_ROWS;
        let with_theory = if is_roomy(session.area) && self.view == View::Race {
            View::Race
        } else {
            View::Theory
        };
        match action {
            CompareAction::NextView if shows_costs && self.view == View::Race => {
                self.view = View::Theory
            }
            CompareAction::NextView => {
                self.view = after(&[View::Race, View::Costs, View::Theory], self.view)
            }
            CompareAction::RunSlowMethods => {
                self.trials.run_the_rest();
                self.view = if shows_costs { View::Race } else { View::Costs };
            }
            CompareAction::SwapChartAxis => {
                session.chart_over_q = !session.chart_over_q;
                self.view = with_theory;
            }
            CompareAction::ScrollTerms(motion) => {
                self.terms.scroll(motion);
                self.view = with_theory;
            }
            CompareAction::SelectTerm(row) => self.terms.selected = row,
        }
        Reply::Nothing
    }

    /// Until the race starts, its pane says how it will end.
    fn draw_race(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        match &self.race {
            Ok(race) if race.run.budget() > 0 || race.is_busy() => {
                race::draw(canvas, area, race, session.speed)
            }
            race => {
                verdict::draw(canvas, area, &self.problem);
                if area == session.area {
                    costs::draw_agreement(canvas, area, &self.trials);
                }
                verdict::draw_footnote(canvas, area, race.is_ok());
            }
        }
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

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Compare), "costs.md".into())
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.trials.stop();
        self.race.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn hint(&self, command: Command, _: &Session) -> Option<&'static str> {
        match (command, self.view) {
            (Command::Compare(CompareAction::NextView), View::Race) => Some("more costs"),
            _ => self.race.as_ref().ok()?.hint(command),
        }
    }

    fn answer(&mut self, question: &Question, answer: &str, _: &mut Session) -> Fallible<Reply> {
        if *question != Question::Scalar {
            let trials = self.trials.results();
            return saving::save(answer, ENDINGS, |output, format| {
                compare::write(output, format, &self.problem, &trials)
            });
        }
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
        match self.view {
            View::Costs => costs::draw(canvas, area, &self.problem, &self.trials),
            View::Theory => self
                .draw_theory(canvas, area.split_rows(self.terms.height().min(area.h() * 9 / 20))),
            View::Race => {
                if area.h() < race::HEIGHT + COST_ROWS {
                    return self.draw_race(canvas, area, session);
                }
                let (race, rest) = area.split_rows(race::HEIGHT);
                let theory_rows =
                    if is_roomy(area) { (rest.h() / 2).min(rest.h() - COST_ROWS) } else { 0 };
                let (costs, theory) = rest.split_rows(rest.h() - theory_rows);
                self.draw_race(canvas, race, session);
                costs::draw(canvas, costs, &self.problem, &self.trials);
                if is_roomy(area) {
                    self.draw_theory(canvas, theory.split_columns(theory.w() / 2));
                }
            }
        }
    }
}
