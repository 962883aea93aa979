//! The mark by which we know our own LODs, and which LOD 0 they were made from.
//!
//! It is kept as the LOD's `SourceImportFilename`, so importing another LOD in its place removes it.

use std::fmt;

use crate::geometry::Mesh;

const PREFIX: &str = "Cookweight-LOD-";
/// How many values are gathered before they are hashed.
const CHUNK_VALUES: usize = 1 << 14;

/// Stored in users' assets, so its text and its hashes never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    /// On LOD 0, its own [`source_hash`]. On the others, the [`chain_hash`] of the mesh that they were made for.
    pub(crate) hash: u64,
    /// Of what it was reduced from.
    pub(crate) original_triangles: u32,
    /// Its own. With any other count, someone has edited it.
    pub(crate) triangles: u32,
}

impl Mark {
    /// `None` for the name of a real file. The engine may have put a folder in front.
    pub(crate) fn parse(import_file: &str) -> Option<Self> {
        let mut parts = import_file.rsplit_once(PREFIX)?.1.split('-');
        let mark = Self {
            hash: u64::from_str_radix(parts.next()?, 16).ok()?,
            triangles: parts.next()?.parse().ok()?,
            original_triangles: parts.next()?.parse().ok()?,
        };
        (parts.next().is_none() && mark.triangles <= mark.original_triangles && mark.triangles > 0).then_some(mark)
    }

    pub(super) fn percent(&self) -> f64 {
        100.0 * f64::from(self.triangles) / f64::from(self.original_triangles)
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{PREFIX}{:016x}-{}-{}", self.hash, self.triangles, self.original_triangles)
    }
}

/// Of a valid LOD 0 as it is stored, corner by corner. It is the same from a package as from the editor, however each
/// numbers its vertices and sections, and whether an attribute is absent or has the engine's default.
pub(crate) fn source_hash(mesh: &Mesh) -> u64 {
    let mut sections = mesh.materials.clone();
    sections.sort_unstable();
    sections.dedup();
    let corners = mesh.triangles.as_flattened();
    let is_used = |channel: &Vec<[f32; 2]>| corners.iter().any(|&corner| channel[corner as usize] != [0.0; 2]);
    let channels = &mesh.uvs[..mesh.uvs.iter().rposition(is_used).map_or(0, |last| last + 1)];

    let (mut hasher, mut values) = (blake3::Hasher::new(), Vec::new());
    for (triangle, section) in mesh.triangles.iter().zip(&mesh.materials) {
        values.push(sections.partition_point(|other| other < section) as f32);
        for corner in triangle.map(|corner| corner as usize) {
            values.extend(mesh.positions[corner]);
            values.extend(mesh.normals.as_ref().map_or([0.0; 3], |normals| normals[corner]));
            values.extend(mesh.colors.as_ref().map_or([1.0; 4], |colors| colors[corner]));
            values.extend(channels.iter().flat_map(|channel| channel[corner]));
        }
        if values.len() >= CHUNK_VALUES {
            absorb(&mut hasher, &mut values);
        }
    }
    absorb(&mut hasher, &mut values);
    first_word(&hasher)
}

/// Adds the build settings of LOD 0 that its LODs follow.
pub(crate) fn chain_hash(source_hash: u64, build_scale: [f32; 3], generated_lightmap: Option<[u32; 3]>) -> u64 {
    let mut hasher = blake3::Hasher::new();
    hasher.update(&source_hash.to_le_bytes());
    let lightmap = generated_lightmap.into_iter().flatten().map(|number| number as f32);
    absorb(&mut hasher, &mut build_scale.into_iter().chain(lightmap).collect());
    first_word(&hasher)
}

fn absorb(hasher: &mut blake3::Hasher, values: &mut Vec<f32>) {
    // Adding zero makes -0 and 0 one value.
    let bytes: Vec<[u8; 4]> = values.drain(..).map(|value| (value + 0.0).to_le_bytes()).collect();
    hasher.update(bytes.as_flattened());
}

fn first_word(hasher: &blake3::Hasher) -> u64 {
    let mut word = [0; 8];
    hasher.finalize_xof().fill(&mut word);
    u64::from_le_bytes(word)
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::mesh::{MeshBuilder, Shape};
    use cookweight_testkit::package::temporary_project;

    use super::*;
    use crate::meshes::make_lods;
    use crate::{Job, Settings};

    fn square() -> Mesh {
        Mesh {
            positions: vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 1.0, 0.0]],
            uvs: vec![vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]]],
            triangles: vec![[0, 1, 2], [2, 1, 3]],
            materials: vec![0, 3],
            ..Mesh::default()
        }
    }

    #[test]
    fn a_mark_that_is_in_an_asset_keeps_its_meaning() {
        let hash = chain_hash(source_hash(&square()), [1.0; 3], Some([0, 1, 64]));
        let mark = Mark { hash, triangles: 1, original_triangles: 2 };
        assert_eq!(mark.to_string(), "Cookweight-LOD-166f70caead14167-1-2");
        assert_eq!(Mark::parse(&format!("C:/Game/Content/{mark}")), Some(mark));
        for other in ["", "Rock_LOD1.fbx", "Cookweight-LOD-12-1-2.fbx", "Cookweight-LOD-12-0-0"] {
            assert_eq!(Mark::parse(other), None, "{other}");
        }
    }

    #[test]
    fn a_mark_made_from_the_editors_geometry_is_fresh_in_the_saved_package() {
        let (rock, project) = (Shape::rock(32, 100.0, 1), temporary_project());
        // The editor gives a vertex for each corner, in Unreal's winding.
        let corners: Vec<_> = rock.indices.as_chunks().0.iter().flat_map(|&[a, b, c]| [a, c, b]).collect();
        let in_editor = Mesh {
            positions: corners.iter().map(|&corner| rock.positions[corner as usize]).collect(),
            normals: Some(corners.iter().map(|&corner| rock.normals[corner as usize]).collect()),
            uvs: vec![corners.iter().map(|&corner| rock.uvs[corner as usize]).collect()],
            colors: Some(vec![[1.0; 4]; corners.len()]),
            triangles: (0..960).map(|triangle| [0, 1, 2].map(|corner| 3 * triangle + corner)).collect(),
            materials: vec![0; 960],
        };
        let hash = chain_hash(source_hash(&in_editor), [1.0; 3], None);
        let import_files = vec![String::new(), Mark { hash, triangles: 48, original_triangles: 960 }.to_string()];
        let stale_lods = |base: &Shape, build_scale| {
            let lods = vec![Some(base.clone()), Some(Shape::rock(8, 100.0, 1))];
            let mesh = MeshBuilder { lods, build_scale, import_files: import_files.clone(), ..MeshBuilder::default() };
            mesh.package().write(project.path(), "/Game/Rock");
            let report = make_lods(&[project.path().into()], None, &Settings::default(), &Job::default()).unwrap();
            report.meshes[0].stale_lods.clone()
        };
        assert!(stale_lods(&rock, None).is_empty());
        assert_eq!(stale_lods(&Shape::rock(32, 100.0, 2), None), [1]);
        assert_eq!(stale_lods(&rock, Some(2.0)), [1]);
    }

    #[test]
    fn the_hash_follows_what_is_drawn_and_not_how_it_is_stored() {
        let (square, corners) = (square(), [0, 1, 2, 2, 1, 3]);
        let from_the_editor = Mesh {
            positions: corners.map(|corner| square.positions[corner]).into(),
            normals: Some(vec![[-0.0; 3]; 6]),
            uvs: vec![corners.map(|corner| square.uvs[0][corner]).into(), vec![[0.0; 2]; 6]],
            colors: Some(vec![[1.0; 4]; 6]),
            triangles: vec![[0, 1, 2], [3, 4, 5]],
            materials: vec![0, 1],
        };
        assert_eq!(source_hash(&from_the_editor), source_hash(&square));
        let edits: [fn(&mut Mesh); 5] = [
            |mesh| mesh.positions[5][2] = 0.001,
            |mesh| mesh.uvs[1][0][0] = 0.5,
            |mesh| mesh.colors = Some(vec![[0.5; 4]; 6]),
            |mesh| mesh.normals = Some(vec![[0.0, 0.0, 1.0]; 6]),
            |mesh| mesh.materials[1] = 0,
        ];
        for edit in edits {
            let mut edited = from_the_editor.clone();
            edit(&mut edited);
            assert_ne!(source_hash(&edited), source_hash(&square));
        }
    }
}
