//! The user's question in words, as in `Bracelets (3 red, 2 blue): 2`. The question is a
//! restriction: the symmetries that merge necklaces, and the conditions that select them.
//!
//! The parameter pane has the statement on its top border, or in rows of its own if it is long.

use necklaces::{Problem, Restriction};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::common::text::fitted;
use crate::common::text::restriction;
use crate::common::write::code::capitalised;
use crate::tui::counting::LiveCount;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::input::command::{Command, Tab};
use crate::tui::session::Session;

/// The columns of the top border that are not free for the statement: the corners, the title
/// `Parameters`, and the spaces around both.
const TAKEN_COLUMNS: usize = 18;
/// The most rows that a statement may add to the pane. The help shows any more of it.
const MOST_ROWS: usize = 2;
/// The width in which the count is written, in columns.
const COUNT_ROOM: usize = 15;

/// Names the classes that the user's question asks for, as in `Bracelets (3 red, 2 blue)`.
pub fn asked(problem: &Problem, session: &Session) -> String {
    let asked = session.restriction(problem);
    if asked.is_none() {
        return "All necklaces".into();
    }
    let noun = restriction::classes_noun(&asked, problem);
    let mut phrases = phrases(&asked, problem, session).join(", ");
    // The reverse complement has the last phrase.
    if asked.is_reverse_complemented() {
        let pairs = restriction::pairs(&asked, problem.q(), session.alphabet(problem.q()));
        phrases += &format!(": {pairs}");
    }
    capitalised(&if phrases.is_empty() { noun } else { format!("{noun} ({phrases})") })
}

/// Describes the settings of `asked`, with the user's names for the colours where they have them.
/// Words to avoid are written in the direction in which the screen writes words.
pub fn phrases(asked: &Restriction, problem: &Problem, session: &Session) -> Vec<String> {
    let colours = asked.content().map_or(problem.q(), |content| content.len() as u64);
    let names_all = asked.avoided().iter().flatten().all(|&colour| u64::from(colour) < colours);
    let alphabet = session.alphabet(colours).filter(|_| names_all);
    let written = match alphabet {
        Some(_) => asked.clone(),
        None => restriction::as_written(asked, &session.spelling_of(problem.q())),
    };
    restriction::phrases(&written, problem, alphabet, str::to_owned)
}

/// Lists the settings of the user's question that do not apply to `problem`, as in
/// `unlabelled, avoiding 22`. Returns `None` if they all apply.
pub fn set_aside(problem: &Problem, session: &Session) -> Option<String> {
    let unsuited = restriction::unsuited(&session.restriction, problem);
    let unlabelled = unsuited.is_unlabelled().then(|| "unlabelled".to_owned());
    let phrases = unlabelled.into_iter().chain(phrases(&unsuited, problem, session));
    (!unsuited.is_none()).then(|| Vec::from_iter(phrases).join(", "))
}

/// What the parameter pane says about the user's question.
pub struct Statement {
    /// The question, or a warning that the screen does not answer it.
    asked: Text,
    /// The note about settings that do not apply to the parameters. It is empty if there are none.
    set_aside: Text,
    /// Whether the screen answers the question, and has the keys that change it.
    is_answered: bool,
    /// Whether the user has set any symmetry or condition, even one that does not apply.
    pub is_restricted: bool,
}

impl Statement {
    /// Returns the statement for the screen `tab`, or `None` if that screen needs none.
    pub fn new(tab: Tab, problem: &Problem, session: &Session) -> Option<Self> {
        let is_answered = tab.answers_question();
        let is_restricted = !session.restriction.is_none();
        let applies = !session.restriction(problem).is_none();
        let asked = match tab {
            _ if is_answered && applies => strong(asked(problem, session)),
            _ if is_answered => plain(asked(problem, session)),
            Tab::Compare if applies => strong("This counts all classes, and ignores your question"),
            _ => return None,
        };
        let set_aside = set_aside(problem, session).filter(|_| is_answered);
        let set_aside = set_aside.map(|settings| plain("; set aside here: ").strong(settings));
        Some(Self { asked, set_aside: set_aside.unwrap_or_default(), is_answered, is_restricted })
    }

    /// The statement with `answer` after the question.
    fn text(&self, answer: Text) -> Text {
        self.asked.clone().join(answer).join(self.set_aside.clone())
    }

    /// The number of rows that the statement adds to a pane of this width. It is 0 if the statement
    /// fits on the border. It does not depend on the count, so the screen keeps still.
    pub fn rows(&self, width: usize, session: &Session) -> usize {
        let mut buffer = Buffer::default();
        let canvas = Canvas::new(&mut buffer, session.theme);
        let text = self.text(Text::default());
        match canvas.width(&text) + TAKEN_COLUMNS <= width {
            true => 0,
            false => canvas.wrap(&[text], width.saturating_sub(4).max(1)).len().min(MOST_ROWS),
        }
    }

    /// Draws the statement in `rows` or, if that is empty, on `border`, the free part of the pane's
    /// top border. The count is added if it is known and fits. Returns what is left of `border`.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        border: Rect,
        rows: Rect,
        count: Option<&LiveCount>,
    ) -> Rect {
        let count = count.and_then(LiveCount::known).filter(|_| self.is_answered);
        let answer = count.map(|it| plain(": ").and(Role::Good, fitted(&it.summary, COUNT_ROOM)));
        let bare = self.text(Text::default());
        let mut wordings = answer.map(|answer| self.text(answer)).into_iter().chain([bare.clone()]);

        let mut used = 0;
        if rows.is_empty() {
            if let Some(text) = wordings.find(|text| canvas.width(text) + 2 <= border.w()) {
                used = canvas.left(border, &plain(" ").join(text).plain(" "));
            }
        } else {
            let wrap = |text: Text| canvas.wrap(&[text], rows.w());
            let fitting = wordings.map(wrap).find(|lines| lines.len() <= rows.h());
            let lines = fitting.unwrap_or_else(|| wrap(bare));
            canvas.lines(rows, &lines);
        }
        if self.is_answered {
            canvas.on_click(border.split_columns(used).0, Command::EditQuestion);
            canvas.on_click(rows, Command::EditQuestion);
        }
        border.after(used)
    }

    /// Writes the key that changes the question at the start of `border`, as fully as fits.
    pub fn draw_key(&self, canvas: &mut Canvas, border: Rect) {
        let wordings = match self.is_restricted {
            true => [" changes the question ", " changes it ", " edits "],
            false => [" asks another question ", " question ", " asks "],
        };
        let border = border.after(1);
        let mut hints = wordings.into_iter().map(|words| dim(" ").join(key("f")).dim(words));
        let hint = hints.find(|hint| canvas.width(hint) <= border.w());
        if let Some(hint) = hint.filter(|_| self.is_answered) {
            let used = canvas.left(border, &hint);
            canvas.on_click(border.split_columns(used).0, Command::EditQuestion);
        }
    }
}
