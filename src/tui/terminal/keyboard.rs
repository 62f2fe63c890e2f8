//! Reduces what a keyboard reports to key presses, so that every system looks alike.
//!
//! Windows also reports each key's release, even in a paste. Some terminals report repeats, and
//! presses of Shift or Ctrl alone. A line end may be CR, LF, or CR and then LF.

use std::collections::HashSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// The accents whose dead keys Windows may report only on release. They type nothing by themselves.
const DEAD_KEYS: [char; 2] = ['´', '¨'];

/// A filter of the terminal's events, which remembers enough to tell which of them are key presses.
#[derive(Default)]
pub struct Keyboard {
    /// The characters outside ASCII, in lower case, whose keys are pressed and not yet released.
    held: HashSet<char>,
    /// Whether the latest key event was a press.
    is_after_press: bool,
    /// Whether the latest key press was a carriage return.
    is_after_return: bool,
}

impl Keyboard {
    /// Returns `event`, with a repeat turned into a press. Returns `None` for a release, for a
    /// modifier alone, and for the LF of a CR LF.
    pub fn press(&mut self, event: Event) -> Option<Event> {
        let Event::Key(key) = event else { return Some(event) };
        if matches!(
            key.code,
            KeyCode::Modifier(_) | KeyCode::CapsLock | KeyCode::NumLock | KeyCode::ScrollLock
        ) {
            return None;
        }

        let was_after_press = std::mem::replace(&mut self.is_after_press, !key.is_release());
        let foreign = key.code.as_char().filter(|c| !c.is_ascii() && !DEAD_KEYS.contains(c));
        let foreign = foreign.and_then(|c| c.to_lowercase().next());
        if key.is_release() {
            // Windows pastes a character that the keyboard lacks, such as λ or −, as an Alt code.
            // crossterm reports that as a release with no press.
            let is_alt_code = foreign.is_some_and(|c| !self.held.remove(&c)) && !was_after_press;
            if !is_alt_code {
                return None;
            }
        } else {
            self.held.extend(foreign);
        }

        let press = Event::Key(KeyEvent { kind: KeyEventKind::Press, ..key });
        let character = pasted(&press);
        let was_after_return =
            std::mem::replace(&mut self.is_after_return, character == Some('\r'));
        (!was_after_return || character != Some('\n')).then_some(press)
    }
}

/// Some terminals deliver a paste as a series of key presses. This converts such a key press back
/// to the pasted character, with Enter as `\r` and Tab as `\t`. Returns `None` for an event that
/// cannot be part of a paste.
pub fn pasted(event: &Event) -> Option<char> {
    let key = event.as_key_press_event()?;
    // Ctrl and Alt together are AltGr, which some layouts need for brackets and for ^.
    let is_ctrl =
        key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
    match (key.code, is_ctrl) {
        // A line feed is reported as Ctrl-J on Unix, and as Ctrl-Enter on Windows.
        (KeyCode::Char('j') | KeyCode::Enter, true) => Some('\n'),
        // Word processors and PDF readers copy vertical tabs and form feeds.
        (KeyCode::Char('k'), true) => Some('\x0b'),
        (KeyCode::Char('l'), true) => Some('\x0c'),
        (_, true) => None,
        (KeyCode::Enter, _) => Some('\r'),
        (KeyCode::Tab, _) => Some('\t'),
        (code, _) => code.as_char(),
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEventKind::{Press, Release, Repeat};
    use crossterm::event::ModifierKeyCode::LeftShift;

    use super::*;

    /// The characters of the presses that are left of `keys`, with `?` for any other press.
    fn typed(keys: &[(KeyCode, KeyModifiers, KeyEventKind)]) -> String {
        let mut keyboard = Keyboard::default();
        let events =
            keys.iter().map(|&(code, with, kind)| KeyEvent::new_with_kind(code, with, kind));
        let presses = events.filter_map(|key| keyboard.press(Event::Key(key)));
        presses.map(|press| pasted(&press).unwrap_or('?')).collect()
    }

    #[test]
    fn what_windows_sends_is_the_text_that_was_pasted() {
        let none = KeyModifiers::NONE;
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        let keys = [
            (KeyCode::Modifier(LeftShift), none, Press),
            (KeyCode::Char('['), alt_gr, Press),
            (KeyCode::Char('['), alt_gr, Release),
            (KeyCode::Char('−'), none, Release),
            (KeyCode::Char('1'), none, Press),
            (KeyCode::Char('1'), none, Repeat),
            (KeyCode::Char('1'), none, Release),
            (KeyCode::Enter, none, Press),
            (KeyCode::Enter, none, Release),
            (KeyCode::Enter, KeyModifiers::CONTROL, Press),
            (KeyCode::Enter, KeyModifiers::CONTROL, Release),
            (KeyCode::Char('É'), KeyModifiers::SHIFT, Press),
            (KeyCode::Char('a'), none, Press),
            (KeyCode::Char('a'), none, Release),
            (KeyCode::Char('é'), none, Release),
            (KeyCode::Char('j'), KeyModifiers::CONTROL, Press),
        ];
        assert_eq!(typed(&keys), "[−11\rÉa\n");
    }
}
