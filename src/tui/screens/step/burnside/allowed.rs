//! The sentences that say which words count, where that is more than the question states. A
//! symmetry can forbid further runs of beads, allow further contents, or make words partitions.

use necklaces::{Problem, Restriction};

use crate::common::text::Spelling;
use crate::tui::dialogs::restricting::written;

/// A sentence lists runs of beads only if they take at most this many characters.
const LONGEST_LIST: usize = 24;
/// The definition of a partition.
pub const PARTITION: &str = "A partition groups the places by colour, without naming the colours.";

/// Returns the sentences on how the question's symmetries widen its conditions.
pub fn widenings(problem: &Problem, restriction: &Restriction, spelling: &Spelling) -> Vec<String> {
    let contents = further_contents(restriction, problem.q());
    further_runs(restriction, problem.q(), spelling).into_iter().chain(contents).collect()
}

/// Says which runs are forbidden only because a symmetry turns them into words to avoid. Returns
/// `None` if there are none.
fn further_runs(restriction: &Restriction, q: u64, spelling: &Spelling) -> Option<String> {
    let avoided = restriction.avoided();
    let mirrors = restriction.is_mirrored();
    let complements = restriction.is_reverse_complemented();
    let relabels = restriction.is_unlabelled();
    let partner = |&colour: &u16| restriction.partner(colour.into(), q) as u16;
    let next = |&colour: &u16| ((u64::from(colour) + 1) % q) as u16;
    // Swapping two colours, and stepping every colour on, between them make every relabelling.
    let swapped = |&colour: &u16| if colour < 2 { 1 - colour } else { colour };

    let mut further: Vec<Vec<u16>> = Vec::new();
    let mut causes = Vec::new();
    for word in avoided {
        let back = || word.iter().rev();
        let images: [(bool, &str, Vec<u16>); 5] = [
            (mirrors, "mirror images", back().copied().collect()),
            (complements, "reverse complements", back().map(partner).collect()),
            (mirrors && complements, "complements", word.iter().map(partner).collect()),
            (relabels, "relabellings", word.iter().map(next).collect()),
            (relabels, "relabellings", word.iter().map(swapped).collect()),
        ];
        for (applies, cause, image) in images {
            if applies && !avoided.contains(&image) && !further.contains(&image) {
                further.push(image);
                causes.extend((!causes.contains(&cause)).then_some(cause));
            }
        }
    }

    let causes = match &causes[..] {
        [] => return None,
        [only] => only.to_string(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    };
    let is_whole = !relabels || q == 2 && !mirrors && !complements;
    let is_short = |list: &String| list.chars().count() <= LONGEST_LIST;
    let all = Some(written(&further, spelling)).filter(|list| is_whole && is_short(list));
    let first = Some(written(&further[..1], spelling)).filter(is_short);
    let list = all.map(|all| format!(": {all}")).or(first.map(|run| format!(", such as {run}")));
    Some(format!("Forbidden runs include their {causes}{}.", list.unwrap_or_default()))
}

/// Says that a word counts if a recolouring of it has the content or weight. Returns `None` if that
/// lets in no further word.
fn further_contents(restriction: &Restriction, q: u64) -> Option<String> {
    let partner = |colour: usize| restriction.partner(colour as u64, q) as usize;
    let (condition, is_own_complement) = match (restriction.content(), restriction.weight()) {
        (Some(content), _) => (
            "content",
            (0..content.len()).all(|colour| content[colour] == content[partner(colour)]),
        ),
        (_, Some(_)) => ("weight", partner(0) == 0),
        _ => return None,
    };
    if restriction.is_unlabelled() {
        return Some(format!(
            "A partition counts if some naming of its colours has the {condition}."
        ));
    }
    (restriction.is_reverse_complemented() && !is_own_complement)
        .then(|| format!("A word also counts if its complement has the {condition}."))
}
