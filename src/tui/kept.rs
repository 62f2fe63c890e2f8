//! The codes that are printed on quitting, so that none is lost with its screen.

use necklaces::Notation;
use necklaces::codes::{Code, Found, Weights};
use serde_json::Value;

use crate::present::{Format, Outcome, Output, code as report};

#[derive(Default)]
pub struct Kept {
    /// The best code found for each q, length and dimension, with its distance.
    found: Vec<(Code, u64)>,
    /// The last code that the user gave, with its weights if they were found.
    pub typed: Option<(Code, Option<Weights>)>,
}

impl Kept {
    pub fn add_found(&mut self, found: &Found) {
        let shape = |code: &Code| (code.problem().q(), code.length(), code.dimension());
        let new = (found.code().clone(), found.distance());
        match self.found.iter_mut().find(|(code, _)| shape(code) == shape(&new.0)) {
            Some(old) if old.1 < new.1 => *old = new,
            Some(_) => {}
            None => self.found.push(new),
        }
    }

    /// `notation` gives the notation for a code.
    pub fn print(&self, output: &mut Output, notation: impl Fn(&Code) -> Notation) -> Outcome {
        let found = self.found.iter().map(|(code, _)| (code, None, true));
        let typed =
            self.typed.iter().map(|(code, weights)| (code, weights.clone(), weights.is_some()));
        for (index, (code, weights, quick_to_weigh)) in typed.chain(found).enumerate() {
            if index > 0 {
                output.line("")?;
            }
            if quick_to_weigh {
                report::write(
                    output,
                    Format::Text,
                    notation(code),
                    code,
                    weights.or_else(|| code.weigh(&necklaces::Control::new()).ok()).as_ref(),
                    Value::Null,
                )?;
                output.line("")?;
            }
            output.line(report::command(code, notation(code)))?;
        }
        Ok(())
    }
}
