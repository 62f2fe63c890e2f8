//! Lines of text from a file, however it was saved.

use std::fmt;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::present::{Failure, Outcome};

/// The longest line, in bytes of UTF-8.
pub const LONGEST_LINE: usize = 1 << 22;

/// The same for saved codes with matrices, which has room for the largest.
pub const LONGEST_JSON: usize = 1 << 28;

/// The bytes that are looked at to tell the encoding.
const SNIFFED: u64 = 1024;

/// Where some text stood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Line(usize),
    Argument(usize),
    Flag(&'static str),
    /// It is the only line of an answer.
    Alone,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Flag(flag) => f.write_str(flag),
            Self::Alone => Ok(()),
        }
    }
}

pub struct Line {
    pub text: String,
    pub place: Place,
    /// Whether it may be the rest of the one before it, as an argument may not.
    pub is_continuable: bool,
}

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    name: String,
    /// Whether the last line ended in CR, so that an LF may belong to it.
    after_return: bool,
    number: usize,
}

impl Lines {
    /// Reads UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
    pub fn new(mut source: Box<dyn Read>, name: String) -> Outcome<Self> {
        let mut start = Vec::new();
        let read = source.by_ref().take(SNIFFED).read_to_end(&mut start);
        read.map_err(|error| unreadable(&name, &error))?;
        let mark = missing_mark(&start);
        let marked = Cursor::new([mark, &start].concat()).chain(source);
        let decoded =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(marked);
        Ok(Self::utf8(Box::new(decoded), name))
    }

    /// Reads no further ahead than it must, as a person typing needs.
    pub fn utf8(source: Box<dyn Read>, name: String) -> Self {
        Self { reader: BufReader::new(source), name, after_return: false, number: 0 }
    }

    /// The next line without its ending, which may be LF, CR LF or CR.
    fn next_text(&mut self) -> Outcome<Option<String>> {
        let mut line = Vec::new();
        self.number += 1;
        loop {
            let buffer = self.reader.fill_buf().map_err(|error| unreadable(&self.name, &error))?;
            if buffer.is_empty() {
                return Ok((!line.is_empty()).then(|| String::from_utf8_lossy(&line).into()));
            }
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| b"\n\r".contains(byte));
            line.extend(&buffer[..end.unwrap_or(buffer.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.reader.consume(used);
            let is_matrix = || {
                line.starts_with(b"{\"q\":")
                    && line[..64].windows(14).any(|key| key == b"\"construction\"")
            };
            if line.len() > LONGEST_LINE && (line.len() > LONGEST_JSON || !is_matrix()) {
                let failure = Failure::input(
                    "the line is past the limit of 4 MiB",
                    "put each word on a line of its own",
                );
                return Err(failure.at(format!("line {}", self.number)));
            }
            if end.is_some() {
                return Ok(Some(String::from_utf8_lossy(&line).into()));
            }
        }
    }
}

impl Iterator for Lines {
    type Item = Outcome<Line>;

    fn next(&mut self) -> Option<Outcome<Line>> {
        let text = self.next_text().transpose()?;
        Some(text.map(|text| Line { text, place: Place::Line(self.number), is_continuable: true }))
    }
}

/// The byte-order mark of UTF-16 that has none. Digits, spaces and line ends are ASCII in any
/// text, so the side on which the zero bytes fall shows the order.
fn missing_mark(start: &[u8]) -> &'static [u8] {
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let is_marked =
        [&b"\xff\xfe"[..], b"\xfe\xff", b"\xef\xbb\xbf"].iter().any(|mark| start.starts_with(mark));
    match (zeros(0), zeros(1)) {
        (even, odd) if is_marked || even.abs_diff(odd) <= start.len() / 64 => b"",
        (even, odd) if even < odd => b"\xff\xfe",
        _ => b"\xfe\xff",
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::input(
        format!("cannot read {name}: {error}"),
        "check the name, and that it is a text file",
    )
}
