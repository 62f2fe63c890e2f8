//! Putting a code on the shelf from a prompt or a file, whatever form it has.

use std::time::Duration;

use necklaces::codes::LinearCode;
use necklaces::{Control, Notation, Problem};

use crate::common::read::code::{InputForm, ReadRequest, Reading, SharedFactor, read_code};
use crate::common::read::doubt::{Doubt, Fix};
use crate::common::read::input::Input;
use crate::common::read::saved::Saved;
use crate::common::text::{Failure, Fallible, Spelling};
use crate::tui::dialogs::reply::{Finish, Reply, Waiting};
use crate::tui::overlays::{Choice, Readings};
use crate::tui::session::Session;
use crate::tui::shelf::{CodeSource, Paste};
use crate::tui::wording::worded;

/// Other readings are looked for only so long.
const PATIENCE: Duration = Duration::from_secs(2);
/// A file is read once for each of them.
const LARGEST_FILE: u64 = 1 << 24;
/// The most generator rows that are offered.
const MOST_ROWS: u64 = 4;

fn open(source: &CodeSource) -> Fallible<Input> {
    match source {
        CodeSource::Answer(text) => Ok(Input::answer(text)),
        CodeSource::File(path) => Input::file(path),
    }
}

/// Starts to read a code. It adds the likeliest reading, and offers the others if that is in doubt.
pub fn add(source: CodeSource, problem: &Problem, session: &Session) -> Reply {
    let request = ReadRequest {
        form: InputForm::POLYNOMIALS,
        is_dual: false,
        spelling: session.spelling_of(problem.q()),
        q: Some(problem.q()),
        n: Some(problem.n()),
        lambda: Some(problem.lambda().to_string()),
        is_yielding: true,
    };
    let paste = Paste { source, request, length: session.shelf.lengths.least() };
    Waiting::reply("Reading", move |control| read(paste, control))
}

fn read(mut paste: Paste, control: &Control) -> Fallible<Finish> {
    if let CodeSource::File(path) = &paste.source
        && path.metadata().is_ok_and(|found| !found.is_file() || found.len() > LARGEST_FILE)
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
    // A polynomial is understood among beads too.
    if likely.is_err() && paste.request.spelling.alphabet().is_some() {
        paste.request.spelling = Spelling::default();
        likely = likeliest(&paste.source, &paste.request, control).or(likely);
    }
    let (mut reading, has_rival) = match likely {
        Ok(likely) => likely,
        Err(failure) => {
            // It may be in another notation, or have too high a degree for anything but a CRC.
            let choices = choices(&paste, paste.length, None, control);
            if choices.is_empty() {
                return Err(failure);
            }
            let readings = Readings::new(vec![worded(failure)], choices, paste, None);
            return Ok(Box::new(|_| Reply::Offer(Box::new(readings))));
        }
    };

    let is_in_doubt = !reading.doubts.is_empty();
    // This is mentioned, but is not worth an interruption.
    if has_rival {
        reading.doubts.push(Doubt::RowsOfCoefficients);
    }
    let reply =
        if is_in_doubt { listed(&reading, &paste, paste.length, control) } else { Reply::Nothing };
    Ok(Box::new(|session| {
        session.shelf.add_reading(reading, paste, false);
        reply
    }))
}

/// The text as polynomials or as a matrix, and whether it could as well be the other. Rows of elements
/// are a matrix unless each is just as long as a polynomial.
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
            .and_then(|mut input| input.passage(false))
            .is_ok_and(|passage| passage.has_formulas())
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

/// Opens the list of readings for the code on show.
pub fn offer(session: &Session) -> Reply {
    let Some(entry) = session.shelf.selected().filter(|entry| entry.given().is_some()) else {
        return Reply::Say("That is for a code that you gave. p pastes one.".into());
    };
    let Some((reading, paste)) = &entry.reading else {
        return Reply::Say("This code was not read from text, so it has no other reading.".into());
    };
    let (reading, paste, length) = (reading.clone(), paste.clone(), session.shelf.lengths.least());
    Waiting::reply("Reading", move |control| {
        let reply = listed(&reading, &paste, length, control);
        Ok(Box::new(|_| reply))
    })
}

/// The list of a paste's readings, of which one is on show.
fn listed(reading: &Reading, paste: &Paste, length: u64, control: &Control) -> Reply {
    // The list stands in for any flag.
    let worded = |doubt: &Doubt| match doubt.worded() {
        (reading, Fix::Flag(_)) => reading,
        (reading, Fix::Edit(fix)) => format!("{reading}; {fix}"),
    };
    let (doubts, shown) = (reading.doubts.iter().map(worded).collect(), Some(&reading.code));
    Reply::Offer(Box::new(Readings::new(
        doubts,
        choices(paste, length, shown, control),
        paste.clone(),
        shown,
    )))
}

/// Every way of reading a paste that gives a code of its own, less those that no one would mean.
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
        [Notation::Digits, Notation::DigitsLow, Notation::Octal, Notation::Hex].map(|notation| {
            (
                format!("polynomials in {notation}"),
                ReadRequest { spelling: Spelling::Notation(notation), ..paste.request.clone() },
            )
        });

    let (control, mut choices) = (control.within(PATIENCE), Vec::<Choice>::new());
    for (label, request) in requests.chain(notations).take_while(|_| !control.is_cancelled()) {
        let Ok(reading) =
            open(&paste.source).and_then(|input| read_code(input, &request, &control))
        else {
            continue;
        };
        // An alist file is a check matrix unasked, which turns the two round.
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
