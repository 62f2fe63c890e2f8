//! The help overlay (a pop-up box). It first shows in full any text that the current screen had to
//! truncate. It then lists that screen's keys, and ends with a glossary of the screen's symbols.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::common::text::Charset;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::draw::theme::{Role, Theme};
use crate::tui::input::command::{Command, Tab};
use crate::tui::input::keys;
use crate::tui::input::keys::{Binding, Scope};
use crate::tui::layout::above_footer;
use crate::tui::screens::Screens;

/// The overlay's greatest width, in columns.
const WIDEST: usize = 110;
/// The help's text is wrapped as if the overlay were at least this many columns wide, even in a
/// narrower terminal.
const NARROWEST: usize = 40;
/// The number of columns for the name of a key, before its description.
const KEY_WIDTH: usize = 10;
/// The number of columns for a symbol of the glossary, before its meaning.
const SYMBOL_WIDTH: usize = 10;
/// The help lists the keys in two side-by-side lists if they fit. This is the minimum number of
/// blank columns between the lists.
const GUTTER: usize = 2;

/// The greatest number of lines by which the help can scroll in a terminal of size `frame`. `cut`
/// holds the texts that the screen truncated, which make the help longer.
pub fn most_scroll(tab: Tab, screens: &Screens, cut: &[Text], theme: Theme, frame: Rect) -> u64 {
    let lines = lines(&Canvas::new(&mut Buffer::default(), theme), tab, screens, cut, frame);
    lines.len().saturating_sub(above_footer(frame, tab).h().saturating_sub(2)) as u64
}

/// Draws the help for the screen `tab`, scrolled down by `scroll` lines.
pub fn draw(canvas: &mut Canvas, frame: Rect, tab: Tab, screens: &Screens, scroll: u64) {
    let lines = lines(canvas, tab, screens, &canvas.cut, frame);
    let pane = above_footer(frame, tab).middle(WIDEST, lines.len() + 2);
    canvas.on_click(pane, Command::KeepOpen);
    let inside = canvas.pane(pane, &format!("Help: the {tab:?} screen"));
    let hidden = lines.len().saturating_sub(inside.h());
    let scroll = hidden.min(scroll as usize);
    canvas.lines(inside, &lines[scroll..scroll + inside.h()]);
    if scroll < hidden {
        canvas.footnote(pane, dim("↓ more"));
    }
}

/// All the lines of the help, wrapped for a terminal of size `frame`. `cut` holds the texts that
/// the screen truncated.
fn lines(canvas: &Canvas, tab: Tab, screens: &Screens, cut: &[Text], frame: Rect) -> Vec<Text> {
    let width = frame.w().clamp(NARROWEST, WIDEST) - 4;
    let mut lines = Vec::new();
    if !cut.is_empty() {
        lines.push(strong("In full, what the screen has no room for:"));
        lines.extend(canvas.wrap(cut, width));
        lines.push(Text::default());
    }

    let padded = |text: Text, width: usize| {
        let padding = " ".repeat(width.saturating_sub(canvas.width(&text)));
        text.plain(padding)
    };
    let screen = screens.get(tab);
    let key = |binding: &Binding| {
        let help = screen.and_then(|screen| screen.help(binding.keys[0].1)).unwrap_or(binding.help);
        (!help.is_empty())
            .then(|| padded(Text::new(Role::Key, binding.label), KEY_WIDTH).plain(help))
    };
    let keys: Vec<Text> = keys::bindings(&tab.scopes()).filter_map(key).collect();
    let (left, right) = keys.split_at(keys.len().div_ceil(2));
    let widest = |keys: &[Text]| keys.iter().map(|key| canvas.width(key)).max().unwrap_or(0);
    let column = (widest(left) + GUTTER).max((width / 2).min(width.saturating_sub(widest(right))));
    if column + widest(right) <= width {
        let pair = |(row, key): (usize, &Text)| {
            padded(key.clone(), column).join(right.get(row).cloned().unwrap_or_default())
        };
        lines.extend(left.iter().enumerate().map(pair));
    } else {
        lines.extend(keys);
    }

    lines.push(Text::default());
    let spelling = (canvas.theme.charset == Charset::Ascii)
        .then_some(&("λ", "stands for lambda, the shift constant."));
    let glossary = screen.and_then(|screen| screen.glossary()).unwrap_or(tab.glossary());
    for &(symbol, meaning) in spelling.into_iter().chain(glossary) {
        for (row, line) in
            canvas.wrap(&[plain(meaning)], width - SYMBOL_WIDTH).into_iter().enumerate()
        {
            lines.push(padded(strong(if row == 0 { symbol } else { "" }), SYMBOL_WIDTH).join(line));
        }
    }

    let always = |line: Text, binding: &Binding| {
        line.and(Role::Key, binding.label).plain(format!(" {}   ", binding.help))
    };
    lines.extend([Text::default(), keys::bindings(&[Scope::Always]).fold(Text::default(), always)]);
    lines
}
