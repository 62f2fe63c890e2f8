//! The event loop: it draws a frame, waits for input, passes that to the [`App`], and repeats.

use std::io;
use std::time::{Duration, Instant};

use super::app::{App, InputOutcome};
use super::frame;
use super::terminal::Terminal;
use super::terminal::events::{Event, Events};

/// The time between frames while an animation or background work is in progress.
const FRAME_INTERVAL: Duration = Duration::from_millis(25);
/// While the program is idle, it wakes at this interval to check that its terminal has not been
/// disconnected.
const IDLE_INTERVAL: Duration = Duration::from_millis(400);

/// Why the event loop ended.
pub enum Exit {
    Quit,
    /// The process received the signal with this number.
    Signal(u8),
}

/// What the event loop must do after it has handled some events.
enum Next {
    /// Nothing changed, so the last frame is still right.
    Wait,
    Redraw,
    Exit(Exit),
}

/// Runs until the user quits or a signal ends the program. A frame is drawn only if something has
/// changed, so a still screen costs no processor time.
pub fn run(app: &mut App) -> io::Result<Exit> {
    let mut events = Events::listen()?;
    let mut terminal = Terminal::enter()?;
    events.read_terminal();

    let mut needs_frame = true;
    loop {
        if app.tick(terminal.size()?) || needs_frame {
            terminal.draw(|frame| frame::render(app, frame))?;
        }
        if app.has_left() {
            return Ok(Exit::Quit);
        }
        needs_frame = match handle_events(app, &mut events, &mut terminal)? {
            Next::Wait => false,
            Next::Redraw => true,
            Next::Exit(exit) => return Ok(exit),
        };
    }
}

/// Waits for an event, and handles it along with any others that are queued behind it. It stops
/// early if it is time to draw the next frame, so that holding down a key cannot freeze the
/// display.
fn handle_events(app: &mut App, events: &mut Events, terminal: &mut Terminal) -> io::Result<Next> {
    let timeout = if app.is_busy() { FRAME_INTERVAL } else { IDLE_INTERVAL };
    let mut queued = events.next(timeout, app.typing());
    let start = Instant::now();

    let mut has_changed = false;
    while let Some(event) = queued {
        // A click is looked up in the last frame, so that frame must show the present state.
        if has_changed && event.is_click() {
            app.tick(terminal.size()?);
            terminal.draw(|frame| frame::render(app, frame))?;
        }
        match handle_event(event, app, terminal)? {
            Next::Wait => {}
            Next::Redraw if start.elapsed() >= FRAME_INTERVAL => return Ok(Next::Redraw),
            Next::Redraw => has_changed = true,
            exit @ Next::Exit(_) => return Ok(exit),
        }
        queued = events.next(Duration::ZERO, app.typing());
    }
    Ok(if has_changed { Next::Redraw } else { Next::Wait })
}

/// Handles one event. Input goes to the app, and a signal is acted on here. Either may lead to an
/// operation on the terminal, such as repainting or suspending.
fn handle_event(event: Event, app: &mut App, terminal: &mut Terminal) -> io::Result<Next> {
    match event {
        Event::Signal(signal) => return Ok(Next::Exit(Exit::Signal(signal))),
        Event::Suspend => terminal.suspend()?,
        Event::Resumed => terminal.resume()?,
        Event::Resized => terminal.repaint()?,
        Event::LatePaste(text) => app.take_late_paste(&text),
        Event::DoubtfulKey(name) => app.ask_for_key_again(name),
        Event::FalseEsc => app.undo_esc(),
        Event::Input(input) => match app.handle(&input) {
            InputOutcome::Ignored => return Ok(Next::Wait),
            InputOutcome::Redraw => {}
            InputOutcome::Repaint => terminal.repaint()?,
            InputOutcome::Copy(text) => terminal.copy(&text)?,
            InputOutcome::Suspend => terminal.suspend_process_group()?,
            InputOutcome::Quit => return Ok(Next::Exit(Exit::Quit)),
        },
    }
    Ok(Next::Redraw)
}
