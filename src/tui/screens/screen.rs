//! What every screen can do. Its own actions are in its own `act`.

use ratatui::layout::Rect;

use crate::common::text::Fallible;
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::Canvas;
use crate::tui::input::command::Command;
use crate::tui::input::question::Question;
use crate::tui::session::Session;

/// A screen, built for one problem and dropped when that changes.
pub trait Screen {
    /// Takes the answer to a question that it asked, or says what is wrong with it.
    fn answer(
        &mut self,
        question: &Question,
        answer: &str,
        session: &mut Session,
    ) -> Fallible<Reply>;

    fn copy(&self, session: &Session) -> Reply;

    /// Asks for the name of a file to save to.
    fn offer_save(&self, session: &Session) -> Reply;

    /// Leaves an inner view for the screen's main one, and says whether it was in any.
    fn go_back(&mut self, _: &mut Session) -> bool {
        false
    }

    /// Stops its long work.
    fn stop(&mut self, _: &mut Session) -> Reply {
        Reply::Nothing
    }

    /// Collects finished work and moves on with the clock. Says whether there is anything new to draw.
    fn tick(&mut self, _: &mut Session) -> bool {
        false
    }

    /// Whether it needs more ticks.
    fn is_busy(&self) -> bool {
        false
    }

    /// Whether the problem is too large for its own keys to do anything.
    fn is_past_limits(&self) -> bool {
        false
    }

    /// The footer's word for a command, where that depends on the state. An empty one hides it.
    fn hint(&self, _: Command, _: &Session) -> Option<&'static str> {
        None
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, session: &Session);
}
