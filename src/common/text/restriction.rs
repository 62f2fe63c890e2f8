//! Checks and describes a *restriction*: a set of conditions, such as a fixed weight, that selects
//! some of the necklaces. A *problem* gives the necklaces' parameters, such as q, the length n and
//! λ.

use necklaces::{Category, Problem, Restriction};
use serde_json::{Value, json};

use super::alphabet::Alphabet;
use super::marks::literal;
use super::output::integer;
use super::partners::base_partners;
use super::{Failure, Fallible, Spelling, commas, counted};

/// The number of colours that one decimal digit can name.
pub const ONE_DIGIT_COLOURS: u64 = 10;

/// Fails if the restriction makes no sense for the problem, or asks for a weight above n.
/// [`Restriction::check`] allows such a weight, because a table over many n just shows a count of 0
/// for it.
pub fn check(restriction: &Restriction, problem: &Problem) -> Fallible {
    restriction.check(problem)?;
    match restriction.weight().filter(|&weight| weight > problem.n()) {
        Some(weight) => Err(Failure::input(
            format!("no word of length {} has weight {weight}", problem.n()),
            "use a weight from 0 to n",
        )),
        None => Ok(()),
    }
}

/// Returns a copy of `asked` without the settings that do not suit `problem`, such as a period that
/// does not divide n, or a word to avoid that has too high a colour. The caller keeps `asked`, so a
/// dropped setting applies again if the problem changes to suit it.
pub fn applicable(asked: &Restriction, problem: &Problem) -> Restriction {
    let is_ordinary = problem.category() == Category::Plain;
    let content = Restriction::default().with_content(asked.content().map(Vec::from));
    let content = content.content().filter(|_| content.check(problem).is_ok()).map(Vec::from);
    let period = asked.period().filter(|&period| problem.n().is_multiple_of(period));
    let avoided = if is_ordinary { possible_avoided(asked, problem.q()) } else { Vec::new() };
    asked
        .clone()
        .with_content(content)
        .with_period(period)
        .with_mirror(asked.is_mirrored() && problem.order() <= 2)
        .with_unlabelled(asked.is_unlabelled() && is_ordinary)
        .with_reverse_complement(asked.is_reverse_complemented() && is_ordinary)
        .with_no_equal_neighbours(asked.has_no_equal_neighbours() && is_ordinary)
        .with_avoided(avoided)
}

/// Returns the restriction's words to avoid, without those that cannot occur in q colours.
pub fn possible_avoided(restriction: &Restriction, q: u64) -> Vec<Vec<u16>> {
    let can_occur = |word: &&Vec<u16>| word.iter().all(|&colour| u64::from(colour) < q);
    restriction.avoided().iter().filter(can_occur).cloned().collect()
}

/// Returns a copy of the restriction for describing to the user, with its words to avoid in the
/// direction in which `spelling` writes words. The copy must not be used for counting.
pub fn as_written(restriction: &Restriction, spelling: &Spelling) -> Restriction {
    let avoided = restriction.avoided().iter().map(|word| spelling.in_written_order(word));
    restriction.clone().with_avoided(avoided.collect())
}

/// Whether the restriction's symmetries change colours, so that the members of one class can have
/// different weights.
pub fn recolours(restriction: &Restriction) -> bool {
    restriction.is_unlabelled() || restriction.is_reverse_complemented()
}

/// Returns the settings of `asked` that [`applicable`] leaves out for `problem`.
pub fn unsuited(asked: &Restriction, problem: &Problem) -> Restriction {
    let kept = applicable(asked, problem);
    let avoided = asked.avoided().iter().filter(|word| !kept.avoided().contains(word));
    Restriction::default()
        .with_content(asked.content().filter(|_| kept.content().is_none()).map(Vec::from))
        .with_period(asked.period().filter(|_| kept.period().is_none()))
        .with_mirror(asked.is_mirrored() != kept.is_mirrored())
        .with_unlabelled(asked.is_unlabelled() != kept.is_unlabelled())
        .with_reverse_complement(asked.is_reverse_complemented() != kept.is_reverse_complemented())
        .with_no_equal_neighbours(asked.has_no_equal_neighbours() != kept.has_no_equal_neighbours())
        .with_avoided(avoided.cloned().collect())
}

/// Returns the restriction with its reverse complement pairing bases by name, if the colours' names
/// are bases of DNA or RNA. Otherwise colour c pairs with q − 1 − c.
pub fn paired(restriction: Restriction, alphabet: Option<&Alphabet>) -> Restriction {
    restriction.with_partners(alphabet.and_then(base_partners))
}

/// Returns a JSON object with a key for each condition that is set, such as `{"weight": 3}`.
pub fn keys(restriction: &Restriction) -> Value {
    let content = |content: &[u64]| content.iter().copied().map(integer).collect::<Value>();
    let conditions = [
        ("weight", restriction.weight().map(integer)),
        ("content", restriction.content().map(content)),
        ("aperiodic", restriction.is_aperiodic().then_some(json!(true))),
        ("period", restriction.period().map(integer)),
        ("no_equal_neighbours", restriction.has_no_equal_neighbours().then_some(json!(true))),
        ("avoid", (!restriction.avoided().is_empty()).then(|| json!(restriction.avoided()))),
        ("mirror", restriction.is_mirrored().then_some(json!(true))),
        ("reverse_complement", restriction.is_reverse_complemented().then_some(json!(true))),
        ("unlabelled", restriction.is_unlabelled().then_some(json!(true))),
    ];
    conditions.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

/// Describes a restriction for the end of a caption, as in `, weight 3, mirror`. Returns an empty
/// string if no condition is set.
pub fn suffix(restriction: &Restriction) -> String {
    if restriction.is_none() { String::new() } else { format!(", {restriction}") }
}

/// Names the classes under a restriction's symmetries, in the plural, as in `unlabelled bracelets`.
/// Outside category 0 they are just `classes`.
pub fn classes_noun(restriction: &Restriction, problem: &Problem) -> String {
    let noun = match (problem.category(), restriction.is_mirrored()) {
        (Category::Plain, true) => "bracelets",
        (Category::Plain, false) => "necklaces",
        _ => "classes",
    };
    let unlabelled = if restriction.is_unlabelled() { "unlabelled " } else { "" };
    format!("{unlabelled}{noun}")
}

/// Describes the size of the necklaces, as in `6 beads in 2 colours`.
pub fn beads_and_colours(restriction: &Restriction, problem: &Problem) -> String {
    let at_most = if restriction.is_unlabelled() { "at most " } else { "" };
    let colours = if has_one_colour(restriction) { 1 } else { problem.q() };
    let colours = counted(colours, "colour", "colours");
    format!("{} in {at_most}{colours}", counted(problem.n(), "bead", "beads"))
}

/// Whether the restriction's content gives all the beads the same colour.
fn has_one_colour(restriction: &Restriction) -> bool {
    restriction
        .content()
        .is_some_and(|content| content.iter().filter(|&&beads| beads > 0).count() == 1)
}

/// Describes, one phrase at a time, whatever [`classes_noun`] leaves unsaid about a restriction, as
/// in `3 red, 2 blue` and `avoiding GG`. Colours are given their names from `alphabet`, and each
/// such name or word is passed through `users_text`, so that a document can mark it as a literal.
pub fn phrases(
    restriction: &Restriction,
    problem: &Problem,
    alphabet: Option<&Alphabet>,
    users_text: impl Fn(&str) -> String,
) -> Vec<String> {
    let is_mirror_unsaid = restriction.is_mirrored() && problem.category() != Category::Plain;
    let mut phrases = conditions(restriction, problem.q(), alphabet, users_text);
    phrases.extend(is_mirror_unsaid.then(|| "up to reversal".into()));
    phrases
        .extend(restriction.is_reverse_complemented().then(|| "up to reverse complement".into()));
    phrases
}

/// Describes a restriction for the end of a caption, as [`suffix`] does, but with its colours and
/// words as `spelling` writes them among q colours. The user's names are marked as literals.
pub fn spelled_suffix(restriction: &Restriction, q: u64, spelling: &Spelling) -> String {
    let symmetries = Restriction::default()
        .with_mirror(restriction.is_mirrored())
        .with_reverse_complement(restriction.is_reverse_complemented())
        .with_unlabelled(restriction.is_unlabelled());
    let conditions =
        conditions(&as_written(restriction, spelling), q, spelling.alphabet(), literal);
    String::from_iter(conditions.iter().map(|phrase| format!(", {phrase}"))) + &suffix(&symmetries)
}

/// Returns those of the [`phrases`] that say which necklaces count.
fn conditions(
    restriction: &Restriction,
    q: u64,
    alphabet: Option<&Alphabet>,
    users_text: impl Fn(&str) -> String,
) -> Vec<String> {
    let content = restriction.content().map(|content| match alphabet {
        Some(alphabet) => {
            // An alphabet has two colours even if the user named only one.
            let is_said = |&(&beads, _): &(&u64, _)| beads > 0 || !has_one_colour(restriction);
            let said = content.iter().zip(alphabet.names()).filter(is_said);
            Vec::from_iter(said.map(|(beads, own)| format!("{beads} {}", users_text(own))))
                .join(", ")
        }
        None => Restriction::default().with_content(Some(content.into())).to_string(),
    });
    let weight = restriction.weight().map(|weight| match alphabet.map(Alphabet::names) {
        Some([_, other]) => {
            format!("{} of {}", counted(weight, "bead", "beads"), users_text(other))
        }
        Some([zero, ..]) => {
            format!("{} other than {}", counted(weight, "bead", "beads"), users_text(zero))
        }
        _ => format!("weight {}", commas(weight)),
    });
    let avoided = (!restriction.avoided().is_empty()).then(|| {
        let text = |word: &Vec<u16>| run_text(word, q, alphabet, &users_text);
        format!("avoiding {}", Vec::from_iter(restriction.avoided().iter().map(text)).join(" and "))
    });
    let phrases = [
        content,
        weight,
        restriction.is_aperiodic().then(|| "aperiodic".into()),
        restriction.period().map(|period| format!("period {}", commas(period))),
        restriction.has_no_equal_neighbours().then(|| "no equal neighbours".into()),
        avoided,
    ];
    phrases.into_iter().flatten().collect()
}

/// Writes a run of beads for a sentence: in the names of `alphabet`, which are passed through
/// `users_text`, or else as numbers. Among over 10 colours those are written `1-0` and `colour 10`.
pub fn run_text(
    beads: &[impl Into<u64> + Copy],
    q: u64,
    alphabet: Option<&Alphabet>,
    users_text: impl Fn(&str) -> String,
) -> String {
    let colours = Vec::from_iter(beads.iter().map(|&colour| colour.into()));
    let are_digits = colours.iter().all(|&colour| colour < ONE_DIGIT_COLOURS);
    let separator = if are_digits && q <= ONE_DIGIT_COLOURS { "" } else { "-" };
    match (alphabet, &colours[..]) {
        (Some(alphabet), _) => {
            let beads = Vec::from_iter(colours.iter().map(|&colour| colour as u16));
            set_off(&alphabet.text(&beads), users_text)
        }
        (None, [lone]) if !are_digits => format!("colour {lone}"),
        (None, _) => Vec::from_iter(colours.iter().map(u64::to_string)).join(separator),
    }
}

/// Passes a user's name or word through `users_text`, and puts it in quotes if it has punctuation
/// that could be taken for the sentence's own. A hyphen between letters needs no quotes.
pub fn set_off(text: &str, users_text: impl Fn(&str) -> String) -> String {
    let is_plain =
        |part: &str| !part.is_empty() && !part.contains(|c: char| c.is_ascii_punctuation());
    if text.split('-').all(is_plain) { users_text(text) } else { format!("'{}'", users_text(text)) }
}

/// Returns each pair of colours that the reverse complement swaps, by name or else by number. A
/// colour that is its own partner makes a pair with itself.
pub fn partner_names(
    restriction: &Restriction,
    q: u64,
    alphabet: Option<&Alphabet>,
) -> impl Iterator<Item = (String, String)> {
    let name = move |colour: u64| {
        alphabet.map_or_else(|| colour.to_string(), |it| it.names()[colour as usize].clone())
    };
    (0..q).filter_map(move |colour| {
        let partner = restriction.partner(colour, q);
        (colour <= partner).then(|| (name(colour), name(partner)))
    })
}

/// Lists the pairs of colours that the reverse complement swaps, as in `A–T, C–G`. A long list is
/// cut short, and ends in an ellipsis.
pub fn pairs(restriction: &Restriction, q: u64, alphabet: Option<&Alphabet>) -> String {
    /// The most pairs that are listed.
    const MOST_PAIRS: usize = 3;
    let pairs = partner_names(restriction, q, alphabet).take(MOST_PAIRS + 1);
    let mut pairs = Vec::from_iter(pairs.map(|(name, partner)| format!("{name}–{partner}")));
    pairs.iter_mut().skip(MOST_PAIRS).for_each(|pair| *pair = "…".into());
    pairs.join(", ")
}

/// Describes how often each symbol occurs in a word, using the symbols' names, as in
/// `3 red, 2 blue`. `content` has the number for each symbol.
pub fn named_content(content: &[u64], alphabet: &Alphabet) -> String {
    let named = |(beads, name): (&u64, &String)| format!("{beads} {name}");
    content.iter().zip(alphabet.names()).map(named).collect::<Vec<_>>().join(", ")
}
