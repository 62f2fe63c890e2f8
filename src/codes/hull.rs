//! The hull of a code: its meet with its dual.

use super::linear::LinearCode;
use super::matrix::Span;
use crate::control::Control;
use crate::error::Result;

impl LinearCode {
    /// The dimension of its meet with its dual. That is its own dimension if it is self-orthogonal, and 0 if it is
    /// an LCD code.
    pub fn hull_dimension(&self, control: &Control) -> Result<u64> {
        self.hull_under(1, control)
    }

    /// The same for the Hermitian dual, under the product Σ aᵢ·bᵢ^√q. There is none unless q is a square.
    pub fn hermitian_hull_dimension(&self, control: &Control) -> Result<Option<u64>> {
        let (q, root) = (self.field().q(), self.field().q().isqrt());
        (root * root == q).then(|| self.hull_under(root, control)).transpose()
    }

    /// Under the product Σ aᵢ·bᵢ^power, it is k less the rank of the matrix of the rows' products.
    fn hull_under(&self, power: u64, control: &Control) -> Result<u64> {
        let (code, field) = (self.generator()?, self.field());
        let (columns, k) = (code.matrix.transposed(), code.dimension());
        let mut products = Span::new(field, k);
        for (index, row) in code.matrix.rows().enumerate() {
            control.report(index as f64 / k as f64)?;
            let conjugate = Vec::from_iter(row.iter().map(|&c| field.pow(c.into(), power) as u16));
            products.insert(&columns.combine(field, &conjugate));
        }
        Ok((k - products.rank()) as u64)
    }
}
