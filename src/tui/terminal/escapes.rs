//! Repairs an escape sequence that crossterm has misread as Esc followed by typed characters.
//!
//! Option-Left arrives as `ESC ESC [ D`, and Esc just before a turn of the wheel as
//! `ESC ESC [ < 64 ; …`. crossterm 0.29 reads the first two bytes as one Esc, and the rest as typed
//! characters. It does the same to a sequence that a slow link splits after its first byte.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

use super::keyboard::pasted;

/// The marker that begins a bracketed paste, without its Esc.
pub const PASTE_START: &str = "[200~";
/// The marker that ends a bracketed paste, without its Esc.
pub const PASTE_END: &str = "[201~";

/// Call this after reading an Esc key. It reads the events that follow and, if they spell an escape
/// sequence, returns the key or mouse event that the sequence stands for. Otherwise it returns the
/// Esc and those events unchanged. So it does for a paste's marker, which `bursts` recognises.
///
/// `next` must return the next event if it arrives without a pause, and otherwise `None`.
pub fn after_esc(mut next: impl FnMut() -> Option<Event>) -> Vec<Event> {
    let mut read = vec![Event::Key(KeyCode::Esc.into())];
    let mut tail = String::new();
    while !is_complete(&tail) {
        let event = next();
        let typed = event.as_ref().and_then(pasted).filter(|c| !c.is_control());
        read.extend(event);
        match typed {
            Some(c) if !tail.is_empty() || matches!(c, '[' | 'O') => tail.push(c),
            _ => return read,
        }
    }

    if [PASTE_START, PASTE_END].contains(&tail.as_str()) {
        return read;
    }
    let esc = read.swap_remove(0);
    match tail.strip_prefix("[<") {
        Some(report) => [esc].into_iter().chain(mouse(report)).collect(),
        None => Vec::from_iter(
            key(&tail[1..]).map(|code| Event::Key(KeyEvent::new(code, KeyModifiers::ALT))),
        ),
    }
}

/// Whether `tail`, the text after an Esc, is a whole escape sequence. A whole sequence is `[` or
/// `O`, then any number of characters in the ASCII range `0` to `?`, then one final character
/// outside that range.
fn is_complete(tail: &str) -> bool {
    tail.len() > 1 && !tail.ends_with(|c| ('0'..='?').contains(&c))
}

/// The key that an escape sequence stands for, or `None` if the sequence is unknown. `sequence` is
/// the part after the `[` or `O`.
fn key(sequence: &str) -> Option<KeyCode> {
    let number = sequence.split([';', '~']).next()?;
    Some(match (sequence.chars().last()?, number) {
        ('A', _) => KeyCode::Up,
        ('B', _) => KeyCode::Down,
        ('C', _) => KeyCode::Right,
        ('D', _) => KeyCode::Left,
        ('H', _) | ('~', "1" | "7") => KeyCode::Home,
        ('F', _) | ('~', "4" | "8") => KeyCode::End,
        ('Z', _) => KeyCode::BackTab,
        ('~', "3") => KeyCode::Delete,
        ('~', "5") => KeyCode::PageUp,
        ('~', "6") => KeyCode::PageDown,
        _ => return None,
    })
}

/// Parses the body of a mouse escape sequence in xterm's SGR format, such as `64;10;5M`. Returns
/// `None` unless it reports a press of the left button or a scroll of the wheel.
fn mouse(report: &str) -> Option<Event> {
    let mut numbers = report.strip_suffix('M')?.split(';').map(str::parse::<u16>);
    let mut number = || numbers.next()?.ok();
    let kind = match number()? {
        0 => MouseEventKind::Down(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        66 => MouseEventKind::ScrollLeft,
        67 => MouseEventKind::ScrollRight,
        _ => return None,
    };
    let (column, row) = (number()?.checked_sub(1)?, number()?.checked_sub(1)?);
    Some(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(text: &str) -> impl Iterator<Item = Event> {
        text.chars().map(|c| Event::Key(KeyCode::Char(c).into()))
    }

    fn repaired(tail: &str) -> Vec<Event> {
        let mut events = typed(tail);
        after_esc(|| events.next())
    }

    fn esc() -> Event {
        Event::Key(KeyCode::Esc.into())
    }

    #[test]
    fn a_key_with_option_is_that_key_and_no_esc() {
        for (tail, code) in [
            ("[D", KeyCode::Left),
            ("OC", KeyCode::Right),
            ("[1;2A", KeyCode::Up),
            ("[3~", KeyCode::Delete),
        ] {
            assert_eq!(repaired(tail), [Event::Key(KeyEvent::new(code, KeyModifiers::ALT))]);
        }
        assert_eq!(repaired("[15~"), []);
    }

    #[test]
    fn esc_before_the_mouse_is_both() {
        let wheel = MouseEvent {
            kind: MouseEventKind::ScrollDown,
            column: 11,
            row: 2,
            modifiers: KeyModifiers::NONE,
        };
        assert_eq!(repaired("[<65;12;3M"), [esc(), Event::Mouse(wheel)]);
        assert_eq!(repaired("[<35;12;3M"), [esc()]);
    }

    #[test]
    fn keys_that_make_no_sequence_are_all_kept() {
        for tail in ["", "3", "[", "[12", PASTE_START, PASTE_END] {
            assert_eq!(repaired(tail), [esc()].into_iter().chain(typed(tail)).collect::<Vec<_>>());
        }
    }
}
