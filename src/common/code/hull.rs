//! A code's hulls, and what they make it.

use necklaces::codes::LinearCode;
use necklaces::{Control, ErrorKind, Result};
use serde_json::{Value, json};

/// A code's meet with its dual, or with its Hermitian dual.
pub struct Hull {
    dimension: u64,
    is_hermitian: bool,
}

impl Hull {
    /// Those that the field allows, or none if the work is stopped first.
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

    pub fn key(&self) -> Value {
        json!({if self.is_hermitian { "hermitian_hull" } else { "hull" }: self.dimension})
    }

    pub fn name(&self) -> String {
        format!("{}hull", self.prefix())
    }

    pub fn line(&self, code: &LinearCode) -> String {
        let remark = self.kind(code).map(|kind| format!(": the code is {}{kind}", self.prefix()));
        format!(
            "The {} has dimension {}{}.",
            self.name(),
            self.dimension,
            remark.unwrap_or_default()
        )
    }

    /// For a table: `3`, or `self-dual 4`.
    pub fn cell(&self, code: &LinearCode) -> String {
        let kind = self.kind(code).map(|kind| format!("{kind} "));
        format!("{}{}", kind.unwrap_or_default(), self.dimension)
    }

    fn prefix(&self) -> &'static str {
        if self.is_hermitian { "Hermitian " } else { "" }
    }

    fn kind(&self, code: &LinearCode) -> Option<&'static str> {
        match self.dimension {
            0 => Some("LCD"),
            hull if hull < code.dimension() => None,
            hull if 2 * hull == code.length() => Some("self-dual"),
            _ => Some("self-orthogonal"),
        }
    }
}
