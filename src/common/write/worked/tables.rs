//! Builds the tables for a worked example of counting necklaces. Each *test* takes i shifts and a
//! scalar t, and is a *match* if shifting and scaling fixes some nonzero word. A *group* is the set
//! of shifts i with the same g = gcd(n, i). Each match adds its qᵍ − 1 fixed words to the count.
//!
//! The columns are the variables of the paper's algorithms, in which j numbers the groups.

use necklaces::count::{
    Algorithm, Count, GroupState, Jump, Step, Stepper, Summary, Trace, TraceRow,
};
use necklaces::{BigUint, Control, Move, Problem};

use crate::common::text::{Fallible, Spelling, abbreviated, fixed_words, power};
use crate::common::write::page::Align::{Left, Prose, Right};
use crate::common::write::page::PageTable;

/// If a list of shifts has more than this many entries, only the first few and the last are shown.
const MOST_SHIFTS: u64 = 24;
/// If a list of groups, or a list of the shifts that match, has more than this many entries, only
/// the first few and the last are shown.
const MOST_GROUPS: u64 = 12;
/// The table of tests has a row for each scalar t and each group. If that would make more than
/// about this many rows, some values of t are left out.
const MOST_LINES: u64 = 48;
/// If the scalar t takes at most this many values, the table of tests shows them all, however long
/// the table becomes.
const FEWEST_SCALARS: u64 = 4;
/// In the table of groups, a group's list of shifts wraps to a new row after about this many
/// characters.
const ROW_WIDTH: usize = 60;
/// The maximum number of fixed words that are listed for one match.
const MOST_WORDS: usize = 10;
/// If a count is longer than this many characters, it is abbreviated.
const LONGEST_NUMBER: usize = 36;
/// The number of words that a match fixes is shown as an equation, such as `11² − 1 = 120`. If the
/// equation is longer than this many characters, only its left side is shown.
const LONGEST_GAIN: usize = 22;
/// The mark that stands for the rows or values left out of an abridged table.
pub const ELLIPSIS: &str = "…";

/// Builds the tables of a worked example from a finished run of a counting algorithm.
pub struct WorkedTables<'a> {
    problem: &'a Problem,
    /// The state of the counting algorithm after its last step.
    run: &'a Stepper,
    groups: Vec<GroupState>,
    /// The notation or alphabet in which to list the words that each match fixes, or `None` if they
    /// are not to be listed.
    words: Option<&'a Spelling>,
}

/// Returns the indices to show from a list of `total` items. If there are more than `most`, returns
/// only the first few, then `None` for the gap, and then the last.
fn abridged(total: u64, most: u64) -> impl Iterator<Item = Option<u64>> {
    let first = if total <= most { total } else { (most / 2).max(1) };
    let end = (first < total).then(|| [None, Some(total - 1)]);
    (0..first).map(Some).chain(end.into_iter().flatten())
}

/// Formats a big integer, abbreviating it beyond [`LONGEST_NUMBER`] characters.
fn number(value: &BigUint) -> String {
    abbreviated(&Summary::from(value), LONGEST_NUMBER)
}

/// Formats a count, abbreviating it beyond [`LONGEST_NUMBER`] characters.
pub fn count_text(count: &Count) -> String {
    abbreviated(&count.summary(), LONGEST_NUMBER)
}

impl<'a> WorkedTables<'a> {
    pub fn new(run: &'a Stepper, words: Option<&'a Spelling>) -> Self {
        Self { problem: run.problem(), groups: run.groups(), run, words }
    }

    /// Returns the maximum number of values of the scalar t that the table of tests can show in
    /// full. If t has more values, the table leaves some out.
    fn most_scalars(&self) -> u64 {
        (MOST_LINES / (self.groups.len() as u64).min(MOST_GROUPS)).max(FEWEST_SCALARS)
    }

    /// Formats the amount that `matches` matches add to the count, when each fixes qᵍ − 1 words:
    /// `11² − 1 = 120` for one match, or `2 · (11² − 1)` for two.
    fn gain(&self, g: u64, matches: usize) -> String {
        match matches {
            1 => format!("${}$", fixed_words(self.problem.q(), g, LONGEST_GAIN)),
            _ => format!("${matches} · ({})$", fixed_words(self.problem.q(), g, 0)),
        }
    }

    /// Builds the table of groups for the `grouped` algorithm. Each group has a row of its shifts
    /// i, and below it a row of the values λ^(i/g), which the paper calls λ-exp\[i\]. Long rows
    /// wrap.
    pub fn groups(&self) -> PageTable {
        let widest = self.problem.shifts().max(self.problem.q().into()).to_string().len();
        let across =
            (ROW_WIDTH / (widest + 2)).min(abridged(self.groups[0].size, MOST_SHIFTS).count());
        let facts =
            [("$j$", Right), ("$g$", Right), ("$n/g$", Right), ("a match adds", Right), ("", Left)];
        let mut table = PageTable::new(facts.into_iter().chain(vec![("", Right); across]));

        for index in abridged(self.groups.len() as u64, MOST_GROUPS) {
            table.rule();
            let Some(group) = index.map(|index| &self.groups[index as usize]) else {
                table.push(vec![ELLIPSIS.into()]);
                continue;
            };
            let member = |index: Option<u64>| {
                let cell = self.run.member(group.j, index?)?;
                Some([cell.k, cell.lambda_exp?].map(|value| value.to_string()))
            };
            let members = Vec::from_iter(abridged(group.size, MOST_SHIFTS).map(member));
            let numbers = [group.j as u64, group.g, self.problem.n() / group.g];
            let mut facts = Vec::from(numbers.map(|value| value.to_string()));
            facts.push(self.gain(group.g, 1));

            for members in members.chunks(across) {
                for (row, label) in ["$i$", "$λ-exp[i]$"].into_iter().enumerate() {
                    let cells =
                        members.iter().map(|own| own.as_ref().map_or(ELLIPSIS, |own| &own[row]));
                    let cells = [label].into_iter().chain(cells).map(String::from);
                    table.push(facts.iter().cloned().chain(cells).collect());
                    facts.fill(String::new());
                }
            }
        }
        table
    }

    /// Builds the table with a row for each shift i, for the direct and cached algorithms.
    pub fn shifts(&self) -> PageTable {
        let is_cached = self.run.algorithm() == Algorithm::Cached;
        let names = ["$i$", "$g$", "$n/g$", "$i/g$", "a match adds"].into_iter();
        let mut table = PageTable::new(
            names.chain(is_cached.then_some("$λ-exp[i]$")).map(|name| (name, Right)),
        );
        for index in abridged(self.problem.shifts() as u64, MOST_SHIFTS) {
            let known = |index: u64| {
                let cell = self.run.shift(index + 1)?;
                let i = cell.k;
                let g = cell.g?;
                let mut row =
                    Vec::from([i, g, self.problem.n() / g, i / g].map(|value| value.to_string()));
                row.push(self.gain(g, 1));
                let raised =
                    format!("${} = {}$", power(self.problem.lambda(), i / g), cell.lambda_exp?);
                row.extend(is_cached.then_some(raised));
                Some(row)
            };
            table.push(index.and_then(known).unwrap_or(vec![ELLIPSIS.into()]));
        }
        table
    }

    /// Builds a table of tests. Its columns are t, then `names`, then the amount added and the
    /// running count. `add` is called for each t that is shown: it receives the algorithm's results
    /// for that t, and appends rows to the table.
    fn tests(
        &self,
        names: &[&str],
        add: impl Fn(&mut PageTable, &[TraceRow]) -> Fallible,
    ) -> Fallible<PageTable> {
        let names = [&["$t$"], names, &["adds", "$count$"]].concat();
        let fixed = self.words.map(|_| ("words that are fixed", Prose));
        let mut table = PageTable::new(names.into_iter().map(|name| (name, Right)).chain(fixed));
        for earlier in abridged(self.problem.scalars(), self.most_scalars()) {
            match earlier {
                Some(earlier) => {
                    let rows = Trace::after(self.problem, earlier)?.take(self.groups.len());
                    add(&mut table, &Vec::from_iter(rows))?;
                }
                None => table.push(vec![ELLIPSIS.into()]),
            }
        }
        Ok(table)
    }

    /// Builds the table of tests for the `grouped` algorithm, with a row for each scalar t and each
    /// group.
    pub fn tests_by_group(&self) -> Fallible<PageTable> {
        self.tests(&["$j$", "$texp$", "matching $i$"], |table, rows| {
            for index in abridged(rows.len() as u64, MOST_GROUPS) {
                let row = index.map(|index| self.test_of_group(&rows[index as usize]));
                table.push(row.unwrap_or(Ok(vec![ELLIPSIS.into()]))?);
            }
            Ok(())
        })
    }

    /// Returns the table row that shows the tests of one scalar t with all the shifts in one group.
    fn test_of_group(&self, row: &TraceRow) -> Fallible<Vec<String>> {
        let TraceRow { t, j, g, texp, matches, count, .. } = row;
        let texp = format!("${} = {texp}$", power(t, self.problem.n() / g));
        let mut cells = vec![t.to_string(), j.to_string(), texp];
        let Some(&first) = matches.first() else {
            cells.extend(["none".into(), "0".into(), number(count)]);
            return Ok(cells);
        };

        let shift = |index: Option<u64>| {
            index.map_or(ELLIPSIS.into(), |at| matches[at as usize].to_string())
        };
        let shifts = Vec::from_iter(abridged(matches.len() as u64, MOST_GROUPS).map(shift));
        cells.extend([shifts.join(", "), self.gain(*g, matches.len()), number(count)]);
        let which = if matches.len() > 1 { format!("by {first}: ") } else { String::new() };
        cells.extend(self.named_words(*t, first)?.map(|words| which + &words));
        Ok(cells)
    }

    /// Builds the table of tests for the direct and cached algorithms, in order of t and then i. It
    /// has every test for t = 1, and only the matches for later t.
    pub fn tests_by_shift(&self) -> Fallible<PageTable> {
        let is_cached = self.run.algorithm() == Algorithm::Cached;
        let second = if is_cached { "$λ-exp[i]$" } else { "power of $λ$" };
        self.tests(&["$i$", "$g$", "power of $t$", second, "product"], |table, rows| {
            let TraceRow { t, count, .. } = &rows[rows.len() - 1];
            let mut shifts: Vec<u64> = rows.iter().flat_map(|row| row.matches.clone()).collect();
            shifts.sort_unstable();
            let (total, most) = match t {
                1 => (self.problem.shifts() as u64, MOST_SHIFTS),
                _ => (shifts.len() as u64, MOST_GROUPS),
            };
            let shift = |index: u64| if *t == 1 { index + 1 } else { shifts[index as usize] };

            if total == 0 {
                let cells = [&t.to_string(), "none", "", "", "", "", "0", &number(count)];
                table.push(cells.map(String::from).into());
            }
            for index in abridged(total, most) {
                let row = index.map(|index| self.test_of_shift(*t, shift(index)));
                table.push(row.unwrap_or(Ok(vec![ELLIPSIS.into()]))?);
            }
            Ok(())
        })
    }

    /// Returns the table row for the test of the scalar `t` with the shift `i`.
    fn test_of_shift(&self, t: u64, i: u64) -> Fallible<Vec<String>> {
        let mut run = self.run.clone();
        run.jump(Jump::ToTest(t, i), &Control::new())?;
        let Some(Step::Test { g, texp, lambda_exp, product, .. }) = run.current() else {
            return Ok(Vec::new());
        };

        let mut cells = Vec::from([t, i, g].map(|value| value.to_string()));
        cells.push(format!("${} = {texp}$", power(t, self.problem.n() / g)));
        cells.push(match run.algorithm() {
            Algorithm::Cached => lambda_exp.to_string(),
            _ => format!("${} = {lambda_exp}$", power(self.problem.lambda(), i / g)),
        });
        let gain = if product == 1 { self.gain(g, 1) } else { "0".into() };
        cells.extend([product.to_string(), gain, count_text(&run.running_count())]);
        cells.extend(self.named_words(t, i)?);
        Ok(cells)
    }

    /// Lists the first few words that are fixed by shifting `shift` times and scaling by `t`.
    /// Returns `None` if fixed words were not asked for.
    fn named_words(&self, t: u64, shift: u64) -> Fallible<Option<String>> {
        let Some(spelling) = self.words else { return Ok(None) };
        let mut fixed = Move::new(self.problem, shift, t)?.fixed_words()?;
        let texts = fixed.by_ref().take(MOST_WORDS).map(|word| spelling.text(&word));
        let mut named: Vec<String> =
            texts.map(|text| Ok(spelling.on_page(&text?))).collect::<Fallible<_>>()?;
        named.extend(fixed.next().map(|_| ELLIPSIS.into()));
        Ok(Some(named.join(", ")))
    }
}
