//! The wording of Burnside's table, which the `explain` command and the Step screen both show. The
//! table has a row for each kind of *move*: a symmetry that turns a word into another member of its
//! class. A row says how many words each such move *fixes*, which means leaves unchanged.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use necklaces::Problem;
use necklaces::count::{Factor, Formula, Motion, MoveKind, Recolouring, Summand};

use super::marks::unmarked;
use super::power;

/// Rotations of at most this order are named by listing how far each one turns the ring.
const HIGHEST_LISTED_ORDER: u64 = 12;
/// Rotations of a ring with more than this many beads are named by their order, which is shorter.
const LONGEST_LISTED_RING: u64 = 1000;
/// The most rotations that are listed in the name of their kind.
const MOST_LISTED_TURNS: usize = 4;
/// The sentences that define the symbols C, tr, H, P and Q, with formulas between dollar signs.
const DEFINITIONS: [&str; 5] = [
    "$C(g, k)$ counts the ways to choose $k$ of $g$ cycles.",
    "$tr(Mᵍ)$ counts the rings of $g$ beads that avoid the words; $M$ is the transition matrix of an automaton that looks for them.",
    "$H(s, p)$ counts the ways to colour $s$ beads on the axis and $p$ mirrored pairs so that the ring avoids the words.",
    "$P(g, m)$ counts the partitions of the beads into at most $q$ parts that a move fixes, if it has $g$ cycles of length $m$.",
    "$Q(s, p)$ counts the partitions into at most $q$ parts that a reflection fixes, if it has $s$ beads on its axis and $p$ mirrored pairs.",
];

/// Returns the number of constants by which a move may multiply a word. It is also the number of
/// multiples of a nonzero word that lie in that word's own class.
pub fn constants(problem: &Problem) -> u64 {
    problem.scalars().max(problem.order())
}

/// Names a kind of move, as in `rotation by 2 or 4` and `reflection through 2 beads`.
pub fn move_name(kind: &MoveKind, problem: &Problem) -> String {
    let motion = match kind.motion() {
        Motion::Rotation { order: 1 } => {
            return match kind.recolouring() {
                Recolouring::None => "identity".into(),
                Recolouring::Complement => "complement alone".into(),
                _ => "times c ≠ 1 alone".into(),
            };
        }
        Motion::Rotation { order } => {
            let noun = if problem.order() > 1 { "shift" } else { "rotation" };
            format!("{noun} {}", turns(kind.beads(), order))
        }
        Motion::Reflection { axis_beads: 0 } => "reflection through 2 gaps".into(),
        Motion::Reflection { axis_beads: 1 } => "reflection through 1 bead".into(),
        _ => "reflection through 2 beads".into(),
    };
    match (kind.recolouring(), kind.zero_cycles()) {
        (Recolouring::Complement, _) => format!("{motion}, complemented"),
        (Recolouring::Matching, 0) => format!("{motion}, matching c"),
        (Recolouring::Matching, negated) => format!("{motion}, {negated} negated"),
        (Recolouring::Mismatching, _) => format!("{motion}, other c"),
        _ => motion,
    }
}

/// Says which rotations of a ring of `beads` beads have this order, as in `by 2 or 4`. If that would
/// be long, says `of order 15` instead.
fn turns(beads: u64, order: u64) -> String {
    let listed = distances(beads, order).take(MOST_LISTED_TURNS + 1);
    let listed: Vec<String> = listed.map(|distance| distance.to_string()).collect();
    let are_many = order > HIGHEST_LISTED_ORDER || listed.len() > MOST_LISTED_TURNS;
    match &listed[..] {
        _ if are_many || beads > LONGEST_LISTED_RING => format!("of order {order}"),
        [others @ .., last] if !others.is_empty() => format!("by {} or {last}", others.join(", ")),
        _ => format!("by {}", listed.concat()),
    }
}

/// Returns how many places each rotation of this order turns a ring of `beads` beads, least first.
pub fn distances(beads: u64, order: u64) -> impl Iterator<Item = u64> {
    (1..order).filter(move |&k| num_integer::gcd(k, order) == 1).map(move |k| beads / order * k)
}

/// Describes the cycles in which a move permutes the places, as in `2 of length 1, 2 of length 2`.
pub fn cycles(kind: &MoveKind) -> String {
    let described = |(length, number)| format!("{number} of length {length}");
    kind.cycles().into_iter().map(described).collect::<Vec<_>>().join(", ")
}

/// Writes the formula for a number of fixed words, as in `2⁶ − 2³ − 2² + 2` and `2·3!/(1!·2!)`.
pub fn formula(formula: &Formula) -> String {
    abridged_formula(formula, usize::MAX)
}

/// Writes a formula as [`formula`] does, but with `…` for all that follows the first `most` terms
/// of the sum, or the first `most` factorials of a denominator.
pub fn abridged_formula(formula: &Formula, most: usize) -> String {
    let mut text = String::new();
    for summand in formula.summands().iter().take(most) {
        text += match (text.is_empty(), summand.coefficient() < 0) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        text += &unsigned_product(summand, most);
    }
    if let Some(next) = formula.summands().get(most) {
        text += if next.coefficient() < 0 { " − …" } else { " + …" };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// Writes one term of a formula, without its sign, and with at most `most` factorials in a
/// denominator.
fn unsigned_product(summand: &Summand, most: usize) -> String {
    let size = summand.coefficient().unsigned_abs();
    let coefficient = (size != 1 || summand.factors().is_empty()).then(|| size.to_string());
    let factors = summand.factors().iter().map(|each| factor(each, most));
    coefficient.into_iter().chain(factors).collect::<Vec<_>>().join("·")
}

/// Writes one factor of a formula, with at most `most` factorials in its denominator.
fn factor(factor: &Factor, most: usize) -> String {
    match *factor {
        Factor::Power { base, exponent, .. } => power(base, exponent),
        Factor::Choose { n, k, .. } => format!("C({n}, {k})"),
        Factor::Multinomial(ref parts) => {
            let mut below = Vec::from_iter(parts.iter().take(most).map(|part| format!("{part}!")));
            below.extend((parts.len() > most).then(|| "…".into()));
            let above: u64 = parts.iter().sum();
            match &below[..] {
                [only] => format!("{above}!/{only}"),
                _ => format!("{above}!/({})", below.join("·")),
            }
        }
        Factor::AvoidingRings { beads, .. } => format!("tr({})", power("M", beads)),
        Factor::AvoidingHalves { axis_beads, pairs, .. } => format!("H({axis_beads}, {pairs})"),
        Factor::Partitions { axis_beads: 0, cycles, length, .. } => {
            format!("P({cycles}, {length})")
        }
        Factor::Partitions { axis_beads, cycles, .. } => format!("Q({axis_beads}, {cycles})"),
        _ => "?".into(),
    }
}

/// Returns a sentence that defines each symbol in `formulas` that a student may not know, such as
/// the `H` of `H(2, 3)`. Each symbol is defined once.
pub fn legend<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Vec<&'static str> {
    static UNMARKED: LazyLock<Vec<String>> = LazyLock::new(|| DEFINITIONS.map(unmarked).into());
    needed_definitions(formulas).map(|index| UNMARKED[index].as_str()).collect()
}

/// Returns the sentences of [`legend`] for a page, with their symbols between dollar signs.
pub fn marked_legend<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Vec<&'static str> {
    needed_definitions(formulas).map(|index| DEFINITIONS[index]).collect()
}

/// Returns the index in [`DEFINITIONS`] of each symbol that occurs in `formulas`.
fn needed_definitions<'a>(
    formulas: impl IntoIterator<Item = &'a Formula>,
) -> impl Iterator<Item = usize> {
    let index = |factor: &Factor| match factor {
        Factor::Choose { .. } => Some(0),
        Factor::AvoidingRings { .. } => Some(1),
        Factor::AvoidingHalves { .. } => Some(2),
        Factor::Partitions { axis_beads: 0, .. } => Some(3),
        Factor::Partitions { .. } => Some(4),
        _ => None,
    };
    let summands = formulas.into_iter().flat_map(Formula::summands);
    BTreeSet::from_iter(summands.flat_map(Summand::factors).filter_map(index)).into_iter()
}
