//! What to expect of a random code. These figures only steer the search.

/// The logarithm of the chance that a random word has a weight below `distance`.
fn ln_light(q: f64, length: f64, distance: f64) -> f64 {
    let (share, mean) = (((distance - 1.0) / length).max(1e-9), 1.0 - 1.0 / q);
    if share >= mean {
        // The chance is near 1, but a greater distance must still look harder.
        return (share - mean) * length / 4.0;
    }
    let divergence =
        share * (share / mean).ln() + (1.0 - share) * ((1.0 - share) / (1.0 - mean)).ln();
    let peak = (std::f64::consts::TAU * length * share * (1.0 - share)).max(1.0).sqrt();
    let tail = 1.0 - share / (1.0 - share) / (q - 1.0);
    -length * divergence - (peak * tail).max(1.0).ln()
}

/// The logarithm of the number of classes of messages that are lighter than `distance`.
pub(super) fn ln_light_classes(
    q: u64,
    dimension: usize,
    n: usize,
    length: f64,
    distance: u64,
) -> f64 {
    let q = q as f64;
    dimension as f64 * q.ln() - ((q - 1.0) * n as f64).ln() + ln_light(q, length, distance as f64)
}

/// The greatest distance up to `most` below which about `classes` classes are expected, or fewer.
pub(super) fn distance_with(
    q: u64,
    dimension: usize,
    n: usize,
    length: usize,
    classes: f64,
    most: u64,
) -> u64 {
    let is_rare = |distance: &u64| {
        ln_light_classes(q, dimension, n, length as f64, *distance) <= classes.ln()
    };
    (1..=most).take_while(is_rare).last().unwrap_or(1)
}
