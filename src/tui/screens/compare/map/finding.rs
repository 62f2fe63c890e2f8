//! Says in words where the paper's claim fails, among the cells of the map that are in view.

use super::rows::{Row, RowAxis};
use super::{Map, Place};
use crate::tui::draw::canvas::{Text, dim, plain};
use crate::tui::draw::theme::Role;

/// A run of at least this many consecutive numbers is written as a range.
const SHORTEST_RANGE: usize = 3;

impl Map {
    /// Returns sentences that count the cells in view in which the claim holds, and name the rows
    /// and columns in which it fails throughout. `has_keys` says that Home moves the cursor.
    pub(super) fn finding(&self, has_keys: bool) -> Text {
        if self.is_busy() {
            return dim("computing…");
        }
        let fails = |row: &Row, n| !self.savings[&Place { row: row.key, n }].is_over_half();
        let holds = self.savings.values().filter(|saving| saving.is_over_half()).count();
        if holds == 0 {
            return Text::new(Role::Bad, "✗ The claim fails").plain(" in every cell shown.");
        }
        if holds == self.savings.len() {
            let holds = Text::new(Role::Good, "✓ The claim holds").plain(" in every cell shown. ");
            return match has_keys {
                true => holds.and(Role::Key, "Home").plain(" goes to the smallest cases."),
                false => holds,
            };
        }

        let (failing_rows, other_rows): (Vec<&Row>, Vec<&Row>) =
            self.rows.iter().partition(|row| self.lengths.clone().all(|n| fails(row, n)));
        let (failing_lengths, other_lengths): (Vec<u64>, Vec<u64>) =
            self.lengths.clone().partition(|&n| self.rows.iter().all(|row| fails(row, n)));
        let scattered = other_rows.len() * other_lengths.len() - holds;

        let (name, value): (_, fn(&&Row) -> u64) = match self.axis {
            RowAxis::Q => ("q", |row| row.problem.q()),
            RowAxis::Lambda(_) => ("ord(λ)", |row| row.problem.order()),
        };
        let lines = [(name, failing_rows.iter().map(value).collect()), ("n", failing_lengths)];
        let mut places: Vec<String> = lines
            .iter()
            .filter(|(_, values)| !values.is_empty())
            .map(|(name, values)| format!("where {name} = {}", alternatives(values)))
            .collect();
        let has_failure = |row: &&&Row| other_lengths.iter().any(|&n| fails(row, n));
        if let Some(lowest) = other_rows.iter().rfind(has_failure) {
            let more = if places.is_empty() { "" } else { " more" };
            places.push(match self.rows.last().is_some_and(|last| last.key == lowest.key) {
                true => format!("in {scattered}{more} marked ✗"),
                false => format!("in {scattered}{more} with {name} ≤ {}", value(lowest)),
            });
        }
        plain("Of the cells shown, ")
            .and(Role::Good, "✓ the claim holds")
            .plain(format!(" in {holds}. "))
            .and(Role::Bad, "✗ It fails")
            .plain(format!(" {}.", joined(&places, ", and ")))
    }
}

/// Lists ascending numbers, as in `1–4, 6 or 8`.
fn alternatives(values: &[u64]) -> String {
    let spelled = |run: &[u64]| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => vec![format!("{first}–{last}")],
        _ => run.iter().map(u64::to_string).collect(),
    };
    let items: Vec<String> = values.chunk_by(|a, b| a + 1 == *b).flat_map(spelled).collect();
    joined(&items, " or ")
}

/// Joins `items` with commas, except that `last_link` goes before the last of them.
fn joined(items: &[String], last_link: &str) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => most.join(", ") + last_link + last,
        _ => items.concat(),
    }
}
