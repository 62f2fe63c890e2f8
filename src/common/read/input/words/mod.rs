//! The rules for words: which pieces of a statement are words, and which lists are rows of them.

mod slips;

use std::collections::BTreeSet;

use necklaces::{Notation, Problem, Reader, Word};

use super::Input;
use super::grammar::Span;
use super::names::Names;
use super::passage::Passage;
use super::prose::{has_operator, has_variable, is_prose};
use super::stated::names_exponents;
use super::tokens::{Bracket, Kind};
use crate::common::read::doubt::{Doubt, Doubts};
use crate::common::text::{Failure, Fallible, Place, Spelling};

const SEPARATORS: [Kind; 5] =
    [Kind::Comma, Kind::Semicolon, Kind::NextCell, Kind::NextRow, Kind::Gap];

/// No element of a field is written with one of these.
const OF_WORDS: [char; 4] = ['x', 'X', '\'', '"'];

/// The text of one word, with any label before it.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub label: Option<Span<'a>>,
    pub body: Span<'a>,
    /// Whether the last label, which may be an earlier word's, speaks of the exponents of terms.
    is_under_exponents: bool,
}

/// The words of a statement.
pub struct Listed<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
    /// Whether brackets say what the rows are. Otherwise there is one.
    pub is_nested: bool,
}

/// A word, or a list and what is in it.
struct Item<'a> {
    cell: Cell<'a>,
    inner: Vec<Item<'a>>,
}

/// What the rules go by.
#[derive(Clone)]
pub struct Rules<'p> {
    pub problem: &'p Problem,
    pub notation: Notation,
    /// Whether a polynomial is understood whatever the notation.
    pub is_lenient: bool,
    names: Names,
    /// Whether the last label in words spoke of exponents.
    is_under_exponents: bool,
    /// Whether it had a value with no brackets, so that the next line may hold the rest of that.
    had_bare_value: bool,
    /// Whether the numbers in labels are checked elsewhere.
    checks_labels: bool,
}

impl<'a> Cell<'a> {
    pub fn of(piece: Span<'a>) -> Self {
        let (label, body) = piece.labelled();
        // galois prints Poly(x^3 + x + 1, GF(2)).
        let wrapped = body.call().filter(|&(name, _, rest)| name == "Poly" && rest.is_empty());
        let first = wrapped.map(|(_, arguments, _)| arguments.split(&[Kind::Comma])[0]);
        let body = first.filter(|first| first.group().is_none()).unwrap_or(body);
        let name = label.map_or("", Span::text);
        let is_of_terms = || !pattern!("(?i)root|zero|defining|word").is_match(name);
        let is_under_exponents = label.is_some() && names_exponents(name) && is_of_terms();
        Self { label, body, is_under_exponents }
    }

    /// Its text, without quotes or the full stop of a sentence, and the characters before that.
    pub fn text(&self) -> (usize, &'a str) {
        let (indent, text) = self.body.unquoted();
        (indent, text.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(text))
    }

    /// The polynomial of a list of exponents, in which none comes twice.
    pub fn of_exponents(&self) -> Option<String> {
        let text = Some(self.text().1).filter(|_| self.is_under_exponents)?;
        pattern!(r"^([\[({][\d\s,]+[\])}][,;]?|\d+([\s,]+\d+)+;?)$").find(text)?;
        let powers = Vec::from_iter(pattern!(r"\d+").find_iter(text).map(|power| power.as_str()));
        (BTreeSet::from_iter(&powers).len() == powers.len())
            .then(|| format!("x^{}", powers.join("+x^")))
    }

    pub fn name(&self) -> &'a str {
        self.label.map_or("", Span::text)
    }
}

impl Rules<'_> {
    pub fn word(&self, reader: &mut Reader, cell: Cell) -> Fallible<Word> {
        self.read(cell, |text, notation| reader.word(text, notation))
    }

    /// Reads a cell in some way, and says where any fault stands.
    pub fn read<T>(
        &self,
        cell: Cell,
        read: impl FnOnce(&str, Notation) -> necklaces::Result<T>,
    ) -> Fallible<T> {
        if let Some(polynomial) = cell.of_exponents() {
            return read(&polynomial, Notation::Poly)
                .map_err(|error| cell.body.at(error.into(), 0));
        }
        // With its label, a number can be seen to be a parameter and refused.
        let is_number = cell.body.text().bytes().all(|byte| byte.is_ascii_digit());
        if is_number && cell.is_under_exponents && !cell.name().contains(char::is_numeric) {
            return Err(cell
                .body
                .refusal("these exponents are not one list", "put each list in brackets"));
        }
        let (span, (indent, text)) =
            match cell.label.filter(|label| is_number && !is_prose(label.text())) {
                Some(label) => (label.through(cell.body), (0, label.through(cell.body).text())),
                None => (cell.body, cell.text()),
            };
        let is_formula = self.is_lenient && (has_operator(text) || has_variable(text));
        let notation = if is_formula { Notation::Poly } else { self.notation };
        read(&self.names.resolve(text), notation).map_err(|error| match error.column() {
            Some(column) => span.at(error.into(), indent + column - 1),
            None if matches!(span.place(), Place::Flag(_)) => Failure::from(error).at(span.place()),
            None => error.into(),
        })
    }

    pub fn listed<'a>(&mut self, statement: Span<'a>, doubts: &mut Doubts) -> Listed<'a> {
        let items = self.items(statement, false, doubts);
        // A list of elements is one word, unless it stands among lists of words.
        let is_list = |item: &Item| !item.inner.is_empty();
        let has_words = items.iter().any(|item| is_list(item) && !self.is_constant(item));
        let is_word = |item: &Item| !is_list(item) || !has_words && !item.inner.iter().any(is_list);
        let mut level = &items[..];
        while let [only] = level
            && !is_word(only)
        {
            level = &only.inner;
        }
        let cells = |items: &[Item<'a>]| items.iter().map(|item| item.cell).collect();
        if level.iter().all(is_word) {
            return Listed { rows: vec![cells(level)], is_nested: false };
        }
        let row =
            |item: &Item<'a>| if is_word(item) { vec![item.cell] } else { cells(&item.inner) };
        Listed { rows: level.iter().map(row).collect(), is_nested: true }
    }

    fn items<'a>(&mut self, span: Span<'a>, is_inner: bool, doubts: &mut Doubts) -> Vec<Item<'a>> {
        let rows = if is_inner { span.pieces(&[Kind::Semicolon]) } else { Vec::new() };
        if rows.len() > 1 && rows.iter().all(|row| row.has(Kind::Comma)) {
            let list = |row| Item { cell: Cell::of(row), inner: self.items(row, true, doubts) };
            return rows.into_iter().map(list).collect();
        }
        let mut items = Vec::new();
        for clause in span.clauses() {
            let mut whole = Cell::of(clause);
            let is_bare = whole.body.group().is_none();
            let may_be_rest = self.had_bare_value && is_bare && whole.label.is_none();
            if is_prose(whole.name()) {
                self.is_under_exponents = whole.is_under_exponents;
                self.had_bare_value = is_bare && !whole.body.is_empty();
            }
            let is_under_exponents = self.is_under_exponents;
            whole.is_under_exponents = is_under_exponents;
            let is_heading = whole.body.is_empty()
                && is_prose(whole.name())
                && (self.checks_labels || !whole.name().contains(char::is_numeric));
            if whole.of_exponents().is_some() {
                doubts.add_if(may_be_rest, Doubt::PartedList(clause.place()));
                items.push(Item { cell: whole, inner: Vec::new() });
            } else if !is_heading {
                for piece in clause.pieces(&SEPARATORS) {
                    for part in self.unwrapped(piece, doubts) {
                        let cell = Cell { is_under_exponents, ..Cell::of(part) };
                        items.extend(self.items_of(cell, doubts));
                    }
                }
            }
        }
        items
    }

    /// What a piece holds: lists on lines of their own, strings of digits, or one word.
    fn items_of<'a>(&mut self, cell: Cell<'a>, doubts: &mut Doubts) -> Vec<Item<'a>> {
        let word = |body| Item { cell: Cell { body, ..cell }, inner: Vec::new() };
        let is_list =
            |line: &Span| line.group().is_some_and(|(.., rest)| ["", "."].contains(&rest.text()));
        let lines = cell.body.group().map(|_| cell.body.pieces(&[Kind::Newline]));
        if let Some(lines) = lines.filter(|lines| lines.iter().all(is_list)) {
            let item = |line: Span<'a>| {
                let (bracket, inside, _) = line.group()?;
                let inner = self.items(inside, true, doubts);
                let is_list = inner.len() > 1 || bracket == Bracket::Square;
                Some(if is_list { Item { inner, ..word(line) } } else { word(line) })
            };
            return lines.into_iter().filter_map(item).collect();
        }
        // Code tables set digit strings apart by spaces. That is safe to follow only when each string
        // has all n digits, for 1 0 1 is more likely one word.
        let n = self.problem.n() as usize;
        let is_string = |run: &Span| match self.notation {
            Notation::Digits | Notation::DigitsLow => {
                n > 1 && run.text().trim_end_matches('.').len() == n
            }
            Notation::Poly => pattern!("^0[box].").is_match(run.text()),
            _ => true,
        };
        let runs = cell.body.text().contains(char::is_whitespace).then(|| cell.body.runs());
        let strings = runs.filter(|runs| runs.len() > 1 && runs.iter().all(is_string));
        strings.map_or_else(|| vec![word(cell.body)], |runs| runs.into_iter().map(word).collect())
    }

    /// A minus that is set off on a new line may start a word. It continues one if the two can be joined.
    fn unwrapped<'a>(&self, piece: Span<'a>, doubts: &mut Doubts) -> Vec<Span<'a>> {
        let parts = piece.pieces(&[Kind::MaybeWrap]);
        let mut words = parts[..parts.len().min(1)].to_vec();
        for pair in parts.windows(2) {
            let joined = Cell::of(pair[0].through(pair[1]));
            let may_join = self.word(&mut Reader::new(self.problem), joined).is_ok();
            match words.last_mut().filter(|_| may_join) {
                Some(word) => *word = word.through(pair[1]),
                None => words.push(pair[1]),
            }
            // A line that is wrapped at its end as well leaves no doubt, nor does a break within a line.
            let is_unsure = !pair[1].text().contains('\n') && joined.body.text().contains('\n');
            doubts.add_if(may_join && is_unsure, Doubt::JoinedMinus(pair[1].place()));
        }
        words
    }

    /// Whether it holds nothing but elements of the field.
    fn is_constant(&self, item: &Item) -> bool {
        match &item.inner[..] {
            [] => self.is_element(&item.cell),
            // Such as [112] or [1 1 2].
            [only] if only.inner.is_empty() => !only.cell.body.text().contains(OF_WORDS),
            inner => inner.iter().all(|item| self.is_constant(item)),
        }
    }

    /// Whether a cell is a single element, and cannot be a longer word.
    pub fn is_element(&self, cell: &Cell) -> bool {
        let text = cell.body.text();
        let is_digits = text.len() > 1 && text.chars().all(|c| c.is_ascii_digit());
        let is_colour = || text.parse().is_ok_and(|colour: u64| colour < self.problem.q());
        !(is_digits && (text.starts_with('0') || self.notation != Notation::Poly))
            && !text.contains(OF_WORDS)
            && self.problem.field().map_or_else(is_colour, |field| {
                field.parse_element(&self.names.resolve(text)).is_ok()
            })
    }
}

impl Input {
    pub fn rules<'p>(&self, problem: &'p Problem, notation: Notation) -> Rules<'p> {
        Rules {
            problem,
            notation,
            is_lenient: self.is_lenient,
            names: self.stated.names.clone(),
            is_under_exponents: false,
            had_bare_value: false,
            checks_labels: self.is_whole,
        }
    }

    /// Hands on each word as it is read. A failure there is put down to the word's place.
    pub fn each_word(
        &mut self,
        problem: &Problem,
        spelling: &Spelling,
        mut take: impl FnMut(Word) -> Fallible,
    ) -> Fallible {
        if let Some(alphabet) = spelling.alphabet() {
            while let Some((place, words)) = self.next_named(problem, alphabet)? {
                words.into_iter().try_for_each(&mut take).map_err(|failure| failure.at(place))?;
            }
            return Ok(());
        }
        let mut rules = self.rules(problem, spelling.notation());
        let (mut passage, mut above) = (Passage::default(), None);
        while self.add_words(&mut passage)? {
            for (statement, _) in passage.statements() {
                let listed = rules.listed(statement, &mut self.doubts);
                if let [row] = &listed.rows[..] {
                    rules.doubt(row, &mut self.doubts);
                }
                for &cell in listed.rows.iter().flatten() {
                    let word = rules.word(&mut Reader::new(problem), cell)?;
                    cell.doubt_exponents(self.stated.names_exponents, &mut self.doubts);
                    cell.doubt_minus(above.as_ref(), &word, &mut self.doubts);
                    above = statement.after(cell.body).is_empty().then(|| word.clone());
                    take(word).map_err(|failure| failure.at(cell.body.place()))?;
                }
            }
            passage.clear();
        }
        Ok(())
    }

    /// The word of an input that must hold just one.
    pub fn only_word(&mut self, problem: &Problem, spelling: &Spelling) -> Fallible<Word> {
        let mut words = Vec::new();
        self.each_word(problem, spelling, |word| {
            words.push(word);
            Ok(())
        })?;
        match (words.pop(), words.len()) {
            (Some(word), 0) => Ok(word),
            (None, _) => Err(Failure::input("the word is empty", "write it out")),
            (_, others) => {
                let fix = "give one; a list of coefficients goes in brackets, constant term first";
                Err(Failure::input(format!("there are {} words", others + 1), fix))
            }
        }
    }
}
