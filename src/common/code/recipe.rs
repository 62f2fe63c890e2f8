//! Converts a code's *recipe*, which is the record of how the code is constructed, to and from
//! JSON. When a code is saved as JSON, its recipe is stored under the key `recipe`.

use necklaces::Control;
use necklaces::codes::{Base, LinearCode, Recipe};
use serde_json::{Value, json};

use crate::common::text::{Failure, Fallible};

/// Converts a recipe to the JSON that is stored under a saved code's `recipe` key.
pub fn object(recipe: &Recipe) -> Value {
    match (recipe.base(), recipe.steps()) {
        // The saved code already has `matrix` and `construction` keys, so they are not repeated.
        (Base::Matrix { .. }, []) => json!({"base": {"kind": "matrix"}, "steps": []}),
        _ => serde_json::from_str(&recipe.to_json()).unwrap_or_default(),
    }
}

/// Attaches a recipe to a `code` that was loaded from JSON. `saved` is the JSON's `recipe` value,
/// which may be null. As a check, this follows the recipe, and fails if the result differs from
/// `code`.
pub fn restore(code: LinearCode, saved: &Value, control: &Control) -> Fallible<LinearCode> {
    if saved.is_null() || *saved == object(&code.recipe()) {
        return Ok(code);
    }

    let source = if code.one_generator().is_some() { "polynomials" } else { "matrix" };
    let built = LinearCode::from_recipe_json(
        code.field(),
        &saved.to_string(),
        Some(code.length()),
        control,
    );
    built.and_then(|built| code.with_recipe_of(&built, control)).map_err(|error| {
        let cause = format!("its recipe does not give its {source}: {}", error.cause());
        Failure::input(cause, "remove \"recipe\" to measure it as it is")
    })
}
