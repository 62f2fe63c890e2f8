//! Finds the dimension of a code's *hull*, which is its intersection with its Euclidean or
//! Hermitian dual. That dimension shows whether the code is self-orthogonal, self-dual or LCD
//! (linear complementary dual).

use necklaces::codes::LinearCode;
use necklaces::{Control, ErrorKind, Result};
use serde_json::{Value, json};

/// The dimension of a code's intersection with its dual, or with its Hermitian dual.
pub struct Hull {
    dimension: u64,
    is_hermitian: bool,
}

impl Hull {
    /// Computes the code's Euclidean hull and, if q is a square, its Hermitian hull. Returns an
    /// empty list if `control` is cancelled first.
    pub fn all(code: &LinearCode, control: &Control) -> Result<Vec<Self>> {
        let find = || -> Result<Vec<Self>> {
            let mut hulls =
                vec![Self { dimension: code.hull_dimension(control)?, is_hermitian: false }];
            if let Some(dimension) = code.hermitian_hull_dimension(control)? {
                hulls.push(Self { dimension, is_hermitian: true });
            }
            Ok(hulls)
        };
        match find() {
            Err(error) if error.kind() == ErrorKind::Cancelled => Ok(Vec::new()),
            result => result,
        }
    }

    /// Returns this hull as JSON, such as `{"hull": 3}` or `{"hermitian_hull": 2}`.
    pub fn to_json(&self) -> Value {
        json!({if self.is_hermitian { "hermitian_hull" } else { "hull" }: self.dimension})
    }

    /// Returns `hull` or `Hermitian hull`.
    pub fn name(&self) -> String {
        format!("{}hull", self.prefix())
    }

    /// Describes this hull in a sentence, such as `The hull has dimension 0: the code is LCD.`
    pub fn line(&self, code: &LinearCode) -> String {
        let remark = self.kind(code).map(|kind| format!(": the code is {}{kind}", self.prefix()));
        format!(
            "The {} has dimension {}{}.",
            self.name(),
            self.dimension,
            remark.unwrap_or_default()
        )
    }

    /// Formats this hull for a table cell. The text is the hull's dimension, such as `3`, after any
    /// special property of the code, as in `self-dual 4`.
    pub fn cell(&self, code: &LinearCode) -> String {
        let kind = self.kind(code).map(|kind| format!("{kind} "));
        format!("{}{}", kind.unwrap_or_default(), self.dimension)
    }

    fn prefix(&self) -> &'static str {
        if self.is_hermitian { "Hermitian " } else { "" }
    }

    /// Returns `LCD`, `self-dual` or `self-orthogonal`, according to the hull's dimension. Returns
    /// `None` if `code` has none of those properties.
    fn kind(&self, code: &LinearCode) -> Option<&'static str> {
        match self.dimension {
            0 => Some("LCD"),
            hull if hull < code.dimension() => None,
            hull if 2 * hull == code.length() => Some("self-dual"),
            _ => Some("self-orthogonal"),
        }
    }
}
