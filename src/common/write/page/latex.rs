//! Converts a document's text to ASCII LaTeX. The input is Unicode, with formulas between dollar
//! signs. It may contain *literals*: marked pieces of the user's own text, such as colour names,
//! which must appear exactly as typed.

use super::gap::with_lines;
use super::stacked::with_stacks;
use crate::common::text::marks::{BREAK, breakable, map_parts, replace_punctuation};
use crate::common::text::{SUBSCRIPTS, SUPERSCRIPTS, lookalike};

/// If the user's own text goes on for more than this many characters without a space, LaTeX is
/// allowed to break the line there.
const LONGEST_LITERAL: usize = 20;

/// The preamble of every LaTeX document. It makes lines about 500 points wide, on both A4 and
/// letter paper.
pub const PREAMBLE: &str = r"\documentclass{article}
\usepackage[hmargin=1.7cm, top=1.3cm, bottom=1.8cm]{geometry}
\usepackage{amsmath, array, longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\setlength{\LTpre}{4pt}
\setlength{\LTpost}{0pt}
\setlength{\extrarowheight}{1pt}
\makeatletter
\renewcommand{\subsection}{\@startsection{subsection}{2}{0pt}{-5pt}{1pt}{\large\bfseries}}
\makeatother";

/// Converts marked-up text to ASCII LaTeX. Text between dollar signs is set as mathematics, and
/// literals (the user's own text) in typewriter type.
pub fn latex(text: &str) -> String {
    // In the typewriter font, `\symbol` with a character's ASCII code gives that character.
    let coded = |c: char| format!("\\symbol{{{}}}", u32::from(c));
    let literal = |users: &str| {
        let spelled = replace_punctuation(&breakable(users, LONGEST_LITERAL), coded);
        format!("\\texttt{{{}}}", spelled.replace(BREAK, &escaped(BREAK)))
    };
    map_parts(text, own_latex, literal)
}

/// Converts the program's own text, which has formulas but no literals, to LaTeX.
fn own_latex(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part
            .chars()
            .map(|c| symbol(c).map_or_else(|| escaped(c), |name| format!("${name}$")))
            .collect(),
        _ => format!("${}$", formula(part)),
    };
    let converted = text.split('$').enumerate().map(part).collect::<String>().replace("$$", "");
    // A quotation mark that opens before a literal is a backtick in LaTeX.
    with_lines(&pattern!(r"([ (])'$").replace(&converted, "$1`"))
}

/// Returns the LaTeX for a character that [`symbol`] does not translate, escaping the character if
/// necessary.
fn escaped(c: char) -> String {
    match c {
        '%' | '&' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '^' => "\\^{}".into(),
        '–' => "--".into(),
        'ⁿ' => "^n".into(),
        'ᵍ' => "^g".into(),
        BREAK => "\\allowbreak{}".into(),
        _ => c.into(),
    }
}

/// Returns the math-mode LaTeX for `c`, or `None` if `c` is not a symbol that needs math mode.
fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        'λ' => "\\lambda ",
        'µ' => "\\mu ",
        '·' => "\\cdot ",
        '×' => "\\times ",
        '…' => "\\ldots ",
        '≠' => "\\neq ",
        '≤' => "\\leq ",
        '≥' => "\\geq ",
        '≈' => "\\approx ",
        '−' => "-",
        '>' => ">",
        '*' => "^*",
        '|' => "\\mid ",
        _ => return None,
    })
}

/// The kind of a character in a formula. Adjacent characters of the same kind are converted
/// together, so that `²⁰` becomes `^{20}`.
#[derive(Clone, Copy, PartialEq)]
enum CharacterKind {
    Letters,
    Superscript,
    Subscript,
    Other,
}

/// Converts a Unicode formula, without its dollar signs, to math-mode LaTeX.
pub(super) fn formula(text: &str) -> String {
    with_stacks(text, flat_formula)
}

/// Converts part of a formula to math-mode LaTeX, with no fractions or binomial coefficients.
fn flat_formula(text: &str) -> String {
    let kind = |c: &char| match c {
        _ if c.is_ascii_alphabetic() => CharacterKind::Letters,
        _ if SUPERSCRIPTS.contains(c) => CharacterKind::Superscript,
        _ if SUBSCRIPTS.contains(c) => CharacterKind::Subscript,
        _ => CharacterKind::Other,
    };
    let spell = |chars: &[char]| {
        let plain: String = chars.iter().map(|&c| lookalike(c)).collect();
        match kind(&chars[0]) {
            CharacterKind::Letters if plain == "digits" => format!("\\ \\mathrm{{{plain}}}"),
            CharacterKind::Letters if chars.len() > 1 => format!("\\mathrm{{{plain}}}"),
            CharacterKind::Superscript => format!("^{{{plain}}}"),
            CharacterKind::Subscript => format!("_{{{plain}}}"),
            _ => {
                chars.iter().map(|&c| symbol(c).map_or_else(|| escaped(c), String::from)).collect()
            }
        }
    };

    let chars: Vec<char> = text.chars().collect();
    let spelled: String = chars.chunk_by(|a, b| kind(a) == kind(b)).map(spell).collect();
    // Math mode ignores the space before the length of an abbreviated number.
    pattern!(r" \([\d,]+ \\ \\mathrm\{digits")
        .replace_all(&spelled, r"\$0")
        .replace("-\\mathrm{exp}", "\\text{-exp}")
        .replace(',', "{,}")
        .replace("{,} ", ",\\allowbreak ")
}
