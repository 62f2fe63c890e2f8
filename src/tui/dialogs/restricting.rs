//! Handles the keys and prompts that change the restriction, which is the user's question. Its
//! symmetries merge classes (necklaces), and its conditions, such as "only weight 3", select them.
//! A content is the number of beads of each colour.

use necklaces::{Category, Problem, Restriction, parse_integer};

use super::reply::Reply;
use crate::common::read::avoided::parse_avoided;
use crate::common::read::beads::{is_like_beads, parse_beads};
use crate::common::read::content::{Content, parse_content};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Failure, Fallible, Spelling, counted, restriction};
use crate::tui::input::actions::RestrictAction;
use crate::tui::input::question::Question;
use crate::tui::session::Session;
use crate::tui::wording::worded;

/// Handles a key or click that asks to change the restriction. The reply holds the new restriction,
/// a prompt for a value, or a message that says why the change is not possible.
pub fn act(action: RestrictAction, problem: &Problem, session: &Session) -> Reply {
    let current = session.restriction(problem);
    let weight = current.weight();
    let period = current.period();

    let changed = match action {
        RestrictAction::AskForWeight => {
            return Reply::Ask(
                Question::Weight(session.alphabet(problem.q()).map(|it| it.names()[0].clone())),
                weight.map_or(String::new(), |weight| weight.to_string()),
            );
        }
        RestrictAction::AskForContent => {
            let beads = current.content().unwrap_or_default();
            let answer = match session.alphabet(problem.q()) {
                Some(alphabet) => restriction::named_content(beads, alphabet),
                None => beads.iter().map(u64::to_string).collect::<Vec<_>>().join(","),
            };
            return Reply::Ask(Question::Content, answer);
        }
        RestrictAction::AskForAvoided => {
            let spelling = session.spelling(problem);
            let sample = written(&[vec![0, 0], vec![1, 0, 1]], &spelling);
            return Reply::Ask(Question::Avoided(sample), written(current.avoided(), &spelling));
        }
        RestrictAction::NextWeight { up: true } => current.with_content(None).with_weight(Some(
            weight.map_or(0, |weight| weight.saturating_add(1)).min(problem.n()),
        )),
        RestrictAction::NextWeight { up: false } => {
            current.with_content(None).with_weight(weight.and_then(|weight| weight.checked_sub(1)))
        }
        RestrictAction::PickWeight(picked) => {
            current.with_content(None).with_weight(Some(picked).filter(|_| weight != Some(picked)))
        }
        RestrictAction::PickPeriod(picked) => current
            .with_aperiodic(false)
            .with_period(Some(picked).filter(|_| period != Some(picked))),
        RestrictAction::ToggleAperiodic => {
            current.clone().with_period(None).with_aperiodic(!current.is_aperiodic())
        }
        RestrictAction::ToggleMirror => current.clone().with_mirror(!current.is_mirrored()),
        RestrictAction::ToggleUnlabelled => {
            current.clone().with_unlabelled(!current.is_unlabelled())
        }
        RestrictAction::ToggleReverseComplement => {
            current.clone().with_reverse_complement(!current.is_reverse_complemented())
        }
        RestrictAction::ToggleNoEqualNeighbours => {
            current.clone().with_no_equal_neighbours(!current.has_no_equal_neighbours())
        }
        RestrictAction::Lift => Restriction::default(),
    };
    match changed.check(&problem_for(&changed, problem)) {
        Ok(()) => Reply::Restrict(changed),
        Err(error) if action == RestrictAction::ToggleMirror => {
            Reply::Say(format!("{}. For ordinary bracelets, first press 0.", worded(error)))
        }
        Err(error) => Reply::Say(worded(error)),
    }
}

/// Handles the user's answer to a prompt for the weight, the content or the words to avoid. An
/// empty answer removes that requirement.
pub fn answer(
    question: &Question,
    answer: &str,
    problem: &Problem,
    session: &mut Session,
) -> Fallible<Reply> {
    let current = session.restriction(problem);
    let answer = Some(answer.trim()).filter(|answer| !answer.is_empty());
    if let Question::Avoided(_) = question {
        let text = answer.unwrap_or_default();
        let words = avoided_words(text, &session.spelling(problem));
        let is_colour = |&colour: &u16| u64::from(colour) < problem.q();
        let are_colours = words.as_ref().is_ok_and(|words| words.iter().flatten().all(is_colour));
        let has_letters = text.replace(" and ", ",").contains(char::is_alphabetic);
        if has_letters && !are_colours && session.alphabet(problem.q()).is_none() {
            return Err(unnamed_colours(problem.q()));
        }
        let changed = current.with_avoided(words?);
        changed.check(&problem_for(&changed, problem))?;
        return Ok(Reply::Restrict(changed));
    }
    if let Question::Weight(_) = question {
        let weight = answer.map(parse_integer).transpose()?;
        return Ok(Reply::Restrict(current.with_content(None).with_weight(weight)));
    }

    let Some(answer) = answer else { return Ok(Reply::Restrict(current.with_content(None))) };
    let known = session.alphabet(problem.q());
    let listed = listed_beads(answer, known);
    let is_listed = listed.is_some();
    let content = listed.map_or_else(|| parse_content(answer, known), Ok)?;
    let changed = current.with_weight(None).with_content(Some(content.beads.clone()));
    let n = changed.problem_of_content()?.map_or(0, |problem| problem.n());

    let beads = counted(n, "bead", "beads");
    let q = content.beads.len();
    let note = match content.alphabet {
        _ if is_listed => Some(format!("Read as a list of {beads}.")),
        None if is_like_beads(&content.beads) => Some(format!(
            "That is {beads} in {q} colours. To list {q} beads, use letters, as in AAABB."
        )),
        _ => None,
    };
    if let Some(alphabet) = content.alphabet {
        session.spell_with(Spelling::Alphabet(alphabet));
    }
    Ok(match note {
        Some(note) => Reply::RestrictAndSay(changed, note),
        None => Reply::Restrict(changed),
    })
}

/// Reads `text` as a list of the beads themselves, such as `AAABB` or `11122`, in the `known`
/// colours if it can. Returns `None` if it is no such list, or if it may give numbers of beads.
fn listed_beads(text: &str, known: Option<&Alphabet>) -> Option<Content> {
    let digits: Option<Vec<u64>> = text.chars().map(|c| c.to_digit(10).map(u64::from)).collect();
    let is_number =
        |run: &str| run.starts_with(char::is_numeric) || parse_content(run, None).is_ok();
    let mut runs = text.split([',', ' ', '[', '(', '-']).filter(|run| !run.is_empty());
    if runs.any(is_number) && !digits.is_some_and(|digits| is_like_beads(&digits)) {
        return None;
    }
    parse_beads(text, known).or_else(|_| parse_beads(text, None)).ok()
}

/// Returns the error for words to avoid that are in letters, while the colours have no names.
fn unnamed_colours(q: u64) -> Failure {
    Failure::input(
        format!("the colours have no names, only the numbers 0 to {}", q - 1),
        "name the colours first: press Esc twice, then e, and type names such as ACGT for q",
    )
}

/// Returns the parameters under which `restriction` can be asked, changing those `shown` as little
/// as possible. A content sets q and n, and any setting about colours sets category 0.
pub fn problem_for(restriction: &Restriction, shown: &Problem) -> Problem {
    let ordinary = || Problem::new(shown.q(), shown.n(), 1, Category::Plain).ok();
    let of_content = restriction.problem_of_content().ok().flatten();
    of_content.or_else(|| restriction.is_about_colours().then(ordinary)?).unwrap_or(shown.clone())
}

/// Parses a list of words to avoid, which are a comma or an `and` apart. Spaces part words too,
/// unless they part single beads, as in `red blue`.
fn avoided_words(text: &str, spelling: &Spelling) -> Fallible<Vec<Vec<u16>>> {
    let is_a_colour = spelling.alphabet().is_some_and(|names| names.colour_of("and").is_some());
    let text = if is_a_colour { text.into() } else { text.replace(" and ", ",") };
    let mut words = Vec::new();
    for part in text.split(',').filter(|part| !part.trim().is_empty()) {
        let runs = part.split_whitespace().map(|run| parse_avoided(run, spelling));
        let runs: Vec<Vec<u16>> = runs.collect::<Fallible<_>>()?;
        if runs.iter().all(|run| run.len() == 1) {
            words.push(spelling.in_written_order(&runs.concat()));
        } else {
            words.extend(runs);
        }
    }
    Ok(words)
}

/// Writes words to avoid as [`avoided_words`] reads them.
pub fn written(words: &[Vec<u16>], spelling: &Spelling) -> String {
    let text = |word: &Vec<u16>| {
        let beads = spelling.in_written_order(word).into_iter().map(|bead| bead.to_string());
        match spelling.alphabet() {
            Some(alphabet) => alphabet.text(word),
            None if word.iter().all(|&bead| bead < 10) => beads.collect(),
            // The last hyphen stops a lone colour such as 12 from being read as two digits.
            None => Vec::from_iter(beads).join("-") + if word.len() == 1 { "-" } else { "" },
        }
    };
    Vec::from_iter(words.iter().map(text)).join(", ")
}

#[cfg(test)]
mod tests {
    use necklaces::Notation;

    use super::*;

    #[test]
    fn the_suggested_words_to_avoid_are_read_back_unchanged() {
        let named = |names| Spelling::Alphabet(Alphabet::parse(names).unwrap());
        let spellings = [
            (4, named("ACGT")),
            (3, named("red,and,blue")),
            (13, Spelling::Alphabet(Alphabet::of_numbers(13).unwrap())),
            (13, Spelling::default()),
            (13, Spelling::Notation(Notation::DigitsLow)),
        ];
        let mut rng = fastrand::Rng::with_seed(32);
        for (q, spelling) in spellings.iter().cycle().take(500) {
            let word = |_| (0..rng.usize(1..5)).map(|_| rng.u16(..*q)).collect();
            let words: Vec<Vec<u16>> = (0..3).map(word).collect();
            assert_eq!(avoided_words(&written(&words, spelling), spelling).unwrap(), words);
        }
    }
}
