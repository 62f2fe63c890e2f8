//! The `recipe` of a saved code, as JSON. `docs/recipes.md` gives the format.

use necklaces::codes::{Base, Block, ConstructionX, LinearCode, Recipe, Step};
use necklaces::{Control, limits};
use serde_json::{Value, json};

use crate::present::{Failure, Outcome};

pub fn object(recipe: &Recipe) -> Value {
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
        Base::Matrix { rows, description } if !recipe.steps().is_empty() => {
            json!({"kind": "matrix", "rows": rows, "description": description})
        }
        // The code's own matrix and construction serve.
        _ => json!({"kind": "matrix"}),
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
        _ => Value::Null,
    };
    json!({"base": base, "steps": Vec::from_iter(recipe.steps().iter().map(step))})
}

/// Builds a saved recipe, and gives it to the code that it was saved with. It must give the same words.
pub fn restore(code: LinearCode, saved: &Value, control: &Control) -> Outcome<LinearCode> {
    if saved.is_null() || *saved == object(&code.recipe()) {
        return Ok(code);
    }
    let refusal = |cause: &str| Failure::input(cause, "remove \"recipe\" to measure it as it is");
    let malformed = |part: &str| {
        refusal(&format!(
            "{part} of its recipe has an unknown kind, or a key that is missing or wrong"
        ))
    };
    let base = base(&saved["base"]).ok_or_else(|| malformed("the base"))?;
    let listed =
        saved["steps"].as_array().ok_or_else(|| refusal("its recipe has no list of steps"))?;
    if listed.len() > limits::RECIPE_STEPS {
        return Err(refusal(&format!(
            "its recipe is past the limit of {} steps",
            limits::RECIPE_STEPS
        )));
    }
    let read = |(number, saved)| step(saved).ok_or_else(|| malformed(&format!("step {number}")));
    let steps: Vec<Step> = (1..).zip(listed).map(read).collect::<Outcome<_>>()?;

    // A few numbers may stand for a huge code, so this comes before any is built.
    let length = steps.iter().fold(base_length(&base), length_after);
    if length != code.length() {
        return Err(refusal(&format!(
            "its recipe gives the length {length}, not {}",
            code.length()
        )));
    }
    let rebuild = || {
        let base = LinearCode::from_base(code.field(), base, control)?;
        let built = steps.into_iter().try_fold(base, |built, step| built.then(step, control))?;
        code.clone().with_recipe_of(&built, control)
    };
    let source = if code.one_generator().is_some() { "polynomials" } else { "matrix" };
    rebuild().map_err(|error| {
        refusal(&format!("its recipe does not give its {source}: {}", error.cause()))
    })
}

fn width(rows: &[Vec<u16>]) -> u64 {
    rows.first().map_or(0, Vec::len) as u64
}

fn base_length(base: &Base) -> u64 {
    match base {
        Base::QuasiTwisted { blocks, construction_x } => {
            let auxiliary =
                construction_x.as_ref().map_or(0, |construction| width(construction.auxiliary()));
            blocks.iter().map(Block::n).sum::<usize>() as u64 + auxiliary
        }
        Base::Multiples { length, .. } | Base::ReedSolomon { length, .. } => *length,
        Base::Matrix { rows, .. } => width(rows),
        _ => 0,
    }
}

fn length_after(length: u64, step: &Step) -> u64 {
    match step {
        Step::Remove { shortened, punctured } => {
            length.saturating_sub((shortened.len() + punctured.len()) as u64)
        }
        Step::Extend => length.saturating_add(1),
        Step::Append { combinations, .. } => length.saturating_add(combinations.len() as u64),
        Step::Lengthen { rows } => width(rows),
        _ => length,
    }
}

fn base(saved: &Value) -> Option<Base> {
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
        "matrix" => {
            Base::Matrix { rows: rows(&saved["rows"])?, description: prose(&saved["description"])? }
        }
        _ => return None,
    })
}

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

pub fn numbers<T: TryFrom<u64>>(list: &Value) -> Option<Vec<T>> {
    list.as_array()?.iter().map(|number| number.as_u64()?.try_into().ok()).collect()
}

pub fn rows(list: &Value) -> Option<Vec<Vec<u16>>> {
    list.as_array()?.iter().map(numbers).collect()
}

/// A text from a file, with nothing in it that would control a terminal.
pub fn prose(text: &Value) -> Option<String> {
    Some(text.as_str()?.replace(|c: char| c.is_control() && c != '\n', " "))
}
