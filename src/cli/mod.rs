//! The command-line front end: the definition of the arguments, and the dispatch to subcommands.
//!
//! Each subcommand has a file with its own `Args` and a `run` method, and `count` is the simplest
//! to begin with. `codes/` holds `code`, `search` and `survey`, and `manual` holds `completions`
//! and `man`. The other files are shared:
//!
//! - `flags` has the flags that every subcommand takes, and `source` those that supply words.
//! - `ranges` reads q, n and λ as ranges, for `table` and `compare`.
//! - `stderr` prints notes and errors, and `progress` a progress bar.
//! - `plain` has the note for users who may have meant ordinary necklaces.
//! - `signals` turns Ctrl-C into a cancellation.
//!
//! Doc comments on clap's types and fields are the text of `--help` and the man page, so they must
//! be ASCII. A type that is flattened into a command has a plain comment, since a doc comment could
//! replace that command's description.

mod classify;
mod codes;
mod compare;
mod count;
mod explain;
mod flags;
mod list;
mod manual;
mod plain;
mod progress;
mod ranges;
mod signals;
mod source;
mod stderr;
mod table;
mod trace;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use codes::{code, search, survey};
use flags::SharedFlags;
pub use stderr::report;

use crate::common::text::{Charset, Fallible, Output};

const EXAMPLES: &str = "\
Examples:
  necklaces                              step through the paper's Example 7
  necklaces -q 7 -n 6 -l 2               open the screen on other values
  necklaces count -q 11 -n 2 -l 3        print a count
  necklaces explain -q 2 -n 6            show the working of a count
  necklaces list --alphabet ACGT -n 3    list ordinary necklaces
  necklaces help search                  options and examples of one command";

/// Count, list and watch generalized necklaces over GF(q).
///
/// A word is a polynomial of degree below n over GF(q), and the shift multiplies it by x modulo
/// x^n - lambda. Words that differ by shifts and scaling form one class, a generalized necklace.
/// With no subcommand, the program opens its screen.
#[derive(Parser)]
#[command(name = "necklaces", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<CliCommand>,
    #[command(flatten)]
    pub flags: SharedFlags,
}

// The subcommands. Each takes its help text from the doc comment on its arguments' struct.
#[derive(Subcommand)]
pub enum CliCommand {
    Count(count::Args),
    Explain(explain::Args),
    Trace(trace::Args),
    Compare(compare::Args),
    Table(table::Args),
    List(list::Args),
    Classify(classify::Args),
    Code(code::Args),
    Search(search::Args),
    Survey(survey::Args),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Cli {
    /// Parses the process's arguments. For `--help`, `--version` or a usage error, prints the
    /// message and returns `Err` with the code to exit with.
    pub fn from_command_line() -> Result<Self, ExitCode> {
        // Trim the value of `--format`, which clap parses itself. Every other value is trimmed by
        // the code that parses it.
        let mut arguments: Vec<OsString> = std::env::args_os().collect();
        for index in 1..arguments.len() {
            if let Some(format) =
                arguments[index].to_str().filter(|_| arguments[index - 1] == "--format")
            {
                arguments[index] = format.trim().into();
            }
        }

        Self::try_parse_from(arguments).map_err(|message| match message.print() {
            Err(error) if !message.use_stderr() => report(&error.into(), Charset::Ascii),
            _ => ExitCode::from(message.exit_code() as u8),
        })
    }
}

impl CliCommand {
    /// Runs this subcommand, after refusing any restriction flags that it does not support.
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        match self {
            Self::Trace(_) | Self::Compare(_) => flags.refuse_restriction(
                "the paper's methods, which count all classes",
                "use explain for the working, or count, table or list",
            )?,
            Self::Code(_) | Self::Search(_) | Self::Survey(_) => flags
                .refuse_restriction("codes, for it narrows a list of classes", "leave it out")?,
            _ => {}
        }

        flags.print_notes();
        // Only these commands set the colours' names in LaTeX.
        if matches!(self, Self::Explain(_) | Self::Trace(_) | Self::List(_)) {
            flags.note_latex_engine();
        }
        match self {
            Self::Count(args) => args.run(flags, output),
            Self::Explain(args) => args.run(flags, output),
            Self::Trace(args) => args.run(flags, output),
            Self::Compare(args) => args.run(flags, output),
            Self::Table(args) => args.run(flags, output),
            Self::List(args) => args.run(flags, output),
            Self::Classify(args) => args.run(flags, output),
            Self::Code(args) => args.run(&flags.for_codes()?, output),
            Self::Search(args) => args.run(&flags.for_codes()?, output),
            Self::Survey(args) => args.run(flags, output),
            Self::Completions(args) => args.run(Cli::command(), output),
            Self::Man(args) => args.run(Cli::command(), output),
        }
    }
}
