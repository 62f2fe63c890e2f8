//! Parses the values of flags that several subcommands have, such as `--seed` and `--shard`.

use std::time::Duration;

use necklaces::parse_integer;

use crate::common::text::{Failure, Fallible};

/// If the user gives no `--seed`, a random seed below this number is chosen. The seed then has at
/// most nine digits, and is easy to type again.
const RANDOM_SEEDS: u64 = 1_000_000_000;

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
