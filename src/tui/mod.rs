//! The full-screen terminal interface. Four of its screens count and explore necklaces. The fifth
//! searches for codes, either of one size or, in a survey, over a range of lengths and dimensions.
//!
//! Begin with [`event_loop`], which passes each key to the [`App`] and draws the next frame. Each
//! module in this list imports only those after it:
//!
//! - [`event_loop`] joins the [`terminal`] to the application.
//! - [`frame`] draws everything: the header, the current screen, any overlay and the footer.
//! - [`app`] holds all state, and carries out commands.
//! - [`screens`] has a folder for each of the five screens.
//! - [`dialogs`] has the exchanges that screens share, such as saving a file.
//! - [`overlays`] open on top of a screen: a prompt, the help, the question, or a list.
//! - [`layout`] divides the terminal, and [`parameters`] is the pane for q, n, λ and the category.
//! - [`session`] keeps the user's settings, and [`shelf`] their searches, surveys and codes.
//! - [`draw`] has the canvas, the theme and the widgets.
//! - [`input`] has the commands, and the table of keys that give them.
//! - [`terminal`] sets the terminal's modes, and reads its events.
//! - [`counting`] counts classes without holding up the screen.
//! - [`shared_table`] builds a slow Burnside table once, for all the panes that want it.
//! - [`jobs`] runs slow work on other threads, and [`wording`] makes error messages name keys.

mod app;
mod counting;
mod dialogs;
mod draw;
mod event_loop;
mod frame;
mod input;
mod jobs;
mod layout;
mod overlays;
mod parameters;
mod screens;
mod session;
mod shared_table;
mod shelf;
mod terminal;
#[cfg(test)]
mod tests;
mod wording;

use std::io::{self, IsTerminal};

use app::App;
use draw::theme::Theme;
use event_loop::Exit;

use crate::common::Opening;
use crate::common::text::{Failure, Fallible, Output};

/// Runs the interface until the user quits or a signal ends it. Then prints the codes that the user
/// entered or found, and each survey's table of distances.
pub fn run(opening: Opening, output: &mut Output) -> Fallible {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let fix = "run it in one, or use a subcommand such as necklaces count --example 7";
        return Err(Failure::input("the screen needs a terminal", fix));
    }
    let mut app = App::new(opening, Theme::from_environment(output.charset));
    let ended = event_loop::run(&mut app);
    app.session.shelf.print(output, |code| app.session.spelling_of(code.field().q()))?;
    match ended {
        Ok(Exit::Quit) => Ok(()),
        Ok(Exit::Signal(signal)) => Err(Failure::Signal(signal)),
        Err(error) => Err(Failure::Other(format!("the terminal failed: {error}"))),
    }
}
