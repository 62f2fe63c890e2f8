//! Writing a script that rebuilds a code in a computer algebra system. The script is made by
//! filling in that system's templates with values from the code's *recipe*: its base code, and the
//! steps applied to it, such as puncturing.

use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::construct::{Base, Block, Concatenation, ConstructionX, Recipe, Size, Step};
use crate::codes::matrix::Matrix;

/// The syntax and script templates of one computer algebra system. In a template, a placeholder
/// such as `$length` is replaced by its value.
pub struct Dialect {
    /// The text that opens a list of field elements, such as `[`.
    pub open_vector: &'static str,
    /// The operator for a power, such as `^`.
    pub power: &'static str,
    /// The index of the first coordinate in this system: 0 or 1.
    pub first_coordinate: u64,

    /// The template that starts the script and defines the field GF(`$q`). Its heading gives the
    /// code's `$length` and `$dimension`.
    pub opening: &'static str,

    // The templates for a recipe's base. Each leaves the generator rows in the variable `rows`.
    /// The template for a quasi-twisted code. The code is spanned by the first `$dimension` shifts
    /// of each row in `$generators`. `$lambdas` lists the shift constant λ of each block of
    /// coordinates.
    pub quasi_twisted: &'static str,
    /// The template that appends the coordinates of Construction X to the rows of a quasi-twisted
    /// code. Each generator row's message is reduced modulo its polynomial in `$moduli`, and the
    /// remainder is encoded by its matrix in `$auxiliary`. `$dimension` is the code's dimension.
    pub construction_x: &'static str,
    /// The template for the code whose codewords are the multiples of the polynomial `$generator`.
    /// Its generator matrix has `$dimension` rows.
    pub multiples: &'static str,
    /// The template for a Reed–Solomon code with dimension `$dimension` and evaluation points
    /// `$points`.
    pub reed_solomon: &'static str,
    /// The template that appends the coordinate for the point at infinity to the rows of a
    /// Reed–Solomon code. `$dimension` is the code's dimension.
    pub infinity: &'static str,
    /// The template for a code given by the matrix `$rows`.
    pub matrix: &'static str,
    /// The template for a concatenated code, whose outer code is a Reed–Solomon code. Its
    /// placeholders are:
    ///
    /// - `$inner`: the variable that holds the inner code's generator matrix.
    /// - `$companion`: the companion matrix of the polynomial that defines the outer code's field.
    /// - `$dimension` and `$points`: the outer code's dimension and finite evaluation points.
    /// - `$infinity`: 1 if the outer code also uses the point at infinity, and otherwise 0.
    pub concatenated: &'static str,
    /// The template that places several generator matrices side by side. `$parts` names the
    /// matrices, and `$copies` says how often each is repeated.
    pub juxtaposed: &'static str,
    /// The template that creates the code `C` from the script's variable `rows`.
    pub code: &'static str,

    // The templates for a recipe's steps. Each replaces the code `C`.
    /// The template that shortens the code at `$coordinates`.
    pub shorten: &'static str,
    /// The template that punctures the code at `$coordinates`.
    pub puncture: &'static str,
    /// The template that appends an overall parity check.
    pub extend: &'static str,
    /// The template that appends new coordinates, each a linear combination of the existing
    /// `$coordinates`. `$combinations` has one list of coefficients for each new coordinate.
    pub append: &'static str,
    /// The template that pads every codeword with `$zeros` zeros and adds the generator rows
    /// `$rows`.
    pub lengthen: &'static str,
    /// The template that replaces the code with its dual.
    pub dual: &'static str,

    /// The template that saves the reduced row echelon form of the code `C` in the variable
    /// `$name`, for use as part of a larger code.
    pub keep: &'static str,
    /// The template that ends the script by asserting the code's `$length` and `$dimension`.
    pub closing: &'static str,
}

/// A script that is being written.
struct Script<'a> {
    dialect: &'a Dialect,
    field: &'a Field,
    text: String,
    /// The number of component codes, such as inner codes, that the script has saved so far. They
    /// are in the variables `part1`, `part2`, ….
    kept: usize,
}

impl Dialect {
    /// Returns the whole script that builds the code of `recipe` in this system.
    pub fn script(&self, recipe: &Recipe) -> String {
        let mut script =
            Script { dialect: self, field: &recipe.field, text: String::new(), kept: 0 };
        let result = recipe.size();
        let size =
            [("$length", result.length.to_string()), ("$dimension", result.dimension.to_string())];

        script.add(&self.opening.replace("$q", &recipe.field.q().to_string()), &size);
        script.add_code(recipe);
        script.add(self.closing, &size);
        script.text
    }
}

impl Script<'_> {
    /// Appends the template `text`, replacing each placeholder in `values` with its value.
    fn add(&mut self, text: &str, values: &[(&str, String)]) {
        self.text +=
            &values.iter().fold(text.to_owned(), |text, (name, value)| text.replace(name, value));
        self.text.push('\n');
    }

    /// Appends the lines that build the code of `recipe` as the variable `C`.
    fn add_code(&mut self, recipe: &Recipe) {
        self.add_base(recipe.base(), recipe.sizes[0]);
        self.add(self.dialect.code, &[]);
        for (step, before) in recipe.steps().iter().zip(&recipe.sizes) {
            self.add_step(step, before.length);
        }
    }

    /// Appends the lines that build a component code, such as an inner code, and save its generator
    /// matrix. Returns the name of the variable that holds the matrix.
    fn add_part(&mut self, part: &Recipe) -> String {
        self.add_code(part);
        self.kept += 1;
        let name = format!("part{}", self.kept);
        self.add(self.dialect.keep, &[("$name", name.clone())]);
        name
    }

    fn add_concatenation(&mut self, concatenation: &Concatenation) {
        let ring = Polynomials::over(self.field);
        let modulus = concatenation.modulus();
        let m = modulus.len() - 1;
        let times_x = |unit: &[u16]| {
            let mut product = ring.mul_mod(unit, &[0, 1], modulus);
            product.resize(m, 0);
            product
        };
        let companion = Vec::from_iter(Matrix::identity(m).rows().map(times_x));
        let points = concatenation.points();
        let values = [
            ("$inner", self.add_part(concatenation.inner())),
            ("$companion", self.matrix(&companion)),
            ("$points", self.matrix(&points)),
            ("$infinity", (concatenation.length() - points.len() as u64).to_string()),
            ("$dimension", concatenation.dimension().to_string()),
        ];
        self.add(self.dialect.concatenated, &values);
    }

    fn add_base(&mut self, base: &Base, size: Size) {
        let dialect = self.dialect;
        let dimension = ("$dimension", size.dimension.to_string());
        match base {
            Base::QuasiTwisted { blocks, construction_x } => {
                let lambdas = self.vector(&Vec::from_iter(blocks.iter().map(Block::lambda)));
                let row =
                    |row: usize| self.matrix(blocks.iter().map(|block| &block.polynomials()[row]));
                let generators = list((0..blocks[0].polynomials().len()).map(row));
                self.add(
                    dialect.quasi_twisted,
                    &[dimension.clone(), ("$lambdas", lambdas), ("$generators", generators)],
                );
                if let Some(construction) = construction_x {
                    let moduli = ("$moduli", self.matrix(construction.moduli()));
                    self.add(
                        dialect.construction_x,
                        &[dimension, moduli, ("$auxiliary", self.auxiliary(construction))],
                    );
                }
            }
            Base::Multiples { generator, .. } => {
                self.add(dialect.multiples, &[dimension, ("$generator", self.vector(generator))])
            }
            &Base::ReedSolomon { length, .. } => {
                let points =
                    Vec::from_iter((0..length.min(self.field.q())).map(|point| point as u16));
                self.add(
                    dialect.reed_solomon,
                    &[dimension.clone(), ("$points", self.vector(&points))],
                );
                if length > self.field.q() {
                    self.add(dialect.infinity, &[dimension]);
                }
            }
            Base::Concatenated(concatenation) => self.add_concatenation(concatenation),
            Base::Juxtaposed { parts } => {
                let names = Vec::from_iter(parts.iter().map(|(part, _)| self.add_part(part)));
                let copies = list(parts.iter().map(|(_, copies)| copies.to_string()));
                self.add(dialect.juxtaposed, &[("$parts", names.join(", ")), ("$copies", copies)]);
            }
            Base::Matrix { rows, .. } => self.add(dialect.matrix, &[("$rows", self.matrix(rows))]),
        }
    }

    /// Writes the generator matrix of Construction X's auxiliary code, split into a list of
    /// matrices. Matrix i encodes the extra coordinates for generator row i of the quasi-twisted
    /// code.
    fn auxiliary(&self, construction: &ConstructionX) -> String {
        let mut rows = construction.auxiliary();
        let of_row = |modulus: &Vec<u16>| {
            self.matrix(rows.split_off(..modulus.len() - 1).unwrap_or_default())
        };
        list(construction.moduli().iter().map(of_row))
    }

    /// Appends the lines for one step. `length` is the code's length before the step.
    fn add_step(&mut self, step: &Step, length: usize) {
        let dialect = self.dialect;
        match step {
            Step::Remove { shortened, punctured } => {
                // The script shortens first, which lowers the numbers of the coordinates after each
                // deleted one.
                let moved = |&coordinate: &u64| {
                    coordinate - shortened.iter().filter(|&&gone| gone < coordinate).count() as u64
                };
                let punctured = Vec::from_iter(punctured.iter().map(moved));
                for (text, coordinates) in
                    [(dialect.shorten, shortened), (dialect.puncture, &punctured)]
                {
                    let mut sorted = coordinates.clone();
                    sorted.sort_unstable();
                    if !sorted.is_empty() {
                        self.add(text, &[self.coordinates(&sorted)]);
                    }
                }
            }
            Step::Extend => self.add(dialect.extend, &[]),
            Step::Append { coordinates, combinations } => {
                self.add(
                    dialect.append,
                    &[self.coordinates(coordinates), ("$combinations", self.matrix(combinations))],
                );
            }
            Step::Lengthen { rows } => {
                self.add(
                    dialect.lengthen,
                    &[
                        ("$zeros", (rows[0].len() - length).to_string()),
                        ("$rows", self.matrix(rows)),
                    ],
                );
            }
            Step::Dual => self.add(dialect.dual, &[]),
        }
    }

    /// Returns the pair of the placeholder name `$coordinates` and the text that replaces it. The
    /// text lists the coordinates `from_one`, which count from 1, in the system's own numbering.
    fn coordinates(&self, from_one: &[u64]) -> (&'static str, String) {
        let number =
            |coordinate: &u64| (coordinate - 1 + self.dialect.first_coordinate).to_string();
        ("$coordinates", Vec::from_iter(from_one.iter().map(number)).join(", "))
    }

    /// Writes a list of field elements. In an extension field, each element other than 0 and 1 is
    /// written as a power of the primitive element `a`.
    fn vector(&self, elements: &[u16]) -> String {
        let element = |&value: &u16| match self.field.modulus() {
            Some(_) if value > 1 => {
                format!("a{}{}", self.dialect.power, self.field.tables().log(value))
            }
            _ => value.to_string(),
        };
        format!(
            "{}{}]",
            self.dialect.open_vector,
            Vec::from_iter(elements.iter().map(element)).join(", ")
        )
    }

    fn matrix<'r>(&self, rows: impl IntoIterator<Item = &'r Vec<u16>>) -> String {
        let lines: Vec<String> =
            rows.into_iter().map(|row| format!("\n  {}", self.vector(row))).collect();
        format!("[{}\n]", lines.join(","))
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(", "))
}
