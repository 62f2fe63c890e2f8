//! A worked example for any parameters, set out as the paper sets out Example 7.

use necklaces::count::{
    Algorithm, Cell, Count, GroupState, Jump, Step, Stepper, Summary, Trace, TraceRow,
};
use necklaces::{BigUint, Category, Control, Move, Problem};

use super::page::Page;
use super::text::{commas, counted, divisor, fitted, modulus, power, subscript};
use super::{Format, Outcome, Output, Spelling};

/// A run is abridged to this many shifts in a list, groups, and lines for (t, j).
const MOST_SHIFTS: u64 = 24;
const MOST_GROUPS: u64 = 12;
const MOST_LINES: u64 = 48;
/// The fixed words that are named for each line, and the digits that are kept of a number.
const MOST_WORDS: usize = 10;
const LONGEST_NUMBER: usize = 36;

/// With a spelling, each match also names words that it fixes.
pub fn write(
    output: &mut Output,
    format: Format,
    problem: &Problem,
    algorithm: Algorithm,
    words: Option<&Spelling>,
) -> Outcome {
    let mut stepper = Stepper::new(problem, algorithm)?;
    stepper.jump(Jump::End, &Control::new())?;
    let groups = stepper.groups();
    let worked = Worked { problem, stepper: &stepper, groups: &groups, words };

    let mut page =
        Page::start(output, format, &format!("Counting necklaces: ${}$", parameters(problem)))?;
    worked.introduce(&mut page)?;
    page.heading(if algorithm == Algorithm::Direct { "The shifts" } else { "The tables" })?;
    page.items(&worked.tables())?;
    page.heading("The tests")?;
    let test = match algorithm {
        Algorithm::Direct => {
            "Nothing is stored: each test works out $g = gcd(n, i)$ and raises both $t$ and $λ$ afresh. \
             It matches when $t$ to the power $n/g$, times $λ$ to the power $i/g$, is 1. Shifting $i$ times"
        }
        Algorithm::Cached => {
            "Each test works out $g = gcd(n, i)$, raises $t$ to the power $n/g$, and looks $λ-exp[i]$ up. \
             It matches when their product is 1. Shifting $i$ times"
        }
        _ => {
            "Inside a group the shift $i$ is called $k$. A test matches when $tλ-exp = texp[j] · λ-exp[k]$ is 1. \
             Shifting $k$ times"
        }
    };
    page.paragraph(&format!(
        "{test} and scaling by $t$ then leaves some nonzero words unchanged, and $count$ gains their number."
    ))?;
    page.items(&worked.tests()?)?;
    worked.conclude(&mut page)?;
    page.finish()
}

/// Where the paper gives an algorithm.
pub fn source(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Direct => "section 2",
        Algorithm::Cached => "algorithm 3.1",
        _ => "algorithm 3.2",
    }
}

fn parameters(problem: &Problem) -> String {
    super::text::parameters(problem).replace(", ", "$, $")
}

struct Worked<'a> {
    problem: &'a Problem,
    /// The finished run.
    stepper: &'a Stepper,
    groups: &'a [GroupState],
    words: Option<&'a Spelling>,
}

/// The numbers below `total`, or if there are over `most` the first few, a gap and the last.
fn abridged(total: u64, most: u64) -> impl Iterator<Item = Option<u64>> {
    let first = if total <= most { total } else { (most / 2).max(1) };
    (0..first).map(Some).chain([None, Some(total - 1)].into_iter().filter(move |_| first < total))
}

/// The items of [`abridged`], joined.
fn listed(total: u64, most: u64, separator: &str, item: impl Fn(u64) -> String) -> String {
    abridged(total, most)
        .map(|index| index.map_or("…".into(), &item))
        .collect::<Vec<_>>()
        .join(separator)
}

fn number(value: &BigUint) -> String {
    fitted(&Summary::from(value), LONGEST_NUMBER)
}

fn spelled(count: &Count) -> String {
    fitted(&count.summary(), LONGEST_NUMBER)
}

impl Worked<'_> {
    /// How many values of t are written out, at most.
    fn most_scalars(&self) -> u64 {
        (MOST_LINES / (self.groups.len() as u64).min(MOST_GROUPS)).max(4)
    }

    fn introduce(&self, page: &mut Page) -> Outcome {
        let (problem, category) = (self.problem, self.problem.category());
        let (q, n, lambda) = (problem.q(), problem.n(), problem.lambda());
        let field = problem.field().filter(|_| category != Category::Plain);
        let symbols = field.map_or(format!("{q} colours"), |field| format!("${field}$"));
        let twist = if lambda == 1 {
            String::new()
        } else {
            format!(", and multiplies the symbol that wraps round by $λ = {lambda}$")
        };
        let scaling = if category.is_scaled() {
            " Scaling multiplies every symbol by a nonzero $t$."
        } else {
            ""
        };
        page.paragraph(&format!(
            "There are ${}$ words of length {n} over {symbols}. A shift rotates a word{twist}.{scaling} \
             How many classes do the words fall into (category {}, {category})? We follow the {} method, {} of \
             V. Ch. Venkaiah, Efficient Methods in Counting Generalized Necklaces (arXiv:1808.03155).",
            power(q, n),
            category.number(),
            self.stepper.algorithm(),
            source(self.stepper.algorithm())
        ))?;
        if let Some(modulus) = field.and_then(modulus) {
            page.paragraph(&format!(
                "An element is written as the integer whose digits in base {} are its coefficients in $a$, where ${modulus} = 0$.",
                problem.field().map_or(q, |field| field.characteristic())
            ))?;
        }
        let is_long =
            problem.shifts() > MOST_SHIFTS.into() || problem.scalars() > self.most_scalars();
        if is_long {
            page.paragraph(&format!(
                "This run makes {} tests, so it is abridged: … marks what is left out. Every count shown includes those steps.",
                commas(self.stepper.total_tests())
            ))?;
        }
        Ok(())
    }

    fn tables(&self) -> Vec<String> {
        let (problem, stepper) = (self.problem, self.stepper);
        let (n, lambda, shifts) = (problem.n(), problem.lambda(), problem.shifts() as u64);
        let each_shift = |separator, item: &dyn Fn(u64, u64, u64) -> String| {
            let known = |cell: Cell| Some(item(cell.k, cell.g?, cell.lambda_exp?));
            listed(shifts, MOST_SHIFTS, separator, |index| {
                stepper.shift(index + 1).and_then(known).unwrap_or_default()
            })
        };
        let each_group = |separator, item: &dyn Fn(&GroupState) -> String| {
            listed(self.groups.len() as u64, MOST_GROUPS, separator, |index| {
                item(&self.groups[index as usize])
            })
        };
        let members = |group: &GroupState| {
            let member =
                |index| stepper.member(group.j, index).map_or(0, |cell| cell.k).to_string();
            listed(group.size, MOST_SHIFTS, ", ", member)
        };
        let order = format!(
            "${}$, so $ord(λ) = {}$, and $ord(λ) · n = {shifts}$",
            parameters(problem),
            problem.order()
        );
        let lambda_exps = || {
            each_shift("; ", &|i, g, value| {
                format!("$λ-exp[{i}] = {} = {value}$", power(lambda, i / g))
            })
        };
        match stepper.algorithm() {
            Algorithm::Direct => return vec![order],
            Algorithm::Cached => return vec![order, lambda_exps()],
            _ => {}
        }
        vec![
            order,
            each_shift(", ", &|i, g, _| format!("$gcd({n}, {i}) = {g}$")),
            each_group(", ", &|group| format!("$g{} = {}$", subscript(group.j), group.g)),
            each_group("; ", &|group| {
                format!("$G{} = {{{}}}$", subscript(group.j), members(group))
            }),
            lambda_exps(),
            each_group("; ", &|group| {
                format!("$nbygcd[{}] = {n}/{} = {}$", group.j, group.g, n / group.g)
            }),
        ]
    }

    fn tests(&self) -> Outcome<Vec<String>> {
        let (mut lines, d) = (Vec::new(), self.groups.len());
        for earlier in abridged(self.problem.scalars(), self.most_scalars()) {
            let Some(earlier) = earlier else {
                lines.push("… Continuing in this manner, we have".into());
                continue;
            };
            let rows: Vec<TraceRow> = Trace::after(self.problem, earlier)?.take(d).collect();
            if self.stepper.algorithm() != Algorithm::Grouped {
                lines.extend(self.tests_of_scalar(earlier + 1, &rows)?);
                continue;
            }
            for index in abridged(d as u64, MOST_GROUPS) {
                lines.push(
                    index.map_or(Ok("…".into()), |index| self.group(&rows[index as usize]))?,
                );
            }
        }
        Ok(lines)
    }

    /// The tests of one t, in the order of i: all of them for the first t, and otherwise its matches.
    fn tests_of_scalar(&self, t: u64, rows: &[TraceRow]) -> Outcome<Vec<String>> {
        let mut shifts: Vec<u64> = rows.iter().flat_map(|row| row.matches.clone()).collect();
        shifts.sort_unstable();
        let shows_misses = t == 1 && self.problem.shifts() <= MOST_SHIFTS.into();
        if shows_misses {
            shifts = (1..=self.problem.shifts() as u64).collect();
        }
        let most = if shows_misses { MOST_SHIFTS } else { MOST_GROUPS };
        let mut run = self.stepper.clone();
        let mut lines = Vec::new();
        for index in abridged(shifts.len() as u64, most) {
            let Some(index) = index else {
                lines.push("…".into());
                continue;
            };
            run.jump(Jump::ToTest(t, shifts[index as usize]), &Control::new())?;
            lines.push(self.test(&run)?);
        }
        match lines.last_mut() {
            None => lines.push(format!("$t = {t}$; no $i$ matches")),
            Some(last) if !shows_misses => *last += ". No other $i$ matches",
            Some(_) => {}
        }
        Ok(lines)
    }

    /// The test that a run without groups has just made.
    fn test(&self, run: &Stepper) -> Outcome<String> {
        let Some(Step::Test { t, k: i, g, texp, lambda_exp, product, .. }) = run.current() else {
            return Ok(String::new());
        };
        let second = match run.algorithm() {
            Algorithm::Cached => format!("λ-exp[{i}]"),
            _ => power(self.problem.lambda(), i / g),
        };
        let first = power(t, self.problem.n() / g);
        let line = format!(
            "$t = {t}$; $i = {i}$; $g = {g}$; ${first} · {second} = {texp} · {lambda_exp} = {product}$"
        );
        let Some((_, before)) = run.last_addition() else { return Ok(line) };
        Ok(format!(
            "{line}, so $count = {} + ({} − 1) = {}${}",
            spelled(&before),
            power(self.problem.q(), g),
            spelled(&run.running_count()),
            self.fixed_words(t, 'i', i)?
        ))
    }

    fn group(&self, row: &TraceRow) -> Outcome<String> {
        let (t, j, q) = (row.t, row.j, self.problem.q());
        let start = format!(
            "$t = {t}$; $j = {j}$; $texp[{j}] = {} = {}$",
            power(t, self.problem.n() / row.g),
            row.texp
        );
        let matches = row.matches.len();
        if matches == 0 {
            return Ok(format!(
                "{start}; $tλ-exp ≠ 1$ for every $k$ in $G{}$, so $count$ stays {}",
                subscript(j),
                number(&row.count)
            ));
        }
        let shifts = listed(matches as u64, MOST_SHIFTS, ", ", |index| {
            row.matches[index as usize].to_string()
        });
        let before = &row.count - (BigUint::from(q).pow(row.g as u32) - 1u8) * matches;
        let times = if matches == 1 { String::new() } else { format!("{matches} · ") };
        Ok(format!(
            "{start}; $tλ-exp = 1$ for $k = {shifts}$, so $count = {} + {times}({} − 1) = {}${}",
            number(&before),
            power(q, row.g),
            number(&row.count),
            self.fixed_words(t, 'k', row.matches[0])?
        ))
    }

    /// Names some words that a match fixes. The algorithm calls its shift by `letter`.
    fn fixed_words(&self, t: u64, letter: char, shift: u64) -> Outcome<String> {
        let Some(spelling) = self.words else { return Ok(String::new()) };
        let mut fixed = Move::new(self.problem, shift, t)?.fixed_words()?;
        let texts = fixed.by_ref().take(MOST_WORDS).map(|word| spelling.text(&word));
        let mut named: Vec<String> =
            texts.map(|text| Ok(spelling.on_page(&text?))).collect::<Outcome<_>>()?;
        named.extend(fixed.next().map(|_| "…".into()));
        Ok(format!(". Here ${letter} = {shift}$ fixes {}", named.join(", ")))
    }

    fn conclude(&self, page: &mut Page) -> Outcome {
        let (count, classes) = (
            spelled(&self.stepper.final_count()),
            self.stepper.result().as_ref().map(spelled).unwrap_or_default(),
        );
        let (tests, moves) = (
            commas(self.stepper.total_tests()),
            counted(self.stepper.total_tests(), "move", "moves"),
        );
        page.heading("The division")?;
        page.paragraph(&format!(
            "The tests try {moves}. A word in a class of $s$ words is left unchanged by ${}/s$ of them, so every \
             nonzero class adds exactly {tests} to $count$. The zero word is one more class. The number of classes is",
            self.stepper.total_tests()
        ))?;
        page.paragraph(&format!("${count} / {} + 1 = {classes}$", divisor(self.problem)))
    }
}
