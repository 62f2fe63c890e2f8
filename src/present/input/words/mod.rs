//! The rules for words: which pieces of a statement are words, and which lists are rows of them.

mod slips;

use necklaces::{Notation, Problem, Reader, Word};

use super::clauses::{Clause, Role, has_operator, has_variable, is_prose};
use super::grammar::Span;
use super::passage::Passage;
use super::stated::{Generator, Stated, names_exponents};
use super::tokens::{Bracket, Kind};
use super::{Doubts, Input, Place};
use crate::present::{Failure, Outcome, Spelling};

const SEPARATORS: [Kind; 5] =
    [Kind::Comma, Kind::Semicolon, Kind::NextCell, Kind::NextRow, Kind::Gap];

/// The text of one word, with any label before it.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub label: Option<Span<'a>>,
    pub body: Span<'a>,
}

/// The words of a statement.
pub struct Listed<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
    /// Whether brackets say what the rows are. Otherwise there is one.
    pub is_nested: bool,
}

enum Item<'a> {
    Word(Cell<'a>),
    /// A list, and what is in it.
    List(Cell<'a>, Vec<Item<'a>>),
}

/// What the rules go by.
#[derive(Clone, Copy)]
pub struct Rules<'p> {
    pub problem: &'p Problem,
    pub notation: Notation,
    /// Whether a polynomial is understood whatever the notation.
    pub is_lenient: bool,
    pub generator: &'p Generator,
}

impl<'a> Cell<'a> {
    pub fn of(piece: Span<'a>) -> Self {
        let (label, body) = piece.labelled();
        // galois prints Poly(x^3 + x + 1, GF(2)).
        let wrapped = body.call().filter(|&(name, _, rest)| name == "Poly" && rest.is_empty());
        let first = wrapped.map(|(_, arguments, _)| arguments.split(&[Kind::Comma])[0]);
        Self { label, body: first.filter(|first| first.group().is_none()).unwrap_or(body) }
    }

    /// Its text, without quotes or the full stop of a sentence, and the characters before that.
    pub fn text(&self) -> (usize, &'a str) {
        let (indent, text) = self.body.unquoted();
        (indent, text.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(text))
    }

    /// The polynomial of a list that is labelled as exponents.
    pub fn of_exponents(&self) -> Option<String> {
        // Those of a code's zeros are not those of its terms.
        let is_of_zeros = || {
            ["root", "zero", "defining"]
                .iter()
                .any(|word| self.name().to_lowercase().contains(word))
        };
        let (_, inside, _) = self.body.group().filter(|(.., rest)| {
            rest.is_empty() && names_exponents(self.name()) && !is_of_zeros()
        })?;
        let numbers = inside.text().split([',', ' ', '\n']).filter(|number| !number.is_empty());
        let terms = numbers.map(|number| Some(format!("x^{}", number.parse::<u64>().ok()?)));
        Some(terms.collect::<Option<Vec<_>>>()?.join("+"))
    }

    pub fn name(&self) -> &'a str {
        self.label.map_or("", Span::text)
    }
}

impl<'a> Item<'a> {
    fn cell(&self) -> Cell<'a> {
        let (Self::Word(cell) | Self::List(cell, _)) = self;
        *cell
    }
}

impl Rules<'_> {
    pub fn word(&self, reader: &mut Reader, cell: Cell) -> Outcome<Word> {
        self.read(cell, |text, notation| reader.word(text, notation))
    }

    /// Reads a cell in some way, and says where any fault stands.
    pub fn read<T>(
        &self,
        cell: Cell,
        read: impl FnOnce(&str, Notation) -> necklaces::Result<T>,
    ) -> Outcome<T> {
        if let Some(polynomial) = cell.of_exponents() {
            return read(&polynomial, Notation::Poly)
                .map_err(|error| cell.body.at(error.into(), 0));
        }
        // With its label, a number can be seen to be a parameter and refused.
        let is_number = cell.body.text().bytes().all(|byte| byte.is_ascii_digit());
        let whole = cell
            .label
            .filter(|label| is_number && !is_prose(label.text()))
            .map(|label| label.through(cell.body));
        let (span, (indent, text)) =
            whole.map_or((cell.body, cell.text()), |whole| (whole, (0, whole.text())));
        let is_formula = self.is_lenient && (has_operator(text) || has_variable(text));
        let notation = if is_formula { Notation::Poly } else { self.notation };
        read(&self.generator.resolve(text), notation).map_err(|error| match error.column() {
            Some(column) => span.at(error.into(), indent + column - 1),
            None if matches!(span.place(), Place::Flag(_)) => Failure::from(error).at(span.place()),
            None => error.into(),
        })
    }

    pub fn listed<'a>(&self, statement: Span<'a>, doubts: &mut Doubts) -> Listed<'a> {
        let items = self.items(statement, false, doubts);
        // A list of elements is one word, unless it stands among lists of words.
        let has_words =
            items.iter().any(|item| matches!(item, Item::List(..)) && !self.is_constant(item));
        let is_word = |item: &Item| match item {
            Item::Word(_) => true,
            Item::List(_, inner) => {
                !has_words && inner.iter().all(|item| matches!(item, Item::Word(_)))
            }
        };
        let mut level = &items[..];
        while let [only @ Item::List(_, inner)] = level
            && !is_word(only)
        {
            level = inner;
        }
        if level.iter().all(is_word) {
            return Listed { rows: vec![level.iter().map(Item::cell).collect()], is_nested: false };
        }
        let row = |item: &Item<'a>| match item {
            Item::List(_, inner) if !is_word(item) => inner.iter().map(Item::cell).collect(),
            _ => vec![item.cell()],
        };
        Listed { rows: level.iter().map(row).collect(), is_nested: true }
    }

    fn items<'a>(&self, span: Span<'a>, is_inner: bool, doubts: &mut Doubts) -> Vec<Item<'a>> {
        let rows = if is_inner { span.pieces(&[Kind::Semicolon]) } else { Vec::new() };
        if rows.len() > 1 && rows.iter().all(|row| row.has(Kind::Comma)) {
            return rows
                .into_iter()
                .map(|row| Item::List(Cell::of(row), self.items(row, true, doubts)))
                .collect();
        }
        let mut items = Vec::new();
        for piece in span.pieces(&SEPARATORS) {
            for part in self.unwrapped(piece, doubts) {
                self.add_items(Cell::of(part), &mut items, doubts);
            }
        }
        items
    }

    /// Adds what a piece holds: lists on lines of their own, strings of digits, or one word.
    fn add_items<'a>(&self, cell: Cell<'a>, items: &mut Vec<Item<'a>>, doubts: &mut Doubts) {
        let is_list =
            |line: &Span| line.group().is_some_and(|(.., rest)| ["", "."].contains(&rest.text()));
        let lines = if cell.body.group().is_some() && cell.of_exponents().is_none() {
            cell.body.pieces(&[Kind::Newline])
        } else {
            Vec::new()
        };
        if !lines.is_empty() && lines.iter().all(is_list) {
            for (line, (bracket, inside, _)) in
                lines.into_iter().filter_map(|line| Some((line, line.group()?)))
            {
                let (cell, inner) = (Cell { body: line, ..cell }, self.items(inside, true, doubts));
                let is_list = inner.len() > 1 || bracket == Bracket::Square && !inner.is_empty();
                items.push(if is_list { Item::List(cell, inner) } else { Item::Word(cell) });
            }
            return;
        }
        // Code tables set digit strings apart by spaces. That is safe to follow only when each string
        // has all n digits, for 1 0 1 is more likely one word.
        let n = self.problem.n() as usize;
        let is_string = |run: &Span| match self.notation {
            Notation::Digits | Notation::DigitsLow => {
                n > 1 && run.text().trim_end_matches('.').len() == n
            }
            Notation::Poly => ["0b", "0o", "0x"]
                .iter()
                .any(|prefix| run.text().len() > 2 && run.text().starts_with(prefix)),
            _ => true,
        };
        let runs = if cell.body.text().contains(char::is_whitespace) {
            cell.body.runs()
        } else {
            Vec::new()
        };
        match runs.len() > 1 && runs.iter().all(is_string) {
            true => items.extend(runs.into_iter().map(|body| Item::Word(Cell { body, ..cell }))),
            false => items.push(Item::Word(cell)),
        }
    }

    /// A minus that is set off on a new line may start a word. It continues one if the two can be joined.
    fn unwrapped<'a>(&self, piece: Span<'a>, doubts: &mut Doubts) -> Vec<Span<'a>> {
        let parts = piece.pieces(&[Kind::MaybeWrap]);
        let mut words = parts[..parts.len().min(1)].to_vec();
        for pair in parts.windows(2) {
            let joined = Cell::of(pair[0].through(pair[1]));
            match words
                .last_mut()
                .filter(|_| self.word(&mut Reader::new(self.problem), joined).is_ok())
            {
                Some(word) => *word = word.through(pair[1]),
                None => {
                    words.push(pair[1]);
                    continue;
                }
            }
            // A line that is wrapped at its end as well leaves no doubt, nor does a break within a line.
            if !doubts.is_full()
                && !pair[1].text().contains('\n')
                && joined.body.text().contains('\n')
            {
                let reading =
                    format!("{} was read as the rest of the polynomial above it", pair[1].place());
                doubts.add(reading, "for a word of its own, end the line above with a comma");
            }
        }
        words
    }

    /// Whether it holds nothing but elements of the field.
    fn is_constant(&self, item: &Item) -> bool {
        match item {
            // Such as [112] or [1 1 2].
            Item::List(_, inner) if matches!(inner[..], [Item::Word(only)] if !only.body.text().contains(['x', 'X', '\'', '"'])) => {
                true
            }
            Item::List(_, inner) => inner.iter().all(|item| self.is_constant(item)),
            Item::Word(cell) => self.is_element(cell),
        }
    }

    /// Whether a cell is a single element, and cannot be a longer word.
    pub fn is_element(&self, cell: &Cell) -> bool {
        let text = cell.body.text();
        let is_digits = text.len() > 1 && text.chars().all(|c| c.is_ascii_digit());
        let is_colour = || text.parse().is_ok_and(|colour: u64| colour < self.problem.q());
        !(is_digits && (text.starts_with('0') || self.notation != Notation::Poly))
            && !text.contains(['x', 'X', '\'', '"'])
            && self.problem.field().map_or_else(is_colour, |field| {
                field.parse_element(&self.generator.resolve(text)).is_ok()
            })
    }
}

/// Takes what a statement says about its code, and gives the pieces of it that are left as words.
pub fn without_claims<'a>(statement: Span<'a>, stated: &mut Stated) -> Outcome<Vec<Span<'a>>> {
    let mut kept: Vec<Span> = Vec::new();
    let mut is_joined = false;
    for Clause { role, whole, .. } in Clause::all(statement) {
        let is_claim = matches!(role, Role::Statement | Role::Caption | Role::CaptionWithLists);
        if is_claim {
            stated.take_caption(whole)?;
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

impl Input {
    /// Hands on each word as it is read. A failure there is put down to the word's place.
    pub fn each_word(
        &mut self,
        problem: &Problem,
        spelling: &Spelling,
        mut take: impl FnMut(Word) -> Outcome,
    ) -> Outcome {
        if let Some(alphabet) = spelling.alphabet() {
            while let Some((place, words)) = self.next_named(problem, alphabet)? {
                words.into_iter().try_for_each(&mut take).map_err(|failure| failure.at(place))?;
            }
            return Ok(());
        }
        let (notation, generator) = (spelling.notation(), &Generator::default());
        let rules = Rules { problem, notation, is_lenient: self.is_lenient, generator };
        let (mut passage, mut above) = (Passage::default(), None);
        while self.add_words(&mut passage)? {
            for (statement, _) in passage.statements() {
                let listed = rules.listed(statement, &mut self.doubts);
                if let [row] = &listed.rows[..] {
                    rules.doubt(row, &mut self.doubts);
                }
                for &cell in listed.rows.iter().flatten() {
                    let word = rules.word(&mut Reader::new(problem), cell)?;
                    above
                        .take()
                        .inspect(|above| rules.doubt_minus(above, cell, &word, &mut self.doubts));
                    above = statement.after(cell.body).is_empty().then(|| word.clone());
                    take(word).map_err(|failure| failure.at(cell.body.place()))?;
                }
            }
            passage.clear();
        }
        self.doubts.add_dash(problem.q());
        Ok(())
    }

    /// The word of an input that must hold just one.
    pub fn only_word(&mut self, problem: &Problem, spelling: &Spelling) -> Outcome<Word> {
        let mut words = Vec::new();
        self.each_word(problem, spelling, |word| {
            words.push(word);
            Ok(())
        })?;
        match (words.pop(), words.len()) {
            (Some(word), 0) => Ok(word),
            (None, _) => Err(Failure::input("the word is empty", "write it out")),
            (_, others) => Err(Failure::input(
                format!("there are {} words", others + 1),
                "give one; a list of coefficients goes in brackets, constant term first",
            )),
        }
    }
}

impl Passage {
    /// Whether it holds the variable x, as no matrix does.
    pub fn has_variable(&self) -> bool {
        self.tokens
            .iter()
            .any(|token| has_variable(&self.text[token.start as usize..token.end as usize]))
    }
}
