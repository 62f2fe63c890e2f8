//! Builds the table of tests for a worked example or an exercise, and records what it leaves out.
//!
//! The first two cells of a row say which tests the row is for: the scalar t, and a group or a
//! shift. An exercise gives those two cells, and leaves the rest blank.

use necklaces::count::{Algorithm, Jump, Step, Trace, TraceRow};
use necklaces::{Control, Move};

use super::working::{
    ELLIPSIS, EQUATION_GAP, LIST_GAP, MOST_GROUPS, MOST_SHIFTS, NUMBER_GAP, Working, count_text,
    number_text,
};
use crate::common::text::{Fallible, Spelling};
use crate::common::write::page::Align::{Prose, Right};
use crate::common::write::page::{PageTable, gap};

/// The maximum number of fixed words that are listed for one match.
pub const MOST_WORDS: usize = 10;
/// The number of cells at the start of each row that an exercise gives.
const GIVEN_CELLS: usize = 2;

/// The kinds of thing that a table of tests has left out.
#[derive(Default)]
pub struct Omissions {
    /// Whole rows, which are replaced by an ellipsis.
    pub rows: bool,
    /// The tests that do not match, for every scalar t after the first.
    pub misses: bool,
    /// The middle of a long list of the shifts that match.
    pub matches: bool,
    /// The end of a long list of fixed words.
    pub words: bool,
    /// The words fixed by all but the first shift, in a row where several shifts match.
    pub words_of_later_matches: bool,
}

/// The table of an algorithm's tests, in order of the scalar t.
pub struct TestTable<'a> {
    pub table: PageTable,
    pub omitted: Omissions,
    working: &'a Working<'a>,
    /// The notation or alphabet in which to list the words that each match fixes, or `None` if they
    /// are not to be listed.
    words: Option<&'a Spelling>,
    /// The room that an exercise leaves in each column after the given ones, in printed digits.
    gaps: Vec<usize>,
}

/// Returns the heading of each column that the reader of an exercise fills in, with the room that
/// the exercise leaves in that column.
fn worked_columns(algorithm: Algorithm) -> Vec<(&'static str, usize)> {
    let by_shift = |lambda_power, product| {
        vec![
            ("$g$", NUMBER_GAP),
            ("power of $t$", EQUATION_GAP),
            (lambda_power, EQUATION_GAP),
            (product, NUMBER_GAP),
            ("adds", EQUATION_GAP),
            ("$count$", EQUATION_GAP),
        ]
    };
    match algorithm {
        Algorithm::Direct => by_shift("power of $λ$", "product"),
        Algorithm::Cached => by_shift("$λ-exp[i]$", "$tλ-exp[i]$"),
        _ => vec![
            ("$texp$", EQUATION_GAP),
            ("$k$ with $tλ-exp = 1$", LIST_GAP),
            ("adds", LIST_GAP),
            ("$count$", EQUATION_GAP),
        ],
    }
}

impl<'a> TestTable<'a> {
    /// Builds the table. It has a column of fixed words if `words` says how to spell them.
    pub fn new(working: &'a Working, words: Option<&'a Spelling>) -> Fallible<Self> {
        let given = ["$t$", if working.is_grouped() { "$j$" } else { "$i$" }];
        let (names, mut gaps): (Vec<_>, Vec<_>) =
            worked_columns(working.run.algorithm()).into_iter().unzip();
        gaps.extend(words.map(|_| LIST_GAP));
        let columns = given.into_iter().chain(names).map(|name| (name, Right));
        let table = PageTable::new(columns.chain(words.map(|_| ("words that are fixed", Prose))));

        let mut tests = Self { table, omitted: Omissions::default(), working, words, gaps };
        for t in working.scalars_shown() {
            let Some(t) = t else {
                tests.push_ellipsis();
                continue;
            };
            let results = Trace::after(working.problem, t - 1)?.take(working.groups.len());
            match working.is_grouped() {
                true => tests.push_groups(&Vec::from_iter(results))?,
                false => tests.push_shifts(&Vec::from_iter(results))?,
            }
        }
        Ok(tests)
    }

    /// Adds a row. In an exercise, gaps replace all but the given cells.
    fn push(&mut self, mut cells: Vec<String>) {
        if self.working.is_exercise() {
            cells.truncate(GIVEN_CELLS);
            cells.extend(self.gaps.iter().copied().map(gap));
        }
        self.table.push(cells);
    }

    /// Adds the row that stands for rows left out.
    fn push_ellipsis(&mut self) {
        self.omitted.rows = true;
        self.table.push(vec![ELLIPSIS.into()]);
    }

    /// Adds the grouped algorithm's rows for one scalar t, given each group's results for that t.
    fn push_groups(&mut self, results: &[TraceRow]) -> Fallible {
        for index in self.working.shown(results.len() as u64, MOST_GROUPS) {
            match index {
                Some(index) => self.push_group(&results[index as usize])?,
                None => self.push_ellipsis(),
            }
        }
        Ok(())
    }

    /// Adds the row for the tests of one scalar t with all the shifts in one group.
    fn push_group(&mut self, result: &TraceRow) -> Fallible {
        let working = self.working;
        let &TraceRow { t, j, g, texp, ref matches, ref count, .. } = result;
        let shown = working.shown(matches.len() as u64, MOST_GROUPS);
        self.omitted.matches |= shown.contains(&None);
        let shift = |index: Option<u64>| {
            index.map_or(ELLIPSIS.into(), |index| matches[index as usize].to_string())
        };
        let shifts = Vec::from_iter(shown.into_iter().map(shift)).join(", ");

        let mut cells = vec![
            working.element(t),
            j.to_string(),
            working.power_equation(t, working.problem.n() / g, texp),
            if matches.is_empty() { "none".into() } else { shifts },
            working.gain(g, matches.len()),
            number_text(count),
        ];
        if let Some(&first) = matches.first()
            && let Some(words) = self.fixed_words(t, first)?
        {
            let has_others = matches.len() > 1;
            self.omitted.words_of_later_matches |= has_others;
            cells.push(if has_others { format!("by {first}: {words}") } else { words });
        }
        self.push(cells);
        Ok(())
    }

    /// Adds the direct or cached algorithm's rows for one scalar t, given each group's results for
    /// that t. In a long run, every t after the first has rows only for its matches.
    fn push_shifts(&mut self, results: &[TraceRow]) -> Fallible {
        let working = self.working;
        let &TraceRow { t, ref count, .. } = &results[results.len() - 1];
        let shifts = if working.is_short || t == 1 {
            let indices = working.shown(working.problem.shifts() as u64, MOST_SHIFTS);
            Vec::from_iter(indices.into_iter().map(|index| Some(index? + 1)))
        } else {
            self.omitted.misses = true;
            let mut matches = Vec::from_iter(results.iter().flat_map(|row| &row.matches).copied());
            matches.sort_unstable();
            let indices = working.shown(matches.len() as u64, MOST_GROUPS);
            Vec::from_iter(indices.into_iter().map(|index| Some(matches[index? as usize])))
        };

        if working.is_short {
            self.table.rule();
        }
        if shifts.is_empty() {
            let cells = [&working.element(t), "none", "", "", "", "", "0", &number_text(count)];
            self.push(cells.map(String::from).into());
        }
        for shift in shifts {
            match shift {
                Some(i) => self.push_shift(t, i)?,
                None => self.push_ellipsis(),
            }
        }
        Ok(())
    }

    /// Adds the row for the test of the scalar `t` with the shift `i`.
    fn push_shift(&mut self, t: u64, i: u64) -> Fallible {
        let working = self.working;
        let problem = working.problem;
        let mut run = working.run.clone();
        run.jump(Jump::ToTest(t, i), &Control::new())?;
        let Some(Step::Test { g, texp, lambda_exp, product, .. }) = run.current() else {
            return Ok(());
        };

        let lambda_power = match working.is_cached() {
            true => working.element(lambda_exp),
            false => working.power_equation(problem.lambda(), i / g, lambda_exp),
        };
        let mut cells = vec![
            working.element(t),
            i.to_string(),
            g.to_string(),
            working.power_equation(t, problem.n() / g, texp),
            lambda_power,
            working.element(product),
            working.gain(g, usize::from(product == 1)),
            count_text(&run.running_count()),
        ];
        cells.extend(self.fixed_words(t, i)?);
        self.push(cells);
        Ok(())
    }

    /// Lists the first few words that are fixed by shifting `shift` times and scaling by `t`.
    /// Returns `None` if the page lists no fixed words.
    fn fixed_words(&mut self, t: u64, shift: u64) -> Fallible<Option<String>> {
        let Some(spelling) = self.words.filter(|_| !self.working.is_exercise()) else {
            return Ok(None);
        };
        let mut fixed = Move::new(self.working.problem, shift, t)?.fixed_words()?;
        let texts = fixed.by_ref().take(MOST_WORDS).map(|word| spelling.text(&word));
        let mut named: Vec<String> =
            texts.map(|text| Ok(spelling.on_page(&text?))).collect::<Fallible<_>>()?;
        if fixed.next().is_some() {
            self.omitted.words = true;
            named.push(ELLIPSIS.into());
        }
        Ok(Some(named.join(", ")))
    }
}
