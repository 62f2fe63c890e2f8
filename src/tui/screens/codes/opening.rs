//! Putting a code on the shelf from a prompt or a file, whatever form it has.

use std::path::Path;
use std::time::Duration;

use necklaces::codes::LinearCode;
use necklaces::{Control, Notation, Problem};

use crate::present::code::reading::{self, Arrangement};
use crate::present::code::{Saved, name};
use crate::present::input::Input;
use crate::present::{Failure, Outcome};
use crate::tui::reply::Reply;
use crate::tui::session::Session;

/// A code is read between two frames, so only so much time and text are allowed.
const PATIENCE: Duration = Duration::from_secs(2);
const LARGEST_FILE: u64 = 1 << 24;

pub fn typed(answer: &str, problem: &Problem, session: &mut Session) -> Outcome<Reply> {
    add(|| Ok(Input::answer(answer)), problem, session)
}

pub fn file(path: &Path, problem: &Problem, session: &mut Session) -> Outcome<Reply> {
    if path.metadata().is_ok_and(|found| !found.is_file() || found.len() > LARGEST_FILE) {
        let cause = format!("{} is not a plain file of at most 16 MiB", path.display());
        return Err(Failure::input(cause, "give it to the code command instead"));
    }
    let reply = add(|| Input::file(path), problem, session)?;
    // A search from it then looks for a better code of its own size.
    if let Some(shown) = session.shelf.specimen() {
        (session.length, session.dimension) = (shown.code.length(), shown.code.dimension());
    }
    Ok(reply)
}

/// Rows of elements are taken as a matrix if, as polynomials, they are wrong or doubtful.
fn add(
    open: impl Fn() -> Outcome<Input>,
    problem: &Problem,
    session: &mut Session,
) -> Outcome<Reply> {
    let (control, mut input) = (Control::new().within(PATIENCE), open()?);
    let spelling = session.spelling_of(problem.q());
    let notation = spelling.notation();
    let objects = input.saved_codes()?;
    if !objects.is_empty() {
        let restored = objects.into_iter().map(|object| Saved::restore(object, notation, &control));
        restored
            .collect::<Outcome<Vec<Saved>>>()?
            .into_iter()
            .for_each(|saved| session.shelf.add_code(saved.code));
        return Ok(Reply::Nothing);
    }
    let as_words = reading::read(&mut input, problem, &spelling, &Arrangement::default(), &control);
    if let Some(field) = problem.field().filter(|_| as_words.is_err() || !input.doubts.is_empty())
        && let Ok(rows) = open()?.matrix(field, Notation::Poly)
        && rows.len() > 1
        && rows[0].len() > 1
    {
        let code = LinearCode::from_rows(field, &rows, &control)?;
        let message =
            format!("Read as the generator matrix of a {} code over {field}.", name(&code, None));
        session.shelf.add_code(code);
        return Ok(Reply::Say(message));
    }
    session.shelf.add_code(as_words?);
    Ok(input
        .doubts
        .first()
        .map_or(Reply::Nothing, |doubt| Reply::Say(format!("Note: {}.", doubt.on_screen()))))
}
