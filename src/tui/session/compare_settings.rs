//! The choices that the user has made on the Compare screen.

/// The settings of the Compare screen that are kept when the parameters change.
#[derive(Default)]
pub struct CompareSettings {
    /// Whether the chart of the counting methods' costs, on the Compare screen, has q on its
    /// horizontal axis rather than n.
    pub chart_over_q: bool,
}
