//! The captions on a sheet of necklaces that are drawn as rings of beads.

use necklaces::classes::Class;
use necklaces::count::Summary;
use necklaces::{Problem, Restriction};

use crate::common::text::marks::{literal, unmarked};
use crate::common::text::{Spelling, counted, fitted, heading, restriction};

/// The number of characters after which a title continues on a new line.
const TITLE_CHARACTERS: usize = 95;
/// The number of characters that the size of a class may take before it is rounded.
const SIZE_CHARACTERS: usize = 13;

/// Returns the lines of the title of a sheet with this many classes, which says what they are.
pub(super) fn title(
    problem: &Problem,
    restriction: &Restriction,
    spelling: &Spelling,
    classes: usize,
) -> Vec<String> {
    let classes = counted(classes, "class", "classes");
    if !restriction.is_about_colours() {
        return vec![format!(
            "{classes}: {}{}",
            heading(problem),
            restriction::suffix(restriction)
        )];
    }

    let noun = restriction::classes_noun(restriction, problem);
    let size = restriction::beads_and_colours(restriction, problem);
    let written = restriction::as_written(restriction, spelling);
    let mut lines = Vec::new();
    let mut line = format!("{classes}: {noun} of {size}");
    for phrase in restriction::phrases(&written, problem, spelling.alphabet(), literal) {
        let longer = format!("{line}, {phrase}");
        if unmarked(&longer).chars().count() <= TITLE_CHARACTERS {
            line = longer;
        } else {
            lines.push(std::mem::replace(&mut line, phrase) + ",");
        }
    }
    lines.push(line);
    lines
}

/// Formats the size of a class, as in `4 words`. A huge size is rounded, and marked as a formula.
pub(super) fn size(class: &Class) -> String {
    match fitted(&Summary::from(&class.exact_size()), SIZE_CHARACTERS).strip_prefix('≈') {
        Some(rounded) => format!("${rounded}$ words"),
        None => counted(class.exact_size(), "word", "words"),
    }
}
