//! Quadratics with integer coefficients, and where their signs change.

/// The coefficients of x², x and 1.
///
/// For every excess up to 100 the arithmetic here stays within 128 bits: the tests derive all the
/// laws with overflow checks on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Quadratic(pub [i128; 3]);

/// Where to evaluate a [`Quadratic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum At {
    Integer(i128),
    /// Beyond every root.
    Infinity,
}

impl Quadratic {
    pub fn is_positive(self, at: At) -> bool {
        let [a, b, c] = self.0;
        match at {
            At::Integer(x) => (a * x + b) * x + c > 0,
            At::Infinity => self.0 > [0; 3],
        }
    }

    /// The floors of the lesser and the greater real root. A linear polynomial gives its one root
    /// twice, and a constant has none.
    pub fn root_floors(self) -> Option<[i128; 2]> {
        let ends_positive = self.is_positive(At::Infinity);
        let sign = if ends_positive { 1 } else { -1 };
        let [a, b, c] = self.0.map(|coefficient| sign * coefficient);
        if a == 0 {
            return (-c).checked_div_euclid(b).map(|root| [root; 2]);
        }
        let discriminant = b * b - 4 * a * c;
        let below = discriminant.checked_isqrt()?;
        let above = below + i128::from(below * below < discriminant);
        Some([-b - above, -b + below].map(|twice| twice.div_euclid(2 * a)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_floors_are_those_of_the_real_roots() {
        for (a, b, c) in itertools::iproduct!(-6..=6, -20..=20, -20..=20) {
            let [x, y, z] = [a, b, c].map(f64::from);
            let root = (y * y - 4.0 * x * z).sqrt() * x.signum();
            let roots = match a {
                0 => [-z / y; 2],
                _ => [-y - root, -y + root].map(|twice| twice / (2.0 * x)),
            };
            let expected = roots[0]
                .is_finite()
                .then(|| roots.map(|r| r.floor() as i128));
            let quadratic = Quadratic([a, b, c].map(i128::from));
            assert_eq!(quadratic.root_floors(), expected, "{quadratic:?}");
            assert_eq!(
                quadratic.is_positive(At::Infinity),
                quadratic.is_positive(At::Integer(100))
            );
        }
    }
}
