//! The terminal interface, and its one event loop.

mod actions;
mod app;
mod canvas;
mod command;
mod escapes;
mod events;
mod file_names;
mod footer;
mod frame;
mod jobs;
mod keys;
mod layout;
mod leaving;
mod overlays;
mod parameters;
mod player;
mod question;
mod reply;
mod restricting;
mod saving;
mod screens;
mod session;
mod shelf;
mod speed;
mod starts;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod wording;

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use app::{App, Effect};
use events::{Event, Events};
use terminal::Terminal;
use theme::Theme;

use crate::common::Opening;
use crate::common::text::{Failure, Outcome, Output};

/// The time between frames while something moves.
const FRAME: Duration = Duration::from_millis(25);
/// How often a still screen checks that its terminal is still there.
const PULSE: Duration = Duration::from_millis(400);

pub fn run(opening: Opening, output: &mut Output) -> Outcome {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let fix = "run it in one, or use a subcommand such as necklaces count --example 7";
        return Err(Failure::input("the screen needs a terminal", fix));
    }
    let mut app = App::new(opening, Theme::from_environment(output.charset));
    let ended = event_loop(&mut app);
    app.session.shelf.print(output, |code| app.session.spelling_of(code.field().q()))?;
    match ended {
        Ok(None) => Ok(()),
        Ok(Some(signal)) => Err(Failure::Signal(signal)),
        Err(error) => Err(Failure::Other(format!("the terminal failed: {error}"))),
    }
}

/// Runs until the user quits, or a signal ends it. Frames are drawn only when something changed.
fn event_loop(app: &mut App) -> io::Result<Option<u8>> {
    let mut events = Events::listen()?;
    let mut terminal = Terminal::enter()?;
    events.read_terminal();
    let mut changed = true;
    loop {
        if app.tick(terminal.size()?) || changed {
            terminal.draw(|frame| frame::render(app, frame))?;
        }
        if app.has_left() {
            return Ok(None);
        }
        let mut event = events.next(if app.is_busy() { FRAME } else { PULSE }, app.pasted_keys());
        changed = false;
        // Whatever has piled up is handled before the next frame, but never in place of it.
        let batch = Instant::now();
        while let Some(next) = event {
            // A click is looked up in the last frame, which must show the state that it will act on.
            if changed && next.is_click() {
                app.tick(terminal.size()?);
                terminal.draw(|frame| frame::render(app, frame))?;
            }
            match next {
                Event::Signal(signal) => return Ok(Some(signal)),
                Event::Suspend => terminal.suspend()?,
                Event::Resumed => terminal.resume()?,
                Event::Resized => terminal.repaint()?,
                Event::Input(input) => match app.handle(&input) {
                    Effect::Ignored => {
                        event = events.next(Duration::ZERO, app.pasted_keys());
                        continue;
                    }
                    Effect::Redraw => {}
                    Effect::Repaint => terminal.repaint()?,
                    Effect::Copy(text) => terminal.copy(&text)?,
                    Effect::Suspend => terminal.suspend_job()?,
                    Effect::Quit => return Ok(None),
                },
            }
            changed = true;
            event = (batch.elapsed() < FRAME)
                .then(|| events.next(Duration::ZERO, app.pasted_keys()))
                .flatten();
        }
    }
}
