//! Handles the keys and prompts that change the restriction. The restriction is a filter on the
//! classes (necklaces) that are counted and listed, such as "only weight 3". It can also fix the
//! content, which is the number of beads of each colour.

use necklaces::{Category, Problem, Restriction, parse_integer};

use super::reply::Reply;
use crate::common::read::content::parse_content;
use crate::common::text::{Fallible, Spelling, restriction};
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
                Question::Weight,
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
        RestrictAction::Lift => Restriction::default(),
    };
    match changed.check(problem) {
        Ok(()) => Reply::Restrict(changed),
        Err(error) if action == RestrictAction::ToggleMirror => Reply::Say(format!(
            "{}. For ordinary bracelets, first give the beads with n.",
            worded(error)
        )),
        Err(error) => Reply::Say(worded(error)),
    }
}

/// Handles the user's answer to a prompt for the required weight or content. An empty answer
/// removes that requirement.
pub fn answer(
    question: &Question,
    answer: &str,
    problem: &Problem,
    session: &mut Session,
) -> Fallible<Reply> {
    let current = session.restriction(problem);
    let answer = Some(answer.trim()).filter(|answer| !answer.is_empty());
    if *question == Question::Weight {
        let weight = answer.map(parse_integer).transpose()?;
        return Ok(Reply::Restrict(current.with_content(None).with_weight(weight)));
    }

    let Some(answer) = answer else { return Ok(Reply::Restrict(current.with_content(None))) };
    let content = parse_content(answer, session.alphabet(problem.q()))?;
    let changed = current.with_weight(None).with_content(Some(content.beads));
    changed.problem_of_content()?;
    if let Some(alphabet) = content.alphabet {
        session.spell_with(Spelling::Alphabet(alphabet));
    }
    Ok(Reply::Restrict(changed))
}

/// Describes the restriction on a problem's classes, as in `3 red, 2 blue, bracelets`. The text is
/// empty if there is no restriction.
pub fn described(problem: &Problem, session: &Session) -> String {
    let restriction = session.restriction(problem);
    let named = restriction.content().zip(session.alphabet(problem.q()));
    let named = named.map(|(content, alphabet)| restriction::named_content(content, alphabet));

    let are_bracelets = restriction.is_mirrored() && problem.category() == Category::Plain;
    let mut others = restriction.clone().with_mirror(restriction.is_mirrored() && !are_bracelets);
    if named.is_some() {
        others = others.with_content(None);
    }
    let others = Some(others.to_string()).filter(|others| !others.is_empty());

    let parts = [named, others, are_bracelets.then(|| "bracelets".into())];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
