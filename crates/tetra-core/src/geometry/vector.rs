//! Points and directions in space.

use std::ops::{Add, Mul, Sub};

/// A point or a direction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vec3 {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
    /// The third coordinate: the height above the plane in which a net lies.
    pub z: f64,
}

impl Vec3 {
    /// Straight up from the plane of a net.
    pub const UP: Self = Self::new(0.0, 0.0, 1.0);

    /// Takes the three coordinates.
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// The mean of some points.
    pub fn mean(points: &[Self]) -> Self {
        points.iter().copied().fold(Self::default(), Add::add) * (1.0 / points.len() as f64)
    }

    /// The scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    /// The vector product.
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    /// The Euclidean length.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction with length 1. Zero stays zero.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    /// The point a share `t` of the way to `other`.
    pub fn towards(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }
}

impl Add for Vec3 {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Vec3 {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<f64> for Vec3 {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

/// A distance for people to read: three decimals, or three significant digits if it is small.
pub fn format_length(length: f64) -> String {
    match length {
        0.0 => "0".into(),
        ..1e-3 => format!("{length:.2e}"),
        ..1e-2 => format!("{length:.5}"),
        ..1e-1 => format!("{length:.4}"),
        ..1e9 => format!("{length:.3}"),
        _ => format!("{length:.1}"),
    }
}
