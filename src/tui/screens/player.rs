//! Moving through a run by keys or by playing it, without ever holding up a frame.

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

/// A jump that takes longer moves to a worker.
const QUICK: Duration = Duration::from_millis(1);

/// Something that a [`Player`] can move through.
pub trait Run: Clone + Send + 'static {
    fn jump(&mut self, jump: Jump, control: &Control) -> necklaces::Result<()>;
    fn is_finished(&self) -> bool;
}

impl Run for Stepper {
    fn jump(&mut self, jump: Jump, control: &Control) -> necklaces::Result<()> {
        Stepper::jump(self, jump, control)
    }

    fn is_finished(&self) -> bool {
        Stepper::is_finished(self)
    }
}

impl Run for Race {
    fn jump(&mut self, jump: Jump, control: &Control) -> necklaces::Result<()> {
        Race::jump(self, jump, control)
    }

    fn is_finished(&self) -> bool {
        self.runners().iter().all(Stepper::is_finished)
    }
}

struct Playing {
    /// The time up to which steps have been taken.
    since: Instant,
    /// At full speed, the steps in the next frame.
    stride: u128,
}

pub struct Player<R> {
    pub run: R,
    /// Jumps that were asked for while a long one was under way.
    waiting: VecDeque<Jump>,
    job: Option<Job<necklaces::Result<R>>>,
    playing: Option<Playing>,
}

impl<R: Run> Player<R> {
    pub fn new(run: R) -> Self {
        Self { run, waiting: VecDeque::new(), job: None, playing: None }
    }

    /// A player that stands at the result if `finished`, and otherwise at the start.
    pub fn at(run: R, finished: bool) -> Self {
        let mut player = Self::new(run);
        if finished {
            player.jump(Jump::End);
        }
        player
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || self.playing.is_some() || !self.waiting.is_empty()
    }

    /// The footer's word for a command, where that depends on the state.
    pub fn hint(&self, command: Command) -> Option<&'static str> {
        (self.playing.is_some() && command == Command::Player(PlayerAction::PlayOrPause))
            .then_some("pause")
    }

    pub fn act(&mut self, action: PlayerAction, speed: &mut Speed) -> Reply {
        match action {
            PlayerAction::Jump(jump) => self.jump(jump),
            PlayerAction::AskForT => return Reply::Ask(Question::Scalar, String::new()),
            PlayerAction::PlayOrPause if self.playing.is_some() => self.stop(),
            PlayerAction::PlayOrPause => {
                if self.run.is_finished() {
                    self.jump(Jump::Start);
                }
                self.playing = Some(Playing { since: Instant::now(), stride: 1 << 16 });
            }
            PlayerAction::Faster => *speed = speed.faster(),
            PlayerAction::Slower => *speed = speed.slower(),
        }
        Reply::Nothing
    }

    pub fn cancel(&mut self) -> Reply {
        let was_jumping = self.job.is_some();
        self.stop();
        if was_jumping { Reply::Say("The jump was cancelled.".into()) } else { Reply::Nothing }
    }

    /// Takes the answer to [`Question::Scalar`].
    pub fn go_to(&mut self, answer: &str, problem: &Problem) -> Fallible<Reply> {
        let t = parse_integer(answer)?;
        if !(1..=problem.scalars()).contains(&t) {
            let fix = format!("use 1 ≤ t ≤ {}", problem.scalars());
            return Err(Failure::input(format!("there is no t = {t}"), fix));
        }
        self.jump(Jump::ToT(t));
        Ok(Reply::Nothing)
    }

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
        self.work();
    }

    fn stop(&mut self) {
        (self.job, self.playing) = (None, None);
        self.waiting.clear();
    }

    /// Makes the waiting jumps, until one proves to be long.
    fn work(&mut self) {
        let quick = Control::new().within(QUICK);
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

    /// Moves on with the clock, and says whether there is anything new to draw.
    pub fn tick(&mut self, speed: Speed) -> bool {
        let was_working = self.job.is_some() || !self.waiting.is_empty();
        if let Some(Ok(run)) = Job::finished(&mut self.job) {
            self.run = run;
        }
        if let Some(playing) = self.playing.as_mut().filter(|_| !was_working) {
            let steps = playing.due(speed);
            self.waiting.extend((steps > 0).then_some(Jump::Forward(steps)));
        }
        let changed = was_working || !self.waiting.is_empty();
        self.work();
        if self.run.is_finished() {
            self.playing = None;
        }
        changed
    }

    /// `▶ playing at 8/s`, for a pane's border.
    pub fn state(&self, speed: Speed) -> Text {
        match self.playing {
            Some(_) => Text::new(Role::Strong, format!("▶ playing at {speed}")),
            None => dim(format!("space plays at {speed}")),
        }
    }

    /// Draws the progress of a long jump, if the user is waiting for one.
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
    /// The steps that have come due.
    fn due(&mut self, speed: Speed) -> u128 {
        let Some(rate) = speed.rate() else {
            // A jump's cost is bounded however far it goes, so the stride can keep doubling.
            (self.since, self.stride) = (Instant::now(), self.stride.saturating_mul(2));
            return self.stride;
        };
        // Time spent suspended, or on another screen, is not made up for.
        let longest = Duration::from_millis(100).max(Duration::from_secs(1) * 3 / (2 * rate));
        if self.since.elapsed() > longest {
            self.since = Instant::now().checked_sub(longest).unwrap_or(self.since);
        }
        let steps = (self.since.elapsed().as_secs_f64() * f64::from(rate)) as u32;
        self.since += Duration::from_secs(1) * steps / rate;
        steps.into()
    }
}
