//! Parses a matrix as papers and programs print it, such as `G = matrix(GF(2), [[1, 0], [0, 1]])`.
//!
//! There are two steps, because the text itself may name the field. [`MatrixText::of`] finds the
//! rows, and records what the rest of the text says about the code. Once the field is known,
//! [`MatrixText::read`] parses the entries. It uses [`entries`] for ordinary rows, and [`sparse`]
//! for MatrixMarket and alist files.

mod entries;
mod sparse;

use std::collections::BTreeSet;

use necklaces::{Field, Notation};

use super::TokenizedText;
use super::clauses::{Clause, ClauseRole, further_arguments, starts_with_data, starts_with_list};
use super::facts::{Fact, is_prime};
use super::grammar::TokenSpan;
use super::metadata::{Metadata, operation};
use super::tokens::{BracketKind, TokenKind};
use crate::common::read::doubt::{Doubt, Doubts};
use crate::common::text::{Failure, Fallible, PASTE_ALL, quoted};

/// The functions, such as `np.array` and `Matrix`, that wrap lists as a matrix without changing
/// them.
///
/// Each item has three parts: the ending of the function's name in lower case, a description for
/// messages, and whether the function is from GAP, Magma or Sage. Those systems reduce integer
/// entries modulo the field's characteristic.
const MATRIX_CALLS: [(&str, &str, bool); 10] = [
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

/// A matrix of field elements that was read from the input.
pub struct ParsedMatrix {
    pub rows: Vec<Vec<u16>>,
    /// The format that the matrix was in, for messages, such as "a NumPy array".
    pub source: &'static str,
    pub kind: MatrixKind,
}

/// What the input's format implies about how the rows of a matrix define a code.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum MatrixKind {
    /// The rows may be generators or parity checks, as the user chooses.
    #[default]
    Any,
    /// The rows are parity checks, as they always are in MacKay's alist file format.
    Check,
    /// The rows are all the codewords, as in `{000, 111}`.
    Set,
}

/// The rows of a matrix as unparsed text, with what the surrounding syntax says about them.
#[derive(Default)]
pub struct MatrixText<'a> {
    rows: Vec<TokenSpan<'a>>,
    /// The indices of the rows that start a new group, because a blank line, a caption or a bracket
    /// separates them from the rows above. If there are several groups, the user is warned that the
    /// input may hold several matrices.
    group_starts: BTreeSet<usize>,
    /// Whether some pair of brackets encloses whole rows, as in `[[1, 0], [0, 1]]` or
    /// `[1, 0; 0, 1]`. It is `false` if brackets only enclose the entries of single rows.
    is_nested: bool,
    /// The numbers of rows and of columns, if a function call in the input declares them, as
    /// `Matrix(F, 2, 5, …)` does.
    shape: (Option<usize>, Option<usize>),
    kind: MatrixKind,
    /// Whether the matrix is written as a function call of GAP, Magma or Sage. Those systems reduce
    /// integer entries modulo the field's characteristic and this program does not, so a warning
    /// may be needed.
    is_reduced: bool,
    /// The variables that the input defines as something other than matrix rows, such as `R` in
    /// `R = Zmod(4)`. If `matrix(R, …)` follows, `R` is then not assumed to be the user's field.
    assigned: BTreeSet<&'a str>,
    /// A description of the matrix's format for messages, such as "a NumPy array". `None` until a
    /// function call or a bracket reveals the format.
    source: Option<&'static str>,
    /// The scalar by which the input multiplies the matrix, such as GAP's `* Z(3)^0`.
    scalar: Option<TokenSpan<'a>>,
    /// Whether the input looks like a script, because it has a list inside other brackets, as in
    /// `matrix([…])`. If so, lines without a list are taken as other commands of the script, and
    /// not as matrix rows.
    is_script: bool,
    /// Whether a line of comma-separated headings stands above the rows.
    has_header: bool,
}

impl<'a> MatrixText<'a> {
    /// Finds the rows of the matrix in the input, and records its captions and labels in
    /// `metadata`.
    pub fn of(tokenized: &'a TokenizedText, metadata: &mut Metadata) -> Fallible<Self> {
        let mut brackets = tokenized.whole().atoms().filter_map(TokenSpan::group);
        let is_script = brackets.any(|(_, inside, _)| inside.text().contains('['));
        let mut matrix_text = Self { is_script, ..Self::default() };
        for (statement, about) in tokenized.statements() {
            matrix_text.group_starts.extend(about.follows_blank.then_some(matrix_text.rows.len()));
            for clause in Clause::all(statement) {
                matrix_text.take_clause(clause, metadata)?;
            }
        }
        Ok(matrix_text)
    }

    /// Handles one clause of the input, which is a value with an optional label, such as
    /// `G = [1, 0]`. Adds any matrix rows in the clause, and records its other text in `metadata`.
    fn take_clause(&mut self, clause: Clause<'a>, metadata: &mut Metadata) -> Fallible {
        let Clause { whole, name, value, .. } = clause;
        let has_rows = self.has_rows(clause);
        let caption = if has_rows { whole.before(value) } else { whole };
        if !caption.is_empty() {
            self.group_starts.insert(self.rows.len());

            // The usual names of parity-check matrices: `H`, `Hx`, `Hz` and `pcm`.
            let is_checks = pattern!("(^|[^a-zA-Z])(H[xz]?|pcm)([^a-zA-Z]|$)").is_match(name);
            metadata.names_check_matrix |= is_checks && (has_rows || value.is_empty());
            metadata.record_caption(caption)?;
        }
        if !has_rows {
            self.assigned.insert(name);
            self.has_header |= self.rows.is_empty() && value.split(&[TokenKind::Comma]).len() > 2;
            return Ok(());
        }
        // One level of braces is a set of codewords. Nested braces are a matrix, as in Mathematica.
        if let Some((BracketKind::Curly, inside, after)) = value.group()
            && !inside.text().contains('{')
        {
            let words = inside.pieces(&[TokenKind::Comma, TokenKind::Newline, TokenKind::NextRow]);
            let is_string = |word: &TokenSpan| {
                entries::is_string(word.unquoted().1) && word.text().len() == words[0].text().len()
            };
            let are_strings = words.iter().all(is_string);
            if words.len() > 1 && (are_strings || starts_with_data(inside)) {
                self.kind =
                    if caption.text().ends_with("span") { self.kind } else { MatrixKind::Set };
                self.source = Some("a set of words");
                if are_strings {
                    self.rows.extend(words);
                    return metadata.record_caption(after);
                }
            }
        }
        self.take_rows(value, metadata)
    }

    /// Returns whether a piece of input holds rows of the matrix. A line of prose with as many
    /// items as the previous row is taken for a mistyped row, so that it causes an error instead of
    /// being skipped.
    fn has_rows(&self, Clause { role, whole, value, has_lists, .. }: Clause) -> bool {
        // A row more than this many times as long as the prose is not compared with it. That avoids
        // splitting one long row again for every short line of prose.
        const LONGEST_ENTRY: usize = 16;
        let is_as_wide = |row: &TokenSpan| {
            row.text().len() <= LONGEST_ENTRY * value.text().len()
                && row.runs().len() == value.runs().len()
        };
        match role {
            _ if has_lists => !(self.is_script && whole.text().starts_with("assert")),
            _ if self.is_script => false,
            ClauseRole::Data => true,
            ClauseRole::Prose => {
                self.rows.last().is_some_and(is_as_wide) && !value.text().ends_with(['.', ','])
            }
            ClauseRole::Declaration | ClauseRole::Caption => false,
        }
    }

    /// Adds the matrix rows in `span`. The span holds either rows without brackets, or a sequence
    /// of bracketed lists and function calls.
    fn take_rows(&mut self, span: TokenSpan<'a>, metadata: &mut Metadata) -> Fallible {
        if !starts_with_data(span.trimmed()) {
            self.take_bare_rows(span);
            return Ok(());
        }
        let mut rest = span.trimmed();
        while !rest.is_empty() {
            rest = match (rest.call(), rest.group()) {
                (Some(_), _) if starts_with_data(rest) => self.take_call(rest, metadata)?,
                (_, Some((bracket, inside, after))) if starts_with_list(rest) => {
                    self.take_list(bracket, inside, metadata)?;
                    after
                }
                _ => self.take_suffix(rest, metadata)?,
            }
            .trimmed();
        }
        Ok(())
    }

    /// Adds rows that have no brackets, such as `1 0 1` or `1 0; 0 1`.
    fn take_bare_rows(&mut self, span: TokenSpan<'a>) {
        let parts = span.pieces(&[TokenKind::Semicolon]);
        // In some CSV files, semicolons separate entries and not rows: `1;0;1`.
        let is_entry = |part: &TokenSpan| {
            part.runs().len() == 1
                && !part.has(TokenKind::Comma)
                && !entries::is_string(part.text())
        };
        let are_entries = parts.len() > 1 && parts.iter().all(is_entry);
        let rows = match are_entries {
            true => span.pieces(&[TokenKind::NextRow]),
            false => span.pieces(&[TokenKind::Semicolon, TokenKind::NextRow]),
        };
        self.rows.extend(rows.into_iter().filter(|row| !row.trimmed().is_empty()));
    }

    /// Adds the rows in one pair of brackets, whose contents are `inside`.
    fn take_list(
        &mut self,
        bracket: BracketKind,
        inside: TokenSpan<'a>,
        metadata: &mut Metadata,
    ) -> Fallible {
        if bracket == BracketKind::Environment {
            self.source = Some("a LaTeX matrix");
        }
        let first = self.rows.len();
        let has_lists = starts_with_data(inside.trimmed());
        match has_lists {
            true => self.take_rows(inside, metadata)?,
            false => self.rows.extend(inside.pieces(&[TokenKind::Semicolon, TokenKind::NextRow])),
        }
        if has_lists || self.rows.len() > first + 1 {
            self.is_nested = true;
            self.group_starts.extend([first, self.rows.len()]);
        }
        self.source = self.source.or(Some("lists in brackets"));
        Ok(())
    }

    /// Adds the matrix rows from the function call at the start of `span`, such as
    /// `Matrix(GF(2), 2, 3, […])`. Also records any field or matrix shape among the arguments.
    /// Returns the tokens after the call.
    fn take_call(
        &mut self,
        span: TokenSpan<'a>,
        metadata: &mut Metadata,
    ) -> Fallible<TokenSpan<'a>> {
        let Some((name, arguments, rest)) = span.call() else { return Ok(span) };
        let stem = name.trim_end_matches(char::is_numeric).to_lowercase();
        let does_more =
            operation(name).is_some() || pattern!("diagonal|block|circulant").is_match(&stem);
        let known = MATRIX_CALLS.iter().find(|(ending, ..)| stem.ends_with(ending) && !does_more);
        if known.is_none() && name.len() > 1 {
            metadata.record_operation(name);
        }
        self.source = self.source.or(known.map(|&(_, source, _)| source));
        let is_reduced = known.is_some_and(|&(.., is_reduced)| is_reduced);
        self.is_reduced |= is_reduced;
        metadata.record_remark(name);
        let further = further_arguments(rest);
        let mut all = arguments.pieces(&[TokenKind::Comma, TokenKind::Bar]);
        all.extend(further.map(|(list, _)| list));
        let mut sizes = Vec::new();
        for (index, argument) in all.into_iter().enumerate() {
            let (key, value) = argument.labelled();
            let text = value.text();
            match (key.map(TokenSpan::text), text.parse::<usize>().ok()) {
                (None, Some(q)) if name == "GF" => metadata.claim(Fact::Field(q as u64), text),
                (None, Some(size)) => sizes.push(size),
                (None, None) if starts_with_data(value) => self.take_rows(value, metadata)?,
                (Some("nrows"), rows @ Some(_)) => self.shape.0 = rows,
                (Some("ncols"), columns @ Some(_)) => self.shape.1 = columns,
                (Some("shape"), _) => {
                    sizes.extend(text.split(['(', ',', ' ', ')']).flat_map(str::parse::<usize>))
                }
                (key, _) => {
                    // A name such as `F` that the input does not define is assumed to be the field
                    // that the user asked for.
                    let is_field = (text.len() == 1 || text.starts_with(['F', 'G', 'K']))
                        && !self.assigned.contains(text);
                    if is_reduced && index == 0 && key.is_none() && !is_field {
                        metadata.claim(Fact::Alphabet, text);
                    }
                    metadata.record_caption(argument)?;
                }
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

    /// Reads the text after a bracketed list, up to the next comma, and returns the remaining
    /// tokens. A factor such as `* Z(2)` is stored, to multiply the entries by. Other text, such as
    /// `.T`, is not applied but recorded in `metadata`. Fails if the text looks like matrix entries
    /// that were left outside the brackets.
    fn take_suffix(
        &mut self,
        rest: TokenSpan<'a>,
        metadata: &mut Metadata,
    ) -> Fallible<TokenSpan<'a>> {
        let suffix = rest.atoms().find(|atom| atom.kind() == Some(TokenKind::Comma));
        let suffix = suffix.map_or(rest, |comma| rest.before(comma));
        let text = suffix.text();
        entries::refuse_ellipsis(suffix)?;
        if text.starts_with(|c: char| c.is_numeric() || c == '|')
            || suffix.atoms().any(|atom| atom.text().starts_with('['))
        {
            let cause = format!("'{}' stands outside the brackets of any row", quoted(text));
            return Err(suffix.refusal(cause, "put each row in brackets, or none"));
        }
        let modulus = text.strip_prefix('%').and_then(|number| number.trim().parse().ok());
        if modulus.is_some_and(|modulus| !is_prime(modulus)) {
            metadata.claim(Fact::Alphabet, text);
        }

        // GAP turns integers into field elements by multiplying by `One(GF(3))` or `Z(3)^0`.
        let is_scalar = pattern!(r"^\*.*(Z|One)\(").is_match(text);
        let is_remark = text.starts_with(|c: char| c.is_alphabetic() || "\\(%_".contains(c))
            && !pattern!(r"^\\(cdot|times)").is_match(text);
        if !is_scalar && !is_remark && !text.starts_with(".astype") {
            metadata.record_operation(text);
        }
        match is_scalar && !text.contains("One(") {
            true => self.scalar = Some(suffix),
            false => metadata.record_caption(suffix)?,
        }
        Ok(rest.after(suffix))
    }

    /// Parses the entries as elements of `field`, and returns the matrix. Adds a warning to
    /// `doubts` for anything suspicious, such as a column of row numbers.
    pub fn read(
        mut self,
        field: &Field,
        notation: Notation,
        metadata: &mut Metadata,
        doubts: &mut Doubts,
    ) -> Fallible<ParsedMatrix> {
        if let [only] = self.rows[..]
            && !self.is_nested
        {
            // Within a single pair of brackets, as in MATLAB, each line is a row. But if any line
            // starts or ends with a comma, the lines are one wrapped list.
            let lines = only.pieces(&[TokenKind::Newline]);
            let is_carried =
                |line: &TokenSpan| line.text().ends_with(',') || line.text().starts_with(',');
            if !lines.iter().any(is_carried) {
                self.rows = lines;
            }
        }
        let rows: Vec<Vec<TokenSpan>> =
            self.rows.iter().map(|&row| entries::split_row(row)).collect::<Fallible<_>>()?;

        // Try the sparse formats, whose lines are not rows of the matrix.
        if let Some(banner) = &metadata.banner {
            return sparse::matrix_market(&rows, field, banner);
        }
        if self.source.is_none()
            && let Some(matrix) = sparse::alist(&rows, field)?
        {
            doubts.add_if(rows[0].len() == 3 && field.q() > 2, Doubt::AlistExponents);
            return Ok(matrix);
        }
        let Some(first) = self.rows.first() else {
            return Err(Failure::input("the matrix is empty", "give its rows, one a line"));
        };
        let may_be_strings = !first.has(TokenKind::Comma) && !first.has(TokenKind::NextCell);
        let (values, entry_source) =
            entries::parse_rows(&rows, field, notation, may_be_strings, &metadata.aliases)?;

        // Warn of signs that the matrix was meant differently.
        let is_unit =
            |text: &str| matches!(field.parse_element(text.trim_matches(['*', ';', ' '])), Ok(1..));
        if let Some(scalar) = self.scalar.filter(|scalar| !is_unit(scalar.text())) {
            metadata.record_operation(scalar.text());
        }
        let mut integers = rows.iter().flatten().flat_map(|entry| entry.text().parse::<u64>());
        if (self.scalar.is_some() || self.is_reduced)
            && let Some(value) = integers.find(|&value| value >= field.characteristic())
        {
            doubts.add(Doubt::Unreduced(value, field.clone()));
        }
        let first_column = Vec::from_iter(rows.iter().filter_map(|row| row.first().copied()));
        doubts.add_if(metadata.has_markdown_rule && are_counting(&rows[0]), Doubt::NumberedColumns);
        doubts.add_if(self.has_header && are_counting(&first_column), Doubt::NumberedRows);
        let parts = 1 + self.group_starts.range(1..rows.len()).count();
        if parts > 1 && (self.is_nested || parts < rows.len()) {
            if values.iter().any(|row| row.len() != values[0].len()) {
                let cause = format!("there are {parts} matrices, of different widths");
                return Err(Failure::input(cause, "give one at a time"));
            }
            doubts.add(Doubt::SeveralMatrices(parts));
        }
        let plain = if first.has(TokenKind::Comma) { "CSV" } else { "plain text" };
        let source = self.source.or(entry_source).unwrap_or(plain);
        Ok(ParsedMatrix { rows: self.reshaped(values)?, source, kind: self.kind })
    }

    /// Applies the numbers of rows and columns that the input declared, as `Matrix(F, 2, 5, …)`
    /// does. If the entries came as one flat list, cuts that list into rows. Fails if the matrix
    /// does not fit the declared shape.
    fn reshaped(&self, matrix: Vec<Vec<u16>>) -> Fallible<Vec<Vec<u16>>> {
        let entries: usize = matrix.iter().map(Vec::len).sum();
        let (rows, columns) = match self.shape {
            (None, None) => return Ok(matrix),
            (Some(rows), None) => (rows, entries / rows.max(1)),
            (rows, Some(columns)) => (rows.unwrap_or(entries / columns.max(1)), columns),
        };
        match &matrix[..] {
            _ if rows.checked_mul(columns) != Some(entries) || columns == 0 => {}
            [long] => return Ok(long.chunks(columns).map(Vec::from).collect()),
            _ if matrix.len() == rows => return Ok(matrix),
            _ => {}
        }
        let cause =
            format!("the matrix is said to be {rows} × {columns}, but has {entries} entries");
        Err(Failure::input(cause, PASTE_ALL))
    }
}

/// Returns whether `entries` are 0, 1, 2, … or 1, 2, 3, …, as row or column numbers are. There must
/// be at least two entries.
fn are_counting(entries: &[TokenSpan]) -> bool {
    let counts_from = |first: usize| {
        (first..).zip(entries).all(|(number, entry)| entry.text().parse() == Ok(number))
    };
    entries.len() > 1 && (counts_from(0) || counts_from(1))
}
