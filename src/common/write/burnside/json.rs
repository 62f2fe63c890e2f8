//! Writes Burnside's table as JSON, with one line for each row and no other line. Every number is
//! exact, so that Σ moves·fixed = count · Σ moves over the lines.

use necklaces::count::{BurnsideRow, Motion, MoveKind, Recolouring};
use serde_json::{Value, json};

use super::Explanation;
use crate::common::text::burnside::{formula, move_name};
use crate::common::text::output::{integer, merged, problem_keys};
use crate::common::text::{Charset, Failure, Fallible, Output, commas, restriction};

impl Explanation<'_> {
    /// Writes a line of JSON for each row. `digits` returns a row's number of fixed words in
    /// decimal. Fails, having written nothing, if one of those numbers is too long to compute.
    pub fn write_json(
        &self,
        output: &mut Output,
        digits: impl Fn(&BurnsideRow) -> Fallible<String>,
    ) -> Fallible {
        let rows = self.table.rows();
        if let Some(row) = rows.iter().find(|row| row.fixed().check_size().is_err()) {
            let cause = format!(
                "JSON has every digit, but a row's number has {}, past the limit of 10^8",
                commas(row.fixed().summary().digits())
            );
            return Err(Failure::input(cause, "use a smaller n, or --format text, which rounds"));
        }

        let question = merged([problem_keys(self.problem), restriction::keys(self.restriction)]);
        let extras = self.extra_keys();
        let ascii = |text: String| Charset::Ascii.prose(&text).into_owned();
        for row in rows {
            let cycle = |(length, number): (u64, u64)| json!({"length": integer(length), "number": integer(number)});
            let working = json!({
                "moves": row.moves().to_string(),
                "cycles": Value::from_iter(row.kind().cycles().into_iter().map(cycle)),
                "formula": row.formula().map(formula).map(ascii),
                "fixed": digits(row)?,
            });
            let name = json!({"kind": ascii(move_name(row.kind(), self.problem))});
            output.json([question.clone(), name, kind_keys(row.kind()), working, extras.clone()])?;
        }
        Ok(())
    }

    /// Returns the keys for the count's summary and its remainder, if the user asked for them.
    fn extra_keys(&self) -> Value {
        let summary = self.summarises.then(|| {
            json!({
                "digits": integer(self.count.digits()),
                "leading": self.count.leading(),
                "trailing": self.count.trailing(),
            })
        });
        let remainder = self.remainder.map(|remainder| {
            json!({"modulo": integer(remainder.modulus), "remainder": remainder.value.to_string()})
        });
        merged(summary.into_iter().chain(remainder))
    }
}

/// Returns the keys that say what a kind of move does, for a script that should not parse its name.
fn kind_keys(kind: &MoveKind) -> Value {
    let motion = match kind.motion() {
        Motion::Rotation { .. } => "rotation",
        _ => "reflection",
    };
    let colours = match kind.recolouring() {
        Recolouring::None => "kept",
        Recolouring::Complement => "complemented",
        Recolouring::Matching => "matching",
        _ => "other",
    };
    json!({"motion": motion, "colours": colours})
}
