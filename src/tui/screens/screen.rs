//! The [`Screen`] trait: the operations that all five screens of the terminal interface share.
//!
//! A *problem* is a set of parameters for counting necklaces. A [`Reply`] tells the application
//! what to do next, such as show a message or open a prompt.
//!
//! The keys that are special to a screen go to its own `act` method, which is not part of the trait
//! because each screen has its own type of action.

use ratatui::layout::Rect;

use crate::common::text::Fallible;
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::Canvas;
use crate::tui::input::command::Command;
use crate::tui::input::question::Question;
use crate::tui::session::Session;

/// One of the five screens. It is built for one problem, and dropped when the problem changes.
pub trait Screen {
    /// Handles the text that the user typed at a prompt that this screen opened. On an error, the
    /// prompt stays open and shows the error.
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply>;

    /// Returns a reply that copies the screen's main result to the clipboard.
    fn copy(&self, session: &Session) -> Reply;

    /// Returns a reply that prompts for the name of a file to save to.
    fn offer_save(&self, session: &Session) -> Reply;

    /// Handles Esc by leaving an inner view, such as the introductory lesson, for the screen's main
    /// view. Returns false if the screen did not leave a view, in which case the caller stops the
    /// screen's work instead.
    fn go_back(&mut self, _: &mut Session) -> bool {
        false
    }

    /// Stops the screen's background work, and any animation that is playing.
    fn stop(&mut self, _: &mut Session) -> Reply {
        Reply::Nothing
    }

    /// Collects the results of background work, and advances any animation. Returns whether the
    /// screen needs to be redrawn.
    fn tick(&mut self, _: &mut Session) -> bool {
        false
    }

    /// Whether the screen has work in progress, and so needs further calls of `tick`.
    fn is_busy(&self) -> bool {
        false
    }

    /// Whether the problem is too large for this screen, so that the screen's own keys are of no
    /// use.
    fn is_past_limits(&self) -> bool {
        false
    }

    /// Returns the label for a command's key in the footer, which lists the available keys. `None`
    /// keeps the usual label, and `Some("")` hides the key from the footer.
    fn hint(&self, _: Command, _: &Session) -> Option<&'static str> {
        None
    }

    /// Returns the description of a command's key in the help. `None` keeps the usual description,
    /// and `Some("")` leaves the key out.
    fn help(&self, _: Command) -> Option<&'static str> {
        None
    }

    /// Returns the help's glossary, as pairs of a symbol and its meaning, if the view on show has
    /// one of its own.
    fn glossary(&self) -> Option<&'static [(&'static str, &'static str)]> {
        None
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session);
}
