//! Lines of text from a file, however it was saved.

use std::io::{BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::common::text::{Fallible, Place, unreadable};

/// The longest line, in bytes of UTF-8.
pub const LONGEST_LINE: usize = 1 << 22;

/// The same for saved codes with matrices, which has room for the largest.
pub const LONGEST_JSON: usize = 1 << 28;

/// The bytes that are looked at to tell the encoding.
const SNIFFED: u64 = 1024;

pub struct Line {
    pub text: String,
    pub place: Place,
}

impl Line {
    /// Whether it may be the rest of a line at that place, as another argument may not.
    pub fn may_continue(&self, place: Place) -> bool {
        matches!(self.place, Place::Line(_)) || self.place == place
    }
}

/// Reads UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
pub fn decoded(
    mut source: impl Read,
    name: String,
) -> Fallible<impl Iterator<Item = Fallible<Line>>> {
    let mut start = Vec::new();
    let read = source.by_ref().take(SNIFFED).read_to_end(&mut start);
    read.map_err(|error| unreadable(&name, &error))?;
    let marked = Cursor::new([missing_mark(&start), &start].concat()).chain(source);
    let decoder = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(marked);
    Ok(split(decoder, name))
}

/// Cuts UTF-8 at each LF, CR LF or CR. It reads no further ahead than it must, as a person typing needs.
pub fn split(source: impl Read, name: String) -> impl Iterator<Item = Fallible<Line>> {
    let (mut bytes, mut is_after_return) = (BufReader::new(source).bytes(), false);
    let mut next = move |place: Place| {
        let mut line = Vec::new();
        for byte in &mut bytes {
            let byte = byte.map_err(|error| unreadable(&name, &error))?;
            let follows_return = std::mem::replace(&mut is_after_return, byte == b'\r');
            match byte {
                b'\n' if follows_return => {}
                b'\n' | b'\r' => return Ok(Some(line)),
                _ => line.push(byte),
            }
            if line.len() > LONGEST_LINE && (line.len() > LONGEST_JSON || !is_saved_matrix(&line)) {
                let cause = format!("the line is past the limit of {} MiB", line.len() >> 20);
                return Err(place.refusal(cause, "put each word on a line of its own"));
            }
        }
        Ok(Some(line).filter(|line| !line.is_empty()))
    };
    (1..).map(Place::Line).map_while(move |place| {
        let line = |bytes: Vec<u8>| Line { text: String::from_utf8_lossy(&bytes).into(), place };
        Some(next(place).transpose()?.map(line))
    })
}

fn is_saved_matrix(line: &[u8]) -> bool {
    line.starts_with(b"{\"q\":") && line[..64].windows(14).any(|key| key == b"\"construction\"")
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
