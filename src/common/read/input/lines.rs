//! Decodes a file or a stream into numbered lines. It accepts UTF-8 and UTF-16, and LF, CR LF or CR
//! line ends.

use std::io::{BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::common::text::{Fallible, InputPlace, unreadable};

/// The limit on the length of a line, in bytes of UTF-8.
pub const LONGEST_LINE: usize = 1 << 22;

/// The limit, in bytes, on the JSON of saved codes that include a matrix. It leaves room for the
/// largest matrix allowed.
pub const LONGEST_JSON: usize = 1 << 28;

/// The number of bytes at the start of a file that are examined to detect its encoding.
const SNIFFED_BYTES: u64 = 1024;

/// A file counts as UTF-16 only if its zero bytes at even and at odd offsets differ in number by
/// more than one for this many bytes.
const BYTES_PER_STRAY_ZERO: usize = 64;

/// The number of bytes at the start of a long line in which the JSON key `construction` is sought.
const JSON_START_BYTES: usize = 64;

/// One line of input without its line end, and where it came from.
pub struct InputLine {
    pub text: String,
    pub place: InputPlace,
}

impl InputLine {
    /// Returns whether this line is allowed to continue the line at `place`. Any line of a file is,
    /// but one command-line argument cannot continue another.
    pub fn may_continue(&self, place: InputPlace) -> bool {
        matches!(self.place, InputPlace::Line(_)) || self.place == place
    }
}

/// Returns the lines of a source in UTF-8 or in UTF-16 of either byte order, with or without a
/// byte-order mark. `name` is what errors call the source.
pub fn decoded(
    mut source: impl Read,
    name: String,
) -> Fallible<impl Iterator<Item = Fallible<InputLine>>> {
    let mut start = Vec::new();
    let read = source.by_ref().take(SNIFFED_BYTES).read_to_end(&mut start);
    read.map_err(|error| unreadable(&name, &error))?;
    let marked = Cursor::new([missing_mark(&start), &start].concat()).chain(source);
    let decoder = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(marked);
    Ok(split(decoder, name))
}

/// Returns the lines of a UTF-8 source, split at each LF, CR LF or CR. It never waits for input
/// beyond the end of a line, so it suits a person typing. `name` is what errors call the source.
pub fn split(source: impl Read, name: String) -> impl Iterator<Item = Fallible<InputLine>> {
    let mut bytes = BufReader::new(source).bytes();
    let mut is_after_return = false;
    let mut next = move |place: InputPlace| {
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
    (1..).map(InputPlace::Line).map_while(move |place| {
        let line =
            |bytes: Vec<u8>| InputLine { text: String::from_utf8_lossy(&bytes).into(), place };
        Some(next(place).transpose()?.map(line))
    })
}

/// Returns whether a line starts like the JSON of a saved code with a matrix, which may exceed the
/// usual limit on length. The line must have at least [`JSON_START_BYTES`] bytes.
fn is_saved_matrix(line: &[u8]) -> bool {
    line.starts_with(b"{\"q\":")
        && line[..JSON_START_BYTES].windows(14).any(|key| key == b"\"construction\"")
}

/// Returns the byte-order mark to put before a file that begins with `start`, if it looks like
/// UTF-16 without a mark. Otherwise returns no bytes.
///
/// Digits, spaces and line ends each have a zero byte in UTF-16. Whether the zeros fall at even or
/// odd offsets shows the byte order.
fn missing_mark(start: &[u8]) -> &'static [u8] {
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let is_marked =
        [&b"\xff\xfe"[..], b"\xfe\xff", b"\xef\xbb\xbf"].iter().any(|mark| start.starts_with(mark));
    match (zeros(0), zeros(1)) {
        (even, odd) if is_marked || even.abs_diff(odd) <= start.len() / BYTES_PER_STRAY_ZERO => b"",
        (even, odd) if even < odd => b"\xff\xfe",
        _ => b"\xfe\xff",
    }
}
