//! Keeps a UV channel's layout through a collapse: no face turns over, and no corner leaves its chart.

use glam::{Vec2, Vec3A};

use crate::geometry::triangle::{blend, nearest_weights};

/// A face keeps at least this share of its UV area in one collapse, so that rounding cannot turn it over.
const LEAST_AREA_SHARE: f32 = 0.01;
/// A corner that is pushed back goes this many times as far inside, which settles quickly between two faces.
const OVERSHOOT: f32 = 4.0;
const MAX_PUSHES: usize = 6;

/// A face in the texture, starting at the corner that moves.
#[derive(Clone, Copy)]
pub(super) struct UvFace {
    pub(super) corners: [Vec2; 3],
    /// The sign that its area must have. Zero if the face is about to go, or its chart has no area.
    pub(super) winding: f32,
}

impl UvFace {
    /// Twice the area, and negative if the face has turned over.
    fn area_with(&self, apex: Vec2) -> f32 {
        (self.corners[1] - apex).perp_dot(self.corners[2] - apex) * self.winding
    }

    fn least_area(&self) -> f32 {
        self.area_with(self.corners[0]).max(0.0) * LEAST_AREA_SHARE
    }
}

/// The nearest place that the faces cover now. Beyond it lies the gap between charts, or another chart.
fn within(faces: impl Iterator<Item = UvFace>, wanted: Vec2) -> Vec2 {
    let widen = |uv: Vec2| Vec3A::new(uv.x, uv.y, 0.0);
    let (mut best, mut least) = (wanted, f32::INFINITY);
    for face in faces {
        let weights = nearest_weights(face.corners.map(widen), widen(wanted));
        if weights.min_element() > 0.0 {
            return wanted;
        }
        let place = blend(face.corners, weights);
        if place.distance_squared(wanted) < least {
            (best, least) = (place, place.distance_squared(wanted));
        }
    }
    best
}

/// A place near `wanted` from which no face is turned over. Inside a chart, that keeps it among its neighbours. On the
/// chart's outline, it is also held to what the faces cover now.
pub(super) fn place(faces: impl Iterator<Item = UvFace> + Clone, wanted: Vec2, is_on_outline: bool) -> Option<Vec2> {
    let mut apex = wanted;
    for _ in 0..=MAX_PUSHES {
        if is_on_outline {
            apex = within(faces.clone(), apex);
        }
        let Some(face) = faces.clone().find(|face| face.area_with(apex) < face.least_area()) else { return Some(apex) };
        let inward = (face.corners[2] - face.corners[1]).perp() * face.winding;
        let push = inward * (face.least_area() * OVERSHOOT - face.area_with(apex)) / inward.length_squared();
        if !push.is_finite() {
            return None;
        }
        apex += push;
    }
    None
}
