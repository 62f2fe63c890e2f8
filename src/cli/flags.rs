//! The flags that every command shares.

use std::time::Duration;

use necklaces::{Category, Example, Notation, Parameter, Problem, Restriction, parse_integer};

use crate::common::Opening;
use crate::common::read::content::{Content, content};
use crate::common::text::alphabet::Alphabet;
use crate::common::text::{Charset, Failure, Fallible, Format, Spelling, restriction};

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Common options", next_display_order = 100)]
pub struct SharedFlags {
    /// Number of colours: a prime or a prime power (11, 3^2, GF(9)); any number with -c plain
    #[arg(short, global = true, allow_hyphen_values = true)]
    pub q: Option<String>,

    /// Names of the colours, in order (ACGT, red,blue,green); it gives q, spells the words, and makes category 0 the default
    #[arg(long, global = true, value_name = "NAMES", allow_hyphen_values = true)]
    pub alphabet: Option<String>,

    /// Length of a word, which is the block size of a code (12, 10^6, 1_000)
    #[arg(short, global = true, allow_hyphen_values = true)]
    pub n: Option<String>,

    /// Shift constant: a nonzero element (3, -1, or a^5 in GF(p^k)) [default: 1; search tries all]
    #[arg(short, long, global = true, allow_hyphen_values = true)]
    pub lambda: Option<String>,

    /// 0 plain, 1 scaled, 2 twisted or 3 twisted-scaled [default: 3]
    #[arg(short, long, global = true, allow_hyphen_values = true)]
    pub category: Option<String>,

    /// Take the values of the paper's Example N, 1 to 7; other flags override them
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub example: Option<String>,

    /// Only words with W nonzero coefficients
    #[arg(long, global = true, value_name = "W", allow_hyphen_values = true)]
    pub weight: Option<String>,

    /// Only words with so many beads of colour 0, 1, ... (3,3 or '3 red, 3 blue'); it gives q and n, in category 0
    #[arg(long, global = true, value_name = "LIST", allow_hyphen_values = true)]
    pub content: Option<String>,

    /// Only words that no shorter shift turns into a multiple; in category 0, Lyndon words
    #[arg(long, global = true)]
    pub aperiodic: bool,

    /// A word and its reversal share a class, if lambda^2 = 1; in category 0, bracelets
    #[arg(long, global = true)]
    pub mirror: bool,

    /// Output format: text, json (an object a line), or another that the command names [default: text]
    #[arg(long, global = true, value_enum, ignore_case = true, hide_possible_values = true)]
    pub format: Option<Format>,

    /// How words are read and written: poly (2x^2+x+1), digits (211), digits-low (112), or over GF(2) octal or hex [default: poly]
    #[arg(long, global = true)]
    pub notation: Option<String>,

    /// Print nothing but ASCII; automatic in a locale that is not UTF-8
    #[arg(long, global = true)]
    pub ascii: bool,
}

/// The four values as text, after the example and the defaults have filled the gaps.
pub struct Values {
    pub q: String,
    pub n: String,
    pub lambda: String,
    pub category: Category,
}

impl SharedFlags {
    pub fn charset(&self) -> Charset {
        // Someone who can type a name can also read it.
        let has_other_names =
            self.alphabet.iter().chain(&self.content).any(|text| !text.is_ascii());
        match (self.ascii, has_other_names) {
            (true, _) => Charset::Ascii,
            (false, true) => Charset::Unicode,
            (false, false) => Charset::of_locale(),
        }
    }

    /// The names of the colours, from `--alphabet` or from a content that names them.
    pub fn alphabet(&self) -> Fallible<Option<Alphabet>> {
        let alphabet =
            self.content()?.and_then(|content| content.alphabet).or(self.own_alphabet()?);
        if self.ascii && alphabet.iter().flat_map(Alphabet::names).any(|name| !name.is_ascii()) {
            return Err(Failure::input("the colours' names are not ASCII", "leave --ascii out"));
        }
        Ok(alphabet)
    }

    fn own_alphabet(&self) -> Fallible<Option<Alphabet>> {
        let parse = |text| Alphabet::parse(text).map_err(|failure| failure.at("--alphabet"));
        self.alphabet.as_deref().map(parse).transpose()
    }

    fn content(&self) -> Fallible<Option<Content>> {
        let Some(text) = &self.content else { return Ok(None) };
        let own = self.own_alphabet()?;
        let content = content(text, own.as_ref()).map_err(|failure| failure.at("--content"))?;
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

    /// The text of q, if `-q` or the alphabet gives it.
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

    /// The same flags for a code, where an alphabet leaves the twist allowed.
    pub fn for_codes(&self) -> Fallible<Self> {
        let category = self.category.clone().or(self.alphabet.as_ref().map(|_| "3".into()));
        Ok(Self { q: self.q()?, category, ..self.clone() })
    }

    /// Whether the category is the default for want of any flag that bears on it.
    pub fn leaves_category_unsaid(&self) -> bool {
        let flags = [&self.category, &self.lambda, &self.example, &self.alphabet, &self.content];
        flags.iter().all(|flag| flag.is_none())
    }

    pub fn example(&self) -> Fallible<Option<Example>> {
        let number = self.example.as_deref().map(|text| number("--example", text)).transpose()?;
        Ok(number.map(Example::get).transpose()?)
    }

    pub fn restriction(&self) -> Fallible<Restriction> {
        Ok(Restriction::default()
            .with_weight(self.weight.as_deref().map(|text| number("--weight", text)).transpose()?)
            .with_content(self.content()?.map(|content| content.beads))
            .with_aperiodic(self.aperiodic)
            .with_mirror(self.mirror))
    }

    /// The problem, and a restriction that has a meaning for it.
    pub fn restricted_problem(&self) -> Fallible<(Problem, Restriction)> {
        let (problem, restriction) = (self.problem()?, self.restriction()?);
        restriction::check(&restriction, &problem)?;
        Ok((problem, restriction))
    }

    /// Refuses any restriction, for the reason given.
    pub fn refuse_restriction(&self, reason: &str, fix: &str) -> Fallible {
        let flags = [
            ("--weight", self.weight.is_some()),
            ("--content", self.content.is_some()),
            ("--aperiodic", self.aperiodic),
            ("--mirror", self.mirror),
        ];
        match flags.into_iter().find(|&(_, is_given)| is_given) {
            Some((flag, _)) => {
                Err(Failure::input(format!("{flag} does not go with {reason}"), fix))
            }
            None => Ok(()),
        }
    }

    pub fn values(&self) -> Fallible<Values> {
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
            None => base.map(Problem::category).unwrap_or_default(),
        };
        Ok(Values {
            q: pick(&self.q()?, Problem::q).ok_or_else(|| missing("-q"))?,
            n: pick(&self.n, Problem::n).ok_or_else(|| missing("-n"))?,
            lambda: pick(&self.lambda, Problem::lambda).unwrap_or_else(|| "1".into()),
            category,
        })
    }

    pub fn problem(&self) -> Fallible<Problem> {
        let Values { q, n, lambda, category } = self.values()?;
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

    /// What the screen opens on. With no flags that is Example 7, which also lends its q and n if
    /// they are left out.
    pub fn opening(&self) -> Fallible<Opening> {
        if self.format.is_some_and(|format| format != Format::Text) {
            let fix = "name a subcommand, as in necklaces count";
            return Err(Failure::input("the screen has no --format", fix));
        }
        let (mut filled, last) = (self.clone(), Example::get(7)?);
        let flags = [&self.q, &self.alphabet, &self.n, &self.lambda, &self.category, &self.example];
        if flags.iter().all(|flag| flag.is_none()) && self.restriction()?.is_none() {
            filled.example = Some(last.number().to_string());
        } else if self.example.is_none() && self.content.is_none() {
            filled.q = self.q()?.or(Some(last.problem().q().to_string()));
            filled.n.get_or_insert(last.problem().n().to_string());
        }
        let (problem, restriction) = filled.restricted_problem()?;
        let spelling = Some(self.spelling(problem.q())?);
        let spelling =
            spelling.filter(|spelling| self.notation.is_some() || spelling.alphabet().is_some());
        Ok(Opening { problem, restriction, example: filled.example()?, spelling })
    }

    /// How words are read and written.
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

    /// The notation asked for, which must have enough digits for q.
    pub fn notation(&self, q: u64) -> Fallible<Notation> {
        let notation: Notation =
            self.notation.as_deref().map(str::parse).transpose()?.unwrap_or_default();
        notation.check(q)?;
        Ok(notation)
    }

    /// The format asked for, which must be one that the command can write.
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

/// The seed given, or a fresh one that is short enough to type again.
pub fn seed(given: Option<&str>) -> Fallible<u64> {
    given.map_or_else(|| Ok(fastrand::u64(..1_000_000_000)), |text| number("--seed", text))
}

/// The whole number given to a flag.
pub fn number(flag: &str, text: &str) -> Fallible<u64> {
    parse_integer(text).map_err(|error| Failure::from(error).at(flag))
}

/// The value of `--shard`.
pub fn shard(text: &str) -> Fallible<(u64, u64)> {
    let malformed = || Failure::input("a shard is written I/K", "write it like 1/8").at("--shard");
    let (index, count) = text.split_once('/').ok_or_else(malformed)?;
    Ok((number("--shard", index)?, number("--shard", count)?))
}

/// The value of `--seconds`.
pub fn seconds(text: &str) -> Fallible<Duration> {
    let seconds =
        text.trim().parse().ok().or_else(|| parse_integer(text).ok().map(|whole| whole as f64));
    let refusal =
        || Failure::input("that is not a time", "give seconds, like 60 or 0.5").at("--seconds");
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or_else(refusal)
}
