//! The layout around formulas in a paper, turned into spaces and commas of the same width.

/// These part two formulas, unless a sign beside them shows that one formula goes on.
const BREAKS: [&str; 7] =
    [r"\text{ and }", r"\text{and}", " and ", r"\qquad", r"\quad", r"\\", "&"];
const BLANKS: [&str; 12] = [
    r"\nonumber",
    r"\displaystyle",
    r"\hline",
    r"\langle",
    r"\rangle",
    r"\(",
    r"\)",
    r"\[",
    r"\]",
    r"\,",
    r"\;",
    "`",
];

pub fn without_markup(text: &str) -> String {
    let mut text = text.to_owned();
    if text.contains(['\\', '&', '`']) || text.contains(" and ") {
        text = without_environments(&text);
        for mark in BREAKS {
            let (mut parts, mut done) = (text.split(mark), String::new());
            done.extend(parts.next());
            for after in parts {
                let is_sign = |c: char| "+-−=*".contains(c);
                let is_filler = |c: char| c.is_whitespace() || "&$".contains(c);
                let goes_on = done.trim_end_matches(is_filler).ends_with(is_sign)
                    || after.trim_start_matches(is_filler).starts_with(['+', '=', '*'])
                    || mark != "&" && after.trim_start_matches(is_filler).starts_with("- ");
                done.extend([if goes_on { " " } else { "," }, &" ".repeat(mark.len() - 1), after]);
            }
            text = done;
        }
        // A thin space between two factors is a product.
        let thin: Vec<usize> = text.match_indices(r"\,").map(|(at, _)| at).collect();
        for at in thin {
            let is_factor = |c: char| c.is_alphanumeric() || ")}".contains(c);
            if text[..at].ends_with(is_factor)
                && text[at + 2..].starts_with(|c: char| c.is_alphabetic() || c == '(')
            {
                text.replace_range(at..at + 2, " *");
            }
        }
        for mark in BLANKS {
            text = text.replace(mark, &" ".repeat(mark.len()));
        }
    }
    // The full stop of a sentence.
    let end = text.trim_end_matches(|c: char| c.is_whitespace() || c == '$').len();
    if text[..end].ends_with('.') && !text[..end].ends_with("..") {
        text.replace_range(end - 1..end, " ");
    }
    text
}

/// Blanks `\begin{array}{cc}`, `\end{array}` and their like.
pub fn without_environments(text: &str) -> String {
    let mut done = String::new();
    let mut rest = text;
    while let Some(start) = [r"\begin{", r"\end{"].iter().filter_map(|mark| rest.find(mark)).min()
        && let Some(length) = rest[start..].find('}')
    {
        let mut end = start + length + 1;
        if rest[start..end].starts_with(r"\begin") && rest[end..].starts_with('{') {
            end += rest[end..].find('}').map_or(0, |length| length + 1);
        }
        done.extend([&rest[..start], &" ".repeat(rest[start..end].chars().count())]);
        rest = &rest[end..];
    }
    done + rest
}
