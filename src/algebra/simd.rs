//! Vector instructions, chosen when the program runs.

/// Runs `work` compiled for the widest vectors that this processor has.
///
/// Only code that is inlined into it gains, so mark the closure `#[inline(always)]`. The `FnOnce`
/// bound matters too: a closure of another kind is called through a shim that is not inlined.
#[inline]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
