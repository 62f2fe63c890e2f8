//! The `list` subcommand, which prints or draws necklaces. A necklace is a *class* of words that
//! are equivalent under shifts and scaling, and is shown by its least word, the *representative*.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use necklaces::classes::{Class, Classes, Listing};
use necklaces::{Control, parse_big_integer};

use super::flags::{SharedFlags, number, seed, shard};
use super::plain;
use super::progress::{with_bar, writing_with_bar};
use super::stderr::note;
use crate::common::read::input::Input;
use crate::common::text::{Charset, Failure, Fallible, Format, Output, Spelling, commas};
use crate::common::write::list;
use crate::common::write::sheet::Sheet;

const EXAMPLES: &str = "\
Formats: text, json, csv, and a sheet of rings of beads in svg or tikz

Examples:
  necklaces list --example 5 --members
  necklaces list -q 3 -n 20 -l 2 --notation digits --shard 3/8
  necklaces list -q 3 -n 100 --from x^96+1 --limit 5
  necklaces list -q 3 -n 100 --at 10^20 --limit 1
  necklaces list -q 2 -n 9 -c 0 --weight 4 --mirror
  necklaces list --content '3 red, 2 blue, 1 green' --mirror
  necklaces list -q 3 -n 6 --unlabelled --no-equal-neighbours
  necklaces list --alphabet ACGT -n 4 --reverse-complement --avoid GG
  necklaces list -q 4 -n 50 -l a --random 10 --seed 1";

/// The name of the progress bar.
const LABEL: &str = "listing";

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Csv, Format::Svg, Format::Tikz];

/// Print the representative (least member) of each class, in ascending order
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print every member of each class, starting with its representative
    #[arg(long)]
    members: bool,

    /// Start at the first representative that is greater than or equal to this word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    from: Option<String>,

    /// Start at the class with this index in the list, such as 500 or 10^20; the first is 0
    #[arg(long, value_name = "I", allow_hyphen_values = true, conflicts_with = "from")]
    at: Option<String>,

    /// Stop after this many classes
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    limit: Option<String>,

    /// Split the list into K consecutive, nearly equal parts, and print only part I, counting from
    /// 1
    #[arg(long, value_name = "I/K", allow_hyphen_values = true)]
    shard: Option<String>,

    /// Print N classes chosen uniformly at random, with replacement
    #[arg(long, value_name = "N", allow_hyphen_values = true, conflicts_with_all = ["from", "at", "limit", "shard"])]
    random: Option<String>,

    /// Seed for --random; the same seed chooses the same classes again
    #[arg(long, value_name = "X", allow_hyphen_values = true, requires = "random")]
    seed: Option<String>,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(FORMATS)?;
        let (problem, restriction) = flags.restricted_problem()?;
        for (flag, value) in
            [("--at", &self.at), ("--shard", &self.shard), ("--random", &self.random)]
        {
            if value.is_some() {
                flags.refuse_restriction(
                    &format!("{flag}, which works on the whole list"),
                    "use --from and --limit",
                )?;
            }
        }

        let classes = Classes::restricted(&problem, &restriction)?;
        self.write(output, format, &classes, &flags.spelling(problem.q())?)?;
        plain::note_if_counts_differ(flags, &problem, &restriction, output)
    }

    /// Writes or draws the classes that the flags select: a random sample, or part or all of the
    /// list.
    fn write(
        &self,
        output: &mut Output,
        format: Format,
        classes: &Classes,
        spelling: &Spelling,
    ) -> Fallible {
        let problem = classes.problem();
        let restriction = classes.restriction();
        let sheet = Sheet { problem, restriction, spelling, members: self.members };
        let is_drawn = matches!(format, Format::Svg | Format::Tikz);

        if let Some(count) = &self.random {
            let count = number("--random", count)?;
            let seed = seed(self.seed.as_deref())?;
            if self.seed.is_none() {
                note(output.charset, format!("note: --seed {seed} repeats this draw"));
            }
            if is_drawn {
                let drawn = classes.random(seed).take(count as usize);
                return draw(output, format, &sheet, sheet.fill(drawn), "--random");
            }

            let layout = list::start(output, format, spelling, self.members)?;
            let written = AtomicU64::new(0);
            let drawn =
                (1..=count).inspect(|&done| written.store(done, Relaxed)).zip(classes.random(seed));
            return writing_with_bar(
                output,
                || (LABEL.into(), written.load(Relaxed) as f64 / count as f64),
                |output| Ok(classes.write(drawn.map(|(_, class)| class), &layout, output)?),
            );
        }

        let listing = self.listing(classes, spelling, output.charset)?;
        let control = Control::new();
        if is_drawn {
            let fill = |control: &Control| sheet.fill_from(listing.iter(), control);
            let filled = with_bar("listing", output.charset, fill)?;
            return draw(output, format, &sheet, filled, "--limit");
        }
        let layout = list::start(output, format, spelling, self.members)?;
        writing_with_bar(
            output,
            || (LABEL.into(), control.progress()),
            |output| Ok(listing.write_as(&layout, output, &control)?),
        )
    }

    /// Returns the part of the list that `--from`, `--at`, `--shard` and `--limit` select.
    fn listing(
        &self,
        classes: &Classes,
        spelling: &Spelling,
        charset: Charset,
    ) -> Fallible<Listing> {
        let mut listing = classes.listing();
        if let Some(text) = &self.from {
            let word = Input::flag("--from", text)?.only_word(classes.problem(), spelling)?;
            listing = listing.starting_at(&word)?;
        }
        if let Some(text) = &self.at {
            let places = classes.places()?;
            let class = parse_big_integer(text).and_then(|index| {
                with_bar("seeking", charset, |control| places.class_at(&index, control))
            });
            listing = listing.starting_at(
                class.map_err(|error| Failure::from(error).at("--at"))?.representative(),
            )?;
        }
        if let Some(text) = &self.shard {
            let (index, count) = shard(text)?;
            listing = listing.shard(index, count)?;
        }
        if let Some(text) = &self.limit {
            listing = listing.limit(number("--limit", text)?);
        }
        Ok(listing)
    }
}

/// Draws the classes that [`Sheet::fill`] took as rings of beads, in SVG or TikZ. If it left some
/// out, fails with advice to lower `flag`, which is `--limit` or `--random`.
fn draw(
    output: &mut Output,
    format: Format,
    sheet: &Sheet,
    (taken, is_whole): (Vec<Class>, bool),
    flag: &str,
) -> Fallible {
    if is_whole {
        return sheet.write(output, format, &taken);
    }
    let cause = format!("the sheet would pass its limit of {} rings", commas(sheet.capacity()));
    let fix = match taken.len() {
        0 => "leave out --members".into(),
        most => format!("use {flag} {most} or less"),
    };
    Err(Failure::input(cause, fix))
}
