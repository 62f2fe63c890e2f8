//! The rules for a matrix: which parts of a passage are its rows, and what the others say of it.

mod entries;

mod sparse;

use necklaces::{Field, Notation};

use super::clauses::{Clause, Role, further_arguments, starts_with_data, starts_with_list};
use super::grammar::Span;
use super::stated::{Stated, is_operation, quoted};
use super::tokens::{Bracket, Kind};
use super::{Doubts, PASTE_ALL, Passage};
use crate::present::{Failure, Outcome};

/// The calls that make a matrix of their lists and do no more, by the end of their names in lower
/// case. Each has what a message calls it, and whether it is input for GAP, Magma or Sage.
const CALLS: [(&str, &str, bool); 10] = [
    ("array", "a NumPy array", false),
    ("gf", "a galois array", false),
    ("linearcode", "a call of LinearCode", true),
    ("matcode", "a call of GUAVA's", true),
    ("matrix", "a call of Matrix", true),
    ("mat", "a call of Matrix", true),
    ("space", "a matrix space", true),
    ("basis", "a basis", false),
    ("vector", "a list of vectors", false),
    ("tensor", "a tensor", false),
];

pub struct Matrix {
    pub rows: Vec<Vec<u16>>,
    /// What it was printed as, such as `a NumPy array`.
    pub source: &'static str,
    pub kind: MatrixKind,
}

/// What the form of a matrix says of its rows.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum MatrixKind {
    #[default]
    Any,
    Check,
    /// They are all the words of the code.
    Set,
}

/// The rows of a matrix, whose entries are yet to be read.
#[derive(Default)]
pub struct Printed<'a> {
    rows: Vec<Span<'a>>,
    /// Each stretch of rows that stands apart: its first row, and whether it is a list of lists.
    parts: Vec<(usize, bool)>,
    /// The rows and the columns that a call declares.
    shape: (Option<usize>, Option<usize>),
    kind: MatrixKind,
    /// Whether it is input for a system that reduces integers modulo p.
    is_reduced: bool,
    /// The names that other clauses have given values.
    assigned: Vec<&'a str>,
    source: Option<&'static str>,
    /// The calls and operations that were not carried out.
    unapplied: Vec<Span<'a>>,
    /// What GAP's input multiplies the rows by.
    scalar: Option<Span<'a>>,
    /// Whether one expression holds the matrix, so that lines without a list are other commands.
    is_script: bool,
    /// Whether a line of headings stands above the rows.
    has_header: bool,
    has_markdown_rule: bool,
}

impl<'a> Printed<'a> {
    pub fn of(passage: &'a Passage, stated: &mut Stated) -> Outcome<Self> {
        let mut printed = Self {
            is_script: passage.has_inner_list,
            has_markdown_rule: passage.has_markdown_rule,
            ..Self::default()
        };
        for (statement, about) in passage.statements() {
            if about.follows_blank {
                printed.start_part(false);
            }
            Clause::all(statement)
                .into_iter()
                .try_for_each(|clause| printed.take_clause(clause, stated))?;
        }
        Ok(printed)
    }

    fn take_clause(&mut self, clause: Clause<'a>, stated: &mut Stated) -> Outcome {
        let Clause { whole, name, value, .. } = clause;
        let is_checks = |name: &str| ["H", "Hx", "Hz", "pcm"].contains(&name);
        let names_check_matrix = name.split(|c: char| !c.is_alphabetic()).any(is_checks);
        if !self.has_rows(clause) {
            self.start_part(false);
            self.assigned.push(name);
            self.has_header |= self.rows.is_empty() && value.split(&[Kind::Comma]).len() > 2;
            stated.names_check_matrix |= value.is_empty() && names_check_matrix;
            return stated.take_caption(whole);
        }
        if !whole.before(value).is_empty() {
            self.start_part(false);
            stated.names_check_matrix |= names_check_matrix;
            stated.take_caption(whole.before(value))?;
        }
        // Braces within braces are a matrix, as in Mathematica.
        if let Some((Bracket::Curly, inside, after)) = value.group()
            && !inside.text().contains('{')
        {
            let words = inside.pieces(&[Kind::Comma]);
            let are_strings = words.iter().all(|word| {
                entries::is_string(word.unquoted().1) && word.text().len() == words[0].text().len()
            });
            if words.len() > 1 && (are_strings || starts_with_data(inside)) {
                self.kind = MatrixKind::Set;
                self.source = Some("a set of words");
            }
            if words.len() > 1 && are_strings {
                self.rows.extend(words);
                return stated.take_caption(after);
            }
        }
        self.take_rows(value, stated)
    }

    /// Prose is taken for a mistyped row if it has as many entries as the last.
    fn has_rows(&self, Clause { role, whole, value, .. }: Clause) -> bool {
        // An entry takes no more room than this many of a word's letters, which bounds the time.
        const LONGEST_ENTRY: usize = 16;
        let is_as_wide = |row: &Span| {
            row.text().len() <= LONGEST_ENTRY * value.text().len()
                && row.runs().len() == value.runs().len()
        };
        match role {
            Role::Lists | Role::CaptionWithLists => {
                !(self.is_script && whole.text().starts_with("assert"))
            }
            Role::Data => !self.is_script,
            Role::Prose => {
                !self.is_script
                    && self.rows.last().is_some_and(is_as_wide)
                    && !value.text().ends_with(['.', ','])
            }
            Role::Statement | Role::Caption => false,
        }
    }

    /// The rows that come next stand apart from those before.
    fn start_part(&mut self, is_nested: bool) {
        let was_nested =
            self.parts.pop_if(|(first, _)| *first == self.rows.len()).is_some_and(|(_, was)| was);
        self.parts.push((self.rows.len(), is_nested || was_nested));
    }

    /// Takes bare rows, or lists and calls one after another.
    fn take_rows(&mut self, span: Span<'a>, stated: &mut Stated) -> Outcome {
        if !starts_with_data(span.trimmed()) {
            self.take_bare_rows(span);
            return Ok(());
        }
        let mut rest = span.trimmed();
        while !rest.is_empty() {
            rest = match (rest.call(), rest.group()) {
                (Some(call), _) if starts_with_data(rest) => self.take_call(rest, call, stated)?,
                (_, Some((bracket, inside, after))) if starts_with_list(rest) => {
                    self.take_list(bracket, inside, stated)?;
                    after
                }
                _ => self.take_suffix(rest, stated)?,
            }
            .trimmed();
        }
        Ok(())
    }

    fn take_bare_rows(&mut self, span: Span<'a>) {
        let parts = span.pieces(&[Kind::Semicolon]);
        // In some CSV, semicolons part the entries.
        let is_entry = |part: &Span| {
            part.runs().len() == 1 && !part.has(Kind::Comma) && !entries::is_string(part.text())
        };
        let has_rows = parts.len() == 1 || !parts.iter().all(is_entry);
        let separators: &[Kind] =
            if has_rows { &[Kind::Semicolon, Kind::NextRow] } else { &[Kind::NextRow] };
        self.rows
            .extend(span.pieces(separators).into_iter().filter(|row| !row.trimmed().is_empty()));
    }

    fn take_list(&mut self, bracket: Bracket, inside: Span<'a>, stated: &mut Stated) -> Outcome {
        let (before, is_nested) = (self.rows.len(), starts_with_data(inside.trimmed()));
        if bracket == Bracket::Environment {
            self.source = Some("a LaTeX matrix");
        }
        let rows = inside.pieces(&[Kind::Semicolon, Kind::NextRow]);
        if is_nested || rows.len() > 1 {
            self.start_part(true);
        }
        match is_nested {
            true => self.take_rows(inside, stated)?,
            false => self.rows.extend(rows),
        }
        if self.rows.len() > before + 1 || is_nested {
            self.start_part(false);
        }
        self.source = self.source.or(Some("lists in brackets"));
        Ok(())
    }

    /// Takes the call that a span starts with, and gives what follows it.
    fn take_call(
        &mut self,
        span: Span<'a>,
        (name, arguments, rest): (&str, Span<'a>, Span<'a>),
        stated: &mut Stated,
    ) -> Outcome<Span<'a>> {
        let lowered = name.to_lowercase();
        let known = CALLS.iter().find(|(ending, ..)| {
            lowered.trim_end_matches(char::is_numeric).ends_with(ending)
                && !is_operation(name)
                && !["diagonal", "block", "circulant"].iter().any(|shape| lowered.contains(shape))
        });
        self.unapplied.extend(span.atoms().next().filter(|_| known.is_none() && name.len() > 1));
        self.source = self.source.or(known.map(|&(_, source, _)| source));
        let is_reduced = known.is_some_and(|&(.., is_reduced)| is_reduced);
        self.is_reduced |= is_reduced;
        stated.take_remark(name);
        let further = further_arguments(rest);
        let mut sizes = Vec::new();
        for argument in arguments
            .pieces(&[Kind::Comma, Kind::Bar])
            .into_iter()
            .chain(further.map(|(list, _)| list))
        {
            let (key, value) = argument.labelled();
            let number = |span: Span| span.text().parse::<usize>().ok();
            match (key.map(Span::text), number(value)) {
                (None, Some(size)) if name == "GF" => stated.take_remark(&format!("GF({size})")),
                (None, Some(size)) => sizes.push(size),
                (None, None) if starts_with_data(value) => self.take_rows(value, stated)?,
                (Some("nrows"), rows @ Some(_)) => self.shape.0 = rows,
                (Some("ncols"), columns @ Some(_)) => self.shape.1 = columns,
                (Some("shape"), _) => sizes.extend(
                    value
                        .group()
                        .into_iter()
                        .flat_map(|(_, inside, _)| inside.pieces(&[Kind::Comma]))
                        .filter_map(number),
                ),
                (None, None) if is_reduced && arguments.before(value).is_empty() => {
                    // A short name that the input does not define is taken for the field that was asked for.
                    let text = value.text();
                    if self.assigned.contains(&text)
                        || text.len() > 1 && !text.starts_with(['F', 'G', 'K'])
                    {
                        stated.take_alphabet(text);
                    }
                    stated.take_caption(argument)?;
                }
                _ => stated.take_caption(argument)?,
            }
        }
        match sizes[..] {
            [] => {}
            // Sage's matrix() takes the number of rows, and Magma's calls take that of columns.
            [rows] if name == "matrix" => self.shape.0 = Some(rows),
            [columns] => self.shape.1 = Some(columns),
            [rows, columns] => self.shape = (Some(rows), Some(columns)),
            _ => return Err(span.refusal("this call has too many numbers", "give just its matrix")),
        }
        Ok(further.map_or(rest, |(_, after)| after))
    }

    /// Takes what stands between a list and the next comma, and gives what follows.
    fn take_suffix(&mut self, rest: Span<'a>, stated: &mut Stated) -> Outcome<Span<'a>> {
        let suffix = rest
            .atoms()
            .find(|atom| atom.kind() == Some(Kind::Comma))
            .map_or(rest, |comma| rest.before(comma));
        let text = suffix.text();
        entries::refuse_ellipsis(suffix)?;
        if text.starts_with(|c: char| c.is_numeric() || c == '|')
            || suffix.atoms().any(|atom| atom.text().starts_with('['))
        {
            let cause = format!("'{}' stands outside the brackets of any row", quoted(text));
            return Err(suffix.refusal(cause, "put each row in brackets, or none"));
        }
        let modulus = text.strip_prefix('%').and_then(|number| number.trim().parse().ok());
        if modulus.is_some_and(|modulus| {
            !Field::new(modulus).is_ok_and(|field| field.modulus().is_none())
        }) {
            stated.take_alphabet(text);
        }
        // GAP makes integers into elements by multiplying them by one.
        let is_scalar = text.starts_with('*') && (text.contains("Z(") || text.contains("One("));
        let is_product = text.starts_with(r"\cdot") || text.starts_with(r"\times");
        let is_remark = text.starts_with(|c: char| c.is_alphabetic() || "\\(%_".contains(c))
            && !is_product
            || text.starts_with(".astype");
        self.unapplied.extend((!is_scalar && !is_remark).then_some(suffix));
        match is_scalar && !text.contains("One(") {
            true => self.scalar = Some(suffix),
            false => stated.take_caption(suffix)?,
        }
        Ok(rest.after(suffix))
    }

    /// Reads the entries.
    pub fn read(
        mut self,
        field: &Field,
        notation: Notation,
        stated: &mut Stated,
        doubts: &mut Doubts,
    ) -> Outcome<Matrix> {
        if let ([only], [] | [(_, false), ..]) = (&self.rows[..], &self.parts[..]) {
            // In one pair of brackets, as in MATLAB, a line is a row unless a comma carries it on.
            let lines = only.pieces(&[Kind::Newline]);
            if !lines
                .iter()
                .any(|line| line.text().ends_with(',') || line.kind() == Some(Kind::Comma))
            {
                self.rows = lines;
            }
        }
        let rows: Vec<Vec<Span>> =
            self.rows.iter().map(|&row| entries::of(row)).collect::<Outcome<_>>()?;
        if let Some(matrix) =
            sparse::read(&rows, field, stated.banner.as_deref(), self.source.is_none(), doubts)?
        {
            return Ok(matrix);
        }
        if rows.is_empty() {
            return Err(Failure::input("the matrix is empty", "give its rows, one a line"));
        }
        let has_commas = self.rows[0].has(Kind::Comma);
        let may_be_strings = !has_commas && !self.rows[0].has(Kind::NextCell);
        let (values, spelled) =
            entries::values(&rows, field, notation, may_be_strings, &stated.generator)?;
        let factor =
            |scalar: &Span| field.parse_element(scalar.text().trim_matches(['*', ';', ' ']));
        self.unapplied.extend(self.scalar.filter(|scalar| !matches!(factor(scalar), Ok(1..))));
        if let Some(span) = self.unapplied.first() {
            stated.operation = Some(quoted(span.text().trim_end_matches(';')));
        }
        if self.scalar.is_some() || self.is_reduced {
            entries::doubt_integers(&rows, field, doubts);
        }
        if self.has_markdown_rule {
            entries::doubt_first_row(&rows[0], doubts);
        }
        entries::doubt_numbering(&rows, self.has_header, doubts);
        let ends = self.parts.iter().map(|&(first, _)| first).chain([rows.len()]);
        let parts = [(0, false)].into_iter().chain(self.parts.iter().copied()).zip(ends);
        let parts: Vec<bool> = parts
            .filter(|&((first, _), end)| end > first)
            .map(|((first, is_nested), end)| is_nested || end > first + 1)
            .collect();
        if parts.len() > 1 && parts.contains(&true) {
            if values.iter().any(|row| row.len() != values[0].len()) {
                return Err(Failure::input(
                    format!("there are {} matrices, of different widths", parts.len()),
                    "give one at a time",
                ));
            }
            doubts.add(
                format!("there seem to be {} matrices, whose rows were read as one", parts.len()),
                "give one at a time",
            );
        }
        let source =
            self.source.or(spelled).unwrap_or(if has_commas { "CSV" } else { "plain text" });
        Ok(Matrix { rows: reshaped(values, self.shape)?, source, kind: self.kind })
    }
}

/// Cuts one long row into the shape that was declared. Any other rows must have that shape.
fn reshaped(
    matrix: Vec<Vec<u16>>,
    shape: (Option<usize>, Option<usize>),
) -> Outcome<Vec<Vec<u16>>> {
    let entries: usize = matrix.iter().map(Vec::len).sum();
    let (rows, columns) = match shape {
        (None, None) => return Ok(matrix),
        (Some(rows), None) => (rows, entries / rows.max(1)),
        (rows, Some(columns)) => (rows.unwrap_or(entries / columns.max(1)), columns),
    };
    if rows.checked_mul(columns) == Some(entries)
        && columns > 0
        && [1, rows].contains(&matrix.len())
    {
        return Ok(if matrix.len() == 1 {
            matrix[0].chunks(columns).map(Vec::from).collect()
        } else {
            matrix
        });
    }
    Err(Failure::input(
        format!("the matrix is said to be {rows} × {columns}, but has {entries} entries"),
        PASTE_ALL,
    ))
}
