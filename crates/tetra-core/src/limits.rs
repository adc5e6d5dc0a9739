//! The largest requests accepted. The kernels' error bounds are derived up to these sizes.

use crate::{Error, Result};

/// The largest perimeter of a general count.
pub const MAX_PERIMETER: u64 = 100_000;
/// The largest diameter of a general count. (A row's own cells may go up to a third of its perimeter.)
pub const MAX_DIAMETER: u64 = 20_000;
/// The longest edge of a single tetrahedron, and the largest diameter of a thin cell.
pub const MAX_EDGE: u64 = 1_000_000_000_000;
/// The largest n − 3d of a thin cell.
pub const MAX_THIN_EXCESS: u64 = 100;
/// The most rows of output in one request.
pub const MAX_ROWS: u64 = 10_000_000;

/// Checks that `value`, which errors call `what`, is between 1 and `limit`.
pub fn check(what: &'static str, value: u64, limit: u64) -> Result<()> {
    if value == 0 {
        Err(Error::Invalid(format!(
            "{what} is zero; it must be at least 1"
        )))
    } else if value > limit {
        Err(Error::PastLimit { what, value, limit })
    } else {
        Ok(())
    }
}
