//! The pages of the Step screen's introductory lesson that count necklaces by Burnside's lemma.
//!
//! A *move* shifts and scales a word, and a *class* is an orbit of words under the moves. A class
//! scores one *point* each time that a move fixes one of its words. A *match* is a move that fixes
//! a nonzero word.
//!
//! Every nonzero class scores as many points as there are moves.

use necklaces::classes::Class;

use super::facts::MOST_COLUMNS;
use super::page::{LONGEST_FIXED, LessonPage, PageContext};
use super::pictures::{Picture, row};
use crate::common::text::{abbreviated, commas, counted, fixed_words};
use crate::tui::draw::canvas::{Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::screens::step::explain;
use crate::tui::screens::step::moved_word::{MovedWord, sample_fixed_word};

/// If a number in a sentence is wider than this many terminal cells, it is abbreviated.
const LONGEST_NUMBER: usize = 30;
/// A table in the introductory lesson lists the scalars that make each shift a match. If a shift
/// has more such scalars than this, the table only says how many there are.
const MOST_LISTED: usize = 3;

/// Builds the page that counts the moves. Each scalar can be combined with ord(λ)·n different
/// shifts, where n is the word length and λ is the constant of the constacyclic shift.
pub fn moves(context: &PageContext) -> LessonPage {
    let facts = context.facts;
    let problem = context.problem();
    let n = problem.n();
    let lambda = problem.lambda();
    let order = problem.order();
    let turn = counted(n, "shift", "shifts");
    let shifts = commas(problem.shifts());
    let opening = match order {
        1 => plain(format!("A full turn takes {turn}, and then every word is back where it began.")),
        _ => plain(format!(
            "In a full turn of {turn}, each bead passes the mark once, so the word is multiplied by λ = {}. The factor first comes back to 1 after {} turns, and that number is ",
            context.names().both_ways(lambda),
            commas(order)
        ))
        .strong("ord(λ)")
        .plain(format!(". So every word is back after {order} · {n} = {shifts} shifts.")),
    };

    // If λ ≠ 1, each column of the table is a full turn of n shifts. Otherwise it is one shift.
    let (last, stride) = if order > 1 { (order, n) } else { (n, 1) };
    let columns = 0..=last.min(MOST_COLUMNS);
    let mut rows = vec![row("shifts", columns.clone().map(|column| strong(column * stride)))];
    if order > 1 {
        let factor = |turns| plain(facts.names.name(facts.power(lambda, turns)));
        rows.push(row("factor", columns.clone().map(factor)));
    }
    rows.extend(facts.samples.as_ref().map(|samples| {
        row("word", columns.map(|column| plain(context.moved(&samples.word, column * stride, 1))))
    }));

    let moves = counted(facts.moves(), "move", "moves");
    let closing = match problem.scalars() {
        1 => plain(format!("So any number of shifts does the same as one of 1 to {shifts}: ")),
        scalars => plain(format!(
            "Scaling before a shift or after it gives the same word, and scaling twice is scaling by the product. So any run of moves comes to one: shift i times, then scale by t. With {shifts} values of i and {} of t, that makes ",
            commas(scalars)
        )),
    };
    let picture = Picture::Table { rows, is_whole: last <= MOST_COLUMNS };
    LessonPage::new(format!("{moves} in all"), vec![opening], picture)
        .closed_by(closing.strong(moves).plain("."))
}

/// Builds the page "A match", which defines a match and shows an example.
pub fn matching(context: &PageContext) -> LessonPage {
    let matching = context.facts.matching.as_ref();
    let problem = context.problem();
    let moved_word = matching.and_then(|found| {
        MovedWord::new(
            problem,
            &context.facts.names,
            found.clone(),
            sample_fixed_word(problem, found)?,
            true,
        )
    });
    let meaning = plain("A move ")
        .strong("fixes")
        .plain(" a word if it leaves that word unchanged. Every move fixes the zero word.")
        .plain(" One that fixes others too is a ")
        .strong("match")
        .plain(".");
    let sample = matching.map(|found| {
        let doing =
            explain::describe_move(problem, context.names(), found.shifts(), found.scalar());
        let all =
            if found.free_places() == problem.n() { "every word: " } else { "the words below: " };
        plain(format!("{doing} is a match. It fixes {all}"))
            .and(Role::Good, fixed_words(problem.q(), found.free_places(), LONGEST_FIXED))
            .plain(" besides zero.")
    });
    let text = [meaning].into_iter().chain(sample).collect();
    LessonPage::new("A match", text, Picture::MovedWord(moved_word.map(Box::new)))
}

/// Builds the page "Every class gets the same", whose bars show that all nonzero classes score
/// equally many points.
pub fn bars(context: &PageContext) -> LessonPage {
    let text = plain(
        "Try every move. For each word but zero that it fixes, give that word's class a point.",
    )
    .plain(" Large or small, ")
    .strong(format!("every class ends with {}", commas(context.facts.moves())))
    .plain(". The letters only mark the classes.");
    LessonPage::new("Every class gets the same", vec![text], Picture::Bars)
}

/// Builds the page that explains why every nonzero class scores as many points as there are moves.
/// It uses the orbit-stabiliser argument.
pub fn reason(context: &PageContext) -> LessonPage {
    let moves = commas(context.facts.moves());
    let title = format!("Why always {moves}?");
    let Some(class) = context.facts.samples.as_ref().map(|samples| &samples.symmetric) else {
        let argument = "Take the moves that fix a word, and follow each by one that leads to another word of its class. They all land there, and no other move does, since undoing that last one must leave a move that fixes the word.";
        let sharing = format!(
            "So a class of s words shares the {moves} moves equally: {moves}/s fix each word, and the class gets s × {moves}/s = {moves}."
        );
        return LessonPage::new(title, vec![plain(argument), plain(sharing)], Picture::None);
    };

    let size = class.size();
    let name = context.moved(class.representative(), 0, 1);
    let each = context.facts.moves() / u128::from(size);
    let written = if context.problem().scalars() > 1 { "(i, t)" } else { "i" };
    let rows = coset_rows(context, class);
    let shifted = context.image(class.representative(), 1, 1);
    let step = if shifted.as_ref() == Some(class.representative()) { (0, 2) } else { (1, 1) };
    let scaling = format!("scaling by {}", context.names().name(2));
    let (doing, undoing) = if step.0 == 1 { ("a shift", "shift") } else { (&*scaling, "scaling") };
    let mut opening = format!("The first row has the moves {written} that fix {name}.");
    if rows.len() > 1 {
        opening += &format!(
            " Follow each by {doing}, and they all take it to {}. No other move does, since undoing the {undoing} must leave one that fixes {name}. The same goes for every word of the class.",
            context.moved(class.representative(), step.0, step.1)
        );
    }
    let closing = plain(format!(
        "So the moves are shared equally among the class's {}: {moves} / {size} = {each} each. Any of those words is likewise fixed by {each}, so the class gets {size} × {each} = ",
        counted(size, "word", "words")
    ));
    let picture = Picture::Table { rows, is_whole: each <= MOST_COLUMNS.into() };
    LessonPage::new(title, vec![plain(opening)], picture).closed_by(
        closing.strong(moves).plain(". A smaller class has fewer words, each fixed more often."),
    )
}

/// Returns the rows of a table that illustrates the orbit-stabiliser theorem. The first row lists
/// the moves that fix the class's representative. Each later row is a coset of the first: it lists
/// the moves that take the representative to one other word, and is labelled with that word.
fn coset_rows(context: &PageContext, class: &Class) -> Vec<Vec<Text>> {
    let facts = context.facts;
    let problem = context.problem();
    let fixing = facts.moves_fixing(class);
    let is_scaled = problem.scalars() > 1;
    let scaled = format!(", scaled by {}", facts.names.name(2));
    let third = if is_scaled { (0, 2, &*scaled) } else { (2, 1, ", with 2 shifts") };
    let mut ends = Vec::new();
    let mut rows = Vec::new();
    for (shifts, scalar, how) in [(0, 1, ", fixing it"), (1, 1, ", with a shift"), third] {
        let end = context.image(class.representative(), shifts, scalar);
        if ends.contains(&end) {
            continue;
        }
        let followed = |&(i, t): &(u64, u64)| {
            let i = (i + shifts - 1) % problem.shifts() as u64 + 1;
            let text = if is_scaled {
                format!("({i}, {})", facts.names.name(facts.product(t, scalar)))
            } else {
                i.to_string()
            };
            Text::new(if ends.is_empty() { Role::Good } else { Role::Plain }, text)
        };
        let name = context.moved(class.representative(), shifts, scalar);
        let label = plain(format!("to {name}")).dim(how);
        rows.push([label].into_iter().chain(fixing.iter().map(followed)).collect());
        ends.push(end);
    }
    rows
}

/// Builds the page "The answer", which finds the number of nonzero classes by dividing the total of
/// the points by the number of moves.
pub fn division(context: &PageContext) -> LessonPage {
    let facts = context.facts;
    let moves = commas(context.facts.moves());
    let count = abbreviated(&facts.count, LONGEST_NUMBER);
    let opening = plain(
        "So there is no need to sort words into classes. Add the points up move by move instead:",
    )
    .plain(" a match gives one for each word that it fixes. Call the total ")
    .strong("count")
    .plain(".");
    let total = plain("The points add up to count = ").strong(&count).plain(format!(
        ". Each class has {moves} of them, and the zero word is one more class. So there are {count} / {moves} + 1 = "
    ));
    let closing = total
        .and(Role::Good, format!("{} classes", abbreviated(&facts.classes, LONGEST_NUMBER)))
        .plain(". This argument is known as Burnside's lemma.");
    LessonPage::new("The answer", vec![opening], points_table(context).unwrap_or(Picture::None))
        .closed_by(closing)
}

/// Returns a table with a column for each of the first few shifts. A column gives the scalars that
/// make the shift a match, and the points that those matches score. Returns `None` if the numbers
/// are too large to tabulate.
fn points_table(context: &PageContext) -> Option<Picture> {
    let facts = context.facts;
    let problem = context.problem();
    let mut rows = ["shifts i", "matching t", "each fixes", "points"].map(|label| vec![dim(label)]);
    for test in &facts.tests {
        let scalars = facts.scalars_matching(test.i)?;
        let words = problem.q().checked_pow(test.g.try_into().ok()?)? - 1;
        let listed = match scalars.len() {
            0 => "none".into(),
            1..=MOST_LISTED => {
                Vec::from_iter(scalars.iter().map(|&t| facts.names.name(t))).join(",")
            }
            many => format!("{many} of them"),
        };
        let points = u128::from(words) * scalars.len() as u128;
        let fixed = if scalars.is_empty() { dim("–") } else { plain(words) };
        let cells = [strong(test.i), plain(listed), fixed, Text::new(Role::Good, points)];
        rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
    }
    let [shifts, scalars, fixed, points] = rows;
    let rows = match (problem.scalars(), problem.order()) {
        (1, 1) => vec![shifts, points],
        (1, _) => vec![shifts, fixed, points],
        _ => vec![shifts, scalars, fixed, points],
    };
    Some(Picture::Table { rows, is_whole: problem.shifts() <= MOST_COLUMNS.into() })
}
