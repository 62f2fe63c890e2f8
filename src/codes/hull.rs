//! The dimension of a code's hull, which is the intersection of the code with its dual.

use super::linear::LinearCode;
use super::matrix::RowSpan;
use crate::control::Control;
use crate::error::Result;

impl LinearCode {
    /// Returns the dimension of the hull: the intersection of the code with its dual. This equals
    /// the code's dimension for a self-orthogonal code, and is 0 for an LCD code.
    pub fn hull_dimension(&self, control: &Control) -> Result<u64> {
        self.hull_under(1, control)
    }

    /// Returns the dimension of the Hermitian hull: the intersection of the code with its dual
    /// under the product Σ aᵢ·bᵢ^√q. Returns `None` unless q is a square.
    pub fn hermitian_hull_dimension(&self, control: &Control) -> Result<Option<u64>> {
        let q = self.field().q();
        let root = q.isqrt();
        (root * root == q).then(|| self.hull_under(root, control)).transpose()
    }

    /// Returns the dimension of the hull under the product Σ aᵢ·bᵢ^`power`. That is k minus the
    /// rank of the Gram matrix, which holds the product of each pair of generator rows.
    fn hull_under(&self, power: u64, control: &Control) -> Result<u64> {
        control.check()?;
        let code = self.generator()?;
        let field = self.field();
        let columns = code.matrix.transposed();
        let k = code.dimension();
        let mut products = RowSpan::new(field, k);
        for (index, row) in code.matrix.rows().enumerate() {
            control.report(index as f64 / k as f64)?;
            let conjugate = Vec::from_iter(row.iter().map(|&c| field.pow(c.into(), power) as u16));
            products.insert(&columns.combine(field, &conjugate));
        }
        Ok((k - products.rank()) as u64)
    }
}
