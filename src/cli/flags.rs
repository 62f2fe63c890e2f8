//! The command-line flags that every subcommand shares. They give the *problem* (q, n, λ and the
//! *category*, or kind of necklace), any *restriction* to some of the necklaces (such as a fixed
//! weight), and how words and results are written. A *colour* is one of the q symbols.
//!
//! This file also parses flags that several subcommands have, such as `--seed`.

use std::time::Duration;

use necklaces::{Category, Example, Notation, Parameter, Problem, Restriction, parse_integer};

use crate::common::Opening;
use crate::common::read::avoided::parse_avoided;
use crate::common::read::content::{Content, parse_content};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Charset, Failure, Fallible, Format, Spelling, restriction};

/// If the user gives no `--seed`, a random seed below this number is chosen. The seed then has at
/// most nine digits, and is easy to type again.
const RANDOM_SEEDS: u64 = 1_000_000_000;

// The flags that every subcommand takes. Most are kept as text, and parsed by the methods below.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Common options", next_display_order = 100)]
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

    /// Keep only the words with exactly W nonzero coefficients
    #[arg(long, global = true, value_name = "W", allow_hyphen_values = true)]
    pub weight: Option<String>,

    /// Keep only the words in which colours 0, 1, ... occur these numbers of times (3,3 or '3 red,
    /// 3 blue'). Sets q and n, and uses category 0 (rotations only)
    #[arg(long, global = true, value_name = "LIST", allow_hyphen_values = true)]
    pub content: Option<String>,

    /// Keep only aperiodic words, which no shift by 1 to n-1 places maps to a multiple of
    /// themselves. The multiples that count are those by powers of lambda, or by any scalar if the
    /// category has scaling. In category 0 these are the Lyndon words
    #[arg(long, global = true)]
    pub aperiodic: bool,

    /// Put each word in the same class as its reversal, which needs lambda^2 = 1; in category 0
    /// (rotations only) the classes are then bracelets
    #[arg(long, global = true)]
    pub mirror: bool,

    /// Put words that differ only by a permutation of the colours in the same class. Makes category
    /// 0 (rotations only) the default
    #[arg(long, global = true, visible_alias = "unlabeled")]
    pub unlabelled: bool,

    /// Put each word in the same class as its reversal with each colour changed for its partner: A
    /// with T or U and C with G, or else colour c with q-1-c. Makes category 0 the default
    #[arg(long, global = true)]
    pub reverse_complement: bool,

    /// Keep only the words in which neighbouring beads differ, the last and first included. Makes
    /// category 0 the default
    #[arg(long, global = true, visible_alias = "no-equal-neighbors")]
    pub no_equal_neighbours: bool,

    /// Keep only the words in which this run of beads (001, or GATC with an alphabet) occurs
    /// nowhere round the ring. Repeat the flag for more words. Makes category 0 the default
    #[arg(long, global = true, value_name = "WORD", allow_hyphen_values = true)]
    pub avoid: Vec<String>,

    /// Output format: text, json (one object per line), or another format listed in the command's
    /// help [default: text]
    #[arg(long, global = true, value_enum, ignore_case = true, hide_possible_values = true)]
    pub format: Option<Format>,

    /// How words are read and written: poly (2x^2+x+1), digits (211), digits-low (112, constant
    /// term first), or, over GF(2), octal or hex [default: poly]
    #[arg(long, global = true)]
    pub notation: Option<String>,

    /// Print only ASCII characters; this is automatic if the locale is not UTF-8
    #[arg(long, global = true)]
    pub ascii: bool,
}

/// A problem's parameters, with any missing flags filled in from `--content`, `--example` or the
/// defaults. q, n and λ are still text, since `table` and `compare` read them as ranges.
pub struct ProblemText {
    pub q: String,
    pub n: String,
    pub lambda: String,
    pub category: Category,
}

impl SharedFlags {
    /// Returns the character set for output: ASCII if `--ascii` is given, Unicode if the user's
    /// colour names are not ASCII, and otherwise the locale's.
    pub fn charset(&self) -> Charset {
        // A user who typed names that are not ASCII has a terminal that can show them.
        let has_other_names =
            self.alphabet.iter().chain(&self.content).any(|text| !text.is_ascii());
        match (self.ascii, has_other_names) {
            (true, _) => Charset::Ascii,
            (false, true) => Charset::Unicode,
            (false, false) => Charset::of_locale(),
        }
    }

    /// Returns the names of the colours, from `--alphabet` or from a `--content` such as
    /// `3 red, 3 blue`. Returns `None` if neither flag names them.
    pub fn alphabet(&self) -> Fallible<Option<Alphabet>> {
        let alphabet =
            self.content()?.and_then(|content| content.alphabet).or(self.alphabet_flag()?);
        if self.ascii && alphabet.iter().flat_map(Alphabet::names).any(|name| !name.is_ascii()) {
            return Err(Failure::input("the colours' names are not ASCII", "leave --ascii out"));
        }
        Ok(alphabet)
    }

    /// Parses `--alphabet` alone, ignoring any names in `--content`.
    fn alphabet_flag(&self) -> Fallible<Option<Alphabet>> {
        let parse = |text| Alphabet::parse(text).map_err(|failure| failure.at("--alphabet"));
        self.alphabet.as_deref().map(parse).transpose()
    }

    /// Parses `--content`, which says how many times each colour occurs in a word. If `--alphabet`
    /// is given too, checks that the two flags have the same colours.
    fn content(&self) -> Fallible<Option<Content>> {
        let Some(text) = &self.content else { return Ok(None) };
        let own = self.alphabet_flag()?;
        let content =
            parse_content(text, own.as_ref()).map_err(|failure| failure.at("--content"))?;
        let fits = |own: &Alphabet| {
            own.names().len() == content.beads.len()
                && content.alphabet.iter().all(|named| named == own)
        };
        match own.filter(|own| !fits(own)) {
            Some(own) => Err(Failure::input(
                "its colours are not those of the alphabet",
                format!("give the beads of each of {}", own.listed()),
            )
            .at("--content")),
            None => Ok(Some(content)),
        }
    }

    /// Returns q as text, from `-q` or the size of the alphabet, or `None` if neither is given.
    /// Fails if the two disagree.
    pub fn q(&self) -> Fallible<Option<String>> {
        let Some(colours) = self.alphabet()?.map(|alphabet| alphabet.q()) else {
            return Ok(self.q.clone());
        };
        if self.q.as_deref().is_some_and(|q| Problem::parse_q(q) != Ok(colours)) {
            let cause = format!("the alphabet gives q = {colours}");
            return Err(Failure::input(cause, "leave -q out").at("-q"));
        }
        Ok(Some(colours.to_string()))
    }

    /// Returns a copy of the flags, adjusted for the `code` and `search` subcommands. Elsewhere,
    /// `--alphabet` makes plain rotation the default category. For codes, it still sets q, but the
    /// default stays at category 3 (twisted and scaled), so that λ may differ from 1.
    pub fn for_codes(&self) -> Fallible<Self> {
        let category = self.category.clone().or(self.alphabet.as_ref().map(|_| "3".into()));
        Ok(Self { q: self.q()?, category, ..self.clone() })
    }

    /// Whether the user gave no flag that sets or implies a category. Such a user may not know
    /// which kind of necklace is being counted.
    pub fn has_no_category_flag(&self) -> bool {
        let flags = [&self.category, &self.lambda, &self.example, &self.alphabet, &self.content];
        flags.iter().all(|flag| flag.is_none()) && !self.is_about_colours()
    }

    /// Whether the user gave one of the flags, other than `--content`, that only ordinary necklaces
    /// can have.
    fn is_about_colours(&self) -> bool {
        self.unlabelled
            || self.reverse_complement
            || self.no_equal_neighbours
            || !self.avoid.is_empty()
    }

    pub fn example(&self) -> Fallible<Option<Example>> {
        let number = self.example.as_deref().map(|text| number("--example", text)).transpose()?;
        Ok(number.map(Example::get).transpose()?)
    }

    /// Builds the restriction from `--weight`, `--mirror` and the other flags that select or merge
    /// classes.
    pub fn restriction(&self) -> Fallible<Restriction> {
        let restriction = Restriction::default()
            .with_weight(self.weight.as_deref().map(|text| number("--weight", text)).transpose()?)
            .with_content(self.content()?.map(|content| content.beads))
            .with_aperiodic(self.aperiodic)
            .with_no_equal_neighbours(self.no_equal_neighbours)
            .with_avoided(self.avoided()?)
            .with_mirror(self.mirror)
            .with_unlabelled(self.unlabelled)
            .with_reverse_complement(self.reverse_complement);
        Ok(restriction::paired(restriction, self.alphabet()?.as_ref()))
    }

    /// Parses the words that `--avoid` gives.
    fn avoided(&self) -> Fallible<Vec<Vec<u16>>> {
        let parse = |text: &String| {
            // Every notation can write two colours. Whether it suits q is checked elsewhere.
            parse_avoided(text, &self.spelling(2)?).map_err(|failure| failure.at("--avoid"))
        };
        self.avoid.iter().map(parse).collect()
    }

    /// Returns the problem and the restriction. Fails if the restriction makes no sense for the
    /// problem.
    pub fn restricted_problem(&self) -> Fallible<(Problem, Restriction)> {
        let problem = self.problem()?;
        let restriction = self.restriction()?;
        restriction::check(&restriction, &problem)?;
        Ok((problem, restriction))
    }

    /// Fails if any restriction flag, such as `--weight`, is given. The message is "FLAG does not
    /// go with `reason`; `fix`".
    pub fn refuse_restriction(&self, reason: &str, fix: &str) -> Fallible {
        let flags = [
            ("--weight", self.weight.is_some()),
            ("--content", self.content.is_some()),
            ("--aperiodic", self.aperiodic),
            ("--mirror", self.mirror),
            ("--unlabelled", self.unlabelled),
            ("--reverse-complement", self.reverse_complement),
            ("--no-equal-neighbours", self.no_equal_neighbours),
            ("--avoid", !self.avoid.is_empty()),
        ];
        match flags.into_iter().find(|&(_, is_given)| is_given) {
            Some((flag, _)) => {
                Err(Failure::input(format!("{flag} does not go with {reason}"), fix))
            }
            None => Ok(()),
        }
    }

    /// Collects q, n, λ and the category, filling in those not given from `--content`, `--example`
    /// or the defaults. Fails if q or n is still missing.
    pub fn values(&self) -> Fallible<ProblemText> {
        let example = self.example()?;
        let of_content = self
            .restriction()?
            .problem_of_content()
            .map_err(|error| Failure::from(error).without_parameter().at("--content"))?;
        let base = of_content.as_ref().or(example.as_ref().map(Example::problem));
        let pick = |given: &Option<String>, read: fn(&Problem) -> u64| {
            given.clone().or_else(|| base.map(|problem| read(problem).to_string()))
        };

        let missing = |flag: &str| {
            let fix = match self.alphabet {
                Some(_) => "give the number of beads, as in -n 4",
                None => "give it as in -q 11 -n 2, or use --example 7",
            };
            Failure::input(format!("{flag} is missing"), fix)
        };
        let category = match &self.category {
            Some(text) => text.parse()?,
            None if self.alphabet.is_some() && example.is_none() => Category::Plain,
            None if self.is_about_colours() && example.is_none() => Category::Plain,
            None => base.map(Problem::category).unwrap_or_default(),
        };

        Ok(ProblemText {
            q: pick(&self.q()?, Problem::q).ok_or_else(|| missing("-q"))?,
            n: pick(&self.n, Problem::n).ok_or_else(|| missing("-n"))?,
            lambda: pick(&self.lambda, Problem::lambda).unwrap_or_else(|| "1".into()),
            category,
        })
    }

    /// Parses and validates the problem (q, n, λ and category) that the flags describe.
    pub fn problem(&self) -> Fallible<Problem> {
        let ProblemText { q, n, lambda, category } = self.values()?;
        Problem::parse(&q, &n, &lambda, category).map_err(|error| match error.parameter() {
            Some(Parameter::Lambda) if self.lambda.is_none() => {
                Failure::input(error.cause(), "that λ is the example's, so add -l 1")
            }
            Some(Parameter::Q) if self.q.is_none() && self.alphabet.is_some() => {
                Failure::from(error).without_parameter().at("--alphabet")
            }
            _ => error.into(),
        })
    }

    /// Returns the settings with which the terminal interface starts. If there are no flags, these
    /// are the parameters of the paper's Example 7. That example also supplies q or n if the flags
    /// leave them out.
    pub fn opening(&self) -> Fallible<Opening> {
        if self.format.is_some_and(|format| format != Format::Text) {
            let fix = "name a subcommand, as in necklaces count";
            return Err(Failure::input("the screen has no --format", fix));
        }

        let mut filled = self.clone();
        let default_example = Example::get(7)?;
        let flags = [&self.q, &self.alphabet, &self.n, &self.lambda, &self.category, &self.example];
        if flags.iter().all(|flag| flag.is_none()) && self.restriction()?.is_none() {
            filled.example = Some(default_example.number().to_string());
        } else if self.example.is_none() && self.content.is_none() {
            filled.q = self.q()?.or(Some(default_example.problem().q().to_string()));
            filled.n.get_or_insert(default_example.problem().n().to_string());
        }

        let (problem, restriction) = filled.restricted_problem()?;
        let spelling = Some(self.spelling(problem.q())?);
        let spelling =
            spelling.filter(|spelling| self.notation.is_some() || spelling.alphabet().is_some());
        Ok(Opening { problem, restriction, example: filled.example()?, spelling })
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

/// Parses the value of `--seed`. If there is none, returns a random seed that is short enough to
/// type again.
pub fn seed(given: Option<&str>) -> Fallible<u64> {
    given.map_or_else(|| Ok(fastrand::u64(..RANDOM_SEEDS)), |text| number("--seed", text))
}

/// Parses a flag's value as a whole number, such as `12` or `10^6`. An error names `flag`.
pub fn number(flag: &str, text: &str) -> Fallible<u64> {
    parse_integer(text).map_err(|error| Failure::from(error).at(flag))
}

/// Parses the value of `--shard`. It is written `I/K`, and asks for part I of a job that is split
/// into K parts. Returns (I, K).
pub fn shard(text: &str) -> Fallible<(u64, u64)> {
    let malformed = || Failure::input("a shard is written I/K", "write it like 1/8").at("--shard");
    let (index, count) = text.split_once('/').ok_or_else(malformed)?;
    Ok((number("--shard", index)?, number("--shard", count)?))
}

/// Parses the value of `--seconds`, such as `60` or `0.5`.
pub fn seconds(text: &str) -> Fallible<Duration> {
    let seconds =
        text.trim().parse().ok().or_else(|| parse_integer(text).ok().map(|whole| whole as f64));
    let refusal =
        || Failure::input("that is not a time", "give seconds, like 60 or 0.5").at("--seconds");
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or_else(refusal)
}
