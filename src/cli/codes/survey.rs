//! The `survey` subcommand, which searches for the best linear code of each length and dimension in
//! given ranges. Each (length, dimension) pair is a *cell*. The results can be compared with *known
//! distances*, from a table that the user supplies.

use std::collections::HashSet;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use necklaces::codes::Survey;
use necklaces::{Control, Field, Problem, parse_integer};

use crate::cli::flags::{SharedFlags, seconds, seed};
use crate::cli::progress::{clear_bar, with_status_bar};
use crate::cli::signals::interruptible;
use crate::cli::stderr::{note, warn};
use crate::common::read::input::Input;
use crate::common::read::known::KnownDistances;
use crate::common::text::{
    Charset, Failure, Fallible, Format, Output, Spans, commas, counted, duration,
};
use crate::common::work::survey::{Extent, Folder, Notice, Resumption, SurveyRun};
use crate::common::write::survey::FORMATS;

const EXAMPLES: &str = "\
The cells share their work, and each code is passed on to its neighbours. The survey stops when time
runs out, on Ctrl-C, or if every cell meets its upper bound, and prints its table. Run it again on
the same folder to go on; several jobs may share one. With --seconds 0 it searches for nothing, and
takes as long as it needs to read, merge and print. It takes up to 4,096 cells.

Formats: text, csv, json (a saved code for each cell), and markdown or latex (as in a paper)

Examples:
  necklaces survey -q 7 --length 21..100 -k 5..7 --seconds 60 --folder gf7
  necklaces survey --folder gf7 --seconds 600 --against known.csv
  necklaces survey --folder gf7 --seconds 0 --format latex
  necklaces survey -q 13 --length 20..60 -k 4 --folder all --from job1 job2 --seconds 0";

/// How long a survey runs without `--seconds`.
const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// After a survey stops searching, it gets this much extra time to derive codes for other cells
/// from the codes just found, and to save them. At start-up, it also gets at least this long to
/// check saved codes.
const GRACE: Duration = Duration::from_millis(400);
/// Once this fraction of the time limit has passed, the survey gives priority to deriving codes
/// from other cells' codes (by shortening, for example), and searches only if none is left to
/// derive.
const NEAR_END: f64 = 0.7;
/// If standard error is not a terminal, progress is logged in lines, and the first line comes after
/// this long. Each later line comes when the elapsed time has doubled.
const FIRST_REPORT: Duration = Duration::from_secs(1);
/// The longest interval between two logged lines of progress.
const LONGEST_SILENCE: Duration = Duration::from_secs(60);

/// Search for the best code of every length and dimension in the given ranges
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The code lengths, as a range or a list such as 21..100 or 24,30..36 [default: those that
    /// --folder remembers]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    length: Option<String>,

    /// The dimensions, as a range or a list such as 3..6 [default: those that --folder remembers]
    #[arg(long, short = 'k', value_name = "RANGE", allow_hyphen_values = true)]
    dimension: Option<String>,

    /// Stop after this many seconds [default: 60]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seconds: Option<String>,

    /// Save the best code of each length and dimension in this folder, as Q-LENGTH-K.json, and
    /// resume from the codes already there
    #[arg(long, value_name = "DIR")]
    folder: Option<PathBuf>,

    /// Try to reach and beat the known distances in this file. The file may be a table with a row
    /// for each length and dimension, a grid of distances, or a list of [n, k, d]
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,

    /// The column of the --against file that holds the distances [default: the only column besides
    /// q, length and dimension, or one named like distance, d or best_known]
    #[arg(long, value_name = "NAME", requires = "against")]
    column: Option<String>,

    /// Also start from the saved codes in these files or folders; the files are only read
    #[arg(long, value_name = "PATH", num_args = 1..)]
    from: Vec<PathBuf>,

    /// Random seed; different seeds give independent surveys [default: chosen at random]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    seed: Option<String>,
}

/// Reports a survey's progress, notes and warnings on standard error.
struct SurveyReporter<'a> {
    charset: Charset,
    start: Instant,
    /// The elapsed time at which the next line of progress is logged, if there is no terminal.
    next_report: Duration,
    /// A code that beats the known distance is announced only once. This set holds the parameters,
    /// such as `[44, 6, 32]`, of those codes that were already announced or were there at the
    /// start.
    announced: HashSet<String>,
    /// The state of the progress bar: its label, and the fraction of the files in `--folder` that
    /// have been read.
    bar: &'a Mutex<(String, f64)>,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let charset = output.charset;
        let Extent { field, lengths, dimensions } = self.extent(flags, charset)?;
        let notation = flags.notation.is_some().then(|| flags.notation(field.q())).transpose()?;
        let time = self.seconds.as_deref().map_or(Ok(DEFAULT_TIME), seconds)?;
        let seed = seed(self.seed.as_deref())?;

        let start = Instant::now();
        let interrupt = interruptible()?;
        let mut survey_run =
            self.set_up(Survey::new(&field, lengths.values(), dimensions.values(), seed)?, time)?;
        let bar = Mutex::new(("reading".to_owned(), 0.0));
        let mut reporter = SurveyReporter {
            charset,
            start,
            next_report: FIRST_REPORT,
            announced: HashSet::new(),
            bar: &bar,
        };
        if !time.is_zero() {
            let cells = counted(survey_run.survey.cells().len(), "cell", "cells");
            note(charset, format!("surveying {cells} over {field} with --seed {seed}"));
        }

        let status = || {
            let (label, read) = bar.lock().map(|bar| bar.clone()).unwrap_or_default();
            let spent = start.elapsed().div_duration_f64(time).min(1.0);
            (label, if time.is_zero() { read } else { spent })
        };
        let worked = with_status_bar(charset, status, || {
            self.work(&mut survey_run, time, &interrupt, &mut reporter)
        });
        reporter.print_notices(&mut survey_run);
        worked?;

        let table = survey_run.table();
        if format != Format::Text {
            note(charset, table.summary());
        }
        table.write(output, format, notation)?;
        output.finish()?;

        match survey_run.folder.as_ref().map(|folder| (folder, folder.unsaved(&survey_run.survey)))
        {
            Some((folder, unsaved @ 1..)) => {
                let lack = format!(
                    "{} not saved in {}",
                    counted(unsaved, "code is", "codes are"),
                    folder.path.display()
                );
                if folder.has_failed() {
                    return Err(Failure::Other(lack));
                }
                note(
                    charset,
                    format!(
                        "note: for lack of time, {lack}; each follows from one that is, and the next run builds it"
                    ),
                );
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Returns the field, lengths and dimensions to survey. Any that the flags leave out are taken
    /// from `--folder`, with a note if they had to be inferred or joined.
    fn extent(&self, flags: &SharedFlags, charset: Charset) -> Fallible<Extent> {
        let field = field(flags)?;
        let spans = |flag, text: &Option<String>| {
            text.as_deref().map(|text| Spans::parse(flag, text, parse_integer)).transpose()
        };
        let lengths = spans("--length", &self.length)?;
        let dimensions = spans("-k", &self.dimension)?;
        let missing = match (&field, &lengths, &dimensions) {
            (Some(field), Some(lengths), Some(dimensions)) => {
                return Ok(Extent {
                    field: field.clone(),
                    lengths: lengths.clone(),
                    dimensions: dimensions.clone(),
                });
            }
            (None, ..) => "-q",
            (_, None, _) => "--length",
            _ => "-k",
        };

        let refusal = |why: String| {
            Failure::input(
                format!("{missing} is missing{why}"),
                "give it as in -q 7 --length 21..100 -k 5..7",
            )
        };
        let folder = self.folder.as_ref().ok_or_else(|| refusal(String::new()))?;
        let mut stored = Resumption::of_folder(folder)?;
        let fields =
            Vec::from_iter(stored.iter().map(|survey| survey.extent.field.to_string())).join(", ");
        stored.retain(|survey| {
            field.as_ref().is_none_or(|field| field.q() == survey.extent.field.q())
        });
        let only = stored.pop().filter(|_| stored.is_empty());
        let Resumption { extent: only, notes } = only.ok_or_else(|| {
            refusal(format!(", and {} has codes over {fields}", folder.display()))
        })?;
        if lengths.is_none() || dimensions.is_none() {
            notes.iter().for_each(|text| note(charset, format!("note: {text}")));
        }
        Ok(Extent {
            field: only.field,
            lengths: lengths.unwrap_or(only.lengths),
            dimensions: dimensions.unwrap_or(only.dimensions),
        })
    }

    /// Prepares a survey to run, by reading the `--against` file and opening the `--folder`.
    fn set_up(&self, survey: Survey, time: Duration) -> Fallible<SurveyRun> {
        let mut survey_run = SurveyRun::new(survey);

        if let Some(path) = &self.against {
            let table = KnownDistances::read(Input::file(path)?, self.column.as_deref());
            survey_run.aim_at(
                &table.map_err(|failure| failure.at(path.display()))?,
                &path.display().to_string(),
            );
        }
        match &self.folder {
            Some(path) => {
                survey_run.keep_in(Folder::open(path, time.is_zero() && self.from.is_empty())?)
            }
            None => survey_run.notices.note("with no --folder, the codes are not saved"),
        }
        Ok(survey_run)
    }

    /// Reads the saved codes, searches until `time` is up or the survey is finished or interrupted,
    /// and saves the results. A `time` of zero means no searching, and no limit on the other steps.
    fn work(
        &self,
        survey_run: &mut SurveyRun,
        time: Duration,
        interrupt: &Control,
        reporter: &mut SurveyReporter,
    ) -> Fallible {
        let left = time.saturating_sub(reporter.start.elapsed());
        let reading =
            if time.is_zero() { interrupt.clone() } else { interrupt.within(left.max(GRACE)) };
        let searching = interrupt.within(left);

        // Only an interrupt stops the folder being read, so its codes are shown however short the
        // time.
        survey_run.read_folder(&reading, interrupt, |passed, files| {
            let progress =
                format!("read {} of {}", commas(passed), counted(files, "file", "files"));
            reporter.show(progress, passed as f64 / files as f64);
        });
        for path in &self.from {
            survey_run.merge(path, &reading)?;
        }
        if time.is_zero() && survey_run.survey.cells().iter().all(|cell| cell.distance().is_none())
        {
            survey_run
                .notices
                .note("no saved code is for one of these cells, and --seconds 0 searches for none");
        }

        survey_run.save_progress();
        // Do not announce codes that were already above the known distance at the start.
        reporter.announced.extend(survey_run.table().above());
        reporter.report(survey_run);

        while !searching.is_cancelled() && !survey_run.survey.is_finished() {
            survey_run
                .advance(reporter.start.elapsed().div_duration_f64(time) > NEAR_END, &searching)?;
            reporter.report(survey_run);
        }
        if time.is_zero() && !interrupt.is_cancelled() {
            return survey_run.finish(interrupt);
        }
        survey_run.finish(&Control::new().within(GRACE))?;

        let reason = match () {
            _ if survey_run.survey.is_finished() => "every cell meets its upper bound",
            _ if interrupt.is_cancelled() => "interrupted",
            _ => "time is up",
        };
        if !survey_run.survey.is_settled() {
            let lack = "there was no time to measure every code that follows from another; --seconds 0 on a folder does that";
            survey_run.notices.note(lack);
        }
        reporter.report(survey_run);
        reporter.say(format!("stopped after {}: {reason}", duration(reporter.start.elapsed())));
        Ok(())
    }
}

/// Returns the field that `-q` gives, if any. Fails on flags such as `-n` and `-l`, since a survey
/// chooses its own block sizes and shift constants.
fn field(flags: &SharedFlags) -> Fallible<Option<Field>> {
    let refused = [
        ("-n", &flags.n),
        ("-l", &flags.lambda),
        ("-c", &flags.category),
        ("--example", &flags.example),
        ("--alphabet", &flags.alphabet),
    ];
    if let Some((flag, _)) = refused.into_iter().find(|(_, value)| value.is_some()) {
        let cause =
            format!("{flag} does not go with a survey, which tries every n and λ over GF(q)");
        return Err(Failure::input(cause, "leave it out, and give the lengths with --length"));
    }
    flags.q.as_deref().map(|q| Ok(Field::new(Problem::parse_q(q)?)?)).transpose()
}

impl SurveyReporter<'_> {
    /// Prints the survey's queued notices, announces any new code that beats the known distance,
    /// and updates the progress. Codes that are waiting to be saved are left for a later call.
    fn report(&mut self, survey_run: &mut SurveyRun) {
        self.print_notices(survey_run);
        if survey_run.is_waiting_to_save() {
            return;
        }
        let table = survey_run.table();
        let elapsed = self.start.elapsed();
        for name in table.above() {
            if self.announced.insert(name.clone()) {
                self.say(format!("{:>9}  {name} is above the known distance", duration(elapsed)));
            }
        }
        self.show(table.progress(), 1.0);
    }

    /// Shows the text `progress` on the progress bar. With no terminal, logs the text instead, if a
    /// log line is due. `read` is the fraction of the files in `--folder` that have been read.
    fn show(&mut self, progress: String, read: f64) {
        let elapsed = self.start.elapsed();
        if elapsed >= self.next_report && !io::stderr().is_terminal() {
            self.say(format!("{:>9}  {progress}", duration(elapsed)));
            self.next_report = elapsed + elapsed.min(LONGEST_SILENCE);
        }
        if let Ok(mut bar) = self.bar.lock() {
            *bar = (progress, read);
        }
    }

    /// Prints the notes and warnings that the survey has queued.
    fn print_notices(&self, survey_run: &mut SurveyRun) {
        for notice in survey_run.notices.take() {
            clear_bar();
            match notice {
                Notice::Note(text) => note(self.charset, format!("note: {text}")),
                Notice::Warning(failure) => warn(&failure, self.charset),
            }
        }
    }

    /// Prints a line on standard error, above any progress bar.
    fn say(&self, line: String) {
        clear_bar();
        note(self.charset, line);
    }
}
