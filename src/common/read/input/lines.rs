//! Decodes a file or a stream into numbered lines. It accepts UTF-8 and UTF-16, and LF, CR LF or CR
//! line ends.

use std::io::{BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::common::text::{Failure, Fallible, InputPlace, unreadable};

/// The limit on the length of a line, in bytes of UTF-8.
pub const LONGEST_LINE: usize = 1 << 22;

/// The size limit, in bytes, for JSON input that holds a code's generator matrix. It leaves room
/// for the largest matrix that the program accepts.
pub const LONGEST_JSON: usize = 1 << 28;

/// The number of bytes at the start of a file that are examined to detect its encoding.
const SNIFFED_BYTES: u64 = 1024;

/// UTF-16 text has its zero bytes mostly at even offsets or mostly at odd offsets. A file without a
/// byte-order mark is taken for UTF-16 if those two counts differ by more than the sample's length
/// divided by this number.
const BYTES_PER_STRAY_ZERO: usize = 64;

/// A line may exceed the usual length limit if it is the JSON of a code with its generator matrix.
/// Such a line is recognised by the key `construction` within this many bytes of its start.
const JSON_START_BYTES: usize = 64;

/// The bytes that start a compressed file, each with the name of its format and a command that
/// prints its text.
const COMPRESSED: [(&[u8], &str, &str); 5] = [
    (b"\x1f\x8b", "gzip", "gzip -dc"),
    (b"BZh91AY&SY", "bzip2", "bzip2 -dc"),
    (b"\xfd7zXZ\0", "xz", "xz -dc"),
    (b"\x28\xb5\x2f\xfd", "zstd", "zstd -dc"),
    (b"PK\x03\x04", "zip", "unzip -p"),
];

/// One line of input without its line end, and where it came from.
pub struct InputLine {
    pub text: String,
    pub place: InputPlace,
}

impl InputLine {
    /// Returns whether this line may be joined to an earlier line, whose location is `place`. Lines
    /// of a file may always be joined, but lines from different command-line arguments may not.
    pub fn may_continue(&self, place: InputPlace) -> bool {
        matches!(self.place, InputPlace::Line(_)) || self.place == place
    }
}

/// Returns the lines of a source in UTF-8 or in UTF-16 of either byte order, with or without a
/// byte-order mark. `name` identifies the source in error messages.
pub fn decoded(
    mut source: impl Read,
    name: String,
) -> Fallible<impl Iterator<Item = Fallible<InputLine>>> {
    let mut start = Vec::new();
    let read = source.by_ref().take(SNIFFED_BYTES).read_to_end(&mut start);
    read.map_err(|error| unreadable(&name, &error))?;
    if let Some((_, format, tool)) = COMPRESSED.iter().find(|(mark, ..)| start.starts_with(mark)) {
        let cause = format!("{name} is compressed with {format}");
        return Err(Failure::input(cause, format!("unpack it first, or pipe it in from {tool}")));
    }
    let marked = Cursor::new([missing_mark(&start), &start].concat()).chain(source);
    let decoder = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(marked);
    Ok(split(decoder, name))
}

/// Returns the lines of a UTF-8 source, split at each LF, CR LF or CR. This never waits for input
/// beyond the end of a line, so it can read from a person typing. `name` identifies the source in
/// error messages.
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

/// Returns whether a line starts like the JSON of a code with its generator matrix. Such a line is
/// allowed to exceed [`LONGEST_LINE`]. Panics if the line starts like that JSON but is shorter than
/// [`JSON_START_BYTES`].
fn is_saved_matrix(line: &[u8]) -> bool {
    line.starts_with(b"{\"q\":")
        && line[..JSON_START_BYTES].windows(14).any(|key| key == b"\"construction\"")
}

/// Detects UTF-16 that lacks a byte-order mark, from the first bytes of a file. Returns the mark to
/// prepend, or an empty slice if none is needed.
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
