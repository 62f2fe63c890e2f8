//! The pages of the lesson that count the classes, by the words that each move fixes.

use necklaces::classes::Class;

use super::facts::MOST_COLUMNS;
use super::pictures::{Picture, row};
use super::telling::{LONGEST_FIXED, Page, Telling};
use crate::common::text::{commas, counted, fitted, fixed_words};
use crate::tui::draw::canvas::{Text, dim, plain, strong};
use crate::tui::draw::theme::Role;
use crate::tui::screens::step::explain;
use crate::tui::screens::step::trip::{Trip, sample_fixed_word};

/// The most cells that a number takes in a sentence.
const LONGEST_NUMBER: usize = 30;
/// A cell of a table names no more scalars than this.
const MOST_LISTED: usize = 3;

pub fn moves(telling: &Telling) -> Page {
    let (facts, problem) = (telling.facts, telling.problem());
    let (n, lambda, order) = (problem.n(), problem.lambda(), problem.order());
    let (turn, shifts) = (counted(n, "shift", "shifts"), commas(problem.shifts()));
    let opening = match order {
        1 => plain(format!("A full turn takes {turn}, and then every word is back where it began.")),
        _ => plain(format!(
            "In a full turn of {turn}, each bead passes the mark once, so the word is multiplied by λ = {lambda}. The factor first comes back to 1 after {} turns, and that number is ",
            commas(order)
        ))
        .strong("ord(λ)")
        .plain(format!(". So every word is back after {order} · {n} = {shifts} shifts.")),
    };

    // With a twist a column is a turn, and otherwise a shift.
    let (last, stride) = if order > 1 { (order, n) } else { (n, 1) };
    let columns = 0..=last.min(MOST_COLUMNS);
    let mut rows = vec![row("shifts", columns.clone().map(|column| strong(column * stride)))];
    if order > 1 {
        rows.push(row("factor", columns.clone().map(|turns| plain(facts.power(lambda, turns)))));
    }
    rows.extend(facts.samples.as_ref().map(|samples| {
        row("word", columns.map(|column| plain(telling.moved(&samples.word, column * stride, 1))))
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
    Page::new(format!("{moves} in all"), vec![opening], picture)
        .closed_by(closing.strong(moves).plain("."))
}

pub fn matching(telling: &Telling) -> Page {
    let (matching, problem) = (telling.facts.matching.as_ref(), telling.problem());
    let trip = matching.and_then(|found| {
        Trip::new(problem, found.clone(), sample_fixed_word(problem, found)?, true)
    });
    let meaning = plain("A move ")
        .strong("fixes")
        .plain(" a word if it leaves that word unchanged. Every move fixes the zero word.")
        .plain(" One that fixes others too is a ")
        .strong("match")
        .plain(".");
    let sample = matching.map(|found| {
        let doing = explain::doing(problem, found.shifts(), found.scalar());
        let all =
            if found.free_places() == problem.n() { "every word: " } else { "the words below: " };
        plain(format!("{doing} is a match. It fixes {all}"))
            .and(Role::Good, fixed_words(problem.q(), found.free_places(), LONGEST_FIXED))
            .plain(" besides zero.")
    });
    let text = [meaning].into_iter().chain(sample).collect();
    Page::new("A match", text, Picture::Trip(trip.map(Box::new)))
}

pub fn bars(telling: &Telling) -> Page {
    let text = plain(
        "Try every move. For each word but zero that it fixes, give that word's class a point.",
    )
    .plain(" Large or small, ")
    .strong(format!("every class ends with {}", commas(telling.facts.moves())))
    .plain(". The letters only mark the classes.");
    Page::new("Every class gets the same", vec![text], Picture::Bars)
}

pub fn reason(telling: &Telling) -> Page {
    let moves = commas(telling.facts.moves());
    let title = format!("Why always {moves}?");
    let Some(class) = telling.facts.samples.as_ref().map(|samples| &samples.symmetric) else {
        let argument = "Take the moves that fix a word, and follow each by one that leads to another word of its class. They all land there, and no other move does, since undoing that last one must leave a move that fixes the word.";
        let sharing = format!(
            "So a class of s words shares the {moves} moves equally: {moves}/s fix each word, and the class gets s × {moves}/s = {moves}."
        );
        return Page::new(title, vec![plain(argument), plain(sharing)], Picture::None);
    };

    let (size, name) = (class.size(), telling.named(class.representative()));
    let each = telling.facts.moves() / u128::from(size);
    let written = if telling.problem().scalars() > 1 { "(i, t)" } else { "i" };
    let rows = landings(telling, class);
    let step = if telling.moved(class.representative(), 1, 1) == name { (0, 2) } else { (1, 1) };
    let (doing, undoing) =
        if step.0 == 1 { ("a shift", "shift") } else { ("scaling by 2", "scaling") };
    let mut opening = format!("The first row has the moves {written} that fix {name}.");
    if rows.len() > 1 {
        opening += &format!(
            " Follow each by {doing}, and they all take it to {}. No other move does, since undoing the {undoing} must leave one that fixes {name}. The same goes for every word of the class.",
            telling.moved(class.representative(), step.0, step.1)
        );
    }
    let closing = plain(format!(
        "So the moves are shared equally among the class's {}: {moves} / {size} = {each} each. Any of those words is likewise fixed by {each}, so the class gets {size} × {each} = ",
        counted(size, "word", "words")
    ));
    let picture = Picture::Table { rows, is_whole: each <= MOST_COLUMNS.into() };
    Page::new(title, vec![plain(opening)], picture).closed_by(
        closing.strong(moves).plain(". A smaller class has fewer words, each fixed more often."),
    )
}

/// The moves that fix a class's least word, and what one more move makes of them.
fn landings(telling: &Telling, class: &Class) -> Vec<Vec<Text>> {
    let (facts, problem) = (telling.facts, telling.problem());
    let (fixing, is_scaled) = (facts.moves_fixing(class), problem.scalars() > 1);
    let third = if is_scaled { (0, 2, ", scaled by 2") } else { (2, 1, ", with 2 shifts") };
    let mut ends = Vec::new();
    let mut rows = Vec::new();
    for (shifts, scalar, how) in [(0, 1, ", fixing it"), (1, 1, ", with a shift"), third] {
        let end = telling.moved(class.representative(), shifts, scalar);
        if ends.contains(&end) {
            continue;
        }
        let followed = |&(i, t): &(u64, u64)| {
            let i = (i + shifts - 1) % problem.shifts() as u64 + 1;
            let text = if is_scaled {
                format!("({i}, {})", facts.product(t, scalar))
            } else {
                i.to_string()
            };
            Text::new(if ends.is_empty() { Role::Good } else { Role::Plain }, text)
        };
        let label = plain(format!("to {end}")).dim(how);
        rows.push([label].into_iter().chain(fixing.iter().map(followed)).collect());
        ends.push(end);
    }
    rows
}

pub fn division(telling: &Telling) -> Page {
    let (facts, moves) = (telling.facts, commas(telling.facts.moves()));
    let count = fitted(&facts.count, LONGEST_NUMBER);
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
        .and(Role::Good, format!("{} classes", fitted(&facts.classes, LONGEST_NUMBER)))
        .plain(". This argument is known as Burnside's lemma.");
    Page::new("The answer", vec![opening], points(telling).unwrap_or(Picture::None))
        .closed_by(closing)
}

/// For each of the first shifts, its matches and the points that they give.
fn points(telling: &Telling) -> Option<Picture> {
    let (facts, problem) = (telling.facts, telling.problem());
    let mut rows = ["shifts i", "matching t", "each fixes", "points"].map(|label| vec![dim(label)]);
    for test in &facts.tests {
        let scalars = facts.scalars_matching(test.i)?;
        let words = problem.q().checked_pow(test.g.try_into().ok()?)? - 1;
        let listed = match scalars.len() {
            0 => "none".into(),
            1..=MOST_LISTED => Vec::from_iter(scalars.iter().map(u64::to_string)).join(","),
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
