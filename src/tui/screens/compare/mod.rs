//! The Compare screen, which compares the costs of five methods of counting necklaces.
//!
//! It leads with the *race*, an animation of the paper's three algorithms: direct, cached and
//! grouped. It also tests the paper's *claim*, that grouped saves "more than 50%". The other two
//! methods are the closed form and the enumeration of orbits. *Work* means field exponentiations
//! plus multiplications.
//!
//! This file handles the keys, and `view.rs` says which panes are shown. Each pane has a file:
//!
//! - `race.rs`: the three algorithms run side by side. The library's [`Race`] runs them, and a
//!   [`Player`] moves through it, as on the Step screen.
//! - `forecast.rs`: their predicted costs, which are shown until the race starts.
//! - `map/`: a grid of the saving, which shows where the claim holds.
//! - `costs.rs`: the measured and predicted costs of all five methods. The measurements come from
//!   `method_runs.rs`, which runs the methods in the background.
//! - `chart.rs`: the costs and savings against n or q, drawn by `plot.rs`.
//! - `terms.rs`: the terms of the closed form.
//!
//! `claim.rs` has the sentences about the claim, and `other_fields.rs` chooses λ as q varies.

mod chart;
mod claim;
mod costs;
mod forecast;
mod map;
mod method_runs;
mod other_fields;
mod plot;
mod race;
mod terms;
mod view;

use necklaces::Problem;
use necklaces::count::{Jump, Race, closed_form};
use ratatui::layout::Rect;

use self::chart::Chart;
use self::map::{Map, Place};
use self::method_runs::MethodRuns;
use self::terms::Terms;
pub use self::view::CompareView;
use super::player::{Playable, Player};
use super::screen::Screen;
use crate::common::text::{Fallible, Format};
use crate::common::write::compare;
use crate::common::write::savings::CostMeasure;
use crate::tui::dialogs::reply::Reply;
use crate::tui::dialogs::saving;
use crate::tui::draw::canvas::{Canvas, Parts, key};
use crate::tui::input::actions::{CompareAction, Motion, PlayerAction};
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
        "Operations counted as they happened, and (what analysis predicts). ≤ marks a bound; k, M, G, T are thousands upward; 2e9 is 2×10⁹.",
    ),
    ("work", "Powers (exponentiations) plus products (multiplications) in the field."),
    (
        "claim",
        "The paper says that grouped saves more than 50%, but not of what. w switches between work and exponentiations alone.",
    ),
    (
        "map",
        "Each cell is the percentage that grouped saves. ord is the order of λ. Home goes to the first cell, and End back again.",
    ),
    (
        "race",
        "The paper's three get the same work to spend, a unit a step. A power that is raised again is work that a table would save.",
    ),
    (
        "m, φ, h",
        "m divides n, φ(m) counts the numbers up to m coprime to it, and h is gcd(m, q − 1). A term is 0 unless λ is an h-th power. Without scaling, h is gcd(m, ord(λ)), and must be 1.",
    ),
];

/// The state of the Compare screen: the measurements, the race, and the panes that are displayed.
pub struct CompareScreen {
    problem: Problem,
    runs: MethodRuns,
    /// The race and its playback controls, or the reason why the problem is too large for a race.
    race: necklaces::Result<Player<Race>>,
    terms: Terms,
    /// The chart of predicted costs against n or q. It is `None` until it is first shown.
    chart: Option<Chart>,
    /// The map of the saving. It is `None` until it is first needed.
    map: Option<Map>,
    pub view: CompareView,
    /// Whether the user has turned to the map that is below the race. If so, ← and → move its
    /// cursor rather than stepping the race.
    has_turned_to_map: bool,
    /// Whether the map is shown and has savings still to compute.
    is_mapping: bool,
}

/// The file extensions under which the costs can be saved, each with its format.
const ENDINGS: &[(&str, Format)] =
    &[("md", Format::Markdown), ("tex", Format::Latex), ("csv", Format::Csv)];

impl CompareScreen {
    /// Creates the screen, showing `view`. The race opens at its end if `finished` is true, and
    /// otherwise at its start.
    pub fn new(problem: &Problem, finished: bool, view: CompareView) -> Self {
        let runs = MethodRuns::new(problem);
        let race = Race::new(problem).map(|race| Player::at(race, finished));
        Self {
            problem: problem.clone(),
            runs,
            race,
            terms: Terms::new(problem),
            chart: None,
            map: None,
            view,
            has_turned_to_map: false,
            is_mapping: false,
        }
    }

    /// Whether the race has finished. Returns `None` if the problem is too large for a race.
    pub fn is_finished(&self) -> Option<bool> {
        Some(self.race.as_ref().ok()?.run.is_finished())
    }

    /// Handles a key that plays, pauses or steps the race, and brings the race into view. While the
    /// user is on the map, ←, →, Home and End move its cursor instead.
    pub fn play(&mut self, action: PlayerAction, session: &mut Session) -> Reply {
        if let Some(motion) = motion_of(action).filter(|_| self.is_on_map(session)) {
            self.map(session).move_cursor(motion);
            return Reply::Nothing;
        }
        self.view = CompareView::Race;
        self.has_turned_to_map = false;
        self.race.as_mut().map_or(Reply::Nothing, |race| race.act(action, &mut session.speed))
    }

    /// Handles a key or click that is special to the Compare screen, and brings the pane that it
    /// affects into view.
    pub fn act(&mut self, action: CompareAction, session: &mut Session) -> Reply {
        let shows_theory = matches!(self.view, CompareView::Chart | CompareView::Terms);
        match action {
            CompareAction::NextView => self.view = self.view.next(session.area),
            CompareAction::ShowOrHideCosts => {
                self.view = after(&[CompareView::Costs, CompareView::Race], self.view)
            }
            CompareAction::RunSlowMethods => {
                self.runs.run_the_rest();
                self.view = CompareView::Costs;
            }
            CompareAction::SwapMeasure => {
                let measures = [CostMeasure::Work, CostMeasure::Exponentiations];
                session.compare.measure = after(&measures, session.compare.measure);
                if matches!(self.view, CompareView::Costs | CompareView::Terms) {
                    self.view = CompareView::Map;
                }
            }
            CompareAction::SwapAxis if shows_theory => {
                session.compare.chart_over_q = !session.compare.chart_over_q;
                self.view = CompareView::Chart;
            }
            CompareAction::SwapAxis => {
                let selection = self.map(session).selection();
                session.compare.map_by_lambda = !session.compare.map_by_lambda;
                let problem = selection.as_ref().unwrap_or(&self.problem);
                self.map = Some(Map::new(problem, &session.compare));
                self.turn_to_map(session);
            }
            CompareAction::Move(motion) if shows_theory => {
                self.terms.scroll(motion);
                self.view = CompareView::with_terms(session.area);
            }
            CompareAction::Move(_) if self.view == CompareView::Costs => {}
            CompareAction::Move(motion) => {
                if self.map_area(session.area).is_some() {
                    self.map(session).move_cursor(motion);
                }
                self.turn_to_map(session);
            }
            CompareAction::ClickCell { row, n }
                if self.map(session).cursor != (Place { row, n }) =>
            {
                self.map(session).cursor = Place { row, n };
                self.turn_to_map(session);
            }
            CompareAction::RaceCell if self.map_area(session.area).is_none() => {}
            CompareAction::ClickCell { .. } | CompareAction::RaceCell => {
                return self.race_cell(session);
            }
            CompareAction::SelectTerm(row) => self.terms.selected = row,
        }
        Reply::Nothing
    }

    /// Races the cell under the map's cursor. If that cell is the current problem, only the race
    /// restarts, so that the measurements and the other screens are kept.
    fn race_cell(&mut self, session: &mut Session) -> Reply {
        if let Some(other) = self.map(session).selection().filter(|cell| *cell != self.problem) {
            return Reply::Race(other);
        }
        self.race = Race::new(&self.problem).map(Player::new);
        self.play(PlayerAction::PlayOrPause, session)
    }

    /// Returns the map, creating it first if necessary.
    fn map(&mut self, session: &Session) -> &mut Map {
        self.map.get_or_insert_with(|| Map::new(&self.problem, &session.compare))
    }

    /// Gives the arrow keys to the map, and brings it into view if it is hidden.
    fn turn_to_map(&mut self, session: &Session) {
        match self.map_area(session.area) {
            Some(_) => self.has_turned_to_map = true,
            None => self.view = CompareView::Map,
        }
    }

    /// Whether the arrow keys move the map's cursor.
    fn is_on_map(&self, session: &Session) -> bool {
        let is_shown = self.map_area(session.area).is_some();
        self.view == CompareView::Map || (is_shown && self.has_turned_to_map)
    }

    /// Returns the race if it has started.
    fn started_race(&self) -> Option<&Player<Race>> {
        self.race.as_ref().ok().filter(|race| race.run.budget() > 0 || race.is_busy())
    }

    /// Returns the part of the screen's `area` that the map takes, or `None` if the map is hidden.
    fn map_area(&self, area: Rect) -> Option<Rect> {
        let race_rows = if self.started_race().is_some() { race::HEIGHT } else { forecast::HEIGHT };
        self.view.map_area(area, race_rows)
    }

    /// Draws the race or, if it has not started or the problem is too large for one, its predicted
    /// result. `is_alone` says that the map is not on the screen.
    fn draw_race(&self, canvas: &mut Canvas, area: Rect, session: &Session, is_alone: bool) {
        let measure = session.compare.measure;
        if let Some(race) = self.started_race() {
            let names = session.element_names(&self.problem);
            let verdict = claim::verdict(&self.problem, measure);
            race::draw(canvas, area, race, session.speed, verdict, &names);
            if is_alone {
                canvas.footnote(area, key("v").dim(" maps where the claim holds"));
            }
        } else {
            forecast::draw(canvas, area, &self.problem, measure, is_alone);
            costs::draw_agreement(canvas, area, &self.runs);
            forecast::draw_footnote(canvas, area, self.race.is_ok());
        }
    }
}

/// Returns the motion of the map's cursor that shares its key with `action`, if there is one.
fn motion_of(action: PlayerAction) -> Option<Motion> {
    match action {
        PlayerAction::Jump(Jump::Back(_)) => Some(Motion::Left),
        PlayerAction::Jump(Jump::Forward(_)) => Some(Motion::Right),
        PlayerAction::Jump(Jump::Start) => Some(Motion::First),
        PlayerAction::Jump(Jump::End) => Some(Motion::Last),
        _ => None,
    }
}

impl Screen for CompareScreen {
    fn copy(&self, _: &Session) -> Reply {
        Reply::copy_count(&closed_form(&self.problem))
    }

    fn offer_save(&self, _: &Session) -> Reply {
        Reply::Ask(Question::File(Tab::Compare), "costs.md".into())
    }

    fn go_back(&mut self, _: &mut Session) -> bool {
        let is_measuring = self.view == CompareView::Costs && self.runs.is_busy();
        let goes_back = self.view != CompareView::Race && !is_measuring;
        if goes_back {
            self.view = CompareView::Race;
        }
        goes_back
    }

    fn stop(&mut self, _: &mut Session) -> Reply {
        self.runs.stop();
        self.race.as_mut().map_or(Reply::Nothing, Player::cancel)
    }

    fn hint(&self, command: Command, session: &Session) -> Option<&'static str> {
        let shows_map = self.map_area(session.area).is_some();
        match command {
            Command::Compare(action) => self.view.hint(action, shows_map, session),
            Command::Player(action) if self.is_on_map(session) => match motion_of(action) {
                Some(Motion::Left) => Some("n"),
                Some(Motion::First) => Some("first cell"),
                _ if action == PlayerAction::PlayOrPause => self.race.as_ref().ok()?.hint(command),
                _ => Some(""),
            },
            Command::Player(_) if self.view != CompareView::Race => Some(""),
            _ => self.race.as_ref().ok()?.hint(command),
        }
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply> {
        if *question != Question::Scalar {
            let runs = self.runs.results();
            return saving::save(answer, ENDINGS, |output, format| {
                compare::write(session.compare.measure, output, format, &self.problem, &runs)
            });
        }
        self.race.as_mut().map_or(Ok(Reply::Nothing), |race| race.go_to(answer, &self.problem))
    }

    fn tick(&mut self, session: &mut Session) -> bool {
        let settings = &session.compare;
        let is_stale = self.chart.as_ref().is_none_or(|chart| !chart.follows(settings));
        if self.view == CompareView::Chart && is_stale {
            self.chart = Some(Chart::new(&self.problem, settings));
        }
        let has_changed =
            self.runs.tick() | self.race.as_mut().is_ok_and(|race| race.tick(session.speed));
        let map_area = self.map_area(session.area);
        let has_map_changed = map_area.is_some_and(|area| self.map(session).tick(area, settings));
        self.is_mapping = map_area.is_some() && self.map(session).is_busy();
        has_changed || has_map_changed
    }

    fn is_busy(&self) -> bool {
        self.runs.is_busy() || self.race.as_ref().is_ok_and(Player::is_busy) || self.is_mapping
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let map_area = self.map_area(area);
        match self.view {
            CompareView::Race => {
                let (race, _) = area.split_rows(area.h() - map_area.map_or(0, Parts::h));
                self.draw_race(canvas, race, session, map_area.is_none());
            }
            CompareView::Map => {}
            CompareView::Costs => costs::draw(canvas, area, &self.problem, &self.runs),
            CompareView::Chart => {
                let (above, below) = view::chart_and_terms(area, self.terms.height());
                self.chart.iter().for_each(|chart| chart.draw(canvas, above));
                if !below.is_empty() {
                    self.terms.draw(canvas, below);
                }
            }
            CompareView::Terms => self.terms.draw(canvas, area),
        }
        if let (Some(map), Some(area)) = (&self.map, map_area) {
            let has_keys = self.is_on_map(session);
            map.draw(canvas, area, has_keys);
            let arrows = if has_keys { "←→ ↑↓" } else { "↑↓" };
            let choose = key(arrows).dim(" choose");
            let swap = self.view.hint(CompareAction::SwapAxis, true, session).unwrap_or_default();
            let both = choose.clone().plain("  ").join(key("a")).dim(format!(" {swap}"));
            canvas.fullest_note(area.row(0), [both, choose]);
        }
    }
}
