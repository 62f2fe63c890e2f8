//! Reads a linear code for the Codes screen, from typed or pasted text or from a file.
//!
//! The same text can often be interpreted in several ways, such as polynomials or a generator
//! matrix. Each interpretation is a *reading*. A *paste* is the text or file, with the settings for
//! reading it.
//!
//! The likeliest reading is added to the user's list of codes, the *shelf*. If that reading is in
//! doubt, the user is offered a list of the others.

use std::time::Duration;

use necklaces::codes::LinearCode;
use necklaces::{Control, Notation, Problem};

use crate::common::read::code::{InputForm, ReadRequest, Reading, SharedFactor, read_code};
use crate::common::read::doubt::{Doubt, Fix};
use crate::common::read::input::Input;
use crate::common::read::saved::Saved;
use crate::common::text::{Failure, Fallible, Spelling};
use crate::tui::dialogs::reply::{Finish, Reply, Waiting};
use crate::tui::input::question::LONGEST_CODE;
use crate::tui::overlays::{Choice, Readings};
use crate::tui::session::Session;
use crate::tui::shelf::{CodeSource, Paste};
use crate::tui::wording::worded;

/// The time limit for trying all the alternative readings of a text, to offer them to the user.
const TIME_FOR_OTHER_READINGS: Duration = Duration::from_secs(2);
/// A list of polynomials may describe a code with several generators, each of which is a row of
/// polynomials. The alternative readings try splitting the list into 2 rows, 3 rows, and so on up
/// to this many.
const MOST_ROWS: u64 = 4;

/// Opens the text or file afresh, for one attempt to read it.
fn open(source: &CodeSource) -> Fallible<Input> {
    match source {
        CodeSource::Answer(text) => Ok(Input::answer(text)),
        CodeSource::File(path) => Input::file(path),
    }
}

/// Starts to read a code in the background. The likeliest reading is added to the user's list of
/// codes. If that reading is in doubt, the user is offered the other readings too.
pub fn add(source: CodeSource, problem: &Problem, session: &Session) -> Reply {
    let request = ReadRequest {
        form: InputForm::POLYNOMIALS,
        is_dual: false,
        spelling: session.spelling_of(problem.q()),
        q: Some(problem.q()),
        n: Some(problem.n()),
        lambda: Some(problem.lambda().to_string()),
        has_only_defaults: true,
    };
    let paste = Paste { source, request, length: session.shelf.lengths.least() };
    Waiting::reply("Reading", move |control| read(paste, control))
}

/// Reads a paste. If it holds codes in this program's own saved format, those are restored.
/// Otherwise its likeliest reading is taken.
///
/// Returns a closure for the main thread, which adds the result to the user's list of codes or
/// offers a choice of readings.
fn read(mut paste: Paste, control: &Control) -> Fallible<Finish> {
    if let CodeSource::File(path) = &paste.source
        && path.metadata().is_ok_and(|found| !found.is_file() || found.len() > LONGEST_CODE as u64)
    {
        let cause = format!("{} is not a plain file of at most 16 MiB", path.display());
        return Err(Failure::input(cause, "give it to the code command instead"));
    }
    let restore = |object| Saved::restore(object, paste.request.spelling.notation(), control);
    let saved: Vec<Saved> =
        open(&paste.source)?.saved_codes()?.into_iter().map(restore).collect::<Fallible<_>>()?;
    if !saved.is_empty() {
        return Ok(Box::new(|session| {
            saved.into_iter().for_each(|saved| session.shelf.add_code(saved.code));
            Reply::Nothing
        }));
    }

    let mut likely = likeliest(&paste.source, &paste.request, control);
    // If the text cannot be read as named colours, try it as polynomials.
    if likely.is_err() && paste.request.spelling.alphabet().is_some() {
        paste.request.spelling = Spelling::default();
        likely = likeliest(&paste.source, &paste.request, control).or(likely);
    }
    let (mut reading, could_be_polynomials) = match likely {
        Ok(likely) => likely,
        Err(failure) => {
            // The text may be in another notation, or its degree may be too high for anything but a
            // CRC's generator polynomial.
            let choices = choices(&paste, paste.length, None, control);
            if choices.is_empty() {
                return Err(failure);
            }
            let readings = Readings::new(vec![worded(failure)], choices, paste, None);
            return Ok(Box::new(|_| Reply::Offer(Box::new(readings))));
        }
    };

    let is_in_doubt = !reading.doubts.is_empty();
    // This doubt is recorded, but is too slight to open the list of readings for.
    if could_be_polynomials {
        reading.doubts.push(Doubt::RowsOfCoefficients);
    }
    let reply = if is_in_doubt {
        list_readings(&reading, &paste, paste.length, control)
    } else {
        Reply::Nothing
    };
    Ok(Box::new(|session| {
        session.shelf.add_reading(reading, paste, false);
        reply
    }))
}

/// Reads the text as polynomials or as a generator matrix, whichever is likelier. The `bool` is
/// true if the matrix was chosen although the text also parses as polynomials with no warnings.
///
/// Rows of field elements are normally taken as a matrix. Polynomials are preferred if they parse
/// with no warnings and there is a further sign: each row's length equals the block length n, or
/// the user has chosen a notation other than `Notation::Poly`.
fn likeliest(
    source: &CodeSource,
    request: &ReadRequest,
    control: &Control,
) -> Fallible<(Reading, bool)> {
    let as_words = read_code(open(source)?, request, control);
    let as_matrix =
        ReadRequest { form: InputForm::Matrix { by_columns: false }, ..request.clone() };
    let as_matrix = read_code(open(source)?, &as_matrix, control);
    let has_formulas = || {
        open(source)
            .and_then(|mut input| input.tokenize_rest(false))
            .is_ok_and(|tokenized| tokenized.has_formulas())
    };
    match (as_words, as_matrix) {
        (Ok(words), Ok(matrix)) if matrix.lines > 1 && matrix.code.length() > 1 => {
            let fits_blocks = Some(matrix.code.length()) == request.n
                || request.spelling.notation() != Notation::Poly;
            let is_clear = words.doubts.is_empty();
            Ok(if is_clear && fits_blocks { (words, false) } else { (matrix, is_clear) })
        }
        (Ok(words), _) => Ok((words, false)),
        (Err(_), Ok(matrix)) if matrix.lines > 1 && matrix.code.length() > 1 => Ok((matrix, false)),
        (Err(_), Err(failure)) if !has_formulas() => Err(failure),
        (Err(failure), _) => Err(failure),
    }
}

/// Opens the list of the other ways to read the text that the displayed code came from.
pub fn offer(session: &Session) -> Reply {
    let Some(entry) = session.shelf.selected().filter(|entry| entry.given_code().is_some()) else {
        return Reply::Say("That is for a code that you gave. p pastes one.".into());
    };
    let Some((reading, paste)) = &entry.reading else {
        return Reply::Say("This code was not read from text, so it has no other reading.".into());
    };
    let reading = reading.clone();
    let paste = paste.clone();
    let length = session.shelf.lengths.least();
    Waiting::reply("Reading", move |control| {
        let reply = list_readings(&reading, &paste, length, control);
        Ok(Box::new(|_| reply))
    })
}

/// Returns a reply that opens a dialog with every plausible reading of `paste`. The dialog also
/// shows the warnings about `reading`, the one now in use.
///
/// One possible reading is the generator polynomial of a shortened cyclic code (a CRC). `length` is
/// a code length to try for that reading.
fn list_readings(reading: &Reading, paste: &Paste, length: u64, control: &Control) -> Reply {
    // Leave out advice to use a command-line flag, since the list offers the same choices.
    let worded = |doubt: &Doubt| match doubt.worded() {
        (reading, Fix::Flag(_)) => reading,
        (reading, Fix::Edit(fix)) => format!("{reading}; {fix}"),
    };
    let doubts = reading.doubts.iter().map(worded).collect();
    let shown = Some(&reading.code);
    Reply::Offer(Box::new(Readings::new(
        doubts,
        choices(paste, length, shown, control),
        paste.clone(),
        shown,
    )))
}

/// Tries every way of reading `paste`, and returns the readings that give distinct, plausible
/// codes. The displayed code, `shown`, always counts as plausible.
///
/// One possible reading is the generator polynomial of a shortened cyclic code (a CRC). `length` is
/// a code length to try for that reading.
fn choices(
    paste: &Paste,
    length: u64,
    shown: Option<&LinearCode>,
    control: &Control,
) -> Vec<Choice> {
    let factor = |is_check| InputForm::Polynomials {
        rows: None,
        factor: Some(SharedFactor { text: None, is_check }),
    };
    let matrix = |by_columns| InputForm::Matrix { by_columns };
    let mut ways = vec![
        ("a generator matrix".to_owned(), matrix(false), false),
        ("a parity-check matrix".into(), matrix(false), true),
        ("a generator matrix, by columns".into(), matrix(true), false),
        ("a parity-check matrix, by columns".into(), matrix(true), true),
        ("polynomials".into(), InputForm::POLYNOMIALS, false),
        ("the coefficients of one polynomial".into(), InputForm::Coefficients, false),
        ("a generator, then its multipliers".into(), factor(false), false),
        ("a check polynomial, then any multipliers".into(), factor(true), false),
    ];
    ways.extend((2..=MOST_ROWS).map(|rows| {
        (
            format!("{rows} generator rows"),
            InputForm::Polynomials { rows: Some(rows), factor: None },
            false,
        )
    }));
    let lengths = paste.request.n.into_iter().chain([paste.length, length]);
    ways.extend(lengths.map(|length| {
        (format!("a CRC, shortened to length {length}"), InputForm::Multiples { length }, false)
    }));
    ways.push(("polynomials, for the dual code".into(), InputForm::POLYNOMIALS, true));

    let requests = ways.into_iter().map(|(label, form, is_dual)| {
        (label, ReadRequest { form, is_dual, ..paste.request.clone() })
    });
    let notations =
        [Notation::Digits, Notation::DigitsLow, Notation::Octal, Notation::Hex, Notation::Set].map(
            |notation| {
                (
                    format!("polynomials in {notation}"),
                    ReadRequest { spelling: Spelling::Notation(notation), ..paste.request.clone() },
                )
            },
        );

    let control = control.within(TIME_FOR_OTHER_READINGS);
    let mut choices = Vec::<Choice>::new();
    for (label, request) in requests.chain(notations).take_while(|_| !control.is_cancelled()) {
        let Ok(reading) =
            open(&paste.source).and_then(|input| read_code(input, &request, &control))
        else {
            continue;
        };
        // An alist file holds a parity-check matrix by default, so label each reading by how it was
        // actually read.
        let label = if reading.is_check {
            label.replace("generator", "parity-check")
        } else {
            label.replace("parity-check", "generator")
        };
        let code = &reading.code;
        let is_likely = code.dimension() < code.length() && (shown.is_some() || reading.lines != 1);
        if (is_likely || Some(code) == shown)
            && choices.iter().all(|choice| choice.reading.code != *code)
        {
            choices.push(Choice { label, reading });
        }
    }
    choices
}
