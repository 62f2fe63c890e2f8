//! The benchmark, which measures the speed, memory and search results of `necklaces` against
//! targets. Where a *peer*, another program, does the same job, the benchmark runs both and
//! compares their answers and times. `docs/performance.md` gives the results.
//!
//! `cargo bench` runs every section, and `cargo bench -- counting` runs only the sections named.
//! The sections need PARI/GP, GAP with GUAVA, Python with `passagemath-combinat`, a C compiler and
//! GNU time. The exit code is 1 if a target is missed or a needed program is absent.
//!
//! Begin with `SECTIONS` in this file, which gives the function for each section. `measure.rs`
//! holds the helpers for timing and reporting, and each other module holds the sections for one
//! area.

#![allow(clippy::unwrap_used, clippy::panic)]

mod codes;
mod counting;
mod distance;
mod frames;
mod listing;
mod measure;
mod searching;
mod surveying;
mod vectors;

use std::process::ExitCode;

use measure::Report;

/// One section of the benchmark: its name, the programs that must be installed for it, and the
/// function that runs it.
type Section = (&'static str, &'static [&'static str], fn(&mut Report));

const SECTIONS: &[Section] = &[
    ("counting", &["gp", "time", "cc"], counting::against_pari),
    ("scaling", &["time"], counting::scaling),
    ("threshold", &[], counting::threshold),
    ("listing", &["cc", "gap", "time"], listing::run),
    ("content", &["python3"], listing::content),
    ("places", &["cc"], listing::places),
    ("exports", &["gap"], codes::exports),
    ("weights", &["gap"], codes::weights),
    ("distance", &["gap"], distance::against_guava),
    ("published", &["time", "cc"], distance::published_codes),
    ("search", &["cc"], searching::one_generator),
    ("small", &["cc"], searching::small),
    ("large", &["time", "cc"], searching::large),
    ("fitting", &["cc"], searching::fitting),
    ("survey", &["time"], surveying::against_searches),
    ("textbook", &["cc"], surveying::whole_tables),
    ("records", &["cc"], surveying::records),
    ("vectors", &[], vectors::run),
    ("frames", &["cc"], frames::run),
];

fn main() -> ExitCode {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let mut report = Report::default();
    for &(name, needs, run) in
        SECTIONS.iter().filter(|(name, ..)| wanted.is_empty() || wanted.iter().any(|w| w == name))
    {
        println!("\n## {name}");
        match needs.iter().find(|program| !measure::is_installed(program)) {
            Some(program) => {
                report.target(name, format!("not run: {program} is not installed"), false)
            }
            None => run(&mut report),
        }
    }
    if report.all_met() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
