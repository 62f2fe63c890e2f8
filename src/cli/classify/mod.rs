//! The `classify` subcommand, which finds the necklace that each input word belongs to. A necklace
//! is a *class* of words that are equivalent under shifts and scaling, and is printed as its least
//! word, the *representative*.
//!
//! This file reads the words. `classifier` finds each one's class, and `line` writes the result.

mod classifier;
mod line;

use std::io::Write;

use necklaces::{Problem, Restriction};

use self::classifier::Classifier;
use self::line::LineWriter;
use super::flags::SharedFlags;
use super::plain;
use super::source::WordSource;
use super::stderr::note;
use crate::common::text::{Failure, Fallible, Format, Output};

const EXAMPLES: &str = "\
With no words, they are read from standard input: one a line, or separated by commas.
With an alphabet the input may be FASTA, and without -n each word has its own length.

Formats: text, json, csv. The last two give scalar * x^shift * word = representative, with any
reversal and change of colours, and the name of a FASTA record.

Examples:
  necklaces classify --example 5 '3x+7' '2x'
  necklaces classify -q 7 -n 6 -l 6 --notation digits-low 653010 --format json
  necklaces classify -q 2 -n 12 -c plain --mirror --notation set '{2,5,9,11}'
  necklaces classify --alphabet ACGT GATC ttaggg
  necklaces classify --alphabet ACGT --reverse-complement --file repeats.fasta --format csv";

/// Results are held back until all the input has been read, so that an invalid word leaves nothing
/// on standard output. If the held results exceed this many bytes, they are printed early.
const HELD_BYTES: usize = 1 << 23;

/// Print the representative (least member) of each given word's class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: WordSource,

    /// Also print each class's index in the output of the list command for the word's length,
    /// counting from 0
    #[arg(long)]
    index: bool,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(&[Format::Text, Format::Json, Format::Csv])?;
        let (problem, restriction) = question(flags)?;
        let n = Some(problem.n()).filter(|_| !flags.has_names_and_no_length());
        if self.index {
            flags.refuse_restriction(
                "--index, which counts in the whole list",
                "leave one of them out",
            )?;
        }
        let mut classifier = Classifier::new(flags, &problem, &restriction, self.index)?;
        let spelling = flags.spelling(problem.q())?;
        let mut input = self.source.open(output.charset, &spelling)?;

        let most_held = if input.is_typed { 0 } else { HELD_BYTES };
        let mut lines = LineWriter::new(format, &spelling, &restriction, self.index);
        let mut take = |name: Option<&str>, beads: &[u16]| {
            if flags.ascii && format != Format::Text && name.is_some_and(|name| !name.is_ascii()) {
                return Err(Failure::input("the name is not ASCII", "leave --ascii out"));
            }
            lines.push(name, &classifier.classify(beads, &spelling, format)?)?;
            if lines.held.len() > most_held {
                output.write_all(&std::mem::take(&mut lines.held))?;
                output.finish()?;
            }
            Ok(())
        };
        match spelling.alphabet() {
            Some(alphabet) => input.each_alphabet_word(alphabet, n, take)?,
            None => input.each_word(&problem, &spelling, |word| take(None, word.coefficients()))?,
        }

        for doubt in input.doubts.over(problem.q()) {
            note(output.charset, format!("warning: {doubt}"));
        }
        output.write_all(&lines.finish())?;
        if classifier.plain_differs { plain::note_scaling(&restriction, output) } else { Ok(()) }
    }
}

/// Returns the problem and the restriction. If each word is to have its own length, the problem has
/// n = 1, and stands for all lengths.
fn question(flags: &SharedFlags) -> Fallible<(Problem, Restriction)> {
    let giving_q = [&flags.q, &flags.alphabet, &flags.content, &flags.beads, &flags.example];
    if giving_q.iter().all(|flag| flag.is_none()) && flags.q_of_notation().is_none() {
        let fix = "give it as in -q 11 -n 2, or name the colours, as in --alphabet ACGT";
        return Err(Failure::input("-q is missing", fix));
    }
    if !flags.has_names_and_no_length() {
        return flags.restricted_problem();
    }
    Ok((SharedFlags { n: Some("1".into()), ..flags.clone() }.problem()?, flags.restriction()?))
}
