//! Benchmarks that run each peer beside `necklaces`, as whole processes.
//!
//! `cargo bench` runs them all, and `cargo bench -- counting` runs the sections that it names.
//! They need PARI/GP, GAP with GUAVA, a C compiler and GNU time. The exit code is 1 if a target is
//! missed or a peer is absent.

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

/// A section's name, the programs that it needs, and its code.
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
