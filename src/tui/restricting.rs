//! Changing the restriction that the Classes and Table screens share.

use necklaces::{Problem, Restriction, parse_integer};

use super::actions::RestrictAction;
use super::reply::{Question, Reply, worded};
use crate::present::{Outcome, restriction};

/// The conditions that have a meaning for a problem. The others come back when they have one again.
pub fn fitted(asked: &Restriction, problem: &Problem) -> Restriction {
    let content = Restriction::default().with_content(asked.content().map(Vec::from));
    let content = content.content().filter(|_| content.check(problem).is_ok()).map(Vec::from);
    let period = asked.period().filter(|&period| problem.n().is_multiple_of(period));
    asked
        .clone()
        .with_content(content)
        .with_period(period)
        .with_mirror(asked.is_mirrored() && problem.order() <= 2)
}

pub fn act(action: RestrictAction, asked: &Restriction, problem: &Problem) -> Reply {
    let now = fitted(asked, problem);
    let (weight, period) = (now.weight(), now.period());
    let changed = match action {
        RestrictAction::AskForWeight => {
            return Reply::Ask(
                Question::Weight,
                weight.map_or(String::new(), |weight| weight.to_string()),
            );
        }
        RestrictAction::AskForContent => {
            let beads: Vec<String> =
                now.content().unwrap_or_default().iter().map(u64::to_string).collect();
            return Reply::Ask(Question::Content, beads.join(","));
        }
        RestrictAction::NextWeight { up: true } => now.with_content(None).with_weight(Some(
            weight.map_or(0, |weight| weight.saturating_add(1)).min(problem.n()),
        )),
        RestrictAction::NextWeight { up: false } => {
            now.with_content(None).with_weight(weight.and_then(|weight| weight.checked_sub(1)))
        }
        RestrictAction::PickWeight(picked) => {
            now.with_content(None).with_weight(Some(picked).filter(|_| weight != Some(picked)))
        }
        RestrictAction::PickPeriod(picked) => {
            now.with_aperiodic(false).with_period(Some(picked).filter(|_| period != Some(picked)))
        }
        RestrictAction::ToggleAperiodic => {
            now.clone().with_period(None).with_aperiodic(!now.is_aperiodic())
        }
        RestrictAction::ToggleMirror => now.clone().with_mirror(!now.is_mirrored()),
        RestrictAction::Lift => Restriction::default(),
    };
    changed
        .check(problem)
        .map_or_else(|error| Reply::Say(worded(error)), |()| Reply::Restrict(changed))
}

/// Takes the answer to [`Question::Weight`] or [`Question::Content`]. An empty one lifts it.
pub fn answer(
    question: &Question,
    answer: &str,
    asked: &Restriction,
    problem: &Problem,
) -> Outcome<Reply> {
    let (now, answer) =
        (fitted(asked, problem), Some(answer.trim()).filter(|answer| !answer.is_empty()));
    let changed = match question {
        Question::Weight => {
            now.with_content(None).with_weight(answer.map(parse_integer).transpose()?)
        }
        _ => now.with_weight(None).with_content(answer.map(restriction::content).transpose()?),
    };
    changed.problem_of_content()?;
    Ok(Reply::Restrict(changed))
}
