//! A page to hand out, written once and set as Markdown or as a whole LaTeX document.
//!
//! Its text is Unicode, with formulas between dollar signs. Markdown keeps the Unicode, which reads
//! well everywhere, and LaTeX gets its own spelling. Users' own text is marked as [`literal`].

mod latex;
mod table;

pub use latex::{PREAMBLE, latex};
pub use table::{Align, Table, markdown_row, markdown_rule};

use crate::common::text::marks::{BREAK, respelled, with_punctuation};
use crate::common::text::{Fallible, Format, Output};

pub struct Page<'a, 'b> {
    output: &'a mut Output<'b>,
    is_latex: bool,
}

impl<'a, 'b> Page<'a, 'b> {
    pub fn start(output: &'a mut Output<'b>, format: Format, title: &str) -> Fallible<Self> {
        Self::start_with(output, format, title, "")
    }

    /// `definitions` are lines for LaTeX's preamble.
    pub fn start_with(
        output: &'a mut Output<'b>,
        format: Format,
        title: &str,
        definitions: &str,
    ) -> Fallible<Self> {
        let mut page = Self { output, is_latex: format == Format::Latex };
        let title = page.spelled(title);
        page.either(
            &format!(
                "{PREAMBLE}\n{definitions}\\begin{{document}}\n\\sloppy\n\\section*{{\\raggedright {title}}}"
            ),
            &format!("# {title}"),
        )?;
        Ok(page)
    }

    pub fn heading(&mut self, text: &str) -> Fallible {
        let text = self.spelled(text);
        self.either(&format!("\n\\subsection*{{{text}}}"), &format!("\n## {text}"))
    }

    pub fn paragraph(&mut self, text: &str) -> Fallible {
        self.output.line(format!("\n{}", self.spelled(text)))
    }

    pub fn items(&mut self, items: &[String]) -> Fallible {
        self.either("\n\\begin{itemize}\\setlength{\\itemsep}{0pt}", "")?;
        for item in items {
            let item = self.spelled(item);
            self.either(&format!("\\item {item}"), &format!("- {item}"))?;
        }
        if self.is_latex { self.output.line("\\end{itemize}") } else { Ok(()) }
    }

    /// A paragraph that starts in bold.
    pub fn lead(&mut self, bold: &str, rest: &str) -> Fallible {
        let (bold, rest) = (self.spelled(bold), self.spelled(rest));
        self.either(
            &format!("\n\\textbf{{\\boldmath {bold}}} {rest}"),
            &format!("\n**{bold}** {rest}"),
        )
    }

    /// A formula on a line of its own.
    pub fn display(&mut self, formula: &str) -> Fallible {
        let formula = self.spelled(&format!("${formula}$"));
        self.either(
            &format!("\n\\nopagebreak{{\\centering {formula}\\par}}"),
            &format!("\n{formula}"),
        )
    }

    pub fn table(&mut self, table: &Table) -> Fallible {
        let lines =
            if self.is_latex { table.latex() } else { table.markdown(|cell| self.spelled(cell)) };
        self.output.line(format!("\n{}", lines.join("\n")))
    }

    /// Markdown has no pictures, and takes a table in their place.
    pub fn picture(&mut self, tikz: &str, instead: &Table) -> Fallible {
        if self.is_latex { self.output.line(tikz) } else { self.table(instead) }
    }

    pub fn finish(self) -> Fallible {
        if self.is_latex { self.output.line("\n\\end{document}") } else { Ok(()) }
    }

    fn either(&mut self, latex: &str, markdown: &str) -> Fallible {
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
