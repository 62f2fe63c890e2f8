//! Reads *saved codes* (JSON records of a code and its claimed distance) as the input of the `code`
//! subcommand. Also implements `code --join`. A distance proof can be split into parts called
//! *shards*, which run as separate jobs, and `--join` combines their results.

use crate::cli::flags::SharedFlags;
use crate::cli::progress::with_status_bar;
use crate::cli::source::WordSource;
use crate::cli::stderr::note;
use crate::common::code::{Measure, Measuring};
use crate::common::read::saved::Saved;
use crate::common::text::{Charset, Failure, Fallible, Format, Output, Spelling};
use crate::common::write::code as report;
use necklaces::codes::{LinearCode, Share};
use necklaces::{Category, Control, Problem};
use serde_json::Value;

/// Combines the JSON results of all the shards of one distance proof, and writes the code with the
/// bounds that they prove together.
pub fn join(
    source: &WordSource,
    flags: &SharedFlags,
    format: Format,
    output: &mut Output,
) -> Fallible {
    let mut shards = Vec::new();
    for mut input in source.open_files(output.charset)? {
        shards.extend(restored(input.saved_codes()?, flags, output.charset, &Control::new())?);
    }
    let Some((first, _)) = shards.first() else {
        return Err(Failure::input(
            "there are no shards to join",
            "give the JSON that code --shard printed",
        ));
    };

    let mut measuring = Measuring::new(&first.code, false, &Control::new())?;
    let mut shares = Vec::new();
    for (saved, place) in &shards {
        if saved.code != first.code {
            return Err(Failure::input(
                "the shards are of different codes",
                "join those of one proof",
            )
            .at(place));
        }
        saved
            .offer_lightest(&mut measuring, &Control::new())
            .map_err(|failure| failure.at(place))?;
        shares.push(saved.share().map_err(|failure| failure.at(place))?);
    }

    measuring.proof.assume(Share::join(&shares)?);
    measuring.proof.check()?;
    report::write(
        output,
        format,
        &Spelling::Notation(first.notation),
        &first.code,
        Some(&measuring.measure()),
        Value::Null,
    )
}

/// A saved code records the lowest-weight codeword that was found. This checks that codeword, and
/// gives it to the distance proof as an upper bound. If `control` is cancelled first, prints a note
/// instead. `place` is the code's name in messages.
pub fn check_lightest(
    saved: &Saved,
    place: &str,
    measuring: &mut Measuring,
    charset: Charset,
    control: &Control,
) -> Fallible {
    match saved.offer_lightest(measuring, control) {
        Err(_) if control.is_cancelled() => {
            note(charset, format!("note: there was no time to check the lightest word of {place}"));
            Ok(())
        }
        offered => offered.map_err(|failure| failure.at(place)),
    }
}

/// Checks a saved code's claims as [`Saved::verify`] does, with a progress bar for its hulls. If
/// `control` is cancelled before those are found, prints a note and checks the other claims.
pub fn verify(
    saved: &Saved,
    place: &str,
    known: Option<&Measure>,
    charset: Charset,
    control: &Control,
) -> Fallible<bool> {
    let status = || ("hull".into(), control.progress());
    let hulls = with_status_bar(charset, status, || saved.claimed_hulls(control))?;
    if hulls.as_ref().is_some_and(Vec::is_empty) {
        note(charset, format!("note: there was no time to check the hull of {place}"));
    }
    saved.verify_with(known, &hulls.unwrap_or_default()).map_err(|failure| failure.at(place))
}

/// Rebuilds saved codes from their JSON, and pairs each code with a name for messages, such as
/// `saved code 2`. If `control` is cancelled before a code's recorded construction has been
/// repeated, that record is dropped and a note is printed.
pub fn restored(
    objects: Vec<Value>,
    flags: &SharedFlags,
    charset: Charset,
    control: &Control,
) -> Fallible<Vec<(Saved, String)>> {
    let notation = flags.notation(2)?;
    let count = objects.len();
    let restore = |(number, object): (usize, Value)| {
        let place =
            if count > 1 { format!("saved code {number}") } else { "the saved code".into() };
        let in_place = |failure: Failure| failure.at(&place);
        let bare = Saved::without_recipe(object, notation, &Control::new()).map_err(in_place)?;
        check_flags(&bare.code, flags).map_err(in_place)?;
        let saved = match bare.clone().with_recipe(control) {
            Err(_) if control.is_cancelled() => {
                note(
                    charset,
                    format!(
                        "note: there was no time to build the recipe of {place}, which is left out"
                    ),
                );
                bare
            }
            built => built.map_err(in_place)?,
        };
        Ok((saved, place))
    };
    (1..).zip(objects).map(restore).collect()
}

/// Fails if `-q`, `-n` or `-l` contradicts a saved code. A flag that agrees with the code is
/// allowed.
fn check_flags(code: &LinearCode, flags: &SharedFlags) -> Fallible {
    let q = code.field().q();
    let own = code.one_generator().map(|code| code.problem());
    let (n, lambda) = own.map_or((1, 1), |problem| (problem.n(), problem.lambda()));
    let flag = |given: &Option<String>, saved: u64| given.clone().unwrap_or(saved.to_string());
    let given = Problem::parse(
        &flag(&flags.q, q),
        &flag(&flags.n, n),
        &flag(&flags.lambda, lambda),
        Category::TwistedScaled,
    )?;
    match own {
        Some(own) if *own != given => Err(Failure::input(
            format!("it has q = {q}, n = {n}, λ = {lambda}, unlike the flags"),
            "leave the flags out",
        )),
        None if given.q() != q => {
            Err(Failure::input(format!("it has q = {q}, unlike the flags"), "leave the flags out"))
        }
        _ => Ok(()),
    }
}
