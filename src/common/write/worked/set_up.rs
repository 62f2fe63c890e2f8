//! Builds the first table of a worked example or an exercise, which lists the shifts and the values
//! that the algorithm needs for each. An exercise gives the shifts and their groups, and leaves the
//! values blank.

use super::working::{ELLIPSIS, LIST_GAP, MOST_GROUPS, MOST_SHIFTS, NUMBER_GAP, Working};
use crate::common::write::page::Align::{Left, Right};
use crate::common::write::page::PageTable;

/// In the table of groups, a group's list of shifts wraps to a new row after about this many
/// characters.
const ROW_WIDTH: usize = 60;
/// In the table of groups, the room that a shift takes beyond its digits, in characters.
const SHIFT_MARGIN: usize = 2;
/// In a short run, a row of the table of groups has at most this many shifts, so that an exercise
/// has room for handwriting below each.
const MOST_ACROSS: usize = 8;

/// Builds the table of groups for the grouped algorithm, or the table of shifts for the others.
pub fn table(working: &Working) -> PageTable {
    if working.is_grouped() { groups(working) } else { shifts(working) }
}

/// Whether a table from [`table`] leaves out any shifts.
pub fn is_abridged(table: &PageTable) -> bool {
    table.rows.iter().flatten().any(|cell| cell == ELLIPSIS)
}

/// Builds the table of groups. Each group has a row of its shifts k, and below it a row of the
/// values λ^(k/g), which the paper calls λ-exp\[k\]. Long rows wrap.
fn groups(working: &Working) -> PageTable {
    let problem = working.problem;
    let widest = problem.shifts().max(problem.q().into()).to_string().len();
    let longest_list = working.shown(working.groups[0].size, MOST_SHIFTS).len();
    let most_across = if working.is_short { MOST_ACROSS } else { longest_list };
    let across = (ROW_WIDTH / (widest + SHIFT_MARGIN)).min(longest_list).min(most_across);
    let facts =
        [("$j$", Right), ("$g$", Right), ("$n/g$", Right), ("a match adds", Right), ("", Left)];
    let mut table = PageTable::new(facts.into_iter().chain(vec![("", Right); across]));

    for index in working.shown(working.groups.len() as u64, MOST_GROUPS) {
        table.rule();
        let Some(group) = index.map(|index| &working.groups[index as usize]) else {
            table.push(vec![ELLIPSIS.into()]);
            continue;
        };
        let member = |index: Option<u64>| {
            let cell = working.run.member(group.j, index?)?;
            let lambda_exp = working.element(cell.lambda_exp?);
            Some([cell.k.to_string(), working.or_gap(lambda_exp, widest.max(NUMBER_GAP))])
        };
        let members = working.shown(group.size, MOST_SHIFTS).into_iter().map(member);
        let mut facts = [
            group.j.to_string(),
            group.g.to_string(),
            working.or_gap(problem.n() / group.g, NUMBER_GAP),
            working.or_gap(working.gain(group.g, 1), LIST_GAP),
        ];

        for members in Vec::from_iter(members).chunks(across) {
            table.tie();
            for (row, label) in ["$k$", "$λ-exp[k]$"].into_iter().enumerate() {
                let cells =
                    members.iter().map(|own| own.as_ref().map_or(ELLIPSIS, |own| &own[row]));
                let cells = [label].into_iter().chain(cells).map(String::from);
                table.push(facts.iter().cloned().chain(cells).collect());
                facts.fill(String::new());
            }
        }
    }
    table
}

/// Builds the table with a row for each shift i, for the direct and cached algorithms.
fn shifts(working: &Working) -> PageTable {
    let problem = working.problem;
    let stored = working.is_cached().then_some("$λ-exp[i]$");
    let names = ["$i$", "$g$", "$n/g$", "$i/g$", "a match adds"].into_iter().chain(stored);
    let mut table = PageTable::new(names.map(|name| (name, Right)));

    let row_of = |index: u64| {
        let cell = working.run.shift(index + 1)?;
        let i = cell.k;
        let g = cell.g?;
        let mut row = vec![i.to_string()];
        row.extend([g, problem.n() / g, i / g].map(|value| working.or_gap(value, NUMBER_GAP)));
        row.push(working.or_gap(working.gain(g, 1), LIST_GAP));
        let lambda_exp = working.power_equation(problem.lambda(), i / g, cell.lambda_exp?);
        row.extend(stored.map(|_| working.or_gap(lambda_exp, LIST_GAP)));
        Some(row)
    };
    for index in working.shown(problem.shifts() as u64, MOST_SHIFTS) {
        table.push(index.and_then(row_of).unwrap_or(vec![ELLIPSIS.into()]));
    }
    table
}
