//! Builds a quasi-twisted code from the polynomials in the input. This determines the field size q
//! and the modulus xⁿ − λ, arranges the polynomials in the rows of a generator matrix, and
//! multiplies them by a common factor if the user gave one.

use necklaces::codes::{Base, LinearCode};
use necklaces::{Category, Control, Notation, Problem, Reader, Word, limits};

use super::ambiguities::{WordLines, constant, doubt_blocks, doubt_divisor};
use super::{InputForm, ParsedCode, ReadRequest, SharedFactor, equation, sentence};
use crate::common::read::doubt::Doubt;
use crate::common::read::input::clauses::{Clause, ClauseRole};
use crate::common::read::input::facts::Fact;
use crate::common::read::input::metadata::Metadata;
use crate::common::read::input::prose::is_prose;
use crate::common::read::input::words::{WordParser, WordRows, WordText};
use crate::common::read::input::{Input, TokenSpan, TokenizedText};
use crate::common::text::{Failure, Fallible, Spelling, counted, quoted};

/// The limit on the total number of coefficients in all the generator rows.
const MOST_SYMBOLS: u64 = 1 << 24;

/// Reads the input as polynomials, in the form that `request` gives, and returns the code that they
/// generate.
pub fn read(input: &mut Input, request: &ReadRequest, control: &Control) -> Fallible<ParsedCode> {
    if let InputForm::Multiples { length } = request.form {
        return multiples(input, request, length, control);
    }
    let (mut rows, factor) = match &request.form {
        InputForm::Polynomials { rows, factor } => (*rows, factor.as_ref()),
        _ => (None, None),
    };

    // Separate the polynomials from the text around them, which may state q, n and λ. Words in the
    // user's alphabet are not tokenized, and are read further down.
    let tokenized = if request.spelling.alphabet().is_some() {
        TokenizedText::default()
    } else {
        input.tokenize_rest(false)?
    };
    let sentence = sentence::find(&tokenized, &mut input.metadata)?;
    let mut statements =
        Vec::from_iter(sentence.as_ref().map(|sentence| (sentence.polynomials, false)));
    for (statement, about) in tokenized.statements().filter(|_| sentence.is_none()) {
        let kept = if about.is_table_cell {
            vec![statement]
        } else {
            without_metadata(statement, &mut input.metadata)?
        };
        statements.extend(kept.into_iter().map(|words| (words, about.is_table_cell)));
    }
    statements.iter().for_each(|(words, _)| input.metadata.record_q_n_lambda(words.text()));
    let factor_text = factor.map(|factor| tokenize_factor(factor, &request.spelling));
    let factor_text = factor_text.transpose()?.flatten();
    let factor_word = factor_text.as_ref().map(|text| WordText::of(text.whole()));
    if let Some(label) = factor_word.and_then(|word_text| word_text.label) {
        input.metadata.record_caption(label)?;
    }
    let sentence_n = sentence.as_ref().and_then(|sentence| sentence.n);
    let problem = choose_ring(request, &input.metadata, sentence_n, tokenized.has_formulas())?;

    if let Some(sentence) = &sentence
        && *rows.get_or_insert(sentence.rows) != sentence.rows
    {
        return Err(Failure::input(
            format!("the sentence has {} generator rows", sentence.rows),
            "leave --rows out",
        ));
    }

    // Split the text into words, and parse them.
    let mut parser = input.word_parser(&problem, request.spelling.notation());
    let word_rows: Vec<WordRows> =
        statements.iter().map(|&(words, _)| parser.rows(words, &mut input.doubts)).collect();
    let mut word_texts: Vec<Vec<WordText>> = word_rows
        .iter()
        .flat_map(|word_rows| word_rows.rows.clone())
        .filter(|row| !row.is_empty())
        .collect();
    let mut lines = WordLines {
        words: Vec::new(),
        are_nested: word_rows.iter().any(|word_rows| word_rows.is_nested),
        are_from_table: statements.iter().any(|&(_, is_table_cell)| is_table_cell),
    };
    let multiplier = factor
        .map(|factor| read_factor(factor, factor_word, &mut word_texts, parser.clone()))
        .transpose()?;
    check_size(
        word_texts.iter().map(Vec::len).sum(),
        &problem,
        if lines.are_nested { word_texts.len() as u64 } else { rows.unwrap_or(1) },
    )?;
    if let Some(alphabet) = request.spelling.alphabet() {
        let mut count = 0;
        while let Some((_, words)) = input.next_alphabet_words(alphabet, Some(problem.n()))? {
            let words = words.iter().map(|beads| Word::new(&problem, beads));
            let words = words.collect::<Result<Vec<_>, _>>()?;
            count += words.len();
            check_size(count, &problem, rows.unwrap_or(1))?;
            lines.words.extend(Some(words).filter(|words| !words.is_empty()));
        }
    }
    let mut reader = Reader::new(&problem);
    for row in &word_texts {
        let words: Vec<Word> = row
            .iter()
            .map(|&word_text| parser.word(&mut reader, word_text))
            .collect::<Fallible<_>>()?;
        let above = lines.words.last().and_then(|above| above.last());
        row[0].doubt_minus(above, &words[0], &mut input.doubts);
        lines.words.push(words);
    }

    // Warn of anything that suggests another meaning.
    for word_text in word_texts.iter().flatten() {
        parser.doubt_exponents(*word_text, &input.metadata, &mut input.doubts);
    }
    if request.form == InputForm::Coefficients {
        lines.words = vec![vec![from_coefficients(&problem, &lines.words.concat())?]];
    } else if sentence.is_none() {
        doubt_blocks(&word_texts, &lines, rows, &parser, factor.is_some(), &mut input.doubts);
    }

    // Arrange the words in generator rows, apply any shared factor, and build the code.
    let source = if sentence.is_some() {
        ", from a sentence of codetables.de"
    } else if lines.are_from_table {
        ", from a table"
    } else {
        ""
    };
    let mut rows = arranged(lines, rows)?;
    let count = rows.iter().map(Vec::len).sum::<usize>();
    let mut description = match rows.len() {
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
        description =
            if count == 0 { generator } else { format!("{description}, each times {generator}") };
    }
    let code = LinearCode::quasi_twisted(&problem, &rows, control)?;
    let lone = multiplier.as_ref().or(rows[0].first().filter(|_| count == 1));
    if let Some(lone) = lone.filter(|_| sentence.is_none()) {
        doubt_divisor(&problem, lone, &mut input.doubts)?;
    }
    description += &format!(", modulo x^{} − {}", problem.n(), problem.lambda());
    Ok(ParsedCode { code, description, shape: None, ring: Some(problem.clone()), is_check: false })
}

/// Separates the polynomials in one line of input, with any continuation lines, from the text
/// around them. Records captions, labels and declarations such as `n = 7` in `metadata`. Returns
/// the parts that remain to be parsed as polynomials.
fn without_metadata<'a>(
    statement: TokenSpan<'a>,
    metadata: &mut Metadata,
) -> Fallible<Vec<TokenSpan<'a>>> {
    let mut kept: Vec<TokenSpan> = Vec::new();
    let mut is_joined = false;
    for Clause { role, whole, value, .. } in Clause::all(statement) {
        if let Some(rest) = equation::record(whole, metadata) {
            kept.extend(Some(rest).filter(|rest| !rest.is_empty()));
            is_joined = !rest.is_empty();
            continue;
        }
        let is_metadata = matches!(role, ClauseRole::Declaration | ClauseRole::Caption);
        if is_metadata {
            metadata.record_caption(whole)?;
            // Keep a final label with no value, such as `exponents:`, since it says how to read the
            // lists below it.
            let heading =
                whole.clauses().pop().filter(|last| value.is_empty() && is_prose(last.text()));
            kept.extend(heading);
        } else {
            let word_text = WordText::of(whole);
            word_text.label.map_or(Ok(()), |label| metadata.record_caption(label))?;
            metadata.record_caption(whole.after(word_text.body))?;
            match kept.last_mut().filter(|_| is_joined) {
                Some(last) => *last = last.through(whole),
                None => kept.push(whole),
            }
        }
        is_joined = !is_metadata;
    }
    Ok(kept)
}

/// Determines q, n and λ from the user's settings (`request`) and from what the input states. Fails
/// if q or n is missing, or if the settings and the input conflict. If `request.has_only_defaults`
/// is set, the input's q and λ replace the settings instead.
///
/// `sentence_n` is the n stated in a sentence pasted from codetables.de, which replaces a default
/// n. `has_formulas` says whether the input looks like polynomials, and only affects the wording of
/// the error for a missing n.
fn choose_ring(
    request: &ReadRequest,
    metadata: &Metadata,
    sentence_n: Option<u64>,
    has_formulas: bool,
) -> Fallible<Problem> {
    let missing = || match (request.q(metadata), has_formulas) {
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
    let q = request.q(metadata).ok_or_else(missing).and_then(|_| request.field(metadata))?.q();
    let twists = metadata.claims.iter().filter_map(|claim| {
        if let Fact::Twist(lambda) = &claim.fact { Some(lambda.as_str()) } else { None }
    });
    let twists = Vec::from_iter(twists);
    let asked_lambda =
        request.lambda.as_deref().filter(|_| request.q.is_none_or(|asked| asked == q));
    let (n, lambda) = match request.has_only_defaults {
        true => (sentence_n.or(request.n), twists.first().copied().or(asked_lambda)),
        false => (request.n.or(sentence_n), asked_lambda.or(twists.first().copied())),
    };
    let parse = |n: u64, lambda| {
        Problem::parse(&q.to_string(), &n.to_string(), lambda, Category::TwistedScaled)
    };
    let stated_n = metadata
        .claims
        .iter()
        .find_map(|claim| if let Fact::N(n) = claim.fact { Some(n) } else { None });
    let problem = parse(n.or(stated_n).ok_or_else(missing)?, lambda.unwrap_or("1"))?;
    let conflict = |claimed: String, own: String| {
        Err(Failure::input(
            format!("the input states {claimed}, but {own}"),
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
    match sentence_n.filter(|&own| own != problem.n()) {
        Some(own) => conflict(format!("n = {own}"), format!("n is given as {}", problem.n())),
        None => Ok(problem),
    }
}

/// Fails if the code would exceed the limits on size. `words` is the total number of polynomials,
/// and `rows` is the number of generator rows. Call this before parsing the polynomials, to bound
/// the memory used.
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

/// Tokenizes the text of `--generator` or `--check`. Returns `None` if the factor has no text.
fn tokenize_factor(factor: &SharedFactor, spelling: &Spelling) -> Fallible<Option<TokenizedText>> {
    let Some(text) = &factor.text else { return Ok(None) };
    let text = spelling.as_polynomial(text).unwrap_or(text.clone());
    let flag = if factor.is_check { "--check" } else { "--generator" };
    Input::flag(flag, &text)?.tokenize_rest(false).map(Some)
}

/// Parses the factor by which every polynomial is multiplied. The user gives either the factor
/// itself, or a check polynomial h, in which case the factor is (xⁿ − λ)/h. If `own_text` is
/// `None`, the first polynomial in `word_texts` is removed and used instead.
fn read_factor<'a>(
    factor: &SharedFactor,
    own_text: Option<WordText<'a>>,
    word_texts: &mut Vec<Vec<WordText<'a>>>,
    mut parser: WordParser,
) -> Fallible<Word> {
    parser.is_lenient = true;
    let mut reader = Reader::new(parser.problem);
    let mut read = |word_text| match factor.is_check {
        true => parser.read(word_text, |text, notation| reader.generator_for_check(text, notation)),
        false => parser.word(&mut reader, word_text),
    };
    let Some(own_text) = own_text else {
        let first = word_texts
            .first_mut()
            .ok_or_else(|| Failure::input("there is no polynomial", "give one"))?
            .remove(0);
        word_texts.retain(|row| !row.is_empty());
        return read(first);
    };
    read(own_text)
}

/// Reads one generator polynomial g, and returns a shortened cyclic code. Its codewords are the
/// multiples of g that have degree below `length`.
fn multiples(
    input: &mut Input,
    request: &ReadRequest,
    length: u64,
    control: &Control,
) -> Fallible<ParsedCode> {
    let tokenized = input.tokenize_rest(false)?;
    let mut generators = Vec::new();
    for (statement, _) in tokenized.statements() {
        generators.extend(without_metadata(statement, &mut input.metadata)?);
    }
    generators.iter().for_each(|words| input.metadata.record_q_n_lambda(words.text()));
    let field = request.field(&input.metadata)?;
    let longest = Problem::new(field.q(), limits::WORD_N, 1, Category::TwistedScaled)?;
    input.is_lenient = true;
    let parser = input.word_parser(&longest, request.spelling.notation());
    let [generator] = generators[..] else {
        return Err(Failure::input("a shortened cyclic code has one generator", "give just that"));
    };
    let word_text = WordText::of(generator);
    let generator = parser
        .read(word_text, |text, notation| Reader::new(&longest).coefficients(text, notation))?;
    let base = Base::Multiples { generator: generator.clone(), length, is_bch: false };
    let code = LinearCode::from_base(&field, base, control)?;

    // Tables of CRCs leave out the leading term, so that a CRC of 8, 16, 32 or 64 bits fits an
    // integer of that size. Warn if the number looks like one of those.
    let text = word_text.text().1.to_lowercase();
    let hex = text.strip_prefix("0x").or((parser.notation == Notation::Hex).then_some(&text));
    let fills_number =
        |hex: &&str| matches!(hex.len(), 4 | 8 | 16) || hex.len() == 2 && hex.starts_with('0');
    if let Some(hex) = hex.filter(fills_number) {
        input.doubts.add(Doubt::Crc { hex: hex.into(), degree: generator.len() - 1 });
    }
    let description =
        format!("a generator of degree {}, shortened to length {length}", generator.len() - 1);
    Ok(ParsedCode { code, description, shape: None, ring: None, is_check: false })
}

/// Builds one polynomial from its coefficients, constant term first. Each coefficient has been
/// parsed as a polynomial of its own, and this fails if any of them is not a constant.
fn from_coefficients(problem: &Problem, constants: &[Word]) -> Fallible<Word> {
    let descending: Option<Vec<u16>> = constants.iter().rev().map(constant).collect();
    let descending = descending.ok_or_else(|| {
        Failure::input("these are not all coefficients", "read them as polynomials")
    })?;
    Ok(Word::new(problem, &descending)?)
}

/// Arranges the polynomials in the rows of a generator matrix. If `wanted` is given, it is the
/// number of rows. Otherwise nested lists such as `[[1, x], [0, 1]]` give the rows, and without
/// those there is a single row.
fn arranged(lines: WordLines, wanted: Option<u64>) -> Fallible<Vec<Vec<Word>>> {
    let count = lines.words.len() as u64;
    let total = lines.words.iter().map(Vec::len).sum::<usize>();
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
