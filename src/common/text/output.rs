//! Output, and the formats that results are written in.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use clap::ValueEnum;
use necklaces::count::Method;
use necklaces::{BigUint, Problem};
use serde_json::{Value, json};

use super::{Charset, Fallible};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    #[value(alias = "jsonl")]
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "b-file")]
    Bfile,
    Svg,
    Tikz,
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

/// Lines that come slowly are passed on as they come, and quick ones in blocks.
const FLUSH_AFTER: Duration = Duration::from_millis(20);

/// Buffered output that knows the character set.
pub struct Output<'a> {
    writer: BufWriter<Box<dyn Write + 'a>>,
    flushed: Instant,
    pub charset: Charset,
}

impl<'a> Output<'a> {
    pub fn new(writer: impl Write + 'a, charset: Charset) -> Self {
        Self {
            writer: BufWriter::with_capacity(1 << 15, Box::new(writer)),
            flushed: Instant::now(),
            charset,
        }
    }

    /// What `write` writes, as bytes for a file.
    pub fn collect(write: impl FnOnce(&mut Output) -> Fallible) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut output = Output::new(&mut bytes, Charset::Unicode);
        write(&mut output)?;
        output.finish()?;
        drop(output);
        Ok(bytes)
    }

    /// A line of text for people, in the user's character set.
    pub fn line(&mut self, text: impl AsRef<str>) -> Fallible {
        self.writer.write_all(self.charset.prose(text.as_ref().trim_end()).as_bytes())?;
        self.end_line()
    }

    /// A line that holds one JSON object, with the keys of all the parts.
    pub fn json(&mut self, parts: impl IntoIterator<Item = Value>) -> Fallible {
        serde_json::to_writer(&mut self.writer, &merged(parts)).map_err(io::Error::from)?;
        self.end_line()
    }

    pub fn end_line(&mut self) -> Fallible {
        self.writer.write_all(b"\n")?;
        if self.flushed.elapsed() > FLUSH_AFTER {
            self.flushed = Instant::now();
            self.writer.flush()?;
        }
        Ok(())
    }

    /// Rows in aligned columns: the first to the left, the others to the right.
    pub fn columns(&mut self, rows: &[Vec<String>]) -> Fallible {
        let charset = self.charset;
        let width = |cell: &String| charset.prose(cell).chars().count();
        let widest = |column| rows.iter().filter_map(|row| row.get(column)).map(width).max();
        let widths: Vec<usize> = (0..).map_while(widest).collect();
        rows.iter().try_for_each(|row| self.row(row, &widths))
    }

    /// One row of aligned columns whose widths are known.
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

/// One JSON object with the keys of all the parts, in order.
pub fn merged(parts: impl IntoIterator<Item = Value>) -> Value {
    let entries =
        |part| if let Value::Object(entries) = part { entries } else { Default::default() };
    Value::Object(parts.into_iter().flat_map(entries).collect())
}

/// An integer for JSON: a string above 2⁵³, where many readers would round a number.
pub fn integer(value: impl Into<u128>) -> Value {
    match value.into() {
        small @ ..=0x20_0000_0000_0000 => json!(small as u64),
        big => json!(big.to_string()),
    }
}

/// The same for an integer of any size.
pub fn big_integer(value: &BigUint) -> Value {
    u64::try_from(value).map_or_else(|_| value.to_string().into(), integer)
}

/// The keys that name a problem.
pub fn problem_keys(problem: &Problem) -> Value {
    json!({
        "q": integer(problem.q()),
        "n": integer(problem.n()),
        "lambda": integer(problem.lambda()),
        "category": problem.category().number(),
    })
}

/// The JSON keys that stand before a count.
pub fn count_keys(problem: &Problem, method: Method) -> Value {
    let mut keys = problem_keys(problem);
    keys["method"] = method.name().into();
    keys
}
