//! Orthographic projection: where to look from, how large to draw, and how to keep a needle visible.

use tetra_core::geometry::{Facet, Vec3};

use crate::draw::{Point, Rect};
use crate::spec::settings;
use crate::{Gesture, Param, Place, Spec};

settings! {
    pub YAW: Option<f64> = Param::number("yaw", "Turn", [-180.0, 180.0, 0.1], "").at(Place::Hidden);
    pub PITCH: Option<f64> = Param::number("pitch", "Tilt", [-90.0, 90.0, 0.1], "")
        .at(Place::Hidden);
    pub SCALE: f64 = Param::number("scale", "Magnification", [SCALES[0], SCALES[1], 0.001], "1")
        .at(Place::Hidden);
}

/// The keys by which the user steers the camera.
pub const CAMERA_KEYS: [&str; 3] = [YAW.name(), PITCH.name(), SCALE.name()];

/// The least and the greatest value of the key `scale`.
const SCALES: [f64; 2] = [0.25, 40.0];
/// The turn for each drawing unit of a drag.
const DEGREES_PER_UNIT: f64 = 0.45;
/// A shape is a needle if it is thinner than this share of its length.
const NEEDLE: f64 = 0.08;
/// A solid is a sheet if it is lower than this share of its width.
const SHEET: f64 = 0.07;
/// The share to which either is thickened.
const THICKENED: f64 = 0.3;

/// A direction to look from, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    /// The model's turn about the vertical.
    pub yaw: f64,
    /// The eye's height over the ground: 90 looks straight down.
    pub pitch: f64,
}

impl Camera {
    /// A good view from above of a solid, given its base's corners and then its apex, and the
    /// directions of any axes that will be drawn with it.
    pub fn flattering(vertices: &[Vec3; 4], axes: &[Vec3]) -> Self {
        let at = |pitch| {
            (-22..23).map(move |step| Self {
                yaw: 8.0 * f64::from(step),
                pitch,
            })
        };
        let cameras = [20.0, 30.0, 42.0, 56.0].into_iter().flat_map(at);
        let merits = cameras.map(|camera| (camera.merit(vertices, axes), camera));
        let best = merits.max_by(|x, y| x.0.total_cmp(&y.0));
        best.map(|(_, camera)| camera).unwrap_or_default()
    }

    /// High if no face is seen edge on, no axis end on, and more than one face is in sight.
    fn merit(self, vertices: &[Vec3; 4], axes: &[Vec3]) -> f64 {
        let flat = vertices.map(|p| Vec3 {
            z: 0.0,
            ..self.turn(p)
        });
        // Each face's least height as drawn, which is negative if the face is in sight.
        let heights = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]].map(|face| {
            let [p, q, r] = face.map(|vertex| flat[vertex]);
            let longest = (p - q).length().max((q - r).length()).max((r - p).length());
            (q - p).cross(r - p).z / longest
        });
        let clearance = heights.map(f64::abs).into_iter().fold(f64::MAX, f64::min);
        let in_sight = heights.iter().filter(|&&height| height < 0.0).count();
        let depth = if in_sight > 1 { 1.0 } else { 0.4 };
        let shortened = axes
            .iter()
            .map(|&axis| flatten(self.turn(axis.unit())).length());
        // Of views that are about as clear, prefer a low one with the x-axis across the picture.
        // The last term settles ties between opposite views, which rounding would settle at random.
        let across = (self.yaw - 12.0).to_radians().cos().abs();
        let taste = (1.0 - self.pitch / 110.0) * (1.0 + 0.5 * across + self.yaw * 1e-6);
        clearance * depth * shortened.fold(1.0, f64::min) * taste
    }

    /// This camera, except where the user has turned it.
    pub fn overridden_by(self, spec: &Spec) -> Self {
        Self {
            yaw: spec.get(YAW).unwrap_or(self.yaw),
            pitch: spec.get(PITCH).unwrap_or(self.pitch),
        }
    }

    /// A point with x to the right, y down and z towards the eye.
    fn turn(self, p: Vec3) -> Vec3 {
        let (sin, cos) = self.yaw.to_radians().sin_cos();
        let (x, away) = (p.x * cos - p.y * sin, p.x * sin + p.y * cos);
        let (sin, cos) = self.pitch.to_radians().sin_cos();
        Vec3::new(x, -away * sin - p.z * cos, p.z * sin - away * cos)
    }

    /// What `spec` becomes when the user orbits or zooms a picture whose own camera is this.
    pub fn gesture(self, spec: &Spec, gesture: Gesture) -> Option<Spec> {
        let changed = match gesture {
            Gesture::Drag { from, to } => {
                let (now, by) = (self.overridden_by(spec), (to - from) * DEGREES_PER_UNIT);
                let yaw = (now.yaw + by.x + 180.0).rem_euclid(360.0) - 180.0;
                let pitch = (now.pitch + by.y).clamp(-90.0, 90.0);
                spec.with_all(&[
                    (YAW.name(), &format!("{yaw:.1}")),
                    (PITCH.name(), &format!("{pitch:.1}")),
                ])
            }
            Gesture::Zoom { factor, .. } => {
                let scale = (spec.get(SCALE) * factor).clamp(SCALES[0], SCALES[1]);
                spec.with(SCALE.name(), format!("{scale:.3}"))
            }
            Gesture::Reset => spec.with_all(&CAMERA_KEYS.map(|key| (key, ""))),
            Gesture::Box(_) | Gesture::Click(_) => return None,
        };
        changed.ok()
    }
}

/// The best view of a folded net, and of axes with the given directions.
pub fn camera_for(folded: &[Facet; 4], stretch: Stretch, axes: &[Vec3]) -> Camera {
    let [p, q, r] = folded[0].points;
    let axes: Vec<_> = axes.iter().map(|&axis| stretch.apply(axis)).collect();
    let vertices = [p, q, r, folded[1].points[2]].map(|p| stretch.apply(p));
    Camera::flattering(&vertices, &axes)
}

/// A smooth step from 0 to 1.
pub fn ease(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The least and the greatest of each coordinate.
fn bounds(points: impl Iterator<Item = Vec3>) -> (Vec3, Vec3) {
    let each =
        |f: fn(f64, f64) -> f64, p: Vec3, q: Vec3| Vec3::new(f(p.x, q.x), f(p.y, q.y), f(p.z, q.z));
    let far = Vec3::new(f64::MAX, f64::MAX, f64::MAX);
    points.fold((far, far * -1.0), |(low, high), p| {
        (each(f64::min, low, p), each(f64::max, high, p))
    })
}

/// A magnification of each coordinate, which keeps a thin shape from looking like a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch(Vec3);

impl Stretch {
    /// True proportions.
    pub const NONE: Self = Self(Vec3::new(1.0, 1.0, 1.0));

    /// What keeps the points `now` visible, if the `finished` shape is thin across x or along it.
    pub fn thickening(finished: &[Vec3], now: &[Vec3]) -> Self {
        let slimness = |points| {
            let size = Self::NONE.size(points);
            size.y.max(size.z) / size.x
        };
        let (across, along) = (THICKENED / slimness(now), THICKENED * slimness(now));
        match slimness(finished) {
            ratio if ratio < NEEDLE => Self(Vec3::new(1.0, across.max(1.0), across.max(1.0))),
            ratio if 1.0 / ratio < NEEDLE => Self(Vec3::new(along.max(1.0), 1.0, 1.0)),
            _ => Self::NONE,
        }
    }

    /// The same, and taller too if the `finished` solid would look like a sheet.
    pub fn raised(mut self, finished: &[Vec3], now: &[Vec3]) -> Self {
        let flatness = |points| self.size(points).z / self.size(points).y;
        if flatness(finished) < SHEET {
            self.0.z *= (THICKENED / flatness(now)).max(1.0);
        }
        self
    }

    /// What keeps a closed solid with these vertices visible.
    pub fn of_solid(vertices: &[Vec3]) -> Self {
        Self::thickening(vertices, vertices).raised(vertices, vertices)
    }

    /// The greatest of the magnifications.
    pub fn factor(self) -> f64 {
        self.0.x.max(self.0.y).max(self.0.z)
    }

    /// Where a point goes.
    pub fn apply(self, p: Vec3) -> Vec3 {
        Vec3::new(p.x * self.0.x, p.y * self.0.y, p.z * self.0.z)
    }

    fn size(self, points: &[Vec3]) -> Vec3 {
        let (low, high) = bounds(points.iter().copied());
        self.apply(high - low)
    }
}

/// The whole map from the model to the drawing, with z kept as nearness to the eye.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    /// The thickening.
    pub stretch: Stretch,
    /// Where it looks from.
    pub camera: Camera,
    /// Drawing units to a unit of the thickened model.
    pub scale: f64,
    /// Whether left and right are swapped, which shows the mirror image.
    pub mirrored: bool,
    /// The thickened point that stays put while the camera turns.
    pivot: Vec3,
    centre: Point,
}

impl Lens {
    /// The lens through which `points` fill `rect` as seen by `camera`.
    pub fn fitting(points: &[Vec3], stretch: Stretch, camera: Camera, rect: Rect) -> Self {
        let thickened = || points.iter().map(|&p| stretch.apply(p));
        let (low, high) = bounds(thickened().map(|p| camera.turn(p)));
        let (middle, size) = (low.towards(high, 0.5), high - low);
        // The inverse of a turn is its transpose.
        let back = |x, y, z| camera.turn(Vec3::new(x, y, z)).dot(middle);
        Self {
            stretch,
            camera,
            scale: (rect.width / size.x).min(rect.height / size.y),
            mirrored: false,
            pivot: Vec3::new(
                back(1.0, 0.0, 0.0),
                back(0.0, 1.0, 0.0),
                back(0.0, 0.0, 1.0),
            ),
            centre: rect.centre(),
        }
    }

    /// The same lens, turned and zoomed as the user asked. Turning does not change the size.
    pub fn steered(self, spec: &Spec) -> Self {
        Self {
            camera: self.camera.overridden_by(spec),
            scale: self.scale * spec.get(SCALE),
            ..self
        }
    }

    /// The same lens with the model's point `target` at `centre`, and `factor` times as strong.
    pub fn close_up(self, target: Vec3, centre: Point, factor: f64) -> Self {
        Self {
            pivot: self.stretch.apply(target),
            centre,
            scale: self.scale * factor,
            ..self
        }
    }

    /// A point of the model in the drawing, with its nearness.
    pub fn project(&self, p: Vec3) -> Vec3 {
        let turned = self.camera.turn(self.stretch.apply(p) - self.pivot) * self.scale;
        let x = if self.mirrored { -turned.x } else { turned.x };
        Vec3::new(self.centre.x + x, self.centre.y + turned.y, turned.z)
    }

    /// A point of the model in the drawing.
    pub fn point(&self, p: Vec3) -> Point {
        flatten(self.project(p))
    }
}

/// A projected point without its nearness.
pub fn flatten(p: Vec3) -> Point {
    Point::new(p.x, p.y)
}
