//! The buffered stream that results are written to, the output formats, and helpers for JSON
//! and CSV.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use clap::ValueEnum;
use necklaces::count::Method;
use necklaces::{BigUint, Problem};
use serde_json::{Value, json};

use super::{Charset, Fallible};

/// An output format, as chosen by `--format`. Each command supports only some of the formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    // The variants have plain comments, as clap would copy doc comments into shell completions.
    Text,
    #[value(alias = "jsonl")]
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    // An OEIS b-file, which has a line `n count` for each n.
    #[value(alias = "b-file")]
    Bfile,
    Svg,
    Tikz,
    // A code's generator matrix, one row to a line.
    Matrix,
    Gap,
    Magma,
    Sage,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// At the end of a line, the output is flushed if this much time has passed since the last such
/// flush. Slow results therefore appear at once, and fast results are written in large batches.
const FLUSH_AFTER: Duration = Duration::from_millis(20);
/// The size of the output buffer.
const BUFFER_BYTES: usize = 1 << 15;

/// A buffered writer for results, which converts lines of text to the user's character set.
pub struct Output<'a> {
    writer: BufWriter<Box<dyn Write + 'a>>,
    /// The time at which [`Output::end_line`] last flushed the buffer. It is used to limit how
    /// often that happens.
    flushed: Instant,
    pub charset: Charset,
}

impl<'a> Output<'a> {
    pub fn new(writer: impl Write + 'a, charset: Charset) -> Self {
        Self {
            writer: BufWriter::with_capacity(BUFFER_BYTES, Box::new(writer)),
            flushed: Instant::now(),
            charset,
        }
    }

    /// Runs `write` on an in-memory Unicode output, and returns the bytes that it wrote.
    pub fn collect(write: impl FnOnce(&mut Output) -> Fallible) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut output = Output::new(&mut bytes, Charset::Unicode);
        write(&mut output)?;
        output.finish()?;
        drop(output);
        Ok(bytes)
    }

    /// Writes one line of text in the user's character set, without any trailing whitespace.
    pub fn line(&mut self, text: impl AsRef<str>) -> Fallible {
        self.writer.write_all(self.charset.prose(text.as_ref().trim_end()).as_bytes())?;
        self.end_line()
    }

    /// Merges the JSON objects in `parts` into one object, and writes it on one line.
    pub fn json(&mut self, parts: impl IntoIterator<Item = Value>) -> Fallible {
        serde_json::to_writer(&mut self.writer, &merged(parts)).map_err(io::Error::from)?;
        self.end_line()
    }

    /// Writes a newline. Also flushes the output, unless this method already did so within the last
    /// [`FLUSH_AFTER`].
    pub fn end_line(&mut self) -> Fallible {
        self.writer.write_all(b"\n")?;
        if self.flushed.elapsed() > FLUSH_AFTER {
            self.flushed = Instant::now();
            self.writer.flush()?;
        }
        Ok(())
    }

    /// Writes `rows` as a table, with the first column aligned left and the rest aligned right.
    pub fn columns(&mut self, rows: &[Vec<String>]) -> Fallible {
        let charset = self.charset;
        let width = |cell: &String| charset.prose(cell).chars().count();
        let widest = |column| rows.iter().filter_map(|row| row.get(column)).map(width).max();
        let widths: Vec<usize> = (0..).map_while(widest).collect();
        rows.iter().try_for_each(|row| self.row(row, &widths))
    }

    /// Writes one row of a table, padding each entry to its column's width in characters. The first
    /// column is aligned left and the rest are aligned right.
    pub fn row(&mut self, cells: &[String], widths: &[usize]) -> Fallible {
        let pad = |(column, (cell, &width)): (usize, (&String, &usize))| match (
            column,
            self.charset.prose(cell),
        ) {
            (0, cell) => format!("{cell:width$}"),
            (_, cell) => format!("  {cell:>width$}"),
        };
        self.line(cells.iter().zip(widths).enumerate().map(pad).collect::<String>())
    }

    /// Flushes the buffer. More output may still be written afterwards.
    pub fn finish(&mut self) -> Fallible {
        Ok(self.writer.flush()?)
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// The characters that make a spreadsheet treat a cell as a formula, if the cell starts with one.
pub const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// Writes text as a CSV field. The field is quoted if necessary, and gets a leading apostrophe if a
/// spreadsheet would take it for a formula.
pub fn csv_field(text: &str) -> String {
    if text.contains(['"', '#', ',']) { csv_quoted(text) } else { guarded(text) }
}

/// Writes text as a CSV field in quotes, with a leading apostrophe if a spreadsheet would take it
/// for a formula.
pub fn csv_quoted(text: &str) -> String {
    format!("\"{}\"", guarded(text).replace('"', "\"\""))
}

/// Puts an apostrophe before text that a spreadsheet would take for a formula.
fn guarded(text: &str) -> String {
    if text.starts_with(FORMULA_SIGNS) { format!("'{text}") } else { text.into() }
}

/// Merges JSON objects into one, keeping their keys in order. Skips any part that is not an object.
pub fn merged(parts: impl IntoIterator<Item = Value>) -> Value {
    let entries =
        |part| if let Value::Object(entries) = part { entries } else { Default::default() };
    Value::Object(parts.into_iter().flat_map(entries).collect())
}

/// Converts an integer to a JSON number, or to a string if it is above 2⁵³, where many JSON readers
/// would round a number.
pub fn integer(value: impl Into<u128>) -> Value {
    match value.into() {
        small @ ..=0x20_0000_0000_0000 => json!(small as u64),
        big => json!(big.to_string()),
    }
}

/// Converts a big integer to a JSON number, or to a string if it is above 2⁵³.
pub fn big_integer(value: &BigUint) -> Value {
    u64::try_from(value).map_or_else(|_| value.to_string().into(), integer)
}

/// Returns a JSON object with the parameters that define a set of necklaces: `q`, `n`, `lambda` and
/// `category`.
pub fn problem_keys(problem: &Problem) -> Value {
    json!({
        "q": integer(problem.q()),
        "n": integer(problem.n()),
        "lambda": integer(problem.lambda()),
        "category": problem.category().number(),
    })
}

/// Returns the JSON fields that are printed before a count of necklaces: q, n, λ, the category and
/// the counting `method`.
pub fn count_keys(problem: &Problem, method: Method) -> Value {
    let mut keys = problem_keys(problem);
    keys["method"] = method.name().into();
    keys
}
