//! The Compare screen, which compares the costs of five methods of counting necklaces.
//!
//! Its four panes are the *race* (an animation of three of the methods side by side), the measured
//! *costs*, the *terms* of a closed formula for the count, and a *chart* of each method's predicted
//! work.
//!
//! The methods that race are the paper's algorithms: direct, cached and grouped. The other two are
//! the closed form and the enumeration of orbits. *Work* means field exponentiations plus
//! multiplications.
//!
//! This file lays out the panes and handles the keys. Each pane has a file:
//!
//! - `race.rs`: "Race", the paper's three algorithms run side by side. The library's [`Race`] runs
//!   them, and a [`Player`] moves through it, as on the Step screen.
//! - `forecast.rs`: "Which algorithm does least work?", which is shown until the race starts.
//! - `costs.rs`: "Costs", the measured and predicted costs of all five methods. The measurements
//!   come from `method_runs.rs`, which runs the methods in the background.
//! - `terms.rs`: "Closed form", the terms of the formula.
//! - `chart.rs`: "Work against n" or "Work against q".
//!
//! A large terminal shows four panes at once. In a smaller one, the key `v` cycles through them.

mod chart;
mod costs;
mod forecast;
mod method_runs;
mod race;
mod terms;

use necklaces::Problem;
use necklaces::count::{Race, closed_form};
use ratatui::layout::Rect;

use self::chart::Chart;
use self::method_runs::MethodRuns;
use self::terms::Terms;
use super::player::{Playable, Player};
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

/// The Compare screen's symbols, each with its meaning, for the help.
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

/// The state of the Compare screen: the measurements, the race, and the panes that are displayed.
pub struct CompareScreen {
    problem: Problem,
    runs: MethodRuns,
    /// The race and its playback controls, or the reason why the problem is too large for a race.
    race: necklaces::Result<Player<Race>>,
    terms: Terms,
    /// The chart of predicted work against the word length n or the field size q. It is `None`
    /// until the first call of `tick`.
    chart: Option<Chart>,
    view: CompareView,
}

/// Which panes the Compare screen displays.
#[derive(Clone, Copy, PartialEq)]
enum CompareView {
    /// The race pane. If there is room, the costs pane goes below it, and the terms and chart panes
    /// go below that.
    Race,
    /// The costs alone.
    Costs,
    /// The terms of the closed form and the chart of work.
    Theory,
}

/// The file extensions under which the costs can be saved, each with its format.
const ENDINGS: &[(&str, Format)] =
    &[("md", Format::Markdown), ("tex", Format::Latex), ("csv", Format::Csv)];
/// The height that the "Costs" pane needs to show all its figures and bars, in rows.
const COST_ROWS: usize = 15;
/// The height that the terms and the chart need when they are side by side, in rows.
const THEORY_ROWS: usize = 11;
/// The width that the terms and the chart need when they are side by side, in terminal cells.
const THEORY_WIDTH: usize = 112;

/// Whether the race, the costs, the terms and the chart all fit on the screen at once.
fn is_roomy(area: Rect) -> bool {
    area.w() >= THEORY_WIDTH && area.h() >= race::HEIGHT + COST_ROWS + THEORY_ROWS
}

impl CompareScreen {
    /// Creates the screen. The race opens at its end if `finished` is true, and otherwise at its
    /// start.
    pub fn new(problem: &Problem, finished: bool) -> Self {
        let runs = MethodRuns::new(problem);
        let race = Race::new(problem).map(|race| Player::at(race, finished));
        Self {
            problem: problem.clone(),
            runs,
            race,
            terms: Terms::new(problem),
            chart: None,
            view: CompareView::Race,
        }
    }

    /// Whether the race has finished. Returns `None` if the problem is too large for a race.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.race.as_ref().ok()?.run.is_finished())
    }

    /// Handles a key that plays, pauses or steps the race, and brings the race into view.
    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        self.view = CompareView::Race;
        self.race.as_mut().map_or(Reply::Nothing, |race| race.act(action, &mut session.speed))
    }

    /// Handles a key or click that is special to the Compare screen, and brings the pane that it
    /// affects into view.
    pub fn act(&mut self, action: CompareAction, session: &mut Session) -> Reply {
        let shows_costs = session.area.h() >= race::HEIGHT + COST_ROWS;
        let with_theory = if is_roomy(session.area) && self.view == CompareView::Race {
            CompareView::Race
        } else {
            CompareView::Theory
        };
        match action {
            CompareAction::NextView if shows_costs && self.view == CompareView::Race => {
                self.view = CompareView::Theory
            }
            CompareAction::NextView => {
                self.view =
                    after(&[CompareView::Race, CompareView::Costs, CompareView::Theory], self.view)
            }
            CompareAction::RunSlowMethods => {
                self.runs.run_the_rest();
                self.view = if shows_costs { CompareView::Race } else { CompareView::Costs };
            }
            CompareAction::SwapChartAxis => {
                session.compare.chart_over_q = !session.compare.chart_over_q;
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

    /// Draws the race. If the race has not started or the problem is too large for one, draws a
    /// prediction of which method would win instead.
    fn draw_race(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        match &self.race {
            Ok(race) if race.run.budget() > 0 || race.is_busy() => {
                race::draw(canvas, area, race, session.speed)
            }
            race => {
                forecast::draw(canvas, area, &self.problem);
                if area == session.area {
                    costs::draw_agreement(canvas, area, &self.runs);
                }
                forecast::draw_footnote(canvas, area, race.is_ok());
            }
        }
    }

    /// Draws the terms of the closed form and the chart of work, each in its own area.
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
        self.runs.stop();
        self.race.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn hint(&self, command: Command, _: &Session) -> Option<&'static str> {
        match (command, self.view) {
            (Command::Compare(CompareAction::NextView), CompareView::Race) => Some("more costs"),
            _ => self.race.as_ref().ok()?.hint(command),
        }
    }

    fn answer(&mut self, question: &Question, answer: &str, _: &mut Session) -> Fallible<Reply> {
        if *question != Question::Scalar {
            let runs = self.runs.results();
            return saving::save(answer, ENDINGS, |output, format| {
                compare::write(output, format, &self.problem, &runs)
            });
        }
        self.race.as_mut().map_or(Ok(Reply::Nothing), |race| race.go_to(answer, &self.problem))
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        if self.chart.as_ref().is_none_or(|chart| chart.over_q != session.compare.chart_over_q) {
            self.chart = Some(Chart::new(&self.problem, session.compare.chart_over_q));
        }
        self.runs.tick() | self.race.as_mut().is_ok_and(|race| race.tick(session.speed))
    }

    fn is_busy(&self) -> bool {
        self.runs.is_busy() || self.race.as_ref().is_ok_and(Player::is_busy)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        match self.view {
            CompareView::Costs => costs::draw(canvas, area, &self.problem, &self.runs),
            CompareView::Theory => self
                .draw_theory(canvas, area.split_rows(self.terms.height().min(area.h() * 9 / 20))),
            CompareView::Race => {
                if area.h() < race::HEIGHT + COST_ROWS {
                    return self.draw_race(canvas, area, session);
                }
                let (race, rest) = area.split_rows(race::HEIGHT);
                let theory_rows =
                    if is_roomy(area) { (rest.h() / 2).min(rest.h() - COST_ROWS) } else { 0 };
                let (costs, theory) = rest.split_rows(rest.h() - theory_rows);
                self.draw_race(canvas, race, session);
                costs::draw(canvas, costs, &self.problem, &self.runs);
                if is_roomy(area) {
                    self.draw_theory(canvas, theory.split_columns(theory.w() / 2));
                }
            }
        }
    }
}
