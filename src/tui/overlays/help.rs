//! The help: a screen's keys, and what its symbols mean.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::present::text::Charset;
use crate::tui::canvas::{Canvas, Parts, Text, dim, plain, strong};
use crate::tui::command::Tab;
use crate::tui::keys::{self, Binding, Scope};
use crate::tui::theme::{Role, Theme};

const WIDEST: usize = 104;
const KEY_WIDTH: usize = 10;
const SYMBOL_WIDTH: usize = 10;

/// How far the help can scroll in a frame of this size.
pub fn most_scroll(tab: Tab, theme: Theme, frame: Rect) -> u64 {
    let lines = lines(&Canvas::new(&mut Buffer::default(), theme), tab, frame);
    lines.len().saturating_sub(frame.h().saturating_sub(3)) as u64
}

pub fn draw(canvas: &mut Canvas, frame: Rect, tab: Tab, scroll: u64) {
    let lines = lines(canvas, tab, frame);
    let pane = frame.split_rows(frame.h() - 1).0.middle(WIDEST, lines.len() + 2);
    let inside = canvas.pane(pane, &format!("Help: the {tab:?} screen"));
    let hidden = lines.len().saturating_sub(inside.h());
    let scroll = hidden.min(scroll as usize);
    canvas.lines(inside, &lines[scroll..]);
    if scroll < hidden {
        canvas.footnote(pane, dim("↓ more"));
    }
}

fn lines(canvas: &Canvas, tab: Tab, frame: Rect) -> Vec<Text> {
    let width = frame.w().clamp(40, WIDEST) - 4;
    let padded = |text: Text, width: usize| {
        let padding = " ".repeat(width.saturating_sub(canvas.width(&text)));
        text.plain(padding)
    };
    let key = |binding: &Binding| {
        padded(Text::new(Role::Accent, binding.label), KEY_WIDTH).plain(binding.help)
    };
    let keys: Vec<Text> = keys::bindings(&tab.scopes()).map(key).collect();
    let (left, right) = keys.split_at(keys.len().div_ceil(2));
    let pair = |(row, key): (usize, &Text)| {
        padded(key.clone(), width / 2).join(right.get(row).cloned().unwrap_or_default())
    };
    let mut lines: Vec<Text> = left.iter().enumerate().map(pair).collect();

    lines.push(Text::default());
    let spelling = (canvas.theme.charset == Charset::Ascii)
        .then_some(&("λ", "stands for lambda, the shift constant."));
    for &(symbol, meaning) in spelling.into_iter().chain(tab.glossary()) {
        for (row, line) in
            canvas.wrap(&[plain(meaning)], width - SYMBOL_WIDTH).into_iter().enumerate()
        {
            lines.push(padded(strong(if row == 0 { symbol } else { "" }), SYMBOL_WIDTH).join(line));
        }
    }
    let always = |line: Text, binding: &Binding| {
        line.and(Role::Accent, binding.label).plain(format!(" {}   ", binding.help))
    };
    lines.extend([Text::default(), keys::bindings(&[Scope::Always]).fold(Text::default(), always)]);
    lines
}
