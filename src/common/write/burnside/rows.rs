//! Builds Burnside's table for a page, leaving out the middle of a very long one.

use necklaces::count::{BurnsideRow, BurnsideTable, Motion, Recolouring, Summary};

use super::Explanation;
use crate::common::text::burnside::{abridged_formula, cycles, move_name};
use crate::common::text::marks::BREAK;
use crate::common::text::{commas, counted, fitted};
use crate::common::write::page::Align::{Prose, Right};
use crate::common::write::page::{PageTable, gap};

/// A table with more than this many rows is abridged.
pub const MOST_ROWS: usize = 150;
/// The number of rows that an abridged table keeps at its start.
const FIRST_ROWS: usize = 12;
/// The most terms of a formula that a row shows.
pub const MOST_TERMS: usize = 8;
/// The room for a number in the table, in characters. A longer one is rounded.
const CELL_ROOM: usize = 26;
/// The room that a worksheet leaves for a number of moves, in printed digits.
const MOVES_GAP: usize = 5;
/// The room that a worksheet leaves for a move's cycles or its formula, in printed digits.
const WORKING_GAP: usize = 14;
/// The room that a worksheet leaves for a number of fixed words or a product, in printed digits.
const WORDS_GAP: usize = 7;

/// A line of the table on a page.
pub enum Shown<'a> {
    Row(&'a BurnsideRow),
    /// A run of rows that an abridged table leaves out.
    Omitted(&'a [BurnsideRow]),
}

/// Chooses the rows to show. An abridged table keeps its first rows and all its reflections.
pub fn shown(table: &BurnsideTable) -> Vec<Shown<'_>> {
    let rows = table.rows();
    let (first, rest) = rows.split_at(if rows.len() > MOST_ROWS { FIRST_ROWS } else { rows.len() });
    let is_rotation = |row: &BurnsideRow| matches!(row.kind().motion(), Motion::Rotation { .. });
    let later = rest.chunk_by(|a, b| is_rotation(a) && is_rotation(b)).map(|run| match run {
        [row] => Shown::Row(row),
        _ => Shown::Omitted(run),
    });
    first.iter().map(Shown::Row).chain(later).collect()
}

/// Whether a number is too long to be written exactly in the table.
pub fn is_rounded(number: &Summary) -> bool {
    fitted(number, CELL_ROOM).starts_with('≈')
}

/// Builds the table, with a last row for the totals. `sum` is the sum of all the products.
pub fn table(explanation: &Explanation, shown: &[Shown], sum: &Summary) -> PageTable {
    let mut table = PageTable::new([
        ("kind of move", Prose),
        ("moves", Right),
        ("cycles", Prose),
        ("formula", Prose),
        ("fixed", Right),
        ("product", Right),
    ]);
    for line in shown {
        table.push(match line {
            Shown::Row(row) if explanation.is_blank => blank_cells(explanation, row),
            Shown::Row(row) => cells(explanation, row),
            Shown::Omitted(rows) => vec![
                format!("… {}", counted(rows.len(), "more row", "more rows")),
                commas(rows.iter().map(BurnsideRow::moves).sum::<u128>()),
            ],
        });
    }

    let (moves, sum) = match explanation.is_blank {
        true => (gap(MOVES_GAP), gap(WORDS_GAP)),
        false => (commas(explanation.table.moves()), number(sum)),
    };
    table.rule();
    table.push(vec!["total".into(), moves, String::new(), String::new(), String::new(), sum]);
    table
}

/// Returns the cells of a row that shows its working.
fn cells(explanation: &Explanation, row: &BurnsideRow) -> Vec<String> {
    vec![
        name(explanation, row),
        commas(row.moves()),
        breakable_at_last_comma(&cycles(row.kind())),
        formula(row),
        number(&row.fixed().summary()),
        number(&row.product().summary()),
    ]
}

/// Returns the cells of a worksheet's row: the kind of move, and then gaps.
fn blank_cells(explanation: &Explanation, row: &BurnsideRow) -> Vec<String> {
    let gaps = [MOVES_GAP, WORKING_GAP, WORKING_GAP, WORDS_GAP, WORDS_GAP].map(gap);
    [name(explanation, row)].into_iter().chain(gaps).collect()
}

/// Names a row's kind of move. In a narrow table, what it does to the colours has its own line.
fn name(explanation: &Explanation, row: &BurnsideRow) -> String {
    let name = move_name(row.kind(), explanation.problem);
    let name = pattern!(r"\bc\b( ≠ 1)?").replace_all(&name, "$$$0$$");
    match row.kind().recolouring() {
        Recolouring::None => name.into(),
        _ => breakable_at_last_comma(&name),
    }
}

/// Marks the place after the last comma in `text` as the best one at which to start a new line.
fn breakable_at_last_comma(text: &str) -> String {
    text.rsplit_once(", ").map_or(text.into(), |(start, end)| format!("{start}, {BREAK}{end}"))
}

/// Says how a row's number of fixed words is found.
fn formula(row: &BurnsideRow) -> String {
    match row.formula() {
        None => "by walking".into(),
        Some(formula) if formula.summands().is_empty() => "none".into(),
        Some(_) if row.kind().recolouring() == Recolouring::Mismatching => "zero word".into(),
        Some(formula) => format!("${}$", abridged_formula(formula, MOST_TERMS)),
    }
}

/// Writes a number for a cell of the table.
fn number(number: &Summary) -> String {
    format!("${}$", fitted(number, CELL_ROOM))
}
