//! The overlay "The question", in which the user sets the symmetries that merge necklaces and the
//! conditions that select them. It has a row for each setting, and ends with the count.

use necklaces::{Category, Problem, Restriction};
use ratatui::layout::Rect;

use crate::common::text::{abbreviated, restriction};
use crate::tui::counting::LiveCount;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::actions::RestrictAction;
use crate::tui::input::actions::RestrictAction::*;
use crate::tui::input::command::Command;
use crate::tui::input::keys::{self, Scope};
use crate::tui::parameters::{self, statement};
use crate::tui::session::Session;

/// The overlay's greatest width, in columns.
const WIDEST: usize = 80;
/// The width of a setting's name and the gap after it, in columns.
const NAME_WIDTH: usize = 23;
/// The rows below the dividing line, for the question in words and its count.
const ANSWER_ROWS: usize = 4;
/// The rows besides the settings and the answer: two borders, two headings, the blank row between
/// the two groups, and the dividing line.
const OTHER_ROWS: usize = 6;
/// How many of [`SETTINGS`] are symmetries. They come before the conditions.
const SYMMETRIES: usize = 3;

/// One row of the overlay.
pub struct Setting {
    /// What choosing the row does.
    pub action: RestrictAction,
    name: &'static str,
    meaning: &'static str,
}

const fn setting(action: RestrictAction, name: &'static str, meaning: &'static str) -> Setting {
    Setting { action, name, meaning }
}

/// The rows of the overlay, from the top.
pub const SETTINGS: [Setting; 8] = [
    setting(ToggleMirror, "mirror", "turn the ring over, as with a bracelet"),
    setting(ToggleUnlabelled, "unlabelled *", "swap the colours in any way"),
    setting(
        ToggleReverseComplement,
        "reverse complement *",
        "turn it over and swap partners, as in DNA",
    ),
    setting(AskForWeight, "weight", "so many beads are not the first colour"),
    setting(AskForContent, "content *", "so many beads of each colour"),
    setting(ToggleAperiodic, "aperiodic", "the word is not a shorter one repeated"),
    setting(ToggleNoEqualNeighbours, "no equal neighbours *", "beads that touch differ in colour"),
    setting(AskForAvoided, "avoid words *", "certain runs of beads occur nowhere"),
];

impl Setting {
    /// Returns a restriction with only this setting of `asked`.
    fn part_of(&self, asked: &Restriction) -> Restriction {
        let none = Restriction::default();
        match self.action {
            ToggleMirror => none.with_mirror(asked.is_mirrored()),
            ToggleUnlabelled => none.with_unlabelled(asked.is_unlabelled()),
            ToggleReverseComplement => {
                none.with_reverse_complement(asked.is_reverse_complemented())
            }
            AskForWeight => none.with_weight(asked.weight()),
            AskForContent => none.with_content(asked.content().map(Vec::from)),
            ToggleAperiodic => none.with_aperiodic(asked.is_aperiodic()),
            ToggleNoEqualNeighbours => {
                none.with_no_equal_neighbours(asked.has_no_equal_neighbours())
            }
            _ => none.with_avoided(asked.avoided().into()),
        }
    }

    /// Describes the setting: a tick if it is in force, its name, and its value or its meaning.
    fn text(&self, problem: &Problem, session: &Session) -> Text {
        let asked = session.restriction(problem);
        let part = self.part_of(&asked);
        let name = format!("{:NAME_WIDTH$}", self.name);
        if part.is_none() {
            return plain(format!("[ ] {name}")).dim(self.meaning);
        }
        let value = match self.action {
            AskForWeight | AskForContent | AskForAvoided => {
                statement::phrases(&part, problem, session).concat()
            }
            ToggleReverseComplement => {
                let pairs = restriction::pairs(&asked, problem.q(), session.alphabet(problem.q()));
                format!("the partners are {pairs}")
            }
            _ => self.meaning.into(),
        };
        strong(format!("[✓] {name}")).plain(value)
    }

    /// The name of the key that changes the setting while the overlay is open.
    fn key(&self) -> &'static str {
        keys::bindings(&[Scope::InQuestion])
            .find(|binding| binding.keys[0].1 == Command::Restrict(self.action))
            .map_or("", |binding| binding.label)
    }
}

/// Draws the overlay in the middle of `area`. `chosen` is the index of the selected setting, and
/// `count` answers the question.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    chosen: u64,
    problem: &Problem,
    session: &Session,
    count: Option<&LiveCount>,
) {
    // The overlay leaves the parameter pane in view if it can, and otherwise covers its top.
    let height = SETTINGS.len() + ANSWER_ROWS + OTHER_ROWS;
    let below = area.below(parameters::height(area, problem));
    let room = if below.h() >= height { below } else { area.split_rows(height).0 };
    let pane = room.middle(WIDEST, height);
    canvas.on_click(pane, Command::KeepOpen);
    let inside = canvas.pane(pane, "The question");
    canvas.note(pane.row(0), dim(format!("q = {}, n = {}", problem.q(), problem.n())));
    let heading = |name: &str, meaning: &str| strong(name).plain(meaning);
    canvas.left(inside, &heading("Symmetries", ": which other moves give the same necklace?"));
    canvas.left(inside.row(SYMMETRIES + 2), &heading("Conditions", ": which necklaces count?"));

    for (index, setting) in SETTINGS.iter().enumerate() {
        let row = inside.row(index + if index < SYMMETRIES { 1 } else { 3 });
        let line = key(setting.key()).plain(" ").join(setting.text(problem, session));
        if index as u64 == chosen {
            canvas.fill(row, ' ', Role::Cursor);
            canvas.left(row, &plain("▶ ").join(line).all(Role::Cursor));
        } else {
            canvas.left(row.after(2), &line);
        }
        canvas.on_click(row, Command::Restrict(setting.action));
    }

    let divider = pane.h().saturating_sub(ANSWER_ROWS + 2);
    canvas.divide(pane.row(divider));
    let note = match problem.category() {
        Category::Plain => "* only for ordinary necklaces, as here",
        _ => "* switches to ordinary necklaces, category 0",
    };
    canvas.note(pane.row(divider), dim(note));
    let answer = inside.below(divider);
    canvas.paragraphs(answer, &answer_lines(answer, problem, session, count));
}

/// The question in words with its count, or with the reason why there is none, to be drawn in
/// `area`. A last paragraph lists any settings that do not apply to the problem.
fn answer_lines(
    area: Rect,
    problem: &Problem,
    session: &Session,
    count: Option<&LiveCount>,
) -> Vec<Text> {
    let answer = count.map(|count| match count.or_excuse() {
        Ok(counted) => {
            plain("How many? ").and(Role::Good, abbreviated(&counted.summary, area.w() / 2))
        }
        Err(excuse) => plain(excuse),
    });
    let set_aside = statement::set_aside(problem, session)
        .map(|settings| plain("Set aside for these parameters: ").strong(settings));
    [Some(strong(statement::asked(problem, session))), answer, set_aside]
        .into_iter()
        .flatten()
        .collect()
}
