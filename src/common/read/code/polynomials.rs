//! Builds a code from the polynomials in the input. This settles q, n and λ, arranges the
//! polynomials in generator rows, and multiplies them by any shared factor.

use necklaces::codes::{Base, LinearCode};
use necklaces::{Category, Control, Notation, Problem, Reader, Word, limits};

use super::lookalikes::{Lines, constant, doubt_cells, doubt_divisor};
use super::{Given, InputForm, ReadRequest, SharedFactor, sentence};
use crate::common::read::doubt::Doubt;
use crate::common::read::input::clauses::{Clause, Role};
use crate::common::read::input::facts::Fact;
use crate::common::read::input::prose::is_prose;
use crate::common::read::input::stated::Stated;
use crate::common::read::input::words::{Cell, Listed, Rules};
use crate::common::read::input::{Input, Passage, Span};
use crate::common::text::{Failure, Fallible, Spelling, counted, quoted};

/// The limit on the total number of coefficients in all the generator rows.
const MOST_SYMBOLS: u64 = 1 << 24;

/// Reads the input as polynomials, in the form that `request` gives, and returns the code that they
/// generate.
pub fn read(input: &mut Input, request: &ReadRequest, control: &Control) -> Fallible<Given> {
    if let InputForm::Multiples { length } = request.form {
        return multiples(input, request, length, control);
    }
    let (mut rows, factor) = match &request.form {
        InputForm::Polynomials { rows, factor } => (*rows, factor.as_ref()),
        _ => (None, None),
    };
    let passage = if request.spelling.alphabet().is_some() {
        Passage::default()
    } else {
        input.passage(false)?
    };
    let sentence = sentence::find(&passage, &mut input.stated)?;
    let mut statements =
        Vec::from_iter(sentence.as_ref().map(|sentence| (sentence.polynomials, false)));
    for (statement, about) in passage.statements().filter(|_| sentence.is_none()) {
        let kept = if about.is_cell {
            vec![statement]
        } else {
            without_claims(statement, &mut input.stated)?
        };
        statements.extend(kept.into_iter().map(|words| (words, about.is_cell)));
    }
    statements.iter().for_each(|(words, _)| input.stated.take_ring(words.text()));
    let own_n = sentence.as_ref().and_then(|sentence| sentence.n);
    let problem = ring(request, &input.stated, own_n, passage.has_formulas())?;

    if let Some(sentence) = &sentence
        && *rows.get_or_insert(sentence.rows) != sentence.rows
    {
        return Err(Failure::input(
            format!("the sentence has {} generator rows", sentence.rows),
            "leave --rows out",
        ));
    }

    let mut rules = input.rules(&problem, request.spelling.notation());
    let listed: Vec<Listed> =
        statements.iter().map(|&(words, _)| rules.listed(words, &mut input.doubts)).collect();
    let mut cells: Vec<Vec<Cell>> = listed
        .iter()
        .flat_map(|listed| listed.rows.clone())
        .filter(|row| !row.is_empty())
        .collect();
    let mut lines = Lines {
        words: Vec::new(),
        are_nested: listed.iter().any(|listed| listed.is_nested),
        are_cells: statements.iter().any(|&(_, is_cell)| is_cell),
    };
    let multiplier = factor
        .map(|factor| read_factor(factor, &mut cells, rules.clone(), &request.spelling))
        .transpose()?;
    check_size(
        cells.iter().map(Vec::len).sum(),
        &problem,
        if lines.are_nested { cells.len() as u64 } else { rows.unwrap_or(1) },
    )?;
    if let Some(alphabet) = request.spelling.alphabet() {
        let mut count = 0;
        while let Some((_, words)) = input.next_named(&problem, alphabet)? {
            count += words.len();
            check_size(count, &problem, rows.unwrap_or(1))?;
            lines.words.extend(Some(words).filter(|words| !words.is_empty()));
        }
    }
    let mut reader = Reader::new(&problem);
    for row in &cells {
        let words: Vec<Word> =
            row.iter().map(|&cell| rules.word(&mut reader, cell)).collect::<Fallible<_>>()?;
        let above = lines.words.last().and_then(|above| above.last());
        row[0].doubt_minus(above, &words[0], &mut input.doubts);
        lines.words.push(words);
    }

    for cell in cells.iter().flatten() {
        cell.doubt_exponents(input.stated.names_exponents, &mut input.doubts);
    }
    if request.form == InputForm::Coefficients {
        lines.words = vec![vec![from_coefficients(&problem, &lines.words.concat())?]];
    } else if sentence.is_none() {
        doubt_cells(&cells, &lines, rows, &rules, factor.is_some(), &mut input.doubts);
    }
    let source = if sentence.is_some() {
        ", from a sentence of codetables.de"
    } else if lines.are_cells {
        ", from a table"
    } else {
        ""
    };
    let mut rows = arranged(lines, rows)?;
    let count = rows.iter().map(Vec::len).sum::<usize>();
    let mut account = match rows.len() {
        ..=1 => counted(count, "polynomial", "polynomials") + source,
        height => format!(
            "{}{source}, as {height} generator rows",
            counted(count, "polynomial", "polynomials")
        ),
    };
    if let Some(multiplier) = &multiplier {
        if count == 0 {
            rows = vec![vec![Word::new(&problem, &[1])?]];
        }
        for word in rows.iter_mut().flatten() {
            *word = word.times(multiplier, &problem)?;
        }
        let generator = format!("the generator {}", quoted(&multiplier.to_string()));
        account = if count == 0 { generator } else { format!("{account}, each times {generator}") };
    }
    let code = LinearCode::quasi_twisted(&problem, &rows, control)?;
    let lone = multiplier.as_ref().or(rows[0].first().filter(|_| count == 1));
    if let Some(lone) = lone.filter(|_| sentence.is_none()) {
        doubt_divisor(&problem, lone, &mut input.doubts)?;
    }
    account += &format!(", modulo x^{} − {}", problem.n(), problem.lambda());
    Ok(Given { code, account, shape: None, ring: Some(problem.clone()), is_check: false })
}

/// Records the captions, declarations and labels of a statement in `metadata`, and returns the
/// spans of the statement that remain to be parsed as words.
fn without_claims<'a>(statement: Span<'a>, stated: &mut Stated) -> Fallible<Vec<Span<'a>>> {
    let mut kept: Vec<Span> = Vec::new();
    let mut is_joined = false;
    for Clause { role, whole, value, .. } in Clause::all(statement) {
        let is_claim = matches!(role, Role::Statement | Role::Caption);
        if is_claim {
            stated.take_caption(whole)?;
            // Keep a final label with no value, such as `exponents:`, since it says how to read the
            // lists below it.
            let heading =
                whole.clauses().pop().filter(|last| value.is_empty() && is_prose(last.text()));
            kept.extend(heading);
        } else {
            let cell = Cell::of(whole);
            cell.label.map_or(Ok(()), |label| stated.take_caption(label))?;
            stated.take_caption(whole.after(cell.body))?;
            match kept.last_mut().filter(|_| is_joined) {
                Some(last) => *last = last.through(whole),
                None => kept.push(whole),
            }
        }
        is_joined = !is_claim;
    }
    Ok(kept)
}

/// Settles q, n and λ from the request and from what the input states. Fails if q or n is missing,
/// or if the two sources conflict.
///
/// `sentence_n` is the block size from a sentence of codetables.de. Where the request's values are
/// only defaults, the input's q and λ, and `sentence_n`, override them. `has_formulas` only chooses
/// the error for a missing n.
fn ring(
    request: &ReadRequest,
    stated: &Stated,
    own_n: Option<u64>,
    has_formulas: bool,
) -> Fallible<Problem> {
    let missing = || match (request.q(stated), has_formulas) {
        (None, _) => Failure::input(
            "-q is missing, and the input is not a saved code",
            "give it as in -q 2 -n 7, or -q 2 --matrix",
        ),
        (_, true) => Failure::input("-n is missing", "give the block size, as in -n 7"),
        (_, false) => Failure::input(
            "the input was read as polynomials, and -n is missing",
            "if it is a matrix, add --matrix; otherwise give -n",
        ),
    };
    let q = request.q(stated).ok_or_else(missing).and_then(|_| request.field(stated))?.q();
    let twists = stated.claims.iter().filter_map(|claim| {
        if let Fact::Twist(lambda) = &claim.fact { Some(lambda.as_str()) } else { None }
    });
    let twists = Vec::from_iter(twists);
    let asked_lambda =
        request.lambda.as_deref().filter(|_| request.q.is_none_or(|asked| asked == q));
    let (n, lambda) = match request.is_yielding {
        true => (own_n.or(request.n), twists.first().copied().or(asked_lambda)),
        false => (request.n.or(own_n), asked_lambda.or(twists.first().copied())),
    };
    let parse = |n: u64, lambda| {
        Problem::parse(&q.to_string(), &n.to_string(), lambda, Category::TwistedScaled)
    };
    let stated_n = stated
        .claims
        .iter()
        .find_map(|claim| if let Fact::N(n) = claim.fact { Some(n) } else { None });
    let problem = parse(n.or(stated_n).ok_or_else(missing)?, lambda.unwrap_or("1"))?;
    let conflict = |stated: String, own: String| {
        Err(Failure::input(
            format!("the input states {stated}, but {own}"),
            "give that value, or remove those words",
        ))
    };
    if let Some(twist) =
        twists.iter().find(|twist| parse(problem.n(), twist).ok().as_ref() != Some(&problem))
    {
        return conflict(
            format!("λ = {}", quoted(twist)),
            format!("λ is given as {}", problem.lambda()),
        );
    }
    match own_n.filter(|&own| own != problem.n()) {
        Some(own) => conflict(format!("n = {own}"), format!("n is given as {}", problem.n())),
        None => Ok(problem),
    }
}

/// Fails if `words` polynomials, in `rows` generator rows, would make too large a code. This is
/// checked before the polynomials are parsed, to bound the memory used.
fn check_size(words: usize, problem: &Problem, rows: u64) -> Fallible {
    if (words as u64).saturating_mul(problem.n())
        <= MOST_SYMBOLS.min(limits::CODE_LENGTH.saturating_mul(rows))
    {
        return Ok(());
    }
    Err(Failure::input(
        "the code's length is past the limit of 65,536, or its symbols past 2^24",
        "use a shorter code",
    ))
}

/// Parses the factor by which every polynomial is multiplied: g itself, or (xⁿ − λ)/h for a check
/// polynomial h. If `factor` has no text, the first of `word_texts` is removed and used.
fn read_factor(
    factor: &SharedFactor,
    cells: &mut Vec<Vec<Cell>>,
    mut rules: Rules,
    spelling: &Spelling,
) -> Fallible<Word> {
    rules.is_lenient = true;
    let mut reader = Reader::new(rules.problem);
    let mut read = |cell| match factor.is_check {
        true => rules.read(cell, |text, notation| reader.generator_for_check(text, notation)),
        false => rules.word(&mut reader, cell),
    };
    let Some(text) = &factor.text else {
        let first = cells
            .first_mut()
            .ok_or_else(|| Failure::input("there is no polynomial", "give one"))?
            .remove(0);
        cells.retain(|row| !row.is_empty());
        return read(first);
    };
    let text = spelling.as_polynomial(text).unwrap_or(text.clone());
    let passage = Input::flag(if factor.is_check { "--check" } else { "--generator" }, &text)?
        .passage(false)?;
    read(Cell::of(passage.whole()))
}

/// Reads one generator polynomial, and returns the shortened cyclic code of its multiples of degree
/// below `length`.
fn multiples(
    input: &mut Input,
    request: &ReadRequest,
    length: u64,
    control: &Control,
) -> Fallible<Given> {
    let passage = input.passage(false)?;
    let field = request.field(&input.stated)?;
    let longest = Problem::new(field.q(), limits::WORD_N, 1, Category::TwistedScaled)?;
    input.is_lenient = true;
    let rules = input.rules(&longest, request.spelling.notation());
    if passage.statements().count() != 1 {
        return Err(Failure::input("a shortened cyclic code has one generator", "give just that"));
    }
    let cell = Cell::of(passage.whole());
    let generator =
        rules.read(cell, |text, notation| Reader::new(&longest).coefficients(text, notation))?;
    let base = Base::Multiples { generator: generator.clone(), length, is_bch: false };
    let code = LinearCode::from_base(&field, base, control)?;

    // Tables of CRCs leave out the leading term, so that a CRC of 8, 16, 32 or 64 bits fits an
    // integer of that size. Warn if the number looks like one of those.
    let text = cell.text().1.to_lowercase();
    let hex = text.strip_prefix("0x").or((rules.notation == Notation::Hex).then_some(&text));
    let fills_number =
        |hex: &&str| matches!(hex.len(), 4 | 8 | 16) || hex.len() == 2 && hex.starts_with('0');
    if let Some(hex) = hex.filter(fills_number) {
        input.doubts.add(Doubt::Crc { hex: hex.into(), degree: generator.len() - 1 });
    }
    let account =
        format!("a generator of degree {}, shortened to length {length}", generator.len() - 1);
    Ok(Given { code, account, shape: None, ring: None, is_check: false })
}

/// Makes one word from constant polynomials that are its coefficients, constant term first. Fails
/// if any of them is not a constant.
fn from_coefficients(problem: &Problem, constants: &[Word]) -> Fallible<Word> {
    let descending: Option<Vec<u16>> = constants.iter().rev().map(constant).collect();
    let descending = descending.ok_or_else(|| {
        Failure::input("these are not all coefficients", "read them as polynomials")
    })?;
    Ok(Word::new(problem, &descending)?)
}

/// Arranges the words in generator rows. There are `wanted` rows if that is given, or else the rows
/// of the input's nested lists, or else one row.
fn arranged(lines: Lines, wanted: Option<u64>) -> Fallible<Vec<Vec<Word>>> {
    let (count, total) =
        (lines.words.len() as u64, lines.words.iter().map(Vec::len).sum::<usize>());
    match wanted {
        Some(wanted) if lines.are_nested && wanted != count => Err(Failure::input(
            format!("the brackets give {count} generator rows, not {wanted}"),
            "leave --rows out",
        )),
        // If there is one line for each row, keep the lines as they are, so that a short row is
        // reported.
        _ if lines.are_nested || wanted == Some(count) => Ok(lines.words),
        Some(wanted) if !(total as u64).is_multiple_of(wanted) => Err(Failure::input(
            format!("{total} polynomials do not make {wanted} rows of one length"),
            "write 0 for a block that is zero",
        )),
        _ => Ok(lines
            .words
            .concat()
            .chunks((total / wanted.unwrap_or(1) as usize).max(1))
            .map(Vec::from)
            .collect()),
    }
}
