//! The `search` subcommand, which looks for a linear code of a given length and dimension with the
//! largest possible minimum distance.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use necklaces::codes::{Candidate, Goal};
use necklaces::{Control, Field, Problem};
use serde_json::json;

use super::measuring::measure;
use crate::cli::flags::{SharedFlags, number, seconds, seed};
use crate::cli::signals::interruptible;
use crate::cli::stderr::{note, warn};
use crate::common::code::{Measure, Measuring};
use crate::common::read::saved::Saved;
use crate::common::text::output::merged;
use crate::common::text::{Charset, Failure, Fallible, Output, commas, counted, duration};
use crate::common::work::best_code_file::{BestCodeFile, SaveError};
use crate::common::work::search::SearchRun;
use crate::common::write::code as report;

const EXAMPLES: &str = "\
The search chooses the block size and lambda itself; -n and -l pin them. It stops at --target, at
an upper bound, when time or moves run out, or on Ctrl-C, and prints the best code so far. Without
--any it returns a code with one generator row, if any fits.

Formats: text, json, matrix, and scripts for gap, magma and sage

Examples:
  necklaces search --any -q 3 --length 37 --dimension 6 --target 21
  necklaces search --any -q 7 --length 40 --dimension 5 --seconds 60 --save best.json
  necklaces search --from best.json --length 41 --seconds 60
  necklaces search -q 4 --length 45 --dimension 5 --seed 1 --moves 10000";

/// How long a search runs if neither `--seconds` nor `--moves` is given. This is also the maximum
/// time for the final, independent check of the best code's distance.
const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// After the search, the best code's distance is checked independently. The check gets at least
/// this long, even if the search used up all the time.
const GRACE: Duration = Duration::from_millis(500);
/// The search first finds an initial code to improve on. That step gets at least this long, even if
/// `--seconds` is less.
const LEAST_START_TIME: Duration = Duration::from_millis(700);

/// Search for the code with the largest minimum distance
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The length of the code to search for
    #[arg(long, value_name = "N", allow_hyphen_values = true, required_unless_present = "from")]
    length: Option<String>,

    /// The dimension of the code to search for
    #[arg(
        long,
        short = 'k',
        value_name = "K",
        allow_hyphen_values = true,
        required_unless_present = "from"
    )]
    dimension: Option<String>,

    /// Search more widely than the default, which is quasi-twisted codes with one generator row.
    /// Allows any linear code built from necklaces: mixed block sizes, several rows, punctured
    /// codes and so on
    #[arg(long)]
    any: bool,

    /// Stop as soon as a code has at least this minimum distance
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    target: Option<String>,

    /// Stop after this many seconds [default: 10, or no limit with --moves]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seconds: Option<String>,

    /// Stop after this many moves (steps of the search); with --seed and no --seconds, the search
    /// then finds the same code every time
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    moves: Option<String>,

    /// Random seed; different seeds give independent searches [default: chosen at random]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    seed: Option<String>,

    /// Save the best code to this file each time it improves; a better code already in the file is
    /// never overwritten
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,

    /// Start from the saved code in this file, which may have another length or dimension; it
    /// supplies the defaults for -q, --length and --dimension
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(report::FORMATS)?;
        let charset = output.charset;
        let saved =
            self.from.as_deref().map(|path| Saved::open(path, &Control::new())).transpose()?;
        let (field, goal, size) = self.goal(flags, saved.as_ref())?;
        let limit = |flag, text: &Option<String>| {
            text.as_deref().map_or(Ok(u64::MAX), |text| number(flag, text))
        };
        let target = limit("--target", &self.target)?;
        let moves = limit("--moves", &self.moves)?;
        let spelling = flags.spelling(field.q())?;
        let seed = seed(self.seed.as_deref())?;
        let default_time = if self.moves.is_some() { Duration::MAX } else { DEFAULT_TIME };
        let time = self.seconds.as_deref().map_or(Ok(default_time), seconds)?;

        let start = Instant::now();
        let interrupt = interruptible()?;
        // Waiting for the saved file's lock does not use up the search's time.
        let time_left = |search_run: &SearchRun| {
            let waited = search_run.best_file.as_ref().map_or(Duration::ZERO, BestCodeFile::waited);
            time.saturating_add(waited).saturating_sub(start.elapsed())
        };

        let is_other = |saved: &Saved| {
            (saved.code.length(), saved.code.dimension()) != size
                || saved.code.one_generator().is_none()
        };
        // If the user chose a block size, a lack of one-generator codes does not widen the search.
        let is_pinned = flags.n.is_some() || flags.example.is_some();
        let widening = if self.any {
            None
        } else if saved.as_ref().is_some_and(is_other) {
            Some("the saved code has another size, or is not one row of polynomials")
        } else {
            (!is_pinned && !goal.has_one_generator_codes()).then_some("no one-generator code fits")
        };

        let starting = interrupt.within(time.max(LEAST_START_TIME));
        let mut search_run =
            SearchRun::new(&goal, self.any || widening.is_some(), seed, &starting)?;
        if starting.is_cancelled() && search_run.explorer.is_wide() {
            note(charset, "note: there was no time to look for the best textbook code");
        }
        search_run.best_file =
            self.save.clone().map(|path| BestCodeFile::new(path, spelling.clone()));
        announce(&search_run, widening, Some(target).filter(|_| self.target.is_some()), charset);
        if let Some((saved, path)) = saved.zip(self.from.as_ref()) {
            let control = interrupt.within(time_left(&search_run));
            start_from(&mut search_run, &saved, charset, &control)
                .map_err(|failure| failure.at(path.display()))?;
        }
        // A mistaken name is refused before the search begins. Any other failure to save is only a
        // warning, since the best code is still printed at the end.
        match note_best(&mut search_run, start, charset, &starting) {
            Err(SaveError::WrongName(failure)) => return Err(failure),
            Err(SaveError::Unwritten(failure)) => warn(&failure, charset),
            Ok(()) => {}
        }

        let griesmer = search_run.best().code().griesmer_bound();
        let (key, reason) = loop {
            let control = interrupt.within(time_left(&search_run));
            let moves_left = moves.saturating_sub(search_run.explorer.moves());
            if (target..griesmer).contains(&search_run.distance()) {
                break ("target", "the target is met".into());
            } else if search_run.is_at_bound() {
                break (
                    "bound",
                    format!("the {} bound is met", search_run.explorer.bound().name()),
                );
            } else if interrupt.is_cancelled() {
                break ("interrupt", "interrupted".into());
            } else if moves_left == 0 {
                break ("moves", "the moves are spent".into());
            } else if control.is_cancelled() {
                break ("seconds", "time is up".into());
            } else if search_run.explorer.advance(moves_left, &control)?
                && let Err(error) = note_best(&mut search_run, start, charset, &control)
            {
                warn(&error.into(), charset);
            }
        };
        let spent = format!(
            "{} and {} moves",
            duration(start.elapsed()),
            commas(search_run.explorer.moves())
        );
        note(charset, format!("stopped after {spent}: {reason}"));

        let left = time_left(&search_run);
        let final_check = match interrupt.is_cancelled() || left.is_zero() {
            true => Control::new().within(GRACE),
            false => interrupt.within(left.clamp(GRACE, DEFAULT_TIME)),
        };
        let known = measure_again(search_run.best(), charset, &final_check)?;

        let stopped = json!({"stopped": key});
        let extra = merged([search_run.progress_keys(), stopped.clone()]);
        let code = search_run.best().code();
        let printed = report::write(output, format, &spelling, code, Some(&known), extra)
            .and_then(|()| output.finish());

        // The code is saved even if it could not be printed.
        let saved = search_run.save_measured(&known, stopped, &final_check);
        search_run.take_warning().inspect(|warning| warn(warning, charset));
        let held = saved?;
        if let Some((held, path)) = held.zip(self.save.as_ref()) {
            note(
                charset,
                format!(
                    "note: {} keeps its own code, which claims distance {held}",
                    path.display()
                ),
            );
        }
        printed
    }

    /// Works out from the flags which code to search for, and returns its field, the [`Goal`] and
    /// its (length, dimension). If the flags leave out q, the length or the dimension, the `saved`
    /// code supplies that value.
    fn goal(
        &self,
        flags: &SharedFlags,
        saved: Option<&Saved>,
    ) -> Fallible<(Field, Goal, (u64, u64))> {
        let example = flags.example()?;
        let code = saved.map(|saved| &saved.code);
        let q = flags.q.as_deref().map(Problem::parse_q).transpose()?;
        let q = q
            .or(example.as_ref().map(|example| example.problem().q()))
            .or(code.map(|code| code.field().q()));
        let q = q.ok_or_else(|| {
            Failure::input("-q is missing", "give it as in -q 3 --length 36 --dimension 6")
        })?;
        if let Some(code) = code.filter(|code| code.field().q() != q) {
            return Err(Failure::input(
                format!("the saved code is over {}, not GF({q})", code.field()),
                "leave -q out",
            )
            .at("--from"));
        }

        let given = |flag, text: &Option<String>| {
            text.as_deref().map(|text| number(flag, text)).transpose()
        };
        let length =
            given("--length", &self.length)?.or(code.map(|code| code.length())).unwrap_or(0);
        let dimension = given("--dimension", &self.dimension)?
            .or(code.map(|code| code.dimension()))
            .unwrap_or(0);

        let field = Field::new(q)?;
        let mut goal = Goal::new(&field, length, dimension);
        if let Some(n) = given("-n", &flags.n)?.or(example.as_ref().map(|e| e.problem().n())) {
            goal = goal.block_size(n);
        }
        // Categories 0 and 1 have no twist, so they fix λ = 1 and ask for quasi-cyclic codes.
        let values = SharedFlags { q: Some(q.to_string()), n: Some("1".into()), ..flags.clone() }
            .problem()?;
        if flags.lambda.is_some() || example.is_some() || !values.category().is_twisted() {
            goal = goal.lambda(values.lambda());
        }
        Ok((field, goal, (length, dimension)))
    }
}

/// Prints which codes are about to be searched, the seed, and the upper bound on the distance. If
/// the search was widened as if by `--any` without the user asking, `widening` is the reason.
fn announce(search_run: &SearchRun, widening: Option<&str>, target: Option<u64>, charset: Charset) {
    let bound = search_run.explorer.bound();
    let say = |message: String| note(charset, message);
    let among = match search_run.explorer.is_wide() {
        true => "among all codes built from necklaces".into(),
        false => {
            format!("{} of codes", counted(search_run.explorer.families(), "family", "families"))
        }
    };
    if let Some(reason) = widening {
        say(format!("note: {reason}, so the search is as wide as with --any"));
    }
    say(format!(
        "searching {among} with --seed {}; the {} bound is {}",
        search_run.seed,
        bound.name(),
        bound.distance()
    ));
    if !search_run.explorer.is_wide() {
        say("note: these have one generator row; --any often finds a larger distance".into());
    }
    if let Some(target) = target.filter(|&target| target > bound.distance()) {
        say(format!("note: no code can reach the target {target}"));
    }
}

/// Proves a saved code's distance again, and gives the code to the search as a starting point.
fn start_from(
    search_run: &mut SearchRun,
    saved: &Saved,
    charset: Charset,
    control: &Control,
) -> Fallible {
    let mut measuring = saved.measuring(false, &Control::new())?;
    // If the code claims only a lower bound, proving that bound is enough.
    let unproved =
        saved.claimed_distance().filter(|&claim| claim < measuring.proof.bracket().at_most());
    match unproved {
        Some(claim) => measuring.prove_at_least(claim, control),
        None => drop(measure(&mut measuring, charset, control)?),
    }
    saved.verify(Some(&measuring.measure()))?;
    if let Some(correction) = saved.overclaim_warning(measuring.proof.bracket().at_least()) {
        warn(&correction.at("the saved code"), charset);
    }
    Ok(search_run.explorer.start_from(&saved.code, &measuring.proof, control)?)
}

/// Saves the best code so far, and then prints its parameters on standard error, even if saving
/// failed.
fn note_best(
    search_run: &mut SearchRun,
    start: Instant,
    charset: Charset,
    control: &Control,
) -> Result<(), SaveError> {
    let known = Measure::unchecked(search_run.best().bracket().clone());
    let saved = search_run.save(control);
    let best = search_run.best();
    let kind = match best.code().one_generator() {
        Some(code) => format!("n = {}, λ = {}", code.problem().n(), code.problem().lambda()),
        None => report::blocks(&best.code().recipe()),
    };
    let bounds =
        if known.distance().is_some() { String::new() } else { format!("  {}", known.bounds()) };
    let name = report::name(best.code(), known.distance());
    note(charset, format!("{:>9}  {name}{bounds}  {kind}", duration(start.elapsed())));

    search_run.take_warning().inspect(|warning| warn(warning, charset));
    saved
}

/// Checks the search's result by measuring the `found` code independently. If time runs out, or if
/// the search never proved the exact distance, returns the search's own bounds on the distance,
/// marked as unchecked.
fn measure_again(found: &Candidate, charset: Charset, control: &Control) -> Fallible<Measure> {
    let own = found.bracket();
    let mut measuring = Measuring::new(found.code(), true, control)?;
    if own.distance().is_none() {
        return Ok(Measure {
            theorem: measuring.measure().theorem,
            ..Measure::unchecked(own.clone())
        });
    }

    measuring.head_start = GRACE / 2;
    match measuring.proof.offer(own.lightest(), control) {
        Err(_) if control.is_cancelled() => {}
        offered => drop(offered?),
    }

    let known = measure(&mut measuring, charset, control)?;
    if known.bracket.at_most() < own.at_least() || known.bracket.at_least() > own.at_most() {
        return Err(Failure::bug("the search and the measurement disagree"));
    }
    if !measuring.is_finished() {
        note(charset, "note: there was no time to measure the code again in full; code does that");
    }
    Ok(if measuring.is_finished() { known } else { Measure::unchecked(own.clone()) })
}
