//! Writes a *page*: a document of headings, paragraphs and tables, in Markdown, LaTeX or plain text.
//!
//! Callers give Unicode text, with formulas between dollar signs and the user's own text marked as
//! a [literal](crate::common::text::marks::literal). Markdown keeps the Unicode, which reads well
//! everywhere. `latex` converts it for LaTeX, with the fractions of `stacked`, and `table` lays out
//! tables in those two formats. `plain` lays out plain text. `gap` leaves room for the reader to
//! write in.

mod gap;
mod latex;
mod plain;
mod stacked;
mod table;

pub use gap::gap;
pub use latex::{PREAMBLE, latex};
pub use table::{Align, PageTable, markdown_row, markdown_rule};

use self::gap::{GAP, with_lines};
use crate::common::text::marks::{BREAK, map_parts, replace_punctuation};
use crate::common::text::{Fallible, Format, Output};

/// In LaTeX, a quotient is set as a fraction if its numerator has at most this many characters. A
/// longer one stays on one level, where it can be broken between lines.
const LONGEST_NUMERATOR: usize = 60;
/// The margin of a formula that has a line to itself in plain text.
const DISPLAY_MARGIN: &str = "    ";

/// Writes a document piece by piece, as Markdown, as plain text, or as a complete LaTeX file.
pub struct PageWriter<'a, 'b> {
    output: &'a mut Output<'b>,
    is_latex: bool,
    is_plain: bool,
}

impl<'a, 'b> PageWriter<'a, 'b> {
    /// Starts a document by writing its title. The document is Markdown unless `format` is
    /// [`Format::Latex`] or [`Format::Text`].
    pub fn start(output: &'a mut Output<'b>, format: Format, title: &str) -> Fallible<Self> {
        Self::start_with(output, format, title, "")
    }

    /// Starts a document as [`start`](Self::start) does, adding the lines in `definitions` to the
    /// LaTeX preamble.
    pub fn start_with(
        output: &'a mut Output<'b>,
        format: Format,
        title: &str,
        definitions: &str,
    ) -> Fallible<Self> {
        let is_plain = format == Format::Text;
        let mut page = Self { output, is_latex: format == Format::Latex, is_plain };
        if is_plain {
            page.wrapped("", title)?;
            return Ok(page);
        }
        let title = page.converted(title);
        page.either(
            &format!(
                "{PREAMBLE}\n{definitions}\\begin{{document}}\n\\sloppy\n\\section*{{\\raggedright {title}}}"
            ),
            &format!("# {title}"),
        )?;
        Ok(page)
    }

    pub fn heading(&mut self, text: &str) -> Fallible {
        if self.is_plain {
            return self.paragraph(text);
        }
        let text = self.converted(text);
        self.either(&format!("\n\\subsection*{{{text}}}"), &format!("\n## {text}"))
    }

    pub fn paragraph(&mut self, text: &str) -> Fallible {
        if self.is_plain {
            self.output.line("")?;
            return self.wrapped("", text);
        }
        self.output.line(format!("\n{}", self.converted(text)))
    }

    /// Writes a bulleted list.
    pub fn items(&mut self, items: &[String]) -> Fallible {
        if self.is_plain {
            return items.iter().try_for_each(|item| self.wrapped("- ", item));
        }
        self.either("\n\\begin{itemize}\\setlength{\\itemsep}{0pt}", "")?;
        for item in items {
            let item = self.converted(item);
            self.either(&format!("\\item {item}"), &format!("- {item}"))?;
        }
        if self.is_latex { self.output.line("\\end{itemize}") } else { Ok(()) }
    }

    /// Writes a paragraph that starts with the text `bold` in bold type.
    pub fn lead(&mut self, bold: &str, rest: &str) -> Fallible {
        if self.is_plain {
            return self.paragraph(&format!("{bold} {rest}"));
        }
        let bold = self.converted(bold);
        let rest = self.converted(rest);
        self.either(
            &format!("\n\\textbf{{\\boldmath {bold}}} {rest}"),
            &format!("\n**{bold}** {rest}"),
        )
    }

    /// Writes a formula, given without dollar signs, on a line of its own.
    pub fn display(&mut self, formula: &str) -> Fallible {
        if self.is_plain {
            self.output.line("")?;
            return self.wrapped(DISPLAY_MARGIN, &format!("${formula}$"));
        }
        let formula = self.converted(&format!("${formula}$"));
        self.either(
            &format!("\n\\nopagebreak{{\\centering {formula}\\par}}"),
            &format!("\n{formula}"),
        )
    }

    /// Writes a formula that has a quotient, on a line of its own: `before`, then `above` divided
    /// by `below`, and then `after`. None of the parts has dollar signs.
    pub fn quotient(&mut self, before: &str, above: &str, below: &str, after: &str) -> Fallible {
        if !self.is_latex || above.chars().count() > LONGEST_NUMERATOR {
            let is_sum = above.contains(" + ");
            let above = if is_sum { format!("({above})") } else { above.into() };
            return self.display(&format!("{before}{above} / {below}{after}"));
        }
        let [before, above, below, after] = [before, above, below, after].map(latex::formula);
        let formula = with_lines(&format!(r"{before}\frac{{{above}}}{{{below}}}{after}"));
        self.output.line(format!(r"\[{formula}\]"))
    }

    pub fn table(&mut self, table: &PageTable) -> Fallible {
        let lines = match (self.is_plain, self.is_latex) {
            (true, _) => plain::table(table, self.output.charset),
            (_, true) => table.latex(),
            _ => table.markdown(|cell| self.converted(cell)),
        };
        self.output.line(format!("\n{}", lines.join("\n")))
    }

    /// In LaTeX, writes the picture `tikz`. In Markdown, which has no pictures, writes the table
    /// `instead`.
    pub fn picture(&mut self, tikz: &str, instead: &PageTable) -> Fallible {
        if self.is_latex { self.output.line(tikz) } else { self.table(instead) }
    }

    pub fn finish(self) -> Fallible {
        if self.is_latex { self.output.line("\n\\end{document}") } else { Ok(()) }
    }

    /// Writes `text` as wrapped lines of plain text, the first of which starts with `margin`.
    fn wrapped(&mut self, margin: &str, text: &str) -> Fallible {
        self.output.line(plain::paragraph(text, margin, self.output.charset))
    }

    /// Writes `latex` if this document is LaTeX, and otherwise writes `markdown`.
    fn either(&mut self, latex: &str, markdown: &str) -> Fallible {
        self.output.line(if self.is_latex { latex } else { markdown })
    }

    /// Converts text, which may have formulas between dollar signs, to LaTeX or Markdown.
    /// Escapes characters as necessary.
    fn converted(&self, text: &str) -> String {
        if self.is_latex {
            return latex(text);
        }
        // ASCII writes a product with `*`, which Markdown would take for emphasis.
        let own = |own: &str| {
            let own = own.replace(['$', BREAK], "").replace(GAP, "_");
            self.output.charset.prose(&own).replace('*', "\\*")
        };
        map_parts(text, own, |users| replace_punctuation(users, |c| format!("\\{c}")))
    }
}
