//! `classify`: the representative of each word's class.

use std::io::Write;

use necklaces::classes::Classes;
use serde_json::json;

use super::common::Common;
use super::source::Source;
use crate::present::{Format, Outcome, Output};

const EXAMPLES: &str = "\
With no words, they are read from standard input: one a line, or separated by commas.

Formats: text, json, csv. The last two give scalar * x^shift * word = representative.

Examples:
  necklaces classify --example 5 '3x+7' '2x'
  necklaces classify -q 7 -n 6 -l 6 --notation digits-low 653010 --format json
  necklaces classify -q 3 -n 8 --file words.txt";

/// Results are held back until the input has all been read, so that a bad word leaves nothing on
/// stdout, or until there are this many bytes of them.
const HELD_BYTES: usize = 1 << 23;

/// Print the representative of each word's class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: Source,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let (format, problem) =
            (common.format(&[Format::Text, Format::Json, Format::Csv])?, common.problem()?);
        let (classes, notation) = (Classes::new(&problem)?, common.notation(problem.q())?);
        let mut input = self.source.open(output.charset)?;
        let most_held = if input.is_typed() { 0 } else { HELD_BYTES };
        let mut held = Vec::from(if format == Format::Csv {
            "word,representative,size,shift,scalar\n"
        } else {
            ""
        });
        while let Some(words) = input.next_words(&problem, notation)? {
            for word in words {
                let word = word?;
                let found = classes.classify(&word)?;
                let (name, size) =
                    (found.class().representative().text(notation)?, found.class().size());
                let (shift, scalar) = (found.shift(), found.scalar());
                match format {
                    Format::Json => {
                        let word = word.text(notation)?;
                        writeln!(
                            held,
                            "{}",
                            json!({"word": word, "representative": name, "size": size, "shift": shift, "scalar": scalar})
                        )?;
                    }
                    Format::Csv => {
                        writeln!(held, "{},{name},{size},{shift},{scalar}", word.text(notation)?)?
                    }
                    _ => writeln!(held, "{name}")?,
                }
                if held.len() > most_held {
                    output.write_all(&std::mem::take(&mut held))?;
                    output.finish()?;
                }
            }
        }
        Ok(output.write_all(&held)?)
    }
}
