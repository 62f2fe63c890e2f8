//! Checking that memory is available before a large computation asks for it. A failed allocation
//! aborts the process, and `num-bigint` offers no allocation that can fail.

use crate::algebra::numeral::with_commas;
use crate::error::{Error, Result};

/// The number of bytes in a mebibyte.
const MIB: u64 = 1 << 20;
/// Needs of fewer bytes than this are not checked, so that small computations lose no time.
const LEAST_CHECKED: u64 = MIB / 4;

/// Fails unless the system will grant `bytes` more bytes now. `purpose` completes the phrase "not
/// enough memory to", as in "write out the count".
pub fn ensure_memory(bytes: u64, purpose: impl FnOnce() -> String) -> Result<()> {
    if bytes < LEAST_CHECKED || is_available(bytes) {
        return Ok(());
    }
    let more = with_commas(bytes.div_ceil(MIB));
    let cause = format!("there is not enough memory to {} ({more} MiB more)", purpose());
    Err(Error::out_of_memory(cause))
}

/// Whether `bytes` bytes can be allocated. They are freed at once, and never touched.
fn is_available(bytes: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted =
        usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    // Without this, the compiler may remove the unused allocation, and take it to have succeeded.
    std::hint::black_box(&mut trial);
    is_granted
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn more_than_any_computer_has_is_refused() {
        let error = ensure_memory(1 << 62, || "try".into()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
        assert!(error.cause().contains("4,398,046,511,104 MiB"), "{error}");
        assert_eq!(ensure_memory(MIB, || "try".into()), Ok(()));
    }
}
