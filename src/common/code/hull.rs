//! Finds the dimension of a code's *hull*, which is its intersection with its Euclidean or
//! Hermitian dual. That dimension shows whether the code is self-orthogonal, self-dual or LCD
//! (linear complementary dual), and whether it contains its dual.

use necklaces::codes::LinearCode;
use necklaces::{Control, ErrorKind, Result};
use serde_json::{Value, json};

/// The dimension of a code's intersection with its dual, or with its Hermitian dual.
pub struct Hull {
    dimension: u64,
    is_hermitian: bool,
    /// The dimension of the code itself.
    code_dimension: u64,
    /// The dimension of the code's dual.
    dual_dimension: u64,
}

impl Hull {
    /// Every key that [`Hull::to_json`] can write.
    pub const KEYS: [&str; 4] =
        ["hull", "contains_dual", "hermitian_hull", "contains_hermitian_dual"];

    /// Computes the code's Euclidean hull and, if q is a square, its Hermitian hull. Returns an
    /// empty list if `control` is cancelled first.
    pub fn all(code: &LinearCode, control: &Control) -> Result<Vec<Self>> {
        let hull = |dimension, is_hermitian| Self {
            dimension,
            is_hermitian,
            code_dimension: code.dimension(),
            dual_dimension: code.length() - code.dimension(),
        };
        let find = || -> Result<Vec<Self>> {
            let mut hulls = vec![hull(code.hull_dimension(control)?, false)];
            hulls.extend(code.hermitian_hull_dimension(control)?.map(|found| hull(found, true)));
            Ok(hulls)
        };
        match find() {
            Err(error) if error.kind() == ErrorKind::Cancelled => Ok(Vec::new()),
            result => result,
        }
    }

    /// Returns the names of the hulls that [`Hull::all`] finds over GF(q), in the same order.
    pub fn names(q: u64) -> Vec<String> {
        let is_square = q.isqrt().pow(2) == q;
        [false].into_iter().chain(is_square.then_some(true)).map(name).collect()
    }

    /// Returns this hull as JSON, such as `{"hull": 3, "contains_dual": true}`.
    pub fn to_json(&self) -> Value {
        let [hull, contains, hermitian_hull, contains_hermitian] = Self::KEYS;
        match self.is_hermitian {
            false => json!({hull: self.dimension, contains: self.contains_dual()}),
            true => {
                json!({hermitian_hull: self.dimension, contains_hermitian: self.contains_dual()})
            }
        }
    }

    /// Describes this hull in a sentence, such as `The hull has dimension 0: the code is LCD.`
    pub fn line(&self) -> String {
        let prefix = prefix(self.is_hermitian);
        let kind = self.kind().map(|kind| format!("is {prefix}{kind}"));
        let contains = self.exceeds_dual().then(|| format!("contains its {prefix}dual"));
        let remarks = Vec::from_iter(kind.into_iter().chain(contains));
        let remark = match remarks.is_empty() {
            true => String::new(),
            false => format!(": the code {}", remarks.join(", and ")),
        };
        format!("The {} has dimension {}{remark}.", name(self.is_hermitian), self.dimension)
    }

    /// Formats this hull for a table cell. The text is the hull's dimension, such as `3`, after any
    /// special properties of the code, as in `self-dual 4`.
    pub fn cell(&self) -> String {
        let contains = self.exceeds_dual().then_some("contains its dual");
        let properties = Vec::from_iter(contains.into_iter().chain(self.kind())).join(", ");
        format!("{properties} {}", self.dimension).trim_start().into()
    }

    /// Whether the code contains its dual, which is then the whole hull.
    fn contains_dual(&self) -> bool {
        self.dimension == self.dual_dimension
    }

    /// Whether the code contains its dual without being self-dual.
    fn exceeds_dual(&self) -> bool {
        self.contains_dual() && self.dimension < self.code_dimension
    }

    /// Returns `LCD`, `self-dual` or `self-orthogonal`, according to the hull's dimension. Returns
    /// `None` if the code has none of those properties.
    fn kind(&self) -> Option<&'static str> {
        match self.dimension {
            0 => Some("LCD"),
            hull if hull < self.code_dimension => None,
            _ if self.contains_dual() => Some("self-dual"),
            _ => Some("self-orthogonal"),
        }
    }
}

/// Returns `hull` or `Hermitian hull`.
fn name(is_hermitian: bool) -> String {
    format!("{}hull", prefix(is_hermitian))
}

fn prefix(is_hermitian: bool) -> &'static str {
    if is_hermitian { "Hermitian " } else { "" }
}
