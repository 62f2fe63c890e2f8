//! Filling a system's texts in from a recipe.

use crate::algebra::Field;
use crate::algebra::polynomial::Polynomials;
use crate::codes::construct::{Base, Block, Concatenation, ConstructionX, Recipe, Size, Step};
use crate::codes::matrix::Matrix;

/// A system's text for each part of a script. `$name` stands for a value.
pub struct Dialect {
    /// What starts a list of elements, and a power.
    pub open_vector: &'static str,
    pub power: &'static str,
    /// The number of the first coordinate.
    pub first_coordinate: u64,

    /// `$q`, `$length`, `$dimension`.
    pub opening: &'static str,
    // Each of these leaves a generator matrix in `rows`.
    /// `$lambdas`, `$generators`, `$dimension`.
    pub quasi_twisted: &'static str,
    /// `$moduli`, `$auxiliary`, `$dimension`; it follows `quasi_twisted`.
    pub construction_x: &'static str,
    /// `$generator`, `$dimension`.
    pub multiples: &'static str,
    /// `$points`, `$dimension`.
    pub reed_solomon: &'static str,
    /// `$dimension`; it follows `reed_solomon`.
    pub infinity: &'static str,
    /// `$rows`.
    pub matrix: &'static str,
    /// `$inner`, `$companion`, `$points`, `$infinity`, `$dimension`.
    pub concatenated: &'static str,
    /// `$parts`, `$copies`.
    pub juxtaposed: &'static str,
    /// It makes `C` of `rows`.
    pub code: &'static str,

    // Each of these changes `C`.
    /// `$coordinates`.
    pub shorten: &'static str,
    /// `$coordinates`.
    pub puncture: &'static str,
    pub extend: &'static str,
    /// `$coordinates`, `$combinations`.
    pub append: &'static str,
    /// `$rows`, `$zeros`.
    pub lengthen: &'static str,
    pub dual: &'static str,

    /// `$name`. It keeps the reduced echelon form of `C`, which is part of a larger code.
    pub keep: &'static str,
    /// `$length`, `$dimension`.
    pub closing: &'static str,
}

struct Script<'a> {
    dialect: &'a Dialect,
    field: &'a Field,
    text: String,
    /// How many parts have been kept.
    kept: usize,
}

impl Dialect {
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
    fn add(&mut self, text: &str, values: &[(&str, String)]) {
        self.text +=
            &values.iter().fold(text.to_owned(), |text, (name, value)| text.replace(name, value));
        self.text.push('\n');
    }

    fn add_code(&mut self, recipe: &Recipe) {
        self.add_base(recipe.base(), recipe.sizes[0]);
        self.add(self.dialect.code, &[]);
        for (step, before) in recipe.steps().iter().zip(&recipe.sizes) {
            self.add_step(step, before.length);
        }
    }

    /// Gives the name of its matrix.
    fn add_part(&mut self, part: &Recipe) -> String {
        self.add_code(part);
        self.kept += 1;
        let name = format!("part{}", self.kept);
        self.add(self.dialect.keep, &[("$name", name.clone())]);
        name
    }

    fn add_concatenation(&mut self, concatenation: &Concatenation) {
        let (ring, modulus) = (Polynomials::over(self.field), concatenation.modulus());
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

    /// The auxiliary code's rows, in a list for each generator row.
    fn auxiliary(&self, construction: &ConstructionX) -> String {
        let mut rows = construction.auxiliary();
        let of_row = |modulus: &Vec<u16>| {
            self.matrix(rows.split_off(..modulus.len() - 1).unwrap_or_default())
        };
        list(construction.moduli().iter().map(of_row))
    }

    fn add_step(&mut self, step: &Step, length: usize) {
        let dialect = self.dialect;
        match step {
            Step::Remove { shortened, punctured } => {
                // Shortening goes first, and moves the later coordinates up.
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

    fn coordinates(&self, from_one: &[u64]) -> (&'static str, String) {
        let number =
            |coordinate: &u64| (coordinate - 1 + self.dialect.first_coordinate).to_string();
        ("$coordinates", Vec::from_iter(from_one.iter().map(number)).join(", "))
    }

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
