//! Writes the results of a survey (a search for the best code of each length and dimension) as
//! text, CSV or JSON. Markdown and LaTeX are passed on to the `paper` module.

use super::strips::{GAP, LengthColumn, MarkedFigure};
use super::{SurveyTable, paper};
use crate::common::code::Measure;
use crate::common::text::{Fallible, Format, Output, Spelling};
use crate::common::write::code as report;
use necklaces::Notation;
use serde_json::json;
use std::io::Write;

/// The formats in which a survey can be written.
pub const FORMATS: &[Format] =
    &[Format::Text, Format::Csv, Format::Json, Format::Markdown, Format::Latex];

/// The greatest width of the grid of distances in the text format, in characters.
const LINE_WIDTH: usize = 80;

impl SurveyTable<'_> {
    /// Writes the table in the given format. Polynomials are written in `notation`, or in the
    /// format's usual notation if that is `None`.
    pub fn write(
        &self,
        output: &mut Output,
        format: Format,
        notation: Option<Notation>,
    ) -> Fallible {
        match format {
            Format::Csv => self.write_csv(output),
            Format::Json => self.write_json(output, notation.unwrap_or_default()),
            Format::Markdown | Format::Latex => paper::write(self, output, format, notation),
            _ => self.write_text(output),
        }
    }

    fn write_text(&self, output: &mut Output) -> Fallible {
        let charset = output.charset;
        output.line(format!("The largest distances found over {}", self.field))?;
        let labels: Vec<String> = ["length".into()]
            .into_iter()
            .chain(self.dimensions().iter().map(|k| format!("k = {k}")))
            .collect();
        let indent = labels.iter().map(String::len).max().unwrap_or(0);
        for strip in self.strips(LINE_WIDTH - indent, charset) {
            output.line("")?;
            for (row, label) in labels.iter().enumerate() {
                let entry = |LengthColumn { entries, figures, width }: &LengthColumn| {
                    let MarkedFigure { figure, marks } = &entries[row];
                    let figure = charset.prose(figure);
                    format!("{figure:>0$}{marks:1$}", GAP + figures, width - GAP - figures)
                };
                output.line(format!(
                    "{label:indent$}{}",
                    String::from_iter(strip.iter().map(entry))
                ))?;
            }
        }

        output.line("")?;
        self.legend().into_iter().try_for_each(|meaning| output.line(meaning))?;
        output.line(format!("{}.", self.summary()))?;
        self.above().iter().try_for_each(|name| output.line(format!("Above: {name}")))
    }

    fn write_csv(&self, output: &mut Output) -> Fallible {
        let known = |text: &str| if self.has_known { format!(",{text}") } else { String::new() };
        let optional = |value: Option<u64>| value.map_or(String::new(), |value| value.to_string());
        writeln!(output, "q,length,dimension,distance,upper_bound{}", known("known"))?;
        for cell in self.cells {
            let q = self.field.q();
            let length = cell.length();
            let k = cell.dimension();
            let distance = optional(cell.distance());
            let bound = cell.bound().distance();
            writeln!(
                output,
                "{q},{length},{k},{distance},{bound}{}",
                known(&optional(cell.known()))
            )?;
        }
        Ok(())
    }

    /// Writes a line of JSON for each length and dimension, describing its best code. The distance
    /// is null if there is no code yet.
    ///
    /// The key `follows_from` gives the length and dimension of any other code that yields this
    /// distance by shortening, puncturing or padding. If the user supplied known distances, the key
    /// `known` has the one for this entry.
    fn write_json(&self, output: &mut Output, notation: Notation) -> Fallible {
        for cell in self.cells {
            let mut extra = json!({"follows_from": self.source_of(cell).map(|corner| [corner.length(), corner.dimension()])});
            if self.has_known {
                extra["known"] = cell.known().into();
            }
            match cell.best() {
                Some(best) => {
                    let measure = Measure::unchecked(best.bracket().clone());
                    report::write(
                        output,
                        Format::Json,
                        &Spelling::Notation(notation),
                        best.code(),
                        Some(&measure),
                        extra,
                    )?;
                }
                None => {
                    let q = self.field.q();
                    let bound = cell.bound().distance();
                    let blank = json!({"q": q, "length": cell.length(), "dimension": cell.dimension(), "distance": null, "upper_bound": bound});
                    output.json([blank, extra])?;
                }
            }
        }
        Ok(())
    }
}
