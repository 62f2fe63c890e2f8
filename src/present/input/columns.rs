//! Cutting a table's lines into cells. This is the one place that finds their separator.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

const SEPARATORS: [(u8, &str); 5] =
    [(b',', "commas"), (b';', "semicolons"), (b'\t', "tabs"), (b'|', "bars"), (b'&', "ampersands")];

/// How many separators may part each kind of cell. After those above come spaces, and a word may hold those or TeX's
/// ampersands.
pub const FOR_WORDS: usize = 4;
pub const FOR_NUMBERS: usize = SEPARATORS.len() + 1;

/// A cell's text, after the number of characters that stand before it.
pub type Cell = (usize, String);

pub struct Separator {
    /// There is none for columns that are aligned by spaces.
    reader: Option<Reader>,
    pub name: &'static str,
}

impl Separator {
    /// The first that cuts a line into a header, with what `header` makes of the cells.
    pub fn of_header<T>(
        line: &str,
        tried: usize,
        header: impl Fn(Vec<Cell>) -> Option<T>,
    ) -> Option<(Self, T)> {
        let marked = |(mark, name)| Self {
            reader: Some(ReaderBuilder::new().delimiter(mark).build()),
            name,
        };
        let all = SEPARATORS.into_iter().map(marked).chain([Self { reader: None, name: "spaces" }]);
        all.take(tried).find_map(|mut separator| {
            header(separator.cells(line)?).map(|header| (separator, header))
        })
    }

    pub fn is_spaces(&self) -> bool {
        self.reader.is_none()
    }

    /// There are none if a quoted cell goes on past the end of the row.
    pub fn cells(&mut self, row: &str) -> Option<Vec<Cell>> {
        let Some(reader) = self.reader.as_mut().filter(|_| !row.is_empty()) else {
            return Some(spaced(row));
        };
        let terminated = format!("{row}\n");
        let (mut cells, mut rest) = (Vec::new(), terminated.as_bytes());
        let (mut field, mut offset) = (vec![0; terminated.len()], 0);
        reader.reset();
        loop {
            let (result, read, written) = reader.read_field(rest, &mut field);
            let ReadFieldResult::Field { record_end } = result else { return None };
            let text = String::from_utf8_lossy(&field[..written]).into();
            cells.push((offset + usize::from(rest.starts_with(b"\"")), text));
            if record_end {
                return Some(cells);
            }
            offset += String::from_utf8_lossy(&rest[..read]).chars().count();
            rest = &rest[read..];
        }
    }
}

/// One space is within a cell if it is beside a sign, as in `k = 5` and `≥ 6`, or in a heading such as `best known`.
fn spaced(row: &str) -> Vec<Cell> {
    let (mut cells, mut offset) = (Vec::<Cell>::new(), 0);
    for run in row.split(' ') {
        let goes_on = |(start, text): &&mut Cell| {
            let is_phrase = ["best", "lower", "upper", "minimum"]
                .iter()
                .any(|word| text.eq_ignore_ascii_case(word))
                && ["known", "bound", "distance"].iter().any(|word| run.eq_ignore_ascii_case(word));
            start + text.chars().count() + 1 == offset
                && (is_phrase
                    || text.ends_with(['=', '≥', '\\', '/'])
                    || ["=", "\\", "/"].contains(&run))
        };
        match cells.last_mut().filter(goes_on) {
            _ if run.is_empty() => {}
            Some((_, text)) => text.extend([" ", run]),
            None => cells.push((offset, run.into())),
        }
        offset += run.chars().count() + 1;
    }
    cells
}

/// The cells of a row that has blanks, each under the heading that it overlaps. The first is under the first.
pub fn aligned(header: &[Cell], row: Vec<Cell>) -> Option<Vec<Cell>> {
    let span = |(start, text): &Cell| *start..start + text.chars().count();
    let overlap = |a: Range<usize>, b: Range<usize>| a.start < b.end && b.start < a.end;
    let mut cells = Vec::new();
    for cell in row {
        let is_above =
            |&column: &usize| cells.is_empty() || overlap(span(&header[column]), span(&cell));
        let column = (cells.len()..header.len()).find(is_above)?;
        cells.resize(column, Cell::default());
        cells.push(cell);
    }
    Some(cells)
}

/// A cell without the quotes, the emphasis or the TeX around it.
pub fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\"'*`#${}\\\u{feff}".contains(c))
}
