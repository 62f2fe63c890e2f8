//! The command-line flags that every subcommand shares. They give the *problem* (q, n, λ and the
//! *category*, or kind of necklace), any *restriction* to some of the necklaces (such as a fixed
//! weight), and how words and results are written. A *colour* is one of the q symbols.
//!
//! This file defines the flags, and reads those about writing. The other files read the rest:
//!
//! - `colours` reads the colours' names and numbers of beads, `problem` reads q, n, λ and the
//!   category, and `restriction` reads the symmetries and conditions.
//! - `opening` fills in what the flags leave out when the terminal interface starts.
//! - `notes` tells the user how a flag was read, if they may have meant something else. `names`
//!   has those notes that are about the colours' names and numbers.
//! - `values` parses flags that several subcommands have, such as `--seed`.

mod colours;
mod names;
mod notes;
mod opening;
mod problem;
mod restriction;
mod values;

use necklaces::Notation;
pub use problem::ProblemText;
pub use values::{number, seconds, seed, shard};

use crate::common::text::{Charset, Failure, Fallible, Format, Spelling};

/// The heading in the help for the flags that say when two words are one necklace.
const SYMMETRIES: &str = "Symmetries (which words are the same necklace)";
/// The heading in the help for the flags that say which necklaces count.
const CONDITIONS: &str = "Conditions (which necklaces count)";
/// The heading in the help for the flags that say how words and results are written.
const WRITING: &str = "Input and output";

// The flags that every subcommand takes. Most are kept as text, and parsed by this type's methods.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Parameters", next_display_order = 100)]
pub struct SharedFlags {
    /// Number of colours, which is the size of the field: a prime or a prime power (11, 3^2,
    /// GF(9)), or any number with -c plain
    #[arg(short, global = true, allow_hyphen_values = true)]
    pub q: Option<String>,

    /// Names of the colours, in order (ACGT or red,blue,green). Words are read and written with
    /// these names. Sets q, and makes category 0 (rotations only) the default
    #[arg(long, global = true, value_name = "NAMES", allow_hyphen_values = true)]
    pub alphabet: Option<String>,

    /// Length of a word, or the block size of a code (12, 10^6, 1_000)
    #[arg(short, global = true, allow_hyphen_values = true)]
    pub n: Option<String>,

    /// Shift constant, which multiplies the symbol that wraps round: a nonzero field element (3,
    /// -1, or a^5 in GF(p^k)) [default: 1; search tries all]
    #[arg(short, long, global = true, allow_hyphen_values = true)]
    pub lambda: Option<String>,

    /// Which words share a class: 0 or plain (rotations), 1 or scaled (rotations and scalar
    /// multiples), 2 or twisted (shifts with lambda), 3 or twisted-scaled (shifts with lambda, and
    /// scalar multiples) [default: 3]
    #[arg(short, long, global = true, allow_hyphen_values = true)]
    pub category: Option<String>,

    /// Take q, n, lambda and the category from the paper's Example N, 1 to 7; other flags override
    /// those values
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub example: Option<String>,

    /// Put each word in the same class as its reversal, which needs lambda^2 = 1; in category 0
    /// (rotations only) the classes are then bracelets
    #[arg(long, global = true, help_heading = SYMMETRIES)]
    pub mirror: bool,

    /// Put words that differ only by a permutation of the colours in the same class. Makes category
    /// 0 (rotations only) the default
    #[arg(long, global = true, help_heading = SYMMETRIES, visible_alias = "unlabeled")]
    pub unlabelled: bool,

    /// Put each word in the same class as its reversal with each colour changed for its partner: A
    /// with T or U and C with G, or else colour c with q-1-c. Makes category 0 the default
    #[arg(long, global = true, help_heading = SYMMETRIES)]
    pub reverse_complement: bool,

    /// Keep only the words in which colours 0, 1, ... occur these numbers of times (3,3 or '3 red,
    /// 3 blue'). Sets q and n, and uses category 0 (rotations only)
    #[arg(long, global = true, help_heading = CONDITIONS)]
    #[arg(value_name = "LIST", allow_hyphen_values = true)]
    pub content: Option<String>,

    /// Keep only the words that are made of exactly these beads (AAABB, 1,1,1,2,2 or red,red,blue).
    /// Names the colours, sets q and n, and uses category 0
    #[arg(long, global = true, help_heading = CONDITIONS)]
    #[arg(value_name = "BEADS", allow_hyphen_values = true)]
    pub beads: Option<String>,

    /// Keep only the words with exactly W nonzero coefficients. With an alphabet, these are the
    /// beads that are not of its first colour
    #[arg(long, global = true, help_heading = CONDITIONS)]
    #[arg(value_name = "W", allow_hyphen_values = true)]
    pub weight: Option<String>,

    /// Keep only aperiodic words, which no shift by 1 to n-1 places maps to a multiple of
    /// themselves. The multiples that count are those by powers of lambda, or by any scalar if the
    /// category has scaling. In category 0 these are the Lyndon words
    #[arg(long, global = true, help_heading = CONDITIONS)]
    pub aperiodic: bool,

    /// Keep only the words in which neighbouring beads differ, the last and first included. Makes
    /// category 0 the default
    #[arg(long, global = true, help_heading = CONDITIONS, visible_alias = "no-equal-neighbors")]
    pub no_equal_neighbours: bool,

    /// Keep only the words in which this run of beads (001, or GATC with an alphabet) occurs
    /// nowhere round the ring. Repeat the flag for more words. Makes category 0 the default
    #[arg(long, global = true, help_heading = CONDITIONS)]
    #[arg(value_name = "WORD", allow_hyphen_values = true)]
    pub avoid: Vec<String>,

    /// Output format: text, json (one object per line), or another format listed in the command's
    /// help [default: text]
    #[arg(long, global = true, help_heading = WRITING)]
    #[arg(value_enum, ignore_case = true, hide_possible_values = true)]
    pub format: Option<Format>,

    /// How words are read and written: poly (2x^2+x+1), digits (211), digits-low (112, constant
    /// term first), or, over GF(2), octal, hex or set (the places of the ones, as in {0,4,7})
    /// [default: poly]
    #[arg(long, global = true, help_heading = WRITING)]
    pub notation: Option<String>,

    /// Print only ASCII characters; this is automatic if the locale is not UTF-8
    #[arg(long, global = true, help_heading = WRITING)]
    pub ascii: bool,
}

impl SharedFlags {
    /// Returns the character set for output: ASCII if `--ascii` is given, Unicode if the user's
    /// colour names are not ASCII, and otherwise the locale's.
    pub fn charset(&self) -> Charset {
        // A user who typed names that are not ASCII has a terminal that can show them.
        let naming = [&self.alphabet, &self.content, &self.beads];
        let has_other_names = naming.into_iter().flatten().any(|text| !text.is_ascii());
        match (self.ascii, has_other_names) {
            (true, _) => Charset::Ascii,
            (false, true) => Charset::Unicode,
            (false, false) => Charset::of_locale(),
        }
    }

    /// Returns how words are read and written: with the user's colour names if there are any, and
    /// otherwise in the `--notation`. Fails if the user gave both names and `--notation`.
    pub fn spelling(&self, q: u64) -> Fallible<Spelling> {
        match self.alphabet()? {
            Some(_) if self.notation.is_some() => Err(Failure::input(
                "the colours have names, and the words are spelled with those",
                "leave --notation out, or the names",
            )),
            Some(alphabet) => Ok(Spelling::Alphabet(alphabet)),
            None => self.notation(q).map(Spelling::Notation),
        }
    }

    /// Parses `--notation`, which defaults to polynomials. Fails if the notation cannot write q
    /// different symbols.
    pub fn notation(&self, q: u64) -> Fallible<Notation> {
        let notation: Notation =
            self.notation.as_deref().map(str::parse).transpose()?.unwrap_or_default();
        notation.check(q)?;
        Ok(notation)
    }

    /// Returns the `--format`, which defaults to text. Fails unless it is one of those `allowed`.
    pub fn format(&self, allowed: &[Format]) -> Fallible<Format> {
        let format = self.format.unwrap_or(Format::Text);
        if allowed.contains(&format) {
            return Ok(format);
        }
        let names: Vec<String> = allowed.iter().map(Format::to_string).collect();
        Err(Failure::input(
            format!("this command has no {format} format"),
            format!("use --format {}", names.join(" or ")),
        ))
    }
}
