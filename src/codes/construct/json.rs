//! Writing a recipe as JSON, and building a code from that JSON. A recipe is a *base* code followed
//! by *steps* such as puncturing. The base may contain *nested* recipes, such as that of a
//! concatenation's inner code. `docs/recipes.md` gives the format.

use std::cell::Cell;

use serde_json::{Value, json};

use super::build::{apply, build_base};
use super::compound::juxtaposed_length;
use super::recipe::{Base, Block, Concatenation, ConstructionX, Recipe, Size, Step};
use crate::algebra::Field;
use crate::codes::generator::Generator;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;

impl Recipe {
    /// Returns the recipe as one JSON object, from which
    /// [`LinearCode::from_recipe_json`](crate::codes::LinearCode::from_recipe_json) can build the
    /// code again.
    pub fn to_json(&self) -> String {
        object(self).to_string()
    }
}

fn object(recipe: &Recipe) -> Value {
    let base = match recipe.base() {
        Base::QuasiTwisted { blocks, construction_x } => {
            let block = |block: &Block| json!({"n": block.n(), "lambda": block.lambda(), "polynomials": block.polynomials()});
            let mut base = json!({"kind": "quasi-twisted", "blocks": Vec::from_iter(blocks.iter().map(block))});
            if let Some(construction) = construction_x {
                base["construction_x"] =
                    json!({"moduli": construction.moduli(), "auxiliary": construction.auxiliary()});
            }
            base
        }
        Base::Multiples { generator, length, is_bch } => {
            json!({"kind": if *is_bch { "bch" } else { "multiples" }, "generator": generator, "length": length})
        }
        Base::ReedSolomon { length, dimension } => {
            json!({"kind": "reed-solomon", "length": length, "dimension": dimension})
        }
        Base::Concatenated(concatenation) => json!({
            "kind": "concatenated",
            "modulus": concatenation.modulus(),
            "length": concatenation.length(),
            "dimension": concatenation.dimension(),
            "inner": object(concatenation.inner()),
        }),
        Base::Juxtaposed { parts } => {
            let copied = |(part, copies): &(Recipe, u64)| {
                let mut part = object(part);
                part["copies"] = (*copies).into();
                part
            };
            json!({"kind": "juxtaposed", "parts": Vec::from_iter(parts.iter().map(copied))})
        }
        Base::Matrix { rows, description } => {
            json!({"kind": "matrix", "rows": rows, "description": description})
        }
    };
    let step = |step: &Step| match step {
        Step::Remove { shortened, punctured } => {
            json!({"kind": "remove", "shortened": shortened, "punctured": punctured})
        }
        Step::Extend => json!({"kind": "extend"}),
        Step::Append { coordinates, combinations } => {
            json!({"kind": "append", "coordinates": coordinates, "combinations": combinations})
        }
        Step::Lengthen { rows } => json!({"kind": "lengthen", "rows": rows}),
        Step::Dual => json!({"kind": "dual"}),
    };
    json!({"base": base, "steps": Vec::from_iter(recipe.steps().iter().map(step))})
}

/// Reads one JSON recipe and builds its code, while limiting the total size of the recipes nested
/// in it.
pub struct RecipeReader<'a> {
    field: &'a Field,
    control: &'a Control,
    /// The number of nested recipes met so far. Reading fails once there are too many.
    parts: Cell<usize>,
    /// The total number of generator matrix entries in the nested recipes built so far. Once it
    /// passes a limit, any further nested recipe is refused, so that a small file cannot demand
    /// huge work.
    entries: Cell<u64>,
}

/// The error for a piece of a recipe that cannot be read. `part` names the piece, as in "step 2".
fn malformed(part: &str) -> Error {
    let cause = format!("{part} has an unknown kind, or a key that is missing or wrong");
    Error::invalid(cause, "give a recipe as it was saved")
}

impl<'a> RecipeReader<'a> {
    pub fn new(field: &'a Field, control: &'a Control) -> Self {
        Self { field, control, parts: Cell::new(0), entries: Cell::new(0) }
    }

    /// Reads and builds a nested recipe, such as that of an inner code. Fails if there are too many
    /// nested recipes, or if those already built have too many matrix entries in total.
    fn part(&self, saved: &Value) -> Result<Recipe> {
        self.parts.set(self.parts.get() + 1);
        if self.parts.get() > limits::RECIPE_STEPS || self.entries.get() > limits::GENERATOR_ENTRIES
        {
            let cause = format!(
                "it is past the limit of {} parts, or of 2^24 entries in them",
                limits::RECIPE_STEPS
            );
            return Err(Error::limit(cause, "start it from a matrix"));
        }
        let (_, part) = self.code(saved, None)?;
        let entries =
            part.sizes.iter().map(|size| size.length as u64 * size.dimension as u64).max();
        self.entries.set(self.entries.get() + entries.unwrap_or(0));
        Ok(part)
    }

    /// Reads the recipe `saved` and builds its code. Fails if an expected `length` is given and the
    /// code would have a different length.
    ///
    /// A short recipe can describe a huge code, so the length is checked before the code is built.
    /// Only the nested recipes are built before that check.
    pub fn code(&self, saved: &Value, length: Option<u64>) -> Result<(Generator, Recipe)> {
        let listed = saved["steps"].as_array();
        let listed = listed.ok_or_else(|| {
            Error::invalid("it has no list of steps", "give one, even if it is empty")
        })?;
        if listed.len() > limits::RECIPE_STEPS {
            let cause = format!("it is past the limit of {} steps", limits::RECIPE_STEPS);
            return Err(Error::limit(cause, "start it from a matrix"));
        }
        let base = self.base(&saved["base"])?;
        let read =
            |(number, saved)| step(saved).ok_or_else(|| malformed(&format!("step {number}")));
        let steps: Vec<Step> = (1..).zip(listed).map(read).collect::<Result<_>>()?;
        let own = steps.iter().fold(base_length(&base), length_after);
        if let Some(length) = length.filter(|&length| length != own) {
            let cause = format!("it gives the length {own}, not {length}");
            return Err(Error::invalid(cause, "give the recipe of this code"));
        }

        let mut code = build_base(self.field, &base, self.control)?;
        let mut recipe = Recipe::new(self.field, base, Size::of(&code.matrix));
        for step in steps {
            code = apply(&code, &step, self.control)?;
            recipe.push(step, Size::of(&code.matrix));
        }
        Ok((code, recipe))
    }

    /// Reads the base of a recipe, building any recipes nested in it.
    fn base(&self, saved: &Value) -> Result<Base> {
        let number = |value: &Value| value.as_u64().ok_or_else(|| malformed("the base"));

        Ok(match saved["kind"].as_str() {
            Some("concatenated") => Base::Concatenated(Box::new(Concatenation::new(
                numbers(&saved["modulus"]).ok_or_else(|| malformed("the base"))?,
                number(&saved["length"])?,
                number(&saved["dimension"])?,
                self.part(&saved["inner"])?,
            ))),
            Some("juxtaposed") => {
                let parts = saved["parts"].as_array().ok_or_else(|| malformed("the base"))?;
                let copied = |saved: &Value| Ok((self.part(saved)?, number(&saved["copies"])?));
                Base::Juxtaposed { parts: parts.iter().map(copied).collect::<Result<_>>()? }
            }
            _ => simple_base(saved).ok_or_else(|| malformed("the base"))?,
        })
    }
}

fn width(rows: &[Vec<u16>]) -> u64 {
    rows.first().map_or(0, Vec::len) as u64
}

/// The length of the base code, computed without building it.
fn base_length(base: &Base) -> u64 {
    match base {
        Base::QuasiTwisted { blocks, construction_x } => {
            let auxiliary =
                construction_x.as_ref().map_or(0, |construction| width(construction.auxiliary()));
            blocks.iter().map(Block::n).sum::<usize>() as u64 + auxiliary
        }
        Base::Multiples { length, .. } | Base::ReedSolomon { length, .. } => *length,
        Base::Matrix { rows, .. } => width(rows),
        Base::Concatenated(concatenation) => {
            concatenation.length().saturating_mul(concatenation.inner().size().length as u64)
        }
        Base::Juxtaposed { parts } => juxtaposed_length(parts),
    }
}

/// The length of a code after `step`, given its `length` before.
fn length_after(length: u64, step: &Step) -> u64 {
    match step {
        Step::Remove { shortened, punctured } => {
            length.saturating_sub((shortened.len() + punctured.len()) as u64)
        }
        Step::Extend => length.saturating_add(1),
        Step::Append { combinations, .. } => length.saturating_add(combinations.len() as u64),
        Step::Lengthen { rows } => width(rows),
        Step::Dual => length,
    }
}

/// Reads a base that has no nested recipes. Returns `None` if the JSON is malformed.
fn simple_base(saved: &Value) -> Option<Base> {
    let block = |saved: &Value| {
        let block =
            Block::new(saved["lambda"].as_u64()?.try_into().ok()?, rows(&saved["polynomials"])?);
        (saved["n"] == block.n()).then_some(block)
    };
    Some(match saved["kind"].as_str()? {
        "quasi-twisted" => Base::QuasiTwisted {
            blocks: saved["blocks"].as_array()?.iter().map(block).collect::<Option<_>>()?,
            construction_x: match &saved["construction_x"] {
                Value::Null => None,
                stated => {
                    Some(ConstructionX::new(rows(&stated["moduli"])?, rows(&stated["auxiliary"])?))
                }
            },
        },
        kind @ ("multiples" | "bch") => Base::Multiples {
            generator: numbers(&saved["generator"])?,
            length: saved["length"].as_u64()?,
            is_bch: kind == "bch",
        },
        "reed-solomon" => Base::ReedSolomon {
            length: saved["length"].as_u64()?,
            dimension: saved["dimension"].as_u64()?,
        },
        "matrix" => Base::Matrix {
            rows: rows(&saved["rows"])?,
            description: printable(saved["description"].as_str()?),
        },
        _ => return None,
    })
}

/// Reads one step. Returns `None` if the JSON is malformed.
fn step(saved: &Value) -> Option<Step> {
    Some(match saved["kind"].as_str()? {
        "remove" => Step::Remove {
            shortened: numbers(&saved["shortened"])?,
            punctured: numbers(&saved["punctured"])?,
        },
        "extend" => Step::Extend,
        "append" => Step::Append {
            coordinates: numbers(&saved["coordinates"])?,
            combinations: rows(&saved["combinations"])?,
        },
        "lengthen" => Step::Lengthen { rows: rows(&saved["rows"])? },
        "dual" => Step::Dual,
        _ => return None,
    })
}

/// Reads a JSON array of integers. Returns `None` unless every item is an integer that fits `T`.
fn numbers<T: TryFrom<u64>>(list: &Value) -> Option<Vec<T>> {
    list.as_array()?.iter().map(|number| number.as_u64()?.try_into().ok()).collect()
}

/// Reads a JSON array of arrays of field elements. Returns `None` if it is malformed.
fn rows(list: &Value) -> Option<Vec<Vec<u16>>> {
    list.as_array()?.iter().map(numbers).collect()
}

/// Replaces every control character except newline with a space, so that text from a file is safe
/// to print on a terminal.
pub(in crate::codes) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}
