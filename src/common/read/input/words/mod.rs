//! Finds the words in the input, and parses them. A *word* is a vector of n symbols, usually
//! written as a polynomial. The input is handled one *statement* at a time, which is a line
//! together with any continuation lines.
//!
//! [`WordParser::rows`] first splits the statement into [`WordText`]s. For example, `x+1, x^2` is
//! two words, `[1, 0, 1]` is one word given by its coefficients, and `[[1, x], [0, x+1]]` is two
//! rows of two words. [`WordParser::word`] then has the library parse each one.
//!
//! [`each`] runs both steps, and is the place to begin reading. [`ambiguities`] warns of text that
//! may have been meant to split differently. [`sets`] does the splitting for the notation in which
//! a word is a list of places, such as `{0,4,7}`.

mod ambiguities;
mod each;
mod sets;

use std::collections::BTreeSet;

use necklaces::{Notation, Problem, Reader, Remedy, Word};

use super::aliases::Aliases;
use super::grammar::TokenSpan;
use super::metadata::names_exponents;
use super::prose::{has_operator, has_variable, is_prose};
use super::tokens::{BracketKind, TokenKind};
use crate::common::read::doubt::{Doubt, Doubts};
use crate::common::text::{Failure, Fallible, InputPlace};

/// The tokens that separate one word from the next.
const SEPARATORS: [TokenKind; 5] = [
    TokenKind::Comma,
    TokenKind::Semicolon,
    TokenKind::NextCell,
    TokenKind::NextRow,
    TokenKind::Gap,
];

/// If a text has any of these characters (the variable x, or a quote), it is a polynomial or a
/// quoted word, and cannot be a single field element.
const WORD_MARKS: [char; 4] = ['x', 'X', '\'', '"'];

/// The unparsed text of one word, with its label if it has one, as in `f1 = x + 1`.
#[derive(Clone, Copy)]
pub struct WordText<'a> {
    pub label: Option<TokenSpan<'a>>,
    /// The word itself, without its label.
    pub body: TokenSpan<'a>,
    /// Whether a label such as `exponents:` applies to this word, so that `0 1 3` means 1 + x + x³.
    /// The label may be on this word or on an earlier one.
    is_under_exponents: bool,
}

/// The unparsed words of one statement, arranged in rows.
pub struct WordRows<'a> {
    pub rows: Vec<Vec<WordText<'a>>>,
    /// Whether the rows were given by nested lists, as in `[[1, x], [0, 1]]`. Otherwise all the
    /// words are in one row.
    pub is_nested: bool,
}

/// A word, or a bracketed list of words and further lists. These nodes form the tree of nested
/// input such as `[[1, x], [0, 1]]`.
struct WordOrList<'a> {
    /// The text of the whole word or list.
    word_text: WordText<'a>,
    /// The members, if this node is a list. Empty if the node is a single word.
    inner: Vec<WordOrList<'a>>,
}

/// Splits statements into words, and parses them for a given q, n, λ and notation. It remembers a
/// label such as `exponents:` from one statement to the next.
#[derive(Clone)]
pub struct WordParser<'p> {
    pub problem: &'p Problem,
    pub notation: Notation,
    /// Whether text that looks like a polynomial is read as a polynomial, even if `notation` is
    /// something else, such as digits.
    pub is_lenient: bool,
    /// The names that the input has defined for field elements or for the polynomial variable, such
    /// as `u` in `K<u> := GF(4)`.
    aliases: Aliases,
    /// Whether a label such as `exponents:` is in force, so that `0 1 3` means 1 + x + x³. It stays
    /// in force until the next label with an English word in it. A label such as `f1` does not end
    /// it.
    is_under_exponents: bool,
    /// Whether the most recent label with an English word in it was followed by a value without
    /// brackets, as in `exponents: 0 1 3`. If so, an unlabelled list below may be the rest of that
    /// value, which deserves a warning.
    had_bare_value: bool,
    /// Whether the caller checks or reports the numbers in labels. No number may be dropped
    /// silently, so a heading such as `Table 3:` is skipped only if this is set.
    checks_labels: bool,
}

impl<'a> WordText<'a> {
    /// Splits text such as `f1 = x + 1` into its label, if any, and the word itself.
    pub fn of(piece: TokenSpan<'a>) -> Self {
        let (label, body) = piece.labelled();
        // Unwrap `Poly(x^3 + x + 1, GF(2))`, as Python's galois package prints it.
        let wrapped = body.call().filter(|&(name, _, rest)| name == "Poly" && rest.is_empty());
        let first = wrapped.map(|(_, arguments, _)| arguments.split(&[TokenKind::Comma])[0]);
        let body = first.filter(|first| first.group().is_none()).unwrap_or(body);
        let name = label.map_or("", TokenSpan::text);

        // A label such as "exponents of the roots" is not about powers of x.
        let is_of_terms = || !pattern!("(?i)root|zero|defining|word").is_match(name);
        let is_under_exponents = label.is_some() && names_exponents(name) && is_of_terms();
        Self { label, body, is_under_exponents }
    }

    /// Removes any quotes around the word, and any full stop that ends a sentence after it. Returns
    /// the number of characters removed from the start (0 or 1), and the remaining text.
    pub fn text(&self) -> (usize, &'a str) {
        let (indent, text) = self.body.unquoted();
        (indent, text.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(text))
    }

    /// Rewrites a list of exponents as a polynomial: `[0, 1, 3]` becomes `x^0+x^1+x^3`. Returns
    /// `None` unless the word comes under a label such as `exponents:` and is a list of distinct
    /// numbers.
    pub fn exponents_as_polynomial(&self) -> Option<String> {
        let text = Some(self.text().1).filter(|_| self.is_under_exponents)?;
        // Numbers in brackets, as in `[0, 1, 3]`, or at least two without, as in `0 1 3`.
        pattern!(r"^([\[({][\d\s,]+[\])}][,;]?|\d+([\s,]+\d+)+;?)$").find(text)?;
        let powers = Vec::from_iter(pattern!(r"\d+").find_iter(text).map(|power| power.as_str()));
        (BTreeSet::from_iter(&powers).len() == powers.len())
            .then(|| format!("x^{}", powers.join("+x^")))
    }

    /// Returns the text of the label, which is empty if there is no label.
    pub fn name(&self) -> &'a str {
        self.label.map_or("", TokenSpan::text)
    }
}

impl WordParser<'_> {
    /// Parses the text of one word. An error points at the fault in the input.
    pub fn word(&self, reader: &mut Reader, word_text: WordText) -> Fallible<Word> {
        self.read(word_text, |text, notation| reader.word(text, notation))
    }

    /// Parses the text of one word with the function `read`, and adds the input position to any
    /// error. Before parsing, a list of exponents is rewritten as a polynomial, and any names that
    /// the input defined, such as `u` in `K<u> := GF(4)`, are replaced.
    pub fn read<T>(
        &self,
        word_text: WordText,
        read: impl FnOnce(&str, Notation) -> necklaces::Result<T>,
    ) -> Fallible<T> {
        if let Some(polynomial) = word_text.exponents_as_polynomial() {
            return read(&polynomial, Notation::Poly)
                .map_err(|error| word_text.body.at(error.into(), 0));
        }

        // A lone number under `exponents:` is probably a piece of a list, unless it has a numbered
        // label such as `f1`.
        let is_number = word_text.body.text().bytes().all(|byte| byte.is_ascii_digit());

        if is_number && word_text.is_under_exponents && !word_text.name().contains(char::is_numeric)
        {
            return Err(word_text
                .body
                .refusal("these exponents are not one list", "put each list in brackets"));
        }

        // A bare number is parsed together with its label, so that the library can refuse a
        // parameter such as `n = 7` instead of taking it for a word.
        let (span, (indent, text)) =
            match word_text.label.filter(|label| is_number && !is_prose(label.text())) {
                Some(label) => {
                    (label.through(word_text.body), (0, label.through(word_text.body).text()))
                }
                None => (word_text.body, word_text.text()),
            };
        let is_formula = self.is_lenient && (has_operator(text) || has_variable(text));
        let notation = if is_formula { Notation::Poly } else { self.notation };
        read(&self.aliases.resolve(text), notation).map_err(|error| match error.column() {
            Some(column) if self.is_in_set(span) => {
                span.at(Failure::from(error).remedied(Remedy::ReadSet), indent + column - 1)
            }
            Some(column) => span.at(error.into(), indent + column - 1),
            None if matches!(span.place(), InputPlace::Flag(_)) => {
                Failure::from(error).at(span.place())
            }
            None => error.into(),
        })
    }

    /// Splits a statement into the texts of its words, arranged in rows if it has nested lists.
    pub fn rows<'a>(&mut self, statement: TokenSpan<'a>, doubts: &mut Doubts) -> WordRows<'a> {
        let items = match self.notation {
            Notation::Set => self.sets(statement),
            _ => self.items(statement, false, doubts),
        };
        // A list of field elements is the coefficients of one word, unless it stands beside lists
        // of words.
        let is_list = |item: &WordOrList| !item.inner.is_empty();
        let has_words = items.iter().any(|item| is_list(item) && !self.is_constant(item));
        let is_word =
            |item: &WordOrList| !is_list(item) || !has_words && !item.inner.iter().any(is_list);

        // Remove the outer brackets that enclose everything else.
        let mut level = &items[..];
        while let [only] = level
            && !is_word(only)
        {
            level = &only.inner;
        }
        let word_texts =
            |items: &[WordOrList<'a>]| items.iter().map(|item| item.word_text).collect();
        if level.iter().all(is_word) {
            return WordRows { rows: vec![word_texts(level)], is_nested: false };
        }
        let row = |item: &WordOrList<'a>| {
            if is_word(item) { vec![item.word_text] } else { word_texts(&item.inner) }
        };
        WordRows { rows: level.iter().map(row).collect(), is_nested: true }
    }

    /// Splits a span into words and nested lists. `is_inner` says whether the span is the inside of
    /// a pair of brackets, where semicolons may separate rows, as in `[1, x; 0, 1]`.
    fn items<'a>(
        &mut self,
        span: TokenSpan<'a>,
        is_inner: bool,
        doubts: &mut Doubts,
    ) -> Vec<WordOrList<'a>> {
        let rows = if is_inner { span.pieces(&[TokenKind::Semicolon]) } else { Vec::new() };
        if rows.len() > 1 && rows.iter().all(|row| row.has(TokenKind::Comma)) {
            let list = |row| WordOrList {
                word_text: WordText::of(row),
                inner: self.items(row, true, doubts),
            };
            return rows.into_iter().map(list).collect();
        }
        let mut items = Vec::new();
        for clause in span.clauses() {
            let mut whole = WordText::of(clause);
            let is_bare = whole.body.group().is_none();
            let may_be_rest = self.had_bare_value && is_bare && whole.label.is_none();
            if is_prose(whole.name()) {
                self.is_under_exponents = whole.is_under_exponents;
                self.had_bare_value = is_bare && !whole.body.is_empty();
            }
            let is_under_exponents = self.is_under_exponents;
            whole.is_under_exponents = is_under_exponents;
            let is_lone_label = whole.body.is_empty() && self.is_heading(whole);
            if whole.exponents_as_polynomial().is_some() {
                doubts.add_if(may_be_rest, Doubt::SeparateList(clause.place()));
                items.push(WordOrList { word_text: whole, inner: Vec::new() });
            } else if !is_lone_label {
                for piece in clause.pieces(&SEPARATORS) {
                    for part in self.split_at_wraps(piece, doubts) {
                        let word_text = WordText { is_under_exponents, ..WordText::of(part) };
                        items.extend(self.items_of(word_text, doubts));
                    }
                }
            }
        }
        items
    }

    /// Returns whether a label is a heading, such as `generators:`, which may stand with no word.
    fn is_heading(&self, labelled: WordText) -> bool {
        let name = labelled.name();
        is_prose(name) && (self.checks_labels || !name.contains(char::is_numeric))
    }

    /// Finds the words in a piece of text that has no comma or other separator outside brackets.
    /// The piece may be bracketed lists on separate lines, digit strings with spaces between them,
    /// or just one word.
    fn items_of<'a>(
        &mut self,
        word_text: WordText<'a>,
        doubts: &mut Doubts,
    ) -> Vec<WordOrList<'a>> {
        let word =
            |body| WordOrList { word_text: WordText { body, ..word_text }, inner: Vec::new() };
        let is_list = |line: &TokenSpan| {
            line.group().is_some_and(|(.., rest)| ["", "."].contains(&rest.text()))
        };
        let lines = word_text.body.group().map(|_| word_text.body.pieces(&[TokenKind::Newline]));
        if let Some(lines) = lines.filter(|lines| lines.iter().all(is_list)) {
            let item = |line: TokenSpan<'a>| {
                let (bracket, inside, _) = line.group()?;
                let inner = self.items(inside, true, doubts);
                let is_list = inner.len() > 1 || bracket == BracketKind::Square;
                Some(if is_list { WordOrList { inner, ..word(line) } } else { word(line) })
            };
            return lines.into_iter().filter_map(item).collect();
        }
        // Tables of codes separate digit strings by spaces. Splitting there is safe only if each
        // string has all n digits, since `1 0 1` is more likely one word.
        let n = self.problem.n() as usize;
        let is_string = |run: &TokenSpan| match self.notation {
            Notation::Digits | Notation::DigitsLow => {
                n > 1 && run.text().trim_end_matches('.').len() == n
            }
            Notation::Poly => pattern!("^0[box].").is_match(run.text()),
            _ => true,
        };
        let runs =
            word_text.body.text().contains(char::is_whitespace).then(|| word_text.body.runs());
        let strings = runs.filter(|runs| runs.len() > 1 && runs.iter().all(is_string));
        strings
            .map_or_else(|| vec![word(word_text.body)], |runs| runs.into_iter().map(word).collect())
    }

    /// Decides, for each line in `piece` that starts with a minus, whether it continues the
    /// polynomial above or starts a new one. The two parts are joined if together they parse as one
    /// polynomial. Returns the resulting polynomials as text.
    fn split_at_wraps<'a>(&self, piece: TokenSpan<'a>, doubts: &mut Doubts) -> Vec<TokenSpan<'a>> {
        let parts = piece.pieces(&[TokenKind::MaybeWrap]);
        let mut words = parts[..parts.len().min(1)].to_vec();
        for pair in parts.windows(2) {
            let joined = WordText::of(pair[0].through(pair[1]));
            let may_join = self.word(&mut Reader::new(self.problem), joined).is_ok();
            match words.last_mut().filter(|_| may_join) {
                Some(word) => *word = word.through(pair[1]),
                None => words.push(pair[1]),
            }
            // There is no need to warn if the polynomial goes on to yet another line, or if the
            // break is a TeX mark within one line.
            let is_unsure = !pair[1].text().contains('\n') && joined.body.text().contains('\n');
            doubts.add_if(may_join && is_unsure, Doubt::JoinedMinus(pair[1].place()));
        }
        words
    }

    /// Returns whether a word or a nested list holds nothing but field elements.
    fn is_constant(&self, item: &WordOrList) -> bool {
        match &item.inner[..] {
            _ if self.notation == Notation::Set => false,
            [] => self.is_element(&item.word_text),
            // A list of coefficients without commas, such as `[112]` or `[1 1 2]`.
            [only] if only.inner.is_empty() => !only.word_text.body.text().contains(WORD_MARKS),
            inner => inner.iter().all(|item| self.is_constant(item)),
        }
    }

    /// Returns whether a text is a single field element, such as `2` or `a + 1`. Returns `false`
    /// for text such as `011`, which could be a whole word written as digits.
    pub fn is_element(&self, word_text: &WordText) -> bool {
        let text = word_text.body.text();
        let is_digits = text.len() > 1 && text.chars().all(|c| c.is_ascii_digit());
        let is_colour = || text.parse().is_ok_and(|colour: u64| colour < self.problem.q());
        self.notation != Notation::Set
            && !(is_digits && (text.starts_with('0') || self.notation != Notation::Poly))
            && !text.contains(WORD_MARKS)
            && self.problem.field().map_or_else(is_colour, |field| {
                field.parse_element(&self.aliases.resolve(text)).is_ok()
            })
    }
}
