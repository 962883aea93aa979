//! A triangle mesh, and what makes one valid.

use glam::Vec3;

/// As many as a static mesh can have.
pub const MAX_UV_CHANNELS: usize = 8;
/// Corners are numbered in 32 bits, and the simplifier samples several points on each triangle.
const MAX_TRIANGLES: usize = 200_000_000;
/// The squares of larger numbers come too near the limit of `f32`.
pub(super) const MAX_COORDINATE: f32 = 1e15;

/// An indexed mesh. Vertices need not be shared: a vertex for each corner is as good.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// One for each vertex.
    pub positions: Vec<[f32; 3]>,
    /// One for each vertex, if the mesh has any.
    pub normals: Option<Vec<[f32; 3]>>,
    /// The coordinates of every vertex, for each channel.
    pub uvs: Vec<Vec<[f32; 2]>>,
    /// RGBA from 0 to 1.
    pub colors: Option<Vec<[f32; 4]>>,
    /// The three vertices of each, as indices into `positions`.
    pub triangles: Vec<[u32; 3]>,
    /// The material slot of each triangle.
    pub materials: Vec<u32>,
}

/// Why [`Mesh::validate`] refuses a mesh.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeshError {
    /// It has no triangles.
    #[error("the mesh is empty: export it again with its faces")]
    Empty,
    /// It has this many triangles, which is over the limit.
    #[error("the mesh has {0} triangles and the limit is {MAX_TRIANGLES}: split it into parts")]
    TooManyTriangles(usize),
    /// It has this many UV channels, which is over [`MAX_UV_CHANNELS`].
    #[error("the mesh has {0} UV channels and the limit is {MAX_UV_CHANNELS}: remove the unused ones")]
    TooManyUvChannels(usize),
    /// An array does not have one value for each vertex or triangle.
    #[error("the mesh has {found} {what} where it needs {expected}: export it again")]
    MismatchedLength {
        /// The array, in words.
        what: &'static str,
        /// Its length.
        found: usize,
        /// The length that it should have.
        expected: usize,
    },
    /// A triangle uses a vertex that is not there.
    #[error("triangle {triangle} has index {index}, out of range for {vertices} vertices: export the mesh again")]
    IndexOutOfRange {
        /// The triangle, counted from 0.
        triangle: usize,
        /// The index that it holds.
        index: u32,
        /// How many vertices there are.
        vertices: usize,
    },
    /// A triangle uses this vertex, whose position is NaN or infinite.
    #[error("vertex {0} has a NaN or infinite position: repair or delete it and export the mesh again")]
    NotFinite(u32),
    /// A triangle uses this vertex, which is too far out to compute with.
    #[error("vertex {0} is more than {MAX_COORDINATE:e} units from the origin: repair it or scale the mesh down")]
    TooFar(u32),
    /// No triangle has any area.
    #[error("every triangle is degenerate, so the mesh has no surface: check its scale and export it again")]
    Degenerate,
}

/// A box, and the sphere about its centre that holds every vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    /// The box's lowest corner.
    pub min: [f32; 3],
    /// The box's highest corner.
    pub max: [f32; 3],
    /// Of the sphere, in the mesh's units.
    pub radius: f32,
}

impl Bounds {
    /// Of both the box and the sphere.
    pub fn center(&self) -> [f32; 3] {
        Vec3::from(self.min).midpoint(self.max.into()).into()
    }

    /// The distance from `min` to `max`.
    pub fn diagonal(&self) -> f32 {
        Vec3::from(self.min).as_dvec3().distance(Vec3::from(self.max).as_dvec3()) as f32
    }
}

impl Mesh {
    /// Unused vertices may hold anything, and normals, UVs and colours that are not finite count as zero.
    pub fn validate(&self) -> Result<(), MeshError> {
        self.check_lengths()?;
        for (triangle, corners) in self.triangles.iter().enumerate() {
            for &index in corners {
                let vertices = self.positions.len();
                let position = self.positions.get(index as usize);
                let position = Vec3::from(*position.ok_or(MeshError::IndexOutOfRange { triangle, index, vertices })?);
                if !position.is_finite() {
                    return Err(MeshError::NotFinite(index));
                }
                if position.abs().max_element() > MAX_COORDINATE {
                    return Err(MeshError::TooFar(index));
                }
            }
        }
        if self.triangles.iter().any(|&triangle| self.has_area(triangle)) { Ok(()) } else { Err(MeshError::Degenerate) }
    }

    fn check_lengths(&self) -> Result<(), MeshError> {
        match (self.triangles.len(), self.uvs.len()) {
            (0, _) => return Err(MeshError::Empty),
            (count, _) if count > MAX_TRIANGLES => return Err(MeshError::TooManyTriangles(count)),
            (_, count) if count > MAX_UV_CHANNELS => return Err(MeshError::TooManyUvChannels(count)),
            _ => {}
        }
        let vertices = self.positions.len();
        let mut lengths = (self.normals.iter().map(|normals| ("normals", normals.len(), vertices)))
            .chain(self.uvs.iter().map(|channel| ("UVs in a channel", channel.len(), vertices)))
            .chain(self.colors.iter().map(|colors| ("colours", colors.len(), vertices)))
            .chain([("material indices", self.materials.len(), self.triangles.len())]);
        match lengths.find(|(_, found, expected)| found != expected) {
            Some((what, found, expected)) => Err(MeshError::MismatchedLength { what, found, expected }),
            None => Ok(()),
        }
    }

    /// The bounds of the vertices that triangles use, or zero when there are none.
    pub fn bounds(&self) -> Bounds {
        let points: Vec<_> = self.used_positions().map(Vec3::from).collect();
        let used = || points.iter().copied();
        let Some(first) = used().next() else { return Bounds::default() };
        let (min, max) = used().fold((first, first), |(min, max), point| (min.min(point), max.max(point)));
        let center = min.midpoint(max);
        let radius = used().map(|point| point.distance_squared(center)).fold(0.0, f32::max).sqrt();
        Bounds { min: min.into(), max: max.into(), radius }
    }

    /// Each once.
    pub(crate) fn used_positions(&self) -> impl Iterator<Item = [f32; 3]> {
        let mut is_used = vec![false; self.positions.len()];
        for &index in self.triangles.as_flattened() {
            is_used.get_mut(index as usize).into_iter().for_each(|is_used| *is_used = true);
        }
        self.positions.iter().zip(is_used).filter_map(|(&position, is_used)| is_used.then_some(position))
    }

    pub(super) fn has_area(&self, triangle: [u32; 3]) -> bool {
        let [a, b, c] = triangle.map(|index| Vec3::from(self.positions[index as usize]).as_dvec3());
        (b - a).cross(c - a).length_squared() > 0.0
    }
}
