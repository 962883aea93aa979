//! Draws a mesh in software: shaded, with a checker on its first UV channel and a tint for each material slot.

use glam::{Mat3, Vec2, Vec3, Vec3Swizzles};
use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};

use super::{Bounds, Mesh};

const MAX_SIDE: u32 = 2048;
/// Samples along each side of a pixel.
const OVERSAMPLING: usize = 2;
const CHECKS_PER_UV: f32 = 16.0;
const TINTS: [Vec3; 6] = [
    Vec3::new(0.62, 0.74, 0.92),
    Vec3::new(0.94, 0.74, 0.50),
    Vec3::new(0.60, 0.84, 0.62),
    Vec3::new(0.90, 0.62, 0.66),
    Vec3::new(0.78, 0.68, 0.92),
    Vec3::new(0.86, 0.84, 0.58),
];

/// A square picture on a transparent ground, for right-handed axes with Y up. Meshes drawn with one `frame` line up.
/// The side is held between 1 and 2,048 pixels, and a mesh that is not valid gives a blank picture.
pub fn render_png(mesh: &Mesh, frame: &Bounds, side_pixels: u32) -> Vec<u8> {
    render(mesh, frame, side_pixels, Mat3::IDENTITY)
}

/// Like [`render_png`], for left-handed axes with Z up.
pub fn render_png_z_up(mesh: &Mesh, frame: &Bounds, side_pixels: u32) -> Vec<u8> {
    render(mesh, frame, side_pixels, Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::Y))
}

fn render(mesh: &Mesh, frame: &Bounds, side_pixels: u32, to_y_up: Mat3) -> Vec<u8> {
    let side_pixels = side_pixels.clamp(1, MAX_SIDE);
    let side = side_pixels as usize * OVERSAMPLING;
    let mut canvas =
        Canvas { side, depths: vec![f32::NEG_INFINITY; side * side], colors: vec![Vec3::ZERO; side * side] };
    if mesh.validate().is_ok() {
        // From the front right and a little above, with Y down as in an image.
        let flip = Mat3::from_diagonal(Vec3::new(1.0, -1.0, 1.0));
        canvas.draw(mesh, frame, flip * Mat3::from_rotation_x(0.4) * Mat3::from_rotation_y(-0.65) * to_y_up);
    }
    let mut png = Vec::new();
    PngEncoder::new(&mut png)
        .write_image(&canvas.resolve(), side_pixels, side_pixels, ExtendedColorType::Rgba8)
        .expect("the pixels match the size, and memory does not fail to take them");
    png
}

struct Canvas {
    side: usize,
    depths: Vec<f32>,
    colors: Vec<Vec3>,
}

impl Canvas {
    fn draw(&mut self, mesh: &Mesh, frame: &Bounds, view: Mat3) {
        let half = self.side as f32 / 2.0;
        let (center, scale) = (Vec3::from(frame.center()), half * 0.98 / frame.radius);
        for (triangle, &slot) in mesh.triangles.iter().zip(&mesh.materials) {
            let vertices = triangle.map(|vertex| vertex as usize);
            let corners = vertices.map(|vertex| view * (Vec3::from(mesh.positions[vertex]) - center) * scale + half);
            let facing = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
            self.fill(corners, |weights| {
                let normal = mesh.normals.as_ref().map(|normals| view * Vec3::from(blend(normals, vertices, weights)));
                let uv = mesh.uvs.first().map(|uvs| Vec2::from(blend(uvs, vertices, weights)));
                let color = mesh.colors.as_ref().map(|colors| Vec3::from_slice(&blend(colors, vertices, weights)));
                // Colours are often masks, and black ones would hide the shape.
                let color = color.map_or(Vec3::ONE, |color| color * 0.6 + 0.4);
                let normal = normal.and_then(Vec3::try_normalize).unwrap_or_else(|| facing.normalize_or_zero());
                TINTS[slot as usize % TINTS.len()] * color * uv.map_or(1.0, checker) * light(normal)
            });
        }
    }

    fn fill(&mut self, corners: [Vec3; 3], shade: impl Fn(Vec3) -> Vec3) {
        let [a, b, c] = corners.map(Vec3::xy);
        let area = (b - a).perp_dot(c - a);
        let depths = Vec3::from(corners.map(|corner| corner.z));
        let (min, max) = (a.min(b).min(c).round(), a.max(b).max(c).round());
        for y in min.y as usize..(max.y as usize).min(self.side) {
            for x in min.x as usize..(max.x as usize).min(self.side) {
                let point = Vec2::new(x as f32, y as f32) + 0.5;
                let weights = Vec3::from([(b, c), (c, a), (a, b)].map(|(p, q)| (p - point).perp_dot(q - point) / area));
                let (at, depth) = (y * self.side + x, weights.dot(depths));
                if weights.cmpge(Vec3::ZERO).all() && depth > self.depths[at] {
                    self.depths[at] = depth;
                    self.colors[at] = shade(weights);
                }
            }
        }
    }

    fn resolve(&self) -> Vec<u8> {
        let pixels = self.side / OVERSAMPLING;
        let pixel = |index: usize| {
            let first = (index / pixels * self.side + index % pixels) * OVERSAMPLING;
            let samples = (0..OVERSAMPLING.pow(2)).map(|n| first + n / OVERSAMPLING * self.side + n % OVERSAMPLING);
            let covered = samples.filter(|&at| self.depths[at].is_finite());
            let sum: glam::Vec4 = covered.map(|at| self.colors[at].extend(1.0)).sum();
            let rgba = (sum.truncate() / sum.w.max(1.0)).extend(sum.w / OVERSAMPLING.pow(2) as f32);
            rgba.to_array().map(|channel| (channel * 255.0).round() as u8)
        };
        (0..pixels * pixels).flat_map(pixel).collect()
    }
}

fn blend<const N: usize>(values: &[[f32; N]], vertices: [usize; 3], weights: Vec3) -> [f32; N] {
    std::array::from_fn(|part| weights.dot(vertices.map(|vertex| values[vertex][part]).into()))
}

fn checker(uv: Vec2) -> f32 {
    if (uv * CHECKS_PER_UV).floor().element_sum().rem_euclid(2.0) < 1.0 { 1.0 } else { 0.62 }
}

/// Both sides are lit alike, since foliage is seen from both.
fn light(normal: Vec3) -> f32 {
    let toward_viewer = if normal.z < 0.0 { -normal } else { normal };
    0.25 + 0.2 * toward_viewer.z + 0.6 * toward_viewer.dot(Vec3::new(-0.45, -0.65, 0.61)).max(0.0)
}
