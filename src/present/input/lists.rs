//! Splitting a line into words: by commas, and by lists in brackets, which may be nested into rows.

use necklaces::{Notation, Problem};

use super::markup::without_markup;

const DEEPEST: usize = 4;
const LISTS: [(char, char); 5] = [('[', ']'), ('(', ')'), ('{', '}'), ('<', '>'), ('⟨', '⟩')];

/// The text of a word or of a table's cell.
#[derive(Clone)]
pub struct Cell {
    /// The number of characters before it on its line.
    pub offset: usize,
    pub text: String,
}

/// The words of a line.
#[derive(Default)]
pub struct Listed {
    pub rows: Vec<Vec<Cell>>,
    /// Whether brackets say what the rows are. Otherwise there is one.
    pub is_nested: bool,
}

impl Listed {
    pub fn of(cell: Cell) -> Self {
        Self { rows: vec![vec![cell]], is_nested: false }
    }
}

enum Item {
    Word(Cell),
    /// Its whole text, and what is in it.
    List(Cell, Vec<Item>),
}

/// How a character changes the depth of brackets.
pub fn nesting(c: char) -> isize {
    LISTS
        .iter()
        .map(|&(opening, closing)| isize::from(c == opening) - isize::from(c == closing))
        .sum()
}

pub fn listed(line: &str, problem: &Problem, notation: Notation) -> Listed {
    // Long files have one tidy word a line, in which there is nothing to split.
    if !line.is_empty() && line.bytes().all(|c| c.is_ascii_alphanumeric() || b"+-^*".contains(&c)) {
        return Listed::of(Cell { offset: 0, text: line.into() });
    }
    let splitter = Splitter { problem, notation };
    let items = splitter.items(&Cell { offset: 0, text: without_markup(line) }, 0);
    // A list of elements is one word, unless it stands among lists of words.
    let has_words =
        items.iter().any(|item| matches!(item, Item::List(..)) && !splitter.is_constant(item));
    let is_word = |item: &Item| match item {
        Item::Word(_) => true,
        Item::List(_, inner) if inner.len() == 1 && !has_words => matches!(inner[0], Item::Word(_)),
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
    let cell = |item: &Item| match item {
        Item::Word(cell) | Item::List(cell, _) => cell.clone(),
    };
    if level.iter().all(is_word) {
        return Listed { rows: vec![level.iter().map(cell).collect()], is_nested: false };
    }
    let row = |item: &Item| match item {
        Item::List(_, inner) if !is_word(item) => inner.iter().map(cell).collect(),
        _ => vec![cell(item)],
    };
    Listed { rows: level.iter().map(row).collect(), is_nested: true }
}

struct Splitter<'a> {
    problem: &'a Problem,
    notation: Notation,
}

impl Splitter<'_> {
    fn items(&self, whole: &Cell, depth: usize) -> Vec<Item> {
        let rows = split(whole, |c, _| c == ';');
        if depth > 0
            && depth < DEEPEST
            && rows.len() > 1
            && rows.iter().all(|row| split(row, |c, _| c == ',').len() > 1)
        {
            return rows
                .into_iter()
                .map(|row| Item::List(row.clone(), self.items(&row, depth + 1)))
                .collect();
        }
        let pieces =
            split(whole, |c, before| c == ',' || c == ';' || c == '\n' && before == Some(']'));
        pieces.into_iter().flat_map(|piece| self.item(piece, depth)).collect()
    }

    fn item(&self, piece: Cell, depth: usize) -> Vec<Item> {
        let body = piece.after_label();
        let text = body.text.trim_matches(|c: char| c.is_whitespace() || c == '$');
        let mut nested = 0;
        let closes = text.char_indices().find(|&(_, c)| {
            nested += nesting(c);
            nested <= 0
        });
        if let Some((end, closing)) = closes
            .filter(|&(end, c)| end > 0 && end + c.len_utf8() == text.len() && depth < DEEPEST)
        {
            let start = body.text.find(text).unwrap_or(0);
            let opening = text.chars().next().map_or(1, char::len_utf8);
            let inside = Cell {
                offset: body.offset + body.text[..start].chars().count() + 1,
                text: text[opening..end].into(),
            };
            let inner = self.items(&inside, depth + 1);
            if inner.len() > 1 || closing == ']' && !inner.is_empty() {
                return vec![Item::List(piece, inner)];
            }
        }

        // Code tables set digit strings apart by spaces. That is safe to follow only when each string
        // has all n digits, for 1 0 1 is more likely one word.
        let n = self.problem.n() as usize;
        let is_spaced = match self.notation {
            Notation::Poly => false,
            Notation::Digits | Notation::DigitsLow => {
                n > 1 && text.split_whitespace().all(|run| run.len() == n)
            }
            _ => true,
        };
        match is_spaced && text.contains(char::is_whitespace) {
            true => split(&body, |c, _| c.is_whitespace()).into_iter().map(Item::Word).collect(),
            false => vec![Item::Word(piece)],
        }
    }

    /// Whether it holds nothing but elements of the field.
    fn is_constant(&self, item: &Item) -> bool {
        match item {
            Item::List(_, inner)
                if inner.len() == 1
                    && matches!(&inner[0], Item::Word(cell) if !cell.is_quoted() && !cell.text.contains(['x', 'X'])) =>
            {
                true
            }
            Item::List(_, inner) => inner.iter().all(|item| self.is_constant(item)),
            Item::Word(cell) => is_element(&cell.text, self.problem, self.notation),
        }
    }
}

/// Whether a text is a single element, and cannot be a longer word.
pub fn is_element(text: &str, problem: &Problem, notation: Notation) -> bool {
    let text = text.trim();
    let is_string = text.len() > 1
        && text.chars().all(|c| c.is_ascii_digit())
        && (text.starts_with('0') || notation != Notation::Poly);
    let is_colour = || text.parse().is_ok_and(|colour: u64| colour < problem.q());
    !is_string
        && !text.contains(['x', 'X', '\'', '"'])
        && problem.field().map_or_else(is_colour, |field| field.parse_element(text).is_ok())
}

impl Cell {
    fn is_quoted(&self) -> bool {
        self.text.trim_start().starts_with(['"', '\''])
    }

    /// It as a word is read: with spaces for any quotes around it.
    pub fn unquoted(&self) -> String {
        let text = self.text.trim();
        let quote = ['"', '\'']
            .into_iter()
            .find(|&quote| text.strip_prefix(quote).is_some_and(|rest| rest.ends_with(quote)));
        quote.map_or_else(|| self.text.clone(), |quote| self.text.replace(quote, " "))
    }

    /// What stands before its equals sign, if it has one.
    pub fn label(&self) -> Option<&str> {
        self.text.split_once('=').map(|(label, _)| label.trim_matches([' ', '\t', '$', ':']))
    }

    fn after_label(&self) -> Self {
        let is_label = |label: &str| label.chars().map(nesting).sum::<isize>() == 0;
        match self.text.split_once('=').filter(|&(label, _)| is_label(label)) {
            Some((label, body)) => {
                Self { offset: self.offset + label.chars().count() + 1, text: body.into() }
            }
            None => self.clone(),
        }
    }
}

/// The pieces between the separators that are outside any bracket, less those that are blank. The
/// test is given a character, and the last before it that is not a space.
fn split(whole: &Cell, is_separator: impl Fn(char, Option<char>) -> bool) -> Vec<Cell> {
    let (mut pieces, mut depth, mut before) =
        (vec![Cell { offset: whole.offset, text: String::new() }], 0, None);
    for (offset, c) in (whole.offset + 1..).zip(whole.text.chars()) {
        depth = (depth + nesting(c)).max(0);
        match pieces.last_mut() {
            Some(piece) if depth > 0 || !is_separator(c, before) => piece.text.push(c),
            _ => pieces.push(Cell { offset, text: String::new() }),
        }
        before = if c.is_whitespace() { before } else { Some(c) };
    }
    pieces.retain(|piece| {
        !piece.text.trim_matches(|c: char| c.is_whitespace() || c == '$').is_empty()
    });
    pieces
}
