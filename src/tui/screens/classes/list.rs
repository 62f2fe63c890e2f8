//! The Classes screen's list of necklaces. Each necklace is a *class* of equivalent words, and has
//! a row with its name and its number of words. A wide list also gives the class's Hamming weight
//! and its other words, or *members*.

use necklaces::Category;
use necklaces::classes::Class;
use necklaces::count::Summary;
use ratatui::layout::Rect;

use super::browser::Browser;
use super::members::room_for_word;
use super::names::{ClassLabels, size_text};
use crate::common::text::restriction::recolours;
use crate::common::text::{Spelling, abbreviated, commas, counted};
use crate::tui::counting::LiveCount;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, key, plain};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::{name, number_lines, window};
use crate::tui::input::actions::ClassesAction;
use crate::tui::input::command::Command;

/// The rows that the list needs beside its classes: two borders, and the headings.
pub const OTHER_ROWS: usize = 3;
/// The list has a column of weights if it has at least this many terminal cells inside its border.
const WIDTH_FOR_WEIGHTS: usize = 36;
/// The list has a column of members if at least this many terminal cells are left for it.
const WIDTH_FOR_MEMBERS: usize = 14;
/// The list has no column of members if the words have more beads than this, as too few would fit.
const LONGEST_LISTED_MEMBER: u64 = 24;
/// The gap between two columns, in terminal cells.
const GAP: usize = 2;
/// The width of the selection mark `▶` and the space after it.
const MARK_WIDTH: usize = 2;

/// The parts of one row of the list. A part is empty if the list has no room for its column.
struct Cells {
    /// The selection mark, the class's names and its least word.
    label: Rect,
    weight: Rect,
    size: Rect,
    members: Rect,
}

/// The widths of the list's columns in terminal cells, each with the gap before it. The members
/// take whatever is left.
struct Columns {
    label: usize,
    weight: usize,
    size: usize,
}

impl Columns {
    /// Shares out `width` terminal cells, to suit the classes around the selection.
    fn new(canvas: &Canvas, width: usize, browser: &Browser, names: &ClassLabels) -> Self {
        let classes = &browser.page.classes;
        let sizes =
            classes.iter().map(|class| canvas.width(&plain(size_text(&class.exact_size()))));
        let size = sizes.fold("size".len(), usize::max) + GAP;
        let is_wide = width >= WIDTH_FOR_WEIGHTS;
        // A class whose members are recoloured has no one weight.
        let has_weights = is_wide && !recolours(browser.list.classes.restriction());
        let weight = if has_weights { "weight".len() + GAP } else { 0 };
        let room = width.saturating_sub(size + weight);
        let may_list = is_wide && browser.list.classes.problem().n() <= LONGEST_LISTED_MEMBER;
        let needed = may_list.then(|| {
            let labels = classes.iter().map(|class| names.of(canvas, class, room, false));
            let heading = names.names_width() + "word".len();
            MARK_WIDTH + labels.map(|label| canvas.width(&label)).fold(heading, usize::max)
        });
        let label = needed.filter(|needed| needed + GAP + WIDTH_FOR_MEMBERS <= room);
        Self { label: label.unwrap_or(room), weight, size }
    }

    fn split(&self, row: Rect) -> Cells {
        let (label, rest) = row.split_columns(self.label);
        let (weight, rest) = rest.split_columns(self.weight);
        let (size, rest) = rest.split_columns(self.size);
        Cells { label, weight, size, members: rest.after(GAP) }
    }
}

/// Draws the border of the list, with the number of classes at the top and the progress of any
/// background job at the bottom. The gallery, which shows the classes as pictures, uses the same
/// border. Returns the area that is left inside.
pub fn pane(canvas: &mut Canvas, area: Rect, browser: &Browser, total: &LiveCount) -> Rect {
    let inside = match total {
        LiveCount::Known(total) => counted_pane(canvas, area, browser, &total.summary),
        LiveCount::Running(job) => {
            canvas.pane(area, &format!("Classes: counting {:.0}%", 100.0 * job.progress()))
        }
        LiveCount::Refused(_) | LiveCount::Stopped => {
            let inside = canvas.pane(area, "Classes, not counted");
            let advice = if matches!(total, LiveCount::Stopped) { " counts" } else { " says why" };
            if !browser.is_busy() {
                canvas.footnote(area, key("f").dim(advice));
            }
            inside
        }
    };
    let page = &browser.page;
    if browser.is_empty() {
        canvas.centred_message(inside, &[plain("No class fits.")]);
    }
    if let Some(status) = browser.status() {
        canvas.footnote(area, Text::new(Role::Strong, status).dim(" Esc stops"));
    } else if let (None, Some(share)) = (&page.first, page.share) {
        canvas.footnote(area, dim(format!("about {:.0}% through", 100.0 * share)));
    }
    inside
}

/// Draws the border of the list, with `total` in its title or, if that is long, in its first rows.
/// Returns the area that is left inside.
fn counted_pane(canvas: &mut Canvas, area: Rect, browser: &Browser, total: &Summary) -> Rect {
    let short = total.whole().filter(|whole| commas(whole).len() + 14 < area.w());
    let title = short.map_or("Classes, in all:".into(), |whole| counted(whole, "class", "classes"));
    let classes = &browser.list.classes;
    let are_bracelets =
        classes.restriction().is_mirrored() && classes.problem().category() == Category::Plain;
    let in_full = Some(format!("{title}: bracelets"))
        .filter(|full| are_bracelets && short.is_some() && full.len() + 4 <= area.w());
    let inside = canvas.pane(area, &in_full.unwrap_or(title));
    if short.is_some() {
        return inside;
    }
    let long = number_lines(canvas, &abbreviated(total, inside.w()), Role::Good, inside.w());
    canvas.lines(inside, &long);
    inside.below(long.len())
}

/// Draws the list pane, scrolled so that the selected class is in view.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    browser: &Browser,
    total: &LiveCount,
    names: &ClassLabels,
) {
    let (headings, rows) = pane(canvas, area, browser, total).split_rows(1);
    let classes = &browser.page.classes;
    if classes.is_empty() {
        return;
    }
    let columns = Columns::new(canvas, rows.w(), browser, names);
    let cells = columns.split(headings);
    let name_heading = if names.lettered.is_empty() { "" } else { "name" };
    let width = names.names_width();
    canvas.left(cells.label.after(MARK_WIDTH), &dim(format!("{name_heading:width$}word")));
    canvas.right(cells.weight, &dim("weight"));
    canvas.right(cells.size, &dim("size"));
    canvas.left(cells.members, &dim("other members"));
    if !names.lettered.is_empty() {
        let keys = ["E₁ as in the paper, a as on Step", "E₁ as in the paper"];
        // Step has the letters only while it counts all the classes.
        let skipped = usize::from(!browser.list.classes.restriction().is_none());
        canvas.fullest_note(area.last_row(), keys.into_iter().skip(skipped).map(dim));
    }

    for (y, index) in window(browser.index() as u64, classes.len() as u64, rows.h()).enumerate() {
        let row = rows.row(y);
        let cells = columns.split(row);
        let class = &classes[index as usize];
        let is_selected = index == browser.index() as u64;
        let role = if is_selected { Role::Cursor } else { Role::Plain };
        canvas.fill(row.split_columns(columns.label + columns.weight + columns.size).0, ' ', role);
        let label = names.of(canvas, class, columns.label.saturating_sub(MARK_WIDTH), is_selected);
        canvas
            .left(cells.label, &Text::new(role, if is_selected { "▶ " } else { "  " }).join(label));
        let weight =
            class.representative().coefficients().iter().filter(|&&bead| bead != 0).count();
        canvas.right(cells.weight, &Text::new(role, commas(weight)));
        canvas.right(cells.size, &Text::new(role, size_text(&class.exact_size())));
        if !cells.members.is_empty() {
            let members = other_members(canvas, class, names.spelling, cells.members.w());
            canvas.left(cells.members, &if is_selected { members } else { members.all(Role::Dim) });
        }
        canvas.on_click(row, Command::Classes(ClassesAction::SelectClass(index)));
    }
}

/// Lists the members of a class after its representative, in the order in which shifting reaches
/// them. If they need more than `room` terminal cells, the list ends with an ellipsis.
fn other_members(canvas: &Canvas, class: &Class, spelling: &Spelling, room: usize) -> Text {
    let length = class.run_length();
    // With room to spare, no beads are dropped from a word, so one that is too long is left out.
    let word_room = room_for_word(class.representative().coefficients().len(), spelling, 2 * room);
    let mut line = Text::default();
    let mut used = 0;
    for index in 1..class.size() {
        let member = class.member_of_run(index / length, index % length);
        let is_last = index + 1 == class.size();
        let next = name(canvas, &member.word, spelling, word_room);
        let next = next.plain(if is_last { "" } else { ", " });
        used += canvas.width(&next);
        if used + if is_last { 0 } else { "..".len() } > room {
            return line.plain("…");
        }
        line = line.join(next);
    }
    line
}
