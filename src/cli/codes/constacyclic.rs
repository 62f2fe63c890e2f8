//! `code --all`, which lists every nonzero constacyclic code for one q, n and λ, with its distance.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use necklaces::Control;
use necklaces::codes::{Code, LinearCode};

use crate::cli::flags::SharedFlags;
use crate::cli::progress::{with_bar, with_status_bar};
use crate::cli::signals::interruptible;
use crate::cli::stderr::note;
use crate::common::code::{Hull, Measure, Measuring};
use crate::common::text::output::merged;
use crate::common::text::{Fallible, Format, Output, Spelling, commas, counted};
use crate::common::write::code as report;

/// The codes' distances are proved in repeated passes over the list, with a time limit for each
/// code so that a hard proof does not hold up the rest. This is the limit in the first pass.
const FIRST_TURN: Duration = Duration::from_millis(50);
/// Distance proofs that run out of time are started again in another pass over the list. Each pass
/// multiplies the time limit for one proof by this factor.
const TURN_GROWTH: u32 = 8;

/// One constacyclic code in the list, with the bounds on its distance that have been proved so far.
struct ConstacyclicRow {
    code: LinearCode,
    measure: Measure,
    /// The code's hull (its intersection with its dual), and its Hermitian hull if q is a square.
    /// Empty if `--hull` was not given, or if time ran out first.
    hulls: Vec<Hull>,
}

/// Measures every nonzero constacyclic code for the flags' q, n and λ, and prints the list. When
/// `time` runs out, or on Ctrl-C, unproved distances are printed as bounds.
pub fn list(
    flags: &SharedFlags,
    time: Duration,
    wants_hulls: bool,
    output: &mut Output,
) -> Fallible {
    let format = flags.format(&[Format::Text, Format::Json])?;
    let charset = output.charset;
    let problem = flags.problem()?;
    let spelling = flags.spelling(problem.q())?;
    let interrupt = interruptible()?;
    let control = interrupt.within(time);
    // Finding the codes is quick, and is never cut short, because every code gets a line.
    let codes = with_bar("listing the codes", charset, |listing| {
        Code::all_constacyclic(&problem, listing)
    })?;

    let count = codes.len();
    let proved = AtomicUsize::new(0);
    let status = || {
        let proved = proved.load(Relaxed);
        (format!("proved {} of {}", commas(proved), commas(count)), proved as f64 / count as f64)
    };
    let rows = with_status_bar(charset, status, || prove(codes, wants_hulls, &proved, &control))?;
    if let open @ 1.. = count - proved.into_inner() {
        note(
            charset,
            format!("stopped with {} not yet proved", counted(open, "distance", "distances")),
        );
    }

    if wants_hulls && rows.iter().any(|row| row.hulls.is_empty()) {
        note(charset, "stopped before every hull was found");
    }

    if format == Format::Text {
        let hull_names = if wants_hulls { Hull::names(problem.q()) } else { Vec::new() };
        return write_table(&rows, &hull_names, &spelling, output);
    }
    rows.iter().try_for_each(|ConstacyclicRow { code, measure, hulls }| {
        let extra = merged(hulls.iter().map(Hull::to_json));
        report::write(output, format, &spelling, code, Some(measure), extra)
    })
}

/// Proves each code's minimum distance, and counts the finished proofs in `proved`. Each proof has
/// a time limit, and unfinished proofs are retried with longer limits. If `control` is cancelled,
/// the codes not yet tried get only bounds that need no search.
fn prove(
    codes: Vec<Code>,
    wants_hulls: bool,
    proved: &AtomicUsize,
    control: &Control,
) -> Fallible<Vec<ConstacyclicRow>> {
    let measure = |code: &LinearCode, turn: Duration| -> Fallible<Measure> {
        let measure = if control.is_cancelled() {
            Measure::untried(code)
        } else {
            let mut measuring = Measuring::new(code, false, control)?;
            measuring.run(&control.within(turn), |_, _| ())?;
            measuring.measure().capped(code.upper_bound())
        };
        proved.fetch_add(measure.distance().is_some().into(), Relaxed);
        Ok(measure)
    };
    // Go in reverse, since the last codes have the least dimension and are the quickest to prove.
    let mut rows = Vec::new();
    let mut turn = FIRST_TURN;
    for code in codes.into_iter().rev().map(LinearCode::from) {
        let hulls = if wants_hulls { Hull::all(&code, control)? } else { Vec::new() };
        rows.push(ConstacyclicRow { measure: measure(&code, turn)?, code, hulls });
    }

    let gap = |measure: &Measure| measure.at_most() - measure.bracket.at_least();
    while proved.load(Relaxed) < rows.len() && !control.is_cancelled() {
        turn = turn.saturating_mul(TURN_GROWTH);
        for row in rows.iter_mut().filter(|row| gap(&row.measure) > 0 && !control.is_cancelled()) {
            let again = measure(&row.code, turn)?;
            if gap(&again) < gap(&row.measure) {
                row.measure = again;
            }
        }
    }
    rows.reverse();
    Ok(rows)
}

/// Writes the list as text, with a column for each of `hull_names`.
fn write_table(
    rows: &[ConstacyclicRow],
    hull_names: &[String],
    spelling: &Spelling,
    output: &mut Output,
) -> Fallible {
    let mut table = vec![vec!["generator".into(), "dimension".into(), "distance".into()]];
    table[0].extend_from_slice(hull_names);
    for ConstacyclicRow { code, measure, hulls } in rows {
        let generator = code.one_generator().map(|code| spelling.text(&code.polynomials()[0]));
        let distance = measure.distance().map_or_else(|| measure.bounds(), |d| d.to_string());
        let mut cells = vec![
            generator.transpose()?.unwrap_or_default(),
            code.dimension().to_string(),
            distance,
        ];
        cells.extend(hulls.iter().map(|hull| hull.cell()));
        cells.resize(table[0].len(), "unknown".into());
        table.push(cells);
    }
    output.columns(&table)
}
