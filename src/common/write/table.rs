//! Writes a table of the numbers of necklaces (classes of words), with a row for each length n and
//! a column for each q or λ. Each row is written as soon as it is computed.

use necklaces::count::{Count, Method, TwistClass, closed_form};
use necklaces::{Control, Problem, Restriction};
use serde_json::json;

use super::page::{markdown_row, markdown_rule};
use crate::common::text::marks::{map_parts, replace_punctuation, unmarked};
use crate::common::text::output::count_keys;
use crate::common::text::{
    Charset, Fallible, Format, Output, Spans, Spelling, abbreviated, restriction,
};

/// If a count has more than this many digits, the text format abbreviates it.
const LONGEST_IN_TEXT: usize = 60;

/// One column of a table of counts. Within a column, q, λ and the kind of necklace are fixed, and n
/// varies.
#[derive(Clone)]
pub struct CountColumn {
    /// The column's q, λ and kind of necklace. The n stored here is ignored, since each row
    /// supplies its own.
    pub problem: Problem,
    /// The values of λ that the column covers, as its heading shows them: `3`, or `2,6,7,11`.
    pub lambdas: String,
    /// How many values of λ the column covers.
    pub lambda_count: u64,
}

impl CountColumn {
    pub fn new(problem: Problem) -> Self {
        Self { lambdas: problem.lambda().to_string(), lambda_count: 1, problem }
    }

    /// Creates one column for all the values of λ in `class`. Those values have the same
    /// multiplicative order, and so give the same counts.
    pub fn of_class(base: &Problem, class: &TwistClass) -> necklaces::Result<Self> {
        /// The maximum number of values of λ that a heading lists.
        const NAMED: usize = 4;
        let mut names: Vec<String> = class.lambdas.iter().take(NAMED).map(u64::to_string).collect();
        names.extend((class.size > names.len() as u64).then(|| "…".into()));
        let problem = base.with_lambda(class.lambdas[0])?;
        Ok(Self { problem, lambdas: names.join(","), lambda_count: class.size })
    }
}

/// The question that every cell of a table answers, and the means to answer it.
pub struct CellCounter<'a> {
    pub restriction: &'a Restriction,
    /// Counts the classes of one problem that meet the restriction. A front end supplies this, so
    /// that it can show progress or cancel the work in its own way.
    pub count: &'a dyn Fn(&Problem) -> Fallible<Count>,
}

impl CellCounter<'_> {
    /// Counts the classes, and returns every digit of the count.
    fn exact(&self, problem: &Problem) -> Fallible<String> {
        Ok((self.count)(problem)?.to_decimal(&Control::new())?)
    }

    /// Counts the classes, and abbreviates a count of more than [`LONGEST_IN_TEXT`] digits.
    fn readable(&self, problem: &Problem) -> Fallible<String> {
        Ok(abbreviated(&(self.count)(problem)?.summary(), LONGEST_IN_TEXT))
    }

    /// Returns text as wide as the [readable](Self::readable) count for `problem`, or for any
    /// smaller n.
    fn widest(&self, problem: &Problem) -> Fallible<String> {
        // A count about colours can be slow to find, and can fall as n grows. The number of all
        // the necklaces bounds it.
        match self.restriction.is_about_colours() {
            true => Ok(abbreviated(&closed_form(problem).summary(), LONGEST_IN_TEXT)),
            false => self.readable(problem),
        }
    }

    /// Sends on what has been written so far, if the next count may take long.
    fn flush_if_slow(&self, output: &mut Output) -> Fallible {
        if self.restriction.is_about_colours() { output.finish() } else { Ok(()) }
    }
}

/// Writes the header line for CSV, and nothing for any other format.
pub fn start_records(output: &mut Output, format: Format) -> Fallible {
    if format == Format::Csv { output.line("q,n,lambda,category,count") } else { Ok(()) }
}

/// Counts the classes of one problem, and writes the count as a line of CSV or JSON.
pub fn record(
    output: &mut Output,
    format: Format,
    problem: &Problem,
    counter: &CellCounter,
) -> Fallible {
    counter.flush_if_slow(output)?;
    let count = counter.exact(problem)?;
    let category = problem.category().number();
    match format {
        Format::Csv => output.line(format!(
            "{},{},{},{category},{count}",
            problem.q(),
            problem.n(),
            problem.lambda()
        )),
        _ => output.json([
            count_keys(problem, Method::Closed),
            restriction::keys(counter.restriction),
            json!({ "count": count }),
        ]),
    }
}

/// Writes the counts for the given columns, with a row for each n in `ns`. CSV and JSON have a line
/// for each count instead. The caption writes colours and words as `spelling` does.
pub fn write<'a>(
    output: &mut Output,
    format: Format,
    columns: &[CountColumn],
    ns: &Spans,
    counter: &CellCounter<'a>,
    spelling: &Spelling,
) -> Fallible {
    type Cell<'a> = fn(&CellCounter<'a>, &Problem) -> Fallible<String>;
    let row = |output: &mut Output, n: u64, cell: Cell<'a>| -> Fallible<Vec<String>> {
        counter.flush_if_slow(output)?;
        let cells = columns.iter().map(|column| cell(counter, &column.problem.with_n(n)?));
        [Ok(n.to_string())].into_iter().chain(cells).collect()
    };
    let exact_rows = |output: &mut Output, line: fn(&[String]) -> String| {
        ns.values().try_for_each(|n| {
            let cells = row(output, n, CellCounter::exact)?;
            output.line(line(&cells))
        })
    };
    let (caption, header) = headings(columns);
    let most_colours = columns.iter().map(|column| column.problem.q()).max().unwrap_or(0);
    let caption =
        caption + &restriction::spelled_suffix(counter.restriction, most_colours, spelling);

    match format {
        Format::Csv | Format::Json => {
            start_records(output, format)?;
            columns.iter().try_for_each(|column| {
                ns.values()
                    .try_for_each(|n| record(output, format, &column.problem.with_n(n)?, counter))
            })
        }
        Format::Bfile => exact_rows(output, |cells| cells.join(" ")),
        Format::Markdown => {
            let escaped = |users: &str| replace_punctuation(users, |c| format!("\\{c}"));
            let caption = map_parts(&caption, str::to_owned, escaped);
            output.line(format!("{caption}\n\n{}", markdown_row(&header)))?;
            output.line(markdown_rule(0, header.len()))?;
            exact_rows(output, markdown_row)
        }
        Format::Latex => {
            let math = |heading: &String| {
                format!("${}$", heading.replace('λ', r"\lambda").replace('…', r"\ldots"))
            };
            let header: Vec<String> = header.iter().map(math).collect();
            let own = |own: &str| Charset::Ascii.prose(own).into_owned();
            output.line(format!("% {}", map_parts(&caption, own, str::to_owned)))?;
            output.line(format!(r"\begin{{tabular}}{{r|{}}}", "r".repeat(columns.len())))?;
            output.line(format!(r"{} \\ \hline", header.join(" & ")))?;
            exact_rows(output, |cells| format!(r"{} \\", cells.join(" & ")))?;
            output.line(r"\end{tabular}")
        }
        _ => {
            // The row for the greatest n gives the column widths in advance.
            let charset = output.charset;
            let width = |(cell, heading): (&String, &String)| {
                let widest = if cell.contains('…') { LONGEST_IN_TEXT } else { 0 };
                [cell, heading]
                    .map(|text| charset.prose(text).chars().count())
                    .into_iter()
                    .fold(widest, usize::max)
            };
            let widest = row(output, ns.greatest(), CellCounter::widest)?;
            let widths: Vec<usize> = widest.iter().zip(&header).map(width).collect();
            output.line(unmarked(&caption))?;
            output.row(&header, &widths)?;
            ns.values().try_for_each(|n| {
                let cells = row(output, n, CellCounter::readable)?;
                output.row(&cells, &widths)
            })
        }
    }
}

/// Returns the table's caption and its header row. Parameters that are the same in every column go
/// in the caption, and the others go in the header.
pub(super) fn headings(columns: &[CountColumn]) -> (String, Vec<String>) {
    let Some(first) = columns.first() else { return Default::default() };
    let same_lambda = columns.iter().all(|column| column.lambdas == first.lambdas);
    let by_q = same_lambda || columns.iter().any(|column| column.problem.q() != first.problem.q());
    let heading = |column: &CountColumn| match (by_q, same_lambda) {
        (true, true) => format!("q={}", column.problem.q()),
        (true, false) => format!("q={},λ={}", column.problem.q(), column.lambdas),
        (false, _) => format!("λ={}", column.lambdas),
    };
    let shared = match (by_q, same_lambda) {
        (true, true) => format!(", λ = {}", first.lambdas),
        (true, false) => String::new(),
        (false, _) => format!(", q = {}", first.problem.q()),
    };
    let category = first.problem.category();
    let caption = format!("Classes in category {} ({category}){shared}", category.number());
    (caption, ["n".into()].into_iter().chain(columns.iter().map(heading)).collect())
}
