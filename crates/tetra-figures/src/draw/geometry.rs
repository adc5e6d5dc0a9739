//! Points and rectangles of a drawing, with `y` running down.

use std::ops::{Add, Mul, Sub};

/// A point, or the step between two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// From the left.
    pub x: f64,
    /// From the top.
    pub y: f64,
}

impl Point {
    /// The point (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The distance from the origin.
    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// The point a fraction `t` of the way to `other`.
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// Whether both coordinates are finite.
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, by: f64) -> Self {
        Self::new(self.x * by, self.y * by)
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The left side.
    pub x: f64,
    /// The top side.
    pub y: f64,
    /// The width.
    pub width: f64,
    /// The height.
    pub height: f64,
}

impl Rect {
    /// The rectangle with top left corner (x, y).
    pub const fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    /// The rectangle with two opposite corners.
    pub fn between(p: Point, q: Point) -> Self {
        let (width, height) = ((p.x - q.x).abs(), (p.y - q.y).abs());
        Self::new(p.x.min(q.x), p.y.min(q.y), width, height)
    }

    /// The square that reaches `radius` from `centre` each way.
    pub fn around(centre: Point, radius: f64) -> Self {
        let side = 2.0 * radius;
        Self::new(centre.x - radius, centre.y - radius, side, side)
    }

    /// The right side.
    pub fn right(self) -> f64 {
        self.x + self.width
    }

    /// The bottom side.
    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    /// The centre.
    pub fn centre(self) -> Point {
        Point::new(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// The corners, clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        let [top_left, top_right] = self.level_line(self.y);
        let [bottom_left, bottom_right] = self.level_line(self.bottom());
        [top_left, top_right, bottom_right, bottom_left]
    }

    /// The ends of the line from its left side to its right, at `y`.
    pub(crate) fn level_line(self, y: f64) -> [Point; 2] {
        [Point::new(self.x, y), Point::new(self.right(), y)]
    }

    /// The ends of the line from its top to its bottom, at `x`.
    pub(crate) fn upright_line(self, x: f64) -> [Point; 2] {
        [Point::new(x, self.y), Point::new(x, self.bottom())]
    }

    /// Whether `p` is inside or on the border.
    pub fn contains(self, p: Point) -> bool {
        (self.x..=self.right()).contains(&p.x) && (self.y..=self.bottom()).contains(&p.y)
    }

    /// Whether the two share some area.
    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    /// Smaller by `by` on every side.
    pub fn inset(self, by: f64) -> Self {
        self.trim(by, by, by, by)
    }

    /// Smaller by a margin on each side, but never empty.
    pub fn trim(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let (width, height) = (self.width - left - right, self.height - top - bottom);
        Self::new(self.x + left, self.y + top, width.max(1.0), height.max(1.0))
    }

    /// Magnified about the origin.
    pub fn scaled(self, by: f64) -> Self {
        Self::new(self.x * by, self.y * by, self.width * by, self.height * by)
    }

    /// The part of the segment from `p` to `q` that is inside (Liang and Barsky's method).
    pub fn clip(self, p: Point, q: Point) -> Option<(Point, Point)> {
        if !(p.is_finite() && q.is_finite()) {
            return None;
        }
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (from, step, lo, hi) in [
            (p.x, q.x - p.x, self.x, self.right()),
            (p.y, q.y - p.y, self.y, self.bottom()),
        ] {
            if step != 0.0 {
                let (s, t) = ((lo - from) / step, (hi - from) / step);
                enter = enter.max(s.min(t));
                leave = leave.min(s.max(t));
            } else if from < lo || from > hi {
                return None;
            }
        }
        let end = if leave == 1.0 { q } else { p.lerp(q, leave) };
        (enter <= leave).then(|| (p.lerp(q, enter), end))
    }
}
