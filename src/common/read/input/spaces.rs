//! Handles *special spaces*, which are the spaces outside ASCII, such as no-break and thin spaces.
//! They usually separate entries as a plain space does, but may also group the digits of one
//! number, as in `1 000`.

/// The number of digits in each group of a long number, after the first group.
const GROUP_DIGITS: usize = 3;

fn is_special(c: char) -> bool {
    !c.is_ascii() && c.is_whitespace()
}

/// Replaces each special space with a plain one. Every character stays in its column.
pub fn make_plain(text: &mut String) {
    if !text.is_ascii() {
        *text = text.replace(is_special, " ");
    }
}

/// Returns each pair of numbers that could be two groups of one number's digits, because a single
/// special space joins them and the second has three digits.
pub fn digit_groups(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let text = if text.is_ascii() { "" } else { text };
    text.match_indices(is_special).filter_map(move |(at, space)| {
        let start = text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let before = &text[start..at];
        let rest = &text[at + space.len()..];
        let after = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        let may_lead = before != "0" && (1..=GROUP_DIGITS).contains(&before.len());
        (may_lead && after.len() == GROUP_DIGITS).then_some((before, after))
    })
}

/// Returns the first of a table row's [`digit_groups`] that cannot safely be read as two cells. It
/// is safe only if the row has no other kind of separator, and the second number has no leading 0.
pub fn doubtful_group(row: &str) -> Option<(&str, &str)> {
    let mut groups = digit_groups(row).peekable();
    groups.peek()?;
    let mut separators = row.trim().chars().filter(|&c| c.is_whitespace() || ",;|&".contains(c));
    let first = separators.next();
    let is_mixed = separators.any(|other| Some(other) != first);
    groups.find(|(_, after)| is_mixed || after.starts_with('0'))
}
