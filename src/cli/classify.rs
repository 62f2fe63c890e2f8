//! The `classify` subcommand, which finds the necklace that each input word belongs to. A necklace
//! is a *class* of words that are equivalent under shifts and scaling, and is printed as its least
//! word, the *representative*.

use std::io::Write;

use necklaces::classes::{Class, Classes, Classified, Places};
use necklaces::{BigUint, Word};
use serde_json::json;

use super::flags::SharedFlags;
use super::plain;
use super::progress::with_bar;
use super::source::WordSource;
use super::stderr::note;
use crate::common::text::output::big_integer;
use crate::common::text::{Fallible, Format, Output, Spelling};

const EXAMPLES: &str = "\
With no words, they are read from standard input: one a line, or separated by commas.

Formats: text, json, csv. The last two give scalar * x^shift * word = representative.

Examples:
  necklaces classify --example 5 '3x+7' '2x'
  necklaces classify -q 7 -n 6 -l 6 --notation digits-low 653010 --format json
  necklaces classify --alphabet ACGT -n 4 GATC
  necklaces classify -q 3 -n 8 --file words.txt";

/// Results are held back until all the input has been read, so that an invalid word leaves nothing
/// on standard output. If the held results exceed this many bytes, they are printed early.
const HELD_BYTES: usize = 1 << 23;

/// Print the representative (least member) of each given word's class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: WordSource,

    /// Also print each class's index in the output of the list command, counting from 0
    #[arg(long)]
    index: bool,
}

impl Args {
    pub fn run(&self, flags: &SharedFlags, output: &mut Output) -> Fallible {
        let format = flags.format(&[Format::Text, Format::Json, Format::Csv])?;
        let (problem, restriction) = flags.restricted_problem()?;
        if self.index {
            flags.refuse_restriction(
                "--index, which counts in the whole list",
                "leave one of them out",
            )?;
        }
        let classes = Classes::restricted(&problem, &restriction)?;
        let spelling = flags.spelling(problem.q())?;
        let plain = plain::plain_alternative(flags, &problem);
        let plain = plain.map(|plain| Classes::restricted(&plain, &restriction)).transpose()?;
        let mut plain_differs = false;
        let places = self.index.then(|| classes.places()).transpose()?;
        let mut input = self.source.open(output.charset, spelling.alphabet())?;

        let most_held = if input.is_typed { 0 } else { HELD_BYTES };
        let mut held = Vec::new();
        if format == Format::Csv {
            let optional = [(restriction.is_mirrored(), ",reversed"), (self.index, ",index")];
            let optional: String = optional
                .into_iter()
                .filter_map(|(is_wanted, key)| is_wanted.then_some(key))
                .collect();
            writeln!(held, "word,representative,size,shift,scalar{optional}")?;
        }

        input.each_word(&problem, &spelling, |word| {
            let found = classes.classify(&word)?;
            if let Some(plain) = plain.as_ref().filter(|_| !plain_differs) {
                plain_differs = self.would_differ(format, found.class(), plain.classify(&word));
            }

            let index = |places: &Places| {
                with_bar("index", output.charset, |control| places.index_of(found.class(), control))
            };
            let index = places.as_ref().map(index).transpose()?;
            let record = ClassifiedWord { index, mirror: restriction.is_mirrored(), word, found };
            record.write(&mut held, format, &spelling)?;
            if held.len() > most_held {
                output.write_all(&std::mem::take(&mut held))?;
                output.finish()?;
            }
            Ok(())
        })?;

        for doubt in input.doubts.over(problem.q()) {
            note(output.charset, format!("warning: {doubt}"));
        }
        output.write_all(&held)?;
        if plain_differs { plain::note_scaling(&restriction, output) } else { Ok(()) }
    }

    /// Whether a word's line of output would change under `-c plain`, which selects ordinary
    /// necklaces (rotation only). `class` is the word's actual class, and `other` is its
    /// classification as an ordinary necklace.
    fn would_differ(
        &self,
        format: Format,
        class: &Class,
        other: necklaces::Result<Classified>,
    ) -> bool {
        let Ok(other) = other else { return true };
        let shows_size = format != Format::Text;
        class.representative() != other.class().representative()
            || shows_size && class.size() != other.class().size()
            || self.index && !class.representative().is_zero()
    }
}

/// One input word with its classification, which makes one line of output.
struct ClassifiedWord {
    word: Word,
    /// The word's class, and the shift and scalar that turn the word into the representative.
    found: Classified,
    /// Whether `--mirror` was given. If so, JSON and CSV say whether the word had to be reversed to
    /// reach the representative.
    mirror: bool,
    /// The class's index in the list of classes, or `None` without `--index`.
    index: Option<BigUint>,
}

impl ClassifiedWord {
    fn write(&self, text: &mut Vec<u8>, format: Format, spelling: &Spelling) -> Fallible {
        let class = self.found.class();
        let reversed = self.mirror.then(|| self.found.is_reversed());
        let spell = |word| {
            if format == Format::Csv { spelling.csv_field(word) } else { spelling.text(word) }
        };
        let name = spell(class.representative())?;
        let size = class.size();
        let shift = self.found.shift();
        let scalar = self.found.scalar();
        let index = |separator| {
            self.index.as_ref().map_or(String::new(), |index| format!("{separator}{index}"))
        };

        match format {
            Format::Json => {
                let word = spell(&self.word)?;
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
                    spell(&self.word)?,
                    index(',')
                )?;
            }
            _ => writeln!(text, "{name}{}", index(' '))?,
        }
        Ok(())
    }
}
