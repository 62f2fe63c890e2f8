//! The choices that the user has made on the Compare screen.

use crate::common::write::savings::CostMeasure;

/// The settings of the Compare screen that are kept when the parameters change.
#[derive(Default)]
pub struct CompareSettings {
    /// Whether the chart of the counting methods' costs, on the Compare screen, has q on its
    /// horizontal axis rather than n.
    pub chart_over_q: bool,
    /// Whether the map of the saving has a row for each order of λ, rather than for each q.
    pub map_by_lambda: bool,
    /// The operations that are counted in saying what the grouped algorithm saves.
    pub measure: CostMeasure,
}
