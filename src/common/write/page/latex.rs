//! A page's text in LaTeX's ASCII.

use crate::common::text::marks::{BREAK, breakable, respelled, with_punctuation};
use crate::common::text::{SUBSCRIPTS, SUPERSCRIPTS, lookalike};

/// A line may be broken within a user's text after so many characters.
const LONGEST_LITERAL: usize = 20;

/// The start of a LaTeX document. Its lines are 500 points wide, or nearly, on A4 and on letter paper.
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

/// Text with formulas between dollar signs, in LaTeX's ASCII.
pub fn latex(text: &str) -> String {
    // The typewriter font has every ASCII character at its own code.
    let coded = |c: char| format!("\\symbol{{{}}}", u32::from(c));
    let literal = |users: &str| {
        let spelled = with_punctuation(&breakable(users, LONGEST_LITERAL), coded);
        format!("\\texttt{{{}}}", spelled.replace(BREAK, &escaped(BREAK)))
    };
    respelled(text, own_latex, literal)
}

fn own_latex(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part
            .chars()
            .map(|c| symbol(c).map_or_else(|| escaped(c), |name| format!("${name}$")))
            .collect(),
        _ => format!("${}$", formula(part)),
    };
    text.split('$').enumerate().map(part).collect::<String>().replace("$$", "")
}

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
        '−' => "-",
        '>' => ">",
        '*' => "^*",
        '|' => "\\mid ",
        _ => return None,
    })
}

/// The kinds of character that LaTeX sets a whole run of at once.
#[derive(Clone, Copy, PartialEq)]
enum Run {
    Letters,
    Raised,
    Lowered,
    Other,
}

fn formula(text: &str) -> String {
    let run = |c: &char| match c {
        _ if c.is_ascii_alphabetic() => Run::Letters,
        _ if SUPERSCRIPTS.contains(c) => Run::Raised,
        _ if SUBSCRIPTS.contains(c) => Run::Lowered,
        _ => Run::Other,
    };
    let spell = |chars: &[char]| {
        let plain: String = chars.iter().map(|&c| lookalike(c)).collect();
        match run(&chars[0]) {
            Run::Letters if plain == "digits" => format!("\\ \\mathrm{{{plain}}}"),
            Run::Letters if chars.len() > 1 => format!("\\mathrm{{{plain}}}"),
            Run::Raised => format!("^{{{plain}}}"),
            Run::Lowered => format!("_{{{plain}}}"),
            _ => {
                chars.iter().map(|&c| symbol(c).map_or_else(|| escaped(c), String::from)).collect()
            }
        }
    };
    let chars: Vec<char> = text.chars().collect();
    let spelled: String = chars.chunk_by(|a, b| run(a) == run(b)).map(spell).collect();
    spelled
        .replace("-\\mathrm{exp}", "\\text{-exp}")
        .replace(',', "{,}")
        .replace("{,} ", ",\\allowbreak ")
}
