//! `search`: look for the quasi-twisted code with the largest distance.

use std::time::{Duration, Instant};

use necklaces::codes::{Goal, Search};
use necklaces::{Control, Field, Problem};
use serde_json::json;

use super::common::Common;
use super::common::{number, seed};
use super::progress::watching;
use super::signals::interruptible;
use super::stderr::note;
use crate::present::code::{self as report, Measure};
use crate::present::output::integer;
use crate::present::text::{Charset, commas, counted, duration};
use crate::present::{Failure, Outcome, Output};

const EXAMPLES: &str = "\
The search chooses the block size and lambda itself; -n and -l pin them. It stops at --target, at
the Griesmer bound, when time or moves run out, or on Ctrl-C, and prints the best code so far.

Formats: text, json, and scripts for gap, magma and sage

Examples:
  necklaces search -q 3 --length 36 --dimension 6 --target 21
  necklaces search -q 7 --length 40 --dimension 5 --seconds 60 --format json
  necklaces search -q 4 --length 45 --dimension 5 --seed 1 --moves 10000";

const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// Once the search must stop, measuring its result again may take this long.
const GRACE: Duration = Duration::from_millis(500);

/// Search for the quasi-twisted code with the largest minimum distance
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The length of the code
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    length: String,

    /// Its dimension
    #[arg(long, short = 'k', value_name = "K", allow_hyphen_values = true)]
    dimension: String,

    /// Stop on reaching this distance
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    target: Option<String>,

    /// Stop after this long [default: 10, or no limit with --moves]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seconds: Option<String>,

    /// Stop after this many moves; with --seed, the search then repeats exactly
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    moves: Option<String>,

    /// Different seeds give independent searches [default: a fresh one]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    seed: Option<String>,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let (format, charset) = (common.format(report::FORMATS)?, output.charset);
        let (field, goal) = self.goal(common)?;
        let notation = common.notation(field.q())?;
        let limit = |flag, text: &Option<String>| {
            text.as_deref().map_or(Ok(u64::MAX), |text| number(flag, text))
        };
        let (target, moves, seed) = (
            limit("--target", &self.target)?,
            limit("--moves", &self.moves)?,
            seed(self.seed.as_deref())?,
        );

        let (start, time, interrupt) = (Instant::now(), self.time()?, interruptible()?);
        let control = interrupt.within(time);
        let mut search = Search::new(&goal, seed, &control)?;
        let (bound, families) = (search.bound(), counted(search.families(), "family", "families"));
        note(
            charset,
            format!(
                "searching {families} of codes with --seed {seed}; the Griesmer bound is {bound}"
            ),
        );
        if self.target.is_some() && target > bound {
            note(charset, format!("note: no code can reach the target {target}"));
        }
        let (key, reason) = loop {
            match search.best().map(|best| best.distance()) {
                Some(distance) if distance >= bound => {
                    break ("bound", "the Griesmer bound is met");
                }
                Some(distance) if distance >= target => break ("target", "the target is met"),
                _ if interrupt.is_cancelled() => break ("interrupt", "interrupted"),
                _ if search.moves() >= moves => break ("moves", "the moves are spent"),
                _ if control.is_cancelled() => break ("seconds", "time is up"),
                _ => advance(&mut search, moves, &control, start, charset)?,
            }
        };
        note(
            charset,
            format!(
                "stopped after {} and {} moves: {reason}",
                duration(start.elapsed()),
                commas(search.moves())
            ),
        );

        let (code, reckoned) = (search.code(), search.best().map(|best| best.distance()));
        let last_look = if control.is_cancelled() {
            Control::new().within(GRACE)
        } else {
            interrupt.within(time.saturating_sub(start.elapsed()).max(GRACE))
        };
        let measure =
            match watching("weighing", charset, || last_look.progress(), || code.weigh(&last_look))
            {
                Ok(weights) if reckoned.is_some_and(|distance| distance != weights.distance()) => {
                    return Err(Failure::bug("the search and the measurement disagree"));
                }
                Ok(weights) => Measure::Weighed(weights),
                Err(_) => {
                    note(
                        charset,
                        "note: there was no time to measure the code again; code does that",
                    );
                    Measure::Unmeasured { reckoned }
                }
            };
        let extra = json!({"seed": integer(seed), "moves": search.moves(), "stopped": key});
        report::write(output, format, notation, code, &measure, extra)
    }

    fn goal(&self, common: &Common) -> Outcome<(Field, Goal)> {
        let example = common.example()?;
        let q = match (&common.q, &example) {
            (Some(q), _) => Problem::parse_q(q)?,
            (None, Some(example)) => example.problem().q(),
            (None, None) => {
                return Err(Failure::input(
                    "-q is missing",
                    "give it as in -q 3 --length 36 --dimension 6",
                ));
            }
        };
        let field = Field::new(q)?;
        let mut goal = Goal::new(
            &field,
            number("--length", &self.length)?,
            number("--dimension", &self.dimension)?,
        );
        if let Some(n) = common
            .n
            .as_deref()
            .map(|n| number("-n", n))
            .transpose()?
            .or(example.as_ref().map(|e| e.problem().n()))
        {
            goal = goal.block_size(n);
        }
        // The categories without a twist ask for quasi-cyclic codes.
        let values = Common { n: Some("1".into()), ..common.clone() }.problem()?;
        if common.lambda.is_some() || example.is_some() || !values.category().is_twisted() {
            goal = goal.lambda(values.lambda());
        }
        Ok((field, goal))
    }

    fn time(&self) -> Outcome<Duration> {
        let Some(text) = &self.seconds else {
            return Ok(if self.moves.is_some() { Duration::MAX } else { DEFAULT_TIME });
        };
        let seconds = text
            .trim()
            .parse()
            .ok()
            .or_else(|| number("--seconds", text).ok().map(|whole| whole as f64));
        let refusal =
            || Failure::input("that is not a time", "give seconds, like 60 or 0.5").at("--seconds");
        seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or_else(refusal)
    }
}

/// One round, with a line on stderr if it improved the distance.
fn advance(
    search: &mut Search,
    moves: u64,
    control: &Control,
    start: Instant,
    charset: Charset,
) -> Outcome {
    if search.advance(moves - search.moves(), control)?
        && let Some(best) = search.best()
    {
        let (name, problem) =
            (report::name(best.code(), Some(best.distance())), best.code().problem());
        note(
            charset,
            format!(
                "{:>9}  {name}  n = {}, λ = {}",
                duration(start.elapsed()),
                problem.n(),
                problem.lambda()
            ),
        );
    }
    Ok(())
}
