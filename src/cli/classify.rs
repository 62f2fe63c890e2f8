//! `classify`: the representative of each word's class.

use std::io::Write;

use necklaces::classes::{Classes, Classified, Places};
use necklaces::{BigUint, Notation, Word};
use serde_json::json;

use super::common::Common;
use super::progress::with_bar;
use super::source::Source;
use super::stderr::note;
use crate::present::output::big_integer;
use crate::present::{Failure, Format, Outcome, Output};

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

    /// Add each class's index in the list, counting from 0
    #[arg(long)]
    index: bool,
}

impl Args {
    pub fn run(&self, common: &Common, output: &mut Output) -> Outcome {
        let format = common.format(&[Format::Text, Format::Json, Format::Csv])?;
        let (problem, restriction) = common.restricted_problem()?;
        if self.index {
            common.refuse_restriction(
                "--index, which counts in the whole list",
                "leave one of them out",
            )?;
        }
        let (classes, notation) =
            (Classes::restricted(&problem, &restriction)?, common.notation(problem.q())?);
        let places = self.index.then(|| classes.places()).transpose()?;
        let mut input = self.source.open(output.charset)?;

        let (most_held, mut held) = (if input.is_typed() { 0 } else { HELD_BYTES }, Vec::new());
        if format == Format::Csv {
            let optional = [(restriction.is_mirrored(), ",reversed"), (self.index, ",index")];
            let optional: String = optional
                .into_iter()
                .filter_map(|(is_wanted, key)| is_wanted.then_some(key))
                .collect();
            writeln!(held, "word,representative,size,shift,scalar{optional}")?;
        }
        while let Some(words) = input.next_words(&problem, notation)? {
            for word in words {
                let word = word?;
                let found = classes
                    .classify(&word)
                    .map_err(|error| Failure::from(error).at(input.place()))?;
                let index = |places: &Places| {
                    with_bar("index", output.charset, |control| {
                        places.index_of(found.class(), control)
                    })
                };
                let record = Record {
                    index: places.as_ref().map(index).transpose()?,
                    mirror: restriction.is_mirrored(),
                    word,
                    found,
                };
                record.write(&mut held, format, notation)?;
                if held.len() > most_held {
                    output.write_all(&std::mem::take(&mut held))?;
                    output.finish()?;
                }
            }
        }
        input
            .doubts
            .iter()
            .for_each(|doubt| note(output.charset, format!("warning: {}", doubt.with_flags())));
        Ok(output.write_all(&held)?)
    }
}

struct Record {
    word: Word,
    found: Classified,
    mirror: bool,
    index: Option<BigUint>,
}

impl Record {
    fn write(&self, text: &mut Vec<u8>, format: Format, notation: Notation) -> Outcome {
        let (class, reversed) = (self.found.class(), self.mirror.then(|| self.found.is_reversed()));
        let (name, size) = (class.representative().text(notation)?, class.size());
        let (shift, scalar) = (self.found.shift(), self.found.scalar());
        let index = |separator| {
            self.index.as_ref().map_or(String::new(), |index| format!("{separator}{index}"))
        };
        match format {
            Format::Json => {
                let word = self.word.text(notation)?;
                let mut object = json!({"word": word, "representative": name, "size": size, "shift": shift, "scalar": scalar});
                if let Some(reversed) = reversed {
                    object["reversed"] = reversed.into();
                }
                if let Some(index) = &self.index {
                    object["index"] = big_integer(index);
                }
                writeln!(text, "{object}")?;
            }
            Format::Csv => {
                let reversed = reversed.map_or(String::new(), |reversed| format!(",{reversed}"));
                writeln!(
                    text,
                    "{},{name},{size},{shift},{scalar}{reversed}{}",
                    self.word.text(notation)?,
                    index(',')
                )?;
            }
            _ => writeln!(text, "{name}{}", index(' '))?,
        }
        Ok(())
    }
}
