//! Playback controls, like a video player's, for the Step and Compare screens.
//!
//! What is played is a *run*: an execution of an algorithm that counts necklaces, divided into
//! small steps. A *jump* is any movement forwards or backwards through a run, even by one step.
//!
//! A [`Player`] owns a run and makes the [`Jump`]s that the keys ask for. While playing, it also
//! jumps forwards as time passes.
//!
//! A jump is first tried on the drawing thread. If it takes too long there, it is cancelled and
//! repeated on a copy of the run in a background job, so that drawing is never held up.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use necklaces::count::{Jump, Race, Stepper};
use necklaces::{Control, Problem, parse_integer};
use ratatui::layout::Rect;

use crate::common::text::{Failure, Fallible};
use crate::tui::dialogs::reply::Reply;
use crate::tui::draw::canvas::{Canvas, Parts, Text, dim};
use crate::tui::draw::theme::Role;
use crate::tui::draw::widgets::bar;
use crate::tui::input::actions::PlayerAction;
use crate::tui::input::command::Command;
use crate::tui::input::question::Question;
use crate::tui::jobs::Job;
use crate::tui::session::speed::Speed;

/// The time allowed for jumps on the drawing thread. A jump that overruns it is repeated in a
/// background job.
const FOREGROUND_TIME_LIMIT: Duration = Duration::from_millis(1);
/// When playing at full speed, each jump covers twice as many steps as the one before. This is the
/// number of steps from which the doubling starts.
const INITIAL_STRIDE: u128 = 1 << 16;
/// If playback is delayed, as when the program is suspended, it afterwards catches up by at most
/// this much time. At slow speeds, the limit is raised to the duration of one and a half steps.
const LONGEST_CATCH_UP: Duration = Duration::from_millis(100);

/// A run that a [`Player`] can move through. It is a [`Stepper`], which executes one algorithm; a
/// [`Race`], which executes three side by side; or a pass down the rows of Burnside's table.
pub trait Playable: Clone + Send + 'static {
    /// Makes a jump. If `control` cancels the jump, this fails and the run stays where it was.
    fn jump(&mut self, jump: Jump, control: &Control) -> necklaces::Result<()>;
    fn is_finished(&self) -> bool;
}

impl Playable for Stepper {
    fn jump(&mut self, jump: Jump, control: &Control) -> necklaces::Result<()> {
        Stepper::jump(self, jump, control)
    }

    fn is_finished(&self) -> bool {
        Stepper::is_finished(self)
    }
}

impl Playable for Race {
    fn jump(&mut self, jump: Jump, control: &Control) -> necklaces::Result<()> {
        Race::jump(self, jump, control)
    }

    fn is_finished(&self) -> bool {
        self.runners().iter().all(Stepper::is_finished)
    }
}

/// The timing state of continuous playback, which decides how many steps to take in each frame.
struct Playing {
    /// The time up to which playback has advanced. The steps for the time since then are still to
    /// be taken.
    since: Instant,
    /// The number of steps in the latest jump at full speed. It doubles with each jump.
    stride: u128,
}

/// A run, with the controls that step through it, jump within it and play it.
pub struct Player<R> {
    pub run: R,
    /// The jumps that have been requested but not yet started, oldest first.
    waiting: VecDeque<Jump>,
    /// The background job that is making a long jump. It returns the run as it is after that jump.
    job: Option<Job<necklaces::Result<R>>>,
    /// The timing state of continuous playback, or `None` while the player is paused.
    playing: Option<Playing>,
}

impl<R: Playable> Player<R> {
    pub fn new(run: R) -> Self {
        Self { run, waiting: VecDeque::new(), job: None, playing: None }
    }

    /// Creates a player that jumps to the end of `run` if `finished` is true. Otherwise the run is
    /// left at its start.
    pub fn at(run: R, finished: bool) -> Self {
        let mut player = Self::new(run);
        if finished {
            player.jump(Jump::End);
        }
        player
    }

    /// Whether the player is playing, or has a jump still to finish.
    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.playing.is_some() || !self.waiting.is_empty()
    }

    /// Returns "pause" if the player is playing and `command` is play-or-pause, as that key's label
    /// in the footer. Otherwise returns `None`, which keeps the key's usual label.
    pub fn hint(&self, command: Command) -> Option<&'static str> {
        (self.playing.is_some() && command == Command::Player(PlayerAction::PlayOrPause))
            .then_some("pause")
    }

    /// Handles a playback key. `speed` is the session's playing speed, which `+` and `-` change.
    pub fn act(&mut self, action: PlayerAction, speed: &mut Speed) -> Reply {
        match action {
            PlayerAction::Jump(jump) => self.jump(jump),
            PlayerAction::AskForT => return Reply::Ask(Question::Scalar, String::new()),
            PlayerAction::PlayOrPause if self.playing.is_some() => self.stop(),
            PlayerAction::PlayOrPause => {
                if self.run.is_finished() {
                    self.jump(Jump::Start);
                }
                self.playing = Some(Playing { since: Instant::now(), stride: INITIAL_STRIDE });
            }
            PlayerAction::Faster => *speed = speed.faster(),
            PlayerAction::Slower => *speed = speed.slower(),
        }
        Reply::Nothing
    }

    /// Stops playing and abandons all unfinished jumps. The reply tells the user if a background
    /// jump was cancelled.
    pub fn cancel(&mut self) -> Reply {
        let was_jumping = self.job.is_some();
        self.stop();
        if was_jumping { Reply::Say("The jump was cancelled.".into()) } else { Reply::Nothing }
    }

    /// Handles the answer to the "go to t" prompt. The algorithms loop over the scalars t by which
    /// a word can be multiplied, and this jumps to the t that the user typed. Fails if `answer` is
    /// not such a scalar.
    pub fn go_to(&mut self, answer: &str, problem: &Problem) -> Fallible<Reply> {
        let t = parse_integer(answer)?;
        if !(1..=problem.scalars()).contains(&t) {
            let fix = format!("use 1 ≤ t ≤ {}", problem.scalars());
            return Err(Failure::input(format!("there is no t = {t}"), fix));
        }
        self.jump(Jump::ToT(t));
        Ok(Reply::Nothing)
    }

    /// Requests a jump, which stops any playing. A jump to an absolute position, such as the end,
    /// replaces all unfinished jumps. A relative jump is queued behind them.
    pub fn jump(&mut self, jump: Jump) {
        if self.playing.is_some()
            || matches!(
                jump,
                Jump::Start | Jump::End | Jump::ToT(_) | Jump::ToTest(..) | Jump::ToTestNumber(_)
            )
        {
            self.stop();
        }
        self.waiting.push_back(jump);
        self.make_waiting_jumps();
    }

    /// Stops playing, cancels any background jump and discards the waiting jumps.
    fn stop(&mut self) {
        self.job = None;
        self.playing = None;
        self.waiting.clear();
    }

    /// Makes the queued jumps in order, for at most [`FOREGROUND_TIME_LIMIT`]. A jump that is cut
    /// short by that limit is repeated in a background job.
    fn make_waiting_jumps(&mut self) {
        let quick = Control::new().within(FOREGROUND_TIME_LIMIT);
        while self.job.is_none()
            && !quick.is_cancelled()
            && let Some(jump) = self.waiting.pop_front()
        {
            if self.run.jump(jump, &quick).is_err() {
                let mut run = self.run.clone();
                self.job = Some(Job::spawn(move |control| run.jump(jump, control).map(|()| run)));
            }
        }
    }

    /// Collects a finished background jump and, if playing, takes the steps that are due. Returns
    /// whether the screen needs to be redrawn.
    pub fn tick(&mut self, speed: Speed) -> bool {
        let was_working = self.job.is_some() || !self.waiting.is_empty();
        if let Some(Ok(run)) = Job::take_result(&mut self.job) {
            self.run = run;
        }
        if let Some(playing) = self.playing.as_mut().filter(|_| !was_working) {
            let steps = playing.steps_due(speed);
            self.waiting.extend((steps > 0).then_some(Jump::Forward(steps)));
        }
        let changed = was_working || !self.waiting.is_empty();
        self.make_waiting_jumps();
        if self.run.is_finished() {
            self.playing = None;
        }
        changed
    }

    /// Returns a note of the playing state for a pane's border, such as `▶ playing at 8/s`.
    pub fn state(&self, speed: Speed) -> Text {
        match self.playing {
            Some(_) => Text::new(Role::Strong, format!("▶ playing at {speed}")),
            None => dim(format!("space plays at {speed}")),
        }
    }

    /// Draws a progress bar over `row` if the user is waiting for a background jump. Returns
    /// whether the bar was drawn.
    pub fn draw_jump(&self, canvas: &mut Canvas, row: Rect) -> bool {
        let Some(job) = self.job.as_ref().filter(|_| self.playing.is_none()) else { return false };
        canvas.fill(row, ' ', Role::Plain);
        let label = canvas.right(
            row,
            &Text::new(Role::Strong, format!("  jumping: {}", job.status())).dim("  Esc cancels"),
        );
        bar(canvas, row.split_columns(row.w() - label).0, job.progress(), Role::Bar);
        true
    }
}

impl Playing {
    /// Returns the number of steps that are due since the last call, and advances the clock.
    fn steps_due(&mut self, speed: Speed) -> u128 {
        let Some(rate) = speed.rate() else {
            // A jump's cost is bounded however far it goes, so the stride can keep doubling.
            self.since = Instant::now();
            self.stride = self.stride.saturating_mul(2);
            return self.stride;
        };
        // Do not catch up after a long gap between ticks, as when the program was suspended.
        let longest = LONGEST_CATCH_UP.max(Duration::from_secs(1) * 3 / (2 * rate));
        if self.since.elapsed() > longest {
            self.since = Instant::now().checked_sub(longest).unwrap_or(self.since);
        }
        let steps = (self.since.elapsed().as_secs_f64() * f64::from(rate)) as u32;
        self.since += Duration::from_secs(1) * steps / rate;
        steps.into()
    }
}
