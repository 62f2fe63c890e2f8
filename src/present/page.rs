//! A page to hand out, written once and set as Markdown or as a whole LaTeX document.
//!
//! Its text is Unicode, with formulas between dollar signs. Markdown keeps the Unicode, which reads
//! well everywhere, and LaTeX gets its own spelling. Users' own text is marked as [`literal`].

use std::borrow::Borrow;

use super::text::{SUBSCRIPTS, SUPERSCRIPTS};
use super::{Format, Outcome, Output};

/// It stands on both sides of a literal. Users' names hold no control characters.
const LITERAL: char = '\u{1}';

/// A place where LaTeX may break a line, though there is no space.
pub const BREAK: char = '\u{2}';

/// Marks text that must come out as it is, whatever the format makes of its characters.
pub fn literal(text: &str) -> String {
    format!("{LITERAL}{text}{LITERAL}")
}

/// Spells a page's own text in one way, and its literals in another.
fn respelled(text: &str, own: impl Fn(&str) -> String, users: impl Fn(&str) -> String) -> String {
    let part = |(index, part)| if index % 2 == 0 { own(part) } else { users(part) };
    text.split(LITERAL).enumerate().map(part).collect()
}

/// Text with its marks taken out.
pub fn unmarked(text: &str) -> String {
    respelled(text, |own| own.replace('$', ""), str::to_owned)
}

/// Text with each ASCII punctuation mark replaced.
fn with_punctuation(text: &str, spell: impl Fn(char) -> String) -> String {
    text.chars().map(|c| if c.is_ascii_punctuation() { spell(c) } else { c.into() }).collect()
}

pub struct Page<'a, 'b> {
    output: &'a mut Output<'b>,
    is_latex: bool,
}

impl<'a, 'b> Page<'a, 'b> {
    pub fn start(output: &'a mut Output<'b>, format: Format, title: &str) -> Outcome<Self> {
        let mut page = Self { output, is_latex: format == Format::Latex };
        let title = page.spelled(title);
        page.either(
            &format!("{}\n\\sloppy\n\\section*{{{title}}}", preamble("amsmath")),
            &format!("# {title}"),
        )?;
        Ok(page)
    }

    pub fn heading(&mut self, text: &str) -> Outcome {
        let text = self.spelled(text);
        self.either(&format!("\n\\subsection*{{{text}}}"), &format!("\n## {text}"))
    }

    pub fn paragraph(&mut self, text: &str) -> Outcome {
        self.output.line(format!("\n{}", self.spelled(text)))
    }

    pub fn items(&mut self, items: &[String]) -> Outcome {
        self.either("\n\\begin{itemize}\\setlength{\\itemsep}{0pt}", "")?;
        for item in items {
            let item = self.spelled(item);
            self.either(&format!("\\item {item}"), &format!("- {item}"))?;
        }
        if self.is_latex { self.output.line("\\end{itemize}") } else { Ok(()) }
    }

    /// The first row is the header, and the first column holds labels.
    pub fn table(&mut self, rows: &[Vec<String>]) -> Outcome {
        let figures = rows[0].len() - 1;
        self.either(
            &format!("\n\\begin{{center}}\\small\n\\begin{{tabular}}{{l|{}}}", "r".repeat(figures)),
            "",
        )?;
        for (index, row) in rows.iter().enumerate() {
            let cells: Vec<String> = row.iter().map(|cell| self.spelled(cell)).collect();
            let indent = if row[0].starts_with(' ') { "\\quad" } else { "" };
            self.either(&format!("{indent}{} \\\\", cells.join(" & ")), &markdown_row(&cells))?;
            if index == 0 {
                self.either("\\hline", &markdown_rule(1, figures))?;
            }
        }
        if self.is_latex { self.output.line("\\end{tabular}\n\\end{center}") } else { Ok(()) }
    }

    pub fn finish(self) -> Outcome {
        if self.is_latex { self.output.line("\n\\end{document}") } else { Ok(()) }
    }

    fn either(&mut self, latex: &str, markdown: &str) -> Outcome {
        self.output.line(if self.is_latex { latex } else { markdown })
    }

    fn spelled(&self, text: &str) -> String {
        if self.is_latex {
            return latex(text);
        }
        // In ASCII a product has a star, which Markdown would take for emphasis.
        let own = |own: &str| {
            self.output.charset.prose(&own.replace(['$', BREAK], "")).replace('*', "\\*")
        };
        respelled(text, own, |users| with_punctuation(users, |c| format!("\\{c}")))
    }
}

/// A row of a Markdown table, whose cells are already spelled for it.
pub fn markdown_row(cells: &[impl Borrow<str>]) -> String {
    format!("| {} |", cells.join(" | "))
}

/// The line below its header, for so many columns of labels and then of figures.
pub fn markdown_rule(labels: usize, figures: usize) -> String {
    markdown_row(&[vec!["---"; labels], vec!["---:"; figures]].concat())
}

/// The start of a LaTeX document that uses one more package.
pub fn preamble(package: &str) -> String {
    format!(
        "\\documentclass[11pt]{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{{package}}}\n\
         \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{6pt}}\n\\begin{{document}}"
    )
}

/// Text with formulas between dollar signs, in LaTeX's ASCII.
pub fn latex(text: &str) -> String {
    // The typewriter font has every ASCII character at its own code.
    let coded = |c: char| format!("\\symbol{{{}}}", u32::from(c));
    respelled(text, own_latex, |users| format!("\\texttt{{{}}}", with_punctuation(users, coded)))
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
        let plain: String = chars.iter().map(|&c| super::text::lookalike(c)).collect();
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
