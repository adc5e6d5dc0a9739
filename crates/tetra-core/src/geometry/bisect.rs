//! Binary searches over integers, for conditions that can only be evaluated, exactly, at a point.

use ethnum::I256;

/// The least x in `low..=high` at which `holds` is true, or `high + 1`. Once true, it must stay so.
pub(crate) fn first_where(mut low: i64, high: i64, holds: impl Fn(i64) -> bool) -> i64 {
    let mut end = high + 1;
    while low < end {
        let middle = low + (end - low) / 2;
        if holds(middle) {
            end = middle;
        } else {
            low = middle + 1;
        }
    }
    end
}

/// The ends of the part of `low..=high` on which `f` is positive, if there is one.
///
/// `f` must rise strictly and then never rise again; either stretch may be empty.
pub(crate) fn positive_part(low: i64, high: i64, f: impl Fn(i64) -> I256) -> Option<(i64, i64)> {
    if low > high {
        return None;
    }
    let positive = |x| f(x) > 0;
    let (first, inside) = if positive(low) {
        (low, low)
    } else {
        let peak = first_where(low, high - 1, |x| f(x + 1) <= f(x));
        positive(peak).then(|| (first_where(low, peak, positive), peak))?
    };
    if positive(high) {
        return Some((first, high));
    }
    Some((first, first_where(inside, high, |x| !positive(x)) - 1))
}
